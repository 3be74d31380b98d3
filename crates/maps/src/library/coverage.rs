//! Which prepared map serves some points best, and whether a new crop would serve them better.

use std::sync::Arc;

use shuttleplan_model::Point;

use super::stored::StoredMap;
use crate::PreparedMap;
use crate::site::{Site, within_reach};

pub(super) struct Coverage {
    /// It covers the workplace.
    pub best: Option<PreparedMap>,
    /// The positions of the points that it does not cover.
    pub outside: Vec<usize>,
    pub better_crop: Option<(Arc<StoredMap>, Site)>,
}

impl Coverage {
    /// `points[0]` is the workplace. Of maps that serve equally well, the earlier in `prepared` is taken.
    pub(super) fn of(points: &[Point], prepared: Vec<PreparedMap>, stored: &[Arc<StoredMap>]) -> Coverage {
        let best = best_map(points, prepared);
        let is_covered = |point: Point| best.as_ref().is_some_and(|map| map.covers(point));
        let outside: Vec<usize> = (0..points.len()).filter(|&index| !is_covered(points[index])).collect();
        let better_crop = better_crop(points, best.as_ref(), stored);
        Coverage { best, outside, better_crop }
    }
}

fn best_map(points: &[Point], prepared: Vec<PreparedMap>) -> Option<PreparedMap> {
    let workplace = *points.first()?;
    let merit = |map: &PreparedMap| {
        let covered: Vec<Point> = points.iter().copied().filter(|&point| map.covers(point)).collect();
        let has_margin = Site::around_points(&covered).is_some_and(|site| map.area.holds(site.needed));
        (covered.len(), has_margin)
    };
    // `max_by_key` takes the last of equals.
    prepared.into_iter().rev().filter(|map| map.covers(workplace)).max_by_key(merit)
}

fn better_crop(
    points: &[Point],
    best: Option<&PreparedMap>,
    stored: &[Arc<StoredMap>],
) -> Option<(Arc<StoredMap>, Site)> {
    let workplace = *points.first()?;
    let near_points = within_reach(points);
    let candidate = |map: &Arc<StoredMap>| {
        let record = map.record();
        let edition = record.edition.as_ref().filter(|edition| edition.reaches(workplace))?;
        let points = if record.origin.crops_far_stops_out() { &near_points[..] } else { points };
        let covered = best.map_or(0, |best| points.iter().filter(|&&point| best.covers(point)).count());
        let reached: Vec<Point> = points.iter().copied().filter(|&point| edition.reaches(point)).collect();
        let site = Site::around_all(&reached)?;
        // The crop in use is made anew when stops come near its edge, even if it still covers them.
        let is_in_use = best.is_some_and(|best| best.map_id == map.folder.id);
        let helps = edition.needs_crop_for(&site) && (is_in_use || reached.len() > covered);
        helps.then(|| (reached.len(), map.clone(), site))
    };
    let (_, map, site) = stored.iter().rev().filter_map(candidate).max_by_key(|candidate| candidate.0)?;
    Some((map, site))
}
