//! A vertex of the program: its basis, its sheets and its prices. A run is cut exactly when it is basic.
//!
//! This is the state of a revised simplex method with bounded variables, and two additions. A run pays
//! its set-up as it enters the basis, and gets it back as it leaves. And every change is written in a
//! journal, so that a move which does not pay can be taken back.

use super::program::Program;
use crate::optimize::factors::Factors;
use crate::optimize::pattern::Run;
use crate::optimize::recount;
use crate::optimize::sparse::{Entry, IndexSet, SparseVector};

/// A smaller amount or reduced profit is zero.
pub(super) const ZERO_TOLERANCE: f64 = 1e-7;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Status {
    AtZero,
    AtUpperBound,
    Basic { position: u32 },
}

#[derive(Clone)]
pub(super) struct Vertex<'a> {
    pub program: &'a Program,
    factors: Factors,
    /// By position: its column.
    pub basis: Vec<usize>,
    /// By position: its column's amount.
    pub amounts: Vec<f64>,
    /// By column.
    pub statuses: Vec<Status>,
    /// By row.
    prices: Vec<f64>,
    /// The program's objective, set-ups included.
    pub value: f64,
    /// The last column that was solved, by position: how fast each basic amount falls as that column rises.
    pub solved_column: SparseVector,
    /// The last row of the basis's inverse that was solved, by row.
    pub solved_row: SparseVector,
    /// Scratch space, which is empty between solves.
    right_side: SparseVector,
    journal: Journal,
    /// The positions whose amounts have changed since the journal began.
    pub moved: IndexSet,
    /// The rows whose prices have changed since then.
    pub repriced: IndexSet,
    /// Elementary steps so far.
    pub work: u64,
}

/// What was overwritten since a move began, the oldest first.
#[derive(Clone, Default)]
struct Journal {
    value: f64,
    update_count: usize,
    amounts: Vec<Entry>,
    prices: Vec<Entry>,
    statuses: Vec<OldStatus>,
}

#[derive(Clone, Copy)]
struct OldStatus {
    column: usize,
    status: Status,
}

/// One column takes another's place.
pub(super) struct Pivot {
    pub entering: usize,
    /// Of the leaving column.
    pub position: usize,
    /// Whether that ends at its upper bound, rather than at zero.
    pub leaves_at_upper_bound: bool,
}

pub(super) struct SingularBasis;

impl<'a> Vertex<'a> {
    /// Each need from its own factory run.
    pub fn today(program: &'a Program) -> Option<Self> {
        let size = program.capacity.len();
        let mut vertex = Vertex {
            program,
            factors: Factors::default(),
            basis: program.first_basis.clone(),
            amounts: vec![0.0; size],
            statuses: vec![Status::AtZero; program.columns.list_count()],
            prices: vec![0.0; size],
            value: 0.0,
            solved_column: SparseVector::new(size),
            solved_row: SparseVector::new(size),
            right_side: SparseVector::new(size),
            journal: Journal::default(),
            moved: IndexSet::new(size),
            repriced: IndexSet::new(size),
            work: 0,
        };
        vertex.refactor().ok()?;

        // A limit that today's plan breaks starts with its overrun, the next column, in place of its slack.
        for (column, &amount) in vertex.basis.iter_mut().zip(&vertex.amounts) {
            if amount < -ZERO_TOLERANCE {
                vertex.statuses[*column] = Status::AtZero;
                *column += 1;
            }
        }
        vertex.refactor().ok()?;
        Some(vertex)
    }

