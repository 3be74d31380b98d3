//! Which column takes which role.

use shuttleplan_model::api::{Column, ImportOptions};

use super::{NAMES, assert_each, list, named_list, options, people, read, read_with, refusal, riders};

/// The riders of each team, and a question mark if the planner is asked.
fn riders_and_doubt(text: String) -> String {
    let roster = read(text);
    riders(&roster) + if roster.questions.is_empty() { "" } else { "?" }
}

#[test]
fn a_number_beside_a_name_is_seldom_a_count() {
    let cases = [
        ("Staff No=11|25|37|41|52|68", "A 6?"),
        ("Staff No=1|2|3|4|5|6", "A 6?"),
        ("Staff No=7|3|12|45|9|28", "A 6?"),
        ("Staff=1021|1007|1390|1204|1113|1056", "A 6"),
        ("Employee #=4|9|2|7|5|1", "A 6"),
        ("Nº funcionário=14|9|22|7|15|31", "A 6"),
        ("Personalnummer=14|9|22|7|15|31", "A 6"),
        ("Cost centre=10|20|10|30", "A 6"),
        ("Centro de custo=3|3|4", "A 6"),
        ("Number of dependants=1|2|1|3", "A 6"),
        ("Anzahl Kinder=1|2|1|3", "A 6"),
        ("Cantidad de hijos=1|2|1|3", "A 6"),
        ("Total hours=40|38|40", "A 6"),
        ("Total=1800|2400|2100", "A 6"),
        ("Team size=4|4|6", "A 6"),
        ("Age=23|45|31", "A 6"),
        ("Floor No=1|2|1|3", "A 6"),
        ("Qty of uniforms=1|2|1|3", "A 6?"),
        ("Wibble=1|2|1|3", "A 6?"),
        ("No.=1|2|3|4|5|6", "A 6"),
        ("Persons at home=1|2|1|3", "A 6?"),
        ("Staff managed=1|2|1|3", "A 6?"),
        ("Riders aboard=1|2|1|3", "A 10"),
        ("Count of Employee ID=1|2|1|3", "A 10"),
    ];
    assert_each(&cases, |columns| riders_and_doubt(named_list(columns)));
}

#[test]
fn a_number_beside_a_stop_usually_is() {
    let cases = [
        ("Riders=11|25|37|41|52|68", "A 234"),
        ("Headcount=3|2|4", "A 18"),
        ("No. of staff=3|2|4", "A 18"),
        ("Staff=3|2|4", "A 18"),
        ("# employees=3|2|4", "A 18"),
        ("Passangers=3|2|4", "A 18"),
        ("Expected riders per day=3|2|4", "A 18"),
        ("Number of nurses=3|2|4", "A 18?"),
        ("Wibble=3|2|4", "A 18?"),
        ("Stop no=1|2|3|4|5|6; Pax=3|2|4", "A 18"),
        ("Men=1|2|1; Women=2|0|3; Total=3|2|4", "A 18"),
        ("Mon=1|2|1; Tue=3|2|4; Wed=1", "A 18?"),
        ("Seats needed=3|2|4", "A 18?"),
        ("Seats=16|27; Distance km=3|2|4", "A 6"),
        ("Staff No=11|25|37|41|52|68", "A 6?"),
    ];
    assert_each(&cases, |columns| riders_and_doubt(list(&format!("Stop=NAME; lat=LAT; lon=LON; {columns}"))));
}

