//! The values that one cell can hold.

use shuttleplan_model::Point;
use unicode_normalization::UnicodeNormalization;

/// Removes what a spreadsheet adds without the user seeing it.
pub(super) fn tidy(cell: &str) -> String {
    let visible: String =
        cell.nfc().filter(|letter| !matches!(letter, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')).collect();
    let text = visible.split_whitespace().collect::<Vec<&str>>().join(" ");
    let forced_text = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let guarded = text
        .strip_prefix('\'')
        .filter(|rest| rest.starts_with(|first: char| first.is_ascii_digit() || "-+=@".contains(first)));
    forced_text.or(guarded).unwrap_or(&text).to_owned()
}

/// Lower-case ASCII words, with `stopLat` and `STOP_LAT` both giving `stop`, `lat`.
pub(crate) fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut previous) = (String::new(), ' ');
    for letter in text.nfkd().filter(|&letter| !unicode_normalization::char::is_combining_mark(letter)) {
        if letter.is_uppercase() && previous.is_lowercase() || letter.is_ascii_digit() && previous.is_alphabetic() {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphanumeric() { letter } else { ' ' });
        previous = letter;
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// With either decimal mark.
pub(super) fn number(text: &str) -> Option<f64> {
    let plain = text.replace(['−', '–'], "-").replace(',', ".").replace(' ', "");
    plain.parse().ok().filter(|value: &f64| value.is_finite())
}

/// A number of people.
pub(super) fn count(text: &str) -> Result<u32, String> {
    const MOST: f64 = 50_000.0;
    let has_three_decimals = text.rsplit_once(['.', ',']).is_some_and(|(_, decimals)| decimals.len() == 3);
    match number(text) {
        Some(value) if value < 0.0 => Err(format!("the rider count {text} is negative")),
        Some(_) if has_three_decimals => {
            Err(format!("the rider count {text} may be thousands or decimals; write it with no mark"))
        }
        Some(value) if value.fract() != 0.0 => Err(format!("the rider count {text} is not a whole number")),
        Some(value) if value > MOST => Err(format!("the rider count {text} is more than {MOST}")),
        Some(value) => Ok(value as u32),
        None => Err(format!("the rider count \"{text}\" is not a number")),
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Angle {
    pub degrees: f64,
    /// Known when a compass letter says so.
    pub is_latitude: Option<bool>,
}

/// `-22,905`, `22.905 S`, `S 22°54.3'` or `22°54'18"S`. West may be `O` (oeste), and east `L` (leste).
pub(super) fn angle(text: &str) -> Option<Angle> {
    let text = text.replace(['−', '–'], "-").to_uppercase();
    let is_compass = |letter: &char| "NSEWOL".contains(*letter);
    let compass = text.chars().next_back().filter(is_compass).or(text.chars().next().filter(is_compass));
    let digits =
        compass.and_then(|letter| text.strip_suffix(letter).or(text.strip_prefix(letter))).unwrap_or(&text).trim();
    let (is_negative, digits) = digits.strip_prefix('-').map_or((false, digits), |rest| (true, rest));
    let parts = digits.split(|letter: char| "°º˚'′’´\"″”: ".contains(letter)).filter(|part| !part.is_empty());
    let parts: Vec<f64> = parts.map(|part| number(part).filter(|value| *value >= 0.0)).collect::<Option<_>>()?;
    let size = match parts[..] {
        [degrees] => degrees,
        [degrees, minutes @ 0.0..60.0] if degrees.fract() == 0.0 => degrees + minutes / 60.0,
        [degrees, minutes @ 0.0..60.0, seconds @ 0.0..=60.0] if degrees.fract() + minutes.fract() == 0.0 => {
            degrees + minutes / 60.0 + seconds / 3600.0
        }
        _ => return None,
    };
    let is_negative = match compass {
        Some('N' | 'E' | 'L') if is_negative => return None,
        Some('S' | 'W' | 'O') => true,
        _ => is_negative,
    };
    Some(Angle {
        degrees: if is_negative { -size } else { size },
        is_latitude: compass.map(|letter| "NS".contains(letter)),
    })
}

/// Two angles taken as latitude and longitude, unless their compass letters say otherwise.
pub(super) fn point(first: Angle, second: Angle) -> Point {
    let point = Point { lat: first.degrees, lon: second.degrees };
    if first.is_latitude == Some(false) || second.is_latitude == Some(true) { point.swapped() } else { point }
}

/// Both coordinates in one cell: `(-22.9, -43.1)`, `-22,9 -43,1`, `22°54'S 43°06'W` or `POINT (-43.1 -22.9)`.
pub(super) fn position(text: &str) -> Option<Point> {
    const LONGEST: usize = 100;
    let upper = text.to_uppercase();
    let (is_well_known_text, rest) = upper.strip_prefix("POINT").map_or((false, upper.as_str()), |rest| (true, rest));
    let inner =
        Some(rest.trim_matches(|letter: char| "()[] ".contains(letter))).filter(|inner| inner.len() <= LONGEST)?;
    // Each half must look like an angle by itself, or `-22,905` would be a position too.
    let half = |part: &str| {
        let part = part.trim_matches([' ', ',', ';']);
        angle(part).filter(|_| part.contains(['.', ',', '°', 'º']))
    };
    let splits =
        inner.match_indices([',', ';', '/', ' ']).filter_map(|(at, _)| half(&inner[..at]).zip(half(&inner[at + 1..])));
    let is_consistent = |(first, second): &(Angle, Angle)| first.is_latitude.is_some() == second.is_latitude.is_some();
    let found = splits.filter(is_consistent).map(|(first, second)| point(first, second)).next()?;
    Some(if is_well_known_text { found.swapped() } else { found })
}
