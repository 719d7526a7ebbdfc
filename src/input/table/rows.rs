//! Telling a table's rows of data from totals, notes and repeated headings.

use super::{Column, Role, Table, is_figure};
use crate::fields::Field;
use crate::input::grid::{Cell, CellRef, Row};
use crate::input::value::Value;
use crate::input::words::guesses::is_harmless;
use crate::input::words::heading::Rank;
use crate::input::words::numbers::WrittenNumber;
use crate::input::words::vocabulary::is_total;
use crate::input::words::{folded, is_among, units};
use crate::journal::Journal;
use crate::text::{faults, reading};
use std::collections::HashSet;

/// A shorter run of 1, 2, 3 may well be data.
const FEWEST_NUMBERED_COLUMNS: usize = 4;

impl<'a> Table<'a> {
    /// The rows that hold data. `is_code` tells a known code, which is never a total or a note.
    pub fn records(&self, is_code: &dyn Fn(&Value) -> bool, journal: &mut Journal) -> Vec<&'a Row> {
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
            let label = key.stored.or(row.cells.first().filter(|cell| !is_note(cell)));
            let is_total = label.and_then(|cell| cell.value.as_text()).is_some_and(is_total);
            let first = || key.stored.map_or(self.grid.cell(row, row.cells[0].column), |_| key).place();
            if !is_known && (is_total || self.repeats_headings(row, &inside)) {
                journal.pass_over(first(), if is_total { reading::ROWS_OF_TOTALS } else { reading::ROWS_OF_HEADINGS });
                continue;
            }
            if self.is_subtotal(row) {
                journal.pass_over(first(), reading::ROWS_OF_TOTALS);
                continue;
            }
            let holds_data = |cell: &&Cell| self.position(cell.column).is_some_and(|at| self.holds_data(at, cell));
            // A name with no code is the title of a section.
            let is_named = key.has_value()
                && self.cell(row, Field::Name).is_some_and(|name| name.has_value() && !name.is_merged());
            let is_record = is_known || (row.index < footer && (is_named || inside.iter().any(holds_data)));
            if !is_known && records.is_empty() && is_numbering(&inside) {
                journal.pass_over(first(), reading::ROWS_OF_HEADINGS);
                journal.warning(key.place(), faults::NUMBERING_IGNORED, &[]);
            } else if is_record && (key.has_value() || !self.sums_up(row, &records)) {
                records.push(row);
            } else {
                journal.pass_over(first(), if is_record { reading::ROWS_OF_TOTALS } else { reading::ROWS_OF_NOTES });
                if !is_record && key.has_value() && key.text().and_then(units::multiple_in).is_none() {
                    journal.warning(key.place(), faults::ROW_IGNORED, &[&key.quoted()]);
                }
            }
            for cell in outside.into_iter().filter(|cell| strays.insert(cell.column)) {
                self.report_stray(self.grid.cell(row, cell.column), &cell.value, is_record, journal);
            }
        }
        for row in self.above.iter().filter(|row| row.cells.iter().any(|cell| is_figure(&cell.value))) {
            if self.key(row).text().is_some() && self.key(row).value().is_some_and(is_code) {
                journal.warning(self.key(row).place(), faults::ROW_ABOVE_HEADINGS, &[]);
            }
        }
        records
    }

    /// Such as a part's row with "Total" where its other rows name a customer.
    fn is_subtotal(&self, row: &'a Row) -> bool {
        let says_total = |column: &Column| {
            let text = self.grid.cell(row, column.index).text();
            text.is_some_and(|text| is_among(&folded(text), "total|subtotal|result|итого|всего|результат"))
                && is_harmless(&column.heading.quoted())
        };
        self.fields.contains(&Field::Quantity) && self.with_role(Role::Unknown).any(says_total)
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
        let is_understood = !matches!(column.role, Role::Unknown | Role::Unread | Role::Shared)
            && !column.field().is_some_and(|field| self.is_withdrawable(field))
            && column.rank() != Some(Rank::Guess);
        is_read && column.field() != Some(Field::Name) && (is_understood || is_figure(&cell.value))
    }

    /// Long printed tables repeat their headings on every page.
    fn repeats_headings(&self, row: &'a Row, inside: &[&Cell]) -> bool {
        let is_heading = |cell: &&Cell| {
            let column = self.position(cell.column).map(|at| &self.columns[at]);
            column.is_some_and(|column| column.labels.iter().any(|label| label.value() == Some(&cell.value)))
        };
        self.key(row).has_value() && inside.iter().all(is_heading)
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
    fn report_stray(&self, cell: CellRef, value: &Value, in_record: bool, journal: &mut Journal) {
        let is_subject = |column| self.position(column).is_some_and(|at| self.columns[at].role == Role::Matrix);
        let in_matrix = is_subject(cell.column.wrapping_sub(1)) || is_subject(cell.column.wrapping_add(1));
        let is_under_total =
            self.titles().any(|title| title.column == cell.column && title.text().is_some_and(is_total));
        if is_under_total {
            journal.pass_over(cell.place(), reading::COLUMNS);
        } else if in_record && in_matrix && is_figure(value) {
            journal.error(cell.place(), faults::HEADING_MISSING, &[]);
        } else {
            journal.pass_over(cell.place(), reading::COLUMNS_WITHOUT_HEADING);
            journal.warning(cell.place(), faults::STRAY_CELL, &[]);
        }
    }
}

pub(in crate::input) fn number(value: &Value) -> Option<f64> {
    match value {
        Value::Number(number) => Some(*number),
        other => WrittenNumber::parse(other.as_text()?)?.certain(),
    }
}

/// Russian forms number their columns under the headings.
fn is_numbering(cells: &[&Cell]) -> bool {
    cells.len() >= FEWEST_NUMBERED_COLUMNS
        && cells.iter().zip(1..).all(|(cell, count)| cell.value.shown() == count.to_string())
}
