//! Gathers homes into as few bus stops as a walking limit allows.

mod assign;
mod cover;
mod footways;
mod reach;

use std::collections::{BTreeMap, HashMap};

use shuttleplan_model::api::{StopsChoice, Walking};
use shuttleplan_model::present::counted;
use shuttleplan_model::{Group, InputError, Person, Place, Point, Scenario, TravelSource};

pub use self::footways::{StreetMap, Way};
use self::reach::Reach;

const WALK_METRES: std::ops::RangeInclusive<u32> = 10..=2000;
const MOST_RIDERS: u64 = 100_000;

/// One rider, with the number of their home and of their team.
struct Walker {
    person: Person,
    home: usize,
    team: usize,
}

/// Replaces a valid scenario's groups with stops. Each rider walks from their own home if it is known,
/// and else from their present stop, so the choice can be made again with another limit.
pub fn choose_stops(scenario: &Scenario, walk_metres: u32, map: Option<&StreetMap>) -> Result<StopsChoice, InputError> {
    if !WALK_METRES.contains(&walk_metres) {
        return Err(InputError::at(
            "walk_metres",
            format!("must be from {} to {}", WALK_METRES.start(), WALK_METRES.end()),
        ));
    }
    if scenario.riders() > MOST_RIDERS {
        return Err(InputError::at("groups", format!("stops can be chosen for at most {MOST_RIDERS} riders")));
    }
    if matches!(scenario.travel, TravelSource::Matrix(_)) {
        return Err(InputError::at("travel", "a given matrix has no rows for new stops; use roads or estimates first"));
    }
    let capacity =
        scenario.most_passengers().ok_or_else(|| InputError::at("contracts", "no contract has a vehicle available"))?;
    let (homes, walkers) = walkers(scenario);
    let limit = f64::from(walk_metres);
    let on_streets = map.and_then(|map| Reach::on_streets(scenario, &homes, limit, map));
    let walking = if on_streets.is_some() { Walking::Streets } else { Walking::StraightLine };
    let reach = on_streets.unwrap_or_else(|| Reach::in_straight_lines(scenario, &homes, limit));
    let stops = assign::assign(&reach, &cover::cover(&reach), &walkers, capacity);
    let mut notices = reach.notices.clone();
    let groups = groups(&reach, stops, walkers);
    let too_far =
        groups.iter().flat_map(|group| &group.people).filter(|person| person.walk_metres > Some(walk_metres)).count();
    if too_far > 0 {
        notices.push(format!(
            "No street that a bus can use lies within the limit for {}; they walk to the nearest.",
            counted(too_far, "rider")
        ));
    }
    Ok(StopsChoice { scenario: Scenario { groups, ..scenario.clone() }, walking, notices })
}

fn walkers(scenario: &Scenario) -> (Vec<Point>, Vec<Walker>) {
    let (mut homes, mut walkers): (Vec<Point>, Vec<Walker>) = Default::default();
    let mut numbers: HashMap<[u64; 2], usize> = HashMap::new();
    for group in &scenario.groups {
        for (team, name) in scenario.schedule.teams.iter().enumerate() {
            let known = group.people.iter().filter(|person| person.team == *name).cloned();
            let unknown = std::iter::repeat(Person { team: name.clone(), ..Person::default() });
            for mut person in known.chain(unknown).take(group.riders_of(name) as usize) {
                let point = *person.home.get_or_insert(group.stops[0].point());
                let home = *numbers.entry(point.lon_lat().map(f64::to_bits)).or_insert(homes.len());
                if home == homes.len() {
                    homes.push(point);
                }
                walkers.push(Walker { person, home, team });
            }
        }
    }
    (homes, walkers)
}

fn groups(reach: &Reach, stops: Vec<assign::Stop>, walkers: Vec<Walker>) -> Vec<Group> {
    let mut namesakes: HashMap<&str, usize> = HashMap::new();
    let group = |(stop, number): (assign::Stop, usize)| {
        let site = &reach.sites[stop.site];
        let name = site.place.name.as_deref().map_or_else(
            || format!("Stop {number}"),
            |name| {
                let count = namesakes.entry(name).and_modify(|count| *count += 1).or_insert(1);
                if *count == 1 { name.to_owned() } else { format!("{name} ({count})") }
            },
        );
        let mut riders: BTreeMap<String, u32> = BTreeMap::new();
        let person = |&walker: &usize| {
            let Walker { person, home, .. } = &walkers[walker];
            *riders.entry(person.team.clone()).or_default() += 1;
            Person { walk_metres: reach.metres(*home, stop.site), ..person.clone() }
        };
        let people = stop.walkers.iter().map(person).collect();
        Group {
            id: format!("s{number}"),
            name: Some(name),
            riders,
            stops: vec![Place::from(site.place.point())],
            people,
        }
    };
    stops.into_iter().zip(1..).map(group).collect()
}
