//! `serve`.

use std::net::{IpAddr, SocketAddr};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use axum::serve::ListenerExt;
use clap::Args;
use tokio::net::TcpListener;

use super::exit_status::ExitStatus;
use super::io::Output;
use super::options::{DataOptions, RoadOptions};
use super::signals::interruptions;
use crate::api::{AccessPolicy, Authenticator, Server, router};
use crate::failure::{Failure, Result};
use crate::jobs::Scheduler;
use crate::store::Store;
use crate::work::{AddressService, Engine};

const OSM_TILES: &str = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
const JOB_SHUTDOWN_TIME: Duration = Duration::from_secs(15);

#[derive(Args)]
pub(super) struct Serve {
    /// 0 takes any free port
    #[arg(long, env = "SHUTTLEPLAN_PORT", value_name = "N", default_value_t = 8080)]
    port: u16,
    /// The address to listen on. Any but loopback needs a password
    #[arg(long, env = "SHUTTLEPLAN_HOST", value_name = "ADDRESS", default_value = "127.0.0.1")]
    host: IpAddr,
    /// Ask everyone for this password. Other users can see a flag, so prefer the variable or a file
    #[arg(long, env = "SHUTTLEPLAN_PASSWORD", hide_env_values = true)]
    password: Option<String>,
    /// A file whose first line is the password
    #[arg(long, env = "SHUTTLEPLAN_PASSWORD_FILE", value_name = "FILE", conflicts_with = "password")]
    password_file: Option<PathBuf>,
    /// The address that planners type, if it has a host name. It needs a password
    #[arg(long, env = "SHUTTLEPLAN_PUBLIC_URL", value_name = "URL")]
    public_url: Option<String>,
    /// Take clients' addresses from the X-Forwarded-For of a proxy. It needs a password
    #[arg(long, env = "SHUTTLEPLAN_BEHIND_PROXY")]
    behind_proxy: bool,
    /// The base map's tiles, or `none`
    #[arg(long, env = "SHUTTLEPLAN_TILES", value_name = "URL", default_value = OSM_TILES, hide_env_values = true)]
    tiles: String,
    /// The most OSRM processes: one for each map, vehicle and set of closed streets. The least used makes way
    #[arg(long, env = "SHUTTLEPLAN_OSRM_PROCESSES", value_name = "N", default_value = "3")]
    osrm_processes: NonZeroUsize,
    #[command(flatten)]
    data: DataOptions,
    #[command(flatten)]
    roads: RoadOptions,
}

impl Serve {
    pub(super) async fn run(self) -> Result<ExitStatus> {
        let access = self.access()?;
        let listener = self.listen().await?;
        let data = self.data.folder()?;
        // Opening the store also locks the folder, which the maps rely on.
        let store = Store::open(&data)?;
        let engine = Arc::new(Engine::for_server(&self.roads.source()?, &data, self.osrm_processes).await?);
        if let Some(Err(failure)) = engine.probe().await {
            tracing::warn!("{failure}");
        }
        if !engine.has_roads() {
            tracing::warn!("There is no map yet: plans can only be estimated until one is added in the page");
        }
        let jobs = Scheduler::start(engine.clone(), store.clone());
        let addresses = AddressService::open(engine.clone(), &data)?;
        let mut interrupted = interruptions()?;
        let broken = |error: std::io::Error| Failure::System(format!("the server stopped: {error}"));
        let address = listener.local_addr().map_err(broken)?;
        Output::default().write_lines(&[format!("Shuttleplan is ready at http://{address}")])?;

        let server = Server { engine, addresses, store, jobs: jobs.clone(), access };
        let app = router(server).into_make_service_with_connect_info::<SocketAddr>();
        let listener = listener.tap_io(|stream| drop(stream.set_nodelay(true)));
        tokio::select! {
            ended = axum::serve(listener, app) => ended.map_err(broken)?,
            () = interrupted() => drop(tokio::time::timeout(JOB_SHUTDOWN_TIME, jobs.shut_down()).await),
        }
        Ok(ExitStatus::Success)
    }

    fn password(&self) -> Result<Option<String>> {
        let Some(path) = &self.password_file else { return Ok(self.password.clone()) };
        let text = std::fs::read_to_string(path).map_err(Failure::io(path))?;
        let first_line = text.trim_start_matches('\u{feff}').lines().next().unwrap_or_default();
        Ok(Some(first_line.to_owned()))
    }

    fn access(&self) -> Result<AccessPolicy> {
        let password = self.password()?;
        if password.is_none() && (!self.host.is_loopback() || self.public_url.is_some() || self.behind_proxy) {
            let cause =
                "others could then read where every employee lives; set SHUTTLEPLAN_PASSWORD or --password-file";
            return Err(Failure::input("serving beyond this machine needs a password", cause));
        }
        let tiles = (self.tiles != "none").then(|| self.tiles.clone());
        AccessPolicy::new(
            password.map(Authenticator::new).transpose()?,
            tiles,
            self.public_url.as_deref(),
            self.behind_proxy,
        )
    }

    async fn listen(&self) -> Result<TcpListener> {
        TcpListener::bind((self.host, self.port)).await.map_err(|error| {
            Failure::System(match error.kind() {
                std::io::ErrorKind::AddrInUse => {
                    format!("port {} is in use; stop what uses it, or choose another with --port", self.port)
                }
                _ => format!("can't listen on {} port {}: {error}", self.host, self.port),
            })
        })
    }
}
