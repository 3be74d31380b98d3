//! Queues jobs, runs them one at a time, and makes sure that each reaches a final state.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use shuttleplan_model::api::{JobStatus, SolveRequest};
use shuttleplan_model::{InputError, JobId, ScenarioId, SolveOptions};
use tokio::sync::{Notify, watch};
use tokio_util::sync::CancellationToken;

use super::job::{Job, JobSnapshot};
use super::queue::FairQueue;
use crate::blocking::{blocking, to_completion};
use crate::failure::{Failure, Result};
use crate::store::Store;
use crate::work::{Engine, SolveListener, SolveTask};

const MAX_QUEUED: usize = 64;
const MAX_QUEUED_FOR_ONE_CLIENT: usize = 8;

/// No request may hold the only worker for ever. The command line has neither limit.
const MAX_ITERATIONS: u64 = 1_000_000_000;
/// For each of a job's searches: the longest that can be asked for, and ten minutes to measure and draw.
const SEARCH_TIME_LIMIT: Duration = Duration::from_secs(SolveOptions::MAX_SECONDS as u64 + 600);

const STORE_RETRY_INTERVAL: Duration = Duration::from_secs(1);

pub(crate) struct Scheduler {
    store: Store,
    state: Mutex<State>,
    job_queued: Notify,
    /// Keeps the limits on the queue exact while a job is being stored.
    enqueueing: tokio::sync::Mutex<()>,
}

#[derive(Default)]
struct State {
    queue: FairQueue<(Arc<Job>, SolveTask)>,
    /// The jobs whose state in the store is out of date: waiting, running, or ended but not yet stored as that.
    live: HashMap<JobId, Arc<Job>>,
}

impl Scheduler {
    pub(crate) fn start(engine: Arc<Engine>, store: Store) -> Arc<Scheduler> {
        let enqueueing = tokio::sync::Mutex::default();
        let scheduler = Arc::new(Scheduler { store, state: Mutex::default(), job_queued: Notify::new(), enqueueing });
        tokio::spawn(scheduler.clone().run_worker(engine));
        scheduler
    }

    /// The queue is shared fairly among clients, who are told apart by `client`.
    pub(crate) async fn submit(self: &Arc<Self>, client: String, request: SolveRequest) -> Result<JobStatus> {
        let SolveRequest { scenario, options, from, sweep, what_if, save_to } = request;
        if options.iterations > Some(MAX_ITERATIONS) {
            return Err(InputError::out_of_range("iterations", format!("must be at most {MAX_ITERATIONS}")).into());
        }
        let task = blocking(move || {
            let trials = what_if.map(|what_if| what_if.trials(&scenario)).transpose()?.unwrap_or_default();
            let task = SolveTask { scenario, options, from, sweep, trials };
            task.validate()?;
            Ok(task)
        })
        .await?;
        // If the client went away between storing and queueing, the job would never end.
        to_completion(self.clone().enqueue(client, task, save_to)).await
    }

    pub(crate) async fn status(&self, id: JobId) -> Result<JobStatus> {
        let snapshot = self.watch(id).await?;
        Ok(snapshot.borrow().status.clone())
    }

    /// The job as it is now and as it changes. For one that is over, nothing more comes.
    pub(crate) async fn watch(&self, id: JobId) -> Result<watch::Receiver<JobSnapshot>> {
        if let Some(job) = self.state().live.get(&id) {
            return Ok(job.watch());
        }
        let status = self.store.job(id).await?;
        let (_, snapshot) = watch::channel(JobSnapshot { status, plan: None });
        Ok(snapshot)
    }

    /// A running job ends once it has stored its best plan; a waiting one has ended when this returns.
    pub(crate) async fn stop(self: &Arc<Self>, id: &JobId) -> Result<()> {
        if let Some(job) = self.state().live.get(id) {
            job.cancellation.cancel();
        }
        let Some((waiting, _)) = self.state().queue.remove(|(job, _)| job.id == *id) else { return Ok(()) };
        // If the client went away now, the job would be neither queued nor ended.
        let scheduler = self.clone();
        to_completion(async move {
            scheduler.finish(waiting, Ok(())).await;
            Ok(())
        })
        .await
    }

