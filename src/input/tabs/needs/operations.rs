//! A works order that has a row for each operation, and repeats its quantity in all of them.

use crate::fields::Field;
use crate::input::grid::{CellRef, Row};
use crate::input::table::{Column, Role, Table};
use crate::input::words::guesses::is_reference;
use crate::input::words::heading::Rank;
use crate::journal::Journal;
use crate::text::{faults, reading};
use std::collections::{HashMap, HashSet};

/// Keeps each order's first row. An operation that comes again starts another order.
pub(super) fn keep_one_row_each<'a, Order>(
    table: &Table<'a>,
    orders: &mut Vec<Order>,
    row_and_part: impl Fn(&Order) -> (&'a Row, CellRef<'a>),
    quantity: &Column,
    journal: &mut Journal,
) {
    let Some(operations) = table.column(Field::Operation) else { return };
    let numbers: Vec<&Column> =
        table.with_role(Role::Unknown).filter(|column| is_reference(&column.heading.quoted())).collect();
    let telling = if numbers.is_empty() { vec![quantity] } else { numbers };
    let (mut seen, count) = (HashMap::<_, HashSet<String>>::new(), orders.len());
    orders.retain(|order| {
        let (row, part) = row_and_part(order);
        let text = |column: &Column| table.grid.cell(row, column.index).quoted();
        let done =
            seen.entry((part.quoted(), telling.iter().map(|column| text(column)).collect::<Vec<_>>())).or_default();
        if done.contains(&text(operations)) {
            done.clear();
        }
        done.insert(text(operations));
        if done.len() > 1 {
            journal.leave_out(table.grid.cell(row, operations.index).place(), reading::ROWS_OF_OPERATIONS);
        }
        done.len() == 1
    });
    if orders.len() < count && operations.rank() != Some(Rank::Mapped) {
        let question = table.about(operations, Some(Field::Operation));
        journal.ask(question, faults::OPERATIONS_ONCE, &[&operations.heading.quoted(), &(count - orders.len())]);
    }
}
