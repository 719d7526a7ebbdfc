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
use crate::ledger::{CutRow, Period, Rounds, RowSlit};
use crate::plant::{MaterialId, PartId, Start};
use crate::text::{faults, reading};
use std::collections::{HashMap, HashSet};

pub(super) struct Reader<'r, 'a> {
    pub table: &'r Table<'a>,
    pub parts: &'r Parts<'a>,
    pub materials: &'r Materials,
}

impl<'a> Reader<'_, 'a> {
    pub fn read(&self, period: Period, rounds: &mut Rounds, journal: &mut Journal) {
        let table = self.table;
        if !(table.require(Field::Month, journal) && table.require(Field::Sheets, journal)) {
            return;
        }
        let mut records = table.records(&|_| false, journal);
        records.retain(|row| table.keeps(row, Topic::Cuts, journal));
        let cells: Vec<CellRef> = records.iter().map(|row| table.cell_or_key(row, Field::Month)).collect();
        let months = calendar::named_by(period.calendar, &cells);

        let mut rows = Vec::new();
        for ((&record, &cell), month) in records.iter().zip(&cells).zip(months) {
            if cell.required(Field::Month, journal).is_none() {
                continue;
            }
            let Some(month) = month else {
                explain_other_month(cell, period, journal);
                continue;
            };
            if let Some(row) = self.row(record, month, month < period.first, journal) {
                rows.push(row);
            }
        }
        table.account(Topic::Cuts, &records, journal);
        lend_layouts(&mut rows);
        warn_of_repeats(&rows, journal);
        warn_of_last_years_cuts(&rows, period, journal);
        rounds.rows = Some(rows);
    }

    /// None for a row with an error, or with no sheets at all.
    fn row(&self, row: &'a Row, month: usize, is_past: bool, journal: &mut Journal) -> Option<CutRow> {
        let table = self.table;
        let errors_before = journal.error_count();
        let code = table.key(row).required(Field::Pattern, journal)?;
        let planned = self.sheets(row, Field::Planned, journal);
        let sheets = self.sheets(row, Field::Sheets, journal);
        if is_past && sheets.is_none() && planned.is_some_and(|planned| planned > 0.0) {
            journal.error(table.cell_or_key(row, Field::Sheets).place(), faults::CUT_UNREPORTED, &[]);
        }
        let is_across = match table.cell(row, Field::StripsAcross) {
            Some(cell) => choice(cell, Field::StripsAcross, &YES_OR_NO, journal) == Some(true),
            None => false,
        };
        let read = CutRow {
            month,
            code: code.shown(),
            place: table.key(row).place(),
            planned,
            sheets,
            material: self.material(row, is_past, journal),
            blanks: self.counts(row, Field::BlanksOfSheet, is_past, journal),
            strips: self.counts(row, Field::Strips, is_past, journal),
            is_across,
            machine: self.text(row, Field::Machine, journal),
            slit: RowSlit {
                coil: self.text(row, Field::Coil, journal),
                rest: String::new(),
                before: table.size(row, Field::LengthBefore, journal),
                length: table.size(row, Field::CoilLength, journal),
                weight: table.size(row, Field::CoilWeight, journal),
            },
            cut_on: None,
            may_lapse: false,
        };
        if journal.error_count() > errors_before || (sheets.is_none() && planned.is_none()) {
            return None;
        }
        Some(read)
    }

    fn text(&self, row: &'a Row, field: Field, journal: &mut Journal) -> String {
        let value = self.table.cell(row, field).and_then(|cell| cell.valid_value(journal));
        value.map(Value::shown).unwrap_or_default()
    }

    fn sheets(&self, row: &'a Row, field: Field, journal: &mut Journal) -> Option<f64> {
        let sheets = self.table.count(row, self.table.column(field)?, field, journal)?;
        if (sheets - sheets.round()).abs() > super::COUNT_TOLERANCE {
            journal.error(self.table.cell_or_key(row, field).place(), faults::SHEETS_NOT_WHOLE, &[]);
        }
        Some(sheets.round())
    }

    fn material(&self, row: &'a Row, is_past: bool, journal: &mut Journal) -> Option<MaterialId> {
        let cell = self.table.cell(row, Field::Material)?;
        let material = self.materials.find(Some(cell));
        if is_past && material.is_none() && cell.value().is_some_and(filled) {
            journal.warning(cell.place(), faults::CUT_MATERIAL_GONE, &[&cell.quoted()]);
        }
        material
    }

    /// Reads `3 x A; 2 x B`. A part that is gone may stay in history.
    fn counts(&self, row: &'a Row, field: Field, is_past: bool, journal: &mut Journal) -> Vec<(PartId, f64)> {
        let Some(cell) = self.table.cell(row, field) else { return Vec::new() };
        let Some(value) = cell.valid_value(journal) else { return Vec::new() };
        let text = value.shown();
        let pieces: Vec<&str> = text.split(';').collect();

        let mut counts: Vec<(PartId, f64)> = Vec::new();
        let mut at = 0;
        while at < pieces.len() {
            match (self.known_part(&pieces[at..]), count_and_code(pieces[at])) {
                (Some(known), _) if counts.iter().all(|(other, _)| *other != known.part) => {
                    counts.push((known.part, known.count));
                    at += known.pieces;
                    continue;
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

    /// The part that the first pieces name. A code may hold a semicolon itself, so the longest is tried first.
    fn known_part(&self, pieces: &[&str]) -> Option<KnownPart> {
        let mut most_pieces = 1;
        let mut length = 0;
        for piece in &pieces[1..] {
            length += piece.chars().count() + 1;
            if length > LONGEST_CODE {
                break;
            }
            most_pieces += 1;
        }
        for taken in (1..=most_pieces).rev() {
            if let Some((count, code)) = count_and_code(&pieces[..taken].join(";"))
                && let Some(code) = Value::text(code)
                && let Some(part) = self.parts.find(&code)
            {
                return Some(KnownPart { part, count, pieces: taken });
            }
        }
        None
    }
}

struct KnownPart {
    part: PartId,
    count: f64,
    /// So many pieces of the text name it.
    pieces: usize,
}

/// Splits `3 x A`.
fn count_and_code(text: &str) -> Option<(f64, &str)> {
    let (count, code) = text.split_once(['x', '×', 'х'])?;
    let count: u64 = count.trim().parse().ok()?;
    (1..=10_000_000_000).contains(&count).then_some((count as f64, code.trim()))
}

/// For a row whose month is not in the period.
fn explain_other_month(cell: CellRef, period: Period, journal: &mut Journal) {
    if handover::is_closed(period, cell) {
        journal.pass_over(cell.place(), reading::ROWS_CLOSED_MONTHS);
    } else if calendar::is_before(period.calendar, cell) {
        journal.pass_over(cell.place(), reading::ROWS_SKIPPED);
        journal.warning(cell.place(), faults::CUT_TOO_EARLY, &[]);
    } else {
        journal.error(cell.place(), faults::MONTH_UNKNOWN, &[&cell.quoted()]);
    }
}

/// A row that was added by hand takes a generated pattern's layout from the other rows of its code.
fn lend_layouts(rows: &mut [CutRow]) {
    let described = rows.iter().filter(|row| !row.strips.is_empty());
    let layouts: HashMap<String, CutRow> = described.map(|row| (row.code.to_lowercase(), row.clone())).collect();
    for row in rows {
        if row.strips.is_empty()
            && row.blanks.is_empty()
            && let Some(layout) = layouts.get(&row.code.to_lowercase())
        {
            let place = row.place.clone();
            *row = CutRow { month: row.month, place, planned: row.planned, sheets: row.sheets, ..layout.clone() };
        }
    }
}

/// A row that was pasted twice would make blanks up.
fn warn_of_repeats(rows: &[CutRow], journal: &mut Journal) {
    let mut seen = HashSet::new();
    for row in rows {
        let is_planned = row.planned.is_some_and(|sheets| sheets > 0.0);
        if is_planned && !seen.insert((row.month, &row.code)) {
            journal.warning(row.place.clone(), faults::CUT_TWICE, &[&row.code]);
        }
    }
}

/// Where months have no year, last January's cuts would pass for next January's.
fn warn_of_last_years_cuts(rows: &[CutRow], period: Period, journal: &mut Journal) {
    if !matches!(period.calendar.start, Start::Named(_)) {
        return;
    }
    for row in rows.iter().filter(|row| row.sheets.is_some() && row.month > period.first) {
        let is_month_all_typed = rows.iter().all(|other| other.month != row.month || other.sheets.is_some());
        if is_month_all_typed {
            journal.warning(row.place.clone(), faults::FIRM_OUT_OF_TURN, &[&period.calendar.said(row.month)]);
            return;
        }
    }
}
