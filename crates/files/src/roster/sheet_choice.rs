//! Chooses the sheets that hold the list. A workbook may also hold last year's, a summary and tables of codes.

use std::cmp::Reverse;
use std::collections::HashSet;

use shuttleplan_model::api::{Answer, Column, ImportOptions, OptionChange, Question, Roster};
use shuttleplan_model::{FaultCode, FaultPlace, InputError};
use shuttleplan_slices::{sort_by, sort_by_key};

use super::sheet::Sheet;
use super::table::Table;
use super::values::{LabelKind, ShiftLabel, team_named_by};
use super::vocabulary::{Phrase, Term};

const SAMPLE_ROWS: usize = 6;

/// More would not help a planner to choose.
const MAX_CHOICES: usize = 8;

pub(crate) struct ChosenSheets {
    /// Never empty.
    pub tables: Vec<Table>,
    pub unread: Vec<Table>,
}

/// Also describes the choice, and the first chosen sheet, in `roster`.
pub(crate) fn choose(
    mut sheets: Vec<Sheet>,
    options: &ImportOptions,
    roster: &mut Roster,
) -> Result<ChosenSheets, InputError> {
    roster.sheets = sheets.iter().filter_map(|sheet| sheet.name.clone()).collect();
    sheets.retain(|sheet| !sheet.rows.is_empty());
    let named = named_sheets(&sheets, options)?;
    let (chosen, unread) = match sheets.len() {
        0 => return Err(InputError::new(FaultCode::Missing, FaultPlace::Whole, "the file is empty")),
        1 => (sheets, Vec::new()),
        _ => {
            let all = sheets.into_iter().map(|sheet| Table::unprompted(sheet, options));
            let all = all.collect::<Result<Vec<Table>, InputError>>()?;
            let indices = if named.is_empty() { likeliest_sheets(&all, options, roster) } else { named };
            take_sheets(all, &indices)
        }
    };
    let mut tables: Vec<Table> = Vec::new();
    for sheet in chosen {
        let table = match tables.first() {
            Some(first) => Table::following(first, sheet, options)?,
            None => Table::new(sheet, options)?,
        };
        tables.push(table);
    }
    describe(&mut tables, roster);
    name_teams_after_sheets(&mut tables, options, roster);
    Ok(ChosenSheets { tables, unread })
}

/// The indices of the sheets that the planner asked for.
fn named_sheets(sheets: &[Sheet], options: &ImportOptions) -> Result<Vec<usize>, InputError> {
    let mut indices: Vec<usize> = Vec::new();
    for wanted in options.sheet.iter().chain(&options.sheets) {
        let is_wanted = |sheet: &Sheet| sheet.name.is_some() && sheet.title().to_lowercase() == wanted.to_lowercase();
        let Some(index) = sheets.iter().position(is_wanted) else {
            let names: Vec<&str> = sheets.iter().map(Sheet::title).collect();
            let cause = format!("there is no \"{wanted}\" with data; the file has: {}", names.join(", "));
            return Err(InputError::new(FaultCode::UnknownName, "sheet", cause));
        };
        if !indices.contains(&index) {
            indices.push(index);
        }
    }
    Ok(indices)
}

fn take_sheets(all: Vec<Table>, indices: &[usize]) -> (Vec<Sheet>, Vec<Table>) {
    let mut slots: Vec<Option<Table>> = all.into_iter().map(Some).collect();
    let chosen = indices.iter().filter_map(|&index| Some(slots[index].take()?.sheet)).collect();
    (chosen, slots.into_iter().flatten().collect())
}

/// The best sheet with those that continue it. Asks if others could be the list too.
fn likeliest_sheets(all: &[Table], options: &ImportOptions, roster: &mut Roster) -> Vec<usize> {
    let mut ranked: Vec<usize> = (0..all.len()).collect();
    sort_by_key(&mut ranked, |&index| {
        let table = &all[index];
        let has_named_columns =
            options.columns.iter().all(|(name, _)| name.parse::<u32>().is_ok() || table.has_column_named(name));
        Reverse((has_named_columns, has_places(table), is_current(table), tells_of_riders(table), table.data().len()))
    });
    let best = &all[ranked[0]];
    let mut chosen: Vec<usize> = vec![ranked[0]];
    let mut seen: HashSet<String> = row_keys(best);
    for &index in ranked[1..].iter().filter(|&&index| is_alike(best, &all[index])) {
        let keys = row_keys(&all[index]);
        // Sheets with the same riders are versions of one list, but each shift's sheet may have the same stops.
        let is_version = 2 * keys.intersection(&seen).count() >= keys.len();
        if !is_version || names_a_shift(best) && names_a_shift(&all[index]) {
            seen.extend(keys);
            chosen.push(index);
        }
    }
    sort_by(&mut chosen, Ord::cmp);
    let lists: Vec<usize> = ranked.into_iter().filter(|&index| has_places(&all[index])).collect();
    ask_which_sheets(all, &chosen, &lists, roster);
    chosen
}

fn has_places(table: &Table) -> bool {
    (table.has_positions() || table.has(Column::Address) || table.has(Column::Postcode)) && !table.data().is_empty()
}

fn is_current(table: &Table) -> bool {
    !table.sheet.is_hidden && !Phrase::value(table.sheet.title()).has(Term::NotCurrent)
}

/// A table of districts or of stops has places too, but says nothing of who rides.
fn tells_of_riders(table: &Table) -> bool {
    let is_named_for_people = Phrase::value(table.sheet.title()).has_any(&[Term::People, Term::Person]);
    let has_people = table
        .columns_with(Column::Person)
        .any(|column| Phrase::header(&table.headers()[column]).has_any(&[Term::Person, Term::FamilyName]));
    let has_details = [Column::Riders, Column::Status, Column::Rides].into_iter().any(|role| table.has(role));
    is_named_for_people || has_people || has_details || table.has_teams() || names_a_shift(table)
}

