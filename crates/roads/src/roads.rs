//! An OSRM server, asked through a cache. Other files add what can be asked of it.

use std::sync::Arc;

use serde::Deserialize;
use shuttleplan_model::{Point, Side};

use crate::cache::Cache;
use crate::client::{Osrm, Request};
use crate::coordinate::Coordinate;
use crate::table::Origin;
use crate::{Network, RetryPolicy, RoadsError, TableStore};

pub struct Roads {
    pub(crate) osrm: Osrm,
    /// `None` for an outside server, whose network is not known.
    pub(crate) own_network: Option<Origin>,
    pub(crate) cache: Arc<Cache>,
    pub(crate) store: TableStore,
}

impl Roads {
    /// Any OSRM.
    pub fn outside(address: &str, retry: RetryPolicy, store: TableStore) -> Result<Roads, RoadsError> {
        Ok(Roads { osrm: Osrm::new(address, retry)?, own_network: None, cache: Arc::default(), store })
    }

    /// A [`LocalOsrm`](crate::LocalOsrm) that serves `network`.
    pub fn local(address: &str, network: &Network, retry: RetryPolicy, store: TableStore) -> Result<Roads, RoadsError> {
        let origin = Origin(seahash::hash(network.id().as_bytes()));
        Ok(Roads { own_network: Some(origin), ..Roads::outside(address, retry, store)? })
    }

    /// Whether OSRM answers.
    pub async fn probe(&self) -> Result<(), RoadsError> {
        self.data_version().await.map(drop)
    }

    /// The side that traffic keeps to on the road nearest to a point, which is where OSRM takes the curb to be.
    pub async fn traffic_side(&self, point: Point) -> Result<Side, RoadsError> {
        let ends = [Coordinate::either_side(point); 2];
        self.osrm.get(Request::route(&ends, "steps=true&overview=false"), side_of_first_step).await
    }
}

fn side_of_first_step(json: &[u8]) -> Option<Side> {
    let reply: serde_json::Value = serde_json::from_slice(json).ok()?;
    Side::deserialize(reply.pointer("/routes/0/legs/0/steps/0/driving_side")?).ok()
}
