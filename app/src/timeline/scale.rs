//! The timeline's axis. Buses drive for a few minutes round each shift change, so the hours between are drawn short.

use shuttleplan_model::{Activity, ClockTime};

const SLOT_MINUTES: usize = 15;
const SLOTS: usize = ClockTime::MINUTES_A_DAY as usize / SLOT_MINUTES;
const SLOTS_AN_HOUR: usize = 60 / SLOT_MINUTES;
/// The day starts with the first drive after 02:00, so that an evening trip home stays at its end.
const FIRST_SLOT: usize = 2 * SLOTS_AN_HOUR;
/// As a share of the width. Closer marks would run into each other.
const MIN_MARK_SPACING: f64 = 0.1;

/// Maps the minutes of a day to shares of a width.
pub(super) struct Scale {
    /// The slot of the clock at which the axis starts.
    origin: usize,
    /// Whether any vehicle drives in each slot, from the origin to the last in which one does.
    is_busy: Vec<bool>,
    /// Where each of those slots starts, and where the last ends.
    edges: Vec<f64>,
}

impl Scale {
    pub(super) fn new(days: &[Vec<Activity>]) -> Scale {
        let mut is_busy = vec![false; SLOTS];
        for activity in days.iter().flatten() {
            let first = activity.start.get() as usize / SLOT_MINUTES;
            let end = (activity.end.get() / SLOT_MINUTES as f64).ceil() as usize;
            for slot in first..end.clamp(first + 1, first + SLOTS) {
                is_busy[slot % SLOTS] = true;
            }
        }
        let begins_stretch = |slot: &usize| is_busy[slot % SLOTS] && !is_busy[(slot - 1) % SLOTS];
        let origin = (FIRST_SLOT..FIRST_SLOT + SLOTS).find(begins_stretch).unwrap_or(FIRST_SLOT) % SLOTS;
        is_busy.rotate_left(origin);
        is_busy.truncate(is_busy.iter().rposition(|&busy| busy).map_or(1, |last| last + 1));
        Scale { origin, edges: edges(&is_busy), is_busy }
    }

    /// The minutes from the start of the axis to a minute of the clock.
    pub(super) fn elapsed(&self, minute: f64) -> f64 {
        (minute - (self.origin * SLOT_MINUTES) as f64).rem_euclid(f64::from(ClockTime::MINUTES_A_DAY))
    }

    /// From 0 to 1, for so many minutes since the start of the axis.
    pub(super) fn share(&self, elapsed: f64) -> f64 {
        let slots = elapsed / SLOT_MINUTES as f64;
        match self.edges.get(slots as usize..) {
            Some([left, right, ..]) => left + (right - left) * slots.fract(),
            _ => 1.0,
        }
    }

    /// Where each stretch that is drawn short starts and ends.
    pub(super) fn skipped_stretches(&self) -> Vec<[f64; 2]> {
        let mut stretches: Vec<[f64; 2]> = Vec::new();
        let mut first = 0;
        for run in self.is_busy.chunk_by(PartialEq::eq) {
            if !run[0] && run.len() > 1 {
                stretches.push([self.edges[first], self.edges[first + run.len()]]);
            }
            first += run.len();
        }
        stretches
    }

    /// Where the driving starts again after a pause, and then the half hours that there is room for.
    pub(super) fn marks(&self) -> Vec<(f64, ClockTime)> {
        let busy = || (0..self.is_busy.len()).filter(|&slot| self.is_busy[slot]);
        let resumptions = busy().filter(|&slot| slot == 0 || !self.is_busy[slot - 1]);
        let every = |slots: usize| busy().filter(move |slot| (self.origin + slot).is_multiple_of(slots));
        let mut marks: Vec<(f64, ClockTime)> = Vec::new();
        for slot in resumptions.chain(every(SLOTS_AN_HOUR)).chain(every(SLOTS_AN_HOUR / 2)) {
            let share = self.edges[slot];
            if marks.iter().all(|(other, _)| (share - other).abs() >= MIN_MARK_SPACING) {
                marks.push((share, ClockTime::from_minutes(((self.origin + slot) * SLOT_MINUTES) as i32)));
            }
        }
        marks
    }
}

/// A pause of any length is as wide as one busy slot.
fn edges(is_busy: &[bool]) -> Vec<f64> {
    let mut width = 0.0;
    let mut edges = vec![width];
    for run in is_busy.chunk_by(PartialEq::eq) {
        for &busy in run {
            width += if busy { 1.0 } else { 1.0 / run.len() as f64 };
            edges.push(width);
        }
    }
    edges.into_iter().map(|edge| edge / width).collect()
}
