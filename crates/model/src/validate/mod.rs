//! Validates a scenario: its ranges, its names, and that its parts agree.

mod contracts;
mod schedule;
mod validator;

use std::collections::HashMap;

use self::contracts::check_contracts;
use self::schedule::check_schedule;
use self::validator::{MAX_KM, MAX_PEOPLE, Validator};
use crate::json::{parse_versioned, version_fault};
use crate::{
    ClosedStreet, Direction, FaultCode, FieldPath, Group, InputError, Place, Rules, Scenario, Section, TeamId,
    TravelSource,
};

const MAX_MINUTES: f64 = 10_000.0;
const MAX_CLOSED_STREETS: usize = 500;
/// As many nodes as a way of OpenStreetMap can have.
const MAX_LINE_POSITIONS: usize = 2000;
const MAX_SPEED_KMH: f64 = 1000.0;

impl Scenario {
    /// Reads and validates a scenario file.
    pub fn from_json(bytes: &[u8]) -> Result<Scenario, InputError> {
        let scenario: Scenario = parse_versioned(bytes)?;
        scenario.validate()?;
        Ok(scenario)
    }

    /// Accepts a scenario in mid-edit. It refuses only what would keep the scenario from being shown on a map.
    pub fn validate_draft(&self) -> Result<(), InputError> {
        let mut validator = Validator::default();
        check_draft(&mut validator, self);
        validator.into_result()
    }

    /// Lists the faults, each with its path in the file.
    pub fn validate(&self) -> Result<(), InputError> {
        let mut validator = Validator::default();
        check_draft(&mut validator, self);
        check_schedule(&mut validator, &self.schedule);
        check_groups(&mut validator, self);
        check_contracts(&mut validator, &self.contracts);
        check_rules(&mut validator, &self.rules);
        check_travel(&mut validator, self);
        validator.into_result()
    }
}

/// The version, the number of groups and of their stops, and every position.
fn check_draft(validator: &mut Validator, scenario: &Scenario) {
    if let Some(fault) = version_fault(scenario.version) {
        validator.push(fault);
    }
    validator.check_point(Section::Workplace.path(), scenario.workplace.point());
    validator.check_length(Section::Groups.path(), scenario.groups.len(), 0..=Scenario::MAX_GROUPS);
    for (index, group) in scenario.groups.iter().enumerate() {
        check_group_positions(validator, &Section::Groups.index(index), group);
    }
    for (index, contract) in scenario.contracts.iter().enumerate() {
        if let Some(garage) = &contract.garage {
            validator.check_point(Section::Contracts.index(index).key("garage"), garage.point());
        }
    }
    for (index, stop) in scenario.bus_stops.iter().enumerate() {
        validator.check_point(Section::BusStops.index(index), stop.point());
    }
    for (index, correction) in scenario.address_corrections.iter().enumerate() {
        validator.check_point(Section::AddressCorrections.index(index).key("point"), correction.point);
    }
}

fn check_group_positions(validator: &mut Validator, path: &FieldPath, group: &Group) {
    check_stops(validator, &path.key("stops"), &group.stops);
    if let Some(proposal) = &group.proposed_move {
        check_stops(validator, &path.key("proposed_move").key("stops"), &proposal.stops);
    }
    for (index, person) in group.people.iter().enumerate() {
        if let Some(home) = person.home {
            validator.check_point(path.key("people").index(index).key("home"), home);
        }
    }
}

fn check_stops(validator: &mut Validator, path: &FieldPath, stops: &[Place]) {
    validator.check_length(path.clone(), stops.len(), 1..=2);
    for (index, stop) in stops.iter().enumerate() {
        validator.check_point(path.index(index), stop.point());
        if let Some(origin) = stop.moved_from {
            validator.check_point(path.index(index).key("moved_from"), origin);
        }
    }
}

fn check_groups(validator: &mut Validator, scenario: &Scenario) {
    let ids = scenario.groups.iter().map(|group| group.id.as_str());
    validator.check_names(ids, |index| Section::Groups.index(index).key("id"));
    // Too many teams is a fault already, and comparing every group's with all of them would take long.
    let teams = &scenario.schedule.teams[..scenario.schedule.teams.len().min(Scenario::MAX_TEAMS)];
    for (index, group) in scenario.groups.iter().enumerate() {
        let path = Section::Groups.index(index);
        check_people(validator, &path, group);
        check_riders(validator, &path, group, teams);
    }
}

