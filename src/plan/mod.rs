//! What is cut and when its blanks are used, what that earns, and the audit. Knows no solver.

mod audit;
mod economics;

pub(crate) use audit::audit;
pub(crate) use economics::Economics;

use crate::plant::{PartId, PatternId, Plant};

#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    /// By month, then pattern. Factory patterns are included.
    pub cuts: Vec<Cut>,
    /// Where every blank goes: by month cut, then pattern, part and month used.
    pub flows: Vec<Flow>,
    /// The solver's own figure for what it maximised, for the audit to confirm.
    pub claimed: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cut {
    pub month: usize,
    pub pattern: PatternId,
    pub sheets: f64,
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

/// How far the search got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Finished,
    OutOfTime,
    /// The solver failed, or a proof did not close.
    Unproven,
}

/// The plan to follow, beside everything it is compared with.
#[derive(Debug)]
pub(crate) struct Study {
    /// With the generated patterns that any of the plans cuts.
    pub plant: Plant,
    /// Whether `plan` and `today` are in fractions of sheets.
    pub fractional: bool,
    pub plan: Plan,
    pub today: Plan,
    pub ideal: Plan,
    pub month_by_month: Plan,
    pub all_at_once: Plan,
    /// No ideal plan earns more. It meets the ideal plan's profit where that is proven.
    pub ideal_bound: f64,
    pub ideal_is_proven: bool,
    /// Counting sheets shows that no whole-sheet plan is better, whatever the ideal plan earns.
    pub is_best_by_counting: bool,
    pub ending: Ending,
    /// By part and month: what one more blank needed would add to the ideal profit.
    pub prices: Vec<Vec<Option<f64>>>,
    /// By pattern: how much cheaper a sheet must get to be worth cutting. None where it cannot be cut.
    pub shortfalls: Vec<Option<f64>>,
}

/// A study's headline figures.
#[derive(Clone, Debug)]
pub(crate) struct Verdict {
    pub plan: Economics,
    pub today: Economics,
    pub gain: f64,
    /// No plan gains more.
    pub bound: f64,
    pub is_optimal: bool,
}

impl Study {
    pub fn verdict(&self) -> Verdict {
        let (plan, today) = (Economics::of(&self.plant, &self.plan), Economics::of(&self.plant, &self.today));
        let gain = plan.net() + today.leftover_cost;
        let from_ideal = self.ideal_bound + today.leftover_cost;
        let meets = from_ideal - gain <= 1e-8 * (from_ideal.abs() + plan.cutting_saving.abs());
        let is_optimal = meets || self.is_best_by_counting;
        Verdict { plan, today, gain, bound: if is_optimal { gain } else { from_ideal }, is_optimal }
    }
}

impl Verdict {
    /// The share of the bound that the gain falls short of.
    pub fn gap(&self) -> f64 {
        if self.is_optimal { 0.0 } else { (self.bound - self.gain) / self.bound }
    }
}
