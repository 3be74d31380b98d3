//! Times in a list become rotas.

use shuttleplan_model::api::{ImportOptions, Roster, StarterRequest};
use shuttleplan_model::{Rotation, Weekday};

use super::{WORKPLACE, assert_each, named_list, options, read, read_with, riders};

/// Each rotation, such as `A+B 07:00-19:00 x30`, and a question mark if the planner is asked.
fn rotations(roster: &Roster) -> String {
    let Some(schedule) = &roster.schedule else { return "none".to_owned() };
    assert_eq!(StarterRequest::new(WORKPLACE.into(), roster.clone()).into_scenario().validate(), Ok(()));
    let describe = |rotation: &Rotation| {
        let teams: Vec<&str> = rotation.teams.iter().map(|team| team.as_str()).collect();
        format!("{} {} x{}", teams.join("+"), hours(rotation), rotation.workdays)
    };
    let rotations: Vec<String> = schedule.rotations().iter().map(describe).collect();
    rotations.join("; ") + if roster.questions.is_empty() { "" } else { "?" }
}

pub(super) fn hours(rotation: &Rotation) -> String {
    let shifts: Vec<String> = rotation.shifts.iter().map(|shift| format!("{}-{}", shift.start, shift.end)).collect();
    shifts.join(",")
}

fn rotations_of(columns: &str) -> String {
    rotations(&read(named_list(columns)))
}

fn only_rotation(columns: &str) -> Option<Rotation> {
    read(named_list(columns)).schedule.map(|schedule| schedule.main_rotation())
}

/// A list with a row for each of these last cells.
fn long_list(headers: &str, rows: impl IntoIterator<Item = String>) -> Roster {
    let row = |(index, cells)| format!("Rider {index},-22.8{index:03},-43.1,{cells}\n");
    read(format!("name,lat,lon,{headers}\n{}", rows.into_iter().enumerate().map(row).collect::<String>()))
}

#[track_caller]
fn assert_says(roster: &Roster, text: &str) {
    assert!(roster.schedule_notices.iter().any(|notice| notice.contains(text)), "{:#?}", roster.schedule_notices);
}

#[test]
fn hours_are_read_however_they_are_written() {
    let cases = [
        ("08:00-17:00", "08:00-17:00"),
        ("06h às 14h20", "06:00-14:20"),
        ("6hàs14h20min", "06:00-14:20"),
        ("9:00 PM - 5:30 AM", "21:00-05:30"),
        ("6:00 a. m. a 2:00 p. m.", "06:00-14:00"),
        ("7a-3p", "07:00-15:00"),
        ("11p-7:30a", "23:00-07:30"),
        ("3-11pm", "15:00-23:00"),
        ("9am-5", "09:00-17:00"),
        ("9-5", "09:00-17:00"),
        ("8:30 to 5", "08:30-17:00"),
        ("4pm-midnight", "16:00-00:00"),
        ("0600-1400", "06:00-14:00"),
        ("0620-1420", "06:20-14:20"),
        ("730-1600", "07:30-16:00"),
        ("de 6 a 14", "06:00-14:00"),
        ("6.00 bis 14.00 Uhr", "06:00-14:00"),
        ("16:00-24:00", "16:00-00:00"),
        ("07:00-07:00", "07:00-07:00"),
        ("Turno 1 - 06:00 - 14:00", "06:00-14:00"),
        ("08:00-12:00 / 13:00-17:48", "08:00-17:48"),
        ("08:00 12:00 13:00 17:00", "08:00-17:00"),
        ("08:00-17:00 (lunch 12:00-13:00)", "08:00-17:00"),
        ("Mon-Thu 07:00-17:00, Fri 07:00-16:00", "07:00-17:00"),
        ("06-14 / 14-22 / 22-06", "06:00-14:00,14:00-22:00,22:00-06:00"),
        ("2024-01-31 22:00 - 2024-02-01 06:00", "22:00-06:00"),
        ("Mon-Fri 8h-17h", "08:00-17:00"),
        ("Night 10-6", "22:00-06:00"),
    ];
    assert_each(&cases, |text| only_rotation(&format!("Shift={text}")).as_ref().map(hours).unwrap_or_default());
}

