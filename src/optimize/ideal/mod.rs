//! The ideal plan: the best one in fractions of sheets and without set-ups, with its prices and its proof.
//!
//! It is a linear program with far too many columns to write down, so the method is column generation.
//!
//! | File | Job |
//! |---|---|
//! | `relaxation`, `column` | The program's rows, and its columns |
//! | `pricing` | Finds the columns that beat given prices, with `best_column` and `knapsack` |
//! | `estimate` | Comes near the optimum by a gradient method |
//! | `crossover` | Goes on from there to the optimum by simplex pivots |
//! | `exact` | Runs those two, falls back on microlp, and proves the `solution` |
//!
//! In the program, a limit may be overrun at a penalty. This file turns that into a plan that keeps
//! the limits, or a proof that none does.

mod best_column;
mod column;
mod crossover;
mod estimate;
mod exact;
mod knapsack;
mod pricing;
mod relaxation;
mod solution;

pub(super) use column::{Activity, taken, value};
pub(super) use estimate::{Accuracy, Estimate};
pub(super) use exact::{best_plan, solve};
pub(super) use knapsack::{Choice, Knapsack, LayoutLimits};
pub(super) use pricing::Pricer;
pub(super) use relaxation::{LeftoverRule, Policy, Relaxation};
pub(super) use solution::Solution;

use super::Clock;
use super::group::Group;
use crate::plan::Fit;

/// Where a limit is worth more than the usual penalty, that is multiplied by this, up to the highest.
const PENALTY_GROWTH: f64 = 20.0;
const HIGHEST_PENALTY: f64 = 1e5;
/// Less overrun than this, in about sheets, is within the linear solver's accuracy.
const LP_OVERRUN_TOLERANCE: f64 = 1e-5;
/// In about sheets.
const A_LITTLE_CAPACITY: f64 = 1e-3;

/// The best plan within the limits. Where there is none, the ideal policy gets the best of those that overrun least.
pub(super) fn solve_group(group: &Group, policy: Policy, clock: &Clock) -> Solution {
    let mut relaxation = Relaxation::new(group, policy);

    // A plan mostly exists, and the usual penalty finds it. But an alternative often has none once factory
    // sheets alone break a limit, which is quicker to find out below.
    if policy == Policy::Ideal || keeps_limits(&relaxation, &[]) {
        let solution = solve(&relaxation, clock);
        if keeps_limits(&relaxation, &solution.plan) {
            return solution;
        }
    }

    // Phase one: where nothing costs or earns, a plan is worth minus its overrun. So a bound below 0
    // proves that no plan fits.
    let moneyless = group.without_money();
    let phase_one = Relaxation { penalty: 1.0, ..Relaxation::new(&moneyless, policy) };
    let least_overrun = solve(&phase_one, clock);
    if least_overrun.bound < -LP_OVERRUN_TOLERANCE {
        if policy != Policy::Ideal {
            return Solution { is_proven: true, fit: Fit::Impossible, ..Solution::default() };
        }
        for (row, overrun) in phase_one.overruns(&least_overrun.plan).into_iter().enumerate() {
            relaxation.capacity[relaxation.first_limit + row] += overrun;
        }
        return Solution { fit: Fit::Impossible, ..solve(&relaxation, clock) };
    }

    // A plan may fit, so raise the penalty until overrunning no longer pays.
    let mut solution = Solution::default();
    while relaxation.penalty <= HIGHEST_PENALTY {
        solution = solve(&relaxation, clock);
        if keeps_limits(&relaxation, &solution.plan) {
            return solution;
        }
        relaxation.penalty *= PENALTY_GROWTH;
    }
    Solution { fit: Fit::NotFound, ..solution }
}

fn keeps_limits(relaxation: &Relaxation, plan: &[Activity]) -> bool {
    relaxation.overruns(plan).iter().sum::<f64>() <= LP_OVERRUN_TOLERANCE
}

/// The ideal plan solved again with a little more of each limit, for its prices. None where they would be no different.
///
/// At a limit that is met exactly, as in a shutdown, many prices prove the plan. Only the least of them is
/// what one more hour would earn.
pub(super) fn with_least_prices(group: &Group, ideal: &Solution, clock: &Clock) -> Option<Solution> {
    if ideal.fit != Fit::Kept || ideal.limit_prices(group).iter().all(|&price| price == 0.0) {
        return None;
    }
    let mut eased = group.clone();
    for capacity in &mut eased.limits.capacity {
        *capacity += A_LITTLE_CAPACITY;
    }
    let solution = solve_group(&eased, Policy::Ideal, clock);
    if solution.is_proven && solution.fit == Fit::Kept { Some(solution) } else { None }
}
