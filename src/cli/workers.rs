//! Working on several workbooks side by side, and reporting them in the order given.
//!
//! Each worker has a pool of threads of its own. In a shared one, a workbook's time limit would run on while it queued
//! behind another's work.

use crate::outcome::{Outcome, Status};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

/// Where several workbooks share the cores.
const MOST_THREADS_EACH: usize = 8;

/// An outcome, with the place of its workbook.
type Done = (usize, Outcome);

/// Does `work` for each place below `count`. Returns how many went well.
pub(super) fn run(count: usize, work: impl Fn(usize) -> Outcome + Sync, report: impl FnMut(&Outcome)) -> usize {
    let cores = rayon::current_num_threads();
    let workers = cores.min(count);
    let queue = Queue { next: AtomicUsize::new(0), count };
    let (sender, receiver) = mpsc::channel();
    thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, workers) {
            let pool = if workers > 1 { pool_of(cores.min(MOST_THREADS_EACH)) } else { None };
            scope.spawn(|| queue.work_off(&work, pool, sender));
        }
        report_in_order(receiver, report)
    })
}

fn pool_of(threads: usize) -> Option<ThreadPool> {
    ThreadPoolBuilder::new().num_threads(threads).build().ok()
}

struct Queue {
    next: AtomicUsize,
    count: usize,
}

impl Queue {
    fn work_off(&self, work: &(impl Fn(usize) -> Outcome + Sync), pool: Option<ThreadPool>, done: Sender<Done>) {
        loop {
            let at = self.next.fetch_add(1, Ordering::Relaxed);
            if at >= self.count {
                return;
            }
            let outcome = match &pool {
                Some(pool) => pool.install(|| work(at)),
                None => work(at),
            };
            if done.send((at, outcome)).is_err() {
                return;
            }
        }
    }
}

fn report_in_order(done: Receiver<Done>, mut report: impl FnMut(&Outcome)) -> usize {
    let mut waiting = BTreeMap::new();
    let mut reported = 0;
    let mut good = 0;
    for (at, outcome) in done {
        waiting.insert(at, outcome);
        while let Some(outcome) = waiting.remove(&reported) {
            report(&outcome);
            reported += 1;
            if outcome.status == Status::Ok {
                good += 1;
            }
        }
    }
    good
}
