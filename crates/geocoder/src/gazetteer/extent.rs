//! The ground that a town, a district or a postcode covers: a circle, or a rasterised outline.

use std::sync::Arc;

use shuttleplan_slices::sort_floats;

use crate::geometry::{Circle, Location};

/// An outline is kept as a square grid of this many cells a side, so that each row is one `u64`.
const GRID_CELLS: usize = 64;
/// People who live near a border often name the area on its other side.
const OUTSIDE_LIKELIHOOD: f32 = 0.25;

#[derive(Clone)]
pub(crate) struct Extent {
    /// Contains most of it.
    pub circle: Circle,
    outline: Option<Arc<Outline>>,
}

struct Outline {
    south_west: Location,
    cell_metres: f32,
    /// A set bit for each cell that the area reaches into.
    rows: [u64; GRID_CELLS],
}

impl From<Circle> for Extent {
    fn from(circle: Circle) -> Extent {
        Extent { circle, outline: None }
    }
}

impl Extent {
    /// The extent inside lines that join into rings.
    pub(super) fn enclosed_by(border: &[Vec<Location>]) -> Option<Extent> {
        let outline = Outline::new(border)?;
        let circle = Circle::containing(&outline.cell_centres(), 0.85)?;
        Some(Extent { circle, outline: Some(Arc::new(outline)) })
    }

    pub(crate) fn contains(&self, location: Location) -> bool {
        self.outline.as_ref().map_or(self.circle.metres_to(location) == 0.0, |outline| outline.contains(location))
    }

    /// How likely an address at the location is to name this extent: 1 well inside, and falling with distance.
    pub(crate) fn likelihood(&self, location: Location) -> f32 {
        let radii = self.circle.centre.metres_to(location) / self.circle.radius.max(1.0);
        let by_distance = 1.0 / (1.0 + radii * radii * radii * radii);
        match &self.outline {
            Some(outline) if outline.contains(location) => 1.0,
            Some(_) => OUTSIDE_LIKELIHOOD * by_distance,
            None => by_distance,
        }
    }
}

impl Outline {
    fn new(border: &[Vec<Location>]) -> Option<Outline> {
        let locations = || border.iter().flatten();
        let south_west = Location {
            east: locations().map(|location| location.east).reduce(f32::min)?,
            north: locations().map(|location| location.north).reduce(f32::min)?,
        };
        let side = locations().map(|location| (location.east - south_west.east).max(location.north - south_west.north));
        let cell_metres = side.fold(1.0, f32::max) / GRID_CELLS as f32;
        let mut outline = Outline { south_west, cell_metres, rows: [0; GRID_CELLS] };
        for row in 0..GRID_CELLS {
            let north = south_west.north + (row as f32 + 0.5) * cell_metres;
            let legs = border.iter().flat_map(|line| line.windows(2));
            let crossing = legs.filter(|leg| (leg[0].north < north) != (leg[1].north < north));
            let share = |leg: &[Location]| (north - leg[0].north) / (leg[1].north - leg[0].north);
            let mut crossings: Vec<f32> = crossing.map(|leg| leg[0].towards(leg[1], share(leg)).east).collect();
            sort_floats(&mut crossings);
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

    fn contains(&self, location: Location) -> bool {
        let offset =
            Location { east: location.east - self.south_west.east, north: location.north - self.south_west.north };
        let (column, row) = offset.cell(self.cell_metres);
        let cells = 0..GRID_CELLS as i32;
        cells.contains(&column) && cells.contains(&row) && self.rows[row as usize] >> column & 1 == 1
    }

    /// Of every other row and column, which is enough to size the area.
    fn cell_centres(&self) -> Vec<Location> {
        let steps = || (0..GRID_CELLS).step_by(2).map(|step| (step as f32 + 0.5) * self.cell_metres);
        let corner = self.south_west;
        let row =
            |north: f32| steps().map(move |east| Location { east: corner.east + east, north: corner.north + north });
        steps().flat_map(row).filter(|&location| self.contains(location)).collect()
    }
}
