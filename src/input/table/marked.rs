//! Rows that are struck through, hidden, remarked on or skipped by the Mapping tab.

use super::{Role, Table};
use crate::fields::{Field, Measure, Topic};
use crate::input::grid::{CellRef, Row};
use crate::input::rules::Meaning;
use crate::input::value::shortened;
use crate::input::words::statuses::{Status, casts_doubt, says_only_done};
use crate::input::words::units;
use crate::journal::Guess;
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{faults, questions, reading};

impl<'a> Table<'a> {
    /// Whether a row is to be read. Says so where it is not, or where there is cause for doubt.
    pub fn keeps(&self, row: &'a Row, topic: Topic, journal: &mut Journal) -> bool {
        let place = || self.key(row).place();
        if self.has_rule(row, Meaning::Skip) {
            journal.pass_over(place(), reading::ROWS_SKIPPED);
            return false;
        }
        let is_settled = self.has_rule(row, Meaning::Read);
        if self.is_struck(row) {
            if topic.lists_orders() || journal.allows(Guess::StruckRows(topic)) {
                journal.pass_over(place(), reading::ROWS_STRUCK);
                journal.warning(place(), faults::ROW_STRUCK, &[]);
                return false;
            }
            journal.warning(place(), faults::STRUCK_BUT_NEEDED, &[]);
        }
        if !is_settled && topic.is_stock() && self.is_blocked(row, journal) {
            return false;
        }
        if !is_settled && !self.heeds_status(row, topic, journal) {
            return false;
        }
        if self.key(row).is_row_hidden() {
            journal.warning(place(), faults::ROW_HIDDEN, &[]);
        }
        if !is_settled {
            self.warn_of_remarks(row, journal);
        }
        true
    }

    fn has_rule(&self, row: &'a Row, meaning: Meaning) -> bool {
        let says_so = |cell: CellRef| {
            let column = &self.columns[self.position(cell.column)?];
            let rule = self.grid.rule_for_value(column.heading, cell.value()?)?;
            (rule.meaning == meaning && (rule.unit.is_none() || column.field() != Some(Field::Unit))).then_some(())
        };
        !self.grid.rules.is_empty() && self.grid.cells_of(row).any(|cell| says_so(cell).is_some())
    }

    fn is_struck(&self, row: &'a Row) -> bool {
        let inside = || self.grid.cells_of(row).filter(|cell| self.position(cell.column).is_some());
        // In a row of months, struck figures are single needs.
        let is_matrix = self.with_role(Role::Matrix).next().is_some();
        let key = self.key(row);
        key.is_struck() || (!is_matrix && key.is_empty() && inside().all(|cell| cell.is_struck()))
    }

    /// What the row's status says, with the cell that says it.
    pub fn status(&self, row: &'a Row) -> Option<(Status, CellRef<'a>)> {
        let read = |field, of: fn(&str) -> Status| {
            let cell = self.cell(row, field).filter(|cell| cell.value().is_some_and(super::filled))?;
            Some((of(&cell.quoted()), cell))
        };
        let flag = read(Field::Cancelled, Status::of_flag).filter(|(status, _)| *status != Status::Open);
        flag.or_else(|| read(Field::Status, Status::of))
    }

    /// Only an order is left out for its status. Other rows may be referred to.
    fn heeds_status(&self, row: &'a Row, topic: Topic, journal: &mut Journal) -> bool {
        let Some((status @ (Status::Closed | Status::Unclear), cell)) = self.status(row) else { return true };
        let is_doubtful = self.with_role(Role::Matrix).next().is_some() && says_only_done(&cell.quoted());
        let is_left_out = status == Status::Closed && topic.lists_orders() && !is_doubtful;
        if is_left_out {
            journal.pass_over(cell.place(), reading::ROWS_CLOSED);
        }
        let fault = if is_left_out { faults::STATUS_LEFT_OUT } else { faults::STATUS_READ };
        journal.ask(self.about_rows(cell, !is_left_out), fault, &[&cell.quoted()]);
        !is_left_out
    }

    fn warn_of_remarks(&self, row: &'a Row, journal: &mut Journal) {
        for cell in self.grid.cells_of(row) {
            let Some(column) = self.position(cell.column).map(|at| &self.columns[at]) else { continue };
            let is_answered = cell.value().and_then(|value| self.grid.rule_for_value(column.heading, value)).is_some();
            let is_remark = !is_answered && (column.role == Role::Unknown || column.field() == Some(Field::Note));
            if is_remark && cell.text().is_some_and(casts_doubt) {
                journal.ask(self.about_rows(cell, true), faults::STATUS_READ, &[&cell.quoted()]);
            }
            let is_multiple = |text: &str| {
                units::read(text, Measure::Count).is_some_and(|unit| unit.scale != 1.0)
                    || units::multiple_in(text).is_some()
            };
            if is_remark && self.fields.contains(&Field::Quantity) && cell.text().is_some_and(is_multiple) {
                let question =
                    Question::of_value(column.heading, cell, questions::WHAT_UNIT).in_units_of(Measure::Amount);
                journal.ask(question, faults::UNIT_IN_REMARK, &[&cell.quoted()]);
            }
            if let Some(comment) = cell.comment().filter(|comment| casts_doubt(comment)) {
                let comment = shortened(comment.trim(), 80);
                journal.warning(cell.place(), faults::COMMENT_IGNORED, &[&comment]);
            }
        }
    }
}
