//! Numbers as people type them.

use proptest::prelude::*;
use shuttleplan_model::present::grouped;
use shuttleplan_model::{Decimals, NumberError, parse_number};

use crate::fixtures::seeded;

#[test]
fn a_number_with_one_reading_is_read_in_any_field() {
    let cases = [
        ("15000", 15_000.0),
        ("4,75", 4.75),
        ("4.75", 4.75),
        (" .5 ", 0.5),
        ("0,125", 0.125),
        ("1234.567", 1234.567),
        ("4.1250", 4.125),
        ("1.234,5", 1234.5),
        ("1,234.567", 1234.567),
        ("1.234.567", 1_234_567.0),
        ("1,50,000", 150_000.0),
        ("7'500.50", 7500.5),
        ("R$ 7 500", 7500.0),
        ("7\u{202f}500,00\u{a0}€", 7500.0),
        ("$.50", 0.5),
        ("Rs.500", 500.0),
        ("500,- Kč", 500.0),
        ("500 kr.", 500.0),
        ("12,5 km", 12.5),
        ("-€3", -3.0),
        ("€ −3", -3.0),
    ];
    for (text, value) in cases {
        for decimals in [Decimals::AtMostTwo, Decimals::Any] {
            assert_eq!(parse_number(text, decimals), Ok(value), "{text}");
        }
    }
}

#[test]
fn three_digits_after_a_lone_mark_are_never_taken_for_decimals() {
    for text in ["15.000", "15,000", "R$ 15.000", "15.000,-"] {
        assert_eq!(parse_number(text, Decimals::AtMostTwo), Ok(15_000.0), "{text}");
        assert!(matches!(parse_number(text, Decimals::Any), Err(NumberError::Ambiguous { .. })), "{text}");
    }
    let refusal = parse_number("4,125", Decimals::Any).unwrap_err();
    assert_eq!(refusal.to_string(), "\"4,125\" can be read in two ways; type 4125 or 4,1250");
}

#[test]
fn what_is_not_plainly_one_number_is_refused() {
    let endless = "9".repeat(400);
    let no_digits = ["", "€", ".", "-", "NaN", "inf"];
    let scaled = ["1e3", "15k", "15 mil", "1,5 M", "5%"];
    let badly_grouped = ["1,2,3", "1.23.456,7.8", "15 00", "1 234.567,8", "1,234,56"];
    let others = ["--5", "10-20", &endless];
    let cases = [&no_digits[..], &scaled, &badly_grouped, &others].concat();
    for text in cases {
        assert!(matches!(parse_number(text, Decimals::AtMostTwo), Err(NumberError::NotANumber(_))), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn an_amount_reads_the_same_in_every_style(
        digits in "[1-9][0-9]{0,10}",
        decimals in 0..=2usize,
        (thousands, decimal) in prop::sample::select(vec![(",", "."), (".", ","), (" ", ","), ("'", "."), ("", ",")]),
    ) {
        let amount = digits.parse::<f64>().unwrap() / 10f64.powi(decimals as i32);
        let text = grouped(amount, decimals).replace(',', "T").replace('.', decimal).replace('T', thousands);
        prop_assert_eq!(parse_number(&text, Decimals::AtMostTwo), Ok(amount), "{}", text);
    }
}
