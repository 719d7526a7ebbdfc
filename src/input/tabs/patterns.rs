//! The Patterns tab: a column for each part, or a row for each part of a pattern.

use super::materials::Materials;
use super::parts::Parts;
use super::{COUNT_DUST, ListedPattern, exceeds};
use crate::input::find;
use crate::input::grid::{Grid, Row, Spot, Value};
use crate::input::table::{Column, Role, Table, choice};
use crate::input::words::codes::Codes;
use crate::input::words::vocabulary::{Field, is_ditto, recognise};
use crate::plant::{Kind, PartId, Yield};
use crate::problem::Problems;
use crate::text::{Text, faults, names};
use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};

const MOST_PATTERNS: usize = 100_000;

const FIELDS: &[Field] = &[
    Field::Pattern,
    Field::Kind,
    Field::Material,
    Field::WasteCost,
    Field::ExtraCost,
    Field::Part,
    Field::Blanks,
    Field::Name,
    Field::Note,
    Field::Unit,
    Field::Total,
];
const KINDS: [(Kind, Text, &str); 2] = [
    (Kind::Factory, names::FACTORY, "f|existing|current|заводская|зав|з|действующий"),
    (Kind::New, names::NEW, "n|mixed|combined|proposed|новая|нов|н|комбинированный|предлагаемый"),
];

pub(super) fn locate<'a>(grid: &'a Grid, parts: &Codes) -> Option<Table<'a>> {
    let is_field = |value: &Value| {
        value.as_text().and_then(|text| recognise(text, &FIELDS[..7])).is_some_and(|heading| heading.is_own_name)
    };
    Table::locate(grid, FIELDS, &|value| parts.find(value).is_some() && !is_field(value))
}

fn is_list(table: &Table) -> bool {
    table.has(Field::Part) || (table.has(Field::Blanks) && table.with_role(Role::Subject).next().is_none())
}

/// The grid turned back, where its matrix has the patterns across and the parts down.
pub(super) fn upright(grid: &Grid, parts: &Codes) -> Option<Grid> {
    if Table::locate(grid, &[Field::Part, Field::Blanks], &|_| false).is_some_and(|list| list.has(Field::Blanks)) {
        return None;
    }
    let as_it_stands = locate(grid, parts);
    let turned = grid.turned();
    let understood = locate(&turned, parts)?.understood();
    (understood.1 > 0 && as_it_stands.is_none_or(|table| understood > table.understood())).then_some(turned)
}

pub(super) fn looks_right(grid: &Grid, parts: &Codes) -> bool {
    let is_complete = |table: Table| {
        let has_yields = (table.has(Field::Part) && table.has(Field::Blanks)) || table.understood().1 > 0;
        let has_own_name =
            recognise(&table.key_heading().quoted(), &[Field::Pattern]).is_some_and(|heading| heading.is_own_name);
        has_yields && (table.has(Field::WasteCost) || table.has(Field::Kind) || has_own_name)
    };
    locate(upright(grid, parts).as_ref().unwrap_or(grid), parts).is_some_and(is_complete)
}

/// Absent where the table cannot be read as a whole.
pub(super) fn read(
    table: &Table,
    parts: &Parts,
    materials: &mut Materials,
    problems: &mut Problems,
) -> Option<Vec<ListedPattern>> {
    let mut records = table.records(&|_| false, problems);
    let mut reader = Reader { table, parts, materials, codes: Codes::default(), patterns: Vec::new() };
    if is_list(table) {
        table.ignore_unknown(problems);
        table.with_role(Role::Subject).for_each(|column| table.ignore(column, problems));
        (table.require(Field::Part, problems) & table.require(Field::Blanks, problems)).then_some(())?;
        reader.list(&records, problems)?;
    } else {
        // A matrix on its side may have a column of part names, which is a row here.
        let is_heading =
            |row: &&Row| recognise(&table.key(row).quoted(), &FIELDS[7..10]).is_some_and(|heading| heading.is_own_name);
        records.retain(|row| !(table.grid.is_turned() && is_heading(row)));
        reader.matrix(&records, problems)?;
    }
    for pattern in &mut reader.patterns {
        pattern.yields.retain(|share| share.blanks != 0.0);
        pattern.yields.sort_by_key(|share| share.part);
        if pattern.yields.is_empty() && !pattern.damaged {
            problems.error(pattern.place.clone(), faults::PATTERN_EMPTY, &[&pattern.code]);
        }
    }
    Some(reader.patterns)
}

struct Reader<'r, 'a> {
    table: &'r Table<'a>,
    parts: &'r Parts<'r>,
    materials: &'r mut Materials,
    codes: Codes,
    patterns: Vec<ListedPattern>,
}

