//! Solves systems with a simplex basis: its sparse LU factors, and the pivots made since.
//!
//! Factoring is left-looking, in the `pivot_order`, with threshold pivoting. Later pivots are kept in
//! product form, as one eta column each. That form is chosen because taking a pivot back is only dropping
//! its column, and annealing over vertices takes most of its pivots back.
//!
//! Factoring numbers the basis's columns afresh, so that the one at position `k` has the `k`-th pivot.

use super::markowitz::markowitz_order;
use super::pivot_order::{PivotChoice, pivot_order};
use super::sparse::{Entry, IndexSet, SparseMatrix, SparseVector};

/// A pivot must be at least this share of its column's largest entry, or else the largest is taken.
const PIVOT_THRESHOLD: f64 = 0.02;
const LEAST_PIVOT: f64 = 1e-9;
/// The position of a row that has had no pivot yet.
const UNPLACED: u32 = u32::MAX;

#[derive(Clone, Default)]
pub(super) struct Factors {
    /// By position: its pivot's row.
    rows: Vec<u32>,
    /// By row: the position whose pivot it has.
    positions: Vec<u32>,
    /// By position: the upper factor's diagonal. The lower one's is all 1.
    pivots: Vec<f64>,
    lower: Triangle,
    upper: Triangle,
    /// For each later pivot: the entering column in terms of the basis, without the pivot itself.
    etas: SparseMatrix,
    /// For each later pivot: its position and its value.
    eta_pivots: Vec<Entry>,
}

/// A triangular factor without its diagonal. It is kept both ways, as the two kinds of solve each need one.
#[derive(Clone, Default)]
struct Triangle {
    columns: SparseMatrix,
    rows: SparseMatrix,
}

impl Factors {
    /// Factors those of the `columns` that are in the `basis`, and puts that in the order of the positions.
    ///
    /// None where the basis is singular.
    pub fn of_basis(columns: &SparseMatrix, basis: &mut Vec<usize>) -> Option<Factors> {
        let matrix = columns.selected(basis);
        Factors::in_order(&matrix, &pivot_order(&matrix), basis)
    }

    /// The same in the `markowitz` order, which is slower but stays accurate on any basis.
    pub fn of_basis_stably(columns: &SparseMatrix, basis: &mut Vec<usize>) -> Option<Factors> {
        let matrix = columns.selected(basis);
        Factors::in_order(&matrix, &markowitz_order(&matrix)?, basis)
    }

    /// `matrix` has the basis's columns.
    fn in_order(matrix: &SparseMatrix, order: &[PivotChoice], basis: &mut Vec<usize>) -> Option<Factors> {
        let mut factors = Factors { positions: vec![UNPLACED; basis.len()], ..Factors::default() };
        let mut work = SparseVector::new(basis.len());
        let mut pending = IndexSet::new(basis.len());
        for &PivotChoice { column, row } in order {
            work.subtract(-1.0, matrix.list(column));
            factors.eliminate(&mut work, &mut pending);
            let pivot_row = factors.pivot_row(&work, row)?;
            factors.append(&work, pivot_row);
            work.clear();
        }

        // The lower factor was made by row, as its rows had no positions yet.
        factors.lower.columns.renumber(&factors.positions);
        factors.lower.rows = factors.lower.columns.transposed();
        factors.upper.rows = factors.upper.columns.transposed();
        *basis = order.iter().map(|choice| basis[choice.column]).collect();
        Some(factors)
    }

    /// Applies the lower factor so far to a column. `pending` is scratch space, for the positions still to apply.
    fn eliminate(&self, work: &mut SparseVector, pending: &mut IndexSet) {
        for row in work.touched.iter() {
            self.mark_position(row, pending);
        }
        let mut next = 0;
        while let Some(position) = pending.first_from(next) {
            let entries = self.lower.columns.list(position);
            work.subtract(work.get(self.rows[position] as usize), entries);
            for entry in entries {
                self.mark_position(entry.index(), pending);
            }
            next = position + 1;
        }
        pending.clear();
    }

