//! The dates in a list of orders.

use crate::fields::Field;
use crate::input::contents::{Content, content_of};
use crate::input::grid::{CellRef, Row};
use crate::input::rules::{self, TabOption};
use crate::input::table::{Column, Table};
use crate::input::tabs::calendar::{self, Mention};
use crate::input::value::Value;
use crate::input::words::days::Day;
use crate::input::words::months::{self, Month};
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{answers, faults, questions};
use std::collections::HashSet;

pub(super) struct Dates<'t, 'a> {
    table: &'t Table<'a>,
    column: &'t Column<'a>,
    field: Field,
    counts_weeks: bool,
    year_in_title: Option<usize>,
}

impl<'t, 'a> Dates<'t, 'a> {
    pub fn of(table: &'t Table<'a>, column: &'t Column<'a>) -> Self {
        let field = column.field().unwrap_or(Field::Month);
        let counts_weeks = match table.grid.period_option() {
            _ if field == Field::Week => true,
            Some(option) => option == TabOption::Weeks,
            None => looks_like_weeks(table, column),
        };
        Dates { table, column, field, counts_weeks, year_in_title: calendar::year_in_title(table) }
    }

    /// The cell of the row's last month: its own, or that of a quarter.
    pub fn until(&self, row: &'a Row) -> Option<CellRef<'a>> {
        if self.field == Field::From && self.table.has(Field::Until) {
            return self.table.cell(row, Field::Until);
        }
        self.table.cell(row, self.field).filter(|cell| cell.value().and_then(months::quarter).is_some())
    }

    /// With `is_start`, the cell must be filled, and a quarter means its first month.
    pub fn mention(
        &self,
        row: &'a Row,
        cell: CellRef<'a>,
        is_start: bool,
        journal: &mut Journal,
    ) -> Option<Mention<'a>> {
        if is_start && cell.is_empty() {
            let question = Question::of_tab(self.table.grid, questions::WHICH_UNDATED).at(cell.place());
            journal.also_ask(question.offering([TabOption::OnlyDated.name(), TabOption::UndatedFirst.name()]));
        }
        let value = if is_start { cell.required(self.field, journal)? } else { cell.valid_value(journal)? };
        let is_week = self.counts_weeks || cell.label().is_some_and(months::says_week);
        let Some(mut month) = calendar::parse(value, is_week) else {
            let question = Question::of_value(self.table.heading_over(cell), cell, questions::WHAT_VALUE);
            journal.insist(question.offering(rules::periods()).or_skip(), faults::NOT_A_MONTH, &[&cell.quoted()]);
            return None;
        };
        if !is_start && months::quarter(value).is_some() {
            month = month.later(2);
        }
        let own_year = self.table.cell(row, Field::Year).and_then(|cell| months::year(cell.value()?));
        let year_of_week = if month.is_week() { self.year_in_title } else { None };
        if let Some(year) = own_year.or(year_of_week) {
            month = month.in_year(year);
        }
        Some(Mention { cell, month })
    }

    /// An answer that puts all orders into one month, where another column spreads them over several, may be a slip.
    pub fn doubt_answer(&self, journal: &mut Journal) {
        let table = self.table;
        let is_answered = |column: &Column| table.grid.rule_for(&column.heading.quoted()).is_some();
        if !table.grid.rules.iter().any(|rule| !rule.is_inferred)
            || table.grid.has_option(TabOption::AnswersHold)
            || self.months_under(self.column) != 1
        {
            return;
        }
        let mut rivals = table.columns.iter().filter(|other| is_answered(self.column) || is_answered(other));
        if let Some(rival) = rivals.find(|other| self.months_under(other) > 1) {
            let question = Question::of_tab(table.grid, questions::ARE_ANSWERS_RIGHT).at(self.column.heading.place());
            let (read, other) = (self.column.heading.quoted(), rival.heading.quoted());
            journal.ask(question.offering([answers::ANSWERS_HOLD]), faults::MONTHS_COLLAPSED, &[&read, &other]);
        }
    }

    /// How many different months a column's dates fall in.
    fn months_under(&self, column: &Column) -> usize {
        if content_of(self.table.cells_of(column)) != Content::Dates {
            return 0;
        }
        let days = self.table.cells_of(column).filter_map(|cell| Day::parse(cell.value()?, true));
        days.map(|day| day.month).collect::<HashSet<_>>().len()
    }
}

/// 202714 can only be a week.
fn looks_like_weeks(table: &Table, column: &Column) -> bool {
    let is_high_week = |value: &Value| months::year_and_week(value).is_some() && Month::parse(value).is_none();
    let high_weeks = table.cells_of(column).filter(|cell| cell.value().is_some_and(is_high_week));
    high_weeks.count() > 1 || table.remarks().iter().any(|(text, _)| months::counts_weeks(text))
}

/// Excel turns 05/01 into the wrong date and leaves 13/01 as text, where it expects the month first.
pub(super) fn warn_of_half_read_dates(table: &Table, column: &Column, journal: &mut Journal) {
    let mut days = HashSet::new();
    for cell in table.cells_of(column) {
        if let Some(Value::Date(date)) = cell.value() {
            days.insert(date.day);
        }
    }
    if days.len() > 1
        && days.iter().all(|&day| day <= 12)
        && let Some(typed) = table.cells_of(column).find(|cell| cell.text().is_some_and(has_late_day))
    {
        journal.doubt(typed.place(), faults::DATES_HALF_READ, &[]);
    }
}

fn has_late_day(text: &str) -> bool {
    let numbers: Vec<u32> = text.split(['/', '.', '-']).map_while(|number| number.parse().ok()).collect();
    numbers.len() == 3 && (13..=31).contains(&numbers[0].max(numbers[1]))
}
