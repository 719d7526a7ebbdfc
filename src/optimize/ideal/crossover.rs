//! From the estimate to the exact optimum, by primal simplex pivots that start where it ended.
//!
//! microlp would start from nothing. Here each column of the estimate is pushed into the basis or
//! down to zero, which loses no value: a crossover, as after an interior-point method. A few more pivots
//! then end at the optimum. Nothing is trusted: the caller proves the answer, and falls back on microlp.
//! Problems with limits are left to that too.

use super::column::{Activity, Column, ColumnKey};
use super::pricing::{Effort, PRICE_TOLERANCE, Pricer};
use crate::optimize::Clock;
use crate::optimize::factors::Factors;
use crate::optimize::order::compare;
use crate::optimize::sparse::{Entry, SparseMatrix, SparseVector};
use std::collections::HashSet;

const LEAST_PIVOT: f64 = 1e-7;
/// An amount may fall this far below zero, for the sake of a larger pivot.
const FEASIBILITY_TOLERANCE: f64 = 1e-10;
/// Quick factors with more growth than this would not give the prices to enough digits.
const MOST_GROWTH: f64 = 1e6;
/// A guard against pivots that go round in circles.
const MOST_PASSES: usize = 3000;

pub(super) struct Optimum {
    pub plan: Vec<Activity>,
    /// By row.
    pub prices: Vec<f64>,
    /// No plan is worth more.
    pub bound: f64,
    pub pivots: usize,
}

/// How the basis is factored.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Factoring {
    /// Good for a basis that is nearly triangular, as most are. On any other the crossover gives up.
    Quick,
    Stable,
}

/// Why the crossover gave up.
#[derive(Debug)]
pub(super) enum Failure {
    SingularBasis,
    /// Only with quick factors.
    UnstableFactors,
    Unbounded,
    TooManyPasses,
    OutOfTime,
}

/// The first variables are the rows' slacks, and the columns follow. One that is not basic may be above zero.
struct Simplex<'a> {
    capacity: &'a [f64],
    /// These four are by variable.
    entries: SparseMatrix,
    values: Vec<f64>,
    amounts: Vec<f64>,
    is_basic: Vec<bool>,
    /// By position: its variable.
    basis: Vec<usize>,
    factoring: Factoring,
    factors: Factors,
    /// The last column or row that was solved.
    solved: SparseVector,
    /// So far.
    pivots: usize,
}

/// The basic variable that a pivot takes to zero.
#[derive(Clone, Copy)]
struct Leaving {
    position: usize,
    /// How far the entering variable moves until then.
    step: f64,
}

/// `start` must keep within the capacity, which is by row.
pub(super) fn solve(
    capacity: &[f64],
    start: Vec<Activity>,
    factoring: Factoring,
    pricer: &mut Pricer,
    clock: &Clock,
) -> Result<Optimum, Failure> {
    let mut simplex = Simplex::of_slacks(capacity, factoring);
    let mut columns = Vec::new();
    for Activity { column, sheets } in start {
        simplex.add(&column, sheets);
        columns.push(column);
    }
    simplex.refactor()?;
    simplex.push_to_a_vertex()?;

    let mut known: HashSet<ColumnKey> = columns.iter().map(Column::key).collect();
    for _ in 0..MOST_PASSES {
        if clock.is_up() {
            return Err(Failure::OutOfTime);
        }

        // Pivot on the columns at hand for as long as any pays. One may seem to by a rounding error in the
        // prices, and would seem to for ever, so a pass that makes no pivot is the last.
        let prices = simplex.prices();
        let pivots_before = simplex.pivots;
        simplex.push_paying(&prices)?;
        if simplex.pivots > pivots_before {
            continue;
        }

        // Then look among all columns. If no new one beats the prices, this is the optimum.
        let prices: Vec<f64> = prices.into_iter().map(|price| price.max(0.0)).collect();
        let priced = pricer.price(&prices, PRICE_TOLERANCE, Effort::Exhaustive);
        let count_before = columns.len();
        for column in priced.columns {
            if known.insert(column.key()) {
                simplex.add(&column, 0.0);
                columns.push(column);
            }
        }
        if columns.len() == count_before {
            simplex.refactor()?;
            let sheets = &simplex.amounts[capacity.len()..];
            let plan = columns.into_iter().zip(sheets).map(|(column, &sheets)| Activity { column, sheets }).collect();
            return Ok(Optimum { plan, prices, bound: priced.bound, pivots: simplex.pivots });
        }
    }
    Err(Failure::TooManyPasses)
}

