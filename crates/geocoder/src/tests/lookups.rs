//! Where an address is put, and how sure that is said to be.

use shuttleplan_model::api::{Address, AddressCorrection};

use super::town::{Town, all, assert_near, at, line, one};
use crate::features::AreaKind;
use crate::{Corrections, look_up};

/// An avenue 8 km long, with no house numbers.
fn avenue() -> Town {
    Town::default().road("Avenida Atlântica", &[[0.0, 0.0], [8000.0, 0.0]])
}

fn within_metres(lookup: &shuttleplan_model::api::AddressLookup) -> u32 {
    lookup.found.as_ref().unwrap().within_metres
}

#[test]
fn a_missing_number_is_put_between_its_neighbours_round_a_bend() {
    let town = Town::default().road("Mill Road", &[[0.0, 0.0], [1000.0, 0.0], [1000.0, 1000.0]]);
    let town = town.house("Mill Road", "2", "", [0.0, 0.0]).house("Mill Road", "202", "", [1000.0, 1000.0]);
    let lookup = one(&town.gazetteer(), "102 Mill Road");
    assert_near(&lookup, [1000.0, 0.0], 100.0);
    assert_eq!(lookup.found.unwrap().matched, "Mill Road, between 2 and 202");
}

#[test]
fn a_number_beyond_the_known_houses_follows_their_direction() {
    let town = avenue().house("Avenida Atlântica", "100", "", [7700.0, 0.0]);
    let town = town.house("Avenida Atlântica", "500", "", [6500.0, 0.0]);
    assert_near(&one(&town.gazetteer(), "Av. Atlantica 700"), [5900.0, 0.0], 150.0);
}

#[test]
fn a_number_in_a_range_is_that_house() {
    let gazetteer = avenue().house("Avenida Atlântica", "14-20", "", [300.0, 0.0]).gazetteer();
    assert_eq!(one(&gazetteer, "Av. Atlantica 16").found.unwrap().matched, "Avenida Atlântica 14-20");
    assert_ne!(one(&gazetteer, "Av. Atlantica 17").found.unwrap().matched, "Avenida Atlântica 14-20");
}

#[test]
fn a_number_column_is_read_as_spreadsheets_write_it() {
    let gazetteer = avenue().house("Avenida Atlântica", "1200", "", [300.0, 0.0]).gazetteer();
    for number in ["1200", "1200.0", "1.200", "1.2E+03", "nº 1200 ap 3"] {
        let lookup = all(&gazetteer, &[Address { number: number.to_owned(), ..line("Av. Atlântica") }]).remove(0);
        assert_eq!(lookup.found.unwrap().matched, "Avenida Atlântica 1200", "{number}");
    }
}

#[test]
fn a_long_street_alone_is_doubtful_and_says_how_much() {
    let lookup = one(&avenue().gazetteer(), "Av. Atlântica s/n");
    assert!(lookup.is_doubtful);
    assert!((3000..8000).contains(&within_metres(&lookup)), "{lookup:?}");
}

#[test]
fn a_district_or_a_landmark_says_where_along_a_street() {
    let gazetteer = avenue().suburb("Leme", [7000.0, 200.0]).landmark("Hotel Miramar", [2000.0, 30.0]).gazetteer();
    assert_near(&one(&gazetteer, "Av. Atlântica s/n - Leme"), [7000.0, 0.0], 200.0);
    assert_near(&one(&gazetteer, "Av. Atlântica s/n (perto do Hotel Miramar)"), [2000.0, 0.0], 100.0);
    assert_near(&one(&gazetteer, "hotel miramar"), [2000.0, 30.0], 5.0);
}

#[test]
fn a_landmark_is_not_taken_for_the_street_that_shares_the_end_of_its_name() {
    let town = avenue().landmark("Arena Atlântica", [3000.0, 2000.0]).landmark("Atlântica", [500.0, 10.0]);
    let gazetteer = town.gazetteer();
    assert_near(&one(&gazetteer, "Arena Atlântica"), [3000.0, 2000.0], 5.0);
    assert!(one(&gazetteer, "Av. Atlântica").found.unwrap().matched.starts_with("Avenida"));
}

