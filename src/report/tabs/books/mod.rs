//! Books: the working of each closed month's gain, from the figures of its report.
//!
//! It repeats in formulas what `plant::books` works out when a month is closed. Five tables follow each other, and each
//! has the lines of all closed months: the runs, their blanks, the steel, the counts of blanks, and the money.

mod blanks;
mod month;
mod planned;
mod runs;

pub(super) use planned::StockValues;

use super::Context;
use super::tab_cells::TabCells;
use crate::report::page::{Formula, HEADING_ROW, Page, Role, Tab, Table};
use crate::text::{Text, books};
use blanks::MoneyCells;
use month::ClosedMonth;
use runs::{RunCells, SteelCells};

/// What the Year tab refers to.
pub(super) struct BooksTab {
    pub closed: Vec<ClosedMonthSums>,
    /// By planned month.
    pub planned: Vec<StockValues>,
}

#[derive(Clone)]
pub(super) struct ClosedMonthSums {
    pub month: usize,
    /// The month's gain.
    pub realised: Formula,
    /// How much of its difference from the first plan is due to other needs than were planned.
    pub volume: Formula,
    /// How much is due to other prices of steel.
    pub prices: Formula,
    /// How much is due to cutting other sheets than were planned.
    pub sheets: Formula,
    /// How much is due to blanks that a count found or missed.
    pub lost: Formula,
    pub blanks_value: Formula,
    pub sheets_value: Formula,
}

pub(super) fn write<'a>(context: &'a Context, cells: &TabCells) -> (Page<'a>, BooksTab) {
    let plant = context.plant;
    let all = &plant.history.books;
    let mut months = Vec::new();
    for books in all {
        let name = plant.calendar.of_count(books.month).name(0, context.theme.language);
        months.push(ClosedMonth { books, first: books.baseline(all), name });
    }

    // Each table gives its cells by month, for the tables below it.
    let mut page = context.page(Tab::Books, books::BOOKS_NOTE);
    let runs = write_table(&mut page, books::RUNS, &months, |table, _, month| runs::write_runs(table, month));
    let cuts = write_table(&mut page, books::BLANKS_OF_RUNS, &months, |table, at, month| {
        runs::write_blanks(table, month, &runs[at])
    });
    let steel = if all.iter().any(|books| !books.steel.is_empty()) {
        write_table(&mut page, books::STEEL, &months, |table, at, month| runs::write_steel(table, month, &runs[at]))
    } else {
        months.iter().map(|_| Vec::new()).collect()
    };
    let counts = write_table(&mut page, books::BLANKS, &months, |table, at, month| {
        blanks::write_counts(table, month, &cuts[at])
    });
    let money = write_table(&mut page, books::GAIN, &months, |table, at, month| {
        blanks::write_money(table, month, &cuts[at], &counts[at], &steel[at])
    });

    let closed = (0..all.len()).map(|at| sum_up(all[at].month, &runs[at], &steel[at], &money[at])).collect();
    let planned = planned::write(&mut page, context, cells);
    (page, BooksTab { closed, planned })
}

/// Writes a table below all that the page has. `write_month` gets each month with its index, and adds its lines.
fn write_table<'m, T>(
    page: &mut Page,
    title: Text,
    months: &[ClosedMonth<'m>],
    mut write_month: impl FnMut(&mut Table, usize, &ClosedMonth<'m>) -> T,
) -> Vec<T> {
    let top = (page.next_row() + 1).max(HEADING_ROW);
    page.caption(top, page.say(title), Role::Section);
    let mut table = page.table(top + 1);
    months.iter().enumerate().map(|(at, month)| write_month(&mut table, at, month)).collect()
}

fn sum_up(month: usize, runs: &[RunCells], steel: &[SteelCells], money: &[MoneyCells]) -> ClosedMonthSums {
    // Dearer steel costs the plan more, but would have cost today's way more too.
    let prices_against_plan = Formula::sum_of(money, |part| part.today_pays_beyond_plan)
        - Formula::sum_of(steel, |line| line.paid_beyond_plan);
    let prices_against_first = Formula::sum_of(money, |part| part.today_pays_beyond_first)
        - Formula::sum_of(steel, |line| line.paid_beyond_first);
    let saved = Formula::sum_of(runs, |run| run.saved);
    let credit = Formula::sum_of(money, |part| part.credit);
    let charges = Formula::sum_of(money, |part| part.charges);
    let lost = Formula::sum_of(money, |part| part.found);
    ClosedMonthSums {
        month,
        realised: saved.clone() + prices_against_plan + credit - charges + lost.clone(),
        volume: Formula::sum_of(money, |part| part.volume),
        prices: prices_against_first,
        sheets: saved - Formula::sum_of(runs, |run| run.saved_as_planned),
        lost,
        blanks_value: Formula::sum_of(money, |part| part.value),
        sheets_value: Formula::sum_of(steel, |line| line.value),
    }
}
