//! Lists whose lines stand under a row that names their item, as under "Item: 4410 Panel".
//!
//! The lines have a date and a figure but no code, and the rows that name an item have no date. Each line gets the
//! item of the row above it, and those rows go.

use super::list::{List, has_date, is_quantity, is_same_sum, quantity, says_total};
use crate::fields::Field;
use crate::input::grid::{Cell, Grid, Row};
use crate::input::meaning::heading_of;
use crate::input::value::Value;
use crate::input::words::days::is_date;
use crate::text::reading;

/// Tells the code of an item or of a material.
pub(in crate::input) type IsCode<'f> = &'f dyn Fn(&Value) -> bool;

/// A row that names an item, and the lines under it. Each is given by its place among the grid's rows.
struct Group {
    head: usize,
    /// The cell of the head that names the item.
    item: Cell,
    lines: Vec<usize>,
}

/// Returns whether the list was laid out so.
pub(in crate::input) fn give_lines_their_items(grid: &mut Grid, is_code: IsCode) -> bool {
    let Some(list) = List::of(grid) else { return false };
    let Some(groups) = groups(grid, list, is_code) else { return false };

    // The items go into their own column where the lines leave that empty, and else into a new one.
    let own = groups[0].item.column;
    let lines = || groups.iter().flat_map(|group| &group.lines).map(|&at| &grid.rows[at]);
    let is_free = grid.rows[list.headings].cell(own).is_some() && lines().all(|line| line.cell(own).is_none());
    let holds_dates = lines().all(|line| line.cell(own).is_some_and(|cell| is_date(&cell.value)));
    let heading_row = grid.rows[list.headings].index;
    let mut column = own;
    if !is_free {
        // A pivot table has its items and their months in one column, under a heading that suits only the first.
        if heading_of(grid.at(heading_row, own), &[Field::DueDate, Field::Date, Field::OrderDate]).is_none() {
            grid.infer_heading(heading_row, own, if holds_dates { Field::Month } else { Field::Note });
        }
        column =
            grid.add_column(list.headings, reading::ITEM_OF_GROUP, Field::Part, (grid.rows[groups[0].head].index, own));
    }

    let mut heads = Vec::new();
    for group in groups {
        let origin = (grid.rows[group.head].index, group.item.column);
        if group.head >= list.first_row && is_only_head(grid, &group) {
            heads.push(group.head);
        }
        for line in group.lines {
            grid.copy_into(line, column, group.item.value.clone(), origin);
        }
    }
    grid.set_aside(&heads, reading::ROWS_OF_GROUPS);
    true
}

/// None where the list is not laid out so.
fn groups(grid: &Grid, list: List, is_code: IsCode) -> Option<Vec<Group>> {
    let mut groups: Vec<Group> = Vec::new();
    // A report that repeats its headings has the first item above them.
    if let Some((head, item)) = (0..list.headings).rev().find_map(|at| Some((at, item_in(&grid.rows[at], is_code)?))) {
        groups.push(Group { head, item: item.clone(), lines: Vec::new() });
    }
    for (at, row) in grid.rows.iter().enumerate().skip(list.first_row) {
        if says_total(row) || list.repeats_headings(grid, row) {
            continue;
        }
        let item = item_in(row, is_code);
        if has_date(row) && row.own_cells().any(|cell| is_quantity(&cell.value)) {
            if item.is_some() {
                return None;
            }
            groups.last_mut()?.lines.push(at);
        } else if let Some(item) = item {
            groups.push(Group { head: at, item: item.clone(), lines: Vec::new() });
        } else if let Some(last) = groups.last()
            && let Some(unknown) = row.cell(last.item.column)
            && starts_other_group(grid, last, row)
        {
            // The lines of an item that is not known must not fall to the item before it.
            groups.push(Group { head: at, item: unknown.clone(), lines: Vec::new() });
        } else if let Some(last) = groups.last_mut()
            && row.own_cells().any(|cell| is_quantity(&cell.value))
        {
            // A line that lacks its date is reported when it is read.
            last.lines.push(at);
        }
    }
    groups.retain(|group| group.head >= list.first_row || !group.lines.is_empty());
    let has_dated_line = |group: &Group| group.lines.iter().any(|&line| has_date(&grid.rows[line]));
    groups.iter().any(|group| has_dated_line(group) && is_code(&group.item.value)).then_some(groups)
}

fn item_in<'r>(row: &'r Row, is_code: IsCode) -> Option<&'r Cell> {
    row.own_cells().find(|cell| !matches!(cell.value, Value::Number(..10_000.0)) && is_code(&cell.value))
}

/// A further row without a date, right under a head, only says more of that item, as "Plant: 1000" does.
fn starts_other_group(grid: &Grid, last: &Group, row: &Row) -> bool {
    if !last.lines.is_empty() {
        return true;
    }
    let label_of = |row: &Row| Some(row.cells[0].value.as_text()?.split(':').next()?.to_owned());
    let has_same_label = label_of(row) == label_of(&grid.rows[last.head]);
    has_same_label || !row.cells[0].value.shown().contains(':')
}

/// A head whose figure is not the sum of its lines may be an order of its own, and stays.
fn is_only_head(grid: &Grid, group: &Group) -> bool {
    let mut has_own_figure = false;
    for cell in grid.rows[group.head].own_cells().filter(|cell| cell.column != group.item.column) {
        let Some(total) = quantity(cell) else { continue };
        let figures: Vec<f64> =
            group.lines.iter().filter_map(|&at| quantity(grid.rows[at].cell(cell.column)?)).collect();
        if total != 0.0 && is_same_sum(total, figures.iter().sum()) {
            return true;
        }
        has_own_figure |= total != 0.0 && (group.lines.is_empty() || !figures.is_empty());
    }
    !has_own_figure
}
