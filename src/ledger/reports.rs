//! A job's month reports: which of them count, and what is amiss among them.

use super::doubts;
use crate::account::FileRead;
use crate::files;
use crate::journal::Journal;
use crate::plant::Calendar;
use crate::plant::books::{BlankLine, Books, Index, format, key};
use crate::problem::Place;
use crate::question::KeptTab;
use crate::text::{Language, Text, faults};
use std::collections::HashMap;

/// Of the first cell of each line and of each cell that was typed: by the tab's name, the line and the column's name.
pub(crate) type Places = HashMap<(&'static str, usize, &'static str), Place>;

/// A report that could not be read.
pub(crate) struct Unsound {
    /// The month in its name, as `2027-01`.
    pub label: String,
    pub journal: Journal,
}

#[derive(Debug)]
pub(crate) struct Report {
    pub file: FileRead,
    pub books: Books,
    /// The planner's own tabs. None where they could not be written back.
    pub own_tabs: Option<Vec<KeptTab>>,
    pub language: Language,
    /// It has been closed before, and so is not renewed.
    pub is_reopened: bool,
    pub places: Places,
}

#[derive(Default)]
pub(crate) struct Reports {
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

    pub fn check_codes(&self, journal: &mut Journal) {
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

impl Reports {
    /// Once every report has been added: puts them in order, and says what is amiss among them.
    pub fn review(&mut self, unsound: Vec<Unsound>) {
        let reports = self;
        reports.list.sort_by_key(|report| report.books.month);
        let last = reports.last_closed().map(|report| label(report.books.month));
        // The plan starts from the last closed month alone, so a fault before it only leaves a gap in the year.
        for Unsound { label: own, journal } in unsound {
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
    }

    pub fn add(&mut self, report: Report, named_for: &str) {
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

    /// The reports, where the setting `Month reports` asks for them. What is amiss among them then counts.
    pub fn in_use(&self, setting: Option<bool>, journal: &mut Journal) -> Option<&Reports> {
        if setting != Some(true) {
            if setting.is_none()
                && let Some(closed) = self.last_closed()
            {
                journal.warning(Place::tab(&closed.name()), faults::REPORTS_OFF, &[]);
            }
            return None;
        }
        journal.absorb(&self.journal);
        for report in &self.list {
            if report.books.is_closed || report.books.is_typed() {
                journal.account.files.push(report.file.clone());
            }
        }
        Some(self)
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
}

fn label(month: usize) -> String {
    Calendar::dated(month).label(0)
}
