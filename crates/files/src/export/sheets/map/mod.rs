//! The maps on a driver's sheet, as SVG. They must read in black and white too.

mod backdrop;
mod frame;
mod geometry;
mod labels;
mod named_streets;
mod space;
mod views;

use std::ops::Range;

use maud::{Markup, html};
use shuttleplan_model::present::round_step;
use shuttleplan_model::{Direction, Point, RouteReport, Trip, VehicleReport};

pub use self::backdrop::{Backdrop, MapLine, MapLineKind};
use self::frame::Frame;
use self::geometry::Pixel;
use self::labels::Labels;
use self::space::{CELL, Space};
use self::views::View;
use crate::export::contents::{Export, hazards};
use crate::export::locale::Locale;
use crate::export::phrases::sheet as words;

// In pixels.
const HALF_ROUTE_WIDTH: f64 = 3.0;
const HALF_WORKPLACE_SIDE: f64 = 7.0;
const ARROW_SPACING: f64 = 48.0;
const SHORTEST_SCALE_BAR: f64 = 40.0;
/// The scale bar starts this far from the bottom left corner.
const SCALE_BAR_INSET: f64 = 9.0;
/// The room for the text at the end of the scale bar.
const SCALE_TEXT_WIDTH: f64 = 44.0;

struct TripMap<'a, 'streets> {
    locale: Locale,
    backdrop: Backdrop<'streets>,
    trip: &'a Trip,
    direction: Direction,
    /// The line from each halt to the next, as `[lon, lat]`.
    legs: Vec<Vec<[f64; 2]>>,
    workplace: Point,
    colour: &'a str,
}

pub(super) fn draw(
    export: &Export,
    vehicle: &VehicleReport,
    route: &RouteReport,
    direction: Direction,
    backdrop: Backdrop,
) -> Markup {
    let locale = export.locale;
    let trip = route.trip(direction);
    let workplace = export.report.workplace;
    let legs = trip.legs(direction, workplace);
    let stops: Vec<[f64; 2]> = trip.calls.iter().map(|call| call.point().lon_lat()).collect();
    let whole = views::whole(&stops, &[legs.concat(), vec![workplace.lon_lat()]].concat());
    let has_backdrop = !matches!(backdrop, Backdrop::None);
    let has_map_data = has_backdrop || trip.road.is_some();
    let close_ups = if has_map_data { views::close_ups(&whole.frame, &stops) } else { Vec::new() };
    let map = TripMap { locale, backdrop, trip, direction, legs, workplace, colour: &vehicle.colour };
    html! {
        div.maps {
            (map.figure(&whole, locale.say(words::WHOLE_TRIP)))
            @for view in &close_ups { (map.figure(view, &caption(locale, &view.calls))) }
        }
        p.legend {
            span { "■ " (export.workplace_name()) }
            @if !hazards(trip).is_empty() { span { "▲ " (locale.say(words::HAZARD)) } }
            @if !has_backdrop { span { (locale.say(words::NO_STREETS)) } }
            @if has_map_data { span.credit { (locale.say(words::MAP_CREDIT)) } }
        }
    }
}

fn caption(locale: Locale, calls: &Range<usize>) -> String {
    if calls.len() == 1 {
        locale.fill(words::ONE_STOP, &[("number", &calls.end)])
    } else {
        locale.fill(words::SOME_STOPS, &[("first", &(calls.start + 1)), ("last", &calls.end)])
    }
}