impl<'a> Reader<'_, 'a> {
    fn list(&mut self, records: &[&'a Row], problems: &mut Problems) -> Option<()> {
        let table = self.table;
        let column = table.column(Field::Blanks)?;
        let (mut current, mut continued, mut listed) = (None, HashSet::new(), HashSet::new());
        for (at, &row) in records.iter().enumerate() {
            // A row with no code belongs to the pattern above it.
            let key = table.key(row);
            if at > 0 && key.value().is_none_or(|code| code.as_text().is_some_and(is_ditto)) {
                continued.extend(current);
            } else {
                // Where codes are not repeated from row to row, one that is described anew is a duplicate.
                let is_described = [Field::Kind, Field::WasteCost]
                    .iter()
                    .any(|&field| table.cell(row, field).is_some_and(|spot| spot.cell.is_some()));
                let known = key.value().and_then(|code| self.codes.exactly(code));
                current = known
                    .filter(|known| !(is_described && continued.contains(known)))
                    .or_else(|| self.start(row, problems));
            }
            if exceeds(self.codes.len(), MOST_PATTERNS, &find::PATTERNS, || table.key(row).place(), problems) {
                return None;
            }
            let Some(index) = current else { continue };
            self.describe(index, row, problems);
            let (part_spot, blanks_spot) = (table.spot(row, Field::Part), table.spot(row, Field::Blanks));
            if part_spot.cell.is_none() && blanks_spot.cell.is_none() {
                continue;
            }
            let part = self.parts.refer(part_spot, problems);
            if blanks_spot.cell.is_none() {
                blanks_spot.required(Field::Blanks, problems);
            }
            let pattern = &mut self.patterns[index];
            pattern.damaged |= blanks_spot.cell.is_none();
            if part.is_some_and(|part| !listed.insert((index, part))) {
                problems.error(part_spot.place(), faults::PART_TWICE, &[&pattern.code, &part_spot.quoted()]);
            } else {
                self.add_blanks(index, part, row, column, problems);
            }
        }
        Some(())
    }

    fn matrix(&mut self, records: &[&'a Row], problems: &mut Problems) -> Option<()> {
        let table = self.table;
        if exceeds(
            records.len(),
            MOST_PATTERNS,
            &find::PATTERNS,
            || table.key(records[MOST_PATTERNS]).place(),
            problems,
        ) {
            return None;
        }
        let mut part_columns: HashMap<u32, (&Column, Option<PartId>)> = HashMap::new();
        let mut seen: HashMap<PartId, Spot> = HashMap::new();
        for column in table.columns.iter().filter(|column| column.field().is_none_or(|field| field == Field::Blanks)) {
            if column.role != Role::Subject && !table.is_numeric(column, records) {
                table.ignore(column, problems);
                continue;
            }
            let part = if column.role == Role::Subject {
                self.parts.refer(column.heading, problems)
            } else {
                self.refuse(column, problems)
            };
            let earlier = part.and_then(|part| seen.insert(part, column.heading));
            if let Some(earlier) = earlier {
                problems.error(
                    column.heading.place(),
                    faults::CODE_TWICE,
                    &[&column.heading.quoted(), &earlier.address()],
                );
            }
            part_columns.insert(column.index, (column, part.filter(|_| earlier.is_none())));
        }
        for &row in records {
            let Some(index) = self.start(row, problems) else { continue };
            self.describe(index, row, problems);
            for &(column, part) in row.cells.iter().filter_map(|cell| part_columns.get(&cell.column)) {
                self.add_blanks(index, part, row, column, problems);
            }
        }
        Some(())
    }

    /// Numbers under a heading that is no part may be blanks or a cost, and must not be lost.
    fn refuse(&self, column: &Column, problems: &mut Problems) -> Option<PartId> {
        let text = column.heading.quoted();
        match self.table.likely_meant(&text) {
            Some(field) => {
                problems.error(column.heading.place(), faults::NEITHER_PART_NOR_FIELD, &[&text, &field.name()])
            }
            None => _ = self.parts.refer(column.heading, problems),
        }
        None
    }

    fn start(&mut self, row: &'a Row, problems: &mut Problems) -> Option<usize> {
        let key = self.table.key(row);
        let index = self.codes.define(key, key.required(Field::Pattern, problems)?, problems)?;
        self.patterns.push(ListedPattern {
            code: self.codes.text(index).to_owned(),
            place: key.place(),
            waste_place: self.table.spot(row, Field::WasteCost).place(),
            ..ListedPattern::default()
        });
        Some(index)
    }

    /// Takes the fields that describe the whole pattern from any of its rows, which must agree.
    fn describe(&mut self, index: usize, row: &'a Row, problems: &mut Problems) {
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
        let errors = problems.error_count();
        let kind = table.cell(row, Field::Kind).and_then(|spot| choice(spot, Field::Kind, &KINDS, problems));
        let material = self.materials.refer(table.cell(row, Field::Material), problems).unwrap_or_default();
        pattern.damaged |= problems.error_count() > errors;
        let agreements = [
            (Field::Kind, agree(&mut pattern.kind, kind)),
            (Field::Material, agree(&mut pattern.material, material)),
            (Field::WasteCost, agree(&mut pattern.waste_cost, table.figure(row, Field::WasteCost, problems))),
            (Field::ExtraCost, agree(&mut pattern.extra_cost, table.figure(row, Field::ExtraCost, problems))),
        ];
        for (field, _) in agreements.into_iter().filter(|(_, agrees)| !agrees) {
            problems.error(table.spot(row, field).place(), faults::ROWS_DISAGREE, &[&pattern.code, &field.name()]);
        }
    }

    fn add_blanks(
        &mut self,
        index: usize,
        part: Option<PartId>,
        row: &'a Row,
        column: &Column,
        problems: &mut Problems,
    ) {
        let Some(mut blanks) = self.table.count(row, column, Field::Blanks, problems) else { return };
        if (blanks - blanks.round()).abs() > COUNT_DUST {
            problems.error(self.table.grid.spot(row, column.index).place(), faults::FRACTION_OF_BLANK, &[&blanks]);
            blanks = f64::NAN;
        }
        let pattern = &mut self.patterns[index];
        pattern.damaged |= part.is_none() && blanks != 0.0;
        pattern.yields.extend(part.map(|part| Yield { part, blanks: blanks.round() }));
    }
}
