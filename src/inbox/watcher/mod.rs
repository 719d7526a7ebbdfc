//! The watcher, which takes turns at two things. [`Watcher::look`] brings what it knows of the folder up to date, and
//! [`Watcher::work`] publishes the jobs that have finished and starts new ones.
//!
//! Nothing that goes wrong with a file ends the watch. Such a trouble is said once, shown in the index, and tried
//! again.

mod look;
mod work;

use super::arrivals::{Arrivals, Phase};
use super::companions::{self, Companions};
use super::jobs::Jobs;
use super::log::{Listener, Log};
use super::outbox::Outbox;
use crate::files::PLANS;
use crate::outcome::Outcome;
use crate::pipeline::Options;
use crate::problem::Problem;
use crate::text::{Arguments, Fault, Language, Text, status};
use crate::{files, report};
use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};

/// The index's path in the drop folder. It also names the index among the troubles, as no workbook can be called so.
const INDEX: &str = "plans/index.xlsx";

pub(super) struct Watcher<'a> {
    folder: &'a Path,
    once: bool,
    /// With `once`: the workbooks that were there at the first look.
    first_names: Option<BTreeSet<String>>,
    /// Found at the start, as the system cannot tell it once an upgrade has replaced the file.
    program: PathBuf,
    options: &'a Options,
    log: Log<'a>,
    /// Absent while the folder cannot be used.
    outbox: Option<Outbox>,
    arrivals: Arrivals,
    companions: Companions,
    jobs: Jobs,
    /// The files that are no workbooks.
    others: BTreeSet<String>,
    /// Those of them that the log has mentioned.
    passed_over: BTreeSet<String>,
    /// Workbooks whose report someone has open.
    locked: BTreeSet<String>,
    looks: usize,
    is_index_stale: bool,
    has_given_up: bool,
}

impl<'a> Watcher<'a> {
    pub fn new(folder: &'a Path, once: bool, options: &'a Options, listener: Listener<'a>) -> io::Result<Self> {
        Ok(Watcher {
            folder,
            once,
            first_names: None,
            program: std::env::current_exe()?,
            options,
            log: Log::new(&folder.join(PLANS), listener),
            outbox: None,
            arrivals: Arrivals::default(),
            companions: Companions::default(),
            jobs: Jobs::default(),
            others: BTreeSet::new(),
            passed_over: BTreeSet::new(),
            locked: BTreeSet::new(),
            looks: 0,
            is_index_stale: true,
            has_given_up: false,
        })
    }

    fn language(&self) -> Language {
        self.options.language.or(self.outbox.as_ref().map(|outbox| outbox.state.language())).unwrap_or_default()
    }

    fn say(&self, text: Text, arguments: Arguments) -> String {
        text.fill(self.language(), arguments)
    }

    /// Says a workbook's trouble in the log and the index, unless it has one already.
    fn note_trouble(&mut self, name: &str, text: Text, arguments: Arguments) {
        let is_news = self.log.trouble(name, self.say(text, arguments));
        if is_news {
            self.is_index_stale = true;
        }
    }

    /// Stops all work on the files that workbooks name as their exports, and returns their names.
    fn drop_exports(&mut self) -> BTreeSet<String> {
        let Some(outbox) = &mut self.outbox else { return BTreeSet::new() };
        let exports = companions::claimed(self.folder, &outbox.state);
        for name in &exports {
            self.jobs.cancel(name);
            self.arrivals.by_name.remove(name);
            self.others.remove(name);
            self.is_index_stale |= outbox.state.workbooks.contains_key(name);
            // A result that cannot be moved is out of date, and no more.
            let _ = outbox.retract(name);
        }
        exports
    }

    /// Mentions each file that is passed over, once. Until every workbook is read, any of them may still be an export.
    fn tell_of_others(&mut self) {
        for name in self.others.difference(&self.passed_over) {
            let is_table = [".csv", ".tsv"].iter().any(|ending| name.to_lowercase().ends_with(ending));
            self.log.note(&self.say(if is_table { status::LOG_LONE_EXPORT } else { status::LOG_PASSED_OVER }, &[name]));
        }
        self.passed_over = self.others.clone();
    }

    fn is_idle(&self) -> bool {
        !self.jobs.is_running()
            && self.arrivals.by_name.values().all(|arrival| matches!(arrival.phase, Phase::Taken | Phase::Unreadable))
    }

    /// With `--once` there is no later try, so a workbook in trouble counts as failed.
    fn give_up(&mut self, name: &str, fault: Fault, arguments: Arguments) {
        self.has_given_up = true;
        self.arrivals.set_phase(name, Phase::Taken);
        if self.log.listener.wants_json {
            let outcome =
                Outcome::failed(&self.folder.join(name), *Problem::general(fault, arguments), self.language());
            (self.log.listener.results)(&outcome.to_json());
        }
    }

    fn write_index(&mut self) {
        if !self.is_index_stale {
            return;
        }
        let language = self.language();
        let Some(outbox) = &self.outbox else { return };
        let mut troubles = self.log.troubles.clone();
        troubles.remove(INDEX);
        let index = report::index(&outbox.state.index_rows(&troubles, language), language).map_err(io::Error::other);
        match index.and_then(|bytes| files::replace(&self.folder.join(INDEX), &bytes)) {
            Ok(()) => {
                self.is_index_stale = false;
                self.log.troubles.remove(INDEX);
            }
            Err(error) => {
                self.log.trouble(INDEX, self.say(status::UNWRITABLE, &[&INDEX, &error.to_string()]));
            }
        }
    }

    pub fn is_finished(&self) -> bool {
        !self.jobs.is_running()
            && self.jobs.finished.is_empty()
            && self.arrivals.by_name.values().all(|arrival| arrival.phase == Phase::Taken)
    }

    /// Returns whether every workbook in the folder has a plan.
    pub fn finish(mut self) -> bool {
        self.tell_of_others();
        self.write_index();
        !self.has_given_up
            && !self.is_index_stale
            && self.arrivals.by_name.keys().all(|name| self.is_within_limits(name))
    }

    fn is_within_limits(&self, name: &str) -> bool {
        let Some(outbox) = &self.outbox else { return false };
        outbox.state.workbooks.get(name).is_some_and(|entry| entry.summary.is_within_limits())
    }
}
