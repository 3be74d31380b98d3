//! One coordinate, in any of the ways in which it is written.

use shuttleplan_model::Point;

use super::number::number;

/// West may be `O` (oeste), and east `L` (leste).
const COMPASS_LETTERS: &str = "NSEWOL";
const DEGREE_SIGNS: [char; 3] = ['°', 'º', '˚'];
const PART_SEPARATORS: &str = "°º˚'′’´\"″”: ";

/// Fewer decimals than this do not find a street.
const PRECISE_DECIMALS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Angle {
    pub degrees: f64,
    /// Known when a compass letter says so.
    pub is_latitude: Option<bool>,
}

impl Angle {
    /// `-22,905`, `22.905 S`, `S 22°54.3'` or `22°54'18"S`.
    pub(crate) fn parse(text: &str) -> Option<Angle> {
        if let Some(degrees) = text.parse().ok().filter(|degrees: &f64| degrees.is_finite()) {
            return Some(Angle { degrees, is_latitude: None });
        }
        let text = text.replace(['−', '–'], "-").to_uppercase();
        let (compass, signed) = split_compass_letter(&text);
        // SAP writes the minus after the number.
        let negated = signed.strip_prefix('-').or_else(|| signed.strip_suffix('-'));
        let has_minus = negated.is_some();
        let size = unsigned_degrees(negated.unwrap_or(signed))?;
        let is_negative = match compass {
            Some('N' | 'E' | 'L') if has_minus => return None,
            Some('S' | 'W' | 'O') => true,
            _ => has_minus,
        };
        let degrees = if is_negative { -size } else { size };
        Some(Angle { degrees, is_latitude: compass.map(|letter| "NS".contains(letter)) })
    }

    /// This latitude with a longitude, or the other way round if their compass letters say so.
    pub(crate) fn with(self, longitude: Angle) -> Point {
        let point = Point { lat: self.degrees, lon: longitude.degrees };
        if self.is_latitude == Some(false) || longitude.is_latitude == Some(true) { point.swapped() } else { point }
    }
}

fn split_compass_letter(text: &str) -> (Option<char>, &str) {
    for letter in COMPASS_LETTERS.chars() {
        if let Some(rest) = text.strip_suffix(letter).or_else(|| text.strip_prefix(letter)) {
            return (Some(letter), rest.trim());
        }
    }
    (None, text.trim())
}

fn unsigned_degrees(text: &str) -> Option<f64> {
    let parts = text.split(|letter: char| PART_SEPARATORS.contains(letter)).filter(|part| !part.is_empty());
    let parts: Vec<f64> = parts.map(|part| number(part).filter(|value| *value >= 0.0)).collect::<Option<_>>()?;
    match parts[..] {
        [degrees] => Some(degrees),
        [degrees, minutes @ 0.0..60.0] if degrees.fract() == 0.0 => Some(degrees + minutes / 60.0),
        [degrees, minutes @ 0.0..60.0, seconds @ 0.0..=60.0] if degrees.fract() + minutes.fract() == 0.0 => {
            Some(degrees + minutes / 60.0 + seconds / 3600.0)
        }
        _ => None,
    }
}

/// Whether a cell could be a coordinate of a stop. A whole number can't, and nor can a time of day.
pub(crate) fn is_fractional_angle(text: &str) -> bool {
    let is_fractional = |angle: Angle| angle.degrees.abs() <= 180.0 && angle.degrees.fract() != 0.0;
    has_fraction_mark(text) && !text.contains(':') && Angle::parse(text).is_some_and(is_fractional)
}

/// Whether a cell is unlikely to be anything but a coordinate.
pub(crate) fn is_precise_angle(text: &str) -> bool {
    is_fractional_angle(text) && has_precise_digits(text)
}

pub(super) fn has_fraction_mark(text: &str) -> bool {
    text.contains(['.', ',']) || text.contains(DEGREE_SIGNS)
}

pub(super) fn has_precise_digits(text: &str) -> bool {
    let decimals = |after_mark: &str| after_mark.bytes().take_while(u8::is_ascii_digit).count();
    text.contains(DEGREE_SIGNS) || text.split(['.', ',']).skip(1).any(|part| decimals(part) >= PRECISE_DECIMALS)
}

/// A coordinate whose decimal mark a spreadsheet took for a mark of thousands: `-22.917.800` or `-229178`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LostMark {
    /// All its digits as one whole number, with its sign.
    digits: f64,
    /// The value if the first of several marks is the decimal one.
    pub at_first_mark: Option<f64>,
}

impl LostMark {
    pub(crate) fn parse(text: &str) -> Option<LostMark> {
        const MIN_DIGITS: usize = 5;
        let unsigned = text.trim_start_matches(['-', '−']);
        let sign = if unsigned.len() < text.len() { -1.0 } else { 1.0 };
        let groups: Vec<&str> = unsigned.split(['.', ',', ' ', '\'']).collect();
        let (first, others) = groups.split_first()?;
        let is_grouped = others.is_empty() || first.len() <= 3 && others.iter().all(|group| group.len() == 3);
        let digits = groups.concat();
        if !is_grouped || digits.len() < MIN_DIGITS || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let at_first_mark = number(&format!("{first}.{}", others.concat())).filter(|_| others.len() > 1);
        Some(LostMark { digits: sign * number(&digits)?, at_first_mark: at_first_mark.map(|size| sign * size) })
    }

    /// The value, with the decimal mark where it comes nearest to `degrees`.
    pub(crate) fn nearest_to(self, degrees: f64) -> f64 {
        const MAX_DECIMALS: i32 = 18;
        let readings = (1..=MAX_DECIMALS).map(|decimals| self.digits / 10f64.powi(decimals));
        readings.min_by(|a, b| (a - degrees).abs().total_cmp(&(b - degrees).abs())).unwrap_or(self.digits)
    }
}
