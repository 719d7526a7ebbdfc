//! The bound with set-ups, from the flow form.
//!
//! Put a price on each need, on each part's allowed leftovers and on each limit, and drop those
//! rows. What remains is one small problem for each run, in which no month gets more than its need:
//!
//! ```text
//! bound = Σ price × capacity + Σ over runs max(0, best gain at these prices − set-up)
//! ```
//!
//! Any prices give a true bound. The volume algorithm (Barahona and Anbil, 2000) looks for good ones,
//! which also tell which runs are worth trying.

mod run;

use super::counts::{Ranking, rank};
use crate::optimize::Clock;
use crate::optimize::group::Group;
use crate::optimize::ideal::{self, Policy, Relaxation};
use crate::optimize::limits::Load;
use crate::optimize::order::compare;
use crate::optimize::pattern::Pattern;
use rayon::prelude::*;
use run::RunSolver;
use std::ops::Range;
use std::sync::Arc;

/// Between two passes over every run, so many steps look only at the promising ones.
const STEPS_IN_A_ROUND: usize = 40;
const PROMISING_FOR_EACH_NEED: usize = 3;
/// The share of the newest subgradient in the direction.
const FRESHNESS: f64 = 0.12;
const RUNS_IN_A_TASK: usize = 256;

/// For one blank, one kg in stock, and one unit of a limit.
struct Prices {
    /// By part and month.
    needs: Vec<f64>,
    /// By part, for new blanks and for factory ones.
    leftovers: [Vec<f64>; 2],
    limits: Vec<f64>,
    stock: Vec<f64>,
}

struct Rows {
    needs: Range<usize>,
    /// Of new blanks, and of factory ones.
    leftovers: [Range<usize>; 2],
    limits: Range<usize>,
}

/// A pattern's number and a month.
type Candidate = (u32, u32);

pub(super) struct FlowForm<'a> {
    group: &'a Group,
    patterns: &'a [Arc<Pattern>],
    /// By row, in factory sheets or units: the needs, new leftovers, factory leftovers and limits.
    capacity: Vec<f64>,
    prices: Vec<f64>,
    /// No plan from these patterns that keeps the limits is worth more.
    pub bound: f64,
}

impl<'a> FlowForm<'a> {
    /// Starts from the prices of the ideal plan's rows.
    pub fn new(group: &'a Group, patterns: &'a [Arc<Pattern>], ideal_prices: &[f64]) -> Self {
        let tariff = Relaxation::new(group, Policy::Ideal).blank_prices(ideal_prices);
        let mut rows: Vec<(f64, f64)> = Vec::new();
        for (part, prices) in group.parts.iter().zip(tariff.needs.chunks(group.months)) {
            rows.extend(
                part.needs
                    .iter()
                    .zip(prices)
                    .map(|(need, price)| (need / part.factory_yield, price * part.factory_yield)),
            );
        }
        for (part, price) in group.parts.iter().zip(&tariff.leftovers) {
            let has_row = part.write_off.is_none() && part.surplus > 0.0;
            rows.push(if has_row {
                (part.surplus / part.factory_yield, price * part.factory_yield)
            } else {
                (0.0, 0.0)
            });
        }
        rows.extend(group.parts.iter().map(|part| (1.0 - 1.0 / part.factory_yield, 0.0)));
        rows.extend(
            group
                .limits
                .capacity
                .iter()
                .zip(tariff.limits)
                .map(|(&capacity, price)| if capacity.is_finite() { (capacity, price) } else { (0.0, 0.0) }),
        );
        let (capacity, prices) = rows.into_iter().unzip();
        FlowForm { group, patterns, capacity, prices, bound: f64::INFINITY }
    }

    /// For a group without money. Starts from the prices of an ideal plan that overruns least.
    pub fn of_overruns(group: &'a Group, patterns: &'a [Arc<Pattern>], clock: &Clock) -> Self {
        let mut relaxation = Relaxation::new(group, Policy::Ideal);
        relaxation.penalty = 1.0;
        // A fair number of set-ups makes it overrun where hours are scarcest.
        let first = relaxation.first_limit;
        for month in 0..group.months {
            group
                .limits
                .loads_of_set_ups(month, group.parts.len() as f64 / 2.0)
                .for_each(|Load { row, amount }| relaxation.capacity[first + row] -= amount);
        }
        FlowForm::new(group, patterns, &ideal::solve(&relaxation, clock).prices)
    }

