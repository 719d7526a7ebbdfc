//! Checks a plan's money against what [`Economics`] reports and what the solver claims.
//!
//! The capital charge is worked out on the stock from month to month, whereas `Economics` follows each flow.

use super::case::{Case, TOLERANCE, ensure};
use super::costs;
use crate::plan::{Economics, Rules};
use crate::plant::{Kind, Leftovers};

/// A plan's money, as the audit finds it.
pub(super) struct Recomputed {
    pub result: f64,
    /// The size of the sums that the result is made of. Tolerances are relative to it, as a result may be near zero.
    pub turnover: f64,
}

/// What the flows add up to.
struct FlowSums {
    /// By month: how much the value of the stock from new patterns changes. A last entry takes the leftovers out.
    new_stock_changes: Vec<f64>,
    /// The same for the stock from factory patterns.
    factory_stock_changes: Vec<f64>,
    /// Each used blank's saving, times its months in process.
    saving_in_process: f64,
    written_off: f64,
    turnover: f64,
}

pub(super) fn check(case: &Case) -> Result<Recomputed, String> {
    let Case { plant, plan, .. } = *case;
    let rate = plant.settings.rate;
    let sums = add_up_flows(case);

    let cutting_saving: f64 = plan.cuts.iter().map(|cut| cut.sheets * costs::saving(plant, &plant[cut.pattern])).sum();
    let process_credit = rate * sums.saving_in_process;
    let carry_charge = rate * sum_of_closing_stocks(case, &sums.new_stock_changes);
    let leftover_cost = rate * sum_of_closing_stocks(case, &sums.factory_stock_changes) + sums.written_off;
    let set_up_cost = set_up_cost(case);
    let result = cutting_saving + process_credit - carry_charge - leftover_cost - set_up_cost;
    let turnover = sums.turnover + (set_up_cost + process_credit.abs() + carry_charge.abs() + leftover_cost.abs());

    // The all-at-once plan maximises the cutting saving alone.
    let maximised = if case.rules == Rules::AllAtOnce { cutting_saving } else { result };
    let reported = Economics::of(plant, plan);
    for (name, recomputed, stated) in [
        ("cutting saving", cutting_saving, reported.cutting_saving),
        ("process credit", process_credit, reported.process_credit),
        ("carry charge", carry_charge, reported.carry_charge),
        ("leftover cost", leftover_cost, reported.leftover_cost),
        ("set-up cost", set_up_cost, reported.set_up_cost),
        ("solver's result", maximised, plan.claimed),
    ] {
        ensure((recomputed - stated).abs() <= TOLERANCE * turnover, || {
            format!("the {name} is {stated}, but recomputes to {recomputed}")
        })?;
    }
    Ok(Recomputed { result, turnover })
}

fn add_up_flows(case: &Case) -> FlowSums {
    let plant = case.plant;
    let months = plant.calendar.months;
    let mut sums = FlowSums {
        new_stock_changes: vec![0.0; months + 1],
        factory_stock_changes: vec![0.0; months + 1],
        saving_in_process: 0.0,
        written_off: 0.0,
        turnover: 0.0,
    };
    for flow in &case.plan.flows {
        let pattern = &plant[flow.pattern];
        let part = &plant[flow.part];
        // Both are for one blank. A sheet's saving is shared among its blanks by weight.
        let saving = costs::saving(plant, pattern) * part.weight / costs::blanks_weight(plant, pattern);
        let cost = costs::blank_cost(plant, flow.part);
        // A little of the cost counts too, so that a plan which saves nothing still has a tolerance.
        sums.turnover += flow.blanks * (saving.abs() + 1e-5 * cost);

        // Blanks that wait enter the stock in the month that cuts them, and leave it in the month that uses them.
        if flow.used != Some(flow.cut) {
            let changes = if pattern.kind == Kind::Factory {
                &mut sums.factory_stock_changes
            } else {
                &mut sums.new_stock_changes
            };
            let value = flow.blanks * (cost - saving);
            changes[flow.cut] += value;
            changes[flow.used.unwrap_or(months)] -= value;
        }

        if flow.used.is_some() {
            sums.saving_in_process += flow.blanks * saving * part.months_in_process;
        } else if part.leftovers == Leftovers::WriteOff {
            sums.written_off += flow.blanks * (cost - part.weight * costs::scrap_price(plant, part.material));
        }
    }
    sums
}

/// Adds up the stock's value at the end of every month, from its changes.
fn sum_of_closing_stocks(case: &Case, changes: &[f64]) -> f64 {
    let mut stock = 0.0;
    let mut sum = 0.0;
    for change in &changes[..case.plant.calendar.months] {
        stock += change;
        sum += stock;
    }
    sum
}

/// With that of stopping coils.
fn set_up_cost(case: &Case) -> f64 {
    let plant = case.plant;
    let mut cost = 0.0;
    for cut in case.set_ups() {
        let pattern = &plant[cut.pattern];
        cost += pattern
            .stated_set_up_cost
            .or(plant[pattern.machine].set_up_cost)
            .unwrap_or(plant.settings.shop.set_up_cost);
    }
    if case.is_whole_sheets() {
        cost += case.plan.cuts.iter().map(|cut| cut.sheets * costs::stop_cost(plant, &plant[cut.pattern])).sum::<f64>();
    }
    cost
}
