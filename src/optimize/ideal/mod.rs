//! The ideal plan by the column method, with its prices and its proof.

mod crossover;
mod estimate;
mod exact;
mod knapsack;
mod pricing;
mod relaxation;

pub(super) use estimate::{Accuracy, Estimate};
pub(super) use exact::{best_plan, solve};
pub(super) use knapsack::{Choice, Knapsack, Most};
pub(super) use pricing::Pricer;
pub(super) use relaxation::{Column, LeftoverRule, Policy, Relaxation};

use super::Clock;
use super::group::Group;
use crate::plan::Fit;

/// For a unit of overrun, where a limit is worth more than the usual penalty.
const HIGHEST_PENALTY: f64 = 1e5;
/// Less overrun than this, in about sheets, is the solver's dust.
const LP_OVERRUN_TOLERANCE: f64 = 1e-5;
/// In about sheets.
const LITTLE_CAPACITY: f64 = 1e-3;

#[derive(Default)]
pub(super) struct Solution {
    /// Columns and their sheets. They meet the needs, and keep the limits if `fit` says so.
    pub columns: Vec<(Column, f64)>,
    /// By row, for a factory sheet's worth of blanks or a unit of a limit.
    pub prices: Vec<f64>,
    /// No plan that keeps the limits is worth more.
    pub bound: f64,
    pub is_proven: bool,
    pub fit: Fit,
}

impl Solution {
    /// The prices of the limits' rows, which come last.
    pub fn limit_prices(&self, group: &Group) -> &[f64] {
        &self.prices[self.prices.len() - group.limits.capacity.len()..]
    }

    /// By part: what a new blank saves in this plan, on average.
    pub fn usual_savings(&self, group: &Group) -> Vec<f64> {
        let mut sums = vec![(0.0, 0.0); group.parts.len()];
        for (column, sheets) in self.columns.iter().filter(|(column, _)| !column.pattern.is_factory()) {
            for share in &column.pattern.outputs {
                sums[share.part].0 += sheets * share.blanks * share.saving;
                sums[share.part].1 += sheets * share.blanks;
            }
        }
        sums.into_iter().map(|(saving, blanks)| if blanks > 0.0 { saving / blanks } else { 0.0 }).collect()
    }
}

pub(super) fn value(plan: &[(Column, f64)]) -> f64 {
    plan.iter().map(|(column, sheets)| column.value * sheets).sum()
}

/// How much of each row these sheets take.
pub(super) fn taken<'a>(plan: impl Iterator<Item = (&'a Column, f64)>, rows: usize) -> Vec<f64> {
    let mut taken = vec![0.0; rows];
    for (column, sheets) in plan {
        column.entries.iter().for_each(|&(row, share)| taken[row] += share * sheets);
    }
    taken
}

/// By the limits' rows.
fn overruns(relaxation: &Relaxation, plan: &[(Column, f64)]) -> Vec<f64> {
    let taken = taken(plan.iter().map(|(column, sheets)| (column, *sheets)), relaxation.capacity.len());
    taken
        .iter()
        .zip(&relaxation.capacity)
        .skip(relaxation.first_limit)
        .map(|(taken, capacity)| (taken - capacity).max(0.0))
        .collect()
}

fn keeps_limits(relaxation: &Relaxation, plan: &[(Column, f64)]) -> bool {
    overruns(relaxation, plan).iter().sum::<f64>() <= LP_OVERRUN_TOLERANCE
}

/// The best plan within the limits. Where there is none, the ideal policy gets the best of those that overrun least.
pub(super) fn solve_group(group: &Group, policy: Policy, clock: &Clock) -> Solution {
    let mut relaxation = Relaxation::new(group, policy);
    // The ideal plan mostly exists. The alternatives often do not, which is quicker to find out.
    if policy == Policy::Ideal || keeps_limits(&relaxation, &[]) {
        let solved = solve(&relaxation, clock);
        if keeps_limits(&relaxation, &solved.columns) {
            return solved;
        }
    }
    let moneyless = group.without_money();
    let overrunning = Relaxation { penalty: 1.0, ..Relaxation::new(&moneyless, policy) };
    let least = solve(&overrunning, clock);
    let is_impossible = least.bound < -LP_OVERRUN_TOLERANCE;
    if is_impossible && policy != Policy::Ideal {
        return Solution { is_proven: true, fit: Fit::Impossible, ..Solution::default() };
    }
    if is_impossible {
        let first = relaxation.first_limit;
        for (capacity, overrun) in relaxation.capacity[first..].iter_mut().zip(overruns(&overrunning, &least.columns)) {
            *capacity += overrun;
        }
        return Solution { fit: Fit::Impossible, ..solve(&relaxation, clock) };
    }
    let mut solved = Solution::default();
    while relaxation.penalty <= HIGHEST_PENALTY {
        solved = solve(&relaxation, clock);
        if keeps_limits(&relaxation, &solved.columns) {
            return solved;
        }
        relaxation.penalty *= 20.0;
    }
    Solution { fit: Fit::NotFound, ..solved }
}

/// The same plan's prices with a little more room under each limit. None where they would be no different.
///
/// At a limit that is met exactly, as in a shutdown, many prices prove the plan. Only the least is what more would earn.
pub(super) fn with_least_prices(group: &Group, solved: &Solution, clock: &Clock) -> Option<Solution> {
    if solved.fit != Fit::Kept || solved.limit_prices(group).iter().all(|&price| price == 0.0) {
        return None;
    }
    let mut roomier = group.clone();
    roomier.limits.capacity.iter_mut().for_each(|capacity| *capacity += LITTLE_CAPACITY);
    Some(solve_group(&roomier, Policy::Ideal, clock)).filter(|roomier| roomier.is_proven && roomier.fit == Fit::Kept)
}
