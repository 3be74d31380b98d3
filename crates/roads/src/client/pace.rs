//! Spaces out the requests to a server that has said that they come too fast.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use reqwest::StatusCode;
use reqwest::header::{DATE, HeaderMap, HeaderName, RETRY_AFTER};
use tokio::time::Instant;

/// The time between requests starts at this, and doubles with each further refusal.
const FIRST_GAP: Duration = Duration::from_millis(100);
const LONGEST_GAP: Duration = Duration::from_secs(10);
/// Each answer leaves this much of the gap, until it is too short to matter.
const RECOVERY: f64 = 0.95;
const NEGLIGIBLE_GAP: Duration = Duration::from_millis(5);
/// A mistaken `Retry-After` must not shut a server off until the program is restarted.
const LONGEST_PAUSE: Duration = Duration::from_secs(3600);

/// All requests to one server share it.
#[derive(Debug, Default)]
pub(super) struct Pace(Mutex<Option<Limit>>);

#[derive(Debug)]
struct Limit {
    status: StatusCode,
    slowed_at: Instant,
    gap: Duration,
    next_turn: Instant,
}

/// The server's status, and the wait that is still to come.
#[derive(Debug)]
pub(super) struct TooLong(pub StatusCode, pub Duration);

impl Pace {
    /// Returns when a request may be sent, or at once if that is after the deadline.
    pub(super) async fn wait_for_turn(&self, deadline: Instant) -> Result<(), TooLong> {
        while let Some(turn) = self.take_turn(deadline)? {
            tokio::time::sleep_until(turn).await;
        }
        Ok(())
    }

    /// After the refusal of a request sent at `sent_at`. Returns whether requests went at full speed until now.
    pub(super) fn slow_down(&self, status: StatusCode, sent_at: Instant, pause: Option<Duration>) -> bool {
        let now = Instant::now();
        let mut state = self.state();
        let was_free = state.is_none();
        let limit = state.get_or_insert(Limit { status, slowed_at: now, gap: FIRST_GAP, next_turn: now });
        // Requests that were under way together are refused together, and count once.
        if sent_at > limit.slowed_at {
            limit.gap = LONGEST_GAP.min(FIRST_GAP.max(limit.gap * 2));
            limit.slowed_at = now;
        }
        limit.status = status;
        let pause = pause.unwrap_or_default().clamp(limit.gap, LONGEST_PAUSE);
        limit.next_turn = limit.next_turn.max(now + pause);
        was_free
    }

    pub(super) fn speed_up(&self) {
        let mut state = self.state();
        if let Some(limit) = &mut *state {
            limit.gap = limit.gap.mul_f64(RECOVERY);
        }
        state.take_if(|limit| limit.gap < NEGLIGIBLE_GAP && limit.next_turn <= Instant::now());
    }

    /// `None` once the turn is taken, and otherwise the time at which to try again.
    fn take_turn(&self, deadline: Instant) -> Result<Option<Instant>, TooLong> {
        let now = Instant::now();
        let mut state = self.state();
        let Some(limit) = &mut *state else { return Ok(None) };
        if limit.next_turn <= now {
            limit.next_turn = now + limit.gap;
            Ok(None)
        } else if limit.next_turn <= deadline {
            Ok(Some(limit.next_turn))
        } else {
            Err(TooLong(limit.status, limit.next_turn - now))
        }
    }

    fn state(&self) -> MutexGuard<'_, Option<Limit>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The pause that a reply asks for, in seconds or up to a date.
pub(super) fn retry_after(headers: &HeaderMap) -> Option<Duration> {
    let text = |name: HeaderName| Some(headers.get(name)?.to_str().ok()?.trim());
    let date = |name: HeaderName| httpdate::parse_http_date(text(name)?).ok();
    if let Ok(seconds) = text(RETRY_AFTER)?.parse() {
        return Some(Duration::from_secs(seconds));
    }
    // The server's clock may differ from this machine's.
    let now = date(DATE).unwrap_or_else(SystemTime::now);
    Some(date(RETRY_AFTER)?.duration_since(now).unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pause_is_read_from_seconds_or_from_a_date_by_the_server_s_clock() {
        let seconds = |value: &str| {
            let headers = [(RETRY_AFTER, value), (DATE, "Sun, 06 Nov 1994 08:49:37 GMT")];
            let headers = headers.into_iter().map(|(name, value)| (name, value.parse().unwrap())).collect();
            retry_after(&headers).map(|pause| pause.as_secs())
        };
        assert_eq!(seconds(" 120"), Some(120));
        assert_eq!(seconds("Sun, 06 Nov 1994 08:50:07 GMT"), Some(30));
        assert_eq!(seconds("Sunday, 06-Nov-94 08:50:07 GMT"), Some(30));
        assert_eq!(seconds("Sun, 06 Nov 1994 08:00:00 GMT"), Some(0));
        assert_eq!(seconds("soon"), None);
        assert_eq!(seconds("-1"), None);
    }

    #[test]
    fn the_gap_doubles_once_for_each_round_of_refusals_and_shrinks_with_answers() {
        let pace = Pace::default();
        let gap = || pace.state().as_ref().unwrap().gap;
        let first_round = Instant::now();
        for _ in 0..3 {
            pace.slow_down(StatusCode::TOO_MANY_REQUESTS, first_round, None);
        }
        assert_eq!(gap(), FIRST_GAP);
        pace.slow_down(StatusCode::TOO_MANY_REQUESTS, Instant::now() + FIRST_GAP, None);
        assert_eq!(gap(), 2 * FIRST_GAP);
        pace.speed_up();
        assert!(gap() < 2 * FIRST_GAP);
    }
}
