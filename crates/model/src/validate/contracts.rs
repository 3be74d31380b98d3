//! Validates the contracts and their prices.

use super::validator::{MAX_KM, MAX_PEOPLE, Validator};
use crate::{Contract, ContractKind, FaultCode, FieldPath, Section, TripPrice};

const MAX_CONTRACTS: usize = 100;
const MAX_TRIP_BANDS: usize = 100;
const MAX_VEHICLES: f64 = 100_000.0;
const MAX_MONEY: f64 = 1e12;

pub(super) fn check_contracts(validator: &mut Validator, contracts: &[Contract]) {
    validator.check_length(Section::Contracts.path(), contracts.len(), 1..=MAX_CONTRACTS);
    let ids = contracts.iter().map(|contract| contract.id.as_str());
    validator.check_names(ids, |index| Section::Contracts.index(index).key("id"));
    for (index, contract) in contracts.iter().enumerate() {
        check_contract(validator, &Section::Contracts.index(index), contract);
    }
}

fn check_contract(validator: &mut Validator, path: &FieldPath, contract: &Contract) {
    validator.check_range(path.key("passengers"), contract.passengers, 1.0..=MAX_PEOPLE);
    validator.check_optional(path.key("available"), contract.available, MAX_VEHICLES);
    validator.check_range(path.key("committed"), contract.committed, 0.0..=MAX_VEHICLES);
    validator.check_range(path.key("fixed_cost"), contract.fixed_cost, 0.0..=MAX_MONEY);
    validator.check_range(path.key("km_cost"), contract.km_cost, 0.0..=MAX_MONEY);
    validator.check_optional(path.key("included_km"), contract.included_km, MAX_KM);
    if let Some(available) = contract.available
        && available < contract.committed
    {
        let cause = format!("is {}, but only {available} are available", contract.committed);
        validator.add(FaultCode::Inconsistent, path.key("committed"), cause);
    }
    if contract.kind != ContractKind::PerKm && contract.included_km.is_none() {
        let cause = "an allowance contract needs the km included each month";
        validator.add(FaultCode::Missing, path.key("included_km"), cause);
    }
    check_trip_prices(validator, &path.key("trip_prices"), &contract.trip_prices);
}

fn check_trip_prices(validator: &mut Validator, path: &FieldPath, bands: &[TripPrice]) {
    validator.check_length(path.clone(), bands.len(), 0..=MAX_TRIP_BANDS);
    for (index, band) in bands.iter().enumerate() {
        let end_path = path.index(index).key("up_to_km");
        let price_path = path.index(index).key("price");
        validator.check_optional(end_path.clone(), band.up_to_km, MAX_KM);
        validator.check_range(price_path.clone(), band.price, 0.0..=MAX_MONEY);
        let is_last = index + 1 == bands.len();
        if is_last && band.up_to_km.is_some() {
            let cause = "must be left out of the last band, so that a trip of any length has a price";
            validator.add(FaultCode::Inconsistent, end_path.clone(), cause);
        }
        if !is_last && band.up_to_km.is_none() {
            validator.add(FaultCode::Missing, end_path.clone(), "every band but the last needs an end");
        }
        let Some(before) = bands[..index].last() else { continue };
        if let (Some(end), Some(end_before)) = (band.up_to_km, before.up_to_km)
            && end <= end_before
        {
            let cause = format!("is {end}, but must be above the {end_before} of the band before");
            validator.add(FaultCode::Inconsistent, end_path, cause);
        }
        if band.price < before.price {
            let cause = format!("is {}, but a longer trip cannot cost less than {}", band.price, before.price);
            validator.add(FaultCode::Inconsistent, price_path, cause);
        }
    }
}
