//! Today's way: factory patterns only, each sheet as late as possible.
//!
//! It is the yardstick that a plan's gain is measured from, so it heeds neither firm runs nor limits.

use crate::plan::{self, Cut, Economics, Fit, Flow, Plan};
use crate::plant::{PartId, PatternId, Plant};

/// With `fractional`, the sheets are just enough for each need, and nothing is ever in stock.
pub(super) fn plan(plant: &Plant, fractional: bool) -> Plan {
    let mut today = Plan { has_set_ups: !fractional, ..Plan::default() };
    for part in plant.part_ids() {
        if let Some(pattern) = plant[part].factory {
            add_part(&mut today, plant, part, pattern, fractional);
        }
    }
    today.flows.sort_by_key(|flow| (flow.cut, flow.pattern));
    today.cuts.sort_by_key(|cut| (cut.month, cut.pattern));
    today.claimed = Economics::of(plant, &today).result();
    if !plan::overruns(plant, &today).is_empty() {
        today.fit = Fit::Impossible;
    }
    today
}

fn add_part(today: &mut Plan, plant: &Plant, part: PartId, pattern: PatternId, fractional: bool) {
    let per_sheet = plant.factory_yield(part);

    // What is left of the last run. It is used up before another is cut, so there is only ever one.
    let mut stock = Flow { pattern, part, cut: 0, used: None, blanks: 0.0 };
    for (month, need) in plant[part].net_needs().into_iter().enumerate() {
        let from_stock = stock.blanks.min(need);
        if from_stock > 0.0 {
            today.flows.push(Flow { used: Some(month), blanks: from_stock, ..stock });
            stock.blanks -= from_stock;
        }

        let short = need - from_stock;
        if short > 0.0 {
            let sheets = if fractional { short / per_sheet } else { (short / per_sheet).ceil() };
            today.cuts.push(Cut { month, pattern, sheets });
            today.flows.push(Flow { pattern, part, cut: month, used: Some(month), blanks: short });
            stock.cut = month;
            stock.blanks = if fractional { 0.0 } else { sheets * per_sheet - short };
        }
    }
    if stock.blanks > 0.0 {
        today.flows.push(stock);
    }
}
