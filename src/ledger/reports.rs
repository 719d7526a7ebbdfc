//! A job's month reports: which of them count, and what is amiss among them.
//!
//! The plan starts from the last closed month alone. So a fault in that report or a later one stops the plan, and a
//! fault in an earlier one only leaves a gap in the year.

use super::report::Report;
use super::{chain, corrections, doubts};
use crate::journal::Journal;
use crate::plant::Calendar;
use crate::plant::books::Figures;
use crate::problem::Place;
use crate::text::{books, faults};

#[derive(Default)]
pub(crate) struct Reports {
    /// By month, and one for each.
    pub list: Vec<Report>,
    /// What is amiss. It counts only for a workbook that has month reports.
    pub journal: Journal,
    /// Of each closed month, for the next report to keep on record.
    pub(super) figures: Vec<Figures>,
}

/// A report that could not be read.
pub(crate) struct Unsound {
    /// The month in its name, as `2027-01`.
    pub label: String,
    pub journal: Journal,
}

impl Reports {
    /// `named_for` is the month in the file's name. Of two reports for one month, the one that is further on counts.
    pub fn add(&mut self, mut report: Report, named_for: &str) {
        let month = report.books.month;
        let place = Place::tab(&report.name());
        if label(month) != named_for {
            self.journal.warning(place, faults::REPORT_MISNAMED, &[&label(month)]);
            return;
        }
        let Some(kept) = self.list.iter_mut().find(|other| other.books.month == month) else {
            self.list.push(report);
            return;
        };
        if progress(&report) > progress(kept) {
            std::mem::swap(kept, &mut report);
        }
        let kept_path = kept.file.path.display().to_string();
        let other_path = report.file.path.display().to_string();
        if progress(kept) == progress(&report) && report.books.is_closed && kept.books != report.books {
            self.journal.error(place, faults::REPORTS_DIFFER, &[&kept_path, &other_path]);
        } else {
            self.journal.warning(place, faults::REPORT_TWICE, &[&kept_path, &other_path]);
        }
    }

    /// Once every report has been added: joins them into one row of books, and says what is amiss among them.
    pub fn review(&mut self, unsound: &[Unsound]) {
        self.list.sort_by_key(|report| report.books.month);
        self.explain(unsound);
        self.mark_reopened();
        chain::link(&mut self.list, &mut self.journal);
        self.warn_of_doubts();
        self.warn_of_gaps();
        self.figures = corrections::figures(self.closed());
        corrections::warn(&self.list, &self.figures, &mut self.journal);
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
            if report.books.is_closed || report.books.is_typed() || report.books.exports.answer.is_some() {
                journal.account.files.push(report.file.clone());
            }
        }
        Some(self)
    }

    pub fn last_closed(&self) -> Option<&Report> {
        self.list.iter().rfind(|report| report.books.is_closed)
    }

    /// The months of the year so far. One that was opened again to be corrected stays among them.
    pub(super) fn closed(&self) -> impl Iterator<Item = &Report> {
        let last = self.last_closed().map_or(0, |report| report.books.month);
        self.list
            .iter()
            .filter(move |report| report.books.is_closed || (report.is_reopened && report.books.month < last))
    }

    pub(super) fn of_month(&self, month: usize) -> Option<&Report> {
        self.list.iter().find(|report| report.books.month == month)
    }

    fn explain(&mut self, unsound: &[Unsound]) {
        let last = self.last_closed().map(|report| label(report.books.month));
        for report in unsound {
            let is_earlier = last.as_ref().is_some_and(|last| report.label < *last);
            for error in report.journal.errors() {
                let place = error.place.clone();
                if is_earlier {
                    self.journal.warning(place, faults::OLD_REPORT_LEFT_OUT, &[&error.cause, &error.mend]);
                } else {
                    self.journal.error(place, faults::IN_REPORT, &[&error.cause, &error.mend]);
                }
            }
        }
    }

    fn mark_reopened(&mut self) {
        let last = self.last_closed().map_or(0, |report| report.books.month);
        for at in 1..self.list.len() {
            let next = &self.list[at].books;
            let was_closed = next.follows_report && next.month == self.list[at - 1].books.month + 1;
            let report = &mut self.list[at - 1];
            report.is_reopened = was_closed && !report.books.is_closed;
            if report.is_reopened && report.books.month < last {
                let month = Calendar::dated(report.books.month).said(0);
                let place = report.place(books::MONTH_TAB, 0, books::CLOSED);
                self.journal.warning(place, faults::EARLIER_REOPENED, &[&month]);
            }
        }
    }

    /// The figures of an older closed month have been seen before.
    fn warn_of_doubts(&mut self) {
        let last = self.last_closed().map(|report| report.books.month);
        for report in &self.list {
            if !report.books.is_closed || Some(report.books.month) == last {
                doubts::warn_of_report(report, &mut self.journal);
            }
        }
    }

    fn warn_of_gaps(&mut self) {
        let mut gaps = Journal::default();
        let closed: Vec<&Report> = self.closed().collect();
        for pair in closed.windows(2) {
            let after = pair[1];
            let mut between = pair[0].books.month + 1..after.books.month;
            // A month of the Cuts tab has its figures in the report after it.
            if let Some(month) = between.find(|&month| after.books.earlier.iter().all(|own| own.month != month)) {
                gaps.warning(Place::tab(&after.name()), faults::REPORT_MISSING, &[&Calendar::dated(month).said(0)]);
            }
        }
        self.journal.absorb(&gaps);
    }
}

/// A closed report is further on than an open one, and one that is typed into than one that is not.
fn progress(report: &Report) -> u8 {
    2 * u8::from(report.books.is_closed) + u8::from(report.books.is_typed())
}

fn label(month: usize) -> String {
    Calendar::dated(month).label(0)
}
