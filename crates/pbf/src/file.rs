//! Reads a file's blocks on all cores, a few at a time.

use std::fs::File;
use std::io::{ErrorKind, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use shuttleplan_slices::parallel_map;

use crate::blob::{PackedBlock, ReadError};
use crate::messages::{DATA_BLOB, HEADER_BLOB, HeaderBlock, PLAIN_FEATURES};
use crate::{Block, Defect, PbfError};

/// Enough to keep the cores busy, and few enough to hold in memory.
const BLOCKS_AT_ONCE: usize = 32;

/// Its readers call `decode` for each block on any core, then `collect` in the order of the file, with the block's
/// offset. An error from `collect` ends the reading.
pub struct PbfFile {
    path: PathBuf,
    file: File,
    bytes: u64,
    data_timestamp: Option<i64>,
}

impl PbfFile {
    /// Checks the header.
    pub fn open(path: &Path) -> Result<PbfFile, PbfError> {
        let open = || -> Result<PbfFile, ReadError> {
            let mut file = File::open(path)?;
            let header = read_header(&mut file)?;
            let data_timestamp = header.osmosis_replication_timestamp.filter(|&seconds| seconds > 0);
            Ok(PbfFile { path: path.to_owned(), bytes: file.metadata()?.len(), file, data_timestamp })
        };
        open().map_err(|error| named(path, error))
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    /// When the data was taken from OpenStreetMap, in seconds since 1970, if the header says.
    pub fn data_timestamp(&self) -> Option<i64> {
        self.data_timestamp
    }

    pub fn read_all<T: Send, E: From<PbfError>>(
        &mut self,
        decode: impl Fn(&Block) -> T + Sync,
        mut collect: impl FnMut(u64, T) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut offset = 0;
        while offset < self.bytes {
            let mut batch = Vec::new();
            while offset < self.bytes && batch.len() < BLOCKS_AT_ONCE {
                let packed = self.packed_at(offset)?;
                let next_offset = offset + packed.length;
                batch.push((offset, packed));
                offset = next_offset;
            }
            self.read_batch(batch, &decode, &mut collect)?;
        }
        Ok(())
    }

    /// Reads again some of the blocks whose offsets [`PbfFile::read_all`] gave.
    pub fn read_at<T: Send, E: From<PbfError>>(
        &mut self,
        offsets: &[u64],
        decode: impl Fn(&Block) -> T + Sync,
        mut collect: impl FnMut(u64, T) -> Result<(), E>,
    ) -> Result<(), E> {
        for offsets in offsets.chunks(BLOCKS_AT_ONCE) {
            let mut batch = Vec::new();
            for &offset in offsets {
                batch.push((offset, self.packed_at(offset)?));
            }
            self.read_batch(batch, &decode, &mut collect)?;
        }
        Ok(())
    }

    fn packed_at(&mut self, offset: u64) -> Result<PackedBlock, PbfError> {
        let sought = self.file.seek(SeekFrom::Start(offset)).map_err(ReadError::from);
        sought.and_then(|_| PackedBlock::read(&mut self.file)).map_err(|error| named(&self.path, error))
    }

    fn read_batch<T: Send, E: From<PbfError>>(
        &self,
        mut batch: Vec<(u64, PackedBlock)>,
        decode: &(impl Fn(&Block) -> T + Sync),
        collect: &mut impl FnMut(u64, T) -> Result<(), E>,
    ) -> Result<(), E> {
        // The format has readers skip the kinds of blob that they don't know.
        batch.retain(|(_, packed)| packed.kind == DATA_BLOB);
        let decoded: Vec<Result<T, Defect>> =
            parallel_map(batch.len(), |index| unpack_block(&batch[index].1).map(|block| decode(&block)));
        for ((offset, _), result) in batch.into_iter().zip(decoded) {
            collect(offset, result.map_err(|defect| named(&self.path, defect.into()))?)?;
        }
        Ok(())
    }
}

/// Not generic, so that it is compiled here, with this crate's optimisation, and not in each caller's crate.
fn unpack_block(packed: &PackedBlock) -> Result<Block, Defect> {
    Block::new(packed.unpack()?)
}

fn read_header(file: &mut File) -> Result<HeaderBlock, ReadError> {
    let header: HeaderBlock = match PackedBlock::read(file) {
        Ok(packed) if packed.kind == HEADER_BLOB => packed.unpack()?,
        Ok(_) | Err(ReadError::Defect(_)) => return Err(Defect::NoHeader.into()),
        Err(ReadError::Io(error)) if error.kind() == ErrorKind::IsADirectory => return Err(Defect::NoHeader.into()),
        Err(error) => return Err(error),
    };
    match header.required_features.iter().find(|feature| !PLAIN_FEATURES.contains(&feature.as_str())) {
        Some(feature) => Err(Defect::UnknownFeature(feature.clone()).into()),
        None => Ok(header),
    }
}

fn named(path: &Path, error: ReadError) -> PbfError {
    match error {
        ReadError::Io(cause) => PbfError::Io { path: path.to_owned(), cause },
        ReadError::Defect(defect) => PbfError::Unusable { path: path.to_owned(), defect },
    }
}
