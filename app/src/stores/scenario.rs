//! The open scenario. Every edit is saved, and never over another tab's work.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use shuttleplan_model::api::{Problem, SaveScenario, StoredScenario};
use shuttleplan_model::{Fault, FieldPath, InputError, Money, RouteKey, Scenario, ScenarioId};

use super::history::{History, Version};
use super::messages::{Messages, causes};
use super::writes::{Subject, WriteQueue};
use crate::api::{self, Refusal, Reply};
use crate::browser::sleep;

/// Edits that follow each other within this time are saved together.
const SAVE_DELAY: Duration = Duration::from_millis(200);

#[derive(Clone, Copy)]
pub(crate) struct ScenarioStore {
    /// `None` until a scenario is open.
    pub id: Memo<Option<ScenarioId>>,
    pub current: ReadSignal<Arc<Scenario>>,
    pub faults: Memo<Vec<Fault>>,
    /// Whether someone else has saved or deleted the scenario since this tab loaded it.
    pub has_conflict: RwSignal<bool>,
    open_id: RwSignal<Option<ScenarioId>>,
    set_current: WriteSignal<Arc<Scenario>>,
    saved: StoredValue<Saved>,
    writes: WriteQueue,
    history: History,
    messages: Messages,
}

/// What the server is known to hold.
#[derive(Default)]
struct Saved {
    revision: u32,
    scenario: Arc<Scenario>,
    /// Versions that were sent since then with no reply. The server may hold one of them.
    unconfirmed: Vec<Arc<Scenario>>,
}

impl ScenarioStore {
    pub(super) fn new(writes: WriteQueue, history: History, messages: Messages) -> ScenarioStore {
        let open_id = RwSignal::new(None::<ScenarioId>);
        let (current, set_current) = signal(Arc::<Scenario>::default());
        let faults = Memo::new(move |_| current.read().validate().err().map(|error| error.faults).unwrap_or_default());
        ScenarioStore {
            id: Memo::new(move |_| open_id.get()),
            current,
            faults,
            has_conflict: RwSignal::new(false),
            open_id,
            set_current,
            saved: StoredValue::default(),
            writes,
            history,
            messages,
        }
    }

    pub(crate) fn is_open(self) -> bool {
        self.id.read().is_some()
    }

    /// A copy to put in a request.
    pub(crate) fn copy(self) -> Scenario {
        Scenario::clone(&self.current.read_untracked())
    }

    pub(crate) fn money(self, amount: Money, decimals: usize) -> String {
        self.current.read().money(amount, decimals)
    }

    pub(crate) fn has_teams(self) -> bool {
        self.current.read().schedule.teams.len() > 1
    }

    /// The team is named only where there are several.
    pub(crate) fn route_name(self, route: &RouteKey) -> String {
        if self.has_teams() { format!("{}, team {}", route.vehicle, route.team) } else { route.vehicle.to_string() }
    }

    /// The cause of the first fault in a field, or in anything inside it.
    pub(crate) fn fault_within(self, path: &FieldPath) -> Option<String> {
        self.faults.read().iter().find(|fault| fault.place.is_within(path)).map(|fault| fault.cause.clone())
    }

    /// An edit that the model refuses is shown as a problem.
    pub(crate) fn edit(self, change: impl FnOnce(&mut Scenario)) {
        if let Err(error) = self.edit_copy(|scenario| scenario.edit(change)) {
            self.messages.refuse(&error);
        }
    }

    /// For an edit that may itself fail. Its refusal is shown as a problem, and it then changes nothing.
    pub(crate) fn edit_or_refuse(self, change: impl FnOnce(&mut Scenario) -> Result<(), InputError>) {
        if let Err(cause) = self.try_edit(change) {
            self.messages.problem.set(Some(Problem::new(cause)));
        }
    }

    /// For an edit whose refusal is shown beside its control. A refused edit changes nothing.
    pub(crate) fn try_edit(self, change: impl FnOnce(&mut Scenario) -> Result<(), InputError>) -> Result<(), String> {
        let mut outcome = Ok(());
        let checked_change = |scenario: &mut Scenario| {
            scenario.edit(|scenario| outcome = change(scenario))?;
            outcome
        };
        self.edit_copy(checked_change).map_err(|error| causes(&error))
    }

