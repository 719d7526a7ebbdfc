//! Patterns as a list, with a row for each part of a pattern.
//!
//! A pattern's code stands on each of its rows, or only on the first.

use super::reader::{MOST_PATTERNS, Reader};
use crate::fields::{Field, Topic};
use crate::input::grid::Row;
use crate::input::table::{Column, Role, Table};
use crate::input::tabs::exceeds;
use crate::input::words::vocabulary::is_ditto;
use crate::journal::Journal;
use crate::plant::PartId;
use crate::text::faults;
use std::collections::HashSet;

/// Whether a row has no code, and so belongs to the pattern above it.
fn continues<'a>(table: &Table<'a>, row: &'a Row) -> bool {
    table.key(row).value().is_none_or(|code| code.as_text().is_some_and(is_ditto))
}

/// The rows that count. Where a pattern's first row is left out, its further rows go with it.
pub(super) fn kept_rows<'a>(table: &Table<'a>, records: Vec<&'a Row>, journal: &mut Journal) -> Vec<&'a Row> {
    let mut kept = Vec::new();
    let mut is_pattern_kept = true;
    for row in records {
        if !continues(table, row) {
            is_pattern_kept = table.keeps(row, Topic::Patterns, journal);
            if is_pattern_kept {
                kept.push(row);
            }
        } else if is_pattern_kept && table.keeps(row, Topic::Patterns, journal) {
            kept.push(row);
        }
    }
    kept
}

/// None where the table cannot be read as a whole.
pub(super) fn read<'a>(reader: &mut Reader<'_, 'a>, records: &[&'a Row], journal: &mut Journal) -> Option<()> {
    let table = reader.table;
    let blanks_column = check_columns(table, journal)?;

    // Patterns are known here by their index.
    let mut current = None;
    let mut continued_without_code = HashSet::new();
    let mut listed = HashSet::new();
    for (position, &row) in records.iter().enumerate() {
        let is_continuation = position > 0 && continues(table, row);
        if !is_continuation {
            current = pattern_named(reader, row, &continued_without_code, journal);
        }
        if exceeds(reader.codes.len(), MOST_PATTERNS, Topic::Patterns, || table.key(row).place(), journal) {
            return None;
        }
        let Some(pattern) = current else { continue };
        if is_continuation {
            continued_without_code.insert(pattern);
        }
        reader.describe(pattern, row, journal);
        add_part(reader, pattern, row, blanks_column, &mut listed, journal);
    }
    Some(())
}

/// Reports the columns that a list lacks or has no use for. Returns that of the blanks, if none is lacking.
fn check_columns<'t, 'a>(table: &'t Table<'a>, journal: &mut Journal) -> Option<&'t Column<'a>> {
    for column in table.with_role(Role::Matrix) {
        journal.doubt(column.heading.place(), faults::COLUMN_IGNORED, &[&column.heading.quoted(), &table.grid.name]);
    }
    let has_parts = table.require(Field::Part, journal);
    let has_blanks = table.require(Field::Blanks, journal);
    if has_parts && has_blanks { table.column(Field::Blanks) } else { None }
}

/// The pattern of a row that has a code: an earlier one of that code, or a new one.
fn pattern_named<'a>(
    reader: &mut Reader<'_, 'a>,
    row: &'a Row,
    continued_without_code: &HashSet<usize>,
    journal: &mut Journal,
) -> Option<usize> {
    let table = reader.table;
    if let Some(earlier) = table.key(row).value().and_then(|code| reader.codes.exactly(code)) {
        // Where codes are not repeated from row to row, one that is described anew is a duplicate.
        let fields = [Field::Kind, Field::WasteCost];
        let is_described = fields.iter().any(|&field| table.cell(row, field).is_some_and(|cell| cell.has_value()));
        let is_duplicate = is_described && continued_without_code.contains(&earlier);
        if !is_duplicate {
            return Some(earlier);
        }
    }
    reader.start(row, journal)
}

/// Adds a row's part to its pattern. `listed` has each pattern's index with each part that it has been given.
fn add_part<'a>(
    reader: &mut Reader<'_, 'a>,
    pattern: usize,
    row: &'a Row,
    blanks_column: &Column,
    listed: &mut HashSet<(usize, PartId)>,
    journal: &mut Journal,
) {
    let part_cell = reader.table.cell_or_key(row, Field::Part);
    let blanks_cell = reader.table.cell_or_key(row, Field::Blanks);
    // A row may only describe its pattern.
    if part_cell.is_empty() && blanks_cell.is_empty() {
        return;
    }
    let part = reader.parts.refer(part_cell, journal);
    if blanks_cell.is_empty() {
        blanks_cell.required(Field::Blanks, journal);
        reader.patterns[pattern].damaged = true;
    }
    if let Some(part) = part
        && !listed.insert((pattern, part))
    {
        journal.error(part_cell.place(), faults::PART_TWICE, &[&reader.patterns[pattern].code, &part_cell.quoted()]);
        return;
    }
    reader.add_blanks(pattern, part, row, blanks_column, journal);
}
