//! Tells when the other files of a workbook have changed, and which files are exports and so no jobs.

use super::arrivals::{Arrivals, Phase};
use super::ledger::Ledger;
use crate::files::PLANS;
use crate::job::Job;
use crate::outcome::Outcome;
use crate::{files, input};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

pub(super) fn job(folder: &Path, name: &str) -> Job {
    Job::with_result(&folder.join(name), &folder.join(PLANS).join(name))
}

fn fingerprint(path: &Path, sha256: &str) -> String {
    format!("{sha256} {}", files::name_of(path))
}

/// The other files that a result stands for. Those that the reader did not reach count as they are now.
pub(super) fn fingerprints(job: &Job, outcome: &Outcome) -> Vec<String> {
    let of = |path: PathBuf| {
        let forms = outcome
            .questions_file
            .iter()
            .chain(&outcome.report)
            .chain(outcome.reports.iter().map(|report| &report.file));
        let known = forms.chain(&outcome.account.files).find(|file| file.path == path);
        let sha256 = known.map(|file| file.sha256.clone()).or_else(|| Some(files::sha256(&input::load(&path).ok()?)));
        Some(fingerprint(&path, &sha256?))
    };
    job.companions(&outcome.account.claims, &job.reports_nearby()).into_iter().filter_map(of).collect()
}

#[derive(Default)]
pub(super) struct Companions {
    /// By path.
    arrivals: Arrivals,
    /// By workbook.
    paths: BTreeMap<String, Vec<String>>,
}

impl Companions {
    /// Takes a fresh look at the other files of these workbooks.
    pub fn look<'n>(&mut self, folder: &Path, ledger: &Ledger, workbooks: impl Iterator<Item = &'n String>) {
        let mut listing = BTreeMap::new();
        let reports = job(folder, "any").reports_nearby();
        self.paths.clear();
        for (name, entry) in workbooks.filter_map(|name| ledger.workbooks.get_key_value(name)) {
            for path in job(folder, name).companions(&entry.summary.claims, &reports) {
                let (key, Ok(metadata)) = (path.display().to_string(), fs::metadata(&path)) else { continue };
                self.paths.entry(name.clone()).or_default().push(key.clone());
                listing.insert(key, (path, metadata));
            }
        }
        self.arrivals.look(listing);
    }

    /// They are not known again until the next look.
    pub fn forget(&mut self, name: &str) {
        self.paths.insert(name.to_owned(), vec![String::new()]);
    }

    /// None while any of them is still arriving.
    pub fn fingerprints(&self, name: &str) -> Option<Vec<String>> {
        let mut fingerprints = Vec::new();
        for key in self.paths.get(name).into_iter().flatten() {
            let arrival = self.arrivals.0.get(key).filter(|arrival| arrival.phase != Phase::Settling)?;
            fingerprints
                .extend((arrival.phase != Phase::Unreadable).then(|| fingerprint(&arrival.path, &arrival.sha256)));
        }
        Some(fingerprints)
    }
}

/// The names of the folder's files that its workbooks name as exports. One that names exports itself is a job.
pub(super) fn claimed(folder: &Path, ledger: &Ledger) -> BTreeSet<String> {
    let claimants = || {
        ledger.workbooks.iter().filter(|(name, entry)| !entry.summary.claims.is_empty() && folder.join(name).is_file())
    };
    let mut names = BTreeSet::new();
    for (name, entry) in claimants() {
        let matching =
            entry.summary.claims.iter().flat_map(|pattern| job(folder, name).matching(pattern).unwrap_or_default());
        names.extend(matching.filter(|path| path.parent() == Some(folder)).map(|path| files::name_of(&path)));
    }
    claimants().for_each(|(name, _)| _ = names.remove(name));
    names
}

pub(super) fn has_locked_report(folder: &Path, name: &str) -> bool {
    let job = job(folder, name);
    let is_locked = |report: &PathBuf| fs::File::options().append(true).open(report).is_err();
    job.reports_nearby().iter().rfind(|report| job.owns(report)).is_some_and(is_locked)
}
