//! Dates, as far as is needed to tell whether one has passed.

use jiff::civil::Date;

/// Systems write "no date" as the first day of their calendar, such as 1900-01-01.
const EARLIEST_REAL_YEAR: i16 = 1971;

/// The days that a text may mean. `01/02/2024` is in January or in February.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DateRange {
    pub earliest: Date,
    pub latest: Date,
}

impl DateRange {
    /// `2024-01-31`, `20240131`, `31/01/24`, `1/31/2024` or `31 Jan 2024`, with or without a time after it.
    pub(crate) fn parse(text: &str) -> Option<DateRange> {
        let readings = numeric_readings(text).or_else(|| whole_year(text))?;
        let dates = readings
            .into_iter()
            .filter_map(|[year, month, day]| Date::new(year, month.try_into().ok()?, day.try_into().ok()?).ok());
        let dates: Vec<Date> = dates.collect();
        Some(DateRange { earliest: *dates.iter().min()?, latest: *dates.iter().max()? })
    }

    pub(crate) fn is_null(self) -> bool {
        self.latest.year() < EARLIEST_REAL_YEAR
    }
}

/// Each reading is a year, a month and a day, and may not exist.
fn numeric_readings(text: &str) -> Option<Vec<[i16; 3]>> {
    let date = text.split([' ', 'T']).next()?.trim_end_matches('.');
    let parts: Vec<&str> = if date.len() == "20240131".len() && date.bytes().all(|byte| byte.is_ascii_digit()) {
        vec![&date[..4], &date[4..6], &date[6..]]
    } else {
        date.split(['-', '/', '.']).collect()
    };
    let numbers: Vec<i16> = parts.iter().map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let &[first, second, third] = numbers.as_slice() else { return None };
    let year = match (parts[0].len(), parts[2].len()) {
        (4, _) => return Some(vec![[first, second, third]]),
        (_, 4) => third,
        (_, 2) => 2000 + third,
        _ => return None,
    };
    Some(vec![[year, second, first], [year, first, second]])
}

/// A date with the month's name, in whatever language, is some day of its year.
fn whole_year(text: &str) -> Option<Vec<[i16; 3]>> {
    let numbers: Vec<&str> = text.split(|letter: char| !letter.is_ascii_digit()).filter(|n| !n.is_empty()).collect();
    let &[day, year] = numbers.as_slice() else { return None };
    // `31-Jan-24`, but not `Mon-Fri 8-17`.
    let is_one_hyphenated_word = text.matches('-').count() == 2 && !text.contains(' ');
    let year: i16 = match year.len() {
        4 if year.starts_with("20") || year == "9999" => year.parse().ok()?,
        2 if is_one_hyphenated_word => 2000 + year.parse::<i16>().ok()?,
        _ => return None,
    };
    (day.len() <= 2 && text.contains(char::is_alphabetic)).then(|| vec![[year, 1, 1], [year, 12, 31]])
}
