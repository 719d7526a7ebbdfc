//! The time limit, the timing of stages, and word of progress.
//!
//! Searches are budgeted by work, so that a plan does not depend on the machine. The clock is
//! only a safety net.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// The stages of a run, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Read,
    Ideal,
    Alternatives,
    Whole,
    Schedule,
    Write,
}

/// Hears how a run is getting on. Does nothing by default.
pub(crate) trait Progress: Sync {
    fn enter(&self, _stage: Stage) {}
    /// A further share of the current stage is done.
    fn advance(&self, _share: f64) {}
}

impl Progress for () {}

pub(crate) struct Clock<'a> {
    start: Instant,
    limit: Duration,
    /// Whether any work has found that the time is up.
    struck: AtomicBool,
    /// In the order in which they began.
    entered: Mutex<Vec<Entered>>,
    pub progress: &'a dyn Progress,
}

struct Entered {
    stage: Stage,
    at: Instant,
}

impl<'a> Clock<'a> {
    pub fn start(limit: Duration, progress: &'a dyn Progress) -> Self {
        Clock { start: Instant::now(), limit, struck: AtomicBool::new(false), entered: Mutex::default(), progress }
    }

    pub fn remaining(&self) -> Duration {
        self.limit.saturating_sub(self.start.elapsed())
    }

    /// To be asked only by work that will stop short if the answer is yes.
    pub fn is_up(&self) -> bool {
        let is_up = self.remaining().is_zero();
        if is_up {
            self.struck.store(true, Ordering::Relaxed);
        }
        is_up
    }

    /// Whether any work stopped short.
    pub fn has_struck(&self) -> bool {
        self.struck.load(Ordering::Relaxed)
    }

    /// Ends the stage before, and begins this one.
    pub fn enter(&self, stage: Stage) {
        if let Ok(mut entered) = self.entered.lock() {
            entered.push(Entered { stage, at: Instant::now() });
        }
        self.progress.enter(stage);
    }

    /// How long a stage took, or has taken so far.
    pub fn seconds(&self, stage: Stage) -> f64 {
        let Ok(entered) = self.entered.lock() else { return 0.0 };
        let Some(index) = entered.iter().position(|entered| entered.stage == stage) else { return 0.0 };
        let end = entered.get(index + 1).map_or_else(Instant::now, |next| next.at);
        (end - entered[index].at).as_secs_f64()
    }
}
