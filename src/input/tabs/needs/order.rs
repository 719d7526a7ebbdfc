//! One line of a list of orders.

use crate::fields::Field;
use crate::input::grid::{CellRef, Row};
use crate::input::table::{Column, Table};
use crate::journal::Journal;
use crate::text::faults;
use std::collections::HashSet;

/// A row, with the cells that name its item and its month. Those may stand in a row above.
pub(super) struct Order<'a> {
    pub row: &'a Row,
    pub item: CellRef<'a>,
    pub month: CellRef<'a>,
}

pub(super) fn orders<'a>(
    table: &Table<'a>,
    records: &[&'a Row],
    date: &Column,
    journal: &mut Journal,
) -> Vec<Order<'a>> {
    let mut orders = Vec::new();
    for &row in records {
        orders.push(Order { row, item: table.key(row), month: table.grid.cell(row, date.index) });
    }
    fill_down(orders.iter_mut().map(|order| &mut order.item).collect(), Field::Part, journal);
    fill_down(orders.iter_mut().map(|order| &mut order.month).collect(), Field::Month, journal);
    orders
}

/// Where a column names each group of rows once, as a pivot table does, its empty cells take the name above.
fn fill_down(mut cells: Vec<&mut CellRef>, field: Field, journal: &mut Journal) {
    let gaps: Vec<usize> = (1..cells.len()).filter(|&at| cells[at].is_empty()).collect();
    if gaps.len() < 2 || !cells[0].has_value() {
        return;
    }
    let mut names = HashSet::new();
    let is_each_once = cells.iter().filter_map(|cell| cell.value()).all(|value| names.insert(value.shown()));
    if is_each_once {
        journal.warning(cells[gaps[0]].place(), faults::FILLED_DOWN, &[&field]);
        for at in gaps {
            *cells[at] = *cells[at - 1];
        }
    }
}