    #[inline]
    fn mark_position(&self, row: usize, pending: &mut IndexSet) {
        if self.positions[row] != UNPLACED {
            pending.insert(self.positions[row] as usize);
        }
    }

    /// The `preferred` row if its entry is large enough, and else that of the largest. None where all are zero.
    fn pivot_row(&self, work: &SparseVector, preferred: Option<usize>) -> Option<usize> {
        let mut largest = LEAST_PIVOT;
        let mut largest_row = None;
        for (row, value) in work.nonzeros() {
            if self.positions[row] == UNPLACED && value.abs() > largest {
                largest = value.abs();
                largest_row = Some(row);
            }
        }
        let largest_row = largest_row?;
        match preferred {
            Some(row) if self.positions[row] == UNPLACED && work.get(row).abs() >= PIVOT_THRESHOLD * largest => {
                Some(row)
            }
            _ => Some(largest_row),
        }
    }

    /// Makes an eliminated column the next of both factors.
    fn append(&mut self, work: &SparseVector, pivot_row: usize) {
        let pivot = work.get(pivot_row);
        for (row, value) in work.nonzeros() {
            if self.positions[row] != UNPLACED {
                self.upper.columns.push(self.positions[row] as usize, value);
            } else if row != pivot_row {
                self.lower.columns.push(row, value / pivot);
            }
        }
        self.lower.columns.end_list();
        self.upper.columns.end_list();
        self.positions[pivot_row] = self.rows.len() as u32;
        self.rows.push(pivot_row as u32);
        self.pivots.push(pivot);
    }

    /// FTRAN: fills `result`, by position, with the mix of the basis's columns that makes this column.
    pub fn solve_column(&self, column: &[Entry], result: &mut SparseVector) {
        result.clear();
        for entry in column {
            result.add(self.positions[entry.index()] as usize, entry.value);
        }

        // Forward through the lower factor, and back through the upper one.
        let mut next = 0;
        while let Some(position) = result.touched.first_from(next) {
            result.subtract(result.get(position), self.lower.columns.list(position));
            next = position + 1;
        }
        let mut end = result.len();
        while let Some(position) = result.touched.last_before(end) {
            result.set(position, result.get(position) / self.pivots[position]);
            result.subtract(result.get(position), self.upper.columns.list(position));
            end = position;
        }

        // Then through the later pivots, the oldest first.
        for (eta, pivot) in self.eta_pivots.iter().enumerate() {
            let value = result.get(pivot.index());
            if value != 0.0 {
                result.set(pivot.index(), value / pivot.value);
                result.subtract(value / pivot.value, self.etas.list(eta));
            }
        }
    }

    /// BTRAN: fills `result`, by row, with the prices at which the basis's columns are worth `values`.
    ///
    /// `values` are by position, and are cleared.
    pub fn solve_row(&self, values: &mut SparseVector, result: &mut SparseVector) {
        // The same steps as for a column, transposed and in reverse: first the later pivots, the newest first.
        for (eta, pivot) in self.eta_pivots.iter().enumerate().rev() {
            let old = values.get(pivot.index());
            let new = old - values.dot(self.etas.list(eta));
            if new != 0.0 || old != 0.0 {
                values.set(pivot.index(), new / pivot.value);
            }
        }

        // Forward through the upper factor, and back through the lower one.
        let mut next = 0;
        while let Some(position) = values.touched.first_from(next) {
            values.set(position, values.get(position) / self.pivots[position]);
            values.subtract(values.get(position), self.upper.rows.list(position));
            next = position + 1;
        }
        let mut end = values.len();
        while let Some(position) = values.touched.last_before(end) {
            values.subtract(values.get(position), self.lower.rows.list(position));
            end = position;
        }

        result.clear();
        for (position, value) in values.nonzeros() {
            result.set(self.rows[position] as usize, value);
        }
        values.clear();
    }

