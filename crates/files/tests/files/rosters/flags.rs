//! Rows that can be read but may not belong in the plan, and how the planner overrules each choice.

use shuttleplan_model::api::FlagReason::{Chosen, FarOff, Leaver, NonRider, OnLeave, Repeated, Workplace};
use shuttleplan_model::api::ImportOptions;

use super::{assert_each, flagged, named_list, options, people, read, read_with, riders};

/// The initials of those who ride.
fn who_rides(columns: &str) -> String {
    people(&read(named_list(columns))).iter().map(|name| &name[..1]).collect()
}

#[test]
fn leavers_are_set_aside() {
    let cases = [
        ("Status=Active|Resigned|Not active", "AD"),
        ("Status=A|I|A|T", "ACE"),
        ("Employee status=Current|Former", "ACE"),
        ("Active?=Y|N", "ACE"),
        ("Ativo=x||", "AD"),
        ("Terminated=0|1", "ACE"),
        ("Leaving date=|2020-05-31|31/12/2999|1900-01-01|15-Jan-2020|00/00/0000", "ACDF"),
        ("Wibble=Ativo|Desligado", "ACE"),
        ("Notes=|resigned in May|||left|", "ACDF"),
        ("Shift=Day|Terminated|Night", "ACDF"),
        ("Status=Active|On leave|Probation", "ABCDEF"),
        ("Marital status=Married|Separated|Single", "ABCDEF"),
        ("Estado=RJ|SP", "ABCDEF"),
        ("Hire date=2020-05-31", "ABCDEF"),
        ("Manager status=Active|Terminated", "ABCDEF"),
    ];
    assert_each(&cases, who_rides);
}

#[test]
fn people_who_do_not_ride_are_set_aside() {
    let cases = [
        ("Uses shuttle=Yes|No|", "ACDF"),
        ("Utiliza fretado?=S|N", "ACE"),
        ("Needs transport=1|0", "ACE"),
        ("Bus=x|", "ACE"),
        ("Opted out=Yes|No", "BDF"),
        ("Transporte próprio=Sim|", "BDF"),
        ("Means of transport=Company bus|Own car|Bicycle", "AD"),
        ("Work mode=On-site|Remote|Hybrid", "ACDF"),
        ("Has car=Yes|No", "ABCDEF"),
        ("Vale transporte=Sim|Não", "ABCDEF"),
        ("Union member=Yes|No", "ABCDEF"),
    ];
    assert_each(&cases, who_rides);
}

#[test]
fn a_status_that_is_not_understood_is_named() {
    let roster = read(named_list("Status=Active|Garden duty|On leave"));
    assert_eq!(flagged(&roster), [(4, OnLeave, true), (7, OnLeave, true)]);
    assert!(roster.notices.iter().any(|notice| notice.contains("\"Garden duty\"")), "{:?}", roster.notices);
}

#[test]
fn a_repeated_badge_rides_once() {
    let roster = read(
        "badge,name,status,lat,lon\n7,Alfa,Left,-22.80,-43.1\n7,Alfa,Active,-22.81,-43.1\n\
         007,ALFA,Active,-22.82,-43.1\n\
         7,Bravo,Active,-22.83,-43.1\n0,Coral,Active,-22.84,-43.1\n0,Delta,Active,-22.85,-43.1\n",
    );
    assert_eq!(flagged(&roster), [(2, Leaver, false), (4, Repeated, false), (5, Repeated, true)]);
    assert_eq!(roster.flagged_rows[1].cause, "badge 007 is also in row 3, at another place");
    assert_eq!(people(&roster), ["Alfa", "Bravo", "Coral", "Delta"]);
    assert!(!roster.is_partial());
}

#[test]
fn without_badges_only_the_same_name_at_the_same_place_is_a_repeat() {
    let named = read("Employee,lat,lon\nAlfa,-22.8,-43.1\nAlfa,-22.9,-43.1\nBravo,-22.8,-43.1\nalfa,-22.8,-43.1\n");
    assert_eq!((flagged(&named), riders(&named).as_str()), (vec![(5, Repeated, false)], "A 3"));
    let unnamed = read("lat,lon\n-22.8,-43.1\n-22.8,-43.1\n");
    assert_eq!((flagged(&unnamed), riders(&unnamed).as_str()), (vec![], "A 2"));
    let counted = read("stop,lat,lon,riders\nFonseca,-22.8,-43.1,2\nFonseca,-22.8,-43.1,2\n");
    assert_eq!((flagged(&counted), riders(&counted).as_str()), (vec![(3, Repeated, true)], "A 4"));
}

const MIXED: &str = "name,lat,lon,status,uses bus\nAlfa,-22.905,-43.1075,Active,Yes\nBravo,-22.9178,-43.0921,Left,Yes\n\
    Coral,-22.8801,-43.0952,Active,No\nDelta,-23.9489,-43.0762,Active,Yes\nEcho,22.8627,-43.1003,Active,Yes\n\
    Factory,-22.907,-43.134,Active,Yes\nGolf,,,Left,No\nHotel,-22.9,-43.1,Active,Yes\nIndigo,-22.91,-43.1,Active,Yes\n";

#[test]
fn each_doubtful_row_is_listed_with_its_reason() {
    let roster = read(MIXED);
    let expected = [
        (3, Leaver, false),
        (4, NonRider, false),
        (5, FarOff, true),
        (6, FarOff, false),
        (7, Workplace, false),
        (8, Leaver, false),
    ];
    assert_eq!(flagged(&roster), expected);
    assert_eq!(roster.flagged_rows[0].cause, "status is \"Left\"");
    assert_eq!(roster.bad_rows.iter().map(|remark| remark.row).collect::<Vec<_>>(), [6], "Echo still wants a seat");
}

#[test]
fn the_planner_overrules_a_reason_or_a_row() {
    let mut chosen = ImportOptions { reasons: vec![(Leaver, true), (FarOff, false)], ..options() };
    chosen.set_row(None, 2, false);
    chosen.set_row(None, 4, true);
    chosen.set_row(None, 99, true);
    let roster = read_with(MIXED, &chosen);
    assert_eq!(people(&roster), ["Bravo", "Coral", "Hotel", "Indigo"]);
    assert_eq!((flagged(&roster)[0], flagged(&roster)[6]), ((2, Chosen, false), (8, NonRider, false)));
    assert!(!roster.is_partial());
    assert!(roster.notices.iter().any(|notice| notice.contains("Row 99")));
}
