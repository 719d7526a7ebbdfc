//! The order in which `factors` takes a basis's columns, chosen so that the factors stay sparse.
//!
//! A plan's basis is nearly triangular, and a triangular matrix is its own factor. So this peels off
//! singletons: columns with only one open row, and then rows with only one open column. Where there is
//! none, the row with the fewest columns takes one of them, and its others are put off to the end as
//! spikes. Only the spikes fill in.

use super::sparse::SparseMatrix;

/// One column's turn.
pub(super) struct PivotChoice {
    pub column: usize,
    /// The row that it should pivot on, if that is stable. None for a spike.
    pub row: Option<usize>,
}

/// A row or a column is open until it has its place in the order.
struct Peeling<'a> {
    columns: &'a SparseMatrix,
    rows: SparseMatrix,
    is_row_open: Vec<bool>,
    is_column_open: Vec<bool>,
    order: Vec<PivotChoice>,
}

/// Each column of a square matrix once.
pub(super) fn pivot_order(columns: &SparseMatrix) -> Vec<PivotChoice> {
    let size = columns.list_count();
    let mut peeling = Peeling {
        columns,
        rows: columns.transposed(),
        is_row_open: vec![true; size],
        is_column_open: vec![true; size],
        order: Vec::with_capacity(size),
    };
    peeling.take_column_singletons();
    let mut spikes = peeling.take_rows();

    // A column is still open only if the matrix is singular, which factoring will find.
    spikes.extend((0..size).filter(|&column| peeling.is_column_open[column]));
    peeling.order.extend(spikes.into_iter().map(|column| PivotChoice { column, row: None }));
    peeling.order
}

impl Peeling<'_> {
    fn take_column_singletons(&mut self) {
        let mut open_rows: Vec<usize> = self.columns.lists().map(<[_]>::len).collect();
        let mut singletons: Vec<usize> = (0..open_rows.len()).filter(|&column| open_rows[column] == 1).collect();
        while let Some(column) = singletons.pop() {
            let mut rows = self.columns.list(column).iter().map(|entry| entry.index());
            let Some(row) = rows.find(|&row| self.is_row_open[row]) else { continue };
            self.is_row_open[row] = false;
            self.is_column_open[column] = false;
            self.order.push(PivotChoice { column, row: Some(row) });

            // Closing the row may make singletons of its other columns.
            for entry in self.rows.list(row) {
                open_rows[entry.index()] -= 1;
                if open_rows[entry.index()] == 1 {
                    singletons.push(entry.index());
                }
            }
        }
    }

    /// Gives each remaining row a column, those with the fewest first. Returns the spikes.
    fn take_rows(&mut self) -> Vec<usize> {
        let mut waiting: Vec<usize> = (0..self.is_row_open.len()).filter(|&row| self.is_row_open[row]).collect();
        let mut open_columns = vec![0; self.is_row_open.len()];
        for &row in &waiting {
            open_columns[row] = self.rows.list(row).iter().filter(|entry| self.is_column_open[entry.index()]).count();
        }
        let mut singletons: Vec<usize> = waiting.iter().copied().filter(|&row| open_columns[row] == 1).collect();

        let mut spikes = Vec::new();
        while let Some(row) = singletons.pop().or_else(|| shortest_row(&mut waiting, &open_columns)) {
            let mut has_pivot = false;
            for column in self.rows.list(row).iter().map(|entry| entry.index()) {
                if !self.is_column_open[column] {
                    continue;
                }
                self.is_column_open[column] = false;
                if has_pivot {
                    spikes.push(column);
                } else {
                    self.order.push(PivotChoice { column, row: Some(row) });
                    has_pivot = true;
                }

                // Closing the column may make singletons of its other rows.
                for other in self.columns.list(column).iter().map(|entry| entry.index()) {
                    if self.is_row_open[other] {
                        open_columns[other] -= 1;
                        if open_columns[other] == 1 {
                            singletons.push(other);
                        }
                    }
                }
            }
        }
        spikes
    }
}

/// The waiting row with the fewest open columns. Those that have none stop waiting.
fn shortest_row(waiting: &mut Vec<usize>, open_columns: &[usize]) -> Option<usize> {
    waiting.retain(|&row| open_columns[row] > 0);
    waiting.iter().copied().min_by_key(|&row| open_columns[row])
}
