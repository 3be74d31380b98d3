//! Numbers, counts of people and ticks.

use super::text::is_placeholder;
use crate::roster::vocabulary::{Phrase, Term};

const MAX_RIDERS: f64 = 50_000.0;
const TICKS: [&str; 12] = ["x", "X", "×", "*", "+", "•", "●", "√", "✓", "✔", "☑", "✅"];
const CROSSES: [&str; 4] = ["✗", "✘", "☐", "❌"];

/// With either decimal mark.
pub(crate) fn number(text: &str) -> Option<f64> {
    let plain = text.parse().ok();
    let value: f64 = plain.or_else(|| text.replace(['−', '–'], "-").replace(',', ".").replace(' ', "").parse().ok())?;
    value.is_finite().then_some(value)
}

/// A place in an order: `3`, `3.` or `3º`.
pub(crate) fn ordinal(text: &str) -> Option<f64> {
    number(text.trim_end_matches(['º', 'ª', '.']))
}

/// A number of people, or what is wrong with it.
pub(crate) fn count(text: &str) -> Result<u32, String> {
    let has_three_decimals = text.rsplit_once(['.', ',']).is_some_and(|(_, decimals)| decimals.len() == 3);
    match number(text) {
        Some(value) if value < 0.0 => Err(format!("the rider count {text} is negative")),
        Some(_) if has_three_decimals => {
            Err(format!("the rider count {text} may be thousands or decimals; write it with no mark"))
        }
        Some(value) if value.fract() != 0.0 => Err(format!("the rider count {text} is not a whole number")),
        Some(value) if value > MAX_RIDERS => Err(format!("the rider count {text} is more than {MAX_RIDERS}")),
        Some(value) => Ok(value as u32),
        None => Err(format!("the rider count \"{text}\" is not a number")),
    }
}

/// The riders in one team's column: a count, or a tick for one person.
pub(crate) fn team_count(text: &str) -> Result<u32, String> {
    if is_placeholder(text) {
        return Ok(0);
    }
    count(text).or_else(|cause| yes_or_no(text).map(u32::from).ok_or(cause))
}

/// A tick or a cross, 1 or 0, or a word for yes or no.
pub(crate) fn yes_or_no(text: &str) -> Option<bool> {
    // This asks for a symbol to be drawn in colour.
    let text = text.trim_end_matches('\u{fe0f}');
    if TICKS.contains(&text) {
        return Some(true);
    }
    if CROSSES.contains(&text) {
        return Some(false);
    }
    if let Some(value) = number(text) {
        return (value == 0.0 || value == 1.0).then_some(value == 1.0);
    }
    let phrase = Phrase::value(text);
    let first = phrase.words.first()?;
    // A lone letter answers only by itself: "N. America" is not a no.
    let is_answer = phrase.words.len() == 1 || first.text.len() > 1 && !phrase.has_number();
    (is_answer && first.is_any(&[Term::Yes, Term::No])).then(|| first.is(Term::Yes))
}
