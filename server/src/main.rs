//! The `shuttleplan` program. The command line and the HTTP API are two doors to the same `work`.

mod api;
mod cli;
mod failure;
mod jobs;
mod store;
mod work;

use std::process::ExitCode;

fn main() -> ExitCode {
    cli::main()
}
