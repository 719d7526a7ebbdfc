//! The Cuts tab: what was cut, what is firm, and the earlier plan.

use super::materials::Materials;
use super::parts::Parts;
use super::{calendar, handover};
use crate::fields::{Field, Topic};
use crate::input::codes::LONGEST_CODE;
use crate::input::grid::{CellRef, Row};
use crate::input::table::{Table, YES_OR_NO, choice, filled};
use crate::input::value::Value;
use crate::journal::Journal;
use crate::ledger::{CutRow, Period, Rounds};
use crate::plant::{PartId, Start};
use crate::text::{faults, reading};
use std::collections::{HashMap, HashSet};

pub(super) struct Reader<'r, 'a> {
    pub table: &'r Table<'a>,
    pub parts: &'r Parts<'a>,
    pub materials: &'r Materials,
}

impl<'a> Reader<'_, 'a> {
    pub fn read(&self, period: Period, rounds: &mut Rounds, journal: &mut Journal) {
        let (table, calendar) = (self.table, period.calendar);
        if !(table.require(Field::Month, journal) && table.require(Field::Sheets, journal)) {
            return;
        }
        let mut records = table.records(&|_| false, journal);
        records.retain(|row| table.keeps(row, Topic::Cuts, journal));
        let cells: Vec<CellRef> = records.iter().map(|row| table.cell_or_key(row, Field::Month)).collect();
        let mut rows = Vec::new();
        for ((&row, &cell), month) in records.iter().zip(&cells).zip(calendar::named_by(calendar, &cells)) {
            match (cell.required(Field::Month, journal), month) {
                (Some(_), Some(month)) => rows.extend(self.row(row, month, month < rounds.first, journal)),
                (Some(_), None) if handover::is_closed(period, cell) => {
                    journal.pass_over(cell.place(), reading::ROWS_CLOSED_MONTHS)
                }
                (Some(_), None) if calendar::is_before(calendar, cell) => {
                    journal.pass_over(cell.place(), reading::ROWS_SKIPPED);
                    journal.warning(cell.place(), faults::CUT_TOO_EARLY, &[]);
                }
                (Some(_), None) => journal.error(cell.place(), faults::MONTH_UNKNOWN, &[&cell.quoted()]),
                (None, _) => {}
            }
        }
        table.account(Topic::Cuts, &records, journal);
        complete(&mut rows);
        warn_of_repeats(&rows, journal);
        warn_of_turn(&rows, period, journal);
        rounds.rows = Some(rows);
    }

    fn row(&self, row: &'a Row, month: usize, is_past: bool, journal: &mut Journal) -> Option<CutRow> {
        let (table, errors) = (self.table, journal.error_count());
        let code = table.key(row).required(Field::Pattern, journal)?;
        let [planned, sheets] = [Field::Planned, Field::Sheets].map(|field| self.sheets(row, field, journal));
        if is_past && sheets.is_none() && planned.is_some_and(|planned| planned > 0.0) {
            journal.error(table.cell_or_key(row, Field::Sheets).place(), faults::CUT_UNREPORTED, &[]);
        }
        let across = table
            .cell(row, Field::StripsAcross)
            .and_then(|cell| choice(cell, Field::StripsAcross, &YES_OR_NO, journal));
        let material = self.materials.find(table.cell(row, Field::Material));
        let named = table.cell(row, Field::Material).filter(|cell| cell.value().is_some_and(filled));
        if let Some(cell) = named.filter(|_| is_past && material.is_none()) {
            journal.warning(cell.place(), faults::CUT_MATERIAL_GONE, &[&cell.quoted()]);
        }
        let read = CutRow {
            month,
            code: code.shown(),
            place: table.key(row).place(),
            planned,
            sheets,
            material,
            blanks: self.counts(row, Field::BlanksOfSheet, is_past, journal),
            strips: self.counts(row, Field::Strips, is_past, journal),
            is_across: across == Some(true),
            may_lapse: false,
        };
        (journal.error_count() == errors && (sheets.is_some() || planned.is_some())).then_some(read)
    }

    fn sheets(&self, row: &'a Row, field: Field, journal: &mut Journal) -> Option<f64> {
        let sheets = self.table.count(row, self.table.column(field)?, field, journal)?;
        if (sheets - sheets.round()).abs() > super::COUNT_TOLERANCE {
            journal.error(self.table.cell_or_key(row, field).place(), faults::SHEETS_NOT_WHOLE, &[]);
        }
        Some(sheets.round())
    }

    /// Reads `3 x A; 2 x B`. A part that is gone may stay in history.
    fn counts(&self, row: &'a Row, field: Field, is_past: bool, journal: &mut Journal) -> Vec<(PartId, f64)> {
        let Some((cell, value)) = self.table.cell(row, field).and_then(|cell| Some((cell, cell.valid_value(journal)?)))
        else {
            return Vec::new();
        };
        let (text, mut counts) = (value.shown(), Vec::new());
        let pieces: Vec<&str> = text.split(';').collect();
        let mut at = 0;
        while at < pieces.len() {
            // A code may hold a semicolon itself.
            let known = |end: usize| {
                let joined = pieces[at..end].join(";");
                let (count, code) = count_and_code(&joined)?;
                Some((end, self.parts.find(&Value::text(code)?)?, count))
            };
            let mut length = 0;
            let may_belong = |piece: &&&str| {
                length += piece.chars().count() + 1;
                length <= LONGEST_CODE
            };
            let last = at + 1 + pieces[at + 1..].iter().take_while(may_belong).count();
            match ((at + 1..=last).rev().find_map(known), count_and_code(pieces[at])) {
                (Some((end, part, count)), _) if counts.iter().all(|(other, _)| *other != part) => {
                    counts.push((part, count));
                    at = end - 1;
                }
                (None, Some((_, code))) if is_past => journal.warning(cell.place(), faults::CUT_PART_GONE, &[&code]),
                (None, Some((_, code))) => journal.error(cell.place(), faults::CUT_PART_UNKNOWN, &[&code]),
                _ => journal.error(cell.place(), faults::NOT_COUNTS, &[]),
            }
            at += 1;
        }
        counts.sort_by_key(|(part, _)| *part);
        counts
    }
}

