//! The scenario file: who travels, what can be hired, and the rules of a route.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::json::{is_default, or_default, parse_versioned};
use crate::{ClockTime, Direction, FORMAT_VERSION, InputError, Point, TravelSource, whole};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Scenario {
    #[serde(deserialize_with = "whole::required")]
    pub version: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// A symbol or code shown beside amounts, such as `€` or `BRL`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub currency: Option<String>,
    pub workplace: Place,
    pub schedule: Schedule,
    pub groups: Vec<Group>,
    pub contracts: Vec<Contract>,
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "is_default")]
    pub rules: Rules,
    pub travel: TravelSource,
    /// Existing bus stops, preferred when homes are gathered into stops. No vehicle calls at them as such.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub bus_stops: Vec<Place>,
}

/// No groups and no contracts, on roads.
impl Default for Scenario {
    fn default() -> Self {
        Scenario {
            version: FORMAT_VERSION,
            name: None,
            currency: None,
            workplace: Place::default(),
            schedule: Schedule::default(),
            groups: Vec::new(),
            contracts: Vec::new(),
            rules: Rules::default(),
            bus_stops: Vec::new(),
            travel: TravelSource::Roads(Default::default()),
        }
    }
}

impl Scenario {
    /// Reads and validates a scenario file.
    pub fn from_json(bytes: &[u8]) -> Result<Scenario, InputError> {
        let scenario: Scenario = parse_versioned(bytes)?;
        scenario.validate()?;
        Ok(scenario)
    }

    /// An amount with this scenario's currency.
    pub fn money(&self, amount: f64, decimals: usize) -> String {
        crate::present::money(self.currency.as_deref(), amount, decimals)
    }

    pub fn riders(&self) -> u64 {
        self.groups.iter().map(Group::total_riders).sum()
    }

    /// Every place in the order of a travel matrix: the workplace, each group's stops, then the garages.
    pub fn places(&self) -> impl Iterator<Item = &Place> {
        let stops = self.groups.iter().flat_map(|group| &group.stops);
        let garages = self.contracts.iter().filter_map(|contract| contract.garage.as_ref());
        std::iter::once(&self.workplace).chain(stops).chain(garages)
    }

    pub fn points(&self) -> Vec<Point> {
        self.places().map(Place::point).collect()
    }

    pub fn workplace_label(&self) -> &str {
        self.workplace.name.as_deref().unwrap_or("Workplace")
    }
}

/// The workplace, a stop or a garage.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Place {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub lat: f64,
    pub lon: f64,
}

impl Place {
    pub fn point(&self) -> Point {
        Point { lat: self.lat, lon: self.lon }
    }
}

impl From<Point> for Place {
    fn from(point: Point) -> Self {
        Place { name: None, lat: point.lat, lon: point.lon }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Schedule {
    /// Days worked a month. It may be an average, such as 21.7.
    pub workdays: f64,
    #[serde(deserialize_with = "whole::required")]
    pub shifts_per_day: u32,
    pub teams: Vec<String>,
    /// One for each shift of the day, or none. Timetables need them; costs do not.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub shifts: Vec<Shift>,
    /// How long before a shift starts its vehicles arrive, and how long after it ends they leave.
    #[serde(default, deserialize_with = "whole::or_zero", skip_serializing_if = "is_default")]
    pub margin_minutes: u32,
    /// An IANA name, such as `America/Sao_Paulo`. Only a GTFS feed needs it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub timezone: Option<String>,
}

/// A shift whose end is not after its start runs past midnight.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Shift {
    pub name: String,
    pub start: ClockTime,
    pub end: ClockTime,
}

impl Schedule {
    /// The round trips that each team makes in a month.
    pub fn round_trips(&self) -> f64 {
        self.workdays * f64::from(self.shifts_per_day) / self.teams.len() as f64
    }
}

/// The people who share a stop. With two stops, they board at one and alight at the other.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Group {
    pub id: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(deserialize_with = "whole::by_team")]
    pub riders: BTreeMap<String, u32>,
    pub stops: Vec<Place>,
    /// The riders who are known by name or by home. They may be fewer than `riders`.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub people: Vec<Person>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Person {
    /// A name or a badge number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub team: String,
    /// Where they walk from, when that is not the stop itself.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub home: Option<Point>,
    #[serde(default, deserialize_with = "whole::optional", skip_serializing_if = "Option::is_none")]
    pub walk_metres: Option<u32>,
}

