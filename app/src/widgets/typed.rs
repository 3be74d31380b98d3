//! Values as they are shown in a text field, and read back from it.

use shuttleplan_model::{ClockTime, Decimals, Km, Metres, Minutes, Money, Point, TeamId, parse_number};

pub(crate) trait Typed: Sized + 'static {
    /// Chooses a phone's keyboard.
    const INPUT_MODE: &'static str = "text";

    fn show(&self) -> String;

    /// `decimals` settles whether `15.000` may be read as fifteen thousand. The error is for the planner to read.
    fn parse(text: &str, decimals: Decimals) -> Result<Self, String>;
}

macro_rules! typed_as {
    ($mode:literal, $show:path, $($kind:ty => |$text:ident, $decimals:pat_param| $parse:expr),* $(,)?) => {$(
        impl Typed for $kind {
            const INPUT_MODE: &'static str = $mode;

            fn show(&self) -> String {
                $show(self)
            }

            fn parse($text: &str, $decimals: Decimals) -> Result<Self, String> {
                $parse
            }
        }
    )*};
}

typed_as!(
    "text",
    ToString::to_string,
    String => |text, _| Ok(text.to_owned()),
    TeamId => |text, _| Ok(text.into()),
    ClockTime => |text, _| text.parse(),
);
typed_as!(
    "decimal",
    show_decimal,
    f64 => |text, decimals| number(text, decimals),
    Km => |text, decimals| number(text, decimals).map(Km),
    Minutes => |text, decimals| number(text, decimals).map(Minutes),
    Money => |text, decimals| number(text, decimals).map(Money),
);
typed_as!(
    "numeric",
    ToString::to_string,
    u32 => |text, _| whole_number(text),
    Metres => |text, _| whole_number(text).map(Metres),
);

/// Exactly three decimals would be read back as thousands, so they get a fourth.
fn show_decimal(value: &dyn ToString) -> String {
    let text = value.to_string();
    let has_three_decimals = text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3);
    if has_three_decimals { text + "0" } else { text }
}

fn number(text: &str, decimals: Decimals) -> Result<f64, String> {
    if text.is_empty() {
        return Err("enter a number".to_owned());
    }
    parse_number(text, decimals).map_err(|error| error.to_string())
}

fn whole_number(text: &str) -> Result<u32, String> {
    let value = number(text, Decimals::AtMostTwo)?;
    let is_whole = value.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(&value);
    if is_whole { Ok(value as u32) } else { Err("enter a whole number".to_owned()) }
}

impl Typed for Point {
    fn show(&self) -> String {
        format!("{}, {}", self.lat, self.lon)
    }

    fn parse(text: &str, _: Decimals) -> Result<Self, String> {
        Point::parse(text).ok_or("enter a latitude and a longitude, such as 43.728, 7.416".to_owned())
    }
}

/// A blank field is `None`.
impl<T: Typed> Typed for Option<T> {
    const INPUT_MODE: &'static str = T::INPUT_MODE;

    fn show(&self) -> String {
        self.as_ref().map(T::show).unwrap_or_default()
    }

    fn parse(text: &str, decimals: Decimals) -> Result<Self, String> {
        (!text.is_empty()).then(|| T::parse(text, decimals)).transpose()
    }
}
