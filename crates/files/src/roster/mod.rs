//! Reads a staff list as people save one.
//!
//! The steps, each in its own module:
//! 1. `formats` turns the file into sheets of text.
//! 2. `sheet_choice` picks the sheets to read. `header` and `columns` say what is where in each, as a `Table`.
//! 3. `entries` reads each row, with its `location` and its `row_flags`. `teams` says who travels together.
//! 4. `flags` decides which rows belong in the plan.
//! 5. The caller looks up the addresses. `outcomes` reports each row that is left out.
//! 6. `groups` makes one group of the rows at each point, and `schedule` turns the teams' hours into rotas.

mod columns;
mod entries;
mod flags;
mod formats;
mod groups;
mod header;
mod list_table;
mod location;
mod non_entries;
mod numbering;
mod outcomes;
mod row_flags;
mod row_id;
mod row_patterns;
mod schedule;
mod sheet;
mod sheet_choice;
mod standing;
mod table;
mod team_source;
mod teams;
mod values;
mod vocabulary;
mod wording;

use shuttleplan_model::api::{Address, AddressLookup, ImportOptions, Roster};
use shuttleplan_model::{FaultPlace, InputError, Point};

use self::entries::Entry;
use self::flags::Choices;
use self::formats::FileReader;
pub use self::list_table::{ListTable, TableRow};
use self::location::Locator;
use self::table::Table;
use self::teams::Team;

pub const MAX_FILE_BYTES: usize = 64 << 20;

/// A list to fill in. The byte-order mark makes Excel read it as UTF-8.
pub const ROSTER_TEMPLATE: &str = "\u{feff}Employee,Stop,Latitude,Longitude,Team\r\n\
    Badge 1001,Casino,43.740020,7.426990,A\r\n\
    Badge 1002,Casino,43.740020,7.426990,B\r\n\
    Badge 1003,,43.744500,7.431400,A\r\n";

/// A list that has been read, and whose addresses are still to be looked up.
pub struct StaffList {
    tables: Vec<Table>,
    workplace: Option<Point>,
    entries: Vec<Entry>,
    teams: Vec<Team>,
    choices: Choices,
    /// All that is known before the addresses are.
    roster: Roster,
}

impl StaffList {
    /// Fails only if the file can't be opened as a table. Anything less is in the roster, so that it can be put right.
    /// The file's name serves only for advice, and may be empty.
    pub fn read(bytes: &[u8], file_name: &str, options: &ImportOptions) -> Result<StaffList, InputError> {
        check_request(bytes, options)?;
        let mut roster = Roster::default();
        let encoding = options.encoding.as_deref();
        let sheets = FileReader { file_name, encoding, notices: &mut roster.notices }.read(bytes)?;
        let chosen = sheet_choice::choose(sheets, options, &mut roster)?;
        let locator = Locator::new(&chosen.tables, &chosen.unread, options);
        let mut entries = entries::read(&chosen.tables, &locator, &mut roster);
        let teams = teams::name_teams(&mut entries, options, &mut roster);
        let choices = Choices::new(options, &entries, &mut roster);
        flags::flag_repeats(&mut entries, &choices);
        Ok(StaffList { tables: chosen.tables, workplace: options.workplace, entries, teams, choices, roster })
    }

    /// The addresses of the rows that ride and have no usable position.
    pub fn addresses(&self) -> Vec<Address> {
        self.entries.iter().filter_map(|entry| self.choices.address_to_find(entry)).cloned().collect()
    }

    /// Every row under the header, whether or not it rides or has a position.
    pub fn table(&self) -> ListTable {
        ListTable::new(&self.tables)
    }

    /// `lookups` has one for each of [`StaffList::addresses`], in their order, or is `None` for want of a map.
    pub fn into_roster(mut self, lookups: Option<Vec<AddressLookup>>) -> Roster {
        outcomes::place_addresses(&mut self.entries, lookups, &self.choices, &mut self.roster);
        flags::flag_places(&mut self.entries, self.workplace, &self.roster.addresses);
        let riding = outcomes::sort_out(&self.entries, &self.choices, &mut self.roster);
        let gathered = if riding.is_empty() {
            Err(outcomes::why_nobody_rides(&self.tables, &self.entries, &mut self.roster))
        } else {
            groups::gather(&riding, &mut self.roster)
        };
        self.roster.obstacle = gathered.err();
        schedule::suggest(&self.teams, &mut self.roster);
        self.roster
    }
}

/// Reads a list without looking up its addresses.
pub fn read_roster(bytes: &[u8], options: &ImportOptions) -> Result<Roster, InputError> {
    Ok(StaffList::read(bytes, "", options)?.into_roster(None))
}

fn check_request(bytes: &[u8], options: &ImportOptions) -> Result<(), InputError> {
    if bytes.len() > MAX_FILE_BYTES {
        let cause = format!("the file is larger than {} MB", MAX_FILE_BYTES >> 20);
        return Err(InputError::out_of_range(FaultPlace::Whole, cause));
    }
    for (field, point) in [("workplace", options.workplace), ("near", options.near)] {
        if point.is_some_and(|point| !point.is_on_earth()) {
            let cause = "its latitude must be within ±90 and its longitude within ±180";
            return Err(InputError::out_of_range(field, cause));
        }
    }
    Ok(())
}