/// A row that was added by hand takes a generated pattern's layout from the other rows of its code.
fn complete(rows: &mut [CutRow]) {
    let described = rows.iter().filter(|row| !row.strips.is_empty());
    let layouts: HashMap<String, CutRow> = described.map(|row| (row.code.to_lowercase(), row.clone())).collect();
    for row in rows {
        let is_bare = row.strips.is_empty() && row.blanks.is_empty();
        if let Some(other) = layouts.get(&row.code.to_lowercase()).filter(|_| is_bare) {
            let (place, planned, sheets) = (row.place.clone(), row.planned, row.sheets);
            *row = CutRow { month: row.month, place, planned, sheets, ..other.clone() };
        }
    }
}

/// A row that was pasted twice would make blanks up.
fn warn_of_repeats(rows: &[CutRow], journal: &mut Journal) {
    let mut planned = HashSet::new();
    for row in rows {
        if row.planned.is_some_and(|sheets| sheets > 0.0) && !planned.insert((row.month, &row.code)) {
            journal.warning(row.place.clone(), faults::CUT_TWICE, &[&row.code]);
        }
    }
}

/// Where months have no year, last January's cuts would pass for next January's.
fn warn_of_turn(rows: &[CutRow], period: Period, journal: &mut Journal) {
    let is_all_typed = |month: usize| rows.iter().filter(|row| row.month == month).all(|row| row.sheets.is_some());
    let is_out_of_turn = |row: &&CutRow| row.sheets.is_some() && row.month > period.first && is_all_typed(row.month);
    if let Some(row) = rows.iter().find(is_out_of_turn).filter(|_| matches!(period.calendar.start, Start::Named(_))) {
        journal.warning(row.place.clone(), faults::FIRM_OUT_OF_TURN, &[&period.calendar.said(row.month)]);
    }
}

fn count_and_code(text: &str) -> Option<(f64, &str)> {
    let (count, code) = text.split_once(['x', '×', 'х'])?;
    let count: u64 = count.trim().parse().ok().filter(|count| (1..=10_000_000_000).contains(count))?;
    Some((count as f64, code.trim()))
}