#[test]
fn a_start_and_an_end_may_have_a_column_each() {
    let cases = [
        ("Start=9:00 PM; End=5:00 AM", "21:00-05:00"),
        ("Start=6; End=14", "06:00-14:00"),
        ("Entrada=600; Saída=1420", "06:00-14:20"),
        ("In=07:00; Out=16:00", "07:00-16:00"),
        ("Start=0.666666667; End=0", "16:00-00:00"),
        ("Start=45322.25; End=45322.583333333", "06:00-14:00"),
        ("Shift start=2024-01-31 22:00|2024-02-01 22:00; Shift end=2024-02-01T06:00:00", "22:00-06:00"),
        ("Entrada 1=08:00; Saída 1=12:00; Entrada 2=13:00; Saída 2=17:00", "08:00-17:00"),
        ("Team=Red; Start=07:00; End=15:30", "07:00-15:30"),
    ];
    assert_each(&cases, |columns| only_rotation(columns).as_ref().map(hours).unwrap_or_default());
}

#[test]
fn a_workbooks_dates_and_times_are_hours_too() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["lat", "lon", "Start", "End"]).unwrap();
    let format = rust_xlsxwriter::Format::new().set_num_format("yyyy-mm-dd hh:mm");
    // Hours from a midnight: two days of one shift that ends at midnight, and one that starts then.
    for (row, start) in [(1, 16.0), (2, 40.0), (3, 24.0)] {
        sheet.write_row(row, 0, [-22.88 + f64::from(row) / 1000.0, -43.1]).unwrap();
        sheet.write_row_with_format(row, 2, [start, start + 8.0].map(|hours| 45322.0 + hours / 24.0), &format).unwrap();
    }
    let roster = read(workbook.save_to_buffer().unwrap());
    assert_eq!(riders(&roster), "00:00-08:00 1, 16:00-00:00 2");
}

#[test]
fn hours_that_are_not_understood_are_named() {
    let roster = read(named_list("Shift=Morning; Hours=6h-14h|6h-14h|6hh-14hh|Off|6h-14h|6h-14h"));
    assert_eq!(riders(&roster), "Morning 6");
    assert_eq!(roster.notices, ["The hours in row 4 could not be understood, so the team's are taken."]);
}

#[test]
fn other_numbers_are_no_hours() {
    let cases = [
        "Shift=Day|Night",
        "Escala=5x2|6x1",
        "Shift=5-2|6-1",
        "Team=1A|2A",
        "Team=A|B; Days=Mon-Fri|Sat-Sun",
        "Team=A|B; Pick-up time=06:10|06:25",
        "Team=A|B; Time=05:10|05:25|05:40",
        "Team=A|B; Lunch=11:00-12:00|12:00-13:00",
        "Team=A|B; Hours=7.50|8.25",
        "Start=2019-03-01|2021-07-12; End=2099-01-01",
        "Start=2019-03-01 09:00|2021-07-12 09:00",
        "Start=2019-03-01 09:00; End=2099-01-01 17:00",
        "In=3|5|2; Out=1|4|2",
    ];
    assert_each(&cases.map(|columns| (columns, "none")), rotations_of);
}

#[test]
fn days_give_the_workdays_of_a_month() {
    let cases = [
        ("Mon-Fri", "22 5"),
        ("seg a sex", "22 5"),
        ("Segunda-feira a Sábado", "26 6"),
        ("2ª a 6ª", "22 5"),
        ("L-V", "22 5"),
        ("Mo-Fr", "22 5"),
        ("Sun-Thu", "22 5"),
        ("Mon/Wed/Fri", "13 3"),
        ("Weekends", "9 2"),
        ("Every day", "30 7"),
        ("5x2", "22 0"),
        ("6X1", "26 0"),
        ("4 on 4 off", "15 0"),
        ("12x36", "15 0"),
        ("24/72", "8 0"),
    ];
    let describe = |rotation: Rotation| format!("{} {}", rotation.workdays, rotation.weekdays.len());
    assert_each(&cases, |days| describe(only_rotation(&format!("Hours=07:00-15:00; Days={days}")).unwrap()));
    assert_each(&cases, |days| describe(only_rotation(&format!("Shift=07:00-15:00 ({days})")).unwrap()));
    let weekdays = only_rotation("Shift=Sun-Tue 8h-17h").unwrap().weekdays;
    assert_eq!(weekdays, [Weekday::Monday, Weekday::Tuesday, Weekday::Sunday]);
    assert_eq!(only_rotation("Horário=8h-17h; Folga=Domingo").unwrap().workdays, 22.0);
}

