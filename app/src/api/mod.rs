//! Requests to the server.

mod job_events;
mod refusal;
mod request;
mod upload;

pub(crate) use self::job_events::{JobEvent, follow_job};
pub(crate) use self::refusal::{Refusal, Reply};
pub(crate) use self::request::{File, address, delete, escaped, file, get, json, parse, post, post_raw, put, text};
pub(crate) use self::upload::Upload;
