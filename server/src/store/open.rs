//! The database as a file: opening it, bringing it up to date, and copying it.

use std::fs::{DirBuilder, File};
use std::os::unix::fs::DirBuilderExt;
use std::path::Path;

use jiff::{SignedDuration, Timestamp};
use rusqlite::{Connection, OpenFlags};
use rusqlite_migration::{M, Migrations};

use super::database::{Store, timestamp};
use super::jobs;
use crate::failure::{Failure, Result};
use crate::paths::folder_of;

const DATABASE_FILE: &str = "shuttleplan.sqlite";
/// The folder holds where people live.
const OWNER_ONLY: u32 = 0o700;

/// A released migration never changes; a new one is added after it.
const MIGRATIONS: [&str; 1] = [include_str!("migrations/1-scenarios-plans-jobs.sql")];

/// How long deleted scenarios, and plans and jobs that belong to none, are kept.
const DAYS_KEPT: i64 = 30;

impl Store {
    pub(crate) fn open(folder: &Path) -> Result<Store> {
        DirBuilder::new().recursive(true).mode(OWNER_ONLY).create(folder).map_err(Failure::io(folder))?;
        let lock_file = lock(folder)?;
        let path = folder.join(DATABASE_FILE);
        let writer = open_writer(&path).map_err(|failure| Failure::System(format!("{}: {failure}", path.display())))?;
        let reader = Connection::open_with_flags(&path, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
        Ok(Store::new(reader, writer, lock_file))
    }

    /// A whole and consistent copy, whether or not a server is using the database. It replaces no file.
    pub(crate) fn back_up(folder: &Path, copy: &Path) -> Result<()> {
        let source = folder.join(DATABASE_FILE);
        // SQLite's own message for a missing file does not name it.
        std::fs::metadata(&source).map_err(Failure::io(&source))?;
        let temporary = tempfile::NamedTempFile::new_in(folder_of(copy)).map_err(Failure::io(copy))?;
        let connection = Connection::open_with_flags(&source, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
        connection.execute("VACUUM INTO ?", [temporary.path().to_string_lossy()])?;
        temporary.as_file().sync_all().map_err(Failure::io(copy))?;
        temporary.persist_noclobber(copy).map_err(|failed| Failure::io(copy)(failed.error))?;
        Ok(())
    }
}

/// Keeps a second server out of the folder for as long as the file is open.
fn lock(folder: &Path) -> Result<File> {
    let file = File::create(folder.join("lock")).map_err(Failure::io(folder))?;
    if file.try_lock().is_err() {
        let advice = "stop it, or choose another --data";
        return Err(Failure::System(format!("{} is in use by another Shuttleplan; {advice}", folder.display())));
    }
    Ok(file)
}

fn open_writer(path: &Path) -> Result<Connection> {
    let mut connection = Connection::open(path)?;
    refuse_if_newer(&connection)?;
    connection.execute_batch(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON",
    )?;
    Migrations::new(MIGRATIONS.map(M::up).into())
        .to_latest(&mut connection)
        .map_err(|error| Failure::System(format!("it could not be brought up to date: {error}")))?;
    purge_expired(&connection)?;
    jobs::mark_interrupted(&connection)?;
    Ok(connection)
}

fn refuse_if_newer(connection: &Connection) -> Result<()> {
    let version: u32 = connection.pragma_query_value(None, "user_version", |row| row.get(0))?;
    let known = MIGRATIONS.len();
    if version as usize > known {
        return Err(Failure::System(format!(
            "it is from a newer Shuttleplan (database version {version}; this one knows {known}) \
             and was left untouched; update Shuttleplan"
        )));
    }
    Ok(())
}

fn purge_expired(connection: &Connection) -> Result<()> {
    let oldest_kept = timestamp(Timestamp::now() - SignedDuration::from_hours(24 * DAYS_KEPT));
    connection.execute("DELETE FROM scenarios WHERE deleted < ?", [&oldest_kept])?;
    connection.execute("DELETE FROM plans WHERE scenario IS NULL AND updated < ?", [&oldest_kept])?;
    connection.execute("DELETE FROM jobs WHERE scenario IS NULL AND created < ?", [&oldest_kept])?;
    Ok(())
}
