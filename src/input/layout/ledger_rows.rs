//! An accountant's statement, which gives each item a row of money and under it a row of quantities.

use super::list::List;
use crate::input::grid::{Cell, Grid, Row};
use crate::input::words::{folded, is_among};
use crate::text::reading;

const MONEY: &str = "бу|сумма|стоимость|value|amount";
const QUANTITY: &str = "кол|колво|количество|qty|quantity";

/// Keeps each item's row of quantities, with the words of the row above it.
pub(super) fn keep_quantities(grid: &mut Grid) {
    let Some(list) = List::of(grid) else { return };
    let mut rows_of_money = Vec::new();
    for at in list.first_row + 1..grid.rows.len() {
        let Some(labels) = column_of_label(&grid.rows[at], QUANTITY) else { continue };
        if column_of_label(&grid.rows[at - 1], MONEY) != Some(labels) {
            continue;
        }
        let words: Vec<Cell> = grid.rows[at - 1].own_cells().filter(|cell| cell.column < labels).cloned().collect();
        for cell in words {
            grid.copy_into(at, cell.column, cell.value, (grid.rows[at - 1].index, cell.column));
        }
        rows_of_money.push(at - 1);
    }
    if !rows_of_money.is_empty() {
        grid.set_aside(&rows_of_money, reading::ROWS_OF_MONEY);
    }
}

fn column_of_label(row: &Row, labels: &str) -> Option<u32> {
    // The labels are short, which spares folding every text of a long list.
    let is_label = |text: &str| text.len() <= 20 && is_among(&folded(text), labels);
    row.own_cells().find(|cell| cell.value.as_text().is_some_and(is_label)).map(|cell| cell.column)
}
