//! The state that all routes share.

use std::sync::Arc;

use super::access::AccessPolicy;
use crate::jobs::Scheduler;
use crate::store::Store;
use crate::work::{AddressService, Engine};

pub(crate) struct Server {
    pub engine: Arc<Engine>,
    pub addresses: AddressService,
    pub store: Store,
    pub jobs: Arc<Scheduler>,
    pub access: AccessPolicy,
}

pub(super) type State = axum::extract::State<Arc<Server>>;
