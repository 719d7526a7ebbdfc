//! The dates in a list of orders.

use crate::fields::Field;
use crate::input::grid::{CellRef, Row};
use crate::input::rules;
use crate::input::rules::TabOption;
use crate::input::table::{Column, Table};
use crate::input::tabs::calendar::{self, Mention};
use crate::input::value::Value;
use crate::input::words::months::{self, Month};
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{faults, questions};
use std::collections::HashSet;

pub(super) struct Dates<'t, 'a> {
    table: &'t Table<'a>,
    field: Field,
    counts_weeks: bool,
    year_in_title: Option<usize>,
}

impl<'t, 'a> Dates<'t, 'a> {
    pub fn of(table: &'t Table<'a>, column: &Column) -> Self {
        let field = column.field().unwrap_or(Field::Month);
        let is_high_week = |value: &Value| months::year_and_week(value).is_some() && Month::parse(value).is_none();
        let says_weeks = || {
            let has_high_weeks =
                table.cells_of(column).filter(|cell| cell.value().is_some_and(is_high_week)).count() > 1;
            has_high_weeks || table.remarks().iter().any(|(text, _)| months::counts_weeks(text))
        };
        let counts_weeks = field == Field::Week
            || table.grid.period_option().map_or_else(says_weeks, |option| option == TabOption::Weeks);
        Dates { table, field, counts_weeks, year_in_title: calendar::year_in_title(table) }
    }

    /// The cell of the row's last month: its own, or that of a quarter.
    pub fn until(&self, row: &'a Row) -> Option<CellRef<'a>> {
        let quarter = self.table.cell(row, self.field).filter(|cell| cell.value().and_then(months::quarter).is_some());
        self.table.cell(row, Field::Until).filter(|_| self.field == Field::From).or(quarter)
    }

    /// With `is_start`, the cell must be filled, and a quarter means its first month.
    pub fn mention(
        &self,
        row: &'a Row,
        cell: CellRef<'a>,
        is_start: bool,
        journal: &mut Journal,
    ) -> Option<Mention<'a>> {
        let value = if is_start { cell.required(self.field, journal) } else { cell.valid_value(journal) }?;
        let Some(mut month) = calendar::parse(value, self.counts_weeks || cell.label().is_some_and(months::says_week))
        else {
            let question = Question::of_value(self.table.heading_over(cell), cell, questions::WHAT_VALUE)
                .offering(rules::periods())
                .or_skip();
            journal.insist(question, faults::NOT_A_MONTH, &[&cell.quoted()]);
            return None;
        };
        if !is_start && months::quarter(value).is_some() {
            month = month.later(2);
        }
        let own_year = self.table.cell(row, Field::Year).and_then(|cell| months::year(cell.value()?));
        let year = own_year.or(self.year_in_title.filter(|_| month.is_week()));
        Some(Mention { cell, month: year.map_or(month, |year| month.in_year(year)) })
    }
}

/// Excel turns 05/01 into the wrong date and leaves 13/01 as text, where it expects the month first.
pub(super) fn warn_of_half_read_dates(table: &Table, column: &Column, journal: &mut Journal) {
    let day = |cell: CellRef| if let Some(Value::Date(date)) = cell.value() { Some(date.day) } else { None };
    let days: HashSet<_> = table.cells_of(column).filter_map(day).collect();
    let has_late_day = |text: &str| {
        let numbers: Vec<u32> = text.split(['/', '.', '-']).map_while(|number| number.parse().ok()).collect();
        numbers.len() == 3 && (13..=31).contains(&numbers[0].max(numbers[1]))
    };
    let typed = table.cells_of(column).find(|cell| cell.text().is_some_and(has_late_day));
    if let Some(cell) = typed.filter(|_| days.len() > 1 && days.iter().all(|&day| day <= 12)) {
        journal.warning(cell.place(), faults::DATES_HALF_READ, &[]);
    }
}
