//! Separated text in any common encoding.

use std::collections::HashMap;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, UTF_8};
use shuttleplan_model::{InputError, decode_unicode};

use super::Sheet;

/// In order of preference: a comma may also be a decimal mark.
const SEPARATORS: [u8; 4] = *b"\t;|,";
const SNIFFED_ROWS: usize = 200;

pub(super) fn decode(bytes: &[u8], label: Option<&str>, notices: &mut Vec<String>) -> Result<String, InputError> {
    let text = match (label, decode_unicode(bytes)) {
        (Some(label), _) => {
            let unknown = || {
                InputError::at("encoding", format!("\"{label}\" is not known; try windows-1252, macintosh or utf-8"))
            };
            Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown)?.decode(bytes).0
        }
        (None, Ok(text)) => text,
        (None, Err(error)) if Encoding::for_bom(bytes).is_some() => return Err(error),
        (None, Err(_)) if is_damaged_utf8(bytes) => {
            notices.push("Some characters in the file are damaged, and are shown as \u{fffd}.".to_owned());
            UTF_8.decode(bytes).0
        }
        (None, Err(_)) => {
            let encoding = legacy_encoding(bytes);
            notices.push(format!(
                "The file is not Unicode, so it was read as {}. Check the accents in the names.",
                encoding.name()
            ));
            encoding.decode(bytes).0
        }
    };
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    // Fixed-width exports pad their cells with NULs, but only a binary file has the other low codes too.
    if text.contains('\0') && text.contains(|letter: char| matches!(letter, '\u{1}'..='\u{8}' | '\u{e}'..='\u{1a}')) {
        return Err(InputError::at("", "this is not a CSV, TSV, XLSX, XLS, ODS or GeoJSON file"));
    }
    Ok(text.replace('\0', "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"))
}

/// Text in a code page is seldom valid UTF-8 by chance, so a few bad bytes among more good accents are damage.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let accents = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|letter| !letter.is_ascii());
    accents.count() > bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

fn legacy_encoding(bytes: &[u8]) -> &'static Encoding {
    // A Mac keeps its small accented letters where Windows has punctuation.
    let inside_words = |range: std::ops::RangeInclusive<u8>| {
        let is_letter =
            |&&[before, byte, _]: &&[u8; 3]| before.is_ascii_alphabetic() && range.contains(&byte) && byte != 0x92;
        bytes.array_windows::<3>().filter(is_letter).count()
    };
    if inside_words(0x87..=0x9f) > inside_words(0xc0..=0xff) {
        return MACINTOSH;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    // A few short names are little to go on, so lean to the languages whose headers are understood.
    detector.guess(Some(b"br"), Utf8Detection::Deny)
}

pub(super) fn read(text: &str) -> Result<Sheet, InputError> {
    let declared = text.lines().next().and_then(|line| line.trim_matches('"').strip_prefix("sep=")?.bytes().next());
    let separator = declared.unwrap_or_else(|| sniff(text));
    let (mut sheet, mut line, mut counted) = (Sheet::default(), 1, 0);
    let text = &without_space_before_quotes(text, separator);
    for record in reader(text, separator).records().skip(usize::from(declared.is_some())) {
        let record = record.map_err(|error| InputError::at("", error.to_string()))?;
        // A record's position lies before any blank lines that lead up to it.
        let offset = record.position().map_or(counted, |position| position.byte() as usize);
        let start = offset + text.as_bytes()[offset..].iter().take_while(|&&byte| byte == b'\n').count();
        line += text.as_bytes()[counted..start].iter().filter(|&&byte| byte == b'\n').count() as u32;
        counted = start;
        let holds_a_row = |part: &str| {
            part.bytes().filter(|&byte| byte == separator).count() >= 2
                && part.contains(|letter: char| letter.is_ascii_digit())
        };
        if record.iter().any(|cell| cell.contains('\n') && cell.lines().filter(|part| holds_a_row(part)).count() > 1) {
            return Err(InputError::at(
                format!("row {line}"),
                "a quotation mark opens here and swallows the rows after it; close or remove it",
            ));
        }
        sheet.push(line, &record)?;
    }
    Ok(sheet)
}

/// People type `a, "b, c"`, where a strict reader would not see the quotes.
fn without_space_before_quotes(text: &str, separator: u8) -> String {
    let separator = char::from(separator);
    text.replace(&format!("{separator} \""), &format!("{separator}\""))
}

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes())
}

/// The first separator that splits most rows alike.
fn sniff(text: &str) -> u8 {
    let agreement = |separator: u8| {
        let mut widths: HashMap<usize, usize> = HashMap::new();
        for record in reader(text, separator).records().take(SNIFFED_ROWS).flatten().filter(|record| record.len() > 1) {
            *widths.entry(record.len()).or_default() += 1;
        }
        widths.into_values().max().unwrap_or(0)
    };
    let scores = SEPARATORS.map(agreement);
    let best = scores.into_iter().max().unwrap_or(0);
    SEPARATORS.into_iter().zip(scores).find(|&(_, score)| 2 * score >= best).map_or(b',', |(separator, _)| separator)
}
