//! Reading patterns row by row, in each of the table's shapes.

use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::grid::{CellRef, Row};
use crate::input::table::{Column, Role, Table, choice, filled};
use crate::input::tabs::materials::Materials;
use crate::input::tabs::parts::Parts;
use crate::input::tabs::{COUNT_TOLERANCE, ListedPattern, exceeds};
use crate::input::value::Value;
use crate::input::words::guesses::is_harmless;
use crate::input::words::vocabulary::is_ditto;
use crate::input::yield_texts;
use crate::journal::Journal;
use crate::plant::{Kind, PartId, Yield};
use crate::text::{Text, faults, names};
use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};

const MOST_PATTERNS: usize = 100_000;
const KINDS: [(Kind, Text, &str); 2] = [
    (Kind::Factory, names::FACTORY, "f|existing|current|заводская|зав|з|действующий"),
    (Kind::New, names::NEW, "n|mixed|combined|proposed|новая|нов|н|комбинированный|предлагаемый"),
];

/// Whether a row has no code, and so belongs to the pattern above it.
pub(super) fn continues<'a>(table: &Table<'a>, row: &'a Row) -> bool {
    table.key(row).value().is_none_or(|code| code.as_text().is_some_and(is_ditto))
}

pub(super) struct Reader<'r, 'a> {
    table: &'r Table<'a>,
    parts: &'r Parts<'r>,
    materials: &'r mut Materials,
    codes: Codes,
    pub patterns: Vec<ListedPattern>,
}

impl<'r, 'a> Reader<'r, 'a> {
    pub fn new(table: &'r Table<'a>, parts: &'r Parts<'r>, materials: &'r mut Materials) -> Self {
        Reader { table, parts, materials, codes: Codes::default(), patterns: Vec::new() }
    }

