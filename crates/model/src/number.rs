//! Reads numbers as people type them, in any country's style: `1.234,5`, `1,234.5`, `R$ 7 500`, `4,75`.

/// Spaces of several widths, and the Swiss apostrophe. They only ever separate thousands.
const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{2009}', '\u{202f}', '\'', '’'];
/// Each is the decimal mark in some countries, and separates thousands in others.
const DOT_OR_COMMA: [char; 2] = ['.', ','];
const CURRENCY_SIGNS: &str = "$¢£¥€₹₽₺₩₪₫₱₦฿₴₡₲";
/// `BRL`, `R` in `R$`, `Rp`.
const LONGEST_CURRENCY_PREFIX: usize = 3;
/// The words that may follow a number. Any other may scale it, as in `15k` or `15 mil`, and is refused.
const UNITS: [&str; 20] = [
    "km", "min", "kr", "zł", "kč", "ft", "lei", "eur", "usd", "gbp", "brl", "chf", "sek", "nok", "dkk", "pln", "czk",
    "huf", "mxn", "inr",
];

/// How many decimals a field can sensibly have. It settles what `15.000` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decimals {
    /// A count or a monthly amount: three digits after a lone dot or comma are thousands.
    AtMostTwo,
    /// A rate, a distance or a factor: three digits after a lone dot or comma could be either, and are refused.
    Any,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum NumberError {
    #[error("\"{0}\" is not a number")]
    NotANumber(String),
    #[error("\"{whole}{mark}{rest}\" can be read in two ways; type {whole}{rest} or {whole}{mark}{rest}0")]
    Ambiguous { whole: String, mark: char, rest: String },
}

/// Reads a finite number, with or without a currency or unit beside it.
pub fn parse_number(text: &str, decimals: Decimals) -> Result<f64, NumberError> {
    let not_a_number = || NumberError::NotANumber(text.trim().to_owned());
    // The sign may stand on either side of the currency: `-$5` or `$-5`.
    let (sign_before, rest) = split_sign(text.trim());
    let (sign_after, rest) = split_sign(without_currency_prefix(rest));
    if sign_before.is_some() && sign_after.is_some() {
        return Err(not_a_number());
    }
    let number = without_unit(rest);
    let (whole, fraction) = split_at_decimal_mark(number, decimals)?;
    let whole = ungrouped(whole).ok_or_else(not_a_number)?;
    if !is_digits(fraction) {
        return Err(not_a_number());
    }
    let value: f64 = format!("{whole}.{fraction}").parse().map_err(|_| not_a_number())?;
    let sign = sign_before.or(sign_after).unwrap_or(1.0);
    // Adding zero turns -0 into 0.
    value.is_finite().then_some(sign * value + 0.0).ok_or_else(not_a_number)
}

fn split_sign(text: &str) -> (Option<f64>, &str) {
    if let Some(rest) = text.strip_prefix(['-', '−', '–']) {
        (Some(-1.0), rest.trim_start())
    } else if let Some(rest) = text.strip_prefix('+') {
        (Some(1.0), rest.trim_start())
    } else {
        (None, text)
    }
}

fn without_currency_prefix(text: &str) -> &str {
    let after_letters = text.trim_start_matches(char::is_alphabetic);
    let letters = text.chars().count() - after_letters.chars().count();
    let rest = match letters {
        0 => text,
        // The dot of `Rs.500` belongs to the abbreviation.
        1..=LONGEST_CURRENCY_PREFIX => after_letters.strip_prefix('.').unwrap_or(after_letters),
        _ => return text,
    };
    rest.trim_start_matches(|sign| CURRENCY_SIGNS.contains(sign)).trim_start()
}

fn without_unit(text: &str) -> &str {
    let text = text.trim_end_matches(|sign| CURRENCY_SIGNS.contains(sign));
    let undotted = text.strip_suffix('.').unwrap_or(text);
    let before_letters = undotted.trim_end_matches(char::is_alphabetic);
    let word = undotted[before_letters.len()..].to_lowercase();
    // `R` is what is left of a trailing `R$`.
    let text = if word == "r" || UNITS.contains(&word.as_str()) { before_letters } else { text }.trim_end();
    // A price with no cents is written `500,-` or `500.-` in parts of Europe.
    text.strip_suffix(",-").or_else(|| text.strip_suffix(".-")).unwrap_or(text)
}

/// The whole part, with its group marks, and the decimals.
fn split_at_decimal_mark(number: &str, decimals: Decimals) -> Result<(&str, &str), NumberError> {
    let Some(mark) = number.chars().rfind(|letter| DOT_OR_COMMA.contains(letter)) else { return Ok((number, "")) };
    let (whole, rest) = number.rsplit_once(mark).unwrap_or((number, ""));
    if whole.contains(mark) {
        // Only thousands are marked more than once.
        return Ok((number, ""));
    }
    let may_mark_thousands = is_leading_group(whole) && rest.len() == 3 && is_digits(rest);
    match decimals {
        _ if !may_mark_thousands => Ok((whole, rest)),
        Decimals::AtMostTwo => Ok((number, "")),
        Decimals::Any => Err(NumberError::Ambiguous { whole: whole.to_owned(), mark, rest: rest.to_owned() }),
    }
}

/// The digits alone. `None` unless they are grouped by one kind of mark, in threes or as in India's `1,50,000`.
fn ungrouped(whole: &str) -> Option<String> {
    let Some(mark) = whole.chars().find(|letter| !letter.is_ascii_digit()) else { return Some(whole.to_owned()) };
    if !GROUP_MARKS.contains(&mark) && !DOT_OR_COMMA.contains(&mark) {
        return None;
    }
    let groups: Vec<&str> = whole.split(mark).collect();
    let [first, middle @ .., last] = groups.as_slice() else { return None };
    let all_have = |length: usize| middle.iter().all(|group| group.len() == length);
    let is_regular = is_leading_group(first) && last.len() == 3 && (all_have(3) || all_have(2));
    let digits = groups.concat();
    (is_regular && is_digits(&digits)).then_some(digits)
}

fn is_leading_group(text: &str) -> bool {
    (1..=3).contains(&text.len()) && is_digits(text) && !text.starts_with('0')
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
