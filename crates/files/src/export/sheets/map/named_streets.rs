//! The streets that a map could name: those that the trip drives along, and those round it.

use std::collections::BTreeMap;
use std::ops::Range;

use shuttleplan_model::{Point, Road, Step};

use super::backdrop::{MapLine, MapLineKind};
use super::frame::Frame;
use super::geometry::{self, Pixel};
use super::space::{CELL, Space};

/// A side street is named if it comes this near to the route, in pixels.
const NEAR_ROUTE: f64 = 24.0;

/// The part of a street that is on the map.
pub(super) struct NamedStreet<'a> {
    pub name: &'a str,
    /// Points at equal steps of [`CELL`].
    pub points: Vec<Pixel>,
}

/// The stretches of the streets of some legs, the longest first.
pub(super) fn driven<'a>(frame: &Frame, road: &'a Road, legs: Range<usize>) -> Vec<NamedStreet<'a>> {
    let mut stretches: Vec<(&str, Vec<Pixel>)> = Vec::new();
    for (leg, steps) in road.legs.iter().zip(&road.directions).take(legs.end).skip(legs.start) {
        for (step, positions) in steps.iter().zip(step_lines(leg, steps)) {
            if let Some(name) = &step.street {
                stretches.push((name, frame.pixels(positions)));
            }
        }
    }
    joined_by_name(frame, stretches)
}

/// The main streets, and the others that come near the route. Those near it are first, and then the longest.
pub(super) fn around<'a>(frame: &Frame, lines: &[MapLine<'a>], route: &[Pixel]) -> Vec<NamedStreet<'a>> {
    let mut corridor = Space::new(frame);
    corridor.take(&geometry::resampled(route, NEAR_ROUTE), NEAR_ROUTE);
    let is_near = |street: &NamedStreet| street.points.iter().any(|&point| corridor.is_taken_at(point));

    let named = lines.iter().filter_map(|line| Some((line.name?, frame.pixels(&line.positions))));
    let (mut streets, far): (Vec<NamedStreet>, Vec<NamedStreet>) =
        joined_by_name(frame, named.collect()).into_iter().partition(is_near);
    let main_lines = lines.iter().filter(|line| line.kind == MapLineKind::MainStreet);
    let main_names: Vec<&str> = main_lines.filter_map(|line| line.name).collect();
    streets.extend(far.into_iter().filter(|street| main_names.contains(&street.name)));
    streets
}

/// Cuts a leg's line where each of its steps ends.
fn step_lines<'a>(leg: &'a [[f64; 2]], steps: &[Step]) -> Vec<&'a [[f64; 2]]> {
    let mut lines: Vec<&[[f64; 2]]> = Vec::new();
    let mut rest = leg;
    let mut metres_left: f64 = 0.0;
    for step in steps {
        metres_left += f64::from(step.metres);
        let mut end: usize = 0;
        for ends in rest.windows(2) {
            let metres = Point::from_lon_lat(ends[0]).metres_to(Point::from_lon_lat(ends[1]));
            // The step's length is rounded, so it ends at the nearest corner.
            if metres_left < metres / 2.0 {
                break;
            }
            metres_left -= metres;
            end += 1;
        }
        lines.push(rest.get(..=end).unwrap_or_default());
        rest = &rest[end..];
    }
    lines
}

/// A map cuts a street into many pieces, each too short for its name. The result has the longest first.
fn joined_by_name<'a>(frame: &Frame, pieces: Vec<(&'a str, Vec<Pixel>)>) -> Vec<NamedStreet<'a>> {
    let mut by_name: BTreeMap<&str, Vec<Vec<Pixel>>> = BTreeMap::new();
    for (name, line) in pieces {
        by_name.entry(name).or_default().push(line);
    }
    let mut streets: Vec<NamedStreet> = Vec::new();
    for (name, mut lines) in by_name {
        while let Some(line) = take_chain(&mut lines) {
            let points = geometry::resampled(&line, CELL);
            let on_map = points.split(|&point| !frame.holds(point)).filter(|part| part.len() > 1);
            streets.extend(on_map.map(|part| NamedStreet { name, points: part.to_vec() }));
        }
    }
    streets.sort_by_key(|street| usize::MAX - street.points.len());
    streets
}

/// Takes a line out, with all those that continue it at either end.
fn take_chain(lines: &mut Vec<Vec<Pixel>>) -> Option<Vec<Pixel>> {
    let mut chain = lines.pop()?;
    for _end in 0..2 {
        while let Some(index) = lines.iter().position(|line| [line.first(), line.last()].contains(&chain.last())) {
            let mut next = lines.swap_remove(index);
            if next.first() != chain.last() {
                next.reverse();
            }
            chain.extend(next);
        }
        chain.reverse();
    }
    Some(chain)
}
