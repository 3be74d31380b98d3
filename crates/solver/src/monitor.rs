//! What a search's threads share: the clock, the order to stop, the count of iterations and the best solution.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use rand::SeedableRng;
use shuttleplan_model::{Method, SolveOptions};

use crate::instance::Instance;
use crate::observer::Observer;
use crate::random::Random;
use crate::result::SearchResult;
use crate::score::Score;

const REPORT_INTERVAL: Duration = Duration::from_millis(100);

pub(crate) struct Monitor<'a> {
    pub options: &'a SolveOptions,
    pub threads: usize,
    instance: &'a Instance<'a>,
    observer: &'a dyn Observer,
    started: Instant,
    iterations: AtomicU64,
    progress: Mutex<Progress>,
}

struct Progress {
    best_score: Score,
    seconds_to_best: f64,
    /// The best solution, until the observer has been given it.
    unreported: Option<SearchResult>,
    last_report: Option<Instant>,
    share_done: f64,
}

impl<'a> Monitor<'a> {
    pub(crate) fn new(
        instance: &'a Instance,
        options: &'a SolveOptions,
        observer: &'a dyn Observer,
        started: Instant,
    ) -> Self {
        let threads = options.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
        let progress = Mutex::new(Progress {
            best_score: Score::WORST,
            seconds_to_best: 0.0,
            unreported: None,
            last_report: None,
            share_done: 0.0,
        });
        Monitor { options, threads, instance, observer, started, iterations: AtomicU64::new(0), progress }
    }

    /// Runs a first search with limits of its own, and takes over its iterations and its best solution.
    #[cfg(feature = "highs")]
    pub(crate) fn run_first_search(
        &self,
        seconds: Option<f64>,
        iterations: Option<u64>,
        search: fn(&Instance, &Monitor) -> SearchResult,
    ) -> SearchResult {
        /// Passes on only the order to stop: the first search's progress is not the whole solve's.
        struct StopOnly<'a>(&'a dyn Observer);

        impl Observer for StopOnly<'_> {
            fn should_stop(&self) -> bool {
                self.0.should_stop()
            }
        }

        let options = SolveOptions { seconds, iterations, ..self.options.clone() };
        let observer = StopOnly(self.observer);
        let inner = Monitor::new(self.instance, &options, &observer, self.started);
        let best = search(self.instance, &inner);
        let method = inner.method();
        self.count_iterations(method.iterations);
        self.record_solution(best.score, || best.clone());
        self.progress().seconds_to_best = method.seconds_to_best;
        best
    }

    /// Each stream is fixed by the seed, and overlaps no other.
    pub(crate) fn random(&self, stream: usize) -> Random {
        let mut random = Random::seed_from_u64(self.options.seed);
        for _ in 0..stream {
            random.jump();
        }
        random
    }

    /// Since the solve began.
    pub(crate) fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    /// Whether the time is up, or the observer has asked for a stop.
    pub(crate) fn must_stop(&self) -> bool {
        self.observer.should_stop() || self.options.seconds.is_some_and(|limit| self.seconds() >= limit)
    }

    pub(crate) fn count_iterations(&self, iterations: u64) {
        self.iterations.fetch_add(iterations, Ordering::Relaxed);
    }

    /// Takes note of a feasible solution. `build` is only called if it is the best yet.
    pub(crate) fn record_solution(&self, score: Score, build: impl FnOnce() -> SearchResult) {
        let mut progress = self.progress();
        if score.beats(progress.best_score) {
            progress.best_score = score;
            progress.seconds_to_best = self.seconds();
            progress.unreported = Some(build());
        }
    }

    /// Gives the observer the share done and any new best plan, unless the last report was too recent.
    pub(crate) fn report_progress(&self, share_done: f64) {
        let mut progress = self.progress();
        if progress.last_report.is_some_and(|time| time.elapsed() < REPORT_INTERVAL) {
            return;
        }
        progress.share_done = progress.share_done.max(share_done.min(1.0));
        self.observer.progressed(progress.share_done);
        if let Some(best) = progress.unreported.take() {
            self.observer.improved(best.to_plan(self.instance));
        }
        progress.last_report = Some(Instant::now());
    }

    pub(crate) fn method(&self) -> Method {
        let rounded_to_milliseconds = |seconds: f64| (seconds * 1000.0).round() / 1000.0;
        Method {
            algorithm: self.options.algorithm.to_string(),
            seed: self.options.seed,
            threads: self.threads,
            iterations: self.iterations.load(Ordering::Relaxed),
            seconds: rounded_to_milliseconds(self.seconds()),
            seconds_to_best: rounded_to_milliseconds(self.progress().seconds_to_best),
        }
    }

    fn progress(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
