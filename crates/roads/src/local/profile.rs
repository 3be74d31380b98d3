//! The rules by which OSRM turns a map into a network for one kind of vehicle.

use std::path::{Path, PathBuf};

use shuttleplan_model::{RoadOptions, RoadVehicle, Side, VehicleSize};

use crate::RoadsError;

const SCRIPT: &str = include_str!("../../profiles/vehicle.lua");

/// The default is OSRM's own car profile, unchanged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Profile {
    vehicle: RoadVehicle,
    bus_lanes: bool,
    traffic_side: Option<Side>,
}

/// How a vehicle moves, beside OSRM's car. These are estimates, which a scenario's `speed_factor` can correct.
struct Handling {
    speed_share: f64,
    top_kmh: f64,
    /// How many times as long a turn takes.
    turn_factor: f64,
}

impl Profile {
    pub fn of(options: &RoadOptions) -> Profile {
        Profile { vehicle: options.vehicle, bus_lanes: options.bus_lanes, traffic_side: options.traffic_side }
    }

    pub fn is_stock_car(self) -> bool {
        self == Profile::default()
    }

    /// The names and contents of the files that it adds to OSRM's. The first is the one to run.
    pub(super) fn own_files(self) -> Vec<(&'static str, String)> {
        if self.is_stock_car() {
            return Vec::new();
        }
        vec![("vehicle.lua", SCRIPT.to_owned()), ("settings.lua", self.settings())]
    }

    /// Returns the file to run. OSRM looks for modules beside it, so the car profile is linked into `folder` too.
    pub(super) fn write(self, car_profile: &Path, folder: &Path) -> Result<PathBuf, RoadsError> {
        let files = self.own_files();
        let Some((script, _)) = files.first() else { return Ok(car_profile.to_owned()) };
        for (name, content) in &files {
            std::fs::write(folder.join(name), content).map_err(RoadsError::io(folder))?;
        }
        for name in ["car.lua", "lib"] {
            let link = folder.join(name);
            std::os::unix::fs::symlink(car_profile.with_file_name(name), &link).map_err(RoadsError::io(&link))?;
        }
        Ok(folder.join(script))
    }

    fn settings(self) -> String {
        let VehicleSize { height, width, length, tonnes } = self.vehicle.size();
        let Handling { speed_share, top_kmh, turn_factor } = handling(self.vehicle);
        let fields = [
            format!("is_large = {}", self.vehicle != RoadVehicle::Car),
            format!("is_bus = {}", self.vehicle == RoadVehicle::Bus),
            format!("bus_lanes = {}", self.bus_lanes),
            format!(
                "traffic_side = {}",
                self.traffic_side.map_or("nil".to_owned(), |side| format!("'{}'", side.name()))
            ),
            format!("height = {height}, width = {width}, length = {length}, kilograms = {}", tonnes * 1000.0),
            format!("speed_share = {speed_share}, top_kmh = {top_kmh}, turn_factor = {turn_factor}"),
        ];
        format!("return {{ {} }}\n", fields.join(", "))
    }
}

fn handling(vehicle: RoadVehicle) -> Handling {
    match vehicle {
        RoadVehicle::Car => Handling { speed_share: 1.0, top_kmh: 180.0, turn_factor: 1.0 },
        RoadVehicle::Van => Handling { speed_share: 0.95, top_kmh: 100.0, turn_factor: 1.2 },
        RoadVehicle::Bus => Handling { speed_share: 0.85, top_kmh: 80.0, turn_factor: 1.5 },
    }
}
