//! Which months are closed, which are history on the Cuts tab, and which are planned.

use super::calendar::{self, Mention, When};
use super::products::Products;
use super::settings;
use crate::input::grid::CellRef;
use crate::input::reports::{Report, Reports};
use crate::journal::Journal;
use crate::plant::{Calendar, Part};
use crate::problem::Place;
use crate::text::faults;

#[derive(Clone, Copy)]
pub(super) struct Period<'r> {
    /// From the month after the last closed report.
    pub calendar: Calendar,
    /// The first month to plan.
    pub first: usize,
    /// The needs had no month left, so it has an empty one.
    pub is_over: bool,
    /// Where the workbook has month reports.
    pub reports: Option<&'r Reports>,
}

/// The reports, where the workbook asks for them.
pub(super) fn reports_in_use<'r>(
    reports: &'r Reports,
    settings: &settings::Read,
    journal: &mut Journal,
) -> Option<&'r Reports> {
    match (&settings.month_reports, reports.last_closed()) {
        (Some((true, _)), _) => {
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
    /// Takes the closed months off the orders of `parts` and `products`.
    pub fn settle(
        calendar: Calendar,
        reports: Option<&'r Reports>,
        settings: &settings::Read,
        parts: &mut [Part],
        products: &mut Products,
        journal: &mut Journal,
    ) -> Option<Period<'r>> {
        let mut period = Period { calendar, first: 0, is_over: false, reports };
        if let Some((_, place)) = settings.month_reports.as_ref().filter(|_| reports.is_some() && !calendar.is_dated())
        {
            match period.last_closed() {
                Some(_) => journal.error(place.clone(), faults::REPORTS_NEED_YEARS, &[]),
                None => journal.warning(place.clone(), faults::REPORTS_NEED_YEARS, &[]),
            }
            period.reports = None;
        }
        let next = period.last_closed().map_or(0, |report| report.books.month + 1);
        let closed = next.saturating_sub(calendar.count(0)).min(calendar.months);
        period.calendar = if closed == calendar.months {
            Calendar { months: 0, ..Calendar::dated(next) }
        } else {
            calendar.skipping(closed)
        };
        period.first = settings.plan_from.map_or(Some(0), |cell| period.month_in(cell, journal))?;
        period.is_over = period.first == period.calendar.months;
        period.calendar.months += usize::from(period.is_over);
        for orders in parts.iter_mut().map(|part| &mut part.needs).chain(products.orders()) {
            orders.drain(..closed);
            orders.resize(period.calendar.months, 0.0);
        }
        period.warn_of_gap(next, journal);
        Some(period)
    }

    pub fn last_closed(&self) -> Option<&'r Report> {
        self.reports?.last_closed()
    }

    /// Of the first planned month.
    pub fn open_report(&self) -> Option<&'r Report> {
        self.reports?.of_month(self.calendar.count(self.first))
    }

    /// Whether a cell names a month that is over, and so of no account.
    pub fn is_closed(&self, cell: CellRef) -> bool {
        self.last_closed().is_some() && calendar::is_before(self.calendar, cell)
    }

    /// `Plan from` may follow the last month, to close it.
    fn month_in(&self, cell: CellRef, journal: &mut Journal) -> Option<usize> {
        let (value, longer) =
            (cell.valid_value(journal)?, Calendar { months: self.calendar.months + 1, ..self.calendar });
        let next = || {
            let when = calendar::whens(longer, &[Mention { cell, month: calendar::parse(value, false)? }])[0];
            (when == Some(When::In(self.calendar.months))).then_some(self.calendar.months)
        };
        let month =
            if self.is_closed(cell) { Some(0) } else { calendar::named_by(self.calendar, &[cell])[0].or_else(next) };
        if month.is_none() {
            journal.error(cell.place(), faults::MONTH_UNKNOWN, &[&cell.quoted()]);
        }
        month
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
