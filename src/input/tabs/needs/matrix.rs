//! Needs with a column for each month, week or quarter.

use super::figures::{Figure, Figures};
use super::rows::RowLabels;
use super::{Reader, columns};
use crate::fields::{Field, Topic};
use crate::input::grid::{CellRef, Row};
use crate::input::rules::Combine;
use crate::input::table::Role;
use crate::input::words::guesses::is_harmless;
use crate::input::words::heading::Rank;
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{faults, questions};
use std::collections::HashMap;
use std::ops::Range;

impl<'a> Reader<'_, 'a> {
    /// Returns the rows that were used, and the mentions of each label's months.
    pub(super) fn matrix(
        &self,
        records: &[&'a Row],
        figures: &mut Figures<'a>,
        journal: &mut Journal,
    ) -> (Vec<&'a Row>, Vec<Range<usize>>) {
        let table = self.table;
        let groups = columns::periods(table, records, figures, journal);
        let past_due = table.column(Field::PastDue);
        if let Some(column) = past_due.filter(|column| column.rank() != Some(Rank::Mapped)) {
            journal.warning(column.heading.place(), faults::PAST_DUE, &[]);
        }
        let labels = RowLabels::of(table);
        let (mut used, mut seen, mut named) = (Vec::new(), HashMap::new(), None);
        for &row in records {
            // A part's code may stand once beside its several rows.
            let is_further_row =
                table.key(row).is_empty() && (table.status(row).is_some() || labels.tag(row).is_some());
            let key = *named.insert(named.filter(|_| is_further_row).unwrap_or(table.key(row)));
            if !labels.keeps(row, journal) || !table.keeps(row, Topic::Needs, journal) {
                continue;
            }
            let (item, tag) = (self.refer(key, journal), labels.tag(row));
            let of_row = figures.source(self.index, table.grid, Vec::from_iter(tag));
            if let Some(earlier) = item.and_then(|item| seen.insert((item, of_row), key)) {
                self.report_repeat(table.key(row), key, earlier, journal);
            }
            let mut add = |column, months, source, figures: &mut Figures<'a>| {
                let read = self.quantity(row, column, Field::Quantity, item, journal);
                if let Some((item, (quantity, is_typed))) = item.zip(read) {
                    let cell = table.grid.cell(row, column.index);
                    figures.add(Figure { item, months, quantity, is_typed, source, cell }, journal);
                }
            };
            for group in groups.iter().filter(|group| !group.is_empty()) {
                let source = figures.source(self.index, table.grid, group[0].tag.into_iter().chain(tag).collect());
                group.iter().for_each(|period| add(period.column, Some(period.months), source, figures));
            }
            past_due.into_iter().for_each(|column| add(column, None, of_row, figures));
            used.push(row);
        }
        let mentions = groups.iter().filter_map(|group| Some(group.first()?.months.0..group.last()?.months.1 + 1));
        (used, mentions.collect())
    }

    /// With a row for each customer or order, a part may well stand twice.
    fn report_repeat(&self, cell: CellRef, key: CellRef, earlier: CellRef, journal: &mut Journal) {
        let (table, grid) = (self.table, self.table.grid);
        if self.is_grouped || grid.tab_rules().any(|rule| rule.combine == Some(Combine::Add)) {
            return;
        }
        let question = Question::of_tab(grid, questions::HOW_COMBINED).at(cell.place()).offering([Combine::Add.name()]);
        match table.with_role(Role::Unknown).any(|column| is_harmless(&column.heading.quoted())) {
            true => journal.ask(question, faults::ROWS_ADDED_UP, &[]),
            false => journal.insist(question, faults::CODE_TWICE, &[&key.quoted(), &earlier.address()]),
        }
    }
}
