//! Reads and writes OpenStreetMap's `.osm.pbf` files: a header, then blocks of nodes, ways and relations that are
//! compressed one by one. Authors and edit dates are skipped.
//!
//! ```no_run
//! # use shuttleplan_pbf::{Block, PbfError, PbfFile};
//! let count = |block: &Block| block.ways().filter(|way| way.tags.get("highway").is_some()).count();
//! let mut roads = 0;
//! PbfFile::open("city.osm.pbf".as_ref())?.read_all(count, |_offset, in_block| {
//!     roads += in_block;
//!     Ok::<(), PbfError>(())
//! })?;
//! # Ok::<(), PbfError>(())
//! ```

mod blob;
mod block;
mod builder;
mod elements;
mod error;
mod file;
mod messages;

pub use block::Block;
pub use builder::{BlockBuilder, header_block};
pub use elements::{Member, MemberKind, Node, Relation, Tags, Way};
pub use error::{Defect, PbfError};
pub use file::PbfFile;
