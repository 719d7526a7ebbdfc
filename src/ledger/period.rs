//! Which months are closed, which are history on the Cuts tab, and which are planned.
//!
//! They follow each other in that order. The closed months are dropped from the needs' calendar at once, as their
//! reports hold all that is needed of them. The history stays in it until the plant is settled.

use super::report::Report;
use super::reports::Reports;
use crate::journal::Journal;
use crate::plant::Calendar;
use crate::problem::Place;
use crate::text::faults;
use jiff::civil::Date;

#[derive(Clone, Copy)]
pub(crate) struct Period<'r> {
    /// From the month after the last closed report.
    pub calendar: Calendar,
    /// The first month to plan.
    pub first: usize,
    /// The needs had no month left, so it has an empty one.
    pub is_over: bool,
    /// Where the workbook has month reports.
    pub(super) reports: Option<&'r Reports>,
    /// So many of the needs' first months are closed.
    closed_months: usize,
}

impl<'r> Period<'r> {
    /// What is left of the needs' `calendar` after the closed reports. `setting` is the cell of `Month reports`.
    pub fn after_reports(
        calendar: Calendar,
        reports: Option<&'r Reports>,
        setting: Option<&Place>,
        journal: &mut Journal,
    ) -> Period<'r> {
        let mut period = Period { calendar, first: 0, is_over: false, reports, closed_months: 0 };
        if reports.is_some() && !calendar.is_dated() {
            let place = setting.cloned().unwrap_or_default();
            match period.last_closed() {
                Some(_) => journal.error(place, faults::REPORTS_NEED_YEARS, &[]),
                None => journal.warning(place, faults::REPORTS_NEED_YEARS, &[]),
            }
            period.reports = None;
        }
        let next = period.month_after_closed();
        period.closed_months = next.saturating_sub(calendar.count(0)).min(calendar.months);
        period.calendar = if period.closed_months == calendar.months {
            Calendar { months: 0, ..Calendar::dated(next) }
        } else {
            calendar.skipping(period.closed_months)
        };
        period
    }

    /// Makes the months before `first` history.
    pub fn plan_from(&mut self, first: usize, journal: &mut Journal) {
        self.first = first;
        self.is_over = first == self.calendar.months;
        if self.is_over {
            self.calendar.months += 1;
        }
        self.warn_of_gap(journal);
    }

    /// Takes the closed months off a row of orders.
    pub fn drop_closed_months(&self, orders: &mut Vec<f64>) {
        orders.drain(..self.closed_months);
        orders.resize(self.calendar.months, 0.0);
    }

    pub fn last_closed(&self) -> Option<&'r Report> {
        self.reports?.last_closed()
    }

    /// How far the first planned month has got, where its report says so.
    pub fn as_of(&self) -> Option<Date> {
        self.open_report()?.books.as_of
    }

    /// Of the first planned month.
    pub(super) fn open_report(&self) -> Option<&'r Report> {
        self.reports?.of_month(self.first_month())
    }

    /// The number of the first planned month, as books give it.
    pub fn first_month(&self) -> usize {
        self.calendar.count(self.first)
    }

    /// Where in the calendar the month with this number lies, if it is a planned one.
    pub(super) fn planned_month(&self, number: usize) -> Option<usize> {
        let month = number.checked_sub(self.calendar.count(0))?;
        (self.first..self.calendar.months).contains(&month).then_some(month)
    }

    fn month_after_closed(&self) -> usize {
        self.last_closed().map_or(0, |report| report.books.month + 1)
    }

    /// The needs may start later than the books end, as when a fresh export is pasted in before the month is closed.
    fn warn_of_gap(&self, journal: &mut Journal) {
        let Some(reports) = self.reports else { return };
        let gap = self.month_after_closed()..self.calendar.count(0);
        let left_open = reports.list.iter().find(|report| gap.contains(&report.books.month) && report.books.is_typed());
        let (report, month) = match (left_open, self.last_closed()) {
            (Some(open), _) => (open, open.books.month),
            (None, Some(last)) if !gap.is_empty() => (last, gap.start),
            _ => return,
        };
        let month = Calendar::dated(month).said(0);
        journal.warning(Place::tab(&report.name()), faults::MONTH_NOT_CLOSED, &[&month, &self.calendar.said(0)]);
    }
}
