//! The watcher's work between looks: starting a job for each workbook that is ready, and publishing the results.

use super::Watcher;
use crate::files::PLANS;
use crate::inbox::arrivals::Phase;
use crate::inbox::jobs::Finished;
use crate::inbox::log;
use crate::inbox::messages::Reply;
use crate::inbox::state::{Entry, signature};
use crate::inbox::task::Task;
use crate::report;
use crate::text::{Language, faults, fixed, status};
use std::io;
use std::time::{Duration, Instant};

const BETWEEN_TRIES: Duration = Duration::from_secs(2);
/// A refusal waits so long for the other jobs, as one of them may name its workbook as an export.
const WAIT_FOR_CLAIMS: Duration = Duration::from_secs(3);
/// With `--once`, a result that cannot be written is given up after this many tries.
const MOST_TRIES: usize = 2;

impl Watcher<'_> {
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
            self.say(status::LOG_PLANNED, &[&name, &gain, &sheets.round(), &result, &summary.status_text()])
        } else {
            self.say(status::LOG_NOT_PLANNED, &[&name, &reply.first_problem.clone().unwrap_or_default(), &result])
        };
        self.log.result(&text);
        if let Some(questions) = summary.asks(language) {
            self.log.note(&format!("{name}: {questions}"));
        }
        for remark in summary.stale_report.iter().chain(&summary.remarks_on_forms) {
            self.log.note(&format!("{name}: {remark}"));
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
}
