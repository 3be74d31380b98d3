//! The days on which each route runs, for a year from today.

use std::fmt::Display;

use jiff::Span;
use jiff::civil::{Date, date};
use shuttleplan_model::{Rotation, TeamId, Weekday};

use super::feed_file::FeedFile;
use crate::export::contents::Export;
use crate::export::phrases::warnings as words;

const DAYS_A_MONTH: f64 = 30.4;
const DAYS_A_WEEK: usize = 7;
/// Turns are counted from this Monday, so that a team has the same days whenever the feed is made.
const FIRST_MONDAY: Date = date(2024, 1, 1);
const SERVICE_ADDED: &str = "1";

const WEEK_HEADERS: &[&str] = &[
    "service_id",
    "monday",
    "tuesday",
    "wednesday",
    "thursday",
    "friday",
    "saturday",
    "sunday",
    "start_date",
    "end_date",
];
const DATE_HEADERS: &[&str] = &["service_id", "date", "exception_type"];

/// The days on which some trips run.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Service<'a> {
    rotation: &'a Rotation,
    /// Where teams work a day each in turn, the team's place among them.
    turn: Option<usize>,
    /// How many days before its shift's day a trip starts: 1 for a pick-up before midnight.
    days_early: i32,
}

impl<'a> Service<'a> {
    pub(super) fn new(rotation: &'a Rotation, team: &TeamId, days_early: i32) -> Service<'a> {
        let turn = rotation.teams.iter().position(|other| other == team).filter(|_| takes_turns(rotation));
        Service { rotation, turn, days_early }
    }

    pub(super) fn id(&self) -> String {
        let mut id = self.rotation.rota.map_or("workdays".to_owned(), |index| format!("rota-{}", index + 1));
        if let Some(turn) = self.turn {
            id += &format!("-turn-{}", turn + 1);
        }
        if self.days_early > 0 {
            id += &format!("-early-{}", self.days_early);
        }
        id
    }

    /// The service day of the trips for a shift on `day`.
    pub(super) fn service_day(&self, day: Date) -> Date {
        day.saturating_sub(Span::new().days(self.days_early))
    }

    fn week_row(&self, today: Date) -> Vec<String> {
        let weekdays = weekdays(self.rotation);
        let runs_on = |day: usize| weekdays.contains(&Weekday::ALL[(day + self.days_early as usize) % DAYS_A_WEEK]);
        let mut row = vec![self.id()];
        row.extend((0..DAYS_A_WEEK).map(|day| u8::from(runs_on(day)).to_string()));
        row.extend([today, last_day(today)].map(|day| feed_date(self.service_day(day))));
        row
    }
}

/// `calendar.txt` for the services that repeat each week, and `calendar_dates.txt` for those that take turns.
pub(super) fn files(services: &[Service], today: Date) -> [FeedFile; 2] {
    let mut weeks = FeedFile::new("calendar", WEEK_HEADERS);
    let mut dates = FeedFile::new("calendar_dates", DATE_HEADERS);
    for service in services {
        let Some(turn) = service.turn else {
            let row = service.week_row(today);
            weeks.push(&row.iter().map(|value| value as &dyn Display).collect::<Vec<_>>());
            continue;
        };
        for (day, _) in turns(service.rotation, today).into_iter().filter(|&(_, whose)| whose == turn) {
            dates.push(&[&service.id(), &feed_date(service.service_day(day)), &SERVICE_ADDED]);
        }
    }
    [weeks, dates]
}

/// What the feed assumes of a rotation's days, since the schedule does not say.
pub(super) fn assumptions(export: &Export, rotation: &Rotation) -> Vec<String> {
    let locale = export.locale;
    let teams = rotation.teams.iter().map(TeamId::as_str).collect::<Vec<&str>>().join(", ");
    let days = weekdays(rotation);
    let mut assumptions: Vec<String> = Vec::new();
    if rotation.weekdays.is_empty() && days.len() < DAYS_A_WEEK {
        assumptions.push(locale.fill(words::ASSUMED_WEEKDAYS, &[("teams", &teams), ("days", &locale.weekdays(&days))]));
    }
    if takes_turns(rotation) {
        let (day, turn) = turns(rotation, export.today)[0];
        let team = &rotation.teams[turn];
        assumptions
            .push(locale.fill(words::ASSUMED_TURNS, &[("teams", &teams), ("team", team), ("date", &locale.date(day))]));
    } else if rotation.teams.len() > 1 {
        assumptions.push(locale.fill(words::UNKNOWN_ROTA, &[("teams", &teams)]));
    }
    assumptions
}

pub(super) fn last_day(today: Date) -> Date {
    today.saturating_add(Span::new().years(1))
}

pub(super) fn feed_date(day: Date) -> String {
    day.strftime("%Y%m%d").to_string()
}

/// Several teams with one shift work a day each in turn.
fn takes_turns(rotation: &Rotation) -> bool {
    rotation.teams.len() > 1 && rotation.shifts.len() == 1
}

/// Those that the schedule names, or else as many from Monday on as come nearest to its workdays. Never none.
fn weekdays(rotation: &Rotation) -> Vec<Weekday> {
    if !rotation.weekdays.is_empty() {
        return rotation.weekdays.clone();
    }
    let days_a_week = (rotation.workdays * DAYS_A_WEEK as f64 / DAYS_A_MONTH).round() as usize;
    Weekday::ALL[..days_a_week.clamp(1, DAYS_A_WEEK)].to_vec()
}

/// Each working day of the coming year, with the place of the team whose turn it is.
fn turns(rotation: &Rotation, today: Date) -> Vec<(Date, usize)> {
    let weekdays = weekdays(rotation);
    let is_worked = |day: &Date| weekdays.contains(&Weekday::ALL[day.weekday().to_monday_zero_offset() as usize]);
    let last_day = last_day(today.max(FIRST_MONDAY));
    let days = FIRST_MONDAY.series(Span::new().days(1)).take_while(|&day| day <= last_day).filter(is_worked);
    days.zip((0..rotation.teams.len()).cycle()).skip_while(|&(day, _)| day < today).collect()
}
