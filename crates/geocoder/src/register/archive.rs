//! A register's file: one table, or a ZIP file of them.

use std::fmt::Display;
use std::io::{BufRead, BufReader, Read, Seek};

use super::error::RegisterError;

const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// More than the register of any state takes.
const MAX_UNPACKED_BYTES: u128 = 16 << 30;

pub(super) type ReadTable<'a> = &'a mut dyn FnMut(&mut dyn Read) -> Result<(), RegisterError>;

/// Being generic, it is compiled with its caller. The ZIP library's code is large, and gains nothing by optimising.
pub(super) fn for_each_table(file: impl Read + Seek, read_table: ReadTable) -> Result<(), RegisterError> {
    let mut file = BufReader::new(file);
    if !file.fill_buf()?.starts_with(ZIP_SIGNATURE) {
        return read_table(&mut file);
    }
    let mut archive = zip::ZipArchive::new(file).map_err(|error| damaged(&error))?;
    if archive.decompressed_size() > Some(MAX_UNPACKED_BYTES) {
        let cause = format!("the ZIP file unpacks to over {} GB; take one town's register", MAX_UNPACKED_BYTES >> 30);
        return Err(RegisterError::Unusable(cause));
    }
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(|error| damaged(&error))?;
        if entry.name_raw().to_ascii_lowercase().ends_with(b".csv") {
            let size = entry.size();
            read_table(&mut entry.take(size + 1)).map_err(|error| match error {
                RegisterError::Io(error) if error.raw_os_error().is_none() => damaged(&error),
                other => other,
            })?;
        }
    }
    Ok(())
}

fn damaged(error: &dyn Display) -> RegisterError {
    RegisterError::Unusable(format!("the ZIP file is damaged: {error}"))
}
