//! An `osrm-routed` of our own, on loopback, that never outlives this process.

mod files;
mod install;
mod prepare;
mod process;

use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::process::Stdio;
use std::time::Duration;

pub use install::Installation;
pub use prepare::{Network, NetworkKind, OsrmTools};
use tokio::net::TcpStream;
use tokio::task::JoinHandle;

use self::process::ChildProcess;
use crate::RoadsError;

const PROGRAM: &str = "osrm-routed";
const POLL: Duration = Duration::from_millis(25);
const RESTART_PAUSE: Duration = Duration::from_millis(200);
const LONGEST_RESTART_PAUSE: Duration = Duration::from_secs(10);

/// Another program may take the chosen port before OSRM does.
const START_ATTEMPTS: usize = 3;

/// Restarts OSRM if it dies, and ends it when dropped.
pub struct LocalOsrm {
    port: u16,
    supervisor: JoinHandle<()>,
}

impl LocalOsrm {
    /// Serves a network made by [`OsrmTools::prepare`], at OSRM's default limits.
    pub async fn start(tools: &OsrmTools, network: &Network) -> Result<LocalOsrm, RoadsError> {
        let mut attempts = 1;
        loop {
            let port = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).and_then(|listener| listener.local_addr());
            let port = port.map_err(|error| process::failure(PROGRAM, &error))?.port();
            let launch = Launch { program: tools.program(PROGRAM), network: network.clone(), port };
            match launch.run().await {
                Ok(child) => return Ok(LocalOsrm { port, supervisor: tokio::spawn(launch.keep_alive(child)) }),
                Err(error) if attempts == START_ATTEMPTS => return Err(error),
                Err(_) => attempts += 1,
            }
        }
    }

    pub fn address(&self) -> String {
        format!("http://{}:{}", Ipv4Addr::LOCALHOST, self.port)
    }
}

impl Drop for LocalOsrm {
    fn drop(&mut self) {
        self.supervisor.abort();
    }
}

struct Launch {
    program: PathBuf,
    network: Network,
    port: u16,
}

impl Launch {
    async fn run(&self) -> Result<ChildProcess, RoadsError> {
        let mut command = process::command(&self.program);
        let algorithm = match self.network.kind {
            NetworkKind::Contracted => "CH",
            NetworkKind::Partitioned => "MLD",
        };
        // At its default verbosity OSRM logs each request, and so where people live.
        command.args(["--verbosity", "ERROR", "--ip", "127.0.0.1", "--port", &self.port.to_string()]);
        command.args(["--algorithm", algorithm]).arg(&self.network.path);
        let mut child = ChildProcess::spawn(PROGRAM, command.stdout(Stdio::null()))?;
        let listening = async {
            while TcpStream::connect((Ipv4Addr::LOCALHOST, self.port)).await.is_err() {
                tokio::time::sleep(POLL).await;
            }
        };
        tokio::select! {
            ended = child.finish() => {
                ended?;
                Err(process::failure(PROGRAM, &"it ended at once"))
            }
            () = listening => Ok(child),
        }
    }

    async fn keep_alive(self, mut child: ChildProcess) {
        loop {
            let cause = child.finish().await.err().map_or("it was told to".to_owned(), |error| error.to_string());
            tracing::warn!("OSRM ended ({}); starting it again", cause.lines().next().unwrap_or_default());
            let mut pause = RESTART_PAUSE;
            child = loop {
                tokio::time::sleep(pause).await;
                match self.run().await {
                    Ok(child) => break child,
                    Err(error) => tracing::warn!("{error}"),
                }
                pause = LONGEST_RESTART_PAUSE.min(pause * 2);
            };
        }
    }
}
