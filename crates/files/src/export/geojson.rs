//! RFC 7946, with flat properties and simplestyle colours.

use geojson::{Feature, FeatureCollection, Geometry};
use serde_json::{Value, json};
use shuttleplan_model::{Direction, ExportFormat, Group, Hazard, Point, RouteReport, Unserved, VehicleReport};

use super::contents::{Export, hazards, kerbside};

pub(super) fn write(export: &Export) -> serde_json::Result<Vec<u8>> {
    let mut features: Vec<Feature> = vec![workplace(export)];
    for (vehicle, route, direction) in export.trips() {
        features.push(trip(export, vehicle, route, direction));
        features.extend(stops(vehicle, route, direction));
    }
    features.extend(export.unserved().map(|(entry, group)| unserved(export, entry, group)));
    for (vehicle, route, direction) in export.trips() {
        let found = hazards(route.trip(direction)).iter();
        features.extend(found.map(|found| hazard(export, vehicle, route, direction, found)));
    }
    serde_json::to_vec(&FeatureCollection::new(features))
}

fn workplace(export: &Export) -> Feature {
    let properties = json!({
        "kind": "workplace",
        "name": export.workplace_name(),
        "travel": export.report.travel,
        "monthly_cost": export.plan.monthly_cost,
        "warning": joined(export.warnings(ExportFormat::Geojson)),
        "marker-color": "#111827",
        "marker-size": "large",
        "marker-symbol": "industry",
    });
    feature(point(export.report.workplace), properties)
}

fn trip(export: &Export, vehicle: &VehicleReport, route: &RouteReport, direction: Direction) -> Feature {
    let trip = route.trip(direction);
    let properties = json!({
        "kind": "trip",
        "name": export.trip_name(&vehicle.id, &route.team, direction),
        "vehicle": vehicle.id,
        "contract": vehicle.contract,
        "team": route.team,
        "direction": direction,
        "riders": route.riders,
        "stops": trip.calls.len(),
        "km": trip.km,
        "minutes": trip.minutes,
        "garage_km": trip.garage_km,
        "backtrack_km": trip.backtrack_km,
        "travel": export.report.travel,
        "warning": joined(export.route_warnings(vehicle, route)),
        "stroke": vehicle.colour,
        "stroke-width": 4,
        "stroke-opacity": if direction == Direction::Outward { 1.0 } else { 0.5 },
    });
    feature(line(export.line(route, direction)), properties)
}

fn stops(vehicle: &VehicleReport, route: &RouteReport, direction: Direction) -> impl Iterator<Item = Feature> {
    let trip = route.trip(direction);
    trip.calls.iter().enumerate().map(move |(index, call)| {
        let kerbside = kerbside(trip, call);
        let properties = json!({
            "kind": "stop",
            "name": call.name,
            "group": call.group,
            "vehicle": vehicle.id,
            "team": route.team,
            "direction": direction,
            "order": index + 1,
            "street": kerbside.and_then(|kerbside| kerbside.street.as_deref()),
            "side": kerbside.and_then(|kerbside| kerbside.side),
            "riders": call.riders,
            "ride_minutes": call.ride_minutes,
            "ride_km": call.ride_km,
            "backtrack_km": call.backtrack_km,
            "marker-color": vehicle.colour,
            "marker-size": "small",
        });
        feature(point(call.point()), properties)
    })
}

fn hazard(
    export: &Export,
    vehicle: &VehicleReport,
    route: &RouteReport,
    direction: Direction,
    hazard: &Hazard,
) -> Feature {
    let call = hazard.call.and_then(|index| route.trip(direction).calls.get(index));
    let properties = json!({
        "kind": "hazard",
        "name": export.hazard_name(hazard.kind),
        "hazard": hazard.kind,
        "street": hazard.street,
        "group": call.map(|call| &call.group),
        "vehicle": vehicle.id,
        "team": route.team,
        "direction": direction,
        "marker-color": "#e69f00",
        "marker-symbol": "danger",
    });
    feature(point(hazard.point()), properties)
}

fn unserved(export: &Export, entry: &Unserved, group: &Group) -> Feature {
    let properties = json!({
        "kind": "unserved",
        "group": group.id,
        "name": group.label(),
        "team": entry.team,
        "riders": group.riders_of(&entry.team),
        "warning": export.unserved_reason(entry),
        "marker-color": "#c62828",
    });
    feature(point(group.stops[0].point()), properties)
}

fn joined(warnings: Vec<String>) -> Option<String> {
    (!warnings.is_empty()).then(|| warnings.join(" "))
}

fn point(point: Point) -> Geometry {
    Geometry::new_point(point.lon_lat())
}

/// Cut where it crosses the antimeridian, as section 3.1.9 asks.
fn line(positions: Vec<[f64; 2]>) -> Geometry {
    let mut parts: Vec<Vec<[f64; 2]>> = Vec::new();
    let mut part: Vec<[f64; 2]> = Vec::new();
    for [lon, lat] in positions {
        if let Some(&[last_lon, last_lat]) = part.last().filter(|last| (last[0] - lon).abs() > 180.0) {
            let edge = 180f64.copysign(last_lon);
            let share = (edge - last_lon).abs() / (360.0 - (last_lon - lon).abs()).max(f64::EPSILON);
            let crossing = last_lat + share * (lat - last_lat);
            part.push([edge, crossing]);
            parts.push(std::mem::replace(&mut part, vec![[-edge, crossing]]));
        }
        part.push([lon, lat]);
    }
    if parts.is_empty() {
        Geometry::new_line_string(part)
    } else {
        Geometry::new_multi_line_string(parts.into_iter().chain([part]))
    }
}

fn feature(geometry: Geometry, properties: Value) -> Feature {
    Feature { geometry: Some(geometry), properties: properties.as_object().cloned(), ..Feature::default() }
}
