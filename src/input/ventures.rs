//! Readings that go beyond the plain one, and are given up where they lead to an error.
//!
//! A guessed heading or a derived weight must never get a workbook refused that plans without it.

use crate::fields::Topic;
use crate::problem::Place;
use std::cell::RefCell;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Venture {
    /// Leaving out a table's struck rows, which others may refer to.
    Struck(Topic),
    /// Cutting the tab of this name into several tables.
    Blocks(String),
    /// Reading a table, a column or a setting that was only guessed at.
    Guess(Place),
    /// Working a sheet's size or weight out from its other figures.
    Derivation,
}

#[derive(Debug, Default)]
pub(super) struct Ventures {
    forgone: Vec<Venture>,
    taken: RefCell<Vec<Venture>>,
}

impl Ventures {
    pub fn without(forgone: Vec<Venture>) -> Self {
        Ventures { forgone, ..Ventures::default() }
    }

    /// Whether this pass may make the venture, which then counts as made.
    pub fn allow(&self, venture: Venture) -> bool {
        let is_allowed = !self.forgone.contains(&venture);
        let mut taken = self.taken.borrow_mut();
        if is_allowed && !taken.contains(&venture) {
            taken.push(venture);
        }
        is_allowed
    }

    pub fn taken(&self) -> Vec<Venture> {
        self.taken.borrow().clone()
    }
}
