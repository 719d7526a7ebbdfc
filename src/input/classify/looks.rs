//! A tab that is not understood, by its looks alone: enough to ask about it and all its columns at once.

use crate::fields::{Field, Measure, Topic};
use crate::input::ask::{MOST_FIELDS_OFFERED, ranked};
use crate::input::contents::{Content, ROWS_SEEN, content_of, labels_of};
use crate::input::grid::{CellRef, Grid, Row};
use crate::input::layout::headings;
use crate::input::rules::{self, TabOption};
use crate::input::table::{heading_of, is_figure};
use crate::input::value::Value;
use crate::input::words::guesses::is_harmless;
use crate::input::words::months::Month;
use crate::input::words::{erp, units};
use crate::journal::Journal;
use crate::question::Question;
use crate::text::questions;

const MOST_SETTINGS: usize = 40;
const MOST_COLUMNS: usize = 60;
/// A name, a value, a unit and a note.
const MOST_COLUMNS_OF_SETTINGS: usize = 4;
/// A column with more different words is no choice, such as yes or no.
const MOST_CHOICES: usize = 3;
/// Of each table but the likeliest, a drop-down has so many fields.
const FIELDS_OF_OTHER_TABLES: usize = 3;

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
        let grid = self.grid;
        let column = heading.column;
        self.rows.iter().take(ROWS_SEEN).map(move |row| grid.cell(row, column)).filter(|cell| cell.has_value())
    }

    /// The share of a column's cells that pass `test`.
    pub fn share(&self, heading: CellRef, test: &dyn Fn(&Value) -> bool) -> f64 {
        let passing = self.under(heading).filter(|cell| cell.value().is_some_and(test)).count();
        passing as f64 / self.under(heading).count().max(1) as f64
    }

    fn content(&self, heading: CellRef) -> Content {
        content_of(self.under(heading))
    }

    fn count(&self, content: Content) -> usize {
        self.headings().filter(|&heading| self.content(heading) == content).count()
    }

    fn is_first(&self, heading: CellRef) -> bool {
        self.headings().next().is_some_and(|first| first.column == heading.column)
    }

    fn has_months(&self) -> bool {
        self.headings().filter(|heading| heading.value().and_then(Month::parse).is_some()).count() > 1
    }

    fn has_lengths(&self) -> bool {
        let mut units = self.headings().filter_map(|heading| units::within(heading.text()?));
        units.any(|unit| units::read(unit, Measure::Length).is_some_and(units::Unit::is_stated))
    }

    /// Names in words, each with one value.
    fn lists_settings(&self) -> bool {
        let is_name = |value: &Value| {
            let Some(text) = value.as_text() else { return false };
            let is_code = text.contains(char::is_numeric) && text.split(' ').count() <= 2;
            !is_code && Month::parse(value).is_none()
        };
        self.headings().count() <= MOST_COLUMNS_OF_SETTINGS
            && self.rows.len() <= MOST_SETTINGS
            && self.count(Content::Numbers) <= 1
            && self.headings().next().is_some_and(|first| self.share(first, &is_name) > 0.7)
    }

    /// The tables that it may be, likeliest first. `names` is the field of the codes that it is known to hold.
    pub fn likely_topics(&self, names: Option<Field>) -> Vec<Topic> {
        use Topic::*;
        let has_dates = self.count(Content::Dates) > 0;
        let starts_with_dates = self.headings().next().is_some_and(|first| self.content(first) == Content::Dates);
        let figures = self.count(Content::Numbers);
        if self.has_months() {
            vec![Needs, Limits]
        } else if names.is_none() && self.lists_settings() {
            vec![Settings]
        } else if self.has_lengths() {
            // A plant has many parts and few materials.
            if self.rows.len() > figures { vec![Parts, Materials] } else { vec![Materials, Parts] }
        } else if names == Some(Field::Material) {
            if has_dates { vec![Purchases, Lots, Materials, Coils] } else { vec![Lots, Materials, Coils] }
        } else if starts_with_dates && self.count(Content::Words) == 0 {
            vec![Calendar, Needs]
        } else if has_dates || figures > 2 {
            vec![Needs, Parts, Purchases, Stock]
        } else if self.count(Content::Words) > 1 {
            vec![Products, Stock, Parts, Patterns, Needs]
        } else {
            vec![Stock, Parts, Patterns, Needs]
        }
    }

    /// Asks what is left to know once the tab is said to be one of `topics`, of which there is at least one.
    pub fn ask_of_contents(&self, topics: &[Topic], journal: &mut Journal) {
        let likeliest = topics[0];
        if likeliest == Topic::Settings {
            return self.ask_of_settings(journal);
        }
        // The likeliest field of each column so far.
        let mut taken = Vec::new();
        for heading in self.headings() {
            taken.extend(heading_of(heading, likeliest.fields()).map(|known| known.field));
            if self.is_worth_asking(heading, topics) {
                journal.also_ask(self.about_column(heading, topics, &mut taken));
                self.ask_of_labels(heading, likeliest, journal);
                self.ask_of_foreign_months(heading, journal);
            }
        }
        if likeliest == Topic::Needs {
            let titles = || self.grid.cells().take_while(|cell| cell.row < self.headings.index);
            let about_tab =
                |asks| Question::of_tab(self.grid, asks).assuming(questions::AS_THEY_STAND).showing(titles());
            journal.also_ask(about_tab(questions::WHAT_PERIOD).offering_periods(TabOption::OwnMonth));
            journal.also_ask(about_tab(questions::WHAT_UNIT).in_units_of(Measure::Amount));
        }
    }

    fn ask_of_settings(&self, journal: &mut Journal) {
        let has_headings = !self.headings.cells.iter().skip(1).any(|cell| is_figure(&cell.value));
        let first_row = if has_headings { None } else { Some(self.headings) };
        for row in first_row.into_iter().chain(self.rows) {
            let [name, value, ..] = &row.cells[..] else { continue };
            let (name, value) = (self.grid.cell(row, name.column), self.grid.cell(row, value.column));
            if heading_of(name, Topic::Settings.fields()).is_some() {
                continue;
            }
            journal.also_ask(Question::of_setting(name, value));
            let is_one_word = value.text().is_some_and(|text| text.chars().skip(1).all(char::is_lowercase));
            if is_one_word {
                let question = Question { value: value.quoted(), ..Question::of_tab(self.grid, questions::WHAT_VALUE) };
                journal.also_ask(question.at(value.place()).offering(rules::CHOICES));
            }
        }
    }

    fn is_worth_asking(&self, heading: CellRef<'a>, topics: &[Topic]) -> bool {
        let text = heading.quoted();
        let is_month = heading.value().and_then(Month::parse).is_some();
        if is_month || self.grid.rule_for(&text).is_some() || self.under(heading).next().is_none() {
            return false;
        }
        // Without months, the tab may as well be the second likeliest table.
        let deciding = if self.has_months() { 1 } else { 2 };
        if topics.iter().take(deciding).all(|topic| heading_of(heading, topic.fields()).is_some()) {
            return false;
        }
        let has_key = topics[0].key().is_some_and(|key| self.headings().any(|any| heading_of(any, &[key]).is_some()));
        let may_be_key =
            !has_key && labels_of(self.under(heading)).is_empty() && self.content(heading) != Content::Dates;
        may_be_key
            || !(is_harmless(&text) || topics.iter().take(deciding).all(|&topic| erp::is_of_no_account(&text, topic)))
    }

    fn about_column(&self, heading: CellRef<'a>, topics: &[Topic], taken: &mut Vec<Field>) -> Question {
        let content = self.content(heading);
        let mut fields = Vec::new();
        for (index, topic) in topics.iter().enumerate() {
            let most = if index == 0 { MOST_FIELDS_OFFERED } else { FIELDS_OF_OTHER_TABLES };
            let own = ranked(topic.fields(), &heading.quoted(), content, &|field| index == 0 && taken.contains(&field));
            fields.extend(own.into_iter().take(most));
        }
        taken.extend(fields.first());

        let question = Question::of_heading(heading, questions::WHAT_COLUMN).showing(self.under(heading));
        // Figures under a word may be a month's needs, in a language that cutplan does not know.
        let may_be_month = content == Content::Numbers
            && topics.contains(&Topic::Needs)
            && !self.has_months()
            && self.count(Content::Dates) == 0;
        if !may_be_month {
            question.offering_fields(fields).or_skip()
        } else if self.count(Content::Numbers) > 2 && topics[0] == Topic::Needs {
            question.offering(rules::periods()).offering_fields(fields).or_skip()
        } else {
            question.offering_fields(fields).offering(rules::periods()).or_skip()
        }
    }

    /// A column's few words may tell which rows count, or be choices or months in another language.
    fn ask_of_labels(&self, heading: CellRef<'a>, topic: Topic, journal: &mut Journal) {
        if self.is_first(heading) || self.content(heading) != Content::Words {
            return;
        }
        let labels = labels_of(self.under(heading));
        let are_choices =
            labels.len() <= MOST_CHOICES && labels.iter().all(|label| !label.quoted().contains(char::is_numeric));
        for label in labels {
            let question = Question::of_label(heading, label).assuming(questions::AS_THEY_STAND);
            if topic == Topic::Needs && self.count(Content::Dates) == 0 {
                journal.also_ask(question.offering(rules::periods()));
            } else if topic == Topic::Needs {
                journal.also_ask(question);
            } else if are_choices {
                journal.also_ask(question.offering(rules::CHOICES));
            }
        }
    }

    /// Months in another language may run down the side, with the parts across the top.
    fn ask_of_foreign_months(&self, heading: CellRef<'a>, journal: &mut Journal) {
        let may_be_month = |text: &str| {
            let has_year = text.starts_with(char::is_alphabetic) && text.contains(" 20");
            has_year || !text.contains(char::is_numeric)
        };
        if self.is_first(heading)
            && self.grid.names == Some(Field::Part)
            && self.rows.len() <= MOST_SETTINGS
            && self.count(Content::Words) == 1
            && self.under(heading).all(|cell| cell.text().is_some_and(may_be_month))
        {
            for cell in self.under(heading) {
                let question = Question::of_value(heading, cell, questions::WHAT_VALUE);
                journal.also_ask(question.offering(rules::periods()).or_skip());
            }
        }
    }
}
