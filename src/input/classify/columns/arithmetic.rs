//! Testing whether some columns stand in one relation on every row.

use crate::fields::Field;
use crate::input::contents::{Content, content_of};
use crate::input::table::{Column, Role, Table, number};

/// The relations grow with the fourth power of the columns, so only so many are tried.
const MOST_COLUMNS: usize = 16;

/// Where the columns of numbers stand that are not yet explained, and whose meaning is open or one of `fields`.
pub(super) fn numeric(table: &Table, fields: &[Field]) -> Vec<usize> {
    let may_change = |column: &Column| match column.field() {
        Some(field) => fields.contains(&field),
        None => column.role == Role::Unknown && !column.is_explained,
    };
    let open = (0..table.columns.len()).filter(|&at| may_change(&table.columns[at]));
    open.filter(|&at| content_of(table.cells_of(&table.columns[at])) == Content::Numbers).take(MOST_COLUMNS).collect()
}

/// The figures of these columns, row by row. An empty cell is 0, and a row with other text is left out.
pub(super) fn rows<const COUNT: usize>(table: &Table, positions: [usize; COUNT]) -> impl Iterator<Item = [f64; COUNT]> {
    let indices = positions.map(|at| table.columns[at].index);
    table.rows_below().iter().filter_map(move |row| {
        let mut figures = [0.0; COUNT];
        for (figure, index) in figures.iter_mut().zip(indices) {
            if let Some(cell) = row.cell(index) {
                *figure = number(&cell.value)?;
            }
        }
        Some(figures)
    })
}

/// Whether `relation` holds on every row, and each column is other than zero somewhere. Zeros prove nothing.
pub(super) fn always<const COUNT: usize>(
    table: &Table,
    positions: [usize; COUNT],
    relation: fn([f64; COUNT]) -> bool,
) -> bool {
    let are_different = (1..COUNT).all(|at| !positions[..at].contains(&positions[at]));
    if !are_different {
        return false;
    }
    let mut is_used = [false; COUNT];
    for figures in rows(table, positions) {
        if !relation(figures) {
            return false;
        }
        for (is_used, figure) in is_used.iter_mut().zip(figures) {
            *is_used |= figure != 0.0;
        }
    }
    !is_used.contains(&false)
}

/// A report rounds its figures to two or three places.
pub(super) fn is_near(one: f64, other: f64) -> bool {
    (one - other).abs() <= 0.011 + 1e-9 * one.abs()
}
