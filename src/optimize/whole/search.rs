//! One group's search: its best plan so far, and its bound.

use super::budget::Budget;

use super::counts::{Pool, Trial, anneal};
use crate::optimize::Clock;
use crate::optimize::group::Group;
use crate::optimize::group_plan::GroupPlan;
use crate::optimize::ideal::Solution;
use crate::optimize::limits::OVERRUN_TOLERANCE;
use crate::optimize::params::Step;
use crate::optimize::pattern::Run;
use crate::plan::Fit;
use rayon::prelude::*;
use std::time::Instant;

/// So many trials that agree end a stage of the search.
const AGREEING: usize = 4;

pub(in crate::optimize) struct Whole {
    pub schedule: GroupPlan,
    /// No plan that keeps the limits is worth more.
    pub bound: f64,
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
    pub bound: f64,
    pub is_impossible: bool,
    /// The last one that was annealed on.
    pub pool: Option<Pool<'a>>,
}

impl<'a> Search<'a> {
    /// Starts from today's plan.
    pub fn new(ideal: &'a Solution, budget: Budget<'a>, clock: &'a Clock<'a>) -> Self {
        let (group, is_impossible) = (budget.group, ideal.fit == Fit::Impossible);
        let (best, bound) = (GroupPlan::from_runs(group, &[], true), ideal.bound);
        Search { group, ideal, budget, clock, best, bound, is_impossible, pool: None }
    }

    pub fn keeps_limits(&self) -> bool {
        self.best.overrun <= OVERRUN_TOLERANCE
    }

    pub fn is_best(&self) -> bool {
        self.keeps_limits() && self.best.value >= self.bound - 1e-9 * (1.0 + self.bound.abs())
    }

    pub fn offer(&mut self, schedule: GroupPlan) {
        if schedule.beats(&self.best) {
            self.best = schedule;
        }
    }

    pub fn offer_runs(&mut self, runs: &[Run]) {
        self.offer(GroupPlan::from_runs(self.group, runs, true));
    }

    pub fn annealed(&self, pool: &Pool, start: &[Run], trial: Trial) -> GroupPlan {
        GroupPlan::from_runs(self.group, &anneal(pool, start, self.budget.needs, trial, self.clock), true)
    }

    /// The trials start from the best plan so far, side by side. They are `progress` of the group's search.
    pub fn anneal(&mut self, pool: &Pool, trials: &[Trial], progress: f64) {
        let found = self.until_agreed(pool, trials);
        found.into_iter().for_each(|schedule| self.offer(schedule));
        self.advance(progress);
    }

    /// Runs every trial, unless the first few all come to the same value. More would only find it again.
    fn until_agreed(&self, pool: &Pool, trials: &[Trial]) -> Vec<GroupPlan> {
        let run = |trials: &[Trial]| -> Vec<GroupPlan> {
            trials.par_iter().map(|&trial| self.annealed(pool, &self.best.runs, trial)).collect()
        };
        // With write-offs, one trial in many gets over a step that stops the others.
        let count = if self.group.writes_off() { trials.len() } else { trials.len().min(AGREEING) };
        let (first, rest) = trials.split_at(count);
        let mut found = run(first);
        let agrees = |schedule: &GroupPlan| {
            schedule.overrun <= OVERRUN_TOLERANCE && (schedule.value - found[0].value).abs() < 1e-9
        };
        if !found.iter().all(agrees) {
            found.extend(run(rest));
        }
        found
    }

    pub fn advance(&self, progress: f64) {
        self.clock.progress.advance(self.budget.share * progress);
    }

    pub fn finish(self) -> Whole {
        let fit = if self.is_impossible { Fit::Impossible } else { Fit::Kept };
        Whole { is_best: self.is_best(), bound: self.bound, fit, schedule: self.best }
    }

    /// Takes a step unless it is switched off, and traces what it took and gained.
    pub fn step(&mut self, step: Step, take: impl FnOnce(&mut Self)) {
        if !self.group.params.has(step) {
            return;
        }
        let (start, value, bound, money) = (Instant::now(), self.best.value, self.bound, self.group.money_unit);
        take(self);
        log::debug!(
            "{step:?}, for {} needs: {:.3} s, gain {:+.4}, bound {:+.4}, overrun {:.3}",
            self.budget.needs,
            start.elapsed().as_secs_f64(),
            (self.best.value - value) * money,
            (self.bound - bound) * money,
            self.best.overrun
        );
    }
}
