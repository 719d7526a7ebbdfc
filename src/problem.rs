//! What is wrong with a workbook, where, and what to do about it.

use crate::text::{Arguments, Fault, Language, Phrase, Say, Text, status};
use std::panic::{AssertUnwindSafe, catch_unwind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Level {
    Error,
    Warning,
}

impl Level {
    pub fn word(self) -> Text {
        if self == Level::Error { status::ERROR } else { status::WARNING }
    }
}

/// A spot in the input, as its user sees it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub tab: Option<String>,
    pub cell: Option<String>,
    /// What the cell holds.
    pub value: Option<String>,
}

impl Place {
    pub fn tab(name: &str) -> Self {
        Place { tab: Some(name.to_owned()), ..Place::default() }
    }

    /// Whether it lies in the column or the row of `heading`, or on its tab where that is no cell.
    pub fn is_in_line_with(&self, heading: &Place) -> bool {
        let column = |place: &Place| place.cell.as_ref().map(|cell| cell.replace(char::is_numeric, ""));
        let row = |place: &Place| place.cell.as_ref().map(|cell| cell.replace(char::is_alphabetic, ""));
        self.tab == heading.tab
            && (heading.cell.is_none() || column(self) == column(heading) || row(self) == row(heading))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Problem {
    pub level: Level,
    pub place: Place,
    pub cause: Phrase,
    pub mend: Phrase,
}

impl Problem {
    pub fn new(level: Level, place: Place, fault: Fault, arguments: Arguments) -> Self {
        Problem { level, place, cause: fault.cause.with(arguments), mend: fault.mend.with(arguments) }
    }

    /// An error of the whole file.
    pub fn general(fault: Fault, arguments: Arguments) -> Box<Self> {
        Box::new(Problem::new(Level::Error, Place::default(), fault, arguments))
    }

    /// Among the problems of a plan: whether it says by how much a limit is exceeded, and not only that one is.
    pub fn is_overrun(&self) -> bool {
        self.level == Level::Error && self.place.tab.is_some()
    }

    pub fn message(&self, language: Language) -> String {
        format!("{} {}", self.cause.say(language), self.mend.say(language)).trim_end().to_owned()
    }

    /// The message after its place.
    pub fn located(&self, language: Language) -> String {
        self.after_place(self.message(language), language)
    }

    /// For where there is no room for the mend.
    pub fn place_and_cause(&self, language: Language) -> String {
        self.after_place(self.cause.say(language), language)
    }

    fn after_place(&self, message: String, language: Language) -> String {
        match (&self.place.tab, &self.place.cell) {
            (Some(tab), Some(cell)) => status::AT_CELL.fill(language, &[tab, cell, &message]),
            (Some(tab), None) => status::AT_TAB.fill(language, &[tab, &message]),
            _ => message,
        }
    }
}

impl Say for Problem {
    fn say(&self, language: Language) -> String {
        self.located(language)
    }
}

/// Turns a panic, in a library or in cutplan, into a problem of this one workbook.
pub(crate) fn catching<T>(fault: Fault, work: impl FnOnce() -> Result<T, Box<Problem>>) -> Result<T, Box<Problem>> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(Problem::general(fault, &[&cause.unwrap_or("?")]))
    })
}
