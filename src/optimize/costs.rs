//! The cost model: what a blank earns once it is used, and what it costs in stock or left over.
//!
//! With e the monthly capital charge, d a blank's cost, s what its pattern saves on it, and τ its
//! months in process (see `docs/model.md`):
//!
//! ```text
//! process credit = e × s × τ       once, when the blank is used
//! holding cost   = e × (d − s)     for each month's end that it is in stock
//! write-off      = d less scrap    if it is never used, and its part's leftovers are written off
//! ```
//!
//! The rate is private to this file, so every search must ask here, and a change to these formulas
//! reaches them all. Three places keep their own arithmetic on purpose, as checks on the solver:
//! the exported models in `paper`, `plan::Economics`, and the audit. Change those to match.

use super::part::Part;
use super::pattern::Pattern;

#[derive(Clone, Copy)]
pub(super) struct Costs {
    /// The monthly charge on working capital.
    rate: f64,
}

/// The cost model's figures for the blanks of one part from one pattern.
#[derive(Clone, Copy)]
pub(super) struct BlankCosts {
    credit: f64,
    monthly_holding: f64,
    write_off: f64,
}

impl Costs {
    /// For a problem in which time costs nothing.
    pub const NO_CAPITAL_CHARGE: Costs = Costs { rate: 0.0 };

    pub fn new(rate: f64) -> Costs {
        Costs { rate }
    }

    /// Whether stock costs anything, and cheaper blanks earn a credit.
    #[inline]
    pub fn charges_capital(self) -> bool {
        self.rate > 0.0
    }

    /// What it costs to have this much money tied up for a month.
    #[inline]
    pub fn monthly_charge_on(self, money: f64) -> f64 {
        self.rate * money
    }

    /// For a blank that is `saving` cheaper than a factory one.
    #[inline]
    pub fn of_blank(self, part: &Part, saving: f64) -> BlankCosts {
        BlankCosts {
            credit: self.credit_on(part, saving),
            monthly_holding: self.monthly_charge_on(part.cost - saving),
            write_off: part.write_off.unwrap_or(0.0),
        }
    }

    #[inline]
    pub fn of_factory_blank(self, part: &Part) -> BlankCosts {
        self.of_blank(part, 0.0)
    }

    /// The process credit on any number of a part's blanks that together save this much.
    #[inline]
    pub fn credit_on(self, part: &Part, saving: f64) -> f64 {
        self.rate * saving * part.months_in_process
    }

    /// What a saving of 1 on a part's blanks comes to with its process credit.
    pub fn saving_with_credit(self, part: &Part) -> f64 {
        1.0 + self.credit_on(part, 1.0)
    }

    /// A sheet's saving and process credit, if all its blanks are used in the month that they are cut.
    pub fn sheet_value(self, pattern: &Pattern, parts: &[Part]) -> f64 {
        let credits =
            pattern.outputs.iter().map(|output| output.blanks * self.credit_on(&parts[output.part], output.saving));
        pattern.saving + credits.sum::<f64>()
    }
}

impl BlankCosts {
    /// The process credit on so many blanks that are used.
    #[inline]
    pub fn credit(self, blanks: f64) -> f64 {
        self.credit * blanks
    }

    /// The cost of so many blanks in stock at one month's end.
    #[inline]
    pub fn monthly_holding(self, blanks: f64) -> f64 {
        self.monthly_holding * blanks
    }

    /// The cost of so many blanks in stock at the end of so many months.
    #[inline]
    pub fn holding(self, blanks: f64, months: usize) -> f64 {
        self.monthly_holding(blanks) * months as f64
    }

    /// The write-off on so many leftovers. It is 0 for a part whose leftovers are kept.
    #[inline]
    pub fn write_off(self, blanks: f64) -> f64 {
        self.write_off * blanks
    }

    /// What so many blanks lose by being left over, against being used: their credit and their write-off.
    #[inline]
    pub fn leftover_loss(self, blanks: f64) -> f64 {
        (self.credit + self.write_off) * blanks
    }

    /// The cost of so many blanks in stock at the last month's end: that month's holding, and the loss on them.
    #[inline]
    pub fn closing_stock(self, blanks: f64) -> f64 {
        (self.monthly_holding + self.leftover_loss(1.0)) * blanks
    }

    /// The value of one blank that waits so many months, and is then used or else left over.
    #[inline]
    pub fn value_after(self, months: usize, is_used: bool) -> f64 {
        let at_the_end = if is_used { self.credit } else { -self.write_off };
        at_the_end - self.holding(1.0, months)
    }
}
