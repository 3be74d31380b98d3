//! Sample values, so that a bare staff list can be planned at once. They are marked as samples until edited.

use crate::{Bill, ClockTime, Contract, Group, Minutes, Money, Place, Rules, Scenario, Schedule, Shift, TeamId};

const HOUR: i32 = 60;

impl Scenario {
    /// A scenario on roads, with a starter fleet and schedule and no limit on rides.
    pub fn starter(workplace: Place, teams: Vec<TeamId>, groups: Vec<Group>) -> Scenario {
        Scenario {
            workplace,
            schedule: Schedule::starter(teams),
            groups,
            contracts: Contract::presets(),
            rules: Rules { stop_minutes: Minutes(0.5), ..Rules::default() },
            ..Scenario::default()
        }
    }

    /// What must be said of a bill that rests on sample prices.
    pub fn sample_price_caveat(&self, bill: &Bill) -> Option<String> {
        let billed = bill.lines.iter().filter_map(|line| self.contract(&line.contract));
        let samples: Vec<&str> = billed.filter(|contract| contract.sample).map(Contract::label).collect();
        let names = samples.join(", ");
        (!samples.is_empty()).then(|| format!("The cost rests on sample prices, not a supplier's, for: {names}."))
    }
}

impl Schedule {
    /// One team works weekdays; several rotate through up to three shifts every day.
    pub fn starter(teams: Vec<TeamId>) -> Schedule {
        let shifts_per_day = teams.len().clamp(1, 3) as u32;
        Schedule {
            workdays: if teams.len() > 1 { 30.0 } else { 22.0 },
            shifts_per_day,
            teams,
            shifts: Shift::usual(shifts_per_day),
            margin_minutes: 10,
            sample: true,
            ..Schedule::default()
        }
    }
}

impl Shift {
    /// Office hours for one shift; more follow each other from 06:00, eight hours each or as long as the day allows.
    pub fn usual(per_day: u32) -> Vec<Shift> {
        const NAMES: [&str; 3] = ["Morning", "Afternoon", "Night"];
        if per_day == 1 {
            return vec![Shift::lasting("Day".to_owned(), 8 * HOUR, 9 * HOUR)];
        }
        let count = per_day.min(24) as usize;
        let length = ClockTime::MINUTES_A_DAY / count.max(NAMES.len()) as i32;
        let shift = |index: usize| {
            let name = if count <= NAMES.len() { NAMES[index].to_owned() } else { format!("Shift {}", index + 1) };
            Shift::lasting(name, 6 * HOUR + index as i32 * length, length)
        };
        (0..count).map(shift).collect()
    }

    fn lasting(name: String, start: i32, minutes: i32) -> Shift {
        Shift { name, start: ClockTime::from_minutes(start), end: ClockTime::from_minutes(start + minutes) }
    }
}

impl Contract {
    /// One vehicle of each class in the thesis's Table 3.2, at the middle of its price range.
    pub fn presets() -> Vec<Contract> {
        let preset = |name: &str, seats: u32, fixed_cost: Money, km_cost: Money| Contract {
            id: format!("{}-{seats}", name.to_lowercase()).into(),
            name: Some(name.to_owned()),
            seats: Some(seats),
            // The driver takes a seat.
            passengers: seats - 1,
            fixed_cost,
            km_cost,
            sample: true,
            ..Contract::default()
        };
        vec![
            preset("Car", 5, Money(2000.0), Money(2.0)),
            preset("Minivan", 8, Money(4750.0), Money(3.5)),
            preset("Van", 16, Money(7500.0), Money(4.0)),
            preset("Microbus", 27, Money(9500.0), Money(4.75)),
            preset("Bus", 55, Money(15000.0), Money(5.25)),
        ]
    }
}
