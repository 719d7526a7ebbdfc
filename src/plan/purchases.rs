//! The steel to order for a plan, beyond the store and the open orders.

use super::Plan;
use crate::fields::Field;
use crate::plant::{MaterialId, Plant, rounded_up};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Purchase {
    pub material: MaterialId,
    /// In which it must be there.
    pub month: usize,
    /// The first month, where it should have been ordered before.
    pub order_by: usize,
    pub sheets: f64,
}

/// By the month to order in. Bundles are rounded up on the running total.
pub(crate) fn purchases(plant: &Plant, plan: &Plan) -> Vec<Purchase> {
    let mut purchases = Vec::new();
    for (material, supply) in plant.material_ids().filter_map(|id| Some((id, plant[id].supply.as_ref()?))) {
        let (bundle, lead) = (plant[material].extras.get(Field::Bundle), plant[material].lead_months().unwrap_or(0));
        let mut cut = vec![0.0; plant.months()];
        plan.cuts
            .iter()
            .filter(|cut| plant[cut.pattern].material == Some(material))
            .for_each(|run| cut[run.month] += run.sheets);
        let (mut cut_so_far, mut bought) = (0.0, 0.0);
        for (month, cut) in cut.into_iter().enumerate() {
            cut_so_far += cut;
            let needed = bundle * rounded_up((cut_so_far - supply.through(month)).max(0.0) / bundle);
            if needed > bought {
                purchases.push(Purchase {
                    material,
                    month,
                    order_by: month.saturating_sub(lead),
                    sheets: needed - bought,
                });
                bought = needed;
            }
        }
    }
    purchases.sort_by_key(|purchase| (purchase.order_by, purchase.month));
    purchases
}
