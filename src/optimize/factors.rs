//! A basis as triangular factors, and the pivots made since, each of which can be taken back.
//!
//! Factoring numbers the basis's columns afresh, so that the one at position `k` has the `k`-th pivot.

use super::sparse::{Lists, Sparse};

/// A pivot must be at least this share of its column's largest entry, or else the largest is taken.
const STABLE_SHARE: f64 = 0.02;
const LEAST_PIVOT: f64 = 1e-9;
const UNPLACED: u32 = u32::MAX;

#[derive(Clone, Default)]
pub(super) struct Factors {
    /// By position: its pivot's row. And the other way round.
    rows: Vec<u32>,
    positions: Vec<u32>,
    pivots: Vec<f64>,
    /// By columns and by rows, without the diagonal.
    lower: [Lists; 2],
    upper: [Lists; 2],
    /// For each later pivot: the entering column in terms of the basis, less its pivot; and that pivot.
    updates: Lists,
    update_pivots: Vec<(u32, f64)>,
}

impl Factors {
    /// Also returns which of the columns is at each position. None where they are singular.
    pub fn of(columns: &Lists) -> Option<(Factors, Vec<usize>)> {
        let (size, order) = (columns.len(), ordered(columns));
        let mut factors = Factors { positions: vec![UNPLACED; size], ..Factors::default() };
        let (mut work, mut pending) = (Sparse::new(size), Sparse::new(size));
        for &(column, row) in &order {
            work.take(-1.0, columns.get(column));
            factors.eliminate(&mut work, &mut pending);
            factors.place(&work, row)?;
            work.clear();
        }
        factors.lower[0].entries.iter_mut().for_each(|(row, _)| *row = factors.positions[*row as usize]);
        factors.lower[1] = factors.lower[0].transposed(size);
        factors.upper[1] = factors.upper[0].transposed(size);
        Some((factors, order.into_iter().map(|(column, _)| column).collect()))
    }

    /// Applies the lower factor so far to a column. `pending` is scratch, by position.
    fn eliminate(&self, work: &mut Sparse, pending: &mut Sparse) {
        let mark = |pending: &mut Sparse, row: usize| {
            if self.positions[row] != UNPLACED {
                pending.marks.set(self.positions[row] as usize);
            }
        };
        work.marks.for_each(|row| mark(pending, row));
        let mut next = 0;
        while let Some(position) = pending.marks.first_from(next) {
            let entries = self.lower[0].get(position);
            work.take(work.get(self.rows[position] as usize), entries);
            entries.iter().for_each(|&(row, _)| mark(pending, row as usize));
            next = position + 1;
        }
        pending.marks.clear();
    }

    /// Makes an eliminated column the next of both factors.
    fn place(&mut self, work: &Sparse, preferred: Option<usize>) -> Option<()> {
        let mut largest = (LEAST_PIVOT, None);
        work.for_each(|row, value| {
            if self.positions[row] == UNPLACED && value.abs() > largest.0 {
                largest = (value.abs(), Some(row));
            }
        });
        let is_stable =
            |&row: &usize| self.positions[row] == UNPLACED && work.get(row).abs() >= STABLE_SHARE * largest.0;
        let pivot_row = largest.1.map(|row| preferred.filter(is_stable).unwrap_or(row))?;
        let pivot = work.get(pivot_row);
        work.for_each(|row, value| match self.positions[row] {
            UNPLACED if row == pivot_row => {}
            UNPLACED => self.lower[0].entries.push((row as u32, value / pivot)),
            position => self.upper[0].entries.push((position, value)),
        });
        self.lower[0].end_list();
        self.upper[0].end_list();
        self.positions[pivot_row] = self.rows.len() as u32;
        self.rows.push(pivot_row as u32);
        self.pivots.push(pivot);
        Some(())
    }

    /// Fills `result`, by position, with the mix of the basis's columns that makes this column.
    pub fn solve_column(&self, column: &[(u32, f64)], result: &mut Sparse) {
        result.clear();
        column.iter().for_each(|&(row, value)| result.add(self.positions[row as usize] as usize, value));
        let mut at = 0;
        while let Some(position) = result.marks.first_from(at) {
            result.take(result.get(position), self.lower[0].get(position));
            at = position + 1;
        }
        at = result.len();
        while let Some(position) = result.marks.last_before(at) {
            result.set(position, result.get(position) / self.pivots[position]);
            result.take(result.get(position), self.upper[0].get(position));
            at = position;
        }
        for (update, &(position, pivot)) in self.update_pivots.iter().enumerate() {
            let value = result.get(position as usize);
            if value != 0.0 {
                result.set(position as usize, value / pivot);
                result.take(value / pivot, self.updates.get(update));
            }
        }
    }

    /// Fills `result`, by row, with the prices at which the basis's columns are worth `values`. Clears `values`.
    pub fn solve_row(&self, values: &mut Sparse, result: &mut Sparse) {
        for (update, &(position, pivot)) in self.update_pivots.iter().enumerate().rev() {
            let value = values.get(position as usize) - values.dot(self.updates.get(update));
            if value != 0.0 || values.get(position as usize) != 0.0 {
                values.set(position as usize, value / pivot);
            }
        }
        let mut at = 0;
        while let Some(position) = values.marks.first_from(at) {
            values.set(position, values.get(position) / self.pivots[position]);
            values.take(values.get(position), self.upper[1].get(position));
            at = position + 1;
        }
        at = values.len();
        while let Some(position) = values.marks.last_before(at) {
            values.take(values.get(position), self.lower[1].get(position));
            at = position;
        }
        result.clear();
        values.for_each(|position, value| result.set(self.rows[position] as usize, value));
        values.clear();
    }

