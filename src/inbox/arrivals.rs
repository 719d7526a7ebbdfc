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

#[derive(Clone, Copy, PartialEq)]
struct Stamp {
    size: u64,
    modified: Option<SystemTime>,
    /// Unlike the date of modification, this cannot be carried over from another file.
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
    Settling,
    /// It has been unreadable for longer than any copy takes to let go.
    Unreadable,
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

/// Each by its name.
#[derive(Default)]
pub(super) struct Arrivals(pub BTreeMap<String, Arrival>);

impl Arrivals {
    /// Takes in a fresh listing.
    pub fn look(&mut self, listing: BTreeMap<String, (PathBuf, Metadata)>) {
        let mut known = std::mem::take(&mut self.0);
        for (name, (path, metadata)) in listing {
            let stamp = Stamp::of(&metadata);
            let fresh = || Arrival {
                path,
                phase: Phase::Settling,
                sha256: String::new(),
                failure: None,
                stamp,
                still_since: Instant::now(),
            };
            let mut arrival = known.remove(&name).filter(|arrival| arrival.stamp == stamp).unwrap_or_else(fresh);
            if matches!(arrival.phase, Phase::Settling | Phase::Unreadable) {
                arrival.settle();
            }
            self.0.insert(name, arrival);
        }
    }
}

impl Arrival {
    fn settle(&mut self) {
        let still_for = self.still_since.elapsed();
        match self.read() {
            Ok(Some(bytes)) => {
                let is_old =
                    self.stamp.modified.and_then(|modified| modified.elapsed().ok()).is_some_and(|age| age > OLD);
                let needed = if input::looks_unfinished(&bytes) && !is_old { PATIENCE } else { SETTLING };
                self.phase = if still_for >= needed { Phase::Ready } else { Phase::Settling };
            }
            Err(_) if still_for >= PATIENCE => self.phase = Phase::Unreadable,
            _ => {}
        }
    }

    /// The content, if it is the same as at the last look. If not, the file starts settling again.
    pub fn read(&mut self) -> io::Result<Option<Vec<u8>>> {
        let loaded = input::load(&self.path);
        self.failure = loaded.as_ref().err().map(ToString::to_string);
        let bytes = loaded.inspect_err(|_| self.phase = Phase::Settling)?;
        let sha256 = files::sha256(&bytes);
        if sha256 == self.sha256 {
            return Ok(Some(bytes));
        }
        (self.sha256, self.phase, self.still_since) = (sha256, Phase::Settling, Instant::now());
        Ok(None)
    }
}
