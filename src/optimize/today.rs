//! Today's way: factory patterns only, each sheet as late as possible, whatever is firm and whatever the limits.

use crate::plan::{self, Cut, Economics, Fit, Flow, Plan};
use crate::plant::Plant;

pub(super) fn plan(plant: &Plant, fractional: bool) -> Plan {
    let mut today = Plan { has_set_ups: !fractional, ..Plan::default() };
    for part in plant.part_ids() {
        let Some(pattern) = plant[part].factory else { continue };
        let each = plant.factory_yield(part);
        // The spare blanks of the last run, and its month.
        let (mut spare, mut cut) = (0.0_f64, 0);
        for (month, need) in plant[part].net_needs().into_iter().enumerate() {
            let from_stock = spare.min(need);
            today.flows.push(Flow { pattern, part, cut, used: Some(month), blanks: from_stock });
            spare -= from_stock;
            let short = need - from_stock;
            if short > 0.0 {
                let sheets = if fractional { short / each } else { (short / each).ceil() };
                (spare, cut) = (if fractional { 0.0 } else { sheets * each - short }, month);
                today.cuts.push(Cut { month, pattern, sheets });
                today.flows.push(Flow { pattern, part, cut, used: Some(month), blanks: short });
            }
        }
        today.flows.push(Flow { pattern, part, cut, used: None, blanks: spare });
    }
    today.flows.retain(|flow| flow.blanks > 0.0);
    today.flows.sort_by_key(|flow| (flow.cut, flow.pattern));
    today.cuts.sort_by_key(|cut| (cut.month, cut.pattern));
    today.claimed = Economics::of(plant, &today).result();
    if !plan::overruns(plant, &today).is_empty() {
        today.fit = Fit::Impossible;
    }
    today
}
