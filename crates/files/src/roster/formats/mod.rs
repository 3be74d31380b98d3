//! Turns a file into sheets of text. The format is told from the content, since exports are often misnamed.

mod archive;
mod delimited;
mod encoding;
mod features;
mod geojson;
mod html;
mod kml;
mod markup;
mod ods;
mod spreadsheet_xml;
mod workbook;
mod xls;
mod xlsx;

use shuttleplan_model::{FaultCode, FaultPlace, InputError};

use self::archive::Archive;
use super::sheet::Sheet;

const ZIP_MARK: &[u8] = b"PK\x03\x04";
const XLS_MARK: &[u8] = b"\xd0\xcf\x11\xe0";
const PDF_MARK: &[u8] = b"%PDF-";

/// The extensions of the lists that are read from inside a ZIP file.
const TEXT_EXTENSIONS: [&str; 5] = ["csv", "tsv", "txt", "geojson", "kml"];

/// The state of reading one file.
pub(crate) struct FileReader<'a> {
    /// Only for messages. It may be empty.
    pub file_name: &'a str,
    /// The encoding that the planner named.
    pub encoding: Option<&'a str>,
    pub notices: &'a mut Vec<String>,
}

impl FileReader<'_> {
    pub(crate) fn read(&mut self, bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
        if bytes.starts_with(PDF_MARK) {
            Err(self.unknown_format())
        } else if bytes.starts_with(XLS_MARK) {
            workbook::without_panics(xls::read, bytes)
        } else if bytes.starts_with(ZIP_MARK) {
            self.read_archive(bytes)
        } else {
            self.read_text(bytes)
        }
    }

    fn read_archive(&mut self, bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
        let mut archive = Archive::open(bytes)?;
        let names = archive.names();
        if names.iter().any(|name| name == ods::CONTENT) {
            return workbook::without_panics(ods::read, bytes);
        }
        if names.iter().any(|name| name.to_lowercase().replace('\\', "/").starts_with("xl/")) {
            return workbook::without_panics(xlsx::read, bytes);
        }
        // Of a GTFS feed only the stops matter, and its other files can be huge.
        let stops = names.iter().find(|name| base_name(name) == "stops.txt");
        let lists: Vec<&String> = match stops {
            Some(stops) => vec![stops],
            None => names.iter().filter(|name| is_text_list(name)).collect(),
        };
        let mut sheets: Vec<Sheet> = Vec::new();
        for name in &lists {
            for mut sheet in self.read_text(&archive.unpack(name)?)? {
                if lists.len() > 1 {
                    sheet.name = name.rsplit_once('.').map(|(stem, _)| stem.to_owned());
                }
                sheets.push(sheet);
            }
        }
        if sheets.is_empty() { Err(self.unknown_format()) } else { Ok(sheets) }
    }

    fn read_text(&mut self, bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
        let text = encoding::decode(bytes, self.encoding, self.notices)?;
        if encoding::is_binary(&text) {
            return Err(self.unknown_format());
        }
        let text = encoding::with_plain_lines(&text);
        if text.trim_start().starts_with('{') {
            return Ok(vec![geojson::read(&text)?]);
        }
        match markup::first_element(&text).as_deref() {
            Some("kml" | "document" | "folder" | "placemark") => Ok(vec![kml::read(&text)?]),
            Some("workbook") => spreadsheet_xml::read(&text),
            Some(_) if html::has_table(&text) => html::read(&text),
            Some("html") => Err(html::no_table()),
            Some(_) if text.trim_end().ends_with('>') => Err(self.unknown_format()),
            _ => Ok(vec![delimited::read(&text)?]),
        }
    }

    fn unknown_format(&self) -> InputError {
        let advice = match extension(self.file_name).as_str() {
            "pdf" | "doc" | "docx" | "odt" => "; copy its table into a spreadsheet, or ask for the original",
            "numbers" => "; in Numbers, export it to Excel",
            "shp" | "dbf" | "gpkg" => "; export it as GeoJSON, for example from QGIS",
            _ => "",
        };
        let cause = format!("this is not a CSV, TSV, XLSX, XLS, ODS, HTML, GeoJSON, KML, KMZ or GTFS file{advice}");
        InputError::new(FaultCode::WrongFormat, FaultPlace::Whole, cause)
    }
}

/// A Mac adds a hidden twin of each file that it packs.
fn is_text_list(path: &str) -> bool {
    !base_name(path).starts_with('.') && TEXT_EXTENSIONS.contains(&extension(path).as_str())
}

fn base_name(path: &str) -> String {
    path.rsplit(['/', '\\']).next().unwrap_or(path).to_lowercase()
}

fn extension(path: &str) -> String {
    path.rsplit_once('.').map(|(_, extension)| extension.to_lowercase()).unwrap_or_default()
}
