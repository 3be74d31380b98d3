//! The command line. Results go to standard output or `-o FILE`; progress and warnings to standard error.

mod addresses;
mod backup;
mod check;
mod close;
mod compare;
mod doctor;
mod exit_status;
mod export;
mod express;
mod freeze;
mod generate;
mod geocode;
mod import;
mod io;
mod list;
mod list_report;
mod merge;
mod model;
mod moves;
mod options;
mod price;
mod prize_path;
mod progress;
mod serve;
mod setup;
mod signals;
mod solve;
mod stops;
mod summary;
mod what_if;

use std::process::ExitCode;
use std::time::Duration;

use clap::{CommandFactory, Parser, Subcommand};

use self::exit_status::ExitStatus;
use self::io::{Output, print_stderr};
use crate::failure::{Failure, Result};

#[derive(Parser)]
#[command(name = "shuttleplan", version, about, after_help = EXIT_STATUSES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXIT_STATUSES: &str = "Exit status: 0 done; 1 it could not be done, or a check failed; \
                             2 bad arguments or a bad file; 3 a result was written, but riders or rows were left out.";

/// How long tasks get to end when a command is done: enough to stop a local OSRM, but not to finish a search.
const SHUTDOWN_TIME: Duration = Duration::from_secs(1);

#[derive(Subcommand)]
enum Command {
    /// Serve the planner's page and the HTTP API
    Serve(serve::Serve),
    /// Plan a scenario. Ctrl-C writes the best plan so far
    Solve(solve::Solve),
    /// Plan a scenario at each level from strictly radial to cheapest
    Sweep(solve::Sweep),
    /// Plan a scenario with one shift earlier and later, and list what each time saves
    WhatIf(what_if::WhatIf),
    /// Check a plan against every rule, and its stated cost
    Check(check::Check),
    /// Price and check a plan edited by hand, or a list of the routes run today
    Price(price::Price),
    /// Compare two plans, and list who changes vehicle or times
    Compare(compare::Compare),
    /// Write a plan for drivers, riders and other programs
    Export(export::Export),
    /// Make a scenario from a staff list
    Import(import::Import),
    /// Look up a list's addresses on this machine, and write it as CSV with their positions
    Geocode(geocode::Geocode),
    /// Gather a scenario's homes into stops within a walking limit
    Stops(stops::Stops),
    /// Close streets to all vehicles in a scenario, or open them again
    Close(close::Close),
    /// Merge the groups that wait at one point, so that a vehicle halts there once
    Merge(merge::Merge),
    /// Rewrite a scenario with its travel times as a matrix
    Freeze(freeze::Freeze),
    /// Generate a scenario as the thesis does, or its whole design of 432
    Generate(generate::Generate),
    /// Write a scenario's integer model as an LP or MPS file
    Model(model::Model),
    /// Find the single line to the workplace that best trades time for riders
    Express(express::Express),
    /// Solve the prize-collecting path problem on a graph
    PrizePath(prize_path::PrizePath),
    /// Generate a graph for prize-path
    PrizeGraph(prize_path::PrizeGraph),
    /// Fetch OSRM and the example map, unless they are there
    Setup(setup::Setup),
    /// Say what this machine has for real roads, and try it
    Doctor(doctor::Doctor),
    /// Copy the database, even while the server runs
    Backup(backup::Backup),
    /// Print the OpenAPI document of the HTTP API
    Openapi,
    /// Print completions for a shell
    Completions { shell: clap_complete::Shell },
}

pub(crate) fn main() -> ExitCode {
    let command = Cli::parse().command;
    start_log(matches!(command, Command::Serve(_)));
    match run_in_runtime(command) {
        Ok(status) => status.into(),
        Err(failure) => {
            for line in failure.to_string().lines() {
                print_stderr(format!("error: {line}"));
            }
            ExitStatus::of(&failure).into()
        }
    }
}

/// Only a server's log has times and levels.
fn start_log(is_server: bool) {
    let log =
        tracing_subscriber::fmt().with_writer(std::io::stderr).with_target(false).with_max_level(tracing::Level::INFO);
    if is_server {
        log.init();
    } else {
        log.without_time().with_level(false).init();
    }
}

fn run_in_runtime(command: Command) -> Result<ExitStatus> {
    let runtime = tokio::runtime::Runtime::new().map_err(|error| Failure::System(error.to_string()))?;
    let result = runtime.block_on(command.run());
    runtime.shutdown_timeout(SHUTDOWN_TIME);
    result
}

impl Command {
    async fn run(self) -> Result<ExitStatus> {
        match self {
            Command::Serve(command) => command.run().await,
            Command::Solve(command) => command.run().await,
            Command::Sweep(command) => command.run().await,
            Command::WhatIf(command) => command.run().await,
            Command::Check(command) => command.run().await,
            Command::Price(command) => command.run().await,
            Command::Compare(command) => command.run().await,
            Command::Export(command) => command.run().await,
            Command::Import(command) => command.run().await,
            Command::Geocode(command) => command.run().await,
            Command::Stops(command) => command.run().await,
            Command::Close(command) => command.run().await,
            Command::Merge(command) => command.run(),
            Command::Freeze(command) => command.run().await,
            Command::Generate(command) => command.run().await,
            Command::Model(command) => command.run().await,
            Command::Express(command) => command.run().await,
            Command::PrizePath(command) => command.run(),
            Command::PrizeGraph(command) => command.run(),
            Command::Setup(command) => command.run().await,
            Command::Doctor(command) => command.run().await,
            Command::Backup(command) => command.run(),
            Command::Openapi => Output::default().write_json(&crate::api::openapi()),
            Command::Completions { shell } => {
                let mut script: Vec<u8> = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "shuttleplan", &mut script);
                Output::default().write(&script)
            }
        }
    }
}
