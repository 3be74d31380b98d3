//! Edits to a scenario keep its riders, its ids and its own travel table in step.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use shuttleplan_model::{
    FaultCode, Group, Metres, Point, PointId, PointIndex, Scenario, Section, Travel, TravelSource,
};

use crate::fixtures::{scenario, street, with};

/// Each group's km to work, by the scenario's table.
fn km_to_work(scenario: &Scenario) -> Vec<(&str, u32)> {
    assert_eq!(scenario.validate(), Ok(()));
    let travel = Travel::of(scenario).unwrap();
    let points = PointIndex::new(scenario);
    let km = |group: usize| travel.leg(points.stop(group, 0), PointId::WORKPLACE).unwrap().metres.get() / 1000;
    scenario.groups.iter().enumerate().map(|(index, group)| (group.id.as_str(), km(index))).collect()
}

/// A group as a staff list gives it: numbered by its row.
fn listed(row: usize, stop: Point) -> Group {
    let riders = [("A".into(), 1)].into();
    Group { id: format!("g{row}").into(), riders, stops: vec![stop.into()], ..Group::default() }
}

fn import(scenario: &mut Scenario, stops: &[Point]) -> Result<(), FaultCode> {
    let groups = stops.iter().zip(1..).map(|(&stop, row)| listed(row, stop)).collect();
    scenario.replace_groups(scenario.schedule.teams.clone(), groups).map_err(|error| error.faults[0].code)
}

fn stops(scenario: &Scenario) -> [Point; 3] {
    [0, 1, 2].map(|group| scenario.groups[group].stops[0].point())
}

fn north(degrees: f64) -> Point {
    Point { lat: degrees, lon: 0.0 }
}

fn on_estimates() -> Scenario {
    Scenario { travel: TravelSource::Estimate(Default::default()), ..scenario(&street()) }
}

#[test]
fn a_list_in_another_order_leaves_each_stop_its_own_distances() {
    let mut frozen = scenario(&street());
    let [near, far, west] = stops(&frozen);
    import(&mut frozen, &[west, near, far]).unwrap();
    assert_eq!(km_to_work(&frozen), [("west", 3), ("near", 2), ("far", 5)]);
    import(&mut frozen, &[far, west]).unwrap();
    assert_eq!(km_to_work(&frozen), [("far", 5), ("west", 3)]);
}

#[test]
fn a_list_with_a_stop_that_the_table_lacks_is_refused_whole() {
    let mut frozen = scenario(&street());
    let [near, far, _] = stops(&frozen);
    assert_eq!(import(&mut frozen, &[near, far, north(0.1)]), Err(FaultCode::Inconsistent));
    assert_eq!(frozen, scenario(&street()));
}

#[test]
fn a_table_follows_any_edit_of_the_places() {
    let mut frozen = scenario(&street());
    frozen.edit(|scenario| drop(scenario.groups.remove(0))).unwrap();
    frozen.edit(|scenario| scenario.groups[0].stops[0].lat += 0.001).unwrap();
    assert_eq!(km_to_work(&frozen), [("far", 5), ("west", 3)]);

    let additions: [fn(&mut Scenario); 3] = [
        |scenario| scenario.groups[0] = listed(9, north(0.1)),
        |scenario| scenario.groups[0].stops.push(north(0.1).into()),
        |scenario| scenario.contracts[0].garage = Some(north(0.1).into()),
    ];
    for addition in additions {
        assert_eq!(frozen.edit(addition).unwrap_err().faults[0].place.section(), Some(Section::Travel));
        assert_eq!(on_estimates().edit(addition), Ok(()));
    }
}

#[test]
fn a_table_that_is_out_of_step_cannot_come_to_fit_by_chance() {
    let mut draft = scenario(&street());
    draft.groups.remove(0);
    let error = draft.edit(|scenario| scenario.groups.push(listed(9, north(0.1)))).unwrap_err();
    assert_eq!(error.faults[0].place.section(), Some(Section::Travel));
    assert_eq!(draft.groups.len(), 2);
}

#[test]
fn groups_that_share_a_stop_keep_their_ids_by_name() {
    let named = |name: &str| Group { name: Some(name.to_owned()), ..listed(0, north(0.1)) };
    let mut scenario = on_estimates();
    let mut ids_after_import = |names: [&str; 2]| {
        scenario.replace_groups(vec!["A".into()], names.map(named).into()).unwrap();
        [0, 1].map(|group| scenario.groups[group].id.clone())
    };
    let [gate, kiosk] = ids_after_import(["Gate", "Kiosk"]);
    assert_eq!(ids_after_import(["Bakery", "Gate"]), [kiosk, gate]);
}

