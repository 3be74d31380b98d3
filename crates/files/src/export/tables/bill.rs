//! The bill: a row for each contract and for each of its bands of trip prices. The amounts add up to the total.

use shuttleplan_model::{BillLine, Km, Money, TripLine};

use super::{Cell, Row, Table, exact, text};
use crate::export::contents::Export;
use crate::export::phrases::Phrase;
use crate::export::phrases::headings::*;

const HEADINGS: [Phrase; 12] = [
    CONTRACT,
    VEHICLES_USED,
    VEHICLES_PAID,
    FIXED_COST,
    FIXED_AMOUNT,
    KM_DRIVEN,
    KM_CHARGED,
    KM_COST,
    KM_AMOUNT,
    TRIPS,
    TRIP_PRICE,
    AMOUNT,
];

pub(in crate::export) fn bill(export: &Export) -> Table {
    let bill = &export.report.bill;
    let mut table = Table::new(BILL, &HEADINGS);
    if bill.lines.iter().all(|line| line.trip_lines.is_empty()) {
        table.headings.retain(|heading| ![TRIPS, TRIP_PRICE].contains(heading));
    }
    for line in &bill.lines {
        let contract = export.contract_name(&line.contract);
        table.push(contract_row(&contract, line));
        for trip_line in &line.trip_lines {
            table.push(trip_row(export, &contract, trip_line));
        }
    }
    let closing_row = |label: Phrase, amount: Money| -> Row {
        vec![(CONTRACT, text(export.locale.say(label))), (AMOUNT, Cell::Money(amount))]
    };
    if bill.rounding != Money::ZERO {
        table.push(closing_row(ROUNDING, bill.rounding));
    }
    table.push(closing_row(TOTAL, bill.total));
    table
}

fn contract_row(contract: &str, line: &BillLine) -> Row {
    vec![
        (CONTRACT, text(contract)),
        (VEHICLES_USED, exact(line.vehicles_used)),
        (VEHICLES_PAID, exact(line.vehicles_paid)),
        (FIXED_COST, Cell::Money(line.fixed_cost)),
        (FIXED_AMOUNT, Cell::Money(line.fixed_amount)),
        (KM_DRIVEN, exact(line.km_driven)),
        (KM_CHARGED, exact(line.km_charged)),
        (KM_COST, exact(line.km_cost)),
        (KM_AMOUNT, Cell::Money(line.km_amount)),
        (AMOUNT, Cell::Money(line.fixed_amount + line.km_amount)),
    ]
}

fn trip_row(export: &Export, contract: &str, line: &TripLine) -> Row {
    let band = match (line.over_km, line.up_to_km) {
        (None, None) => ALL_TRIPS,
        (None, Some(_)) => TRIPS_UP_TO,
        (Some(_), None) => TRIPS_OVER,
        (Some(_), Some(_)) => TRIPS_BETWEEN,
    };
    let km = |limit: Option<Km>| export.locale.short_number(limit.unwrap_or_default());
    let label = export
        .locale
        .fill(band, &[("contract", &contract), ("least", &km(line.over_km)), ("most", &km(line.up_to_km))]);
    vec![
        (CONTRACT, text(label)),
        (TRIPS, exact(line.trips)),
        (TRIP_PRICE, Cell::Money(line.price)),
        (AMOUNT, Cell::Money(line.amount)),
    ]
}