    pub fn list(&mut self, records: &[&'a Row], journal: &mut Journal) -> Option<()> {
        let table = self.table;
        let column = table.column(Field::Blanks)?;
        let (mut current, mut continued, mut listed) = (None, HashSet::new(), HashSet::new());
        for (at, &row) in records.iter().enumerate() {
            let key = table.key(row);
            if at > 0 && continues(table, row) {
                continued.extend(current);
            } else {
                // Where codes are not repeated from row to row, one that is described anew is a duplicate.
                let is_described = [Field::Kind, Field::WasteCost]
                    .iter()
                    .any(|&field| table.cell(row, field).is_some_and(|cell| cell.has_value()));
                let known = key.value().and_then(|code| self.codes.exactly(code));
                current = known
                    .filter(|known| !(is_described && continued.contains(known)))
                    .or_else(|| self.start(row, journal));
            }
            if exceeds(self.codes.len(), MOST_PATTERNS, Topic::Patterns, || table.key(row).place(), journal) {
                return None;
            }
            let Some(index) = current else { continue };
            self.describe(index, row, journal);
            let (part_cell, blanks_cell) = (table.cell_or_key(row, Field::Part), table.cell_or_key(row, Field::Blanks));
            if part_cell.is_empty() && blanks_cell.is_empty() {
                continue;
            }
            let part = self.parts.refer(part_cell, journal);
            if blanks_cell.is_empty() {
                blanks_cell.required(Field::Blanks, journal);
            }
            let pattern = &mut self.patterns[index];
            pattern.damaged |= blanks_cell.is_empty();
            if part.is_some_and(|part| !listed.insert((index, part))) {
                journal.error(part_cell.place(), faults::PART_TWICE, &[&pattern.code, &part_cell.quoted()]);
            } else {
                self.add_blanks(index, part, row, column, journal);
            }
        }
        Some(())
    }

    fn is_too_long(&self, records: &[&'a Row], journal: &mut Journal) -> bool {
        let place = || self.table.key(records[MOST_PATTERNS]).place();
        exceeds(records.len(), MOST_PATTERNS, Topic::Patterns, place, journal)
    }

    /// With pairs of columns, or with the yields in one cell.
    pub fn one_row_each(&mut self, records: &[&'a Row], journal: &mut Journal) -> Option<()> {
        let table = self.table;
        if self.is_too_long(records, journal) {
            return None;
        }
        let [of_parts, of_blanks] = [Field::Part, Field::Blanks].map(|field| table.with_role(Role::Numbered(field)));
        let pairs: Vec<(&Column, &Column)> = of_parts.zip(of_blanks).collect();
        for &row in records {
            let Some(index) = self.start(row, journal) else { continue };
            self.describe(index, row, journal);
            let errors = journal.error_count();
            for &(part, blanks) in &pairs {
                let [part_cell, blanks_cell] = [part, blanks].map(|column| table.grid.cell(row, column.index));
                let is_empty =
                    |cell: CellRef| cell.value().is_none_or(|value| !filled(value) || *value == Value::Number(0.0));
                if !is_empty(part_cell) || !is_empty(blanks_cell) {
                    blanks_cell.required(Field::Blanks, journal);
                    let part = self.parts.refer(part_cell, journal);
                    self.add_blanks(index, part, row, blanks, journal);
                }
            }
            let pattern = &mut self.patterns[index];
            pattern.yields.extend(
                table
                    .cell(row, Field::Yields)
                    .into_iter()
                    .flat_map(|cell| yield_texts::read(cell, &self.parts.codes, journal)),
            );
            let mut seen = HashSet::new();
            if let Some(twice) = pattern.yields.iter().find(|share| !seen.insert(share.part)) {
                journal.error(
                    pattern.place.clone(),
                    faults::PART_TWICE,
                    &[&pattern.code, &self.parts.codes.text(twice.part.0)],
                );
            }
            pattern.damaged |= journal.error_count() > errors;
        }
        Some(())
    }

    pub fn matrix(&mut self, records: &[&'a Row], journal: &mut Journal) -> Option<()> {
        let table = self.table;
        if self.is_too_long(records, journal) {
            return None;
        }
        let mut part_columns: HashMap<u32, (&Column, Option<PartId>)> = HashMap::new();
        let mut seen: HashMap<PartId, CellRef> = HashMap::new();
        let may_be_part = |column: &&Column| match column.role {
            Role::Matrix => true,
            Role::Unknown => table.is_numeric(column, records) && !is_harmless(&column.heading.quoted()),
            _ => matches!(column.field(), Some(Field::Blanks | Field::Part)) && table.is_numeric(column, records),
        };
        for column in table.columns.iter().filter(may_be_part) {
            let part = if column.role == Role::Matrix {
                self.parts.refer(column.heading, journal)
            } else {
                self.refuse(column, journal)
            };
            let earlier = part.and_then(|part| seen.insert(part, column.heading));
            if let Some(earlier) = earlier {
                journal.error(
                    column.heading.place(),
                    faults::CODE_TWICE,
                    &[&column.heading.quoted(), &earlier.address()],
                );
            }
            part_columns.insert(column.index, (column, part.filter(|_| earlier.is_none())));
        }
        for &row in records {
            let Some(index) = self.start(row, journal) else { continue };
            self.describe(index, row, journal);
            for &(column, part) in row.cells.iter().filter_map(|cell| part_columns.get(&cell.column)) {
                self.add_blanks(index, part, row, column, journal);
            }
        }
        Some(())
    }

    /// Numbers under a heading that is no part may be blanks or a cost, and must not be lost.
    fn refuse(&self, column: &Column, journal: &mut Journal) -> Option<PartId> {
        let text = column.heading.quoted();
        match self.table.likely_meant(&text) {
            Some(field) => journal.error(column.heading.place(), faults::NEITHER_PART_NOR_FIELD, &[&text, &field]),
            None => _ = self.parts.refer(column.heading, journal),
        }
        None
    }

    fn start(&mut self, row: &'a Row, journal: &mut Journal) -> Option<usize> {
        let key = self.table.key(row);
        let index = self.codes.define(key, key.required(Field::Pattern, journal)?, journal)?;
        self.patterns.push(ListedPattern {
            code: self.codes.text(index).to_owned(),
            place: key.place(),
            waste_place: self.table.cell_or_key(row, Field::WasteCost).place(),
            ..ListedPattern::default()
        });
        Some(index)
    }

    /// Takes the fields that describe the whole pattern from any of its rows, which must agree.
    fn describe(&mut self, index: usize, row: &'a Row, journal: &mut Journal) {
        fn agree<T: PartialOrd>(known: &mut Option<T>, given: Option<T>) -> bool {
            // A figure that could not be read compares with nothing, and has its own error.
            let differs = known
                .as_ref()
                .zip(given.as_ref())
                .and_then(|(known, given)| known.partial_cmp(given))
                .is_some_and(Ordering::is_ne);
            *known = known.take().or(given);
            !differs
        }
        let (table, pattern) = (self.table, &mut self.patterns[index]);
        let errors = journal.error_count();
        let kind = table.cell(row, Field::Kind).and_then(|cell| choice(cell, Field::Kind, &KINDS, journal));
        let material = self.materials.refer(table.cell(row, Field::Material), journal).unwrap_or_default();
        pattern.damaged |= journal.error_count() > errors;
        let agreements = [
            (Field::Kind, agree(&mut pattern.kind, kind)),
            (Field::Material, agree(&mut pattern.material, material)),
            (Field::WasteCost, agree(&mut pattern.waste_cost, table.figure(row, Field::WasteCost, journal))),
            (Field::ExtraCost, agree(&mut pattern.extra_cost, table.figure(row, Field::ExtraCost, journal))),
            (Field::SetUpCost, agree(&mut pattern.set_up_cost, table.figure(row, Field::SetUpCost, journal))),
            (Field::SheetMinutes, agree(&mut pattern.minutes, table.figure(row, Field::SheetMinutes, journal))),
        ];
        for (field, _) in agreements.into_iter().filter(|(_, agrees)| !agrees) {
            journal.error(table.cell_or_key(row, field).place(), faults::ROWS_DISAGREE, &[&pattern.code, &field]);
        }
    }

    fn add_blanks(&mut self, index: usize, part: Option<PartId>, row: &'a Row, column: &Column, journal: &mut Journal) {
        let Some(mut blanks) = self.table.count(row, column, Field::Blanks, journal) else { return };
        if (blanks - blanks.round()).abs() > COUNT_TOLERANCE {
            journal.error(self.table.grid.cell(row, column.index).place(), faults::FRACTION_OF_BLANK, &[&blanks]);
            blanks = f64::NAN;
        }
        let pattern = &mut self.patterns[index];
        pattern.damaged |= part.is_none() && blanks != 0.0;
        pattern.yields.extend(part.map(|part| Yield { part, blanks: blanks.round() }));
    }
}
