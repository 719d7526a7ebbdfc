//! One thing that was decided on the planner's behalf.

use crate::fields::{Field, Topic};
use crate::problem::{Place, Problem};
use crate::question::Question;
use crate::text::{Fault, Text};

#[derive(Clone, Debug)]
pub(super) struct Assumption {
    /// What was chosen, and where.
    pub choice: Choice,
    /// What else it might have been, as a question for the planner.
    pub alternatives: Option<Question>,
    /// Were it wrong, a quantity, a price or a limit would be. The plan is then a draft.
    pub is_doubtful: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Choice {
    /// A warning says what it is.
    Told(Message),
    /// Another message covers it, so only its question is shown.
    Untold,
    /// A tab, a column or a row was not read.
    PassedOver {
        place: Place,
        what: Text,
    },
    Guessed(Guess),
}

/// An error or a warning, with the fault that it is a case of.
#[derive(Clone, Debug)]
pub(super) struct Message {
    pub fault: Fault,
    pub problem: Problem,
}

/// A reading that goes beyond the plain one, and is withdrawn where it leads to an error.
///
/// So teaching the reader a new heading never gets a workbook refused that was planned without it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Guess {
    /// That a table's struck rows can be left out, though other rows may refer to them.
    StruckRows(Topic),
    /// That the tab of this name holds several tables.
    SeveralTables(String),
    /// That the tab, column or setting at this place means what it seems to.
    Meaning(Place),
    /// The same for a limit, which is withdrawn only for an error of its own. A plan without it could not be cut.
    Limit(Place),
    /// That a sheet's size or weight can be worked out from its other figures.
    Derivation,
}

impl Guess {
    /// That the column or setting at `place` is this field.
    pub fn of_field(field: Field, place: Place) -> Guess {
        if field.is_limit() { Guess::Limit(place) } else { Guess::Meaning(place) }
    }

    /// That the tab of this name is this table.
    pub fn of_tab(topic: Topic, name: &str) -> Guess {
        let is_limit = matches!(topic, Topic::Limits | Topic::Lots | Topic::Calendar | Topic::Machines);
        if is_limit { Guess::Limit(Place::tab(name)) } else { Guess::Meaning(Place::tab(name)) }
    }

    pub fn place(&self) -> Option<&Place> {
        match self {
            Guess::Meaning(place) | Guess::Limit(place) => Some(place),
            _ => None,
        }
    }
}

impl Assumption {
    /// One that is sure, or could not change the plan.
    pub fn safe(choice: Choice) -> Assumption {
        Assumption { choice, alternatives: None, is_doubtful: false }
    }

    pub fn doubtful(choice: Choice, alternatives: Option<Question>) -> Assumption {
        Assumption { choice, alternatives, is_doubtful: true }
    }

    pub fn message(&self) -> Option<&Message> {
        match &self.choice {
            Choice::Told(message) => Some(message),
            _ => None,
        }
    }

    pub fn guess(&self) -> Option<&Guess> {
        match &self.choice {
            Choice::Guessed(guess) => Some(guess),
            _ => None,
        }
    }
}
