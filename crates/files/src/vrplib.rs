//! Reads the capacitated and mixed-fleet instances of VRPLIB, in PyVRP's dialect.
//!
//! A closed route becomes a shuttle route with its garage at the workplace, driven once a month. Its outward and
//! return trips cover it twice, so a km costs half the file's rate. One unit of distance is a km, and is not rounded.

use std::collections::BTreeMap;
use std::sync::Arc;

use shuttleplan_model::{
    Contract, Group, InputError, Leg, Matrix, Place, Point, Scenario, Schedule, TravelSource, decode_unicode,
};

const MOST_NODES: usize = 6000;
const TEAM: &str = "A";
const HEADERS: [&str; 7] = ["NAME", "COMMENT", "TYPE", "DIMENSION", "VEHICLES", "CAPACITY", "EDGE_WEIGHT_TYPE"];

/// Each section, with the numbers that follow a row's id.
const SECTIONS: [(&str, usize); 6] = [
    ("NODE_COORD_SECTION", 2),
    ("DEMAND_SECTION", 1),
    ("CAPACITY_SECTION", 1),
    ("VEHICLES_FIXED_COST_SECTION", 1),
    ("VEHICLES_UNIT_DISTANCE_COST_SECTION", 1),
    ("DEPOT_SECTION", 0),
];

/// Whether a file starts with one of VRPLIB's headers.
pub fn is_vrplib(bytes: &[u8]) -> bool {
    let start: String =
        bytes.iter().take(200).filter(|byte| byte.is_ascii_graphic()).map(|&byte| char::from(byte)).collect();
    start.split_once(':').is_some_and(|(key, _)| HEADERS.contains(&key.to_uppercase().as_str()))
}

pub fn read_vrplib(bytes: &[u8]) -> Result<Scenario, InputError> {
    let file = File::parse(&decode_unicode(bytes)?)?;
    if file.headers.get("EDGE_WEIGHT_TYPE").is_none_or(|kind| !kind.eq_ignore_ascii_case("EUC_2D")) {
        return Err(InputError::at("EDGE_WEIGHT_TYPE", "only EUC_2D can be read"));
    }
    let nodes = file.count("DIMENSION")?.filter(|nodes| (1..=MOST_NODES).contains(nodes));
    let nodes = nodes.ok_or_else(|| InputError::at("DIMENSION", format!("must be from 1 to {MOST_NODES}")))?;
    let required = |name: &str| file.section(name, nodes)?.ok_or_else(|| InputError::at(name, "is missing"));
    let (coordinates, demands) = (required("NODE_COORD_SECTION")?, required("DEMAND_SECTION")?);
    file.section("DEPOT_SECTION", 1).map_err(|_| InputError::at("DEPOT_SECTION", "node 1 must be the only depot"))?;
    let place = |node: usize| -> Place {
        Point::default().moved([0, 1].map(|axis| 10.0 * (coordinates[node][axis] - coordinates[0][axis]))).into()
    };
    let group = |node: usize| {
        let riders = whole(demands[node][0], &format!("DEMAND_SECTION, node {}", node + 1))?;
        Ok(Group {
            id: (node + 1).to_string(),
            riders: [(TEAM.to_owned(), riders)].into(),
            stops: vec![place(node)],
            ..Group::default()
        })
    };
    let contracts = file.contracts(&place(0))?;
    let at = |point: usize| &coordinates[if point < nodes { point } else { 0 }];
    let leg = |from: usize, to: usize| {
        let km = (at(from)[0] - at(to)[0]).hypot(at(from)[1] - at(to)[1]);
        Some(Leg { metres: (1000.0 * km).round() as u32, seconds: km.round() as u32 })
    };
    let mut scenario = Scenario {
        name: file.headers.get("NAME").cloned(),
        workplace: place(0),
        schedule: Schedule { workdays: 1.0, shifts_per_day: 1, teams: vec![TEAM.to_owned()], ..Schedule::default() },
        groups: (1..nodes).map(group).collect::<Result<_, InputError>>()?,
        contracts,
        ..Scenario::default()
    };
    scenario.validate()?;
    scenario.travel = TravelSource::Matrix(Arc::new(Matrix::from_fn(scenario.places().count(), leg)));
    Ok(scenario)
}

#[derive(Default)]
struct File {
    headers: BTreeMap<String, String>,
    /// The rows of each section, in the order of their ids.
    sections: BTreeMap<&'static str, Vec<Vec<f64>>>,
}

