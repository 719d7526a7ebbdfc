//! Books: the working of each closed month's gain, from the figures of its report.
//!
//! It repeats in formulas what `plant::books` works out when a month is closed. The tables follow each other, and each
//! has the lines of all closed months: the runs, those of the first plan, the runs' blanks, the steel, the coils, the counts of
//! blanks, the money, and the blanks' value.

mod blanks;
mod coils;
mod month;
mod planned;
mod runs;
mod sums;

pub(super) use planned::StockValues;
pub(super) use sums::{ClosedMonthSums, MovementOf};

use super::Context;
use super::tab_cells::TabCells;
use crate::report::page::{Cell, Formula, HEADING_ROW, Page, Role, Tab, Table};
use crate::text::{self, Text, books};
use blanks::{MoneyCells, ValueCells};
use month::ClosedMonth;
use runs::{PlannedRun, RunCells, SteelCells};

/// What the Year tab refers to.
pub(super) struct BooksTab {
    pub closed: Vec<ClosedMonthSums>,
    /// By planned month.
    pub planned: Vec<StockValues>,
}

/// The cells of one closed month, table by table.
struct MonthCells<'c> {
    runs: &'c [RunCells<'c>],
    first_runs: &'c [PlannedRun],
    steel: &'c [SteelCells],
    coils: &'c [MovementOf<Cell>],
    money: &'c [MoneyCells],
    values: &'c [ValueCells],
}

pub(super) fn write<'a>(context: &'a Context, cells: &TabCells) -> (Page<'a>, BooksTab) {
    let plant = context.plant;
    let all = &plant.history.books;
    let mut months = Vec::new();
    for books in all {
        let name = plant.calendar.of_count(books.month).name(0, context.theme.language);
        months.push(ClosedMonth { books, first: books.budget(all), name });
    }

    // Each table gives its cells by month, for the tables below it.
    let mut page = context.page(Tab::Books, books::BOOKS_NOTE);
    let runs = write_table(&mut page, books::RUNS, &months, |table, _, month| runs::write_runs(table, month));
    let first_runs =
        write_table(&mut page, books::FIRST_RUNS, &months, |table, _, month| runs::write_first_runs(table, month));
    let cuts = write_table(&mut page, books::BLANKS_OF_RUNS, &months, |table, at, month| {
        runs::write_blanks(table, month, &runs[at])
    });
    let steel = if all.iter().any(|books| !books.steel.is_empty()) {
        write_table(&mut page, books::STEEL, &months, |table, at, month| runs::write_steel(table, month, &runs[at]))
    } else {
        months.iter().map(|_| Vec::new()).collect()
    };
    let coils = if all.iter().any(|books| !books.coils.is_empty()) {
        write_table(&mut page, text::coils::COILS, &months, |table, at, month| coils::write(table, month, &runs[at]))
    } else {
        months.iter().map(|_| Vec::new()).collect()
    };
    let counts = write_table(&mut page, books::BLANKS, &months, |table, at, month| {
        blanks::write_counts(table, month, &cuts[at])
    });
    let money = write_table(&mut page, books::GAIN, &months, |table, at, month| {
        blanks::write_money(table, month, &cuts[at], &counts[at], &steel[at])
    });

    let values = write_table(&mut page, books::VALUE, &months, |table, at, month| {
        blanks::write_values(table, month, &cuts[at], &counts[at], &money[at])
    });

    let mut closed = Vec::new();
    for (at, month) in months.iter().enumerate() {
        let own = MonthCells {
            runs: &runs[at],
            first_runs: &first_runs[at],
            steel: &steel[at],
            coils: &coils[at],
            money: &money[at],
            values: &values[at],
        };
        closed.push(sum_up(month, &own));
    }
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

fn sum_up(month: &ClosedMonth, cells: &MonthCells) -> ClosedMonthSums {
    let MonthCells { runs, first_runs, steel, coils, money, values } = *cells;

    // Dearer steel costs the plan more, but would have cost today's way more too.
    let prices_against_plan = Formula::sum_of(money, |part| part.today_pays_beyond_plan)
        - Formula::sum_of(steel, |line| line.paid_beyond_plan);
    let prices_against_first = Formula::sum_of(money, |part| part.today_pays_beyond_first)
        - Formula::sum_of(steel, |line| line.paid_beyond_first);
    let repriced = prices_against_first.clone() - prices_against_plan.clone();

    let saved = Formula::sum_of(runs, |run| run.saved);
    let planned_saving = Formula::sum_of(runs, |run| run.as_planned.saving);
    let planned_set_ups = Formula::sum_of(runs, |run| run.as_planned.set_up);
    let first_saving = Formula::sum_of(first_runs, |run| run.saving);
    let first_set_ups = Formula::sum_of(first_runs, |run| run.set_up);

    let carrying = Formula::sum_of(money, |part| part.credit) - Formula::sum_of(money, |part| part.charges);
    let first_carrying = Formula::from(month.first.gain) - first_saving.clone() + first_set_ups.clone();
    let volume = Formula::sum_of(values, |part| part.volume);
    let timing = Formula::sum_of(values, |part| part.timing);
    let blanks = MovementOf::sum_of(values, |part| &part.value);
    ClosedMonthSums {
        month: month.books.month,
        first_planned: month.first.gain,
        realised: saved.clone() + prices_against_plan + carrying.clone() + blanks.found.clone(),
        patterns: planned_saving.clone() - first_saving - volume.clone() - timing.clone() - repriced,
        volume,
        timing,
        prices: prices_against_first,
        sheets: saved - planned_saving + planned_set_ups.clone(),
        lost: blanks.found.clone(),
        set_ups: first_set_ups - planned_set_ups,
        carrying: carrying - first_carrying,
        blanks,
        steel: MovementOf::sum_of(steel, |line| &line.value).and_those_of(coils),
    }
}
