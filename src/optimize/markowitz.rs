//! A stable order for factoring a basis that is far from triangular.
//!
//! `pivot_order` looks only at where the entries are. Each of its spikes is carried through a long chain of
//! pivots, and its entries grow by a factor at every one. In a large basis, they then cancel to noise: the
//! prices come out wrong, and a sound basis seems singular.
//!
//! This is Markowitz's rule with threshold pivoting, as general simplex codes use it. It does the elimination
//! itself, and at each step takes the pivot that makes the least fill among those that are large in their column.
//! That is slower, so it is kept for the bases that need it.

use super::pivot_order::PivotChoice;
use super::sparse::{Entry, SparseMatrix};
use std::collections::BTreeSet;

/// A pivot must be at least this share of its column's largest entry.
const PIVOT_THRESHOLD: f64 = 0.5;
/// Pivots are sought in so many of the shortest columns.
const COLUMNS_SEARCHED: usize = 4;

/// The rows and columns that have had no pivot yet, as elimination has left them.
struct ActiveMatrix {
    columns: Vec<Vec<Entry>>,
    /// By row: the columns that have an entry in it.
    rows: Vec<Vec<usize>>,
    /// The shortest first.
    queue: BTreeSet<QueuedColumn>,
    /// Scratch space by row: the place of its entry in the column that is being changed.
    places: Vec<Option<usize>>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct QueuedColumn {
    length: usize,
    column: usize,
}

#[derive(Clone, Copy)]
struct Pivot {
    column: usize,
    row: usize,
    value: f64,
}

/// Each column of a square matrix once, with its row. None where the matrix is singular.
pub(super) fn markowitz_order(columns: &SparseMatrix) -> Option<Vec<PivotChoice>> {
    let mut active = ActiveMatrix::new(columns);
    let mut order = Vec::with_capacity(columns.list_count());
    while !active.queue.is_empty() {
        let pivot = active.best_pivot()?;
        active.eliminate(pivot);
        order.push(PivotChoice { column: pivot.column, row: Some(pivot.row) });
    }
    Some(order)
}

impl ActiveMatrix {
    fn new(matrix: &SparseMatrix) -> Self {
        let columns: Vec<Vec<Entry>> = matrix.lists().map(<[Entry]>::to_vec).collect();
        let rows = matrix.transposed().lists().map(|row| row.iter().map(|entry| entry.index()).collect()).collect();
        let queue = (0..columns.len()).map(|column| QueuedColumn { length: columns[column].len(), column }).collect();
        ActiveMatrix { places: vec![None; columns.len()], columns, rows, queue }
    }

    fn best_pivot(&self) -> Option<Pivot> {
        let mut best = None;
        let mut least_fill = usize::MAX;
        for &QueuedColumn { length, column } in self.queue.iter().take(COLUMNS_SEARCHED) {
            let entries = &self.columns[column];
            let largest = entries.iter().map(|entry| entry.value.abs()).fold(0.0, f64::max);
            for entry in entries {
                // Each other entry of the row meets each other entry of the column.
                let fill = (self.rows[entry.index()].len() - 1) * (length - 1);
                if fill < least_fill && entry.value != 0.0 && entry.value.abs() >= PIVOT_THRESHOLD * largest {
                    least_fill = fill;
                    best = Some(Pivot { column, row: entry.index(), value: entry.value });
                }
            }
            if least_fill == 0 {
                break;
            }
        }
        best
    }

    /// Takes the pivot's column out, and subtracts it from the others until its row is empty.
    fn eliminate(&mut self, pivot: Pivot) {
        let mut pivot_column = self.take_column(pivot.column);
        for entry in &pivot_column {
            self.rows[entry.index()].retain(|&column| column != pivot.column);
        }
        pivot_column.retain(|entry| entry.index() != pivot.row);

        for column in std::mem::take(&mut self.rows[pivot.row]) {
            let mut entries = self.take_column(column);
            if let Some(place) = entries.iter().position(|entry| entry.index() == pivot.row) {
                let factor = entries.swap_remove(place).value / pivot.value;
                self.subtract(column, &mut entries, factor, &pivot_column);
            }
            self.queue.insert(QueuedColumn { length: entries.len(), column });
            self.columns[column] = entries;
        }
    }

    fn take_column(&mut self, column: usize) -> Vec<Entry> {
        let entries = std::mem::take(&mut self.columns[column]);
        self.queue.remove(&QueuedColumn { length: entries.len(), column });
        entries
    }

    /// Subtracts `factor` times the pivot's column from the `entries` of another, which may fill it in.
    fn subtract(&mut self, column: usize, entries: &mut Vec<Entry>, factor: f64, pivot_column: &[Entry]) {
        for (place, entry) in entries.iter().enumerate() {
            self.places[entry.index()] = Some(place);
        }
        for entry in pivot_column {
            if let Some(place) = self.places[entry.index()] {
                entries[place].value -= factor * entry.value;
            } else {
                entries.push(Entry::new(entry.index(), -factor * entry.value));
                self.rows[entry.index()].push(column);
            }
        }
        for entry in entries.iter() {
            self.places[entry.index()] = None;
        }
    }
}
