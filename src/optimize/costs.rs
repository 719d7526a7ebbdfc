//! The cost model: what a sheet earns, and what a set-up, a blank in stock and a leftover cost.
//!
//! Every search asks here. The audit has its own arithmetic.

use super::group::{Group, Part};
use super::pattern::Pattern;

/// What a run takes before its first sheet.
#[derive(Clone, Copy)]
pub(super) struct SetUp {
    pub cost: f64,
    /// How many times the shear is set.
    pub count: f64,
}

/// Each is for one blank that has this `saving`.
impl Part {
    /// The process credit, once it is used.
    #[inline]
    pub fn credit(&self, rate: f64, saving: f64) -> f64 {
        rate * saving * self.months_in_process
    }

    /// For a month in stock.
    #[inline]
    pub fn charge(&self, rate: f64, saving: f64) -> f64 {
        rate * (self.cost - saving)
    }

    /// What it loses by being left over, against being used.
    #[inline]
    pub fn leftover_loss(&self, rate: f64, saving: f64) -> f64 {
        self.credit(rate, saving) + self.write_off.unwrap_or(0.0)
    }
}

impl Group {
    /// A sheet's saving and process credit, where all its blanks are used at once.
    pub fn sheet_value(&self, pattern: &Pattern) -> f64 {
        let credits =
            pattern.outputs.iter().map(|share| share.blanks * self.parts[share.part].credit(self.rate, share.saving));
        pattern.saving + credits.sum::<f64>()
    }

    /// Each pattern is set up once in each month that cuts it. A firm run has been set up already.
    #[inline]
    pub fn set_up(&self, pattern: &Pattern, month: usize) -> SetUp {
        match self.firm_sheets(pattern, month) {
            Some(sheets) if sheets > 0.0 => SetUp { cost: 0.0, count: 0.0 },
            _ => SetUp { cost: pattern.shearing.set_up, count: 1.0 },
        }
    }

    /// With its minutes, where `prices` are by the limits' rows.
    #[inline]
    pub fn priced_set_up(&self, pattern: &Pattern, month: usize, prices: &[f64]) -> f64 {
        let set_up = self.set_up(pattern, month);
        set_up.cost + set_up.count * self.limits.cost_of_set_up(month, prices)
    }

    pub fn usual_set_up(&self) -> f64 {
        let of_patterns = self.factories.iter().chain(&self.listed).map(|pattern| pattern.shearing.set_up);
        let all: Vec<f64> = of_patterns.chain(self.formats.iter().map(|sheet| sheet.shearing.set_up)).collect();
        all.iter().sum::<f64>() / all.len().max(1) as f64
    }

    /// Whether a run costs or demands anything beyond its sheets.
    pub fn has_set_ups(&self) -> bool {
        self.usual_set_up() > 0.0 || self.limits.set_up_minutes > 0.0 || self.shortest_run > 1.0
    }
}
