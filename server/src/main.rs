//! The `shuttleplan` program. The command line and the HTTP API both call `work`, which joins the crates.

mod api;
mod blocking;
mod cli;
mod failure;
mod jobs;
mod paths;
mod store;
mod work;

use std::process::ExitCode;

fn main() -> ExitCode {
    cli::main()
}
