//! Accounting for a table: each column is either read, or passed over with a warning where that could matter.

use super::{Column, Role, Table, UnitSource, is_figure};
use crate::account::{HeadingRead, TableRead};
use crate::fields::{Field, Measure, Topic};
use crate::input::ask::{Content, content_of};
use crate::input::grid::Row;
use crate::input::value::Value;
use crate::input::words::guesses::is_harmless;
use crate::input::words::heading::Rank;
use crate::input::words::vocabulary::{is_quarter, recognise};
use crate::input::words::{folded, is_among, words};
use crate::input::words::{statuses, units};
use crate::journal::Journal;
use crate::text::{faults, reading};
use std::collections::HashSet;

impl<'a> Table<'a> {
    /// To be called once the table is read, with the rows that were used.
    pub fn account(&self, topic: Topic, records: &[&'a Row], journal: &mut Journal) {
        if matches!(topic, Topic::Lots | Topic::Purchases | Topic::Calendar) && !records.is_empty() {
            journal.take_in(&topic.name());
        }
        let mut headings = Vec::new();
        for run in self.columns.chunk_by(|one, next| one.role == Role::Matrix && next.role == Role::Matrix) {
            let (column, last) = (&run[0], &run[run.len() - 1]);
            let meaning = match (&column.role, column.field()) {
                (Role::Shared, _) => continue,
                (Role::Matrix, _) if topic == Topic::Patterns => Field::Blanks.name(),
                (Role::Matrix, _) => reading::BY_MONTH,
                (Role::Numbered(field), _) => field.name(),
                (_, Some(field)) if ![Field::Note, Field::Total].contains(&field) => field.name(),
                _ => {
                    self.pass_over(column, records, journal);
                    continue;
                }
            };
            if let Some(field) = column.field().filter(|field| field.declared().is_confirmed)
                && column.rank() == Some(Rank::Guess)
                && self.cells_of(column).next().is_some()
            {
                journal.ask(
                    self.about(column, Some(field)),
                    faults::COLUMN_GUESSED,
                    &[&column.heading.quoted(), &field],
                );
            }
            if let Some(field) =
                column.field().filter(|field| field.declared().is_confirmed && self.cells_of(column).next().is_some())
            {
                journal.take_in(&field);
            }
            let span = |of: &dyn Fn(&Column) -> String, mark: &str| match run.len() {
                1 => of(column),
                _ => format!("{}{mark}{}", of(column), of(last)),
            };
            let unit = match column.measure() {
                Measure::Words | Measure::Money | Measure::Days if column.unit.scale == 1.0 => None,
                _ if column.field() == Some(Field::Thickness) && column.unit_source == UnitSource::Nowhere => None,
                Measure::Rate if !column.unit.is_stated() => None,
                measure => Some(column.unit.describe(measure)),
            };
            let cell = span(&|column| column.heading.address(), ":");
            headings
                .push(HeadingRead { cell, heading: span(&|column| column.heading.quoted(), " … "), meaning, unit });
        }
        let is_label = |row: &Row| self.columns.iter().any(|column| column.heading.row == row.index);
        for row in self.above.iter().filter(|row| !is_label(row)) {
            journal.pass_over(self.grid.cell(row, row.cells[0].column).place(), reading::ROWS_ABOVE);
        }
        let range = self.grid.range(&self.grid.rows[self.above.len()..]);
        let tab = self.grid.name.clone();
        journal.account.tables.push(TableRead { topic: topic.name(), tab, range, rows: records.len(), headings });
    }

    fn pass_over(&self, column: &Column<'a>, records: &[&'a Row], journal: &mut Journal) {
        let (place, heading) = (column.heading.place(), column.heading.quoted());
        journal.pass_over(place.clone(), reading::COLUMNS);
        let is_answered = self.grid.rules.iter().any(|rule| rule.speaks_of_values_under(&heading));
        if column.role != Role::Unknown || is_answered || journal.errors().any(|error| error.place == place) {
            return;
        }
        if self.is_beside_the_point(column) {
            return;
        }

        let meant = self.likely_meant(&heading).filter(|_| !is_harmless(&heading));
        match meant {
            Some(field) => journal.ask(self.about(column, meant), faults::COLUMN_MISSPELT, &[&heading, &field]),
            None if self.could_matter(column, records) => {
                journal.ask(self.about(column, None), faults::COLUMN_IGNORED, &[&heading]);
                self.ask_of_labels(column, journal);
            }
            None => {}
        }
    }

    /// Whether it is known, and known to be of no account on this table.
    fn is_beside_the_point(&self, column: &Column) -> bool {
        let heading = column.heading.quoted();
        let is_one_of = |names| words(&heading).first().is_some_and(|(word, _)| is_among(word, names));
        let is_of_steel = self.fields.contains(&Field::LotWeight);
        let stock = self.column(Field::OpeningStock).or(self.column(Field::SheetsInStore));
        match () {
            _ if statuses::is_blocked(&heading) => {
                stock.is_some_and(|stock| statuses::is_usable(&stock.heading.quoted()))
            }
            _ if is_one_of("plant|plnt|site|company|warehouse|завод|организация") => self
                .cells_of(column)
                .all(|cell| cell.value() == self.cells_of(column).next().and_then(|first| first.value())),
            _ if is_of_steel && content_of(self.cells_of(column)) == Content::Dates => {
                !self.fields.contains(&Field::DueDate)
            }
            _ if is_of_steel => recognise(&heading, Topic::Materials.fields())
                .is_some_and(|heading| heading.field != Field::SheetsInStore),
            _ if stock.is_some() && is_one_of("value|стоимость|сумма") => {
                self.fields.contains(&Field::Quantity)
            }
            _ if self.fields.contains(&Field::WorkingDays) => is_one_of("calendar|календарных|календарные"),
            _ => {
                self.fields.contains(&Field::PastDue) && is_among(&folded(&heading), "price|unitprice|salesprice|цена")
            }
        }
    }

    /// FigureReader, dates, units and categories could. Names, references and row numbers cannot.
    fn could_matter(&self, column: &Column, records: &[&'a Row]) -> bool {
        let cells = records.iter().filter_map(|row| row.cell(column.index));
        let values: Vec<&Value> = cells.map(|cell| &cell.value).filter(|value| super::filled(value)).collect();
        let counts_rows =
            values.len() > 2 && values.iter().zip(1..).all(|(value, row)| value.shown() == row.to_string());
        let heading = column.heading.quoted();
        if values.is_empty() || counts_rows || is_harmless(&heading) || is_quarter(&heading) {
            return false;
        }
        let different: HashSet<String> = values.iter().map(|value| value.quoted()).collect();
        let is_category = 2 * different.len() <= records.len() && (different.len() > 1 || values.len() < records.len());
        // Where the rows' materials are not known, any column might hold them.
        let lacks_material = self.fields[1..].contains(&Field::Material) && self.column(Field::Material).is_none();
        let is_guessed = self.columns.iter().any(|column| column.rank() == Some(Rank::Guess));
        self.is_numeric(column, records)
            || content_of(self.cells_of(column)) != Content::Words
            || is_category
            || (lacks_material && is_guessed)
            || different.iter().any(|text| units::is_any_unit(text) && !units::is_piece(text))
    }

    /// Whether a column holds more numbers than words in these rows.
    pub fn is_numeric(&self, column: &Column, records: &[&Row]) -> bool {
        let values = || records.iter().filter_map(|row| row.cell(column.index));
        let figures = values().filter(|cell| is_figure(&cell.value)).count();
        figures > 0 && 2 * figures >= values().filter(|cell| super::filled(&cell.value)).count()
    }
}
