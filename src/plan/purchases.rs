//! The steel to order for a plan, beyond the store and the open orders.

use super::Plan;
use crate::fields::Field;
use crate::plant::{MaterialId, Plant, rounded_up};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Purchase {
    pub material: MaterialId,
    /// The month in which the steel must be there.
    pub month: usize,
    /// That month less the lead time. It is the first month where the order is already late.
    pub order_by: usize,
    pub sheets: f64,
}

/// The purchases, in the order in which they must be ordered.
///
/// Steel comes in whole bundles, and no less than the minimum order at once. What is left over serves later months.
pub(crate) fn purchases(plant: &Plant, plan: &Plan) -> Vec<Purchase> {
    let mut purchases = Vec::new();
    for material in plant.material_ids() {
        let Some(supply) = &plant[material].supply else { continue };
        let bundle = plant[material].extras.get(Field::Bundle);
        let minimum = plant[material].extras.get(Field::MinimumOrder);
        let lead_months = plant[material].lead_months().unwrap_or(0);
        let mut cut_so_far = 0.0;
        let mut bought_so_far = 0.0;
        for (month, cut) in sheets_by_month(plant, plan, material).into_iter().enumerate() {
            cut_so_far += cut;
            let short = cut_so_far - supply.through(month) - bought_so_far;
            if rounded_up(short / bundle) > 0.0 {
                let sheets = bundle * rounded_up(short.max(minimum) / bundle);
                purchases.push(Purchase { material, month, order_by: month.saturating_sub(lead_months), sheets });
                bought_so_far += sheets;
            }
        }
    }
    purchases.sort_by_key(|purchase| (purchase.order_by, purchase.month));
    purchases
}

fn sheets_by_month(plant: &Plant, plan: &Plan, material: MaterialId) -> Vec<f64> {
    let mut sheets = vec![0.0; plant.months()];
    for cut in &plan.cuts {
        if plant[cut.pattern].material == Some(material) {
            sheets[cut.month] += cut.sheets * plant.taken(&plant[cut.pattern]);
        }
    }
    sheets
}
