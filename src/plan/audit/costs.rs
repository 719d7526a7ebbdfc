//! The audit's own costs of a sheet and of a blank, from the figures as they were read.

use crate::plant::{Kind, MaterialId, PartId, Pattern, Plant};

/// What one sheet of a pattern saves against cutting the same blanks by their factory patterns.
pub(super) fn saving(plant: &Plant, pattern: &Pattern) -> f64 {
    if pattern.kind == Kind::Factory {
        return 0.0;
    }
    let mut saving = -waste_cost(plant, pattern) - pattern.extra_cost;
    for share in &pattern.yields {
        let part = &plant[share.part];
        // The pattern's sheet may cost less by the kg than the part's usual one.
        let cheaper_per_kg = match (price_per_kg(plant, part.material), price_per_kg(plant, pattern.material)) {
            (Some(usual), Some(own)) => usual - own,
            _ => 0.0,
        };
        saving += share.blanks * (factory_waste_per_blank(plant, share.part) + part.weight * cheaper_per_kg);
    }
    saving
}

/// What a blank costs from its factory pattern: its metal and its share of the waste, unless a cost is stated.
pub(super) fn blank_cost(plant: &Plant, id: PartId) -> f64 {
    let part = &plant[id];
    let metal = part.weight * price_per_kg(plant, part.material).unwrap_or(0.0);
    part.stated_cost.unwrap_or(metal + factory_waste_per_blank(plant, id))
}

/// What the blanks of one sheet weigh.
pub(super) fn blanks_weight(plant: &Plant, pattern: &Pattern) -> f64 {
    pattern.yields.iter().map(|share| share.blanks * plant[share.part].weight).sum()
}

/// For one kg.
pub(super) fn scrap_price(plant: &Plant, material: Option<MaterialId>) -> f64 {
    material.map_or(0.0, |material| plant[material].scrap_price)
}

fn price_per_kg(plant: &Plant, material: Option<MaterialId>) -> Option<f64> {
    let material = &plant[material?];
    Some(material.price? / material.weight?)
}

/// What one sheet loses on metal that is bought at its price and sold as scrap, unless a cost is stated.
fn waste_cost(plant: &Plant, pattern: &Pattern) -> f64 {
    let sheet_weight = pattern.material.and_then(|material| plant[material].weight).unwrap_or(0.0);
    let loss_per_kg = price_per_kg(plant, pattern.material).unwrap_or(0.0) - scrap_price(plant, pattern.material);
    pattern.stated_waste_cost.unwrap_or((sheet_weight - blanks_weight(plant, pattern)) * loss_per_kg)
}

fn factory_waste_per_blank(plant: &Plant, part: PartId) -> f64 {
    let Some(factory) = plant[part].factory else { return 0.0 };
    waste_cost(plant, &plant[factory]) / plant[factory].yields[0].blanks
}
