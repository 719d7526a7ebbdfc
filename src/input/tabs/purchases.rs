//! The steel that is on order.

use super::calendar::{self, Mention, When};
use super::lots;
use super::materials::Materials;
use crate::fields::{Field, Topic};
use crate::input::classify::{PURCHASE_AMOUNTS, PURCHASE_DATES};
use crate::input::grid::Row;
use crate::input::table::{Column, Table, UnitSource};
use crate::input::words::units::Unit;
use crate::journal::Journal;
use crate::ledger::Delivery;
use crate::plant::Calendar;
use crate::text::{faults, reading};

/// What has not been received yet. The months before `first` are over.
pub(super) fn read(
    table: &Table,
    materials: &Materials,
    (calendar, first): (Calendar, usize),
    journal: &mut Journal,
) -> Vec<Delivery> {
    let date =
        table.first_of(&PURCHASE_DATES, journal).or_else(|| table.require(Field::DueDate, journal).then_some(None)?);
    let Some((date, amounts)) =
        date.zip(table.column(Field::OpenQuantity).or_else(|| lots::amounts(table, &PURCHASE_AMOUNTS, journal)))
    else {
        return Vec::new();
    };
    let mut rows = table.records(&|code| materials.codes.identify(code).is_some(), journal);
    rows.retain(|row| table.keeps(row, Topic::Purchases, journal));
    let (mut orders, mut mentions) = (Vec::new(), Vec::new());
    for &row in &rows {
        let Some(material) = lots::material_of(table, row, materials, journal) else { continue };
        let (sheets, cell) = (
            open_sheets(table, row, amounts, materials.list[material.0].weight, journal),
            table.grid.cell(row, date.index),
        );
        let Some(due) = (sheets > 0.0).then(|| cell.required(Field::DueDate, journal)).flatten() else { continue };
        match calendar::parse(due, false) {
            Some(month) => {
                mentions.push(Mention { cell, month });
                orders.push((material, sheets, table.grid.cell(row, amounts.index).place()));
            }
            None => journal.error(cell.place(), faults::NOT_A_MONTH, &[&cell.quoted()]),
        }
    }
    let mut deliveries = Vec::new();
    for ((when, Mention { cell, .. }), (material, sheets, place)) in
        calendar::whens(calendar, &mentions).into_iter().zip(mentions).zip(orders)
    {
        match when {
            None => journal.error(cell.place(), faults::MONTH_UNKNOWN, &[&cell.quoted()]),
            Some(When::After) => journal.pass_over(cell.place(), reading::ROWS_TOO_LATE),
            Some(When::In(month)) if month >= first => {
                deliveries.push(Delivery { material, month, sheets, place, order: Some((cell.place(), false)) })
            }
            Some(_) => {
                deliveries.push(Delivery { material, month: first, sheets, place, order: Some((cell.place(), true)) });
            }
        }
    }
    table.account(Topic::Purchases, &rows, journal);
    deliveries
}

fn open_sheets<'a>(
    table: &Table<'a>,
    row: &'a Row,
    amounts: &Column,
    weight: Option<f64>,
    journal: &mut Journal,
) -> f64 {
    let (cell, is_open) = (table.grid.cell(row, amounts.index), amounts.field() == Some(Field::OpenQuantity));
    if cell.value().is_none() && !is_open {
        journal.doubt(cell.place(), faults::ORDER_EMPTY, &[]);
    }
    let Some((ordered, unit)) = table.amount(row, amounts, Field::Quantity, weight, journal) else { return 0.0 };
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
    ordered - received.map_or(0.0, in_sheets)
}
