//! A tab that is not understood, by its looks alone: enough to ask about it and all its columns at once.

use crate::fields::{Field, Measure, Topic};
use crate::input::ask::{Content, ROWS_SEEN, about_label, about_setting, content_of, labels_of, ranked};
use crate::input::grid::{CellRef, Grid, Row};
use crate::input::layout::headings;
use crate::input::rules::{self, TabOption};
use crate::input::table::{heading_of, is_figure};
use crate::input::value::Value;
use crate::input::words::guesses::is_harmless;
use crate::input::words::months::Month;
use crate::input::words::units;
use crate::journal::Journal;
use crate::question::Question;
use crate::text::questions;

const MOST_SETTINGS: usize = 40;
const MOST_COLUMNS: usize = 60;

pub(in crate::input) struct Sketch<'a> {
    grid: &'a Grid,
    headings: &'a Row,
    rows: &'a [Row],
}

impl<'a> Sketch<'a> {
    /// None for a tab with no figures.
    pub fn of(grid: &'a Grid) -> Option<Self> {
        let is_month = |value: &Value| Month::parse(value).is_some_and(|month| !month.is_number());
        let is_number = |value: &Value| matches!(value, Value::Number(_)) || (is_figure(value) && !is_month(value));
        let has_figures = |row: &Row| row.cells.len() > 1 && row.cells.iter().any(|cell| is_number(&cell.value));
        let at = headings::by_looks(grid, has_figures)?;
        Some(Sketch { grid, headings: &grid.rows[at], rows: &grid.rows[at + 1..] })
    }

    pub fn headings(&self) -> impl Iterator<Item = CellRef<'a>> + use<'a> {
        self.grid.cells_of(self.headings).filter(|cell| !cell.is_merged()).take(MOST_COLUMNS)
    }

    pub fn under(&self, heading: CellRef) -> impl Iterator<Item = CellRef<'a>> + use<'a> {
        let (grid, column) = (self.grid, heading.column);
        self.rows.iter().take(ROWS_SEEN).map(move |row| grid.cell(row, column)).filter(|cell| cell.has_value())
    }

    /// The share of a column's cells that pass `test`.
    pub fn share(&self, heading: CellRef, test: &dyn Fn(&Value) -> bool) -> f64 {
        let passing = self.under(heading).filter(|cell| cell.value().is_some_and(test)).count();
        passing as f64 / self.under(heading).count().max(1) as f64
    }

    fn count(&self, content: Content) -> usize {
        self.headings().filter(|heading| content_of(self.under(*heading)) == content).count()
    }

    fn has_months(&self) -> bool {
        self.headings().filter(|heading| heading.value().and_then(Month::parse).is_some()).count() > 1
    }

    /// Names in words, each with one value.
    fn lists_settings(&self) -> bool {
        let is_name = |value: &Value| {
            value.as_text().is_some_and(|text| !text.contains(char::is_numeric) || text.split(' ').count() > 2)
                && Month::parse(value).is_none()
        };
        let is_small = self.headings().count() <= 4 && self.rows.len() <= MOST_SETTINGS;
        let names = self.headings().next().filter(|first| self.share(*first, &is_name) > 0.7);
        is_small && self.count(Content::Numbers) <= 1 && names.is_some()
    }

    /// The tables that it may be, likeliest first. `names` is the field of the codes that it is known to hold.
    pub fn likely_topics(&self, names: Option<Field>) -> Vec<Topic> {
        let has_unit = |measure| {
            let is_in = |unit| units::read(unit, measure).is_some_and(units::Unit::is_stated);
            self.headings().any(|heading| heading.text().and_then(units::within).is_some_and(is_in))
        };
        let (has_dates, figures) = (self.count(Content::Dates) > 0, self.count(Content::Numbers));
        match names {
            _ if self.has_months() => vec![Topic::Needs, Topic::Limits],
            None if self.lists_settings() => vec![Topic::Settings],
            _ if has_unit(Measure::Length) && self.rows.len() > figures => vec![Topic::Parts, Topic::Materials],
            _ if has_unit(Measure::Length) => vec![Topic::Materials, Topic::Parts],
            Some(Field::Material) if has_dates => vec![Topic::Purchases, Topic::Lots, Topic::Materials],
            Some(Field::Material) => vec![Topic::Lots, Topic::Materials],
            _ if self.headings().next().is_some_and(|first| content_of(self.under(first)) == Content::Dates)
                && self.count(Content::Words) == 0 =>
            {
                vec![Topic::Calendar, Topic::Needs]
            }
            _ if has_dates || figures > 2 => vec![Topic::Needs, Topic::Parts, Topic::Purchases],
            _ if self.count(Content::Words) > 1 => {
                vec![Topic::Products, Topic::Stock, Topic::Parts, Topic::Patterns, Topic::Needs]
            }
            _ => vec![Topic::Stock, Topic::Parts, Topic::Patterns, Topic::Needs],
        }
    }

