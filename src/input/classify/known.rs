//! The codes of the parts, the products and the materials, found before anything is read.
//!
//! Headings differ at every plant, but a column that holds the codes of parts is that of the parts.

use super::candidate::Candidate;
use super::references;
use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::grid::{CellRef, Grid};
use crate::input::layout::headings;
use crate::input::meaning::{heading_of, means};
use crate::input::table::{Column, Confidence, Table};
use crate::input::value::Value;
use crate::input::words::vocabulary::is_total;
use crate::journal::Journal;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

/// So many known codes tell their column, even where most of its rows are of other items.
const FEWEST_TELLING: usize = 3;
/// A heading that means one of these says little, so the codes under it decide.
const VAGUE: [Field; 5] = [Field::Part, Field::Material, Field::Product, Field::Name, Field::Note];

#[derive(Default)]
pub(in crate::input) struct KnownCodes {
    pub parts: Codes,
    pub materials: Codes,
    /// The parts, and once the bills are found, the products: all that can be ordered.
    pub items: Codes,
}

/// A column of a tab that holds some of the known codes.
#[derive(Clone, Copy)]
struct CodeColumn {
    column: u32,
    first_row: u32,
    count: usize,
    /// Of those, the ones that are the code alone, and not a name.
    bare: usize,
}

impl KnownCodes {
    pub fn of(grids: &mut [&mut Grid]) -> KnownCodes {
        references::name_keys(grids);
        let no_parts = Codes::default();
        let candidates: Vec<Candidate> = grids.iter().map(|grid| Candidate::new(grid, &no_parts)).collect();
        let [parts, materials] = [Topic::Parts, Topic::Materials].map(|topic| {
            let mut codes = Codes::default();
            for table in tables_of(topic, &candidates) {
                add_codes(&table, table.column_of_codes(), table.column_of_names(), &mut codes);
            }
            codes
        });
        KnownCodes { items: parts.clone(), parts, materials }
    }

    /// Adds the products to the items, and returns whether there are any. The bills must have been marked.
    pub fn find_products(&mut self, grids: &[&mut Grid]) -> bool {
        let candidates: Vec<Candidate> = grids.iter().map(|grid| Candidate::new(grid, &self.parts)).collect();
        for table in tables_of(Topic::Products, &candidates) {
            // In a bill with levels, the products stand among the components.
            match table.column(Field::Product) {
                Some(column) => add_codes(&table, column, table.column_of_product_names(), &mut self.items),
                None => add_codes(&table, table.column_of_codes(), None, &mut self.items),
            }
        }
        self.items.len() > self.parts.len()
    }

    /// Whether it is a list of orders, of stock or of components, or may be: it defines no codes and no patterns.
    pub fn may_be_list(&self, grid: &Grid) -> bool {
        let others = [Topic::Settings, Topic::Parts, Topic::Materials, Topic::Patterns, Topic::Cuts, Topic::Limits];
        if let Some(topic) = grid.holds.or(Topic::ALL.into_iter().find(|topic| topic.owns(grid.title()))) {
            return !others.contains(&topic);
        }
        let candidate = Candidate::new(grid, &self.parts);
        !others.into_iter().any(|topic| candidate.looks_like(topic) && !self.is_outranked(&candidate, topic))
    }

    /// A bill or a list of stock may have weights too, but its codes were defined on another tab.
    fn is_outranked(&self, candidate: &Candidate, topic: Topic) -> bool {
        let codes = match topic {
            Topic::Parts => &self.parts,
            Topic::Materials => &self.materials,
            _ => return false,
        };
        codes.len() > 0 && codes.place(0).tab.as_ref() != Some(&candidate.grid.name)
    }

    /// What a table of needs names in its first `rows` rows that is no part, in lower case.
    pub fn ordered_in(&self, grid: &Grid, rows: usize) -> Vec<String> {
        let candidate = Candidate::new(grid, &self.parts);
        let Some(table) = candidate.table(Topic::Needs) else { return Vec::new() };
        let codes =
            table.cells_of(table.column_of_codes()).take(rows).filter(|cell| !cell.text().is_some_and(is_total));
        let others = codes.filter_map(|cell| cell.value()).filter(|code| self.parts.identify(code).is_none());
        others.map(|code| code.shown().to_lowercase()).collect()
    }

    pub fn looks_like(&self, grid: &Grid, topic: Topic) -> bool {
        grid.holds.map_or_else(|| Candidate::new(grid, &self.parts).looks_like(topic), |held| held == topic)
    }

