//! The scenario file: who travels, what can be hired, and the rules of a route.

mod contract;
mod group;
mod moves;
mod place;
mod rotation;
mod rules;
mod schedule;

use serde::{Deserialize, Serialize};

pub use self::contract::{Contract, ContractKind, TripPrice};
pub use self::group::{Group, Person};
pub use self::moves::{MoveAnswer, ProposedMove};
pub use self::place::Place;
pub use self::rotation::Rotation;
pub use self::rules::{Detour, ReturnOrder, Rules, TripLimits};
pub use self::schedule::{Rota, Schedule, Shift, Weekday};
use crate::json::{FORMAT_VERSION, is_default, or_default};
use crate::{AddressCorrection, ContractId, GroupId, Money, Point, TravelSource, whole};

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
    /// Where a planner has put addresses by hand. They hold when a staff list is imported again.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub address_corrections: Vec<AddressCorrection>,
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
            travel: TravelSource::Roads(Default::default()),
            bus_stops: Vec::new(),
            address_corrections: Vec::new(),
        }
    }
}

impl Scenario {
    pub const MAX_GROUPS: usize = 50_000;
    pub const MAX_TEAMS: usize = 50;

    /// An amount with this scenario's currency.
    pub fn money(&self, amount: Money, decimals: usize) -> String {
        crate::present::money(self.currency.as_deref(), amount, decimals)
    }

    pub fn group(&self, id: &GroupId) -> Option<&Group> {
        self.groups.iter().find(|group| group.id == *id)
    }

    pub fn contract(&self, id: &ContractId) -> Option<&Contract> {
        self.contracts.iter().find(|contract| contract.id == *id)
    }

    /// The capacity of the largest vehicle on offer.
    pub fn most_passengers(&self) -> Option<u32> {
        let on_offer = self.contracts.iter().filter(|contract| contract.is_on_offer());
        on_offer.map(|contract| contract.passengers).max().filter(|&most| most > 0)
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
