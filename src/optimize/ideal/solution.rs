//! What solving a relaxation gives: a plan in fractions of sheets, its prices and its bound.

use super::column::Activity;
use crate::optimize::group::Group;
use crate::plan::Fit;

#[derive(Default)]
pub(in crate::optimize) struct Solution {
    /// It overfills no need, and keeps the limits if `fit` says so. Factory sheets supply the rest.
    pub plan: Vec<Activity>,
    /// By row, for a factory sheet's worth of blanks or a unit of a limit.
    pub prices: Vec<f64>,
    /// No plan that keeps the limits is worth more.
    pub bound: f64,
    /// Whether the plan meets the bound.
    pub is_proven: bool,
    pub fit: Fit,
}

impl Solution {
    /// The prices of the limits' rows, which come last.
    pub fn limit_prices(&self, group: &Group) -> &[f64] {
        &self.prices[self.prices.len() - group.limits.capacity.len()..]
    }

    /// By part: what a blank from a new pattern saves in this plan, on average.
    pub fn usual_savings(&self, group: &Group) -> Vec<f64> {
        let mut savings = vec![0.0; group.parts.len()];
        let mut blanks = vec![0.0; group.parts.len()];
        for Activity { column, sheets } in &self.plan {
            if column.pattern.is_factory() {
                continue;
            }
            for output in &column.pattern.outputs {
                savings[output.part] += sheets * output.blanks * output.saving;
                blanks[output.part] += sheets * output.blanks;
            }
        }
        savings
            .into_iter()
            .zip(blanks)
            .map(|(saving, blanks)| if blanks > 0.0 { saving / blanks } else { 0.0 })
            .collect()
    }
}