#[test]
fn other_rows_of_a_postcode_or_a_district_say_where_along_a_street() {
    let town = avenue().road("Rua Anchieta", &[[6400.0, 0.0], [6400.0, 200.0]]);
    let gazetteer = town.road("Rua Aurelino", &[[6600.0, 0.0], [6600.0, 200.0]]).gazetteer();
    let streets = ["Av. Atlântica s/n", "Rua Anchieta 5", "Rua Aurelino 9"];
    let by_postcode = streets.map(|street| Address { postcode: "22010-070".to_owned(), ..line(street) });
    let by_district = streets.map(|street| Address { district: "Not On The Map".to_owned(), ..line(street) });
    for list in [by_postcode, by_district] {
        assert_near(&all(&gazetteer, &list)[0], [6500.0, 0.0], 200.0);
    }
}

#[test]
fn other_rows_on_a_street_show_which_way_its_numbers_rise() {
    let gazetteer = avenue().suburb("Leme", [7400.0, 0.0]).suburb("Posto", [2000.0, 0.0]).gazetteer();
    let list = ["Av. Atlântica 400", "Av. Atlântica 200, Leme", "Av. Atlântica 2000, Posto"].map(line);
    assert_near(&all(&gazetteer, &list)[0], [6800.0, 0.0], 300.0);
}

#[test]
fn a_crossing_is_where_two_streets_meet() {
    let gazetteer = avenue().road("Rua Bolívar", &[[3000.0, -400.0], [3000.0, 900.0]]).gazetteer();
    for text in ["Av. Atlântica esquina com Rua Bolivar", "Bolivar x Atlantica", "Atlântica & Bolívar"] {
        let lookup = one(&gazetteer, text);
        assert_near(&lookup, [3000.0, 0.0], 30.0);
        assert!(!lookup.is_doubtful, "{text}");
    }
}

fn two_high_streets() -> Town {
    let square = |west: f64| [[west, -2000.0], [west + 4000.0, -2000.0], [west + 4000.0, 2000.0], [west, 2000.0]];
    Town::default()
        .road("High Street", &[[3000.0, 0.0], [3200.0, 0.0]])
        .road("High Street", &[[7000.0, 0.0], [7200.0, 0.0]])
        .road("Weir Lane", &[[7000.0, 300.0], [7200.0, 300.0]])
        .house("Weir Lane", "1", "01234", [7000.0, 300.0])
        .area("Ashby", AreaKind::Town, [2000.0, 0.0], &square(0.0))
        .area("Birley", AreaKind::Town, [6000.0, 0.0], &square(4000.0))
}

#[test]
fn streets_of_one_name_are_told_apart_by_town_or_postcode() {
    let gazetteer = two_high_streets().gazetteer();
    assert_near(&one(&gazetteer, "9 High St, Ashby"), [3100.0, 0.0], 150.0);
    assert_near(&one(&gazetteer, "9 High St Birly"), [7100.0, 0.0], 150.0);
    let lost_zero = Address { postcode: "1234".to_owned(), ..line("9 High St") };
    assert_near(&all(&gazetteer, &[lost_zero])[0], [7100.0, 0.0], 150.0);
}

#[test]
fn streets_of_one_name_that_nothing_tells_apart_are_doubtful_and_both_offered() {
    let gazetteer = two_high_streets().gazetteer();
    let lookup =
        look_up(&gazetteer, &[line("9 High St")], Some(at([20_000.0, 0.0])), &Corrections::default()).remove(0);
    assert_near(&lookup, [7100.0, 0.0], 150.0);
    assert!(lookup.is_doubtful && within_metres(&lookup) > 3700, "{lookup:?}");
    assert!(lookup.candidates[0].point.metres_to(at([3100.0, 0.0])) < 150.0);
}

#[test]
fn a_town_that_the_map_lacks_makes_a_match_doubtful() {
    let gazetteer = two_high_streets().gazetteer();
    let in_city = |city: &str| all(&gazetteer, &[Address { city: city.to_owned(), ..line("1 Weir Lane") }]).remove(0);
    assert!(!in_city("Birley").is_doubtful);
    assert!(in_city("Farawayton").is_doubtful);
}

#[test]
fn a_postcode_unlike_the_maps_makes_a_match_doubtful() {
    let mut town = avenue();
    for number in 1..=40 {
        let postcode = format!("22010-{number:03}");
        town = town.house("Avenida Atlântica", &number.to_string(), &postcode, [10.0 * f64::from(number), 0.0]);
    }
    let gazetteer = town.gazetteer();
    assert!(!one(&gazetteer, "Av. Atlântica 7, 22090-000").is_doubtful);
    let elsewhere = one(&gazetteer, "Av. Atlântica 7, 88330-000");
    assert!(elsewhere.is_doubtful && elsewhere.found.unwrap().matched.contains("no postcode on the map"));
}

