//! One team is spelt in many ways, and is not always in a column.

use shuttleplan_model::api::ImportOptions;

use super::{assert_each, named_list, options, read, read_with, riders};

#[test]
fn the_spellings_of_one_team_are_merged() {
    let cases = [
        ("A|a|Team A|B|TEAM-B|Turma B", "A 3, B 3"),
        ("1|01|1st shift|2º turno|Shift 2|Second", "1 3, 2º turno 3"),
        ("Manhã|Matutino|Turno da manhã|Noite|Noturno|NOITE", "Manhã 3, Noite 3"),
        ("Früh|Frühschicht|frueh|Spät|Spätschicht|spaet", "Früh 3, Spät 3"),
        ("Day|Days|D|Night|Nigth|N", "Day 3, Night 3"),
        ("6:00|6h|06:00:00|2 pm|14h00|14.00", "06:00 3, 14:00 3"),
        ("6-14|06:00 - 14:00|6am to 2pm|2200-0600|22h às 6h|22:00", "06:00-14:00 3, 22:00-06:00 3"),
        ("Day (06:00-18:00)|Day|06:00|Night", "Day (06:00-18:00) 5, Night 1"),
        ("0.25|0.583333333", "06:00 3, 14:00 3"),
    ];
    assert_each(&cases, |spellings| riders(&read(named_list(&format!("Shift={spellings}")))));
}

#[test]
fn teams_that_only_look_alike_stay_apart() {
    let cases = [
        ("A|B|Afternoon", "A 2, Afternoon 2, B 2"),
        ("Night 1|Night 2|Night", "Night 2, Night 1 2, Night 2 2"),
        ("1A|1B|1", "1 2, 1A 2, 1B 2"),
        ("A 06:00-18:00|B 06:00-18:00", "A 06:00-18:00 3, B 06:00-18:00 3"),
        ("06:00-14:00|06:00-18:00|06:00", "06:00 2, 06:00-14:00 2, 06:00-18:00 2"),
        ("Early|Morning", "Early 3, Morning 3"),
        ("Otter|Potter", "Otter 3, Potter 3"),
    ];
    assert_each(&cases, |spellings| riders(&read(named_list(&format!("Shift={spellings}")))));
}

#[test]
fn a_team_lists_its_spellings_and_times() {
    let roster = read(named_list("Shift=19:00-05:00|19h às 5h|Office"));
    let team = &roster.listed_teams[0];
    assert_eq!(team.spellings, ["19:00-05:00", "19h às 5h"]);
    assert_eq!(team.times.unwrap().to_string(), "19:00-05:00");
    assert_eq!(roster.listed_teams[1].times, None);
}

#[test]
fn the_planner_can_join_part_and_fill_in_teams() {
    let text = named_list("Shift=Day|day|Otter|Night|N/A|");
    assert_eq!(read(&text).bad_rows.iter().map(|remark| remark.row).collect::<Vec<_>>(), [6, 7]);
    let pairs = [("day", "Relief"), ("Otter", "Night"), ("N/A", "Day"), ("", "Day"), ("Heron", "Day")];
    let team_names = pairs.map(|(spelling, team)| (spelling.to_owned(), team.to_owned())).to_vec();
    let roster = read_with(&text, &ImportOptions { team_names, ..options() });
    assert_eq!((riders(&roster).as_str(), roster.bad_rows.len()), ("Day 3, Night 2, Relief 1", 0));
    assert!(roster.notices.iter().any(|notice| notice.contains("\"Heron\"")));
}

#[test]
fn a_team_may_be_named_once_above_its_rows() {
    assert_eq!(riders(&read(named_list("Shift=Day||||Night|"))), "Day 4, Night 2");
    let blocks = "Turno A\nNome,Lat,Lon\nAlfa,-22.88,-43.09\nBravo,-22.87,-43.09\nTotal,2\n\n\
                  Turno B\nNome,Lat,Lon\nCoral,-22.86,-43.1\nTotal,1\n";
    let roster = read(blocks);
    assert_eq!((riders(&roster).as_str(), roster.bad_rows.len()), ("A 2, B 1", 0));
}
