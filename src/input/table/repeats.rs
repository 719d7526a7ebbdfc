//! Of several columns with one meaning, which is read.

use super::{Column, Role, Table};
use crate::fields::{Field, Topic};
use crate::input::rules::Combine;
use crate::input::value::Value;
use crate::input::words::guesses::{says_code, says_net};
use crate::input::words::heading::{Heading, Rank};
use crate::input::words::months::Month;
use crate::input::words::statuses::is_blocked;
use crate::input::words::vocabulary::is_total;
use crate::input::words::{is_like, multiples, units, words};
use crate::journal::Guess;
use crate::journal::Journal;
use crate::text::{faults, questions};
use std::cmp::Reverse;

/// A table may have any number of these.
const REPEATABLE: [Field; 4] = [Field::Note, Field::Unit, Field::Total, Field::Operation];
/// A second column of these is passed over, where two of any other field are an error.
const OFTEN_TWICE: [Field; 7] =
    [Field::Received, Field::Name, Field::DueDate, Field::Date, Field::OrderDate, Field::Status, Field::Shipped];

impl<'a> Table<'a> {
    /// Of several columns that name the rows, the one that will be read for their codes.
    pub fn column_of_codes(&self) -> &Column<'a> {
        let keys = self.columns_of(self.fields[0]);
        let best = keys.min_by_key(|column| Reverse((column.rank(), says_code(&column.heading.quoted()))));
        best.unwrap_or(&self.columns[self.key])
    }

    pub(super) fn settle_repeats(&mut self, journal: &mut Journal) {
        for at in (0..self.columns.len()).filter(|&at| at != self.key) {
            let column = &self.columns[at];
            if self.is_guess(column) && !journal.allows(Guess::Meaning(column.heading.place())) {
                journal.also_ask(self.about(column, column.field()));
                self.columns[at].role = Role::Unread;
            }
        }
        for &field in self.fields.iter().filter(|field| !REPEATABLE.contains(field)) {
            if field.declared().adds_up {
                self.join_columns(field, journal);
            }
            self.settle(field, journal);
        }
    }

    fn is_guess(&self, column: &Column) -> bool {
        let Role::Field(Heading { field, rank, .. }) = column.role else { return false };
        rank == Rank::Guess || (self.is_withdrawable(field) && rank != Rank::Mapped)
    }

    /// A scenario without its change would be no scenario.
    pub(super) fn is_withdrawable(&self, field: Field) -> bool {
        field.declared().is_withdrawable && self.topic != Topic::Scenarios
    }

    /// Stock may lie in several places: as the answers say, or as in `Stock (store)` and `Stock (press shop)`.
    fn join_columns(&mut self, field: Field, journal: &mut Journal) {
        let all: Vec<usize> = (0..self.columns.len()).filter(|&at| self.columns[at].field() == Some(field)).collect();
        let place = |column: &Column| match &column.role {
            Role::Field(heading) if heading.rank != Rank::Mapped && is_place(&heading.unit) => {
                Some(heading.unit.clone())
            }
            _ => None,
        };
        let mut first =
            all.iter().copied().find(|&at| place(&self.columns[at]).is_none() && self.answer_on(at).is_none());
        for &at in all.iter().filter(|_| all.len() > 1) {
            let (column, place) = (&self.columns[at], place(&self.columns[at]));
            if place.is_some() && first.is_some_and(|first| is_total(&self.columns[first].heading.quoted())) {
                self.columns[at].role = Role::Unread;
                continue;
            } else if place.as_deref().is_some_and(is_blocked) {
                self.columns[at].role = Role::Unknown;
                continue;
            }
            let main = &self.columns[*first.get_or_insert(at)];
            let are_mapped = column.rank() == Some(Rank::Mapped) && main.rank() == Some(Rank::Mapped);
            let is_added = main.index != column.index && (place.is_some() || are_mapped);
            if is_added && place.is_some() {
                let question = self.about(column, None).first_offering(Combine::Add.of(&field));
                journal.ask(question, faults::COLUMNS_ADDED, &[&column.heading.quoted(), &main.heading.quoted()]);
            }
            self.columns[at].combine = self.answer_on(at).or(is_added.then_some(Combine::Add));
            if let (Role::Field(heading), Some(_)) = (&mut self.columns[at].role, place) {
                heading.unit.clear();
            }
        }
    }

    fn answer_on(&self, at: usize) -> Option<Combine> {
        self.grid.rule_for(&self.columns[at].heading.quoted())?.combine
    }

    fn settle(&mut self, field: Field, journal: &mut Journal) {
        let is_key = field == self.fields[0];
        let standing = |column: &Column| {
            let heading = column.heading.quoted();
            (column.rank(), if is_key { says_code(&heading) } else { field.measure().is_money() && says_net(&heading) })
        };
        let mut same: Vec<usize> = (0..self.columns.len())
            .filter(|&at| self.columns[at].field() == Some(field) && self.columns[at].combine.is_none())
            .collect();
        same.sort_by_key(|&at| Reverse(standing(&self.columns[at])));
        let Some((&first, others)) = same.split_first() else { return };
        for &other in others {
            let (kept, repeat) = (&self.columns[first], &self.columns[other]);

            let is_tie = standing(kept) == standing(repeat) && kept.rank() != Some(Rank::Guess);
            let is_name = is_key && standing(kept).1 && !standing(repeat).1 && !self.has(Field::Name);
            self.columns[other].role = if is_name {
                Role::Field(Heading::bare(Field::Name, Rank::Synonym))
            } else if repeat.heading.is_merged() || field == Field::Name || (is_key && !is_tie) {
                Role::Unknown
            } else if is_tie && !OFTEN_TWICE.contains(&field) {
                let question = self.about(repeat, None);
                journal.also_ask(self.about(kept, Some(field)));
                journal.insist(question, faults::COLUMN_TWICE, &[&field, &kept.heading.address()]);
                Role::Unread
            } else {
                self.prefer(kept, repeat, journal);
                Role::Unread
            };
        }
        if same.contains(&self.key) {
            self.key = first;
        }
    }

    /// Says that `kept` is read where `other` might have been.
    pub fn prefer(&self, kept: &Column, other: &Column, journal: &mut Journal) {
        // An answer on one date settles which is read. A second column of figures may mean something else.
        let is_settled = kept.rank() == Some(Rank::Mapped) && (!other.holds_figures() || other.field() != kept.field());
        let Some(field) = kept.field().filter(|_| !is_settled) else { return };
        let question = self.about(other, Some(field).filter(|_| kept.rank() != Some(Rank::Mapped)));
        if kept.rank() != Some(Rank::Mapped) && kept.holds_figures() {
            journal.also_ask(self.about(kept, Some(field)).assuming(questions::AS_THEY_STAND));
        }
        let (kept, heading) = (kept.heading.quoted(), other.heading.quoted());
        journal.ask(question, faults::COLUMN_PREFERRED, &[&heading, &kept, &field]);
    }
}

/// Whether what follows a heading may be the name of a place, being no unit, date or sum of money.
fn is_place(text: &str) -> bool {
    let is_other = |(word, _): &(String, usize)| {
        units::is_any_unit(word)
            || multiples::is_pack(word)
            || is_like(word, "value|min*|max*|safety|total|reserved|days|сумма|резерв*|всего")
    };
    text.contains(char::is_alphabetic)
        && Month::parse(&Value::Text(text.into())).is_none()
        && !words(text).iter().any(is_other)
}