#[test]
fn a_poor_match_says_that_the_home_may_be_far_from_it() {
    let town = Town::default().road("Rua Pedro Alves Cabral", &[[0.0, 0.0], [100.0, 0.0]]);
    let addresses = ["Rua Pedro Alves Cabral", "Travessa Alves Cabral"].map(line);
    let lookups = look_up(&town.gazetteer(), &addresses, Some(at([0.0, 0.0])), &Corrections::default());
    assert!(within_metres(&lookups[0]) < 100 && within_metres(&lookups[1]) > 2000, "{lookups:?}");
}

#[test]
fn a_town_that_is_only_a_point_ends_at_the_villages_round_it() {
    let town = Town::default().road("High Street", &[[7000.0, 0.0], [7100.0, 0.0]]);
    let town = town.area("Ashby", AreaKind::Town, [0.0, 0.0], &[]);
    let town = town.area("Holt", AreaKind::Village, [2000.0, 0.0], &[]);
    let town = town.area("Weir", AreaKind::Village, [0.0, 2000.0], &[]);
    assert!(one(&town.gazetteer(), "9 High Street, Ashby").is_doubtful);
}

#[test]
fn a_street_that_the_map_lacks_is_not_taken_for_another() {
    let town = avenue().road("Rua Pedro Silva", &[[0.0, 500.0], [300.0, 500.0]]).suburb("Leme", [7000.0, 200.0]);
    let gazetteer = town.gazetteer();
    for text in ["Rua João Silva 10", "Rua Barão do Leme 4", "n/a", "", "12", "Rua"] {
        assert_eq!(one(&gazetteer, text).found, None, "{text}");
    }
    let lookup = one(&gazetteer, "Rua João Silva 10, Leme");
    assert!(lookup.is_doubtful);
    assert_eq!(lookup.found.unwrap().matched, "Leme (area)");
}

#[test]
fn neither_order_nor_repeats_change_a_result() {
    let gazetteer = avenue().suburb("Leme", [7400.0, 0.0]).gazetteer();
    let list = ["Av. Atlântica 400", "Av. Atlântica 200, Leme", "Leme"].map(line);
    let first = all(&gazetteer, &list);
    let shuffled = all(&gazetteer, &[2, 1, 1, 0].map(|row| list[row].clone()));
    assert_eq!(shuffled, [2, 1, 1, 0].map(|row| first[row].clone()));
}

#[test]
fn a_correction_holds_whatever_the_case_accents_and_punctuation() {
    let address = Address { postcode: "02010-070".to_owned(), ..line("Av. Atlântica, nº 1-3, d'Ávila") };
    let corrections = Corrections::new(&[AddressCorrection { address, point: at([50.0, 50.0]) }]);
    let next_month = [("AV ATLANTICA N 1 3 DAVILA", "2010070"), ("Av. Atlântica, nº 13, d'Ávila", "02010-070")];
    let next_month = next_month.map(|(text, postcode)| Address { postcode: postcode.to_owned(), ..line(text) });
    let lookups = look_up(&avenue().gazetteer(), &next_month, None, &corrections);
    assert!(lookups[0].is_corrected && !lookups[0].is_doubtful);
    assert_eq!(lookups[0].found.as_ref().unwrap().point, at([50.0, 50.0]));
    assert!(lookups[0].candidates[0].matched.starts_with("Avenida Atlântica"));
    assert!(!lookups[1].is_corrected);
}

#[test]
fn any_text_gives_a_valid_result() {
    use rand::seq::IndexedRandom;
    use rand::{RngExt, SeedableRng};

    let pieces =
        ["High", "St", " ", " ", ",", "9", "99999999999", "º", "-", "/", "ß", "İ", "中", "٣", "Ashby", "\0", "."];
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let mut text = |most: usize| -> String {
        (0..random.random_range(0..most)).map(|_| *pieces.choose(&mut random).unwrap()).collect()
    };
    let mut address =
        || Address { line: text(200), number: text(4), district: text(40), city: text(40), postcode: text(30) };
    let addresses: Vec<Address> = (0..500).map(|_| address()).collect();
    let lookups = all(&two_high_streets().gazetteer(), &addresses);
    let matches: Vec<_> = lookups.iter().flat_map(|lookup| lookup.found.iter().chain(&lookup.candidates)).collect();
    assert!(matches.len() > 50);
    assert!(matches.iter().all(|found| found.within_metres > 0 && found.point.metres_to(at([0.0; 2])) < 20_000.0));
}