fn names_a_shift(table: &Table) -> bool {
    ShiftLabel::parse(table.sheet.title()).kind >= LabelKind::Time
}

/// Whether two current sheets give their riders and places in the same way.
fn is_alike(first: &Table, second: &Table) -> bool {
    let shape = |table: &Table| {
        let roles = [Column::Person, Column::Riders, Column::Team, Column::TeamRiders].map(|role| table.has(role));
        (roles, has_places(table), is_current(table), tells_of_riders(table))
    };
    let has_same_places = first.has_positions() == second.has_positions();
    let has_same_headers = first.headers() == second.headers() && is_current(second) && has_places(second);
    has_places(first) && is_current(first) && (has_same_headers || shape(first) == shape(second) && has_same_places)
}

/// What tells each row of a sheet from the rows of another.
fn row_keys(table: &Table) -> HashSet<String> {
    const PLACE: [Column; 5] =
        [Column::Latitude, Column::Longitude, Column::Position, Column::Address, Column::Postcode];
    let roles: &[Column] = if table.has(Column::Person) { &[Column::Person] } else { &PLACE };
    let key = |row| roles.iter().flat_map(|&role| table.values(row, role)).collect::<Vec<&str>>().join("\t");
    table.data().iter().map(key).filter(|key| !key.is_empty()).collect()
}

/// `lists` are the sheets that have places, the likeliest first.
fn ask_which_sheets(all: &[Table], chosen: &[usize], lists: &[usize], roster: &mut Roster) {
    let is_one_sheet_a_shift = chosen.iter().all(|&index| names_a_shift(&all[index]));
    if lists.len() < 2 || is_one_sheet_a_shift && lists.len() == chosen.len() {
        return;
    }
    let mut choices: Vec<Vec<usize>> = vec![chosen.to_vec()];
    choices.extend(lists.iter().take(MAX_CHOICES).map(|&index| vec![index]).filter(|alone| alone != chosen));
    if lists.len() > chosen.len() {
        choices.push((0..all.len()).filter(|index| lists.contains(index)).collect());
    }
    let answer = |indices: Vec<usize>| {
        let names: Vec<String> = indices.iter().map(|&index| all[index].sheet.title().to_owned()).collect();
        let label = match indices[..] {
            [index] if all[index].sheet.is_hidden => format!("{}, which is hidden", names.concat()),
            [_] => names.concat(),
            _ => format!("{} together", names.join(", ")),
        };
        Answer { label, change: OptionChange::Sheets(names) }
    };
    let answers = choices.into_iter().map(answer).collect();
    roster.questions.push(Question { text: "Which sheets hold the list?".to_owned(), answers, assumed: 0 });
}

fn describe(tables: &mut [Table], roster: &mut Roster) {
    roster.chosen_sheets = tables.iter().filter_map(|table| table.sheet.name.clone()).collect();
    let Some((first, others)) = tables.split_first_mut() else { return };
    roster.sheet.clone_from(&first.sheet.name);
    roster.header_row = first.header_row();
    roster.headers = first.headers().to_vec();
    roster.columns.clone_from(&first.roles);
    roster.sample = first.data().iter().take(SAMPLE_ROWS).map(|row| row.cells.clone()).collect();
    roster.questions.append(&mut first.questions);
    roster.notices.append(&mut first.notices);
    for table in others.iter().filter(|table| table.headers() != first.headers() || table.roles != first.roles) {
        let role_of = |(column, role): (usize, &Column)| {
            format!("\"{}\": {}", table.column_name(column), role.label().to_lowercase())
        };
        let roles: Vec<String> = table.roles.iter().enumerate().map(role_of).collect();
        roster.notices.push(format!("The columns of sheet {} differ. {}.", table.sheet.title(), roles.join("; ")));
    }
}

fn name_teams_after_sheets(tables: &mut [Table], options: &ImportOptions, roster: &mut Roster) {
    let is_several = tables.len() > 1;
    let has_team_columns = tables.iter().any(Table::has_teams);
    let mut teamless: Vec<&mut Table> = tables.iter_mut().filter(|table| !table.has_teams()).collect();
    let least_kind = teamless.iter().map(|table| ShiftLabel::parse(table.sheet.title()).kind).min();
    let Some(least_kind) = least_kind.filter(|_| is_several || options.team_per_sheet.is_some()) else { return };
    // "Sheet1" and "Sheet2" are of the kind `Other`. Bare numbers may be pages or weeks.
    let are_numbers = teamless.iter().all(|table| table.sheet.title().parse::<u32>().is_ok());
    let is_likely = least_kind >= LabelKind::Code && !are_numbers;
    if options.team_per_sheet.unwrap_or(is_likely) {
        for table in &mut teamless {
            table.team = table.sheet.name.as_deref().map(team_named_by);
        }
        roster.notices.push("Each sheet with no team column was read as one team.".to_owned());
    }
    if options.team_per_sheet.is_none() && (least_kind < LabelKind::Time || has_team_columns) {
        let answer = |label: &str, is_team: bool| Answer {
            label: label.to_owned(),
            change: OptionChange::TeamPerSheet(is_team),
        };
        let answers = vec![answer("Yes, each travels at its own time", true), answer("No", false)];
        let text = "Is each sheet one team or shift?".to_owned();
        roster.questions.push(Question { text, answers, assumed: usize::from(!is_likely) });
    }
}
