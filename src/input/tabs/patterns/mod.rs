//! The Patterns tab: a column for each part, a row for each part, pairs of columns, or yields as text.

mod reader;
mod yields;

pub(super) use yields::first_named;

use super::ListedPattern;
use super::materials::Materials;
use super::parts::Parts;
use crate::fields::{Field, Topic};
use crate::input::classify::claims::Confidence;
use crate::input::codes::Codes;
use crate::input::grid::{Grid, Row};
use crate::input::table::{Role, Table};
use crate::input::value::Value;
use crate::input::words::heading::Rank;
use crate::input::words::vocabulary::recognise;
use crate::journal::Journal;
use crate::text::faults;
use reader::Reader;

/// In a matrix on its side, a row names its part within this many cells.
const DEEPEST_PART: usize = 6;
/// A part may have the name of one of these.
const GENERAL_FIELDS: [Field; 6] = [Field::Yields, Field::Status, Field::Name, Field::Note, Field::Unit, Field::Total];

pub(super) fn locate<'a>(grid: &'a Grid, parts: &Codes) -> Option<Table<'a>> {
    let is_field = |value: &Value| {
        value
            .as_text()
            .and_then(|text| recognise(text, Topic::Patterns.fields()))
            .is_some_and(|heading| heading.is_own_name() && !GENERAL_FIELDS.contains(&heading.field))
    };
    let mut table =
        Table::locate(grid, Topic::Patterns.fields(), &|value| parts.find(value).is_some() && !is_field(value))?;
    if table.with_role(Role::Matrix).next().is_none() {
        yields::find_pairs(&mut table);
        yields::find_text(&mut table, parts);
    }
    Some(table)
}

fn is_list(table: &Table) -> bool {
    // A heading that was only guessed at does not unmake a matrix.
    let has_parts_across = table.with_role(Role::Matrix).next().is_some();
    table.shows(&[Field::Part]) == Confidence::Sure
        || (!has_parts_across && (table.has(Field::Part) || table.has(Field::Blanks)))
}

fn has_one_row_each(table: &Table) -> bool {
    table.has(Field::Yields) || table.with_role(Role::Numbered(Field::Part)).next().is_some()
}

/// The grid turned back, where its matrix has the patterns across and the parts down.
pub(super) fn upright(grid: &Grid, parts: &Codes) -> Option<Grid> {
    if Table::locate(grid, &[Field::Part, Field::Blanks], &|_| false)
        .is_some_and(|list| list.shows(&[Field::Blanks]) == Confidence::Sure)
    {
        return None;
    }
    let starts_with_part =
        |row: &Row| row.cells.iter().take(DEEPEST_PART).any(|cell| parts.find(&cell.value).is_some());
    if !grid.rows.iter().skip(1).any(starts_with_part) {
        return None;
    }
    let as_it_stands = locate(grid, parts);
    let turned = grid.turned();
    let understood = locate(&turned, parts)?.understood();
    (understood.1 > 0 && as_it_stands.is_none_or(|table| understood > table.understood())).then_some(turned)
}

pub(super) fn matches(grid: &Grid, parts: &Codes) -> Confidence {
    let turned = upright(grid, parts);
    let Some(table) = locate(turned.as_ref().unwrap_or(grid), parts) else { return Confidence::None };
    let yields = match () {
        _ if table.understood().1 > 0 => Confidence::Sure,
        _ if has_one_row_each(&table) => Confidence::Likely,
        _ => table.shows(&[Field::Part]).min(table.shows(&[Field::Blanks])),
    };
    yields.min(table.shows(&[Field::Pattern])).only_if(is_of_patterns(&table))
}

/// Whether the headings alone, with no part known, are those of patterns.
pub(super) fn is_headed_so(grid: &Grid) -> bool {
    locate(grid, &Codes::default()).is_some_and(|table| table.columns.len() > 2 && is_of_patterns(&table))
}

fn is_of_patterns(table: &Table) -> bool {
    let key = recognise(&table.key_heading().quoted(), &[Field::Pattern]).map(|heading| heading.rank);
    table.has(Field::WasteCost) || table.has(Field::Kind) || key.is_some_and(|rank| rank != Rank::Synonym)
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
