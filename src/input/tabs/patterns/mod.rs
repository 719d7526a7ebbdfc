//! The Patterns tab: which blanks one sheet gives.
//!
//! The table has one of three shapes, each with its file. `reader` has what they share: a pattern's code, the fields
//! that describe it as a whole, and one part's count of blanks.

mod list;
mod matrix;
mod one_row_each;
mod reader;

use super::ListedPattern;
use super::materials::Materials;
use super::parts::Parts;
use crate::fields::{Field, Topic};
use crate::input::classify::has_one_row_each;
use crate::input::grid::Row;
use crate::input::table::{Confidence, Role, Table};
use crate::input::words::vocabulary::recognise;
use crate::journal::Journal;
use crate::text::faults;
use reader::Reader;

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// A row for each part of a pattern.
    List,
    /// A row for each pattern, and a column for each part.
    Matrix,
    /// A row for each pattern, with `Part 1`, `Qty 1` and so on, or with its yields as text.
    OneRowEach,
}

impl Shape {
    fn of(table: &Table) -> Shape {
        if has_one_row_each(table) {
            return Shape::OneRowEach;
        }
        if table.shows(&[Field::Part]) == Confidence::Sure {
            return Shape::List;
        }
        // A heading that was only guessed at does not unmake a matrix.
        let has_parts_across = table.with_role(Role::Matrix).next().is_some();
        if !has_parts_across && (table.has(Field::Part) || table.has(Field::Blanks)) {
            return Shape::List;
        }
        Shape::Matrix
    }
}

/// Absent where the table cannot be read as a whole.
pub(super) fn read(
    table: &Table,
    parts: &Parts,
    materials: &mut Materials,
    journal: &mut Journal,
) -> Option<Vec<ListedPattern>> {
    let shape = Shape::of(table);
    let mut records = table.records(&|_| false, journal);
    if shape == Shape::List {
        records = list::kept_rows(table, records, journal);
    } else {
        records.retain(|row| table.keeps(row, Topic::Patterns, journal) && !describes_parts(table, row));
    }

    let mut reader = Reader::new(table, parts, materials);
    match shape {
        Shape::List => list::read(&mut reader, &records, journal)?,
        Shape::Matrix => matrix::read(&mut reader, &records, journal)?,
        Shape::OneRowEach => one_row_each::read(&mut reader, &records, journal)?,
    }
    table.account(Topic::Patterns, &records, journal);

    let mut patterns = reader.patterns;
    for pattern in &mut patterns {
        pattern.yields.retain(|share| share.blanks != 0.0);
        pattern.yields.sort_by_key(|share| share.part);
        if pattern.yields.is_empty() && !pattern.damaged {
            journal.error(pattern.place.clone(), faults::PATTERN_EMPTY, &[&pattern.code]);
        }
    }
    Some(patterns)
}

/// A matrix on its side may have a column of the parts' names, notes or units. Here that is a row, and no pattern.
fn describes_parts<'a>(table: &Table<'a>, row: &'a Row) -> bool {
    if !table.grid.is_turned() {
        return false;
    }
    let heading = recognise(&table.key(row).quoted(), &[Field::Name, Field::Note, Field::Unit]);
    heading.is_some_and(|heading| heading.is_own_name())
}
