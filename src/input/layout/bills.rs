//! Bills without a column that is headed as that of the products: they stand in a title, a row or a tree.

use super::list::{List, has_date, is_quantity};
use super::where_used::IsOrdered;
use crate::fields::{Field, Topic};
use crate::input::contents::ROWS_SEEN;
use crate::input::grid::Cell;
use crate::input::grid::{Grid, Row};
use crate::input::marks::Position;
use crate::input::meaning::means;
use crate::input::value::Value;
use crate::input::words::vocabulary::recognise;
use crate::text::reading;

/// A product, as a row above its components names it.
#[derive(Clone)]
struct Head {
    code: Value,
    origin: Position,
}

/// Gives such a bill a column of products. Returns whether it was one.
pub(in crate::input) fn add_products(grid: &mut Grid, is_ordered: IsOrdered) -> bool {
    let (Some(list), Some(codes)) = (List::of(grid), grid.code_column) else { return false };
    if grid.cells_of(&grid.rows[list.headings]).any(|cell| cell.column != codes && means(cell, Field::Product)) {
        return false;
    }

    // Another product may be one that nobody orders, so once one head is known, the others are told by their looks.
    let mut head = grid.rows[..list.headings].iter().find_map(|row| ordered_in(row, is_ordered));
    let mut is_bill = head.is_some();
    let mut head_rows = Vec::new();
    let mut lines = Vec::new();
    for (at, row) in grid.rows.iter().enumerate().skip(list.first_row) {
        if row.own_cells().any(|cell| cell.column != codes && is_quantity(&cell.value)) {
            if let Some(head) = &head {
                lines.push((at, head.clone()));
            }
        } else if list.repeats_headings(grid, row) {
            head_rows.push(at);
        } else if !has_date(row) {
            let ordered = ordered_in(row, is_ordered);
            is_bill |= ordered.is_some();
            // The rows right under a head only say more of its product.
            let starts_head = head_rows.last().is_none_or(|&last| last + 1 < at);
            if ordered.is_some() || starts_head {
                head = ordered.or_else(|| Some(unknown_head(row)));
            }
            head_rows.push(at);
        }
    }
    if !is_bill || lines.is_empty() {
        return false;
    }
    let (_, first) = &lines[0];
    let column = grid.add_column(list.headings, reading::ITEM_OF_GROUP, Field::Product, first.origin);
    for (at, head) in lines {
        grid.copy_into(at, column, head.code, head.origin);
    }
    grid.set_aside(&head_rows, reading::ROWS_OF_GROUPS);
    // Each product may have such a tab of its own, and all are read.
    if grid.holds.is_none() && !Topic::Stock.goes_by(grid.title()) {
        grid.infer_topic(Topic::Products);
    }
    true
}

/// In "Material | BT-500" the code follows its label.
fn unknown_head(row: &Row) -> Head {
    let is_label = |cell: &&Cell| {
        cell.value
            .as_text()
            .is_some_and(|text| recognise(text, Field::ALL).is_some_and(|heading| heading.unit.is_empty()))
    };
    let cell = row.own_cells().find(|cell| !is_label(cell)).unwrap_or(&row.cells[0]);
    Head { code: without_label(&cell.value), origin: (row.index, cell.column) }
}

fn ordered_in(row: &Row, is_ordered: IsOrdered) -> Option<Head> {
    let mut heads =
        row.own_cells().map(|cell| Head { code: without_label(&cell.value), origin: (row.index, cell.column) });
    heads.find_map(|head| {
        // The product's name may follow its code.
        let first_word = head.code.as_text().and_then(|text| Value::text(text.split([' ', ',']).next()?));
        let code = [Some(head.code), first_word].into_iter().flatten().find(|code| is_ordered(code))?;
        Some(Head { code, origin: head.origin })
    })
}

/// "HINGE" of "Product: HINGE".
fn without_label(value: &Value) -> Value {
    let after_label = value.as_text().and_then(|text| Value::text(text.split_once(':')?.1));
    after_label.unwrap_or(value.clone())
}

/// Tells a bill by the ordered products in it, where no heading does. Returns whether it was one.
///
/// They have a column of their own, or else stand among the components as the roots of a tree of grouped rows.
pub(in crate::input) fn find_products(grid: &mut Grid, is_ordered: IsOrdered) -> bool {
    let (Some(list), Some(codes)) = (List::of(grid), grid.code_column) else { return false };
    let headings = &grid.rows[list.headings];
    let has = |field| grid.cells_of(headings).any(|cell| cell.column != codes && means(cell, field));
    if grid.holds.is_some_and(|topic| topic != Topic::Products) || has(Field::Level) || has(Field::DueDate) {
        return false;
    }
    let first_rows = list.rows(grid).iter().take(ROWS_SEEN);
    let Some(column) = first_rows.flat_map(Row::own_cells).find(|cell| is_ordered(&cell.value)).map(|cell| cell.column)
    else {
        return false;
    };
    let heading_row = headings.index;
    if column != codes && !has(Field::Product) && !list.rows(grid).iter().any(has_date) {
        grid.infer_heading(heading_row, column, Field::Product);
    } else if column == codes && !grid.marks.outline_levels.is_empty() && is_root(grid, list, codes, is_ordered) {
        add_levels(grid, list, codes);
    } else {
        return false;
    }
    if grid.holds.is_none() {
        grid.infer_topic(Topic::Products);
    }
    true
}

/// Whether the first row is an ordered product, with rows grouped under it. Stock is grouped under its warehouses.
fn is_root(grid: &Grid, list: List, codes: u32, is_ordered: IsOrdered) -> bool {
    let [first, second, ..] = list.rows(grid) else { return false };
    first.cell(codes).is_some_and(|cell| is_ordered(&cell.value))
        && outline_level(grid, first) < outline_level(grid, second)
}

fn outline_level(grid: &Grid, row: &Row) -> u32 {
    grid.marks.outline_levels.get(&row.index).copied().unwrap_or(0)
}

fn add_levels(grid: &mut Grid, list: List, codes: u32) {
    let column =
        grid.add_column(list.headings, Field::Level.name(), Field::Level, (grid.rows[list.headings].index, codes));
    for at in list.first_row..grid.rows.len() {
        let level = outline_level(grid, &grid.rows[at]);
        grid.copy_into(at, column, Value::Number(level.into()), (grid.rows[at].index, codes));
    }
}
