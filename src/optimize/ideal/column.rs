//! A column of the `relaxation`, and a plan in fractions of sheets as a list of columns.

use crate::optimize::pattern::{Pattern, PatternKey};
use crate::optimize::sparse::Entry;
use std::sync::Arc;

/// One sheet of a pattern cut in one month, with one month of use chosen for each of its parts.
#[derive(Clone, Debug)]
pub(in crate::optimize) struct Column {
    pub pattern: Arc<Pattern>,
    pub month: usize,
    /// By the pattern's output: its month of use, or none where it is left over.
    pub uses: Vec<Option<usize>>,
    /// The sheet's saving and process credit, less its holding costs and write-offs.
    pub value: f64,
    /// The rows that one sheet takes from, and how much.
    pub entries: Vec<Entry>,
}

/// What tells one column from another.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct ColumnKey {
    pattern: PatternKey,
    month: usize,
    uses: Vec<Option<usize>>,
}

/// So many sheets of a column.
#[derive(Clone)]
pub(in crate::optimize) struct Activity {
    pub column: Column,
    pub sheets: f64,
}

impl Column {
    pub(super) fn key(&self) -> ColumnKey {
        ColumnKey { pattern: self.pattern.key.clone(), month: self.month, uses: self.uses.clone() }
    }

    /// By how much its value beats the prices of what it takes. A plan gains by a column where this is above 0.
    pub fn reduced_profit(&self, prices: &[f64]) -> f64 {
        self.value - Entry::dot(&self.entries, prices)
    }
}

pub(in crate::optimize) fn value(plan: &[Activity]) -> f64 {
    plan.iter().map(|activity| activity.column.value * activity.sheets).sum()
}

/// How much the plan takes of each of so many rows.
pub(in crate::optimize) fn taken(plan: &[Activity], rows: usize) -> Vec<f64> {
    let mut taken = vec![0.0; rows];
    for Activity { column, sheets } in plan {
        for entry in &column.entries {
            taken[entry.index()] += entry.value * sheets;
        }
    }
    taken
}