    /// Stops every job, and waits until each has stored its best plan.
    pub(crate) async fn shut_down(&self) {
        let live: Vec<Arc<Job>> = self.state().live.values().cloned().collect();
        for job in &live {
            job.cancellation.cancel();
        }
        // The worker ends the waiting ones too, as it comes to them.
        for job in live {
            let _ = job.watch().wait_for(|snapshot| snapshot.status.state.is_over()).await;
        }
    }

    async fn enqueue(
        self: Arc<Self>,
        client: String,
        task: SolveTask,
        save_to: Option<ScenarioId>,
    ) -> Result<JobStatus> {
        let _guard = self.enqueueing.lock().await;
        self.check_capacity(&client)?;
        let job = Arc::new(Job::create(self.store.clone(), save_to, &task).await?);
        let status = job.status();
        let mut state = self.state();
        state.live.insert(job.id.clone(), job.clone());
        state.queue.push(client, (job, task));
        self.job_queued.notify_one();
        Ok(status)
    }

    fn check_capacity(&self, client: &str) -> Result<()> {
        let state = self.state();
        if state.queue.len() >= MAX_QUEUED {
            let advice = "try again when some have finished";
            return Err(Failure::Busy(format!("{MAX_QUEUED} jobs are already waiting; {advice}")));
        }
        if state.queue.waiting_for(client) >= MAX_QUEUED_FOR_ONE_CLIENT {
            let advice = "stop one, or let it finish";
            return Err(Failure::Busy(format!("you already have {MAX_QUEUED_FOR_ONE_CLIENT} jobs waiting; {advice}")));
        }
        Ok(())
    }

    async fn run_worker(self: Arc<Self>, engine: Arc<Engine>) {
        loop {
            let next = self.state().queue.pop();
            match next {
                Some((job, task)) => {
                    // In a task of its own, so that even a panic ends only this job.
                    let result = to_completion(run(engine.clone(), job.clone(), task)).await;
                    self.finish(job, result).await;
                }
                None => self.job_queued.notified().await,
            }
        }
    }

    async fn finish(self: &Arc<Self>, job: Arc<Job>, result: Result<()>) {
        match job.end(result).await {
            Ok(()) => self.forget(&job),
            Err(failure) => {
                tracing::error!("The end of job {} could not be stored yet: {failure}", job.id);
                tokio::spawn(self.clone().retry_storing_end(job));
            }
        }
    }

    /// Until this succeeds the job stays among the live ones, so that clients are told its true state.
    async fn retry_storing_end(self: Arc<Self>, job: Arc<Job>) {
        loop {
            tokio::time::sleep(STORE_RETRY_INTERVAL).await;
            if self.store.save_job(job.status()).await.is_ok() {
                return self.forget(&job);
            }
        }
    }

    fn forget(&self, job: &Job) {
        self.state().live.remove(&job.id);
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

async fn run(engine: Arc<Engine>, job: Arc<Job>, task: SolveTask) -> Result<()> {
    job.measuring(0.0);
    let time_limit = SEARCH_TIME_LIMIT * task.searches();
    let solve = engine.solve(task, &job.cancellation, &*job);
    cancel_after(time_limit, &job.cancellation, solve).await
}

/// Unlike a timeout, it goes on waiting for the cancelled work, which then hands over what it has.
async fn cancel_after<T>(time_limit: Duration, cancellation: &CancellationToken, work: impl Future<Output = T>) -> T {
    let mut work = std::pin::pin!(work);
    if let Ok(result) = tokio::time::timeout(time_limit, &mut work).await {
        return result;
    }
    cancellation.cancel();
    work.await
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn work_past_its_time_is_cancelled_and_still_gives_its_result() {
        let cancellation = CancellationToken::new();
        assert_eq!(cancel_after(SEARCH_TIME_LIMIT, &cancellation, async { "done" }).await, "done");
        assert!(!cancellation.is_cancelled());

        let endless = async {
            cancellation.cancelled().await;
            "best so far"
        };
        assert_eq!(cancel_after(Duration::from_millis(1), &cancellation, endless).await, "best so far");
    }
}
