//! Solves one relaxation exactly, and proves it.
//!
//! An `estimate` comes near the optimum, and the `crossover` mostly goes from there to the end.
//! Otherwise microlp does. It reports no dual values and cannot add columns, but it can add rows.
//! So it solves the dual, where a column is a row:
//!
//! ```text
//! minimise  Σ capacity × price    such that    Σ taken × price ≥ value for each column,  0 ≤ price ≤ ceiling
//! ```
//!
//! Columns that beat the prices join until there are none. The primal over the columns that
//! just meet their prices then gives the plan.

use super::estimate::{Accuracy, Estimate};
use super::pricing::{Effort, Pricer, TOLERANCE};
use super::relaxation::{Column, LeftoverRule, Relaxation};
use super::{Solution, crossover, overruns, taken, value};
use crate::optimize::Clock;
use crate::optimize::linear::{Optimum, Program, Sense};
use crate::optimize::order::compare;
use crate::optimize::params::Step;
use std::collections::HashSet;

/// The plan is proven best when its value is this close to the bound, relatively.
const PROOF_TOLERANCE: f64 = 1e-7;
/// Fewer sheets than this are the solver's dust.
const LEAST_SHEETS: f64 = 1e-11;
/// Going further costs more than the exact solve saves.
const FINE: Accuracy = Accuracy { precision: 1e-4, most_rounds: 150, steps: (60, 400) };
/// Pivots do the last stretch quicker than gradient steps.
const FOR_CROSSOVER: Accuracy = Accuracy { precision: 3e-3, ..FINE };
/// Listed patterns are quick to price, so it pays to do so more often.
const OF_LISTED: Accuracy = Accuracy { most_rounds: 300, steps: (25, 100), ..FOR_CROSSOVER };
/// microlp lets a row fall short by 1e-7, so the dual counts money in smaller units.
const DUAL_SCALE: f64 = 256.0;
/// A guard against a solver that goes round in circles.
const MOST_ROUNDS: usize = 5000;

pub(in crate::optimize) fn solve(relaxation: &Relaxation, clock: &Clock) -> Solution {
    let no_prices = vec![0.0; relaxation.capacity.len()];
    if !relaxation.group.has_choices() || relaxation.capacity.iter().all(|&capacity| capacity == 0.0) {
        return Solution { prices: no_prices, is_proven: true, ..Solution::default() };
    }
    let mut pricer = Pricer::new(relaxation, clock);
    let mut estimate = Estimate::new(Vec::new(), no_prices);
    let has_crossover = !relaxation.has_limits() && relaxation.group.params.has(Step::Crossover);
    let aim = match (has_crossover, relaxation.group.formats.is_empty()) {
        (false, _) => FINE,
        (true, false) => FOR_CROSSOVER,
        (true, true) => OF_LISTED,
    };
    estimate.refine(relaxation, &mut pricer, aim, clock);

    let guess = valid(relaxation, estimate.columns.iter().cloned().zip(estimate.sheets.iter().copied()).collect());
    let mut solved =
        Solution { columns: guess, prices: estimate.prices.clone(), bound: estimate.bound, ..Solution::default() };
    let penalised =
        |plan: &[(Column, f64)]| value(plan) - relaxation.penalty * overruns(relaxation, plan).iter().sum::<f64>();
    let size: f64 = relaxation.capacity.iter().map(|capacity| capacity.abs()).sum();
    let meets = |bound: f64, plan: &[(Column, f64)]| {
        bound - penalised(plan) <= PROOF_TOLERANCE * penalised(plan).abs() + 20.0 * TOLERANCE * size
    };
    if has_crossover {
        let idle = estimate.columns.iter().zip(&estimate.sheets).filter(|(_, sheets)| **sheets <= 0.0);
        let start = solved.columns.iter().cloned().chain(idle.map(|(column, _)| (column.clone(), 0.0))).collect();
        if let Some(optimum) = crossover::solve(&relaxation.capacity, start, &mut pricer, clock) {
            let columns = valid(relaxation, optimum.plan.into_iter().filter(|(_, sheets)| *sheets > 0.0).collect());
            if meets(optimum.bound, &columns) {
                return Solution {
                    bound: penalised(&columns),
                    columns,
                    prices: optimum.prices,
                    is_proven: true,
                    ..solved
                };
            }
        }
        estimate.refine(relaxation, &mut pricer, FINE, clock);
    }
    let mut columns = estimate.promising(10.0 * FINE.precision);
    let Some((prices, bound)) = exact_prices(relaxation, &mut pricer, &mut columns, clock) else { return solved };
    (solved.prices, solved.bound) = (prices, bound.min(solved.bound));
    // Too strict a test of "just meets" can drop a column that is needed, so the proof decides.
    for slack in [1e-7, f64::INFINITY] {
        let tight = columns.iter().filter(|column| column.reduced_profit(&solved.prices) > -slack).cloned().collect();
        let so_far = penalised(&solved.columns);
        if let Some(plan) =
            best_plan(relaxation, tight, clock).filter(|plan| penalised(plan) >= so_far - 1e-9 * (1.0 + so_far.abs()))
        {
            solved.columns = plan;
        }
        if meets(bound, &solved.columns) {
            (solved.is_proven, solved.bound) = (true, penalised(&solved.columns));
            break;
        }
    }
    solved
}

