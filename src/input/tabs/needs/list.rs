//! Needs as a list of orders: which date and which quantity count.

use super::dates::{Dates, warn_of_half_read_dates};
use super::figures::{Figure, Figures, Span};
use super::movements::Movement;
use super::order::{Order, orders};
use super::reader::{Quantity, Reader};
use super::rows::{self, RowLabels};
use super::{negatives, operations};
use crate::fields::{Field, Topic};
use crate::input::classify::{ORDER_DATES, ORDER_QUANTITIES};
use crate::input::grid::Row;
use crate::input::rules::TabOption;
use crate::input::table::{Column, Role, Table};
use crate::input::tabs::calendar::Mention;
use crate::input::value::Value;
use crate::input::words::statuses::Status;
use crate::journal::Journal;
use crate::text::{faults, reading};

impl<'a> Reader<'_, 'a> {
    /// Returns the rows that were used, or none where the table lacks a date or a quantity.
    pub fn read_list(
        &self,
        records: &[&'a Row],
        figures: &mut Figures<'a>,
        journal: &mut Journal,
    ) -> Option<Vec<&'a Row>> {
        let table = self.table;
        let (date, quantities) = date_and_quantity(table, journal)?;
        warn_of_half_read_dates(table, date, journal);
        let is_signed = quantities.field() == Some(Field::Movement);
        let labels = RowLabels::of(table);

        let mut orders = orders(table, records, date, journal);
        if table.grid.has_option(TabOption::OnlyDated) {
            for undated in orders.extract_if(.., |order| order.month.is_empty()) {
                journal.leave_out(undated.month.place(), reading::ROWS_UNDATED);
            }
        }
        // In a signed list the signs tell the needs, whatever the labels.
        orders.retain(|order| {
            (is_signed || labels.keeps(order.row, journal)) && table.keeps(order.row, Topic::Needs, journal)
        });
        let takes_corrections = !is_signed && negatives::settle(table, &mut orders, quantities, journal);
        rows::drop_rows_of_totals(table, &mut orders, quantities, journal);
        operations::keep_one_row_each(table, &mut orders, quantities, journal);

        let has_dated_orders = !orders.iter().all(|order| self.is_past_due(order));
        let shipped = table.column(Field::Shipped).filter(|_| quantities.field() == Some(Field::Quantity));
        let has_open_orders = orders
            .iter()
            .any(|order| quantities.number_in(order.row) > shipped.map_or(0.0, |shipped| shipped.number_in(order.row)));
        let dates = Dates::of(table, date);
        let first_figure = figures.list.len();
        for order in &orders {
            let item = self.refer(order.item, journal);
            let mut tag = labels.tag(order.row);
            let quantity = match item {
                None if !journal.has_errors() => continue,
                Some(item) if is_signed => match self.movement(order.row, quantities, item, tag, journal) {
                    Movement::Requirement(quantity) => {
                        // MRP has set the orders against the forecast already, so all requirements add up.
                        tag = None;
                        Some(quantity)
                    }
                    Movement::Receipt(quantity) => Some(quantity),
                    Movement::Level(level) => {
                        figures.levels.push(level);
                        continue;
                    }
                    Movement::Other => continue,
                },
                _ if takes_corrections && quantities.number_in(order.row) < 0.0 => {
                    self.quantity(order.row, quantities, Field::Movement, item, journal)
                }
                _ => self.open_quantity(order.row, quantities, item, journal),
            };

            // An order that was delivered last month does not make that a month of the plan.
            let is_delivered = quantity.is_none_or(|quantity| quantity.pieces == 0.0)
                && table.has_any(&[Field::Shipped, Field::OpenQuantity]);
            if is_delivered && !self.given.other_months && has_open_orders {
                continue;
            }
            let span = if has_dated_orders && self.is_past_due(order) {
                journal.warning(order.month.place(), faults::PAST_DUE, &[]);
                None
            } else {
                let Some(span) = span_of(order, &dates, quantity, figures, journal) else { continue };
                Some(span)
            };
            if let (Some(item), Some(Quantity { pieces, is_typed })) = (item, quantity) {
                let source = self.source(Vec::from_iter(tag), figures);
                let cell = table.grid.cell(order.row, quantities.index);
                figures.add(Figure { item, span, quantity: pieces, is_typed, source, cell }, journal);
            }
        }
        refuse_second_year(&figures.mentions, &figures.list[first_figure..], journal);
        dates.doubt_answer(journal);
        Some(orders.iter().map(|order| order.row).collect())
    }

    fn is_past_due(&self, order: &Order<'a>) -> bool {
        let date_says_so = order.month.text().is_some_and(|text| Status::of(text) == Status::PastDue);
        let is_said_due = order.month.is_empty() && self.table.grid.has_option(TabOption::UndatedFirst);
        date_says_so || is_said_due || self.table.status(order.row).is_some_and(|(status, _)| status == Status::PastDue)
    }

    /// What is ordered, less what is shipped or cancelled, unless the column is of what is open already.
    fn open_quantity(
        &self,
        row: &'a Row,
        quantities: &Column,
        item: Option<usize>,
        journal: &mut Journal,
    ) -> Option<Quantity> {
        let ordered = self.quantity(row, quantities, Field::Quantity, item, journal)?;
        if quantities.field() != Some(Field::Quantity) {
            return Some(ordered);
        }
        let mut gone = 0.0;
        for field in [Field::Shipped, Field::CancelledQuantity] {
            if let Some(column) = self.table.column(field)
                && let Some(quantity) = self.quantity(row, column, field, item, journal)
            {
                gone += quantity.pieces;
            }
        }
        Some(Quantity { pieces: ordered.pieces - gone.min(ordered.pieces), ..ordered })
    }
}

