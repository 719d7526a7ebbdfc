//! The drop folder: a workbook is saved into it, and its result appears in `plans`.
//!
//! Once a second the `watcher` looks at the folder. `arrivals` tells when a workbook has finished being copied, and
//! `companions` tells the same of the files that belong to it. `jobs` then runs a `task` for it, which has it planned
//! by a `worker` process. The `outbox` puts the result in place, and records it in the `state`, so that a restart
//! does not plan it again.

mod arrivals;
mod companions;
mod jobs;
mod log;
mod messages;
mod outbox;
mod state;
mod task;
mod watcher;
mod worker;

pub(crate) use log::Listener;
pub(crate) use messages::WORKER_COMMAND;
pub(crate) use worker::serve;

use crate::pipeline::Options;
use crate::text::status;
use anyhow::{Result, ensure};
use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};
use watcher::Watcher;

const BETWEEN_LOOKS: Duration = Duration::from_secs(1);
const BETWEEN_TURNS: Duration = Duration::from_millis(10);

/// Runs for good, or with `once` until what is there now has been handled. Returns whether all of that was planned.
pub(crate) fn watch(folder: &Path, once: bool, options: &Options, listener: Listener) -> Result<bool> {
    // At the start, a missing folder is more likely a slip of the pen than a share that is down.
    let language = options.language.unwrap_or_default();
    ensure!(folder.is_dir(), status::NO_SUCH_FOLDER.fill(language, &[&folder.display().to_string()]));
    let mut watcher = Watcher::new(folder, once, options, listener)?;
    loop {
        watcher.look()?;
        let looked = Instant::now();
        while looked.elapsed() < BETWEEN_LOOKS {
            let is_busy = watcher.work();
            if once && watcher.is_finished() {
                return Ok(watcher.finish());
            }
            thread::sleep(if is_busy { BETWEEN_TURNS } else { BETWEEN_LOOKS.saturating_sub(looked.elapsed()) });
        }
    }
}
