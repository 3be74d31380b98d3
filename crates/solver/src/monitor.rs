//! A search's link to the outside: its clock, the order to stop, and news of better plans.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use rand::SeedableRng;
use shuttleplan_model::SolveOptions;
use shuttleplan_model::{Method, Plan};

use crate::Random;
use crate::draft::{Draft, Score};
use crate::instance::Instance;

const NEWS_INTERVAL: Duration = Duration::from_millis(100);

/// Follows a search. It is called from the search's threads, and must return quickly.
pub trait Observer: Sync {
    /// Once this is true, the search returns its best plan so far.
    fn should_stop(&self) -> bool {
        false
    }

    /// The share of the search that is behind, from 0 to 1. It is a guess when the search stops by itself.
    fn progressed(&self, _share: f64) {}

    /// Called at most ten times a second.
    fn improved(&self, _plan: Plan) {}
}

pub struct Unobserved;

impl Observer for Unobserved {}

pub(crate) struct Monitor<'a> {
    instance: &'a Instance<'a>,
    observer: &'a dyn Observer,
    started: Instant,
    iterations: AtomicU64,
    news: Mutex<News>,
    pub options: &'a SolveOptions,
    pub threads: usize,
}

struct News {
    best: Score,
    seconds_to_best: f64,
    untold: Option<Draft>,
    last_told: Option<Instant>,
    share: f64,
}

impl<'a> Monitor<'a> {
    pub(crate) fn new(
        instance: &'a Instance,
        options: &'a SolveOptions,
        observer: &'a dyn Observer,
        started: Instant,
    ) -> Self {
        let threads = options.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
        let news =
            Mutex::new(News { best: Score::WORST, seconds_to_best: 0.0, untold: None, last_told: None, share: 0.0 });
        Monitor { instance, observer, started, iterations: AtomicU64::new(0), news, options, threads }
    }

    /// Runs a first search under a budget of its own, and takes over its count and its best plan.
    #[cfg(feature = "highs")]
    pub(crate) fn with_options(&self, options: &SolveOptions, search: impl FnOnce(&Monitor) -> Draft) -> Draft {
        /// Passes on only the order to stop: the first search's progress is not the whole one's.
        struct Muted<'a>(&'a dyn Observer);
        impl Observer for Muted<'_> {
            fn should_stop(&self) -> bool {
                self.0.should_stop()
            }
        }
        let muted = Muted(self.observer);
        let inner = Monitor::new(self.instance, options, &muted, self.started);
        let best = search(&inner);
        self.count(inner.method().iterations);
        self.offer(best.score, || best.clone());
        self.news().seconds_to_best = inner.method().seconds_to_best;
        best
    }

    pub(crate) fn random(&self, thread: usize) -> Random {
        let mut random = Random::seed_from_u64(self.options.seed);
        (0..thread).for_each(|_| random.jump());
        random
    }

    pub(crate) fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    /// Whether the time is up or the observer has had enough.
    pub(crate) fn must_stop(&self) -> bool {
        self.observer.should_stop() || self.options.seconds.is_some_and(|limit| self.seconds() >= limit)
    }

    pub(crate) fn count(&self, iterations: u64) {
        self.iterations.fetch_add(iterations, Ordering::Relaxed);
    }

    /// Takes note of a valid solution. It is only built if it is the best yet.
    pub(crate) fn offer(&self, score: Score, draft: impl FnOnce() -> Draft) {
        let mut news = self.news();
        if score.beats(news.best) {
            (news.best, news.seconds_to_best, news.untold) = (score, self.seconds(), Some(draft()));
        }
    }

    /// Passes on the progress, and the best plan if it is new and the last one is old enough.
    pub(crate) fn tell(&self, share: f64) {
        let mut news = self.news();
        if news.last_told.is_none_or(|told| told.elapsed() >= NEWS_INTERVAL) {
            news.share = news.share.max(share.min(1.0));
            self.observer.progressed(news.share);
            if let Some(draft) = news.untold.take() {
                self.observer.improved(draft.to_plan(self.instance));
            }
            news.last_told = Some(Instant::now());
        }
    }

    pub(crate) fn method(&self) -> Method {
        let to_milliseconds = |seconds: f64| (seconds * 1000.0).round() / 1000.0;
        Method {
            algorithm: self.options.algorithm.to_string(),
            seed: self.options.seed,
            threads: self.threads,
            iterations: self.iterations.load(Ordering::Relaxed),
            seconds: to_milliseconds(self.seconds()),
            seconds_to_best: to_milliseconds(self.news().seconds_to_best),
        }
    }

    fn news(&self) -> MutexGuard<'_, News> {
        self.news.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
