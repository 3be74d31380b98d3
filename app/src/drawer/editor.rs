//! What the drawer remembers while it is drawn anew after each edit.

use leptos::prelude::*;
use shuttleplan_model::{GroupId, PlanEdit};

use crate::browser::focus_soon;
use crate::stores::{JobStore, ViewStore};

#[derive(Clone, Copy)]
pub(super) struct RouteEditor {
    /// The group whose tools are showing.
    pub opened: RwSignal<Option<GroupId>>,
    /// The `data-control` of the control that made the last edit.
    last_control: StoredValue<Option<&'static str>>,
    jobs: JobStore,
}

impl RouteEditor {
    pub(super) fn provide() -> RouteEditor {
        let ui: ViewStore = expect_context();
        let editor =
            RouteEditor { opened: RwSignal::default(), last_control: StoredValue::default(), jobs: expect_context() };
        Effect::new(move || {
            ui.chosen_route.track();
            editor.forget_focus();
        });
        provide_context(editor);
        editor
    }

    pub(super) fn apply(self, control: &'static str, edit: PlanEdit) {
        self.last_control.set_value(Some(control));
        self.jobs.edit_plan_if_allowed(edit);
    }

    /// Gives the keyboard back to the control that made the last edit.
    pub(super) fn restore_focus(self) {
        if let Some(control) = self.last_control.get_value() {
            focus_soon(format!(".drawer [data-control='{control}'] :is(button, select):enabled"));
        }
    }

    pub(super) fn forget_focus(self) {
        self.last_control.set_value(None);
    }
}
