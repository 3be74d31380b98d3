//! Reads the text of one cell as a value.

mod address;
mod angle;
mod clock;
mod date;
mod map_link;
mod number;
mod plus_code;
mod position;
mod shift_label;
mod text;

pub(crate) use self::address::{has_street_type, is_house_number, is_like_address};
pub(crate) use self::angle::{Angle, LostMark, is_fractional_angle, is_precise_angle};
pub(crate) use self::clock::shift_times;
pub(crate) use self::date::DateRange;
pub(crate) use self::map_link::link_position;
pub(crate) use self::number::{count, number, ordinal, team_count, yes_or_no};
pub(crate) use self::position::{is_position, is_precise_position, position};
pub(crate) use self::shift_label::{LabelKind, ShiftLabel, team_named_by};
pub(crate) use self::text::{has_digit, is_placeholder, tidy, words};
