//! Finds the columns that say when people work: their hours, or a start and an end, and their days.

use shuttleplan_model::api::Column;

use super::guess::Guess;
use super::profile::{Profile, VALUES_JUDGED};
use crate::roster::values::{
    DateRange, HOUR, StatedDays, crew_code, minutes_between, shift_times, time_of_day, without_dates,
};
use crate::roster::vocabulary::Term;
use crate::roster::vocabulary::day_words::{DAY_OFF_WORDS, is_among};

/// Whole headers that name a start or an end only over times. Elsewhere they are common words.
const START_TITLES: &str = "in de das desde";
const END_TITLES: &str = "out to till a as ate hasta departure leaves";

/// What a header over the hours of work may say: "Employee's shift start time".
const ABOUT_HOURS: [Term; 6] = [Term::Time, Term::Start, Term::End, Term::Shift, Term::Work, Term::Person];

pub(super) fn is_about_working_hours(profile: &Profile) -> bool {
    profile.header.is_only(&ABOUT_HOURS) && profile.header.has_any(&[Term::Time, Term::Start, Term::End])
}

/// Whether a column plainly has the hours of shifts, or their starts.
pub(super) fn has_shift_times(guess: &Guess, profile: &Profile) -> bool {
    // "Hours" of `7.50` are an amount, so a time with a dot counts only under a header that names a start.
    let has_times = profile.mostly(&|text| shift_times(text).is_some())
        && (profile.header.has(Term::Start) || !profile.is_numeric());
    let is_start_of_pair = is_start(profile) && end_column(guess, profile).is_some();
    // Under a bare "Start", a date and a time may be when someone was hired.
    let has_moments = is_about_working_hours(profile)
        && profile.header.has_any(&[Term::Shift, Term::Time])
        && profile.mostly(&|text| without_dates(text) != text)
        && has_times_of_day(profile);
    is_about_working_hours(profile) && has_times || is_start_of_pair || has_moments
}

/// Whether a column's header says nothing plain, but it and the next have times that lie a shift apart.
pub(super) fn may_have_starts(guess: &Guess, profile: &Profile) -> bool {
    let is_open =
        |profile: &Profile| has_times_in_text(profile) && !has_ranges(profile) && !is_about_other_times(profile);
    let next = guess.profiles.get(profile.index + 1);
    is_open(profile) && next.is_some_and(|next| is_open(next) && are_a_shift_apart(guess, profile, next))
}

/// Such as those of a pick-up, of another day or of a record's last change.
fn is_about_other_times(profile: &Profile) -> bool {
    const TERMS: [Term; 6] =
        [Term::Weekday, Term::Stop, Term::Home, Term::Transport, Term::Elsewhere, Term::SomeoneElse];
    profile.header.has_any(&TERMS)
}

fn list_has_times(guess: &Guess) -> bool {
    let states_times = |profile: &Profile| {
        let is_titled = profile.header.has_any(&[Term::Shift, Term::Team]);
        has_shift_times(guess, profile)
            || profile.share(&is_whole_shift) > 0.0
            || is_titled && has_times_in_text(profile)
    };
    guess.profiles.iter().any(states_times)
}

/// Days are read only in a list that has times, where a column of them is not the team's.
pub(super) fn assign_days(guess: &mut Guess) {
    let candidates = guess.free(&has_only_days);
    if !candidates.is_empty() && list_has_times(guess) {
        for profile in candidates {
            guess.assign(profile, Column::Workdays);
        }
    }
}

/// Whether a column names crews with their days, as `12x36 A` does, in a list that has their hours too.
pub(super) fn has_crews_with_days(guess: &Guess, profile: &Profile) -> bool {
    let is_crew_with_days = |text: &str| StatedDays::parse(text).days.is_some() && crew_code(text).is_some();
    profile.mostly(&is_crew_with_days) && list_has_times(guess)
}

/// Comes after the team column is chosen, which may have the times itself.
pub(super) fn assign_times(guess: &mut Guess) {
    if let Some(team) = guess.column_with(Column::Team)
        && !has_shift_times(guess, team)
        && !has_times_in_text(team)
        && let Some(times) = guess.free(&|profile| has_times_of(guess, team, profile)).first()
    {
        guess.assign(times, Column::ShiftTimes);
    }
    let starts = guess.column_with(Column::ShiftTimes).or(guess.column_with(Column::Team));
    if let Some(end) = starts.and_then(|starts| end_column(guess, starts)) {
        guess.assign(end, Column::ShiftEnd);
    }
}

