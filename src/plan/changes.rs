//! How a plan differs from the earlier one.

use super::Plan;
use crate::plant::{PatternId, Plant};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Change {
    pub month: usize,
    pub pattern: PatternId,
    pub earlier: f64,
    pub now: f64,
}

/// By month. None where there was no earlier plan.
pub(crate) fn changes(plant: &Plant, plan: &Plan) -> Option<Vec<Change>> {
    if plant.earlier.is_empty() {
        return None;
    }
    let mut sheets: BTreeMap<_, (f64, f64)> = BTreeMap::new();
    plant.earlier.iter().for_each(|cut| sheets.entry((cut.month, cut.pattern)).or_default().0 = cut.sheets);
    plan.cuts.iter().for_each(|cut| sheets.entry((cut.month, cut.pattern)).or_default().1 = cut.sheets);
    let all = sheets.into_iter().map(|((month, pattern), (earlier, now))| Change { month, pattern, earlier, now });
    Some(all.filter(|change| change.earlier != change.now).collect())
}
