//! The blanks that the first planned month starts with.
//!
//! They are what the last closed month left, unless the workbook has a count of that day. Before any month is closed,
//! they are the workbook's opening stock.

use super::period::Period;
use super::report::Report;
use super::rounds::Rounds;
use super::stock_day::Verdict;
use super::stock_figures::{StockFigure, StockFigures};
use super::workbook::Workbook;
use crate::fields::Field;
use crate::journal::Journal;
use crate::plant::Part;
use crate::plant::books::{BlankLine, Closing, StockDay};
use crate::text::{books, faults};

/// Sets each part's opening stock and count. Returns what its line in the next report keeps of the workbook.
pub(super) fn carry(
    workbook: &Workbook,
    period: Period,
    stock: &StockFigures,
    verdict: &Verdict,
    parts: &mut [Part],
    rounds: &mut Rounds,
    journal: &mut Journal,
) -> Vec<BlankLine> {
    let closing = period.last_closed().map(|last| last.books.closing());
    let mut lines = Vec::new();
    for (at, (part, own)) in parts.iter_mut().zip(&stock.blanks).enumerate() {
        let mut line = BlankLine { as_read: own.now.clone(), ..BlankLine::default() };
        let in_open_report =
            period.open_report().zip(own.open.as_ref()).map(|(open, line)| &open.books.blanks[line.at]);
        if let (Some(closing), Some(closed)) = (&closing, &own.closed) {
            let carried = &closing.blanks[closed.at].next;
            line.first_day_count = first_day_count(own, in_open_report, verdict);
            part.opening_stock = carried.stock;
            rounds.counted[at] = line.first_day_count.map(|count| carried.stock_by_count(count));
        }

        // Where no closed month leads up to it, only the open report knows how the month began.
        let has_books = own.closed.is_some() && period.first == 0;
        if verdict.day != StockDay::First
            && !has_books
            && let Some(open) = in_open_report
        {
            if period.first == 0 {
                part.opening_stock = open.start.stock;
                rounds.counted[at] = None;
            } else {
                rounds.counted[at] = Some(open.start.stock);
            }
        }
        lines.push(line);
    }
    if lines.iter().any(|line| line.first_day_count.is_some()) {
        journal.take_in(&books::COUNTED_ANEW.with(&[&period.calendar.said(period.first)]));
    }
    if let (Some(last), Some(closing)) = (period.last_closed(), &closing) {
        warn_of_retired_parts(last, closing, workbook, journal);
    }
    lines
}

fn first_day_count(stock: &StockFigure, in_open_report: Option<&BlankLine>, verdict: &Verdict) -> Option<f64> {
    if verdict.day != StockDay::First && verdict.keeps_earlier_counts {
        return in_open_report?.first_day_count;
    }
    verdict.count(stock)
}

fn warn_of_retired_parts(last: &Report, closing: &Closing, workbook: &Workbook, journal: &mut Journal) {
    for (at, (line, own)) in last.books.blanks.iter().zip(&closing.blanks).enumerate() {
        if own.next.stock != 0.0 && (workbook.part)(&line.part).is_none() {
            let place = last.place(books::BLANKS, at, Field::Part.name());
            journal.warning(place, faults::PART_RETIRED, &[&line.part, &own.next.stock]);
        }
    }
}
