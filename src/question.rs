//! What the reader could not know, put to the planner as a choice.

use crate::problem::Place;
use crate::text::{Phrase, Say, Text};

/// One row of the questions file. It is about a tab, a heading on it, or a value under that.
#[derive(Clone, Debug)]
pub(crate) struct Question {
    /// As a Mapping row names them. Heading and value may be empty.
    pub tab: String,
    pub heading: String,
    pub value: String,
    pub asks: Text,
    pub place: Place,
    pub samples: String,
    pub assumed: Phrase,
    /// The drop-downs, likeliest first.
    pub meanings: Vec<Phrase>,
    pub units: Vec<Phrase>,
}

impl Question {
    /// Says how the workbook is read until there is an answer.
    pub fn assuming(self, assumed: impl Say) -> Question {
        Question { assumed: Phrase::of(&assumed), ..self }
    }

    pub fn is_same(&self, other: &Question) -> bool {
        (&self.tab, &self.heading, &self.value, self.asks) == (&other.tab, &other.heading, &other.value, other.asks)
    }
}

/// A tab of a file that its user types into, so that every cell can be written back.
#[derive(Clone, Debug, Default)]
pub(crate) struct KeptTab {
    pub name: String,
    /// The row of headings.
    pub headings: u32,
    /// Each with its row and column.
    pub cells: Vec<(u32, u16, Kept)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kept {
    Text(String),
    Number(f64),
}

impl Kept {
    pub fn shown(&self) -> String {
        match self {
            Kept::Text(text) => text.clone(),
            Kept::Number(number) => number.to_string(),
        }
    }
}
