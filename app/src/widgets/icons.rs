//! Line icons on a 16-unit grid.

use leptos::prelude::*;

#[derive(Clone, Copy)]
pub(crate) enum Glyph {
    Close,
    Down,
    Fit,
    Flip,
    Pause,
    Pin,
    Play,
    Redo,
    Trash,
    Undo,
    Up,
}

#[component]
pub(crate) fn Icon(glyph: Glyph) -> impl IntoView {
    let path = match glyph {
        Glyph::Close => "M4 4l8 8M12 4l-8 8",
        Glyph::Down => "M4 6l4 4 4-4",
        Glyph::Fit => "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
        Glyph::Flip => "M3 5.5h10l-2.5-2.5M13 10.5H3L5.5 13",
        Glyph::Pause => "M5.5 3.5v9M10.5 3.5v9",
        Glyph::Pin => "M5.5 2.5h5M6.5 2.5v4L4 9.5h8l-2.5-3v-4M8 9.5V14",
        Glyph::Play => "M5 3l8 5-8 5z",
        Glyph::Redo => "M10.5 3.5l3 3-3 3M13.5 6.5H6a3.25 3.25 0 000 6.5h2",
        Glyph::Trash => "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9",
        Glyph::Undo => "M5.5 3.5l-3 3 3 3M2.5 6.5H10a3.25 3.25 0 010 6.5H8",
        Glyph::Up => "M4 10l4-4 4 4",
    };
    view! {
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
            <path d=path />
        </svg>
    }
}
