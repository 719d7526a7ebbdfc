//! What is on order for a job that has a list of purchase orders.
//!
//! The list's open orders are on order, the overdue ones included, and nothing else is. The list is also read for what
//! has come: in the closed month (`receipts`), and so far in the open one.

use super::position::{self, Closed, OnOrder, Position, TOLERANCE};
use super::receipts;
use crate::journal::Journal;
use crate::ledger::period::Period;
use crate::ledger::workbook::{Delivery, Workbook};
use crate::plant::books::{OrderLine, SteelLine};
use crate::plant::{Calendar, Material};
use crate::problem::Place;
use crate::text::faults;

/// A table with no rows is a list only if the last closed month had one, as the template comes with such a table.
pub(super) fn is_kept(workbook: &Workbook, period: Period) -> bool {
    let Some(list) = &workbook.supplies.list else { return false };
    list.has_rows || period.last_closed().is_some_and(|last| last.books.exports.has_order_list)
}

/// Whether the list has changed since the last closed month was planned.
pub(super) fn is_renewed(positions: &[Position], period: Period) -> bool {
    if !period.last_closed().is_some_and(|last| last.books.exports.has_order_list) {
        return true;
    }
    positions.iter().any(|position| {
        let Some(closed) = &position.closed else { return false };
        let then = &closed.line.as_read;
        let more_overdue = position.overdue() - then.open_orders;
        let more_in_all = position.open_sheets(|_| true) - then.all_orders.unwrap_or(0.0);
        more_overdue.abs() > TOLERANCE || more_in_all.abs() > TOLERANCE
    })
}

pub(super) fn on_order(position: &Position, material: &Material, is_renewed: bool, journal: &mut Journal) -> OnOrder {
    // First, what the list says of the closed month.
    let mut line = SteelLine::default();
    let settled = settled_before(position);
    if let Some(open) = settled {
        line.received_last_month = open.received_last_month;
        line.taken_as_come = open.taken_as_come.min(position.overdue());
    } else if let Some(closed) = &position.closed {
        let receipts = receipts::of_closed_month(position, closed, is_renewed);
        line.received_last_month = Some(receipts.received);
        line.taken_as_come = receipts.taken_as_come;
    }

    // Then what is to come, and what has come since the month began.
    let mut deliveries = still_to_come(position, line.taken_as_come, journal);
    let due_now = position::due_in(&deliveries, position.period.first);
    let all_come = position.all_received() + line.taken_as_come;
    let arrived = settled.map_or(0.0, |open| arrived_in_month(position, open, due_now, all_come));
    if arrived > TOLERANCE {
        deliveries.push(position.delivery_now(arrived));
    }
    line.listed_due = due_now + arrived;
    // A list that has shown no receipt yet may well show its first one next month.
    if position.are_receipts_kept || position.receipts.is_empty() {
        line.receipts_before = Some(all_come - arrived);
    }

    if let Some(closed) = &position.closed {
        warn_of_advice_not_taken(position, closed, material, &line, journal);
    }
    OnOrder { deliveries, orders: Vec::new(), line }
}

/// The open report's line, if the month's start was settled when that was written.
///
/// What changes on the list after that belongs to the open month. A new count of the first day settles it afresh.
fn settled_before<'p>(position: &Position<'p>) -> Option<&'p SteelLine> {
    let open = position.open?;
    let exports = &position.period.open_report()?.books.exports;
    let is_same_count = |count: f64| open.opening.is_some_and(|opening| (opening - count).abs() < TOLERANCE);
    let is_counted_anew = position.count.is_some_and(|count| !open.is_opening_counted || !is_same_count(count));
    if is_counted_anew || !exports.has_order_list {
        return None;
    }
    // Without receipts, an order that leaves the list is taken to have come only if the stock has moved on too.
    let can_follow_receipts = exports.is_list_renewed && position.are_receipts_kept;
    (position.is_under_way || can_follow_receipts).then_some(open)
}

/// The list's open orders, less the overdue sheets that have evidently come.
fn still_to_come(position: &Position, mut taken_as_come: f64, journal: &mut Journal) -> Vec<Delivery> {
    let first = position.period.calendar.said(position.period.first);
    let mut deliveries = Vec::new();
    for order in &position.open_orders {
        let mut sheets = order.delivery.sheets;
        if order.is_overdue {
            let come = sheets.min(taken_as_come);
            taken_as_come -= come;
            sheets -= come;
            if sheets > TOLERANCE {
                journal.warning(order.date.clone(), faults::ORDER_OVERDUE, &[&first]);
            } else {
                journal.warning(order.date.clone(), faults::ORDER_HAS_COME, &[&position.figure.code]);
                continue;
            }
        }
        deliveries.push(Delivery { sheets, ..order.delivery.clone() });
    }
    deliveries
}

/// Sheets that were due in the open month and have come. They are no longer open, and not in its opening store either.
fn arrived_in_month(position: &Position, open: &SteelLine, due_now: f64, all_come: f64) -> f64 {
    let no_longer_due = (open.listed_due - due_now).max(0.0);
    match open.receipts_before {
        Some(before) if position.are_receipts_kept && all_come >= before => {
            // A longer history may have been pasted in, which is no delivery.
            (all_come - before).min(no_longer_due + position.received_of_orders_due_from(position.period.first_month()))
        }
        _ if position.is_under_way => no_longer_due,
        _ => 0.0,
    }
}

/// Advice had to be followed in its own month. So what the list has not grown by since then is now late.
fn warn_of_advice_not_taken(
    position: &Position,
    closed: &Closed,
    material: &Material,
    line: &SteelLine,
    journal: &mut Journal,
) {
    let lead = material.lead_months().unwrap_or(0);
    let advice: Vec<&OrderLine> = closed.orders().filter(|order| is_awaited(order, closed, lead)).collect();
    let Some(due) = advice.iter().filter_map(|order| order.due).min() else { return };

    let then = &closed.line.as_read;
    let ahead_then = then.all_orders.unwrap_or(0.0) - then.open_orders;
    let ahead_now = position.open_sheets(|order| !order.is_overdue);
    let come_since = line.listed_due - position.open_sheets(|order| order.delivery.month == position.period.first);
    let come_early = line.received_last_month.unwrap_or(0.0) - closed.due;
    let placed = ahead_now - ahead_then + come_since.max(0.0) + come_early.max(0.0);
    let missing = (position::total(advice.iter().map(|order| order.sheets())) - placed.max(0.0)).floor();
    if missing >= 1.0 && due < position.period.first_month() + lead {
        let advised_in = Calendar::dated(closed.report.books.month).said(0);
        let due = Calendar::dated(due).said(0);
        let place = Place::tab(&closed.report.name());
        journal.warning(place, faults::ADVICE_NOT_LISTED, &[&missing, &material.code, &advised_in, &due]);
    }
}

/// Whether an order of the closed month's report should have joined the list since.
fn is_awaited(order: &OrderLine, closed: &Closed, lead: usize) -> bool {
    let books = &closed.report.books;
    // Release 1.2.0 kept older advice beside the list, which may have had it all along.
    if books.is_unsealed {
        return order.due == Some(books.month + lead) && lead > 0;
    }
    !order.is_due_by(books.month)
}
