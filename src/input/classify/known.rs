//! The codes of the parts and the materials, found before anything is read.
//!
//! Headings differ at every plant, but a column that holds the codes of parts is that of the parts.

use super::candidate::Candidate;
use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::grid::{CellRef, Grid, Row};
use crate::input::layout::headings;
use crate::input::meaning::means;
use crate::input::table::Confidence;
use crate::input::value::Value;
use crate::input::words::vocabulary::is_total;
use crate::journal::Journal;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A tab is judged by so many rows.
const ROWS_SEEN: usize = 300;

#[derive(Default)]
pub(in crate::input) struct KnownCodes {
    pub parts: Codes,
    pub materials: Codes,
    /// Some tab looks like a table of needs as it stands.
    pub has_needs: bool,
}

/// The column of a tab that holds most of some codes.
#[derive(Clone, Copy)]
struct CodeColumn {
    column: u32,
    first_row: u32,
    count: usize,
}

impl KnownCodes {
    pub fn of(grids: &mut [&mut Grid]) -> KnownCodes {
        for grid in grids.iter_mut() {
            name_parts_called_material(grid);
        }
        let no_parts = Codes::default();
        let candidates: Vec<Candidate> = grids.iter().map(|grid| Candidate::new(grid, &no_parts)).collect();
        KnownCodes {
            parts: codes_of(Topic::Parts, &candidates),
            materials: codes_of(Topic::Materials, &candidates),
            has_needs: candidates.iter().any(|tab| tab.grid.holds.is_none() && tab.looks_like(Topic::Needs)),
        }
    }

    /// Notes whether a tab is about parts or materials, and names its column of parts where no heading does.
    pub fn mark(&self, grid: &mut Grid) {
        let of_parts = fullest_column(grid, &self.parts);
        let of_materials = fullest_column(grid, &self.materials);
        grid.names = match (of_parts, of_materials) {
            (None, None) => None,
            (Some(_), None) => Some(Field::Part),
            // A row of a part may name its material too.
            (Some(parts), Some(materials)) if 2 * parts.count >= materials.count => Some(Field::Part),
            (_, Some(_)) => Some(Field::Material),
        };
        if let Some(codes) = of_parts {
            name_by_codes(grid, codes);
        }
    }
}

/// Those of the tab that is said or named to be this table, or else of any that looks like it.
fn codes_of(topic: Topic, candidates: &[Candidate]) -> Codes {
    let is_said = |tab: &&Candidate| tab.grid.holds.map_or(topic.owns(tab.grid.title()), |held| held == topic);
    let mut tabs: Vec<&Candidate> = candidates.iter().filter(is_said).collect();
    if tabs.is_empty() {
        let unclaimed = candidates.iter().filter(|tab| tab.grid.holds.is_none());
        tabs.extend(unclaimed.filter(|tab| tab.confidence_beside_rivals(topic) != Confidence::None));
    }
    let mut codes = Codes::default();
    for table in tabs.iter().filter_map(|tab| tab.table(topic)) {
        for cell in table.cells_of(table.column_of_codes()) {
            if let Some(code) = cell.value()
                && !cell.text().is_some_and(is_total)
            {
                // What is wrong with a code is reported when its table is read.
                codes.define(cell, code, &mut Journal::default());
            }
        }
    }
    codes
}

fn fullest_column(grid: &Grid, codes: &Codes) -> Option<CodeColumn> {
    let mut columns = BTreeMap::new();
    for cell in grid.rows.iter().take(ROWS_SEEN).flat_map(|row| grid.cells_of(row)) {
        // A small number is a quantity sooner than a code.
        if cell.value().is_some_and(|value| !matches!(value, Value::Number(..10_000.0)) && codes.find(value).is_some())
        {
            let first = CodeColumn { column: cell.column, first_row: cell.row, count: 0 };
            columns.entry(cell.column).or_insert(first).count += 1;
        }
    }
    columns.into_values().min_by_key(|column| Reverse(column.count))
}

/// SAP calls every item a material. On a list of blanks, the first such column is then the part.
fn name_parts_called_material(grid: &mut Grid) {
    let found = headings::candidates(grid).find_map(|(_, row)| part_called_material(grid, row));
    if let Some(CellRef { row, column, .. }) = found {
        grid.infer_heading(row, column, Field::Part);
    }
}

fn part_called_material<'a>(grid: &'a Grid, row: &'a Row) -> Option<CellRef<'a>> {
    let materials: Vec<CellRef> = grid.cells_of(row).filter(|&cell| means(cell, Field::Material)).collect();
    let [first, second, ..] = materials[..] else { return None };
    let has = |field| grid.cells_of(row).any(|cell| means(cell, field));
    let lists_blanks = has(Field::BlankWeight) && !has(Field::Part) && !has(Field::SheetPrice);
    (lists_blanks && first.value() != second.value()).then_some(first)
}

/// A column that holds the codes of parts is that of the parts, unless its heading means something else.
fn name_by_codes(grid: &mut Grid, codes: CodeColumn) {
    let rows = headings::candidates(grid).map(|(_, row)| row);
    let above: Vec<&Row> = rows.filter(|row| row.index < codes.first_row && row.cells.len() > 1).collect();
    let Some(heading) = above.iter().map(|row| grid.cell(row, codes.column)).rfind(|cell| cell.text().is_some()) else {
        return;
    };
    let is_vague = |field: Field| matches!(field, Field::Material | Field::Note);
    if Field::ALL.iter().any(|&field| !is_vague(field) && means(heading, field)) {
        return;
    }
    let has_key = above
        .iter()
        .flat_map(|row| grid.cells_of(row))
        .any(|cell| means(cell, Field::Part) || means(cell, Field::Pattern));
    let below = grid.rows.iter().take(ROWS_SEEN).filter(|row| row.index > heading.row);
    let filled = below.filter(|row| row.cell(codes.column).is_some()).count();
    if means(heading, Field::Material) || (!has_key && 2 * codes.count > filled) {
        let row = heading.row;
        grid.infer_heading(row, codes.column, Field::Part);
    }
}
