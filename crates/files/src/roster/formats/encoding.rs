//! Decodes text in any common encoding.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, UTF_8};
use shuttleplan_model::{FaultCode, InputError, decode_unicode};

/// HTML and XML name their encoding within this many bytes.
const PREAMBLE_BYTES: usize = 2048;

pub(super) fn decode<'a>(
    bytes: &'a [u8],
    label: Option<&str>,
    notices: &mut Vec<String>,
) -> Result<Cow<'a, str>, InputError> {
    if let Some(label) = label {
        let cause = format!("\"{label}\" is not known; try windows-1252, macintosh or utf-8");
        let encoding = Encoding::for_label_no_replacement(label.as_bytes());
        let encoding = encoding.ok_or_else(|| InputError::new(FaultCode::UnknownName, "encoding", cause))?;
        return Ok(encoding.decode(bytes).0);
    }
    let unicode = decode_unicode(bytes);
    if unicode.is_ok() || Encoding::for_bom(bytes).is_some() {
        return unicode;
    }
    let encoding = if let Some(declared) = declared_encoding(bytes) {
        declared
    } else if is_damaged_utf8(bytes) {
        notices.push("Some characters in the file are damaged, and are shown as \u{fffd}.".to_owned());
        UTF_8
    } else {
        let guessed = guess_code_page(bytes);
        let name = guessed.name();
        notices.push(format!("The file is not Unicode, so it was read as {name}. Check the accents in the names."));
        guessed
    };
    Ok(encoding.decode(bytes).0)
}

/// Fixed-width exports pad their cells with NULs, but only a binary file has the other low codes too.
pub(super) fn is_binary(text: &str) -> bool {
    let text = without_end_marks(text);
    text.contains('\0') && text.contains(|letter: char| matches!(letter, '\u{1}'..='\u{8}' | '\u{e}'..='\u{1a}'))
}

/// With no padding, and one line feed at the end of each line.
pub(super) fn with_plain_lines(text: &str) -> String {
    let unpadded = without_end_marks(text).replace('\0', "");
    unpadded.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

/// DOS programs end a file with Ctrl+Z.
fn without_end_marks(text: &str) -> &str {
    text.trim_end_matches(['\0', '\u{1a}'])
}

/// The code page that an HTML or XML file names. A claim of Unicode is known to be false by now.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let preamble = String::from_utf8_lossy(&bytes[..bytes.len().min(PREAMBLE_BYTES)]).to_lowercase();
    if !preamble.trim_start().starts_with('<') {
        return None;
    }
    let (_, rest) = preamble.split_once("charset=").or_else(|| preamble.split_once("encoding="))?;
    let label = rest.trim_start_matches(['"', '\'']).split(['"', '\'', ' ', '>', ';']).next()?;
    Encoding::for_label_no_replacement(label.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// Text in a code page is seldom valid UTF-8 by chance, so a few bad bytes among more good accents are damage.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let letters = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    let accents = letters.filter(|letter| !letter.is_ascii()).count();
    let faults = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    accents > faults
}

fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    // A Mac keeps its small accented letters where Windows has punctuation, and the detector does not know it.
    const MAC_LETTERS: RangeInclusive<u8> = 0x87..=0x9f;
    const WINDOWS_LETTERS: RangeInclusive<u8> = 0xc0..=0xff;
    const WINDOWS_APOSTROPHE: u8 = 0x92;
    let count_inside_words = |range: RangeInclusive<u8>| {
        let pairs = bytes.array_windows::<2>().filter(|[before, _]| before.is_ascii_alphabetic());
        pairs.filter(|[_, byte]| range.contains(byte) && *byte != WINDOWS_APOSTROPHE).count()
    };
    if count_inside_words(MAC_LETTERS) > count_inside_words(WINDOWS_LETTERS) {
        return MACINTOSH;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    // A few short names are little to go on. This country's domain makes the detector lean to Western languages.
    detector.guess(Some(b"br"), Utf8Detection::Deny)
}