impl TripMap<'_, '_> {
    /// A trip may pass the same place again, so only the legs to and from the view's own stops are drawn boldly.
    fn figure(&self, view: &View, caption: &str) -> Markup {
        let frame = &view.frame;
        let lines = match self.backdrop {
            Backdrop::Streets(within) => within(frame.bounds()),
            _ => Vec::new(),
        };
        let own_legs = self.own_legs(view);
        let route = frame.pixels(&self.legs[own_legs.clone()].concat());
        let path = geometry::path(&route);
        let other_legs = [&self.legs[..own_legs.start], &self.legs[own_legs.end..]];
        let other_path = other_legs.map(|legs| geometry::path(&frame.pixels(&legs.concat()))).concat();
        let workplace = frame.pixel(self.workplace.lon_lat());

        let mut space = Space::new(frame);
        space.take(&geometry::resampled(&route, CELL), HALF_ROUTE_WIDTH);
        space.take(&[workplace], HALF_WORKPLACE_SIDE);
        let scale_bar = self.scale_bar(frame, &mut space);
        let labels = self.labels(view, space, &lines, &route);
        html! {
            figure.wide[frame.width == views::WIDTH] {
                figcaption { (caption) }
                svg viewBox=(format!("0 0 {} {}", frame.width, frame.height)) role="img" aria-label=(caption) {
                    @if let Backdrop::Tiles(template) = self.backdrop { (backdrop::tiles(frame, template)) }
                    (backdrop::lines(frame, &lines))
                    path.elsewhere d=(other_path) stroke=(self.colour) {}
                    path.casing d=(path) {}
                    path.route d=(path) stroke=(self.colour) {}
                    (arrows(frame, &route))
                    (labels)
                    @for (_, stop) in self.stops_in(view) { circle.stop transform=(stop.transform(0.0)) r="2.8" {} }
                    path.workplace transform=(workplace.transform(0.0)) d="M-7-7H7V7H-7Z" {}
                    (scale_bar)
                }
            }
        }
    }

    /// The indices of the legs that start or end at one of a view's stops.
    fn own_legs(&self, view: &View) -> Range<usize> {
        // A trip home starts with the leg from the workplace.
        let offset = usize::from(self.direction == Direction::Return);
        let end = (view.calls.end + offset).min(self.legs.len());
        (view.calls.start + offset).saturating_sub(1).min(end)..end
    }

    /// Each with its number.
    fn stops_in(&self, view: &View) -> Vec<(usize, Pixel)> {
        let pixel = |index: usize| view.frame.pixel(self.trip.calls[index].point().lon_lat());
        view.calls.clone().map(|index| (index + 1, pixel(index))).collect()
    }

    /// What matters most is placed first: the stops, the hazards, the route's streets, and then other streets.
    fn labels(&self, view: &View, space: Space, lines: &[MapLine], route: &[Pixel]) -> Markup {
        let frame = &view.frame;
        let mut labels = Labels::new(space);
        for (number, stop) in self.stops_in(view) {
            labels.add_badge(stop, html! { circle.badge r="8" {} text.number { (number) } });
        }
        if let Some(road) = &self.trip.road {
            let hazards = road.hazards.iter().map(|hazard| frame.pixel(hazard.point().lon_lat()));
            for place in hazards.filter(|&place| frame.holds(place)) {
                labels.add_badge(place, html! { path.hazard d="M0-9L9 7H-9Z" {} text.alert y="2" { "!" } });
            }
            for street in named_streets::driven(frame, road, self.own_legs(view)) {
                labels.name_driven(&street);
            }
        }
        for street in named_streets::around(frame, lines, route) {
            labels.name_other(&street);
        }
        labels.draw()
    }

    fn scale_bar(&self, frame: &Frame, space: &mut Space) -> Markup {
        let metres = round_step(SHORTEST_SCALE_BAR * frame.metres_a_pixel());
        let length = metres / frame.metres_a_pixel();
        let start = Pixel { x: SCALE_BAR_INSET, y: frame.height - SCALE_BAR_INSET };
        let end_of_text = start.moved(length + SCALE_TEXT_WIDTH, 0.0);
        space.take(&geometry::resampled(&[start, end_of_text], CELL), SCALE_BAR_INSET / 2.0);
        html! {
            g.scale transform=(start.transform(0.0)) {
                path d=(format!("M0-3V2H{length:.0}V-3")) {}
                text x=(length.round() + 4.0) { (self.locale.distance(metres)) }
            }
        }
    }
}

/// Arrows along the route, which show the way that it is driven.
fn arrows(frame: &Frame, route: &[Pixel]) -> Markup {
    let points = geometry::resampled(route, CELL);
    let spacing = (ARROW_SPACING / CELL) as usize;
    let places = points.windows(3).skip(spacing / 2).step_by(spacing).filter(|near| frame.holds(near[1]));
    html! {
        @for near in places {
            path.arrow transform=(near[1].transform(near[0].angle_to(near[2]))) d="M6 0L-4 4.5V-4.5Z" {}
        }
    }
}
