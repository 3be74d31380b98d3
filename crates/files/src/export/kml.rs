//! KML 2.2: a folder for each trip, with its line and its stops.

use std::io;

use shuttleplan_model::{Direction, ExportFormat, Point};

use super::contents::Export;
use super::xml::Xml;

pub(super) fn write(export: &Export) -> io::Result<Vec<u8>> {
    let mut xml = Xml::new("kml", &[("xmlns", "http://www.opengis.net/kml/2.2")])?;
    xml.open("Document")?;
    xml.text_element("name", export.title())?;
    description(&mut xml, &export.warnings(ExportFormat::Kml))?;
    pin(&mut xml, export.workplace_name(), export.report.workplace)?;
    for (vehicle, route, direction) in export.trips() {
        let name = export.trip_name(&vehicle.id, &route.team, direction);
        xml.open("Folder")?;
        xml.text_element("name", &name)?;

        xml.open("Placemark")?;
        xml.text_element("name", &name)?;
        description(&mut xml, &export.route_warnings(vehicle, route))?;
        line_style(&mut xml, &vehicle.colour, direction)?;
        geometry(&mut xml, "LineString", &export.line(route, direction))?;
        xml.close("Placemark")?;

        for (call, order) in route.trip(direction).calls.iter().zip(1..) {
            pin(&mut xml, &format!("{order}. {}", call.name), call.point())?;
        }
        xml.close("Folder")?;
    }
    xml.finish()
}

/// Viewers read a description as HTML, so it is escaped for that before it is escaped for XML.
fn description(xml: &mut Xml, warnings: &[String]) -> io::Result<()> {
    xml.text_element("description", &quick_xml::escape::partial_escape(warnings.join(" ")))
}

/// `colour` is `#rrggbb`, and KML wants `aabbggrr`. The trip home is half transparent.
fn line_style(xml: &mut Xml, colour: &str, direction: Direction) -> io::Result<()> {
    let [red, green, blue] = [1, 3, 5].map(|start| colour.get(start..start + 2).unwrap_or("00"));
    let alpha = if direction == Direction::Outward { "ff" } else { "88" };
    xml.open("Style")?;
    xml.open("LineStyle")?;
    xml.text_element("color", &[alpha, blue, green, red].concat())?;
    xml.text_element("width", "4")?;
    xml.close("Style")
}

fn pin(xml: &mut Xml, name: &str, point: Point) -> io::Result<()> {
    xml.open("Placemark")?;
    xml.text_element("name", name)?;
    geometry(xml, "Point", &[point.lon_lat()])?;
    xml.close("Placemark")
}

fn geometry(xml: &mut Xml, shape: &'static str, positions: &[[f64; 2]]) -> io::Result<()> {
    let coordinates: Vec<String> = positions.iter().map(|[lon, lat]| format!("{lon:.6},{lat:.6}")).collect();
    xml.open(shape)?;
    xml.text_element("coordinates", &coordinates.join(" "))?;
    xml.close(shape)
}
