//! Sizes and regions in words.

use shuttleplan_model::api::Region;
use shuttleplan_model::present::grouped;

pub(super) fn file_size(bytes: u64) -> String {
    let bytes = bytes as f64;
    match bytes {
        ..1e6 => format!("{} kB", grouped((bytes / 1e3).ceil(), 0)),
        ..1e7 => format!("{} MB", grouped(bytes / 1e6, 1)),
        ..1e9 => format!("{} MB", grouped(bytes / 1e6, 0)),
        _ => format!("{} GB", grouped(bytes / 1e9, 1)),
    }
}

/// With the region that holds it, which tells namesakes apart.
pub(super) fn region_name(region: &Region) -> String {
    match region.within.first() {
        Some(parent) => format!("{}, {parent}", region.name),
        None => region.name.clone(),
    }
}
