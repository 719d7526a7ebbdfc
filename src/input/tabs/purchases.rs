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
use crate::ledger::{Delivery, OpenOrder, OrderList, Receipt};
use crate::plant::Calendar;
use crate::text::{faults, reading};
use std::collections::HashMap;

/// What has been received, and what has not. The months before `first` are over.
pub(super) fn read(
    table: &Table,
    materials: &Materials,
    (calendar, first): (Calendar, usize),
    journal: &mut Journal,
) -> OrderList {
    let mut list = OrderList::default();
    let date =
        table.first_of(&PURCHASE_DATES, journal).or_else(|| table.require(Field::DueDate, journal).then_some(None)?);
    let Some((date, amounts)) =
        date.zip(table.column(Field::OpenQuantity).or_else(|| lots::amounts(table, &PURCHASE_AMOUNTS, journal)))
    else {
        return list;
    };
    let mut rows = table.records(&|code| materials.codes.identify(code).is_some(), journal);
    list.has_rows = !rows.is_empty();
    rows.retain(|row| table.keeps(row, Topic::Purchases, journal));
    let (mut orders, mut mentions) = (Vec::new(), Vec::new());
    let mut open_rows = Vec::new();
    for &row in &rows {
        let Some(material) = lots::material_of(table, row, materials, journal) else { continue };
        let Sheets { open: sheets, received } = sheets(table, row, amounts, materials.list[material.0].weight, journal);
        let cell = table.grid.cell(row, date.index);
        if received > 0.0 {
            list.receipts.push(Receipt {
                material,
                sheets: received,
                due: dated_month(cell),
                is_complete: sheets <= 0.0,
            });
        }
        let Some(due) = (sheets > 0.0).then(|| cell.required(Field::DueDate, journal)).flatten() else { continue };
        open_rows.push(row);
        match calendar::parse(due, false) {
            Some(month) => {
                mentions.push(Mention { cell, month });
                orders.push((material, sheets, table.grid.cell(row, amounts.index).place()));
            }
            None => journal.error(cell.place(), faults::NOT_A_MONTH, &[&cell.quoted()]),
        }
    }
    for ((when, Mention { cell, .. }), (material, sheets, place)) in
        calendar::whens(calendar, &mentions).into_iter().zip(mentions).zip(orders)
    {
        match when {
            None => journal.error(cell.place(), faults::MONTH_UNKNOWN, &[&cell.quoted()]),
            Some(When::After) => journal.pass_over(cell.place(), reading::ROWS_TOO_LATE),
            Some(When::In(month)) if month >= first => {
                let delivery = Delivery { material, month, sheets, place };
                list.open.push(OpenOrder { delivery, is_overdue: false, date: cell.place() });
            }
            Some(_) => {
                let delivery = Delivery { material, month: first, sheets, place };
                list.open.push(OpenOrder { delivery, is_overdue: true, date: cell.place() });
            }
        }
    }
    warn_of_identical_rows(table, &open_rows, journal);
    table.account(Topic::Purchases, &rows, journal);
    list
}

fn dated_month(cell: CellRef) -> Option<usize> {
    match calendar::parse(cell.value()?, false)? {
        Month::Dated(month) => Some(month),
        _ => None,
    }
}

/// A row that was pasted twice would make steel up. Two true orders differ in some cell, if only in a number or a note.
fn warn_of_identical_rows(table: &Table, rows: &[&Row], journal: &mut Journal) {
    let mut first_cells: HashMap<Vec<(u32, String)>, String> = HashMap::new();
    for row in rows {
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
    let (cell, is_open) = (table.grid.cell(row, amounts.index), amounts.field() == Some(Field::OpenQuantity));
    if cell.value().is_none() && !is_open {
        journal.doubt(cell.place(), faults::ORDER_EMPTY, &[]);
    }
    let Some((ordered, unit)) = table.amount(row, amounts, Field::Quantity, weight, journal) else {
        return Sheets::default();
    };
    let column = table.column(Field::Received).filter(|_| !is_open);
    let received = column.and_then(|column| table.amount(row, column, Field::Received, weight, journal));
    // A bare figure beside tonnes is in tonnes.
    let in_sheets = |(received, own): (f64, Unit)| match weight.filter(|_| unit.is_weight()) {
        _ if column.is_some_and(|column| column.unit_source == UnitSource::Heading)
            || own.is_weight()
            || own.scale != 1.0 =>
        {
            received
        }
        Some(weight) => received * unit.factor() / weight,
        None => received * unit.factor(),
    };
    let received = received.map_or(0.0, in_sheets);
    Sheets { open: ordered - received, received }
}
