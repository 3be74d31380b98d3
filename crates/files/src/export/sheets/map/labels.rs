//! Puts street names and stop numbers where they hide nothing.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use maud::{Markup, html};

use super::geometry::{self, Pixel};
use super::named_streets::NamedStreet;
use super::space::{CELL, Space};

// In pixels. The fonts' sizes are in the style sheet, and a letter's width is that of a wide font.
const DRIVEN_LETTER_WIDTH: f64 = 6.2;
const OTHER_LETTER_WIDTH: f64 = 4.9;
const HALF_TEXT_HEIGHT: f64 = 4.0;
const BADGE_RADIUS: f64 = 8.0;
/// How far a name may stand to either side of its street.
const SIDE_OFFSETS: [f64; 5] = [0.0, -10.0, 10.0, -14.0, 14.0];
/// How far a number or a name may stand from its place, with a line that leads there.
const LEADER_LENGTHS: [f64; 6] = [15.0, 20.0, 27.0, 36.0, 48.0, 62.0];
const LEADER_DIRECTIONS: u32 = 16;
/// A shorter street is not worth a line and a name.
const SHORTEST_WITH_LEADER: f64 = 15.0;

/// Where along a street its name is tried, in turn.
const SHARES_ALONG: [f64; 9] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9];
/// The ends of the street beside a name must be at least this share of the name's length apart.
const LEAST_SPAN: f64 = 0.6;
/// More would bury the route.
const MAX_NAMES: usize = 45;

pub(super) struct Labels<'a> {
    space: Space,
    names: Vec<&'a str>,
    leaders: String,
    shapes: Vec<Markup>,
}

/// A line of text. Its length is a guess, so it is anchored where it must meet something.
struct TextBox {
    place: Pixel,
    anchor: Anchor,
    angle: f64,
    length: f64,
}

/// Which part of a text is at its place.
#[derive(Clone, Copy, PartialEq)]
enum Anchor {
    Start,
    Middle,
    End,
}

impl TextBox {
    fn points(&self) -> Vec<Pixel> {
        let shares = match self.anchor {
            Anchor::Start => [0.0, 1.0],
            Anchor::Middle => [-0.5, 0.5],
            Anchor::End => [-1.0, 0.0],
        };
        geometry::resampled(&shares.map(|share| self.place.moved(share * self.length, self.angle)), CELL)
    }
}

impl<'a> Labels<'a> {
    /// `space` has the route taken.
    pub(super) fn new(space: Space) -> Labels<'a> {
        Labels { space, names: Vec::new(), leaders: String::new(), shapes: Vec::new() }
    }

    /// Puts a small shape beside its place, or on it if there is no room.
    pub(super) fn add_badge(&mut self, place: Pixel, shape: Markup) {
        let centre = leader_ends(place).find(|&end| self.space.is_free(&[end], BADGE_RADIUS - 1.0)).unwrap_or(place);
        self.space.take(&[centre], BADGE_RADIUS);
        self.add_leader(place, centre);
        self.shapes.push(html! { g transform=(centre.transform(0.0)) { (shape) } });
    }

    /// Names a street of the route along it, or else at the end of a leader.
    pub(super) fn name_driven(&mut self, street: &NamedStreet<'a>) {
        if !self.wants(street) {
            return;
        }
        let length = street.name.chars().count() as f64 * DRIVEN_LETTER_WIDTH;
        if let Some(text_box) = self.room_along(street, length).or_else(|| self.lead_to_room(street, length)) {
            self.add_name(street.name, &text_box, "driven");
        }
    }

    pub(super) fn name_other(&mut self, street: &NamedStreet<'a>) {
        let length = street.name.chars().count() as f64 * OTHER_LETTER_WIDTH;
        if self.wants(street)
            && let Some(text_box) = self.room_along(street, length)
        {
            self.add_name(street.name, &text_box, "other");
        }
    }

    pub(super) fn draw(&self) -> Markup {
        html! {
            path.leader d=(self.leaders) {}
            @for shape in &self.shapes { (shape) }
        }
    }

    fn wants(&self, street: &NamedStreet) -> bool {
        self.names.len() < MAX_NAMES && !self.names.contains(&street.name)
    }

    fn fits(&self, text_box: &TextBox) -> bool {
        self.space.is_free(&text_box.points(), HALF_TEXT_HEIGHT)
    }

    /// A free place on or beside a straight enough part of the street.
    fn room_along(&self, street: &NamedStreet, length: f64) -> Option<TextBox> {
        let last = street.points.len() - 1;
        let half_length = (length / CELL / 2.0) as usize;
        for share in SHARES_ALONG {
            let middle = (share * last as f64) as usize;
            let start = street.points[middle.saturating_sub(half_length)];
            let end = street.points[(middle + half_length).min(last)];
            if start.distance_to(end) < LEAST_SPAN * length {
                continue;
            }
            let angle = upright(start.angle_to(end));
            for offset in SIDE_OFFSETS {
                let place = street.points[middle].moved(offset, angle + FRAC_PI_2);
                let text_box = TextBox { place, anchor: Anchor::Middle, angle, length };
                if self.fits(&text_box) {
                    return Some(text_box);
                }
            }
        }
        None
    }

    /// A free place for a level name near the middle of the street. It draws the leader.
    fn lead_to_room(&mut self, street: &NamedStreet, length: f64) -> Option<TextBox> {
        if geometry::length(&street.points) < SHORTEST_WITH_LEADER {
            return None;
        }
        let place = street.points[street.points.len() / 2];
        for end in leader_ends(place) {
            let anchor = if end.x < place.x { Anchor::End } else { Anchor::Start };
            let text_box = TextBox { place: end, anchor, angle: 0.0, length };
            if self.fits(&text_box) {
                self.add_leader(place, end);
                return Some(text_box);
            }
        }
        None
    }

    fn add_leader(&mut self, place: Pixel, end: Pixel) {
        self.leaders += &geometry::path(&[place, end]);
        self.space.take(&geometry::resampled(&[place, end], CELL), 0.0);
    }

    fn add_name(&mut self, name: &'a str, text_box: &TextBox, class: &str) {
        self.names.push(name);
        self.space.take(&text_box.points(), HALF_TEXT_HEIGHT + 1.0);
        let TextBox { place, anchor, angle, .. } = *text_box;
        self.shapes.push(html! {
            text.(class).start[anchor == Anchor::Start].end[anchor == Anchor::End] transform=(place.transform(angle)) {
                (name)
            }
        });
    }
}

/// Points round a place, the nearest first.
fn leader_ends(place: Pixel) -> impl Iterator<Item = Pixel> {
    let angle = |step: u32| TAU * f64::from(step) / f64::from(LEADER_DIRECTIONS) - FRAC_PI_2;
    let ring = move |length: f64| (0..LEADER_DIRECTIONS).map(move |step| place.moved(length, angle(step)));
    LEADER_LENGTHS.into_iter().flat_map(ring)
}

/// The same slope, turned so that text on it reads from left to right.
fn upright(angle: f64) -> f64 {
    if angle.abs() > FRAC_PI_2 { angle - PI.copysign(angle) } else { angle }
}
