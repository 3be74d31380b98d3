use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use proptest::prelude::*;
use shuttleplan_files::{ROSTER_TEMPLATE, read_roster};
use shuttleplan_model::api::{Column, ImportOptions, Roster};
use shuttleplan_model::{Point, Scenario};

use crate::{damaged, seeded};

const WORKPLACE: Point = Point { lat: -22.9058, lon: -43.1326 };

const STAFF: [(&str, f64, f64, u32, &str); 6] = [
    ("Icaraí", -22.905, -43.1075, 3, "A"),
    ("São Francisco", -22.9178, -43.0921, 2, "B"),
    ("Fonseca", -22.8801, -43.0952, 4, "A"),
    ("Piratininga", -22.9489, -43.0762, 1, "B"),
    ("Barreto", -22.8627, -43.1003, 2, "A"),
    ("Pendotiba", -22.9012, -43.0571, 5, "B"),
];

fn fixtures() -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        Path::new("../../fixtures/rosters").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

fn options() -> ImportOptions {
    ImportOptions { workplace: Some(WORKPLACE), ..ImportOptions::default() }
}

fn read(bytes: impl AsRef<[u8]>) -> Roster {
    read_roster(bytes.as_ref(), &options()).unwrap()
}

#[track_caller]
fn assert_is_the_staff(roster: &Roster, form: &str) {
    let found = roster.groups.iter().flat_map(|group| {
        group
            .riders
            .iter()
            .map(|(team, &riders)| (group.label(), group.stops[0].lat, group.stops[0].lon, riders, team.as_str()))
    });
    assert_eq!(found.collect::<Vec<_>>(), STAFF, "{form}: {roster:?}");
}

fn written(header: &str, row: impl Fn(&str, f64, f64, u32, &str) -> String) -> String {
    STAFF
        .iter()
        .fold(header.to_owned(), |text, &(name, lat, lon, riders, team)| text + &row(name, lat, lon, riders, team))
}

#[test]
fn every_saved_form_gives_the_same_staff() {
    assert_eq!(fixtures().len(), 14);
    for path in fixtures() {
        let (roster, name) = (read(std::fs::read(&path).unwrap()), path.file_name().unwrap().to_str().unwrap());
        assert_is_the_staff(&roster, name);
        let bad_rows: Vec<u32> = roster.bad_rows.iter().map(|remark| remark.row).collect();
        assert_eq!(bad_rows, if name == "bad-rows.csv" { vec![8, 9, 10, 11] } else { vec![] }, "{name}");
        assert_eq!(
            roster.notices.iter().any(|notice| notice.contains("swapped")),
            name == "headers-swapped.csv",
            "{name}"
        );
    }
}

#[test]
fn every_typed_form_gives_the_same_staff() {
    let comma = |degrees: f64| degrees.to_string().replace('.', ",");
    let clean = written("name,lat,lon,riders,team\n", |n, y, x, r, t| format!("{n},{y},{x},{r},{t}\n"));
    let forms: [(&str, Vec<u8>); 12] = [
        ("no header", clean.split_once('\n').unwrap().1.into()),
        ("old Mac", encoding_rs::MACINTOSH.encode(&clean.replace('\n', "\r")).0.into()),
        ("decomposed accents", clean.replace('í', "i\u{301}").replace('ã', "a\u{303}").into()),
        ("declared separator", format!("sep=|\n{}", clean.replace(',', "|")).into()),
        ("repeated header", format!("{clean}\nname,lat,lon,riders,team\n,,,17,\n").into()),
        ("typographic minus", clean.replace('-', "\u{2212}").into()),
        (
            "Spanish, prefixed",
            written("Parada;casaLatitud;casaLongitud;Nº de pasajeros;Turno\n", |n, y, x, r, t| {
                format!("{n};{};{};{r},0;{t}\n", comma(y), comma(x))
            })
            .into(),
        ),
        (
            "quoted decimal commas",
            written("stop, Y, X, count, crew\n", |n, y, x, r, t| {
                format!("{n}, \"{}\", \"{}\", {r}, {t}\n", comma(y), comma(x))
            })
            .into(),
        ),
        (
            "one cell, decimal commas",
            written("Ponto;Coordenadas;Qtd;Turma\n", |n, y, x, r, t| {
                format!("{n};{}, {};{r};{t}\n", comma(y), comma(x))
            })
            .into(),
        ),
        (
            "well-known text",
            written("WKT,name,pax,team\n", |n, y, x, r, t| format!("POINT ({x} {y}),{n},{r},{t}\n")).into(),
        ),
        (
            "compass letters",
            written("nome\tlat\tlong\tpessoas\tequipe\n", |n, y, x, r, t| {
                format!("{n}\t{} S\tO {}\t'{r}\t{t}\n", -y, -x)
            })
            .into(),
        ),
        (
            "lettered team columns",
            written("name,lat,lon,A,B,Total\n", |n, y, x, r, t| {
                format!("{n},{y},{x},{},{r}\n", if t == "A" { format!("{r},0") } else { format!("0,{r}") })
            })
            .into(),
        ),
    ];
    for (form, bytes) in forms {
        let roster = read(bytes);
        assert_is_the_staff(&roster, form);
        assert_eq!(roster.bad_rows, [], "{form}");
    }
}

