//! Invented towns, laid out in metres east and north of one origin.

use shuttleplan_model::Point;
use shuttleplan_model::api::{Address, AddressLookup};

use crate::features::{AddressPoint, AreaKind, MappedArea, MappedLandmark, Road, extend_bounds};
use crate::house_number::HouseNumber;
use crate::{Corrections, Features, Gazetteer, look_up};

const ORIGIN: Point = Point { lat: 10.0, lon: 20.0 };

pub(super) fn at(offset: [f64; 2]) -> Point {
    ORIGIN.moved(offset)
}

pub(super) fn line(text: &str) -> Address {
    Address { line: text.to_owned(), ..Address::default() }
}

/// Other names follow the usual one after a `|`.
fn names(text: &str) -> Vec<String> {
    text.split('|').map(str::to_owned).collect()
}

#[derive(Default)]
pub(super) struct Town(pub Features);

impl Town {
    pub(super) fn road(mut self, name: &str, line: &[[f64; 2]]) -> Town {
        let line: Vec<Point> = line.iter().copied().map(at).collect();
        for &point in &line {
            extend_bounds(&mut self.0.bounds, point);
        }
        self.0.roads.push(Road { names: names(name), other_names: Vec::new(), line });
        self
    }

    pub(super) fn house(mut self, street: &str, number: &str, postcode: &str, offset: [f64; 2]) -> Town {
        self.0.address_points.push(AddressPoint {
            point: at(offset),
            street: self.0.texts.add(street),
            number: HouseNumber::parse(number),
            postcode: self.0.texts.add(postcode),
            ..AddressPoint::default()
        });
        self
    }

    pub(super) fn area(mut self, name: &str, kind: AreaKind, centre: [f64; 2], border: &[[f64; 2]]) -> Town {
        let ring: Vec<Point> = border.iter().chain(border.first()).copied().map(at).collect();
        let border = if ring.is_empty() { Vec::new() } else { vec![ring] };
        self.0.areas.push(MappedArea { names: names(name), kind, centre: at(centre), border });
        self
    }

    pub(super) fn suburb(self, name: &str, centre: [f64; 2]) -> Town {
        self.area(name, AreaKind::Neighbourhood, centre, &[])
    }

    pub(super) fn landmark(mut self, name: &str, offset: [f64; 2]) -> Town {
        self.0.landmarks.push(MappedLandmark { names: names(name), points: vec![at(offset)] });
        self
    }

    pub(super) fn gazetteer(self) -> Gazetteer {
        Gazetteer::new(self.0)
    }
}

pub(super) fn all(gazetteer: &Gazetteer, addresses: &[Address]) -> Vec<AddressLookup> {
    look_up(gazetteer, addresses, None, &Corrections::default())
}

pub(super) fn one(gazetteer: &Gazetteer, text: &str) -> AddressLookup {
    all(gazetteer, &[line(text)]).remove(0)
}

/// Asserts that the lookup is within so many metres of a place, and that its stated doubt holds that place.
#[track_caller]
pub(super) fn assert_near(lookup: &AddressLookup, offset: [f64; 2], metres: f64) {
    let found = lookup.found.as_ref().unwrap_or_else(|| panic!("not found: {lookup:?}"));
    let error = found.point.metres_to(at(offset));
    assert!(error <= metres && error <= found.within_metres.into(), "{error:.0} m off: {lookup:?}");
}
