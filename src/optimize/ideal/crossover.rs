//! From the estimate to the exact optimum, by simplex pivots that start where it ended.
//!
//! microlp would start from nothing. Here each column of the estimate is pushed into the basis or
//! down to zero, which loses no value, and a few more pivots then end at the optimum. Nothing is
//! trusted: the caller proves the answer, and falls back on microlp. Limits are left to that too.

use super::pricing::{Effort, Pricer, TOLERANCE};
use super::relaxation::Column;
use crate::optimize::Clock;
use crate::optimize::factors::Factors;
use crate::optimize::order::compare;
use crate::optimize::sparse::{Lists, Sparse};
use std::collections::HashSet;

const LEAST_PIVOT: f64 = 1e-7;
/// An amount may fall this far below zero, for the sake of a larger pivot.
const LEEWAY: f64 = 1e-10;
const MOST_PASSES: usize = 3000;

pub(super) struct Optimum {
    pub plan: Vec<(Column, f64)>,
    pub prices: Vec<f64>,
    pub bound: f64,
}

/// The first variables are the rows' slacks, and the columns follow.
struct Simplex<'a> {
    capacity: &'a [f64],
    entries: Lists,
    values: Vec<f64>,
    amounts: Vec<f64>,
    /// By position.
    basis: Vec<usize>,
    is_basic: Vec<bool>,
    factors: Factors,
    solved: Sparse,
}

/// `start` must keep within the room.
pub(super) fn solve(
    capacity: &[f64],
    start: Vec<(Column, f64)>,
    pricer: &mut Pricer,
    clock: &Clock,
) -> Option<Optimum> {
    let mut simplex = Simplex::of_slacks(capacity);
    start.iter().for_each(|(column, sheets)| simplex.add(column, *sheets));
    simplex.refactor()?;
    let mut pushed: Vec<usize> =
        (capacity.len()..simplex.values.len()).filter(|&variable| simplex.amounts[variable] > 0.0).collect();
    pushed.sort_by(|&one, &other| compare(simplex.amounts[other], simplex.amounts[one]));
    pushed.into_iter().try_for_each(|variable| simplex.push(variable))?;

    let mut columns: Vec<Column> = start.into_iter().map(|(column, _)| column).collect();
    let mut known: HashSet<_> = columns.iter().map(Column::key).collect();
    for _ in (0..MOST_PASSES).take_while(|_| !clock.is_up()) {
        let prices = simplex.prices();
        let paying = simplex.paying(&prices);
        if !paying.is_empty() {
            paying.into_iter().try_for_each(|variable| simplex.push(variable))?;
            continue;
        }
        let prices: Vec<f64> = prices.into_iter().map(|price| price.max(0.0)).collect();
        let mut offer = pricer.offer(&prices, TOLERANCE, Effort::Exhaustive);
        offer.columns.retain(|column| known.insert(column.key()));
        if offer.columns.is_empty() {
            simplex.refactor()?;
            let plan = columns.into_iter().zip(simplex.amounts.split_off(capacity.len())).collect();
            return Some(Optimum { plan, prices, bound: offer.bound });
        }
        offer.columns.iter().for_each(|column| simplex.add(column, 0.0));
        columns.append(&mut offer.columns);
    }
    None
}

impl<'a> Simplex<'a> {
    fn of_slacks(capacity: &'a [f64]) -> Self {
        let mut entries = Lists::default();
        for row in 0..capacity.len() as u32 {
            entries.entries.push((row, 1.0));
            entries.end_list();
        }
        Simplex {
            capacity,
            entries,
            values: vec![0.0; capacity.len()],
            amounts: vec![0.0; capacity.len()],
            basis: (0..capacity.len()).collect(),
            is_basic: vec![true; capacity.len()],
            factors: Factors::default(),
            solved: Sparse::new(capacity.len()),
        }
    }

    fn add(&mut self, column: &Column, sheets: f64) {
        self.entries.entries.extend(column.entries.iter().map(|&(row, share)| (row as u32, share)));
        self.entries.end_list();
        self.values.push(column.value);
        self.amounts.push(sheets);
        self.is_basic.push(false);
    }

