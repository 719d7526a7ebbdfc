//! A where-used matrix: parts down the side and products across, or the other way round, with quantities between.
//!
//! It becomes a flat bill with a row for each quantity.

use super::headings;
use super::list::{has_date, is_quantity, quantity};
use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::grid::{Cell, Grid, Row};
use crate::input::value::Value;
use crate::input::words::vocabulary::{is_total, recognise};
use crate::text::{Language, Say};

/// Tells a code that is no part, and that a table of needs names.
pub(in crate::input) type IsOrdered<'f> = &'f dyn Fn(&Value) -> bool;

/// Returns whether it was such a matrix.
pub(in crate::input) fn make_bill(grid: &mut Grid, parts: &Codes, is_ordered: IsOrdered) -> bool {
    if grid.holds.is_some_and(|topic| topic != Topic::Products) {
        return false;
    }
    let is_part = |value: &Value| !matches!(value, Value::Number(..10_000.0)) && parts.identify(value).is_some();
    let with_products_across = Matrix::find(grid, is_ordered, &is_part);
    let Some(matrix) =
        with_products_across.or_else(|| Matrix::find(grid, &is_part, is_ordered).map(Matrix::with_parts_across))
    else {
        return false;
    };
    *grid = matrix.as_bill(grid);
    if grid.holds.is_none() {
        grid.infer_topic(Topic::Products);
    }
    true
}

struct Matrix {
    /// The row of the codes across, among the filled rows, and the column of the codes down the side.
    top: usize,
    side: u32,
    has_products_across: bool,
}

impl Matrix {
    fn find(grid: &Grid, is_across: &dyn Fn(&Value) -> bool, is_down: &dyn Fn(&Value) -> bool) -> Option<Matrix> {
        let top = headings::first(grid, |_, row| !has_date(row) && first_code(row, is_across).is_some())?;
        let first_across = first_code(&grid.rows[top], is_across)?;
        let below = &grid.rows[top + 1..];
        let side = below
            .iter()
            .take(headings::MOST_TITLE_ROWS)
            .flat_map(Row::own_cells)
            .find(|cell| cell.column < first_across && is_down(&cell.value))?
            .column;

        // The first row of a flat bill has a known code too, but has a quantity beside it and codes under it.
        let has_quantity = grid.rows[top].own_cells().any(|cell| matches!(cell.value, Value::Number(..10_000.0)));
        let mut under = below.iter().filter_map(|row| row.cell(first_across)).peekable();
        let holds_quantities =
            under.peek().is_some() && under.all(|cell| !is_across(&cell.value) && !is_down(&cell.value));
        (holds_quantities && !has_quantity).then_some(Matrix { top, side, has_products_across: true })
    }

    fn with_parts_across(self) -> Matrix {
        Matrix { has_products_across: false, ..self }
    }

    fn as_bill(&self, grid: &Grid) -> Grid {
        let top = &grid.rows[self.top];
        let across: Vec<&Cell> =
            top.own_cells().filter(|cell| cell.column > self.side && !is_heading(&cell.value)).collect();
        let mut lines = Vec::new();
        for row in &grid.rows[self.top + 1..] {
            let Some(down) = row.cell(self.side).filter(|cell| !cell.value.as_text().is_some_and(is_total)) else {
                continue;
            };
            for code in &across {
                let Some(figure) = row.cell(code.column).filter(|cell| quantity(cell) != Some(0.0)) else { continue };
                let Some(value) = as_quantity(&figure.value) else { continue };
                let mut line = [
                    (code.value.clone(), (top.index, code.column)),
                    (down.value.clone(), (row.index, down.column)),
                    (value, (row.index, figure.column)),
                ];
                if !self.has_products_across {
                    line.swap(0, 1);
                }
                lines.push(line);
            }
        }
        // The rows of one product stand together.
        lines.sort_by_key(|[(_, product), ..]| *product);
        let language = Language::of(&grid.name);
        let headings = [Field::Product, Field::Part, Field::QuantityPer]
            .map(|field| (Value::Text(field.say(language).into()), (top.index, self.side)));
        grid.rearranged([headings].into_iter().chain(lines))
    }
}

/// The column of a row's first code, which cannot be the very first: that is the side.
fn first_code(row: &Row, is_code: &dyn Fn(&Value) -> bool) -> Option<u32> {
    row.own_cells().find(|cell| cell.column > 0 && is_code(&cell.value)).map(|cell| cell.column)
}

/// Such as Name or Total, which stand among the codes.
fn is_heading(value: &Value) -> bool {
    value
        .as_text()
        .is_some_and(|text| recognise(text, &[Field::Name, Field::Total, Field::Note, Field::Unit]).is_some())
}

/// A cross means one, and a dash none. Any other text stays, to be reported.
fn as_quantity(value: &Value) -> Option<Value> {
    if is_quantity(value) {
        return Some(value.clone());
    }
    match value.as_text() {
        Some("x" | "X" | "х" | "Х" | "+" | "✓" | "•") => Some(Value::Number(1.0)),
        Some("-" | "–" | "—") => None,
        _ => Some(value.clone()),
    }
}
