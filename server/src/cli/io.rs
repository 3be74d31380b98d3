//! Files in and out.

use std::io::{ErrorKind, Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use clap::Args;
use serde::Serialize;
use shuttleplan_model::{Plan, Scenario};

use super::Ending;
use crate::failure::{Failure, Result};
use crate::work::read_scenario;

/// A frozen scenario of 6,000 points.
const MOST_FILE_BYTES: u64 = 1 << 30;

/// Indenting more than this would only make it larger: nobody reads a matrix or a road.
const MOST_INDENTED_BYTES: usize = 100_000;

/// Users' text may hold a terminal's escape codes.
pub(super) fn printable(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() && !matches!(letter, '\n' | '\t'), "\u{fffd}")
}

/// A line on standard error. If that is closed, there is nobody to tell.
pub(super) fn tell(line: impl AsRef<str>) {
    drop(writeln!(std::io::stderr(), "{}", printable(line.as_ref())));
}

pub(super) fn warn(warnings: impl IntoIterator<Item = impl AsRef<str>>) {
    warnings.into_iter().for_each(|warning| tell(format!("note: {}", warning.as_ref())));
}

/// `-` is standard input.
pub(super) fn read(path: &Path) -> Result<Vec<u8>> {
    let mut bytes: Vec<u8> = Vec::new();
    let source: std::io::Result<Box<dyn Read>> = if path == Path::new("-") {
        Ok(Box::new(std::io::stdin()))
    } else {
        std::fs::File::open(path).map(|file| Box::new(file) as _)
    };
    let outcome = source.and_then(|source| source.take(MOST_FILE_BYTES + 1).read_to_end(&mut bytes));
    let fault = |cause: String| Failure::input(&path.display().to_string(), cause);
    match outcome {
        Ok(length) if length as u64 > MOST_FILE_BYTES => Err(fault("the file is larger than 1 GB".to_owned())),
        Ok(_) => Ok(bytes),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::IsADirectory) => {
            Err(fault(error.to_string()))
        }
        Err(error) => Err(Failure::io(path)(error)),
    }
}

pub(super) fn scenario(path: &Path) -> Result<Scenario> {
    read_scenario(&read(path)?).map_err(Failure::in_file(path))
}

pub(super) fn plan(path: &Path) -> Result<Plan> {
    Plan::from_json(&read(path)?).map_err(Failure::in_file(path))
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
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
        self.file().map_or(Ok(()), |path| {
            let probe = if path.is_dir() {
                Err(ErrorKind::IsADirectory.into())
            } else {
                tempfile::tempfile_in(folder_of(&path))
            };
            probe.map(drop).map_err(Failure::io(&path))
        })
    }

    /// A file is replaced whole or not at all.
    pub(super) fn write(&self, bytes: &[u8]) -> Result<Ending> {
        let written = match (&self.output, self.file()) {
            (None, _) => {
                let mut stdout = std::io::stdout();
                stdout
                    .write_all(bytes)
                    .and_then(|()| stdout.flush())
                    .or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
            }
            (Some(device), None) => std::fs::write(device, bytes),
            (_, Some(path)) => {
                let permissions =
                    std::fs::metadata(&path).map_or(PermissionsExt::from_mode(0o666), |old| old.permissions());
                let scratch = tempfile::Builder::new().permissions(permissions).tempfile_in(folder_of(&path));
                scratch.and_then(|mut scratch| {
                    scratch.write_all(bytes).and_then(|()| Ok(scratch.persist(&path).map(drop)?))
                })
            }
        };
        written
            .map(|()| Ending::Done)
            .map_err(Failure::io(self.output.as_deref().unwrap_or(Path::new("standard output"))))
    }

    pub(super) fn write_lines(&self, lines: &[String]) -> Result<Ending> {
        self.write(printable(&(lines.join("\n") + "\n")).as_bytes())
    }

    pub(super) fn write_json(&self, value: &impl Serialize) -> Result<Ending> {
        let compact = serde_json::to_string(value)?;
        let text = if compact.len() > MOST_INDENTED_BYTES { compact } else { serde_json::to_string_pretty(value)? };
        self.write((text + "\n").as_bytes())
    }
}
