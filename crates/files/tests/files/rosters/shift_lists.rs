//! The columns of shifts in the lists of many kinds of employer. What each must give is model-labelled.

use shuttleplan_model::{Rotation, TeamId};

use super::shifts::hours;
use super::{assert_each, named_list, read};

/// For each rotation, from the earliest: its hours, its teams' riders and its workdays.
fn rotations(columns: &str) -> String {
    let roster = read(named_list(columns));
    let Some(schedule) = &roster.schedule else { return "none".to_owned() };
    let riders_of = |team: &TeamId| roster.groups.iter().map(|group| group.riders_of(team)).sum::<u32>().to_string();
    let describe = |rotation: &Rotation| {
        let riders: Vec<String> = rotation.teams.iter().map(riders_of).collect();
        format!("{} {} x{}", hours(rotation), riders.join("+"), rotation.workdays)
    };
    let mut rotations: Vec<String> = schedule.rotations().iter().map(describe).collect();
    rotations.sort();
    rotations.join("; ")
}

const EARLY_AND_LATE: &str = "06:00-14:00 3 x22; 14:00-22:00 3 x22";
const THREE_SHIFTS: &str = "06:00-14:00 2 x22; 14:00-22:00 2 x22; 22:00-06:00 2 x22";

#[test]
fn lists_in_english() {
    let cases = [
        ("Work Schedule=M-F 8:00a-4:30p|Sa-Su 7:00a-7:30p", "07:00-19:30 3 x9; 08:00-16:30 3 x22"),
        ("Unit=ICU|ER|Ward 3; Shift=7A-7P|7P-7A", "07:00-19:00 3 x22; 19:00-07:00 3 x22"),
        ("Shift Description=1st (6:00AM–2:00PM)|2nd (2:00PM–10:00PM)|3rd (10:00PM–6:00AM)", THREE_SHIFTS),
        ("Login=18:30|21:30; Logout=03:30|06:30; Week off=Sat-Sun", "18:30-03:30 3 x22; 21:30-06:30 3 x22"),
        ("Shift Timing=9.30 AM to 6.30 PM|2.00 PM to 11.00 PM", "09:30-18:30 3 x22; 14:00-23:00 3 x22"),
        ("Scheduled In=06:00|14:00; Scheduled Out=14:00|22:00", EARLY_AND_LATE),
        ("Report time=0600 hrs|1400 hrs; Release time=1400 hrs|2200 hrs", EARLY_AND_LATE),
        ("Working hours=Earlies 6 till 2|Lates 2 till 10", EARLY_AND_LATE),
        ("Shift code=DA5|NB2; Pattern=Sun-Wed 07:30-18:00|Wed-Sat 18:30-05:00", "07:30-18:00 3 x17; 18:30-05:00 3 x17"),
        (
            "Watch=Red|Blue|Green|White|Red|Blue; Rota=4 on 4 off; Hours=0700-1900|0700-1900|1900-0700|1900-0700",
            "07:00-19:00 2+2 x30; 19:00-07:00 1+1 x30",
        ),
        ("Department=Sales|IT|Finance; Office hours=9 to 5:30", "09:00-17:30 6 x22"),
        ("Shift=GEN (0900-1730)|A (0600-1400)", "06:00-14:00 3 x22; 09:00-17:30 3 x22"),
        ("Starts at=6 o'clock; Finishes at=2 pm", "06:00-14:00 6 x22"),
        ("Shift=12 noon - 8 pm|12 midnight - 8 am", "00:00-08:00 3 x22; 12:00-20:00 3 x22"),
        ("Roster=14/14 days 06:00-18:00", "06:00-18:00 6 x15"),
        ("Shift Start=7:00 AM|3:00 PM; Shift Stop=3:30 PM|11:30 PM", "07:00-15:30 3 x22; 15:00-23:30 3 x22"),
        ("Shift=Days 6:45am-3:15pm M-Th|Weekend 6a-6p Fri-Sun", "06:00-18:00 3 x13; 06:45-15:15 3 x17"),
        ("Tour=1|2; Begin Tour=0600|1400; End Tour=1400|2200", EARLY_AND_LATE),
        ("Schedule=Monday through Friday, 8 a.m. to 5 p.m.", "08:00-17:00 6 x22"),
        ("Team=North|South; Age band=18-24|25-34", "none"),
        ("Shift=Day|Night; Phone=2622-1400|2710-0630|2719-1515", "none"),
        ("Shift=Day|Night; Hours per week=40|37.5", "none"),
    ];
    assert_each(&cases, rotations);
}

