//! The folder `plans`: its lock, its ledger, and putting a result in place without losing the last one.

use super::ledger::{Entry, Ledger};
use crate::files::{self, LEDGER, PLANS, Staged};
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
    pub ledger: Ledger,
    /// The system lets go of the lock when the process ends, however it ends.
    lock: Handle,
    /// When the lock file was last changed, on a share that gives one file a new ID each time it is opened.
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
        let mut outbox =
            Outbox { ledger: Ledger::load(&folder.join(LEDGER))?, lock: Handle::from_file(lock)?, stamp: None, folder };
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

    /// Whether this content already has its result.
    pub fn has_result(&self, name: &str, sha256: &str, companions: &[String], options: &Options) -> bool {
        let entry = self.ledger.workbooks.get(name).filter(|entry| entry.summary.companions == companions);
        entry.is_some_and(|entry| entry.answers(sha256, options) && self.folder.join(entry.result_name()).is_file())
    }

    /// A workbook keeps its stem. A new one may take that of a workbook which has left the folder.
    pub fn stem_for(&self, input: &Path) -> String {
        // Where case is ignored, a workbook's old name may be this very file.
        let is_another = |path: PathBuf| path.is_file() && !files::is_same(input, &path);
        let is_taken = |stem: &str| {
            let holds = |(name, entry): (&String, &Entry)| {
                entry.stem.to_lowercase() == stem.to_lowercase() && is_another(input.with_file_name(name))
            };
            self.ledger.workbooks.iter().any(holds)
        };
        self.ledger
            .workbooks
            .get(&files::name_of(input))
            .map_or_else(|| files::result_stem(input, is_taken), |entry| entry.stem.clone())
    }

    /// Puts a result in place, and tells `moved` of each earlier one that makes way for it.
    ///
    /// Whichever step a kill interrupts, there is no partial file, no plan beside newer problems,
    /// and the ledger leads the next start to do the work again.
    pub fn publish(
        &mut self,
        name: &str,
        entry: &Entry,
        workbook: &[u8],
        mut moved: impl FnMut(&str, &str),
    ) -> io::Result<()> {
        let (path, ledger_path) = (self.folder.join(entry.result_name()), self.folder.join(LEDGER));
        let shares_stem = |other: &Entry| other.stem.to_lowercase() == entry.stem.to_lowercase();
        let stale: Vec<&mut Entry> =
            self.ledger.workbooks.values_mut().filter(|other| shares_stem(other) && !other.sha256.is_empty()).collect();
        if !stale.is_empty() {
            stale.into_iter().for_each(|other| other.sha256.clear());
            self.ledger.save(&ledger_path)?;
        }
        let is_in_place = fs::read(&path).is_ok_and(|existing| existing == workbook);
        let staged = (!is_in_place).then(|| Staged::of(&path, workbook)).transpose()?;
        for ending in [files::PLAN_ENDING, files::PROBLEMS_ENDING] {
            let old_name = format!("{}{ending}", entry.stem);
            let old = self.folder.join(&old_name);
            if old.is_file() && !(is_in_place && old == path) {
                moved(&old_name, &self.archive(&old, &entry.stem, ending)?);
            }
        }
        staged.map(Staged::replace).transpose()?;
        self.ledger.workbooks.retain(|_, other| !shares_stem(other));
        self.ledger.workbooks.insert(name.to_owned(), entry.clone());
        self.ledger.save(&ledger_path)
    }

    /// Takes back the result of a workbook that has turned out to be another's export.
    pub fn retract(&mut self, name: &str) -> io::Result<()> {
        let Some(entry) = self.ledger.workbooks.remove(name) else { return Ok(()) };
        let (old, ending) = (self.folder.join(entry.result_name()), &entry.result_name()[entry.stem.len()..]);
        if old.is_file() {
            self.archive(&old, &entry.stem, ending)?;
        }
        self.ledger.save(&self.folder.join(LEDGER))
    }

    /// Moves a result to `earlier`, named for when it was last saved, and returns where it went.
    fn archive(&self, old: &Path, stem: &str, ending: &str) -> io::Result<String> {
        let earlier = self.folder.join(EARLIER);
        make_folder(&earlier)?;
        let saved = jiff::ZonedDateTime::try_from(fs::metadata(old)?.modified()?)
            .unwrap_or_else(|_| jiff::ZonedDateTime::now());
        let date = saved.strftime("%Y-%m-%d %H.%M.%S");
        let counts = [String::new()].into_iter().chain((2..).map(|count| format!(" ({count})")));
        let name = counts
            .map(|count| format!(" {date}{count}{ending}"))
            .map(|rest| format!("{}{rest}", files::leaving_room(stem, rest.len())))
            .find(|name| !earlier.join(name).exists())
            .unwrap_or_default();
        fs::rename(old, earlier.join(&name))?;
        Ok(format!("{EARLIER}/{name}"))
    }
}

fn make_folder(folder: &Path) -> io::Result<()> {
    fs::create_dir(folder).or_else(|error| if folder.is_dir() { Ok(()) } else { Err(error) })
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
