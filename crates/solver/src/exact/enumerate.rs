//! Lists the routes among which a cheapest plan can be found.
//!
//! Without trip prices and rotas, that is the shortest for each set of one team's clients and each contract. With them
//! a longer route may pay a lower price, or leave its vehicle time for another run, so a set can have several.

use super::exposure::{Exposure, TimeLimits};
use super::labelling::{ClientSet, Front, LabelId, Labelling, Merits, add_unless_dominated};
use super::trip_network::{TripNetwork, trips_along};
use super::tuning;
use crate::instance::Instance;
use crate::trips::{HOMEWARD, OUTWARD, Trips};

pub(super) struct EnumeratedRoute {
    pub contract: usize,
    pub clients: ClientSet,
    pub trips: Trips,
    pub merits: Merits,
}

/// By team, like `networks`. `None` if there are too many, or time runs out.
///
/// Which routes are safe from clashes depends on how long the rivals' trips are, and so on which of theirs are listed.
/// It therefore assumes a longest trip for each team, and starts again if the listed ones put a route at more risk.
pub(super) fn enumerate_routes(
    instance: &Instance,
    networks: &[Vec<TripNetwork>],
    must_stop: &dyn Fn() -> bool,
) -> Option<Vec<Vec<EnumeratedRoute>>> {
    let mut longest_trips: Vec<[f64; 2]> = vec![[0.0; 2]; networks.len()];
    loop {
        let mut routes: Vec<Vec<EnumeratedRoute>> = Vec::new();
        for networks in networks {
            routes.push(routes_of_team(instance, networks, &longest_trips, must_stop)?);
        }
        if !instance.rotas.are_several() {
            return Some(routes);
        }
        for (longest, routes) in longest_trips.iter_mut().zip(&routes) {
            for trip in [OUTWARD, HOMEWARD] {
                let durations = routes.iter().map(|route| route.merits.exposure.trips[trip].seconds);
                longest[trip] = durations.fold(longest[trip], f64::max);
            }
        }
        let risks_are_known = |network: &TripNetwork| {
            let limits = TimeLimits::new(instance, network, &longest_trips);
            routes[network.team].iter().all(|route| limits.add_no_risk_to(&route.merits.exposure))
        };
        if networks.iter().flatten().all(risks_are_known) {
            return Some(routes);
        }
    }
}

fn routes_of_team(
    instance: &Instance,
    networks: &[TripNetwork],
    longest_trips: &[[f64; 2]],
    must_stop: &dyn Fn() -> bool,
) -> Option<Vec<EnumeratedRoute>> {
    let mut labellings: Vec<Labelling> = Vec::new();
    for network in networks {
        labellings.push(Labelling::run(instance, network, longest_trips, must_stop)?);
    }

    let mut routes: Vec<EnumeratedRoute> = Vec::with_capacity(labellings[0].best.len());
    for (&(clients, contract), paths) in &labellings[0].best {
        let front: Front<[LabelId; 2]> = match labellings.get(HOMEWARD) {
            None => paths.iter().map(|&(merits, label)| (merits, [label; 2])).collect(),
            Some(homeward) => match homeward.best.get(&(clients, contract)) {
                Some(paths_home) => best_pairs(paths, paths_home),
                None => continue,
            },
        };
        for (merits, labels) in front {
            let paths: Vec<_> = labellings.iter().zip(labels).map(|(paths, label)| paths.nodes_of(label)).collect();
            routes.push(EnumeratedRoute { contract, clients, trips: trips_along(networks, &paths), merits });
        }
        if routes.len() > tuning::MAX_ENUMERATED_ROUTES {
            return None;
        }
    }
    Some(routes)
}

/// With an own order home, any trip to work goes with any trip home through the same clients.
fn best_pairs(outward_paths: &Front<LabelId>, homeward_paths: &Front<LabelId>) -> Front<[LabelId; 2]> {
    let mut pairs = Front::new();
    for (outward, outward_label) in outward_paths {
        for (homeward, homeward_label) in homeward_paths {
            let merits = Merits {
                metres: outward.metres + homeward.metres,
                trip_price: outward.trip_price + homeward.trip_price,
                exposure: Exposure::of_pair(&outward.exposure, &homeward.exposure),
            };
            add_unless_dominated(&mut pairs, merits, [*outward_label, *homeward_label]);
        }
    }
    pairs
}
