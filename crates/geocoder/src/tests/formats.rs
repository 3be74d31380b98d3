//! How lists in each language write a street and a number.

use shuttleplan_model::api::Address;

use super::town::{Town, all, line};

/// Each street of the map, and ways of writing its number 12. All are in one town, so each is a decoy for the rest.
const STREETS: &[(&str, &[&str])] = &[
    (
        "Rua Doutor Thomaz de Mello Franco",
        &[
            "R. Dr. Tomás de Melo Franco, 12",
            "RUA THOMAZ MELLO FRANCO N 12 APTO 3 BL 2",
            "Rua Dr Thomaz de M. Franco nº12, casa 3 - CEP 24.240-130",
            "Av. Doutor Thomaz de Mello Franco 12/301",
            "Rua, Doutor Thomaz de Mello Franco, 12, fundos",
            "rua doutor thomaz de melo franko, qd 3 lt 40, n. 12",
        ],
    ),
    ("Avenida Quinze de Novembro", &["Av. 15 de Novembro, 12", "AV XV DE NOVEMBRO 12 24020-125"]),
    ("Avenida Três de Novembro", &["Av. 3 de Novembro 12"]),
    ("Travessa Boa Vista", &["Tv. Boavista, 12", "Trav Boa Vista 12 (próximo à padaria)"]),
    ("Rua Boa Vista", &["R Boa Vista 12", "R. BOA VISTA,12,AP.3"]),
    ("Rua 4", &["Rua Quatro, 12", "R. 04 nº 12"]),
    ("Rua A", &["Rua A, 12"]),
    ("Rua Nossa Senhora da Conceição", &["R. N. Sra. da Conceicao 12, 3º Esq., 1100-145 Lisboa"]),
    (
        "Calle de José Ortega y Gasset",
        &["C/ Ortega y Gasset, 12, 3º B", "CL JOSE ORTEGA GASSET 12 PISO 3", "c/José Ortega y Gaset nº 12, 28006"],
    ),
    ("Paseo del General Martínez Campos", &["Pº Gral. Martinez Campos 12, esc. 3"]),
    (
        "Carrer de l'Escola Vella",
        &["C. Escola Vella, 12, 3r 2a", "Calle Escola Vella 12", "carrer de lescola vella 12"],
    ),
    ("Avinguda de Sant Antoni", &["Avda. San Antoni 12, AD500", "Av. St. Antoni, núm. 12"]),
    (
        "Saint John's Road",
        &["12 St Johns Rd", "Flat 3, 12 St. John's Road, NW1 6XE", "3/12 Saint John's Rd", "12 st johns road apt 3"],
    ),
    ("West 42nd Street", &["12 W 42nd St, Apt 3, 10036", "12 West 42 Street #3", "12 W. 42nd St 10036-1234"]),
    ("East 42nd Street", &["12 E 42nd St"]),
    ("North State Street", &["12 N State St", "12 N. State Street, Unit 3, IL 60602", "12 North State"]),
    ("South State Street", &["12 S State St", "12 S. STATE ST STE 3"]),
    ("Pine Street Northwest", &["12 Pine St NW"]),
    ("Pine Street Southeast", &["12 Pine St. SE, Apt 3"]),
    ("Martin Luther King Junior Drive", &["12 Martin Luther King Jr Dr", "12 Dr Martin Luther King Drive"]),
    ("Calle 5 de Mayo", &["5 de Mayo #12, Col. Centro", "Calle Cinco de Mayo No. 12 Int. 3"]),
    ("Park Lane", &["12 Park Ln", "Rose Cottage, 12 Park Lane"]),
    (
        "Avenue du Général de Gaulle",
        &["12, av. du Gal de Gaulle", "12 bis avenue General de Gaulle 75011", "Gaulle, avenue du Général de 12"],
    ),
    ("Rue de l'Église", &["12 r. de l’Eglise, Bât. 3", "Appt 3, 12 RUE DE L EGLISE", "Rue de l'Eglise 12"]),
    ("Via Giuseppe Garibaldi", &["Via Garibaldi 12", "V. G. Garibaldi, 12/A", "via Garibaldi Giuseppe n. 12 int. 3"]),
    ("Corso Vittorio Emanuele II", &["C.so Vittorio Emanuele II 12", "Corso V. Emanuele 2, 12"]),
    ("Piazza San Marco", &["P.zza S. Marco, 12"]),
    ("Müllerstraße", &["Muellerstr. 12", "Müller Strasse 12, 3. OG", "MULLERSTR.12a, 13353", "Müler-Str. 12"]),
    ("Karl-Marx-Straße", &["Karl Marx Str. 12", "Karl-Marxstr. 12"]),
    ("Am Alten Markt", &["Am alten Markt 12, Whg. 3"]),
    ("Van Baerlestraat", &["v. Baerlestr. 12-3", "Van Baerle straat 12 hs, 1071 AW"]),
    ("Burgemeester de Withlaan", &["Burg. de Withln 12"]),
    ("Drottninggatan", &["Drottningg. 12, 3 tr", "Drottninggatan 12 lgh 1103, 111 51"]),
    ("Søndre Kirkevej", &["Sondre Kirkevej 12, 3. th", "Soendre Kirkev. 12"]),
    ("Bjørnsons gate", &["Bjornsonsgate 12", "Bjørnsons gt. 12"]),
    ("Hämeenkatu|Tavastgatan", &["Hameenk. 12 B 3", "Tavastgatan 12", "Hämenkatu 12 as. 3, 3. krs"]),
    ("улица Ленина", &["Ленина 12", "ул. Ленина, д. 12, кв. 3"]),
    ("Marszałkowska", &["ul. Marszalkowska 12/3", "Ul. Marszałkowska 12 m. 3, 00-590"]),
    ("Kossuth Lajos utca", &["Kossuth L. u. 12.", "Kossuth Lajos utca 12. 3. em."]),
    ("Bağdat Caddesi", &["Caferağa Mah. Bagdat Cad. No:12 Daire:3", "BAĞDAT CD. 12/3"]),
    ("Jalan Kebon Jeruk", &["Jl. Kebon Jeruk No. 12 RT 3/RW 4"]),
];

#[test]
fn each_format_finds_its_own_house() {
    let mut town = Town::default();
    for (row, (names, _)) in STREETS.iter().enumerate() {
        let north = 300.0 * row as f64;
        town = town.road(names, &[[0.0, north], [1000.0, north]]);
        for number in [2, 3, 4, 12, 40, 42] {
            town = town.house(usual(names), &number.to_string(), "", [20.0 * f64::from(number), north]);
        }
    }
    let gazetteer = town.gazetteer();
    let mut misses: Vec<String> = Vec::new();
    for (names, spellings) in STREETS {
        let addresses: Vec<Address> = spellings.iter().map(|text| line(text)).collect();
        for (text, lookup) in spellings.iter().zip(all(&gazetteer, &addresses)) {
            let matched = lookup.found.map(|found| found.matched);
            if matched != Some(format!("{} 12", usual(names))) || lookup.is_doubtful {
                misses.push(format!("{text} gave {matched:?}, doubtful: {}", lookup.is_doubtful));
            }
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");
}

fn usual(names: &str) -> &str {
    names.split('|').next().unwrap()
}
