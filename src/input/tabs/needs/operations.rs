//! A works order that has a row for each operation, and repeats its quantity in all of them.

use super::order::Order;
use crate::fields::Field;
use crate::input::table::{Column, Role, Table};
use crate::input::words::guesses::is_reference;
use crate::journal::Journal;
use crate::text::{faults, reading};
use std::collections::{HashMap, HashSet};

/// Keeps each order's first row. An operation that comes again starts another order.
pub(super) fn keep_one_row_each<'a>(
    table: &Table<'a>,
    orders: &mut Vec<Order<'a>>,
    quantities: &Column,
    journal: &mut Journal,
) {
    let Some(operations) = table.column(Field::Operation) else { return };
    // Orders are told apart by their numbers, or else by their quantities.
    let mut telling: Vec<&Column> =
        table.with_role(Role::Unknown).filter(|column| is_reference(&column.heading.quoted())).collect();
    if telling.is_empty() {
        telling.push(quantities);
    }

    let count = orders.len();
    let mut done_by_order: HashMap<Vec<String>, HashSet<String>> = HashMap::new();
    orders.retain(|order| {
        let numbers = telling.iter().map(|column| table.grid.cell(order.row, column.index).quoted());
        let done = done_by_order.entry(numbers.chain([order.item.quoted()]).collect()).or_default();
        let operation = table.grid.cell(order.row, operations.index);
        if done.contains(&operation.quoted()) {
            done.clear();
        }
        let is_first = done.is_empty();
        done.insert(operation.quoted());
        if !is_first {
            journal.leave_out(operation.place(), reading::ROWS_OF_OPERATIONS);
        }
        is_first
    });
    if orders.len() < count && !operations.is_mapped() {
        let question = table.about(operations, Some(Field::Operation));
        journal.ask(question, faults::OPERATIONS_ONCE, &[&operations.heading.quoted(), &(count - orders.len())]);
    }
}