    /// Asks what is left to know once the tab is said to be one of `topics`.
    pub fn ask_of_contents(&self, topics: &[Topic], journal: &mut Journal) {
        if topics.first() == Some(&Topic::Settings) {
            return self.ask_of_settings(journal);
        }
        let may_be_needs = topics.first() == Some(&Topic::Needs);
        let mut taken = Vec::new();
        self.headings().for_each(|heading| self.ask_of_column(heading, topics, &mut taken, journal));
        if may_be_needs {
            let whole = |asks| Question::of_tab(self.grid, asks).assuming(questions::AS_THEY_STAND);
            let titles = || self.grid.cells().take_while(|cell| cell.row < self.headings.index);
            journal.also_ask(whole(questions::WHAT_PERIOD).offering_periods(TabOption::OwnMonth).showing(titles()));
            journal.also_ask(whole(questions::WHAT_UNIT).in_units_of(Measure::Amount).showing(titles()));
        }
    }

    fn ask_of_settings(&self, journal: &mut Journal) {
        let fields = Topic::Settings.fields();
        let is_setting = |row: &&Row| row.cells.len() > 1 && row.cells[1..].iter().any(|cell| is_figure(&cell.value));
        for row in [self.headings].into_iter().filter(is_setting).chain(self.rows).filter(|row| row.cells.len() > 1) {
            let name = self.grid.cell(row, row.cells[0].column);
            if heading_of(name, fields).is_none() {
                let value = self.grid.cell(row, row.cells[1].column);
                journal.also_ask(about_setting(name, value));
                if value.text().is_some_and(|text| text.chars().skip(1).all(char::is_lowercase)) {
                    let question =
                        Question { value: value.quoted(), ..Question::of_tab(self.grid, questions::WHAT_VALUE) };
                    journal.also_ask(question.at(value.place()).offering(rules::CHOICES));
                }
            }
        }
    }

    /// `taken` has the likeliest field of each column before it.
    fn ask_of_column(&self, heading: CellRef<'a>, topics: &[Topic], taken: &mut Vec<Field>, journal: &mut Journal) {
        let (text, content) = (heading.quoted(), content_of(self.under(heading)));
        let is_month = heading.value().and_then(Month::parse).is_some();
        let is_answered = self.grid.rule_for(&text).is_some();
        let known: Option<Vec<_>> = topics.iter().take(2).map(|topic| heading_of(heading, topic.fields())).collect();
        taken.extend(heading_of(heading, topics[0].fields()).map(|heading| heading.field));
        let has_key =
            self.headings().any(|other| topics[0].key().is_some_and(|key| heading_of(other, &[key]).is_some()));
        let may_be_key = !has_key && labels_of(self.under(heading)).is_empty() && content != Content::Dates;
        let is_known = known.is_some() || (self.has_months() && heading_of(heading, topics[0].fields()).is_some());
        if is_month
            || is_answered
            || is_known
            || (is_harmless(&text) && !may_be_key)
            || self.under(heading).next().is_none()
        {
            return;
        }
        let likeliest = ranked(topics[0].fields(), &text, content, &|field| taken.contains(&field));
        taken.push(likeliest[0]);
        let may_be_month = content == Content::Numbers && topics.contains(&Topic::Needs) && !self.has_months();
        let is_likely_month = may_be_month && self.count(Content::Numbers) > 2 && topics[0] == Topic::Needs;
        let others = topics[1..].iter().chain(&Topic::ALL).filter(|&&topic| topic != Topic::Settings);
        let others = others.flat_map(|topic| {
            topic.fields().iter().copied().filter(|&field| content.fits(field) || topic.key() == Some(field))
        });
        let question = Question::of_heading(heading, questions::WHAT_COLUMN).showing(self.under(heading));
        let question = question.offering(rules::periods().filter(|_| is_likely_month)).offering_fields(likeliest);
        journal.also_ask(
            question
                .offering_fields(others)
                .offering(rules::periods().filter(|_| content == Content::Numbers))
                .or_skip(),
        );
        let labels = if content == Content::Words { labels_of(self.under(heading)) } else { Vec::new() };
        let are_choices = labels.len() <= 3 && labels.iter().all(|label| !label.quoted().contains(char::is_numeric));
        let is_first = self.headings().next().is_some_and(|first| first.column == heading.column);
        for label in labels.into_iter().filter(|_| !is_first && (topics[0] == Topic::Needs || are_choices)) {
            let choices = rules::CHOICES.into_iter().filter(|_| topics[0] != Topic::Needs);
            let months = rules::periods().filter(|_| topics[0] == Topic::Needs);
            journal.also_ask(
                about_label(heading, label).offering(months).offering(choices).assuming(questions::AS_THEY_STAND),
            );
        }
        // Months in another language may run down the side.
        let is_foreign_month = |cell: &CellRef| {
            cell.text().is_some_and(|text| {
                text.starts_with(char::is_alphabetic) && text.contains(" 20") || !text.contains(char::is_numeric)
            })
        };
        let has_parts_across =
            self.grid.names == Some(Field::Part) && self.rows.len() <= MOST_SETTINGS && self.count(Content::Words) == 1;
        if is_first && has_parts_across && self.under(heading).all(|cell| is_foreign_month(&cell)) {
            for cell in self.under(heading) {
                journal.also_ask(
                    Question::of_value(heading, cell, questions::WHAT_VALUE).offering(rules::periods()).or_skip(),
                );
            }
        }
    }
}
