//! The questions about a table's columns and rows.

use super::{Column, Role, Table};
use crate::fields::{Field, Group, Topic};
use crate::input::ask::{MOST_FIELDS_OFFERED, ranked};
use crate::input::contents::{Content, content_of, labels_of};
use crate::input::grid::{CellRef, Row};
use crate::input::rules::{self, Combine, Meaning, Rule, TabOption};
use crate::input::words::guesses::is_harmless;
use crate::input::words::units::Unit;
use crate::input::words::{statuses, words};
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{answers, faults, questions};

/// A table with more known fields than this has those that every such table has.
const FEWEST_BASIC_FIELDS: usize = 3;
/// Two columns that are alike may well be a width and a length.
const FEWEST_ALIKE: usize = 3;
const MOST_WORDS_IN_LABEL: usize = 3;

impl<'a> Table<'a> {
    /// What a column holds, with `likely` first.
    pub fn about(&self, column: &Column, likely: Option<Field>) -> Question {
        let heading = column.heading.quoted();
        let content = content_of(self.cells_of(column));
        // Beside a table that plans as it is, a strange column is one of the optional ones.
        let is_whole = self.understood().fields > FEWEST_BASIC_FIELDS;
        let is_taken = |field: Field| self.has(field) || (is_whole && field.declared().group == Group::Basic);
        let mut fields = ranked(self.fields, &heading, content, &is_taken);
        fields.truncate(MOST_FIELDS_OFFERED);

        let mut question = Question::of_heading(column.heading, questions::WHAT_COLUMN)
            .showing(self.cells_of(column))
            .offering_fields(likely);
        for field in fields {
            if field.declared().adds_up && self.has(field) && column.field() != Some(field) {
                question = question.offering([Combine::Add.of(&field), Combine::Subtract.of(&field)]);
            }
            question = question.offering_fields([field]);
        }
        if let Some(stock) = [Field::OpeningStock, Field::SheetsInStore].into_iter().find(|&field| self.has(field))
            && statuses::is_set_aside(&heading)
            && content == Content::Numbers
            && !heading.contains('%')
        {
            question = question.first_offering(Combine::Subtract.of(&stock));
        }
        if content == Content::Numbers && self.may_have_months() {
            question = question.offering(rules::periods());
        }
        if self.topic == Topic::Parts && column.role == Role::Unknown && content == Content::Words {
            question = question.offering([answers::ON_CARDS]);
        }
        question.or_skip()
    }

    /// What a strange column holds. Columns whose headings differ only in their numbers share one question.
    pub fn about_like(&self, column: &Column) -> Question {
        let question = self.about(column, None);
        let Some(family) = rules::family_of(&question.heading) else { return question };
        let like = self
            .with_role(Role::Unknown)
            .filter(|other| rules::family_of(&other.heading.quoted()).as_ref() == Some(&family));
        // Each of such columns may be another month.
        if like.count() < FEWEST_ALIKE || self.may_have_months() {
            question
        } else {
            Question { heading: family, ..question }
        }
    }

    fn may_have_months(&self) -> bool {
        let has_dates = self.fields.iter().any(|&field| field.is_date() && self.has(field));
        matches!(self.topic, Topic::Needs | Topic::Limits) && !has_dates
    }

    pub fn about_unit(&self, column: &Column) -> Question {
        let question = Question::of_heading(column.heading, questions::WHAT_UNIT);
        question.showing(self.cells_of(column)).in_units_of(column.measure())
    }

    /// Whether the rows with this value count. `is_read` is what was assumed.
    pub fn about_rows(&self, value: CellRef<'a>, is_read: bool) -> Question {
        let choices = if is_read { [answers::READ, answers::LEFT_OUT] } else { [answers::LEFT_OUT, answers::READ] };
        Question::of_value(self.heading_over(value), value, questions::WHAT_VALUE).offering(choices)
    }

    pub fn warn_of_unit(&self, column: &Column, unit: Unit, journal: &mut Journal) {
        let assumed = unit.describe(column.measure());
        journal.ask(self.about_unit(column), faults::UNIT_ASSUMED, &[&column.heading.quoted(), &assumed]);
    }

