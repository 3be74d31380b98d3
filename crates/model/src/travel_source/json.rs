//! Reads and writes the `travel` field of a scenario file.

use std::sync::Arc;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::whole::WholeNumber;
use crate::{
    ClosedStreet, Estimate, Km, Leg, Matrix, Metres, RoadOptions, RoadVehicle, Seconds, Seeded, Side, TravelSource,
};

/// A table as the file has it. A cell is `None` where there is no way.
type Rows<Unit> = Vec<Vec<Option<Unit>>>;

// A tagged enum would buffer the whole matrix, and lose the place of an error in it.
/// Where distances and times come from. Each source takes only its own fields.
#[derive(Default, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
struct Fields {
    #[cfg_attr(feature = "openapi", schema(inline))]
    source: Kind,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    vehicle: Option<RoadVehicle>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    bus_lanes: Option<bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    closed_streets: Option<Vec<ClosedStreet>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    traffic_side: Option<Side>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    curb_side: Option<bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    speed_factor: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    speed_kmh: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    circuity: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "openapi", schema(value_type = Option<u32>))]
    seed: Option<WholeNumber>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    min_speed_kmh: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    max_speed_kmh: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    asymmetry_km: Option<Km>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "openapi", schema(value_type = Option<Vec<Vec<Option<u32>>>>))]
    metres: Option<Rows<Metres>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "openapi", schema(value_type = Option<Vec<Vec<Option<u32>>>>))]
    seconds: Option<Rows<Seconds>>,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
enum Kind {
    #[default]
    Roads,
    Estimate,
    Seeded,
    Matrix,
}

#[cfg(feature = "openapi")]
impl utoipa::PartialSchema for TravelSource {
    fn schema() -> utoipa::openapi::RefOr<utoipa::openapi::Schema> {
        Fields::schema()
    }
}

#[cfg(feature = "openapi")]
impl utoipa::ToSchema for TravelSource {}

