//! What a figure covers: its month, a week of it, several months, or all the months so far.

use super::figures::{Figure, Figures};
use crate::fields::Field;
use crate::input::rules::TabOption;
use crate::input::table::Table;
use crate::input::words::months::{self, Month};
use crate::input::words::vocabulary::{is_other_period, is_running_total, says_per_day};
use crate::journal::Journal;
use crate::plant::{Calendar, Start};
use crate::problem::Place;
use crate::question::Question;
use crate::text::{faults, questions};
use jiff::civil::Weekday;
use std::collections::HashMap;
use std::ops::Range;

/// So many rows that only ever grow, over so many months, look like running totals.
const FEWEST_GROWING: (usize, usize) = (3, 4);

/// One figure's share of one month.
pub(super) struct Share<'a> {
    pub figure: Figure<'a>,
    pub month: usize,
}

/// One table's figures, and where each mention lies in the calendar.
pub(super) struct Periods<'t, 'a> {
    pub table: &'t Table<'a>,
    pub figures: &'t Figures<'a>,
    pub own: Range<usize>,
    pub calendar: Calendar,
    pub months: &'t [usize],
}

impl<'a> Periods<'_, 'a> {
    pub fn shares(&self, journal: &mut Journal) -> Vec<Share<'a>> {
        let option = self.table.grid.period_option().unwrap_or_else(|| self.assumed(journal));
        let mut list = self.figures.list[self.own.clone()].to_vec();
        if option == TabOption::RunningTotals {
            for (at, step) in self.steps() {
                list[at].quantity = step.max(0.0);
                if step < -1e-9 {
                    journal.error(list[at].cell.place(), faults::TOTAL_FALLS, &[]);
                }
            }
        }
        let mut shares = Vec::new();
        for figure in list {
            let (first, last) = figure.months.map_or((0, 0), |(first, last)| (self.months[first], self.months[last]));
            if last < first {
                journal.error(figure.cell.place(), faults::ENDS_BEFORE_START, &[]);
            }
            for month in first..=last {
                let Some(factor) = self.factor(option, month, last + 1 - first) else {
                    journal.error(figure.cell.place(), faults::RATE_WITHOUT_YEAR, &[]);
                    return Vec::new();
                };
                let factor = if figure.months.is_some() { factor } else { 1.0 };
                let figure =
                    Figure { quantity: figure.quantity * factor, is_typed: figure.is_typed && factor == 1.0, ..figure };
                shares.push(Share { figure, month });
            }
        }
        shares
    }

    /// None where it takes the month's days, and the year is not known.
    fn factor(&self, option: TabOption, month: usize, length: usize) -> Option<f64> {
        let days = |test| {
            if let Start::Dated(first) = self.calendar.start {
                Some(months::days_in(first + month, test) as f64)
            } else {
                None
            }
        };
        match option {
            TabOption::PerWeek => days(|day| day == Weekday::Monday),
            TabOption::PerWeekday => days(|day| !matches!(day, Weekday::Saturday | Weekday::Sunday)),
            TabOption::PerEvenWeek => Some(52.0 / 12.0),
            TabOption::OwnMonth if self.table.has(Field::Until) => Some(1.0),
            _ => Some(1.0 / length as f64),
        }
    }

    /// Each figure's place, and what it adds to the one before it in its row of running totals.
    fn steps(&self) -> Vec<(usize, f64)> {
        let list = &self.figures.list[self.own.clone()];
        let mut order: Vec<(usize, usize)> =
            list.iter().enumerate().filter_map(|(at, figure)| Some((self.months[figure.months?.0], at))).collect();
        order.sort_unstable();
        let mut so_far = HashMap::new();
        let step = |(_, at): (usize, usize)| {
            let Figure { item, source, quantity, cell, .. } = list[at];
            let row = (!self.table.is_list()).then_some(cell.row);
            (at, quantity - so_far.insert((item, source, row), quantity).unwrap_or(0.0))
        };
        order.into_iter().map(step).collect()
    }

    /// Goes by the tab's titles, and asks wherever they or the figures raise a doubt.
    fn assumed(&self, journal: &mut Journal) -> TabOption {
        let (table, remarks) = (self.table, self.table.remarks());
        let question = |likely, place: &Place| {
            Question::of_tab(table.grid, questions::WHAT_PERIOD).offering_periods(likely).at(place.clone())
        };
        let list = &self.figures.list[self.own.clone()];
        let Some(first) = list.iter().find_map(|figure| Some(self.figures.mentions[figure.months?.0])) else {
            return TabOption::Spread;
        };
        let is_sound = !journal.has_errors();
        let never_falls = || self.steps().iter().all(|(_, step)| *step > -1e-9);
        let is_finer = first.month.is_week() || self.has_several_in_a_month();
        let other_period = |(text, _): &&(&str, Place)| is_other_period(text) && !is_finer && !self.spans_months();
        if let Some((text, place)) = remarks.iter().find(|(text, _)| is_running_total(text)) {
            let fault = if never_falls() { faults::TOTALS_UNDONE } else { faults::RUNNING_TOTALS };
            journal.ask(question(TabOption::RunningTotals, place), fault, &[text]);
            return if never_falls() { TabOption::RunningTotals } else { TabOption::Spread };
        } else if let Month::Numbered(_) = first.month {
            let hint =
                remarks.iter().map(|(text, _)| *text).chain(first.cell.label()).find(|text| is_other_period(text));
            hint.iter().filter(|_| is_sound).for_each(|hint| {
                journal.ask(question(TabOption::Weeks, &first.cell.place()), faults::PERIODS_AS_MONTHS, &[hint])
            });
        } else if let Some((text, place)) = remarks.iter().find(other_period) {
            let likely = if says_per_day(text) { TabOption::PerWeekday } else { TabOption::PerWeek };
            journal.ask(question(likely, place), faults::PERIOD_IN_TITLE, &[text]);
        } else if table.is_list() && self.spans_months() {
            journal.ask(question(TabOption::Spread, &first.cell.place()), faults::SPREAD_EVENLY, &[]);
        } else if self.only_grows() && never_falls() {
            journal.ask(question(TabOption::RunningTotals, &first.cell.place()), faults::ONLY_GROWS, &[]);
        }
        TabOption::Spread
    }

    fn spans_months(&self) -> bool {
        self.figures.list[self.own.clone()]
            .iter()
            .any(|figure| figure.months.is_some_and(|(first, last)| first != last))
    }

    /// As with a column or a row for each week or day.
    fn has_several_in_a_month(&self) -> bool {
        let mut firsts = HashMap::new();
        let mut mentions = self.figures.list[self.own.clone()].iter().filter_map(|figure| Some(figure.months?.0));
        mentions.any(|at| {
            let value = self.figures.mentions[at].cell.value();
            *firsts.entry(self.months[at]).or_insert(value) != value
        })
    }

    /// Whether the last month is as large as running totals would make it.
    fn only_grows(&self) -> bool {
        let list = &self.figures.list[self.own.clone()];
        let of_month = |month| {
            list.iter().filter(move |figure| figure.months.is_some_and(|(first, _)| self.months[first] == month))
        };
        let [first, last] =
            [0, self.calendar.months - 1].map(|month| of_month(month).map(|figure| figure.quantity).sum::<f64>());
        let is_large = of_month(0).count() >= FEWEST_GROWING.0 && self.calendar.months >= FEWEST_GROWING.1;
        !self.table.is_list() && is_large && first > 0.0 && last >= first * self.calendar.months as f64 * 0.6
    }
}
