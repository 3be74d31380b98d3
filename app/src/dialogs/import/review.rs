//! The planner's review of where a list's addresses were found.

use std::cmp::Reverse;
use std::collections::HashMap;

use leptos::prelude::*;
use shuttleplan_model::api::{AddressLookup, AddressMatch, ListedAddress};
use shuttleplan_model::{Address, AddressCorrection, Point};

use super::draft::{Draft, Stage};

/// In the order of the review.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Status {
    NotFound,
    Doubtful,
    Corrected,
    Found,
}

impl Status {
    pub(super) fn needs_review(self) -> bool {
        self < Status::Corrected
    }
}

/// Where one of the list's addresses stands, with the planner's corrections.
#[derive(Clone, PartialEq)]
pub(super) struct Placement {
    pub status: Status,
    pub found: Option<AddressMatch>,
}

impl Placement {
    fn of(lookup: Option<&AddressLookup>) -> Placement {
        let status = match lookup {
            Some(lookup) if lookup.is_corrected => Status::Corrected,
            Some(lookup) if lookup.found.is_some() && lookup.is_doubtful => Status::Doubtful,
            Some(lookup) if lookup.found.is_some() => Status::Found,
            _ => Status::NotFound,
        };
        Placement { status, found: lookup.and_then(|lookup| lookup.found.clone()) }
    }

    fn corrected(point: Point) -> Placement {
        let found = AddressMatch { point, matched: "Placed by hand".to_owned(), within_metres: 0 };
        Placement { status: Status::Corrected, found: Some(found) }
    }
}

/// An address is known by its index in the roster's `addresses`.
#[derive(Clone, Copy)]
pub(super) struct Review {
    pub placements: Memo<Vec<Placement>>,
    /// The worst first. A correction leaves it as it is, so that rows don't move under the pointer.
    pub order: Memo<Vec<usize>>,
    /// `None` in the other stages.
    pub chosen: Memo<Option<usize>>,
    /// The places on offer for the chosen address.
    pub candidates: Memo<Vec<AddressMatch>>,
    picked: RwSignal<Option<usize>>,
    /// What a search for the chosen address has found, in place of its own candidates.
    searched: RwSignal<Option<Vec<AddressMatch>>>,
    draft: Draft,
}

impl Review {
    pub(super) fn new(draft: Draft) -> Review {
        let picked = RwSignal::new(None::<usize>);
        let searched = RwSignal::new(None::<Vec<AddressMatch>>);
        let placements = Memo::new(move |_| placements(draft));
        let order: Memo<Vec<usize>> =
            Memo::new(move |_| draft.roster.get().map(|roster| worst_first(&roster.addresses)).unwrap_or_default());
        let chosen = Memo::new(move |_| {
            let still_listed = picked.get().filter(|&index| index < order.read().len());
            still_listed.or(order.read().first().copied()).filter(|_| draft.stage.get() == Stage::Addresses)
        });
        let own_candidates = move || {
            let lookup = draft.roster.get()?.addresses.get(chosen.get()?)?.lookup.clone()?;
            Some(lookup.found.into_iter().filter(|_| !lookup.is_corrected).chain(lookup.candidates).collect())
        };
        let candidates =
            Memo::new(move |_| chosen.get().and(searched.get()).or_else(own_candidates).unwrap_or_default());
        Review { placements, order, chosen, candidates, picked, searched, draft }
    }

    pub(super) fn listed(self, index: usize) -> Option<ListedAddress> {
        self.draft.roster.get()?.addresses.get(index).cloned()
    }

    pub(super) fn placement(self, index: usize) -> Option<Placement> {
        self.placements.read().get(index).cloned()
    }

    pub(super) fn choose(self, index: usize) {
        self.searched.set(None);
        self.picked.set(Some(index));
    }

    /// The next after the chosen one that still needs review, going round to the first.
    pub(super) fn next_to_review(self) -> Option<usize> {
        let order = self.order.read();
        let placements = self.placements.read();
        let chosen = self.chosen.get()?;
        let position = order.iter().position(|&index| index == chosen)?;
        let mut others = order[position + 1..].iter().chain(&order[..position]).copied();
        others.find(|&index| placements.get(index).is_some_and(|placement| placement.status.needs_review()))
    }

    pub(super) fn offer(self, index: usize, matches: Vec<AddressMatch>) {
        if self.chosen.try_get_untracked() == Some(Some(index)) {
            self.searched.set(Some(matches));
        }
    }

    /// Puts the chosen address there, for every row that has it.
    pub(super) fn correct(self, point: Point) {
        let Some(address) = self.take_correction() else { return };
        self.draft.corrections.write().push(AddressCorrection { address, point });
    }

    pub(super) fn undo_correction(self) {
        self.take_correction();
        // The last reading may have been made with it.
        self.draft.read_again();
    }

    /// Removes any correction of the chosen address, and returns that address.
    fn take_correction(self) -> Option<Address> {
        let index = self.chosen.get_untracked()?;
        let listed = untrack(|| self.listed(index))?;
        self.picked.set(Some(index));
        // The server also applies a correction to other spellings of its address, and then reports its point.
        let applied = listed.lookup.filter(|lookup| lookup.is_corrected).and_then(|lookup| lookup.found);
        let is_own = |correction: &AddressCorrection| {
            correction.address == listed.address
                || applied.as_ref().is_some_and(|found| found.point == correction.point)
        };
        let mut corrections = self.draft.corrections.write();
        let exact = corrections.iter().position(|correction| correction.address == listed.address);
        if let Some(position) = exact.or_else(|| corrections.iter().position(is_own)) {
            corrections.remove(position);
        }
        Some(listed.address)
    }
}

fn placements(draft: Draft) -> Vec<Placement> {
    let Some(roster) = draft.roster.get() else { return Vec::new() };
    let corrections = draft.corrections.read();
    let corrected: HashMap<&Address, Point> = corrections.iter().map(|one| (&one.address, one.point)).collect();
    let place = |listed: &ListedAddress| match corrected.get(&listed.address) {
        Some(&point) => Placement::corrected(point),
        None => Placement::of(listed.lookup.as_ref()),
    };
    roster.addresses.iter().map(place).collect()
}

fn worst_first(addresses: &[ListedAddress]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..addresses.len()).collect();
    order.sort_by_cached_key(|&index| {
        let Placement { status, found } = Placement::of(addresses[index].lookup.as_ref());
        (status, Reverse(found.map(|found| found.within_metres)))
    });
    order
}
