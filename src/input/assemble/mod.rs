//! Joins the tabs into one plant: gives each part its factory pattern and checks the whole.

mod checks;
mod factory;

use super::tabs::{Draft, ListedPattern};
use crate::plant::{Kind, MaterialId, Pattern, Plant};
use crate::problem::{Place, Problems};
use crate::text::{faults, names};

/// The plant is sound only if no error was reported, here or before.
pub(super) fn plant(mut draft: Draft, problems: &mut Problems) -> Plant {
    let listed = std::mem::take(&mut draft.patterns);
    let kinds = factory::kinds(&listed);
    let (mut factories, mut new) = (Vec::new(), Vec::new());
    for (pattern, kind) in listed.into_iter().zip(kinds) {
        match kind {
            Kind::Factory if pattern.damaged => {
                pattern.yields.iter().for_each(|share| draft.unsure[share.part.0] = true)
            }
            _ if pattern.damaged || pattern.yields.is_empty() => {}
            Kind::Factory => factories.push(pattern),
            _ => new.push(pattern),
        }
    }
    let mut places = Vec::new();
    for listed in factories {
        places.extend(factory::adopt(&mut draft, listed, problems));
    }
    let taken = new.iter().map(|pattern| &pattern.code);
    places.extend(factory::derive(&mut draft, taken, problems));
    let lists_new = !new.is_empty();
    for listed in new {
        places.extend(add_new(&mut draft, listed, problems));
    }
    settle_generation(&mut draft, lists_new, problems);
    checks::run(&draft, &places, problems);
    draft.plant
}

/// Adds a listed pattern to the plant, and returns its place.
fn add(
    plant: &mut Plant,
    listed: ListedPattern,
    kind: Kind,
    material: Option<MaterialId>,
    problems: &mut Problems,
) -> Place {
    let mut stated_waste_cost = listed.waste_cost;
    if stated_waste_cost.is_none() && plant.price_per_kg(material).is_none() {
        problems.error(listed.waste_place, faults::COST_MISSING, &[&listed.code, &names::WASTE_COST]);
        stated_waste_cost = Some(f64::NAN);
    }
    let extra_cost = listed.extra_cost.filter(|_| kind != Kind::Factory).unwrap_or(0.0);
    plant.add_pattern(Pattern {
        code: listed.code,
        kind,
        material,
        yields: listed.yields,
        stated_waste_cost,
        extra_cost,
    });
    listed.place
}

fn add_new(draft: &mut Draft, listed: ListedPattern, problems: &mut Problems) -> Option<Place> {
    let plant = &mut draft.plant;
    let parts = || listed.yields.iter().map(|share| share.part);
    if let Some(part) = parts().find(|&part| plant[part].factory.is_none()) {
        // A part that is needed has its own error.
        if !plant[part].is_needed() && !draft.unsure[part.0] {
            problems.warning(listed.place, faults::PATTERN_SET_ASIDE, &[&listed.code, &plant[part].code]);
        }
        return None;
    }
    let materials: Vec<MaterialId> =
        listed.material.into_iter().chain(parts().filter_map(|part| plant[part].material)).collect();
    let material = materials.first().copied();
    if let Some(first) = material {
        if let Some(&other) = materials.iter().find(|&&other| plant[other].grade != plant[first].grade) {
            problems.error(
                listed.place,
                faults::GRADES_MIXED,
                &[&listed.code, &plant[first].grade, &plant[other].grade],
            );
            return None;
        }
        if listed.material.is_none() && materials.iter().any(|&other| other != first) {
            problems.error(listed.place, faults::MATERIAL_UNCLEAR, &[&listed.code]);
            return None;
        }
    }
    Some(add(plant, listed, Kind::New, material, problems))
}

fn settle_generation(draft: &mut Draft, lists_new: bool, problems: &mut Problems) {
    let plant = &draft.plant;
    let has_strips = plant.parts.iter().any(|part| part.strip.is_some());
    let is_wanted = draft.generate.as_ref().map_or(has_strips && !lists_new, |(wanted, _)| *wanted);
    let is_laid_out = |part| plant.material_ids().any(|material| plant.may_lay_out(part, material));
    let is_possible = is_wanted && plant.part_ids().any(is_laid_out);
    if let (Some((true, place)), false, 0) = (&draft.generate, is_possible, problems.error_count()) {
        problems.error(place.clone(), faults::NOTHING_TO_GENERATE, &[]);
    }
    if is_wanted && problems.error_count() == 0 {
        for (material, place) in plant.materials.iter().zip(&draft.material_places) {
            let lacks = [
                (material.size.is_none(), names::SHEET_WIDTH),
                (material.weight.is_none(), names::SHEET_WEIGHT),
                (material.price.is_none(), names::SHEET_PRICE),
            ];
            if let Some((_, field)) = lacks.iter().find(|(is_missing, _)| *is_missing) {
                problems.warning(place.clone(), faults::NOT_IN_LAYOUTS, &[&material.code, field]);
            }
        }
        for (part, places) in plant.parts.iter().zip(&draft.part_places).filter(|(part, _)| part.is_needed()) {
            if part.strip.is_none() || part.material.is_none() {
                let field = if part.strip.is_none() { names::STRIP_WIDTH } else { names::MATERIAL };
                problems.warning(places.code.clone(), faults::NOT_IN_LAYOUTS, &[&part.code, &field]);
            }
        }
    }
    draft.plant.settings.generate = is_possible;
}
