//! What was read from a list, and the questions that it leaves open.

use std::collections::HashSet;

use leptos::prelude::*;
use shuttleplan_model::Group;
use shuttleplan_model::api::{Answer, ListedAddress, OptionChange, Question, Remark, Roster};
use shuttleplan_model::present::{counted, grouped};

use super::draft::Draft;
use crate::widgets::{Bullets, FoldedNotice, Tone, sentence};

#[component]
pub(super) fn Findings() -> impl IntoView {
    let draft: Draft = expect_context();
    move || {
        let roster = draft.roster.get()?;
        let headline = match roster.obstacle.as_deref().filter(|_| roster.addresses.is_empty()) {
            Some(obstacle) => view! {
                <p class="notice bad" role="alert">
                    {sentence(obstacle)}
                </p>
            }
            .into_any(),
            None => view! { <h3 aria-live="polite">{totals(&roster)}</h3> }.into_any(),
        };
        let question = |question: &Question| view! { <QuestionCard question=question.clone() /> };
        let notice = |notice: &String| view! { <p class="notice">{notice.clone()}</p> };
        let bad_rows = describe_rows(&roster, &unreadable_rows(&roster));
        let left_out = (!bad_rows.is_empty()).then(|| {
            view! {
                <div class="notice warn">
                    <b>{format!("{} will be left out", counted(bad_rows.len(), "row"))}</b>
                    <Bullets lines=bad_rows />
                </div>
            }
        });
        let skipped = describe_rows(&roster, &roster.skipped_rows);
        Some(view! {
            {headline}
            {roster.questions.iter().map(question).collect_view()}
            {roster.notices.iter().map(notice).collect_view()}
            {left_out}
            <FoldedNotice
                tone=Tone::Plain
                title=format!("{} with no riders", counted(skipped.len(), "row"))
                lines=skipped
            />
        })
    }
}

fn totals(roster: &Roster) -> String {
    let placed: u64 = roster.groups.iter().map(Group::total_riders).sum();
    let waiting = roster.addresses.iter().filter(|listed| listed.lookup.is_none());
    let unplaced: u64 = waiting.map(|listed| u64::from(listed.riders)).sum();
    let riders = counted(placed + unplaced, "rider");
    let teams = counted(roster.teams.len().max(roster.listed_teams.len()).max(1), "team");
    match unplaced {
        0 => format!("{riders} at {}, in {teams}", counted(roster.groups.len(), "place")),
        _ if placed == 0 => format!("{riders} with addresses, in {teams}"),
        _ => format!("{riders} in {teams}, {} of them with only an address", grouped(unplaced as f64, 0)),
    }
}

/// The bad rows, but for those that the planner can still save as flagged rows or in the review of addresses.
fn unreadable_rows(roster: &Roster) -> Vec<Remark> {
    let is_unplaced = |listed: &&ListedAddress| listed.lookup.as_ref().is_none_or(|lookup| lookup.found.is_none());
    let unplaced = roster.addresses.iter().filter(is_unplaced).map(|listed| (&listed.sheet, listed.row));
    let flagged = roster.flagged_rows.iter().map(|flagged| (&flagged.sheet, flagged.row));
    let shown_elsewhere: HashSet<(&Option<String>, u32)> = unplaced.chain(flagged).collect();
    roster.bad_rows.iter().filter(|bad| !shown_elsewhere.contains(&(&bad.sheet, bad.row))).cloned().collect()
}

fn describe_rows(roster: &Roster, remarks: &[Remark]) -> Vec<String> {
    let describe =
        |remark: &Remark| format!("{}: {}", row_name(roster, remark.sheet.as_deref(), remark.row), remark.cause);
    remarks.iter().map(describe).collect()
}

/// The sheet is named only when several are read.
pub(super) fn row_name(roster: &Roster, sheet: Option<&str>, row: u32) -> String {
    match sheet.filter(|_| roster.chosen_sheets.len() > 1) {
        Some(sheet) => format!("{sheet}, row {row}"),
        None => format!("Row {row}"),
    }
}

#[component]
fn QuestionCard(question: Question) -> impl IntoView {
    let draft: Draft = expect_context();
    let answer = move |change: &OptionChange| draft.options.update(|options| options.apply(change));
    let button = move |(index, Answer { label, change }): (usize, Answer)| {
        view! {
            <button aria-pressed=(index == question.assumed).to_string() on:click=move |_| answer(&change)>
                {label}
            </button>
        }
    };
    view! {
        <div class="notice warn question">
            <p>
                <b>{question.text}</b>
            </p>
            <div class="row wrap">{question.answers.into_iter().enumerate().map(button).collect_view()}</div>
        </div>
    }
}