#[test]
fn each_shift_may_have_a_column() {
    let cases = [
        ("Early=1; Late=2; Nights=0|1; Total=3|4", "Early 6, Late 12, Nights 3"),
        ("1º turno=1; 2º turno=2", "1º 6, 2º 12"),
        ("Frühschicht=1; Spätschicht=2|-", "Frühschicht 6, Spätschicht 6"),
        ("06:00=1; 14:00=2", "06:00 6, 14:00 12"),
        ("Pax 06:00-14:00=1; Pax 14:00-22:00=2", "06:00-14:00 6, 14:00-22:00 12"),
        ("Team Otter=1; Team Heron=2", "Heron 12, Otter 6"),
        ("Riders Otter=1; Riders Heron=2", "Heron 12, Otter 6?"),
        ("Shift A=✓|; Shift B=|✓", "A 3, B 3"),
        ("Dia=Sim|Não; Noite=Não|Sim", "Dia 3, Noite 3"),
        ("Day=TRUE|FALSE; Night=FALSE|TRUE", "Day 3, Night 3"),
        ("Morning pickup=1; Night pickup=2", "Morning pickup 6, Night pickup 12"),
        ("M=x|; F=|x", "A 6"),
        ("Morning=x; Evening=x", "A 6?"),
        ("Mon=x; Tue=x|", "A 6"),
    ];
    assert_each(&cases, |columns| riders_and_doubt(named_list(columns)));
}

#[test]
fn a_department_is_no_team() {
    let cases = [
        ("Team=Sales|IT|Finance", "A 6?"),
        ("Equipe=Vendas|Logística|RH; Turno=Dia|Noite", "Dia 3, Noite 3"),
        ("Department=A|B", "A 6"),
        ("Group=Otter|Heron", "A 6?"),
        ("Poste=Cariste|Soudeur", "A 6?"),
        ("Jornada=44h|40h", "A 6?"),
        ("Shift length=8|12", "A 6"),
        ("Turno=101|205", "101 3, 205 3?"),
        ("Rota=A|B", "A 3, B 3"),
        ("Horário=A|B", "A 3, B 3?"),
        ("Pay grade=A|B", "A 6"),
        ("Team leader=Xray|Yankee", "A 6"),
        ("Shift allowance=10|20", "A 6"),
        ("Pick-up time=06:10|06:25", "A 6"),
        ("Hours=7.50|8.25", "A 6"),
        ("Wibble=A|B", "A 6?"),
        ("Wibble=Day|Night", "Day 3, Night 3"),
        ("Team=Otter|Heron", "Heron 3, Otter 3?"),
        ("Team=Red|Blue", "Blue 3, Red 3"),
        ("Crew=A|B|C; Shift=Day|Night", "A 2, B 2, C 2?"),
        ("Escala=5x2|6x1|5x2; Horário=06:00 às 14:00|14:00 às 22:00", "06:00 às 14:00 3, 14:00 às 22:00 3"),
        ("Shift=1|2; Start time=06:00|14:00", "1 3, 2 3"),
        ("Start=6:00|14:00; End=14:00|22:00", "06:00-14:00 3, 14:00-22:00 3"),
    ];
    assert_each(&cases, |columns| riders_and_doubt(named_list(columns)));
}

#[test]
fn only_the_riders_own_names_are_kept() {
    let others = "Xray|Yankee|Zulu|Whisky|Victor|Tango";
    let cases = [
        ("Manager Name=OTHERS; Employee Name=NAME", "Alfa"),
        ("Name=NAME; Emergency contact name=OTHERS; Mother's name=OTHERS", "Alfa"),
        ("Nome do gestor=OTHERS; Nome completo=NAME; CPF=111|222|333|444|555|666", "Alfa"),
        ("Site name=OTHERS; Worker=NAME; Email=a@example.com", "Alfa"),
        ("First name=NAME; Last name=Test", "Alfa Test"),
        ("Name=Test; Vorname=NAME; Vorgesetzter=OTHERS", "Test Alfa"),
        ("Employee=E1|E2|E3|E4|E5|E6; Name=NAME", "Alfa"),
        ("Badge=100|101|102|103|104|105; Supervisor=OTHERS", "100"),
        ("Badge=100|101|102|103|104|105; Name=Alfa|Alfa|Coral|Delta|Echo|Golf", "Alfa (100)"),
        ("Department name=OTHERS; SSN=111|222|333|444|555|666", ""),
    ];
    assert_each(&cases, |columns| {
        let roster = read(list(&format!("{}; lat=LAT; lon=LON", columns.replace("OTHERS", others))));
        assert!(!format!("{:?}", roster.groups).contains("Xray"), "{columns}");
        people(&roster).first().copied().unwrap_or_default().to_owned()
    });
}