    /// Notes whether a tab is about items or materials, and on a list, names the column of their codes.
    pub fn mark(&self, grid: &mut Grid, is_list: bool) {
        let of_items = code_columns(grid, &self.items);
        let of_materials = code_columns(grid, &self.materials);
        let (field, columns) = match (of_items.first(), of_materials.first()) {
            (None, None) => return,
            (Some(_), None) => (Field::Part, &of_items),
            // A row of a part may name its material too. In one column, they are rows of a list of everything.
            (Some(items), Some(materials))
                if 2 * items.count >= materials.count || items.column == materials.column =>
            {
                (Field::Part, &of_items)
            }
            (_, Some(_)) => (Field::Material, &of_materials),
        };
        grid.names = Some(field);
        grid.code_column = Some(columns[0].column);
        grid.names_materials_too =
            field == Field::Part && of_materials.iter().any(|other| other.column == columns[0].column);
        if is_list || field == Field::Part {
            name_by_codes(grid, field, columns);
        }
    }
}

/// Those that are said or named to be this table, or else any that look like it.
fn tables_of<'a>(topic: Topic, candidates: &'a [Candidate]) -> Vec<Table<'a>> {
    let mut tabs: Vec<&Candidate> = candidates
        .iter()
        .filter(|tab| tab.grid.holds.map_or(topic.owns(tab.grid.title()), |held| held == topic))
        .collect();
    if tabs.is_empty() {
        let unclaimed = candidates.iter().filter(|tab| tab.grid.holds.is_none());
        tabs.extend(unclaimed.filter(|tab| tab.confidence_beside_rivals(topic) != Confidence::None));
    }
    tabs.into_iter().filter_map(|tab| tab.table(topic)).collect()
}

fn add_codes(table: &Table, column: &Column, names: Option<&Column>, codes: &mut Codes) {
    for cell in table.cells_of(column) {
        let Some(code) = cell.value() else { continue };
        if cell.text().is_some_and(is_total) || codes.exactly(code).is_some() {
            continue;
        }
        // What is wrong with a code is reported when its table is read.
        let index = codes.define(cell, code, &mut Journal::default());
        let name = names.and_then(|names| table.grid.at(cell.row, names.index).text());
        if let Some((index, name)) = index.zip(name) {
            codes.give_name(index, name);
        }
    }
}

/// The fullest first. Of a code and a name side by side, the code comes first.
fn code_columns(grid: &Grid, codes: &Codes) -> Vec<CodeColumn> {
    let mut columns = BTreeMap::new();
    let mut headed = HashSet::new();
    for (at, row) in grid.sample_of_rows().enumerate() {
        for cell in grid.cells_of(row).filter(|cell| !cell.is_merged()) {
            let Some(value) = cell.value() else { continue };
            // A small number is a quantity sooner than a code, unless its heading says otherwise.
            let may_be_code = !matches!(value, Value::Number(..10_000.0)) || headed.contains(&cell.column);
            if may_be_code && codes.identify(value).is_some() {
                let first = CodeColumn { column: cell.column, first_row: cell.row, count: 0, bare: 0 };
                let column = columns.entry(cell.column).or_insert(first);
                column.count += 1;
                column.bare += usize::from(codes.find(value).is_some());
            } else if at <= headings::MOST_TITLE_ROWS && columns.is_empty() && means(cell, Field::Part) {
                headed.insert(cell.column);
            }
        }
    }
    let mut columns: Vec<CodeColumn> = columns.into_values().collect();
    columns.sort_by_key(|column| Reverse((column.count, column.bare)));
    columns
}

/// Gives the first of `columns` the meaning `field`, unless its heading has it already or plainly means another thing.
fn name_by_codes(grid: &mut Grid, field: Field, columns: &[CodeColumn]) {
    let codes = columns[0];
    let Some(at) = headings::of_list(grid) else { return };
    let rows = headings::rows_from(grid, at, codes.column, &|_| false);
    let Some(heading) = rows.iter().map(|row| grid.cell(row, codes.column)).find(|cell| cell.text().is_some()) else {
        return;
    };
    let is_vague = heading_of(heading, &VAGUE).is_some() || heading_of(heading, Field::ALL).is_none();
    if heading.row >= codes.first_row || !is_vague {
        return;
    }

    let others: Vec<CellRef> =
        rows.iter().flat_map(|row| grid.cells_of(row)).filter(|cell| cell.column != codes.column).collect();
    let has_rival = others.iter().any(|&cell| means(cell, field));
    let is_plain = means(heading, field) && !has_rival && !grid.names_materials_too;
    let is_of_patterns = !means(heading, Field::Material) && others.iter().any(|&cell| is_pattern_heading(cell));
    let filled =
        grid.sample_of_rows().filter(|row| row.index > heading.row && row.cell(codes.column).is_some()).count();
    let is_telling = 2 * codes.count > filled
        || codes.count >= FEWEST_TELLING
        || means(heading, Field::Material)
        || grid.names_materials_too;
    // In a bill, the products may be known codes too, and the rival heading is then that of the components.
    let is_holder = has_rival && means(heading, Field::Product) && columns.len() > 1;
    if is_telling && !is_plain && !is_of_patterns && !is_holder {
        let row = heading.row;
        grid.infer_heading(row, codes.column, field);
    }
}

/// "Code" means a pattern too, but only on a table of patterns.
fn is_pattern_heading(cell: CellRef) -> bool {
    means(cell, Field::Pattern) && !means(cell, Field::Part)
}
