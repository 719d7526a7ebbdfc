//! That the purchases keep the steel store from running out, and hold no bundle that could wait.

use super::{Finding, ensure};
use crate::fields::Field;
use crate::plan::{Plan, Purchase};
use crate::plant::Plant;

/// In bundles.
const DUST: f64 = 1e-5;

pub(super) fn check(plant: &Plant, plan: &Plan, purchases: &[Purchase]) -> Finding {
    for (id, supply) in plant.material_ids().filter_map(|id| Some((id, plant[id].supply.as_ref()?))) {
        let bundle = plant[id].extras.given(Field::Bundle).unwrap_or(1.0);
        let (mut given, mut balance) = (supply.in_store, 0.0);
        for (month, delivered) in supply.deliveries.iter().enumerate() {
            let cuts = plan.cuts.iter().filter(|cut| cut.month == month && plant[cut.pattern].material == Some(id));
            let own = purchases.iter().filter(|purchase| (purchase.material, purchase.month) == (id, month));
            let bought: f64 = own.map(|purchase| purchase.sheets).sum();
            given += delivered;
            balance += bought - cuts.map(|cut| cut.sheets).sum::<f64>();
            let bundles_left = ((given + 5e-6).floor() + balance) / bundle;
            let is_whole = (bought / bundle - (bought / bundle).round()).abs() < DUST;
            ensure(is_whole && bundles_left > -DUST && (bought == 0.0 || bundles_left < 1.0), || {
                format!("{bought} sheets of {} are the wrong purchase for month {}", plant[id].code, month + 1)
            })?;
        }
    }
    Ok(())
}
