//! An `osrm-routed` of our own, on loopback, that never outlives this process.

mod closed;
mod files;
mod install;
mod network;
mod process;
mod profile;
mod tools;

use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::process::Stdio;
use std::time::Duration;

use tokio::net::TcpStream;
use tokio::task::JoinHandle;

pub use self::install::Installation;
use self::network::BASE_NAME;
pub use self::network::{Network, NetworkKind, NetworkPlan};
use self::process::ChildProcess;
pub use self::profile::Profile;
pub use self::tools::OsrmTools;
use self::tools::ROUTED;
use crate::RoadsError;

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
    /// OSRM also derives its longest URL from this, and then takes any that the client can make.
    pub const AMPLE_TABLE_SIZE: usize = 2000;

    /// It refuses a table of more cells than the square of `max_table_size`.
    pub async fn start(tools: &OsrmTools, network: &Network, max_table_size: usize) -> Result<LocalOsrm, RoadsError> {
        let mut attempts = 1;
        loop {
            let port = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).and_then(|listener| listener.local_addr());
            let port = port.map_err(|error| process::failure(ROUTED, &error))?.port();
            let launch = Launch { program: tools.program(ROUTED), network: network.clone(), port, max_table_size };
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
    max_table_size: usize,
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
        command.args(["--algorithm", algorithm, "--max-table-size", &self.max_table_size.to_string()]);
        command.arg(self.network.folder.join(BASE_NAME));
        let mut child = ChildProcess::spawn(ROUTED, command.stdout(Stdio::null()))?;
        let listening = async {
            while TcpStream::connect((Ipv4Addr::LOCALHOST, self.port)).await.is_err() {
                tokio::time::sleep(POLL).await;
            }
        };
        tokio::select! {
            ended = child.finish() => {
                ended?;
                Err(process::failure(ROUTED, &"it ended at once"))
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
