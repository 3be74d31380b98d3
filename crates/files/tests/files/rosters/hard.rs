//! Lists as employers keep them, each with what it must give.

use shuttleplan_model::api::Roster;

use super::{fixtures, read};

/// All that the roster says about how it was read.
fn remarks(roster: &Roster) -> String {
    let bad = roster.bad_rows.iter().map(|remark| format!("line {} {}", remark.row, remark.cause));
    let flagged = roster.flagged_rows.iter().map(|row| format!("line {} {}", row.row, row.cause));
    bad.chain(flagged).chain(roster.notices.clone()).chain(roster.obstacle.clone()).collect::<Vec<_>>().join("\n")
}

#[test]
fn each_hard_list_gives_its_riders_stops_and_teams() {
    let expected = std::fs::read_to_string("../../fixtures/hard-rosters/expected.tsv").unwrap();
    let cases: Vec<Vec<&str>> = expected.lines().skip(1).map(|line| line.split('\t').collect()).collect();
    assert_eq!(cases.len() + 1, fixtures("hard-rosters").len());
    for case in cases {
        let [file, riders, stops, teams, holds, says] = case[..] else { panic!("{case:?}") };
        let roster = read(std::fs::read(format!("../../fixtures/hard-rosters/{file}")).unwrap());
        let total: u64 = roster.groups.iter().map(|group| group.total_riders()).sum();
        let found = [total as usize, roster.groups.len(), roster.teams.len()].map(|count| count.to_string());
        assert_eq!(found, [riders, stops, teams], "{file}: {roster:#?}");
        let made = serde_json::to_string_pretty(&(&roster.groups, &roster.schedule)).unwrap();
        assert!(holds == "-" || made.contains(holds), "{file}: {made}");
        assert!(says == "-" || remarks(&roster).contains(says), "{file}: {}", remarks(&roster));
    }
}