impl<'de> Deserialize<'de> for TravelSource {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        TravelSource::from_fields(Fields::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

impl TravelSource {
    /// Takes the fields that the source needs. Any that is left over is an error.
    fn from_fields(mut fields: Fields) -> Result<Self, String> {
        fn take<T>(field: &mut Option<T>, name: &str) -> Result<T, String> {
            field.take().ok_or_else(|| format!("this source needs `{name}`"))
        }
        let source = match fields.source {
            Kind::Roads => TravelSource::Roads(RoadOptions {
                vehicle: fields.vehicle.take().unwrap_or_default(),
                bus_lanes: fields.bus_lanes.take().unwrap_or(false),
                closed_streets: fields.closed_streets.take().unwrap_or_default(),
                traffic_side: fields.traffic_side.take(),
                curb_side: fields.curb_side.take().unwrap_or(false),
                speed_factor: fields.speed_factor.take().unwrap_or(1.0),
            }),
            Kind::Estimate => TravelSource::Estimate(Estimate {
                speed_kmh: take(&mut fields.speed_kmh, "speed_kmh")?,
                circuity: take(&mut fields.circuity, "circuity")?,
            }),
            Kind::Seeded => TravelSource::Seeded(Seeded {
                seed: take(&mut fields.seed, "seed")?.0,
                min_speed_kmh: take(&mut fields.min_speed_kmh, "min_speed_kmh")?,
                max_speed_kmh: take(&mut fields.max_speed_kmh, "max_speed_kmh")?,
                asymmetry_km: take(&mut fields.asymmetry_km, "asymmetry_km")?,
            }),
            Kind::Matrix => {
                let metres = take(&mut fields.metres, "metres")?;
                let seconds = take(&mut fields.seconds, "seconds")?;
                TravelSource::Matrix(Arc::new(matrix(&metres, &seconds)?))
            }
        };
        let left_over = [
            ("vehicle", fields.vehicle.is_some()),
            ("bus_lanes", fields.bus_lanes.is_some()),
            ("closed_streets", fields.closed_streets.is_some()),
            ("traffic_side", fields.traffic_side.is_some()),
            ("curb_side", fields.curb_side.is_some()),
            ("speed_factor", fields.speed_factor.is_some()),
            ("speed_kmh", fields.speed_kmh.is_some()),
            ("circuity", fields.circuity.is_some()),
            ("seed", fields.seed.is_some()),
            ("min_speed_kmh", fields.min_speed_kmh.is_some()),
            ("max_speed_kmh", fields.max_speed_kmh.is_some()),
            ("asymmetry_km", fields.asymmetry_km.is_some()),
            ("metres", fields.metres.is_some()),
            ("seconds", fields.seconds.is_some()),
        ];
        match left_over.into_iter().find(|&(_, present)| present) {
            Some((name, _)) => Err(format!("`{name}` has no meaning for this source")),
            None => Ok(source),
        }
    }
}

fn matrix(metres: &Rows<Metres>, seconds: &Rows<Seconds>) -> Result<Matrix, String> {
    let size = metres.len();
    if seconds.len() != size {
        return Err(format!("`metres` has {size} rows but `seconds` has {}", seconds.len()));
    }
    require_square("metres", metres)?;
    require_square("seconds", seconds)?;
    Ok(Matrix::from_fn(size, |from, to| Some(Leg { metres: metres[from][to]?, seconds: seconds[from][to]? })))
}

fn require_square<Unit>(name: &str, rows: &Rows<Unit>) -> Result<(), String> {
    let size = rows.len();
    match rows.iter().position(|row| row.len() != size) {
        Some(row) => Err(format!("`{name}[{row}]` has {} cells, but the table has {size} rows", rows[row].len())),
        None => Ok(()),
    }
}

impl Serialize for TravelSource {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fields = match *self {
            // Defaults are left out, so that the fingerprints of stored plans hold when a field is added.
            TravelSource::Roads(ref options) => Fields {
                vehicle: (options.vehicle != RoadVehicle::Car).then_some(options.vehicle),
                bus_lanes: options.bus_lanes.then_some(true),
                closed_streets: (!options.closed_streets.is_empty()).then(|| options.closed_streets.clone()),
                traffic_side: options.traffic_side,
                curb_side: options.curb_side.then_some(true),
                speed_factor: (options.speed_factor != 1.0).then_some(options.speed_factor),
                ..Fields::default()
            },
            TravelSource::Estimate(Estimate { speed_kmh, circuity }) => Fields {
                source: Kind::Estimate,
                speed_kmh: Some(speed_kmh),
                circuity: Some(circuity),
                ..Fields::default()
            },
            TravelSource::Seeded(seeded) => Fields {
                source: Kind::Seeded,
                seed: Some(WholeNumber(seeded.seed)),
                min_speed_kmh: Some(seeded.min_speed_kmh),
                max_speed_kmh: Some(seeded.max_speed_kmh),
                asymmetry_km: Some(seeded.asymmetry_km),
                ..Fields::default()
            },
            TravelSource::Matrix(ref matrix) => {
                let metres = TableView { matrix, cell: |leg| leg.metres.get() };
                let seconds = TableView { matrix, cell: |leg| leg.seconds.get() };
                return MatrixFields { source: Kind::Matrix, metres, seconds }.serialize(serializer);
            }
        };
        fields.serialize(serializer)
    }
}

#[derive(Serialize)]
struct MatrixFields<'a> {
    source: Kind,
    metres: TableView<'a>,
    seconds: TableView<'a>,
}

/// The metres or the seconds of a matrix. It is written row by row, since a copy could take hundreds of MB.
struct TableView<'a> {
    matrix: &'a Matrix,
    cell: fn(Leg) -> u32,
}

impl Serialize for TableView<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let size = self.matrix.size();
        let row = |from: usize| -> Vec<Option<u32>> {
            (0..size).map(|to| self.matrix.get(from, to).map(self.cell)).collect()
        };
        serializer.collect_seq((0..size).map(row))
    }
}
