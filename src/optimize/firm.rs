//! Firm runs, which are taken out of the problem before it is solved.
//!
//! Like opening stock, their blanks cover the earliest needs that they can.

use crate::plan::{Cut, Flow, Plan};
use crate::plant::Plant;

pub(super) struct Firm {
    /// The firm runs alone.
    pub plan: Plan,
    /// By part and month: what they and the opening stock leave of the needs.
    pub needs: Vec<Vec<f64>>,
    /// By part: what is left of the allowed surplus.
    pub surpluses: Vec<f64>,
}

impl Firm {
    pub fn of(plant: &Plant) -> Firm {
        let mut needs: Vec<Vec<f64>> = plant.parts.iter().map(|part| part.net_needs()).collect();
        let mut surpluses: Vec<f64> = plant.part_ids().map(|part| plant.allowed_surplus(part)).collect();
        let mut cuts: Vec<Cut> = plant.firm.iter().copied().filter(|cut| cut.sheets > 0.0).collect();
        // Factory blanks come last, as they may be left over.
        cuts.sort_by_key(|cut| (plant[cut.pattern].is_factory(), cut.month, &plant[cut.pattern].code));
        let mut flows = Vec::new();
        for cut in &cuts {
            for share in &plant[cut.pattern].yields {
                let flow = |used, blanks| Flow { pattern: cut.pattern, part: share.part, cut: cut.month, used, blanks };
                let mut left = cut.sheets * share.blanks;
                for (month, need) in needs[share.part.0].iter_mut().enumerate().skip(cut.month) {
                    let blanks = left.min(*need);
                    flows.push(flow(Some(month), blanks));
                    (left, *need) = (left - blanks, *need - blanks);
                }
                flows.push(flow(None, left));
                if !plant[cut.pattern].is_factory() {
                    surpluses[share.part.0] = (surpluses[share.part.0] - left).max(0.0);
                }
            }
        }
        flows.retain(|flow| flow.blanks > 0.0);
        Firm { plan: Plan { cuts, flows, has_set_ups: true, ..Plan::default() }, needs, surpluses }
    }
}