    /// Records that a column, as [`Factors::solve_column`] gave it, takes the place of the one at `position`.
    pub fn update(&mut self, position: usize, solved: &Sparse) {
        solved.for_each(|at, value| self.updates.entries.extend((at != position).then_some((at as u32, value))));
        self.updates.end_list();
        self.update_pivots.push((position as u32, solved.get(position)));
    }

    pub fn update_count(&self) -> usize {
        self.update_pivots.len()
    }

    pub fn take_back_to(&mut self, count: usize) {
        self.updates.truncate(count);
        self.update_pivots.truncate(count);
    }

    /// Whether the updates have grown dearer to apply than factoring afresh.
    pub fn is_stale(&self) -> bool {
        self.updates.entries.len() + 4 * self.update_count() > self.rows.len() + 100
    }

    /// The same where only columns are solved, which pass over most updates.
    pub fn is_very_stale(&self) -> bool {
        self.updates.entries.len() + 40 * self.update_count() > 8 * self.rows.len() + 400
    }
}

/// The columns in an order that makes little fill, each with the row that it should pivot on.
///
/// Columns with one open row come first. Then the row with the fewest columns gets one of them,
/// and its others wait for the end.
fn ordered(columns: &Lists) -> Vec<(usize, Option<usize>)> {
    let (size, rows) = (columns.len(), columns.transposed(columns.len()));
    let (mut order, mut last) = (Vec::with_capacity(size), Vec::new());
    let (mut is_row_open, mut is_column_open) = (vec![true; size], vec![true; size]);
    let mut counts: Vec<usize> = (0..size).map(|column| columns.get(column).len()).collect();
    let mut singles: Vec<usize> = (0..size).filter(|&column| counts[column] == 1).collect();
    while let Some(column) = singles.pop() {
        let Some(&(row, _)) = columns.get(column).iter().find(|(row, _)| is_row_open[*row as usize]) else { continue };
        (is_row_open[row as usize], is_column_open[column]) = (false, false);
        order.push((column, Some(row as usize)));
        for &(other, _) in rows.get(row as usize) {
            counts[other as usize] -= 1;
            singles.extend((counts[other as usize] == 1).then_some(other as usize));
        }
    }
    let mut open: Vec<usize> = (0..size).filter(|&row| is_row_open[row]).collect();
    for &row in &open {
        counts[row] = rows.get(row).iter().filter(|(column, _)| is_column_open[*column as usize]).count();
    }
    singles.extend(open.iter().filter(|&&row| counts[row] == 1));
    loop {
        let row = singles.pop().or_else(|| {
            open.retain(|&row| counts[row] > 0);
            open.iter().copied().min_by_key(|&row| counts[row])
        });
        let Some(row) = row else { break };
        let mut is_first = true;
        for &(column, _) in rows.get(row) {
            let column = column as usize;
            if std::mem::take(&mut is_column_open[column]) {
                if std::mem::take(&mut is_first) {
                    order.push((column, Some(row)))
                } else {
                    last.push((column, None))
                }
                for &(other, _) in columns.get(column).iter().filter(|(other, _)| is_row_open[*other as usize]) {
                    counts[other as usize] -= 1;
                    singles.extend((counts[other as usize] == 1).then_some(other as usize));
                }
            }
        }
    }
    order.extend(last);
    order.extend((0..size).filter(|&column| is_column_open[column]).map(|column| (column, None)));
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_and_rows_are_solved_before_and_after_an_update() {
        let mut random = fastrand::Rng::with_seed(1);
        for size in (2..90).step_by(7) {
            let column = |random: &mut fastrand::Rng, at: u32| {
                let others = [1, 2].map(|_| (random.u32(..size as u32), random.f64()));
                let mut entries: Vec<_> = [(at, 3.0)].into_iter().chain(others).collect();
                entries.sort_by_key(|entry| entry.0);
                entries.dedup_by_key(|entry| entry.0);
                entries
            };
            let all: Vec<_> = (0..size as u32).map(|at| column(&mut random, at)).collect();
            let mut lists = Lists::default();
            for column in &all {
                lists.entries.extend(column);
                lists.end_list();
            }
            let (mut factors, order) = Factors::of(&lists).unwrap();
            let mut basis: Vec<_> = order.iter().map(|&at| all[at].clone()).collect();
            let (mut solved, mut prices) = (Sparse::new(size), Sparse::new(size));
            basis[1] = column(&mut random, order[1] as u32);
            factors.solve_column(&basis[1], &mut solved);
            factors.update(1, &solved);
            for (position, column) in basis.iter().enumerate() {
                factors.solve_column(column, &mut solved);
                (0..size).for_each(|at| assert!((solved.get(at) - f64::from(at == position)).abs() < 1e-6));
                factors.solve_row(&mut solved, &mut prices);
                (0..size).for_each(|at| assert!((prices.dot(&basis[at]) - f64::from(at == position)).abs() < 1e-6));
            }
        }
    }
}
