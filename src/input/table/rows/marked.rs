//! Which records count: not those that are struck through, cancelled, blocked or skipped by an answer.

use super::Rows;
use crate::fields::{Field, Measure, Topic};
use crate::input::grid::{CellRef, Row};
use crate::input::rules::Meaning;
use crate::input::table::{Column, Role, filled};
use crate::input::value::shortened;
use crate::input::words::statuses::{self, Status};
use crate::input::words::{has_word, units};
use crate::journal::{Guess, Journal};
use crate::question::Question;
use crate::text::{faults, questions, reading};
use std::cmp::Reverse;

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
        let labels = table.columns.iter().filter(|column| {
            // Scrapping is a movement like any other, and lowers the stock.
            let names_movement = || has_word(&column.heading.quoted(), "movement*|entry|voucher|движени*|операци*");
            (column.role == Role::Unknown && !names_movement())
                || matches!(column.field(), Some(Field::Status | Field::Group))
        });
        let mut cells = labels.map(|column| table.grid.cell(row, column.index));
        let Some(blocked) = cells.find(|cell| cell.text().is_some_and(statuses::is_blocked)) else { return false };
        journal.leave_out(blocked.place(), reading::ROWS_BLOCKED);
        true
    }

    /// Of a row with several statuses and flags, the one that weighs most.
    pub fn status(&self, row: &'a Row) -> Option<(Status, CellRef<'a>)> {
        let statuses = self.table.columns.iter().filter_map(|column| {
            let cell = self.table.grid.cell(row, column.index);
            Some((self.status_in(cell, column)?, cell))
        });
        statuses.min_by_key(|&(status, _)| Reverse(status))
    }

    fn status_in(&self, cell: CellRef, column: &Column) -> Option<Status> {
        let field = column.field()?;
        if !matches!(field, Field::Status | Field::Cancelled | Field::Active | Field::Rejection) {
            return None;
        }
        if !cell.value().is_some_and(filled) {
            // Among ticks, an empty cell says no. Among yes and no, it says nothing.
            let is_unticked = field == Field::Active
                && self.table.cells_of(column).next().is_some_and(|first| first.text() == Some("X"));
            return is_unticked.then_some(Status::Closed);
        }
        let text = cell.quoted();
        Some(match field {
            // ERPNext numbers its documents' states.
            Field::Status if column.heading.text().is_some_and(|heading| heading.eq_ignore_ascii_case("docstatus")) => {
                Status::of_docstatus(&text)
            }
            Field::Cancelled => Status::of_flag(&text),
            Field::Active => Status::of_active(&text),
            Field::Rejection if statuses::flag(&text) == Some(false) || text == "00" => Status::Open,
            Field::Rejection => Status::Closed,
            // A purchase that is only planned has not been placed.
            _ if self.table.topic == Topic::Purchases && text.eq_ignore_ascii_case("planned") => Status::Tentative,
            _ => Status::of(&text),
        })
    }

    /// Only an order or a line of a bill is left out for its status. Other rows may be referred to.
    fn is_closed(&self, row: &'a Row, journal: &mut Journal) -> bool {
        let table = self.table;
        let Some((status, cell)) = self.status(row) else { return false };
        let may_be_left_out = table.topic.lists_orders() || table.topic == Topic::Products;
        let says_only_done = !table.is_list() && statuses::says_only_done(&cell.quoted());
        match status {
            Status::Open | Status::PastDue => false,
            Status::Closed if may_be_left_out && !says_only_done => {
                journal.pass_over(cell.place(), reading::ROWS_CLOSED);
                journal.warning(cell.place(), faults::STATUS_LEFT_OUT, &[&self.described(cell)]);
                true
            }
            // Where all rows are drafts, they are what is to be planned.
            Status::Tentative if may_be_left_out && self.has_open_rows() => {
                journal.pass_over(cell.place(), reading::ROWS_CLOSED);
                journal.ask(table.about_rows(cell, false), faults::STATUS_LEFT_OUT, &[&cell.quoted()]);
                true
            }
            _ => {
                journal.ask(table.about_rows(cell, true), faults::STATUS_READ, &[&cell.quoted()]);
                false
            }
        }
    }

    /// "No" alone would tell the planner nothing, where it stands under "Active".
    fn described(&self, cell: CellRef<'a>) -> String {
        match self.table.column_at(cell.column) {
            Some(column) if column.field() == Some(Field::Active) => {
                format!("{}: {}", column.heading.quoted(), cell.quoted())
            }
            _ => cell.quoted(),
        }
    }

    fn has_open_rows(&self) -> bool {
        let table = self.table;
        *table.has_open_rows.get_or_init(|| {
            let rows = table.below.iter().filter(|row| table.key(row).has_value() && !self.is_labelled_total(row));
            rows.map(|row| self.status(row)).any(|status| status.is_none_or(|(status, _)| status <= Status::PastDue))
        })
    }

    fn warn_of_remarks(&self, row: &'a Row, journal: &mut Journal) {
        for cell in self.table.grid.cells_of(row) {
            let Some(column) = self.table.column_at(cell.column) else { continue };
            if column.role == Role::Unknown || matches!(column.field(), Some(Field::Note | Field::Group)) {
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
