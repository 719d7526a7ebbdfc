//! Needs with the months down the side and the parts across.

use super::headings;
use super::months::is_month;
use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::grid::{CellRef, Grid, Row};
use crate::input::meaning::means;
use crate::input::value::Value;
use crate::input::words::months::Month;

/// Turns such a table, and keeps its titles aside.
pub(super) fn turn_months_down(grid: &mut Grid, parts: &Codes) {
    if grid.holds.is_some_and(|topic| topic != Topic::Needs) {
        return;
    }
    // The headings stand above the first quantity. A larger number may be a code.
    let has_quantity = |row: &Row| row.cells.iter().any(|cell| matches!(cell.value, Value::Number(..10_000.0)));
    let first_quantity = headings::first(grid, |_, row| has_quantity(row)).unwrap_or(usize::MAX);
    let Some(at) = headings::first(grid, |at, _| at < first_quantity && heads_months_down(grid, at, parts)) else {
        return;
    };

    let titles = grid.rows[..at].iter().flat_map(|row| grid.cells_of(row));
    let titles_aside = titles.filter_map(|cell| Some((cell.text()?.to_owned(), cell.place()))).collect();
    let corner_row = grid.rows[at + 1].cells[0].column;
    let corner_column = grid.rows[at].index;
    *grid = grid.with_rows(grid.rows[at..].to_vec()).turned();
    grid.titles_aside = titles_aside;
    grid.code_column = None;

    // The corner was headed "Month", and now stands over the parts.
    if grid.at(corner_row, corner_column).has_value() {
        for rule in grid.rules.extract_if(.., |rule| rule.field(&[Field::Month, Field::DueDate, Field::Date]).is_some())
        {
            rule.mark_used();
        }
        grid.infer_heading(corner_row, corner_column, Field::Part);
    }
}

/// Whether the row at `at` has parts across it, and the next row starts with a month.
fn heads_months_down(grid: &Grid, at: usize, parts: &Codes) -> bool {
    let row = &grid.rows[at];
    let Some(below) = grid.rows.get(at + 1) else { return false };
    let first = &below.cells[0];
    let is_headed_month = || means(grid.cell(row, first.column), Field::Month);
    if !(is_month(&first.value) || (Month::parse(&first.value).is_some() && is_headed_month())) {
        return false;
    }

    let across: Vec<CellRef> =
        grid.cells_of(row).filter(|cell| cell.column > first.column && !cell.is_merged()).collect();
    let texts = || across.iter().filter_map(CellRef::value).filter(|value| value.as_text().is_some());
    let names_part = texts().any(|text| parts.find(text).is_some());
    let is_list = across.iter().any(|&cell| means(cell, Field::Quantity) || (!names_part && means(cell, Field::Part)));
    if is_list || texts().any(is_month) {
        return false;
    }

    // Products are not known yet, so a tab of needs may have any names across.
    let is_needs = grid.holds.is_some() || Topic::Needs.goes_by(grid.title());
    let holds_figures = below.cells[1..].iter().all(|cell| matches!(cell.value, Value::Number(_)));
    names_part || (is_needs && holds_figures && across.len() > 1)
}
