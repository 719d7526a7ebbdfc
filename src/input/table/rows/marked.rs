//! Which records count: not those that are struck through, cancelled, blocked or skipped by an answer.

use super::Rows;
use crate::fields::{Field, Measure, Topic};
use crate::input::grid::{CellRef, Row};
use crate::input::rules::Meaning;
use crate::input::table::{Column, Role, filled};
use crate::input::value::shortened;
use crate::input::words::statuses::{self, Status};
use crate::input::words::units;
use crate::journal::{Guess, Journal};
use crate::question::Question;
use crate::text::{faults, questions, reading};

impl<'a> Rows<'_, 'a> {
    pub fn keeps(&self, row: &'a Row, topic: Topic, journal: &mut Journal) -> bool {
        let key = self.table.key(row);
        if self.has_answer(row, Meaning::Skip) {
            journal.pass_over(key.place(), reading::ROWS_SKIPPED);
            return false;
        }
        if self.is_unreadable(row, journal) {
            journal.pass_over(key.place(), reading::ROWS_UNREADABLE);
            return false;
        }
        if self.is_struck(row) {
            // Nothing refers to an order, but other tables may refer to a part or a material.
            if topic.lists_orders() || journal.allows(Guess::StruckRows(topic)) {
                journal.pass_over(key.place(), reading::ROWS_STRUCK);
                journal.warning(key.place(), faults::ROW_STRUCK, &[]);
                return false;
            }
            journal.warning(key.place(), faults::STRUCK_BUT_NEEDED, &[]);
        }
        let is_said_to_count = self.has_answer(row, Meaning::Read);
        if !is_said_to_count && (self.is_blocked(row, journal) || self.is_closed(row, journal)) {
            return false;
        }
        if key.is_row_hidden() {
            journal.warning(key.place(), faults::ROW_HIDDEN, &[]);
        }
        if !is_said_to_count {
            self.warn_of_remarks(row, journal);
        }
        true
    }

    /// Whether an answer on one of the row's values has this meaning.
    fn has_answer(&self, row: &'a Row, meaning: Meaning) -> bool {
        let grid = self.table.grid;
        if grid.rules.iter().all(|rule| rule.value.is_none()) {
            return false;
        }
        self.table.columns.iter().any(|column| {
            let rule = row.cell(column.index).and_then(|cell| grid.rule_for_value(column.heading, &cell.value));
            // An answer that gives a unit its size says nothing of the row.
            rule.is_some_and(|rule| {
                rule.meaning == meaning && (rule.unit.is_none() || column.field() != Some(Field::Unit))
            })
        })
    }

    /// An order or a lot means nothing without one of its cells. A part or a limit only lacks that one figure.
    fn is_unreadable(&self, row: &'a Row, journal: &Journal) -> bool {
        let table = self.table;
        if journal.unreadable_on(&table.grid.name).is_none() {
            return false;
        }
        let mut cells = table.columns.iter().map(|column| (column, table.grid.cell(row, column.index)));
        match table.topic {
            Topic::Parts | Topic::Materials | Topic::Patterns | Topic::Cuts => false,
            _ => cells.any(|(column, cell)| column.role != Role::Matrix && cell.is_unreadable(journal)),
        }
    }

    fn is_struck(&self, row: &'a Row) -> bool {
        let table = self.table;
        let key = table.key(row);
        if key.has_value() {
            return key.is_struck();
        }
        // In a row of months, struck figures are single needs.
        let mut inside = table.grid.cells_of(row).filter(|cell| table.position(cell.column).is_some());
        table.is_list() && inside.all(|cell| cell.is_struck())
    }

    /// Whether it is stock that is blocked, rejected or in quarantine.
    fn is_blocked(&self, row: &'a Row, journal: &mut Journal) -> bool {
        let table = self.table;
        if !table.topic.is_stock() {
            return false;
        }
        let labels =
            table.columns.iter().filter(|column| column.role == Role::Unknown || column.field() == Some(Field::Status));
        let mut cells = labels.map(|column| table.grid.cell(row, column.index));
        let Some(blocked) = cells.find(|cell| cell.text().is_some_and(statuses::is_blocked)) else { return false };
        journal.leave_out(blocked.place(), reading::ROWS_BLOCKED);
        true
    }

    pub fn status(&self, row: &'a Row) -> Option<(Status, CellRef<'a>)> {
        let cell_of = |field| self.table.cell(row, field).filter(|cell| cell.value().is_some_and(filled));
        if let Some(flag) = cell_of(Field::Cancelled) {
            let status = Status::of_flag(&flag.quoted());
            if status != Status::Open {
                return Some((status, flag));
            }
        }
        cell_of(Field::Status).map(|cell| (Status::of(&cell.quoted()), cell))
    }

    /// Only an order is left out for its status. Other rows may be referred to.
    fn is_closed(&self, row: &'a Row, journal: &mut Journal) -> bool {
        let table = self.table;
        let Some((status @ (Status::Closed | Status::Unclear), cell)) = self.status(row) else { return false };
        let is_doubtful = !table.is_list() && statuses::says_only_done(&cell.quoted());
        if status == Status::Closed && table.topic.lists_orders() && !is_doubtful {
            journal.pass_over(cell.place(), reading::ROWS_CLOSED);
            journal.warning(cell.place(), faults::STATUS_LEFT_OUT, &[&cell.quoted()]);
            return true;
        }
        journal.ask(table.about_rows(cell, true), faults::STATUS_READ, &[&cell.quoted()]);
        false
    }

    fn warn_of_remarks(&self, row: &'a Row, journal: &mut Journal) {
        for cell in self.table.grid.cells_of(row) {
            let Some(column) = self.table.column_at(cell.column) else { continue };
            if column.role == Role::Unknown || column.field() == Some(Field::Note) {
                self.ask_of_remark(cell, column, journal);
            }
            if let Some(comment) = cell.comment()
                && statuses::casts_doubt(comment)
            {
                journal.doubt(cell.place(), faults::COMMENT_IGNORED, &[&shortened(comment.trim(), 80)]);
            }
        }
    }

    /// A remark may call its row cancelled, or say that its figures are thousands.
    fn ask_of_remark(&self, cell: CellRef<'a>, column: &Column, journal: &mut Journal) {
        let table = self.table;
        let Some(text) = cell.text() else { return };
        if cell.value().is_some_and(|value| table.grid.rule_for_value(column.heading, value).is_some()) {
            return;
        }
        if statuses::casts_doubt(text) {
            journal.ask(table.about_rows(cell, true), faults::STATUS_READ, &[&cell.quoted()]);
        }
        if table.fields.contains(&Field::Quantity) && names_multiple(text) {
            let question = Question::of_value(column.heading, cell, questions::WHAT_UNIT).in_units_of(Measure::Amount);
            journal.ask(question, faults::UNIT_IN_REMARK, &[&cell.quoted()]);
        }
    }
}

fn names_multiple(text: &str) -> bool {
    units::read(text, Measure::Count).is_some_and(|unit| unit.scale != 1.0) || units::multiple_in(text).is_some()
}