#[test]
fn teams_take_turns_only_where_the_list_shows_it() {
    let cases = [
        ("Shift=08:00-17:00|19:00-05:00", "08:00-17:00 08:00-17:00 x22; 19:00-05:00 19:00-05:00 x22"),
        ("Shift=1|2; Hours=6h-14h|14h-22h", "1 06:00-14:00 x22; 2 14:00-22:00 x22"),
        ("Crew=A|B; Hours=6h-14h|14h-22h", "A 06:00-14:00 x22; B 14:00-22:00 x22?"),
        (
            "Crew=A|B|C|D|Office|Office; Hours=||||8h-17h|8h-17h",
            "A+B+C+D 06:00-14:00,14:00-22:00,22:00-06:00 x30; Office 08:00-17:00 x22",
        ),
        (
            "Crew=A|B|C|D||; Hours=5h-13h|13h-21h|21h-5h|Off|8h-17h|8h-17h",
            "A+B+C+D 05:00-13:00,13:00-21:00,21:00-05:00 x30; 08:00-17:00 08:00-17:00 x22?",
        ),
        ("Crew=A|B; Hours=6h-14h|14h-22h; Pattern=Rotating", "A+B 06:00-14:00,14:00-22:00 x22"),
        ("Crew=A|B|C; Hours=6-18 / 18-6", "A+B+C 06:00-18:00,18:00-06:00 x30"),
        ("Crew=A|B|C|D; Hours=7h-19h|7h-19h|19h-7h|19h-7h|7h-19h", "A+B 07:00-19:00 x30; C+D 19:00-07:00 x30?"),
        (
            "Horário=07:00-19:00; Escala=12x36; Dias=Pares|Ímpares",
            "07:00-19:00 even days+07:00-19:00 odd days 07:00-19:00 x30",
        ),
        ("Shift=7h-19h 12x36 par|7h-19h 12x36 ímpar", "7h-19h 12x36 par+7h-19h 12x36 ímpar 07:00-19:00 x30"),
        (
            "Shift=8h-17h; Days=Mon-Fri|Sat-Sun",
            "08:00-17:00 Mon-Fri 08:00-17:00 x22; 08:00-17:00 Sat-Sun 08:00-17:00 x9",
        ),
        ("Shift=6-2|2-10|10-6", "10-6 22:00-06:00 x22; 2-10 14:00-22:00 x22; 6-2 06:00-14:00 x22"),
        ("Shift=Office 9h-18h|Night", "Night 22:00-06:00 x22; Office 9h-18h 09:00-18:00 x22"),
    ];
    assert_each(&cases, rotations_of);
}

#[test]
fn the_planner_says_whether_crews_rotate() {
    let text = named_list("Crew=A|B; Hours=6h-14h|14h-22h");
    let mut answered = options();
    answered.apply(&read(&text).questions[0].answers[1].change);
    assert_eq!(rotations(&read_with(&text, &answered)), "A+B 06:00-14:00,14:00-22:00 x22");
}

#[test]
fn teams_that_are_one_shift_are_merged_and_can_be_parted_again() {
    let text = named_list("Shift=Morning 06:00-14:00|1st shift 6h às 14h|Stores 6am-2pm; Days=Mon-Fri|Mon-Sat");
    let roster = read(&text);
    assert_eq!(rotations(&roster), "06:00-14:00 06:00-14:00 x26");
    assert_says(&roster, "\"1st shift 6h às 14h\" and \"Stores 6am-2pm\" are one shift");

    let team_names = vec![("Stores 6am-2pm".to_owned(), "Stores".to_owned())];
    assert_eq!(riders(&read_with(&text, &ImportOptions { team_names, ..options() })), "06:00-14:00 4, Stores 2");
}

#[test]
fn a_missing_end_is_assumed_and_said_to_be() {
    let cases = [
        ("Shift=06:00|14:00", "06:00 06:00-14:00 x22; 14:00 14:00-22:00 x22"),
        ("Shift=7 AM|7 PM", "7 AM 07:00-19:00 x22; 7 PM 19:00-07:00 x22"),
        ("Start time=08:00", "08:00 08:00-17:00 x22"),
        ("Start=19:00; Escala=12x36", "19:00 19:00-07:00 x15"),
    ];
    assert_each(&cases, rotations_of);
    let assumed = read(named_list("Shift=9:00 PM"));
    assert_says(&assumed, "assumed: 21:00-05:00");
    assert_says(&assumed, "22 workdays a month are assumed");
    assert!(assumed.schedule.unwrap().sample);
    assert!(!read(named_list("Shift=21:00-05:00")).schedule.unwrap().sample);
}