impl File {
    fn parse(text: &str) -> Result<File, InputError> {
        let (mut file, mut section) = (File::default(), None);
        let lines = text.split_terminator(if text.contains('\n') { '\n' } else { '\r' }).map(str::trim);
        for (line, number) in lines.zip(1..).filter(|(line, _)| !matches!(*line, "" | "EOF" | "-1" | "\u{1a}")) {
            let fault = |cause: String| InputError::at(format!("line {number}"), cause);
            let (key, value) = line.split_once(':').unwrap_or((line, ""));
            let key = key.trim().to_uppercase();
            if let Some(&(name, width)) = SECTIONS.iter().find(|section| section.0 == key) {
                section = Some((name, width));
            } else if HEADERS.contains(&key.as_str()) {
                file.headers.insert(key, value.trim().to_owned());
            } else if let Some((name, width)) = section.filter(|_| !line.starts_with(char::is_alphabetic)) {
                let rows = file.sections.entry(name).or_default();
                let parse = |word: &str| word.parse().ok().filter(|value: &f64| value.abs() <= 1e9);
                match line.split_whitespace().map(parse).collect::<Option<Vec<f64>>>() {
                    Some(row) if row.len() == 1 + width && row[0] == (rows.len() + 1) as f64 => {
                        rows.push(row[1..].to_vec());
                    }
                    _ => {
                        return Err(fault(format!("{name} needs id {} and {width} more numbers here", rows.len() + 1)));
                    }
                }
            } else {
                return Err(fault(format!("{key} is not part of a capacitated or mixed-fleet instance")));
            }
        }
        Ok(file)
    }

    fn count(&self, header: &str) -> Result<Option<usize>, InputError> {
        let parse = |value: &String| {
            value.parse().map_err(|_| InputError::at(header, format!("\"{value}\" is not a whole number")))
        };
        self.headers.get(header).map(parse).transpose()
    }

    fn section(&self, name: &str, rows: usize) -> Result<Option<&[Vec<f64>]>, InputError> {
        match self.sections.get(name) {
            Some(found) if found.len() != rows => {
                Err(InputError::at(name, format!("has {} rows, not {rows}", found.len())))
            }
            found => Ok(found.map(Vec::as_slice)),
        }
    }

    /// Vehicles with the same figures become one contract.
    fn contracts(&self, depot: &Place) -> Result<Vec<Contract>, InputError> {
        let listed = self.count("VEHICLES")?;
        let vehicles = listed.unwrap_or(1).min(100_000);
        let figure = |name: &str, vehicle: usize| {
            Ok::<_, InputError>(self.section(name, vehicles)?.map(|rows| rows[vehicle][0]))
        };
        let common_capacity = self.count("CAPACITY")?.map(|capacity| capacity as f64);
        let mut contracts: Vec<Contract> = Vec::new();
        for vehicle in 0..vehicles {
            let capacity = figure("CAPACITY_SECTION", vehicle)?.or(common_capacity);
            let passengers = whole(capacity.ok_or_else(|| InputError::at("CAPACITY", "is missing"))?, "CAPACITY")?;
            let fixed_cost = figure("VEHICLES_FIXED_COST_SECTION", vehicle)?.unwrap_or(0.0);
            let km_cost = figure("VEHICLES_UNIT_DISTANCE_COST_SECTION", vehicle)?.unwrap_or(1.0) / 2.0;
            let is_alike = |other: &&mut Contract| {
                (other.passengers, other.fixed_cost, other.km_cost) == (passengers, fixed_cost, km_cost)
            };
            match contracts.iter_mut().find(is_alike) {
                Some(contract) => contract.available = contract.available.map(|available| available + 1),
                None => {
                    let (id, available, garage) =
                        (format!("type-{}", contracts.len() + 1), listed.map(|_| 1), Some(depot.clone()));
                    contracts.push(Contract {
                        id,
                        passengers,
                        available,
                        fixed_cost,
                        km_cost,
                        garage,
                        ..Contract::default()
                    });
                }
            }
        }
        Ok(contracts)
    }
}

fn whole(value: f64, place: &str) -> Result<u32, InputError> {
    let is_whole = value >= 1.0 && value.fract() == 0.0;
    is_whole
        .then_some(value as u32)
        .ok_or_else(|| InputError::at(place, format!("must be a whole number above 0, not {value}")))
}
