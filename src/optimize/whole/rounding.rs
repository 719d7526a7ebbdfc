//! Rounds the ideal plan down to whole sheets.

use crate::optimize::group::Group;
use crate::optimize::ideal::Solution;
use crate::optimize::pattern::{PatternKey, Run};
use std::collections::BTreeMap;

/// Rounds down each pattern's sheets from every month to the end, which leaves no blank without a need.
pub(super) fn round_down(group: &Group, ideal: &Solution) -> Vec<Run> {
    let mut by_pattern: BTreeMap<&PatternKey, (_, Vec<f64>)> = BTreeMap::new();
    for (column, sheets) in &ideal.columns {
        let (_, by_month) =
            by_pattern.entry(&column.pattern.key).or_insert_with(|| (&column.pattern, vec![0.0; group.months]));
        by_month[column.month] += sheets;
    }
    let mut runs = Vec::new();
    for (pattern, by_month) in by_pattern.into_values() {
        let (mut later, mut later_whole) = (0.0, 0.0);
        for (month, sheets) in by_month.into_iter().enumerate().rev() {
            later += sheets;
            let sheets = (later + 1e-9_f64).floor() - later_whole;
            later_whole += sheets;
            runs.extend((sheets > 0.0 && group.may_cut(pattern, month)).then(|| Run {
                pattern: pattern.clone(),
                month,
                sheets,
            }));
        }
    }
    runs
}
