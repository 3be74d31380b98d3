//! Child processes that cannot outlive this one, even if it is killed outright.

use std::ffi::OsStr;
use std::fmt::Display;
use std::process::Stdio;

use tokio::io::{AsyncBufReadExt, BufReader};
use tokio::process::{Child, ChildStdin, Command};

use crate::RoadsError;

/// The program runs beside a watcher that reads a pipe from us. When the pipe closes, for whatever reason,
/// the watcher kills their process group. Arguments pass as `"$@"`, so the shell never interprets them.
const WATCHED: &str = r#"exec 3<&0; (read -r _ <&3; kill -s KILL 0) >/dev/null 2>&1 & exec "$@" </dev/null 3<&-"#;

const ERROR_LINES: usize = 6;

pub(super) fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new("sh");
    // In a group of its own, the child also outlasts a Ctrl-C, and can still draw the plan that is then written.
    command.args(["-c", WATCHED, "sh"]).arg(program).process_group(0).kill_on_drop(true);
    command.stdin(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub(super) fn failure(program: &'static str, cause: &dyn Display) -> RoadsError {
    RoadsError::Program { program, cause: cause.to_string() }
}

/// Runs a [`command`] to its end.
pub(super) async fn run(name: &'static str, command: &mut Command) -> Result<(), RoadsError> {
    ChildProcess::spawn(name, command.stdout(Stdio::null()))?.finish().await
}

/// A running [`command`], which ends when this is dropped.
pub(super) struct ChildProcess {
    name: &'static str,
    child: Child,
    /// Dropping this closes the pipe, which has the watcher kill the program.
    _pipe: Option<ChildStdin>,
}

impl ChildProcess {
    pub(super) fn spawn(name: &'static str, command: &mut Command) -> Result<ChildProcess, RoadsError> {
        let mut child = command.spawn().map_err(|error| failure(name, &error))?;
        Ok(ChildProcess { name, _pipe: child.stdin.take(), child })
    }

    /// Waits for the end. A failure carries the last lines of the program's standard error.
    pub(super) async fn finish(&mut self) -> Result<(), RoadsError> {
        let mut last_lines: Vec<String> = Vec::new();
        if let Some(stderr) = &mut self.child.stderr {
            let mut lines = BufReader::new(stderr).split(b'\n');
            while let Ok(Some(line)) = lines.next_segment().await {
                last_lines.push(String::from_utf8_lossy(&line).into_owned());
                last_lines.drain(..last_lines.len().saturating_sub(ERROR_LINES));
            }
        }
        let status = self.child.wait().await.map_err(|error| failure(self.name, &error))?;
        if status.success() {
            Ok(())
        } else {
            Err(failure(self.name, &format!("{status}\n{}", last_lines.join("\n")).trim()))
        }
    }
}
