//! A table as a file. Numbers are little-endian.
//!
//! | Bytes | Content |
//! | --- | --- |
//! | 20 | [`SIGNATURE`] |
//! | 4 | The number of points |
//! | 9 for each point | Its [`Coordinate`] |
//! | 8 for each cell, row by row | Metres and seconds, or all ones where there is no way |
//! | 8 | The hash of the points and the cells |

use std::fs::File;
use std::hash::Hasher;
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::path::Path;

use seahash::SeaHasher;
use shuttleplan_model::{Leg, Matrix, Metres, Seconds};

use crate::coordinate::Coordinate;

const SIGNATURE: [u8; 20] = *b"Shuttleplan table 1\n";
const CELL_BYTES: usize = 8;
const NO_WAY: u64 = u64::MAX;

/// The size of the file of a table of so many points.
pub(super) fn file_bytes(points: usize) -> u64 {
    let points = points as u64;
    let cells = points.saturating_pow(2).saturating_mul(CELL_BYTES as u64);
    cells.saturating_add(SIGNATURE.len() as u64 + 4 + points * Coordinate::BYTES as u64 + 8)
}

pub(super) fn write(file: &File, points: &[Coordinate], matrix: &Matrix) -> io::Result<()> {
    let mut writer = BufWriter::new(file);
    writer.write_all(&SIGNATURE)?;
    writer.write_all(&(points.len() as u32).to_le_bytes())?;
    let coordinates: Vec<u8> = points.iter().flat_map(|point| point.to_bytes()).collect();
    writer.write_all(&coordinates)?;
    let mut hasher = SeaHasher::new();
    hasher.write(&coordinates);
    for from in 0..points.len() {
        let row: Vec<[u8; CELL_BYTES]> = (0..points.len()).map(|to| cell_to_bytes(matrix.get(from, to))).collect();
        writer.write_all(row.as_flattened())?;
        hasher.write(row.as_flattened());
    }
    writer.write_all(&hasher.finish().to_le_bytes())?;
    writer.flush()
}

/// A file whose points have been read, which is quick, and whose cells have not.
pub(super) struct TableFile {
    pub points: Vec<Coordinate>,
    reader: BufReader<File>,
    hasher: SeaHasher,
}

impl TableFile {
    pub(super) fn open(path: &Path) -> io::Result<TableFile> {
        let file = File::open(path)?;
        let length = file.metadata()?.len();
        let mut reader = BufReader::new(file);
        let signature = read_array(&mut reader)?;
        let count = u32::from_le_bytes(read_array(&mut reader)?) as usize;
        if signature != SIGNATURE || length != file_bytes(count) {
            return Err(io::ErrorKind::InvalidData.into());
        }
        let mut coordinates = vec![[0; Coordinate::BYTES]; count];
        reader.read_exact(coordinates.as_flattened_mut())?;
        let mut hasher = SeaHasher::new();
        hasher.write(coordinates.as_flattened());
        Ok(TableFile { points: coordinates.into_iter().map(Coordinate::from_bytes).collect(), reader, hasher })
    }

    pub(super) fn read_cells(&mut self) -> io::Result<Matrix> {
        let size = self.points.len();
        let mut matrix = Matrix::from_fn(size, |_, _| None);
        let mut row = vec![[0; CELL_BYTES]; size];
        for from in 0..size {
            self.reader.read_exact(row.as_flattened_mut())?;
            self.hasher.write(row.as_flattened());
            for (to, &cell) in row.iter().enumerate() {
                matrix.set(from, to, cell_from_bytes(cell));
            }
        }
        let hash = u64::from_le_bytes(read_array(&mut self.reader)?);
        if hash == self.hasher.finish() { Ok(matrix) } else { Err(io::ErrorKind::InvalidData.into()) }
    }
}

fn read_array<const COUNT: usize>(reader: &mut BufReader<File>) -> io::Result<[u8; COUNT]> {
    let mut bytes = [0; COUNT];
    reader.read_exact(&mut bytes)?;
    Ok(bytes)
}

fn cell_to_bytes(cell: Option<Leg>) -> [u8; CELL_BYTES] {
    cell.map_or(NO_WAY, |leg| u64::from(leg.metres.get()) | (u64::from(leg.seconds.get()) << 32)).to_le_bytes()
}

fn cell_from_bytes(bytes: [u8; CELL_BYTES]) -> Option<Leg> {
    let both = u64::from_le_bytes(bytes);
    (both != NO_WAY).then_some(Leg { metres: Metres(both as u32), seconds: Seconds((both >> 32) as u32) })
}
