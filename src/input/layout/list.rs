//! A list as its layout shows it: its headings, the rows under them, and which of their cells are figures.

use super::headings;
use crate::fields::Field;
use crate::input::grid::{Cell, Grid, Row};
use crate::input::value::Value;
use crate::input::words::days::is_date;
use crate::input::words::figures::{is_figure, number};
use crate::input::words::months::Month;
use crate::input::words::vocabulary::{is_total, recognise};

/// Where a list's headings and rows stand among the filled rows of its grid.
#[derive(Clone, Copy)]
pub(super) struct List {
    pub headings: usize,
    pub first_row: usize,
}

impl List {
    /// None for a table with a column for each month, whose groups are told where its needs are read.
    pub fn of(grid: &Grid) -> Option<List> {
        let headings = headings::of_list(grid)?;
        // A further row of headings has known words. A row that starts a group has the planner's own.
        let further = grid.rows[headings + 1..].iter().take(2).take_while(|row| has_only_headings(row)).count();
        let list = List { headings, first_row: headings + 1 + further };
        if list.has_months_across(grid) { None } else { Some(list) }
    }

    pub fn rows(self, grid: &Grid) -> &[Row] {
        &grid.rows[self.first_row..]
    }

    fn has_months_across(self, grid: &Grid) -> bool {
        let rows = &grid.rows[self.headings.saturating_sub(1)..self.first_row];
        let headings = &grid.rows[self.headings];
        rows.iter().any(|row| row.own_cells().filter(|cell| is_date(&cell.value)).count() > 1 && !is_date_range(row))
            || headings.own_cells().any(|cell| is_figure(&cell.value) || is_date(&cell.value))
            || grid.rows.get(self.headings + 1).is_some_and(|row| is_row_of_months(row, headings))
    }

    /// Whether a row is the same as the headings, as in a report that repeats them over each group.
    pub fn repeats_headings(self, grid: &Grid, row: &Row) -> bool {
        let headings = &grid.rows[self.headings];
        row.own_cells().all(|cell| headings.cell(cell.column).is_some_and(|heading| heading.value == cell.value))
    }
}

/// Such as "From | 1 January | To | 31 January". Months over columns have no words between them.
fn is_date_range(row: &Row) -> bool {
    let dates: Vec<usize> =
        row.own_cells().enumerate().filter(|(_, cell)| is_date(&cell.value)).map(|(at, _)| at).collect();
    matches!(dates[..], [from, to] if to == from + 2)
}

/// A second row of headings with only months in it. A line of a list would have a date and a quantity.
fn is_row_of_months(row: &Row, headings: &Row) -> bool {
    let is_under_first = row.cell(headings.cells[0].column).is_some_and(|cell| !cell.merged);
    let is_line = has_date(row) && row.own_cells().any(|cell| is_quantity(&cell.value));
    !is_under_first && !is_line && row.own_cells().all(|cell| Month::parse(&cell.value).is_some())
}

fn has_only_headings(row: &Row) -> bool {
    let mut texts = row.own_cells().filter_map(|cell| cell.value.as_text());
    !row.own_cells().any(|cell| is_figure(&cell.value)) && texts.any(|text| recognise(text, Field::ALL).is_some())
}

/// A number, and no date.
pub(super) fn is_quantity(value: &Value) -> bool {
    is_figure(value) && !is_date(value)
}

pub(super) fn quantity(cell: &Cell) -> Option<f64> {
    if is_quantity(&cell.value) { number(&cell.value) } else { None }
}

pub(super) fn has_date(row: &Row) -> bool {
    row.own_cells().any(|cell| is_date(&cell.value))
}

pub(super) fn says_total(row: &Row) -> bool {
    row.own_cells().find_map(|cell| cell.value.as_text()).is_some_and(is_total)
}

/// Sums of figures that are rounded for show differ by a little.
pub(super) fn is_same_sum(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-6 * one.abs().max(1.0)
}
