//! The tables of needs, whatever their shape, as what is ordered of each item in each month.
//!
//! 1. A `list` or a `matrix` gives `figures`: each a quantity of an item, with the labels of its row and column.
//! 2. `periods` shares each figure among the months that it covers.
//! 3. `sums` settles how figures of different tabs and labels go together.
//! 4. `due_days` finds the days within each month, for the schedule.

mod columns;
mod dates;
mod due_days;
mod figures;
mod list;
mod matrix;
mod movements;
mod negatives;
mod operations;
mod order;
mod periods;
mod reader;
mod rows;
mod sums;

pub(super) use due_days::DueDays;

use super::parts::Parts;
use super::products::Products;
use super::{COUNT_TOLERANCE, calendar};
use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::table::Table;
use crate::journal::Journal;
use crate::plant::{Calendar, Part};
use crate::text::faults;
use figures::Figures;
use periods::{Periods, Share};
use reader::Reader;
use sums::Sum;

/// What may be ordered. The parts are numbered first, and the products after them.
pub(super) struct Items<'i, 'a> {
    pub codes: &'i Parts<'a>,
    pub parts: &'i mut [Part],
    pub products: &'i mut Products,
    /// These cannot be ordered, but a list of all that a plant has or plans names them too.
    pub materials: &'i Codes,
}

/// What the rest of the workbook gives already.
#[derive(Clone, Copy)]
pub(super) struct Given {
    /// The books of a closed month, which settle what is past due.
    pub books: bool,
    pub stock: bool,
    /// Another table or a setting may name a month in which no order is open any more.
    pub other_months: bool,
}

/// The orders that are listed one by one or as past due, and so may outlast their month.
#[derive(Default)]
pub(super) struct OpenOrders {
    pub list: Vec<OpenOrder>,
    /// A column tells what is still open.
    pub are_said_open: bool,
    /// The days of all orders that have one, listed or not.
    pub due_days: Vec<DueDays>,
}

pub(super) struct OpenOrder {
    pub item: usize,
    /// Numbered as [`Calendar::count`] does. None for what is past due.
    pub month: Option<usize>,
    pub quantity: f64,
}

/// Gives each product its orders, and each part its own orders for its needs.
pub(super) fn read<'a>(
    tables: &[Table<'a>],
    items: Items<'_, 'a>,
    given: Given,
    journal: &mut Journal,
) -> Option<(Calendar, OpenOrders)> {
    let figures = gather(tables, &items, given, journal)?;
    let is_one_row_of_months = tables.len() == 1 && figures.headings.len() == 1;
    let (calendar, months) = calendar::arrange(&figures.mentions, is_one_row_of_months, journal)?;
    for row in &figures.headings {
        columns::check_repeats(&figures.mentions[row.clone()], &months[row.clone()], journal);
    }
    let mut shares = Vec::new();
    for (table, own) in tables.iter().zip(&figures.by_table) {
        let periods = Periods { table, own: &figures.list[own.clone()], figures: &figures, calendar, months: &months };
        shares.extend(periods.shares(journal));
    }
    let mut open_orders = open_orders(tables, &shares, &figures, calendar);
    if given.books {
        shares.retain(|share| !share.figure.is_past_due());
    }

    for part in items.parts.iter_mut() {
        part.needs = vec![0.0; calendar.months];
    }
    let part_count = items.parts.len();
    let totals = sums::combined(&shares, &figures.sources, journal);
    open_orders.due_days = due_days::of(tables, &figures, &shares, &totals, calendar, journal);
    for (due, sum) in totals {
        match items.parts.get_mut(due.item) {
            Some(part) if part.is_plain() => part.needs[due.month] = whole(sum, journal),
            Some(part) => part.needs[due.month] = sum.quantity,
            None => items.products.orders_mut(due.item - part_count, calendar.months)[due.month] = sum.quantity,
        }
    }
    movements::take_levels(&figures.levels, items, given);
    Some((calendar, open_orders))
}

/// None where a table cannot be read as a whole.
fn gather<'a>(tables: &[Table<'a>], items: &Items<'_, 'a>, given: Given, journal: &mut Journal) -> Option<Figures<'a>> {
    let mut figures = Figures::default();
    for (index, table) in tables.iter().enumerate() {
        let first_mention = figures.mentions.len();
        let first_figure = figures.list.len();
        let Some(used) = Reader::new(table, index, items, given).read(&mut figures, journal) else { continue };
        if used.is_empty() && tables.len() == 1 {
            journal.error(table.key_heading().place(), faults::TAB_EMPTY, &[]);
            table.ask_of_answers(journal);
        }
        calendar::mend_years(&mut figures.mentions[first_mention..], journal);
        figures.by_table.push(first_figure..figures.list.len());
        table.account(Topic::Needs, &used, journal);
    }
    if figures.by_table.len() < tables.len() {
        return None;
    }
    if let Some(table) = tables.first()
        && figures.mentions.is_empty()
        && !journal.has_errors()
    {
        journal.error(table.key_heading().place(), faults::NO_MONTHS, &[]);
    }
    Some(figures)
}

fn open_orders(tables: &[Table], shares: &[Share], figures: &Figures, calendar: Calendar) -> OpenOrders {
    let mut list = Vec::new();
    for Share { figure, month } in shares {
        if figure.is_past_due() {
            list.push(OpenOrder { item: figure.item, month: None, quantity: figure.quantity });
        } else if figures.sources[figure.source].lists_orders {
            list.push(OpenOrder { item: figure.item, month: Some(calendar.count(*month)), quantity: figure.quantity });
        }
    }
    let telling = [Field::OpenQuantity, Field::Movement, Field::Shipped, Field::PastDue, Field::Status];
    OpenOrders { list, are_said_open: tables.iter().any(|table| table.has_any(&telling)), due_days: Vec::new() }
}

/// A need that was typed with a fraction is rounded up in its own month.
fn whole(sum: Sum, journal: &mut Journal) -> f64 {
    let Some(cell) = sum.fraction else { return sum.quantity };
    let whole = (sum.quantity - COUNT_TOLERANCE).ceil().max(0.0);
    if whole - sum.quantity > COUNT_TOLERANCE {
        journal.warning(cell.place(), faults::NEED_ROUNDED, &[&sum.quantity, &whole]);
    }
    whole
}