impl<'a> Simplex<'a> {
    fn of_slacks(capacity: &'a [f64], factoring: Factoring) -> Self {
        let rows = capacity.len();
        let mut entries = SparseMatrix::default();
        for row in 0..rows {
            entries.push_list(&[Entry::new(row, 1.0)]);
        }
        Simplex {
            capacity,
            entries,
            values: vec![0.0; rows],
            amounts: vec![0.0; rows],
            is_basic: vec![true; rows],
            basis: (0..rows).collect(),
            factoring,
            factors: Factors::default(),
            solved: SparseVector::new(rows),
            pivots: 0,
        }
    }

    fn add(&mut self, column: &Column, sheets: f64) {
        self.entries.push_list(&column.entries);
        self.values.push(column.value);
        self.amounts.push(sheets);
        self.is_basic.push(false);
    }

    /// Factors the basis afresh, and works the basic amounts out from what the others leave of the rows.
    fn refactor(&mut self) -> Result<(), Failure> {
        let factors = match self.factoring {
            Factoring::Quick => Factors::of_basis(&self.entries, &mut self.basis),
            Factoring::Stable => Factors::of_basis_stably(&self.entries, &mut self.basis),
        };
        self.factors = factors.ok_or(Failure::SingularBasis)?;
        if self.factoring == Factoring::Quick && self.factors.growth() > MOST_GROWTH {
            return Err(Failure::UnstableFactors);
        }

        let mut left = Entry::all_of(self.capacity);
        for (variable, &amount) in self.amounts.iter().enumerate() {
            if amount != 0.0 && !self.is_basic[variable] {
                for entry in self.entries.list(variable) {
                    left[entry.index()].value -= entry.value * amount;
                }
            }
        }
        self.factors.solve_column(&left, &mut self.solved);
        for (position, &variable) in self.basis.iter().enumerate() {
            self.amounts[variable] = self.solved.get(position);
        }
        Ok(())
    }

    /// Pushes every column that is cut. Those with the most sheets go first, as they are the likeliest to stay.
    fn push_to_a_vertex(&mut self) -> Result<(), Failure> {
        let columns = self.capacity.len()..self.values.len();
        let mut cut: Vec<usize> = columns.filter(|&variable| self.amounts[variable] > 0.0).collect();
        cut.sort_by(|&one, &other| compare(self.amounts[other], self.amounts[one]));
        for variable in cut {
            self.push(variable)?;
        }
        Ok(())
    }

    /// By row: the prices at which every basic variable just pays.
    fn prices(&mut self) -> Vec<f64> {
        let mut values = SparseVector::new(self.capacity.len());
        for (position, &variable) in self.basis.iter().enumerate() {
            values.set(position, self.values[variable]);
        }
        self.factors.solve_row(&mut values, &mut self.solved);
        (0..self.capacity.len()).map(|row| self.solved.get(row)).collect()
    }

    fn reduced_profit(&self, variable: usize, prices: &[f64]) -> f64 {
        self.values[variable] - Entry::dot(self.entries.list(variable), prices)
    }

