//! Gathers homes into as few bus stops as a walking limit allows.
//!
//! It lists the sites that each home can walk to (`reach`), picks few sites that leave no home without one (`cover`),
//! and sends each rider to one of them without overfilling a vehicle (`assign`).

mod assign;
mod cover;
mod reach;
mod street_reach;
mod walkers;

use std::collections::HashMap;
use std::ops::RangeInclusive;

use shuttleplan_model::present::counted;
use shuttleplan_model::{
    FaultCode, Group, InputError, Metres, Person, RoadVehicle, Scenario, Section, StopsChoice, TravelSource, Walking,
};

use self::assign::Stop;
use self::reach::Reach;
use self::walkers::{Walker, homes_and_walkers};
use crate::network::{Halt, Network};
use crate::placement::place_stops;

const WALKING_LIMITS: RangeInclusive<Metres> = Metres(10)..=Metres(2000);
const MAX_RIDERS: u64 = 100_000;

/// Whether chosen stops stand at the curb, with twins. Unless asked, a car's stand in the middle of the street.
pub fn wants_door_side(scenario: &Scenario) -> bool {
    let options = scenario.travel.road_options();
    options.curb_side || options.vehicle != RoadVehicle::Car
}

/// Replaces a valid scenario's groups with stops. Each rider walks from their own home if it is known, and else from
/// their present stop, so the choice can be made again with another limit. Also returns the halts of the stops, for
/// OSRM to confirm.
pub fn choose_stops(
    scenario: &Scenario,
    limit: Metres,
    network: Option<&Network>,
) -> Result<(StopsChoice, Vec<Halt>), InputError> {
    validate(scenario, limit)?;
    let Some(capacity) = scenario.most_passengers() else {
        return Err(InputError::new(FaultCode::Missing, Section::Contracts, "no contract has a vehicle available"));
    };
    let (homes, walkers) = homes_and_walkers(scenario);
    let on_streets = network.and_then(|network| street_reach::measure(scenario, &homes, limit.into(), network));
    let walking = if on_streets.is_some() { Walking::Streets } else { Walking::StraightLine };
    let reach = on_streets.unwrap_or_else(|| Reach::in_straight_lines(scenario, &homes, limit.into()));
    let sites = cover::cover(&reach);
    let stops = assign::assign(&reach, &sites, &walkers, capacity);
    let mut groups = groups(&reach, &stops, &walkers);
    scenario.identify_groups(&mut groups);

    let mut halts: Vec<Halt> = stops.iter().flat_map(|stop| &reach.sites[stop.site].halts).copied().collect();
    let mut notices = reach.notices;
    notices.extend(long_walks_notice(&groups, limit));
    let mut scenario = Scenario { groups, ..scenario.clone() };
    // This leaves the chosen stops where they are. It proposes a way out of each dead end, and places stray homes.
    if let Some(network) = network.filter(|network| network.options.curb_side) {
        let placement;
        (placement, halts) = place_stops(&scenario, network);
        scenario = placement.scenario;
        notices.extend(placement.notices);
    }
    Ok((StopsChoice { scenario, walking, notices }, halts))
}

fn long_walks_notice(groups: &[Group], limit: Metres) -> Option<String> {
    let walks = groups.iter().flat_map(|group| &group.people).filter_map(|person| person.walk_metres);
    let too_long: Vec<Metres> = walks.filter(|&walk| walk > limit).collect();
    let longest = too_long.iter().max()?;
    Some(format!(
        "No street that a bus can use lies within the limit for {}; they walk to the nearest, up to {longest} m.",
        counted(too_long.len(), "rider")
    ))
}

fn validate(scenario: &Scenario, limit: Metres) -> Result<(), InputError> {
    if !WALKING_LIMITS.contains(&limit) {
        let cause = format!("must be from {} to {}", WALKING_LIMITS.start(), WALKING_LIMITS.end());
        return Err(InputError::out_of_range("walk_metres", cause));
    }
    if scenario.riders() > MAX_RIDERS {
        let cause = format!("stops can be chosen for at most {MAX_RIDERS} riders");
        return Err(InputError::out_of_range(Section::Groups, cause));
    }
    if matches!(scenario.travel, TravelSource::Matrix(_)) {
        let cause = "a given matrix has no rows for new stops; use roads or estimates first";
        return Err(InputError::new(FaultCode::Inconsistent, Section::Travel, cause));
    }
    Ok(())
}

/// A group for each stop, as yet without its id. Stops that share a name are numbered.
fn groups(reach: &Reach, stops: &[Stop], walkers: &[Walker]) -> Vec<Group> {
    let mut name_uses: HashMap<&str, usize> = HashMap::new();
    let mut groups = Vec::with_capacity(stops.len());
    for (stop, number) in stops.iter().zip(1..) {
        let site = &reach.sites[stop.site];
        let name = match site.place.name.as_deref() {
            Some(name) => {
                let uses = name_uses.entry(name).or_default();
                *uses += 1;
                if *uses == 1 { name.to_owned() } else { format!("{name} ({uses})") }
            }
            None => format!("Stop {number}"),
        };
        let mut group = Group { name: Some(name), stops: site.stops(), ..Group::default() };
        for &walker in &stop.walkers {
            let Walker { person, home, .. } = &walkers[walker];
            *group.riders.entry(person.team.clone()).or_default() += 1;
            group.people.push(Person { walk_metres: reach.metres(*home, stop.site), ..person.clone() });
        }
        groups.push(group);
    }
    groups
}
