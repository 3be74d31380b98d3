//! Finds everything that would leave a scenario without a meaning.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use crate::json::{nearest, version_fault};
use crate::{
    Contract, ContractKind, Direction, Fault, Group, InputError, Place, Rules, Scenario, Schedule, TravelSource,
};

// Far above real use, and low enough that no sum or product overflows.

const MOST_CONTRACTS: usize = 100;
/// More would not be read, and a hostile file could have millions.
const MOST_FAULTS: usize = 200;
const MOST_PEOPLE: f64 = 50_000.0;
const MOST_VEHICLES: f64 = 100_000.0;
const MOST_MONEY: f64 = 1e12;
const MOST_KM: f64 = 1e6;
const MOST_MINUTES: f64 = 10_000.0;

impl Scenario {
    pub const MOST_GROUPS: usize = 50_000;
    pub const MOST_TEAMS: usize = 50;
    /// Accepts a scenario in mid-edit. Only what would keep it from being shown, or from ever being mended, is refused.
    pub fn validate_draft(&self) -> Result<(), InputError> {
        self.validate_where(|place| {
            place == "groups" || [".lat", ".lon", ".stops"].iter().any(|end| place.ends_with(end))
        })
    }

    /// Lists the faults, each with its path in the file.
    pub fn validate(&self) -> Result<(), InputError> {
        self.validate_where(|_| true)
    }

    fn validate_where(&self, matters: fn(&str) -> bool) -> Result<(), InputError> {
        let mut found = Findings(version_fault(self.version).into_iter().collect(), matters);
        found.place("workplace", &self.workplace);
        found.within("schedule.workdays", self.schedule.workdays, 1.0..=31.0);
        found.within("schedule.shifts_per_day", self.schedule.shifts_per_day, 1.0..=24.0);
        found.count("schedule.teams", self.schedule.teams.len(), 1..=Self::MOST_TEAMS);
        found.count("groups", self.groups.len(), 0..=Self::MOST_GROUPS);
        found.count("contracts", self.contracts.len(), 1..=MOST_CONTRACTS);
        found.unique(self.schedule.teams.iter(), |index| format!("schedule.teams[{index}]"));
        found.unique(self.groups.iter().map(|group| &group.id), |index| format!("groups[{index}].id"));
        found.unique(self.contracts.iter().map(|contract| &contract.id), |index| format!("contracts[{index}].id"));
        let teams = &self.schedule.teams[..self.schedule.teams.len().min(Self::MOST_TEAMS)];
        for (index, group) in self.groups.iter().enumerate() {
            found.group(&format!("groups[{index}]"), group, teams);
        }
        for (index, contract) in self.contracts.iter().enumerate() {
            found.contract(&format!("contracts[{index}]"), contract);
        }
        for (index, stop) in self.bus_stops.iter().enumerate() {
            found.place(&format!("bus_stops[{index}]"), stop);
        }
        found.shifts(&self.schedule);
        found.rules(&self.rules);
        found.travel(self);
        if found.0.is_empty() { Ok(()) } else { Err(InputError { faults: found.0 }) }
    }
}

/// The faults so far, and a test of which places are of interest.
struct Findings(Vec<Fault>, fn(&str) -> bool);

impl Findings {
    fn add(&mut self, place: &str, cause: impl Into<String>) {
        if self.0.len() < MOST_FAULTS && self.1(place) {
            self.0.push(Fault::new(place, cause));
        }
    }

    fn within(&mut self, place: &str, value: impl Into<f64>, range: RangeInclusive<f64>) {
        let value: f64 = value.into();
        if !range.contains(&value) {
            self.add(place, format!("must be from {} to {}, not {value}", range.start(), range.end()));
        }
    }

    fn at_most(&mut self, place: &str, value: Option<impl Into<f64>>, most: f64) {
        if let Some(value) = value {
            self.within(place, value, 0.0..=most);
        }
    }

    fn count(&mut self, place: &str, count: usize, range: RangeInclusive<usize>) {
        if !range.contains(&count) {
            self.add(place, format!("must have from {} to {} entries, not {count}", range.start(), range.end()));
        }
    }

