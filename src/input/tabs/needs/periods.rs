//! What a figure covers: its month, a week of it, several months, or all the months so far.

use super::figures::{Figure, Figures};
use crate::fields::Field;
use crate::input::rules::TabOption;
use crate::input::table::Table;
use crate::input::tabs::calendar::Mention;
use crate::input::words::months::{self, Month};
use crate::input::words::vocabulary::{is_other_period, is_running_total, says_per_day};
use crate::journal::Journal;
use crate::plant::{Calendar, Start};
use crate::problem::Place;
use crate::question::Question;
use crate::text::{faults, questions};
use jiff::civil::Weekday;
use std::collections::HashMap;

/// So many rows that only ever grow, over so many months, look like running totals.
const FEWEST_GROWING_ROWS: usize = 3;
const FEWEST_GROWING_MONTHS: usize = 4;
/// A running total ends at about the first month's figure times the months. So much of that raises the question.
const SHARE_OF_EVEN_GROWTH: f64 = 0.6;
const TOLERANCE: f64 = 1e-9;

/// One figure's share of one month.
pub(super) struct Share<'a> {
    pub figure: Figure<'a>,
    pub month: usize,
}

pub(super) struct Periods<'t, 'a> {
    pub table: &'t Table<'a>,
    /// The table's own figures.
    pub own: &'t [Figure<'a>],
    pub figures: &'t Figures<'a>,
    pub calendar: Calendar,
    /// By mention: its month in the calendar.
    pub months: &'t [usize],
}