    /// Works the amounts, prices and value out afresh from the basis.
    pub fn refactor(&mut self) -> Result<(), SingularBasis> {
        let program = self.program;
        self.factors = Factors::of_basis(&program.columns, &mut self.basis).ok_or(SingularBasis)?;

        // The basic columns must fill what the set-ups and the columns at their upper bounds leave of the rows.
        let mut left = Entry::all_of(&program.capacity);
        self.value = 0.0;
        for (position, &column) in self.basis.iter().enumerate() {
            self.statuses[column] = Status::Basic { position: position as u32 };
            self.right_side.set(position, program.profits[column]);
            if let Some(run) = program.runs.get(column) {
                subtract(&mut left, 1.0, program.loads_of_set_up(run));
                self.value -= run.set_up_cost;
            }
        }
        for column in program.auxiliary_columns() {
            if self.statuses[column] == Status::AtUpperBound {
                subtract(&mut left, program.upper_bounds[column], program.columns.list(column));
                self.value += program.upper_bounds[column] * program.profits[column];
            }
        }

        self.factors.solve_column(&left, &mut self.solved_column);
        self.factors.solve_row(&mut self.right_side, &mut self.solved_row);
        for at in 0..self.basis.len() {
            self.amounts[at] = self.solved_column.get(at);
            self.prices[at] = self.solved_row.get(at);
            self.value += self.amounts[at] * program.profits[self.basis[at]];
        }
        self.work += 60 * self.basis.len() as u64;
        Ok(())
    }

    /// Refactors once the pivots since the last time have made solving slow. No move may be under way.
    pub fn refactor_if_stale(&mut self) -> Result<(), SingularBasis> {
        if !self.factors.is_stale() {
            return Ok(());
        }
        recount::check("the vertex's value", || recount::agrees(self.value, self.recounted_value()));
        self.refactor()
    }

    /// From the columns' amounts, where `value` is kept up from the reduced profits.
    fn recounted_value(&self) -> f64 {
        let program = self.program;
        let mut value = 0.0;
        for (&column, amount) in self.basis.iter().zip(&self.amounts) {
            value += amount * program.profits[column] - program.runs.get(column).map_or(0.0, |run| run.set_up_cost);
        }
        for column in program.auxiliary_columns() {
            if self.statuses[column] == Status::AtUpperBound {
                value += program.upper_bounds[column] * program.profits[column];
            }
        }
        value
    }

    /// Begins a move, and with it a new journal.
    pub fn begin(&mut self) {
        self.journal.value = self.value;
        self.journal.update_count = self.factors.update_count();
        self.journal.amounts.clear();
        self.journal.prices.clear();
        self.journal.statuses.clear();
        self.moved.clear();
        self.repriced.clear();
    }

    /// Undoes all that was done since the move began.
    pub fn take_back(&mut self) {
        for old in self.journal.amounts.iter().rev() {
            self.amounts[old.index()] = old.value;
        }
        for old in self.journal.prices.iter().rev() {
            self.prices[old.index()] = old.value;
        }
        for &OldStatus { column, status } in self.journal.statuses.iter().rev() {
            self.statuses[column] = status;
            if let Status::Basic { position } = status {
                self.basis[position as usize] = column;
            }
        }
        self.value = self.journal.value;
        self.factors.take_back_to(self.journal.update_count);
    }

    /// Whether a column has entered or left since the move began.
    pub fn has_changed(&self, column: usize) -> bool {
        self.journal.statuses.iter().any(|old| old.column == column)
    }

    /// None for a column that is not basic.
    pub fn position_of(&self, column: usize) -> Option<usize> {
        match self.statuses[column] {
            Status::Basic { position } => Some(position as usize),
            Status::AtZero | Status::AtUpperBound => None,
        }
    }

    /// 1 for a column that can rise off its bound, −1 for one that can fall, and else 0.
    #[inline]
    pub fn direction(&self, column: usize) -> f64 {
        match self.statuses[column] {
            Status::AtZero if self.program.upper_bounds[column] > 0.0 => 1.0,
            Status::AtUpperBound => -1.0,
            _ => 0.0,
        }
    }

    /// What one more of a column would add, with the basis making room for it.
    #[inline]
    pub fn reduced_profit(&self, column: usize) -> f64 {
        self.program.profits[column] - Entry::dot(self.program.columns.list(column), &self.prices)
    }

    /// A run's set-up cost, plus the price of the resources that its set-up takes.
    #[inline]
    pub fn priced_set_up(&self, column: usize) -> f64 {
        let run = &self.program.runs[column];
        run.set_up_cost + Entry::dot(self.program.loads_of_set_up(run), &self.prices)
    }

    pub fn solve_column(&mut self, column: usize) {
        self.factors.solve_column(self.program.columns.list(column), &mut self.solved_column);
    }

