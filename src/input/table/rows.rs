//! Telling a table's rows of data from totals, notes and repeated headings.

use super::cells::is_figure;
use super::{Column, Role, Table};
use crate::input::grid::{Cell, Row, Spot, Value};
use crate::input::words::numbers::Written;
use crate::input::words::units;
use crate::input::words::vocabulary::{Field, is_total};
use crate::problem::Problems;
use crate::text::faults;
use std::collections::HashSet;

/// A shorter run of 1, 2, 3 may well be data.
const FEWEST_NUMBERED_COLUMNS: usize = 4;

impl<'a> Table<'a> {
    /// The rows that hold data. `is_code` tells a known code, which is never a total or a note.
    pub fn records(&self, is_code: &dyn Fn(&Value) -> bool, problems: &mut Problems) -> Vec<&'a Row> {
        let mut records = Vec::new();
        let mut strays = HashSet::new();
        let footer = self.footer();
        for row in self.below {
            let (inside, outside): (Vec<&Cell>, Vec<&Cell>) =
                row.cells.iter().filter(|cell| !cell.merged).partition(|cell| self.position(cell.column).is_some());
            let key = self.key(row);
            let is_known = key.value().is_some_and(is_code);
            // With no code, the label is the first thing in the row, unless that is a note.
            let is_note = |cell: &&Cell| {
                self.position(cell.column)
                    .is_some_and(|at| at > self.key && self.columns[at].field() == Some(Field::Note))
            };
            let label = key.cell.or(row.cells.first().filter(|cell| !is_note(cell)));
            let is_total = label.and_then(|cell| cell.value.as_text()).is_some_and(is_total);
            if !is_known && (is_total || self.repeats_headings(row, &inside)) {
                continue;
            }
            let holds_data = |cell: &&Cell| self.position(cell.column).is_some_and(|at| self.holds_data(at, cell));
            // A name with no code is the title of a section.
            let is_named = key.cell.is_some()
                && self.cell(row, Field::Name).is_some_and(|name| name.cell.is_some() && !name.is_merged());
            let is_record = is_known || (row.index < footer && (is_named || inside.iter().any(holds_data)));
            if !is_known && records.is_empty() && is_numbering(&inside) {
                problems.warning(key.place(), faults::NUMBERING_IGNORED, &[]);
            } else if is_record && (key.cell.is_some() || !self.sums_up(row, &records)) {
                records.push(row);
            } else if !is_record && key.cell.is_some() {
                problems.warning(key.place(), faults::ROW_IGNORED, &[&key.quoted()]);
            }
            for cell in outside.into_iter().filter(|cell| strays.insert(cell.column)) {
                self.report_stray(self.grid.spot(row, cell.column), &cell.value, is_record, problems);
            }
        }
        self.refuse_row_units(&records, problems);
        records
    }

    /// The row from which on there are only words and dates, set off by an empty row: signatures and the like.
    fn footer(&self) -> u32 {
        let last_figure = self.below.iter().rposition(|row| {
            row.cells.iter().any(|cell| {
                is_figure(&cell.value) && !matches!(cell.value, Value::Date(_)) && self.position(cell.column).is_some()
            })
        });
        let rest = &self.below[last_figure.unwrap_or(self.below.len())..];
        rest.windows(2).find(|pair| pair[1].index - pair[0].index > 1).map_or(u32::MAX, |pair| pair[1].index)
    }

    fn holds_data(&self, at: usize, cell: &Cell) -> bool {
        let column = &self.columns[at];
        let is_read = at != self.key && !matches!(column.field(), Some(Field::Note | Field::Unit | Field::Total));
        is_read && column.field() != Some(Field::Name) && (column.role != Role::Unknown || is_figure(&cell.value))
    }

    /// Long printed tables repeat their headings on every page.
    fn repeats_headings(&self, row: &'a Row, inside: &[&Cell]) -> bool {
        let is_heading = |cell: &&Cell| {
            let column = self.position(cell.column).map(|at| &self.columns[at]);
            column.is_some_and(|column| column.labels.iter().any(|label| label.value() == Some(&cell.value)))
        };
        self.key(row).cell.is_some() && inside.iter().all(is_heading)
    }

    /// Whether a last row with no label is the sum of the rows above it.
    fn sums_up(&self, row: &Row, records: &[&Row]) -> bool {
        let is_sum = |cell: &Cell| {
            let sum: f64 = records.iter().filter_map(|record| number(&record.cell(cell.column)?.value)).sum();
            cell.value == Value::Uncomputed
                || number(&cell.value).is_some_and(|total| (total - sum).abs() <= 1e-9 * sum.abs())
        };
        self.below.last().is_some_and(|last| last.index == row.index)
            && records.len() > 1
            && row.cells.iter().all(is_sum)
    }

    /// Numbers beside the months or parts of a matrix belong to one whose heading was lost.
    fn report_stray(&self, spot: Spot, value: &Value, in_record: bool, problems: &mut Problems) {
        let is_subject = |column| self.position(column).is_some_and(|at| self.columns[at].role == Role::Subject);
        let in_matrix = is_subject(spot.column.wrapping_sub(1)) || is_subject(spot.column.wrapping_add(1));
        if in_record && in_matrix && is_figure(value) {
            problems.error(spot.place(), faults::HEADING_MISSING, &[]);
        } else {
            problems.warning(spot.place(), faults::STRAY_CELL, &[]);
        }
    }

    /// A unit column is not read, so it must not change what a row's figures mean.
    fn refuse_row_units(&self, records: &[&'a Row], problems: &mut Problems) {
        for spot in records.iter().filter_map(|row| self.cell(row, Field::Unit)) {
            if spot.value().and_then(Value::as_text).is_some_and(units::needs_converting) {
                problems.error(spot.place(), faults::UNIT_IN_ROW, &[&spot.quoted()]);
            }
        }
    }

    /// Whether a column holds more numbers than words in these rows.
    pub fn is_numeric(&self, column: &Column, records: &[&Row]) -> bool {
        let values = || records.iter().filter_map(|row| row.cell(column.index));
        let figures = values().filter(|cell| is_figure(&cell.value)).count();
        figures > 0 && 2 * figures >= values().filter(|cell| super::filled(&cell.value)).count()
    }
}

fn number(value: &Value) -> Option<f64> {
    match value {
        Value::Number(number) => Some(*number),
        other => Written::parse(other.as_text()?)?.certain(),
    }
}

/// Russian forms number their columns under the headings.
fn is_numbering(cells: &[&Cell]) -> bool {
    cells.len() >= FEWEST_NUMBERED_COLUMNS
        && cells.iter().zip(1..).all(|(cell, count)| cell.value.shown() == count.to_string())
}
