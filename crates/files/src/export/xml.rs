//! GPX 1.1 and KML 2.2.

use std::io;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};
use shuttleplan_model::api::ExportFormat;
use shuttleplan_model::{Direction, Point};

use super::Export;

type Xml = Writer<Vec<u8>>;

fn document(
    root: &str,
    attributes: &[(&str, &str)],
    content: impl FnOnce(&mut Xml) -> io::Result<()>,
) -> io::Result<Vec<u8>> {
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 1);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    nest(&mut xml, root, attributes, content)?;
    Ok(xml.into_inner())
}

fn nest(
    xml: &mut Xml,
    name: &str,
    attributes: &[(&str, &str)],
    content: impl FnOnce(&mut Xml) -> io::Result<()>,
) -> io::Result<()> {
    xml.create_element(name).with_attributes(attributes.iter().copied()).write_inner_content(content).map(drop)
}

/// Nothing is written for empty text. XML has no way to hold control characters.
fn leaf(xml: &mut Xml, name: &str, text: &str) -> io::Result<()> {
    let text = text.replace(|letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'), " ");
    if text.is_empty() { Ok(()) } else { xml.create_element(name).write_text_content(BytesText::new(&text)).map(drop) }
}

/// For each trip, a route of its stops and a track along its roads.
pub(super) fn gpx(export: &Export) -> io::Result<Vec<u8>> {
    let point = |xml: &mut Xml, element: &str, point: Point, name: &str| {
        // The schema's longitudes stop short of 180.
        let [lon, lat] =
            [if point.lon == 180.0 { -180.0 } else { point.lon }, point.lat].map(|degrees| format!("{degrees:.6}"));
        let attributes = [("lat", lat.as_str()), ("lon", lon.as_str())];
        match name {
            "" => xml.create_element(element).with_attributes(attributes).write_empty().map(drop),
            _ => nest(xml, element, &attributes, |xml| leaf(xml, "name", name)),
        }
    };
    let root = [("version", "1.1"), ("creator", "Shuttleplan"), ("xmlns", "http://www.topografix.com/GPX/1/1")];
    let workplace = (export.report.workplace, export.scenario.workplace_label());
    document("gpx", &root, |xml| {
        nest(xml, "metadata", &[], |xml| {
            leaf(xml, "name", export.title()).and(leaf(xml, "desc", &export.warnings(ExportFormat::Gpx).join(" ")))
        })?;
        point(xml, "wpt", workplace.0, workplace.1)?;
        for (element, (vehicle, route, direction)) in
            ["rte", "trk"].into_iter().flat_map(|element| export.trips().map(move |trip| (element, trip)))
        {
            nest(xml, element, &[], |xml| {
                leaf(xml, "name", &format!("{}, {direction}", export.route_name(vehicle, route)))?;
                leaf(xml, "desc", &export.route_warnings(vehicle, route).join(" "))?;
                if element == "trk" {
                    let line = export.line(route, direction);
                    return nest(xml, "trkseg", &[], |xml| {
                        line.into_iter().try_for_each(|at| point(xml, "trkpt", Point::from_lon_lat(at), ""))
                    });
                }
                let mut halts: Vec<(Point, &str)> =
                    route.trip(direction).calls.iter().map(|call| (call.point(), call.name.as_str())).collect();
                halts.insert(if direction == Direction::Outward { halts.len() } else { 0 }, workplace);
                halts.into_iter().try_for_each(|(at, name)| point(xml, "rtept", at, name))
            })?;
        }
        Ok(())
    })
}

/// A folder for each trip, with its line and its stops.
pub(super) fn kml(export: &Export) -> io::Result<Vec<u8>> {
    // Viewers read a description as HTML, so it is escaped for that before it is escaped for XML.
    let description = |xml: &mut Xml, warnings: Vec<String>| {
        leaf(xml, "description", &quick_xml::escape::partial_escape(warnings.join(" ")))
    };
    let coordinates = |xml: &mut Xml, shape: &str, line: &[[f64; 2]]| {
        let positions: Vec<String> = line.iter().map(|[lon, lat]| format!("{lon:.6},{lat:.6}")).collect();
        nest(xml, shape, &[], |xml| leaf(xml, "coordinates", &positions.join(" ")))
    };
    let pin = |xml: &mut Xml, name: &str, point: Point| {
        nest(xml, "Placemark", &[], |xml| leaf(xml, "name", name).and(coordinates(xml, "Point", &[point.lon_lat()])))
    };
    document("kml", &[("xmlns", "http://www.opengis.net/kml/2.2")], |xml| {
        nest(xml, "Document", &[], |xml| {
            leaf(xml, "name", export.title())?;
            description(xml, export.warnings(ExportFormat::Kml))?;
            pin(xml, export.scenario.workplace_label(), export.report.workplace)?;
            export.trips().try_for_each(|(vehicle, route, direction)| {
                let name = format!("{}, {direction}", export.route_name(vehicle, route));
                let channel = |at: usize| vehicle.colour.get(at..at + 2).unwrap_or("00");
                let colour =
                    [if direction == Direction::Outward { "ff" } else { "88" }, channel(5), channel(3), channel(1)]
                        .concat();
                nest(xml, "Folder", &[], |xml| {
                    leaf(xml, "name", &name)?;
                    nest(xml, "Placemark", &[], |xml| {
                        leaf(xml, "name", &name)?;
                        description(xml, export.route_warnings(vehicle, route))?;
                        nest(xml, "Style", &[], |xml| {
                            nest(xml, "LineStyle", &[], |xml| leaf(xml, "color", &colour).and(leaf(xml, "width", "4")))
                        })?;
                        coordinates(xml, "LineString", &export.line(route, direction))
                    })?;
                    route
                        .trip(direction)
                        .calls
                        .iter()
                        .zip(1..)
                        .try_for_each(|(call, order)| pin(xml, &format!("{order}. {}", call.name), call.point()))
                })
            })
        })
    })
}
