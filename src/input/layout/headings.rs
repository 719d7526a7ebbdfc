//! The search for a table's headings among the titles above it.
//!
//! Every stage that wants a row of headings asks here, and only says what such a row looks like.

use crate::fields::Field;
use crate::input::grid::{Cell, Grid, Row};
use crate::input::value::Value;
use crate::input::words::days::is_date;
use crate::input::words::figures::is_figure;
use crate::input::words::units;
use crate::input::words::vocabulary::recognise;

/// So many filled rows may stand above the headings.
pub(in crate::input) const MOST_TITLE_ROWS: usize = 59;
/// Two rows of headings and one of units.
const MOST_HEADING_ROWS: usize = 3;

/// Tells a heading that is itself data, as a month of the needs or a part of a pattern matrix is.
pub(in crate::input) type IsMatrixHeading<'f> = &'f dyn Fn(&Value) -> bool;

/// The rows that may be headings, each with its place among the filled rows.
pub(in crate::input) fn candidates(grid: &Grid) -> impl Iterator<Item = (usize, &Row)> {
    grid.rows.iter().enumerate().take(MOST_TITLE_ROWS + 1)
}

/// The place of the first row that passes for headings.
pub(in crate::input) fn first(grid: &Grid, is_headings: impl Fn(usize, &Row) -> bool) -> Option<usize> {
    candidates(grid).find(|&(at, row)| is_headings(at, row)).map(|(at, _)| at)
}

/// Of the readings that `read` makes of the rows, the one with the highest score. Of equals, the first wins.
pub(in crate::input) fn best<'a, Reading, Score: Ord>(
    grid: &'a Grid,
    read: impl Fn(usize, &'a Row) -> Option<Reading>,
    score: impl Fn(&Reading) -> Score,
) -> Option<Reading> {
    let readings = candidates(grid).filter_map(|(at, row)| read(at, row));
    readings.min_by_key(|reading| std::cmp::Reverse(score(reading)))
}

/// The headings of a table whose words are not known: the fullest row above the first figures.
pub(in crate::input) fn by_looks(grid: &Grid, has_figures: impl Fn(&Row) -> bool) -> Option<usize> {
    let first_figures = grid.rows.iter().skip(1).position(has_figures)? + 1;
    best(grid, |at, _| (at < first_figures).then_some(at), |&at| grid.rows[at].own_cells().count())
}

/// The headings of a table whose kind is not known yet: the row with most known words.
pub(in crate::input) fn of_list(grid: &Grid) -> Option<usize> {
    best(
        grid,
        |at, row| (row.own_cells().count() > 1).then_some(at),
        |&at| {
            let row = &grid.rows[at];
            let known = row.own_cells().filter(|cell| names(cell, Field::ALL)).count();
            let has_figures = row.own_cells().any(|cell| is_figure(&cell.value) && !is_date(&cell.value));
            // Months may be numbered, so a row with figures is the headings only where no other row has a known word.
            (!has_figures && known > 0, known, !has_figures, row.own_cells().count())
        },
    )
}

/// The row at `first` with the rows that continue its headings. `key` is the column that names each row.
pub(in crate::input) fn rows_from<'a>(grid: &'a Grid, first: usize, key: u32, is_matrix: IsMatrixHeading) -> &'a [Row] {
    let top = &grid.rows[first];
    let further = grid.rows[first + 1..].iter().take(MOST_HEADING_ROWS - 1);
    let count = further.take_while(|row| continues(top, row, key, is_matrix)).count();
    &grid.rows[first..=first + count]
}

/// Whether `row` is a second row of headings, or a row of units, under the headings in `top`.
fn continues(top: &Row, row: &Row, key: u32, is_matrix: IsMatrixHeading) -> bool {
    let others: Vec<&Cell> = row.own_cells().filter(|cell| cell.column != key).collect();
    let is_under_matrix = |cell: &Cell| top.cell(cell.column).is_some_and(|above| is_matrix(&above.value));

    // With nothing in the key column, it holds no figures, unless they are months that `top` lacks.
    if row.cell(key).is_none_or(|cell| cell.merged) {
        // Under "Period" and "Qty" stands a month with its total, not more headings.
        let is_list = heads(top, Field::Month) && heads(top, Field::Quantity);
        return others
            .iter()
            .all(|cell| !is_figure(&cell.value) || (is_matrix(&cell.value) && !is_under_matrix(cell) && !is_list));
    }

    // 1C names the level below its rows in the key column, and says "Quantity" under each month.
    if others.iter().any(|cell| is_figure(&cell.value)) {
        return false;
    }
    others
        .iter()
        .any(|cell| (is_under_matrix(cell) && names(cell, &[Field::Quantity])) || is_unit_of_figures(top, cell))
}

fn names(cell: &Cell, fields: &[Field]) -> bool {
    cell.value.as_text().is_some_and(|text| recognise(text, fields).is_some())
}

fn heads(row: &Row, field: Field) -> bool {
    row.cells.iter().any(|cell| names(cell, &[field]))
}

/// A unit under "Unit" or "Name" is data, and under any other heading a part of that heading.
fn is_unit_of_figures(top: &Row, cell: &Cell) -> bool {
    let is_under_words =
        top.cell(cell.column).is_some_and(|above| names(above, &[Field::Unit, Field::Name, Field::Note]));
    !is_under_words && cell.value.as_text().is_some_and(units::is_any_unit)
}
