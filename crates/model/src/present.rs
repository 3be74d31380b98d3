//! Colours and wording that the page, the command line and the exports share.

use crate::Money;

/// Paul Tol's and Okabe and Ito's colour-blind-safe hues, without those too pale for a map.
const ROUTE_COLOURS: [&str; 10] =
    ["#0072b2", "#d55e00", "#009e73", "#aa3377", "#e69f00", "#6a51d6", "#33a8e0", "#8c8c1f", "#ee6677", "#8c5a2b"];

/// The colour of the `index`-th vehicle of a plan, as `#rrggbb`.
pub fn vehicle_colour(index: usize) -> &'static str {
    ROUTE_COLOURS[index % ROUTE_COLOURS.len()]
}

/// `1234.5` as `1,234.50`.
pub fn grouped(value: impl Into<f64>, decimals: usize) -> String {
    let value: f64 = value.into();
    let digits = format!("{:.decimals$}", value.abs());
    let whole_digits = digits.find('.').unwrap_or(digits.len());
    let is_negative = value < 0.0 && digits.contains(|digit: char| ('1'..='9').contains(&digit));
    let mut text = String::from(if is_negative { "−" } else { "" });
    for (index, digit) in digits.char_indices() {
        if index > 0 && index < whole_digits && (whole_digits - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `€1,234` or `BRL 1,234`.
pub fn money(currency: Option<&str>, amount: Money, decimals: usize) -> String {
    let currency = currency.unwrap_or_default();
    let gap = if currency.ends_with(char::is_alphabetic) { "\u{a0}" } else { "" };
    let number = grouped(amount, decimals);
    match number.strip_prefix('−') {
        Some(digits) => format!("−{currency}{gap}{digits}"),
        None => format!("{currency}{gap}{number}"),
    }
}

/// The first of 1, 2, 5, 10, 20 … (or 0.1, 0.2 …) that is at least `rough`: a step for an axis or for rings.
pub fn round_step(rough: f64) -> f64 {
    let decade = 10f64.powf(rough.max(1e-3).log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|digit| digit * decade).find(|&step| step >= rough).unwrap_or(10.0 * decade)
}

/// `1 rider`, `2 riders`.
pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    let count: u64 = count.try_into().unwrap_or(0);
    format!("{} {noun}{}", grouped(count as f64, 0), if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_grouped_in_thousands() {
        assert_eq!(grouped(1_234_567.891, 2), "1,234,567.89");
        assert_eq!(grouped(999.6, 0), "1,000");
        assert_eq!(grouped(-120.0, 0), "−120");
        assert_eq!(grouped(-0.001, 2), "0.00");
    }
}
