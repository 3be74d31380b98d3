//! Where a trip halts, and what its driver should be warned of.

use serde::{Deserialize, Serialize};

use crate::present::counted;
use crate::{Direction, Point, Report, RouteReport, Side, VehicleReport};

/// Where one call is made.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Kerbside {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub street: Option<String>,
    /// The side on which the driver finds the stop. There is none for a stop in the middle of the road.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub side: Option<Side>,
}

/// A place on a trip that the planner and the driver should look at.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Hazard {
    pub kind: HazardKind,
    pub lat: f64,
    pub lon: f64,
    /// The index of the trip's call that it concerns. There is none for a hazard on the way, or at the workplace.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub call: Option<usize>,
    /// The index of the leg that it lies on, if it is on the way.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub leg: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub street: Option<String>,
}

impl Hazard {
    pub fn point(&self) -> Point {
        Point { lat: self.lat, lon: self.lon }
    }
}

/// The gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum HazardKind {
    /// The vehicle is too large for a road on the way, or is banned from it.
    BarredRoad,
    /// A halt on a motorway.
    Motorway,
    /// A halt in a tunnel.
    Tunnel,
    /// The stop is across the road from the doors.
    DoorlessSide,
    /// The vehicle turns round in the street.
    UTurn,
    /// A halt that the vehicle cannot reach or leave without turning round.
    DeadEnd,
    /// A halt on a ramp, a bridge or a roundabout, or in a junction.
    DoubtfulHalt,
    /// The vehicle halts far from the stop.
    FarFromRoad,
    /// A long move of the stop waits for the planner's answer.
    MoveWaits,
}

impl HazardKind {
    pub const ALL: [HazardKind; 9] = [
        HazardKind::BarredRoad,
        HazardKind::Motorway,
        HazardKind::Tunnel,
        HazardKind::DoorlessSide,
        HazardKind::UTurn,
        HazardKind::DeadEnd,
        HazardKind::DoubtfulHalt,
        HazardKind::FarFromRoad,
        HazardKind::MoveWaits,
    ];

    /// `1 U-turn`, `2 halts in a tunnel`.
    pub fn counted(self, count: usize) -> String {
        let (noun, rest) = match self {
            HazardKind::BarredRoad => ("road", " barred to the vehicle"),
            HazardKind::Motorway => ("halt", " on a motorway"),
            HazardKind::Tunnel => ("halt", " in a tunnel"),
            HazardKind::DoorlessSide => ("halt", " on the doorless side"),
            HazardKind::UTurn => ("U-turn", ""),
            HazardKind::DeadEnd => ("halt", " in a dead end"),
            HazardKind::DoubtfulHalt => ("halt", " on a ramp, bridge, roundabout or junction"),
            HazardKind::FarFromRoad => ("halt", " far from the stop"),
            HazardKind::MoveWaits => ("halt", " at a stop whose move waits for an answer"),
        };
        format!("{}{rest}", counted(count, noun))
    }

    /// A heading for one hazard.
    pub fn label(self) -> &'static str {
        match self {
            HazardKind::BarredRoad => "Road barred to this vehicle",
            HazardKind::Motorway => "Halt on a motorway",
            HazardKind::Tunnel => "Halt in a tunnel",
            HazardKind::DoorlessSide => "Stop on the doorless side",
            HazardKind::UTurn => "U-turn",
            HazardKind::DeadEnd => "Dead end",
            HazardKind::DoubtfulHalt => "Halt on a ramp, bridge, roundabout or junction",
            HazardKind::FarFromRoad => "Stop far from the road",
            HazardKind::MoveWaits => "A move of this stop waits for an answer",
        }
    }
}

/// A hazard with the trip that meets it.
#[derive(Clone, Copy, Debug)]
pub struct TripHazard<'a> {
    pub vehicle: &'a VehicleReport,
    pub route: &'a RouteReport,
    pub direction: Direction,
    pub hazard: &'a Hazard,
}

impl Report {
    /// Trip by trip, in driving order.
    pub fn hazards(&self) -> Vec<TripHazard<'_>> {
        let mut found = Vec::new();
        for (vehicle, route) in self.routes() {
            for direction in Direction::BOTH {
                let hazards = route.trip(direction).road.iter().flat_map(|road| &road.hazards);
                found.extend(hazards.map(|hazard| TripHazard { vehicle, route, direction, hazard }));
            }
        }
        found
    }

    /// The hazards summed up in a sentence, if there are any.
    pub fn hazards_notice(&self) -> Option<String> {
        let hazards = self.hazards();
        let mut counts = Vec::new();
        for kind in HazardKind::ALL {
            let count = hazards.iter().filter(|found| found.hazard.kind == kind).count();
            if count > 0 {
                counts.push(kind.counted(count));
            }
        }
        (!counts.is_empty()).then(|| format!("Hazards on the trips: {}.", counts.join("; ")))
    }
}
