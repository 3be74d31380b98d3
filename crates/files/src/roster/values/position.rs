//! A whole position in one cell.

use shuttleplan_model::Point;

use super::angle::{Angle, has_fraction_mark, has_precise_digits};
use super::map_link::{is_map_link, link_position};
use super::plus_code::PlusCode;
use super::text::has_digit;

/// No pair of angles is longer, and each separator in a text is tried as the middle of one.
const LONGEST_PAIR: usize = 100;

/// The words that may stand before each angle, the longer first.
const AXIS_LABELS: [&str; 6] = ["LATITUDE", "LONGITUDE", "LONG", "LAT", "LON", "LNG"];

/// A pair of angles, a map link or a plus code. A short plus code is taken as the one nearest to `near`.
pub(crate) fn position(text: &str, near: Option<Point>) -> Result<Point, String> {
    if let Some(point) = angle_pair(text).or_else(|| link_position(text)) {
        Ok(point)
    } else if let Some(code) = PlusCode::find(text) {
        code.point(near).ok_or_else(|| format!("the short plus code \"{text}\" can be read once the workplace is set"))
    } else if is_map_link(text) {
        Err(format!("the link {text} holds no coordinates; open it, and copy the long address that the browser shows"))
    } else {
        Err(format!("\"{text}\" is not a latitude and a longitude"))
    }
}

/// Whether a cell is meant as a position, even if it can't be read as one.
pub(crate) fn is_position(text: &str) -> bool {
    angle_pair(text).is_some() || is_link_or_code(text)
}

/// Whether a cell is unlikely to be anything but a position. `06.30 / 14.30` is a pair of angles too.
pub(crate) fn is_precise_position(text: &str) -> bool {
    has_precise_digits(text) && angle_pair(text).is_some() || is_link_or_code(text)
}

fn is_link_or_code(text: &str) -> bool {
    is_map_link(text) || link_position(text).is_some() || PlusCode::find(text).is_some()
}

/// `(-22.9, -43.1)`, `-22,9 -43,1`, `22°54'S 43°06'W`, `Lat: -22.9 Lon: -43.1` or `POINT (-43.1 -22.9)`.
fn angle_pair(text: &str) -> Option<Point> {
    if text.len() > LONGEST_PAIR || !has_digit(text) || !has_fraction_mark(text) {
        return None;
    }
    let upper = text.to_uppercase();
    let well_known_text = upper.strip_prefix("POINT");
    let inner = well_known_text.unwrap_or(&upper).trim_matches(['(', ')', '[', ']', '{', '}', ' ']);
    let mut splits = inner.match_indices([',', ';', '/', '|', ' ']);
    let point = splits.find_map(|(middle, _)| {
        let first = half(&inner[..middle])?;
        let second = half(&inner[middle + 1..])?;
        (first.is_latitude.is_some() == second.is_latitude.is_some()).then(|| first.with(second))
    })?;
    Some(if well_known_text.is_some() { point.swapped() } else { point })
}

/// Each half of a pair needs a mark of its own, or `-22,905` would be a pair too.
fn half(text: &str) -> Option<Angle> {
    let text = text.trim_matches([' ', ',', ';']);
    let label = AXIS_LABELS.into_iter().find(|label| text.starts_with(label));
    let unlabelled = text[label.map_or(0, str::len)..].trim_start_matches([' ', ':', '=']);
    let angle = Angle::parse(unlabelled).filter(|_| has_fraction_mark(unlabelled))?;
    Some(Angle { is_latitude: label.map(|label| label.starts_with("LAT")).or(angle.is_latitude), ..angle })
}