    /// Also works the basic amounts out afresh.
    fn refactor(&mut self) -> Option<()> {
        let mut columns = Lists::default();
        for &variable in &self.basis {
            columns.entries.extend(self.entries.get(variable));
            columns.end_list();
        }
        let (factors, order) = Factors::of(&columns)?;
        (self.factors, self.basis) = (factors, order.into_iter().map(|at| self.basis[at]).collect());
        let mut capacity: Vec<(u32, f64)> = (0..).zip(self.capacity.iter().copied()).collect();
        for (variable, amount) in
            self.amounts.iter().enumerate().filter(|(variable, amount)| **amount != 0.0 && !self.is_basic[*variable])
        {
            self.entries.get(variable).iter().for_each(|&(row, share)| capacity[row as usize].1 -= share * amount);
        }
        self.factors.solve_column(&capacity, &mut self.solved);
        self.basis
            .iter()
            .enumerate()
            .for_each(|(position, &variable)| self.amounts[variable] = self.solved.get(position));
        Some(())
    }

    fn prices(&mut self) -> Vec<f64> {
        let mut values = Sparse::new(self.capacity.len());
        self.basis.iter().enumerate().for_each(|(position, &variable)| values.set(position, self.values[variable]));
        self.factors.solve_row(&mut values, &mut self.solved);
        (0..self.capacity.len()).map(|row| self.solved.get(row)).collect()
    }

    /// The variables that beat the prices, the best first.
    fn paying(&self, prices: &[f64]) -> Vec<usize> {
        let cost = |variable: usize| {
            self.entries.get(variable).iter().map(|&(row, share)| share * prices[row as usize]).sum::<f64>()
        };
        let surpluses = (0..self.values.len())
            .filter(|&variable| !self.is_basic[variable])
            .map(|variable| (self.values[variable] - cost(variable), variable));
        let mut paying: Vec<(f64, usize)> = surpluses.filter(|(surplus, _)| *surplus > TOLERANCE / 2.0).collect();
        paying.sort_by(|one, other| compare(other.0, one.0));
        paying.into_iter().map(|(_, variable)| variable).collect()
    }

    /// Moves a variable the way that pays, until it is zero or takes the place of a basic one that is.
    fn push(&mut self, entering: usize) -> Option<()> {
        self.factors.solve_column(self.entries.get(entering), &mut self.solved);
        let mut surplus = self.values[entering];
        self.solved.for_each(|position, share| surplus -= share * self.values[self.basis[position]]);
        let (direction, own_capacity) =
            if surplus > TOLERANCE / 4.0 { (1.0, f64::INFINITY) } else { (-1.0, self.amounts[entering]) };
        if own_capacity == 0.0 {
            return Some(());
        }
        let leaving = self.leaving(direction, own_capacity);
        let step = Some(leaving.map_or(own_capacity, |(_, step)| step)).filter(|step| step.is_finite())?;
        self.solved.for_each(|position, share| self.amounts[self.basis[position]] -= direction * step * share);
        self.amounts[entering] += direction * step;
        let Some((position, _)) = leaving else { return Some(()) };
        let left = std::mem::replace(&mut self.basis[position], entering);
        (self.amounts[left], self.is_basic[left], self.is_basic[entering]) = (0.0, false, true);
        self.factors.update(position, &self.solved);
        if self.factors.is_very_stale() { self.refactor() } else { Some(()) }
    }

    /// Of the basic variables that get to zero about first, the one with the largest pivot, and the step to there.
    fn leaving(&self, direction: f64, own_capacity: f64) -> Option<(usize, f64)> {
        let amount = |position: usize| self.amounts[self.basis[position]].max(0.0);
        let mut longest = f64::INFINITY;
        self.solved.for_each(|position, share| {
            if direction * share > LEAST_PIVOT {
                longest = longest.min((amount(position) + LEEWAY) / share.abs());
            }
        });
        if longest >= own_capacity {
            return None;
        }
        let mut best = (LEAST_PIVOT, None);
        self.solved.for_each(|position, share| {
            if direction * share > best.0 && amount(position) <= longest * share.abs() {
                best = (share.abs(), Some((position, amount(position) / share.abs())));
            }
        });
        best.1
    }
}
