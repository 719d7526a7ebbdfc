//! A plan, and all that follows from it without a solver.
//!
//! A [`Plan`] is a list of [`Cut`]s, each of so many sheets or coils of one pattern in one month, and a list of
//! [`Flow`]s, which say in which month the blanks are used. Months count from zero, the first that is planned.
//!
//! | File | What it works out |
//! |---|---|
//! | `runs` | Which cuts share a set-up |
//! | `economics` | What a plan earns and ties up |
//! | `loads` | What it takes of each limit, and where it exceeds one |
//! | `purchases` | The steel to order |
//! | `sequence`, `dispatch` | The order of the runs, and where their strips go |
//! | `schedule`, `late` | The first month's runs on their days, and the warnings of what is late |
//! | `changes` | How it differs from the earlier plan |
//! | `study` | The plan beside today's way and the alternatives |
//! | `remarks`, `books` | A study's warnings, and the report of its first month |
//! | `audit` | Whether a study is right, by arithmetic of its own |

mod audit;
mod books;
mod changes;
mod coil_books;
mod dispatch;
mod economics;
mod late;
mod loads;
mod purchases;
mod remarks;
mod runs;
mod schedule;
mod sequence;
mod study;

pub(crate) use crate::plant::Cut;
pub(crate) use audit::audit;
pub(crate) use books::first_books;
pub(crate) use changes::{Change, changes};
pub(crate) use dispatch::{Bundle, bundles, partings, strip_weight};
pub(crate) use economics::Economics;
pub(crate) use late::cause as cause_of_lateness;
pub(crate) use loads::{loads, overruns};
pub(crate) use purchases::{Purchase, purchases};
pub(crate) use remarks::{provisos, remarks};
pub(crate) use runs::{Run, gather};
pub(crate) use schedule::{Awaited, Cause, Late, MOST_WORKING_DAYS, Schedule, ScheduledRun};
pub(crate) use sequence::{Width, runs, widths_of};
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
    /// True for a plan in whole sheets. One in fractions of sheets pays nothing for set-ups, in money or in time.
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

/// Blanks of one part from one run, which are all used in the same month.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Flow {
    pub pattern: PatternId,
    pub part: PartId,
    /// The month in which they are cut.
    pub cut: usize,
    /// The month in which they are used. None for leftovers, which no month of the period needs.
    pub used: Option<usize>,
    pub blanks: f64,
}

/// The rules that a plan is made under.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rules {
    /// The plan to follow: whole sheets, with set-ups and the shop's rules on runs.
    WholeSheets,
    /// Fractions of sheets, cut in any month.
    Ideal,
    /// Fractions of sheets, and no blank waits for a later month.
    MonthByMonth,
    /// Fractions of sheets, and new patterns are cut in the first month only.
    AllAtOnce,
}
