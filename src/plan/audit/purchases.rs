//! Checks that the purchases keep the steel store from running out, and are the least and the latest that can be bought.

use super::case::{Finding, ensure};
use super::costs;
use crate::fields::Field;
use crate::plan::Plan;
use crate::plan::purchases::Purchase;
use crate::plant::{MaterialId, Plant};

/// In bundles.
const TOLERANCE: f64 = 1e-5;

pub(super) fn check(plant: &Plant, plan: &Plan, purchases: &[Purchase]) -> Finding {
    for material in plant.material_ids() {
        check_material(plant, plan, purchases, material)?;
    }
    Ok(())
}

/// Follows one material's store from month to month.
fn check_material(plant: &Plant, plan: &Plan, purchases: &[Purchase], id: MaterialId) -> Finding {
    let material = &plant[id];
    let Some(supply) = &material.supply else { return Ok(()) };
    let bundle = material.extras.given(Field::Bundle).unwrap_or(1.0);
    let minimum = material.extras.given(Field::MinimumOrder).unwrap_or(0.0) / bundle;

    let mut supplied = supply.in_store;
    let mut bought_less_cut = 0.0;
    for (month, delivered) in supply.deliveries.iter().enumerate() {
        let runs = plan.cuts.iter().filter(|cut| cut.month == month && plant[cut.pattern].material == Some(id));
        let cut: f64 = runs.map(|run| run.sheets * costs::taken(plant, &plant[run.pattern])).sum();
        let arrivals = purchases.iter().filter(|purchase| purchase.material == id && purchase.month == month);
        let bought: f64 = arrivals.map(|purchase| purchase.sheets).sum();
        supplied += delivered;
        bought_less_cut += bought - cut;

        // Steel that is given by weight may come to a fraction of a sheet, which cannot be cut.
        let bundles_left = ((supplied + 5e-6).floor() + bought_less_cut) / bundle;
        let bundles_bought = bought / bundle;
        let is_whole_bundles = (bundles_bought - bundles_bought.round()).abs() < TOLERANCE;
        let is_enough = bundles_left > -TOLERANCE;
        let is_needed_now = bundles_left < bundles_bought;
        let is_least = bundles_bought > minimum - TOLERANCE && (bundles_left < 1.0 || bundles_bought - 1.0 < minimum);
        ensure(is_whole_bundles && is_enough && (bought == 0.0 || (is_needed_now && is_least)), || {
            format!("{bought} sheets of {} are the wrong purchase for month {}", material.code, month + 1)
        })?;
    }
    Ok(())
}