    /// Says that `kept` is read where `other` might have been.
    pub fn prefer(&self, kept: &Column, other: &Column, journal: &mut Journal) {
        let Some(field) = kept.field() else { return };
        let (read, passed_over) = (kept.heading.quoted(), other.heading.quoted());
        let is_settled = other.is_explained || (other.is_mapped() && other.field() == Some(Field::OrderDate));
        if is_settled {
            if !kept.is_mapped() && !other.is_mapped() {
                journal.warning(other.heading.place(), faults::COLUMN_PREFERRED, &[&passed_over, &read, &field]);
            }
            return;
        }
        if !kept.is_mapped() {
            if kept.holds_figures() {
                journal.also_ask(self.about(kept, Some(field)).assuming(questions::AS_THEY_STAND));
            }
            journal.ask(self.about(other, Some(field)), faults::COLUMN_PREFERRED, &[&passed_over, &read, &field]);
        } else if other.holds_figures() && other.field() == kept.field() && !other.is_mapped() {
            // An answer on one date settles which is read. A second column of figures may mean something else.
            journal.ask(self.about(other, None), faults::COLUMN_PREFERRED, &[&passed_over, &read, &field]);
        }
    }

    /// Where a table lacks a column, any strange one may be it.
    pub fn ask_of_strange_columns(&self, lacking: Option<Field>, journal: &mut Journal) {
        for column in self.with_role(Role::Unknown) {
            let may_matter = lacking.is_some() || !(column.is_explained || is_harmless(&column.heading.quoted()));
            if may_matter && self.cells_of(column).next().is_some() {
                let content = content_of(self.cells_of(column));
                journal.also_ask(self.about(column, lacking.filter(|&field| content.fits(field))));
            }
        }
    }

    /// The words of a strange column may tell which rows count.
    pub(super) fn ask_of_labels(&self, column: &Column<'a>, journal: &mut Journal) {
        if !self.fields.contains(&Field::Quantity) && !self.fields.contains(&Field::QuantityPer) {
            return;
        }
        let labels = labels_of(self.cells_of(column));
        // Names of customers or goods are longer than labels. A planner can still call the column a status.
        if labels.iter().any(|label| words(&label.quoted()).len() > MOST_WORDS_IN_LABEL) {
            return;
        }
        for label in labels {
            let question = if self.topic == Topic::Needs {
                Question::of_label(column.heading, label)
            } else {
                self.about_rows(label, true)
            };
            journal.also_ask(question.assuming(questions::AS_THEY_STAND));
        }
    }

    /// Asks about the labels in which two rows of one thing differ.
    pub fn ask_of_difference(&self, [one, other]: [&'a Row; 2], journal: &mut Journal) {
        for column in &self.columns {
            let may_be_label = column.role == Role::Unknown || column.field() == Some(Field::Status);
            if may_be_label && self.grid.cell(one, column.index).value() != self.grid.cell(other, column.index).value()
            {
                self.ask_of_labels(column, journal);
            }
        }
    }

    /// For a table of which no row is left. If answers have done that, they may be a slip.
    pub fn ask_of_answers(&self, journal: &mut Journal) {
        let leaves_rows_out = |rule: &&Rule| rule.meaning == Meaning::Skip && rule.value.is_some();
        let by_values = self.grid.rules.iter().map(AsRef::as_ref).find(leaves_rows_out);
        let by_codes = self.grid.tab_rules().find(|rule| rule.meaning == Meaning::TabOption(TabOption::OnlyParts));
        if let Some(answer) = by_values.or(by_codes)
            && !self.grid.has_option(TabOption::AnswersHold)
            && self.cells_of(self.column_of_codes()).next().is_some()
        {
            let question = Question::of_tab(self.grid, questions::ARE_ANSWERS_RIGHT).at(self.key_heading().place());
            journal.ask(
                question.offering([answers::ANSWERS_HOLD]),
                faults::NO_ROW_LEFT,
                &[&answer.place.cell.clone().unwrap_or_default()],
            );
        }
    }
}
