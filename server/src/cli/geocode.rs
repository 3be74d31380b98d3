//! `geocode`.

use std::path::PathBuf;

use clap::Args;
use shuttleplan_files::{ListTable, TableRow, geocoded_csv};
use shuttleplan_model::api::{Address, AddressLookup};

use super::addresses::{AddressOptions, not_found_cause, report_if_doubtful, report_totals};
use super::exit_status::ExitStatus;
use super::io::{self, Output, print_notes, print_stderr};
use super::list::{ListOptions, open_list};
use super::list_report;
use super::options::RoadOptions;
use crate::failure::{Failure, Result};
use crate::work::Engine;

#[derive(Args)]
pub(super) struct Geocode {
    /// A list with addresses, in any form that `import` reads
    file: PathBuf,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    addresses: AddressOptions,
    #[command(flatten)]
    list: ListOptions,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Geocode {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let source = self.roads.source()?;
        if source.map.is_none() {
            return Err(Failure::input("--map", "addresses are looked up in a map; give an .osm.pbf file, or auto"));
        }
        self.output.check()?;
        let settings = self.addresses.read()?;
        let table = self.read_table()?;

        let engine = Engine::for_command(&source).await?;
        let geocoder = settings.required_geocoder(&source, &engine).await?;
        let addresses: Vec<Address> = table.rows.iter().map(|row| row.address.clone().unwrap_or_default()).collect();
        let lookups = geocoder.look_up(addresses, settings.near, settings.corrections).await?;

        report(&table, &lookups);
        let csv = geocoded_csv(&table, &lookups).map_err(|_| Failure::bug("the CSV could not be written"))?;
        self.output.write(&csv)?;
        Ok(ExitStatus::partial_if(lookups.iter().any(|lookup| lookup.found.is_none())))
    }

    fn read_table(&self) -> Result<ListTable> {
        let list = open_list(&self.file, &io::read(&self.file)?, &self.list.options(None))?;
        let table = list.table();
        let roster = list.into_roster(None);
        list_report::print_columns(&roster);
        print_notes(&roster.notices);
        if table.rows.iter().all(|row| row.address.is_none()) {
            let cause = "no row has an address; if a column of addresses was missed, name it with --address COLUMN";
            return Err(Failure::input(self.file.display().to_string(), cause));
        }
        Ok(table)
    }
}

fn report(table: &ListTable, lookups: &[AddressLookup]) {
    let has_several_sheets = table.rows.iter().any(|row| row.sheet != table.rows[0].sheet);
    let line = |row: &TableRow| match &row.sheet {
        Some(sheet) if has_several_sheets => format!("line {} of {sheet}", row.row),
        _ => format!("line {}", row.row),
    };
    for (row, lookup) in table.rows.iter().zip(lookups) {
        match (&row.address, &lookup.found) {
            (Some(address), Some(_)) => report_if_doubtful(&line(row), address, lookup),
            (Some(address), None) => {
                print_stderr(format!(
                    "{} has no position: \"{address}\" was not found: {}",
                    line(row),
                    not_found_cause(lookup)
                ));
            }
            (None, _) => print_stderr(format!("{} has no position: it has no address", line(row))),
        }
    }
    report_totals(&lookups.iter().collect::<Vec<&AddressLookup>>());
}
