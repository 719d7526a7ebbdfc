//! Telling a table's rows of data from totals, notes and repeated headings. `marked` says which of them count.

mod marked;

use super::{Role, Table, is_figure, number, repeats};
use crate::fields::Field;
use crate::input::grid::{Cell, CellRef, Row};
use crate::input::value::Value;
use crate::input::words::guesses::is_harmless;
use crate::input::words::heading::Rank;
use crate::input::words::vocabulary::is_total;
use crate::input::words::{folded, is_among, units};
use crate::journal::Journal;
use crate::text::{faults, reading};
use std::collections::HashSet;

/// A shorter run of 1, 2, 3 may well be data.
const FEWEST_NUMBERED_COLUMNS: usize = 4;

pub(super) struct Rows<'t, 'a> {
    pub table: &'t Table<'a>,
}

impl<'a> Rows<'_, 'a> {
    pub fn records(&self, is_code: &dyn Fn(&Value) -> bool, journal: &mut Journal) -> Vec<&'a Row> {
        let table = self.table;
        let footer = self.footer();
        let mut records = Vec::new();
        let mut stray_columns = HashSet::new();
        for row in table.below {
            let (inside, outside): (Vec<&Cell>, Vec<&Cell>) =
                row.own_cells().partition(|cell| table.position(cell.column).is_some());
            let key = table.key(row);
            let first = if key.has_value() { key } else { table.grid.cell(row, row.cells[0].column) };
            let is_known = key.value().is_some_and(is_code);

            // Rows that say what they are.
            let says_total = !is_known && self.is_labelled_total(row);
            if !says_total && !is_known && self.repeats_headings(row, &inside) {
                journal.pass_over(first.place(), reading::ROWS_OF_HEADINGS);
                continue;
            }
            if says_total || self.is_subtotal(row) {
                journal.pass_over(first.place(), reading::ROWS_OF_TOTALS);
                continue;
            }

            // The others are told by what they hold.
            let holds_data = is_known || (row.index < footer && self.holds_data(row, &inside));
            if !is_known && records.is_empty() && is_numbering(&inside) {
                journal.pass_over(first.place(), reading::ROWS_OF_HEADINGS);
                journal.warning(key.place(), faults::NUMBERING_IGNORED, &[]);
            } else if !holds_data {
                journal.pass_over(first.place(), reading::ROWS_OF_NOTES);
                // A note such as "in thousands" has a message of its own.
                if key.has_value() && key.text().and_then(units::multiple_in).is_none() {
                    journal.warning(key.place(), faults::ROW_IGNORED, &[&key.quoted()]);
                }
            } else if key.is_empty() && self.is_last_and_sums_up(row, &records) {
                journal.pass_over(first.place(), reading::ROWS_OF_TOTALS);
            } else {
                records.push(row);
            }

            for cell in outside {
                if stray_columns.insert(cell.column) {
                    self.report_stray(table.grid.cell(row, cell.column), holds_data, journal);
                }
            }
        }
        self.warn_of_records_above(is_code, journal);
        records
    }

    /// With no code, a row's label is the first thing in it, unless that is a note.
    fn is_labelled_total(&self, row: &'a Row) -> bool {
        let table = self.table;
        let key = table.key(row);
        if key.has_value() {
            return key.text().is_some_and(is_total);
        }
        let first = &row.cells[0];
        let is_note = first.column > key.column
            && table.column_at(first.column).is_some_and(|column| column.field() == Some(Field::Note));
        !is_note && first.value.as_text().is_some_and(is_total)
    }

    /// Such as a part's row with "Total" where its other rows name a customer.
    fn is_subtotal(&self, row: &'a Row) -> bool {
        const TOTALS: &str = "total|subtotal|result|итого|всего|результат";
        self.table.fields.contains(&Field::Quantity)
            && self.table.with_role(Role::Unknown).any(|column| {
                let text = self.table.grid.cell(row, column.index).text();
                text.is_some_and(|text| is_among(&folded(text), TOTALS)) && is_harmless(&column.heading.quoted())
            })
    }

    /// Long printed tables repeat their headings on every page.
    fn repeats_headings(&self, row: &'a Row, inside: &[&Cell]) -> bool {
        self.table.key(row).has_value()
            && inside.iter().all(|cell| {
                let column = self.table.column_at(cell.column);
                column.is_some_and(|column| column.labels.iter().any(|label| label.value() == Some(&cell.value)))
            })
    }

    /// The row from which on there are only words and dates, set off by an empty row: signatures and the like.
    fn footer(&self) -> u32 {
        let below = self.table.below;
        let last_figure = below.iter().rposition(|row| row.cells.iter().any(|cell| self.is_number_inside(cell)));
        let rest = &below[last_figure.unwrap_or(below.len())..];
        rest.windows(2).find(|pair| pair[1].index - pair[0].index > 1).map_or(u32::MAX, |pair| pair[1].index)
    }

    fn is_number_inside(&self, cell: &Cell) -> bool {
        is_figure(&cell.value) && !matches!(cell.value, Value::Date(_)) && self.table.position(cell.column).is_some()
    }

    /// A code with its name is data. A name alone is the title of a section.
    fn holds_data(&self, row: &'a Row, inside: &[&Cell]) -> bool {
        let has_name = self.table.cell(row, Field::Name).is_some_and(|name| name.has_value() && !name.is_merged());
        (has_name && self.table.key(row).has_value()) || inside.iter().any(|cell| self.is_data(cell))
    }

    fn is_data(&self, cell: &Cell) -> bool {
        let table = self.table;
        let Some(column) = table.column_at(cell.column) else { return false };
        let is_only_label =
            matches!(column.field(), Some(Field::Name | Field::Note | Field::Unit | Field::Total | Field::Group));
        if is_only_label || column.index == table.key_heading().column {
            return false;
        }
        // Words count only under a heading that is sure.
        let is_sure = !matches!(column.role, Role::Unknown | Role::Unread | Role::Shared)
            && !repeats::is_withdrawable(table, column)
            && !column.rank().is_some_and(Rank::is_guess);
        is_sure || is_figure(&cell.value)
    }

    fn is_last_and_sums_up(&self, row: &Row, records: &[&Row]) -> bool {
        let is_last = self.table.below.last().is_some_and(|last| last.index == row.index);
        is_last && records.len() > 1 && row.cells.iter().all(|cell| is_sum_of(cell, records))
    }

    /// Numbers beside the months or parts of a matrix belong to one whose heading was lost.
    fn report_stray(&self, cell: CellRef, is_in_record: bool, journal: &mut Journal) {
        let table = self.table;
        let neighbours = [cell.column.wrapping_sub(1), cell.column.wrapping_add(1)];
        let is_in_matrix = table.with_role(Role::Matrix).any(|column| neighbours.contains(&column.index));
        if table.titles().any(|title| title.column == cell.column && title.text().is_some_and(is_total)) {
            journal.pass_over(cell.place(), reading::COLUMNS);
        } else if is_in_record && is_in_matrix && cell.value().is_some_and(is_figure) {
            journal.error(cell.place(), faults::HEADING_MISSING, &[]);
        } else {
            journal.pass_over(cell.place(), reading::COLUMNS_WITHOUT_HEADING);
            if is_in_record && cell.value().is_some_and(is_figure) {
                journal.doubt(cell.place(), faults::STRAY_CELL, &[]);
            } else {
                journal.warning(cell.place(), faults::STRAY_CELL, &[]);
            }
        }
    }

    fn warn_of_records_above(&self, is_code: &dyn Fn(&Value) -> bool, journal: &mut Journal) {
        for row in self.table.above {
            let key = self.table.key(row);
            let is_known = key.text().is_some() && key.value().is_some_and(is_code);
            if is_known && row.cells.iter().any(|cell| is_figure(&cell.value)) {
                journal.doubt(key.place(), faults::ROW_ABOVE_HEADINGS, &[]);
            }
        }
    }
}

/// A formula with no stored result may well be the sum.
fn is_sum_of(cell: &Cell, records: &[&Row]) -> bool {
    let sum: f64 = records.iter().filter_map(|record| number(&record.cell(cell.column)?.value)).sum();
    cell.value == Value::Uncomputed || number(&cell.value).is_some_and(|total| (total - sum).abs() <= 1e-9 * sum.abs())
}

/// Russian forms number their columns under the headings.
fn is_numbering(cells: &[&Cell]) -> bool {
    cells.len() >= FEWEST_NUMBERED_COLUMNS
        && cells.iter().zip(1..).all(|(cell, count)| cell.value.shown() == count.to_string())
}
