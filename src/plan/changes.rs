//! How a plan differs from the earlier one.

use super::Plan;
use crate::plant::{PatternId, Plant};
use std::collections::BTreeMap;

/// A run that has been added, dropped or resized.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Change {
    pub month: usize,
    pub pattern: PatternId,
    /// Its sheets in the earlier plan. Zero for a run that is new.
    pub earlier: f64,
    /// Its sheets in this plan. Zero for a run that is dropped.
    pub now: f64,
}

/// The changes, by month and then pattern. None where there was no earlier plan.
pub(crate) fn changes(plant: &Plant, plan: &Plan) -> Option<Vec<Change>> {
    if plant.earlier.is_empty() {
        return None;
    }
    let mut runs = BTreeMap::new();
    for cut in &plant.earlier {
        let dropped = Change { month: cut.month, pattern: cut.pattern, earlier: cut.sheets, now: 0.0 };
        runs.insert((cut.month, cut.pattern), dropped);
    }
    for cut in &plan.cuts {
        let added = Change { month: cut.month, pattern: cut.pattern, earlier: 0.0, now: 0.0 };
        runs.entry((cut.month, cut.pattern)).or_insert(added).now = cut.sheets;
    }
    Some(runs.into_values().filter(|run| run.earlier != run.now).collect())
}
