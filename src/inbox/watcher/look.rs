//! The watcher's look at the folder: which files are there, which have changed, and which are in trouble.

use super::{INDEX, Watcher};
use crate::files;
use crate::inbox::arrivals::{Arrivals, Phase};
use crate::inbox::companions;
use crate::inbox::outbox::Outbox;
use crate::text::{faults, status};
use anyhow::{Result, bail};
use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::io;

/// Results that someone has removed are looked for at every so many looks.
const LOOKS_BETWEEN_RECHECKS: usize = 10;
/// A report that could not be written, though it is not locked, is tried again at every so many looks.
const LOOKS_BETWEEN_RETRIES: usize = 600;

impl Watcher<'_> {
    /// Looks at the folder. Fails only where another watcher has it, or with `--once`, where it cannot be used.
    pub fn look(&mut self) -> Result<()> {
        let name = self.folder.display().to_string();
        let listed = match self.hold_folder() {
            Ok(true) => self.list(),
            Ok(false) => bail!(self.say(status::ALREADY_WATCHED, &[&name])),
            Err(error) => Err(error),
        };
        match listed {
            Err(error) if self.once => bail!("{name}: {error}"),
            Err(error) => {
                self.outbox = None;
                self.log.trouble(&name, self.say(status::FOLDER_LOST, &[&error.to_string()]));
            }
            Ok(()) => {
                if self.log.troubles.remove(&name).is_some() {
                    self.log.note(&self.say(status::FOLDER_BACK, &[]));
                } else if self.looks == 0 && !self.once {
                    self.log.note(&self.say(status::WATCHING, &[&name]));
                }
                self.log.flush();
                self.write_index();
            }
        }
        self.looks += 1;
        Ok(())
    }

    /// Takes the folder's lock, unless it is still held. Returns false where another watcher has it.
    fn hold_folder(&mut self) -> io::Result<bool> {
        if !self.outbox.as_ref().is_some_and(Outbox::is_held) {
            // The old lock goes first, or it would stand in the new one's way.
            self.outbox = None;
            self.arrivals = Arrivals::default();
            self.is_index_stale = true;
            self.outbox = Outbox::open(self.folder)?;
        }
        Ok(self.outbox.is_some())
    }

    fn list(&mut self) -> io::Result<()> {
        self.look_at_files()?;
        self.look_at_companions();
        if self.is_idle() {
            self.tell_of_others();
        }
        self.forget_troubles_of_removed_files();
        self.tell_of_unreadable_files();

        // Every workbook is taken up again now and then, which plans it anew only if its result has gone.
        if !self.once && self.looks.is_multiple_of(LOOKS_BETWEEN_RECHECKS) {
            for name in self.arrivals.names_in(Phase::Taken) {
                self.arrivals.set_phase(&name, Phase::Ready);
            }
            self.retry_reports();
        }
        Ok(())
    }

    /// Sorts the folder's files into workbooks, exports and others.
    fn look_at_files(&mut self) -> io::Result<()> {
        let listing = files::users_files(self.folder)?;
        let exports = self.drop_exports();
        let mut workbooks = BTreeMap::new();
        self.others.clear();
        for (path, metadata) in listing {
            let name = files::name_of(&path);
            if exports.contains(&name) {
                continue;
            }
            let name_is_text = path.file_name().and_then(OsStr::to_str).is_some();
            if files::is_named_as_workbook(&path) && name_is_text {
                workbooks.insert(name, (path, metadata));
            } else if path.extension().is_some() {
                // Office's temporary files have no extension, and are not worth a word.
                self.others.insert(name);
            }
        }
        if self.once {
            let first_names = self.first_names.get_or_insert_with(|| workbooks.keys().cloned().collect());
            workbooks.retain(|name, _| first_names.contains(name));
        }
        self.arrivals.look(workbooks);
        Ok(())
    }

    /// A workbook whose companions have changed is taken up again.
    fn look_at_companions(&mut self) {
        let Some(outbox) = &self.outbox else { return };
        self.companions.look(self.folder, &outbox.state, self.arrivals.by_name.keys());
        if self.once {
            return;
        }
        for name in self.arrivals.names_in(Phase::Taken) {
            if let Some(entry) = outbox.state.workbooks.get(&name)
                && let Some(fingerprints) = self.companions.fingerprints(&name)
                && fingerprints != entry.summary.companions
            {
                self.arrivals.set_phase(&name, Phase::Ready);
            }
        }
    }

    fn forget_troubles_of_removed_files(&mut self) {
        let folder = self.folder.display().to_string();
        let before = self.log.troubles.len();
        self.log.troubles.retain(|name, _| {
            *name == folder
                || name == INDEX
                || self.arrivals.by_name.contains_key(name)
                || self.jobs.content(name).is_some()
        });
        if self.log.troubles.len() < before {
            self.is_index_stale = true;
        }
    }

    fn tell_of_unreadable_files(&mut self) {
        for name in self.arrivals.names_in(Phase::Unreadable) {
            let failure = self.arrivals.by_name[&name].failure.clone().unwrap_or_default();
            self.note_trouble(&name, status::UNREADABLE, &[&failure]);
            if self.once {
                self.give_up(&name, faults::CANNOT_READ, &[&failure]);
            }
        }
    }

    /// A report that was open in Excel, or on a full disk, is renewed once it can be, but not tried too often.
    fn retry_reports(&mut self) {
        let Some(outbox) = &mut self.outbox else { return };
        for (name, entry) in &mut outbox.state.workbooks {
            if entry.summary.stale_report.is_none() {
                continue;
            }
            if companions::has_locked_report(self.folder, name) {
                self.locked.insert(name.clone());
                continue;
            }
            let was_locked = self.locked.remove(name);
            if was_locked || self.looks.is_multiple_of(LOOKS_BETWEEN_RETRIES) {
                // The result then answers no content, so the workbook is planned again.
                entry.sha256.clear();
            }
        }
    }
}
