//! What a map must cover.

use shuttleplan_model::Point;
use shuttleplan_model::api::{AreaRequest, DownloadRequest};

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Site {
    /// The workplace comes first. There are none while it is not known where the site is.
    pub points: Vec<Point>,
    /// Whether homes have yet to be found, anywhere within commuting distance of the workplace.
    pub has_addresses: bool,
}

impl Site {
    pub(super) fn area(self) -> AreaRequest {
        match self.has_addresses {
            true => AreaRequest { town: self.points.first().copied(), points: Vec::new() },
            false => AreaRequest { town: None, points: self.points },
        }
    }

    /// A site with addresses has its wider area cropped after the download, so the points would only crop it twice.
    pub(super) fn download(self, region: String) -> DownloadRequest {
        DownloadRequest { region, points: self.area().points }
    }
}
