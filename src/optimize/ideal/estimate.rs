//! Estimates the prices and the plan without a solver, to tell which columns matter.
//!
//! The method is primal-dual hybrid gradient with reflection and Halpern anchoring, restarted
//! each time that columns join. A step costs one pass over the columns, so thousands of steps
//! cost less than one simplex solve over all of them. Nothing here is trusted: the exact solve
//! starts from it and proves its own answer.

use super::pricing::{Effort, Pricer};
use super::relaxation::{Column, Relaxation};
use crate::optimize::Clock;
use std::collections::HashSet;

/// How near the optimum an estimate should come.
#[derive(Clone, Copy)]
pub(in crate::optimize) struct Accuracy {
    /// No column should beat the prices by more.
    pub precision: f64,
    pub most_rounds: usize,
    /// Steps between two pricings: few while many columns join, more once they have settled.
    pub steps: (usize, usize),
}

pub(in crate::optimize) struct Estimate {
    pub columns: Vec<Column>,
    /// By column. They may overfill a need a little.
    pub sheets: Vec<f64>,
    pub prices: Vec<f64>,
    /// No plan is worth more.
    pub bound: f64,
    /// Elementary steps so far.
    pub work: u64,
    /// The size of a change in sheets over that of a change in prices.
    balance: f64,
}

impl Estimate {
    /// Starts from the given columns, with their sheets, and prices.
    pub fn new(start: Vec<(Column, f64)>, prices: Vec<f64>) -> Self {
        let (columns, sheets) = start.into_iter().unzip();
        Estimate { columns, sheets, prices, bound: f64::INFINITY, work: 0, balance: 0.0 }
    }

    pub fn refine(&mut self, relaxation: &Relaxation, pricer: &mut Pricer, aim: Accuracy, clock: &Clock) {
        let Accuracy { precision, most_rounds, steps: (few_steps, many_steps) } = aim;
        let needs = &relaxation.capacity[..relaxation.needs.len()];
        if self.balance == 0.0 {
            self.balance =
                (needs.iter().sum::<f64>() / needs.iter().filter(|&&need| need > 0.0).count().max(1) as f64).max(1e-6);
        }
        let mut known: HashSet<_> = self.columns.iter().map(Column::key).collect();
        let mut error = f64::INFINITY;
        for _ in 0..most_rounds {
            let offer = pricer.offer(&self.prices, -precision, Effort::Quick);
            self.bound = self.bound.min(offer.bound);
            let beaten_by = offer.columns.iter().map(|column| column.reduced_profit(&self.prices)).fold(0.0, f64::max);
            let before = self.columns.len();
            self.columns.extend(offer.columns.into_iter().filter(|column| known.insert(column.key())));
            self.sheets.resize(self.columns.len(), 0.0);
            if (self.columns.is_empty() && !relaxation.has_limits())
                || beaten_by.max(error) < precision
                || clock.is_up()
            {
                return;
            }
            let is_settled = (self.columns.len() - before) * 50 < needs.len();
            error = self.descend(relaxation, if is_settled { many_steps } else { few_steps });

            let margin = beaten_by.max(30.0 * precision);
            let pairs = std::mem::take(&mut self.columns).into_iter().zip(std::mem::take(&mut self.sheets));
            for (column, sheets) in pairs {
                if sheets > 0.0 || column.reduced_profit(&self.prices) > -margin {
                    self.columns.push(column);
                    self.sheets.push(sheets);
                } else {
                    known.remove(&column.key());
                }
            }
        }
    }

    /// The columns that are cut, or fall short of the prices by less than `margin`.
    pub fn promising(&self, margin: f64) -> Vec<Column> {
        let pairs = self.columns.iter().zip(&self.sheets);
        pairs
            .filter(|(column, sheets)| **sheets > 0.0 || column.reduced_profit(&self.prices) > -margin)
            .map(|(column, _)| column.clone())
            .collect()
    }

