//! The watcher, which takes turns at two things. [`Watcher::look`] brings what it knows of the folder up to date, and
//! [`Watcher::work`] publishes the jobs that have finished and starts new ones.
//!
//! Nothing that goes wrong with a file ends the watch. Such a trouble is said once, shown in the index, and tried again.

use super::arrivals::{Arrivals, Phase};
use super::companions::{self, Companions};
use super::jobs::{Finished, Jobs};
use super::ledger::{Entry, signature};
use super::log::{self, Listener, Log};
use super::messages::Reply;
use super::outbox::Outbox;
use super::task::Task;
use crate::files::PLANS;
use crate::outcome::Outcome;
use crate::pipeline::Options;
use crate::problem::Problem;
use crate::text::{Arguments, Fault, Language, Text, faults, fixed, status};
use crate::{files, report};
use anyhow::{Result, bail};
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The index's path in the drop folder. It also names the index among the troubles, as no workbook can be called so.
const INDEX: &str = "plans/index.xlsx";
const BETWEEN_TRIES: Duration = Duration::from_secs(2);
/// A refusal waits so long for the other jobs, as one of them may name its workbook as an export.
const WAIT_FOR_CLAIMS: Duration = Duration::from_secs(3);
/// With `--once`, a result that cannot be written is given up after this many tries.
const MOST_TRIES: usize = 2;
/// Results that someone has removed are looked for at every so many looks.
const LOOKS_BETWEEN_RECHECKS: usize = 10;
/// A report that could not be written, though it is not locked, is tried again at every so many looks.
const LOOKS_BETWEEN_RETRIES: usize = 600;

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
        self.options.language.or(self.outbox.as_ref().map(|outbox| outbox.ledger.language())).unwrap_or_default()
    }

    fn say(&self, text: Text, arguments: Arguments) -> String {
        text.fill(self.language(), arguments)
    }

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
        let exports = companions::claimed(self.folder, &outbox.ledger);
        for name in &exports {
            self.jobs.cancel(name);
            self.arrivals.by_name.remove(name);
            self.others.remove(name);
            self.is_index_stale |= outbox.ledger.workbooks.contains_key(name);
            // A result that cannot be moved is out of date, and no more.
            let _ = outbox.retract(name);
        }
        exports
    }

    /// A workbook whose companions have changed is taken up again.
    fn look_at_companions(&mut self) {
        let Some(outbox) = &self.outbox else { return };
        self.companions.look(self.folder, &outbox.ledger, self.arrivals.by_name.keys());
        if self.once {
            return;
        }
        for name in self.arrivals.names_in(Phase::Taken) {
            if let Some(entry) = outbox.ledger.workbooks.get(&name)
                && let Some(fingerprints) = self.companions.fingerprints(&name)
                && fingerprints != entry.summary.companions
            {
                self.arrivals.set_phase(&name, Phase::Ready);
            }
        }
    }

    /// A report that was open in Excel, or on a full disk, is renewed once it can be, but not tried too often.
    fn retry_reports(&mut self) {
        let Some(outbox) = &mut self.outbox else { return };
        for (name, entry) in &mut outbox.ledger.workbooks {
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

    /// Publishes finished jobs and starts new ones. Returns whether any job is running.
    pub fn work(&mut self) -> bool {
        for (name, error) in self.jobs.collect() {
            self.report_unstarted(&name, &error);
        }

        // What may be an export comes last, as publishing another result may show that it is one, and drop its job.
        let mut names: Vec<String> = self.jobs.finished.keys().cloned().collect();
        names.sort_by_key(|name| self.jobs.finished[name].may_be_export());
        for name in names {
            let Some(job) = self.jobs.finished.remove(&name) else { continue };
            let waiting = if self.is_due(&job) { self.publish(&name, job) } else { Some(job) };
            if let Some(job) = waiting {
                self.jobs.finished.insert(name, job);
            }
        }

        for name in self.arrivals.names_in(Phase::Ready) {
            self.take_up(&name);
        }
        self.jobs.is_running()
    }

    /// Whether it is time to publish a job's result.
    fn is_due(&self, job: &Finished) -> bool {
        let waits_for_claims = job.may_be_export() && !self.is_idle() && job.ended.elapsed() < WAIT_FOR_CLAIMS;
        !waits_for_claims && job.last_failure.is_none_or(|last| last.elapsed() > BETWEEN_TRIES)
    }

    fn report_unstarted(&mut self, name: &str, error: &io::Error) {
        self.note_trouble(name, status::UNSTARTED, &[&error.to_string()]);
        self.arrivals.set_phase(name, Phase::Settling);
        if self.once {
            self.give_up(name, faults::CRASHED, &[&error.to_string()]);
        }
    }

    /// Starts a job for a workbook that has arrived, unless its content has a result or a job.
    ///
    /// A workbook that must wait stays ready, and so is taken up again at the next turn.
    fn take_up(&mut self, name: &str) {
        let Some(outbox) = &self.outbox else { return };
        let Some(arrival) = self.arrivals.by_name.get_mut(name) else { return };
        let Some(companions) = self.companions.fingerprints(name) else { return };
        if self.jobs.content(name) == Some(&arrival.sha256) {
            arrival.phase = Phase::Taken;
            return;
        }
        // A job for older content must end first.
        let is_free = self.jobs.cancel(name);
        if !is_free {
            return;
        }
        if outbox.has_result(name, &arrival.sha256, &companions, self.options) {
            arrival.phase = Phase::Taken;
            self.is_index_stale |= self.log.troubles.remove(name).is_some();
            return;
        }
        if !self.jobs.has_room() {
            return;
        }

        let Ok(Some(bytes)) = arrival.read() else { return };
        arrival.phase = Phase::Taken;
        let task = Task {
            program: self.program.clone(),
            folder: self.folder.to_owned(),
            name: name.to_owned(),
            bytes,
            options: self.options.clone(),
            wants_json: self.log.listener.wants_json,
        };
        if let Err(error) = self.jobs.start(task, arrival.sha256.clone()) {
            self.report_unstarted(name, &error);
        }
    }

    /// Puts a job's result in place. Gives the job back if it must wait.
    fn publish(&mut self, name: &str, job: Finished) -> Option<Finished> {
        let language = self.language();
        let Some(outbox) = self.outbox.as_mut().filter(|outbox| outbox.is_held()) else { return Some(job) };
        let entry = Entry {
            stem: outbox.stem_for(&self.folder.join(name)),
            sha256: job.sha256.clone(),
            options: signature(self.options),
            when: log::now(),
            summary: job.reply.summary.clone(),
        };
        let result = entry.result_name();
        let published = outbox.publish(name, &entry, &job.reply.workbook, |from, to| {
            self.log.note(&status::LOG_ARCHIVED.fill(language, &[&from, &to]));
        });

        if let Err(error) = published {
            self.note_trouble(name, status::UNWRITABLE, &[&result, &error.to_string()]);
            let failures = job.failures + 1;
            if self.once && failures >= MOST_TRIES {
                self.give_up(name, faults::CANNOT_WRITE, &[&result, &error.to_string()]);
                return None;
            }
            return Some(Finished { failures, last_failure: Some(Instant::now()), ..job });
        }

        self.log.troubles.remove(name);
        self.is_index_stale = true;
        self.companions.forget(name);
        if !entry.summary.claims.is_empty() {
            self.drop_exports();
        }
        self.announce(name, &result, &job.reply, language);
        None
    }

    /// Says what came of a workbook, whose result is now the file `result`.
    fn announce(&mut self, name: &str, result: &str, reply: &Reply, language: Language) {
        let summary = &reply.summary;
        let text = if let (Some(gain), Some(sheets)) = (summary.gain, summary.sheets) {
            let gain = fixed(gain, 2, self.language());
            self.say(status::LOG_PLANNED, &[&name, &gain, &sheets.round(), &result, &summary.word()])
        } else {
            self.say(status::LOG_NOT_PLANNED, &[&name, &reply.first_problem.clone().unwrap_or_default(), &result])
        };
        self.log.result(&text);
        if let Some(questions) = summary.asks(language) {
            self.log.note(&format!("{name}: {questions}"));
        }
        if let Some(stale_report) = &summary.stale_report {
            self.log.note(&format!("{name}: {stale_report}"));
        }

        // The worker does not know where its result goes, so the paths are put into its JSON here.
        if let Some(json) = &reply.json
            && let Ok(mut line) = serde_json::from_str::<serde_json::Value>(json)
        {
            line["input"] = self.folder.join(name).display().to_string().into();
            line["output"] = self.folder.join(PLANS).join(result).display().to_string().into();
            (self.log.listener.results)(&report::json::in_ascii(line.to_string()));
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
        let index = report::index(&outbox.ledger.index_rows(&troubles, language), language).map_err(io::Error::other);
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
        !self.has_given_up && !self.is_index_stale && self.arrivals.by_name.keys().all(|name| self.is_planned(name))
    }

    fn is_planned(&self, name: &str) -> bool {
        let Some(outbox) = &self.outbox else { return false };
        outbox.ledger.workbooks.get(name).is_some_and(|entry| entry.summary.is_planned())
    }
}
