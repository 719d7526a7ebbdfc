//! The questions about a table's columns.

use super::{Column, Role, Table};
use crate::fields::{Field, Group};
use crate::input::ask::{Content, about_label, content_of, labels_of, ranked};
use crate::input::grid::{CellRef, Row};
use crate::input::rules;
use crate::input::rules::Combine;
use crate::input::words::guesses::is_harmless;
use crate::input::words::statuses;
use crate::input::words::units::Unit;
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{answers, faults, questions};

impl<'a> Table<'a> {
    /// What a column holds, with `likely` first.
    pub fn about(&self, column: &Column, likely: Option<Field>) -> Question {
        let content = content_of(self.cells_of(column));
        // Beside a table that plans as it is, a strange column is one of the optional ones.
        let is_taken =
            |field: Field| self.has(field) || (field.declared().group == Group::Basic && self.understood().fields > 3);
        let fields = ranked(self.fields, &column.heading.quoted(), content, &is_taken);
        let mut question = Question::of_heading(column.heading, questions::WHAT_COLUMN).showing(self.cells_of(column));
        question = question.offering_fields(likely);
        if content == Content::Numbers && self.may_have_months() {
            question = question.offering(rules::periods());
        }
        let stock = [Field::OpeningStock, Field::SheetsInStore].into_iter().find(|&field| self.has(field));
        if let Some(stock) = stock.filter(|_| statuses::is_set_aside(&column.heading.quoted())) {
            question = question.first_offering(Combine::Subtract.of(&stock));
        }
        question.offering_fields(fields).or_skip()
    }

    fn may_have_months(&self) -> bool {
        let is_by_month = self.fields.contains(&Field::PastDue) || self.fields[0] == Field::Limit;
        is_by_month && !self.fields.iter().any(|&field| field.is_date() && self.has(field))
    }

    pub fn about_unit(&self, column: &Column) -> Question {
        let question = Question::of_heading(column.heading, questions::WHAT_UNIT);
        question.showing(self.cells_of(column)).in_units_of(column.measure())
    }

    /// Whether the rows with this value count. `is_read` is what was assumed.
    pub fn about_rows(&self, value: CellRef<'a>, is_read: bool) -> Question {
        let choices = if is_read { [answers::READ, answers::LEFT_OUT] } else { [answers::LEFT_OUT, answers::READ] };
        Question::of_value(self.heading_over(value), value, questions::WHAT_VALUE).offering(choices).or_skip()
    }

    pub fn warn_of_unit(&self, column: &Column, unit: Unit, journal: &mut Journal) {
        let assumed = unit.describe(column.measure());
        journal.ask(self.about_unit(column), faults::UNIT_ASSUMED, &[&column.heading.quoted(), &assumed]);
    }

    /// Says that `kept` is read where `other` might have been.
    pub fn prefer(&self, kept: &Column, other: &Column, journal: &mut Journal) {
        let Some(field) = kept.field() else { return };
        if other.is_explained || (other.is_mapped() && other.field() == Some(Field::OrderDate)) {
            if !kept.is_mapped() && !other.is_mapped() {
                let (passed_over, read) = (other.heading.quoted(), kept.heading.quoted());
                journal.warning(other.heading.place(), faults::COLUMN_PREFERRED, &[&passed_over, &read, &field]);
            }
            return;
        }
        if kept.is_mapped() {
            // An answer on one date settles which is read. A second column of figures may mean something else.
            if !other.holds_figures() || other.field() != kept.field() {
                return;
            }
        } else if kept.holds_figures() {
            journal.also_ask(self.about(kept, Some(field)).assuming(questions::AS_THEY_STAND));
        }
        let question = self.about(other, if kept.is_mapped() { None } else { Some(field) });
        journal.ask(question, faults::COLUMN_PREFERRED, &[&other.heading.quoted(), &kept.heading.quoted(), &field]);
    }

    /// Where a table lacks a column, any strange one may be it.
    pub fn ask_of_strange_columns(&self, lacking: Option<Field>, journal: &mut Journal) {
        for column in self.with_role(Role::Unknown).filter(|column| self.cells_of(column).next().is_some()) {
            if lacking.is_some() || !is_harmless(&column.heading.quoted()) {
                journal.also_ask(self.about(column, None));
            }
        }
    }

    /// The words of a strange column may tell which rows count.
    pub(super) fn ask_of_labels(&self, column: &Column<'a>, journal: &mut Journal) {
        let adds_rows = self.fields.contains(&Field::Quantity) || self.fields.contains(&Field::QuantityPer);
        for label in labels_of(self.cells_of(column)).into_iter().filter(|_| adds_rows) {
            let is_of_needs = self.fields.contains(&Field::PastDue);
            let question = if is_of_needs { about_label(column.heading, label) } else { self.about_rows(label, true) };
            journal.also_ask(question.assuming(questions::AS_THEY_STAND));
        }
    }

    /// Asks about the labels in which two rows of one thing differ.
    pub fn ask_of_difference(&self, [one, other]: [&'a Row; 2], journal: &mut Journal) {
        let differs =
            |column: &&Column| self.grid.cell(one, column.index).value() != self.grid.cell(other, column.index).value();
        let labels =
            self.columns.iter().filter(|column| column.role == Role::Unknown || column.field() == Some(Field::Status));
        labels.filter(differs).for_each(|column| self.ask_of_labels(column, journal));
    }
}
