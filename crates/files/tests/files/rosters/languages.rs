//! Exports of other HR systems and in other languages. Each has the same six people, of whom one has left.

use shuttleplan_model::api::FlagReason;

use super::{assert_each, flagged, list, people, read, riders};

#[test]
fn an_export_in_any_language_gives_the_same_riders() {
    let exports = [
        "Employee ID=IDS; Legal Name=NAME; Worker's Manager=Xray; Cost Center=410|520; FTE=1|0.8; \
         Work Shift=Day|Night; Active Status=Yes|Yes|Yes|Yes|Yes|No; Home Latitude=LAT; Home Longitude=LON",
        "EMPID=IDS; EMPNAME=NAME; DEPT=10|20; SHIFTCODE=D|N; TERMDATE=|||||2021-03-31; GEOLAT=LAT; GEOLONG=LON",
        "Matrícula=IDS; Colaborador=NAME; Setor=Produção|RH|TI; Qtde. filhos=1|2; Jornada=Diurno|Noturno; \
         Situação=Ativo|Ativo|Ativo|Ativo|Ativo|Demitido; Latitude=LAT; Longitude=LON",
        "Legajo=IDS; Apellido y nombre=NAME; Área=Ventas|Calidad; Nº de cargas=2|1; Turno=Mañana|Noche; \
         Estado=Activo|Activo|Activo|Activo|Activo|Baja; Latitud=LAT; Longitud=LON",
        "Matricule=IDS; Nom du salarié=NAME; Service=Achats|Qualité; Nombre d'enfants=2|1; Équipe=Matin|Nuit; \
         Date de sortie=|||||31/03/2021; Latitude=LAT; Longitude=LON",
        "Pers.-Nr.=IDS; Mitarbeitername=NAME; Kostenstelle=12|14; Abteilungsleiter=Xray; Schichtmodell=Früh|Nacht; \
         Austrittsdatum=31.12.9999|||||31.03.2021; Breite=LAT; Länge=LON",
        "Matricola=IDS; Nominativo=NAME; Reparto=Vendite|Magazzino; Livello=3|4; Turno=Mattina|Notte; \
         Stato=Attivo|Attivo|Attivo|Attivo|Attivo|Cessato; Latitudine=LAT; Longitudine=LON",
        "Personeelsnummer=IDS; Naam=NAME; Afdeling=Inkoop|Verkoop; Aantal kinderen=1|2; Ploeg=Ochtend|Nacht; \
         Status=In dienst|In dienst|In dienst|In dienst|In dienst|Uit dienst; Breedtegraad=LAT; Lengtegraad=LON",
        "Nr pracownika=IDS; Imię i nazwisko=NAME; Dział=Kadry|Magazyn; Zmiana=I|II; \
         Status=Aktywny|Aktywny|Aktywny|Aktywny|Aktywny|Zwolniony; Szerokość=LAT; Długość=LON",
        "Henkilönumero=IDS; Nimi=NAME; Osasto=Myynti|Varasto; Työvuoro=Aamu|Yö; \
         Tila=Aktiivinen|Aktiivinen|Aktiivinen|Aktiivinen|Aktiivinen|Päättynyt; Leveysaste=LAT; Pituusaste=LON",
        "Sicil No=IDS; Adı Soyadı=NAME; Bölüm=Satış|Depo; Vardiya=Gündüz|Gece; \
         Durum=Aktif|Aktif|Aktif|Aktif|Aktif|Ayrıldı; Enlem=LAT; Boylam=LON",
        "Табельный номер=IDS; ФИО=NAME; Отдел=Склад|Продажи; Смена=День|Ночь; \
         Статус=Работает|Работает|Работает|Работает|Работает|Уволен; Широта=LAT; Долгота=LON",
        "工号=IDS; 员工姓名=NAME; 部门=一|二; 班次=白班|夜班; 状态=在职|在职|在职|在职|在职|离职; 纬度=LAT; 经度=LON",
    ];
    let expected = "[\"Alfa\", \"Bravo\", \"Coral\", \"Delta\", \"Echo\"] in 2 teams, 0 questions";
    assert_each(&exports.map(|export| (export, expected)), |export| {
        let roster = read(list(&export.replace("IDS", "31|17|58|42|96|23")));
        assert_eq!(flagged(&roster), [(7, FlagReason::Leaver, false)], "{export}");
        assert_eq!(roster.groups.iter().map(|group| group.total_riders()).sum::<u64>(), 5, "{export}");
        format!("{:?} in {} teams, {} questions", people(&roster), roster.teams.len(), roster.questions.len())
    });
}

#[test]
fn a_list_in_an_unknown_language_is_read_by_its_values() {
    let cases = [
        ("Jina=NAME; Kaskazini=LAT; Mashariki=LON; Abiria=3|2|4; Zamu=A|B", "A 9, B 9"),
        ("Namba=11|25|37|41|52|68; Jina=NAME; Mashariki=LON; Kaskazini=LAT", "A 6"),
        ("Jina=NAME; Watoto=0|2|1; Kaskazini=LAT; Mashariki=LON", "A 6"),
        ("Jina=NAME; Kaskazini=LAT; Mashariki=LON; Idara=Mauzo|Fedha", "A 6"),
        ("Jina=NAME; Kaskazini=LAT; Mashariki=LON; Saa=06:00|14:00", "06:00 3, 14:00 3"),
        ("Jina=NAME; Kaskazini=LAT; Mashariki=LON; Asubuhi=x|; Usiku=|x", "Asubuhi 3, Usiku 3"),
    ];
    assert_each(&cases, |columns| {
        let roster = read(list(columns));
        assert_eq!((roster.groups[0].label(), roster.groups[0].stops[0].lat), ("Alfa", -22.905), "{columns}");
        riders(&roster)
    });
}
