//! How much of a map a site needs.

use serde::{Deserialize, Serialize};
use shuttleplan_model::{Km, Point};

use crate::Bounds;

/// A point farther than this from the workplace does not widen a crop or choose a region. It is most likely a mistake,
/// and one such point would have OSRM prepare half a country.
pub const FARTHEST_STOP: Km = Km(150.0);

/// The best road between two stops may leave the box round them.
const DETOUR_MARGIN: Km = Km(10.0);
const MIN_DETOUR_MARGIN: Km = Km(4.0);

/// Where homes are looked for before any has a position.
const COMMUTE_MARGIN: Km = Km(30.0);
const MIN_COMMUTE_MARGIN: Km = Km(20.0);

/// A new crop is larger than it must be, so that a small change to the site does not call for another.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Site {
    pub workplace: Point,
    /// An area that encloses this will do.
    pub needed: Bounds,
    /// What a new crop takes.
    pub wanted: Bounds,
}

impl Site {
    /// Round the points within reach of the workplace, which is `points[0]`. `None` when there are no points.
    pub(crate) fn around_points(points: &[Point]) -> Option<Site> {
        Site::around_all(&within_reach(points))
    }

    /// The same, however far the points are.
    pub(crate) fn around_all(points: &[Point]) -> Option<Site> {
        let workplace = *points.first()?;
        let bounds = Bounds::around(points.iter().copied())?;
        Some(Site { workplace, needed: bounds.grown(MIN_DETOUR_MARGIN), wanted: bounds.grown(DETOUR_MARGIN) })
    }

    /// What a planner asks to have prepared. A workplace with no stops yet is about to have addresses looked up.
    pub(crate) fn asked_for(points: &[Point]) -> Option<Site> {
        match points {
            [workplace] => Some(Site::around_town(*workplace)),
            _ => Site::around_points(points),
        }
    }

    /// What the page shows.
    pub(crate) fn around_view(view: Bounds) -> Site {
        Site { workplace: view.centre(), needed: view, wanted: view.grown(DETOUR_MARGIN) }
    }

    pub(crate) fn around_town(centre: Point) -> Site {
        let bounds = Bounds::at(centre);
        Site { workplace: centre, needed: bounds.grown(MIN_COMMUTE_MARGIN), wanted: bounds.grown(COMMUTE_MARGIN) }
    }
}

pub fn is_within_reach(workplace: Point, point: Point) -> bool {
    workplace.metres_to(point) <= FARTHEST_STOP.in_metres()
}

/// The workplace, which comes first, and the points within reach of it.
pub(crate) fn within_reach(points: &[Point]) -> Vec<Point> {
    points.iter().copied().filter(|&point| is_within_reach(points[0], point)).collect()
}
