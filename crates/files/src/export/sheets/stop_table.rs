//! A trip's halts in driving order, with the directions from each to the next.

use maud::{Markup, html};
use shuttleplan_model::{Call, ClockTime, Direction, Halt, Hazard, Metres, Point, RouteReport, Side, Step, Trip};

use super::{directions, qr};
use crate::export::contents::{Export, hazards, kerbside};
use crate::export::phrases::{headings, sheet as words};

/// Nearly every stop moves a few metres to the kerb, which nobody needs to be told.
const SHORTEST_FLAGGED_MOVE: Metres = Metres(20);
/// The times of further shifts go on further lines.
const MAX_TIMES_ABREAST: usize = 4;
const COLUMNS: usize = 5;

struct StopTable<'a> {
    export: &'a Export<'a>,
    route: &'a RouteReport,
    trip: &'a Trip,
    /// The halts of the trip, once for each shift.
    runs: Vec<Vec<Halt<'a>>>,
}

/// The head is printed on every page, so it names the trip.
pub(super) fn write(export: &Export, route: &RouteReport, direction: Direction, trip_name: &str) -> Markup {
    let locale = export.locale;
    let shifts = export.timetable.shifts_of(&route.team);
    let runs = shifts.iter().map(|shift| export.timetable.run(route, shift, direction).halts()).collect();
    let table = StopTable { export, route, trip: route.trip(direction), runs };
    let is_outward = direction == Direction::Outward;
    let calls = direction.with_workplace((0..table.trip.calls.len()).map(Some), None);
    html! {
        table style=(format!("--times: {}", shifts.len().min(MAX_TIMES_ABREAST))) {
            thead {
                tr { td.trip colspan=(COLUMNS) { (trip_name) } }
                tr {
                    th { (locale.say(words::NUMBER)) }
                    th.place { (locale.say(headings::STOP)) }
                    th { (locale.say(if is_outward { words::BOARDING } else { words::ALIGHTING })) }
                    th { div.times { @for shift in shifts { span { (export.shift_name(&shift.name)) } } } }
                    th { (locale.say(words::SCAN)) }
                }
            }
            @if is_outward { tbody { (table.garage_row(direction)) } }
            // A halt and the drive on from it stay on one page.
            @for (halt, &call) in calls.iter().enumerate() {
                tbody {
                    (table.halt_row(halt, call))
                    @if halt + 1 < calls.len() {
                        (table.leg_row(halt))
                    } @else if !is_outward {
                        (table.garage_row(direction))
                    }
                }
            }
        }
    }
}

impl StopTable<'_> {
    /// `halt` counts the workplace too. `call_index` is into the trip's calls, and `None` at the workplace.
    fn halt_row(&self, halt: usize, call_index: Option<usize>) -> Markup {
        let call = call_index.map(|index| &self.trip.calls[index]);
        let name = call.map_or(self.export.workplace_name(), |call| &call.name);
        let point = call.map_or(self.export.report.workplace, Call::point);
        let is_here = |hazard: &&Hazard| hazard.call == call_index && (call.is_some() || hazard.leg.is_none());
        html! {
            tr.halt {
                td { @match call_index { Some(index) => span.badge { (index + 1) }, None => "■" } }
                th.place scope="row" {
                    strong { (name) }
                    @if let Some(call) = call { (self.whereabouts(call)) }
                    @for hazard in hazards(self.trip).iter().filter(is_here) {
                        p.hazard { "▲ " (self.export.hazard_name(hazard.kind)) }
                    }
                    @if let Some(call) = call { (self.riders(call)) }
                }
                td.riders { @if let Some(call) = call { (call.riders) } }
                td { div.times { @for run in &self.runs { span { (ClockTime::from_minutes(run[halt].minute)) } } } }
                td.code rowspan="2" { (self.code(name, point)) }
            }
        }
    }

    /// The stop's street and side, and how far it was moved.
    fn whereabouts(&self, call: &Call) -> Markup {
        let locale = self.export.locale;
        let kerbside = kerbside(self.trip, call);
        let street = kerbside.and_then(|kerbside| kerbside.street.as_deref());
        let side = kerbside.and_then(|kerbside| kerbside.side).map(|side| match side {
            Side::Left => locale.say(words::ON_THE_LEFT),
            Side::Right => locale.say(words::ON_THE_RIGHT),
        });
        let parts: Vec<&str> = street.into_iter().chain(side).collect();
        let stop = self.export.group(&call.group).and_then(|group| group.stops.get(call.stop));
        let moved = stop.map(|stop| stop.moved_metres()).filter(|&metres| metres >= SHORTEST_FLAGGED_MOVE);
        html! {
            @if !parts.is_empty() { p { (parts.join(", ")) } }
            @if let Some(metres) = moved {
                p.moved { (locale.fill(words::MOVED, &[("distance", &locale.distance(metres.into()))])) }
            }
        }
    }

    fn riders(&self, call: &Call) -> Markup {
        let people = self.export.people(&call.group, &self.route.team);
        let names: Vec<&str> = people.iter().filter_map(|person| person.name.as_deref()).collect();
        let unnamed = call.riders.saturating_sub(names.len() as u32);
        html! {
            @if !names.is_empty() {
                ul.names {
                    @for name in names { li { (name) } }
                    @if unnamed > 0 {
                        li.more { (self.export.locale.fill(words::UNNAMED_RIDERS, &[("count", &unnamed)])) }
                    }
                }
            }
        }
    }

    /// On a screen, the code is the link.
    fn code(&self, name: &str, point: Point) -> Markup {
        let link = qr::map_link(point);
        let label = self.export.locale.fill(words::OPEN_IN_MAP, &[("stop", &name)]);
        html! { a href=(link) title=(label) aria-label=(label) rel="noreferrer" { (qr::draw(&link)) } }
    }

    fn leg_row(&self, leg: usize) -> Markup {
        let steps = self.trip.road.as_ref().and_then(|road| road.directions.get(leg));
        let on_the_way = hazards(self.trip).iter().filter(|hazard| hazard.call.is_none() && hazard.leg == Some(leg));
        let notes = html! {
            @for hazard in on_the_way {
                p.hazard {
                    "▲ " (self.export.hazard_name(hazard.kind))
                    @if let Some(street) = &hazard.street { ": " (street) }
                }
            }
        };
        self.drive_row(notes, steps.map_or(&[], Vec::as_slice))
    }

    fn garage_row(&self, direction: Direction) -> Markup {
        let locale = self.export.locale;
        let metres = self.trip.garage_km.in_metres();
        if metres == 0.0 {
            return html! {};
        }
        let phrase = if direction == Direction::Outward { words::FROM_GARAGE } else { words::TO_GARAGE };
        let note = html! { p.garage { (locale.fill(phrase, &[("distance", &locale.distance(metres))])) } };
        self.drive_row(note, self.trip.road.as_ref().map_or(&[], |road| &road.garage_directions))
    }

    /// It leaves the last column to the code of the halt above.
    fn drive_row(&self, notes: Markup, steps: &[Step]) -> Markup {
        let content = html! { (notes) (directions::list(self.export.locale, steps)) };
        html! {
            @if !content.0.is_empty() { tr.drive { td {} td colspan=(COLUMNS - 2) { (content) } } }
        }
    }
}