/// Whether a column beside the team's has the hours that each row works.
fn has_times_of(guess: &Guess, team: &Profile, profile: &Profile) -> bool {
    let header = &profile.header;
    if header.has(Term::End) || is_about_other_times(profile) {
        return false;
    }
    // A bare "Time" that differs within a team is that of a pick-up.
    let is_of_shift = header.has_any(&[Term::Start, Term::Shift, Term::Work]) || is_start(profile);
    let follows_teams = profile.distinct.len() <= team.distinct.len() && !guess.has(Column::Route);
    let has_starts = has_shift_times(guess, profile) || header.is_only(&[Term::Shift]) && has_times_in_text(profile);
    let is_plain = header.is_only(&ABOUT_HOURS) || header.has(Term::Shift);
    // Crews may have "Rotating" in place of hours. Under another header, `10-20` may be any range.
    let has_hours = if is_plain {
        profile.share(&is_whole_shift) > 0.0
    } else {
        !header.has(Term::Unrelated) && profile.mostly(&|text| is_whole_shift(text) && text.contains([':', 'h']))
    };
    has_hours || has_starts && is_of_shift || (has_starts || may_have_starts(guess, profile)) && follows_teams
}

/// A break is shorter.
fn is_whole_shift(text: &str) -> bool {
    let length = shift_times(&without_dates(text)).and_then(|times| Some(minutes_between(times.start, times.end?)));
    length.is_some_and(|minutes| minutes >= 4 * HOUR)
}

/// The last such column, since those before it are the starts of breaks.
fn end_column<'a>(guess: &Guess<'a>, starts: &Profile) -> Option<&'a Profile<'a>> {
    if has_ranges(starts) || !has_times_of_day(starts) {
        return None;
    }
    let is_end = |profile: &Profile| {
        // "Shift stop" is no place.
        let is_stop_time = [Term::Shift, Term::Stop].iter().all(|&term| profile.header.has(term));
        let is_named = profile.header.has(Term::End) && is_about_working_hours(profile) || is_stop_time;
        let follows = profile.index == starts.index + 1
            && (has_title_among(profile, END_TITLES) || may_have_starts(guess, starts));
        (is_named || follows) && has_times_of_day(profile)
    };
    let end = guess.free(&is_end).pop()?;
    // Teams may be numbered, and "In" and "Out" may count people.
    (has_times_in_text(starts) || is_start(starts) && are_a_shift_apart(guess, starts, end)).then_some(end)
}

/// Whether a column of dates and times has the ends of shifts, and not the days on which people left.
pub(super) fn has_ends_of_shifts(guess: &Guess, profile: &Profile) -> bool {
    guess.profiles.iter().any(|starts| is_start(starts) && are_a_shift_apart(guess, starts, profile))
}

fn are_a_shift_apart(guess: &Guess, starts: &Profile, ends: &Profile) -> bool {
    let verdicts = guess.rows.iter().filter_map(|row| is_a_shift(row.cell(starts.index), row.cell(ends.index)));
    let verdicts: Vec<bool> = verdicts.take(VALUES_JUDGED).collect();
    let shifts = verdicts.iter().filter(|&&is_shift| is_shift).count();
    shifts > 0 && 4 * shifts >= 3 * verdicts.len()
}

/// `None` unless both cells have a time.
fn is_a_shift(start: &str, end: &str) -> Option<bool> {
    let minutes = minutes_between(time_of_day(start)?, time_of_day(end)?);
    let are_days_apart = match (DateRange::parse(start), DateRange::parse(end)) {
        (Some(start), Some(end)) => start.latest.tomorrow().is_ok_and(|next_day| next_day < end.earliest),
        _ => false,
    };
    Some((6 * HOUR..=12 * HOUR).contains(&minutes) && !are_days_apart)
}

fn is_start(profile: &Profile) -> bool {
    profile.header.has(Term::Start) && is_about_working_hours(profile) || has_title_among(profile, START_TITLES)
}

fn has_title_among(profile: &Profile, titles: &str) -> bool {
    matches!(&profile.header.words[..], [word] if is_among(&word.text, titles))
}

pub(super) fn has_times_in_text(profile: &Profile) -> bool {
    profile.mostly(&|text| shift_times(text).is_some())
}

fn has_ranges(profile: &Profile) -> bool {
    profile.mostly(&|text| shift_times(&without_dates(text)).is_some_and(|times| times.end.is_some()))
}

/// A column of bare dates reads as midnights, and is not one.
fn has_times_of_day(profile: &Profile) -> bool {
    let is_after_midnight = |text: &str| time_of_day(text).is_some_and(|time| time.minutes() > 0);
    let has_only_dates =
        profile.mostly(&|text| without_dates(text) != text) && profile.share(&is_after_midnight) == 0.0;
    profile.mostly(&|text| time_of_day(text).is_some()) && !has_only_dates
}

fn has_only_days(profile: &Profile) -> bool {
    let header = &profile.header;
    let is_about_days_off = header.words.iter().any(|word| is_among(&word.text, DAY_OFF_WORDS));
    let is_about_other_things = header.has_any(&[Term::Name, Term::Date, Term::Home, Term::OptOut, Term::Unrelated]);
    let is_days = |text: &str| {
        let stated = StatedDays::parse(text);
        (stated.days.is_some() || stated.says_rotating) && crew_code(text).is_none()
    };
    // "Fixed" beside "Rotating" says nothing of days, so half of the values are enough.
    let has_times = profile.share(&|text| shift_times(text).is_some()) > 0.0;
    !is_about_days_off && !is_about_other_things && !has_times && profile.mostly(&is_days)
}
