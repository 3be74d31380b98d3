//! Set partitioning over all listed routes. Its relaxation is far tighter than the arc model's.

use shuttleplan_model::ContractKind;

use super::fleet::{self, Formulation, Lot, METRES_A_KM};
use super::listing::Listed;
use super::program::{Program, Terms};
use super::prove::Routes;
use crate::instance::Instance;
use crate::ledger::VehicleSlot;
use crate::network::Network;

const MOST_COLUMNS: usize = 2_000_000;

pub(super) struct Partition<'a> {
    /// For each route variable, which come first: its lot, team and route.
    columns: Vec<(usize, usize, &'a Listed)>,
    /// For each lot: its first vehicle, and the variable that counts those in use.
    lots: Vec<(VehicleSlot, usize)>,
}

impl<'a> Partition<'a> {
    /// Has vehicles enough for any plan that costs up to `ceiling`. `None` if it would be too large.
    pub(super) fn new(
        instance: &Instance,
        networks: &[Network],
        routes: &'a [Vec<Listed>],
        ceiling: f64,
    ) -> Option<(Self, Formulation)> {
        let (mut lots, mut firsts): (Vec<Lot>, Vec<VehicleSlot>) = Default::default();
        for (contract, tariff) in instance.tariffs.iter().enumerate() {
            let most = fleet::most_vehicles(instance, contract, ceiling);
            // Vehicles need telling apart only where each has an allowance of its own to share among teams.
            let size =
                if tariff.kind == ContractKind::VehicleAllowance && networks.len() > 1 { 1 } else { most.max(1) };
            for index in (0..most).step_by(size) {
                lots.push(Lot::new(instance, contract, size));
                firsts.push(VehicleSlot { contract, index });
            }
        }
        let mut visits: Vec<Vec<Terms>> =
            instance.teams.iter().map(|demands| vec![Vec::new(); demands.len()]).collect();
        let (mut program, mut columns) = (Program::default(), Vec::new());
        for (number, lot) in lots.iter_mut().enumerate() {
            let tariff = &instance.tariffs[lot.contract];
            let all =
                routes.iter().enumerate().flat_map(|(team, routes)| routes.iter().map(move |route| (team, route)));
            for (team, route) in all.filter(|(_, route)| route.contract == lot.contract) {
                let variable = program.integer("route", 0.0, 1.0);
                route
                    .nodes
                    .iter()
                    .for_each(|&node| visits[team][networks[team].node(node).member as usize].push((variable, 1.0)));
                lot.routes[team].push((variable, 1.0));
                // With one team, a route has its vehicle's allowance to itself, and can't lend what it leaves.
                let is_alone = tariff.kind == ContractKind::VehicleAllowance && networks.len() == 1;
                lot.km.push((
                    variable,
                    if is_alone { route.metres.max(tariff.allowance) } else { route.metres } / METRES_A_KM,
                ));
                columns.push((number, team, route));
            }
            if columns.len() > MOST_COLUMNS {
                return None;
            }
        }
        let (formulation, used) = fleet::close(instance, program, visits, &lots);
        Some((Partition { columns, lots: firsts.into_iter().zip(used).collect() }, formulation))
    }

    /// Deals each lot's routes round its vehicles in use, so that each gets one and none gets two of a team.
    pub(super) fn routes(&self, values: &[f64]) -> Routes {
        let mut dealt: Vec<usize> = vec![0; self.lots.len()];
        let deal = |&(lot, team, route): &(usize, usize, &Listed)| {
            let (first, used) = self.lots[lot];
            let index = first.index + dealt[lot] % (values[used].round() as usize).max(1);
            dealt[lot] += 1;
            (VehicleSlot { index, ..first }, team, route.nodes.clone())
        };
        self.columns.iter().zip(values).filter(|(_, value)| **value > 0.5).map(|(column, _)| column).map(deal).collect()
    }
}
