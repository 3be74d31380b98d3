//! One list in the many forms in which people save and type it.

use shuttleplan_files::{ROSTER_TEMPLATE, read_roster};
use shuttleplan_model::api::{ImportOptions, Roster};

use super::{fixtures, read};

const STAFF: [(&str, f64, f64, u32, &str); 6] = [
    ("Icaraí", -22.905, -43.1075, 3, "A"),
    ("São Francisco", -22.9178, -43.0921, 2, "B"),
    ("Fonseca", -22.8801, -43.0952, 4, "A"),
    ("Piratininga", -22.9489, -43.0762, 1, "B"),
    ("Barreto", -22.8627, -43.1003, 2, "A"),
    ("Pendotiba", -22.9012, -43.0571, 5, "B"),
];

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
    let mut paths = fixtures("rosters");
    paths.retain(|path| !path.ends_with("monaco-addresses.csv"));
    assert_eq!(paths.len(), 14);
    for path in paths {
        let roster = read(std::fs::read(&path).unwrap());
        let name = path.file_name().unwrap().to_str().unwrap();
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
    let forms: [(&str, Vec<u8>); 14] = [
        ("no header", clean.split_once('\n').unwrap().1.into()),
        ("old Mac", encoding_rs::MACINTOSH.encode(&clean.replace('\n', "\r")).0.into()),
        ("decomposed accents", clean.replace('í', "i\u{301}").replace('ã', "a\u{303}").into()),
        ("declared separator", format!("sep=|\n{}", clean.replace(',', "|")).into()),
        ("repeated header", format!("{clean}\nname,lat,lon,riders,team\n,,,17,\n").into()),
        ("full-width digits", clean.replace('2', "２").replace('.', "．").into()),
        (
            "trailing minus",
            written("name,lat,lon,riders,team\n", |n, y, x, r, t| format!("{n},{}-,{}-,{r},{t}\n", -y, -x)).into(),
        ),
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
fn padding_a_stray_byte_and_a_sum_of_every_column_do_no_harm() {
    let list = written("name,lat,lon,riders,team", |name, lat, lon, riders, team| {
        format!("\n{name}\0\0,{lat},{lon},{riders},{team}")
    });
    let roster = read([list.as_bytes(), b"\nTotal\xa0,-137.4157,-258.5284,17,"].concat());
    assert_is_the_staff(&roster, "padded");
    assert_eq!((roster.bad_rows.len(), roster.skipped_rows.len()), (0, 1));
    assert!(roster.notices[0].contains("damaged"));
}
