//! The simpler policies that the ideal plan is compared with, to show what each of its freedoms earns.
//!
//! Two are the paper's: month by month, and all at once. The third mixes no parts. Each is the ideal
//! plan's own linear program with a rule added, so `ideal` solves them.

use super::Clock;
use super::costs::Costs;
use super::group::Group;
use super::group_plan::GroupPlan;
use super::ideal::{self, LeftoverRule, Policy, Relaxation, Solution};
use super::pattern::Run;
use crate::plan::Fit;
use rayon::prelude::*;

/// One group's.
pub(super) struct Alternatives {
    /// The ideal plan with nothing carried.
    pub month_by_month: Alternative,
    /// New patterns in the first month only, for the largest cutting saving.
    pub all_at_once: Alternative,
    /// Month by month, with one part to a sheet.
    pub unmixed: Alternative,
}

/// The best plan of one policy.
pub(super) struct Alternative {
    pub plan: GroupPlan,
    pub fit: Fit,
    pub is_proven: bool,
}

pub(super) fn solve(group: &Group, clock: &Clock) -> Alternatives {
    let (month_by_month, all_at_once) = rayon::join(|| month_by_month(group, clock), || all_at_once(group, clock));
    Alternatives { month_by_month, all_at_once, unmixed: unmixed(group, clock) }
}

fn month_by_month(group: &Group, clock: &Clock) -> Alternative {
    if group.limits.are_set() {
        return of_all_months(group, Policy::MonthByMonth, clock);
    }

    // Without limits nothing ties the months together, so each is a small problem of its own.
    let solutions: Vec<Solution> = (0..group.months)
        .into_par_iter()
        .map(|month| {
            of_one_month(group, group.parts.iter().map(|part| part.needs[month]).collect(), group.costs, clock)
        })
        .collect();
    let is_proven = solutions.iter().all(|solution| solution.is_proven);

    // Each of those takes its own month for the first.
    let mut activities = Vec::new();
    for (month, solution) in solutions.into_iter().enumerate() {
        for mut activity in solution.plan {
            activity.column.month = month;
            activity.column.uses.fill(Some(month));
            activities.push(activity);
        }
    }
    Alternative { plan: GroupPlan::from_columns(group, &activities), fit: Fit::Kept, is_proven }
}

fn all_at_once(group: &Group, clock: &Clock) -> Alternative {
    if group.limits.are_set() {
        return of_all_months(group, Policy::AllAtOnce, clock);
    }

    // Without limits it is one month that needs the whole period's blanks.
    let needs = group.parts.iter().map(|part| part.total_need()).collect();
    let solution = of_one_month(group, needs, Costs::NO_CAPITAL_CHARGE, clock);
    let mut runs = Vec::new();
    for activity in &solution.plan {
        runs.push(Run { pattern: activity.column.pattern.clone(), month: 0, sheets: activity.sheets });
    }

    // Its value is what it maximised: the cutting saving, with no charge for the stock.
    let plan = GroupPlan { value: ideal::value(&solution.plan), ..GroupPlan::from_fractional_runs(group, &runs) };
    Alternative { plan, fit: Fit::Kept, is_proven: solution.is_proven }
}

fn unmixed(group: &Group, clock: &Clock) -> Alternative {
    let mut unmixed = Group { most_parts: 1, ..group.clone() };
    unmixed.listed.retain(|pattern| pattern.outputs.len() == 1);
    if !unmixed.has_choices() {
        return Alternative { plan: GroupPlan::from_columns(group, &[]), fit: Fit::Kept, is_proven: true };
    }
    of_all_months(&unmixed, Policy::MonthByMonth, clock)
}

fn of_all_months(group: &Group, policy: Policy, clock: &Clock) -> Alternative {
    let solution = ideal::solve_group(group, policy, clock);
    Alternative {
        plan: GroupPlan::from_columns(group, &solution.plan),
        fit: solution.fit,
        is_proven: solution.is_proven,
    }
}

/// `needs` are by part.
fn of_one_month(group: &Group, needs: Vec<f64>, costs: Costs, clock: &Clock) -> Solution {
    ideal::solve(&Relaxation::one_month(group, needs, costs, LeftoverRule::Forbidden), clock)
}
