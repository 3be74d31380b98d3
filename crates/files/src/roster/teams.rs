//! Makes one team of the many ways in which a list spells it.

use std::collections::{HashMap, HashSet};

use shuttleplan_model::Scenario;
use shuttleplan_model::api::{ListedTeam, ShiftTimes};

use super::entries::Entry;
use super::values::{LabelKind, ShiftLabel, is_placeholder, number, tidy};

/// The team of a list that names none.
const ONLY_TEAM: &str = "A";

/// With more spellings than this the column is the wrong one, and comparing each with each would take long.
const MAX_COMPARED: usize = 10 * Scenario::MAX_TEAMS;

/// Spellings that differ only in case, accents, language or words such as "Shift".
struct Variant {
    label: ShiftLabel,
    spellings: Vec<String>,
}

/// Replaces each entry's spelling by its team's name. `renamed` has the planner's own pairs of those.
pub(crate) fn name_teams(
    entries: &mut [Entry],
    renamed: &[(String, String)],
    notices: &mut Vec<String>,
) -> Vec<ListedTeam> {
    let mut spellings = spellings(entries);
    let mut renamed: Vec<(String, String)> = renamed.iter().map(|(from, to)| (tidy(from), tidy(to))).collect();
    renamed.retain(|(spelling, team)| {
        let index = spellings.iter().position(|listed| listed == spelling).filter(|_| !team.is_empty());
        if index.is_none() {
            notices
                .push(format!("No row has the team \"{spelling}\", or it was given no name, so it was not renamed."));
        }
        index.map(|index| spellings.remove(index)).is_some()
    });
    spellings.retain(|spelling| !is_placeholder(spelling));
    let mut teams = merge(variants(spellings));
    for (spelling, name) in renamed {
        match teams.iter_mut().find(|team| team.name == name || team.spellings.contains(&name)) {
            Some(team) => team.spellings.push(spelling),
            None => teams.push(ListedTeam { times: ShiftLabel::parse(&name).times, name, spellings: vec![spelling] }),
        }
    }
    apply(entries, &teams);
    teams.sort_by_key(|team| team.name.to_lowercase());
    teams
}

/// Each once, in the order of the rows.
fn spellings(entries: &[Entry]) -> Vec<String> {
    let mut seen: HashSet<&String> = HashSet::new();
    let all = entries.iter().flat_map(|entry| &entry.riders).map(|(spelling, _)| spelling);
    all.filter(|spelling| seen.insert(spelling)).cloned().collect()
}

fn variants(spellings: Vec<String>) -> Vec<Variant> {
    let mut variants: Vec<Variant> = Vec::new();
    let mut indices: HashMap<(String, Option<String>), usize> = HashMap::new();
    for spelling in spellings {
        let mut label = ShiftLabel::parse(&spelling);
        if label.key.is_empty() && label.times.is_none() {
            label.key = spelling.to_lowercase();
        }
        let identity = (label.key.clone(), label.times.map(|times| times.to_string()));
        let index = *indices.entry(identity).or_insert(variants.len());
        if index == variants.len() {
            variants.push(Variant { label, spellings: Vec::new() });
        }
        variants[index].spellings.push(spelling);
    }
    variants
}

/// Joins each variant to the one that it is short for, if there is exactly one.
fn merge(variants: Vec<Variant>) -> Vec<ListedTeam> {
    let labels: Vec<&ShiftLabel> = variants.iter().map(|variant| &variant.label).collect();
    let targets = if labels.len() <= MAX_COMPARED { targets(&labels) } else { (0..labels.len()).collect() };
    let mut teams: Vec<ListedTeam> = variants.iter().map(team_of).collect();
    for (index, &target) in targets.iter().enumerate().filter(|&(index, &target)| index != target) {
        let spellings = std::mem::take(&mut teams[index].spellings);
        teams[target].spellings.extend(spellings);
    }
    teams.retain(|team| !team.spellings.is_empty());
    teams
}

