//! The plan to follow, beside everything that it is compared with.

use super::economics::Economics;
use super::schedule::Schedule;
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
    /// How the plant cuts now: each part by its factory pattern, in the month of its need.
    pub today: Plan,
    /// The best plan in fractions of sheets.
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
    /// What came of each scenario of the workbook.
    pub outlooks: Vec<Outlook>,
    /// For a plan over its limits that keeps reserves: how one without them fits.
    pub fit_without_reserves: Option<Fit>,
    /// None until the stage after the solver has made it, and for a plan in fractions of sheets.
    pub schedule: Option<Schedule>,
}

/// What came of one scenario.
#[derive(Clone, Debug)]
pub(crate) struct Outlook {
    pub name: String,
    /// What the scenario changes in the workbook, in words.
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
    /// How much better the plan's result is than today's.
    pub gain: f64,
    /// No plan gains more. None for a plan over its limits, which a bound says nothing of.
    pub bound: Option<f64>,
    pub is_optimal: bool,
}

impl Study {
    pub fn verdict(&self) -> Verdict {
        let plan = Economics::of(&self.plant, &self.plan);
        let today = Economics::of(&self.plant, &self.today);
        let gain = plan.result() - today.result();
        if self.plan.fit != Fit::Kept {
            return Verdict { plan, today, gain, bound: None, is_optimal: false };
        }

        let bound = self.bound - today.result();
        let meets_bound = bound - gain <= 1e-8 * (bound.abs() + plan.cutting_saving.abs());
        let is_optimal = meets_bound || self.is_proven_best;
        let bound = if is_optimal { gain } else { bound };
        Verdict { plan, today, gain, bound: Some(bound), is_optimal }
    }

    /// What better sheets alone gain, with one part to a sheet. It is the first of the steps that make up the gain;
    /// mixing parts and carrying stock are the next.
    ///
    /// None where the gain cannot be split so, as a step's plan exceeds the limits or its search was cut short.
    pub fn unmixed_gain(&self) -> Option<f64> {
        let steps = [&self.unmixed, &self.month_by_month, &self.ideal];
        if self.ending != Ending::Finished || steps.iter().any(|plan| plan.fit != Fit::Kept) {
            return None;
        }
        Some(Economics::of(&self.plant, &self.unmixed).net())
    }
}

impl Verdict {
    /// By how much the gain falls short of the bound, as a share of it.
    pub fn gap(&self) -> Option<f64> {
        let bound = self.bound?;
        if bound == self.gain {
            return Some(0.0);
        }
        Some((bound - self.gain) / bound.abs().max(self.gain.abs()))
    }

    /// How much less the period pays out than today.
    pub fn cash_saved(&self) -> f64 {
        self.cash_paid(&self.today) - self.cash_paid(&self.plan)
    }

    /// The metal counts at the sheets' prices where there are any, and else at the blanks' costs.
    fn cash_paid(&self, economics: &Economics) -> f64 {
        let has_prices = self.plan.metal_cost + self.today.metal_cost > 0.0;
        let for_metal =
            if has_prices { economics.metal_cost + economics.extras_less_scrap } else { economics.blanks_cost };
        economics.set_up_cost + for_metal
    }
}
