//! Reads the text of one cell as a value.

mod address;
mod angle;
mod clock;
mod date;
mod hours;
mod map_link;
mod number;
mod plus_code;
mod position;
mod shift_label;
mod text;
mod work_pattern;
mod workdays;

pub(crate) use self::address::{has_street_type, is_house_number, is_like_address};
pub(crate) use self::angle::{Angle, LostMark, is_fractional_angle, is_precise_angle};
pub(crate) use self::clock::{HALF_DAY, HOUR, later_by, minutes_between};
pub(crate) use self::date::DateRange;
pub(crate) use self::hours::{shift_times, time_of_day, without_dates};
pub(crate) use self::map_link::link_position;
pub(crate) use self::number::{count, number, ordinal, team_count, yes_or_no};
pub(crate) use self::position::{is_position, is_precise_position, position};
pub(crate) use self::shift_label::{LabelKind, ShiftLabel, crew_code, team_named_by};
pub(crate) use self::text::{has_digit, is_placeholder, tidy, words};
pub(crate) use self::work_pattern::{USUAL_WORKDAYS, WorkPattern};
pub(crate) use self::workdays::{StatedDays, Workdays};
