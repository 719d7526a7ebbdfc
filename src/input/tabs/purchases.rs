//! The steel that is on order.

use super::calendar::{self, Mention, When};
use super::lots;
use super::materials::Materials;
use crate::fields::{Field, Topic};
use crate::input::classify::{PURCHASE_AMOUNTS, PURCHASE_DATES};
use crate::input::grid::{CellRef, Row};
use crate::input::table::{Column, Table, UnitSource};
use crate::input::words::months::Month;
use crate::input::words::units::Unit;
use crate::journal::Journal;
use crate::ledger::{Delivery, OpenOrder, OrderList, Period, Receipt};
use crate::plant::MaterialId;
use crate::text::{faults, reading};
use std::collections::HashMap;

/// An order that is still to come, before its date has been placed in the calendar.
struct Awaited<'a> {
    row: &'a Row,
    material: MaterialId,
    sheets: f64,
    due: Mention<'a>,
}

/// What has been received, and what has not.
pub(super) fn read(table: &Table, materials: &Materials, period: Period, journal: &mut Journal) -> OrderList {
    let mut list = OrderList::default();
    let dates = table.first_of(&PURCHASE_DATES, journal);
    if dates.is_none() {
        table.require(Field::DueDate, journal);
    }
    let amounts = table.column(Field::OpenQuantity).or_else(|| lots::amounts(table, &PURCHASE_AMOUNTS, journal));
    let (Some(dates), Some(amounts)) = (dates, amounts) else { return list };

    let mut rows = table.records(&|code| materials.codes.identify(code).is_some(), journal);
    list.has_rows = !rows.is_empty();
    rows.retain(|row| table.keeps(row, Topic::Purchases, journal));
    let mut awaited = Vec::new();
    for &row in &rows {
        let Some(material) = lots::material_of(table, row, materials, journal) else { continue };
        let Sheets { open, received } = sheets(table, row, amounts, materials.list[material.0].weight, journal);
        let date = table.grid.cell(row, dates.index);
        if received > 0.0 {
            list.receipts.push(Receipt {
                material,
                sheets: received,
                due: dated_month(date),
                is_complete: open <= 0.0,
            });
        }
        if open > 0.0
            && let Some(due) = mention(date, journal)
        {
            awaited.push(Awaited { row, material, sheets: open, due });
        }
    }

    let mentions: Vec<Mention> = awaited.iter().map(|order| order.due).collect();
    for (order, when) in awaited.iter().zip(calendar::whens(period.calendar, &mentions)) {
        let date = order.due.cell;
        let (month, is_overdue) = match when {
            Some(When::In(month)) if month >= period.first => (month, false),
            Some(When::After) => {
                journal.pass_over(date.place(), reading::ROWS_TOO_LATE);
                continue;
            }
            Some(_) => (period.first, true),
            None => {
                journal.error(date.place(), faults::MONTH_UNKNOWN, &[&date.quoted()]);
                continue;
            }
        };
        let place = table.grid.cell(order.row, amounts.index).place();
        let first_day = period.calendar.first_day(month);
        let day = if is_overdue { None } else { calendar::date_in(first_day, &order.due, journal) };
        let delivery = Delivery { material: order.material, month, date: day, sheets: order.sheets, place };
        list.open.push(OpenOrder { delivery, is_overdue, date: date.place() });
    }
    warn_of_identical_rows(table, &awaited, journal);
    table.account(Topic::Purchases, &rows, journal);
    list
}

fn mention<'a>(date: CellRef<'a>, journal: &mut Journal) -> Option<Mention<'a>> {
    let month = calendar::parse(date.required(Field::DueDate, journal)?, false);
    if month.is_none() {
        journal.error(date.place(), faults::NOT_A_MONTH, &[&date.quoted()]);
    }
    Some(Mention { cell: date, month: month? })
}

fn dated_month(cell: CellRef) -> Option<usize> {
    match calendar::parse(cell.value()?, false)? {
        Month::Dated(month) => Some(month),
        _ => None,
    }
}

/// A row that was pasted twice would make steel up. Two true orders differ in some cell, if only in a number or a note.
fn warn_of_identical_rows<'a>(table: &Table<'a>, orders: &[Awaited<'a>], journal: &mut Journal) {
    let mut first_cells: HashMap<Vec<(u32, String)>, String> = HashMap::new();
    for Awaited { row, .. } in orders {
        let values = row.cells.iter().map(|cell| (cell.column, cell.value.shown())).collect();
        let key = table.key(row);
        let first = first_cells.entry(values).or_insert_with(|| key.address());
        if *first != key.address() {
            journal.warning(key.place(), faults::ORDER_TWICE, &[first]);
        }
    }
}

/// Of one order.
#[derive(Default)]
struct Sheets {
    open: f64,
    received: f64,
}

fn sheets<'a>(table: &Table<'a>, row: &'a Row, amounts: &Column, weight: Option<f64>, journal: &mut Journal) -> Sheets {
    let cell = table.grid.cell(row, amounts.index);
    let gives_what_is_open = amounts.field() == Some(Field::OpenQuantity);
    if cell.value().is_none() && !gives_what_is_open {
        journal.doubt(cell.place(), faults::ORDER_EMPTY, &[]);
    }
    let Some((ordered, unit)) = table.amount(row, amounts, Field::Quantity, weight, journal) else {
        return Sheets::default();
    };
    let received = if gives_what_is_open { None } else { received(table, row, unit, weight, journal) };
    let received = received.unwrap_or(0.0);
    Sheets { open: ordered - received, received }
}

/// In sheets. A bare figure is in the `unit` of the order, so beside tonnes it is tonnes.
fn received<'a>(
    table: &Table<'a>,
    row: &'a Row,
    unit: Unit,
    weight: Option<f64>,
    journal: &mut Journal,
) -> Option<f64> {
    let column = table.column(Field::Received)?;
    let (figure, own_unit) = table.amount(row, column, Field::Received, weight, journal)?;
    if column.unit_source == UnitSource::Heading || own_unit.is_weight() || own_unit.scale != 1.0 {
        return Some(figure);
    }
    match weight {
        Some(weight) if unit.is_weight() => Some(figure * unit.factor() / weight),
        _ => Some(figure * unit.factor()),
    }
}
