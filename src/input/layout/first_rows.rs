//! Lists that give an order's number, status and date on its first line only, or a bill's product and batch.
//!
//! One column, the leader, tells where each group starts. A column that is empty on all the further lines belongs to
//! the group as a whole, and is copied down.

use super::list::{List, has_date, is_quantity, says_total};
use crate::fields::Field;
use crate::input::grid::{CellRef, Grid, Row};
use crate::input::meaning::{heading_of, means};
use crate::input::words::days::is_date;
use crate::input::words::guesses::{is_harmless, is_reference};
use crate::input::words::has_word;
use std::collections::HashSet;

/// One line of the list, by its place among the grid's rows.
#[derive(Clone, Copy)]
struct Line {
    row: usize,
    /// The first line of its group.
    first: usize,
}

struct Grouping {
    leader: u32,
    lines: Vec<Line>,
    /// Those to copy down.
    columns: Vec<u32>,
}

pub(in crate::input) fn copy_down(grid: &mut Grid) {
    let (Some(list), Some(codes)) = (List::of(grid), grid.code_column) else { return };
    let rows: Vec<usize> = (list.first_row..grid.rows.len())
        .filter(|&at| {
            let row = &grid.rows[at];
            row.cell(codes).is_some() && !says_total(row) && !list.repeats_headings(grid, row)
        })
        .collect();
    let headings: Vec<CellRef> = grid.cells_of(&grid.rows[list.headings]).filter(|cell| cell.column != codes).collect();
    let Some(grouping) = headings.iter().find_map(|&leader| grouping_by(leader, &headings, &rows)) else { return };

    for line in grouping.lines.iter().filter(|line| line.row != line.first) {
        for &column in &grouping.columns {
            let first = &grid.rows[line.first];
            let Some(value) = first.cell(column).map(|cell| cell.value.clone()) else { continue };
            // A product that is named once beside its components needs no word. Anything else was a choice.
            if column != grouping.leader && grid.copied_down.is_none() {
                let heading = grid.cell(&grid.rows[list.headings], column).quoted();
                grid.copied_down = Some((heading, grid.cell(&grid.rows[line.row], column).place()));
            }
            grid.copy_into(line.row, column, value, (grid.rows[line.first].index, column));
        }
    }
}

/// The groups that `leader` makes of these rows. None where it makes none, or nothing would be copied.
fn grouping_by(leader: CellRef, headings: &[CellRef], rows: &[usize]) -> Option<Grouping> {
    let grid = leader.grid;
    let value = |row: usize, column: u32| grid.rows[row].cell(column).map(|cell| &cell.value);
    let first_value = value(*rows.first()?, leader.column)?;
    let is_product = means(leader, Field::Product);
    let names_groups = is_product || is_reference(&leader.quoted());
    if !names_groups && !is_date(first_value) && !is_harmless(&leader.quoted()) {
        return None;
    }

    // A group goes on while its leader is empty, or stays the same.
    let mut lines = Vec::new();
    let mut first = rows[0];
    for &row in rows {
        if value(row, leader.column).is_some_and(|own| Some(own) != value(first, leader.column)) {
            first = row;
        }
        lines.push(Line { row, first });
    }
    let (firsts, further): (Vec<Line>, Vec<Line>) = lines.iter().partition(|line| line.row == line.first);
    let is_named_once = further.iter().all(|line| value(line.row, leader.column).is_none());
    if further.is_empty() || !(is_named_once || names_groups) {
        return None;
    }

    let mut columns = Vec::new();
    let mut on_every_first = 0;
    for &heading in headings {
        let mut on_firsts = firsts.iter().filter_map(|line| value(line.row, heading.column)).peekable();
        let Some(&example) = on_firsts.peek() else { continue };
        let is_on_every_first = on_firsts.count() == firsts.len();
        // Where the leader is repeated, a status on one line alone is that line's own.
        let is_of_group = further.iter().all(|line| value(line.row, heading.column).is_none())
            && (is_named_once || is_on_every_first);
        let is_own_figure = is_quantity(example) && heading.column != leader.column && !is_batch(heading, headings);
        if is_of_group && !is_own_figure && heading_of(heading, &[Field::From, Field::Until]).is_none() {
            columns.push(heading.column);
            on_every_first += usize::from(is_on_every_first);
        }
    }
    // One date that is missing is a slip, but not a date and a status together.
    let is_evident = if names_groups { !columns.is_empty() } else { on_every_first > 1 };
    is_evident.then_some(Grouping { leader: leader.column, lines, columns })
}

/// The one figure that holds for all of a group's lines: how many products a bill is for.
fn is_batch(heading: CellRef, headings: &[CellRef]) -> bool {
    // It may be headed just "Quantity", beside the components' own.
    let quantities = headings.iter().filter(|&&other| means(other, Field::QuantityPer)).count();
    let is_bill = headings.iter().any(|&other| means(other, Field::Product));
    means(heading, Field::Batch) || (is_bill && quantities > 1 && means(heading, Field::QuantityPer))
}

/// In a list of stock, a code may be written once for all the places where the item lies.
pub(super) fn copy_codes_down(grid: &mut Grid) {
    let (Some(list), Some(codes)) = (List::of(grid), grid.code_column) else { return };
    let rows = list.rows(grid);
    let mut seen = HashSet::new();
    let is_each_once = rows.iter().filter_map(|row| row.cell(codes)).all(|code| seen.insert(code.value.shown()));
    if !is_each_once || rows.iter().any(has_date) {
        return;
    }
    let is_place =
        |heading: &CellRef| has_word(&heading.quoted(), "where|location|rack|bin|warehouse|место|склад|ячейка|стеллаж");
    let Some(places) = grid.cells_of(&grid.rows[list.headings]).find(is_place).map(|cell| cell.column) else { return };
    for at in list.first_row + 1..grid.rows.len() {
        let (above, row) = (&grid.rows[at - 1], &grid.rows[at]);
        let lies_in_a_place =
            |row: &Row| row.cell(places).is_some() && row.own_cells().any(|cell| is_quantity(&cell.value));
        if let Some(code) = above.cell(codes).map(|cell| cell.value.clone())
            && row.cell(codes).is_none()
            && places > codes
            && lies_in_a_place(row)
            && lies_in_a_place(above)
            && !says_total(row)
        {
            let origin = (above.index, codes);
            let heading = grid.cell(&grid.rows[list.headings], codes).quoted();
            let place = grid.cell(row, codes).place();
            grid.copied_down.get_or_insert((heading, place));
            grid.copy_into(at, codes, code, origin);
        }
    }
}
