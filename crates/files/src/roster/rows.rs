//! Reads each row, keeping the good ones and naming the others.

use shuttleplan_model::Point;
use shuttleplan_model::api::{Column, Remark, Roster};

use super::layout::Layout;
use super::{Row, cell, columns};

/// Nobody rides a shuttle this far, so a row beyond it is misplaced.
const FARTHEST_METRES: f64 = 300_000.0;
const TOTALS: [&str; 8] = ["total", "totals", "totais", "totales", "subtotal", "sum", "soma", "suma"];

pub(super) struct Entry<'a> {
    pub point: Point,
    pub stop_name: &'a str,
    pub person: String,
    /// The team is empty when the list has none.
    pub riders: Vec<(String, u32)>,
    pub route: &'a str,
    pub order: Option<f64>,
    pub contract: &'a str,
}

/// Fails with what stands in the way of reading any row.
pub(super) fn read<'a>(
    layout: &Layout<'a>,
    workplace: Option<Point>,
    roster: &mut Roster,
) -> Result<Vec<Entry<'a>>, String> {
    let has_teams =
        layout.first(Column::Team).is_some_and(|column| layout.data.iter().any(|row| !row.cell(column).is_empty()));
    let mut reader = RowReader { layout, workplace, has_teams, swapped: Vec::new(), uncounted: Vec::new() };
    reader.check_columns()?;
    let remark = |row: &Row, cause: &str| Remark { row: row.number, cause: cause.to_owned(), sheet: None };
    roster.skipped_rows.extend(layout.titles.iter().map(|row| remark(row, "it is above the list")));
    let (mut entries, mut riders): (Vec<Entry>, u64) = Default::default();
    for row in layout.data {
        match reader.entry(row) {
            Ok(entry) if entry.riders.is_empty() => roster.skipped_rows.push(remark(row, "it has no riders")),
            Ok(entry) => {
                riders += entry.riders.iter().map(|(_, count)| u64::from(*count)).sum::<u64>();
                entries.push(entry);
            }
            Err(_) if reader.is_total(row, riders) => roster.skipped_rows.push(remark(row, "it is a total")),
            Err(_) if (0..layout.headers.len()).all(|column| row.cell(column) == layout.headers[column]) => {
                roster.skipped_rows.push(remark(row, "it repeats the header"));
            }
            Err(cause) => roster.bad_rows.push(remark(row, &cause)),
        }
    }
    if !reader.swapped.is_empty() {
        let rows = if reader.swapped.len() >= entries.len() { "every row".to_owned() } else { listed(&reader.swapped) };
        roster.notices.push(format!(
            "Latitude and longitude were swapped in {rows}. They were put right, judging by the workplace."
        ));
    }
    if !reader.uncounted.is_empty() {
        roster
            .notices
            .push(format!("There is no rider count in {}; each counts as one rider.", listed(&reader.uncounted)));
    }
    if entries.is_empty() { Err("No row could be read as a stop with riders.".to_owned()) } else { Ok(entries) }
}

fn listed(rows: &[u32]) -> String {
    const MOST: usize = 10;
    let numbers: Vec<String> = rows.iter().take(MOST).map(u32::to_string).collect();
    let more = if rows.len() > MOST { format!(" and {} more", rows.len() - MOST) } else { String::new() };
    format!("{} {}{more}", if rows.len() == 1 { "row" } else { "rows" }, numbers.join(", "))
}

struct RowReader<'l, 'a> {
    layout: &'l Layout<'a>,
    workplace: Option<Point>,
    has_teams: bool,
    swapped: Vec<u32>,
    uncounted: Vec<u32>,
}

