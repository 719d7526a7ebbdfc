//! Finds and reads a job's month reports. The ledger judges which of them count.

mod file;

use super::companions;
use super::file::Allowance;
use super::grid::{Grid, Origin};
use crate::files::{self, ReportName};
use crate::job::Job;
use crate::journal::Journal;
use crate::ledger::{Report, Reports, Unsound};
use crate::problem::Place;
use crate::text::{Language, faults};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// So many reports of workbooks that are gone are looked into.
const MOST_ORPHANS: usize = 24;

pub(super) fn of(job: &Job, allowance: &mut Allowance) -> Reports {
    let (mut reports, mut unsound) = (Reports::default(), Vec::new());
    let (own, others): (Vec<PathBuf>, _) = job.reports_nearby().into_iter().partition(|path| job.owns(path));
    for path in &own {
        let (name, mut journal) = (files::name_of(path), Journal::default());
        let Some(named) = ReportName::of(&name) else { continue };
        if named.is_copy {
            reports.journal.warning(Place::tab(&name), faults::REPORT_COPY, &[]);
            continue;
        }
        match read(path, allowance, &mut journal) {
            Some(report) => reports.add(report, named.label),
            None => unsound.push(Unsound { label: named.label.to_owned(), journal }),
        }
    }
    reports.review(unsound);
    if reports.last_closed().is_none() {
        warn_of_orphans(job, others, &mut reports.journal);
    }
    reports
}

fn read(path: &Path, allowance: &mut Allowance, journal: &mut Journal) -> Option<Report> {
    let (name, mut own) = (files::name_of(path), Journal::default());
    let tabs = companions::tabs(path, allowance, &mut own);
    let grids = tabs
        .inspect_err(|problem| journal.error(Place::tab(&name), faults::REPORT_UNREADABLE, &[&problem.cause]))
        .ok()?;
    let is_own = |grid: &&Grid| !file::TABS.iter().any(|&tab| file::is_named(&grid.name, tab));
    let own_tabs = grids.iter().filter(is_own).map(|grid| companions::kept_tab(grid, 0)).collect();
    let language = grids.iter().find(|grid| !is_own(grid)).map_or(Language::English, |grid| Language::of(&grid.name));
    let grids: Vec<Grid> = grids.into_iter().map(|grid| within(grid, &name)).collect();
    let (mut reader, errors) =
        (file::Reader { grids: &grids, name: &name, places: Default::default() }, journal.error_count());
    let books = reader.books(journal);
    let report =
        Report { file: own.account.files.pop()?, books, own_tabs, language, is_reopened: false, places: reader.places };
    report.check_codes(journal);
    (journal.error_count() == errors).then_some(report)
}

fn within(mut grid: Grid, file: &str) -> Grid {
    let (title, label) = (grid.name.clone(), format!("{file}: {}", grid.name));
    grid.name = label.clone();
    grid.origin = Some(Rc::new(Origin { pattern: file.to_owned(), title, label, is_only: false, is_main: false }));
    grid
}

/// A workbook that is renamed leaves its reports behind.
fn warn_of_orphans(job: &Job, others: Vec<PathBuf>, journal: &mut Journal) {
    let is_orphan = |path: &PathBuf| {
        ReportName::of(&files::name_of(path)).is_some_and(|name| !files::has_workbook(&job.workbook, name.stem))
    };
    let is_closed = |path: &PathBuf| {
        read(path, &mut Allowance::default(), &mut Journal::default()).is_some_and(|report| report.books.is_closed)
    };
    if let Some(path) = others.into_iter().filter(is_orphan).take(MOST_ORPHANS).find(is_closed) {
        let name = files::name_of(&path);
        let renamed = ReportName::of(&name).map(|name| files::name_of(&job.report(name.label))).unwrap_or_default();
        journal.warning(Place::tab(&name), faults::REPORT_ORPHANED, &[&renamed]);
    }
}