/// For each label, the index of the label whose team it belongs to.
fn targets(labels: &[&ShiftLabel]) -> Vec<usize> {
    let fuller = |label: &ShiftLabel, is_short_for: fn(&ShiftLabel, &ShiftLabel) -> bool| -> Vec<usize> {
        (0..labels.len()).filter(|&other| labels[other] != label && is_short_for(label, labels[other])).collect()
    };
    // In a list with the teams A, B and Afternoon, the A is no initial.
    let mut letters = labels.iter().filter(|label| is_letter(label));
    let has_initials = letters.all(|letter| !fuller(letter, is_initial_of).is_empty());
    let is_short_for = if has_initials { is_initial_or_short_for } else { is_short_for };
    let target = |index: usize| {
        let candidates = fuller(labels[index], is_short_for);
        // "06:00" is short for both "06:00-14:00" and "Morning 06:00-14:00", which are one team.
        let fullest = candidates.into_iter().filter(|&other| fuller(labels[other], is_short_for).is_empty());
        match fullest.collect::<Vec<usize>>()[..] {
            [only] => only,
            _ => index,
        }
    };
    (0..labels.len()).map(target).collect()
}

fn is_letter(label: &ShiftLabel) -> bool {
    label.key.len() == 1 && label.times.is_none() && label.key.starts_with(char::is_alphabetic)
}

fn is_initial_of(short: &ShiftLabel, full: &ShiftLabel) -> bool {
    is_letter(short) && full.kind == LabelKind::Shift && full.key.len() > 1 && full.written.starts_with(&short.key)
}

fn is_initial_or_short_for(short: &ShiftLabel, full: &ShiftLabel) -> bool {
    is_initial_of(short, full) || is_short_for(short, full)
}

/// Whether `short` says nothing that `full` does not, or is a slip for it.
fn is_short_for(short: &ShiftLabel, full: &ShiftLabel) -> bool {
    let has_its_times = match (short.times, full.times) {
        (Some(ShiftTimes { start, end: None }), Some(times)) => start == times.start,
        (Some(_), _) => short.times == full.times,
        (None, _) => true,
    };
    has_its_times && (short.key.is_empty() || short.key == full.key || is_slip_for(short, full))
}

/// "Nigth" or "Noct." for a shift's name. Names that are not known may differ by one letter on purpose.
fn is_slip_for(short: &ShiftLabel, full: &ShiftLabel) -> bool {
    const SHORTEST_ABBREVIATION: usize = 3;
    const SHORTEST_MISSPELT: usize = 4;
    let is_plain_word = |label: &ShiftLabel| label.written.chars().all(char::is_alphabetic);
    if short.kind != LabelKind::Other || full.kind < LabelKind::Office || !is_plain_word(short) || !is_plain_word(full)
    {
        return false;
    }
    let is_abbreviation = short.written.len() >= SHORTEST_ABBREVIATION && full.written.starts_with(&short.written);
    is_abbreviation
        || short.written.len() >= SHORTEST_MISSPELT && strsim::osa_distance(&short.written, &full.written) == 1
}

/// The team is named as it is first spelt. Bare times that are spelt in several ways are written in the usual one.
fn team_of(variant: &Variant) -> ListedTeam {
    let first = &variant.spellings[0];
    let is_untidy = variant.spellings.len() > 1 || number(first).is_some_and(|value| value < 1.0);
    let name = match variant.label.times {
        Some(times) if variant.label.key.is_empty() && is_untidy => times.to_string(),
        _ => first.clone(),
    };
    ListedTeam { name, spellings: variant.spellings.clone(), times: variant.label.times }
}

fn apply(entries: &mut [Entry], teams: &[ListedTeam]) {
    let names: HashMap<&str, &str> = teams
        .iter()
        .flat_map(|team| team.spellings.iter().map(|spelling| (spelling.as_str(), team.name.as_str())))
        .collect();
    for entry in entries {
        for (team, _) in &mut entry.riders {
            match names.get(team.as_str()) {
                Some(name) => (*name).clone_into(team),
                None if teams.is_empty() => ONLY_TEAM.clone_into(team),
                None => {
                    let written = if team.is_empty() { String::new() } else { format!(" (\"{team}\")") };
                    entry.fault.get_or_insert(format!("it has no team{written}, though other rows do"));
                }
            }
        }
    }
}
