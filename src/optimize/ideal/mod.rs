//! The ideal plan by the column method, with its prices and its proof.
//!
//! microlp reports no dual values and cannot add columns, but it can add rows. So it solves the
//! dual, where a column is a row:
//!
//! ```text
//! minimise  Σ need × price    such that    Σ blanks × price ≥ value for each column,  price ≥ 0
//! ```
//!
//! Columns that beat the prices join until there are none. The primal over the columns that
//! just meet their prices then gives the plan.

mod estimate;
mod knapsack;
mod pricing;
mod relaxation;

pub(super) use estimate::Estimate;
pub(super) use pricing::Pricer;
pub(super) use relaxation::{Column, Relaxation, Surplus};

use super::Clock;
use super::linear::{Optimum, Program, Sense};
use pricing::{Effort, TOLERANCE};
use std::collections::HashSet;

/// The plan is proven best when its value is this close to the bound, relatively.
const PROOF_TOLERANCE: f64 = 1e-7;
/// Fewer sheets than this are the solver's dust.
const LEAST_SHEETS: f64 = 1e-11;
/// Of the estimate. Going further costs more than the exact solve saves.
const PRECISION: f64 = 1e-4;
const MOST_ESTIMATE_ROUNDS: usize = 150;
/// microlp lets a row fall short by 1e-7, so the dual counts money in smaller units.
const DUAL_SCALE: f64 = 256.0;
/// A guard against a solver that goes round in circles.
const MOST_ROUNDS: usize = 5000;

#[derive(Default)]
pub(super) struct Solved {
    /// A valid plan: columns and their sheets.
    pub columns: Vec<(Column, f64)>,
    /// By row, for a factory sheet's worth of blanks.
    pub prices: Vec<f64>,
    /// No plan is worth more.
    pub bound: f64,
    pub is_proven: bool,
}

pub(super) fn solve(relaxation: &Relaxation, clock: &Clock) -> Solved {
    let no_prices = vec![0.0; relaxation.needs.len()];
    if !relaxation.group.has_choices() || relaxation.needs.iter().all(|&need| need == 0.0) {
        return Solved { prices: no_prices, is_proven: true, ..Solved::default() };
    }
    let mut pricer = Pricer::new(relaxation, clock);
    let mut estimate = Estimate::new(Vec::new(), no_prices);
    estimate.refine(relaxation, &mut pricer, PRECISION, MOST_ESTIMATE_ROUNDS, clock);

    let guess = valid(relaxation, estimate.columns.iter().cloned().zip(estimate.sheets.iter().copied()).collect());
    let mut solved =
        Solved { columns: guess, prices: estimate.prices.clone(), bound: estimate.bound, is_proven: false };
    let mut columns = estimate.promising(10.0 * PRECISION);
    if let Some((prices, bound)) = exact_prices(relaxation, &mut pricer, &mut columns, clock) {
        (solved.prices, solved.bound) = (prices, bound.min(solved.bound));
        // Too strict a test of "just meets" can drop a column that is needed, so the proof decides.
        for slack in [1e-7, f64::INFINITY] {
            let tight = columns.iter().filter(|column| column.surplus(&solved.prices) > -slack).cloned().collect();
            if let Some(plan) =
                best_plan(relaxation, tight, clock).filter(|plan| value(plan) >= value(&solved.columns) * (1.0 - 1e-9))
            {
                solved.columns = plan;
            }
            let dual_value = self::bound(relaxation, &solved.prices, &vec![0.0; relaxation.group.items.len()]);
            let allowed = PROOF_TOLERANCE * dual_value + 20.0 * TOLERANCE * relaxation.limits().iter().sum::<f64>();
            solved.is_proven = bound - value(&solved.columns) <= allowed;
            if solved.is_proven {
                break;
            }
        }
    }
    solved.bound = if solved.is_proven { value(&solved.columns) } else { solved.bound };
    solved
}

pub(super) fn value(plan: &[(Column, f64)]) -> f64 {
    plan.iter().map(|(column, sheets)| column.value * sheets).sum()
}

/// The dual value of the prices once each item's are raised by its excess.
fn bound(relaxation: &Relaxation, prices: &[f64], excess: &[f64]) -> f64 {
    relaxation
        .limits()
        .iter()
        .enumerate()
        .map(|(row, limit)| limit * (prices[row] + excess[row / relaxation.months]))
        .sum()
}

/// How much of each need these sheets take.
pub(super) fn taken<'a>(plan: impl Iterator<Item = (&'a Column, f64)>, rows: usize) -> Vec<f64> {
    let mut taken = vec![0.0; rows];
    for (column, sheets) in plan {
        column.entries.iter().for_each(|&(row, share)| taken[row] += share * sheets);
    }
    taken
}

/// Cuts back whatever overfills a need.
fn valid(relaxation: &Relaxation, mut plan: Vec<(Column, f64)>) -> Vec<(Column, f64)> {
    let limits = relaxation.limits();
    let taken = taken(plan.iter().map(|(column, sheets)| (column, *sheets)), limits.len());
    for (column, sheets) in &mut plan {
        let fitting = column.entries.iter().map(|&(row, _)| limits[row] / taken[row]).fold(1.0, f64::min);
        *sheets *= if fitting < 1.0 - 1e-13 { fitting } else { 1.0 };
    }
    plan.retain(|(column, sheets)| {
        *sheets > LEAST_SHEETS && (column.value > 0.0 || relaxation.surplus == Surplus::Trimmed)
    });
    plan
}

/// Prices that no column beats, and the bound that they give. Adds the columns that it needed.
fn exact_prices(
    relaxation: &Relaxation,
    pricer: &mut Pricer,
    columns: &mut Vec<Column>,
    clock: &Clock,
) -> Option<(Vec<f64>, f64)> {
    let limits = relaxation.limits();
    let afresh = |columns: &[Column]| {
        let mut dual = Program::maximise(limits.iter().map(|limit| -limit));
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
            let bound = bound(relaxation, &prices, &offer.excess);
            return Some((prices, bound));
        }
        offer.columns.sort_by(|one, other| other.surplus(&prices).total_cmp(&one.surplus(&prices)));
        let mut warm = Some(dual);
        for column in offer.columns {
            // Each row moves the prices, and many of the others no longer beat them.
            if column.surplus(&prices) > TOLERANCE {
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
pub(super) fn best_plan(relaxation: &Relaxation, columns: Vec<Column>, clock: &Clock) -> Option<Vec<(Column, f64)>> {
    if columns.is_empty() {
        return Some(Vec::new());
    }
    let mut rows = vec![Vec::new(); relaxation.needs.len()];
    for (at, column) in columns.iter().enumerate() {
        column.entries.iter().for_each(|&(row, share)| rows[row].push((at, share)));
    }
    let mut primal = Program::maximise(columns.iter().map(|column| column.value));
    for (row, limit) in rows.iter().zip(relaxation.limits()).filter(|(row, _)| !row.is_empty()) {
        primal.add_row(row, Sense::AtMost, limit);
    }
    Some(valid(relaxation, columns.into_iter().zip(primal.solve(clock)?.values()).collect()))
}