#[test]
fn one_persons_odd_hours_are_a_team_and_no_hours_are_the_teams() {
    let hours = |row: usize| ["07:00-15:00", ""].get(row).unwrap_or(&"06:00-14:00").to_owned();
    let roster = long_list("Shift,Hours", (0..12).map(|row| format!("Morning,{}", hours(row))));
    assert_eq!(riders(&roster), "Morning 11, Morning 07:00-15:00 1");
    assert_says(&roster, "Some rows of \"Morning\" have other hours");
    assert_says(&roster, "trips of their own");
}

#[test]
fn too_many_shifts_are_rounded_so_that_nobody_is_late() {
    let clock = |minutes: usize| format!("{:02}:{:02}", minutes / 60, minutes % 60);
    let roster = long_list("Start,End", (0..120).map(|row| format!("{},{}", clock(300 + row), clock(780 + row))));
    assert_says(&roster, "to 15 minutes");
    let schedule = roster.schedule.as_ref().unwrap();
    assert_eq!((roster.groups.len(), schedule.teams.len()), (120, 16));
    for (row, group) in roster.groups.iter().enumerate() {
        let shift = &schedule.rotation_of(group.riders.keys().next().unwrap()).shifts[0];
        assert!((0..15).contains(&(300 + row as i32 - shift.start.minutes())), "{row}: {shift:?}");
        assert!((0..15).contains(&(shift.end.minutes() - 780 - row as i32)), "{row}: {shift:?}");
    }
}

#[test]
fn times_can_be_taken_as_names_only() {
    let text = named_list("Shift=A 06:00-14:00|B 06:00-14:00");
    let roster = read_with(text, &ImportOptions { ignore_times: true, ..options() });
    assert_eq!((riders(&roster).as_str(), roster.schedule), ("A 06:00-14:00 3, B 06:00-14:00 3", None));
}

#[test]
fn a_newer_list_keeps_the_schedule_and_adds_to_it() {
    let first = read(named_list("Shift=06:00-14:00|14:00-22:00|Office 8h-17h"));
    let mut scenario = StarterRequest::new(WORKPLACE.into(), first).into_scenario();
    scenario.rename_team(0, "Early".into()).unwrap();
    scenario.schedule.rotas[0].workdays = 25.0;
    scenario.schedule.rotas[1].shifts[0].start = "13:45".parse().unwrap();
    let kept = scenario.schedule.rotas.clone();

    let newer = read(named_list("Shift=06:00-14:00|14:00-22:00|22:00-06:00"));
    let notices = scenario.take_roster(newer).unwrap().join("\n");
    assert_eq!(scenario.validate(), Ok(()));
    assert_eq!(scenario.schedule.rotas[..3], kept);
    assert_eq!(hours(&scenario.schedule.rotation_of(&"22:00-06:00".into())), "22:00-06:00");
    assert_eq!(scenario.groups[0].riders_of(&"Early".into()), 1);
    for said in ["taken to be \"Early\"", "keeps the shifts", "\"22:00-06:00\" is new", "nobody in team \"Office"] {
        assert!(notices.contains(said), "{notices}");
    }

    scenario.take_roster(read(named_list("Shift=Early|Relief"))).unwrap();
    assert_eq!(scenario.validate(), Ok(()));
    assert_eq!(scenario.schedule.rotas[..3], kept);
    assert!(scenario.schedule.sample, "the new team's shift is a sample");
}

#[test]
fn a_lists_times_take_the_place_of_sample_shifts() {
    let mut scenario = StarterRequest::new(WORKPLACE.into(), read(named_list("Shift=Day|Night"))).into_scenario();
    scenario.schedule.margin_minutes = 5;
    let timed = read(named_list("Shift=Day|Night; Hours=7h-16h|22h-7h"));
    scenario.take_roster(timed.clone()).unwrap();
    assert_eq!(scenario.schedule.rotas, timed.schedule.unwrap().rotas);
    assert_eq!((scenario.schedule.margin_minutes, scenario.schedule.sample), (5, false));
}
