//! What XLSX, XLS and ODS workbooks have in common.

use std::fmt::Display;

use calamine::{Data, Dimensions, ExcelDateTime, Range, SheetVisible};
use shuttleplan_model::{ClockTime, FaultCode, FaultPlace, InputError};

use crate::roster::sheet::{MergedRange, Sheet};

/// Excel keeps a bare time of day on the first day of its calendar, and a shift past midnight on the second.
const LAST_YEAR_OF_BARE_TIMES: &str = "1900";

type WorkbookReader = fn(&[u8]) -> Result<Vec<Sheet>, InputError>;

/// The spreadsheet library indexes freely into damaged files.
pub(super) fn without_panics(read: WorkbookReader, bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
    std::panic::catch_unwind(|| read(bytes)).unwrap_or_else(|_| Err(unreadable("it is damaged")))
}

pub(super) fn unreadable(cause: impl Display) -> InputError {
    let cause = format!("the workbook can't be read ({cause}); save it again as XLSX or CSV, without a password");
    InputError::new(FaultCode::Malformed, FaultPlace::Whole, cause)
}

pub(super) fn empty_sheet(metadata: &calamine::Sheet) -> Sheet {
    Sheet { is_hidden: metadata.visible != SheetVisible::Visible, ..Sheet::named(metadata.name.clone()) }
}

pub(super) fn sheet_of(metadata: &calamine::Sheet, range: &Range<Data>) -> Result<Sheet, InputError> {
    let mut sheet = empty_sheet(metadata);
    let (top, left) = range.start().unwrap_or_default();
    for (values, number) in range.rows().zip(top + 1..) {
        let mut cells: Vec<String> = vec![String::new(); left as usize];
        cells.extend(values.iter().map(cell_text));
        sheet.push_texts(number, &cells)?;
    }
    Ok(sheet)
}

pub(super) fn merged_ranges(ranges: &[Dimensions]) -> Vec<MergedRange> {
    let merged_range = |range: &Dimensions| MergedRange {
        rows: range.start.0.saturating_add(1)..=range.end.0.saturating_add(1),
        columns: range.start.1 as usize..=range.end.1 as usize,
    };
    ranges.iter().map(merged_range).collect()
}

/// Times are written as `14:00` and dates as `2024-01-31`, not as the numbers that hold them.
pub(super) fn cell_text(value: &Data) -> String {
    match value {
        Data::DateTime(moment) => excel_moment(moment),
        Data::DateTimeIso(moment) => iso_moment(moment),
        Data::DurationIso(duration) => iso_duration(duration).unwrap_or_else(|| duration.clone()),
        other => other.to_string(),
    }
}

fn excel_moment(moment: &ExcelDateTime) -> String {
    const LAST_DAY: f64 = 2_958_465.0;
    let days = moment.as_f64();
    if (0.0..2.0).contains(&days) {
        let minutes = days * f64::from(ClockTime::MINUTES_A_DAY);
        ClockTime::from_minutes(minutes.round() as i32).to_string()
    } else if moment.is_datetime() && (0.0..=LAST_DAY).contains(&days) {
        let (year, month, day, hour, minute, ..) = moment.to_ymd_hms_milli();
        iso_moment(&format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}"))
    } else {
        days.to_string()
    }
}

/// `2024-01-31T06:00:00` without its seconds, and without a date or a time that only fills the format.
pub(super) fn iso_moment(text: &str) -> String {
    let Some((date, time)) = text.split_once('T') else { return text.to_owned() };
    let time = time.get(.."06:00".len()).unwrap_or(time);
    if date.get(..4).is_some_and(|year| year <= LAST_YEAR_OF_BARE_TIMES) {
        time.to_owned()
    } else if time == "00:00" {
        date.to_owned()
    } else {
        format!("{date} {time}")
    }
}

/// ODS writes 06:30 as `PT06H30M00S`.
fn iso_duration(text: &str) -> Option<String> {
    let (hours, rest) = text.strip_prefix("PT")?.split_once('H')?;
    let (minutes, _) = rest.split_once('M')?;
    let hours: u8 = hours.parse().ok()?;
    let minutes: u8 = minutes.parse().ok()?;
    Some(ClockTime::from_minutes(60 * i32::from(hours) + i32::from(minutes)).to_string())
}
