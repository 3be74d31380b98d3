//! Editing a schedule as a list of rotas, and trying a shift at other times.

use shuttleplan_model::{Scenario, ShiftPattern, TeamId, Weekday, WhatIf};

use crate::fixtures::{scenario, street};

/// Each rota as its teams, workdays and hours.
fn outline(scenario: &Scenario) -> Vec<String> {
    scenario.validate().unwrap();
    let mut lines = Vec::new();
    for rota in scenario.schedule.all_rotas() {
        let teams: Vec<&str> = rota.teams.iter().map(TeamId::as_str).collect();
        let hours: Vec<String> = rota.shifts.iter().map(|shift| format!("{}-{}", shift.start, shift.end)).collect();
        lines.push(format!("{} {} {}", teams.join("+"), rota.workdays, hours.join(" ")));
    }
    lines
}

#[test]
fn teams_move_between_patterns_and_an_empty_rota_goes() {
    let mut scenario = scenario(&street());
    scenario.add_rota(ShiftPattern::Fixed, vec!["B".into()]);
    assert_eq!(outline(&scenario), ["A 10 06:00-14:00 14:00-22:00", "B 22 08:00-17:00"]);
    assert!(scenario.schedule.sample);
    assert_eq!(scenario.schedule.path_of_rota(0).to_string(), "schedule");
    assert_eq!(scenario.schedule.path_of_rota(1).to_string(), "schedule.rotas[0]");

    scenario.add_rota(ShiftPattern::AlternateDays, vec!["A".into()]);
    assert_eq!(outline(&scenario), ["B 22 08:00-17:00", "A+C 30 07:00-19:00"]);

    scenario.add_team_to_rota(1);
    scenario.schedule.move_team(&"B".into(), 1);
    assert_eq!(outline(&scenario), ["A+B+C+D 30 07:00-19:00"]);
    assert!(scenario.schedule.rotas.is_empty());
}

#[test]
fn a_new_shift_follows_the_last_and_weekdays_set_the_workdays() {
    let mut scenario = scenario(&street());
    scenario.schedule.edit_rotas(|rotas| {
        rotas[0].add_shift();
        rotas[0].set_weekdays(Weekday::ALL[..6].to_vec());
    });
    assert_eq!(outline(&scenario), ["A+B 26 06:00-14:00 14:00-22:00 22:00-06:00"]);
}

#[test]
fn a_trial_holds_while_only_its_shift_changes() {
    let mut scenario = scenario(&street());
    scenario.add_rota(ShiftPattern::Fixed, vec!["B".into()]);
    let what_if = WhatIf { shift: "B".to_owned(), team: None, minutes: vec![480, -15, -15] };
    let trials = what_if.trials(&scenario).unwrap();
    let hours: Vec<String> = trials.iter().map(|trial| format!("{}-{}", trial.shift.start, trial.shift.end)).collect();
    assert_eq!(hours, ["07:45-16:45", "08:00-17:00", "16:00-01:00"]);

    trials[0].apply_to(&mut scenario.schedule);
    let in_force: Vec<bool> = trials.iter().map(|trial| trial.is_in_force(&scenario.schedule)).collect();
    assert_eq!(in_force, [true, false, false]);
    assert!(trials.iter().all(|trial| trial.still_describes(&scenario)));

    scenario.schedule.edit_rotas(|rotas| rotas[0].shifts[0].start = "05:00".parse().unwrap());
    assert!(!trials[0].still_describes(&scenario));
}
