//! Finding a site in the world, and getting the map and the address registers that cover it.
//!
//! A `site` is the points that a map must cover, with the workplace first. It is empty while its place is not known.

mod address_search;
mod coverage;
mod map_card;
mod offers;
mod registers;
mod towns;
mod uploads;
mod wording;

pub(crate) use self::address_search::{AddressSearch, MatchList, look_up};
pub(crate) use self::coverage::SiteCoverage;
pub(crate) use self::map_card::MapCards;
pub(crate) use self::offers::OtherMapSources;
pub(crate) use self::registers::Registers;
pub(crate) use self::towns::TownPicker;
pub(crate) use self::uploads::UploadStatus;
