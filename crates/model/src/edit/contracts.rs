//! Adding to a scenario's fleet.

use crate::{Contract, Scenario};

impl Scenario {
    /// Adds a contract, under a numbered id if its own is taken.
    pub fn add_contract(&mut self, contract: Contract) {
        let mut id = contract.id.clone();
        let mut number = 1;
        while self.contract(&id).is_some() {
            number += 1;
            id = format!("{}.{number}", contract.id).into();
        }
        self.contracts.push(Contract { id, ..contract });
    }
}
