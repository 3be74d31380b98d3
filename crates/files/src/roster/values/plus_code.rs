//! Plus codes (Open Location Code), such as `589R3VVR+XX`, or `3VVR+XX Niterói` for short.

use shuttleplan_model::Point;

const DIGITS: &str = "23456789CFGHJMPQRVWX";
const BASE: f64 = 20.0;

/// How many digits a full code has before its `+`.
const DIGITS_BEFORE_PLUS: usize = 8;

/// The first digits come in pairs of a latitude and a longitude. Each later one picks a cell of a grid.
const PAIRED_DIGITS: usize = 10;
const GRID_ROWS: usize = 5;
const GRID_COLUMNS: usize = 4;
const MAX_DIGITS: usize = 15;

pub(super) struct PlusCode {
    /// The value of each digit that is written.
    digits: Vec<usize>,
    /// How many leading digits a short code leaves out.
    omitted: usize,
}

impl PlusCode {
    /// The code in a text that may also name a town, or be a link.
    pub(super) fn find(text: &str) -> Option<PlusCode> {
        if !text.contains(['+', '%']) {
            return None;
        }
        text.replace("%2B", "+").split([' ', ',', ';', '/', '=', '&']).find_map(PlusCode::parse)
    }

    fn parse(word: &str) -> Option<PlusCode> {
        let (before, after) = word.split_once('+')?;
        // Digits alone are a sum or a telephone number.
        let has_letter = word.contains(|letter: char| letter.is_ascii_alphabetic());
        if !matches!(before.len(), 4 | 6 | DIGITS_BEFORE_PLUS) || after.len() < 2 || !has_letter {
            return None;
        }
        let omitted = DIGITS_BEFORE_PLUS - before.len();
        let letters = before.chars().chain(after.chars()).take(MAX_DIGITS - omitted);
        let digits = letters.map(|letter| DIGITS.find(letter.to_ascii_uppercase())).collect::<Option<_>>()?;
        Some(PlusCode { digits, omitted })
    }

    /// The centre of the code's cell. A short code repeats across the Earth, and needs a point to be near to.
    pub(super) fn point(&self, near: Option<Point>) -> Option<Point> {
        // The size of the area within which the written digits tell places apart.
        let period = BASE.powi(2 - self.omitted as i32 / 2);
        let [north, east] = self.offset_within(period);
        if self.omitted == 0 {
            return Some(Point { lat: north - 90.0, lon: east - 180.0 });
        }
        let near = near?;
        let nearest = |first: f64, target: f64| first + period * ((target - first) / period).round();
        let lon = nearest(east - 180.0, near.lon);
        Some(Point { lat: nearest(north - 90.0, near.lat), lon: (lon + 180.0).rem_euclid(360.0) - 180.0 })
    }

    /// Degrees north and east of the corner of an area that is `period` degrees wide and high.
    fn offset_within(&self, period: f64) -> [f64; 2] {
        let (pairs, grid) = self.digits.split_at(PAIRED_DIGITS - self.omitted);
        let mut north: f64 = 0.0;
        let mut east: f64 = 0.0;
        let mut height = period;
        let mut width = period;
        for pair in pairs.chunks(2) {
            height /= BASE;
            width /= BASE;
            north += pair[0] as f64 * height;
            east += pair[1] as f64 * width;
        }
        for digit in grid {
            height /= GRID_ROWS as f64;
            width /= GRID_COLUMNS as f64;
            north += (digit / GRID_COLUMNS) as f64 * height;
            east += (digit % GRID_COLUMNS) as f64 * width;
        }
        [north + height / 2.0, east + width / 2.0]
    }
}
