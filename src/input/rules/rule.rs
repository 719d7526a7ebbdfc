//! One row of the Mapping tab.

use crate::fields::{Field, Topic};
use crate::input::rules::{Combine, Meaning};
use crate::input::words::{folded, vocabulary};
use crate::problem::Place;
use crate::text::{Language, Say};
use std::cell::Cell;

/// One row of the Mapping tab.
#[derive(Debug)]
pub(in crate::input) struct Rule {
    pub place: Place,
    /// Both in the form of [`key`]. With neither, the rule is for the whole tab.
    pub heading: Option<String>,
    pub value: Option<String>,
    /// Its heading stands for all that differ from it only in their numbers.
    pub is_for_like_headings: bool,
    pub meaning: Meaning,
    pub combine: Option<Combine>,
    pub unit: Option<String>,
    /// The reader made it for itself, from what a column holds.
    pub is_inferred: bool,
    pub is_used: Cell<bool>,
}

/// Stands for any number in a heading, as in "Price …" for "Price 1", "Price 2" and so on.
pub(in crate::input) const LIKE_HEADINGS: char = '…';

/// A heading with [`LIKE_HEADINGS`] in the place of its numbers. None where it has no number, or nothing else.
pub(in crate::input) fn family_of(heading: &str) -> Option<String> {
    let mut family = String::new();
    for letter in heading.chars() {
        if !letter.is_ascii_digit() {
            family.push(letter);
        } else if !family.ends_with(LIKE_HEADINGS) {
            family.push(LIKE_HEADINGS);
        }
    }
    (family != heading && family.contains(char::is_alphabetic)).then_some(family)
}

/// Case, spacing and punctuation do not matter, unless there is nothing else.
pub(in crate::input) fn key(text: &str) -> String {
    Some(folded(text)).filter(|key| !key.is_empty()).unwrap_or_else(|| text.to_owned())
}

impl Rule {
    pub fn inferred(place: Place, heading: &str, field: Field) -> Rule {
        Rule::of_reader(place, Some(key(heading)), Meaning::Field(field.say(Language::English)))
    }

    pub fn inferred_table(place: Place, topic: Topic) -> Rule {
        Rule::of_reader(place, None, Meaning::Table(topic))
    }

    fn of_reader(place: Place, heading: Option<String>, meaning: Meaning) -> Rule {
        Rule {
            place,
            heading,
            value: None,
            is_for_like_headings: false,
            meaning,
            combine: None,
            unit: None,
            is_inferred: true,
            is_used: true.into(),
        }
    }

    pub fn is_for_tab(&self) -> bool {
        self.heading.is_none() && self.value.is_none()
    }

    /// Of a rule for a tab: whether it names its table, or skips it.
    pub fn says_what_it_is(&self) -> bool {
        matches!(self.meaning, Meaning::Table(_) | Meaning::Skip)
    }

    pub fn is_for_heading(&self, heading: &str) -> bool {
        let Some(own) = &self.heading else { return false };
        *own == key(heading)
            || (self.is_for_like_headings && family_of(heading).is_some_and(|family| *own == key(&family)))
    }

    pub fn speaks_of_values_under(&self, heading: &str) -> bool {
        self.is_for_heading(heading) && (self.value.is_some() || self.meaning == Meaning::Read)
    }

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

    pub fn complete_with(&mut self, later: &Rule) {
        self.unit = self.unit.take().or_else(|| later.unit.clone());
        self.combine = self.combine.or(later.combine);
        if self.meaning == Meaning::Read && matches!(later.meaning, Meaning::Field(_)) {
            self.meaning = later.meaning.clone();
        }
    }
}
