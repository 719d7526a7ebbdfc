//! Rounds the ideal plan down to whole sheets, which gives the searches a valid plan near the best.
//!
//! Rounding each month by itself would lose up to a sheet of each pattern in every month. This rounds a
//! pattern's running total from the last month backwards, and so loses less than one sheet in all. Fractions
//! then only ever move to an earlier month, so every blank still has a need. Factory sheets supply the rest.

use crate::optimize::group::Group;
use crate::optimize::ideal::{Activity, Solution};
use crate::optimize::pattern::{Pattern, Run};
use std::collections::BTreeMap;
use std::sync::Arc;

/// A count that is this little under a whole number is that number.
pub(super) const WHOLE_TOLERANCE: f64 = 1e-9;

/// One pattern's sheets in the ideal plan.
struct PatternSheets<'a> {
    pattern: &'a Arc<Pattern>,
    by_month: Vec<f64>,
}

pub(super) fn round_down(group: &Group, ideal: &Solution) -> Vec<Run> {
    let mut by_pattern = BTreeMap::new();
    for Activity { column, sheets } in &ideal.plan {
        let pattern = &column.pattern;
        let own = by_pattern
            .entry(&pattern.key)
            .or_insert_with(|| PatternSheets { pattern, by_month: vec![0.0; group.months] });
        own.by_month[column.month] += sheets;
    }

    let mut runs = Vec::new();
    for PatternSheets { pattern, by_month } in by_pattern.into_values() {
        let mut ideal_total = 0.0;
        let mut whole_total = 0.0;
        for month in (0..group.months).rev() {
            ideal_total += by_month[month];
            let sheets = (ideal_total + WHOLE_TOLERANCE).floor() - whole_total;
            whole_total += sheets;
            if sheets > 0.0 && group.may_cut(pattern, month) {
                runs.push(Run { pattern: pattern.clone(), month, sheets });
            }
        }
    }
    runs
}
