//! The Patterns tab: a column for each part, a row for each part, pairs of columns, or yields as text.

mod reader;

use super::ListedPattern;
use super::materials::Materials;
use super::parts::Parts;
use crate::fields::{Field, Topic};
use crate::input::classify::has_one_row_each;
use crate::input::grid::Row;
use crate::input::table::Confidence;
use crate::input::table::{Role, Table};
use crate::input::words::vocabulary::recognise;
use crate::journal::Journal;
use crate::text::faults;
use reader::Reader;

fn is_list(table: &Table) -> bool {
    // A heading that was only guessed at does not unmake a matrix.
    let has_parts_across = table.with_role(Role::Matrix).next().is_some();
    table.shows(&[Field::Part]) == Confidence::Sure
        || (!has_parts_across && (table.has(Field::Part) || table.has(Field::Blanks)))
}

/// Absent where the table cannot be read as a whole.
pub(super) fn read(
    table: &Table,
    parts: &Parts,
    materials: &mut Materials,
    journal: &mut Journal,
) -> Option<Vec<ListedPattern>> {
    let mut records = table.records(&|_| false, journal);
    // A matrix on its side may have a column of part names, which is a row here.
    let is_heading = |row: &Row| {
        let names = [Field::Name, Field::Note, Field::Unit];
        table.grid.is_turned()
            && recognise(&table.key(row).quoted(), &names).is_some_and(|heading| heading.is_own_name())
    };
    let is_list = is_list(table) && !has_one_row_each(table);
    let mut is_kept = true;
    records.retain(|row| {
        // In a list, the further rows of a pattern go with its first.
        let continues = is_list && reader::continues(table, row);
        let keeps = (is_kept || !continues) && table.keeps(row, Topic::Patterns, journal);
        is_kept = if continues { is_kept } else { keeps };
        keeps && (is_list || !is_heading(row))
    });
    let mut reader = Reader::new(table, parts, materials);
    if has_one_row_each(table) {
        reader.one_row_each(&records, journal)?;
    } else if is_list {
        for column in table.with_role(Role::Matrix) {
            journal.warning(
                column.heading.place(),
                faults::COLUMN_IGNORED,
                &[&column.heading.quoted(), &table.grid.name],
            );
        }
        if !(table.require(Field::Part, journal) & table.require(Field::Blanks, journal)) {
            return None;
        }
        reader.list(&records, journal)?;
    } else {
        reader.matrix(&records, journal)?;
    }
    table.account(Topic::Patterns, &records, journal);
    for pattern in &mut reader.patterns {
        pattern.yields.retain(|share| share.blanks != 0.0);
        pattern.yields.sort_by_key(|share| share.part);
        if pattern.yields.is_empty() && !pattern.damaged {
            journal.error(pattern.place.clone(), faults::PATTERN_EMPTY, &[&pattern.code]);
        }
    }
    Some(reader.patterns)
}
