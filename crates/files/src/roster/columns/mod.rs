//! Guesses what each column holds, from its header and its values together.
//!
//! Each step takes its columns from those that are still free, so the surest steps go first.

mod addresses;
mod counts;
mod guess;
mod names;
mod positions;
mod profile;
mod routes;
mod shifts;
mod standing;
mod team_columns;
mod teams;

use shuttleplan_model::Point;
use shuttleplan_model::api::{Column, Question};

use self::guess::Guess;
use self::profile::Profile;
use super::sheet::Row;

pub(crate) struct Columns {
    pub roles: Vec<Column>,
    pub questions: Vec<Question>,
    pub notices: Vec<String>,
}

/// `pins` has the role that the planner gave to each column, if any.
pub(crate) fn guess(headers: &[String], data: &[Row], pins: &[Option<Column>], workplace: Option<Point>) -> Columns {
    let rows = rows_to_judge(headers, data);
    let profiles: Vec<Profile> =
        headers.iter().enumerate().map(|(index, header)| Profile::new(index, header, &rows)).collect();
    let mut guess = Guess::new(&profiles, &rows, pins);
    positions::assign(&mut guess, workplace);
    addresses::assign(&mut guess);
    routes::assign(&mut guess);
    standing::assign(&mut guess);
    let subject = names::subject(&guess);
    team_columns::assign(&mut guess, subject);
    teams::assign(&mut guess);
    let possible_counts = counts::assign(&mut guess, subject);
    names::assign(&mut guess);
    counts::ask(&mut guess, &possible_counts);
    guess.finish()
}

/// Without the notes, headings and repeated headers among the data.
fn rows_to_judge<'a>(headers: &[String], data: &'a [Row]) -> Vec<&'a Row> {
    let rows: Vec<&Row> = data.iter().filter(|row| !row.repeats(headers)).collect();
    let full: Vec<&Row> = rows.iter().copied().filter(|row| row.only_text().is_none()).collect();
    if 2 * full.len() > rows.len() { full } else { rows }
}
