//! Checks that the flows place exactly the blanks that are cut, meet every need, and leave no more over than is
//! allowed.

use super::case::{Case, Finding, ensure};
use crate::plan::{Flow, Rules};
use crate::plant::{Kind, Leftovers, Part, PartId, PatternId};
use std::collections::BTreeMap;

/// One run's blanks of one part.
#[derive(Default)]
struct Balance {
    /// By the run's sheets.
    made: f64,
    /// By the flows.
    placed: f64,
}

/// One part's blanks that are never used, by the kind of pattern that gave them.
#[derive(Clone, Copy, Default)]
struct LeftOver {
    new: f64,
    factory: f64,
}

pub(super) fn check(case: &Case) -> Finding {
    for flow in &case.plan.flows {
        check_flow(case, flow)?;
    }
    check_all_are_placed(case)?;
    check_needs_are_met(case)?;
    check_leftovers(case)
}

fn check_flow(case: &Case, flow: &Flow) -> Finding {
    let pattern = &case.plant[flow.pattern];
    let part = &case.plant[flow.part];
    ensure(case.is_valid_count(flow.blanks), || format!("{} blanks of {} cannot be moved", flow.blanks, part.code))?;

    let Some(used) = flow.used else { return Ok(()) };
    let is_after_cutting = (flow.cut..case.plant.calendar.months).contains(&used);
    let may_wait = case.rules != Rules::MonthByMonth || case.is_firm(flow.pattern, flow.cut);
    ensure(is_after_cutting && (may_wait || used == flow.cut), || {
        format!("blanks of {} from {} are used out of time", part.code, pattern.code)
    })
}

fn check_all_are_placed(case: &Case) -> Finding {
    let plant = case.plant;
    // By pattern, part and the month of cutting.
    let mut balances: BTreeMap<(PatternId, PartId, usize), Balance> = BTreeMap::new();
    for cut in &case.plan.cuts {
        for share in &plant[cut.pattern].yields {
            balances.entry((cut.pattern, share.part, cut.month)).or_default().made += share.blanks * cut.sheets;
        }
    }
    for flow in &case.plan.flows {
        balances.entry((flow.pattern, flow.part, flow.cut)).or_default().placed += flow.blanks;
    }
    for ((pattern, part, _), Balance { made, placed }) in balances {
        ensure(case.counts_agree(made, placed), || {
            format!("{} yields {made} of {}, but {placed} are placed", plant[pattern].code, plant[part].code)
        })?;
    }
    Ok(())
}

fn check_needs_are_met(case: &Case) -> Finding {
    let plant = case.plant;
    let mut supplied = vec![vec![0.0; plant.calendar.months]; plant.parts.len()];
    for flow in &case.plan.flows {
        if let Some(month) = flow.used {
            supplied[flow.part.0][month] += flow.blanks;
        }
    }
    for (part, supplied) in plant.parts.iter().zip(supplied) {
        for (month, (due, got)) in net_needs(part).into_iter().zip(supplied).enumerate() {
            ensure(case.counts_agree(due, got), || {
                format!("{} needs {due} in month {} and gets {got}", part.code, month + 1)
            })?;
        }
    }
    Ok(())
}

fn check_leftovers(case: &Case) -> Finding {
    let plant = case.plant;
    let mut leftovers = vec![LeftOver::default(); plant.parts.len()];
    for flow in &case.plan.flows {
        if flow.used.is_some() || case.is_firm(flow.pattern, flow.cut) {
            continue;
        }
        if plant[flow.pattern].kind == Kind::Factory {
            leftovers[flow.part.0].factory += flow.blanks;
        } else {
            leftovers[flow.part.0].new += flow.blanks;
        }
    }

    for (part, LeftOver { new, factory }) in plant.parts.iter().zip(leftovers) {
        // Rounding up to whole factory sheets may leave part of one sheet, but never a whole one.
        let factory_yield = part.factory.map_or(1.0, |factory| plant[factory].yields[0].blanks);
        ensure(factory < factory_yield, || format!("a whole factory sheet of {} is left over", part.code))?;

        // The two simple ways leave nothing over. The others may leave any number that is written off, as that is
        // paid for.
        let (left, most) = match (case.rules, part.leftovers) {
            (Rules::MonthByMonth | Rules::AllAtOnce, _) => (new + factory, 0.0),
            (_, Leftovers::WriteOff) => continue,
            (_, Leftovers::Keep) => (new, allowed_surplus(case, part)),
        };
        ensure(left <= most || case.counts_agree(left, most), || {
            format!("{left} blanks of {} are left over, and {most} may be", part.code)
        })?;
    }
    Ok(())
}

/// How many blanks from new patterns a part may keep at the end. What the earlier plan left over is always allowed.
fn allowed_surplus(case: &Case, part: &Part) -> f64 {
    let period_need: f64 = net_needs(part).iter().sum();
    let by_the_setting = (case.plant.settings.shop.allowed_surplus * period_need + 1e-9).floor();
    part.stated_surplus.unwrap_or(by_the_setting).max(part.earlier_surplus)
}

/// By month: what the plan must supply. The opening stock is used first, and a backlog adds to the first month.
fn net_needs(part: &Part) -> Vec<f64> {
    let mut wanted_so_far = -part.opening_stock;
    let mut supplied_so_far = 0.0;
    let mut net_needs = Vec::with_capacity(part.needs.len());
    for need in &part.needs {
        wanted_so_far += need;
        let due = (wanted_so_far - supplied_so_far).max(0.0);
        supplied_so_far += due;
        net_needs.push(due);
    }
    net_needs
}
