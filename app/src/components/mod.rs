//! Components that use the stores, and that several parts of the page share.

mod export_action;
mod scenario_field;
mod selects;
mod shift_rows;
mod trip_profile;

pub(crate) use self::export_action::export_action;
pub(crate) use self::scenario_field::{CheckedField, ScenarioField};
pub(crate) use self::selects::{PlanSelect, ShiftSelect, chosen_shift};
pub(crate) use self::shift_rows::{DAY_NAMES, hours, shift_headings, shift_rows, team_names};
pub(crate) use self::trip_profile::TripProfile;
