//! Needs with a column for each month, week or quarter.

use super::columns::{self, Series};
use super::figures::{Figure, Figures, Span};
use super::reader::{Quantity, Reader};
use super::rows::RowLabels;
use crate::fields::{Field, Topic};
use crate::input::grid::{CellRef, Row};
use crate::input::rules::Combine;
use crate::input::table::{Column, Role};
use crate::input::words::guesses::is_harmless;
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{faults, questions};
use std::collections::HashMap;

/// A column of one row, and what a figure in it is.
struct Entry<'t, 'a> {
    column: &'t Column<'a>,
    span: Option<Span>,
    source: usize,
}

impl<'a> Reader<'_, 'a> {
    /// Returns the rows that were used.
    pub fn read_matrix(&self, records: &[&'a Row], figures: &mut Figures<'a>, journal: &mut Journal) -> Vec<&'a Row> {
        let table = self.table;
        let all_series = columns::series(table, records, figures, journal);
        let past_due = table.column(Field::PastDue);
        if let Some(column) = past_due
            && !column.is_mapped()
        {
            journal.warning(column.heading.place(), faults::PAST_DUE, &[]);
        }

        let labels = RowLabels::of(table);
        let mut used = Vec::new();
        let mut first_rows = HashMap::new();
        let mut key_above = None;
        for &row in records {
            // A part's code may stand once beside its several rows.
            let tag = labels.tag(row);
            let is_further_row = table.key(row).is_empty() && (table.status(row).is_some() || tag.is_some());
            let key = key_above.filter(|_| is_further_row).unwrap_or(table.key(row));
            key_above = Some(key);
            if !labels.keeps(row, journal) || !table.keeps(row, Topic::Needs, journal) {
                continue;
            }

            let item = self.refer(key, journal);
            let source_of_row = self.source(Vec::from_iter(tag), figures);
            if let Some(item) = item
                && let Some(earlier) = first_rows.insert((item, source_of_row), key)
            {
                self.report_repeat(table.key(row), key, earlier, journal);
            }
            for Series { tag: of_columns, periods } in &all_series {
                let source = self.source(of_columns.iter().copied().chain(tag).collect(), figures);
                for period in periods {
                    let entry = Entry { column: period.column, span: Some(period.span), source };
                    self.add_figure(row, item, entry, figures, journal);
                }
            }
            if let Some(column) = past_due {
                self.add_figure(row, item, Entry { column, span: None, source: source_of_row }, figures, journal);
            }
            used.push(row);
        }
        used
    }

    fn add_figure(
        &self,
        row: &'a Row,
        item: Option<usize>,
        Entry { column, span, source }: Entry,
        figures: &mut Figures<'a>,
        journal: &mut Journal,
    ) {
        let quantity = self.quantity(row, column, Field::Quantity, item, journal);
        if let (Some(item), Some(Quantity { pieces, is_typed })) = (item, quantity) {
            let cell = self.table.grid.cell(row, column.index);
            figures.add(Figure { item, span, quantity: pieces, is_typed, source, cell }, journal);
        }
    }

    /// With a row for each customer or order, a part may well stand twice.
    fn report_repeat(&self, cell: CellRef, key: CellRef, earlier: CellRef, journal: &mut Journal) {
        let table = self.table;
        if self.is_grouped || table.grid.is_said_to_add() {
            return;
        }
        let question =
            Question::of_tab(table.grid, questions::HOW_COMBINED).at(cell.place()).offering([Combine::Add.name()]);
        let has_customers =
            table.with_role(Role::Unknown).any(|column| column.is_explained || is_harmless(&column.heading.quoted()));
        let mut between = table.rows_below().iter().filter(|row| (earlier.row..cell.row).contains(&row.index));
        let is_in_another_section = between.any(|row| row.own_cells().count() == 1 && !self.names_item(table.key(row)));
        if has_customers || is_in_another_section {
            journal.ask(question, faults::ROWS_ADDED_UP, &[]);
        } else {
            journal.insist(question, faults::CODE_TWICE, &[&key.quoted(), &earlier.address()]);
        }
    }
}
