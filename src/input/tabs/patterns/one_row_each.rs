//! Patterns with one row each, whose yields are in pairs of columns such as `Part 1` and `Qty 1`, or in one text.

use super::reader::Reader;
use crate::fields::Field;
use crate::input::grid::{CellRef, Row};
use crate::input::table::{Role, filled};
use crate::input::value::Value;
use crate::input::yield_texts;
use crate::journal::Journal;
use crate::text::faults;
use std::collections::HashSet;

/// None where the table cannot be read as a whole.
pub(super) fn read<'a>(reader: &mut Reader<'_, 'a>, records: &[&'a Row], journal: &mut Journal) -> Option<()> {
    if reader.has_too_many(records, journal) {
        return None;
    }
    for &row in records {
        let Some(pattern) = reader.start(row, journal) else { continue };
        reader.describe(pattern, row, journal);

        let errors = journal.error_count();
        add_pairs(reader, pattern, row, journal);
        if let Some(cell) = reader.table.cell(row, Field::Yields) {
            reader.patterns[pattern].yields.extend(yield_texts::read(cell, &reader.parts.codes, journal));
        }
        check_for_part_twice(reader, pattern, journal);
        if journal.error_count() > errors {
            reader.patterns[pattern].damaged = true;
        }
    }
    Some(())
}

fn add_pairs<'a>(reader: &mut Reader<'_, 'a>, pattern: usize, row: &'a Row, journal: &mut Journal) {
    let table = reader.table;
    let part_columns = table.with_role(Role::Numbered(Field::Part));
    let blanks_columns = table.with_role(Role::Numbered(Field::Blanks));
    for (part_column, blanks_column) in part_columns.zip(blanks_columns) {
        let part_cell = table.grid.cell(row, part_column.index);
        let blanks_cell = table.grid.cell(row, blanks_column.index);
        if is_unused(part_cell) && is_unused(blanks_cell) {
            continue;
        }
        blanks_cell.required(Field::Blanks, journal);
        let part = reader.parts.refer(part_cell, journal);
        reader.add_blanks(pattern, part, row, blanks_column, journal);
    }
}

/// A pair that a pattern does not need is empty, or has dashes or zeros.
fn is_unused(cell: CellRef) -> bool {
    cell.value().is_none_or(|value| !filled(value) || *value == Value::Number(0.0))
}

fn check_for_part_twice(reader: &Reader, pattern: usize, journal: &mut Journal) {
    let pattern = &reader.patterns[pattern];
    let mut seen = HashSet::new();
    if let Some(twice) = pattern.yields.iter().find(|share| !seen.insert(share.part)) {
        let part_code = reader.parts.codes.text(twice.part.0);
        journal.error(pattern.place.clone(), faults::PART_TWICE, &[&pattern.code, &part_code]);
    }
}
