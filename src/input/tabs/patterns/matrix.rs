//! Patterns as a matrix, with a row for each pattern and a column for each part.

use super::reader::Reader;
use crate::fields::Field;
use crate::input::grid::{CellRef, Row};
use crate::input::table::{Column, Role, Table};
use crate::input::words::guesses::is_harmless;
use crate::journal::Journal;
use crate::plant::PartId;
use crate::text::faults;
use std::collections::HashMap;

/// A column of blanks.
struct PartColumn<'r, 'a> {
    column: &'r Column<'a>,
    /// None where the heading has an error.
    part: Option<PartId>,
}

/// None where the table cannot be read as a whole.
pub(super) fn read<'a>(reader: &mut Reader<'_, 'a>, records: &[&'a Row], journal: &mut Journal) -> Option<()> {
    if reader.has_too_many(records, journal) {
        return None;
    }
    let part_columns = part_columns(reader, records, journal);
    for &row in records {
        let Some(pattern) = reader.start(row, journal) else { continue };
        reader.describe(pattern, row, journal);
        // A wide matrix is mostly empty, so this goes by the filled cells.
        for cell in &row.cells {
            if let Some(&PartColumn { column, part }) = part_columns.get(&cell.column) {
                reader.add_blanks(pattern, part, row, column, journal);
            }
        }
    }
    Some(())
}

/// By the column's index.
fn part_columns<'r, 'a>(
    reader: &Reader<'r, 'a>,
    records: &[&'a Row],
    journal: &mut Journal,
) -> HashMap<u32, PartColumn<'r, 'a>> {
    let mut part_columns = HashMap::new();
    let mut heading_by_part: HashMap<PartId, CellRef> = HashMap::new();
    for column in &reader.table.columns {
        let heading = column.heading;
        let mut part = None;
        if column.role == Role::Matrix {
            part = reader.parts.refer(heading, journal);
        } else if has_stray_numbers(reader.table, column, records) {
            refuse(reader, heading, journal);
        } else {
            continue;
        }
        if let Some(earlier) = part.and_then(|part| heading_by_part.insert(part, heading)) {
            journal.error(heading.place(), faults::CODE_TWICE, &[&heading.quoted(), &earlier.address()]);
            part = None;
        }
        part_columns.insert(column.index, PartColumn { column, part });
    }
    part_columns
}

/// Numbers under a heading that is no part may be blanks or a cost, and must not be lost.
fn has_stray_numbers<'a>(table: &Table<'a>, column: &Column<'a>, records: &[&'a Row]) -> bool {
    if column.role == Role::Unknown {
        return table.is_numeric(column, records) && !is_harmless(&column.heading.quoted());
    }
    // These belong to a list, and mean nothing in a matrix.
    matches!(column.field(), Some(Field::Blanks | Field::Part)) && table.is_numeric(column, records)
}

/// Reports such a heading as a misspelt field, or else as an unknown part.
fn refuse(reader: &Reader, heading: CellRef, journal: &mut Journal) {
    let text = heading.quoted();
    if let Some(field) = reader.table.likely_meant(&text) {
        journal.error(heading.place(), faults::NEITHER_PART_NOR_FIELD, &[&text, &field]);
    } else {
        reader.parts.refer(heading, journal);
    }
}
