//! What is wrong with a workbook, where, and what to do about it.

use crate::text::{Arguments, Fault, Language, Phrase, Say, Text, faults, status};
use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// More problems than anyone mends in one sitting are only counted.
const MOST_LISTED: usize = 1000;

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

    pub fn message(&self, language: Language) -> String {
        format!("{} {}", self.cause.say(language), self.mend.say(language))
    }

    /// The message after its place.
    pub fn located(&self, language: Language) -> String {
        let message = self.message(language);
        match (&self.place.tab, &self.place.cell) {
            (Some(tab), Some(cell)) => status::AT_CELL.fill(language, &[tab, cell, &message]),
            (Some(tab), None) => status::AT_TAB.fill(language, &[tab, &message]),
            _ => message,
        }
    }
}

/// Turns a panic, in a library or in cutplan, into a problem of this one workbook.
pub(crate) fn catching<T>(fault: Fault, work: impl FnOnce() -> Result<T, Box<Problem>>) -> Result<T, Box<Problem>> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(Problem::general(fault, &[&cause.unwrap_or("?")]))
    })
}

/// Collects every problem of one pass.
#[derive(Debug, Default)]
pub(crate) struct Problems {
    listed: Vec<Problem>,
    seen: HashSet<Problem>,
    errors: usize,
    warnings: usize,
}

impl Problems {
    pub fn error(&mut self, place: Place, fault: Fault, arguments: Arguments) {
        self.add(Problem::new(Level::Error, place, fault, arguments));
    }

    pub fn warning(&mut self, place: Place, fault: Fault, arguments: Arguments) {
        self.add(Problem::new(Level::Warning, place, fault, arguments));
    }

    pub fn add(&mut self, problem: Problem) {
        if self.seen.contains(&problem) {
            return;
        }
        let count = if problem.level == Level::Error { &mut self.errors } else { &mut self.warnings };
        *count += 1;
        if *count <= MOST_LISTED {
            self.seen.insert(problem.clone());
            self.listed.push(problem);
        }
    }

    pub fn error_count(&self) -> usize {
        self.errors
    }

    /// Errors first, each kind in the order found.
    pub fn into_list(mut self) -> Vec<Problem> {
        self.listed.sort_by_key(|problem| problem.level);
        let unlisted = self.errors + self.warnings - self.listed.len();
        if unlisted > 0 {
            self.listed.push(Problem::new(Level::Warning, Place::default(), faults::MORE_PROBLEMS, &[&unlisted]));
        }
        self.listed
    }
}