    /// The rows of each kind follow one another.
    fn rows(&self) -> Rows {
        let (parts, needs) = (self.group.parts.len(), self.group.parts.len() * self.group.months);
        Rows {
            needs: 0..needs,
            leftovers: [needs..needs + parts, needs + parts..needs + 2 * parts],
            limits: needs + 2 * parts..self.capacity.len(),
        }
    }

    fn per_blank(&self, prices: &[f64]) -> Prices {
        let (group, rows) = (self.group, self.rows());
        let of_parts = |rows: Range<usize>| {
            prices[rows].iter().zip(&group.parts).map(|(price, part)| price / part.factory_yield).collect()
        };
        Prices {
            needs: rows.needs.map(|row| prices[row] / group.parts[row / group.months].factory_yield).collect(),
            leftovers: rows.leftovers.map(of_parts),
            stock: group.limits.costs_of_stock(&prices[rows.limits.clone()]),
            limits: prices[rows.limits].to_vec(),
        }
    }

    /// A run's sheets, and its gain after the set-up.
    fn best_run(&self, solver: &mut RunSolver, pattern: &Pattern, month: usize, prices: &Prices) -> Option<(f64, f64)> {
        if !(pattern.is_factory() || self.group.may_cut(pattern, month)) {
            return None;
        }
        let (sheets, gain) = solver.solve(pattern, month, prices)?;
        Some((sheets, gain - self.group.priced_set_up(pattern, month, &prices.limits)))
    }

    fn value_of_capacity(&self, prices: &[f64]) -> f64 {
        self.capacity.iter().zip(prices).map(|(capacity, price)| capacity * price).sum()
    }

    /// The gain of every run that can be cut, the best first.
    fn all_gains(&self, prices: &[f64]) -> Vec<(f64, Candidate)> {
        let per_blank = self.per_blank(prices);
        let of_task = |(task, patterns): (usize, &[Arc<Pattern>])| {
            let (mut solver, mut gains) = (RunSolver::new(self.group), Vec::new());
            for (pattern, at) in patterns.iter().zip((task * RUNS_IN_A_TASK) as u32..) {
                let gain =
                    |month| Some((self.best_run(&mut solver, pattern, month, &per_blank)?.1, (at, month as u32)));
                gains.extend((0..self.group.months).filter_map(gain));
            }
            gains
        };
        let mut gains: Vec<_> = self.patterns.par_chunks(RUNS_IN_A_TASK).enumerate().flat_map_iter(of_task).collect();
        gains.par_sort_by(|one, other| compare(other.0, one.0));
        gains
    }

    /// The bound over some runs only, and by how much they overfill each row.
    fn evaluate(&self, candidates: &[Candidate], prices: &[f64]) -> (f64, Vec<f64>) {
        let (group, per_blank) = (self.group, self.per_blank(prices));
        let (mut value, mut over) =
            (self.value_of_capacity(prices), self.capacity.iter().map(|capacity| -capacity).collect::<Vec<f64>>());
        let rows = self.rows();
        let (of_parts, of_limits) = over.split_at_mut(rows.limits.start);
        let mut solver = RunSolver::new(group);
        for &(pattern, month) in candidates {
            let (pattern, month) = (&self.patterns[pattern as usize], month as usize);
            let Some((sheets, gain)) = self.best_run(&mut solver, pattern, month, &per_blank).filter(|run| run.1 > 0.0)
            else {
                continue;
            };
            value += gain;
            group.limits.add_sheets(of_limits, &pattern.usage, month, sheets);
            group.limits.add_set_ups(of_limits, month, group.set_up(pattern, month).count);
            solver.flows(pattern, sheets, |at, used, blanks| {
                let part = &group.parts[at];
                let leftovers = rows.leftovers[usize::from(pattern.is_factory())].start + at;
                let row = if used < group.months { at * group.months + used } else { leftovers };
                // Write-offs have no row.
                of_parts[row] += if self.capacity[row] > 0.0 { blanks / part.factory_yield } else { 0.0 };
                (month..used).for_each(|held| group.limits.add_stock(of_limits, held, blanks * part.weight));
            });
        }
        (value, over)
    }