    /// Takes gradient steps, and returns how far the needs are from being met as the prices demand.
    fn descend(&mut self, relaxation: &Relaxation, steps: usize) -> f64 {
        let limits = &relaxation.capacity;
        let ceilings: Vec<f64> = (0..limits.len()).map(|row| relaxation.ceiling(row)).collect();
        let matrix = Matrix::new(&self.columns, limits.len());
        let values: Vec<f64> = self.columns.iter().map(|column| column.value).collect();
        let sheet_steps: Vec<f64> = matrix.column_sums.iter().map(|sum| self.balance / sum).collect();
        let price_steps: Vec<f64> =
            matrix.row_sums.iter().map(|&sum| if sum > 0.0 { 1.0 / (self.balance * sum) } else { f64::MAX }).collect();
        let (first_sheets, first_prices) = (self.sheets.clone(), self.prices.clone());
        let (mut sheets, mut prices) = (self.sheets.clone(), self.prices.clone());
        let mut taken = vec![0.0; limits.len()];
        for step in 0..steps {
            let anchor = 1.0 / (step + 2) as f64;
            taken.fill(0.0);
            for (at, entries) in matrix.columns().enumerate() {
                let cost: f64 = entries.iter().map(|&(row, share)| share * prices[row]).sum();
                self.sheets[at] = (sheets[at] + sheet_steps[at] * (values[at] - cost)).max(0.0);
                let reflected = 2.0 * self.sheets[at] - sheets[at];
                entries.iter().for_each(|&(row, share)| taken[row] += share * reflected);
                sheets[at] = reflected + anchor * (first_sheets[at] - reflected);
            }
            for row in 0..limits.len() {
                self.prices[row] =
                    (prices[row] + price_steps[row] * (taken[row] - limits[row])).max(0.0).min(ceilings[row]);
                let reflected = 2.0 * self.prices[row] - prices[row];
                prices[row] = reflected + anchor * (first_prices[row] - reflected);
            }
        }
        self.work += (3 * steps * (matrix.entries.len() + limits.len())) as u64;

        let distance = |from: &[f64], to: &[f64], weights: &[f64]| {
            from.iter()
                .zip(to)
                .zip(weights)
                .map(|((from, to), weight)| weight * (from - to).powi(2))
                .sum::<f64>()
                .sqrt()
        };
        let ratio = distance(&first_sheets, &self.sheets, &matrix.column_sums)
            / distance(&first_prices, &self.prices, &matrix.row_sums);
        if ratio.is_normal() {
            self.balance = (self.balance * ratio.clamp(self.balance / 16.0, self.balance * 16.0)).sqrt();
        }
        let taken = super::taken(self.columns.iter().zip(self.sheets.iter().copied()), limits.len());
        let astray = |row: usize| match taken[row] - limits[row] {
            over if over > 0.0 && self.prices[row] < ceilings[row] => over,
            under if under < 0.0 && self.prices[row] > 0.0 => -under,
            _ => 0.0,
        };
        (0..limits.len()).map(astray).sum::<f64>() / limits.iter().map(|capacity| capacity.abs()).sum::<f64>()
    }
}

/// The columns' entries side by side in memory.
struct Matrix {
    entries: Vec<(usize, f64)>,
    starts: Vec<usize>,
    column_sums: Vec<f64>,
    row_sums: Vec<f64>,
}

impl Matrix {
    fn new(columns: &[Column], rows: usize) -> Self {
        let row_sums = vec![0.0; rows];
        let mut matrix = Matrix { entries: Vec::new(), starts: vec![0], column_sums: Vec::new(), row_sums };
        for column in columns {
            matrix.entries.extend(&column.entries);
            matrix.starts.push(matrix.entries.len());
            matrix.column_sums.push(column.entries.iter().map(|(_, share)| share.abs()).sum());
            column.entries.iter().for_each(|&(row, share)| matrix.row_sums[row] += share.abs());
        }
        matrix
    }

    fn columns(&self) -> impl Iterator<Item = &[(usize, f64)]> {
        self.starts.windows(2).map(|pair| &self.entries[pair[0]..pair[1]])
    }
}
