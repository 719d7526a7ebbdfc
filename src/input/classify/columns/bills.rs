//! The two quantities of a bill: how many products it is for, and how many of each component they take.

use crate::fields::Field;
use crate::input::table::{Column, Table};
use crate::input::words::erp;
use crate::input::words::heading::Rank;
use std::collections::HashMap;

/// Odoo and ERPNext head both "Quantity". The batch is the one that is not marked as a line's, or else comes first.
pub(super) fn find_batch(table: &mut Table) {
    let [one, other] = table.positions_of(Field::QuantityPer)[..] else { return };
    let is_of_line = |at: usize| erp::of_line(&table.columns[at].heading.quoted()).is_some();
    let batch = if is_of_line(one) && !is_of_line(other) { other } else { one };
    let column = &table.columns[batch];
    let stands_before_components = table.column(Field::Part).is_some_and(|parts| column.index < parts.index);
    if !table.has(Field::Batch)
        && !column.is_mapped()
        && (stands_before_components || is_of_line(one) != is_of_line(other))
        && is_same_within_each_bill(table, column)
    {
        table.columns[batch].take_as(Field::Batch, Rank::Standard);
    }
}

/// A product's bills may differ in their batches, so rows count as one bill only while all before the components agrees.
fn is_same_within_each_bill(table: &Table, column: &Column) -> bool {
    let Some(parts) = table.column(Field::Part) else { return false };
    let mut batches = HashMap::new();
    table.rows_below().iter().all(|row| {
        let Some(batch) = row.cell(column.index) else { return true };
        let before = row.cells.iter().filter(|cell| cell.column < parts.index && cell.column != column.index);
        let bill: Vec<String> = before.map(|cell| cell.value.shown()).collect();
        *batches.entry(bill).or_insert(&batch.value) == &batch.value
    })
}
