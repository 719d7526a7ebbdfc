//! Needs as a list of orders: which date and which quantity count, and rows that are grouped.

use super::dates::{Dates, warn_of_half_read_dates};
use super::figures::{Figure, Figures};
use super::rows::{self, RowLabels};
use super::{Reader, operations};
use crate::fields::{Field, Topic};
use crate::input::classify::{ORDER_DATES, ORDER_QUANTITIES};
use crate::input::grid::{CellRef, Row};
use crate::input::table::{Column, Role, Table};
use crate::input::tabs::calendar::Mention;
use crate::input::value::Value;
use crate::input::words::heading::Rank;
use crate::input::words::statuses::Status;
use crate::journal::Journal;
use crate::text::{faults, reading};
use std::collections::HashSet;

/// A row, with the cells that name its part and month. In a grouped list those stand in rows above.
struct Order<'a> {
    row: &'a Row,
    part: CellRef<'a>,
    month: CellRef<'a>,
}

impl<'a> Reader<'_, 'a> {
    /// Returns the rows that were used, or none where the table cannot be read as a whole.
    pub(super) fn list(
        &self,
        records: &[&'a Row],
        figures: &mut Figures<'a>,
        journal: &mut Journal,
    ) -> Option<Vec<&'a Row>> {
        let table = self.table;
        let (date, quantity) = columns(table, journal)?;
        warn_of_half_read_dates(table, date, journal);
        let labels = RowLabels::of(table);
        let mut orders = orders(table, records, date, quantity, journal);
        orders.retain(|order| labels.keeps(order.row, journal) && table.keeps(order.row, Topic::Needs, journal));
        if let Some(label) =
            rows::label_of_totals(table, orders.iter().map(|order| (order.row, [order.part, order.month])), quantity)
        {
            journal.ask(table.about_rows(label, false), faults::ROWS_SUM_UP, &[&label.quoted()]);
            orders.retain(|order| table.grid.cell(order.row, label.column).value() != label.value());
        }
        operations::keep_one_row_each(table, &mut orders, |order| (order.row, order.part), quantity, journal);
        let is_past_due = |order: &Order<'a>| {
            let says_so = order.month.text().is_some_and(|text| Status::of(text) == Status::PastDue);
            says_so || table.status(order.row).is_some_and(|(status, _)| status == Status::PastDue)
        };
        let has_others = !orders.iter().all(is_past_due);
        let (first, dates) = (figures.list.len(), Dates::of(table, date));
        for order in &orders {
            let item = self.refer(order.part, journal);
            let open = self.open_quantity(order.row, quantity, item, journal);
            let months = if has_others && is_past_due(order) {
                journal.warning(order.month.place(), faults::PAST_DUE, &[]);
                None
            } else {
                let Some(from) = dates.mention(order.row, order.month, open.is_some(), journal) else { continue };
                let until = dates.until(order.row).and_then(|cell| dates.mention(order.row, cell, false, journal));
                let from = figures.mention(from);
                Some((from, until.map_or(from, |until| figures.mention(until))))
            };
            if let Some((item, (quantity_open, is_typed))) = item.zip(open) {
                let source = figures.source(self.index, table.grid, Vec::from_iter(labels.tag(order.row)));
                let cell = table.grid.cell(order.row, quantity.index);
                figures.add(Figure { item, months, quantity: quantity_open, is_typed, source, cell }, journal);
            }
        }
        refuse_second_year(&figures.mentions, &figures.list[first..], journal);
        Some(orders.iter().map(|order| order.row).collect())
    }

    fn open_quantity(
        &self,
        row: &'a Row,
        quantity: &Column,
        item: Option<usize>,
        journal: &mut Journal,
    ) -> Option<(f64, bool)> {
        let (ordered, is_typed) = self.quantity(row, quantity, Field::Quantity, item, journal)?;
        let shipped =
            shipped(self.table, quantity).and_then(|column| self.quantity(row, column, Field::Shipped, item, journal));
        let cancelled =
            self.table.column(Field::CancelledQuantity).filter(|_| quantity.field() == Some(Field::Quantity));
        let cancelled =
            cancelled.and_then(|column| self.quantity(row, column, Field::CancelledQuantity, item, journal));
        let gone: f64 = shipped.into_iter().chain(cancelled).map(|(gone, _)| gone).sum();
        Some((ordered - gone.min(ordered), is_typed))
    }
}