    /// Records that a column, as [`Factors::solve_column`] gave it, takes the place of the one at `position`.
    pub fn update(&mut self, position: usize, solved: &SparseVector) {
        for (other, value) in solved.nonzeros() {
            if other != position {
                self.etas.push(other, value);
            }
        }
        self.etas.end_list();
        self.eta_pivots.push(Entry::new(position, solved.get(position)));
    }

    /// The largest entry of the upper factor. Those of a basis are about 1, and solves lose as many digits as this has.
    pub fn growth(&self) -> f64 {
        self.upper.columns.lists().flatten().map(|entry| entry.value.abs()).fold(0.0, f64::max)
    }

    pub fn update_count(&self) -> usize {
        self.eta_pivots.len()
    }

    /// Undoes all but the first so many updates.
    pub fn take_back_to(&mut self, count: usize) {
        self.etas.truncate(count);
        self.eta_pivots.truncate(count);
    }

    /// Whether the updates have grown dearer to apply than factoring afresh.
    pub fn is_stale(&self) -> bool {
        self.etas.entry_count() + 4 * self.update_count() > self.rows.len() + 100
    }

    /// The same for a caller that solves mostly columns, which pass over most updates.
    pub fn is_stale_for_columns(&self) -> bool {
        self.etas.entry_count() + 40 * self.update_count() > 8 * self.rows.len() + 400
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use fastrand::Rng;

    /// Each column has 1 on the diagonal and about 3 below it, in a ring. Pivots on the 1s would triple an
    /// entry at each step.
    #[test]
    fn a_long_ring_is_solved_accurately_in_the_markowitz_order() {
        let size = 60;
        let mut columns = SparseMatrix::default();
        for row in 0..size {
            let below = if row % 2 == 0 { 3.0 } else { 2.9 };
            columns.push_list(&[Entry::new(row, 1.0), Entry::new((row + 1) % size, below)]);
        }
        let mut basis: Vec<usize> = (0..size).rev().collect();
        let factors = Factors::of_basis_stably(&columns, &mut basis).unwrap();
        assert!(factors.growth() < 10.0);

        let mut solved = SparseVector::new(size);
        for (position, &column) in basis.iter().enumerate() {
            factors.solve_column(columns.list(column), &mut solved);
            for at in 0..size {
                assert!((solved.get(at) - f64::from(at == position)).abs() < 1e-9);
            }
        }
    }

    /// With a large entry in this row, and up to two small ones elsewhere.
    fn random_column(random: &mut Rng, size: usize, row: usize) -> Vec<Entry> {
        let mut entries = vec![Entry::new(row, 3.0)];
        for _ in 0..2 {
            entries.push(Entry::new(random.u32(..size as u32) as usize, random.f64()));
        }
        entries.sort_by_key(|entry| entry.index());
        entries.dedup_by_key(|entry| entry.index());
        entries
    }

    #[test]
    fn columns_and_rows_are_solved_before_and_after_an_update() {
        let mut random = Rng::with_seed(1);
        for size in (2..90).step_by(7) {
            let mut columns = SparseMatrix::default();
            for row in 0..size {
                columns.push_list(&random_column(&mut random, size, row));
            }
            let mut basis: Vec<usize> = (0..size).collect();
            let mut factors = Factors::of_basis(&columns, &mut basis).unwrap();

            // A new column takes the second position.
            let mut solved = SparseVector::new(size);
            columns.push_list(&random_column(&mut random, size, basis[1]));
            basis[1] = size;
            factors.solve_column(columns.list(size), &mut solved);
            factors.update(1, &solved);

            let mut prices = SparseVector::new(size);
            for (position, &column) in basis.iter().enumerate() {
                factors.solve_column(columns.list(column), &mut solved);
                for at in 0..size {
                    assert!((solved.get(at) - f64::from(at == position)).abs() < 1e-6);
                }
                factors.solve_row(&mut solved, &mut prices);
                for (at, &other) in basis.iter().enumerate() {
                    assert!((prices.dot(columns.list(other)) - f64::from(at == position)).abs() < 1e-6);
                }
            }
        }
    }
}
