//! The format's protobuf messages, with only the fields that are used here. Names and numbers are those of its
//! `fileformat.proto` and `osmformat.proto`. In a list marked as deltas, each value is added to the one before it.

use prost::Message;

pub(crate) const HEADER_BLOB: &str = "OSMHeader";
pub(crate) const DATA_BLOB: &str = "OSMData";

/// The features that every extract requires. Any other, such as each element's whole history, is not understood.
pub(crate) const PLAIN_FEATURES: [&str; 2] = ["OsmSchema-V0.6", "DenseNodes"];

/// Positions are whole multiples of this many nanodegrees, unless a block says otherwise.
pub(crate) const DEFAULT_GRANULARITY: i32 = 100;
pub(crate) const NANODEGREES_PER_DEGREE: f64 = 1e9;

#[derive(Message)]
pub(crate) struct BlobHeader {
    #[prost(string, required, tag = "1")]
    pub kind: String,
    #[prost(int32, required, tag = "3")]
    pub datasize: i32,
}

#[derive(Message)]
pub(crate) struct Blob {
    #[prost(bytes = "vec", optional, tag = "1")]
    pub raw: Option<Vec<u8>>,
    #[prost(int32, optional, tag = "2")]
    pub raw_size: Option<i32>,
    #[prost(bytes = "vec", optional, tag = "3")]
    pub zlib_data: Option<Vec<u8>>,
}

#[derive(Message)]
pub(crate) struct HeaderBlock {
    #[prost(string, repeated, tag = "4")]
    pub required_features: Vec<String>,
    #[prost(int64, optional, tag = "32")]
    pub osmosis_replication_timestamp: Option<i64>,
}

#[derive(Message)]
pub(crate) struct PrimitiveBlock {
    #[prost(message, required, tag = "1")]
    pub stringtable: StringTable,
    #[prost(message, repeated, tag = "2")]
    pub primitivegroup: Vec<PrimitiveGroup>,
    #[prost(int32, optional, tag = "17")]
    pub granularity: Option<i32>,
    #[prost(int64, tag = "19")]
    pub lat_offset: i64,
    #[prost(int64, tag = "20")]
    pub lon_offset: i64,
}

#[derive(Message)]
pub(crate) struct StringTable {
    #[prost(bytes = "vec", repeated, tag = "1")]
    pub strings: Vec<Vec<u8>>,
}

#[derive(Message)]
pub(crate) struct PrimitiveGroup {
    #[prost(message, repeated, tag = "1")]
    pub nodes: Vec<Node>,
    #[prost(message, optional, tag = "2")]
    pub dense: Option<DenseNodes>,
    #[prost(message, repeated, tag = "3")]
    pub ways: Vec<Way>,
    #[prost(message, repeated, tag = "4")]
    pub relations: Vec<Relation>,
}

#[derive(Message)]
pub(crate) struct Node {
    #[prost(sint64, required, tag = "1")]
    pub id: i64,
    #[prost(uint32, repeated, tag = "2")]
    pub keys: Vec<u32>,
    #[prost(uint32, repeated, tag = "3")]
    pub vals: Vec<u32>,
    #[prost(sint64, required, tag = "8")]
    pub lat: i64,
    #[prost(sint64, required, tag = "9")]
    pub lon: i64,
}

/// Ids and positions are deltas.
#[derive(Message)]
pub(crate) struct DenseNodes {
    #[prost(sint64, repeated, tag = "1")]
    pub id: Vec<i64>,
    #[prost(sint64, repeated, tag = "8")]
    pub lat: Vec<i64>,
    #[prost(sint64, repeated, tag = "9")]
    pub lon: Vec<i64>,
    /// Each node's keys and values in turn, then a zero. It may be empty if no node has tags.
    #[prost(uint32, repeated, tag = "10")]
    pub keys_vals: Vec<u32>,
}

#[derive(Message)]
pub(crate) struct Way {
    #[prost(int64, required, tag = "1")]
    pub id: i64,
    #[prost(uint32, repeated, tag = "2")]
    pub keys: Vec<u32>,
    #[prost(uint32, repeated, tag = "3")]
    pub vals: Vec<u32>,
    /// Deltas.
    #[prost(sint64, repeated, tag = "8")]
    pub refs: Vec<i64>,
}

#[derive(Message)]
pub(crate) struct Relation {
    #[prost(int64, required, tag = "1")]
    pub id: i64,
    #[prost(uint32, repeated, tag = "2")]
    pub keys: Vec<u32>,
    #[prost(uint32, repeated, tag = "3")]
    pub vals: Vec<u32>,
    #[prost(uint32, repeated, tag = "8")]
    pub roles_sid: Vec<u32>,
    /// Deltas.
    #[prost(sint64, repeated, tag = "9")]
    pub memids: Vec<i64>,
    #[prost(uint32, repeated, tag = "10")]
    pub types: Vec<u32>,
}

pub(crate) fn to_deltas(values: &mut [i64]) {
    let mut previous = 0;
    for value in values {
        let delta = value.wrapping_sub(previous);
        previous = *value;
        *value = delta;
    }
}

pub(crate) fn from_deltas(values: &mut [i64]) {
    let mut sum: i64 = 0;
    for value in values {
        sum = sum.wrapping_add(*value);
        *value = sum;
    }
}
