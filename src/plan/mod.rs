//! What is cut and when its blanks are used, what that earns, and the audit. Knows no solver.

mod audit;
mod books;
mod changes;
mod dispatch;
mod economics;
mod loads;
mod purchases;
mod remarks;
mod sequence;
mod study;

pub(crate) use crate::plant::Cut;
pub(crate) use audit::audit;
pub(crate) use books::first_books;
pub(crate) use changes::{Change, changes};
pub(crate) use dispatch::{Bundle, bundles};
pub(crate) use economics::Economics;
pub(crate) use loads::{loads, overruns};
pub(crate) use purchases::{Purchase, purchases};
pub(crate) use remarks::{provisos, remarks};
pub(crate) use sequence::sequence;
pub(crate) use study::{Ending, Outlook, Study, Verdict};

use crate::plant::{PartId, PatternId};

#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    /// By month, then pattern. Factory patterns are included.
    pub cuts: Vec<Cut>,
    /// Where every blank goes: by month cut, then pattern, part and month used.
    pub flows: Vec<Flow>,
    /// The solver's own figure for what it maximised, for the audit to confirm.
    pub claimed: f64,
    /// Plans in fractions of sheets know no set-ups.
    pub has_set_ups: bool,
    pub fit: Fit,
}

/// How a plan stands to the plant's limits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    #[default]
    Kept,
    /// No plan of its kind was found that keeps them, though there may be one.
    NotFound,
    /// It is proven that no plan of its kind keeps them.
    Impossible,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Flow {
    pub pattern: PatternId,
    pub part: PartId,
    pub cut: usize,
    /// None for a leftover.
    pub used: Option<usize>,
    pub blanks: f64,
}

/// The rules that a plan is made under.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rules {
    WholeSheets,
    Ideal,
    MonthByMonth,
    AllAtOnce,
}