#[test]
fn lists_in_portuguese() {
    let cases = [
        (
            "Horário de trabalho=Das 06:00 às 14:20|Das 14:20 às 22:35; Escala=6x1",
            "06:00-14:20 3 x26; 14:20-22:35 3 x26",
        ),
        ("Jornada=SEG A SEX 07:30 AS 17:18|SEG A SAB 06:00 AS 14:20", "06:00-14:20 3 x26; 07:30-17:18 3 x22"),
        (
            "Plantão=Diurno par|Diurno ímpar|Noturno par|Noturno ímpar|Diurno par|Diurno ímpar; \
             Horário=07h-19h|07h-19h|19h-07h|19h-07h",
            "07:00-19:00 2+2 x30; 19:00-07:00 1+1 x30",
        ),
        (
            "Turno=1º T|2º T|3º T; Hr Entrada=06:00:00|14:00:00|22:00:00; Hr Saída=14:00:00|22:00:00|06:00:00",
            THREE_SHIFTS,
        ),
        (
            "Descrição do horário=0001 - 08:00 12:00 13:00 17:48|0002 - 06:00 10:00 11:00 14:20",
            "06:00-14:20 3 x22; 08:00-17:48 3 x22",
        ),
        ("Horário=06:00/14:00|14:00/22:00", EARLY_AND_LATE),
        ("Horário=06:00 x 14:00|14:00 x 22:00", EARLY_AND_LATE),
        (
            "Turma=ADM|ADM|A|B|C|D; \
             Horário=7h30 às 16h30|7h30 às 16h30|Revezamento|Revezamento|Revezamento|Revezamento",
            "06:00-14:00,14:00-22:00,22:00-06:00 1+1+1+1 x30; 07:30-16:30 2 x22",
        ),
        ("Escala=12x36 - 06:00 as 18:00|5x2 - 08:00 as 17:48", "06:00-18:00 3 x15; 08:00-17:48 3 x22"),
        ("Início=6h|14h; Término=14h|22h; Dias da semana=2ª a sáb", "06:00-14:00 3 x26; 14:00-22:00 3 x26"),
        ("Escala=12x36 D|12x36 N; Entrada=07:00|19:00; Saída=19:00|07:00", "07:00-19:00 3 x15; 19:00-07:00 3 x15"),
        ("Horário=De 2ª à 6ª feira das 8 às 18h", "08:00-18:00 6 x22"),
        ("Linha=1|2; Horário=05:10|05:20|05:35; Turno=A", "none"),
        ("Carga horária=44h|40h|36h; Turno=Manhã|Tarde", "none"),
        ("Turno=A|B; Horário de embarque=05:12|13:20|05:31", "none"),
    ];
    assert_each(&cases, rotations);
}

#[test]
fn lists_in_spanish_and_other_languages() {
    let cases = [
        ("Turno=Mañana (de 6 a 14 hs)|Tarde (de 14 a 22 hs)|Noche (de 22 a 6 hs)", THREE_SHIFTS),
        ("Hora de entrada=6:00 a.m.|2:00 p.m.; Hora de salida=2:00 p.m.|10:00 p.m.", EARLY_AND_LATE),
        ("Horario=Lunes a Viernes de 8 a 17:30|Lun-Sáb 6 a 14", "06:00-14:00 3 x26; 08:00-17:30 3 x22"),
        ("Grupo=G1|G2; Rol=7x7; Desde=08:00; Hasta=20:00", "08:00-20:00 3+3 x30"),
        ("Horario=9 a 14 y 16 a 19", "09:00-19:00 6 x22"),
        ("Horaires=5h00-13h00|13h00-21h00; Jours=du lundi au vendredi", "05:00-13:00 3 x22; 13:00-21:00 3 x22"),
        ("Équipe=Matin|Soir; Horaire=de 6 h à 14 h|de 14 h à 22 h", EARLY_AND_LATE),
        ("Horaire=8 h 30 - 17 h 15", "08:30-17:15 6 x22"),
        ("Schicht=Früh|Spät|Nacht; Arbeitszeit=6-14 Uhr|14-22 Uhr|22-6 Uhr", THREE_SHIFTS),
        ("Schichtbeginn=06:00|14:00; Schichtende=14:00|22:00", EARLY_AND_LATE),
        ("Orario=dalle 6 alle 14|dalle 14 alle 22", EARLY_AND_LATE),
        ("Werktijden=ma-vr 8u30-17u", "08:30-17:00 6 x22"),
        ("Zmiana=I|II; Godziny pracy=od 6:00 do 14:00|od 14:00 do 22:00", EARLY_AND_LATE),
        ("Vardiya=08.00-16.00|16.00-24.00|24.00-08.00", "00:00-08:00 2 x22; 08:00-16:00 2 x22; 16:00-00:00 2 x22"),
        ("Työaika=klo 6–14|klo 14–22", EARLY_AND_LATE),
        ("勤務時間=8:30～17:30|20:30～5:30", "08:30-17:30 3 x22; 20:30-05:30 3 x22"),
        ("班次=白班8:00-20:00|夜班20:00-8:00", "08:00-20:00 3 x22; 20:00-08:00 3 x22"),
        ("Смена=с 8 до 20|с 20 до 8", "08:00-20:00 3 x22; 20:00-08:00 3 x22"),
    ];
    assert_each(&cases, rotations);
}
