//! A route as its two trips.

use crate::demand::Visit;

/// The indices of a route's trips, in every pair of figures that has one for each.
pub(crate) const OUTWARD: usize = 0;
pub(crate) const HOMEWARD: usize = 1;

/// Both trips visit the same demands, and both are listed from the workplace outward.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Trips {
    outward: Vec<Visit>,
    /// `None` when the trip home mirrors the trip to work.
    homeward: Option<Vec<Visit>>,
}

impl Trips {
    /// Those of a vehicle that has no route.
    pub(crate) const NONE: &Trips = &Trips::mirrored(Vec::new());

    pub(crate) const fn mirrored(visits: Vec<Visit>) -> Trips {
        Trips { outward: visits, homeward: None }
    }

    pub(crate) fn new(outward: Vec<Visit>, homeward: Vec<Visit>) -> Trips {
        let homeward = (homeward != outward).then_some(homeward);
        Trips { outward, homeward }
    }

    pub(crate) fn outward(&self) -> &[Visit] {
        &self.outward
    }

    pub(crate) fn homeward(&self) -> &[Visit] {
        self.homeward.as_ref().unwrap_or(&self.outward)
    }

    /// The visits of the trip `OUTWARD` or `HOMEWARD`.
    pub(crate) fn visits(&self, trip: usize) -> &[Visit] {
        if trip == OUTWARD { self.outward() } else { self.homeward() }
    }

    pub(crate) fn is_mirrored(&self) -> bool {
        self.homeward.is_none()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.outward.is_empty()
    }

    pub(crate) fn without(&self, demand: u32) -> Trips {
        let others = |visits: &[Visit]| visits.iter().copied().filter(|visit| visit.demand != demand).collect();
        Trips::new(others(self.outward()), others(self.homeward()))
    }
}
