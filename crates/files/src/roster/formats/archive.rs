//! ZIP files, with a limit on what they unpack to.

use std::io::{self, Cursor, Read, Write};

use shuttleplan_model::{FaultCode, FaultPlace, InputError};
use zip::ZipArchive;

const MAX_UNPACKED_BYTES: u64 = 256 << 20;

pub(super) struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// Counted while unpacking, because the sizes that an archive states may be false.
    unpacked_bytes: u64,
}

impl<'a> Archive<'a> {
    pub(super) fn open(bytes: &'a [u8]) -> Result<Archive<'a>, InputError> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
        Ok(Archive { zip, unpacked_bytes: 0 })
    }

    /// Opens an archive that a library is going to unpack with no limit of its own.
    pub(super) fn open_checked(bytes: &'a [u8]) -> Result<Archive<'a>, InputError> {
        let mut archive = Archive::open(bytes)?;
        for index in 0..archive.zip.len() {
            archive.copy(index, &mut io::sink())?;
        }
        archive.unpacked_bytes = 0;
        Ok(archive)
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.zip.file_names().flatten().map(String::from).collect()
    }

    /// Finds the file as Windows would: in any case, and with either slash.
    pub(super) fn unpack(&mut self, name: &str) -> Result<Vec<u8>, InputError> {
        let plain = |name: &str| name.replace('\\', "/").to_lowercase();
        let stored = self.names().into_iter().find(|stored| plain(stored) == plain(name));
        let index = stored.and_then(|stored| self.zip.index_for_name(&stored));
        let index = index.ok_or_else(|| damaged(&format!("it lacks {name}")))?;
        let mut bytes: Vec<u8> = Vec::new();
        self.copy(index, &mut bytes)?;
        Ok(bytes)
    }

    pub(super) fn unpack_text(&mut self, name: &str) -> Result<String, InputError> {
        Ok(String::from_utf8_lossy(&self.unpack(name)?).into_owned())
    }

    fn copy(&mut self, index: usize, target: &mut dyn Write) -> Result<(), InputError> {
        let entry = self.zip.by_index(index).map_err(|error| damaged(&error))?;
        let mut entry = entry.take(MAX_UNPACKED_BYTES + 1 - self.unpacked_bytes);
        self.unpacked_bytes += io::copy(&mut entry, target).map_err(|error| damaged(&error))?;
        if self.unpacked_bytes > MAX_UNPACKED_BYTES {
            let cause = format!("the file unpacks to more than {} MB", MAX_UNPACKED_BYTES >> 20);
            return Err(InputError::out_of_range(FaultPlace::Whole, cause));
        }
        Ok(())
    }
}

fn damaged(cause: &dyn std::fmt::Display) -> InputError {
    let cause = format!("the file can't be unpacked ({cause}); save it again, without a password");
    InputError::new(FaultCode::Malformed, FaultPlace::Whole, cause)
}
