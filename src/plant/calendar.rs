//! The planning period and the names of its months.

use crate::text::{Language, Say, names};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Calendar {
    pub start: Start,
    pub months: usize,
}

/// The first month, known as exactly as the input gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Start {
    /// Months since January of the year 0.
    Dated(usize),
    /// Months since January.
    Named(usize),
    Numbered(usize),
}

impl Calendar {
    /// Without its first months.
    pub fn skipping(self, months: usize) -> Calendar {
        let start = match self.start {
            Start::Dated(first) => Start::Dated(first + months),
            Start::Named(first) => Start::Named(first + months),
            Start::Numbered(first) => Start::Numbered(first + months),
        };
        Calendar { start, months: self.months - months }
    }

    /// For scripts: the same in every language, and different for every month.
    pub fn label(&self, month: usize) -> String {
        match self.start {
            Start::Dated(first) => format!("{}-{:02}", (first + month) / 12, (first + month) % 12 + 1),
            Start::Named(_) => self.name(month, Language::English),
            Start::Numbered(first) => (first + month).to_string(),
        }
    }

    /// For a message, whose language is not known yet.
    pub fn said(self, month: usize) -> impl Say {
        MonthName(self, month)
    }

    /// For people.
    pub fn name(&self, month: usize, language: Language) -> String {
        let name = |count: usize| names::MONTH_NAMES.get(language).split(' ').nth(count % 12).unwrap_or_default();
        match self.start {
            Start::Dated(first) => format!("{} {}", name(first + month), (first + month) / 12),
            Start::Named(first) if month < 12 => name(first + month).to_owned(),
            Start::Named(first) => format!("{} ({})", name(first + month), month / 12 + 1),
            Start::Numbered(first) => names::MONTH_NUMBERED.fill(language, &[&(first + month)]),
        }
    }

    /// A month's number on the scale of the start, which stays the same as the period moves on.
    pub fn count(&self, month: usize) -> usize {
        let (Start::Dated(first) | Start::Named(first) | Start::Numbered(first)) = self.start;
        first + month
    }

    /// Of the one month with that number.
    pub fn of_count(&self, count: usize) -> Calendar {
        let start = match self.start {
            Start::Dated(_) => Start::Dated(count),
            Start::Named(_) => Start::Named(count),
            Start::Numbered(_) => Start::Numbered(count),
        };
        Calendar { start, months: 1 }
    }

    pub fn dated(count: usize) -> Calendar {
        Calendar { start: Start::Dated(count), months: 1 }
    }

    pub fn is_dated(&self) -> bool {
        matches!(self.start, Start::Dated(_))
    }
}

struct MonthName(Calendar, usize);

impl Say for MonthName {
    fn say(&self, language: Language) -> String {
        self.0.name(self.1, language)
    }
}
