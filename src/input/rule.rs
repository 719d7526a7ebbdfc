//! One row of the Mapping tab.

use super::words::{folded, vocabulary};
use crate::fields::{Field, Topic};
use crate::problem::Place;
use std::cell::Cell;

/// One row of the Mapping tab.
#[derive(Debug)]
pub(super) struct Rule {
    pub place: Place,
    /// Both in the form of [`key`]. With neither, the rule is for the whole tab.
    pub heading: Option<String>,
    pub value: Option<String>,
    pub meaning: Meaning,
    pub unit: Option<String>,
    pub is_used: Cell<bool>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Meaning {
    Skip,
    /// As it stands, with no warning.
    Read,
    Table(Topic),
    /// The name of a column or a setting. Which field that is depends on the table.
    Field(String),
}

/// Case, spacing and punctuation do not matter, unless there is nothing else.
pub(super) fn key(text: &str) -> String {
    Some(folded(text)).filter(|key| !key.is_empty()).unwrap_or_else(|| text.to_owned())
}

impl Rule {
    pub fn topic(&self) -> Option<Topic> {
        if let Meaning::Table(topic) = self.meaning { Some(topic) } else { None }
    }

    pub fn field(&self, fields: &[Field]) -> Option<Field> {
        let Meaning::Field(name) = &self.meaning else { return None };
        vocabulary::recognise(name, fields).map(|heading| heading.field)
    }

    pub fn mark_used(&self) {
        self.is_used.set(true);
    }
}
