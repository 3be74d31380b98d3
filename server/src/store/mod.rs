//! Scenarios, plans and jobs in SQLite. What a method has returned for is on the disk.

mod jobs;
mod plans;
mod scenarios;

use std::fs::{DirBuilder, File};
use std::os::unix::fs::DirBuilderExt;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use rusqlite::{Connection, OpenFlags, Transaction};
use rusqlite_migration::{M, Migrations};

pub(crate) use self::plans::PlanPlace;
use crate::failure::{Failure, Result};
use crate::work::blocking;

const FILE: &str = "shuttleplan.sqlite";

/// A released migration never changes; a new one is added after it.
const MIGRATIONS: [&str; 1] = [include_str!("migrations/1-scenarios-plans-jobs.sql")];

/// How long deleted scenarios, and plans and jobs that belong to none, are kept.
const DAYS_KEPT: i64 = 30;

#[derive(Clone)]
pub(crate) struct Store(Arc<Connections>);

/// Reads have their own connection, so they never wait for a write to reach the disk.
struct Connections {
    reader: Mutex<Connection>,
    writer: Mutex<Connection>,
    _lock: File,
}

impl Store {
    pub(crate) fn open(folder: &Path) -> Result<Store> {
        // It holds where people live.
        DirBuilder::new().recursive(true).mode(0o700).create(folder).map_err(Failure::io(folder))?;
        let (path, lock) = (folder.join(FILE), File::create(folder.join("lock")).map_err(Failure::io(folder))?);
        if lock.try_lock().is_err() {
            return Err(Failure::System(format!(
                "{} is in use by another Shuttleplan; stop it, or choose another --data",
                folder.display()
            )));
        }
        let named = |failure: Failure| Failure::System(format!("{}: {failure}", path.display()));
        let writer = open_and_migrate(&path).map_err(named)?;
        let reader = Connection::open_with_flags(&path, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
        Ok(Store(Arc::new(Connections { reader: Mutex::new(reader), writer: Mutex::new(writer), _lock: lock })))
    }

    /// A whole and consistent copy, whether or not a server is using the database.
    pub(crate) fn back_up(folder: &Path, copy: &Path) -> Result<()> {
        let source = folder.join(FILE);
        std::fs::metadata(&source).map_err(Failure::io(&source))?;
        let scratch = tempfile::NamedTempFile::new_in(crate::cli::folder_of(copy)).map_err(Failure::io(copy))?;
        Connection::open_with_flags(&source, OpenFlags::SQLITE_OPEN_READ_WRITE)?
            .execute("VACUUM INTO ?", [scratch.path().to_string_lossy()])?;
        scratch
            .as_file()
            .sync_all()
            .and_then(|()| scratch.persist_noclobber(copy).map(drop).map_err(Into::into))
            .map_err(Failure::io(copy))
    }

    pub(crate) async fn is_readable(&self) -> bool {
        self.read(|connection| Ok(connection.query_row("SELECT count(*) FROM scenarios", [], |_| Ok(()))?))
            .await
            .is_ok()
    }

    async fn read<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Transaction) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let connections = self.0.clone();
        blocking(move || in_transaction(&connections.reader, work)).await
    }

    async fn write<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Transaction) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let connections = self.0.clone();
        blocking(move || in_transaction(&connections.writer, work)).await
    }
}

fn in_transaction<T>(connection: &Mutex<Connection>, work: impl FnOnce(&Transaction) -> Result<T>) -> Result<T> {
    let mut connection = connection.lock().unwrap_or_else(PoisonError::into_inner);
    let transaction = connection.transaction()?;
    let value = work(&transaction)?;
    transaction.commit()?;
    Ok(value)
}

fn open_and_migrate(path: &Path) -> Result<Connection> {
    let mut connection = Connection::open(path)?;
    let version: u32 = connection.pragma_query_value(None, "user_version", |row| row.get(0))?;
    if version as usize > MIGRATIONS.len() {
        let known = MIGRATIONS.len();
        return Err(Failure::System(format!(
            "it is from a newer Shuttleplan (database version {version}; this one knows {known}) and was left untouched; update Shuttleplan"
        )));
    }
    connection.execute_batch(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON",
    )?;
    let migrations = Migrations::new(MIGRATIONS.map(M::up).into());
    migrations
        .to_latest(&mut connection)
        .map_err(|error| Failure::System(format!("it could not be brought up to date: {error}")))?;
    let long_ago = timestamp(jiff::Timestamp::now() - jiff::SignedDuration::from_hours(24 * DAYS_KEPT));
    connection.execute("DELETE FROM scenarios WHERE deleted < ?", [&long_ago])?;
    connection.execute("DELETE FROM plans WHERE scenario IS NULL AND updated < ?", [&long_ago])?;
    connection.execute("DELETE FROM jobs WHERE scenario IS NULL AND created < ?", [&long_ago])?;
    jobs::mark_interrupted(&connection)?;
    Ok(connection)
}

/// Of fixed width, so that it sorts as text.
fn timestamp(time: jiff::Timestamp) -> String {
    format!("{time:.6}")
}

fn now() -> String {
    timestamp(jiff::Timestamp::now())
}

pub(crate) fn new_id() -> String {
    uuid::Uuid::new_v4().simple().to_string()
}

#[cfg(test)]
mod tests {
    use shuttleplan_model::api::Archive;
    use shuttleplan_model::{Group, Place, Scenario};

    use super::*;

    #[tokio::test]
    async fn a_full_disk_is_named_and_harms_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::open(folder.path()).unwrap();
        let small = store.create_scenario(Archive::new(Scenario::default(), Vec::new())).await.unwrap();
        // SQLite reports a page limit exactly as it reports a disk with no room.
        store.0.writer.lock().unwrap().pragma_update(None, "max_page_count", 1).unwrap();
        let large = Scenario {
            groups: vec![Group { stops: vec![Place::default()], ..Group::default() }; 5000],
            ..Scenario::default()
        };
        let refusal = store.save_scenario(small.id.clone(), small.revision, large.clone()).await.unwrap_err();
        assert!(refusal.to_string().contains("the disk is full"), "{refusal}");
        assert_eq!(store.scenario(small.id.clone()).await.unwrap(), small);
        store.0.writer.lock().unwrap().pragma_update(None, "max_page_count", 1_000_000).unwrap();
        store.save_scenario(small.id, small.revision, large).await.unwrap();
    }
}
