//! Each part's factory pattern: listed, or derived from its strip and its sheet.

use crate::input::tabs::{Draft, ListedPattern};
use crate::journal::Journal;
use crate::plant::{Kind, MaterialId, PartId, PatternId, Plant, Strip, Yield};
use crate::problem::Place;
use crate::text::faults;
use std::collections::HashSet;

/// With no kind given, a pattern of one part is that part's factory pattern, unless another is marked so.
pub(super) fn kinds(listed: &[ListedPattern]) -> Vec<Kind> {
    let marked = listed.iter().filter(|pattern| pattern.kind == Some(Kind::Factory));
    let provided: HashSet<PartId> = marked.flat_map(|pattern| &pattern.yields).map(|share| share.part).collect();
    let implied = |pattern: &ListedPattern| match pattern.yields.as_slice() {
        [only] if !provided.contains(&only.part) => Kind::Factory,
        _ => Kind::New,
    };
    listed.iter().map(|pattern| pattern.kind.unwrap_or_else(|| implied(pattern))).collect()
}

/// Makes a listed pattern its part's factory pattern, and returns its place.
pub(super) fn adopt(draft: &mut Draft, listed: ListedPattern, journal: &mut Journal) -> Option<Place> {
    let plant = &draft.plant;
    let &[Yield { part, .. }] = listed.yields.as_slice() else {
        journal.error(listed.place, faults::FACTORY_MIXED, &[&listed.code]);
        listed.yields.iter().for_each(|share| draft.unsure[share.part.0] = true);
        return None;
    };
    if let Some(first) = plant[part].factory {
        journal.error(listed.place, faults::FACTORY_TWICE, &[&listed.code, &plant[part].code, &plant[first].code]);
        return None;
    }
    if draft.part_places[part.0].material_unknown {
        return None;
    }
    if listed.extra_cost.is_some_and(|cost| cost > 0.0) {
        journal.warning(listed.place.clone(), faults::FACTORY_EXTRA_COST, &[&listed.code]);
    }
    if let Some((sheet, own)) = listed.material.zip(plant[part].material) {
        super::may_join(draft, &listed, [sheet, own], journal);
    }
    let material = listed.material.or(plant[part].material);
    Some(give(draft, part, listed, material, journal))
}

fn give(
    draft: &mut Draft,
    part: PartId,
    listed: ListedPattern,
    material: Option<MaterialId>,
    journal: &mut Journal,
) -> Place {
    let place = super::add(draft, listed, Kind::Factory, material, journal);
    draft.plant[part].material = material;
    draft.plant[part].factory = Some(PatternId(draft.plant.patterns.len() - 1));
    place
}

/// Gives the remaining parts as many strips as fit on their sheet, and returns those patterns' places.
pub(super) fn derive<'a>(
    draft: &mut Draft,
    new_codes: impl Iterator<Item = &'a String>,
    journal: &mut Journal,
) -> Vec<Place> {
    let mut taken: HashSet<String> = new_codes.map(|code| code.to_lowercase()).collect();
    taken.extend(draft.plant.patterns.iter().map(|pattern| pattern.code.to_lowercase()));
    let mut derived = Vec::new();
    for part in draft.plant.part_ids() {
        let (plant, places) = (&draft.plant, &draft.part_places[part.0]);
        if plant[part].factory.is_some() || draft.unsure[part.0] {
            continue;
        }
        let only_material = (plant.materials.len() == 1).then_some(MaterialId(0));
        let own = plant[part].material.or(only_material).filter(|&own| plant[own].size.is_some());
        let Some((own, strip)) = own.zip(plant[part].strip) else {
            if plant[part].is_needed() {
                journal.error(places.code.clone(), faults::FACTORY_MISSING, &[&plant[part].code]);
            }
            continue;
        };
        let Some((material, blanks)) = sheet_for(plant, own, strip) else {
            let is_too_long = plant[own].size.is_some_and(|size| size.most_strips(strip) > 0.0);
            let place = if is_too_long { &places.length } else { &places.width };
            journal.error(place.clone(), faults::FITS_NO_SHEET, &[&plant[part].code, &strip.width, &strip.length]);
            continue;
        };
        if material != own {
            journal.warning(places.width.clone(), faults::OTHER_SHEET, &[&plant[part].code, &plant[material].code]);
        }
        let mut code = format!("F-{}", plant[part].code);
        while !taken.insert(code.to_lowercase()) {
            code.push('\'');
        }
        let listed = ListedPattern {
            code,
            place: places.weight.clone(),
            waste_place: draft.material_places[material.0].code.clone(),
            yields: vec![Yield { part, blanks }],
            strips: (blanks / plant.blanks_per_strip(part, material, false)) as u32,
            ..ListedPattern::default()
        };
        derived.push(give(draft, part, listed, Some(material), journal));
    }
    derived
}

/// The part's own sheet and its yield, or where it does not fit, the grade's cheapest sheet for a blank.
fn sheet_for(plant: &Plant, own: MaterialId, strip: Strip) -> Option<(MaterialId, f64)> {
    let with_yield = |material: MaterialId| {
        let size = plant[material].size?;
        // A size that could not be read has its own error.
        let is_unread = (size.room() + size.length + strip.width + strip.length).is_nan();
        let strips = size.most_strips(strip).min(plant.settings.shop.most_strips.map_or(f64::INFINITY, f64::from));
        let blanks = if is_unread { f64::NAN } else { strips * size.blanks_per_strip(strip) };
        (blanks != 0.0).then_some((material, blanks))
    };
    let cost = |&(material, blanks): &(MaterialId, f64)| plant[material].price.unwrap_or(f64::INFINITY) / blanks;
    let others = plant.material_ids().filter(|&other| plant[other].grade == plant[own].grade).filter_map(with_yield);
    with_yield(own).or_else(|| others.min_by(|one, other| cost(one).total_cmp(&cost(other))))
}
