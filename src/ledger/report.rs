//! One month's report, as it was read.

use crate::account::FileRead;
use crate::fields::Field;
use crate::files;
use crate::journal::Journal;
use crate::plant::Calendar;
use crate::plant::books::{BlankLine, Books, Index, Patterns, SteelLine};
use crate::problem::Place;
use crate::question::KeptTab;
use crate::text::{Language, Text, books, days, faults};
use std::collections::HashMap;

#[derive(Debug)]
pub(crate) struct Report {
    pub file: FileRead,
    pub books: Books,
    pub language: Language,
    pub planners_own: PlannersOwn,
    /// It is open, but a later report was opened from it when it was closed. So it is not renewed.
    pub is_reopened: bool,
    pub places: Places,
}

/// What the planner has put into a report, outside the cells that are meant for it.
#[derive(Debug, Default)]
pub(crate) struct PlannersOwn {
    /// Those of the planner's own tabs that can be written back just as they are.
    pub tabs: Vec<KeptTab>,
    /// Rows for parts and materials that the report has no line for. They are no part of its books.
    pub blanks: Vec<BlankLine>,
    pub steel: Vec<SteelLine>,
    /// The file holds something that a renewed report would not have exactly, such as a comment or a formula.
    pub has_more: bool,
}

/// The cells of the lines that are in sight, by tab, line and column.
#[derive(Debug, Default)]
pub(crate) struct Places(HashMap<(Text, usize, Text), Place>);

impl Places {
    pub fn enter(&mut self, tab: Text, line: usize, column: Text, place: Place) {
        self.0.insert((tab, line, column), place);
    }
}

impl Report {
    pub fn name(&self) -> String {
        files::name_of(&self.file.path)
    }

    /// The cell of a line under a column, or else the file.
    pub(super) fn place(&self, tab: Text, line: usize, column: Text) -> Place {
        self.places.0.get(&(tab, line, column)).cloned().unwrap_or_else(|| Place::tab(&self.name()))
    }

    /// Reports what keeps the books from being closed.
    pub fn check(&self, journal: &mut Journal) {
        let own = &self.books;
        let patterns = Patterns::of(own);
        for (at, run) in own.runs.iter().enumerate() {
            if own.is_closed && run.cut() > 0.0 && patterns.lines(&run.pattern).is_empty() {
                journal.error(self.place(books::RUNS, at, Field::Pattern.name()), faults::RUN_UNKNOWN, &[&run.pattern]);
            }
        }
        let parts = Index::of(&own.blanks, |line| &line.part);
        for (at, line) in own.blanks.iter().enumerate() {
            if !line.part.is_empty() && parts.find(&line.part) != Some(at) {
                journal.error(self.place(books::BLANKS, at, Field::Part.name()), faults::LINE_TWICE, &[&line.part]);
            }
        }
        let materials = Index::of(&own.steel, |line| &line.material);
        for (at, order) in own.orders.iter().enumerate() {
            if own.is_closed && order.ordered.is_some() && materials.find(&order.material).is_none() {
                let place = self.place(books::ORDERS_AHEAD, at, Field::Material.name());
                journal.error(place, faults::ORDERED_UNKNOWN, &[&order.material]);
            }
        }
        self.check_dates(journal);
        if own.rate < 0.0 {
            journal.error(self.place(books::MONTH_TAB, 0, Field::MonthlyCharge.name()), faults::REPORT_CHANGED, &[]);
        }
    }

    /// A month's runs may be cut a little before it begins or after it ends, but a date further off is a slip.
    fn check_dates(&self, journal: &mut Journal) {
        let own = &self.books;
        let mut dates = vec![(own.as_of, self.place(books::MONTH_TAB, 0, days::AS_OF))];
        for (at, run) in own.runs.iter().enumerate().filter(|(_, run)| run.cut_on.is_some()) {
            dates.push((run.cut_on, self.place(books::RUNS, at, days::CUT_ON)));
            if run.planned.is_none() && run.sheets.is_none() {
                let sheets = Field::Sheets.name();
                journal.error(self.place(books::RUNS, at, sheets), faults::VALUE_MISSING, &[&sheets]);
            }
        }
        for (date, place) in dates {
            let Some(date) = date else { continue };
            let month = 12 * date.year() as usize + date.month() as usize - 1;
            if month.abs_diff(own.month) > 1 {
                let own_month = Calendar::dated(own.month).said(0);
                journal.error(place, faults::DATE_FAR_FROM_MONTH, &[&date.to_string(), &own_month]);
            }
        }
    }
}
