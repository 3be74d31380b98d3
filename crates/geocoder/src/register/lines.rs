//! Separated text, one line at a time, so that a register of any size takes little memory.
//!
//! Registers have stray quotation marks, which a reader of whole CSV would let swallow the rows after them.

use std::borrow::Cow;
use std::io::{BufRead, BufReader, Read};

use csv_core::ReadFieldResult;
use encoding_rs::WINDOWS_1252;
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::error::RegisterError;

const MAX_LINE_BYTES: usize = 1 << 16;

pub(super) struct Lines<'a> {
    source: Box<dyn BufRead + 'a>,
    /// The line last read, without its end.
    pub line: Vec<u8>,
    /// Its number, from 1.
    pub number: u64,
    is_after_return: bool,
}

impl<'a> Lines<'a> {
    /// UTF-16 is turned into UTF-8, and any other bytes are left as they are.
    pub(super) fn new(source: &'a mut dyn Read) -> Result<Lines<'a>, RegisterError> {
        let mut source = BufReader::new(source);
        let unmarked = match source.fill_buf()? {
            [0, _, ..] => Some(encoding_rs::UTF_16BE),
            [_, 0, ..] => Some(encoding_rs::UTF_16LE),
            _ => None,
        };
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(unmarked).utf8_passthru(true).strip_bom(true);
        let source = Box::new(BufReader::new(decoder.build(source)));
        Ok(Lines { source, line: Vec::new(), number: 0, is_after_return: false })
    }

    /// Reads the next line, which may end as on Unix, Windows or an old Mac. False at the end of the file.
    pub(super) fn advance(&mut self) -> Result<bool, RegisterError> {
        self.line.clear();
        self.number += 1;
        if self.is_after_return && self.source.fill_buf()?.first() == Some(&b'\n') {
            self.source.consume(1);
        }
        while self.line.len() <= MAX_LINE_BYTES {
            let buffer = self.source.fill_buf()?;
            if buffer.is_empty() {
                return Ok(!self.line.is_empty());
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.unwrap_or(buffer.len());
            self.line.extend_from_slice(&buffer[..length]);
            self.is_after_return = buffer.get(length) == Some(&b'\r');
            self.source.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(true);
            }
        }
        Err(RegisterError::Unusable(format!("line {} is too long for a row of a CSV file", self.number)))
    }

    /// The line as text. One that is not UTF-8 is read as Windows-1252.
    pub(super) fn text(&self) -> Cow<'_, str> {
        match std::str::from_utf8(&self.line) {
            Ok(text) => text.into(),
            // Accents in valid UTF-8 show that only some bytes are damaged.
            Err(_) if self.line.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => {
                String::from_utf8_lossy(&self.line)
            }
            Err(_) => WINDOWS_1252.decode_without_bom_handling(&self.line).0,
        }
    }
}

pub(super) struct Splitter {
    separator: u8,
    quoted: csv_core::Reader,
}

impl Splitter {
    pub(super) fn new(separator: u8) -> Splitter {
        Splitter { separator, quoted: csv_core::ReaderBuilder::new().delimiter(separator).build() }
    }

    pub(super) fn cells<'a>(&mut self, line: &'a str) -> Vec<Cow<'a, str>> {
        let quotes = line.bytes().filter(|&byte| byte == b'"').count();
        if quotes == 0 || quotes % 2 == 1 {
            return line.split(char::from(self.separator)).map(|cell| cell.trim_matches('"').into()).collect();
        }
        // People type `a, "b, c"`, where a strict reader would not see the quotes.
        let separator = char::from(self.separator);
        let line = line.replace(&format!("{separator} \""), &format!("{separator}\"")) + "\n";
        let mut rest = line.as_bytes();
        let mut cell: Vec<u8> = vec![0; line.len()];
        let mut cells: Vec<Cow<str>> = Vec::new();
        self.quoted.reset();
        loop {
            let (result, read, written) = self.quoted.read_field(rest, &mut cell);
            rest = &rest[read..];
            cells.push(String::from_utf8_lossy(&cell[..written]).into_owned().into());
            if result != (ReadFieldResult::Field { record_end: false }) {
                return cells;
            }
        }
    }
}
