//! A vertex of the program: its basis, its sheets and its prices. A run is cut exactly when it is basic.
//!
//! Every change is written in a journal, so that a move which does not pay can be taken back.

use super::program::Program;
use crate::optimize::factors::Factors;
use crate::optimize::pattern::Run;
use crate::optimize::sparse::{Lists, Marks, Sparse};

pub(super) const TOLERANCE: f64 = 1e-7;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    AtZero,
    AtMost,
    /// At this position.
    Basic(u32),
}

#[derive(Clone)]
pub(super) struct Vertex<'a> {
    pub program: &'a Program,
    factors: Factors,
    /// By position: its column, and that column's amount.
    pub basis: Vec<u32>,
    pub amounts: Vec<f64>,
    pub standings: Vec<Standing>,
    /// By row.
    prices: Vec<f64>,
    pub value: f64,
    /// The last column and the last row that were solved.
    pub column: Sparse,
    pub row: Sparse,
    unit: Sparse,
    journal: Journal,
    /// The positions and rows whose amounts and prices have changed since the journal began.
    pub moved: Marks,
    pub repriced: Marks,
    /// Elementary steps so far.
    pub work: u64,
}

#[derive(Clone, Default)]
struct Journal {
    value: f64,
    updates: usize,
    amounts: Vec<(u32, f64)>,
    prices: Vec<(u32, f64)>,
    standings: Vec<(u32, Standing)>,
}

/// One column takes another's place.
pub(super) struct Pivot {
    pub entering: usize,
    pub position: usize,
    /// Where the leaving column ends.
    pub leaves_at_most: bool,
}

impl<'a> Vertex<'a> {
    pub fn today(program: &'a Program) -> Option<Self> {
        let size = program.capacity.len();
        let mut vertex = Vertex {
            program,
            factors: Factors::default(),
            basis: program.first_basis.clone(),
            amounts: vec![0.0; size],
            standings: vec![Standing::AtZero; program.columns.len()],
            prices: vec![0.0; size],
            value: 0.0,
            column: Sparse::new(size),
            row: Sparse::new(size),
            unit: Sparse::new(size),
            journal: Journal::default(),
            moved: Marks::new(size),
            repriced: Marks::new(size),
            work: 0,
        };
        vertex.refactor()?;
        // A limit that today's plan breaks starts with its overrun, the next column, in place of its slack.
        for (column, _) in vertex.basis.iter_mut().zip(&vertex.amounts).filter(|(_, amount)| **amount < -TOLERANCE) {
            vertex.standings[*column as usize] = Standing::AtZero;
            *column += 1;
        }
        vertex.refactor()?;
        Some(vertex)
    }

    /// Works the amounts, prices and value out afresh from the basis. None where that has become singular.
    pub fn refactor(&mut self) -> Option<()> {
        let (program, mut columns) = (self.program, Lists::default());
        for &column in &self.basis {
            columns.entries.extend(program.columns.get(column as usize));
            columns.end_list();
        }
        let (factors, order) = Factors::of(&columns)?;
        (self.factors, self.basis) = (factors, order.into_iter().map(|at| self.basis[at]).collect());
        let mut capacity: Vec<(u32, f64)> = (0..).zip(program.capacity.iter().copied()).collect();
        let mut take = |entries: &[(u32, f64)], times: f64| {
            entries.iter().for_each(|&(row, amount)| capacity[row as usize].1 -= times * amount)
        };
        self.value = 0.0;
        for (position, &column) in self.basis.iter().enumerate() {
            self.standings[column as usize] = Standing::Basic(position as u32);
            self.unit.set(position, program.profits[column as usize]);
            if let Some(run) = program.runs.get(column as usize) {
                take(&program.set_up_loads[run.month], 1.0);
                self.value -= run.set_up;
            }
        }
        for column in
            (program.runs.len()..program.most.len()).filter(|&column| self.standings[column] == Standing::AtMost)
        {
            take(program.columns.get(column), program.most[column]);
            self.value += program.most[column] * program.profits[column];
        }
        self.factors.solve_column(&capacity, &mut self.column);
        self.factors.solve_row(&mut self.unit, &mut self.row);
        for at in 0..self.basis.len() {
            (self.amounts[at], self.prices[at]) = (self.column.get(at), self.row.get(at));
            self.value += self.amounts[at] * program.profits[self.basis[at] as usize];
        }
        self.work += 60 * self.basis.len() as u64;
        Some(())
    }

    pub fn is_stale(&self) -> bool {
        self.factors.is_stale()
    }

    pub fn begin(&mut self) {
        let journal = &mut self.journal;
        (journal.value, journal.updates) = (self.value, self.factors.update_count());
        journal.amounts.clear();
        journal.prices.clear();
        journal.standings.clear();
        self.moved.clear();
        self.repriced.clear();
    }

