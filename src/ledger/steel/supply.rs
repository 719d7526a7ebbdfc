//! Turns a material's store and deliveries into what the solver and Purchases go by.

use super::InStore;
use super::position::due_in;
use crate::ledger::period::Period;
use crate::ledger::workbook::Delivery;
use crate::plant::{Limit, LimitKind, Material, MaterialId, Supply};
use crate::problem::Place;

/// Gives a material that can be bought its supply. Returns its limit: a count binds until an order could arrive.
pub(super) fn enter(
    id: MaterialId,
    material: &mut Material,
    in_store: Option<&InStore>,
    is_limited: bool,
    deliveries: &[Delivery],
    period: Period,
) -> Option<Limit> {
    let months = period.first..period.calendar.months;
    let supply = Supply {
        in_store: in_store.map_or(0.0, |in_store| in_store.sheets),
        deliveries: months.clone().map(|month| due_in(deliveries, month)).collect(),
    };
    let lead = material.lead_months();
    let mut limit = Limit { kind: LimitKind::Sheets(id), most: Vec::new(), places: Vec::new() };
    for (planned, month) in months.enumerate() {
        let could_arrive = lead.is_some_and(|lead| planned >= lead);
        limit.most.push(if could_arrive { f64::INFINITY } else { supply.through(planned) });
        limit.places.push(cell_to_change(month, in_store, deliveries));
    }
    if lead.is_some() || (!is_limited && material.has_order_sizes()) {
        material.supply = Some(supply);
    }
    (is_limited && lead != Some(0)).then_some(limit)
}

/// Where a month needs more sheets: its own delivery, or else the store, or else any delivery.
fn cell_to_change(month: usize, in_store: Option<&InStore>, deliveries: &[Delivery]) -> Place {
    if let Some(delivery) = deliveries.iter().find(|delivery| delivery.month == month) {
        return delivery.place.clone();
    }
    match in_store {
        Some(in_store) => in_store.place.clone(),
        None => deliveries.first().map(|delivery| delivery.place.clone()).unwrap_or_default(),
    }
}
