//! The folder `plans`: its lock, its state, and putting a result in place without losing the last one.
//!
//! A result's name is a stem, taken from its workbook, and an ending that tells a plan from a list of problems.

use super::state::{Entry, WatcherState};
use crate::files::{self, PLANS, Staged, WATCHER_STATE};
use crate::pipeline::Options;
use same_file::Handle;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

const EARLIER: &str = "earlier";
const LOCK: &str = ".cutplan.lock";

pub(super) struct Outbox {
    pub folder: PathBuf,
    pub state: WatcherState,
    /// The system lets go of the lock when the process ends, however it ends.
    lock: Handle,
    /// Some shares give a file a new ID each time it is opened. There the lock file is known by this time of change.
    stamp: Option<SystemTime>,
}

impl Outbox {
    /// None where another watcher has the folder. The drop folder itself is never created.
    pub fn open(drop_folder: &Path) -> io::Result<Option<Outbox>> {
        let folder = drop_folder.join(PLANS);
        make_folder(&folder)?;
        let lock = File::options().create(true).truncate(false).write(true).read(true).open(folder.join(LOCK))?;
        // A share that cannot lock files is still worth watching.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            return Ok(None);
        }
        files::remove_temporaries(&folder);
        let mut outbox = Outbox {
            state: WatcherState::load(&folder.join(WATCHER_STATE))?,
            lock: Handle::from_file(lock)?,
            stamp: None,
            folder,
        };
        if !outbox.is_held() {
            outbox.stamp = Some(outbox.lock_changed()?);
        }
        Ok(Some(outbox))
    }

    fn lock_changed(&self) -> io::Result<SystemTime> {
        fs::metadata(self.folder.join(LOCK))?.modified()
    }

    /// False once the folder has vanished or been replaced, even if it is back.
    pub fn is_held(&self) -> bool {
        match self.stamp {
            Some(stamp) => self.lock_changed().is_ok_and(|now| now == stamp),
            None => Handle::from_path(self.folder.join(LOCK)).is_ok_and(|now| now == self.lock),
        }
    }

    /// Whether this content, with companions of these fingerprints, already has its result.
    pub fn has_result(&self, name: &str, sha256: &str, companions: &[String], options: &Options) -> bool {
        let Some(entry) = self.state.workbooks.get(name) else { return false };
        entry.summary.companions == companions
            && entry.is_current_for(sha256, options)
            && self.folder.join(entry.result_name()).is_file()
    }

    /// A workbook keeps its stem. A new one may take that of a workbook which has left the folder.
    pub fn stem_for(&self, input: &Path) -> String {
        match self.state.workbooks.get(&files::name_of(input)) {
            Some(entry) => entry.stem.clone(),
            None => files::result_stem(input, |stem| self.is_stem_of_another(stem, input)),
        }
    }

    /// Whether a workbook in the folder, other than `input`, has this stem.
    fn is_stem_of_another(&self, stem: &str, input: &Path) -> bool {
        self.state.workbooks.iter().filter(|(_, entry)| is_same_stem(&entry.stem, stem)).any(|(name, _)| {
            // Where case is ignored, a workbook's old name may be this very file.
            let other = input.with_file_name(name);
            other.is_file() && !files::is_same(input, &other)
        })
    }

    /// Puts a result in place, and tells `moved` the old and new names of each earlier one that makes way for it.
    ///
    /// Whichever step a kill interrupts, there is no partial file, no plan beside newer problems,
    /// and the state leads the next start to do the work again.
    pub fn publish(
        &mut self,
        name: &str,
        entry: &Entry,
        workbook: &[u8],
        mut moved: impl FnMut(&str, &str),
    ) -> io::Result<()> {
        self.mark_as_being_replaced(&entry.stem)?;

        // The new result is written under a temporary name before anything is moved, as the disk may be full.
        let path = self.folder.join(entry.result_name());
        let is_in_place = fs::read(&path).is_ok_and(|existing| existing == workbook);
        let staged = if is_in_place { None } else { Some(Staged::of(&path, workbook)?) };

        for ending in [files::PLAN_ENDING, files::PROBLEMS_ENDING] {
            let old_name = format!("{}{ending}", entry.stem);
            let old = self.folder.join(&old_name);
            let stays = is_in_place && old == path;
            if old.is_file() && !stays {
                moved(&old_name, &self.archive(&old, &entry.stem, ending)?);
            }
        }
        if let Some(staged) = staged {
            staged.replace()?;
        }

        self.state.workbooks.retain(|_, other| !is_same_stem(&other.stem, &entry.stem));
        self.state.workbooks.insert(name.to_owned(), entry.clone());
        self.save_state()
    }

    /// Makes the state say that the results with this stem answer no content.
    fn mark_as_being_replaced(&mut self, stem: &str) -> io::Result<()> {
        let mut has_changed = false;
        for entry in self.state.workbooks.values_mut() {
            if is_same_stem(&entry.stem, stem) && !entry.sha256.is_empty() {
                entry.sha256.clear();
                has_changed = true;
            }
        }
        if has_changed { self.save_state() } else { Ok(()) }
    }

    fn save_state(&self) -> io::Result<()> {
        self.state.save(&self.folder.join(WATCHER_STATE))
    }

    /// Takes back the result of a workbook that has turned out to be another's export.
    pub fn retract(&mut self, name: &str) -> io::Result<()> {
        let Some(entry) = self.state.workbooks.remove(name) else { return Ok(()) };
        let result_name = entry.result_name();
        let old = self.folder.join(&result_name);
        if old.is_file() {
            let ending = &result_name[entry.stem.len()..];
            self.archive(&old, &entry.stem, ending)?;
        }
        self.save_state()
    }

    /// Moves a result to `earlier`, named for when it was last saved, and returns where it went.
    fn archive(&self, old: &Path, stem: &str, ending: &str) -> io::Result<String> {
        let earlier = self.folder.join(EARLIER);
        make_folder(&earlier)?;
        let saved = jiff::ZonedDateTime::try_from(fs::metadata(old)?.modified()?)
            .unwrap_or_else(|_| jiff::ZonedDateTime::now());
        let date = saved.strftime("%Y-%m-%d %H.%M.%S");

        // Further results of the same second are numbered from 2.
        let mut name = joined(stem, &format!(" {date}{ending}"));
        let mut number = 2;
        while earlier.join(&name).exists() {
            name = joined(stem, &format!(" {date} ({number}){ending}"));
            number += 1;
        }
        fs::rename(old, earlier.join(&name))?;
        Ok(format!("{EARLIER}/{name}"))
    }
}

fn make_folder(folder: &Path) -> io::Result<()> {
    fs::create_dir(folder).or_else(|error| if folder.is_dir() { Ok(()) } else { Err(error) })
}

/// Case is ignored, as Windows ignores it in the names of files.
fn is_same_stem(one: &str, other: &str) -> bool {
    one.to_lowercase() == other.to_lowercase()
}

/// A file's name, with its stem cut short where the whole would be too long.
fn joined(stem: &str, rest: &str) -> String {
    format!("{}{rest}", files::leaving_room(stem, rest.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_without_stable_file_ids_is_held_until_its_lock_file_goes() {
        let folder = tempfile::tempdir().unwrap();
        let mut outbox = Outbox::open(folder.path()).unwrap().unwrap();
        outbox.lock = Handle::from_file(tempfile::tempfile().unwrap()).unwrap();
        assert!(!outbox.is_held());
        outbox.stamp = outbox.lock_changed().ok();
        assert!(outbox.is_held());
        fs::remove_file(outbox.folder.join(LOCK)).unwrap();
        assert!(!outbox.is_held());
    }
}
