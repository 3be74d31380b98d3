//! Other programs' file formats: staff lists and VRPLIB in; maps, spreadsheets, feeds and printed sheets out.

mod export;
mod roster;
mod vrplib;

pub use export::{Backdrop, Export, MapLine, MapLineKind, Selection, file_name, geocoded_csv};
pub use roster::{ListTable, MAX_FILE_BYTES, ROSTER_TEMPLATE, StaffList, TableRow, read_roster};
pub use vrplib::{is_vrplib, read_vrplib};
