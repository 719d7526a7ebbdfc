//! The plant's bookkeeping from one month to the next.

mod allowances;
mod blanks;
mod doubts;
mod earlier_plan;
mod history;
mod next_books;
mod past_months;
mod patterns;
mod period;
mod reports;
mod rounds;
mod steel;
mod workbook;

pub(crate) use history::settle;
pub(crate) use period::Period;
pub(crate) use reports::{Places, Report, Reports, Unsound};
pub(crate) use rounds::{CutRow, Rounds};
pub(crate) use workbook::{Delivery, Workbook};

use crate::journal::Journal;
use crate::plant::{Limit, Material, Part};

/// Puts the books' stock of blanks and steel in place of the workbook's. Returns the limits on sheets.
pub(crate) fn carry(
    workbook: &Workbook,
    period: Period,
    parts: &mut [Part],
    materials: &mut [Material],
    rounds: &mut Rounds,
    journal: &mut Journal,
) -> Vec<Limit> {
    let (limits, steel) = steel::supplies(materials, workbook, period, journal);
    rounds.steel = steel;
    blanks::Carrier { period, workbook }.carry(parts, rounds, journal);
    limits
}
