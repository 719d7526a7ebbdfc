//! Rows below zero in a list of orders: returns, or corrections of earlier rows, as a forecast's entries have them.

use super::order::Order;
use crate::input::rules::TabOption;
use crate::input::table::{Column, Table};
use crate::journal::Journal;
use crate::text::{faults, reading};
use std::collections::HashMap;

/// Takes out the returns. Returns whether the rows below zero are corrections. If they are neither, they are errors.
pub(super) fn settle<'a>(
    table: &Table<'a>,
    orders: &mut Vec<Order<'a>>,
    quantities: &Column,
    journal: &mut Journal,
) -> bool {
    let is_negative = |order: &Order| quantities.number_in(order.row) < 0.0;
    let place = |order: &Order<'a>| table.grid.cell(order.row, quantities.index).place();
    if table.grid.has_option(TabOption::Returns) {
        for returned in orders.extract_if(.., |order| is_negative(order)) {
            journal.leave_out(place(&returned), reading::ROWS_OF_RETURNS);
        }
    }
    let Some(first) = orders.iter().find(|order| is_negative(order)) else { return false };
    if table.grid.has_option(TabOption::Corrections) {
        return true;
    }

    // A correction has the item and the date of the rows that it corrects, and never outweighs them.
    let mut sums: HashMap<[String; 2], f64> = HashMap::new();
    for order in orders.iter() {
        *sums.entry([order.item.quoted(), order.month.quoted()]).or_default() += quantities.number_in(order.row);
    }
    let are_corrections = sums.values().all(|&sum| sum >= 0.0);
    if are_corrections {
        journal.warning(place(first), faults::CORRECTIONS_TAKEN_OFF, &[]);
    }
    are_corrections
}