    /// Takes a change that the server made to `sent`, unless that would undo what was typed meanwhile.
    pub(crate) fn replace(self, sent: &Arc<Scenario>, changed: Scenario) -> Reply<()> {
        if !self.is_still(sent) {
            return Err(Refusal::new("the scenario was edited meanwhile, so nothing was changed; try again"));
        }
        self.commit(changed);
        Ok(())
    }

    pub(crate) fn is_still(self, version: &Arc<Scenario>) -> bool {
        Arc::ptr_eq(version, &self.current.read_untracked())
    }

    fn edit_copy(self, change: impl FnOnce(&mut Scenario) -> Result<(), InputError>) -> Result<(), InputError> {
        let mut edited = self.copy();
        change(&mut edited)?;
        self.commit(edited);
        Ok(())
    }

    fn commit(self, edited: Scenario) {
        let before = self.current.get_untracked();
        if edited != *before {
            self.history.remember(Version::Scenario(before));
            self.put(Arc::new(edited));
        }
    }

    /// Shows a version and saves it.
    pub(super) fn put(self, scenario: Arc<Scenario>) {
        self.set_current.set(scenario);
        self.writes.push(Subject::Scenario, move || self.save());
    }

    pub(super) fn open(self, id: ScenarioId, revision: u32, scenario: Scenario) {
        let scenario = Arc::new(scenario);
        self.saved.set_value(Saved { revision, scenario: scenario.clone(), unconfirmed: Vec::new() });
        self.has_conflict.set(false);
        self.set_current.set(scenario);
        self.open_id.set(Some(id));
    }

    pub(super) fn unsaved(self) -> Option<SaveScenario> {
        let saved = self.saved.read_value();
        let is_saved = self.is_still(&saved.scenario) && saved.unconfirmed.is_empty();
        (!is_saved).then(|| SaveScenario { revision: saved.revision, scenario: self.copy() })
    }

    /// Takes up edits that an earlier load of the page did not get to save.
    pub(super) fn resume(self, unsaved: SaveScenario) {
        if unsaved.scenario != **self.current.read_untracked() {
            self.saved.write_value().revision = unsaved.revision;
            self.commit(unsaved.scenario);
        }
    }

    async fn save(self) -> Reply<()> {
        sleep(SAVE_DELAY).await;
        let Some(id) = self.id.get_untracked().filter(|_| !self.has_conflict.get_untracked()) else { return Ok(()) };
        let path = format!("/scenarios/{id}");
        while let Some(request) = self.unsaved() {
            let sent = self.current.get_untracked();
            match api::put(&path, &request).await {
                Ok(revision) => self.saved.set_value(Saved { revision, scenario: sent, unconfirmed: Vec::new() }),
                Err(refusal) if refusal.is_conflict() => {
                    if !self.confirm_earlier_save(&path).await? {
                        self.has_conflict.set(true);
                        break;
                    }
                }
                Err(refusal) => {
                    self.note_unconfirmed(sent);
                    return Err(refusal);
                }
            }
        }
        Ok(())
    }

    fn note_unconfirmed(self, sent: Arc<Scenario>) {
        let mut saved = self.saved.write_value();
        if saved.unconfirmed.last().is_none_or(|last| !Arc::ptr_eq(last, &sent)) {
            saved.unconfirmed.push(sent);
        }
    }

    /// Whether the newer revision on the server is one of this tab's own saves, whose reply was lost.
    async fn confirm_earlier_save(self, path: &str) -> Reply<bool> {
        let stored: StoredScenario = match api::get(path).await {
            Err(refusal) if refusal.is_conflict() => return Ok(false),
            reply => reply?,
        };
        let own = self.saved.read_value().unconfirmed.iter().find(|sent| ***sent == stored.scenario).cloned();
        let Some(scenario) = own else { return Ok(false) };
        self.saved.set_value(Saved { revision: stored.revision, scenario, unconfirmed: Vec::new() });
        Ok(true)
    }
}
