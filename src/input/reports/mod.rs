//! Finds and reads a job's month reports. The ledger judges which of them count.

mod cells;
mod seal;
mod tabs;

use super::companions;
use super::file::Allowance;
use super::grid::{Grid, Origin};
use crate::files::{self, ReportName};
use crate::job::Job;
use crate::journal::Journal;
use crate::ledger::{Report, Reports, Unsound};
use crate::problem::Place;
use crate::text::faults;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// So many reports of workbooks that are gone are looked into.
const MOST_ORPHANS: usize = 24;

pub(super) fn of(job: &Job, allowance: &mut Allowance) -> Reports {
    let mut reports = Reports::default();
    let mut unsound = Vec::new();
    let (own, others): (Vec<PathBuf>, Vec<PathBuf>) = job.reports_nearby().into_iter().partition(|path| job.owns(path));
    for path in &own {
        let name = files::name_of(path);
        let Some(named) = ReportName::of(&name) else { continue };
        if named.is_copy {
            reports.journal.warning(Place::tab(&name), faults::REPORT_COPY, &[]);
            continue;
        }
        let mut journal = Journal::default();
        match read(path, allowance, &mut journal) {
            Some(report) => {
                reports.journal.absorb(&journal);
                reports.add(report, named.label);
            }
            None => unsound.push(Unsound { label: named.label.to_owned(), journal }),
        }
    }
    reports.review(&unsound);
    if reports.last_closed().is_none() {
        warn_of_orphans(job, &others, &mut reports.journal);
    }
    reports
}

/// `journal` is the report's own. None where that gets an error.
fn read(path: &Path, allowance: &mut Allowance, journal: &mut Journal) -> Option<Report> {
    let name = files::name_of(path);
    let grids = match companions::tabs(path, allowance, journal) {
        Ok(grids) => grids,
        Err(problem) => {
            journal.error(Place::tab(&name), faults::REPORT_UNREADABLE, &[&problem.cause]);
            return None;
        }
    };
    let grids: Vec<Grid> = grids.into_iter().map(|grid| within(grid, &name)).collect();
    let mut reader = tabs::Reader::new(&grids, &name);
    let books = reader.books(journal);
    let report = Report {
        file: journal.account.files.pop()?,
        books,
        language: reader.language,
        planners_own: reader.planners_own,
        is_reopened: false,
        places: reader.places,
    };
    if !journal.has_errors() {
        report.check(journal);
    }
    (!journal.has_errors()).then_some(report)
}

/// Messages name a tab together with its file.
fn within(mut grid: Grid, file: &str) -> Grid {
    let title = grid.name.clone();
    let label = format!("{file}: {title}");
    grid.name = label.clone();
    grid.origin = Some(Rc::new(Origin { pattern: file.to_owned(), title, label, is_only: false, is_main: false }));
    grid
}

/// A workbook that is renamed leaves its reports behind.
fn warn_of_orphans(job: &Job, others: &[PathBuf], journal: &mut Journal) {
    for path in others.iter().filter(|path| is_orphan(path, job)).take(MOST_ORPHANS) {
        let name = files::name_of(path);
        if let Some(report) = read(path, &mut Allowance::default(), &mut Journal::default())
            && report.books.is_closed
            && let Some(named) = ReportName::of(&name)
        {
            journal.warning(Place::tab(&name), faults::REPORT_ORPHANED, &[&files::name_of(&job.report(named.label))]);
            return;
        }
    }
}

fn is_orphan(report: &Path, job: &Job) -> bool {
    ReportName::of(&files::name_of(report)).is_some_and(|name| !files::has_workbook(&job.workbook, name.stem))
}
