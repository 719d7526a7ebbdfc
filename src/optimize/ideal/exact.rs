//! Solves one relaxation exactly, and proves it.
//!
//! An `estimate` comes near the optimum, and the `crossover` mostly goes from there to the end.
//! Otherwise microlp does. It reports no dual values and cannot add columns, but it can add rows.
//! So it solves the dual, where a column is a row and column generation is a cutting-plane method:
//!
//! ```text
//! minimise   Σ capacity × price
//! such that  Σ taken × price ≥ value       for each column
//!            0 ≤ price ≤ highest price     for each row
//! ```
//!
//! Columns that beat the prices join until there are none. The primal over the columns that just
//! meet their prices then gives the plan. Either way, a plan is proven only if it meets the prices' bound.

use super::column::{Activity, Column, ColumnKey, taken};
use super::crossover::{self, Factoring};
use super::estimate::{Accuracy, Estimate};
use super::pricing::{Effort, PRICE_TOLERANCE, Pricer};
use super::relaxation::Relaxation;
use super::solution::Solution;
use crate::optimize::Clock;
use crate::optimize::linear::{Optimum, Program, Sense};
use crate::optimize::order::compare;
use crate::optimize::params::Step;
use crate::optimize::sparse::Entry;
use std::collections::HashSet;
use std::fmt::Arguments;
use std::time::Instant;

/// The plan is proven best when its value is this close to the bound, relatively.
const PROOF_TOLERANCE: f64 = 1e-7;
/// Fewer sheets than this are a rounding error.
const LEAST_SHEETS: f64 = 1e-11;
/// Before a solve whose pivots are dear. Going further costs more than the exact solve saves.
const FINE: Accuracy = Accuracy { precision: 1e-4, most_rounds: 150, early_steps: 60, settled_steps: 400 };
/// Pivots do the last stretch quicker than gradient steps.
const FOR_CROSSOVER: Accuracy = Accuracy { precision: 3e-3, ..FINE };
/// Listed patterns are quick to price, so it pays to do so more often.
const FOR_CROSSOVER_OF_LISTED: Accuracy =
    Accuracy { most_rounds: 300, early_steps: 25, settled_steps: 100, ..FOR_CROSSOVER };
/// microlp lets a row fall short by 1e-7, so the dual counts money in smaller units.
const DUAL_SCALE: f64 = 256.0;
/// A guard against a solver that goes round in circles.
const MOST_ROUNDS: usize = 5000;

/// If time runs out or the solvers fail, the plan is still valid and the bound still true.
pub(in crate::optimize) fn solve(relaxation: &Relaxation, clock: &Clock) -> Solution {
    let group = relaxation.group;
    let no_prices = vec![0.0; relaxation.capacity.len()];
    if !group.has_choices() || relaxation.capacity.iter().all(|&capacity| capacity == 0.0) {
        return Solution { prices: no_prices, is_proven: true, ..Solution::default() };
    }

    let has_crossover = !relaxation.has_limits() && group.params.has(Step::Crossover);
    let accuracy = if !has_crossover {
        FINE
    } else if group.generates() {
        FOR_CROSSOVER
    } else {
        FOR_CROSSOVER_OF_LISTED
    };
    let mut pricer = Pricer::new(relaxation, clock);
    let mut estimate = Estimate::new(relaxation, Vec::new(), no_prices);
    refine(relaxation, &mut estimate, &mut pricer, accuracy, clock);
    if has_crossover {
        if let Some(solution) = by_crossover(relaxation, &estimate, Factoring::Quick, &mut pricer, clock) {
            return solution;
        }

        // In a large group, the basis may tie thousands of needs together. It then takes stable factors, and
        // each pivot is so dear that it pays to estimate further first.
        refine(relaxation, &mut estimate, &mut pricer, FINE, clock);
        if let Some(solution) = by_crossover(relaxation, &estimate, Factoring::Stable, &mut pricer, clock) {
            return solution;
        }
    }
    let started = Instant::now();
    let solution = by_microlp(relaxation, &estimate, &mut pricer, clock);
    trace(relaxation, "Microlp", started, format_args!("{}", if solution.is_proven { "proven" } else { "not proven" }));
    solution
}

