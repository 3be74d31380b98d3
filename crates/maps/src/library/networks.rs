//! A map's routing networks: one for each profile, and one for each set of closed streets.

use std::sync::Arc;

use shuttleplan_model::api::MapState;
use shuttleplan_model::{ClosedStreet, RoadOptions};
use shuttleplan_roads::{Network, NetworkKind, NetworkPlan, Profile, closed_segments, to_completion};

use super::MapLibrary;
use crate::error::{Result, blocking};
use crate::monitor::Monitor;
use crate::osrm_pool::NetworkKey;
use crate::{PreparedMap, RunningOsrm, disk};

/// An allowance for OSRM's files, as a multiple of the extract that they are built from.
const NETWORK_SIZE_RATIO: u64 = 15;

impl MapLibrary {
    /// The OSRM for a vehicle and its closed streets. Its network is built if this is the first need of it.
    pub async fn osrm_on(&self, map: &PreparedMap, options: &RoadOptions) -> Result<Arc<RunningOsrm>> {
        let key = NetworkKey::new(map, options);
        if let Some(osrm) = self.shared.osrm.find(&key) {
            return Ok(osrm);
        }
        let profile = Profile::of(options);
        let closed = self.closed_node_pairs(map, &options.closed_streets).await?;
        let network = if closed.is_empty() {
            self.network(map, profile, map.area.network_kind()).await?
        } else {
            let open = self.network(map, profile, NetworkKind::Partitioned).await?;
            require_room_for_network(map)?;
            open.without(self.shared.osrm.tools()?, &closed).await?
        };
        self.shared.osrm.start(key, &network).await
    }

    async fn network(&self, map: &PreparedMap, profile: Profile, kind: NetworkKind) -> Result<Network> {
        let plan = NetworkPlan::new(self.shared.osrm.tools()?, &map.extract, profile, kind, &map.networks).await?;
        if let Some(network) = plan.built() {
            return Ok(network);
        }
        let shared = self.shared.clone();
        let map = map.clone();
        // A page drops its request at each edit, and the build must not start again each time.
        let build = to_completion(async move {
            let (monitor, _under_way) = shared.builds.begin(&map.map_id);
            let _turn = monitor.unless_cancelled(shared.heavy_work.lock()).await?;
            build_network(&plan, &map, &monitor).await
        });
        build.await?
    }

    /// The OpenStreetMap ids at the ends of each closed segment.
    async fn closed_node_pairs(&self, map: &PreparedMap, closures: &[ClosedStreet]) -> Result<Vec<[i64; 2]>> {
        if closures.is_empty() {
            return Ok(Vec::new());
        }
        let streets = self.streets(map).await?;
        let closures = closures.to_vec();
        blocking(move || {
            let segments = closures.iter().flat_map(|closure| closed_segments(&streets, closure));
            Ok(segments.map(|segment| segment.map(|node| streets.node_ids[node as usize])).collect())
        })
        .await
    }
}

/// The caller has the turn for heavy work. Whoever had it before may have built the same network.
pub(super) async fn build_network(plan: &NetworkPlan, map: &PreparedMap, monitor: &Monitor) -> Result<Network> {
    if let Some(network) = plan.built() {
        return Ok(network);
    }
    require_room_for_network(map)?;
    monitor.begin(MapState::Building);
    Ok(monitor.unless_cancelled(plan.build()).await??)
}

fn require_room_for_network(map: &PreparedMap) -> Result<()> {
    let bytes = NETWORK_SIZE_RATIO * disk::file_bytes(&map.extract)?;
    disk::create_folder(&map.networks)?;
    disk::require_room(&map.networks, bytes)
}
