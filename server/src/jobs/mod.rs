//! Background solves. They run one at a time, because each uses every core.

mod job;
mod queue;
mod scheduler;

pub(crate) use self::job::{JobSnapshot, LatestPlan};
pub(crate) use self::scheduler::Scheduler;
