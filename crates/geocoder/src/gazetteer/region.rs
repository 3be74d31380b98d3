//! A stretch of land that an address says it lies in.

use std::sync::Arc;

use crate::plane::{Circle, Spot};

/// An outline is kept as a square grid of this many cells a side, so that each row is one `u64`.
const GRID_CELLS: usize = 64;
/// People who live near a border often name the area on its other side.
const OUTSIDE_LIKELIHOOD: f32 = 0.25;

#[derive(Clone)]
pub(crate) struct Region {
    /// Holds most of it.
    pub circle: Circle,
    outline: Option<Arc<Outline>>,
}

struct Outline {
    south_west: Spot,
    cell_metres: f32,
    /// A set bit for each cell that the area reaches into.
    rows: [u64; GRID_CELLS],
}

impl From<Circle> for Region {
    fn from(circle: Circle) -> Region {
        Region { circle, outline: None }
    }
}

impl Region {
    /// The region inside lines that join into rings.
    pub(super) fn enclosed_by(border: &[Vec<Spot>]) -> Option<Region> {
        let outline = Outline::new(border)?;
        let circle = Circle::holding(&outline.cell_centres(), 0.85)?;
        Some(Region { circle, outline: Some(Arc::new(outline)) })
    }

    pub(crate) fn contains(&self, spot: Spot) -> bool {
        self.outline.as_ref().map_or(self.circle.metres_to(spot) == 0.0, |outline| outline.contains(spot))
    }

    /// How likely an address at the spot is to name this region: 1 well inside, and falling with distance.
    pub(crate) fn likelihood(&self, spot: Spot) -> f32 {
        let radii = self.circle.centre.metres_to(spot) / self.circle.radius.max(1.0);
        let by_distance = 1.0 / (1.0 + radii * radii * radii * radii);
        match &self.outline {
            Some(outline) if outline.contains(spot) => 1.0,
            Some(_) => OUTSIDE_LIKELIHOOD * by_distance,
            None => by_distance,
        }
    }
}

impl Outline {
    fn new(border: &[Vec<Spot>]) -> Option<Outline> {
        let spots = || border.iter().flatten();
        let south_west = Spot {
            east: spots().map(|spot| spot.east).reduce(f32::min)?,
            north: spots().map(|spot| spot.north).reduce(f32::min)?,
        };
        let side = spots().map(|spot| (spot.east - south_west.east).max(spot.north - south_west.north));
        let cell_metres = side.fold(1.0, f32::max) / GRID_CELLS as f32;
        let mut outline = Outline { south_west, cell_metres, rows: [0; GRID_CELLS] };
        for row in 0..GRID_CELLS {
            let north = south_west.north + (row as f32 + 0.5) * cell_metres;
            let legs = border.iter().flat_map(|line| line.windows(2));
            let crossing = legs.filter(|leg| (leg[0].north < north) != (leg[1].north < north));
            let share = |leg: &[Spot]| (north - leg[0].north) / (leg[1].north - leg[0].north);
            let mut crossings: Vec<f32> = crossing.map(|leg| leg[0].towards(leg[1], share(leg)).east).collect();
            crossings.sort_unstable_by(f32::total_cmp);
            // By the even-odd rule, the inside lies between every other pair of crossings.
            for pair in crossings.chunks_exact(2) {
                let column = |east: f32| (((east - south_west.east) / cell_metres) as usize).min(GRID_CELLS - 1);
                for column in column(pair[0])..=column(pair[1]) {
                    outline.rows[row] |= 1 << column;
                }
            }
        }
        Some(outline)
    }

    fn contains(&self, spot: Spot) -> bool {
        let offset = Spot { east: spot.east - self.south_west.east, north: spot.north - self.south_west.north };
        let (column, row) = offset.cell(self.cell_metres);
        let cells = 0..GRID_CELLS as i32;
        cells.contains(&column) && cells.contains(&row) && self.rows[row as usize] >> column & 1 == 1
    }

    /// Of every other row and column, which is enough to size the area.
    fn cell_centres(&self) -> Vec<Spot> {
        let steps = || (0..GRID_CELLS).step_by(2).map(|step| (step as f32 + 0.5) * self.cell_metres);
        let corner = self.south_west;
        let row = |north: f32| steps().map(move |east| Spot { east: corner.east + east, north: corner.north + north });
        steps().flat_map(row).filter(|&spot| self.contains(spot)).collect()
    }
}
