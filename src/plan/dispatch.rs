//! Where a run's strips go from the shear: to the press, or to the store until a later month.

use super::{Cut, Plan};
use crate::plant::{PartId, Plant};

/// What one run gives of one part for one month's need.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bundle {
    /// None for what no month needs.
    pub due: Option<usize>,
    /// None where the pattern's strips are not known.
    pub strips: Option<f64>,
    pub blanks: f64,
}

/// By the month due. A strip is never split, so it goes with the first month that needs any of it.
pub(crate) fn bundles(plant: &Plant, plan: &Plan, run: &Cut, part: PartId) -> Vec<Bundle> {
    let own = (run.month, run.pattern, part);
    let first = plan.flows.partition_point(|flow| (flow.cut, flow.pattern, flow.part) < own);
    let flows = plan.flows[first..].iter().take_while(|flow| (flow.cut, flow.pattern, flow.part) == own);
    let layout = plant.layout(&plant[run.pattern]);
    let per_strip = layout.map(|layout| plant.blanks_per_strip(part, layout.material, layout.is_across));
    let step = per_strip.unwrap_or(1.0);

    let (mut needed, mut given) = (0.0, 0.0);
    let mut bundles = Vec::new();
    for flow in flows {
        needed += flow.blanks;
        let count = (needed / step - 1e-9).ceil() - given;
        given += count;
        if count > 0.0 {
            bundles.push(Bundle { due: flow.used, strips: per_strip.map(|_| count), blanks: count * step });
        }
    }
    bundles
}
