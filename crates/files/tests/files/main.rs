//! Files in and out. One test program, because each takes a while to link.
#![cfg(test)]

mod exports;
mod rosters;
mod vrplib;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Some bytes overwritten, as a bad disk or a careless edit would.
fn damaged(mut bytes: Vec<u8>, edits: &[(proptest::sample::Index, u8)]) -> Vec<u8> {
    edits.iter().for_each(|(place, byte)| *place.get_mut(&mut bytes) = *byte);
    bytes
}
