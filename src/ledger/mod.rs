//! The plant's bookkeeping from one month to the next.
//!
//! A plan starts from what the last closed month left, and not from the workbook's figures, which may be months old.
//! The ledger knows no cells and no tables. It takes plain values with their places, and writes to the journal. The
//! reader calls it at four points:
//!
//! 1. [`Reports`] are the job's month reports. Each closed one opens with what the one before left (`chain`), and a
//!    closed figure that has moved is named (`corrections`).
//! 2. [`Period`] takes the closed months off the needs.
//! 3. [`carry`] judges which day the workbook's stock is of (`stock_day`), and settles the blanks, the backlog, the
//!    steel and the coils that the first planned month starts with.
//! 4. [`settle`] turns the past months of the Cuts tab into books, cuts them off the plant, and opens the next books.

mod allowances;
mod backlog;
mod blanks;
mod chain;
mod coils;
mod corrections;
mod doubts;
mod earlier_plan;
mod history;
mod next_books;
mod past_months;
mod patterns;
mod period;
mod report;
mod reports;
mod rounds;
mod steel;
mod stock_day;
mod stock_figures;
mod workbook;

pub(crate) use history::settle;
pub(crate) use period::Period;
pub(crate) use report::{Places, PlannersOwn, Report};
pub(crate) use reports::{Reports, Unsound};
pub(crate) use rounds::{CutRow, Rounds, RowSlit};
pub(crate) use workbook::{Delivery, OpenOrder, OrderList, Receipt, Supplies, Workbook};

use crate::journal::Journal;
use crate::plant::books::{BlankLine, Books, Exports, StockDay};
use crate::plant::{Coil, Limit, Material, Part};
use stock_figures::StockFigures;

/// Puts the books' stock of blanks and steel in place of the workbook's. Returns the limits on sheets.
pub(crate) fn carry(
    workbook: &Workbook,
    period: Period,
    parts: &mut [Part],
    materials: &mut [Material],
    coils: &mut Vec<Coil>,
    rounds: &mut Rounds,
    journal: &mut Journal,
) -> Vec<Limit> {
    let stock = StockFigures::of(workbook, period, parts, materials, &rounds.counted);
    let verdict = stock_day::judge(&stock, period, journal);
    let coils = coils::carry(workbook, period, verdict.day == StockDay::First, materials, coils, journal);
    let steel = steel::carry(workbook, period, &stock, &verdict, &coils, materials, journal);
    rounds.dated_steel = steel.dated;
    let Some(reports) = period.reports else { return steel.limits };

    let mut blanks: Vec<BlankLine> = blanks::carry(workbook, period, &stock, &verdict, parts, rounds, journal);
    backlog::carry(workbook, period, &verdict, parts, &mut blanks, journal);
    rounds.reported = earlier_plan::reported(period, workbook, verdict.day.is_under_way());
    if let Some(open) = period.open_report() {
        rounds.as_of = open.books.as_of;
        rounds.cards = open.books.cards.clone();
    }
    rounds.closed = reports.closed().map(|report| report.books.clone()).collect();
    if let Some(last) = rounds.closed.last_mut()
        && last.month + 1 == period.first_month()
    {
        chain::settle_steel(last, &steel.lines);
    }
    let exports = Exports {
        answer: verdict.answer,
        is_answer_used: verdict.answer.is_some(),
        stock_day: Some(verdict.day),
        has_order_list: steel.has_order_list,
        is_list_renewed: steel.is_list_renewed,
    };
    let on_record = reports.figures.clone();
    rounds.next =
        Some(Books { exports, blanks, coils, steel: steel.lines, orders: steel.orders, on_record, ..Books::default() });
    rounds.other_deliveries = steel.other_deliveries;
    steel.limits
}
