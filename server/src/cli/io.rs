//! Files in and out.

use std::fs::{File, Permissions};
use std::io::{self, ErrorKind, Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use clap::Args;
use serde::Serialize;
use shuttleplan_model::api::ToJson;
use shuttleplan_model::present::counted;
use shuttleplan_model::{FaultPlace, InputError, Plan, Scenario};

use super::exit_status::ExitStatus;
use crate::failure::{Failure, Result};
use crate::paths::folder_of;
use crate::work::read_scenario;

/// Enough for a frozen scenario of 6,000 points.
const MAX_FILE_BYTES: u64 = 1 << 30;

/// Indenting more than this would only make it larger: nobody reads a matrix or a road.
const MAX_INDENTED_BYTES: usize = 100_000;

/// Before the user's umask is applied.
const NEW_FILE_MODE: u32 = 0o666;

/// Replaces control characters, since users' text may hold a terminal's escape codes.
pub(super) fn printable(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() && !matches!(letter, '\n' | '\t'), "\u{fffd}")
}

/// Unlike `eprintln!`, it does not panic if standard error is closed.
pub(super) fn print_stderr(line: impl AsRef<str>) {
    let _ = writeln!(io::stderr(), "{}", printable(line.as_ref()));
}

pub(super) fn print_notes(notes: impl IntoIterator<Item = impl AsRef<str>>) {
    for note in notes {
        print_stderr(format!("note: {}", note.as_ref()));
    }
}

/// `-` is standard input.
pub(super) fn read(path: &Path) -> Result<Vec<u8>> {
    let bad_file = |cause: String| Failure::in_file(path)(InputError::at(FaultPlace::Whole, cause));
    let is_stdin = path == Path::new("-");
    let contents = if is_stdin { read_limited(io::stdin()) } else { File::open(path).and_then(read_limited) };
    match contents {
        Ok(bytes) if bytes.len() as u64 > MAX_FILE_BYTES => Err(bad_file("the file is larger than 1 GB".to_owned())),
        Ok(bytes) => Ok(bytes),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::IsADirectory) => {
            Err(bad_file(error.to_string()))
        }
        Err(error) => Err(Failure::io(path)(error)),
    }
}

/// Stops one byte past the limit, which is enough to tell that there is too much.
fn read_limited(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(super) fn load_scenario(path: &Path) -> Result<Scenario> {
    read_scenario(&read(path)?).map_err(Failure::in_file(path))
}

pub(super) fn load_plan(path: &Path) -> Result<Plan> {
    Plan::from_json(&read(path)?).map_err(Failure::in_file(path))
}

/// Loads a plan that may have been made for an earlier version of `scenario`, whose groups had other ids.
pub(super) fn load_earlier_plan(path: &Path, scenario: &Scenario) -> Result<Plan> {
    let mut plan = load_plan(path)?;
    let renumbered = plan.match_groups_by_stop(scenario);
    if renumbered > 0 {
        let groups = counted(renumbered, "group");
        let file = path.display();
        print_notes([format!("{file} is matched to the scenario by its stops, since the ids differ for {groups}.")]);
    }
    Ok(plan)
}

#[derive(Args, Default)]
pub(super) struct Output {
    /// Write here instead of to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

impl Output {
    pub(super) fn to(path: PathBuf) -> Output {
        Output { output: Some(path) }
    }

    /// The regular file to replace, with links followed; `None` for standard output, a device or a pipe.
    fn file(&self) -> Option<PathBuf> {
        let path = self.output.as_ref()?;
        if path.exists() {
            path.canonicalize().ok().filter(|path| path.is_file() || path.is_dir())
        } else {
            Some(path.clone())
        }
    }

    /// Fails before long work if its result could not be written.
    pub(super) fn check(&self) -> Result<()> {
        let Some(path) = self.file() else { return Ok(()) };
        if path.is_dir() {
            return Err(Failure::io(&path)(ErrorKind::IsADirectory.into()));
        }
        tempfile::tempfile_in(folder_of(&path)).map_err(Failure::io(&path))?;
        Ok(())
    }

    /// A file is replaced whole or not at all. Most commands end with this, so it returns their exit status.
    pub(super) fn write(&self, bytes: &[u8]) -> Result<ExitStatus> {
        let written = match (&self.output, self.file()) {
            (None, _) => write_to_stdout(bytes),
            (Some(device), None) => std::fs::write(device, bytes),
            (Some(_), Some(file)) => replace_file(&file, bytes),
        };
        let destination = self.output.as_deref().unwrap_or(Path::new("standard output"));
        written.map_err(Failure::io(destination))?;
        Ok(ExitStatus::Success)
    }

    pub(super) fn write_lines(&self, lines: &[String]) -> Result<ExitStatus> {
        let text = lines.join("\n") + "\n";
        self.write(printable(&text).as_bytes())
    }

    pub(super) fn write_json(&self, value: &(impl Serialize + ToJson)) -> Result<ExitStatus> {
        let compact = value.to_json();
        let text = if compact.len() > MAX_INDENTED_BYTES { compact } else { serde_json::to_string_pretty(value)? };
        self.write((text + "\n").as_bytes())
    }
}

/// A reader that has had enough, such as `head`, is no error.
fn write_to_stdout(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// Writes beside the file and then renames, with the permissions that the file had.
fn replace_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let permissions = std::fs::metadata(path).map_or(Permissions::from_mode(NEW_FILE_MODE), |old| old.permissions());
    let mut temporary = tempfile::Builder::new().permissions(permissions).tempfile_in(folder_of(path))?;
    temporary.write_all(bytes)?;
    temporary.persist(path)?;
    Ok(())
}
