//! Customers' orders that outlast their month, and those that leave the list before it ends.
//!
//! A list of open orders changes every day, while the books go by whole months. An order of a closed month that is
//! still open is owed, but once: the books' own shortfall is that same order. And an order that has been shipped in the
//! open month is still part of that month's need, as the stock that the month starts with had yet to meet it.

use super::period::Period;
use super::report::Report;
use super::stock_day::Verdict;
use super::workbook::Workbook;
use crate::journal::Journal;
use crate::plant::books::BlankLine;
use crate::plant::{Part, rounded_up};
use crate::problem::Place;
use crate::text::{Language, Say, faults, plain};

const MOST_PARTS_NAMED: usize = 8;
const TOLERANCE: f64 = 1e-6;

/// Adds to the parts' orders, and enters the workbook's open orders in the next report's `lines`.
pub(super) fn carry(
    workbook: &Workbook,
    period: Period,
    verdict: &Verdict,
    parts: &mut [Part],
    lines: &mut [BlankLine],
    journal: &mut Journal,
) {
    let due = (workbook.due_by)(period.first_month());
    let due_before = (workbook.due_by)(period.first_month().saturating_sub(1));
    for (at, line) in lines.iter_mut().enumerate() {
        line.as_read.open_orders = due[at];
        line.month_orders = due[at] - due_before[at];
    }
    if let Some(last) = period.last_closed() {
        add_past_due(last, workbook, period, parts, lines, journal);
    }
    if verdict.day.is_under_way()
        && let Some(open) = period.open_report()
    {
        add_shipped(open, workbook, period, parts, lines);
    }
}

fn add_shipped(open: &Report, workbook: &Workbook, period: Period, parts: &mut [Part], lines: &mut [BlankLine]) {
    for then in &open.books.blanks {
        let Some(id) = (workbook.part)(&then.part) else { continue };
        let shipped = then.month_orders - lines[id.0].month_orders;
        if shipped > TOLERANCE {
            parts[id.0].needs[period.first] += shipped;
            lines[id.0].month_orders = then.month_orders;
        }
    }
}

fn add_past_due(
    last: &Report,
    workbook: &Workbook,
    period: Period,
    parts: &mut [Part],
    lines: &[BlankLine],
    journal: &mut Journal,
) {
    let past_due = past_due(last, workbook);
    let closing = last.books.closing();
    let mut added = Vec::new();
    for (line, own) in last.books.blanks.iter().zip(&closing.blanks) {
        let Some(id) = (workbook.part)(&line.part) else { continue };
        let part = &mut parts[id.0];
        // A count below zero is a backlog too.
        let owed_already = own.owed.max(-lines[id.0].first_day_count.unwrap_or(0.0));
        let more = past_due[id.0] - owed_already * part.good_parts();
        if more > TOLERANCE {
            part.needs[0] += more;
            added.push(Owed { part: part.code.clone(), blanks: rounded_up(more / part.good_parts()) });
        }
    }
    if !added.is_empty() {
        let month = period.calendar.said(period.first);
        journal.warning(Place::tab(&last.name()), faults::PAST_DUE_OWED, &[&month, &OwedList(added)]);
    }
}

/// By part: the orders of closed months that are open. Those that stand as they did when planned have been met since.
fn past_due(last: &Report, workbook: &Workbook) -> Vec<f64> {
    let now = (workbook.due_by)(last.books.month);
    let mut then = vec![0.0; now.len()];
    for line in &last.books.blanks {
        if let Some(id) = (workbook.part)(&line.part) {
            then[id.0] = line.as_read.open_orders;
        }
    }
    let has_changed: Vec<bool> =
        now.iter().zip(&then).map(|(now, then)| (now - then).abs() > TOLERANCE * (1.0 + then)).collect();

    // The list is a fresh one if at least half of the parts that had orders now have other figures.
    let ordered = then.iter().filter(|&&then| then > 0.0).count();
    let changed = then.iter().zip(&has_changed).filter(|&(&then, &has_changed)| then > 0.0 && has_changed).count();
    let is_fresh = 2 * changed >= ordered;

    let mut open = Vec::new();
    for at in 0..now.len() {
        let is_open = if workbook.says_what_is_open {
            is_fresh || has_changed[at]
        } else {
            // A list that does not say what is open may have been corrected to what was used.
            is_fresh && now[at] < then[at] + TOLERANCE
        };
        open.push(if is_open { now[at] } else { 0.0 });
    }
    open
}

struct Owed {
    part: String,
    blanks: f64,
}

struct OwedList(Vec<Owed>);

impl Say for OwedList {
    fn say(&self, language: Language) -> String {
        let named = self.0.iter().take(MOST_PARTS_NAMED);
        let mut said: Vec<String> =
            named.map(|owed| format!("{} ({})", owed.part, plain(owed.blanks, language))).collect();
        if self.0.len() > MOST_PARTS_NAMED {
            said.push("…".to_owned());
        }
        said.join(", ")
    }
}
