//! Runs the program, and talks to its server.

mod commands;
mod json;
mod processes;
mod server;
mod waiting;

pub(crate) use self::commands::{CommandOutput, TestDir};
pub(crate) use self::json::{estimated_example, example, items, items_mut, number, read_json, repository, text, trips};
pub(crate) use self::processes::{child_of, children_of, is_group_alive, signal};
pub(crate) use self::server::{Server, client};
pub(crate) use self::waiting::eventually;
