//! GPX 1.1: for each trip, a route of its stops and a track along its roads.

use std::io;

use shuttleplan_model::{Direction, ExportFormat, Point, RouteReport, VehicleReport};

use super::contents::Export;
use super::xml::Xml;

pub(super) fn write(export: &Export) -> io::Result<Vec<u8>> {
    let root = [("version", "1.1"), ("creator", "Shuttleplan"), ("xmlns", "http://www.topografix.com/GPX/1/1")];
    let mut xml = Xml::new("gpx", &root)?;
    xml.open("metadata")?;
    xml.text_element("name", export.title())?;
    xml.text_element("desc", &export.warnings(ExportFormat::Gpx).join(" "))?;
    xml.close("metadata")?;

    let workplace = (export.report.workplace, export.workplace_name());
    waypoint(&mut xml, "wpt", workplace)?;
    // The schema puts all routes before all tracks.
    for (vehicle, route, direction) in export.trips() {
        xml.open("rte")?;
        name_and_description(&mut xml, export, vehicle, route, direction)?;
        let stops = route.trip(direction).calls.iter().map(|call| (call.point(), call.name.as_str()));
        for stop in direction.with_workplace(stops, workplace) {
            waypoint(&mut xml, "rtept", stop)?;
        }
        xml.close("rte")?;
    }
    for (vehicle, route, direction) in export.trips() {
        xml.open("trk")?;
        name_and_description(&mut xml, export, vehicle, route, direction)?;
        xml.open("trkseg")?;
        for position in export.line(route, direction) {
            waypoint(&mut xml, "trkpt", (Point::from_lon_lat(position), ""))?;
        }
        xml.close("trk")?;
    }
    xml.finish()
}

fn name_and_description(
    xml: &mut Xml,
    export: &Export,
    vehicle: &VehicleReport,
    route: &RouteReport,
    direction: Direction,
) -> io::Result<()> {
    xml.text_element("name", &export.trip_name(&vehicle.id, &route.team, direction))?;
    xml.text_element("desc", &export.route_warnings(vehicle, route).join(" "))
}

fn waypoint(xml: &mut Xml, element: &'static str, (point, name): (Point, &str)) -> io::Result<()> {
    let lat = format!("{:.6}", point.lat);
    // The schema's longitudes stop short of 180.
    let lon = format!("{:.6}", if point.lon == 180.0 { -180.0 } else { point.lon });
    let attributes = [("lat", lat.as_str()), ("lon", lon.as_str())];
    if name.is_empty() {
        return xml.empty_element(element, &attributes);
    }
    xml.open_with(element, &attributes)?;
    xml.text_element("name", name)?;
    xml.close(element)
}
