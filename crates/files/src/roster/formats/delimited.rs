//! CSV, TSV and their kin.

use csv::{Reader, ReaderBuilder, StringRecord};
use shuttleplan_model::{FaultCode, FaultPlace, InputError};

use crate::roster::sheet::Sheet;

/// In order of preference: a comma may also be a decimal mark.
const SEPARATORS: [u8; 4] = *b"\t;|,";
const SNIFFED_ROWS: usize = 200;

pub(super) fn read(text: &str) -> Result<Sheet, InputError> {
    let declared = declared_separator(text);
    let separator = declared.unwrap_or_else(|| sniff_separator(text));
    let text = without_space_before_quotes(text, separator);
    let mut lines = LineCounter { text: text.as_bytes(), offset: 0, line: 1 };
    let mut sheet = Sheet { is_delimited: true, ..Sheet::default() };
    for record in reader(&text, separator).records().skip(usize::from(declared.is_some())) {
        let record =
            record.map_err(|error| InputError::new(FaultCode::Malformed, FaultPlace::Whole, error.to_string()))?;
        let line = lines.line_of(&record);
        if record.iter().any(|cell| holds_rows(cell, separator)) {
            let cause = "a quotation mark opens here and swallows the rows after it; close or remove it";
            return Err(InputError::new(FaultCode::Malformed, FaultPlace::Row(line), cause));
        }
        sheet.push(line, &mut record.iter())?;
    }
    Ok(sheet)
}

/// Gives records the line numbers that an editor shows. The library's own leave out blank lines before a record.
struct LineCounter<'a> {
    text: &'a [u8],
    offset: usize,
    /// The line that `offset` is on.
    line: u32,
}

impl LineCounter<'_> {
    /// Records must come in their order.
    fn line_of(&mut self, record: &StringRecord) -> u32 {
        let end_of_previous = record.position().map_or(self.offset, |position| position.byte() as usize);
        let blank_lines = self.text[end_of_previous..].iter().take_while(|&&byte| byte == b'\n').count();
        let start = end_of_previous + blank_lines;
        self.line += self.text[self.offset..start].iter().filter(|&&byte| byte == b'\n').count() as u32;
        self.offset = start;
        self.line
    }
}

/// Whether a cell of several lines is really rows of the list, after a quotation mark that was never closed.
fn holds_rows(cell: &str, separator: u8) -> bool {
    let is_row = |line: &&str| {
        let separators = line.bytes().filter(|&byte| byte == separator).count();
        separators >= 2 && line.contains(|letter: char| letter.is_ascii_digit())
    };
    cell.contains('\n') && cell.lines().filter(is_row).count() > 1
}

/// Excel takes a first line such as `sep=;`.
fn declared_separator(text: &str) -> Option<u8> {
    text.lines().next()?.trim_matches('"').strip_prefix("sep=")?.bytes().next()
}

/// People type `a, "b, c"`, where a strict reader would not see the quotes.
fn without_space_before_quotes(text: &str, separator: u8) -> String {
    let separator = char::from(separator);
    text.replace(&format!("{separator} \""), &format!("{separator}\""))
}

fn reader(text: &str, separator: u8) -> Reader<&[u8]> {
    ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes())
}

/// The first separator that splits rows alike at least half as often as the best one does.
fn sniff_separator(text: &str) -> u8 {
    let scores = SEPARATORS.map(|separator| rows_split_alike(text, separator));
    let best = scores.into_iter().max().unwrap_or(0);
    let is_good = |&(_, score): &(u8, usize)| score > 0 && 2 * score >= best;
    SEPARATORS.into_iter().zip(scores).find(is_good).map_or(b',', |(separator, _)| separator)
}

fn rows_split_alike(text: &str, separator: u8) -> usize {
    let records = reader(text, separator).into_records().take(SNIFFED_ROWS).flatten();
    let widths: Vec<usize> = records.map(|record| record.len()).filter(|&width| width > 1).collect();
    widths.iter().map(|width| widths.iter().filter(|other| *other == width).count()).max().unwrap_or(0)
}