/// Cuts back whatever overfills a need.
fn valid(relaxation: &Relaxation, mut plan: Vec<(Column, f64)>) -> Vec<(Column, f64)> {
    let capacity = &relaxation.capacity;
    let taken = taken(plan.iter().map(|(column, sheets)| (column, *sheets)), capacity.len());
    for (column, sheets) in &mut plan {
        let of_parts = column.entries.iter().filter(|(row, _)| *row < relaxation.first_limit);
        let fitting = of_parts.map(|&(row, _)| capacity[row] / taken[row]).fold(1.0, f64::min);
        *sheets *= if fitting < 1.0 - 1e-13 { fitting } else { 1.0 };
    }
    let may_lose = relaxation.surplus == LeftoverRule::Trimmed || relaxation.has_limits();
    plan.retain(|(column, sheets)| *sheets > LEAST_SHEETS && (column.value > 0.0 || may_lose));
    plan
}

/// Prices that no column beats, and the bound that they give. Adds the columns that it needed.
fn exact_prices(
    relaxation: &Relaxation,
    pricer: &mut Pricer,
    columns: &mut Vec<Column>,
    clock: &Clock,
) -> Option<(Vec<f64>, f64)> {
    let afresh = |columns: &[Column]| {
        let prices = relaxation
            .capacity
            .iter()
            .enumerate()
            .map(|(row, capacity)| (-capacity, DUAL_SCALE * relaxation.ceiling(row)));
        let mut dual = Program::maximise(prices);
        columns.iter().for_each(|column| dual.add_row(&column.entries, Sense::AtLeast, DUAL_SCALE * column.value));
        dual.solve(clock)
    };
    let prices_of = |dual: &Optimum| dual.values().into_iter().map(|price| price / DUAL_SCALE).collect::<Vec<_>>();
    let mut known: HashSet<_> = columns.iter().map(Column::key).collect();
    let mut dual = afresh(columns)?;
    for _ in 0..MOST_ROUNDS {
        let mut prices = prices_of(&dual);
        let mut offer = pricer.offer(&prices, TOLERANCE, Effort::Exhaustive);
        offer.columns.retain(|column| !known.contains(&column.key()));
        if offer.columns.is_empty() {
            return Some((prices, offer.bound));
        }
        offer.columns.sort_by(|one, other| compare(other.reduced_profit(&prices), one.reduced_profit(&prices)));
        let mut warm = Some(dual);
        for column in offer.columns {
            // Each row moves the prices, and many of the others no longer beat them.
            if column.reduced_profit(&prices) > TOLERANCE {
                warm = warm.and_then(|dual: Optimum| {
                    dual.with_row(&column.entries, Sense::AtLeast, DUAL_SCALE * column.value, clock)
                });
                prices = warm.as_ref().map_or(prices, prices_of);
                known.insert(column.key());
                columns.push(column);
            }
        }
        dual = warm.or_else(|| afresh(columns))?;
    }
    None
}

/// The best valid plan over these columns.
pub(in crate::optimize) fn best_plan(
    relaxation: &Relaxation,
    columns: Vec<Column>,
    clock: &Clock,
) -> Option<Vec<(Column, f64)>> {
    if columns.is_empty() {
        return Some(Vec::new());
    }
    let mut rows = vec![Vec::new(); relaxation.capacity.len()];
    for (at, column) in columns.iter().enumerate() {
        column.entries.iter().for_each(|&(row, share)| rows[row].push((at, share)));
    }
    let limits = &mut rows[relaxation.first_limit..];
    limits.iter_mut().zip(columns.len()..).for_each(|(row, overrun)| row.push((overrun, -1.0)));
    let values =
        columns.iter().map(|column| column.value).chain(std::iter::repeat_n(-relaxation.penalty, limits.len()));
    let mut primal = Program::maximise(values.map(|value| (value, f64::INFINITY)));
    for (row, &capacity) in rows.iter().zip(&relaxation.capacity).filter(|(row, _)| !row.is_empty()) {
        primal.add_row(row, Sense::AtMost, capacity);
    }
    Some(valid(relaxation, columns.into_iter().zip(primal.solve(clock)?.values()).collect()))
}
