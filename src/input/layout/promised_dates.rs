//! An order has the date that was asked for, and once the other side has answered, the one that was promised.

use super::list::List;
use crate::input::grid::Grid;
use crate::input::words::days::is_date;
use crate::input::words::has_word;

pub(in crate::input) const PROMISED: &str = "confirmed|promised|promise|подтвержденн*";
pub(in crate::input) const ASKED_FOR: &str = "requested|желаем*";

/// Where no date has been promised yet, the one that was asked for stands in for it.
pub(super) fn fill(grid: &mut Grid) {
    let Some(list) = List::of(grid) else { return };
    let column = |words| {
        let mut headings = grid.cells_of(&grid.rows[list.headings]);
        headings
            .find(|cell| has_word(&cell.quoted(), words) && has_word(&cell.quoted(), "date|дата"))
            .map(|cell| cell.column)
    };
    let (Some(promised), Some(asked_for)) = (column(PROMISED), column(ASKED_FOR)) else { return };
    for at in list.first_row..grid.rows.len() {
        let row = &grid.rows[at];
        if let Some(date) = row.cell(asked_for).filter(|cell| is_date(&cell.value))
            && row.cell(promised).is_none()
        {
            grid.copy_into(at, promised, date.value.clone(), (row.index, asked_for));
        }
    }
}
