//! Sensible first values, so that a bare staff list can be planned at once.

use crate::{ClockTime, Contract, ContractKind, Group, Place, Rules, Scenario, Schedule, Shift};

impl Scenario {
    /// A scenario on roads, with a starter fleet and schedule and no limit on rides.
    pub fn starter(workplace: Place, teams: Vec<String>, groups: Vec<Group>) -> Scenario {
        let rules = Rules { stop_minutes: 0.5, ..Rules::default() };
        Scenario {
            workplace,
            schedule: Schedule::starter(teams),
            groups,
            contracts: Contract::presets(),
            rules,
            ..Scenario::default()
        }
    }
}

impl Schedule {
    /// One team works weekdays; several rotate through up to three shifts every day.
    pub fn starter(teams: Vec<String>) -> Schedule {
        let shifts_per_day = teams.len().clamp(1, 3) as u32;
        let workdays = if teams.len() > 1 { 30.0 } else { 22.0 };
        Schedule {
            workdays,
            shifts_per_day,
            teams,
            shifts: Shift::usual(shifts_per_day),
            margin_minutes: 10,
            timezone: None,
        }
    }
}

impl Shift {
    /// Office hours for one shift; more follow each other from 06:00, eight hours each or as long as the day allows.
    pub fn usual(per_day: u32) -> Vec<Shift> {
        let shift = |name: String, start: i32, length: i32| Shift {
            name,
            start: ClockTime::from_minutes(start),
            end: ClockTime::from_minutes(start + length),
        };
        if per_day == 1 {
            return vec![shift("Day".to_owned(), 8 * 60, 9 * 60)];
        }
        let count = per_day.min(24) as i32;
        let length = ClockTime::MINUTES_A_DAY / count.max(3);
        let name = |turn: i32| {
            if count <= 3 {
                ["Morning", "Afternoon", "Night"][turn as usize].to_owned()
            } else {
                format!("Shift {}", turn + 1)
            }
        };
        (0..count).map(|turn| shift(name(turn), 6 * 60 + turn * length, length)).collect()
    }
}

impl Contract {
    /// One vehicle of each class in the thesis's Table 3.2, at the middle of its price range.
    pub fn presets() -> Vec<Contract> {
        let classes: [(&str, u32, f64, f64); 5] = [
            ("Car", 5, 2000.0, 2.0),
            ("Minivan", 8, 4750.0, 3.5),
            ("Van", 16, 7500.0, 4.0),
            ("Microbus", 27, 9500.0, 4.75),
            ("Bus", 55, 15000.0, 5.25),
        ];
        let preset = |(name, seats, fixed_cost, km_cost): (&str, u32, f64, f64)| Contract {
            id: format!("{}-{seats}", name.to_lowercase()),
            name: Some(name.to_owned()),
            seats: Some(seats),
            passengers: seats - 1,
            kind: ContractKind::PerKm,
            fixed_cost,
            km_cost,
            ..Contract::default()
        };
        classes.map(preset).into()
    }
}
