//! A grouped report heads each of its levels in a row of its own, and its figures only in the top one:
//!
//! ```text
//! Customer                 | Ordered | Shipped
//! Order
//! Item | Code | Due date
//! ```

use super::headings;
use super::list::{has_date, is_quantity};
use crate::fields::Field;
use crate::input::grid::{Cell, Grid, Row};
use crate::input::words::vocabulary::recognise;
use crate::text::reading;

const MOST_LEVELS: usize = 5;

/// Brings the figures' headings down into the row that heads the lines.
pub(in crate::input) fn join(grid: &mut Grid) {
    let Some((top, last)) =
        (0..grid.rows.len().min(headings::MOST_TITLE_ROWS)).find_map(|top| Some((top, last_of_stack(grid, top)?)))
    else {
        return;
    };
    let of_figures: Vec<Cell> = grid.rows[top].own_cells().skip(1).cloned().collect();
    for heading in of_figures {
        grid.copy_into(last, heading.column, heading.value, (grid.rows[top].index, heading.column));
    }
    grid.set_aside(&Vec::from_iter(top..last), reading::ROWS_ABOVE);
}

/// The row that heads the lines, if the row at `top` starts such a stack.
fn last_of_stack(grid: &Grid, top: usize) -> Option<usize> {
    let figures_start = grid.rows[top].own_cells().nth(1)?.column;
    let is_only_words = |row: &Row| !has_date(row) && !row.own_cells().any(|cell| is_quantity(&cell.value));
    if !is_only_words(&grid.rows[top]) {
        return None;
    }
    for at in top + 1..grid.rows.len().min(top + MOST_LEVELS) {
        let row = &grid.rows[at];
        let follows = row.index == grid.rows[at - 1].index + 1;
        if !follows || !is_only_words(row) || row.own_cells().any(|cell| cell.column >= figures_start) {
            return None;
        }
        if row.own_cells().count() > 1 {
            let has_figures_below =
                grid.rows.get(at + 1)?.own_cells().any(|cell| cell.column >= figures_start && is_quantity(&cell.value));
            let is_known = |cell: &Cell| cell.value.as_text().is_some_and(|text| recognise(text, Field::ALL).is_some());
            return (has_figures_below && row.own_cells().any(is_known)).then_some(at);
        }
    }
    None
}
