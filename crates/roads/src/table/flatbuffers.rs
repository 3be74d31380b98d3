//! Reads a table in OSRM's binary format, which takes OSRM a third of the time of JSON.
//!
//! Only two lists of numbers are needed. The `flatbuffers` crate would read them through generated, unsafe code.

use super::reply::{Cell, Reply};

// The positions of the fields in OSRM's fbresult.fbs and table.fbs.
const TABLE: usize = 5;
const DURATIONS: usize = 0;
const DISTANCES: usize = 3;

pub(super) fn parse(bytes: &[u8]) -> Option<Reply> {
    let buffer = Buffer(bytes);
    let root = buffer.follow(0)?;
    let table = buffer.field(root, TABLE)?;
    let durations = buffer.floats(buffer.field(table, DURATIONS)?)?;
    let distances = buffer.floats(buffer.field(table, DISTANCES)?)?;
    let cell = |(&metres, &seconds): (&[u8; 4], &[u8; 4])| {
        let metres = f64::from(f32::from_le_bytes(metres));
        let seconds = f64::from(f32::from_le_bytes(seconds));
        if metres == 0.0 && seconds == 0.0 { Cell::ZeroOrNoWay } else { Cell::new(metres, seconds) }
    };
    let cells = distances.iter().zip(durations).map(cell).collect();
    Some(Reply { cells, sources: Vec::new(), data_version: None })
}

/// Places are byte offsets from its start. A read outside it gives `None`.
struct Buffer<'a>(&'a [u8]);

impl Buffer<'_> {
    fn bytes<const COUNT: usize>(&self, place: usize) -> Option<[u8; COUNT]> {
        self.0.get(place..)?.first_chunk().copied()
    }

    fn short(&self, place: usize) -> Option<usize> {
        Some(usize::from(u16::from_le_bytes(self.bytes(place)?)))
    }

    fn long(&self, place: usize) -> Option<usize> {
        usize::try_from(u32::from_le_bytes(self.bytes(place)?)).ok()
    }

    /// A reference is the distance forward from its own place.
    fn follow(&self, place: usize) -> Option<usize> {
        place.checked_add(self.long(place)?)
    }

    /// The place that a field refers to. An object starts with the distance back to its layout, which holds its
    /// own size, the object's size, and then the offset of each field, or 0 for one that is absent.
    fn field(&self, object: usize, position: usize) -> Option<usize> {
        let back = isize::try_from(i32::from_le_bytes(self.bytes(object)?)).ok()?;
        let layout = object.checked_sub_signed(back)?;
        let entry = 4 + 2 * position;
        if entry >= self.short(layout)? {
            return None;
        }
        let offset = self.short(layout + entry).filter(|&offset| offset > 0)?;
        self.follow(object + offset)
    }

    /// A list starts with its length.
    fn floats(&self, list: usize) -> Option<&[[u8; 4]]> {
        let length = self.long(list)?;
        self.0.get(list + 4..)?.as_chunks().0.get(..length)
    }
}
