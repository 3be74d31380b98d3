//! Turn-by-turn directions in words.

use maud::{Markup, html};
use shuttleplan_model::{Metres, Step, Turn};

use crate::export::locale::Locale;
use crate::export::phrases::{Phrase, directions as words};

/// Asks for an arrow as a letter, since phones draw some as coloured pictures.
const AS_TEXT: char = '\u{fe0e}';

/// The steps of one leg, each with the distance to drive after its turn.
pub(super) fn list(locale: Locale, steps: &[Step]) -> Markup {
    let steps = worth_reading(steps);
    html! {
        @if !steps.is_empty() {
            ol.steps { @for step in &steps { (item(locale, step)) } }
        }
    }
}

/// A step that only goes on along the same street joins the one before. A leg of no length has no steps.
fn worth_reading(steps: &[Step]) -> Vec<Step> {
    let mut kept: Vec<Step> = Vec::new();
    for step in steps {
        match kept.last_mut() {
            Some(last) if step.turn == Turn::Straight && step.street == last.street => {
                last.metres = Metres(last.metres.get().saturating_add(step.metres.get()));
            }
            _ => kept.push(step.clone()),
        }
    }
    if kept.iter().all(|step| step.metres == Metres::ZERO) { Vec::new() } else { kept }
}

fn item(locale: Locale, step: &Step) -> Markup {
    let (arrow, action) = arrow_and_action(step.turn);
    let action = match step.exit {
        Some(exit) if step.turn == Turn::Roundabout => locale.fill(words::LEAVE_ROUNDABOUT, &[("exit", &exit)]),
        _ => locale.say(action).to_owned(),
    };
    let goes_on = matches!(step.turn, Turn::Depart | Turn::Straight | Turn::Ferry);
    let link = locale.say(if goes_on { words::ALONG } else { words::ONTO });
    let distance = locale.distance(step.metres.into());
    // A bare distance after a turn could be read as how far off the turn is.
    let onward = if goes_on { distance } else { locale.fill(words::THEN, &[("distance", &distance)]) };
    html! {
        li {
            i aria-hidden="true" { (arrow) (AS_TEXT) }
            span {
                (action) " "
                @if let Some(street) = &step.street { (link) " " b { (street) } " " }
                small { (onward) }
            }
        }
    }
}

fn arrow_and_action(turn: Turn) -> (char, Phrase) {
    match turn {
        Turn::Depart => ('↑', words::DEPART),
        Turn::Straight => ('↑', words::STRAIGHT),
        Turn::SlightLeft => ('↖', words::SLIGHT_LEFT),
        Turn::Left => ('←', words::LEFT),
        Turn::SharpLeft => ('↙', words::SHARP_LEFT),
        Turn::SlightRight => ('↗', words::SLIGHT_RIGHT),
        Turn::Right => ('→', words::RIGHT),
        Turn::SharpRight => ('↘', words::SHARP_RIGHT),
        Turn::UTurn => ('↶', words::U_TURN),
        Turn::KeepLeft => ('↖', words::KEEP_LEFT),
        Turn::KeepRight => ('↗', words::KEEP_RIGHT),
        Turn::Merge => ('↑', words::MERGE),
        Turn::Roundabout => ('○', words::ENTER_ROUNDABOUT),
        Turn::Ferry => ('≈', words::FERRY),
    }
}
