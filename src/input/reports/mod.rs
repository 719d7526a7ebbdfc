//! A job's month reports: which of them count, and what is amiss among them.

mod file;

use super::file::Allowance;
use super::grid::{Grid, Origin};
use super::{companions, doubts};
use crate::account::FileRead;
use crate::files::{self, ReportName};
use crate::job::Job;
use crate::journal::Journal;
use crate::plant::Calendar;
use crate::plant::books::{BlankLine, Books, Index, format, key};
use crate::problem::Place;
use crate::question::KeptTab;
use crate::text::{Language, Text, faults};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// So many reports of workbooks that are gone are looked into.
const MOST_ORPHANS: usize = 24;

#[derive(Debug)]
pub(crate) struct Report {
    pub file: FileRead,
    pub books: Books,
    /// The planner's own tabs. None where they could not be written back.
    pub own_tabs: Option<Vec<KeptTab>>,
    pub language: Language,
    /// It has been closed before, and so is not renewed.
    pub is_reopened: bool,
    places: file::Places,
}

#[derive(Default)]
pub(super) struct Reports {
    /// By month, and one for each.
    pub list: Vec<Report>,
    /// These count only for a workbook that has month reports.
    pub journal: Journal,
}

impl Report {
    pub fn name(&self) -> String {
        files::name_of(&self.file.path)
    }

    /// The cell of a line under a column, or else the file.
    pub(super) fn place(&self, tab: Text, line: usize, column: Text) -> Place {
        let found = self.places.get(&(tab.get(Language::English), line, column.get(Language::English)));
        found.cloned().unwrap_or_else(|| Place::tab(&self.name()))
    }

    fn read(path: &Path, allowance: &mut Allowance, journal: &mut Journal) -> Option<Report> {
        let (name, mut own) = (files::name_of(path), Journal::default());
        let tabs = companions::tabs(path, allowance, &mut own);
        let grids = tabs
            .inspect_err(|problem| journal.error(Place::tab(&name), faults::REPORT_UNREADABLE, &[&problem.cause]))
            .ok()?;
        let is_own = |grid: &&Grid| !file::TABS.iter().any(|&tab| file::is_named(&grid.name, tab));
        let own_tabs = grids.iter().filter(is_own).map(|grid| companions::kept_tab(grid, 0)).collect();
        let language =
            grids.iter().find(|grid| !is_own(grid)).map_or(Language::English, |grid| Language::of(&grid.name));
        let grids: Vec<Grid> = grids.into_iter().map(|grid| within(grid, &name)).collect();
        let (mut reader, errors) =
            (file::Reader { grids: &grids, name: &name, places: Default::default() }, journal.error_count());
        let books = reader.books(journal);
        let report = Report {
            file: own.account.files.pop()?,
            books,
            own_tabs,
            language,
            is_reopened: false,
            places: reader.places,
        };
        report.check_codes(journal);
        (journal.error_count() == errors).then_some(report)
    }

    fn check_codes(&self, journal: &mut Journal) {
        let (books, patterns) = (&self.books, self.books.patterns());
        let first = |tab: Text, column: Text, at| self.place(tab, at, column);
        for (at, run) in books.runs.iter().enumerate().filter(|(_, run)| books.is_closed && run.cut() > 0.0) {
            if !patterns.contains_key(&key(&run.pattern)) {
                journal.error(
                    first(format::RUNS.name, format::RUNS.columns[0].name, at),
                    faults::RUN_UNKNOWN,
                    &[&run.pattern],
                );
            }
        }
        let parts = Index::of(&books.blanks, |line| &line.part);
        for (at, line) in books
            .blanks
            .iter()
            .enumerate()
            .filter(|(at, line)| !line.part.is_empty() && parts.find(&line.part) != Some(*at))
        {
            journal.error(
                first(format::BLANKS.name, format::BLANKS.columns[0].name, at),
                faults::LINE_TWICE,
                &[&line.part],
            );
        }
    }
}

fn within(mut grid: Grid, file: &str) -> Grid {
    let (title, label) = (grid.name.clone(), format!("{file}: {}", grid.name));
    grid.name = label.clone();
    grid.origin = Some(Rc::new(Origin { pattern: file.to_owned(), title, label, is_only: false, is_main: false }));
    grid
}

