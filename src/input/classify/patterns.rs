//! Telling a table of patterns, and which of its shapes it has.
//!
//! The yields stand in a column for each part, a row for each part, pairs of columns (`Part 1`, `Qty 1`), or as text.

use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::grid::{Grid, Row};
use crate::input::layout::headings::MOST_TITLE_ROWS;
use crate::input::table::{Column, Confidence, Role, Table};
use crate::input::value::Value;
use crate::input::words::heading::{Heading, Rank};
use crate::input::words::vocabulary::recognise;
use crate::input::yield_texts;

/// In a matrix on its side, a row names its part within this many cells.
const DEEPEST_PART: usize = 6;
/// A part may have the name of one of these.
const GENERAL_FIELDS: [Field; 6] = [Field::Yields, Field::Status, Field::Name, Field::Note, Field::Unit, Field::Total];
/// A column of yields as text is told by so many of its cells.
const TEXTS_SEEN: usize = 50;

pub(super) fn locate<'a>(grid: &'a Grid, parts: &Codes) -> Option<Table<'a>> {
    let is_part = |value: &Value| parts.find(value).is_some() && !is_own_heading(value);
    let mut table = Table::locate(grid, Topic::Patterns, Topic::Patterns.fields(), &is_part)?;
    if table.is_list() {
        find_pairs(&mut table);
        find_yields_as_text(&mut table, parts);
    }
    Some(table)
}

/// "Material" heads the materials, even where a part has that code.
fn is_own_heading(value: &Value) -> bool {
    let heading = value.as_text().and_then(|text| recognise(text, Topic::Patterns.fields()));
    heading.is_some_and(|heading| heading.is_own_name() && !GENERAL_FIELDS.contains(&heading.field))
}

pub(in crate::input) fn has_one_row_each(table: &Table) -> bool {
    table.has(Field::Yields) || has_pairs(table)
}

fn has_pairs(table: &Table) -> bool {
    table.with_role(Role::Numbered(Field::Part)).next().is_some()
}

/// Gives numbered or repeated columns of parts and blanks their roles.
fn find_pairs(table: &mut Table) {
    let key = table.key_heading().column;
    let fields: Vec<Option<Field>> =
        table.columns.iter().map(|column| if column.index == key { None } else { numbered_field(column) }).collect();
    let order: Vec<Field> = fields.iter().flatten().copied().collect();
    let alternates = order.len().is_multiple_of(2) && order.chunks(2).all(|pair| pair[0] != pair[1]);
    if order.len() < 4 || !alternates {
        return;
    }
    for (column, field) in table.columns.iter_mut().zip(fields) {
        if let Some(field) = field {
            column.role = Role::Numbered(field);
        }
    }
}

/// Part or Blanks, where that is what the heading means without its number.
fn numbered_field(column: &Column) -> Option<Field> {
    let bare = column.heading.quoted().replace(|letter: char| letter.is_ascii_digit() || "#№".contains(letter), "");
    Some(recognise(bare.trim(), &[Field::Part, Field::Blanks])?.field)
}

/// Where nothing else gives the yields, a column of text that names parts with their counts does.
fn find_yields_as_text(table: &mut Table, parts: &Codes) {
    if has_one_row_each(table) || (table.has(Field::Part) && table.has(Field::Blanks)) {
        return;
    }
    let found = table.columns.iter().position(|column| {
        let texts: Vec<&str> = table.cells_of(column).filter_map(|cell| cell.text()).take(TEXTS_SEEN).collect();
        let with_yields = texts.iter().filter(|text| yield_texts::first_part(text, parts).is_some()).count();
        column.index != table.key_heading().column && 2 * with_yields > texts.len()
    });
    if let Some(at) = found {
        table.columns[at].role = Role::Field(Heading::bare(Field::Yields, Rank::Guess));
    }
}

/// The grid turned back, where its matrix has the patterns across and the parts down.
pub(super) fn upright(grid: &Grid, parts: &Codes) -> Option<Grid> {
    // Such a matrix has a row for each part. Turning a long list only to find that out would take seconds.
    if grid.rows.len() > 2 * (parts.len() + MOST_TITLE_ROWS) {
        return None;
    }
    let as_list = Table::locate(grid, Topic::Patterns, &[Field::Part, Field::Blanks], &|_| false);
    if as_list.is_some_and(|list| list.shows(&[Field::Blanks]) == Confidence::Sure) {
        return None;
    }
    if !grid.rows.iter().skip(1).any(|row| starts_with_part(row, parts)) {
        return None;
    }
    let turned = grid.turned();
    let understood = locate(&turned, parts)?.understood();
    let is_better = locate(grid, parts).is_none_or(|as_it_stands| understood > as_it_stands.understood());
    (understood.matrix_columns > 0 && is_better).then_some(turned)
}

fn starts_with_part(row: &Row, parts: &Codes) -> bool {
    row.cells.iter().take(DEEPEST_PART).any(|cell| parts.find(&cell.value).is_some())
}

pub(super) fn judge(grid: &Grid, parts: &Codes) -> Confidence {
    let Some(table) = locate(grid, parts) else { return Confidence::None };
    let yields = if !table.is_list() {
        Confidence::Sure
    } else if has_one_row_each(&table) {
        Confidence::Likely
    } else {
        table.shows(&[Field::Part]).min(table.shows(&[Field::Blanks]))
    };
    yields.min(table.shows(&[Field::Pattern])).only_if(speaks_of_patterns(&table))
}

/// Whether the headings alone, with no part known, are those of patterns.
pub(super) fn is_headed_so(grid: &Grid) -> bool {
    locate(grid, &Codes::default()).is_some_and(|table| table.columns.len() > 2 && speaks_of_patterns(&table))
}

/// A key column headed "Code" may hold anything.
fn speaks_of_patterns(table: &Table) -> bool {
    let key = recognise(&table.key_heading().quoted(), &[Field::Pattern]);
    table.has_any(&[Field::WasteCost, Field::Kind]) || key.is_some_and(|heading| heading.rank != Rank::Synonym)
}
