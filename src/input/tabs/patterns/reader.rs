//! What is read in the same way in each of the table's shapes. A pattern is known here by its index.

use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::grid::Row;
use crate::input::table::{Column, Table, choice};
use crate::input::tabs::materials::Materials;
use crate::input::tabs::parts::Parts;
use crate::input::tabs::{COUNT_TOLERANCE, ListedPattern, exceeds};
use crate::journal::Journal;
use crate::plant::{Kind, PartId, Yield};
use crate::text::{Text, faults, names};
use std::cmp::Ordering;

pub(super) const MOST_PATTERNS: usize = 100_000;
/// Each kind with its name, and the other words for it.
const KINDS: [(Kind, Text, &str); 2] = [
    (Kind::Factory, names::FACTORY, "f|existing|current|заводская|зав|з|действующий"),
    (Kind::New, names::NEW, "n|mixed|combined|proposed|новая|нов|н|комбинированный|предлагаемый"),
];

pub(super) struct Reader<'r, 'a> {
    pub table: &'r Table<'a>,
    pub parts: &'r Parts<'r>,
    materials: &'r mut Materials,
    pub codes: Codes,
    pub patterns: Vec<ListedPattern>,
}

impl<'r, 'a> Reader<'r, 'a> {
    pub fn new(table: &'r Table<'a>, parts: &'r Parts<'r>, materials: &'r mut Materials) -> Self {
        Reader { table, parts, materials, codes: Codes::default(), patterns: Vec::new() }
    }

    /// Whether a table with a row for each pattern has more than the limit, which is an error.
    pub fn has_too_many(&self, records: &[&'a Row], journal: &mut Journal) -> bool {
        exceeds(
            records.len(),
            MOST_PATTERNS,
            Topic::Patterns,
            || self.table.key(records[MOST_PATTERNS]).place(),
            journal,
        )
    }

    /// Starts the pattern that a row names. None where its code is missing or taken, which is an error.
    pub fn start(&mut self, row: &'a Row, journal: &mut Journal) -> Option<usize> {
        let key = self.table.key(row);
        let code = key.required(Field::Pattern, journal)?;
        let index = self.codes.define(key, code, journal)?;
        self.patterns.push(ListedPattern {
            code: self.codes.text(index).to_owned(),
            place: key.place(),
            waste_place: self.table.cell_or_key(row, Field::WasteCost).place(),
            ..ListedPattern::default()
        });
        Some(index)
    }

    /// Takes the fields that describe the whole pattern from any of its rows, which must agree.
    pub fn describe(&mut self, index: usize, row: &'a Row, journal: &mut Journal) {
        let table = self.table;
        let pattern = &mut self.patterns[index];

        // Without its kind or its material, the pattern cannot be used. An unreadable figure is only NaN.
        let errors = journal.error_count();
        let kind = table.cell(row, Field::Kind).and_then(|cell| choice(cell, Field::Kind, &KINDS, journal));
        let material = self.materials.refer(table.cell(row, Field::Material), journal).unwrap_or_default();
        if journal.error_count() > errors {
            pattern.damaged = true;
        }

        let agreements = [
            (Field::Kind, agree(&mut pattern.kind, kind)),
            (Field::Material, agree(&mut pattern.material, material)),
            (Field::WasteCost, agree(&mut pattern.waste_cost, table.figure(row, Field::WasteCost, journal))),
            (Field::ExtraCost, agree(&mut pattern.extra_cost, table.figure(row, Field::ExtraCost, journal))),
            (Field::SetUpCost, agree(&mut pattern.set_up_cost, table.figure(row, Field::SetUpCost, journal))),
            (Field::SheetMinutes, agree(&mut pattern.minutes, table.figure(row, Field::SheetMinutes, journal))),
        ];
        for (field, agrees) in agreements {
            if !agrees {
                journal.error(table.cell_or_key(row, field).place(), faults::ROWS_DISAGREE, &[&pattern.code, &field]);
            }
        }
    }

    /// Adds the blanks in a row's cell of `column` to a pattern. `part` is None where its code has an error.
    pub fn add_blanks(
        &mut self,
        index: usize,
        part: Option<PartId>,
        row: &'a Row,
        column: &Column,
        journal: &mut Journal,
    ) {
        let Some(mut blanks) = self.table.count(row, column, Field::Blanks, journal) else { return };
        if (blanks - blanks.round()).abs() > COUNT_TOLERANCE {
            journal.error(self.table.grid.cell(row, column.index).place(), faults::FRACTION_OF_BLANK, &[&blanks]);
            blanks = f64::NAN;
        }
        let pattern = &mut self.patterns[index];
        if let Some(part) = part {
            pattern.yields.push(Yield { part, blanks: blanks.round() });
        } else if blanks != 0.0 {
            pattern.damaged = true;
        }
    }
}

/// Keeps what a row gives if nothing is known yet. Returns false if it contradicts what is known.
fn agree<T: PartialOrd>(known: &mut Option<T>, given: Option<T>) -> bool {
    let Some(given) = given else { return true };
    match known {
        // A figure that could not be read compares with nothing, and has its own error.
        Some(known) => given.partial_cmp(known).is_none_or(Ordering::is_eq),
        None => {
            *known = Some(given);
            true
        }
    }
}
