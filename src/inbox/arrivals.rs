//! Tells when a file in the drop folder has finished arriving.
//!
//! Network shares may send no word of changes, so the folder is polled. Windows gives a file its
//! full size before copying it, so the content must hold still as well as the size and the date.

use crate::{files, input};
use std::collections::BTreeMap;
use std::fs::Metadata;
use std::io;
use std::path::PathBuf;
use std::time::{Duration, Instant, SystemTime};

/// How long a whole-looking file must hold still.
const SETTLING: Duration = Duration::from_millis(900);
/// How long one that looks cut short, or cannot be read, is waited for.
const PATIENCE: Duration = Duration::from_secs(8);
/// A file this old is not being copied, whatever it looks like.
const OLD: Duration = Duration::from_secs(600);

/// What the system says of a file. When any of it changes, the file starts arriving anew.
#[derive(Clone, Copy, PartialEq)]
struct Stamp {
    size: u64,
    modified: Option<SystemTime>,
    /// Unix's time of change, in seconds and nanoseconds. Unlike `modified`, it cannot be copied from another file.
    changed: (i64, i64),
}

impl Stamp {
    fn of(metadata: &Metadata) -> Stamp {
        #[cfg(unix)]
        let changed =
            (std::os::unix::fs::MetadataExt::ctime(metadata), std::os::unix::fs::MetadataExt::ctime_nsec(metadata));
        #[cfg(not(unix))]
        let changed = (0, 0);
        Stamp { size: metadata.len(), modified: metadata.modified().ok(), changed }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// It may still be being written.
    Settling,
    /// It has been unreadable for longer than any copy takes to let go.
    Unreadable,
    /// It has held still, and waits for the watcher.
    Ready,
    /// The watcher has dealt with this content, or is doing so.
    Taken,
}

pub(super) struct Arrival {
    pub path: PathBuf,
    pub phase: Phase,
    pub sha256: String,
    /// Why it could not be read at the last look.
    pub failure: Option<String>,
    stamp: Stamp,
    still_since: Instant,
}

#[derive(Default)]
pub(super) struct Arrivals {
    pub by_name: BTreeMap<String, Arrival>,
}

impl Arrivals {
    /// Takes in a fresh listing. Files that are not in it are forgotten.
    pub fn look(&mut self, listing: BTreeMap<String, (PathBuf, Metadata)>) {
        let mut known = std::mem::take(&mut self.by_name);
        for (name, (path, metadata)) in listing {
            let stamp = Stamp::of(&metadata);
            let mut arrival = match known.remove(&name) {
                Some(arrival) if arrival.stamp == stamp => arrival,
                _ => Arrival::new(path, stamp),
            };
            if matches!(arrival.phase, Phase::Settling | Phase::Unreadable) {
                arrival.settle();
            }
            self.by_name.insert(name, arrival);
        }
    }

    pub fn names_in(&self, phase: Phase) -> Vec<String> {
        self.by_name.iter().filter(|(_, arrival)| arrival.phase == phase).map(|(name, _)| name.clone()).collect()
    }

    pub fn set_phase(&mut self, name: &str, phase: Phase) {
        if let Some(arrival) = self.by_name.get_mut(name) {
            arrival.phase = phase;
        }
    }
}

impl Arrival {
    fn new(path: PathBuf, stamp: Stamp) -> Arrival {
        Arrival {
            path,
            phase: Phase::Settling,
            sha256: String::new(),
            failure: None,
            stamp,
            still_since: Instant::now(),
        }
    }

    /// Reads the file again, and moves it on to its next phase if it has held still for long enough.
    fn settle(&mut self) {
        let still_for = self.still_since.elapsed();
        match self.read() {
            Ok(Some(bytes)) => {
                let needed = if input::looks_unfinished(&bytes) && !self.is_old() { PATIENCE } else { SETTLING };
                self.phase = if still_for >= needed { Phase::Ready } else { Phase::Settling };
            }
            Err(_) if still_for >= PATIENCE => self.phase = Phase::Unreadable,
            _ => {}
        }
    }

    fn is_old(&self) -> bool {
        let Some(modified) = self.stamp.modified else { return false };
        modified.elapsed().is_ok_and(|age| age > OLD)
    }

    /// The content, if it is the same as at the last look. If not, the file starts settling again.
    pub fn read(&mut self) -> io::Result<Option<Vec<u8>>> {
        let bytes = match input::load(&self.path) {
            Ok(bytes) => bytes,
            Err(error) => {
                self.failure = Some(error.to_string());
                self.phase = Phase::Settling;
                return Err(error);
            }
        };
        self.failure = None;
        let sha256 = files::sha256(&bytes);
        if sha256 == self.sha256 {
            return Ok(Some(bytes));
        }
        self.sha256 = sha256;
        self.phase = Phase::Settling;
        self.still_since = Instant::now();
        Ok(None)
    }
}