    /// Pushes each variable that beats these prices, which are the basis's, if it still pays when its turn comes.
    fn push_paying(&mut self, prices: &[f64]) -> Result<(), Failure> {
        // After a few pivots most of them no longer pay, and in a large basis it takes a long solve to find that
        // out. So once such solves have cost as much as new prices would, those are worked out to screen the rest.
        let mut new_prices: Option<Vec<f64>> = None;
        let mut wasted_work = 0;
        for variable in self.paying(prices) {
            if let Some(prices) = &new_prices
                && self.reduced_profit(variable, prices) < -PRICE_TOLERANCE
            {
                continue;
            }
            let pivots_before = self.pivots;
            self.push(variable)?;
            if self.pivots > pivots_before {
                new_prices = None;
            } else if new_prices.is_none() {
                wasted_work += self.solved.nonzeros().count();
                if wasted_work > self.capacity.len() {
                    new_prices = Some(self.prices());
                    wasted_work = 0;
                }
            }
        }
        Ok(())
    }

    /// The variables that beat the prices, the best first.
    fn paying(&self, prices: &[f64]) -> Vec<usize> {
        let mut paying = Vec::new();
        for variable in (0..self.values.len()).filter(|&variable| !self.is_basic[variable]) {
            let reduced_profit = self.reduced_profit(variable, prices);
            if reduced_profit > PRICE_TOLERANCE / 2.0 {
                paying.push(Entry::new(variable, reduced_profit));
            }
        }
        paying.sort_by(|one, other| compare(other.value, one.value));
        paying.into_iter().map(Entry::index).collect()
    }

    /// Moves a variable the way that pays, until it is zero or takes the place of a basic one that is.
    fn push(&mut self, entering: usize) -> Result<(), Failure> {
        // Earlier pivots have moved the prices, so the reduced profit is worked out from the solved column.
        self.factors.solve_column(self.entries.list(entering), &mut self.solved);
        let mut reduced_profit = self.values[entering];
        for (position, rate) in self.solved.nonzeros() {
            reduced_profit -= rate * self.values[self.basis[position]];
        }

        // A variable that pays rises as far as it can. Any other falls, at most to zero.
        let rises = reduced_profit > PRICE_TOLERANCE / 4.0;
        let direction = if rises { 1.0 } else { -1.0 };
        let longest_step = if rises { f64::INFINITY } else { self.amounts[entering] };
        if longest_step == 0.0 {
            return Ok(());
        }
        let leaving = self.ratio_test(direction, longest_step);
        let step = leaving.map_or(longest_step, |leaving| leaving.step);
        if !step.is_finite() {
            return Err(Failure::Unbounded);
        }
        for (position, rate) in self.solved.nonzeros() {
            self.amounts[self.basis[position]] -= direction * step * rate;
        }
        self.amounts[entering] += direction * step;

        // If a basic variable got to zero first, the two change places.
        let Some(Leaving { position, .. }) = leaving else { return Ok(()) };
        let left = std::mem::replace(&mut self.basis[position], entering);
        self.amounts[left] = 0.0;
        self.is_basic[left] = false;
        self.is_basic[entering] = true;
        self.factors.update(position, &self.solved);
        self.pivots += 1;
        if self.factors.is_stale_for_columns() {
            self.refactor()?;
        }
        Ok(())
    }

    /// Harris's ratio test on the column last solved. None where the entering variable can take its longest step.
    fn ratio_test(&self, direction: f64, longest_step: f64) -> Option<Leaving> {
        // First find how far the step may go if every amount may fall a little below zero.
        let mut relaxed_step = f64::INFINITY;
        for (position, rate) in self.solved.nonzeros() {
            if direction * rate > LEAST_PIVOT {
                relaxed_step = relaxed_step.min((self.basic_amount(position) + FEASIBILITY_TOLERANCE) / rate.abs());
            }
        }
        if relaxed_step >= longest_step {
            return None;
        }

        // Of the variables that get to zero within that, the one with the largest pivot is the most stable.
        let mut largest_pivot = LEAST_PIVOT;
        let mut leaving = None;
        for (position, rate) in self.solved.nonzeros() {
            if direction * rate > largest_pivot && self.basic_amount(position) <= relaxed_step * rate.abs() {
                largest_pivot = rate.abs();
                leaving = Some(Leaving { position, step: self.basic_amount(position) / rate.abs() });
            }
        }
        leaving
    }

    fn basic_amount(&self, position: usize) -> f64 {
        self.amounts[self.basis[position]].max(0.0)
    }
}
