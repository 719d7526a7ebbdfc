//! Estimates the prices and the plan without a solver, to tell which columns matter.
//!
//! The method is the primal-dual hybrid gradient, with reflection and Halpern anchoring, restarted
//! each time that columns join. With A the columns' entries, a step is:
//!
//! ```text
//! sheets' = max(0, sheets + step × (value − Aᵀ prices))
//! prices' = clamp(prices + step × (A (2 sheets' − sheets) − capacity))
//! ```
//!
//! A step costs one pass over the columns, so thousands of steps cost less than one simplex solve
//! over all of them. Nothing here is trusted: the exact solve starts from it and proves its own answer.

use super::column::{Activity, Column, ColumnKey, taken};
use super::pricing::{Effort, Pricer};
use super::relaxation::Relaxation;
use crate::optimize::Clock;
use crate::optimize::sparse::{Entry, SparseMatrix};
use std::collections::HashSet;

/// The columns have settled once a round adds fewer than one for so many needs.
const NEEDS_PER_NEW_COLUMN: usize = 50;
/// An idle column is kept for as long as it falls short of the prices by less than this many times the precision.
const KEEPING_MARGIN: f64 = 30.0;
/// The primal weight moves towards a ratio of at most so many times itself in a round.
const MOST_WEIGHT_CHANGE: f64 = 16.0;

/// How near the optimum an estimate should come.
#[derive(Clone, Copy)]
pub(in crate::optimize) struct Accuracy {
    /// No column should beat the prices by more, nor the rows be off by a larger share.
    pub precision: f64,
    pub most_rounds: usize,
    /// The steps between two pricings: few while many columns join, and more once they have settled.
    pub early_steps: usize,
    pub settled_steps: usize,
}

pub(in crate::optimize) struct Estimate {
    /// It may overfill a need a little, and has idle columns too.
    pub plan: Vec<Activity>,
    /// By row.
    pub prices: Vec<f64>,
    /// No plan is worth more.
    pub bound: f64,
    /// Elementary steps so far.
    pub work: u64,
    /// The size of a change in sheets over that of a change in prices. It weighs the two kinds of step.
    primal_weight: f64,
}

impl Estimate {
    pub fn new(relaxation: &Relaxation, plan: Vec<Activity>, prices: Vec<f64>) -> Self {
        // Prices are about 1, and sheets about as many as a need takes.
        let needs = &relaxation.capacity[..relaxation.needs.len()];
        let mean_need = needs.iter().sum::<f64>() / needs.iter().filter(|&&need| need > 0.0).count().max(1) as f64;
        Estimate { plan, prices, bound: f64::INFINITY, work: 0, primal_weight: mean_need.max(1e-6) }
    }

    /// Column generation, with gradient steps in place of a solve.
    pub fn refine(&mut self, relaxation: &Relaxation, pricer: &mut Pricer, accuracy: Accuracy, clock: &Clock) {
        let mut known: HashSet<ColumnKey> = self.plan.iter().map(|activity| activity.column.key()).collect();
        let mut residual = f64::INFINITY;
        for _ in 0..accuracy.most_rounds {
            // Add the columns that beat the prices, or nearly do.
            let priced = pricer.price(&self.prices, -accuracy.precision, Effort::Quick);
            self.bound = self.bound.min(priced.bound);
            let best_profit =
                priced.columns.iter().map(|column| column.reduced_profit(&self.prices)).fold(0.0, f64::max);
            let mut added = 0;
            for column in priced.columns {
                if known.insert(column.key()) {
                    self.plan.push(Activity { column, sheets: 0.0 });
                    added += 1;
                }
            }

            let has_nothing_to_solve = self.plan.is_empty() && !relaxation.has_limits();
            if has_nothing_to_solve || best_profit.max(residual) < accuracy.precision || clock.is_up() {
                return;
            }

            let is_settled = added * NEEDS_PER_NEW_COLUMN < relaxation.needs.len();
            self.take_steps(relaxation, if is_settled { accuracy.settled_steps } else { accuracy.early_steps });
            residual = self.residual(relaxation);

            // Drop the idle columns that are far from paying. They may join again later.
            let margin = best_profit.max(KEEPING_MARGIN * accuracy.precision);
            for activity in self.plan.extract_if(.., |activity| !is_promising(activity, &self.prices, margin)) {
                known.remove(&activity.column.key());
            }
        }
    }

    /// The columns that are cut, or fall short of the prices by less than `margin`.
    pub fn promising(&self, margin: f64) -> Vec<Column> {
        let promising = self.plan.iter().filter(|activity| is_promising(activity, &self.prices, margin));
        promising.map(|activity| activity.column.clone()).collect()
    }

