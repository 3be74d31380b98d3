//! Reads JSON files, with errors that name the place and the cause.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer};

use crate::{Fault, FaultCode, FaultPlace, InputError};

/// The version of the scenario and plan files that this release writes.
pub const FORMAT_VERSION: u32 = 1;

/// Parses UTF-8 or UTF-16 JSON, with or without a byte-order mark.
pub fn parse_json<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, InputError> {
    let text = decode_unicode(bytes)?;
    if text.trim().is_empty() {
        return Err(InputError::new(FaultCode::Missing, FaultPlace::Whole, "the file is empty"));
    }
    let mut reader = serde_json::Deserializer::from_str(&text);
    let value = serde_path_to_error::deserialize(&mut reader).map_err(|error| {
        let path = error.path().to_string();
        InputError::new(FaultCode::Malformed, path.trim_matches(['.', '?']), explain(error.inner()))
    })?;
    reader.end().map_err(|error| InputError::new(FaultCode::Malformed, FaultPlace::Whole, explain(&error)))?;
    Ok(value)
}

/// Parses a versioned file. A newer version is reported as that, not as whatever new field trips first.
pub(crate) fn parse_versioned<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, InputError> {
    #[derive(Deserialize)]
    struct Header {
        #[serde(deserialize_with = "crate::whole::required")]
        version: u32,
    }
    match parse_json::<Header>(bytes).ok().and_then(|header| version_fault(header.version)) {
        Some(fault) => Err(fault.into()),
        None => parse_json(bytes),
    }
}

pub(crate) fn version_fault(version: u32) -> Option<Fault> {
    let advice = if version > FORMAT_VERSION { "; update Shuttleplan to open this file" } else { "" };
    let cause = format!("is {version}, but this release reads version {FORMAT_VERSION}{advice}");
    (version != FORMAT_VERSION).then(|| Fault::new(FaultCode::UnsupportedVersion, "version", cause))
}

/// Reads `null` as if the field were absent.
pub(crate) fn or_default<'de, D, T>(deserializer: D) -> Result<T, D::Error>
where
    D: Deserializer<'de>,
    T: Deserialize<'de> + Default,
{
    Ok(Option::deserialize(deserializer)?.unwrap_or_default())
}

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The name among `known` that `typed` is most likely a misspelling of.
pub(crate) fn nearest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let likeness = |name: &str| strsim::jaro_winkler(&typed.to_lowercase(), &name.to_lowercase());
    known.into_iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
}

/// The text of a UTF-8 or UTF-16 file that starts with an ASCII character or a byte-order mark.
pub fn decode_unicode(bytes: &[u8]) -> Result<Cow<'_, str>, InputError> {
    // A zero byte beside the first character marks UTF-16.
    let unmarked_encoding = match bytes {
        [0, _, ..] => UTF_16BE,
        [_, 0, ..] => UTF_16LE,
        _ => UTF_8,
    };
    // A byte-order mark overrules that guess.
    let (text, encoding, damaged) = unmarked_encoding.decode(bytes);
    if damaged {
        let sound_start = text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default();
        let line = sound_start.split('\n').count();
        let cause = format!("the text is not {}; save the file as UTF-8", encoding.name());
        return Err(InputError::new(FaultCode::Malformed, FaultPlace::Line(line as u32), cause));
    }
    Ok(text)
}

fn explain(error: &serde_json::Error) -> String {
    let message = error.to_string();
    if error.is_syntax() || error.is_eof() {
        return format!("not valid JSON: {message}");
    }
    explain_unknown_name(&message, error.line()).unwrap_or_else(|| {
        message.replace("expected f64", "expected a number").replace("expected struct ", "expected a JSON object: ")
    })
}

/// Suggests the nearest spelling. serde gives the known names only inside its message, which reads
/// "unknown field `typed`, expected one of `a`, `b`".
fn explain_unknown_name(message: &str, line: usize) -> Option<String> {
    let (what, rest) = match message.strip_prefix("unknown field `") {
        Some(rest) => ("field", rest),
        None => ("value", message.strip_prefix("unknown variant `")?),
    };
    let (typed, expected) = rest.rsplit_once("`, expected ")?;
    let known_names = expected.split('`').skip(1).step_by(2);
    let guess = nearest(typed, known_names)?;
    Some(format!("unknown {what} `{typed}` at line {line}; the nearest known one is `{guess}`"))
}