impl Group {
    pub fn label(&self) -> &str {
        self.name.as_deref().unwrap_or(&self.id)
    }

    pub fn riders_of(&self, team: &str) -> u32 {
        self.riders.get(team).copied().unwrap_or(0)
    }

    pub fn total_riders(&self) -> u64 {
        self.riders.values().map(|&riders| u64::from(riders)).sum()
    }

    /// The index of the stop used on a trip, when the group boards at stop `board`.
    pub fn stop_on(&self, direction: Direction, board: usize) -> usize {
        match direction {
            Direction::Outward => board,
            Direction::Return => self.stops.len() - 1 - board,
        }
    }
}

/// The terms on which one type of vehicle is hired by the month.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Contract {
    pub id: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// Shown, never a limit.
    #[serde(default, deserialize_with = "whole::optional", skip_serializing_if = "Option::is_none")]
    pub seats: Option<u32>,
    #[serde(deserialize_with = "whole::required")]
    pub passengers: u32,
    #[serde(default, deserialize_with = "whole::optional", skip_serializing_if = "Option::is_none")]
    pub available: Option<u32>,
    /// Vehicles paid for whether or not they run.
    #[serde(default, deserialize_with = "whole::or_zero", skip_serializing_if = "is_default")]
    pub committed: u32,
    pub kind: ContractKind,
    pub fixed_cost: f64,
    pub km_cost: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub included_km: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub garage: Option<Place>,
}

impl Contract {
    pub fn label(&self) -> &str {
        self.name.as_deref().unwrap_or(&self.id)
    }

    /// The monthly km that come with each vehicle paid for.
    pub fn allowance_km(&self) -> f64 {
        match self.kind {
            ContractKind::PerKm => 0.0,
            ContractKind::VehicleAllowance | ContractKind::PooledAllowance => self.included_km.unwrap_or(0.0),
        }
    }

    pub fn is_on_offer(&self) -> bool {
        self.available != Some(0)
    }
}

/// Which km a contract charges for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum ContractKind {
    /// All of them.
    #[default]
    PerKm,
    /// Each vehicle's km above its own allowance.
    VehicleAllowance,
    /// The contract's km above the allowances of all its paid vehicles together.
    PooledAllowance,
}

/// Hard limits on a route. Each holds at equality.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields)]
pub struct Rules {
    #[serde(deserialize_with = "or_default", skip_serializing_if = "is_default")]
    pub outward: TripLimits,
    #[serde(rename = "return", deserialize_with = "or_default", skip_serializing_if = "is_default")]
    pub homeward: TripLimits,
    #[serde(deserialize_with = "or_default", skip_serializing_if = "is_default")]
    pub stop_minutes: f64,
    /// How far a trip may carry riders the wrong way. 0 is strictly radial.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_backtrack_km: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_detour: Option<Detour>,
}

impl Rules {
    pub fn limits_mut(&mut self, direction: Direction) -> &mut TripLimits {
        match direction {
            Direction::Outward => &mut self.outward,
            Direction::Return => &mut self.homeward,
        }
    }
    pub fn limits(&self, direction: Direction) -> &TripLimits {
        match direction {
            Direction::Outward => &self.outward,
            Direction::Return => &self.homeward,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields)]
pub struct TripLimits {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_km: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_minutes: Option<f64>,
}

/// A ride takes at most `factor × direct time + extra_minutes`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub struct Detour {
    pub factor: f64,
    pub extra_minutes: f64,
}

impl Detour {
    pub fn longest_ride_seconds(self, direct_seconds: f64) -> f64 {
        self.factor * direct_seconds + 60.0 * self.extra_minutes
    }
}
