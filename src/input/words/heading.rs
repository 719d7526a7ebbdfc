//! A heading that was understood, and how surely.

use super::units;
use crate::fields::{Field, Measure};

/// A heading that was understood.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::input) struct Heading {
    pub field: Field,
    pub rank: Rank,
    /// Whatever follows the name.
    pub unit: String,
}

/// Of two columns with one meaning, the higher is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::input) enum Rank {
    Guess,
    /// A standard report of an ERP system has it, or the column's values show it.
    Standard,
    Synonym,
    OwnName,
    /// By the Mapping tab.
    Mapped,
}

impl Rank {
    /// Whether the meaning is withdrawn where it leads to an error.
    pub fn is_guess(self) -> bool {
        self < Rank::Synonym
    }
}

impl Heading {
    pub fn bare(field: Field, rank: Rank) -> Heading {
        Heading { field, rank, unit: String::new() }
    }

    pub fn is_own_name(&self) -> bool {
        self.rank >= Rank::OwnName
    }

    /// Whether what follows the name is a unit, or of no account.
    pub(super) fn is_whole(&self) -> bool {
        match self.field.measure() {
            Measure::Words => self.unit.is_empty() || self.field != Field::Date,
            measure => units::read_loosely(&self.unit, measure).is_some(),
        }
    }
}