    /// One run of the gradient method, from the present sheets and prices.
    fn take_steps(&mut self, relaxation: &Relaxation, steps: usize) {
        let capacity = &relaxation.capacity;
        let highest_prices: Vec<f64> = (0..capacity.len()).map(|row| relaxation.highest_price(row)).collect();
        let values: Vec<f64> = self.plan.iter().map(|activity| activity.column.value).collect();
        let matrix = Matrix::new(&self.plan, capacity.len());

        // Diagonal preconditioning: a column or a row with large entries takes small steps.
        let weight = self.primal_weight;
        let sheet_steps: Vec<f64> = matrix.column_sums.iter().map(|sum| weight / sum).collect();
        let price_steps: Vec<f64> =
            matrix.row_sums.iter().map(|&sum| if sum > 0.0 { 1.0 / (weight * sum) } else { f64::MAX }).collect();

        // Each step goes from the `iterate` to the `stepped` point, which is the estimate. The next iterate
        // is the old one's reflection in that point, drawn back towards the anchor by less and less.
        let sheets = self.plan.iter().map(|activity| activity.sheets).collect();
        let anchor = Point { sheets, prices: self.prices.clone() };
        let mut iterate = anchor.clone();
        let mut stepped = anchor.clone();
        let mut taken = vec![0.0; capacity.len()];
        for step in 0..steps {
            let pull = 1.0 / (step + 2) as f64;
            taken.fill(0.0);
            for (at, entries) in matrix.columns.lists().enumerate() {
                let reduced_profit = values[at] - Entry::dot(entries, &iterate.prices);
                stepped.sheets[at] = (iterate.sheets[at] + sheet_steps[at] * reduced_profit).max(0.0);
                let reflected = 2.0 * stepped.sheets[at] - iterate.sheets[at];
                for entry in entries {
                    taken[entry.index()] += entry.value * reflected;
                }
                iterate.sheets[at] = reflected + pull * (anchor.sheets[at] - reflected);
            }
            for row in 0..capacity.len() {
                let price = iterate.prices[row] + price_steps[row] * (taken[row] - capacity[row]);
                stepped.prices[row] = price.max(0.0).min(highest_prices[row]);
                let reflected = 2.0 * stepped.prices[row] - iterate.prices[row];
                iterate.prices[row] = reflected + pull * (anchor.prices[row] - reflected);
            }
        }
        self.work += (3 * steps * (matrix.columns.entry_count() + capacity.len())) as u64;

        // The next run's weight is halfway, on a log scale, to how far the sheets moved against the prices.
        let ratio = distance(&anchor.sheets, &stepped.sheets, &matrix.column_sums)
            / distance(&anchor.prices, &stepped.prices, &matrix.row_sums);
        if ratio.is_normal() {
            self.primal_weight =
                (weight * ratio.clamp(weight / MOST_WEIGHT_CHANGE, weight * MOST_WEIGHT_CHANGE)).sqrt();
        }

        for (activity, sheets) in self.plan.iter_mut().zip(stepped.sheets) {
            activity.sheets = sheets;
        }
        self.prices = stepped.prices;
    }

    /// How far the plan is from complementary slackness, as a share of all the capacity.
    ///
    /// At the optimum no row is overfull unless its price is the penalty, and no row with a price has slack.
    fn residual(&self, relaxation: &Relaxation) -> f64 {
        let taken = taken(&self.plan, relaxation.capacity.len());
        let mut residual = 0.0;
        for (row, capacity) in relaxation.capacity.iter().enumerate() {
            let excess = taken[row] - capacity;
            let is_overfull = excess > 0.0 && self.prices[row] < relaxation.highest_price(row);
            let has_priced_slack = excess < 0.0 && self.prices[row] > 0.0;
            if is_overfull || has_priced_slack {
                residual += excess.abs();
            }
        }
        residual / relaxation.total_capacity()
    }
}

fn is_promising(activity: &Activity, prices: &[f64], margin: f64) -> bool {
    activity.sheets > 0.0 || activity.column.reduced_profit(prices) > -margin
}

/// The weighted Euclidean one.
fn distance(from: &[f64], to: &[f64], weights: &[f64]) -> f64 {
    let mut sum = 0.0;
    for ((from, to), weight) in from.iter().zip(to).zip(weights) {
        sum += weight * (from - to).powi(2);
    }
    sum.sqrt()
}

#[derive(Clone)]
struct Point {
    /// By column.
    sheets: Vec<f64>,
    /// By row.
    prices: Vec<f64>,
}

/// The columns' entries side by side in memory, and the sums of their sizes.
struct Matrix {
    columns: SparseMatrix,
    column_sums: Vec<f64>,
    row_sums: Vec<f64>,
}

impl Matrix {
    fn new(plan: &[Activity], rows: usize) -> Self {
        let mut matrix =
            Matrix { columns: SparseMatrix::default(), column_sums: Vec::new(), row_sums: vec![0.0; rows] };
        for Activity { column, .. } in plan {
            matrix.columns.push_list(&column.entries);
            matrix.column_sums.push(column.entries.iter().map(|entry| entry.value.abs()).sum());
            for entry in &column.entries {
                matrix.row_sums[entry.index()] += entry.value.abs();
            }
        }
        matrix
    }
}