impl<'a> Periods<'_, 'a> {
    pub fn shares(&self, journal: &mut Journal) -> Vec<Share<'a>> {
        let option = self.table.grid.period_option().unwrap_or_else(|| self.assumed(journal));
        let mut list = self.own.to_vec();
        if option == TabOption::RunningTotals {
            for (at, step) in self.steps() {
                list[at].quantity = step.max(0.0);
                if step < -TOLERANCE {
                    journal.error(list[at].cell.place(), faults::TOTAL_FALLS, &[]);
                }
            }
        }

        let mut shares = Vec::new();
        for figure in list {
            let Some(span) = figure.span else {
                shares.push(Share { figure, month: 0 });
                continue;
            };
            let (first, last) = (self.months[span.first], self.months[span.last]);
            if last < first {
                journal.error(figure.cell.place(), faults::ENDS_BEFORE_START, &[]);
            }
            for month in first..=last {
                let Some(factor) = self.factor(option, month, last + 1 - first) else {
                    journal.error(figure.cell.place(), faults::RATE_WITHOUT_YEAR, &[]);
                    return Vec::new();
                };
                let is_typed = figure.is_typed && factor == 1.0;
                shares.push(Share { figure: Figure { quantity: figure.quantity * factor, is_typed, ..figure }, month });
            }
        }
        shares
    }

    /// How many times a figure that spans `length` months counts in `month`. None where that takes an unknown year.
    fn factor(&self, option: TabOption, month: usize, length: usize) -> Option<f64> {
        match option {
            TabOption::PerWeek => self.days_in(month, |day| day == Weekday::Monday),
            TabOption::PerWeekday => self.days_in(month, |day| !matches!(day, Weekday::Saturday | Weekday::Sunday)),
            TabOption::PerEvenWeek => Some(52.0 / 12.0),
            TabOption::OwnMonth if self.table.has(Field::Until) => Some(1.0),
            _ => Some(1.0 / length as f64),
        }
    }

    fn days_in(&self, month: usize, counts: fn(Weekday) -> bool) -> Option<f64> {
        let Start::Dated(first) = self.calendar.start else { return None };
        Some(months::days_in(first + month, counts) as f64)
    }

    fn first_month(&self, figure: &Figure) -> Option<usize> {
        Some(self.months[figure.span?.first])
    }

    /// Each figure's place, and what it adds to the one before it in its row of running totals.
    fn steps(&self) -> Vec<(usize, f64)> {
        let mut in_order: Vec<usize> = (0..self.own.len()).filter(|&at| !self.own[at].is_past_due()).collect();
        in_order.sort_by_key(|&at| self.first_month(&self.own[at]));
        let mut totals = HashMap::new();
        let mut steps = Vec::new();
        for at in in_order {
            let figure = &self.own[at];
            let row = if self.table.is_list() { None } else { Some(figure.cell.row) };
            let before = totals.insert((figure.item, figure.source, row), figure.quantity).unwrap_or(0.0);
            steps.push((at, figure.quantity - before));
        }
        steps
    }

    fn never_falls(&self) -> bool {
        self.steps().iter().all(|&(_, step)| step > -TOLERANCE)
    }

    fn question(&self, likely: TabOption, place: Place) -> Question {
        Question::of_tab(self.table.grid, questions::WHAT_PERIOD).offering_periods(likely).at(place)
    }

    /// Goes by the tab's titles, and asks wherever they or the figures raise a doubt.
    fn assumed(&self, journal: &mut Journal) -> TabOption {
        let Some(span) = self.own.iter().find_map(|figure| figure.span) else { return TabOption::Spread };
        let remarks = self.table.remarks();
        let Some((text, place)) = remarks.iter().find(|(text, _)| is_running_total(text)) else {
            self.ask_of_doubts(self.figures.mentions[span.first], &remarks, journal);
            return TabOption::Spread;
        };
        let question = self.question(TabOption::RunningTotals, place.clone());
        if self.never_falls() {
            journal.ask(question, faults::TOTALS_UNDONE, &[text]);
            TabOption::RunningTotals
        } else {
            journal.ask(question, faults::RUNNING_TOTALS, &[text]);
            TabOption::Spread
        }
    }

    fn ask_of_doubts(&self, first: Mention, remarks: &[(&str, Place)], journal: &mut Journal) {
        let place = first.cell.place();
        if let Month::Numbered(_) = first.month {
            let mut texts = remarks.iter().map(|(text, _)| *text).chain(first.cell.label());
            if let Some(hint) = texts.find(|text| is_other_period(text))
                && !journal.has_errors()
            {
                journal.ask(self.question(TabOption::Weeks, place), faults::PERIODS_AS_MONTHS, &[&hint]);
            }
        } else if let Some((text, place)) = remarks.iter().find(|(text, _)| is_other_period(text))
            && !first.month.is_week()
            && !self.has_several_in_a_month()
            && !self.spans_months()
        {
            let likely = if says_per_day(text) { TabOption::PerWeekday } else { TabOption::PerWeek };
            journal.ask(self.question(likely, place.clone()), faults::PERIOD_IN_TITLE, &[text]);
        } else if self.table.is_list() && self.spans_months() {
            journal.ask(self.question(TabOption::Spread, place), faults::SPREAD_EVENLY, &[]);
        } else if self.grows_like_totals() && self.never_falls() {
            journal.ask(self.question(TabOption::RunningTotals, place), faults::ONLY_GROWS, &[]);
        }
    }

    fn spans_months(&self) -> bool {
        self.own.iter().filter_map(|figure| figure.span).any(|span| span.first != span.last)
    }

    /// As with a column or a row for each week or day.
    fn has_several_in_a_month(&self) -> bool {
        let mut firsts = HashMap::new();
        self.own.iter().filter_map(|figure| figure.span).any(|span| {
            let date = self.figures.mentions[span.first].cell.value();
            *firsts.entry(self.months[span.first]).or_insert(date) != date
        })
    }

    /// Whether the last month is as large as running totals would make it.
    fn grows_like_totals(&self) -> bool {
        let months = self.calendar.months;
        let of_month = |month| self.own.iter().filter(move |figure| self.first_month(figure) == Some(month));
        if self.table.is_list() || months < FEWEST_GROWING_MONTHS || of_month(0).count() < FEWEST_GROWING_ROWS {
            return false;
        }
        let first: f64 = of_month(0).map(|figure| figure.quantity).sum();
        let last: f64 = of_month(months - 1).map(|figure| figure.quantity).sum();
        first > 0.0 && last >= first * months as f64 * SHARE_OF_EVEN_GROWTH
    }
}
