//! Small components that know nothing of the stores.

mod buttons;
mod choices;
mod fields;
mod icons;
mod list;
mod notices;
mod plot;
mod tables;
mod typed;

use leptos::prelude::*;

pub(crate) use self::buttons::{DownloadButton, FileButton, IconButton};
pub(crate) use self::choices::{Check, SegmentedChoice, Segments, Select, SignalSelect, labelled};
pub(crate) use self::fields::{Input, SearchBox, SearchForm, TextField};
pub(crate) use self::icons::{Glyph, Icon};
pub(crate) use self::list::LongList;
pub(crate) use self::notices::{Bullets, FoldedNotice, Outcome, ProblemBox, ProblemText, Tone, problem_of, sentence};
pub(crate) use self::plot::{Chart, Plot, ticks};
pub(crate) use self::tables::{Figure, FigureTable};
pub(crate) use self::typed::Typed;

/// Setting a signal wakes its readers even if nothing changes, and the pointer moves often.
pub(crate) fn set_if_changed<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) {
    if signal.try_with_untracked(|old| *old != value) == Some(true) {
        signal.set(value);
    }
}
