//! Which months are closed, which are history on the Cuts tab, and which are planned.

use super::reports::{Report, Reports};
use crate::journal::Journal;
use crate::plant::Calendar;
use crate::problem::Place;
use crate::text::faults;

#[derive(Clone, Copy)]
pub(crate) struct Period<'r> {
    /// From the month after the last closed report.
    pub calendar: Calendar,
    /// The first month to plan.
    pub first: usize,
    /// The needs had no month left, so it has an empty one.
    pub is_over: bool,
    /// Where the workbook has month reports.
    pub reports: Option<&'r Reports>,
    /// So many of the needs' first months are closed.
    closed: usize,
}

/// The reports, where the workbook asks for them.
pub(crate) fn reports_in_use<'r>(
    reports: &'r Reports,
    setting: Option<bool>,
    journal: &mut Journal,
) -> Option<&'r Reports> {
    match (setting, reports.last_closed()) {
        (Some(true), _) => {
            journal.absorb(&reports.journal);
            journal.account.files.extend(
                reports
                    .list
                    .iter()
                    .filter(|report| report.books.is_closed || report.books.is_typed())
                    .map(|report| report.file.clone()),
            );
            return Some(reports);
        }
        (None, Some(closed)) => journal.warning(Place::tab(&closed.name()), faults::REPORTS_OFF, &[]),
        _ => {}
    }
    None
}

impl<'r> Period<'r> {
    /// What is left of the needs' `calendar` after the closed reports. `setting` is the cell of `Month reports`.
    pub fn after_reports(
        calendar: Calendar,
        reports: Option<&'r Reports>,
        setting: Option<&Place>,
        journal: &mut Journal,
    ) -> Period<'r> {
        let mut period = Period { calendar, first: 0, is_over: false, reports, closed: 0 };
        if let Some(place) = setting.filter(|_| reports.is_some() && !calendar.is_dated()) {
            match period.last_closed() {
                Some(_) => journal.error(place.clone(), faults::REPORTS_NEED_YEARS, &[]),
                None => journal.warning(place.clone(), faults::REPORTS_NEED_YEARS, &[]),
            }
            period.reports = None;
        }
        let next = period.last_closed().map_or(0, |report| report.books.month + 1);
        period.closed = next.saturating_sub(calendar.count(0)).min(calendar.months);
        period.calendar = if period.closed == calendar.months {
            Calendar { months: 0, ..Calendar::dated(next) }
        } else {
            calendar.skipping(period.closed)
        };
        period
    }

    /// Makes the months before `first` history.
    pub fn plan_from(&mut self, first: usize, journal: &mut Journal) {
        self.first = first;
        self.is_over = self.first == self.calendar.months;
        self.calendar.months += usize::from(self.is_over);
        self.warn_of_gap(self.last_closed().map_or(0, |report| report.books.month + 1), journal);
    }

    /// Takes the closed months off a row of orders.
    pub fn drop_closed_months(&self, orders: &mut Vec<f64>) {
        orders.drain(..self.closed);
        orders.resize(self.calendar.months, 0.0);
    }

    pub fn last_closed(&self) -> Option<&'r Report> {
        self.reports?.last_closed()
    }

    /// Of the first planned month.
    pub fn open_report(&self) -> Option<&'r Report> {
        self.reports?.of_month(self.calendar.count(self.first))
    }

    /// A fresh export may be pasted in before the month is closed.
    fn warn_of_gap(&self, next: usize, journal: &mut Journal) {
        let start = self.calendar.count(0);
        let is_left_open = |report: &&Report| {
            !report.books.is_closed && report.books.is_typed() && (next..start).contains(&report.books.month)
        };
        let left_open = self.reports.and_then(|reports| reports.list.iter().find(is_left_open));
        let gap = left_open
            .map(|report| (report, report.books.month))
            .or(self.last_closed().filter(|_| next < start).map(|report| (report, next)));
        if let Some((report, month)) = gap {
            journal.warning(
                Place::tab(&report.name()),
                faults::MONTH_NOT_CLOSED,
                &[&Calendar::dated(month).said(0), &self.calendar.said(0)],
            );
        }
    }
}
