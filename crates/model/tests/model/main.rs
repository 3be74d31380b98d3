//! The model's promises, on small scenarios that each test states.
//! They are one test program, because each takes a while to link.
#![cfg(test)]

mod changes;
mod check;
mod faults;
mod fixtures;
mod merging;
mod moves;
mod numbers;
mod own_order;
mod plan_edits;
mod reading;
mod rematching;
mod rota_edits;
mod rotas;
mod scenario_edits;
mod timetables;
mod trip_prices;
