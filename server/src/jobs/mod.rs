//! Background solves. They run one at a time, because each uses every core.

mod job;
mod queue;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use shuttleplan_model::api::{JobStatus, SolveRequest};
use tokio::sync::{Notify, watch};

use self::job::Job;
pub(crate) use self::job::View;
use self::queue::FairQueue;
use crate::failure::{Failure, Result};
use crate::store::{Store, new_id};
use crate::work::{Client, Commission, Stop, World, blocking, bug};

const MOST_QUEUED: usize = 64;
const MOST_QUEUED_FOR_ONE_CLIENT: usize = 8;

pub(crate) struct Jobs {
    store: Store,
    state: Mutex<State>,
    arrival: Notify,
    /// Keeps the limits exact while a job is being stored.
    admission: tokio::sync::Mutex<()>,
}

#[derive(Default)]
struct State {
    queue: FairQueue<(Arc<Job>, Commission)>,
    /// Waiting or running.
    live: HashMap<String, Arc<Job>>,
}

impl Jobs {
    pub(crate) fn start(world: Arc<World>, store: Store) -> Arc<Jobs> {
        let jobs =
            Arc::new(Jobs { store, state: Mutex::default(), arrival: Notify::new(), admission: Default::default() });
        tokio::spawn(jobs.clone().work(world));
        jobs
    }

    pub(crate) async fn submit(&self, client: String, request: SolveRequest) -> Result<JobStatus> {
        let SolveRequest { scenario, options, from, sweep, save_to } = request;
        let commission = Commission { scenario, options, from, sweep };
        let commission = blocking(move || commission.validate().map(|()| commission)).await?;
        let _turn = self.admission.lock().await;
        self.check_room(&client)?;
        let status = JobStatus { id: new_id(), ..JobStatus::default() };
        self.store.create_job(status.clone(), save_to.clone()).await?;
        let job = Arc::new(Job {
            view: watch::Sender::new(View { status: status.clone(), plan: None }),
            stop: Stop::default(),
            store: self.store.clone(),
            scenario: save_to,
            plan_name: if commission.from.is_some() { "Re-plan" } else { "Plan" },
        });
        let mut state = self.state();
        state.live.insert(status.id.clone(), job.clone());
        state.queue.push(client, (job, commission));
        self.arrival.notify_one();
        Ok(status)
    }

    /// The job as it is now and as it changes. For one that is over, nothing more comes.
    pub(crate) async fn watch(&self, id: String) -> Result<watch::Receiver<View>> {
        if let Some(job) = self.state().live.get(&id) {
            return Ok(job.view.subscribe());
        }
        Ok(watch::channel(View { status: self.store.job(id).await?, plan: None }).1)
    }

    pub(crate) async fn stop(&self, id: &str) {
        self.state().live.get(id).into_iter().for_each(|job| job.stop.order());
        let waiting = self.state().queue.remove(|(job, _)| job.view.borrow().status.id == id);
        if let Some((job, _)) = waiting {
            self.finish(&job, Ok(())).await;
        }
    }

    /// Stops every job, and waits until each has stored its best plan.
    pub(crate) async fn wind_down(&self) {
        let live: Vec<(String, watch::Receiver<View>)> =
            self.state().live.iter().map(|(id, job)| (id.clone(), job.view.subscribe())).collect();
        for (id, _) in &live {
            self.stop(id).await;
        }
        for (_, mut view) in live {
            drop(view.wait_for(|view| view.status.state.is_over()).await);
        }
    }

    async fn work(self: Arc<Self>, world: Arc<World>) {
        loop {
            let next = self.state().queue.pop();
            let Some((job, commission)) = next else {
                self.arrival.notified().await;
                continue;
            };
            job.measuring(0.0);
            // In a task of its own, so that even a panic ends only this job.
            let (world, running) = (world.clone(), job.clone());
            let task = tokio::spawn(async move { world.carry_out(commission, &running.stop, &*running).await });
            self.finish(&job, task.await.unwrap_or_else(|_| Err(bug("the job ended abruptly")))).await;
        }
    }

    async fn finish(&self, job: &Job, result: Result<()>) {
        job.end(result).await;
        self.state().live.remove(&job.status().id);
    }

    fn check_room(&self, client: &str) -> Result<()> {
        let state = self.state();
        if state.queue.len() >= MOST_QUEUED {
            Err(Failure::Busy(format!("{MOST_QUEUED} jobs are already waiting; try again when some have finished")))
        } else if state.queue.waiting_for(client) >= MOST_QUEUED_FOR_ONE_CLIENT {
            Err(Failure::Busy(format!(
                "you already have {MOST_QUEUED_FOR_ONE_CLIENT} jobs waiting; stop one, or let it finish"
            )))
        } else {
            Ok(())
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
