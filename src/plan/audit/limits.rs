//! Checks that a plan keeps all its limits if it is said to, and exceeds one if it is said not to.
//!
//! The loads are worked out from the runs alone, whereas `plan::loads` follows the flows.

use super::case::{Case, Finding, ensure};
use super::costs;
use crate::plan::Fit;
use crate::plant::{LimitKind, MachineId, MaterialForm, MaterialId};

pub(super) fn check(case: &Case) -> Finding {
    let is_said_to_keep = case.plan.fit == Fit::Kept;
    match first_overrun(case) {
        Some(overrun) => ensure(!is_said_to_keep, || overrun),
        None => ensure(is_said_to_keep, || "a plan is said to be over its limits, but is not".into()),
    }
}

/// The first overrun of a limit, in words.
fn first_overrun(case: &Case) -> Option<String> {
    let tolerance = if case.is_whole_sheets() { 1e-9 } else { 1e-6 };
    for limit in &case.plant.limits {
        for (month, most) in limit.most.iter().enumerate() {
            let used = match limit.kind {
                LimitKind::Hours(machine) => hours(case, machine, month),
                LimitKind::Store => stored_weight(case, month),
                LimitKind::Sheets(material) => sheets_so_far(case, material, month),
            };
            if used - most > tolerance * (100.0 + used) {
                return Some(format!("month {} takes {used} where the limit is {most}", month + 1));
            }
        }
    }
    None
}

fn hours(case: &Case, id: MachineId, month: usize) -> f64 {
    let plant = case.plant;
    let shop = &plant.settings.shop;
    let machine = &plant[id];
    let mut minutes = 0.0;
    for cut in case.plan.cuts.iter().filter(|cut| cut.month == month && plant[cut.pattern].machine == id) {
        let pattern = &plant[cut.pattern];
        let each = pattern.stated_minutes.or(machine.minutes_each);
        let per_sheet = match machine.form {
            MaterialForm::Sheet => each.unwrap_or(shop.sheet_minutes) + shop.strip_minutes * f64::from(pattern.strips),
            MaterialForm::Coil => {
                let speed = machine.metres_per_minute.or(shop.metres_per_minute).unwrap_or(f64::INFINITY);
                each.unwrap_or(shop.coil_minutes) + costs::length_cut(plant, pattern) / 1000.0 / speed
            }
        };
        minutes += cut.sheets * per_sheet;
    }
    let set_ups = case.set_ups().filter(|cut| cut.month == month && plant[cut.pattern].machine == id).count();
    (minutes + set_ups as f64 * machine.set_up_minutes.unwrap_or(shop.set_up_minutes)) / 60.0
}

/// The weight in store at a month's end: the opening stock, plus all that is cut, less all that has left.
fn stored_weight(case: &Case, month: usize) -> f64 {
    let plant = case.plant;
    let mut stocks = Vec::with_capacity(plant.parts.len());
    for part in &plant.parts {
        // The needs include the reserve, which is still in store.
        let needed_so_far: f64 = part.needs[..=month].iter().sum();
        let reserve = part.reserves.get(month).unwrap_or(&0.0);
        stocks.push(part.opening_stock - needed_so_far + reserve);
    }
    for cut in case.plan.cuts.iter().filter(|cut| cut.month <= month) {
        for share in &plant[cut.pattern].yields {
            stocks[share.part.0] += cut.sheets * share.blanks;
        }
    }
    stocks.iter().zip(&plant.parts).map(|(stock, part)| stock * part.weight).sum()
}

fn sheets_so_far(case: &Case, material: MaterialId, month: usize) -> f64 {
    let so_far = case.plan.cuts.iter().filter(|cut| cut.month <= month);
    let of_material = so_far.filter(|cut| case.plant[cut.pattern].material == Some(material));
    of_material.map(|cut| cut.sheets * costs::taken(case.plant, &case.plant[cut.pattern])).sum()
}
