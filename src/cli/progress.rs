//! A progress bar that shows only on a terminal, and only for work that takes over a second.

use crate::optimize::{Progress, Stage};
use crate::text::{Language, days, status};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

const STEPS: f64 = 1e6;
const DELAY: Duration = Duration::from_secs(1);

pub(super) struct Bar {
    bar: ProgressBar,
    language: Language,
    /// The thread that shows the bar after the delay, and the line that calls it off.
    waiter: Option<(JoinHandle<()>, Sender<()>)>,
}

impl Bar {
    pub fn new(language: Language) -> Bar {
        let bar = ProgressBar::with_draw_target(Some(STEPS as u64), ProgressDrawTarget::hidden());
        bar.set_style(
            ProgressStyle::with_template("{spinner} [{bar:24}] {elapsed} {wide_msg}")
                .unwrap_or_else(|_| ProgressStyle::default_bar())
                .progress_chars("=> "),
        );
        bar.set_message(status::WORKBOOKS.get(language));
        let (call_off, called_off) = mpsc::channel();
        let shown = bar.clone();
        let waiter = thread::spawn(move || {
            if called_off.recv_timeout(DELAY) == Err(RecvTimeoutError::Timeout) {
                // This target draws nothing unless standard error is a terminal.
                shown.set_draw_target(ProgressDrawTarget::stderr());
                shown.enable_steady_tick(Duration::from_millis(150));
            }
        });
        Bar { bar, language, waiter: Some((waiter, call_off)) }
    }

    pub fn add(&self, share: f64) {
        self.bar.inc((share * STEPS) as u64);
    }

    /// Lifts the bar while something is printed.
    pub fn aside(&self, print: impl FnOnce()) {
        self.bar.suspend(print);
    }
}

impl Progress for Bar {
    fn enter(&self, stage: Stage) {
        let (text, share) = match stage {
            Stage::Read => (status::READING, 0.0),
            Stage::Ideal => (status::SOLVING, 0.05),
            Stage::Alternatives => (status::COMPARING, 0.15),
            Stage::Whole => (status::ROUNDING, 0.2),
            Stage::Schedule => (days::SCHEDULING, 0.88),
            Stage::Write => (status::WRITING, 0.9),
        };
        self.bar.set_message(text.get(self.language));
        self.bar.set_position((share * STEPS) as u64);
    }

    fn advance(&self, share: f64) {
        self.add(0.7 * share);
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some((waiter, call_off)) = self.waiter.take() {
            drop(call_off);
            let _ = waiter.join();
        }
        self.bar.finish_and_clear();
    }
}
