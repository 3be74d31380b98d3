//! Reads where each row is: its position, put right where it plainly can be, or else its address.

use std::collections::HashMap;

use shuttleplan_model::Point;
use shuttleplan_model::api::{Address, Column, ImportOptions};
use shuttleplan_slices::sort_by;

use super::sheet::Row;
use super::table::Table;
use super::values::{Angle, LostMark, has_digit, is_like_address, is_position, is_precise_position, position, words};

/// Nobody rides a shuttle this far, so a row beyond it is misplaced.
pub(crate) const FARTHEST_METRES: f64 = 300_000.0;

/// A point this near to the site is taken as it is written, even if its swapped twin is nearer still.
const PLAUSIBLE_METRES: f64 = 50_000.0;

/// A lost decimal mark is put back only if that brings the point this near to the site.
const FARTHEST_RESTORED_METRES: f64 = 100_000.0;

/// Both coordinates of a projected point, which are in metres, are above this.
const SMALLEST_PROJECTED: f64 = 1000.0;

/// Enough rows to tell where a list is.
const ROWS_FOR_CENTRE: usize = 1000;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Location {
    Point(Point, Option<Repair>),
    /// It is still to be looked up.
    Address(Address),
    /// The coordinates are not degrees.
    Projected,
    /// Why the row has no place.
    Unknown(String),
}

/// How a position differs from what the row says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repair {
    Swapped,
    DecimalMark,
    /// The row names a stop, and another sheet has its position.
    FromOtherSheet,
}

impl Location {
    pub(crate) fn point(&self) -> Option<Point> {
        match *self {
            Location::Point(point, _) => Some(point),
            _ => None,
        }
    }
}

pub(crate) struct Locator {
    /// The workplace, or else the middle of the list.
    site: Option<Point>,
    /// The positions that other sheets give to names, by the names' words.
    named_places: HashMap<Vec<String>, Point>,
}

impl Locator {
    pub(crate) fn new(tables: &[Table], other_sheets: &[Table], options: &ImportOptions) -> Locator {
        let site = options.workplace.or(options.near);
        let mut locator = Locator { site, named_places: HashMap::new() };
        if site.is_none() {
            let rows = tables.iter().flat_map(|table| table.data().iter().map(move |row| (table, row)));
            let points = rows.take(ROWS_FOR_CENTRE).filter_map(|(table, row)| locator.position(table, row).point());
            let points: Vec<Point> = points.collect();
            // Of two points, neither says which is the wrong one.
            locator.site = centre(&points).filter(|_| points.len() > 2);
        }
        if !tables.iter().all(Table::has_positions) {
            for table in other_sheets.iter().filter(|table| table.has_positions() && !table.sheet.is_hidden) {
                locator.add_named_places(table);
            }
        }
        locator
    }

    fn add_named_places(&mut self, table: &Table) {
        let name_column = table.column_with(Column::StopName).or(table.column_with(Column::Person));
        let name_column = name_column.or(table.column_with(Column::Ignored));
        for row in table.data() {
            let name = words(name_column.map_or("", |column| row.cell(column)));
            if let Some(point) = self.position(table, row).point().filter(|_| !name.is_empty()) {
                self.named_places.entry(name).or_insert(point);
            }
        }
    }

    pub(crate) fn locate(&self, table: &Table, row: &Row) -> Location {
        let position = self.position(table, row);
        if position.point().is_some() {
            return position;
        }
        let address = address(table, row);
        let line = address.as_ref().map_or("", |address| &address.line);
        if is_precise_position(line) {
            return self.in_one_cell(line);
        }
        let names = [table.value(row, Column::StopName), line];
        let named_place = names.into_iter().find_map(|name| self.named_places.get(&words(name)));
        match named_place {
            Some(&point) => Location::Point(point, Some(Repair::FromOtherSheet)),
            None => address.map_or(position, Location::Address),
        }
    }

    /// What the row's columns of coordinates say.
    fn position(&self, table: &Table, row: &Row) -> Location {
        match [Column::Position, Column::Latitude, Column::Longitude].map(|role| table.text(row, role)) {
            ["", "", ""] => {
                let lacking = if table.has_addresses() && !table.has_positions() { "address" } else { "position" };
                Location::Unknown(row.geometry_fault.clone().unwrap_or_else(|| format!("it has no {lacking}")))
            }
            // A pair that was pasted into the first of the two columns.
            ["", both, ""] if is_precise_position(both) => self.in_one_cell(both),
            ["", lat, lon] => self.in_two_cells(lat, lon),
            [both, ..] => self.in_one_cell(both),
        }
    }

    fn in_one_cell(&self, text: &str) -> Location {
        position(text, self.site).map_or_else(Location::Unknown, |point| self.checked(point))
    }

