//! The workbooks that are being planned, and the results that wait to be written.

use super::messages::Reply;
use super::task::Task;
use std::collections::BTreeMap;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// A job that has run this long no longer keeps others waiting for its core.
const SLOW: Duration = Duration::from_secs(4);
const MOST_SLOW_JOBS: usize = 8;
/// On a full disk, further results would only pile up in memory.
const MOST_WAITING: usize = 32;

struct Running {
    sha256: String,
    started: Instant,
    cancelled: Arc<AtomicBool>,
    thread: JoinHandle<io::Result<Option<Reply>>>,
}

pub(super) struct Finished {
    pub sha256: String,
    pub reply: Reply,
    pub ended: Instant,
    /// How often writing it has failed, and when it last did.
    pub failures: usize,
    pub last_failure: Option<Instant>,
}

impl Finished {
    /// A workbook that is refused, and names no exports, may itself be the export of one that is not yet read.
    pub fn may_be_export(&self) -> bool {
        self.reply.summary.is_rejected() && self.reply.summary.claims.is_empty()
    }
}

/// Each by the workbook's name.
#[derive(Default)]
pub(super) struct Jobs {
    running: BTreeMap<String, Running>,
    pub finished: BTreeMap<String, Finished>,
}

impl Jobs {
    pub fn is_running(&self) -> bool {
        !self.running.is_empty()
    }

    /// The SHA-256 of the content that is being planned for this workbook, or whose result waits to be written.
    pub fn content(&self, name: &str) -> Option<&str> {
        if let Some(job) = self.running.get(name)
            && !job.cancelled.load(Ordering::Relaxed)
        {
            return Some(&job.sha256);
        }
        self.finished.get(name).map(|job| job.sha256.as_str())
    }

    /// Drops the work on a workbook. Returns whether it is free for a new job, which it is not while the old one runs.
    pub fn cancel(&mut self, name: &str) -> bool {
        self.finished.remove(name);
        let Some(job) = self.running.get(name) else { return true };
        job.cancelled.store(true, Ordering::Relaxed);
        false
    }

    /// Whether another job may start.
    pub fn has_room(&self) -> bool {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let quick = self.running.values().filter(|job| job.started.elapsed() < SLOW).count();
        quick < cores && self.running.len() < cores + MOST_SLOW_JOBS && self.finished.len() < MOST_WAITING
    }

    pub fn start(&mut self, task: Task, sha256: String) -> io::Result<()> {
        let name = task.name.clone();
        let cancelled = Arc::new(AtomicBool::new(false));
        let signal = cancelled.clone();
        let thread = thread::Builder::new().spawn(move || task.run(&signal))?;
        self.running.insert(name, Running { sha256, started: Instant::now(), cancelled, thread });
        Ok(())
    }

    /// Takes in the jobs that have ended. Returns, by workbook, why any of them could not be run at all.
    pub fn collect(&mut self) -> BTreeMap<String, io::Error> {
        let mut unstarted = BTreeMap::new();
        for (name, job) in std::mem::take(&mut self.running) {
            if !job.thread.is_finished() {
                self.running.insert(name, job);
                continue;
            }
            if job.cancelled.load(Ordering::Relaxed) {
                continue;
            }
            match job.thread.join().unwrap_or_else(|_| Err(io::ErrorKind::Other.into())) {
                Ok(Some(reply)) => {
                    let ended = Instant::now();
                    self.finished
                        .insert(name, Finished { sha256: job.sha256, reply, ended, failures: 0, last_failure: None });
                }
                Ok(None) => {}
                Err(error) => {
                    unstarted.insert(name, error);
                }
            }
        }
        unstarted
    }
}
