//! Prices by the trip.

use serde_json::{Value, json};
use shuttleplan_model::{BillLine, Money, TripLine};

use crate::fixtures::{refusal, report, street, two_vans, with};

fn priced(bands: Value) -> Value {
    with(street(), "/contracts/0/trip_prices", bands)
}

#[test]
fn each_trip_pays_the_first_band_that_holds_it() {
    // The trips are of 2, 3 and 5 km, and each is driven 20 times.
    let bands = json!([
        { "up_to_km": 1, "price": 1 }, { "up_to_km": 3, "price": 7 },
        { "up_to_km": 4.999, "price": 8 }, { "price": 11 },
    ]);
    let bill = report(&priced(bands), &two_vans()).bill;
    let line = |line: &TripLine| format!("{} trips {} at {}: {}", line.trips, line.band(), line.price, line.amount);
    let lines: Vec<String> = bill.lines[0].trip_lines.iter().map(line).collect();
    assert_eq!(lines, ["40 trips over 1 and up to 3 km at 7: 280", "20 trips over 4.999 km at 11: 220"]);
    assert_eq!(bill.total, Money(2400.0 + 500.0));
}

#[test]
fn garage_drives_do_not_count_toward_a_band() {
    let estimate = json!({ "source": "estimate", "speed_kmh": 60, "circuity": 1 });
    let file = with(priced(json!([{ "up_to_km": 6, "price": 1 }, { "price": 100 }])), "/travel", estimate);
    let bill = report(&with(file, "/contracts/0/garage", json!({ "lat": 1, "lon": 0 })), &two_vans()).bill;
    assert_eq!(bill.lines[0].trip_amount(), Money(60.0));
}

#[test]
fn the_bill_adds_up_when_trips_and_prices_are_fractions() {
    let file =
        priced(json!([{ "up_to_km": 2, "price": 0.333 }, { "up_to_km": 3, "price": 0.777 }, { "price": 1.111 }]));
    let bill = report(&with(file, "/schedule/workdays", json!(21.7)), &two_vans()).bill;
    let added = bill.lines.iter().map(BillLine::amount).sum::<Money>() + bill.rounding;
    assert_eq!(added.rounded_to_cents(), bill.total);
    assert_eq!(bill.total, Money(2000.0 + 21.7 * (20.0 * 2.0 + 2.0 * (0.333 + 0.777 + 1.111))).rounded_to_cents());
}

#[test]
fn bad_bands_are_refused_with_their_place_and_cause() {
    let band = |up_to_km: u32, price: i32| json!({ "up_to_km": up_to_km, "price": price });
    let rest = |price: i32| json!({ "price": price });
    let cases = [
        (json!([band(5, 1)]), "trip_prices[0].up_to_km: must be left out of the last band"),
        (json!([rest(1), rest(2)]), "trip_prices[0].up_to_km: every band but the last needs an end"),
        (json!([band(5, 1), band(5, 2), rest(3)]), "trip_prices[1].up_to_km: is 5, but must be above the 5"),
        (json!([band(5, 2), rest(1)]), "trip_prices[1].price: is 1, but a longer trip cannot cost less than 2"),
        (json!([rest(-1)]), "trip_prices[0].price: must be from 0"),
        (json!([{ "up_to": 5, "price": 1 }]), "the nearest known one is `up_to_km`"),
    ];
    for (bands, expected) in cases {
        let found = refusal(&priced(bands));
        assert!(found.contains(expected), "{found}");
    }
}
