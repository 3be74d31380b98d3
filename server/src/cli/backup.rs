//! `backup`.

use std::path::PathBuf;

use clap::Args;

use super::exit_status::ExitStatus;
use super::io::print_stderr;
use super::options::DataOptions;
use crate::failure::Result;
use crate::store::Store;

#[derive(Args)]
pub(super) struct Backup {
    /// The copy to make. It must not exist
    file: PathBuf,
    #[command(flatten)]
    data: DataOptions,
}

impl Backup {
    pub(super) fn run(self) -> Result<ExitStatus> {
        Store::back_up(&self.data.folder()?, &self.file)?;
        print_stderr(format!("The backup is {}", self.file.display()));
        Ok(ExitStatus::Success)
    }
}