    fn in_two_cells(&self, lat: &str, lon: &str) -> Location {
        let angle = |text: &str, name: &str| match text {
            "" => Err(format!("the {name} is missing")),
            _ => Angle::parse(text).ok_or_else(|| format!("\"{text}\" is not a {name}")),
        };
        let written = angle(lat, "latitude").and_then(|lat| Ok(lat.with(angle(lon, "longitude")?)));
        let location = written.map_or_else(Location::Unknown, |point| self.checked(point));
        if location.point().is_some_and(|point| !self.is_far_off(point)) {
            return location;
        }
        self.with_marks_restored(lat, lon).map_or(location, |point| Location::Point(point, Some(Repair::DecimalMark)))
    }

    fn with_marks_restored(&self, lat: &str, lon: &str) -> Option<Point> {
        let restored = |text: &str, near: Option<f64>| {
            let lost = LostMark::parse(text);
            let value = lost.and_then(|lost| near.map(|degrees| lost.nearest_to(degrees)).or(lost.at_first_mark));
            value.or_else(|| Some(Angle::parse(text)?.degrees))
        };
        let in_order = |lat: &str, lon: &str| {
            let lat = restored(lat, self.site.map(|site| site.lat))?;
            let lon = restored(lon, self.site.map(|site| site.lon))?;
            let point = Some(Point { lat, lon }).filter(|point| point.is_on_earth() && *point != Point::default())?;
            self.metres_away(point).is_none_or(|metres| metres <= FARTHEST_RESTORED_METRES).then(|| point.rounded())
        };
        in_order(lat, lon).or_else(|| self.site.and(in_order(lon, lat)))
    }

    fn checked(&self, point: Point) -> Location {
        if point == Point::default() {
            Location::Unknown("its position is 0, 0, which is what a failed address lookup gives".to_owned())
        } else if self.is_swapped(point) {
            Location::Point(point.swapped().rounded(), Some(Repair::Swapped))
        } else if point.lat.abs().min(point.lon.abs()) > SMALLEST_PROJECTED {
            Location::Projected
        } else if point.lat.abs() > 90.0 {
            Location::Unknown(format!("the latitude {} is not between -90 and 90", point.lat))
        } else if point.lon.abs() > 180.0 {
            Location::Unknown(format!("the longitude {} is not between -180 and 180", point.lon))
        } else {
            Location::Point(point.rounded(), None)
        }
    }

    /// Where the latitude and the longitude are alike, as in Cairo, a swapped point is off by only so much.
    fn is_swapped(&self, point: Point) -> bool {
        let Some(swapped) = self.metres_away(point.swapped()) else { return false };
        let written = self.metres_away(point).unwrap_or(f64::INFINITY);
        let is_much_nearer = written > FARTHEST_METRES || written > PLAUSIBLE_METRES && written > 3.0 * swapped;
        swapped <= FARTHEST_METRES && is_much_nearer
    }

    pub(crate) fn is_far_off(&self, point: Point) -> bool {
        self.metres_away(point).is_some_and(|metres| metres > FARTHEST_METRES)
    }

    fn metres_away(&self, point: Point) -> Option<f64> {
        self.site.filter(|_| point.is_on_earth()).map(|site| site.metres_to(point))
    }
}

/// The row's address, if it has any part of one.
pub(crate) fn address(table: &Table, row: &Row) -> Option<Address> {
    let mut line = String::new();
    for part in table.values(row, Column::Address) {
        // A lone word, such as a street's type, runs on into the next part.
        let runs_on = !line.contains(' ') && !has_digit(&line);
        line = if line.is_empty() {
            part.to_owned()
        } else {
            [line.as_str(), part].join(if runs_on { " " } else { ", " })
        };
    }
    let in_position_column = table.value(row, Column::Position);
    if line.is_empty() && !is_position(in_position_column) && is_like_address(in_position_column) {
        line = in_position_column.to_owned();
    }
    let part = |role: Column| table.value(row, role).to_owned();
    let address = Address {
        line,
        number: part(Column::HouseNumber),
        district: part(Column::District),
        city: part(Column::City),
        postcode: part(Column::Postcode),
    };
    // A town alone is no place to wait for a bus, unless the list gives nothing finer for anyone.
    let has_only_towns = ![Column::Address, Column::Postcode, Column::District].into_iter().any(|role| table.has(role));
    let parts = [&address.line, &address.postcode, &address.district];
    let is_usable = parts.iter().any(|part| !part.is_empty()) || has_only_towns && !address.city.is_empty();
    is_usable.then_some(address)
}

/// The median of each coordinate, which a few wrong points do not move.
pub(crate) fn centre(points: &[Point]) -> Option<Point> {
    let median = |mut degrees: Vec<f64>| {
        sort_by(&mut degrees, f64::total_cmp);
        degrees.get(degrees.len() / 2).copied()
    };
    let lat = median(points.iter().map(|point| point.lat).collect())?;
    let lon = median(points.iter().map(|point| point.lon).collect())?;
    Some(Point { lat, lon })
}