/// None where the order has no date that can be read.
fn span_of<'a>(
    order: &Order<'a>,
    dates: &Dates<'_, 'a>,
    quantity: Option<Quantity>,
    figures: &mut Figures<'a>,
    journal: &mut Journal,
) -> Option<Span> {
    if order.month.is_empty() && quantity.is_some_and(|quantity| quantity.pieces == 0.0) {
        return None;
    }
    let from = dates.mention(order.row, order.month, quantity.is_some(), journal)?;
    let until = dates.until(order.row).and_then(|cell| dates.mention(order.row, cell, false, journal));
    let first = figures.mention(from);
    Some(Span { first, last: until.map_or(first, |until| figures.mention(until)) })
}

/// Says what is assumed where there are several such columns.
fn date_and_quantity<'t, 'a>(table: &'t Table<'a>, journal: &mut Journal) -> Option<(&'t Column<'a>, &'t Column<'a>)> {
    let date = table.first_of(&ORDER_DATES, journal);
    let quantity = table.first_of(&ORDER_QUANTITIES, journal);
    if date.is_none() && quantity.is_none() {
        let first_unknown = table.with_role(Role::Unknown).next().map(|column| column.heading);
        journal.error(first_unknown.unwrap_or(table.key_heading()).place(), faults::NO_MONTHS, &[]);
        table.ask_of_strange_columns(Some(Field::Month), journal);
        return None;
    }
    if date.is_none() {
        table.require(Field::Month, journal);
    }
    let Some(quantity) = quantity else {
        table.require(Field::Quantity, journal);
        return None;
    };

    if let Some(date) = date {
        ask_of_order_date(table, date, journal);
    }
    tell_of_shipped(table, quantity, journal);
    if let Some(until) = table.column(Field::Until)
        && date.and_then(Column::field) != Some(Field::From)
    {
        journal.ask(table.about(until, None), faults::COLUMN_IGNORED, &[&until.heading.quoted()]);
    }
    if let Some(past_due) = table.column(Field::PastDue) {
        table.prefer(quantity, past_due, journal);
    }
    Some((date?, quantity))
}

/// The day on which an order was placed is seldom the one on which it is due.
fn ask_of_order_date(table: &Table, date: &Column, journal: &mut Journal) {
    if date.field() != Some(Field::OrderDate) {
        return;
    }
    let holds_dates =
        |column: &&Column| table.cells_of(column).any(|cell| matches!(cell.value(), Some(Value::Date(_))));
    let other = table.with_role(Role::Unknown).find(holds_dates);
    if other.is_some() || !date.is_mapped() {
        let question = table.about(other.unwrap_or(date), Some(Field::DueDate)).at(date.heading.place());
        journal.ask(question, faults::ONLY_ORDER_DATE, &[&date.heading.quoted()]);
    }
}

fn tell_of_shipped(table: &Table, quantity: &Column, journal: &mut Journal) {
    let Some(shipped) = table.column(Field::Shipped) else { return };
    if quantity.field() != Some(Field::Quantity) || shipped.is_mapped() {
        return;
    }
    let (taken_off, ordered) = (shipped.heading.quoted(), quantity.heading.quoted());
    if shipped.is_explained {
        journal.warning(shipped.heading.place(), faults::SHIPPED_TAKEN_OFF, &[&taken_off, &ordered]);
    } else {
        journal.ask(table.about(shipped, Some(Field::Shipped)), faults::SHIPPED_TAKEN_OFF, &[&taken_off, &ordered]);
    }
}

/// Thirteen months in a row with no year would be added to those of the first year.
fn refuse_second_year(mentions: &[Mention], needs: &[Figure], journal: &mut Journal) {
    let mention = |need: &Figure| Some(mentions[need.span?.first]);
    let month = |need: &Figure| mention(need)?.month.of_year();
    let follows = |one: &Figure, next: &Figure| {
        one.item == next.item && month(one).is_some_and(|one| month(next) == Some((one + 1) % 12))
    };
    if let Some(thirteenth) = needs.chunk_by(follows).find_map(|run| mention(run.get(12)?)) {
        journal.error(thirteenth.cell.place(), faults::MONTHS_UNORDERED, &[&thirteenth.cell.quoted()]);
    }
}