    pub fn take_back(&mut self) {
        let journal = &self.journal;
        journal.amounts.iter().rev().for_each(|&(position, amount)| self.amounts[position as usize] = amount);
        journal.prices.iter().rev().for_each(|&(row, price)| self.prices[row as usize] = price);
        for &(column, standing) in journal.standings.iter().rev() {
            self.standings[column as usize] = standing;
            if let Standing::Basic(position) = standing {
                self.basis[position as usize] = column;
            }
        }
        self.value = journal.value;
        self.factors.take_back_to(journal.updates);
    }

    /// Whether a column has entered or left since the journal began.
    pub fn has_changed(&self, column: usize) -> bool {
        self.journal.standings.iter().any(|(changed, _)| *changed as usize == column)
    }

    /// What one more of a column would add, with the basis making room for it.
    #[inline]
    pub fn reduced_cost(&self, column: usize) -> f64 {
        self.program.profits[column] - self.cost(self.program.columns.get(column))
    }

    #[inline]
    fn cost(&self, entries: &[(u32, f64)]) -> f64 {
        entries.iter().map(|&(row, amount)| amount * self.prices[row as usize]).sum()
    }

    /// With what its minutes are worth.
    #[inline]
    pub fn set_up(&self, run: usize) -> f64 {
        let run = &self.program.runs[run];
        run.set_up + self.cost(&self.program.set_up_loads[run.month])
    }

    pub fn solve_column(&mut self, column: usize) {
        self.factors.solve_column(self.program.columns.get(column), &mut self.column);
    }

    pub fn solve_row(&mut self, position: usize) {
        self.unit.set(position, 1.0);
        self.factors.solve_row(&mut self.unit, &mut self.row);
    }

    /// Makes room for `step` more of the column last solved.
    fn make_room(&mut self, step: f64) {
        let before = self.journal.amounts.len();
        self.column.for_each(|position, share| {
            self.journal.amounts.push((position as u32, self.amounts[position]));
            self.amounts[position] -= step * share;
        });
        self.moved.add_all(&self.column.marks);
        self.work += 40 + 8 * (self.journal.amounts.len() - before) as u64;
    }

    fn stand(&mut self, column: usize, standing: Standing) {
        self.journal.standings.push((column as u32, std::mem::replace(&mut self.standings[column], standing)));
    }

    /// Takes the column last solved from one of its bounds to the other.
    pub fn flip(&mut self, column: usize) {
        let is_rising = self.standings[column] == Standing::AtZero;
        let step = if is_rising { self.program.most[column] } else { -self.program.most[column] };
        self.value += step * self.reduced_cost(column);
        self.make_room(step);
        self.stand(column, if is_rising { Standing::AtMost } else { Standing::AtZero });
    }

    /// The entering column and the leaving position must be the ones last solved.
    pub fn pivot(&mut self, Pivot { entering, position, leaves_at_most }: Pivot) {
        let (program, leaving, share) = (self.program, self.basis[position] as usize, self.column.get(position));
        let step = (self.amounts[position] - if leaves_at_most { program.most[leaving] } else { 0.0 }) / share;
        let (profit, before) = (self.reduced_cost(entering), self.journal.prices.len());
        self.value += step * profit;
        self.make_room(step);
        self.amounts[position] =
            step + if self.standings[entering] == Standing::AtMost { program.most[entering] } else { 0.0 };
        self.row.for_each(|row, amount| {
            self.journal.prices.push((row as u32, self.prices[row]));
            self.prices[row] += profit / share * amount;
        });
        self.repriced.add_all(&self.row.marks);
        self.work += 40 + 16 * (self.journal.prices.len() - before) as u64;
        self.stand(leaving, if leaves_at_most { Standing::AtMost } else { Standing::AtZero });
        self.stand(entering, Standing::Basic(position as u32));
        self.basis[position] = entering as u32;
        self.factors.update(position, &self.column);
        self.pay_set_ups(entering, 1.0);
        self.pay_set_ups(leaving, -1.0);
    }

    fn pay_set_ups(&mut self, column: usize, count: f64) {
        let Some(run) = self.program.runs.get(column) else { return };
        self.value -= count * self.set_up(column);
        let loads = &self.program.set_up_loads[run.month];
        if !loads.is_empty() {
            self.factors.solve_column(loads, &mut self.column);
            self.make_room(count);
        }
    }

    /// In fractions of sheets.
    pub fn runs(&self) -> Vec<Run> {
        let run = |(&column, &sheets): (&u32, &f64)| {
            let run = self.program.runs.get(column as usize).filter(|_| sheets > TOLERANCE)?;
            Some(Run { pattern: run.pattern.clone(), month: run.month, sheets })
        };
        self.basis.iter().zip(&self.amounts).filter_map(run).collect()
    }
}
