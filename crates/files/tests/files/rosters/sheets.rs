//! Workbooks: which sheets are read, and what their formatting means.

use rust_xlsxwriter::{Format, Workbook};
use shuttleplan_model::api::{Column, FlagReason, ImportOptions};

use super::{HOMES, flagged, options, people, points, read, read_with, riders};

/// Each sheet's rows are separated by `/`, and their cells by `,`.
fn workbook_of(sheets: &[(&str, &str)]) -> Workbook {
    let mut workbook = Workbook::new();
    for (name, rows) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (cells, row) in rows.split('/').zip(0..) {
            sheet.write_row(row, 0, cells.split(',')).unwrap();
        }
    }
    workbook
}

fn saved(sheets: &[(&str, &str)]) -> Vec<u8> {
    workbook_of(sheets).save_to_buffer().unwrap()
}

const TWO: &str = "name,lat,lon/Alfa,-22.81,-43.1/Bravo,-22.82,-43.1";
const THREE: &str = "name,lat,lon/Alfa,-22.81,-43.1/Bravo,-22.82,-43.1/Coral,-22.83,-43.1";
const OTHER: &str = "lon,lat,name/-43.1,-22.84,Delta";

#[test]
fn sheets_that_continue_a_list_are_read_and_versions_of_it_are_not() {
    let stops = "stop,lat,lon,riders/Fonseca,-22.81,-43.1,2";
    let cases = [
        ([("Day shift", TWO), ("Nights", OTHER)], "Day shift, Nights", "Day 2, Nights 1"),
        ([("Manhã", stops), ("Noite", stops)], "Manhã, Noite", "Manhã 2, Noite 2"),
        ([("Sales", TWO), ("Finance", OTHER)], "Sales, Finance", "A 3"),
        ([("January", TWO), ("February", THREE)], "February", "A 3"),
        ([("Old list", THREE), ("Sheet2", TWO)], "Sheet2", "A 2"),
        ([("Active", TWO), ("Leavers", OTHER)], "Active", "A 2"),
        ([("Summary", "Shift,Riders/Day,20/Night,12/Total,32"), ("Data", TWO)], "Data", "A 2"),
    ];
    for (sheets, chosen, expected) in cases {
        let roster = read(saved(&sheets));
        assert_eq!((roster.chosen_sheets.join(", ").as_str(), riders(&roster).as_str()), (chosen, expected));
    }
}

#[test]
fn the_planner_is_asked_about_sheets_until_that_is_settled() {
    let bytes = saved(&[("Otter", TWO), ("Heron", OTHER)]);
    let asked = read(&bytes);
    let [which, is_team] = &asked.questions[..] else { panic!("{:?}", asked.questions) };
    let labels: Vec<&str> = which.answers.iter().map(|answer| answer.label.as_str()).collect();
    assert_eq!(labels, ["Otter, Heron together", "Otter", "Heron"]);

    let mut answered = options();
    answered.apply(&which.answers[0].change);
    answered.apply(&is_team.answers[0].change);
    let roster = read_with(&bytes, &answered);
    assert_eq!((riders(&roster).as_str(), roster.questions.len()), ("Heron 1, Otter 2", 0));

    let released = ImportOptions { sheet: Some("heron".into()), ..options() };
    assert_eq!(people(&read_with(&bytes, &released)), ["Delta"]);
}

#[test]
fn choices_reach_every_sheet() {
    let bytes = saved(&[
        ("Day", "name,lat,lon,wibble/Alfa,-22.81,-43.1,2"),
        ("Night", "wibble,name,lat,lon/3,Bravo,-22.82,-43.1/4,Coral,-22.83,-43.1"),
    ]);
    let mut chosen = ImportOptions { columns: vec![("4".into(), Column::Riders)], ..options() };
    chosen.set_row(Some("Night".into()), 2, false);
    let roster = read_with(bytes, &chosen);
    assert_eq!(riders(&roster), "Day 2, Night 4");
    assert_eq!(roster.flagged_rows[0].sheet.as_deref(), Some("Night"));
}

#[test]
fn a_stop_takes_its_position_from_another_sheet() {
    let stops = "Stop,Lat,Lon/Praça Azul,-22.905,-43.1075/Old Mill,-22.9178,-43.0921/Unused,-22.8,-43.1";
    let roster = read(saved(&[("Stops", stops), ("Sheet2", "Employee,Stop/Alfa,praca azul/Bravo,Old Mill")]));
    assert_eq!((people(&roster), points(&roster)), (vec!["Alfa", "Bravo"], HOMES[..2].to_vec()));
}

#[test]
fn a_merged_count_is_taken_once() {
    let mut workbook =
        workbook_of(&[("S", "stop,lat,lon,riders/Fonseca,-22.81,-43.1/Fonseca,-22.81,-43.1/Barreto,-22.82,-43.1,1")]);
    workbook.worksheet_from_index(0).unwrap().merge_range(1, 3, 2, 3, "5", &Format::new()).unwrap();
    assert_eq!(riders(&read(workbook.save_to_buffer().unwrap())), "A 6");
}

#[test]
fn a_link_behind_a_cell_gives_the_position_and_hidden_rows_can_be_left_out() {
    let mut workbook = workbook_of(&[("S", "name,home/Alfa/Bravo")]);
    let sheet = workbook.worksheet_from_index(0).unwrap();
    sheet.write_url_with_text(1, 1, "https://maps.google.com/?q=-22.905,-43.1075", "Map").unwrap();
    sheet.write_url_with_text(2, 1, "https://www.openstreetmap.org/#map=17/-22.9178/-43.0921", "Map").unwrap();
    sheet.set_row_hidden(2).unwrap();
    let bytes = workbook.save_to_buffer().unwrap();
    let roster = read(&bytes);
    assert_eq!((points(&roster), flagged(&roster)), (HOMES[..2].to_vec(), vec![(3, FlagReason::Hidden, true)]));
    let visible = ImportOptions { reasons: vec![(FlagReason::Hidden, false)], ..options() };
    assert_eq!(people(&read_with(&bytes, &visible)), ["Alfa"]);
}