/// The fault is placed at the first person too many of each team.
fn check_people(validator: &mut Validator, path: &FieldPath, group: &Group) {
    let mut counts: HashMap<&TeamId, u32> = HashMap::new();
    for (index, person) in group.people.iter().enumerate() {
        let riders = group.riders_of(&person.team);
        let listed_before = counts.entry(&person.team).or_default();
        if *listed_before == riders {
            let cause = format!("more people of team \"{}\" are listed than its {riders} riders here", person.team);
            validator.add(FaultCode::Inconsistent, path.key("people").index(index), cause);
        }
        *listed_before += 1;
    }
}

fn check_riders(validator: &mut Validator, path: &FieldPath, group: &Group, teams: &[TeamId]) {
    for (team, &riders) in &group.riders {
        let path = path.key("riders").key(team.to_string());
        validator.check_range(path.clone(), riders, 0.0..=MAX_PEOPLE);
        validator.check_team(&path, team, teams);
    }
}

fn check_rules(validator: &mut Validator, rules: &Rules) {
    let path = Section::Rules.path();
    for direction in Direction::BOTH {
        let limits = rules.limits(direction);
        let path = path.key(direction.to_string());
        validator.check_optional(path.key("max_km"), limits.max_km, MAX_KM);
        validator.check_optional(path.key("max_minutes"), limits.max_minutes, MAX_MINUTES);
    }
    validator.check_range(path.key("stop_minutes"), rules.stop_minutes, 0.0..=60.0);
    validator.check_optional(path.key("max_backtrack_km"), rules.max_backtrack_km, MAX_KM);
    if let Some(detour) = rules.max_detour {
        let path = path.key("max_detour");
        validator.check_range(path.key("factor"), detour.factor, 0.0..=1000.0);
        validator.check_range(path.key("extra_minutes"), detour.extra_minutes, 0.0..=MAX_MINUTES);
    }
}

fn check_travel(validator: &mut Validator, scenario: &Scenario) {
    let path = Section::Travel.path();
    match &scenario.travel {
        TravelSource::Roads(options) => {
            validator.check_range(path.key("speed_factor"), options.speed_factor, 0.1..=2.0);
            check_closed_streets(validator, &path.key("closed_streets"), &options.closed_streets);
        }
        TravelSource::Estimate(estimate) => {
            validator.check_range(path.key("speed_kmh"), estimate.speed_kmh, 1.0..=MAX_SPEED_KMH);
            validator.check_range(path.key("circuity"), estimate.circuity, 1.0..=10.0);
        }
        TravelSource::Seeded(seeded) => {
            let slowest = seeded.min_speed_kmh;
            validator.check_range(path.key("min_speed_kmh"), slowest, 1.0..=MAX_SPEED_KMH);
            validator.check_range(path.key("max_speed_kmh"), seeded.max_speed_kmh, slowest..=MAX_SPEED_KMH);
            validator.check_range(path.key("asymmetry_km"), seeded.asymmetry_km, 0.0..=100.0);
        }
        TravelSource::Matrix(matrix) => {
            let points = scenario.places().count();
            if matrix.size() != points {
                let order = "the workplace, each group's stops, then each garage";
                let cause = format!("has {} rows, but there are {points} points: {order}", matrix.size());
                validator.add(FaultCode::Inconsistent, path.key("metres"), cause);
            }
        }
    }
}

fn check_closed_streets(validator: &mut Validator, path: &FieldPath, streets: &[ClosedStreet]) {
    validator.check_length(path.clone(), streets.len(), 0..=MAX_CLOSED_STREETS);
    for (number, street) in streets.iter().enumerate() {
        let path = path.index(number).key("line");
        validator.check_length(path.clone(), street.line.len(), 2..=MAX_LINE_POSITIONS);
        for (position, &[lon, lat]) in street.line.iter().enumerate() {
            validator.check_range(path.index(position).index(0), lon, -180.0..=180.0);
            validator.check_range(path.index(position).index(1), lat, -90.0..=90.0);
        }
    }
}