#[test]
fn a_name_that_comes_again_is_a_stop_with_several_riders() {
    let roster = read("name,lat,lon\nFonseca,-22.88,-43.09\nFonseca,-22.88,-43.09\nBarreto,-22.86,-43.1\n");
    assert_eq!((riders(&roster).as_str(), roster.groups[0].label(), roster.questions.len()), ("A 3", "Fonseca", 1));
}

#[test]
fn every_answer_settles_its_question() {
    let cases = [
        (named_list("Staff No=11|25|37|41|52|68"), vec!["A 6", "A 234"]),
        (named_list("Team=Sales|IT"), vec!["A 6", "IT 3, Sales 3"]),
        (named_list("Team=Otter|Heron"), vec!["Heron 3, Otter 3", "A 6"]),
        (named_list("Crew=A|B|C; Shift=Day|Night"), vec!["A 2, B 2, C 2", "Day 3, Night 3"]),
        (named_list("Riders Otter=1; Riders Heron=2"), vec!["Heron 12, Otter 6", "A 6"]),
        (list("Stop=NAME; lat=LAT; lon=LON; Wibble=1|2; Wobble=3"), vec!["A 9", "A 18", "Wibble 9, Wobble 18", "A 6"]),
    ];
    for (text, expected) in cases {
        let asked = read(&text);
        let [question] = &asked.questions[..] else { panic!("{text}{:?}", asked.questions) };
        let answered = question.answers.iter().map(|answer| {
            let mut options = options();
            options.apply(&answer.change);
            let roster = read_with(&text, &options);
            assert_eq!(roster.questions, [], "{text}{answer:?}");
            riders(&roster)
        });
        assert_eq!(answered.collect::<Vec<_>>(), expected, "{text}");
        assert_eq!(riders(&asked), expected[question.assumed]);
    }
}

#[test]
fn a_guessed_column_can_be_corrected() {
    let text = named_list("riders=1; forecast=7; Shift=Day|Night; Crew=A|B|C");
    let pinned = |columns: &[(&str, Column)]| {
        let columns = columns.iter().map(|&(name, role)| (name.to_owned(), role)).collect();
        read_with(&text, &ImportOptions { columns, ..options() })
    };
    assert_eq!(riders(&pinned(&[("FORECAST", Column::Riders)])), "A 14, B 14, C 14");
    assert_eq!(riders(&pinned(&[("7", Column::Ignored)])), "A 6", "no other column takes the role");
    assert_eq!(people(&pinned(&[("riders", Column::Ignored)])), NAMES, "with no count, a name is a person's");
    assert_eq!(pinned(&[("lat", Column::Latitude)]).groups.len(), 6);
    let unknown = ImportOptions { columns: vec![("qty".into(), Column::Riders)], ..options() };
    let error = shuttleplan_files::read_roster(text.as_bytes(), &unknown).unwrap_err().to_string();
    assert!(error.contains("no column \"qty\"; the file has: name, lat"), "{error}");
    assert_eq!(refusal(" \n,,\n"), "the file is empty");
}

#[test]
fn a_header_may_take_two_rows() {
    let headers = [
        "Stop,Coordinates,,Riders,\n,Lat,Lon,Day,Night",
        ",,,Riders,\nStop,Lat,Lon,Day,Night",
        "Transport plan,,,,\nStop,Lat,Lon,Day,Night",
        "Site:,Plant 2,,,\nStop,Lat,Lon,Day,Night",
    ];
    for header in headers {
        let roster = read(format!("{header}\nFonseca,-22.88,-43.09,3,1\nBarreto,-22.86,-43.1,2,\n"));
        assert_eq!((riders(&roster).as_str(), roster.header_row, roster.bad_rows.len()), ("Day 5, Night 1", 2, 0));
        assert_eq!(roster.groups[0].label(), "Fonseca", "{header}");
    }
    let roster = read("Name,Work,,Home,\n,Lat,Lon,Lat,Lon\nAlfa,-22.9,-43.13,-22.88,-43.09\n");
    assert_eq!(roster.groups[0].stops[0].lat, -22.88);
}