/// Logs what a step took, and what came of it.
fn trace(relaxation: &Relaxation, step: &str, started: Instant, outcome: Arguments) {
    log::debug!(
        "{step}, for {:?} over {} months and {} rows: {:.3} s, {outcome}",
        relaxation.policy,
        relaxation.months,
        relaxation.capacity.len(),
        started.elapsed().as_secs_f64()
    );
}

fn refine(relaxation: &Relaxation, estimate: &mut Estimate, pricer: &mut Pricer, accuracy: Accuracy, clock: &Clock) {
    let started = Instant::now();
    estimate.refine(relaxation, pricer, accuracy, clock);
    let bound = estimate.bound * relaxation.group.money_unit;
    trace(relaxation, "Estimate", started, format_args!("{} columns, bound {bound:.4}", estimate.plan.len()));
}

/// Whether the plan is as good as the bound allows, given that each column may beat the prices by a hair.
fn meets_bound(relaxation: &Relaxation, plan: &[Activity], bound: f64) -> bool {
    let objective = relaxation.objective(plan);
    bound - objective <= PROOF_TOLERANCE * objective.abs() + 20.0 * PRICE_TOLERANCE * relaxation.total_capacity()
}

/// The plan with every column that overfills a need cut back, and without the columns that add nothing.
fn cut_back(relaxation: &Relaxation, mut plan: Vec<Activity>) -> Vec<Activity> {
    let taken = taken(&plan, relaxation.capacity.len());
    for Activity { column, sheets } in &mut plan {
        let rows = column.entries.iter().map(|entry| entry.index()).filter(|&row| row < relaxation.first_limit);
        let fitting_share = rows.map(|row| relaxation.capacity[row] / taken[row]).fold(1.0, f64::min);
        if fitting_share < 1.0 - 1e-13 {
            *sheets *= fitting_share;
        }
    }
    plan.retain(|activity| {
        activity.sheets > LEAST_SHEETS && (activity.column.value > 0.0 || relaxation.may_cut_at_a_loss())
    });
    plan
}

/// None unless the result is proven.
fn by_crossover(
    relaxation: &Relaxation,
    estimate: &Estimate,
    factoring: Factoring,
    pricer: &mut Pricer,
    clock: &Clock,
) -> Option<Solution> {
    let mut start = cut_back(relaxation, estimate.plan.clone());
    start.extend(estimate.plan.iter().filter(|activity| activity.sheets <= 0.0).cloned());
    let started = Instant::now();
    let mut optimum = match crossover::solve(&relaxation.capacity, start, factoring, pricer, clock) {
        Ok(optimum) => optimum,
        Err(failure) => {
            trace(relaxation, "Crossover", started, format_args!("given up: {failure:?}"));
            return None;
        }
    };

    optimum.plan.retain(|activity| activity.sheets > 0.0);
    let plan = cut_back(relaxation, optimum.plan);
    if !meets_bound(relaxation, &plan, optimum.bound) {
        let gap = (optimum.bound - relaxation.objective(&plan)) * relaxation.group.money_unit;
        trace(relaxation, "Crossover", started, format_args!("{gap:.4} short of its bound"));
        return None;
    }
    trace(relaxation, "Crossover", started, format_args!("proven after {} pivots", optimum.pivots));
    let bound = relaxation.objective(&plan);
    Some(Solution { plan, prices: optimum.prices, bound, is_proven: true, ..Solution::default() })
}

/// Improves on the estimate's own plan as far as microlp gets.
fn by_microlp(relaxation: &Relaxation, estimate: &Estimate, pricer: &mut Pricer, clock: &Clock) -> Solution {
    let mut solution = Solution {
        plan: cut_back(relaxation, estimate.plan.clone()),
        prices: estimate.prices.clone(),
        bound: estimate.bound,
        ..Solution::default()
    };
    let mut columns = estimate.promising(10.0 * FINE.precision);
    let Some(dual) = solve_dual(relaxation, pricer, &mut columns, clock) else { return solution };
    solution.prices = dual.prices;
    solution.bound = dual.bound.min(solution.bound);

    // Only columns that just meet the prices can be in the best plan. Too strict a test of that can drop
    // one that is needed, so if the proof fails, all the columns get a second try.
    for slack in [1e-7, f64::INFINITY] {
        let tight = columns.iter().filter(|column| column.reduced_profit(&solution.prices) > -slack).cloned().collect();
        let so_far = relaxation.objective(&solution.plan);
        if let Some(plan) = best_plan(relaxation, tight, clock)
            && relaxation.objective(&plan) >= so_far - 1e-9 * (1.0 + so_far.abs())
        {
            solution.plan = plan;
        }
        if meets_bound(relaxation, &solution.plan, dual.bound) {
            solution.is_proven = true;
            solution.bound = relaxation.objective(&solution.plan);
            break;
        }
    }
    solution
}

