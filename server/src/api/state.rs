//! What every route has at hand.

use std::sync::Arc;

use super::access::Access;
use crate::jobs::Jobs;
use crate::store::Store;
use crate::work::Engine;

pub(crate) struct Server {
    pub engine: Arc<Engine>,
    pub store: Store,
    pub jobs: Arc<Jobs>,
    pub access: Access,
}

pub(super) type State = axum::extract::State<Arc<Server>>;
