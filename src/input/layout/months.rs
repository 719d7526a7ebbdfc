//! Months that do not stand over their own column: in the tab's name, or once over several columns.

use super::headings;
use crate::fields::{Field, Topic};
use crate::input::grid::{Cell, Grid, Row};
use crate::input::meaning::{heading_of, means};
use crate::input::value::Value;
use crate::input::words::labels::Label;
use crate::input::words::months::Month;
use crate::text::{Language, Say};

const MOST_SUB_COLUMNS: u32 = 8;

/// A bare number may be a month too, but is no evidence of one.
pub(super) fn is_month(value: &Value) -> bool {
    Month::parse(value).is_some_and(|month| !month.is_number())
}

/// Where there is a tab for each month, its name takes the place of the heading "Quantity".
pub(in crate::input) fn head_by_tab_name(grid: &mut Grid) {
    let Some(month) = Value::text(grid.title()).filter(is_month) else { return };
    if grid.names != Some(Field::Part) {
        return;
    }
    let Some(at) = headings::first(grid, |_, row| grid.cells_of(row).any(|cell| means(cell, Field::Part))) else {
        return;
    };
    let row = &grid.rows[at];
    let has_dates = grid.cells_of(row).any(|cell| {
        heading_of(cell, &[Field::Month, Field::DueDate, Field::Date]).is_some() || cell.value().is_some_and(is_month)
    });
    if has_dates {
        return;
    }
    let Some(quantity) = grid.cells_of(row).position(|cell| means(cell, Field::Quantity)) else { return };
    grid.rows[at].cells[quantity].value = month;
    if grid.holds.is_none() {
        grid.infer_topic(Topic::Needs);
    }
}

/// A month that stands once over its sub-columns, such as Firm and Forecast, is given to each as if it were merged.
pub(super) fn spread_over_sub_columns(grid: &mut Grid) {
    let width_at = |at: usize| sub_columns(&grid.rows[at], grid.rows.get(at + 1)?);
    let Some(at) = headings::first(grid, |at, _| width_at(at).is_some()) else { return };
    let width = width_at(at).unwrap_or(1);

    let row = &mut grid.rows[at];
    let mut copies = Vec::new();
    for month in row.cells.iter().filter(|cell| is_month(&cell.value)) {
        for step in 1..width {
            copies.push(Cell { column: month.column + step, value: month.value.clone(), merged: true });
        }
    }
    row.cells.extend(copies);
    row.cells.sort_by_key(|cell| cell.column);
}

/// How many columns each month of `row` stands over, where `below` has the same labels under all of them.
fn sub_columns(row: &Row, below: &Row) -> Option<u32> {
    let months: Vec<u32> = row.cells.iter().filter(|cell| is_month(&cell.value)).map(|cell| cell.column).collect();
    let [first, second, ..] = months[..] else { return None };
    let width = second - first;
    if !(2..=MOST_SUB_COLUMNS).contains(&width) {
        return None;
    }
    let label = |column: u32| below.cell(column).and_then(|cell| cell.value.as_text());
    for month in months {
        let has_same_labels =
            (0..width).all(|step| label(first + step).is_some() && label(month + step) == label(first + step));
        let stands_alone = (1..width).all(|step| row.cell(month + step).is_none());
        if !has_same_labels || !stands_alone {
            return None;
        }
    }
    Some(width)
}

/// An MRP grid often has no heading over its column of labels: Demand, Production, Balance.
pub(super) fn head_row_labels(grid: &mut Grid) {
    let Some(codes) = grid.code_column else { return };
    let Some(at) =
        headings::first(grid, |_, row| row.cell(codes).is_some() && row.own_cells().any(|cell| is_month(&cell.value)))
    else {
        return;
    };
    let Some(first_month) = grid.rows[at].own_cells().find(|cell| is_month(&cell.value)).map(|cell| cell.column) else {
        return;
    };
    let column = first_month.saturating_sub(1);
    let labels = grid.rows[at + 1..].iter().filter_map(|row| row.cell(column)?.value.as_text()).map(Label::of);
    let labels: Vec<Label> = labels.take(headings::MOST_TITLE_ROWS).collect();
    if grid.rows[at].cell(column).is_none() && labels.contains(&Label::Need) && !labels.contains(&Label::Unknown) {
        let heading = Value::Text(Field::RowLabel.say(Language::of(&grid.name)).into());
        grid.copy_into(at, column, heading, (grid.rows[at].index, column));
    }
}
