//! What all the stages of one group's search share: the best plan so far, and the bound.
//!
//! A stage never replaces the best plan, but offers its own, which is valued afresh and taken only if it
//! is better. So a stage may be rough or fail, and the result is still valid. Only the last two steps
//! of `solve`, which keep to the earlier plan and offer a scenario its base plan, choose for all groups at once.

use super::budget::Budget;
use super::counts::{Pool, Trial, anneal};
use crate::optimize::Clock;
use crate::optimize::group::Group;
use crate::optimize::group_plan::GroupPlan;
use crate::optimize::ideal::Solution;
use crate::optimize::params::Step;
use crate::optimize::pattern::Run;
use crate::plan::Fit;
use rayon::prelude::*;
use std::time::Instant;

/// So many trials that come to the same value end a stage of annealing.
const AGREEING_TRIALS: usize = 4;
/// Values that differ by less are equal.
const VALUE_TOLERANCE: f64 = 1e-9;

/// What a group's search comes to.
pub(in crate::optimize) struct Whole {
    pub plan: GroupPlan,
    /// No plan that keeps the limits is worth more.
    pub bound: f64,
    /// Whether the plan meets the bound.
    pub is_best: bool,
    /// What is known of the limits, should the plan break them.
    pub fit: Fit,
}

pub(super) struct Search<'a> {
    pub group: &'a Group,
    pub ideal: &'a Solution,
    pub budget: Budget<'a>,
    pub clock: &'a Clock<'a>,
    pub best: GroupPlan,
    /// No plan that keeps the limits is worth more.
    pub bound: f64,
    /// It is proven that no plan keeps the limits.
    pub is_impossible: bool,
    /// The last one that was annealed on. Keeping to the `earlier` plan uses it again.
    pub pool: Option<Pool<'a>>,
}

impl<'a> Search<'a> {
    /// Starts from today's plan and the ideal plan's bound.
    pub fn new(ideal: &'a Solution, budget: Budget<'a>, clock: &'a Clock<'a>) -> Self {
        Search {
            group: budget.group,
            ideal,
            budget,
            clock,
            best: GroupPlan::from_runs(budget.group, &[]),
            bound: ideal.bound,
            is_impossible: ideal.fit == Fit::Impossible,
            pool: None,
        }
    }

    pub fn keeps_limits(&self) -> bool {
        self.best.keeps_limits()
    }

    /// Whether the best plan breaks a limit that some plan might keep.
    pub fn might_yet_keep_limits(&self) -> bool {
        !self.keeps_limits() && !self.is_impossible
    }

    /// Whether the best plan so far is proven to be the best of all.
    pub fn is_best(&self) -> bool {
        self.keeps_limits() && self.best.value >= self.bound - VALUE_TOLERANCE * (1.0 + self.bound.abs())
    }

    pub fn offer(&mut self, plan: GroupPlan) {
        if plan.beats(&self.best) {
            self.best = plan;
        }
    }

    /// Factory sheets top them up.
    pub fn offer_runs(&mut self, runs: &[Run]) {
        self.offer(GroupPlan::from_runs(self.group, runs));
    }

    /// The plan that one trial of annealing makes of these runs.
    pub fn annealed(&self, pool: &Pool, start: &[Run], trial: Trial) -> GroupPlan {
        let runs = anneal(pool, start, self.budget.needs, trial, self.clock);
        GroupPlan::from_runs(self.group, &runs)
    }

    /// Runs the trials from the best plan so far, and offers what they find.
    pub fn anneal(&mut self, pool: &Pool, trials: &[Trial]) {
        // If the first few all come to the same value, more would only find it again. But with
        // write-offs, one trial in many gets over a step that stops the others.
        let first_count = if self.group.writes_off() { trials.len() } else { trials.len().min(AGREEING_TRIALS) };
        let (first, rest) = trials.split_at(first_count);
        let mut found = self.side_by_side(pool, first);
        let all_agree =
            found.iter().all(|plan| plan.keeps_limits() && (plan.value - found[0].value).abs() < VALUE_TOLERANCE);
        if !all_agree {
            found.extend(self.side_by_side(pool, rest));
        }
        for plan in found {
            self.offer(plan);
        }
    }

    fn side_by_side(&self, pool: &Pool, trials: &[Trial]) -> Vec<GroupPlan> {
        trials.par_iter().map(|&trial| self.annealed(pool, &self.best.runs, trial)).collect()
    }

    /// Tells the progress bar that a further share of the group's search is done.
    pub fn advance(&self, share: f64) {
        self.clock.progress.advance(self.budget.share * share);
    }

    /// Takes a step unless it is switched off, and traces what it took and gained.
    pub fn step(&mut self, step: Step, take: impl FnOnce(&mut Self)) {
        if !self.group.params.has(step) {
            return;
        }
        let started = Instant::now();
        let value_before = self.best.value;
        let bound_before = self.bound;
        take(self);
        log::debug!(
            "{step:?}, for {} needs: {:.3} s, gain {:+.4}, bound {:+.4}, overrun {:.3}",
            self.budget.needs,
            started.elapsed().as_secs_f64(),
            (self.best.value - value_before) * self.group.money_unit,
            (self.bound - bound_before) * self.group.money_unit,
            self.best.overrun
        );
    }

    pub fn finish(self) -> Whole {
        let fit = if self.is_impossible { Fit::Impossible } else { Fit::Kept };
        Whole { is_best: self.is_best(), bound: self.bound, fit, plan: self.best }
    }
}
