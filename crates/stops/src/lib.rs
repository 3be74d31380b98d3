//! Gathers homes into as few bus stops as a walking limit allows.
//!
//! It lists the sites that each home can walk to (`reach`), picks few sites that leave no home without one (`cover`),
//! and sends each rider to one of them without overfilling a vehicle (`assign`).

mod assign;
mod cover;
mod footways;
mod reach;
mod street_reach;
mod walkers;

use std::collections::HashMap;
use std::ops::RangeInclusive;

use shuttleplan_model::present::counted;
use shuttleplan_model::{
    FaultCode, Group, InputError, Metres, Person, Scenario, Section, StopsChoice, TravelSource, Walking,
};

use self::assign::Stop;
pub use self::footways::{StreetMap, Way};
use self::reach::Reach;
use self::walkers::{Walker, homes_and_walkers};

const WALKING_LIMITS: RangeInclusive<Metres> = Metres(10)..=Metres(2000);
const MAX_RIDERS: u64 = 100_000;

/// Replaces a valid scenario's groups with stops. Each rider walks from their own home if it is known,
/// and else from their present stop, so the choice can be made again with another limit.
pub fn choose_stops(scenario: &Scenario, limit: Metres, map: Option<&StreetMap>) -> Result<StopsChoice, InputError> {
    validate(scenario, limit)?;
    let Some(capacity) = scenario.most_passengers() else {
        return Err(InputError::new(FaultCode::Missing, Section::Contracts, "no contract has a vehicle available"));
    };
    let (homes, walkers) = homes_and_walkers(scenario);
    let (reach, walking) = match map.and_then(|map| street_reach::measure(scenario, &homes, limit.into(), map)) {
        Some(reach) => (reach, Walking::Streets),
        None => (Reach::in_straight_lines(scenario, &homes, limit.into()), Walking::StraightLine),
    };
    let sites = cover::cover(&reach);
    let stops = assign::assign(&reach, &sites, &walkers, capacity);
    let mut groups = groups(&reach, &stops, &walkers);
    scenario.identify_groups(&mut groups);

    let mut notices = reach.notices;
    let people = groups.iter().flat_map(|group| &group.people);
    let too_far = people.filter(|person| person.walk_metres > Some(limit)).count();
    if too_far > 0 {
        notices.push(format!(
            "No street that a bus can use lies within the limit for {}; they walk to the nearest.",
            counted(too_far, "rider")
        ));
    }
    Ok(StopsChoice { scenario: Scenario { groups, ..scenario.clone() }, walking, notices })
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
        let place = &reach.sites[stop.site].place;
        let name = match place.name.as_deref() {
            Some(name) => {
                let uses = name_uses.entry(name).or_default();
                *uses += 1;
                if *uses == 1 { name.to_owned() } else { format!("{name} ({uses})") }
            }
            None => format!("Stop {number}"),
        };
        let mut group = Group { name: Some(name), stops: vec![place.point().into()], ..Group::default() };
        for &walker in &stop.walkers {
            let Walker { person, home, .. } = &walkers[walker];
            *group.riders.entry(person.team.clone()).or_default() += 1;
            group.people.push(Person { walk_metres: reach.metres(*home, stop.site), ..person.clone() });
        }
        groups.push(group);
    }
    groups
}