#[test]
fn each_bad_row_has_its_line_and_cause() {
    let roster = read(
        "\nname,lat,lon,riders,team\r\n\r\n\"Two\nlines\",-22.9,-43.1,1,A\nb,,-43.1,1,A\nc,-22.9,-43.1,1.5,A\nd,-22.9,-43.1,1.000,A\ne,22.9,43.1,1,A\nf,-22.9,-43.1,1,\n",
    );
    let expected = [
        (6, "latitude is missing"),
        (7, "not a whole number"),
        (8, "thousands or decimals"),
        (9, "km from the workplace"),
        (10, "no team"),
    ];
    assert_eq!((roster.groups.len(), roster.bad_rows.len()), (1, expected.len()));
    for (remark, (row, cause)) in roster.bad_rows.iter().zip(expected) {
        assert!(remark.row == row && remark.cause.contains(cause), "{remark:?}");
    }
}

#[test]
fn what_cannot_be_read_says_what_to_do() {
    assert!(read("name,x,y\na,691234.5,7465432.1\nb,691834.5,7465932.1\n").obstacle.unwrap().contains("projected"));
    assert!(
        read("Nome;Endereço;CEP\nUm;Rua A, 10;24000-000\n").obstacle.unwrap().contains("addresses but no coordinates")
    );
    let unclosed = "name,lat,lon\n\"a,-22.9,-43.1\nb,-22.8,-43.1\nc,-22.7,-43.1\n";
    assert!(
        read_roster(unclosed.as_bytes(), &options()).unwrap_err().to_string().starts_with("row 2: a quotation mark")
    );
}

#[test]
fn employees_keep_their_badges_and_a_feed_s_stops_are_one_rider_each() {
    let roster = read(std::fs::read("../../fixtures/rosters/row-per-employee.csv").unwrap());
    assert_eq!(
        roster.groups[0].people.iter().map(|person| person.name.as_deref().unwrap()).collect::<Vec<_>>(),
        ["Ic0", "Ic1", "Ic2"]
    );
    let feed = read(
        "stop_id,stop_code,stop_name,stop_desc,stop_lat,stop_lon,location_type\n7,70,Centro,Side,-22.89,-43.12,0\n",
    );
    assert_eq!((feed.groups[0].label(), feed.groups[0].total_riders(), feed.teams.len()), ("Centro", 1, 1));
    let template = read_roster(ROSTER_TEMPLATE.as_bytes(), &ImportOptions::default()).unwrap();
    assert_eq!((template.groups.len(), template.teams.len(), template.bad_rows.len()), (2, 2, 0));
}

#[test]
fn a_guessed_column_can_be_corrected() {
    let list = "name,lat,lon,riders,expected\na,-22.9,-43.1,1,7\n";
    let corrected = ImportOptions { columns: vec![("EXPECTED".into(), Column::Riders)], ..options() };
    assert_eq!(read_roster(list.as_bytes(), &corrected).unwrap().groups[0].total_riders(), 7);
}

