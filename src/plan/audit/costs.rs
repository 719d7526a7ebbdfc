//! The audit's own costs and sizes of a sheet and of a blank, from the figures as they were read.

use crate::plant::{Kind, MaterialForm, MaterialId, PartId, Pattern, Plant};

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
    let as_scrap = (weight_cut(plant, pattern) - blanks_weight(plant, pattern)) * loss_per_kg(plant, pattern);
    pattern.stated_waste_cost.unwrap_or_else(|| as_scrap - offcut_credit(plant, pattern))
}

fn loss_per_kg(plant: &Plant, pattern: &Pattern) -> f64 {
    price_per_kg(plant, pattern.material).unwrap_or(0.0) - scrap_price(plant, pattern.material)
}

/// In mm: the sheet's length, or that of the coil or the piece of it that is slit.
pub(super) fn length_cut(plant: &Plant, pattern: &Pattern) -> f64 {
    pattern.piece.map_or(usual_length(plant, pattern), |piece| piece.length as f64)
}

fn usual_length(plant: &Plant, pattern: &Pattern) -> f64 {
    pattern.material.and_then(|material| plant[material].size).map_or(0.0, |size| size.length)
}

fn weight_cut(plant: &Plant, pattern: &Pattern) -> f64 {
    let whole = pattern.material.and_then(|material| plant[material].weight).unwrap_or(0.0);
    if pattern.piece.is_some() { whole * length_cut(plant, pattern) / usual_length(plant, pattern) } else { whole }
}

/// What a pattern takes of its material. The rest of a bought coil has been counted when that was first threaded.
pub(super) fn taken(plant: &Plant, pattern: &Pattern) -> f64 {
    match pattern.piece {
        Some(piece) if piece.coil.is_some() => piece.length as f64 / usual_length(plant, pattern),
        Some(piece) if (piece.before as f64) < usual_length(plant, pattern) => 0.0,
        _ => 1.0,
    }
}

/// Of winding a coil back. A factory pattern also pays for the metal that it takes beyond its blanks' usual share.
pub(super) fn stop_cost(plant: &Plant, pattern: &Pattern) -> f64 {
    let Some(piece) = pattern.piece else { return 0.0 };
    let mut cost = 0.0;
    if piece.length < piece.before {
        cost += plant.settings.shop.part_coils.map_or(0.0, |rules| rules.rewind_cost);
    }
    let own = pattern.yields[0];
    if let Some(factory) = plant[own.part].factory.filter(|_| pattern.kind == Kind::Factory) {
        let usual = weight_cut(plant, &plant[factory]) * own.blanks / plant[factory].yields[0].blanks;
        cost += (weight_cut(plant, pattern) - usual) * loss_per_kg(plant, pattern);
    }
    cost
}

/// What the strip that is left of a sheet is worth beyond scrap, where it is wide enough to keep.
fn offcut_credit(plant: &Plant, pattern: &Pattern) -> f64 {
    let shop = &plant.settings.shop;
    let (Some(share), Some(narrowest)) = (shop.offcut_value, shop.narrowest_offcut) else { return 0.0 };
    let Some(strips) = Strips::of(plant, pattern) else { return 0.0 };
    let Some(material) = pattern.material.map(|material| &plant[material]) else { return 0.0 };
    let (Some(size), Some(weight), Some(price)) = (material.size, material.weight, material.price) else { return 0.0 };

    let width = strips.width_left - size.kerf;
    let has_no_knife = material.form == MaterialForm::Coil && strips.count >= most_strips(plant, pattern);
    if width < narrowest - 1e-7 || has_no_knife {
        return 0.0;
    }
    let offcut_weight = weight * width * strips.length / (size.width * size.length);
    offcut_weight * (share * price / weight - material.scrap_price).max(0.0)
}

/// Of a pattern that cutplan designs, on its material and its machine.
pub(super) fn most_strips(plant: &Plant, pattern: &Pattern) -> f64 {
    let of_material = pattern.material.and_then(|material| plant[material].most_strips);
    let limits = [of_material.or(plant.settings.shop.most_strips), plant[pattern.machine].most_strips];
    limits.into_iter().flatten().map(f64::from).fold(f64::INFINITY, f64::min)
}

/// A pattern's strips, counted back from its blanks.
pub(super) struct Strips {
    pub count: f64,
    /// In mm, of each.
    pub length: f64,
    /// In mm: what the strips, the kerfs between them and the edge trims leave. Below zero, they do not fit.
    pub width_left: f64,
}

impl Strips {
    /// None where a size is not known, or the blanks do not come from whole strips.
    pub fn of(plant: &Plant, pattern: &Pattern) -> Option<Strips> {
        let size = plant[pattern.material?].size?;
        let width = if pattern.is_across { size.length } else { size.width };
        let length = if pattern.is_across { size.width } else { length_cut(plant, pattern) - size.end_crop };

        // There is a kerf between strips, so one fewer than there are strips.
        let mut strips = Strips { count: 0.0, length, width_left: width - 2.0 * size.edge_trim + size.kerf };
        for share in &pattern.yields {
            let strip = plant[share.part].strip?;
            let count = share.blanks / (length / strip.length + 1e-9).floor();
            if count.fract() != 0.0 {
                return None;
            }
            strips.count += count;
            strips.width_left -= count * (strip.width + size.kerf);
        }
        Some(strips)
    }
}

fn factory_waste_per_blank(plant: &Plant, part: PartId) -> f64 {
    let Some(factory) = plant[part].factory else { return 0.0 };
    waste_cost(plant, &plant[factory]) / plant[factory].yields[0].blanks
}
