//! One turn of the watcher: look at the folder, start jobs, publish their results.
//!
//! Nothing that goes wrong with a file ends the watch. It is said once and tried again.

use super::arrivals::{Arrival, Arrivals, Phase};
use super::companions::{self, Companions};
use super::jobs::{Finished, Jobs};
use super::ledger::{Entry, signature};
use super::log::{self, Listener, Log};
use super::outbox::Outbox;
use super::task::Task;
use crate::files::PLANS;
use crate::outcome::Outcome;
use crate::pipeline::Options;
use crate::problem::Problem;
use crate::text::{Arguments, Fault, Language, Text, faults, fixed, status};
use crate::{files, report};
use anyhow::{Result, bail};
use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Relative to the drop folder, so that no workbook has this name.
const INDEX: &str = "plans/index.xlsx";
const BETWEEN_TRIES: Duration = Duration::from_secs(2);
/// A refusal waits so long for the other jobs, as one of them may name its workbook as an export.
const WAIT_FOR_CLAIMS: Duration = Duration::from_secs(3);
/// With `--once`, a result that cannot be written is given up after this many tries.
const MOST_TRIES: usize = 2;
/// Results that someone has removed are looked for at every so many looks.
const LOOKS_BETWEEN_AUDITS: usize = 10;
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
    /// Files that are no workbooks, and those of them that have been mentioned.
    others: BTreeSet<String>,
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

    /// Fails only where another watcher has the folder, or with `--once`, where it cannot be used.
    pub fn look(&mut self) -> Result<()> {
        let name = self.folder.display().to_string();
        match self.hold_folder().and_then(|is_held| is_held.then(|| self.list()).transpose()) {
            Ok(None) => bail!(self.say(status::ALREADY_WATCHED, &[&name])),
            Err(error) if self.once => bail!("{name}: {error}"),
            Err(error) => {
                self.outbox = None;
                self.log.trouble(&name, self.say(status::FOLDER_LOST, &[&error.to_string()]));
            }
            Ok(Some(())) => {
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

    fn hold_folder(&mut self) -> io::Result<bool> {
        if !self.outbox.as_ref().is_some_and(Outbox::is_held) {
            // The old lock goes first, or it would stand in the new one's way.
            (self.outbox, self.arrivals, self.is_index_stale) = (None, Arrivals::default(), true);
            self.outbox = Outbox::open(self.folder)?;
        }
        Ok(self.outbox.is_some())
    }

    fn list(&mut self) -> io::Result<()> {
        let mut listing = files::users_files(self.folder)?;
        let exports = self.drop_exports();
        listing.retain(|(path, _)| !exports.contains(&files::name_of(path)));
        let (mut workbooks, others): (Vec<_>, Vec<_>) = listing.into_iter().partition(|(path, _)| {
            files::is_named_as_workbook(path) && path.file_name().and_then(OsStr::to_str).is_some()
        });
        // Office's temporary files have no extension.
        let others: BTreeSet<String> = others
            .iter()
            .filter(|(path, _)| path.extension().is_some())
            .map(|(path, _)| files::name_of(path))
            .collect();
        self.others = others;
        if self.once {
            let names = self
                .first_names
                .get_or_insert_with(|| workbooks.iter().map(|(path, _)| files::name_of(path)).collect());
            workbooks.retain(|(path, _)| names.contains(&files::name_of(path)));
        }
        self.arrivals.look(workbooks.into_iter().map(|file| (files::name_of(&file.0), file)).collect());
        self.look_at_companions();
        if self.is_idle() {
            self.tell_of_others();
        }

        let (folder, troubles) = (self.folder.display().to_string(), self.log.troubles.len());
        self.log.troubles.retain(|name, _| {
            *name == folder || name == INDEX || self.arrivals.0.contains_key(name) || self.jobs.content(name).is_some()
        });
        self.is_index_stale |= self.log.troubles.len() < troubles;
        for name in self.in_phase(Phase::Unreadable) {
            let failure = self.arrivals.0[&name].failure.clone().unwrap_or_default();
            self.is_index_stale |= self.log.trouble(&name, self.say(status::UNREADABLE, &[&failure]));
            self.give_up_if_once(&name, faults::CANNOT_READ, &[&failure]);
        }
        if !self.once && self.looks.is_multiple_of(LOOKS_BETWEEN_AUDITS) {
            self.in_phase(Phase::Taken).iter().for_each(|name| self.set_phase(name, Phase::Ready));
            self.retry_reports();
        }
        Ok(())
    }

    /// Stops all work on the files that workbooks name as their exports, and returns their names.
    fn drop_exports(&mut self) -> BTreeSet<String> {
        let Some(outbox) = &mut self.outbox else { return BTreeSet::new() };
        let exports = companions::claimed(self.folder, &outbox.ledger);
        for name in &exports {
            self.jobs.cancel(name);
            self.arrivals.0.remove(name);
            self.others.remove(name);
            self.is_index_stale |= outbox.ledger.workbooks.contains_key(name);
            // A result that cannot be moved is out of date, and no more.
            let _ = outbox.retract(name);
        }
        exports
    }

    /// A workbook whose other files have changed is taken up again.
    fn look_at_companions(&mut self) {
        let Some(outbox) = &self.outbox else { return };
        self.companions.look(self.folder, &outbox.ledger, self.arrivals.0.keys());
        for (name, arrival) in self.arrivals.0.iter_mut().filter(|(_, arrival)| arrival.phase == Phase::Taken) {
            let planned_with = outbox.ledger.workbooks.get(name).map(|entry| &entry.summary.companions);
            if !self.once
                && planned_with.zip(self.companions.fingerprints(name)).is_some_and(|(then, now)| *then != now)
            {
                arrival.phase = Phase::Ready;
            }
        }
    }

    /// A report that was open in Excel, or on a full disk, is renewed once it can be, but not tried too often.
    fn retry_reports(&mut self) {
        let Some(outbox) = &mut self.outbox else { return };
        for (name, entry) in
            outbox.ledger.workbooks.iter_mut().filter(|(_, entry)| entry.summary.stale_report.is_some())
        {
            let is_locked = companions::has_locked_report(self.folder, name);
            let was_locked = if is_locked { !self.locked.insert(name.clone()) } else { self.locked.remove(name) };
            if !is_locked && (was_locked || self.looks.is_multiple_of(LOOKS_BETWEEN_RETRIES)) {
                entry.sha256.clear();
            }
        }
    }

    /// Until every workbook is read, any other file may be an export.
    fn tell_of_others(&mut self) {
        for name in self.others.difference(&self.passed_over) {
            let is_table = [".csv", ".tsv"].iter().any(|ending| name.to_lowercase().ends_with(ending));
            self.log.note(&self.say(if is_table { status::LOG_LONE_EXPORT } else { status::LOG_PASSED_OVER }, &[name]));
        }
        self.passed_over = self.others.clone();
    }

    fn is_idle(&self) -> bool {
        let is_done = |arrival: &Arrival| matches!(arrival.phase, Phase::Taken | Phase::Unreadable);
        !self.jobs.is_running() && self.arrivals.0.values().all(is_done)
    }

    fn in_phase(&self, phase: Phase) -> Vec<String> {
        self.arrivals.0.iter().filter(|(_, arrival)| arrival.phase == phase).map(|(name, _)| name.clone()).collect()
    }

    fn set_phase(&mut self, name: &str, phase: Phase) {
        self.arrivals.0.get_mut(name).into_iter().for_each(|arrival| arrival.phase = phase);
    }

    /// Returns whether the watcher gave up.
    fn give_up_if_once(&mut self, name: &str, fault: Fault, arguments: Arguments) -> bool {
        if self.once {
            self.has_given_up = true;
            self.set_phase(name, Phase::Taken);
            if self.log.listener.wants_json {
                let outcome =
                    Outcome::failed(&self.folder.join(name), *Problem::general(fault, arguments), self.language());
                (self.log.listener.results)(&outcome.to_json());
            }
        }
        self.once
    }

    /// Returns whether any job is running.
    pub fn work(&mut self) -> bool {
        for (name, error) in self.jobs.collect() {
            self.report_unstarted(&name, &error);
        }
        let may_be_export = |job: &Finished| job.reply.summary.is_rejected() && job.reply.summary.claims.is_empty();
        let mut names: Vec<String> = self.jobs.finished.keys().cloned().collect();
        names.sort_by_key(|name| may_be_export(&self.jobs.finished[name]));
        for name in names {
            let Some(job) = self.jobs.finished.remove(&name) else { continue };
            let is_held = may_be_export(&job) && !self.is_idle() && job.ended.elapsed() < WAIT_FOR_CLAIMS;
            let is_due = !is_held && job.last_failure.is_none_or(|last| last.elapsed() > BETWEEN_TRIES);
            let waiting = if is_due { self.publish(&name, job) } else { Some(job) };
            self.jobs.finished.extend(waiting.map(|job| (name, job)));
        }
        self.in_phase(Phase::Ready).iter().for_each(|name| self.take_up(name));
        self.jobs.is_running()
    }

    fn report_unstarted(&mut self, name: &str, error: &io::Error) {
        self.is_index_stale |= self.log.trouble(name, self.say(status::UNSTARTED, &[&error.to_string()]));
        self.set_phase(name, Phase::Settling);
        self.give_up_if_once(name, faults::CRASHED, &[&error.to_string()]);
    }

    /// Starts a job for a workbook that has arrived, unless its content has a result or a job.
    fn take_up(&mut self, name: &str) {
        let (Some(outbox), Some(arrival)) = (&self.outbox, self.arrivals.0.get_mut(name)) else { return };
        let Some(companions) = self.companions.fingerprints(name) else { return };
        if self.jobs.content(name) == Some(&arrival.sha256) {
            arrival.phase = Phase::Taken;
        } else if !self.jobs.cancel(name) {
            // Its old job ends first.
        } else if outbox.has_result(name, &arrival.sha256, &companions, self.options) {
            arrival.phase = Phase::Taken;
            self.is_index_stale |= self.log.troubles.remove(name).is_some();
        } else if self.jobs.has_room()
            && let Ok(Some(bytes)) = arrival.read()
        {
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
    }

    /// Gives the job back if it must wait.
    fn publish(&mut self, name: &str, job: Finished) -> Option<Finished> {
        let (language, options, input) = (self.language(), signature(self.options), self.folder.join(name));
        let Some(outbox) = self.outbox.as_mut().filter(|outbox| outbox.is_held()) else { return Some(job) };
        let reply = &job.reply;
        let entry = Entry {
            stem: outbox.stem_for(&input),
            sha256: job.sha256.clone(),
            options,
            when: log::now(),
            summary: reply.summary.clone(),
        };
        let (result, output) = (entry.result_name(), outbox.folder.join(entry.result_name()));
        let mut moves = Vec::new();
        let published = outbox.publish(name, &entry, &reply.workbook, |from, to| {
            moves.push(status::LOG_ARCHIVED.fill(language, &[&from, &to]))
        });
        moves.iter().for_each(|text| self.log.note(text));
        if let Err(error) = published {
            self.is_index_stale |= self.log.trouble(name, self.say(status::UNWRITABLE, &[&result, &error.to_string()]));
            let gives_up = job.failures + 1 >= MOST_TRIES
                && self.give_up_if_once(name, faults::CANNOT_WRITE, &[&result, &error.to_string()]);
            return (!gives_up).then(|| Finished {
                failures: job.failures + 1,
                last_failure: Some(Instant::now()),
                ..job
            });
        }

        self.log.troubles.remove(name);
        self.is_index_stale = true;
        self.companions.forget(name);
        if !reply.summary.claims.is_empty() {
            self.drop_exports();
        }
        self.log.result(&match reply.summary.gain.zip(reply.summary.sheets) {
            Some((gain, sheets)) => self.say(
                status::LOG_PLANNED,
                &[&name, &fixed(gain, 2, self.language()), &sheets.round(), &result, &reply.summary.word()],
            ),
            None => {
                self.say(status::LOG_NOT_PLANNED, &[&name, &reply.first_problem.clone().unwrap_or_default(), &result])
            }
        });
        reply
            .summary
            .asks(language)
            .iter()
            .chain(&reply.summary.stale_report)
            .for_each(|asked| self.log.note(&format!("{name}: {asked}")));
        if let Some(mut line) =
            reply.json.as_ref().and_then(|line| serde_json::from_str::<serde_json::Value>(line).ok())
        {
            line["input"] = input.display().to_string().into();
            line["output"] = output.display().to_string().into();
            (self.log.listener.results)(&report::json::in_ascii(line.to_string()));
        }
        None
    }

    fn write_index(&mut self) {
        let language = self.language();
        let Some(outbox) = self.outbox.as_ref().filter(|_| self.is_index_stale) else { return };
        let mut troubles = self.log.troubles.clone();
        troubles.remove(INDEX);
        let index = report::index(&outbox.ledger.index_rows(&troubles, language), language).map_err(io::Error::other);
        match index.and_then(|bytes| files::replace(&self.folder.join(INDEX), &bytes)) {
            Ok(()) => {
                self.is_index_stale = false;
                self.log.troubles.remove(INDEX);
            }
            Err(error) => _ = self.log.trouble(INDEX, self.say(status::UNWRITABLE, &[&INDEX, &error.to_string()])),
        }
    }

    pub fn is_finished(&self) -> bool {
        !self.jobs.is_running()
            && self.jobs.finished.is_empty()
            && self.arrivals.0.values().all(|arrival| arrival.phase == Phase::Taken)
    }

    /// Returns whether every workbook in the folder has a plan.
    pub fn finish(mut self) -> bool {
        self.tell_of_others();
        self.write_index();
        let ledger = self.outbox.as_ref().map(|outbox| &outbox.ledger);
        let is_planned =
            |name| ledger.and_then(|ledger| ledger.workbooks.get(name)).is_some_and(|entry| entry.summary.is_planned());
        !self.has_given_up && !self.is_index_stale && self.arrivals.0.keys().all(is_planned)
    }
}
