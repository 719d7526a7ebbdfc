//! Joins the reports into one row of books, in which each month opens with what the one before left.
//!
//! A report holds its own opening figures, and as a rule they are just that. But an earlier month may have been
//! corrected since. The correction then runs on through the later months, in memory and never in their files, until it
//! meets a count: there it changes what that count found.
//!
//! Steel also runs the other way. Only the next month's order list and count show what came and what was left.

use super::report::Report;
use crate::journal::Journal;
use crate::plant::books::{Books, Figures, Index, SteelLine};
use crate::problem::Place;
use crate::text::faults;

/// `reports` are in the order of their months.
pub(super) fn link(reports: &mut [Report], journal: &mut Journal) {
    let has_record = reports.iter().any(|report| !report.books.on_record.is_empty());
    for at in 0..reports.len() {
        let (earlier, later) = reports.split_at_mut(at);
        let report = &mut later[0];
        let before = earlier.last_mut().filter(|before| is_opened_from(report, before));
        if report.books.is_unsealed {
            fill_in_added_columns(&mut report.books, before.as_ref().map(|before| &before.books));
        }
        // An open report is renewed from the workbook and the last closed month.
        if let Some(before) = before
            && (report.books.is_closed || report.is_reopened)
        {
            if report.books.is_unsealed {
                infer_receipts(&before.books, &mut report.books);
            }
            settle_steel(&mut before.books, &report.books.steel);
            let corrected = open_from(&before.books, &mut report.books);
            // With figures on record, each one that has moved is named.
            if !has_record && let Some(part) = corrected {
                journal.warning(Place::tab(&before.name()), faults::REPORT_CHANGED_LATE, &[&part, &report.name()]);
            }
        }
    }
}

fn is_opened_from(report: &Report, before: &Report) -> bool {
    report.books.follows_report && report.books.month == before.books.month + 1
}

/// Enters in a month's books what the `next` month's lines have found out about its steel.
pub(super) fn settle_steel(books: &mut Books, next: &[SteelLine]) {
    let materials = Index::of(next, |line| &line.material);
    for line in &mut books.steel {
        let Some(at) = materials.find(&line.material) else { continue };
        line.received_by_next = next[at].received_last_month;
        if next[at].is_opening_counted {
            line.in_store_by_next = next[at].opening;
        }
    }
}

/// Returns the first part that opens with another stock than its report has.
fn open_from(before: &Books, books: &mut Books) -> Option<String> {
    let mut corrected = None;
    let left = before.closing();
    let parts = Index::of(&before.blanks, |line| &line.part);
    for line in &mut books.blanks {
        let Some(at) = parts.find(&line.part) else { continue };
        let carried = &left.blanks[at].next;
        if (carried.stock - (line.start.stock - line.start.found)).abs() > 0.5 {
            corrected.get_or_insert(line.part.clone());
        }
        line.start = match line.first_day_count {
            Some(count) => carried.corrected_to(carried.stock_by_count(count)),
            None => carried.clone(),
        };
    }
    let materials = Index::of(&before.steel, |line| &line.material);
    for line in &mut books.steel {
        if line.opening.is_some()
            && let Some(at) = materials.find(&line.material)
            && let Some(in_store) = left.steel[at].in_store
        {
            line.opening = Some(in_store);
        }
    }
    let coils = Index::of(&before.coils, |line| &line.code);
    let coils_left = before.close_coils();
    for line in &mut books.coils {
        let Some(at) = coils.find(&line.code) else { continue };
        line.carried = coils_left[at].left;
        if !line.is_counted {
            line.weight = line.carried;
        }
    }
    corrected
}

/// Works out, for a report of release 1.2.0, what later releases write down. `before` is the month it was opened from.
fn fill_in_added_columns(books: &mut Books, before: Option<&Books>) {
    let none = Books::default();
    let before = before.unwrap_or(&none);
    let parts = Index::of(&before.blanks, |line| &line.part);
    for line in &mut books.blanks {
        line.start.owed = (line.start.found - line.start.stock).max(0.0);
        if let Some(at) = parts.find(&line.part) {
            line.first_day_count = line.as_read.blanks_changed_since(&before.blanks[at].as_read);
        }
    }
    let materials = Index::of(&before.steel, |line| &line.material);
    for line in &mut books.steel {
        line.is_opening_counted = match materials.find(&line.material) {
            Some(at) => line.as_read.sheets_changed_since(&before.steel[at].as_read).is_some(),
            None => line.as_read.stock.is_some(),
        };
        line.listed_due = line.as_read.open_orders.min(line.deliveries);
        line.taken_as_come = line.as_read.open_orders - line.listed_due;
    }
    books.exports.has_order_list = books.steel.iter().any(|line| line.as_read.all_orders > Some(0.0));
    for Figures { blanks, steel, .. } in &mut books.earlier {
        blanks.opening = blanks.closing;
        steel.opening = steel.closing;
    }
}

/// Release 1.2.0 counted advice beside the order list. Where the next count is short, that advice has not come.
fn infer_receipts(before: &Books, books: &mut Books) {
    if !before.exports.has_order_list {
        return;
    }
    let left = before.closing();
    let materials = Index::of(&before.steel, |line| &line.material);
    for line in books.steel.iter_mut().filter(|line| line.is_opening_counted) {
        let Some(at) = materials.find(&line.material) else { continue };
        let (Some(by_the_books), Some(count)) = (left.steel[at].in_store, line.opening) else { continue };
        let then = &before.steel[at];
        let not_come = (by_the_books - count).min(then.deliveries - then.listed_due).max(0.0);
        line.received_last_month = Some(then.deliveries - not_come);
    }
}
