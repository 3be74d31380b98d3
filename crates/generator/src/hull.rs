//! The convex hull of some homes.

use crate::sites::Offset;

/// Its corners, anticlockwise. Homes on one line give only two, or one.
pub(crate) struct ConvexHull(Vec<Offset>);

impl ConvexHull {
    /// By Andrew's monotone chain: the lower side from west to east, then the upper side back.
    pub(crate) fn of(points: &[Offset]) -> ConvexHull {
        let mut sorted = points.to_vec();
        sorted.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
        sorted.dedup();
        if sorted.len() < 2 {
            return ConvexHull(sorted);
        }
        let mut corners = side(&sorted);
        sorted.reverse();
        corners.extend(side(&sorted));
        ConvexHull(corners)
    }

    /// A hull with no area contains nothing.
    pub(crate) fn contains(&self, point: Offset) -> bool {
        let mut edges = self.0.iter().zip(self.0.iter().cycle().skip(1));
        self.0.len() > 2 && edges.all(|(&from, &to)| twice_area(from, to, point) >= 0.0)
    }

    /// The centre of its area. `None` if there were no points.
    pub(crate) fn centroid(&self) -> Option<Offset> {
        let first = *self.0.first()?;
        let last = *self.0.last()?;
        if self.0.len() <= 2 {
            return Some([0, 1].map(|axis| f64::midpoint(first[axis], last[axis])));
        }
        // The mean of the centres of a fan of triangles, weighted by their areas.
        let mut weighted_sum = [0.0; 2];
        let mut total_weight = 0.0;
        for edge in self.0[1..].windows(2) {
            let weight = twice_area(first, edge[0], edge[1]);
            weighted_sum = [0, 1].map(|axis| {
                let centre = (first[axis] + edge[0][axis] + edge[1][axis]) / 3.0;
                weighted_sum[axis] + weight * centre
            });
            total_weight += weight;
        }
        Some(weighted_sum.map(|sum| sum / total_weight))
    }
}

/// The corners that only turn left, without the last point, which starts the other side.
fn side(sorted: &[Offset]) -> Vec<Offset> {
    let mut corners: Vec<Offset> = Vec::new();
    for &point in sorted {
        while let [.., before, last] = corners[..]
            && twice_area(before, last, point) <= 0.0
        {
            corners.pop();
        }
        corners.push(point);
    }
    corners.pop();
    corners
}

/// Of a triangle: positive if its corners run anticlockwise.
fn twice_area(a: Offset, b: Offset, c: Offset) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inner_points_move_neither_the_corners_nor_the_centroid() {
        let hull = ConvexHull::of(&[[1.0, 1.0], [0.0, 6.0], [0.0, 0.0], [3.0, 0.0], [1.0, 2.0], [6.0, 0.0]]);
        assert_eq!(hull.0, [[0.0, 0.0], [6.0, 0.0], [0.0, 6.0]]);
        assert_eq!(hull.centroid(), Some([2.0, 2.0]));
        assert!(hull.contains([2.9, 3.0]) && !hull.contains([3.1, 3.0]));
    }

    #[test]
    fn points_on_one_line_have_a_middle_and_no_inside() {
        let line = ConvexHull::of(&[[0.0, 0.0], [1.0, 1.0], [4.0, 4.0]]);
        assert_eq!(line.centroid(), Some([2.0, 2.0]));
        assert!(!line.contains([9.0, 9.0]));
        assert_eq!(ConvexHull::of(&[[5.0, 7.0]; 2]).centroid(), Some([5.0, 7.0]));
        assert_eq!(ConvexHull::of(&[]).centroid(), None);
    }
}
