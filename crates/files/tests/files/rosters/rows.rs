//! Rows that are not riders, rows that can't be read, and the routes that rows name.

use shuttleplan_model::Scenario;

use super::{WORKPLACE, read, refusal, riders};

#[test]
fn each_bad_row_has_its_line_and_cause() {
    let roster = read(
        "\nname,lat,lon,riders,team\r\n\r\n\"Two\nlines\",-22.9,-43.1,1,A\nb,,-43.1,1,A\nc,-22.9,-43.1,1.5,A\n\
         d,-22.9,-43.1,1.000,A\ne,22.9,43.1,1,A\nf,-22.9,-43.1,1,\ng\n",
    );
    let expected = [
        (6, "latitude is missing"),
        (7, "not a whole number"),
        (8, "thousands or decimals"),
        (9, "km from the workplace"),
        (10, "no team"),
        (11, "no position"),
    ];
    assert_eq!((roster.groups.len(), roster.bad_rows.len()), (1, expected.len()));
    for (remark, (row, cause)) in roster.bad_rows.iter().zip(expected) {
        assert!(remark.row == row && remark.cause.contains(cause), "{remark:?}");
    }
}

#[test]
fn an_unclosed_quotation_mark_is_refused() {
    let unclosed = "name,lat,lon\n\"a,-22.9,-43.1\nb,-22.8,-43.1\nc,-22.7,-43.1\n";
    assert!(refusal(unclosed).starts_with("row 2: a quotation mark"));
}

#[test]
fn titles_totals_and_notes_are_passed_over_and_listed() {
    let roster = read(
        "Staff transport\nWorkplace:,-22.9058,-43.1326\nstop,lat,lon,riders\nPosto Total,-22.88,-43.09,3\n\
         Barreto,-22.86,-43.1,0\nSubtotal,,,3\nstop,lat,lon,riders\nFonseca,-22.87,-43.1,2\n,,,5\nPage 1 of 1\n",
    );
    let skipped: Vec<(u32, &str)> = roster.skipped_rows.iter().map(|remark| (remark.row, &*remark.cause)).collect();
    let expected = [
        (1, "it is above the list"),
        (2, "it is above the list"),
        (5, "it has no riders"),
        (6, "it is a total"),
        (7, "it repeats the header"),
        (9, "it is a total"),
        (10, "it is a note"),
    ];
    assert_eq!(skipped, expected);
    assert_eq!((riders(&roster).as_str(), roster.bad_rows.len()), ("A 5", 0));
}

#[test]
fn todays_routes_are_read_in_their_order() {
    let roster = read(
        "stop,lat,lon,riders,route,order\na,-22.90,-43.1,3,North,2\nb,-22.91,-43.1,3,North,1\nc,-22.92,-43.1,1,,\n",
    );
    let scenario = Scenario::starter(WORKPLACE.into(), roster.teams.clone(), roster.groups.clone());
    let (plan, notices) = roster.current_routes(&scenario);
    assert_eq!(plan.vehicles[0].routes[0].visits.iter().map(|visit| &visit.group).collect::<Vec<_>>(), ["g2", "g1"]);
    assert_eq!(plan.vehicles[0].contract, "minivan-8");
    assert_eq!(plan.unserved[0].group, "g3");
    assert_eq!(notices, ["Route North names no contract, so it is priced as Minivan."]);
}

#[test]
fn rota_is_a_route_in_portuguese() {
    let roster = read("Ponto,Lat,Lon,Rota\nFonseca,-22.88,-43.09,A\nBarreto,-22.86,-43.1,B\n");
    assert_eq!((roster.routes.len(), roster.teams.len()), (2, 1));
}

#[test]
fn routes_of_one_name_share_a_vehicle_and_its_contract() {
    let roster = read(
        "stop,lat,lon,team,bus line,contract\na,-22.90,-43.1,A,7,Van\nb,-22.91,-43.1,B,7,\na,-22.90,-43.1,A,8,Van\n",
    );
    let scenario = Scenario::starter(WORKPLACE.into(), roster.teams.clone(), roster.groups.clone());
    let (plan, notices) = roster.current_routes(&scenario);
    assert_eq!((plan.vehicles.len(), plan.vehicles[0].routes.len()), (1, 2));
    assert_eq!(plan.vehicles[0].contract, "van-16");
    assert_eq!(notices, ["a is on two routes for team A; it stays on the first."]);
}
