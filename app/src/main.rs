//! The planner's page. It runs in the browser, and talks to the server only through `/api/v1`.
//!
//! Each module uses only those below it: `shell`; `panels`, `drawer` and `dialogs`; `map` and `site`; `components`;
//! `stores` and `widgets`; `api` and `browser`.

#![expect(unreachable_pub, reason = "the component macro makes its props public")]

mod api;
mod browser;
mod components;
mod dialogs;
mod drawer;
mod map;
mod panels;
mod shell;
mod site;
mod stores;
mod timeline;
mod widgets;

fn main() {
    console_error_panic_hook::set_once();
    leptos::mount::mount_to_body(shell::Shell);
}
