//! The connections, and what all tables share: transactions, ids, timestamps and stored JSON.

use std::fs::File;
use std::sync::{Arc, Mutex, PoisonError};

use rusqlite::{Connection, TransactionBehavior};
use shuttleplan_model::api::ParseJson;

use crate::blocking::blocking;
use crate::failure::{Failure, Result};

#[derive(Clone)]
pub(crate) struct Store(Arc<Connections>);

/// Reads have their own connection, so they never wait for a write to reach the disk.
struct Connections {
    reader: Mutex<Connection>,
    writer: Mutex<Connection>,
    /// Locked for as long as the store is open.
    _lock_file: File,
}

impl Store {
    pub(super) fn new(reader: Connection, mut writer: Connection, lock_file: File) -> Store {
        // A transaction that starts with a read would fail at once, and not wait, if another program is writing.
        writer.set_transaction_behavior(TransactionBehavior::Immediate);
        Store(Arc::new(Connections { reader: Mutex::new(reader), writer: Mutex::new(writer), _lock_file: lock_file }))
    }

    pub(crate) async fn is_readable(&self) -> bool {
        let query = "SELECT count(*) FROM scenarios";
        self.read(|connection| Ok(connection.query_row(query, [], |_| Ok(()))?)).await.is_ok()
    }

    pub(super) async fn read<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Connection) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let connections = self.0.clone();
        blocking(move || in_transaction(&connections.reader, work)).await
    }

    /// If the work fails, none of it is kept.
    pub(super) async fn write<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Connection) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let connections = self.0.clone();
        blocking(move || in_transaction(&connections.writer, work)).await
    }
}

fn in_transaction<T>(connection: &Mutex<Connection>, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
    let mut connection = connection.lock().unwrap_or_else(PoisonError::into_inner);
    let transaction = connection.transaction()?;
    let value = work(&transaction)?;
    transaction.commit()?;
    Ok(value)
}

/// Parses the body of a scenario or a plan. The parser's own message is left out, since it may quote people's data.
pub(super) fn parse_body<T: ParseJson>(body: &str, kind: &str, id: &str) -> Result<T> {
    T::parse_json(body.as_bytes()).map_err(|_| Failure::System(format!("the stored {kind} {id} is damaged")))
}

/// Of fixed width, so that it sorts as text.
pub(super) fn timestamp(time: jiff::Timestamp) -> String {
    format!("{time:.6}")
}

pub(super) fn now() -> String {
    timestamp(jiff::Timestamp::now())
}

pub(super) fn new_id<Id: From<String>>() -> Id {
    uuid::Uuid::new_v4().simple().to_string().into()
}
