//! What can be said of a field.

use super::topic::Topic;
use crate::text::Text;

const MOST_HINTS: usize = 6;
const MOST_GUESSES: usize = 5;

/// What a field measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Words,
    Weight,
    Length,
    Money,
    MoneyPerWeight,
    /// For a sheet, or by weight.
    Price,
    Count,
    /// In pieces, or by weight.
    Amount,
    Months,
    Days,
    Hours,
    Minutes,
    Rate,
}

/// The range of a field's values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Accepts {
    Words,
    Number,
    Whole,
    /// Whole, and perhaps below zero.
    Balance,
    /// Above zero.
    Size,
    /// A monthly charge.
    Rate,
    /// From zero, and under one.
    Share,
    /// In percent, and perhaps below zero.
    Change,
    Choice(&'static [Text]),
    /// The name of a row of Limits.
    Limit,
}

/// The template has its settings and columns in this order, and marks all but the first group as optional.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Group {
    Basic,
    Orders,
    Patterns,
    Limits,
    Buying,
    Months,
    /// Only the template for coils has these.
    Coils,
}

/// A heading means the field if it has a word of each group, and otherwise only words of `others`.
///
/// Lists of words are parted by `|`, and a star stands for any ending.
#[derive(Clone, Copy)]
pub(crate) struct Guess {
    pub groups: &'static [&'static str],
    pub others: &'static str,
}

#[derive(Clone, Copy)]
pub(crate) struct Declaration {
    pub name: Text,
    pub measure: Measure,
    pub accepts: Accepts,
    /// Parted by `|`.
    pub synonyms: &'static str,
    pub is_withdrawable: bool,

    pub is_rare: bool,
    pub is_confirmed: bool,
    pub adds_up: bool,
    /// For a plain figure, what an empty cell means.
    pub by_default: Option<f64>,
    pub group: Group,
    pub counted_in: &'static str,
    pub(super) read_on: &'static [Topic],
    pub(super) hints: [Option<(Topic, Text)>; MOST_HINTS],
    pub(super) guesses: [Option<Guess>; MOST_GUESSES],
}

pub(super) const fn field(english: &'static str, russian: &'static str, measure: Measure) -> Declaration {
    Declaration {
        name: Text::new(english, russian),
        measure,
        accepts: Accepts::Words,
        synonyms: "",
        is_withdrawable: false,

        is_rare: false,
        is_confirmed: false,
        adds_up: false,
        by_default: None,
        group: Group::Basic,
        counted_in: "",
        read_on: &[],
        hints: [None; MOST_HINTS],
        guesses: [None; MOST_GUESSES],
    }
}

impl Declaration {
    pub(super) const fn accepts(self, accepts: Accepts) -> Self {
        Declaration { accepts, ..self }
    }

    /// It is read on this table, and the template has it there with this hint.
    pub(super) const fn shown_on(self, topic: Topic, english: &'static str, russian: &'static str) -> Self {
        Declaration { hints: pushed(self.hints, (topic, Text::new(english, russian))), ..self }
    }

    /// It is read on these tables too, though the template leaves it out.
    pub(super) const fn read_on(self, read_on: &'static [Topic]) -> Self {
        Declaration { read_on, ..self }
    }

    pub(super) const fn synonyms(self, synonyms: &'static str) -> Self {
        Declaration { synonyms, ..self }
    }

    pub(super) const fn guess(self, groups: &'static [&'static str], others: &'static str) -> Self {
        Declaration { guesses: pushed(self.guesses, Guess { groups, others }), ..self }
    }

    /// An earlier release passed such a column over, so a mistake in it must not get a workbook refused.
    pub(super) const fn withdrawable(self) -> Self {
        Declaration { is_withdrawable: true, ..self }
    }

    /// Few workbooks have it, so a strange heading is unlikely to be a misspelling of it.
    pub(super) const fn rare(self) -> Self {
        Declaration { is_rare: true, ..self }
    }

    /// It changes quantities, so a guess at its heading is put to the planner.
    pub(super) const fn confirmed(self) -> Self {
        Declaration { is_confirmed: true, ..self }
    }

    /// It may stand in several columns, which are added or taken off.
    pub(super) const fn adds_up(self) -> Self {
        Declaration { adds_up: true, ..self }
    }

    /// An optional figure of a part or a material that needs no code of its own: it is read, checked and echoed
    /// by this declaration. A setting of the same name stands for an empty cell.
    pub(super) const fn plain(self, by_default: f64) -> Self {
        Declaration { by_default: Some(by_default), is_withdrawable: true, is_confirmed: true, ..self }
    }

    pub(super) const fn in_group(self, group: Group) -> Self {
        Declaration { group, ..self }
    }

    /// Words that may follow its figures, and only say what is counted.
    pub(super) const fn counted_in(self, counted_in: &'static str) -> Self {
        Declaration { counted_in, ..self }
    }
}

const fn pushed<T: Copy, const MOST: usize>(mut list: [Option<T>; MOST], item: T) -> [Option<T>; MOST] {
    let mut at = 0;
    while list[at].is_some() {
        at += 1;
    }
    list[at] = Some(item);
    list
}
