//! Lists with addresses. Looking them up is the geocoder's work, so here the lookups are made up.

use shuttleplan_files::StaffList;
use shuttleplan_model::api::{AddressLookup, AddressMatch, FlagReason, ImportOptions};
use shuttleplan_model::{Address, Point};

use super::{HOMES, WORKPLACE, assert_each, flagged, list, options, people, points, read};

fn open(text: &str) -> StaffList {
    StaffList::read(text.as_bytes(), "", &options()).unwrap()
}

fn found_at(point: Point) -> AddressLookup {
    let found = Some(AddressMatch { point, matched: "somewhere".into(), within_metres: 10 });
    AddressLookup { found, ..AddressLookup::default() }
}

/// `line/number/district/city/postcode` of the first row.
fn first_address(text: &str) -> String {
    let parts = |address: &Address| {
        [&address.line, &address.number, &address.district, &address.city, &address.postcode]
            .map(String::as_str)
            .join("/")
    };
    open(text).addresses().first().map(parts).unwrap_or_default()
}

#[test]
fn an_address_is_put_together_from_its_columns() {
    let cases = [
        ("Email address=a@example.com; Address=1 Elm Road|2 Oak Lane", "1 Elm Road////"),
        (
            "Endereço=Rua Verde|Rua Azul; Nº=10|s/n; Complemento=ap 2; Bairro=Fonseca; \
             Cidade=Niterói; UF=RJ; CEP=24000-000",
            "Rua Verde/10/Fonseca/Niterói/24000-000",
        ),
        ("Tipo logradouro=Rua|Av; Logradouro=Verde|Azul; Número=10|12", "Rua Verde/10///"),
        ("Street Number=5|290; Street Name=Elm Rd|Oak St; Zip Code=02132", "Elm Rd/5///02132"),
        (
            "Address line 1=1 Elm Road|2 Oak Lane; Address line 2=Eastside|; Town=Sampleton",
            "1 Elm Road, Eastside///Sampleton/",
        ),
        (
            "Work address=9 Mill Road; Work city=Elsewhere; Home address=1 Elm Road|2 Oak Lane; Home city=Sampleton",
            "1 Elm Road///Sampleton/",
        ),
        ("Straße=Ulmenweg|Am Markt; Hausnr.=3a|7; PLZ=12345; Wohnort=Musterstadt", "Ulmenweg/3a//Musterstadt/12345"),
        (
            "Kotiosoite=Koivukatu 3 B|Kuusitie 7; Postinumero=00100; Postitoimipaikka=Helsinki",
            "Koivukatu 3 B///Helsinki/00100",
        ),
        ("Anwani=Rua Verde 10|Rua Azul 11|Largo Sul 12", "Rua Verde 10////"),
        ("Location=1 Elm Road|2 Oak Lane|3 Ash Close", "1 Elm Road////"),
        ("Postcode=AB1 2CD|AB1 3EF", "////AB1 2CD"),
        ("Pick-up point=Market Square|Old Mill", "Market Square////"),
        ("Address=1 Elm Road|2 Oak Lane; Office lat=-22.8; Office lon=-43.2", "1 Elm Road////"),
    ];
    assert_each(&cases, |columns| first_address(&list(&format!("name=NAME; {columns}"))));
}

#[test]
fn a_list_may_be_nothing_but_addresses() {
    let cases = [
        ("Address\nRua Verde 10\nRua Azul 11\n", "Rua Verde 10////"),
        ("Rua Verde 10\nRua Azul 11\n", "Rua Verde 10////"),
        ("Alfa;Rua Verde 10;Turno A\nBravo;Rua Azul 11;Turno A\n", "Rua Verde 10////"),
        ("Address\nRua Verde, 10, Fonseca\nRua Azul, 11, Barreto\n", "Rua Verde, Fonseca/10///"),
        ("Staff list\nName,Address\nAlfa,Rua Verde 10, Fonseca\nBravo,Rua Azul 11\n", "Rua Verde 10, Fonseca////"),
    ];
    assert_each(&cases, first_address);
}

#[test]
fn an_unquoted_comma_in_an_address_does_not_make_a_team() {
    let roster = read("name,address,team\nAlfa,Rua Verde 10,A\nBravo,Rua Azul, 11,B\nCoral,Largo Sul 12,B\n");
    assert_eq!(roster.addresses.iter().map(|listed| listed.row).collect::<Vec<_>>(), [2, 4]);
}

const MIXED: &str = "name,address,status,lat,lon\nAlfa,Rua Verde 10,Active,-22.905,-43.1075\n\
    Bravo,Rua Azul 11,Active,,\nCoral,Largo Sul 12,Left,,\nDelta,Vila Alta 14,Active,0,0\n\
    Echo,Rua da Fábrica 1,Active,,\nGolf,\"-22.8801, -43.0952\",Active,,\n";

#[test]
fn only_riders_with_no_usable_position_are_looked_up() {
    let list = open(MIXED);
    let lines: Vec<String> = list.addresses().into_iter().map(|address| address.line).collect();
    assert_eq!(lines, ["Rua Azul 11", "Vila Alta 14", "Rua da Fábrica 1"]);

    let roster = list.into_roster(Some(vec![found_at(HOMES[1]), AddressLookup::default(), found_at(WORKPLACE)]));
    assert_eq!((people(&roster), points(&roster)), (vec!["Alfa", "Bravo", "Golf"], HOMES[..3].to_vec()));
    assert_eq!(flagged(&roster), [(4, FlagReason::Leaver, false), (6, FlagReason::Workplace, false)]);
    assert_eq!((roster.bad_rows[0].row, &*roster.bad_rows[0].cause), (5, "the address \"Vila Alta 14\" was not found"));
    assert_eq!((roster.addresses[1].label.as_str(), roster.needs_map), ("Delta", false));
}

#[test]
fn a_rider_who_may_only_live_near_the_workplace_is_kept() {
    let found = Some(AddressMatch { point: WORKPLACE, matched: "its street".into(), within_metres: 250 });
    let lookups = vec![AddressLookup { found, ..AddressLookup::default() }];
    let roster = open("name,address\nAlfa,Rua da Fábrica 900\n").into_roster(Some(lookups));
    assert_eq!(people(&roster), ["Alfa"]);
    assert_eq!(flagged(&roster), [(2, FlagReason::Workplace, true)]);
}

#[test]
fn without_a_map_the_list_says_that_it_needs_one() {
    let partly = read(MIXED);
    assert_eq!((partly.needs_map, partly.groups.len(), partly.bad_rows.len(), partly.obstacle), (true, 2, 3, None));
    let wholly = read("Nome;Endereço;CEP\nAlfa;Rua Verde, 10;24000-000\n");
    assert!(wholly.needs_map && wholly.obstacle.unwrap().contains("addresses but no coordinates"));
}

#[test]
fn the_table_has_every_row_with_its_address() {
    let table = StaffList::read(MIXED.as_bytes(), "", &ImportOptions::default()).unwrap().table();
    assert_eq!(table.headers, ["name", "address", "status", "lat", "lon"]);
    assert_eq!(table.rows.iter().filter(|row| row.address.is_some()).count(), 6);
    assert_eq!(table.rows[2].cells, ["Coral", "Largo Sul 12", "Left", "", ""]);
}
