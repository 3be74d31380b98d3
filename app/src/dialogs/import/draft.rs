//! An import that is under way: the file, what the planner has decided, and how the server reads it then.

use std::sync::Arc;

use leptos::prelude::*;
use shuttleplan_model::api::{ImportOptions, Problem, Roster};
use shuttleplan_model::{AddressCorrection, Point};
use web_sys::{Blob, FormData};

use crate::api::{self, Refusal, Reply};
use crate::browser;
use crate::stores::{MapStore, ScenarioStore, Session, ViewStore};
use crate::widgets::problem_of;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Stage {
    List,
    Site,
    Addresses,
}

/// What a list is brought in as.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    NewScenario,
    Staff,
    BusStops,
    Routes,
}

#[derive(Clone, Copy)]
pub(super) struct Draft {
    pub stage: RwSignal<Stage>,
    /// Those that this list needs.
    pub stages: Memo<Vec<Stage>>,
    pub purpose: RwSignal<Purpose>,
    /// The workplace, the town and the corrections are kept apart from these.
    pub options: RwSignal<ImportOptions>,
    pub workplace: RwSignal<Option<Point>>,
    /// Where to look for the workplace, when the list has no positions to tell.
    pub town: RwSignal<Option<Point>>,
    /// They start as the open scenario's, so that next month's list needs none of them made again.
    pub corrections: RwSignal<Vec<AddressCorrection>>,
    /// The last reading that succeeded, so that a choice which the server refuses can be taken back.
    pub roster: Memo<Option<Arc<Roster>>>,
    pub is_reading: RwSignal<bool>,
    file: StoredValue<Blob, LocalStorage>,
    reading: LocalResource<Reply<Arc<Roster>>>,
    scenarios: ScenarioStore,
}

impl Draft {
    pub(super) fn new(file: Blob) -> Draft {
        let scenarios: ScenarioStore = expect_context();
        let maps: MapStore = expect_context();
        let file = StoredValue::new_local(file);
        let options = RwSignal::new(ImportOptions::default());
        let workplace = RwSignal::new(None::<Point>);
        let corrections = RwSignal::new(scenarios.current.read_untracked().address_corrections.clone());
        let is_reading = RwSignal::new(true);
        let register_count = Memo::new(move |_| maps.registers.get().and_then(Result::ok).map_or(0, |all| all.len()));
        let reading: LocalResource<Reply<Arc<Roster>>> = LocalResource::new(move || {
            maps.available.track();
            register_count.track();
            let options = options_to_send(options, workplace, corrections);
            let file = file.get_value();
            async move {
                is_reading.try_set(true);
                let reply = read(&file, &options).await;
                is_reading.try_set(false);
                reply.map(Arc::new)
            }
        });
        let roster = Memo::new(move |last: Option<&Option<Arc<Roster>>>| {
            reading.get().and_then(Result::ok).or_else(|| last.cloned().flatten())
        });
        let stages = Memo::new(move |_| match roster.get().is_some_and(|roster| !roster.addresses.is_empty()) {
            true => vec![Stage::List, Stage::Site, Stage::Addresses],
            false => vec![Stage::List, Stage::Site],
        });
        let draft = Draft {
            stage: RwSignal::new(Stage::List),
            stages,
            purpose: RwSignal::new(Purpose::NewScenario),
            options,
            workplace,
            town: RwSignal::new(None),
            corrections,
            roster,
            is_reading,
            file,
            reading,
            scenarios,
        };
        draft.open_if_it_is_a_scenario();
        draft
    }

    pub(super) fn problem(self) -> Option<Problem> {
        problem_of(&self.reading.get())
    }

    pub(super) fn has_addresses(self) -> bool {
        self.stages.read().contains(&Stage::Addresses)
    }

    /// What the planner must do before going to a stage, or with `None`, before importing.
    pub(super) fn lack_before(self, stage: Option<Stage>) -> Option<&'static str> {
        let is_beyond = |earlier: Stage| stage.is_none_or(|stage| stage > earlier);
        let roster = self.roster.get();
        let is_readable =
            roster.as_ref().is_some_and(|roster| roster.obstacle.is_none() || !roster.addresses.is_empty());
        if is_beyond(Stage::List) && !is_readable {
            Some("The list can't be read as it is.")
        } else if is_beyond(Stage::Site) && self.workplace.read().is_none() {
            Some("Place the workplace to go on.")
        } else if is_beyond(Stage::Site) && roster.is_some_and(|roster| roster.needs_map && roster.groups.is_empty()) {
            Some("The addresses need a map of the site.")
        } else {
            None
        }
    }

    /// The best guess at where the site is.
    pub(super) fn centre(self) -> Option<Point> {
        self.workplace.get().or(self.town.get()).or_else(|| middle_place(&*self.roster.get()?))
    }

    pub(super) fn choose_purpose(self, purpose: Purpose) {
        self.purpose.set(purpose);
        if purpose != Purpose::NewScenario {
            self.workplace.set(Some(self.scenarios.current.read_untracked().workplace.point()));
        }
    }

    /// The file's name without its extension.
    pub(super) fn name(self) -> String {
        let name = browser::file_name(&self.file.read_value()).unwrap_or("Pasted list".to_owned());
        name.rsplit_once('.').map_or(name.as_str(), |(stem, _)| stem).to_owned()
    }

    pub(super) fn read_again(self) {
        self.reading.refetch();
    }

    /// Reads the list with all that has been decided, corrections too.
    pub(super) fn read_finally(self) -> impl Future<Output = Reply<Roster>> {
        let file = self.file.get_value();
        let options = untrack(|| options_to_send(self.options, self.workplace, self.corrections));
        async move { read(&file, &options).await }
    }

    /// A scenario file that is dropped here is no list, and is opened as what it is.
    fn open_if_it_is_a_scenario(self) {
        let session: Session = expect_context();
        let ui: ViewStore = expect_context();
        let is_refused = Memo::new(move |_| {
            self.roster.read().is_none()
                && self.reading.get().is_some_and(|reply| reply.is_err_and(|refusal| refusal.is_bad_input()))
        });
        Effect::new(move || {
            if is_refused.get() {
                let file = self.file.get_value();
                leptos::task::spawn_local(async move {
                    if session.open_file(&file).await.is_ok() {
                        ui.close_dialog();
                    }
                });
            }
        });
    }
}

/// The corrections are not tracked: one is shown without asking again, since looking up a long list takes a while.
fn options_to_send(
    options: RwSignal<ImportOptions>,
    workplace: RwSignal<Option<Point>>,
    corrections: RwSignal<Vec<AddressCorrection>>,
) -> ImportOptions {
    ImportOptions { workplace: workplace.get(), corrections: corrections.get_untracked(), ..options.get() }
}

async fn read(file: &Blob, options: &ImportOptions) -> Reply<Roster> {
    let fill_form = || {
        let form = FormData::new()?;
        form.append_with_str("options", &api::json(options))?;
        form.append_with_blob("file", file).map(|()| form)
    };
    let form = fill_form().map_err(|_| Refusal::new("the browser could not read the file; choose it again"))?;
    api::post_raw("/imports", form.into()).await
}

/// The place with the median latitude. Unlike a mean, it is on land, and no stray point moves it.
fn middle_place(roster: &Roster) -> Option<Point> {
    let mut points: Vec<Point> = roster.groups.iter().filter_map(|group| Some(group.stops.first()?.point())).collect();
    points.sort_by(|one, other| one.lat.total_cmp(&other.lat));
    points.get(points.len() / 2).copied()
}
