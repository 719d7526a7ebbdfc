//! What the schedule goes by: the working week, the dates on Calendar, and the days of the first month's orders.

use super::calendar::{self, Mention};
use super::needs::DueDays;
use super::products::Products;
use super::settings;
use crate::fields::{Field, Topic};
use crate::input::contents::{Content, content_of};
use crate::input::grid::Row;
use crate::input::table::Table;
use crate::input::words::months::Month;
use crate::input::words::weekdays;
use crate::journal::Journal;
use crate::ledger::Period;
use crate::plant::{DatedOrder, Days, Part};
use crate::text::faults;
use jiff::civil::Date;
use std::collections::BTreeMap;

const MOST_DAYS_BEFORE_DUE: f64 = 31.0;

/// As yet without orders and steel.
pub(super) fn read(settings: &settings::Read, calendar: Option<&Table>, journal: &mut Journal) -> Days {
    let mut days = Days::default();
    if let Some(cell) = settings.cell(Field::WorkingWeek)
        && let Some(value) = cell.valid_value(journal)
    {
        match weekdays::working_week(value) {
            Some(week) => days.working_days.week = week,
            None => journal.error(cell.place(), faults::NOT_A_WORKING_WEEK, &[&cell.quoted()]),
        }
        days.are_given = true;
    }
    if let Some((count, place)) = settings.limit(Field::DaysBeforeDue, journal) {
        if count > MOST_DAYS_BEFORE_DUE {
            journal.error(place, faults::TOO_GREAT, &[&Field::DaysBeforeDue, &MOST_DAYS_BEFORE_DUE]);
        }
        days.days_before_due = count.ceil() as usize;
    }
    // Where Calendar gives each month's shifts, the month's hours say more than the setting does.
    if !calendar.is_some_and(|table| table.has_any(&[Field::HoursPerDay, Field::Factor])) {
        // It is read with the limits too, which report its mistakes.
        days.hours_per_day = settings.limit(Field::HoursPerDay, &mut Journal::default()).map(|(hours, _)| hours);
    }
    if let Some(table) = calendar {
        days.working_days.exceptions = exceptions(table, journal);
        days.are_given |= !days.working_days.exceptions.is_empty();
    }
    days
}

/// The dates on the Calendar tab, and whether each is worked.
fn exceptions(table: &Table, journal: &mut Journal) -> BTreeMap<Date, bool> {
    let mut exceptions = BTreeMap::new();
    let Some(column) = table.column(Field::DayOff) else { return exceptions };
    // Beside the months, a column of holidays may count them or name them.
    if table.has(Field::Month) && content_of(table.cells_of(column)) != Content::Dates {
        return exceptions;
    }
    // A date alone in its row is no note, even if it is mistyped.
    let mut rows =
        table.records(&|value| !table.has(Field::Month) && value.shown().contains(char::is_numeric), journal);
    rows.retain(|row| table.keeps(row, Topic::Calendar, journal));

    let mut mentions = Vec::new();
    let mut are_worked = Vec::new();
    for &row in &rows {
        let cell = table.grid.cell(row, column.index);
        let Some(value) = cell.valid_value(journal) else { continue };
        match Month::parse(value) {
            Some(month) => {
                mentions.push(Mention { cell, month });
                are_worked.push(is_said_worked(table, row, journal));
            }
            None => journal.error(cell.place(), faults::NOT_A_DAY, &[&cell.quoted()]),
        }
    }
    for ((mention, date), is_worked) in mentions.iter().zip(calendar::dates(&mentions)).zip(are_worked) {
        match date {
            Some(date) => _ = exceptions.insert(date, is_worked),
            None => journal.error(mention.cell.place(), faults::NOT_A_DAY, &[&mention.cell.quoted()]),
        }
    }
    // A table of months has been accounted for with its hours.
    if !table.has(Field::Month) {
        table.account(Topic::Calendar, &rows, journal);
    }
    exceptions
}

/// A date is a day off, unless its row gives it hours or counts it as worked. A larger figure is that of a month.
fn is_said_worked<'a>(table: &Table<'a>, row: &'a Row, journal: &mut Journal) -> bool {
    let days = table.figure(row, Field::WorkingDays, journal).unwrap_or(0.0);
    let hours = table.figure(row, Field::ShearHours, journal).unwrap_or(0.0);
    (days > 0.0 && days <= 1.0) || (hours > 0.0 && hours <= 24.0)
}

/// Gives the products their dated orders of one month, and returns those of the parts.
///
/// `month` is numbered as `Calendar::count` does.
pub(super) fn orders_in(
    month: usize,
    all: Vec<DueDays>,
    part_count: usize,
    products: &mut Products,
    days: &mut Days,
) -> Vec<Vec<DatedOrder>> {
    let mut of_parts = vec![Vec::new(); part_count];
    for DueDays { item, orders, .. } in all.into_iter().filter(|due| due.month == month) {
        days.are_given |= orders.iter().any(|order| order.day > 0);
        match of_parts.get_mut(item) {
            Some(own) => *own = orders,
            None => products.set_dated_orders(item - part_count, orders),
        }
    }
    of_parts
}

/// What the books have added to the parts' orders is due at once: on the report's `As of`, or else on the first day.
///
/// That is orders past due, and those shipped since the month began, whose own dates are gone from the list.
pub(super) fn add_backlog(dated: &mut [Vec<DatedOrder>], ordered_before: &[f64], parts: &[Part], period: Period) {
    let first = period.first;
    let first_day = period.calendar.first_day(first);
    let day = match period.as_of() {
        Some(as_of) if as_of >= first_day => as_of.min(first_day.last_of_month()).day() as usize,
        _ => 0,
    };
    for ((dated, before), part) in dated.iter_mut().zip(ordered_before).zip(parts) {
        if part.needs[first] > *before {
            dated.push(DatedOrder { day, quantity: part.needs[first] - before });
        }
    }
}