impl<'a> RowReader<'_, 'a> {
    fn text(&self, row: &'a Row, role: Column) -> &'a str {
        self.layout.first(role).map_or("", |column| row.cell(column))
    }

    fn check_columns(&self) -> Result<(), String> {
        let has = |role: Column| self.layout.first(role).is_some();
        let written: Vec<Point> = self.layout.data.iter().filter_map(|row| self.written_point(row).ok()).collect();
        let projected = written.iter().filter(|point| point.lat.abs().min(point.lon.abs()) > 1000.0).count();
        if written.is_empty() && self.layout.headers.iter().any(|header| columns::is_address(header)) {
            Err("The list has addresses but no coordinates. Shuttleplan sends addresses nowhere, so it can't look them up: \
                 add latitude and longitude columns with a geocoder that your company trusts.".to_owned())
        } else if !(has(Column::Position) || has(Column::Latitude) && has(Column::Longitude)) {
            Err("No columns of latitude and longitude were found. Say which they are, or add them.".to_owned())
        } else if 2 * projected > written.len() {
            Err("The coordinates are not degrees: they are projected (such as UTM), or have lost their decimal mark. \
                 Export them as WGS 84 latitude and longitude (EPSG:4326), for example from QGIS."
                .to_owned())
        } else {
            Ok(())
        }
    }

    fn is_total(&self, row: &'a Row, riders_so_far: u64) -> bool {
        let says_total = row.filled().any(|text| cell::words(text).iter().any(|word| TOTALS.contains(&word.as_str())));
        let has_sum = row.filled().any(|text| cell::count(text).map(u64::from) == Ok(riders_so_far));
        // A sum dragged across the whole row adds up the coordinates too.
        says_total && has_sum
            || (says_total || has_sum && row.filled().count() == 1) && self.written_point(row).is_err()
    }

    fn entry(&mut self, row: &'a Row) -> Result<Entry<'a>, String> {
        let (point, is_swapped) = self.placed(self.written_point(row)?)?;
        let riders = self.riders(row)?;
        let order = Some(self.text(row, Column::Order)).filter(|text| !text.is_empty());
        let order = order.map(|text| {
            cell::number(text.trim_end_matches(['º', 'ª', '.'])).ok_or(format!("the order \"{text}\" is not a number"))
        });
        let names: Vec<&str> =
            self.layout.all(Column::Person).map(|column| row.cell(column)).filter(|text| !text.is_empty()).collect();
        self.swapped.extend(is_swapped.then_some(row.number));
        Ok(Entry {
            point: point.rounded(),
            stop_name: self.text(row, Column::StopName),
            person: names.join(" "),
            riders,
            route: self.text(row, Column::Route),
            order: order.transpose()?,
            contract: self.text(row, Column::Contract),
        })
    }

    fn written_point(&self, row: &'a Row) -> Result<Point, String> {
        let angle = |text: &str, name: &str| match text {
            "" => Err(format!("the {name} is missing")),
            _ => cell::angle(text).ok_or_else(|| format!("\"{text}\" is not a {name}")),
        };
        match [Column::Position, Column::Latitude, Column::Longitude].map(|role| self.text(row, role)) {
            ["", "", ""] => Err("it has no position".to_owned()),
            ["", lat, lon] => Ok(cell::point(angle(lat, "latitude")?, angle(lon, "longitude")?)),
            [both, ..] => cell::position(both).ok_or_else(|| format!("\"{both}\" is not a latitude and a longitude")),
        }
    }

    /// The point, and whether its coordinates had to be swapped.
    fn placed(&self, point: Point) -> Result<(Point, bool), String> {
        if point == Point::default() {
            return Err("its position is 0, 0, which is what a failed address lookup gives".to_owned());
        }
        let metres =
            |point: Point| self.workplace.filter(|_| point.is_on_earth()).map(|workplace| workplace.metres_to(point));
        let is_near = |point: Point| metres(point).is_some_and(|metres| metres <= FARTHEST_METRES);
        if !is_near(point) && is_near(point.swapped()) {
            Ok((point.swapped(), true))
        } else if point.lat.abs() > 90.0 {
            Err(format!("the latitude {} is not between -90 and 90", point.lat))
        } else if point.lon.abs() > 180.0 {
            Err(format!("the longitude {} is not between -180 and 180", point.lon))
        } else if let Some(metres) = metres(point).filter(|_| !is_near(point)) {
            Err(format!("it is {:.0} km from the workplace; check the signs of both positions", metres / 1000.0))
        } else {
            Ok((point, false))
        }
    }

    fn riders(&mut self, row: &'a Row) -> Result<Vec<(String, u32)>, String> {
        let mut riders: Vec<(String, u32)> = Vec::new();
        for column in self.layout.all(Column::TeamRiders).filter(|&column| !matches!(row.cell(column), "" | "-")) {
            let header = &self.layout.headers[column];
            let team = if header.is_empty() { format!("Column {}", column + 1) } else { columns::team_named(header) };
            riders.push((team, cell::count(row.cell(column))?));
        }
        if self.layout.first(Column::TeamRiders).is_none() {
            let (team, count) = (self.text(row, Column::Team), self.text(row, Column::Riders));
            let number = if count.is_empty() { 1 } else { cell::count(count)? };
            if self.has_teams && team.is_empty() {
                return Err("it has no team, though other rows do".to_owned());
            }
            self.uncounted.extend(self.layout.first(Column::Riders).filter(|_| count.is_empty()).map(|_| row.number));
            riders.push((team.to_owned(), number));
        }
        riders.retain(|&(_, count)| count > 0);
        Ok(riders)
    }
}
