//! Runs the program in a temporary folder.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use rusqlite::Connection;
use serde_json::Value;
use tempfile::TempDir;

use super::json::{read_json, repository};
use super::server::Server;

pub(crate) struct TestDir(TempDir);

pub(crate) struct CommandOutput {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl CommandOutput {
    /// Checks the exit status, and that standard output or standard error holds `expected_text`.
    #[track_caller]
    pub(crate) fn assert_exit(self, status: i32, expected_text: &str) -> CommandOutput {
        assert_eq!(self.status, status, "{}", self.stderr);
        let has_text = self.stderr.contains(expected_text) || self.stdout.contains(expected_text);
        assert!(has_text, "no {expected_text:?} in: {}{:.2000}", self.stderr, self.stdout);
        self
    }

    /// The output of a command that succeeded.
    #[track_caller]
    pub(crate) fn json(self) -> Value {
        serde_json::from_str(&self.assert_exit(0, "").stdout).unwrap()
    }
}

impl TestDir {
    pub(crate) fn new() -> TestDir {
        TestDir(TempDir::new().unwrap())
    }

    /// With `scenario.json` in it.
    pub(crate) fn with_scenario(scenario: &Value) -> TestDir {
        let dir = TestDir::new();
        dir.write("scenario.json", scenario);
        dir
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl ToString) {
        std::fs::write(self.path(name), content.to_string()).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Value {
        read_json(self.path(name))
    }

    /// Arguments are split at spaces. One that starts with `@` is a path in the repository.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_shuttleplan"));
        command.current_dir(self.0.path());
        for word in line.split_whitespace() {
            command.arg(word.strip_prefix('@').map_or(word.to_owned(), repository));
        }
        // Of the developer's own settings, only where OSRM is installed may count.
        for (name, _) in std::env::vars() {
            if name.starts_with("SHUTTLEPLAN_") && name != "SHUTTLEPLAN_CACHE" {
                command.env_remove(name);
            }
        }
        // No test may reach a real site. One that needs an index of regions names its own with the flag.
        command.env("SHUTTLEPLAN_MAP_INDEX", "none");
        command.env("SHUTTLEPLAN_TILES", "none");
        command
    }

    pub(crate) fn run(&self, line: &str) -> CommandOutput {
        let output = self.command(line).output().unwrap();
        CommandOutput {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    /// Starts a server on a free port, and waits until it is ready. Its data is in `data`, and its log in `log`.
    pub(crate) fn serve(&self, options: &str) -> Server {
        let mut command = self.command(&format!("serve --port 0 --data data {options}"));
        let log = File::create(self.path("log")).unwrap();
        let mut child = command.stdout(Stdio::piped()).stderr(log).spawn().unwrap();
        let mut ready_line = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut ready_line).unwrap();
        let address = ready_line.split_whitespace().last().unwrap_or_default().to_owned();
        let server = Server::new(child, address);
        assert!(!server.address.is_empty(), "the server did not start: {}", self.log());
        server
    }

    /// What the latest server has logged.
    pub(crate) fn log(&self) -> String {
        std::fs::read_to_string(self.path("log")).unwrap()
    }

    /// Where a server keeps its database. The folder is made if need be.
    pub(crate) fn database_path(&self) -> PathBuf {
        std::fs::create_dir_all(self.path("data")).unwrap();
        self.path("data/shuttleplan.sqlite")
    }

    /// A second connection to the server's database, to cause faults with.
    pub(crate) fn database(&self) -> Connection {
        Connection::open(self.database_path()).unwrap()
    }
}