/// The columns of the date and of the quantity. Says what is assumed where there are several.
fn columns<'t, 'a>(table: &'t Table<'a>, journal: &mut Journal) -> Option<(&'t Column<'a>, &'t Column<'a>)> {
    let [date, quantity] = [&ORDER_DATES[..], &ORDER_QUANTITIES].map(|fields| table.first_of(fields, journal));
    if date.is_none() && quantity.is_none() {
        let first_unknown = table.with_role(Role::Unknown).next().map(|column| column.heading);
        journal.error(first_unknown.unwrap_or(table.key_heading()).place(), faults::NO_MONTHS, &[]);
        table.ask_of_strange_columns(Some(Field::Month), journal);
        return None;
    }
    let date = date.or_else(|| table.require(Field::Month, journal).then_some(None)?);
    let quantity = quantity.or_else(|| table.require(Field::Quantity, journal).then_some(None)?)?;
    let heading = |column: &Column| column.heading.quoted();
    if let Some(date) = date.filter(|date| date.field() == Some(Field::OrderDate) && date.rank() != Some(Rank::Mapped))
    {
        let holds_dates =
            |column: &&Column| table.cells_of(column).any(|cell| matches!(cell.value(), Some(Value::Date(_))));
        let likely = table.with_role(Role::Unknown).find(holds_dates).unwrap_or(date);
        let question = table.about(likely, Some(Field::DueDate)).at(date.heading.place());
        journal.ask(question, faults::ONLY_ORDER_DATE, &[&heading(date)]);
    }
    if let Some(shipped) = shipped(table, quantity).filter(|shipped| shipped.rank() != Some(Rank::Mapped)) {
        let question = table.about(shipped, Some(Field::Shipped));
        journal.ask(question, faults::SHIPPED_TAKEN_OFF, &[&heading(shipped), &heading(quantity)]);
    }
    if let Some(until) = table.column(Field::Until).filter(|_| date.and_then(Column::field) != Some(Field::From)) {
        journal.ask(table.about(until, None), faults::COLUMN_IGNORED, &[&heading(until)]);
    }
    if let Some(past_due) = table.column(Field::PastDue) {
        table.prefer(quantity, past_due, journal);
    }
    Some((date?, quantity))
}

/// The column to take off the quantity, unless that is the open one already.
fn shipped<'t, 'a>(table: &'t Table<'a>, quantity: &Column) -> Option<&'t Column<'a>> {
    table.column(Field::Shipped).filter(|_| quantity.field() == Some(Field::Quantity))
}

fn orders<'a>(
    table: &Table<'a>,
    records: &[&'a Row],
    date: &Column,
    quantity: &Column,
    journal: &mut Journal,
) -> Vec<Order<'a>> {
    let order = |&row: &&'a Row| Order { row, part: table.key(row), month: table.grid.cell(row, date.index) };
    let mut orders = without_group_totals(table, records.iter().map(order).collect(), quantity, journal);
    fill_down(orders.iter_mut().map(|order| &mut order.part).collect(), Field::Part, journal);
    fill_down(orders.iter_mut().map(|order| &mut order.month).collect(), Field::Month, journal);
    orders
}

/// A report may give a part with its total and its months below, or a month with its parts below.
fn without_group_totals<'a>(
    table: &Table<'a>,
    orders: Vec<Order<'a>>,
    quantity: &Column,
    journal: &mut Journal,
) -> Vec<Order<'a>> {
    let shape = |order: &Order| (order.part.has_value(), order.month.has_value());
    let Some(head) = orders.first().map(shape).filter(|(part, month)| part != month) else { return orders };
    let figure = |order: &Order<'a>| {
        table.read(order.row, quantity, Field::Quantity, &mut Journal::default()).map(|(figure, _)| figure)
    };
    let is_group = |group: &[Order<'a>]| {
        let sum: f64 = group[1..].iter().filter_map(figure).sum();
        shape(&group[0]) == head && figure(&group[0]).is_none_or(|total| (total - sum).abs() <= 1e-6 * sum)
    };
    let mut kept = Vec::new();
    for group in orders.chunk_by(|_, next| shape(next) == (head.1, head.0)) {
        let has_total = is_group(group);
        if has_total {
            journal.pass_over(table.grid.cell(group[0].row, quantity.index).place(), reading::ROWS_OF_TOTALS);
        }
        kept.extend(group[usize::from(has_total)..].iter().map(|order| match (has_total, head) {
            (true, (true, _)) => Order { part: group[0].part, ..*order },
            (true, _) => Order { month: group[0].month, ..*order },
            _ => Order { ..*order },
        }));
    }
    kept
}

/// Where a column names each group of rows once, as a pivot table does, its empty cells take the name above.
fn fill_down(mut cells: Vec<&mut CellRef>, field: Field, journal: &mut Journal) {
    let mut names = HashSet::new();
    let is_each_once = cells.iter().filter_map(|cell| cell.value()).all(|value| names.insert(value.shown()));
    let gaps: Vec<usize> = (1..cells.len()).filter(|&at| cells[at].is_empty()).collect();
    if is_each_once && gaps.len() > 1 && cells[0].has_value() {
        journal.warning(cells[gaps[0]].place(), faults::FILLED_DOWN, &[&field]);
        gaps.into_iter().for_each(|at| *cells[at] = *cells[at - 1]);
    }
}

/// Thirteen months in a row with no year would be added to those of the first year.
fn refuse_second_year(mentions: &[Mention], needs: &[Figure], journal: &mut Journal) {
    let mention = |need: &Figure| Some(mentions[need.months?.0]);
    let month = |need: &Figure| mention(need)?.month.of_year();
    let follows = |one: &Figure, next: &Figure| {
        one.item == next.item && month(one).is_some_and(|one| month(next) == Some((one + 1) % 12))
    };
    if let Some(Mention { cell, .. }) = needs.chunk_by(follows).find_map(|run| mention(run.get(12)?)) {
        journal.error(cell.place(), faults::MONTHS_UNORDERED, &[&cell.quoted()]);
    }
}
