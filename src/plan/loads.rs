//! What a plan takes of the shear, the store and the sheets on hand.

use super::Plan;
use crate::plant::{LimitKind, Part, Plant, steady_sum};

/// An overrun this small, relatively, is the dust of floats or of the solver.
const DUST: f64 = 1e-9;
const SOLVER_DUST: f64 = 1e-6;

/// What must be added to one limit in one month.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Overrun {
    pub limit: usize,
    pub month: usize,
    /// Sheets that an earlier month's overrun has asked for are not counted again.
    pub more: f64,
}

/// By limit and month, in the limit's own terms.
pub(crate) fn loads(plant: &Plant, plan: &Plan) -> Vec<Vec<f64>> {
    let months = plant.months();
    let load = |kind: LimitKind| {
        let mut used = vec![0.0; months];
        match kind {
            LimitKind::Shear => {
                let set_up = if plan.has_set_ups { plant.settings.shop.set_up_minutes } else { 0.0 };
                plan.cuts
                    .iter()
                    .for_each(|cut| used[cut.month] += set_up + cut.sheets * plant.minutes(&plant[cut.pattern]));
                used.iter_mut().for_each(|minutes| *minutes /= 60.0);
            }
            LimitKind::Store => {
                let mut openings: Vec<f64> = plant.parts.iter().map(|part| part.opening_stock).collect();
                for (month, used) in used.iter_mut().enumerate() {
                    openings.iter_mut().zip(&plant.parts).for_each(|(opening, part)| *opening -= part.needs[month]);
                    let weight =
                        |(opening, part): (&f64, &Part)| (opening.max(0.0) + part.reserve(month)) * part.weight;
                    *used = steady_sum(openings.iter().zip(&plant.parts).map(weight));
                }
                for flow in &plan.flows {
                    let weight = flow.blanks * plant[flow.part].weight;
                    used[flow.cut..flow.used.unwrap_or(months)].iter_mut().for_each(|used| *used += weight);
                }
            }
            LimitKind::Sheets(material) => {
                for cut in plan.cuts.iter().filter(|cut| plant[cut.pattern].material == Some(material)) {
                    used[cut.month..].iter_mut().for_each(|used| *used += cut.sheets);
                }
            }
        }
        used
    };
    plant.limits.iter().map(|limit| load(limit.kind)).collect()
}

/// By month.
pub(crate) fn overruns(plant: &Plant, plan: &Plan) -> Vec<Overrun> {
    let dust = if plan.has_set_ups { DUST } else { SOLVER_DUST };
    let mut overruns = Vec::new();
    for (at, (limit, used)) in plant.limits.iter().zip(loads(plant, plan)).enumerate() {
        let mut asked = 0.0;
        for (month, (used, most)) in used.iter().zip(&limit.most).enumerate() {
            let more = used - most - asked;
            if more > dust * (100.0 + used) {
                overruns.push(Overrun { limit: at, month, more });
                asked += if matches!(limit.kind, LimitKind::Sheets(_)) { more } else { 0.0 };
            }
        }
    }
    overruns.sort_by_key(|overrun| overrun.month);
    overruns
}
