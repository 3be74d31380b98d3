//! The planner's page. It runs in the browser, and talks to the server only through `/api/v1`.

#![expect(unreachable_pub, reason = "the component macro makes its props public")]

mod browser;
mod dialogs;
mod drawer;
mod header;
mod http;
mod map;
mod panels;
mod shell;
mod state;
mod widgets;

fn main() {
    console_error_panic_hook::set_once();
    leptos::mount::mount_to_body(shell::Shell);
}