    fn unique<'a>(&mut self, names: impl Iterator<Item = &'a String>, place: impl Fn(usize) -> String) {
        let mut seen: HashMap<&str, usize> = HashMap::new();
        for (index, name) in names.enumerate() {
            let first = *seen.entry(name).or_insert(index);
            if name.trim().is_empty() {
                self.add(&place(index), "must not be empty");
            } else if first != index {
                self.add(&place(index), format!("\"{name}\" is already used by {}", place(first)));
            }
        }
    }

    fn place(&mut self, path: &str, place: &Place) {
        self.within(&format!("{path}.lat"), place.lat, -90.0..=90.0);
        self.within(&format!("{path}.lon"), place.lon, -180.0..=180.0);
    }

    fn group(&mut self, path: &str, group: &Group, teams: &[String]) {
        self.count(&format!("{path}.stops"), group.stops.len(), 1..=2);
        for (index, stop) in group.stops.iter().enumerate() {
            self.place(&format!("{path}.stops[{index}]"), stop);
        }
        let mut named: HashMap<&str, u32> = HashMap::new();
        for (index, person) in group.people.iter().enumerate() {
            let (count, riders) = (named.entry(&person.team).or_default(), group.riders_of(&person.team));
            *count += 1;
            if *count == riders.saturating_add(1) {
                let cause = format!("more people of team \"{}\" are listed than its {riders} riders here", person.team);
                self.add(&format!("{path}.people[{index}]"), cause);
            }
            if let Some(home) = person.home {
                self.place(&format!("{path}.people[{index}].home"), &home.into());
            }
        }
        for (team, &riders) in &group.riders {
            let place = format!("{path}.riders.{team}");
            self.within(&place, riders, 0.0..=MOST_PEOPLE);
            if !teams.contains(team) {
                let guess = nearest(team, teams.iter().map(String::as_str));
                let hint = guess.map(|name| format!("; the nearest is \"{name}\"")).unwrap_or_default();
                self.add(&place, format!("team \"{team}\" is not in schedule.teams{hint}"));
            }
        }
    }

    fn contract(&mut self, path: &str, contract: &Contract) {
        let field = |name: &str| format!("{path}.{name}");
        self.within(&field("passengers"), contract.passengers, 1.0..=MOST_PEOPLE);
        self.at_most(&field("available"), contract.available, MOST_VEHICLES);
        self.within(&field("committed"), contract.committed, 0.0..=MOST_VEHICLES);
        self.within(&field("fixed_cost"), contract.fixed_cost, 0.0..=MOST_MONEY);
        self.within(&field("km_cost"), contract.km_cost, 0.0..=MOST_MONEY);
        self.at_most(&field("included_km"), contract.included_km, MOST_KM);
        if let Some(available) = contract.available.filter(|&available| available < contract.committed) {
            self.add(&field("committed"), format!("is {}, but only {available} are available", contract.committed));
        }
        if contract.kind != ContractKind::PerKm && contract.included_km.is_none() {
            self.add(&field("included_km"), "an allowance contract needs the km included each month");
        }
        if let Some(garage) = &contract.garage {
            self.place(&field("garage"), garage);
        }
    }

    fn shifts(&mut self, schedule: &Schedule) {
        let (listed, per_day) = (schedule.shifts.len(), schedule.shifts_per_day as usize);
        if listed > 0 && listed != per_day {
            self.add("schedule.shifts", format!("lists {listed} shifts, but shifts_per_day is {per_day}"));
        }
        self.unique(schedule.shifts.iter().map(|shift| &shift.name), |index| format!("schedule.shifts[{index}].name"));
        self.within("schedule.margin_minutes", schedule.margin_minutes, 0.0..=240.0);
    }

    fn rules(&mut self, rules: &Rules) {
        for direction in Direction::BOTH {
            let limits = rules.limits(direction);
            self.at_most(&format!("rules.{direction}.max_km"), limits.max_km, MOST_KM);
            self.at_most(&format!("rules.{direction}.max_minutes"), limits.max_minutes, MOST_MINUTES);
        }
        self.within("rules.stop_minutes", rules.stop_minutes, 0.0..=60.0);
        self.at_most("rules.max_backtrack_km", rules.max_backtrack_km, MOST_KM);
        if let Some(detour) = rules.max_detour {
            self.within("rules.max_detour.factor", detour.factor, 0.0..=1000.0);
            self.within("rules.max_detour.extra_minutes", detour.extra_minutes, 0.0..=MOST_MINUTES);
        }
    }

    fn travel(&mut self, scenario: &Scenario) {
        match &scenario.travel {
            TravelSource::Roads(options) => self.within("travel.speed_factor", options.speed_factor, 0.1..=2.0),
            TravelSource::Estimate(estimate) => {
                self.within("travel.speed_kmh", estimate.speed_kmh, 1.0..=1000.0);
                self.within("travel.circuity", estimate.circuity, 1.0..=10.0);
            }
            TravelSource::Seeded(seeded) => {
                self.within("travel.min_speed_kmh", seeded.min_speed_kmh, 1.0..=1000.0);
                self.within("travel.max_speed_kmh", seeded.max_speed_kmh, seeded.min_speed_kmh..=1000.0);
                self.within("travel.asymmetry_km", seeded.asymmetry_km, 0.0..=100.0);
            }
            TravelSource::Matrix(matrix) => {
                let (rows, points) = (matrix.size(), scenario.places().count());
                if rows != points {
                    let order = "the workplace, each group's stops, then each garage";
                    self.add("travel.metres", format!("has {rows} rows, but there are {points} points: {order}"));
                }
            }
        }
    }
}
