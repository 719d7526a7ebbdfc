//! The plan to follow, beside everything that it is compared with.

use super::economics::Economics;
use super::{Fit, Plan};
use crate::plant::Plant;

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
    /// Month by month, with one part to a sheet.
    pub unmixed: Plan,
    /// No ideal plan earns more. It meets the ideal plan's profit where that is proven.
    pub ideal_bound: f64,
    pub ideal_is_proven: bool,
    /// No plan of the kind of `plan` that keeps the limits has a better [`Economics::result`].
    pub bound: f64,
    /// The search has shown that no whole-sheet plan is better, whatever the ideal plan earns.
    pub is_proven_best: bool,
    pub ending: Ending,
    /// By part and month: what one more blank needed would add to the ideal profit.
    pub prices: Vec<Vec<Option<f64>>>,
    /// By limit and month: what one more hour, kg or sheet would add to the ideal profit.
    pub limit_prices: Vec<Vec<f64>>,
    /// By pattern: how much cheaper a sheet must get to be worth cutting. None where it cannot be cut.
    pub shortfalls: Vec<Option<f64>>,
    pub outlooks: Vec<Outlook>,
    /// For a plan over its limits that keeps reserves: how one without them fits.
    pub fit_without_reserves: Option<Fit>,
}

/// What came of one scenario.
#[derive(Clone, Debug)]
pub(crate) struct Outlook {
    pub name: String,
    pub changes: String,
    pub verdict: Verdict,
    pub fit: Fit,
    pub is_out_of_time: bool,
}

/// A study's headline figures.
#[derive(Clone, Debug)]
pub(crate) struct Verdict {
    pub plan: Economics,
    pub today: Economics,
    pub gain: f64,
    /// No plan gains more. None for a plan over its limits, which a bound says nothing of.
    pub bound: Option<f64>,
    pub is_optimal: bool,
}

impl Study {
    pub fn verdict(&self) -> Verdict {
        let (plan, today) = (Economics::of(&self.plant, &self.plan), Economics::of(&self.plant, &self.today));
        let (gain, bound) = (plan.result() - today.result(), self.bound - today.result());
        let meets = bound - gain <= 1e-8 * (bound.abs() + plan.cutting_saving.abs());
        let is_kept = self.plan.fit == Fit::Kept;
        let is_optimal = is_kept && (meets || self.is_proven_best);
        Verdict { plan, today, gain, bound: is_kept.then_some(if is_optimal { gain } else { bound }), is_optimal }
    }

    /// What better sheets, mixing within a month and carrying stock each add, in fractions of sheets.
    ///
    /// None where a step cannot keep the limits, or was cut short.
    pub fn steps(&self) -> Option<[f64; 3]> {
        let plans = [&self.unmixed, &self.month_by_month, &self.ideal];
        let is_known = self.ending == Ending::Finished && plans.iter().all(|plan| plan.fit == Fit::Kept);
        is_known.then(|| {
            let [unmixed, by_month, ideal] = plans.map(|plan| Economics::of(&self.plant, plan).net());
            [unmixed, by_month - unmixed, ideal - by_month]
        })
    }
}

impl Verdict {
    /// The share of the bound that the gain falls short of.
    pub fn gap(&self) -> Option<f64> {
        let share =
            |bound: f64| if bound == self.gain { 0.0 } else { (bound - self.gain) / bound.abs().max(self.gain.abs()) };
        self.bound.map(share)
    }

    /// What the period pays out less than today: by the sheets' prices where there are any, and else by the blanks' costs.
    pub fn cash_saved(&self) -> f64 {
        let has_prices = self.plan.metal_cost + self.today.metal_cost > 0.0;
        let paid = |of: &Economics| {
            of.set_up_cost + if has_prices { of.metal_cost + of.extras_less_scrap } else { of.blanks_cost }
        };
        paid(&self.today) - paid(&self.plan)
    }
}
