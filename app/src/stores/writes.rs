//! The one queue for everything that the page saves. It sends one write at a time, and retries those that fail.

use std::collections::VecDeque;
use std::pin::Pin;
use std::rc::Rc;
use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::api::{Refusal, Reply};
use crate::browser::sleep;

const RETRY_PAUSE: Duration = Duration::from_secs(2);
const POLL: Duration = Duration::from_millis(30);

/// What a write saves. A write sends whatever is unsaved when its turn comes, so one for each subject is enough.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Subject {
    Scenario,
    Plans,
}

#[derive(Clone, PartialEq)]
pub(crate) enum SaveState {
    Saved,
    Saving,
    /// A write failed for this reason, and will be tried again.
    Retrying(String),
}

type Attempt = Pin<Box<dyn Future<Output = Reply<()>>>>;

#[derive(Clone)]
struct Write {
    subject: Subject,
    send: Rc<dyn Fn() -> Attempt>,
}

#[derive(Clone, Copy)]
pub(crate) struct WriteQueue {
    waiting: StoredValue<VecDeque<Write>, LocalStorage>,
    state: RwSignal<SaveState>,
}

impl WriteQueue {
    pub(super) fn new() -> WriteQueue {
        WriteQueue { waiting: StoredValue::new_local(VecDeque::new()), state: RwSignal::new(SaveState::Saved) }
    }

    pub(crate) fn state(self) -> SaveState {
        self.state.get()
    }

    pub(super) fn push<F: Future<Output = Reply<()>> + 'static>(
        self,
        subject: Subject,
        send: impl Fn() -> F + 'static,
    ) {
        self.enqueue(Write { subject, send: Rc::new(move || Box::pin(send())) });
        if self.state.get_untracked() == SaveState::Saved {
            self.state.set(SaveState::Saving);
            spawn_local(self.drain());
        }
    }

    /// Waits until everything is saved, or a write has failed.
    pub(crate) async fn flush(self) -> Reply<()> {
        loop {
            match self.state.get_untracked() {
                SaveState::Saved => return Ok(()),
                SaveState::Saving => sleep(POLL).await,
                SaveState::Retrying(cause) => return Err(Refusal::new(format!("your edits are not saved: {cause}"))),
            }
        }
    }

    fn enqueue(self, write: Write) {
        let mut waiting = self.waiting.write_value();
        if waiting.iter().all(|other| other.subject != write.subject) {
            waiting.push_back(write);
        }
    }

    async fn drain(self) {
        while let Some(write) = self.next() {
            if let Err(refusal) = (write.send)().await {
                self.state.set(SaveState::Retrying(refusal.problem.message));
                // It goes to the back, so that a write which keeps failing holds up no other.
                self.enqueue(write);
                sleep(RETRY_PAUSE).await;
            }
        }
        self.state.set(SaveState::Saved);
    }

    fn next(self) -> Option<Write> {
        self.waiting.write_value().pop_front()
    }
}
