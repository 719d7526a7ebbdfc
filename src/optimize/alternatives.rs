//! The two simple policies that the paper sets against the ideal plan, and the best that needs no mixed pattern.

use super::Clock;
use super::costs::Costs;
use super::group::Group;
use super::group_plan::GroupPlan;
use super::ideal::{self, Activity, Column, LeftoverRule, Policy, Relaxation, Solution};
use super::pattern::Run;
use crate::plan::Fit;
use rayon::prelude::*;

pub(super) struct Alternatives {
    schedules: [(GroupPlan, Fit); 2],
    pub is_proven: bool,
}

impl Alternatives {
    /// The ideal plan with nothing carried.
    pub fn month_by_month(&self) -> (&GroupPlan, Fit) {
        (&self.schedules[0].0, self.schedules[0].1)
    }

    /// New patterns in the first month only, for the largest cutting saving.
    pub fn all_at_once(&self) -> (&GroupPlan, Fit) {
        (&self.schedules[1].0, self.schedules[1].1)
    }
}

pub(super) fn solve(group: &Group, clock: &Clock) -> Alternatives {
    if !group.limits.are_set() {
        return without_limits(group, clock);
    }
    let solve = |policy| ideal::solve_group(group, policy, clock);
    let (by_month, at_once) = rayon::join(|| solve(Policy::MonthByMonth), || solve(Policy::AllAtOnce));
    Alternatives {
        is_proven: by_month.is_proven && at_once.is_proven,
        schedules: [by_month, at_once].map(|solved| (GroupPlan::from_columns(group, &solved.plan), solved.fit)),
    }
}

/// Nothing ties the months together, so each policy is made of problems of one month.
fn without_limits(group: &Group, clock: &Clock) -> Alternatives {
    let one_month = |needs: Vec<f64>, costs| {
        ideal::solve(&Relaxation::one_month(group, needs, costs, LeftoverRule::Forbidden), clock)
    };
    let of_month = |month: usize| one_month(group.parts.iter().map(|part| part.needs[month]).collect(), group.costs);
    let (months, at_once): (Vec<Solution>, Solution) = rayon::join(
        || (0..group.months).into_par_iter().map(of_month).collect(),
        || one_month(group.parts.iter().map(|part| part.total_need()).collect(), Costs::NO_CAPITAL_CHARGE),
    );
    let is_proven = at_once.is_proven && months.iter().all(|solved| solved.is_proven);

    let mut columns = Vec::new();
    for (month, solved) in months.into_iter().enumerate() {
        let moved = |column: Column| Column { month, uses: vec![Some(month); column.uses.len()], ..column };
        columns.extend(
            solved.plan.into_iter().map(|Activity { column, sheets }| Activity { column: moved(column), sheets }),
        );
    }
    let run =
        |Activity { column, sheets }: &Activity| Run { pattern: column.pattern.clone(), month: 0, sheets: *sheets };
    let runs: Vec<Run> = at_once.plan.iter().map(run).collect();
    let all_at_once = GroupPlan { value: ideal::value(&at_once.plan), ..GroupPlan::from_runs(group, &runs, false) };
    Alternatives {
        schedules: [(GroupPlan::from_columns(group, &columns), Fit::Kept), (all_at_once, Fit::Kept)],
        is_proven,
    }
}

/// Month by month, with one part to a sheet.
pub(super) fn unmixed(group: &Group, clock: &Clock) -> (GroupPlan, Fit) {
    let mut single = Group { most_parts: 1, ..group.clone() };
    single.listed.retain(|pattern| pattern.outputs.len() == 1);
    if !single.has_choices() {
        return (GroupPlan::from_columns(group, &[]), Fit::Kept);
    }
    let solved = ideal::solve_group(&single, Policy::MonthByMonth, clock);
    (GroupPlan::from_columns(group, &solved.plan), solved.fit)
}