impl Reports {
    pub fn of(job: &Job, allowance: &mut Allowance) -> Reports {
        let (mut reports, mut unsound) = (Reports::default(), Vec::new());
        let (own, others): (Vec<PathBuf>, _) = job.reports_nearby().into_iter().partition(|path| job.owns(path));
        for path in &own {
            let (name, mut journal) = (files::name_of(path), Journal::default());
            let Some(named) = ReportName::of(&name) else { continue };
            if named.is_copy {
                reports.journal.warning(Place::tab(&name), faults::REPORT_COPY, &[]);
                continue;
            }
            match Report::read(path, allowance, &mut journal) {
                Some(report) => reports.add(report, named.label),
                None => unsound.push((named.label.to_owned(), journal)),
            }
        }
        reports.list.sort_by_key(|report| report.books.month);
        let last = reports.last_closed().map(|report| label(report.books.month));
        // The plan starts from the last closed month alone, so a fault before it only leaves a gap in the year.
        for (own, journal) in unsound {
            for error in journal.errors() {
                match last.as_ref().is_some_and(|last| own < *last) {
                    true => reports.journal.warning(
                        error.place.clone(),
                        faults::OLD_REPORT_LEFT_OUT,
                        &[&error.cause, &error.mend],
                    ),
                    false => {
                        reports.journal.error(error.place.clone(), faults::IN_REPORT, &[&error.cause, &error.mend])
                    }
                }
            }
        }
        for at in 1..reports.list.len() {
            let (month, follows) = (reports.list[at].books.month, reports.list[at].books.follows_report);
            let before = &mut reports.list[at - 1];
            before.is_reopened = follows && before.books.month + 1 == month && !before.books.is_closed;
        }
        let is_recent = |report: &&Report| !report.books.is_closed || last == Some(label(report.books.month));
        for report in reports.list.iter().filter(is_recent) {
            doubts::warn(
                &report.books,
                &|tab, line, column| report.place(tab, line, column),
                Calendar::dated(report.books.month),
                &mut reports.journal,
            );
        }
        reports.warn_of_gaps();
        if last.is_none() {
            reports.warn_of_orphans(job, others);
        }
        reports
    }

    fn add(&mut self, report: Report, named_for: &str) {
        let (month, place) = (report.books.month, Place::tab(&report.name()));
        if label(month) != named_for {
            return self.journal.warning(place, faults::REPORT_MISNAMED, &[&label(month)]);
        }
        let Some(first) = self.list.iter_mut().find(|other| other.books.month == month) else {
            return self.list.push(report);
        };
        let standing = |report: &Report| (report.books.is_closed, report.books.is_typed());
        let other = if standing(&report) > standing(first) { std::mem::replace(first, report) } else { report };
        let paths = [&*first, &other].map(|report| report.file.path.display().to_string());
        match standing(first) == standing(&other) && other.books.is_closed && first.books != other.books {
            true => self.journal.error(place, faults::REPORTS_DIFFER, &[&paths[0], &paths[1]]),
            false => self.journal.warning(place, faults::REPORT_TWICE, &[&paths[0], &paths[1]]),
        }
    }

    pub fn closed(&self) -> impl DoubleEndedIterator<Item = &Report> {
        self.list.iter().filter(|report| report.books.is_closed)
    }

    pub fn last_closed(&self) -> Option<&Report> {
        self.closed().next_back()
    }

    pub fn of_month(&self, month: usize) -> Option<&Report> {
        self.list.iter().find(|report| report.books.month == month)
    }

    fn warn_of_gaps(&mut self) {
        let closed: Vec<&Report> = self.list.iter().filter(|report| report.books.is_closed).collect();
        for pair in closed.windows(2) {
            let [before, after] = [&pair[0].books, &pair[1].books];
            let missing = (before.month + 1..after.month)
                .find(|&month| after.earlier.iter().all(|figures| figures.month != month));
            let (left, parts) = (before.closing(), Index::of(&before.blanks, |line| &line.part));
            let is_at_odds = |line: &&BlankLine| {
                parts
                    .find(&line.part)
                    .is_some_and(|at| (left.blanks[at].next.stock - (line.start.stock - line.start.found)).abs() > 0.5)
            };
            match (missing, after.blanks.iter().find(is_at_odds)) {
                (Some(month), _) => self.journal.warning(
                    Place::tab(&pair[1].name()),
                    faults::REPORT_MISSING,
                    &[&Calendar::dated(month).said(0)],
                ),
                (None, Some(line)) if after.month == before.month + 1 => self.journal.warning(
                    Place::tab(&pair[0].name()),
                    faults::REPORT_CHANGED_LATE,
                    &[&line.part, &pair[1].name()],
                ),
                _ => {}
            }
        }
    }

    /// A workbook that is renamed leaves its reports behind.
    fn warn_of_orphans(&mut self, job: &Job, others: Vec<PathBuf>) {
        let is_orphan = |path: &PathBuf| {
            ReportName::of(&files::name_of(path)).is_some_and(|name| !files::has_workbook(&job.workbook, name.stem))
        };
        let is_closed = |path: &PathBuf| {
            Report::read(path, &mut Allowance::default(), &mut Journal::default())
                .is_some_and(|report| report.books.is_closed)
        };
        if let Some(path) = others.into_iter().filter(is_orphan).take(MOST_ORPHANS).find(is_closed) {
            let name = files::name_of(&path);
            let renamed = ReportName::of(&name).map(|name| files::name_of(&job.report(name.label))).unwrap_or_default();
            self.journal.warning(Place::tab(&name), faults::REPORT_ORPHANED, &[&renamed]);
        }
    }
}

fn label(month: usize) -> String {
    Calendar::dated(month).label(0)
}
