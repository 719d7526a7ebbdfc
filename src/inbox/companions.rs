//! A workbook's companions: its questions file, its month reports, and the exports of other systems that it names.
//!
//! A result depends on them as much as on the workbook. So each has a fingerprint, its SHA-256 and its name, which the
//! state keeps; when the fingerprints change, the workbook is planned again. An export is never planned by itself.

use super::arrivals::{Arrivals, Phase};
use super::state::WatcherState;
use crate::files::PLANS;
use crate::job::Job;
use crate::outcome::Outcome;
use crate::{files, input};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The job for a workbook in the drop folder.
pub(super) fn job(folder: &Path, name: &str) -> Job {
    Job::with_result(&folder.join(name), &folder.join(PLANS).join(name))
}

fn fingerprint(path: &Path, sha256: &str) -> String {
    format!("{sha256} {}", files::name_of(path))
}

/// The fingerprints of the companions that an outcome was made from.
pub(super) fn fingerprints(job: &Job, outcome: &Outcome) -> Vec<String> {
    let mut fingerprints = Vec::new();
    for path in job.companions(&outcome.account.claims, &job.reports_nearby()) {
        if let Some(sha256) = sha256_as_planned(&path, outcome) {
            fingerprints.push(fingerprint(&path, &sha256));
        }
    }
    fingerprints
}

/// A file's SHA-256 as the planning wrote or read it. One that the reader did not reach counts as it is now.
fn sha256_as_planned(path: &Path, outcome: &Outcome) -> Option<String> {
    // The forms that were written come first, as they replace what was read.
    let written = outcome.questions_file.iter().chain(&outcome.report);
    let read = outcome.reports.iter().map(|report| &report.file).chain(&outcome.account.files);
    if let Some(file) = written.chain(read).find(|file| file.path == path) {
        return Some(file.sha256.clone());
    }
    let bytes = input::load(path).ok()?;
    Some(files::sha256(&bytes))
}

/// Follows the companions of the workbooks in the folder as they arrive.
#[derive(Default)]
pub(super) struct Companions {
    /// Each is named by its whole path.
    arrivals: Arrivals,
    /// By workbook: its companions' paths.
    paths: BTreeMap<String, Vec<String>>,
    /// The workbooks whose companions are not known until the next look.
    outdated: BTreeSet<String>,
}

impl Companions {
    /// Takes a fresh look at the companions of these workbooks.
    pub fn look<'n>(&mut self, folder: &Path, state: &WatcherState, workbooks: impl Iterator<Item = &'n String>) {
        self.paths.clear();
        self.outdated.clear();
        // All jobs of the folder have the same reports nearby, so they are listed only once.
        let reports = job(folder, "any").reports_nearby();
        let mut listing = BTreeMap::new();
        for name in workbooks {
            // Until a workbook has been read, it is not known what it names.
            let Some(entry) = state.workbooks.get(name) else { continue };
            for path in job(folder, name).companions(&entry.summary.claims, &reports) {
                let Ok(metadata) = fs::metadata(&path) else { continue };
                let key = path.display().to_string();
                self.paths.entry(name.clone()).or_default().push(key.clone());
                listing.insert(key, (path, metadata));
            }
        }
        self.arrivals.look(listing);
    }

    /// Forgets a workbook's companions until the next look, as planning it may have rewritten them.
    pub fn forget(&mut self, name: &str) {
        self.outdated.insert(name.to_owned());
    }

    /// The fingerprints of a workbook's companions as they are now. None while any of them is still arriving.
    pub fn fingerprints(&self, name: &str) -> Option<Vec<String>> {
        if self.outdated.contains(name) {
            return None;
        }
        let paths = self.paths.get(name).map(Vec::as_slice).unwrap_or_default();
        let mut fingerprints = Vec::new();
        for path in paths {
            let arrival = self.arrivals.by_name.get(path)?;
            match arrival.phase {
                Phase::Settling => return None,
                Phase::Unreadable => {}
                Phase::Ready | Phase::Taken => fingerprints.push(fingerprint(&arrival.path, &arrival.sha256)),
            }
        }
        Some(fingerprints)
    }
}

/// The names of the folder's files that its workbooks name as exports.
pub(super) fn claimed(folder: &Path, state: &WatcherState) -> BTreeSet<String> {
    let mut exports = BTreeSet::new();
    let mut claimants = BTreeSet::new();
    for (name, entry) in &state.workbooks {
        if entry.summary.claims.is_empty() || !folder.join(name).is_file() {
            continue;
        }
        claimants.insert(name.clone());
        for pattern in &entry.summary.claims {
            let matching = job(folder, name).matching(pattern).unwrap_or_default();
            exports
                .extend(matching.iter().filter(|path| path.parent() == Some(folder)).map(|path| files::name_of(path)));
        }
    }
    // A workbook that names exports itself is a job, whoever else names it.
    exports.difference(&claimants).cloned().collect()
}

/// Whether a workbook's latest report cannot be written, as when it is open in Excel.
pub(super) fn has_locked_report(folder: &Path, name: &str) -> bool {
    let job = job(folder, name);
    let reports = job.reports_nearby();
    let Some(latest) = reports.iter().rfind(|report| job.owns(report)) else { return false };
    fs::File::options().append(true).open(latest).is_err()
}
