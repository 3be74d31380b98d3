//! The real program, with a real OSRM and SQLite, as its users run it. `shuttleplan setup` must have been run.
#![cfg(test)]

mod access;
mod address_commands;
mod address_routes;
mod api;
mod closures;
mod command_line;
mod compatibility;
mod country;
mod downloads;
mod faults;
mod halts;
mod harness;
mod jobs;
mod lists;
mod maps;
mod mirror;
mod optima;
mod proxy;
mod replanning;
mod roads;
mod run_script;
mod shifts_and_prices;
mod sketch_map;
mod tables;
mod town;
mod vehicles;
mod what_if;