    /// Improves the prices for so many rounds, or until the bound falls below `enough`.
    pub fn improve(&mut self, rounds: usize, enough: f64, clock: &Clock) {
        let rows = self.rows();
        let usual = self.capacity[rows.needs.clone()].iter().sum::<f64>() / rows.needs.len() as f64 + 1.0;
        let parts = self.group.parts.len() as f64;
        // A row of large needs takes small steps, as its price counts for more.
        let scale = |row: usize| {
            if !rows.limits.contains(&row) { self.capacity[row].max(0.3 * usual) } else { usual * parts.max(4.0) }
        };
        let weights: Vec<f64> = (0..self.capacity.len()).map(|row| 1.0 / (scale(row) * scale(row))).collect();
        let mut step = 0.1 * self.group.set_ups.usual_cost.max(1.0);
        let (mut prices, mut candidates, mut direction) = (self.prices.clone(), Vec::new(), Vec::new());
        for round in 0..=rounds {
            let gains = self.all_gains(&prices);
            let bound = self.value_of_capacity(&prices) + gains.iter().map(|(gain, _)| gain.max(0.0)).sum::<f64>();
            if bound < self.bound {
                (self.bound, self.prices) = (bound, prices.clone());
            }
            if round == rounds || self.bound < enough || clock.is_up() {
                return;
            }
            self.renew(&mut candidates, &gains);
            let (mut least, over) = self.evaluate(&candidates, &prices);
            direction = if round == 0 { over } else { direction };
            for _ in 0..STEPS_IN_A_ROUND {
                let moved = |row: usize| {
                    let price = prices[row] + step * weights[row] * direction[row];
                    if rows.needs.contains(&row) { price } else { price.max(0.0) }
                };
                let tried: Vec<f64> = (0..prices.len()).map(moved).collect();
                let (value, over) = self.evaluate(&candidates, &tried);
                direction.iter_mut().zip(over).for_each(|(old, new)| *old += FRESHNESS * (new - *old));
                step *= if value < least { 1.2 } else { 0.93 };
                if value < least {
                    (least, prices) = (value, tried);
                }
            }
        }
    }

    /// Keeps the candidates that still promise, and adds the best of the others and every factory run.
    fn renew(&self, candidates: &mut Vec<Candidate>, gains: &[(f64, Candidate)]) {
        let most = PROMISING_FOR_EACH_NEED * self.rows().needs.len() + 100;
        let is_kept = |(rank, (_, candidate)): &(usize, &(f64, Candidate))| {
            *rank < most
                || self.patterns[candidate.0 as usize].is_factory()
                || (*rank < 6 * most && candidates.binary_search(candidate).is_ok())
        };
        *candidates = gains.iter().enumerate().filter(is_kept).map(|(_, (_, candidate))| *candidate).collect();
        candidates.sort_unstable();
    }

    /// By part and month, for one blank.
    pub fn need_prices(&self) -> Vec<f64> {
        self.per_blank(&self.prices).needs
    }

    /// Each need's runs, by how far they fall short of paying for their set-up.
    pub fn ranking(&self) -> Ranking {
        let (prices, mut solver) = (self.per_blank(&self.prices), RunSolver::new(self.group));
        rank(self.group, self.patterns, |pattern, shortfalls| {
            for (month, shortfall) in shortfalls.iter_mut().enumerate() {
                *shortfall =
                    self.best_run(&mut solver, pattern, month, &prices).map_or(f64::INFINITY, |(_, gain)| -gain);
            }
        })
    }

    /// Each slot that can be cut, with the most that a plan which cuts it is worth. The highest come first.
    pub fn bounds_by_slot(&self) -> impl Iterator<Item = (f64, (Arc<Pattern>, usize))> {
        let of = |(gain, (pattern, month)): (f64, Candidate)| {
            (self.bound + gain.min(0.0), (self.patterns[pattern as usize].clone(), month as usize))
        };
        self.all_gains(&self.prices).into_iter().map(of)
    }
}