#[test]
fn a_group_added_after_a_deletion_gets_a_new_id() {
    let mut scenario = on_estimates();
    let deleted = scenario.new_group_id(north(0.1));
    assert_ne!(scenario.new_group_id(north(0.2)), deleted);

    scenario.groups.push(Group { id: deleted.clone(), ..listed(0, north(0.1)) });
    assert_ne!(scenario.new_group_id(north(0.1)), deleted);
}

#[test]
fn no_import_gives_an_earlier_id_to_another_place() {
    let mut scenario = on_estimates();
    let mut places = BTreeMap::new();
    for degrees in [[0.1, 0.2], [0.3, 0.2], [0.4, 0.5], [0.1, 0.1]] {
        import(&mut scenario, &degrees.map(north)).unwrap();
        assert_eq!(scenario.validate(), Ok(()));
        for group in &scenario.groups {
            let stop = group.stops[0].point();
            assert_eq!(*places.entry(group.id.clone()).or_insert(stop), stop, "{}", group.id);
        }
    }
}

#[test]
fn a_list_with_one_team_joins_the_scenario_s_only_team() {
    let mut scenario = on_estimates();
    scenario.remove_team(0);
    scenario.replace_groups(vec!["A".into()], vec![listed(1, north(0.1))]).unwrap();
    assert_eq!(scenario.schedule.teams, ["B"]);
    assert_eq!(json!(scenario.groups[0].riders), json!({ "B": 1 }));
}

#[test]
fn splitting_a_large_group_keeps_its_riders_its_people_and_its_travel() {
    let people: Value = (0..9).map(|number| json!({ "name": number.to_string(), "team": "A" })).collect();
    let crowded = with(street(), "/groups/1/riders", json!({ "A": 9, "B": 2 }));
    let mut scenario = scenario(&with(crowded, "/groups/1/people", people));
    let riders = scenario.riders();
    scenario.split_oversized_groups();
    assert_eq!(scenario.validate(), Ok(()));
    assert_eq!(scenario.riders(), riders);
    assert_eq!(scenario.oversized_groups().count(), 0);
    assert_eq!(scenario.groups.iter().map(|group| group.people.len()).collect::<Vec<_>>(), [0, 4, 0, 4, 1]);
    assert_eq!(Travel::of(&scenario).unwrap().leg(PointId(5), PointId::WORKPLACE).unwrap().metres, Metres(5000));
}

fn with_named_people() -> Scenario {
    let people = json!([{ "name": "1001", "team": "A" }, { "name": "1002", "team": "B" }]);
    scenario(&with(street(), "/groups/0/people", people))
}

#[test]
fn a_renamed_team_keeps_its_riders_and_its_people() {
    let mut scenario = with_named_people();
    scenario.rename_team(0, "Night".into()).unwrap();
    assert_eq!(scenario.validate(), Ok(()));
    assert_eq!(scenario.schedule.teams, ["Night", "B"]);
    assert_eq!(json!(scenario.groups[0].riders), json!({ "Night": 2, "B": 1 }));
    assert_eq!(scenario.groups[0].people[0].team, "Night");
}

#[test]
fn a_team_cannot_take_a_blank_name_or_another_s() {
    let mut scenario = with_named_people();
    for (name, code) in [(" ", FaultCode::Missing), ("B", FaultCode::Duplicate)] {
        let fault = scenario.rename_team(0, name.into()).unwrap_err().faults.remove(0);
        assert_eq!(fault.code, code);
        assert_eq!(fault.place, Section::Schedule.key("teams").index(0).into());
    }
    scenario.rename_team(0, "A".into()).unwrap();
    assert_eq!(scenario, with_named_people());
}

#[test]
fn a_removed_team_takes_only_its_own_riders_and_people() {
    let mut scenario = with_named_people();
    scenario.remove_team(0);
    assert_eq!(scenario.validate(), Ok(()));
    assert_eq!(scenario.riders(), 1);
    assert_eq!(json!(scenario.groups[0].people), json!([{ "name": "1002", "team": "B" }]));

    scenario.add_team();
    assert_eq!(scenario.schedule.teams, ["B", "A"]);
    assert_eq!(scenario.riders(), 1);
}

#[test]
fn a_contract_added_twice_gets_an_id_of_its_own() {
    let mut scenario = scenario(&street());
    for _ in 0..2 {
        scenario.add_contract(scenario.contracts[0].clone());
    }
    let ids: Vec<&str> = scenario.contracts.iter().map(|contract| contract.id.as_str()).collect();
    assert_eq!(ids, ["van", "van.2", "van.3"]);
}