    pub fn solve_row(&mut self, position: usize) {
        self.right_side.set(position, 1.0);
        self.factors.solve_row(&mut self.right_side, &mut self.solved_row);
    }

    /// Moves the basic amounts to make room for `step` more of the column last solved.
    fn make_room(&mut self, step: f64) {
        let before = self.journal.amounts.len();
        for (position, rate) in self.solved_column.nonzeros() {
            self.journal.amounts.push(Entry::new(position, self.amounts[position]));
            self.amounts[position] -= step * rate;
        }
        self.moved.insert_all(&self.solved_column.touched);
        self.work += 40 + 8 * (self.journal.amounts.len() - before) as u64;
    }

    /// Moves the prices by `step` along the row last solved.
    fn reprice(&mut self, step: f64) {
        let before = self.journal.prices.len();
        for (row, rate) in self.solved_row.nonzeros() {
            self.journal.prices.push(Entry::new(row, self.prices[row]));
            self.prices[row] += step * rate;
        }
        self.repriced.insert_all(&self.solved_row.touched);
        self.work += 40 + 16 * (self.journal.prices.len() - before) as u64;
    }

    fn set_status(&mut self, column: usize, status: Status) {
        self.journal.statuses.push(OldStatus { column, status: self.statuses[column] });
        self.statuses[column] = status;
    }

    /// Takes the column last solved from one of its bounds to the other.
    pub fn flip(&mut self, column: usize) {
        let rises = self.statuses[column] == Status::AtZero;
        let upper_bound = self.program.upper_bounds[column];
        let step = if rises { upper_bound } else { -upper_bound };
        self.value += step * self.reduced_profit(column);
        self.make_room(step);
        self.set_status(column, if rises { Status::AtUpperBound } else { Status::AtZero });
    }

    /// The entering column and the leaving position must be the ones last solved.
    pub fn pivot(&mut self, Pivot { entering, position, leaves_at_upper_bound }: Pivot) {
        let upper_bounds = &self.program.upper_bounds;
        let leaving = self.basis[position];
        let pivot = self.solved_column.get(position);
        let reduced_profit = self.reduced_profit(entering);

        // The entering column moves until the leaving one is at its bound.
        let leaves_at = if leaves_at_upper_bound { upper_bounds[leaving] } else { 0.0 };
        let enters_from = if self.statuses[entering] == Status::AtUpperBound { upper_bounds[entering] } else { 0.0 };
        let step = (self.amounts[position] - leaves_at) / pivot;
        self.value += step * reduced_profit;
        self.make_room(step);
        self.amounts[position] = step + enters_from;

        // The prices move until it just pays.
        self.reprice(reduced_profit / pivot);

        self.set_status(leaving, if leaves_at_upper_bound { Status::AtUpperBound } else { Status::AtZero });
        self.set_status(entering, Status::Basic { position: position as u32 });
        self.basis[position] = entering;
        self.factors.update(position, &self.solved_column);
        self.pay_set_ups(entering, 1.0);
        self.pay_set_ups(leaving, -1.0);
    }

    /// If the column is a run, pays so many of its set-ups, in money and in resources.
    fn pay_set_ups(&mut self, column: usize, count: f64) {
        let Some(run) = self.program.runs.get(column) else { return };
        self.value -= count * self.priced_set_up(column);
        let loads = self.program.loads_of_set_up(run);
        if !loads.is_empty() {
            self.factors.solve_column(loads, &mut self.solved_column);
            self.make_room(count);
        }
    }

    /// In fractions of sheets.
    pub fn runs(&self) -> Vec<Run> {
        let mut runs = Vec::new();
        for (&column, &sheets) in self.basis.iter().zip(&self.amounts) {
            if let Some(run) = self.program.runs.get(column)
                && sheets > ZERO_TOLERANCE
            {
                runs.push(Run { pattern: run.pattern.clone(), month: run.month, sheets });
            }
        }
        runs
    }
}

/// Subtracts `factor` times the entries from a vector that has an entry for every row.
fn subtract(all: &mut [Entry], factor: f64, entries: &[Entry]) {
    for entry in entries {
        all[entry.index()].value -= factor * entry.value;
    }
}
