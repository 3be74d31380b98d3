//! A file is a row of blobs. Each is the length of its header, the header, and one compressed block.

use std::io::{ErrorKind, Read, Write};

use flate2::write::ZlibEncoder;
use flate2::{Compression, Decompress, FlushDecompress, Status};
use prost::Message;

use crate::Defect;
use crate::messages::{Blob, BlobHeader};

/// The format's own limits.
const MAX_HEADER_BYTES: usize = 64 << 10;
const MAX_BLOCK_BYTES: usize = 32 << 20;

pub(crate) enum ReadError {
    Io(std::io::Error),
    Defect(Defect),
}

impl From<Defect> for ReadError {
    fn from(defect: Defect) -> Self {
        ReadError::Defect(defect)
    }
}

impl From<std::io::Error> for ReadError {
    fn from(error: std::io::Error) -> Self {
        if error.kind() == ErrorKind::UnexpectedEof { Defect::CutShort.into() } else { ReadError::Io(error) }
    }
}

/// A block that is still compressed.
pub(crate) struct PackedBlock {
    pub kind: String,
    /// How many bytes of the file it takes.
    pub length: u64,
    blob: Vec<u8>,
}

impl PackedBlock {
    pub(crate) fn read(file: &mut impl Read) -> Result<PackedBlock, ReadError> {
        let mut prefix = [0; 4];
        file.read_exact(&mut prefix)?;
        let header_bytes = read_bytes(file, u32::from_be_bytes(prefix) as usize, MAX_HEADER_BYTES)?;
        let header = BlobHeader::decode(&header_bytes[..]).map_err(Defect::from)?;
        let blob = read_bytes(file, header.datasize as usize, MAX_BLOCK_BYTES)?;
        Ok(PackedBlock { kind: header.kind, length: (prefix.len() + header_bytes.len() + blob.len()) as u64, blob })
    }

    /// zlib's own checksum catches any damage to the block.
    pub(crate) fn unpack<M: Message + Default>(&self) -> Result<M, Defect> {
        let blob = Blob::decode(&self.blob[..])?;
        let bytes = match (blob.raw, blob.zlib_data) {
            (Some(raw), _) => raw,
            (None, Some(compressed)) => inflate(&compressed, blob.raw_size)?,
            (None, None) => return Err(Defect::UnknownCompression),
        };
        Ok(M::decode(&bytes[..])?)
    }
}

/// A block as it stands in a file.
pub(crate) fn pack(kind: &str, block: &impl Message) -> Vec<u8> {
    let raw = block.encode_to_vec();
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    let compressed = encoder.write_all(&raw).and_then(|()| encoder.finish()).expect("writing to memory can't fail");
    let blob = Blob { raw: None, raw_size: Some(raw.len() as i32), zlib_data: Some(compressed) }.encode_to_vec();
    let header = BlobHeader { kind: kind.to_owned(), datasize: blob.len() as i32 }.encode_to_vec();
    [&(header.len() as u32).to_be_bytes()[..], &header, &blob].concat()
}

fn read_bytes(file: &mut impl Read, length: usize, most: usize) -> Result<Vec<u8>, ReadError> {
    if length > most {
        return Err(Defect::Damaged.into());
    }
    let mut bytes = vec![0; length];
    file.read_exact(&mut bytes)?;
    Ok(bytes)
}

fn inflate(compressed: &[u8], stated_size: Option<i32>) -> Result<Vec<u8>, Defect> {
    let size = stated_size.map_or(MAX_BLOCK_BYTES, |size| (size as usize).min(MAX_BLOCK_BYTES));
    let mut bytes = vec![0; size];
    let mut zlib = Decompress::new(true);
    if !matches!(zlib.decompress(compressed, &mut bytes, FlushDecompress::Finish), Ok(Status::StreamEnd)) {
        return Err(Defect::Damaged);
    }
    bytes.truncate(zlib.total_out() as usize);
    Ok(bytes)
}
