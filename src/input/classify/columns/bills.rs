//! The columns of a bill that speak of the whole of it: how many products it is for, and which of their bills it is.

use crate::fields::Field;
use crate::input::table::{Column, Role, Table};
use crate::input::words::heading::Rank;
use crate::input::words::{erp, has_word};
use std::collections::{HashMap, HashSet};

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

/// A strange column names a product's bills if its components come again under each name, and never twice under one.
pub(super) fn find_revision(table: &mut Table) {
    if table.has(Field::Revision) || !table.has(Field::Product) {
        return;
    }
    let is_of_bills =
        |column: &Column| column.role == Role::Unknown && !column.is_explained && names_bills(table, column);
    if let Some(at) = table.columns.iter().position(is_of_bills) {
        table.columns[at].take_as(Field::Revision, Rank::Guess);
    }
}

fn names_bills(table: &Table, column: &Column) -> bool {
    let Some(parts) = table.column(Field::Part) else { return false };
    let mut lines = HashSet::new();
    let mut components = HashSet::new();
    let mut bills = HashSet::new();
    for row in table.rows_below().iter().filter(|row| row.cell(parts.index).is_some()) {
        let [product, part] = [Field::Product, Field::Part].map(|field| table.cell_or_key(row, field).quoted());
        let name = table.grid.cell(row, column.index).quoted();
        if !lines.insert((product.clone(), name.clone(), part.clone())) {
            return false;
        }
        components.insert((product.clone(), part));
        bills.insert((product, name));
    }
    // The numbers of the lines differ too, but no two lines share one.
    let has_bills_of_one_line =
        column.index < parts.index && has_word(&column.heading.quoted(), "bom|reference|спецификац*");
    components.len() < lines.len() && (bills.len() < lines.len() || has_bills_of_one_line)
}
