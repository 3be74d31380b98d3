//! Scenarios, plans and jobs in SQLite. When a method returns, what it wrote is on the disk.

mod database;
mod jobs;
mod open;
mod plans;
mod revisions;
mod scenarios;
#[cfg(test)]
mod tests;

pub(crate) use self::database::Store;
pub(crate) use self::plans::PlanSlot;
