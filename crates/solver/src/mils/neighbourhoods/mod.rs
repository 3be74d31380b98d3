//! The fourteen neighbourhoods of section 3.3.2. Each prices and checks a move in constant time.

mod collector;
mod fleet;
mod inter_route;
mod intra_route;
mod neighbourhood;

pub(super) use self::collector::{BestMove, MoveCollector};
pub(super) use self::inter_route::{Block, swap_edit};
pub(super) use self::intra_route::flip_edit;
pub(super) use self::neighbourhood::Neighbourhood;
