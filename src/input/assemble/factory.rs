//! Each part's factory pattern: listed, or derived from its strip and its sheet.
//!
//! A factory pattern cuts one part alone. It is how the plant cuts today, and every saving is measured against it.

use super::listed;
use crate::input::tabs::{Draft, ListedPattern};
use crate::journal::Journal;
use crate::plant::{Kind, MaterialId, PartId, PatternId, Plant, Strip, Yield};
use crate::problem::Place;
use crate::text::faults;
use std::collections::HashSet;

/// Makes a listed pattern its part's factory pattern, and returns its place. None where it cannot be that.
pub(super) fn adopt(draft: &mut Draft, pattern: ListedPattern, journal: &mut Journal) -> Option<Place> {
    let plant = &draft.plant;
    let &[Yield { part, .. }] = pattern.yields.as_slice() else {
        journal.error(pattern.place.clone(), faults::FACTORY_MIXED, &[&pattern.code]);
        listed::excuse_parts(draft, &pattern);
        return None;
    };
    if let Some(first) = plant[part].factory {
        journal.error(pattern.place, faults::FACTORY_TWICE, &[&pattern.code, &plant[part].code, &plant[first].code]);
        return None;
    }
    // That has its own error.
    if draft.part_places[part.0].material_unknown {
        return None;
    }
    if pattern.extra_cost.is_some_and(|cost| cost > 0.0) {
        journal.warning(pattern.place.clone(), faults::FACTORY_EXTRA_COST, &[&pattern.code]);
    }
    // The pattern is kept even where the grades clash, or its part would be reported as having none.
    if let (Some(sheet), Some(of_part)) = (pattern.material, plant[part].material) {
        listed::check_grades(draft, &pattern, sheet, of_part, journal);
    }
    let material = pattern.material.or(plant[part].material);
    Some(assign(draft, part, pattern, material, journal))
}

/// Adds a pattern to the plant as the part's factory pattern, and returns its place. Its sheet becomes the part's.
fn assign(
    draft: &mut Draft,
    part: PartId,
    pattern: ListedPattern,
    material: Option<MaterialId>,
    journal: &mut Journal,
) -> Place {
    let place = listed::add(draft, pattern, Kind::Factory, material, journal);
    draft.plant[part].material = material;
    draft.plant[part].factory = Some(PatternId(draft.plant.patterns.len() - 1));
    place
}

/// Gives the remaining parts as many strips as fit on their sheet, and returns those patterns' places.
///
/// `still_to_add` are the listed patterns that the plant does not have yet, whose codes are taken too.
pub(super) fn derive_missing(draft: &mut Draft, still_to_add: &[ListedPattern], journal: &mut Journal) -> Vec<Place> {
    let mut taken_codes: HashSet<String> = still_to_add.iter().map(|pattern| pattern.code.to_lowercase()).collect();
    taken_codes.extend(draft.plant.patterns.iter().map(|pattern| pattern.code.to_lowercase()));
    let mut places = Vec::new();
    for part in draft.plant.part_ids() {
        if draft.plant[part].factory.is_some() || draft.unsure[part.0] {
            continue;
        }
        let Some(FullSheet { material, blanks }) = choose_sheet(draft, part, journal) else { continue };
        let pattern = ListedPattern {
            code: unused_code(&draft.plant[part].code, &mut taken_codes),
            place: draft.part_places[part.0].weight.clone(),
            waste_place: draft.material_places[material.0].code.clone(),
            yields: vec![Yield { part, blanks }],
            strips: (blanks / draft.plant.blanks_per_strip(part, material, false)) as u32,
            ..ListedPattern::default()
        };
        places.push(assign(draft, part, pattern, Some(material), journal));
    }
    places
}

/// `F-` and the part's code, with primes after it until no other pattern has that code.
fn unused_code(part_code: &str, taken_codes: &mut HashSet<String>) -> String {
    let mut code = format!("F-{part_code}");
    while !taken_codes.insert(code.to_lowercase()) {
        code.push('\'');
    }
    code
}

/// A sheet that is cut into one part alone.
struct FullSheet {
    material: MaterialId,
    blanks: f64,
}

/// The part's own sheet, or where it does not fit there, another of its grade. Says why where there is none.
fn choose_sheet(draft: &Draft, id: PartId, journal: &mut Journal) -> Option<FullSheet> {
    let plant = &draft.plant;
    let part = &plant[id];
    let places = &draft.part_places[id.0];
    let (Some(own), Some(strip)) = (own_sheet(plant, id), part.strip) else {
        if part.is_needed() {
            journal.error(places.code.clone(), faults::FACTORY_MISSING, &[&part.code]);
        }
        return None;
    };
    if let Some(sheet) = full_sheet(plant, own, strip) {
        return Some(sheet);
    }
    if let Some(sheet) = cheapest_of_grade(plant, own, strip) {
        journal.warning(places.width.clone(), faults::OTHER_SHEET, &[&part.code, &plant[sheet.material].code]);
        return Some(sheet);
    }
    let is_narrow_enough = plant[own].size.is_some_and(|size| size.most_strips(strip) > 0.0);
    if plant[own].is_coil() && !is_narrow_enough {
        let of_grade = plant.materials.iter().filter(|other| other.is_like(&plant[own]));
        let widest = of_grade.filter_map(|other| Some(other.size?.room())).fold(0.0, f64::max);
        journal.error(places.width.clone(), faults::WIDER_THAN_EVERY_COIL, &[&part.code, &strip.width, &widest]);
        return None;
    }
    let at_fault = if is_narrow_enough { &places.length } else { &places.width };
    journal.error(at_fault.clone(), faults::FITS_NO_SHEET, &[&part.code, &strip.width, &strip.length]);
    None
}

/// The material that a part names, or the only one that there is. None unless it has a size.
fn own_sheet(plant: &Plant, part: PartId) -> Option<MaterialId> {
    let material = match plant[part].material {
        Some(named) => named,
        None if plant.materials.len() == 1 => MaterialId(0),
        None => return None,
    };
    if plant[material].size.is_some() { Some(material) } else { None }
}

/// None where not one blank fits.
fn full_sheet(plant: &Plant, material: MaterialId, strip: Strip) -> Option<FullSheet> {
    let size = plant[material].size?;
    // A size that could not be read has its own error, and is taken to fit.
    if [size.room(), size.length, strip.width, strip.length].iter().any(|figure| figure.is_nan()) {
        return Some(FullSheet { material, blanks: f64::NAN });
    }
    let mut strips = size.most_strips(strip);
    let machine = plant.machines_for(Some(material)).next().unwrap_or_default();
    if let Some(most) = plant.most_strips(material, machine) {
        strips = strips.min(f64::from(most));
    }
    let blanks = strips * size.blanks_per_strip(strip);
    if blanks == 0.0 { None } else { Some(FullSheet { material, blanks }) }
}

/// Among the sheets of the same grade as `own`, the one on which a blank costs least.
fn cheapest_of_grade(plant: &Plant, own: MaterialId, strip: Strip) -> Option<FullSheet> {
    plant
        .material_ids()
        .filter(|&other| plant[other].is_like(&plant[own]) && plant.machines_for(Some(other)).next().is_some())
        .filter_map(|other| full_sheet(plant, other, strip))
        .min_by(|one, other| price_per_blank(plant, one).total_cmp(&price_per_blank(plant, other)))
}

fn price_per_blank(plant: &Plant, sheet: &FullSheet) -> f64 {
    plant[sheet.material].price.unwrap_or(f64::INFINITY) / sheet.blanks
}