#[test]
fn todays_routes_are_read_in_their_order() {
    let roster = read(
        "stop,lat,lon,riders,route,order\na,-22.90,-43.1,3,North,2\nb,-22.91,-43.1,3,North,1\nc,-22.92,-43.1,1,,\n",
    );
    let scenario = Scenario::starter(WORKPLACE.into(), roster.teams.clone(), roster.groups.clone());
    let (plan, notices) = roster.current_routes(&scenario);
    assert_eq!(plan.vehicles[0].routes[0].visits.iter().map(|visit| &visit.group).collect::<Vec<_>>(), ["g2", "g1"]);
    assert_eq!(
        (plan.vehicles[0].contract.as_str(), plan.unserved[0].group.as_str(), notices.len()),
        ("minivan-8", "g3", 1)
    );
}

#[test]
fn files_past_the_limits_are_refused() {
    let zipped = |name: &str, chunk: &[u8], times: usize| {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        archive.start_file(name, zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        (0..times).for_each(|_| archive.write_all(chunk).unwrap());
        archive.finish().unwrap().into_inner()
    };
    let repeated = br#"<table:table><table:table-row table:number-rows-repeated="1000000"><table:table-cell office:value="1" table:number-columns-repeated="99"/>"#;
    let cases = [
        (zipped("xl/sheet.xml", &[b' '; 1 << 20], 257), "unpacks to more than 256 MB"),
        (zipped("content.xml", repeated, 1), "more than 5000000 cells"),
        ("1.5,2.5\n".repeat(100_001).into(), "more than 100000 rows"),
        ("1,".repeat(300).into(), "more than 256 columns"),
    ];
    for (bytes, message) in cases {
        assert!(read_roster(&bytes, &options()).unwrap_err().to_string().contains(message), "{message}");
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_damaged_file_is_refused_or_gives_a_valid_scenario(file: prop::sample::Index, edits in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..5)) {
        let bytes = damaged(std::fs::read(file.get(&fixtures())).unwrap(), &edits);
        if let Some(roster) = read_roster(&bytes, &options()).ok().filter(|roster| roster.obstacle.is_none()) {
            prop_assert_eq!(Scenario::starter(WORKPLACE.into(), roster.teams, roster.groups).validate(), Ok(()));
        }
    }

    #[test]
    fn every_row_is_accounted_for(cells in prop::collection::vec(["[-0-9.,°'SW ]{0,9}|-22\\.9[0-9]", "-43\\.1[0-9]|x|", "[0-9x-]{0,2}"], 1..12)) {
        let rows: String = cells.iter().enumerate().map(|(row, [lat, lon, riders])| format!("p{row};s;{lat};{lon};{riders}\n")).collect();
        let roster = read(format!("badge;stop;lat;lon;riders\n{rows}"));
        let kept: usize = roster.groups.iter().map(|group| group.people.len()).sum();
        prop_assert!(roster.obstacle.is_some() || kept + roster.bad_rows.len() + roster.skipped_rows.len() == cells.len());
    }

    #[test]
    fn degrees_and_minutes_are_read_to_the_metre(minutes in 0..60u32, seconds in 0.0..59.99f64) {
        let roster = read(format!("lat;lon\n22° {minutes}′ {seconds:.2}″ S;43°{minutes}'W\n"));
        let expected = Point { lat: -22.0 - f64::from(minutes) / 60.0 - seconds / 3600.0, lon: -43.0 - f64::from(minutes) / 60.0 };
        prop_assert!(roster.groups[0].stops[0].point().metres_to(expected) < 1.0);
    }
}

#[test]
fn padding_a_stray_byte_and_a_sum_of_every_column_do_no_harm() {
    let list = written("name,lat,lon,riders,team", |name, lat, lon, riders, team| {
        format!("\n{name}\0\0,{lat},{lon},{riders},{team}")
    });
    let roster = read([list.as_bytes(), b"\nTotal\xa0,-137.4157,-258.5284,17,"].concat());
    assert_is_the_staff(&roster, "padded");
    assert_eq!((roster.bad_rows.len(), roster.skipped_rows.len()), (0, 1));
    assert!(roster.notices[0].contains("damaged"));
}
