//! The server's maps and address registers, and the file that is on its way to join them.

use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use serde::de::DeserializeOwned;
use shuttleplan_model::api::{MapEntry, MapList, MapState, Problem, RegisterEntry};

use crate::api::{self, Reply, Upload};

const POLL: Duration = Duration::from_millis(500);

/// An upload that is under way.
#[derive(Clone, PartialEq)]
pub(crate) struct Sending {
    pub name: String,
    /// From 0 to 1. At 1 the server is still reading the file.
    pub progress: f64,
}

/// A map that is ready for use, or ready to be cropped.
#[derive(Clone, PartialEq)]
pub(crate) struct Available {
    pub id: String,
    pub name: String,
    /// West, south, east and north of each prepared part.
    pub areas: Vec<[f64; 4]>,
    data_date: Option<String>,
}

impl Available {
    fn of(map: &MapEntry) -> Option<Available> {
        let MapEntry { id, name, areas, data_date, state, .. } = map.clone();
        (!areas.is_empty() || state == MapState::NeedsArea).then_some(Available { id, name, areas, data_date })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct MapStore {
    /// The last list that came, which stays in use while the server can't be reached.
    pub list: Memo<MapList>,
    /// Whatever was asked of the maps is worth asking again when this changes. Progress alone does not change it.
    pub available: Memo<Vec<Available>>,
    pub registers: LocalResource<Reply<Vec<RegisterEntry>>>,
    pub sending: RwSignal<Option<Sending>>,
    /// Why the last upload or crop was refused.
    pub problem: RwSignal<Option<Problem>>,
    reply: LocalResource<Reply<MapList>>,
    upload: StoredValue<Option<Upload>, LocalStorage>,
}

impl MapStore {
    pub(super) fn new() -> MapStore {
        let reply: LocalResource<Reply<MapList>> = LocalResource::new(|| api::get("/maps"));
        let list = Memo::new(move |last: Option<&MapList>| {
            reply.get().and_then(Result::ok).or_else(|| last.cloned()).unwrap_or_default()
        });
        let available = Memo::new(move |_| list.read().maps.iter().filter_map(Available::of).collect());
        // While a map is being worked on, each reply brings the next request, across a restart of the server too.
        Effect::new(move || {
            reply.track();
            if list.read().maps.iter().any(|map| map.state.is_working()) {
                let timer = set_timeout_with_handle(move || reply.refetch(), POLL);
                on_cleanup(move || timer.iter().for_each(TimeoutHandle::clear));
            }
        });
        MapStore {
            list,
            available,
            registers: LocalResource::new(|| api::get("/registers")),
            sending: RwSignal::default(),
            problem: RwSignal::default(),
            reply,
            upload: StoredValue::new_local(None),
        }
    }

    pub(crate) fn name_of(self, id: &str) -> String {
        self.available.read().iter().find(|map| map.id == id).map(|map| map.name.clone()).unwrap_or_default()
    }

    pub(crate) fn reload(self) {
        self.reply.refetch();
    }

    /// Posts a request that starts or stops work on a map.
    pub(crate) async fn command(self, path: &str, body: &impl serde::Serialize) -> Reply<MapEntry> {
        let reply = api::post(path, body).await;
        self.reload();
        reply
    }

    pub(crate) fn upload_map(self, file: web_sys::File) {
        spawn_local(async move {
            self.send::<MapEntry>("/map-uploads", &file).await;
            self.reload();
        });
    }

    pub(crate) fn upload_register(self, file: web_sys::File) {
        spawn_local(async move {
            if self.send::<RegisterEntry>("/registers", &file).await.is_some() {
                self.registers.refetch();
            }
        });
    }

    pub(crate) fn cancel_upload(self) {
        if let Some(upload) = self.upload.get_value() {
            upload.cancel();
        }
    }

    async fn send<T: DeserializeOwned>(self, path: &str, file: &web_sys::File) -> Option<T> {
        if self.sending.read_untracked().is_some() {
            self.problem.set(Some(Problem::new("wait for the file that is being sent, or cancel it")));
            return None;
        }
        let name = file.name();
        let path = format!("{path}?name={}", api::escaped(&name));
        let show_progress = move |progress: f64| self.sending.set(Some(Sending { name: name.clone(), progress }));
        show_progress(0.0);
        self.problem.set(None);
        let reply = match Upload::start(&path, file, show_progress) {
            Ok(upload) => {
                self.upload.set_value(Some(upload.clone()));
                upload.reply().await
            }
            Err(refusal) => Err(refusal),
        };
        self.upload.set_value(None);
        self.sending.set(None);
        reply.unwrap_or_else(|refusal| {
            self.problem.set(Some(refusal.problem));
            None
        })
    }
}