/// Prices that no column beats, and the bound that they give.
struct DualSolution {
    prices: Vec<f64>,
    bound: f64,
}

/// Starts from these columns, and adds to them those that it needed.
fn solve_dual(
    relaxation: &Relaxation,
    pricer: &mut Pricer,
    columns: &mut Vec<Column>,
    clock: &Clock,
) -> Option<DualSolution> {
    let mut known: HashSet<ColumnKey> = columns.iter().map(Column::key).collect();
    let mut dual = dual_over(relaxation, columns, clock)?;
    for _ in 0..MOST_ROUNDS {
        let mut prices = prices_of(&dual);
        let mut priced = pricer.price(&prices, PRICE_TOLERANCE, Effort::Exhaustive);
        priced.columns.retain(|column| !known.contains(&column.key()));
        if priced.columns.is_empty() {
            return Some(DualSolution { prices, bound: priced.bound });
        }

        // Add the best first, and solve again after each: the prices move, and many of the others no
        // longer beat them. Should a warm solve fail, the rest join unsolved, and the dual starts afresh.
        priced.columns.sort_by(|one, other| compare(other.reduced_profit(&prices), one.reduced_profit(&prices)));
        let mut warm = Some(dual);
        for column in priced.columns {
            if column.reduced_profit(&prices) <= PRICE_TOLERANCE {
                continue;
            }
            if let Some(dual) = warm {
                warm = dual.with_row(&column.entries, Sense::AtLeast, DUAL_SCALE * column.value, clock);
            }
            if let Some(dual) = &warm {
                prices = prices_of(dual);
            }
            known.insert(column.key());
            columns.push(column);
        }
        dual = warm.or_else(|| dual_over(relaxation, columns, clock))?;
    }
    None
}

fn dual_over(relaxation: &Relaxation, columns: &[Column], clock: &Clock) -> Option<Optimum> {
    let mut dual = Program::maximising();
    for (row, capacity) in relaxation.capacity.iter().enumerate() {
        dual.add_variable(-capacity, DUAL_SCALE * relaxation.highest_price(row));
    }
    for column in columns {
        dual.add_row(&column.entries, Sense::AtLeast, DUAL_SCALE * column.value);
    }
    dual.solve(clock)
}

fn prices_of(dual: &Optimum) -> Vec<f64> {
    dual.values().into_iter().map(|price| price / DUAL_SCALE).collect()
}

/// The best valid plan over these columns: the primal, by microlp.
pub(in crate::optimize) fn best_plan(
    relaxation: &Relaxation,
    columns: Vec<Column>,
    clock: &Clock,
) -> Option<Vec<Activity>> {
    if columns.is_empty() {
        return Some(Vec::new());
    }

    // A variable for each column's sheets, and then one for each limit's overrun.
    let mut primal = Program::maximising();
    let mut rows = vec![Vec::new(); relaxation.capacity.len()];
    for column in &columns {
        let sheets = primal.add_variable(column.value, f64::INFINITY);
        for entry in &column.entries {
            rows[entry.index()].push(Entry::new(sheets, entry.value));
        }
    }
    for row in &mut rows[relaxation.first_limit..] {
        let overrun = primal.add_variable(-relaxation.penalty, f64::INFINITY);
        row.push(Entry::new(overrun, -1.0));
    }
    for (row, &capacity) in rows.iter().zip(&relaxation.capacity) {
        if !row.is_empty() {
            primal.add_row(row, Sense::AtMost, capacity);
        }
    }

    let sheets = primal.solve(clock)?.values();
    let plan = columns.into_iter().zip(sheets).map(|(column, sheets)| Activity { column, sheets }).collect();
    Some(cut_back(relaxation, plan))
}
