//! Reads the capacitated and mixed-fleet instances of VRPLIB, in PyVRP's dialect.
//!
//! A closed route becomes a shuttle route with its garage at the workplace, driven once a month. Its outward and
//! return trips cover it twice, so a km costs half the file's rate. One unit of distance is a km, and is not rounded.

mod parse;

use std::sync::Arc;

use shuttleplan_model::{
    Contract, FaultCode, Group, InputError, Km, Leg, Matrix, Metres, Money, Place, Point, Scenario, Schedule, Seconds,
    TravelSource, decode_unicode,
};

pub use self::parse::is_vrplib;
use self::parse::{Instance, Section};

const MAX_NODES: usize = 6000;
/// No plan for so many nodes could use more, so a larger fleet is cut to this.
const MAX_VEHICLES: usize = 100_000;
const TEAM: &str = "A";
/// Only for showing the instance on a map. Its distances come from the matrix.
const MAP_METRES_PER_UNIT: f64 = 10.0;

pub fn read_vrplib(bytes: &[u8]) -> Result<Scenario, InputError> {
    let instance = Instance::parse(&decode_unicode(bytes)?)?;
    if !instance.header("EDGE_WEIGHT_TYPE").is_some_and(|kind| kind.eq_ignore_ascii_case("EUC_2D")) {
        return Err(InputError::at("EDGE_WEIGHT_TYPE", "only EUC_2D can be read"));
    }
    let Some(nodes) = instance.count("DIMENSION")?.filter(|nodes| (1..=MAX_NODES).contains(nodes)) else {
        return Err(InputError::out_of_range("DIMENSION", format!("must be from 1 to {MAX_NODES}")));
    };
    let coordinates = instance.required_section(Section::COORDINATES, nodes)?;
    let coordinates: Vec<[f64; 2]> = coordinates.iter().map(|row| [row[0], row[1]]).collect();
    let demands = instance.required_section(Section::DEMANDS, nodes)?;
    if instance.section(Section::DEPOTS, 1).is_err() {
        return Err(InputError::at(Section::DEPOTS.name, "node 1 must be the only depot"));
    }

    let depot = place(&coordinates, 0);
    let contracts = contracts(&instance, &depot)?;
    let mut groups = Vec::new();
    for (node, demand) in demands.iter().enumerate().skip(1) {
        let id = node + 1;
        let riders = positive_count(demand[0], &format!("{}, node {id}", Section::DEMANDS.name))?;
        let mut group = Group { id: id.to_string().into(), stops: vec![place(&coordinates, node)], ..Group::default() };
        group.set_riders(&TEAM.into(), riders);
        groups.push(group);
    }
    let mut scenario = Scenario {
        name: instance.header("NAME").map(str::to_owned),
        workplace: depot,
        schedule: Schedule { workdays: 1.0, shifts_per_day: 1, teams: vec![TEAM.into()], ..Schedule::default() },
        groups,
        contracts,
        ..Scenario::default()
    };
    scenario.validate()?;
    scenario.travel = TravelSource::Matrix(Arc::new(matrix(&coordinates, scenario.places().count())));
    Ok(scenario)
}

fn place(coordinates: &[[f64; 2]], node: usize) -> Place {
    let offset = [0, 1].map(|axis| MAP_METRES_PER_UNIT * (coordinates[node][axis] - coordinates[0][axis]));
    Point::default().moved(offset).into()
}

/// A km takes a second. The points after the nodes are the garages, which are all at the depot.
fn matrix(coordinates: &[[f64; 2]], points: usize) -> Matrix {
    let position = |point: usize| coordinates.get(point).copied().unwrap_or(coordinates[0]);
    Matrix::from_fn(points, |from, to| {
        let [from_x, from_y] = position(from);
        let [to_x, to_y] = position(to);
        let km = Km((from_x - to_x).hypot(from_y - to_y));
        Some(Leg { metres: Metres(km.in_metres().round() as u32), seconds: Seconds(km.get().round() as u32) })
    })
}

/// Vehicles with the same figures become one contract. Without a `VEHICLES` header there is one, of unlimited size.
fn contracts(instance: &Instance, depot: &Place) -> Result<Vec<Contract>, InputError> {
    let listed = instance.count("VEHICLES")?;
    let vehicles = listed.unwrap_or(1).min(MAX_VEHICLES);
    let common_capacity = instance.count("CAPACITY")?.map(|capacity| capacity as f64);
    let capacities = instance.section(Section::CAPACITIES, vehicles)?;
    let fixed_costs = instance.section(Section::FIXED_COSTS, vehicles)?;
    let distance_costs = instance.section(Section::DISTANCE_COSTS, vehicles)?;
    let mut contracts: Vec<Contract> = Vec::new();
    for vehicle in 0..vehicles {
        let figure = |section: Option<&[Vec<f64>]>| section.map(|rows| rows[vehicle][0]);
        let Some(capacity) = figure(capacities).or(common_capacity) else {
            return Err(InputError::new(FaultCode::Missing, "CAPACITY", "is missing"));
        };
        let passengers = positive_count(capacity, "CAPACITY")?;
        let fixed_cost = Money(figure(fixed_costs).unwrap_or(0.0));
        let km_cost = Money(figure(distance_costs).unwrap_or(1.0) / 2.0);
        let is_alike = |other: &&mut Contract| {
            other.passengers == passengers && other.fixed_cost == fixed_cost && other.km_cost == km_cost
        };
        match contracts.iter_mut().find(is_alike) {
            Some(contract) => contract.available = contract.available.map(|available| available + 1),
            None => contracts.push(Contract {
                id: format!("type-{}", contracts.len() + 1).into(),
                passengers,
                available: listed.map(|_| 1),
                fixed_cost,
                km_cost,
                garage: Some(depot.clone()),
                ..Contract::default()
            }),
        }
    }
    Ok(contracts)
}

fn positive_count(value: f64, place: &str) -> Result<u32, InputError> {
    if value >= 1.0 && value.fract() == 0.0 {
        Ok(value as u32)
    } else {
        Err(InputError::out_of_range(place, format!("must be a whole number above 0, not {value}")))
    }
}
