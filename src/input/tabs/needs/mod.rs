//! The tables of needs. Each shape gives labelled `figures`; `periods` and `sums` then give them their meaning.

mod columns;
mod dates;
mod figures;
mod list;
mod matrix;
mod operations;
mod periods;
mod rows;
mod sums;

use super::calendar;
use super::parts::Parts;
use super::products::Products;
use crate::fields::{Field, Topic};
use crate::input::grid::{CellRef, Row};
use crate::input::rules::TabOption;
use crate::input::table::{Column, Table};
use crate::input::value::Value;
use crate::journal::Journal;
use crate::plant::{Calendar, Part};
use crate::question::Question;
use crate::text::{faults, questions};
use figures::Figures;
use periods::{Periods, Share};
use sums::Sum;

/// The orders that are listed one by one or as past due, and so may outlast their month.
#[derive(Default)]
pub(super) struct OpenOrders {
    /// Each with its item, the number of its month, and its quantity.
    pub list: Vec<(usize, Option<usize>, f64)>,
    /// A column tells what is still open.
    pub are_said_open: bool,
}

/// Reads one table.
struct Reader<'t, 'a> {
    table: &'t Table<'a>,
    /// Among the tables of needs.
    index: usize,
    parts: &'t Parts<'a>,
    products: &'t Products,
    list: &'t [Part],
    /// Its rows stood under totals, so a part may stand in several groups.
    is_grouped: bool,
}

impl<'a> Reader<'_, 'a> {
    fn refer(&self, cell: CellRef, journal: &mut Journal) -> Option<usize> {
        let product = cell.value().and_then(|code| self.products.find(code));
        let product = product.filter(|&product| self.products.as_part(product, self.parts).is_none());
        let item =
            product.map(|product| self.list.len() + product).or_else(|| Some(self.parts.refer(cell, journal)?.0));
        if item.is_none() && cell.has_value() {
            let question = Question::of_tab(self.table.grid, questions::WHICH_ROWS).at(cell.place());
            journal.also_ask(
                question
                    .offering([TabOption::OnlyParts.name()])
                    .showing([cell].into_iter())
                    .assuming(questions::EVERY_ROW),
            );
        }
        item
    }

    /// In pieces, and whether it was typed so.
    fn quantity(
        &self,
        row: &'a Row,
        column: &Column,
        field: Field,
        item: Option<usize>,
        journal: &mut Journal,
    ) -> Option<(f64, bool)> {
        let weight = item.map_or(Some(f64::NAN), |item| {
            self.list.get(item).map(|part| part.weight / part.extras.get(Field::PartsPerBlank))
        });
        let (quantity, unit) = self.table.amount(row, column, field, weight, journal)?;
        Some((quantity, !unit.is_weight()))
    }
}

/// Gives each product its orders, and each part of `list` its own for its needs.
///
/// With the books of a closed month, what is past due is left for them to settle.
pub(super) fn read<'a>(
    tables: &[Table<'a>],
    parts: &Parts<'a>,
    products: &mut Products,
    list: &mut [Part],
    has_books: bool,
    journal: &mut Journal,
) -> Option<(Calendar, OpenOrders)> {
    let mut figures = Figures::default();
    let (mut headings, mut ranges) = (Vec::new(), Vec::new());
    for (index, table) in tables.iter().enumerate() {
        let is_item = |value: &Value| parts.find(value).is_some() || products.find(value).is_some();
        let records = table.records(&is_item, journal);
        let (records, is_grouped) = rows::of_items(table, records, &|cell| cell.value().is_some_and(is_item), journal);
        let reader = Reader { table, index, parts, products, list, is_grouped };
        let (first_mention, first_figure) = (figures.mentions.len(), figures.list.len());
        let read = match table.is_list() {
            true => reader.list(&records, &mut figures, journal).map(|used| (used, Vec::new())),
            false => Some(reader.matrix(&records, &mut figures, journal)),
        };
        let Some((used, own_headings)) = read else { continue };
        if used.is_empty() && tables.len() == 1 {
            journal.error(table.key_heading().place(), faults::TAB_EMPTY, &[]);
        }
        calendar::mend_years(&mut figures.mentions[first_mention..], journal);
        headings.extend(own_headings);
        ranges.push(first_figure..figures.list.len());
        table.account(Topic::Needs, &used, journal);
    }
    if ranges.len() < tables.len() {
        return None;
    }
    if let (Some(table), true, 0) = (tables.first(), figures.mentions.is_empty(), journal.error_count()) {
        journal.error(table.key_heading().place(), faults::NO_MONTHS, &[]);
    }
    let (calendar, months) = calendar::arrange(&figures.mentions, tables.len() == 1 && headings.len() == 1, journal)?;
    for range in headings {
        columns::check_repeats(&figures.mentions[range.clone()], &months[range], journal);
    }
    let mut shares = Vec::new();
    for (table, own) in tables.iter().zip(ranges) {
        shares.extend(Periods { table, figures: &figures, own, calendar, months: &months }.shares(journal));
    }
    let is_of_orders: Vec<bool> = tables.iter().map(|table| table.is_list() && !table.has(Field::Month)).collect();
    let is_open =
        |share: &&Share| share.figure.months.is_none() || is_of_orders[figures.sources[share.figure.source].table];
    let order =
        |&Share { figure, month }: &Share| (figure.item, figure.months.map(|_| calendar.count(month)), figure.quantity);
    let says_open = |table: &Table| {
        [Field::OpenQuantity, Field::Shipped, Field::PastDue, Field::Status].iter().any(|&field| table.has(field))
    };
    let open = OpenOrders {
        list: shares.iter().filter(is_open).map(order).collect(),
        are_said_open: tables.iter().any(says_open),
    };
    shares.retain(|share| share.figure.months.is_some() || !has_books);
    list.iter_mut().for_each(|part| part.needs = vec![0.0; calendar.months]);
    for ((item, month), sum) in sums::combined(&shares, &figures.sources, &is_of_orders, journal) {
        match list.get_mut(item) {
            Some(part) => part.needs[month] = if part.is_plain() { whole(sum, journal) } else { sum.quantity },
            None => products.orders_mut(item - list.len(), calendar.months)[month] = sum.quantity,
        }
    }
    Some((calendar, open))
}

/// A need that was typed with a fraction is rounded up in its own month.
fn whole(Sum { quantity, fraction }: Sum, journal: &mut Journal) -> f64 {
    let Some(cell) = fraction else { return quantity };
    let whole = (quantity - super::COUNT_TOLERANCE).ceil().max(0.0);
    if whole - quantity > super::COUNT_TOLERANCE {
        journal.warning(cell.place(), faults::NEED_ROUNDED, &[&quantity, &whole]);
    }
    whole
}
