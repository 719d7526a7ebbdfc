//! Checks that the figures make sense together.
//!
//! Most guard against a sheet that pays for itself, which the solver would cut without end. A figure that could not
//! be read is NaN here. It has its own error, and passes every check, as no comparison with it holds.

use super::listed::MissingCost;
use crate::fields::Field;
use crate::input::tabs::{Draft, PartPlaces};
use crate::journal::Journal;
use crate::plant::{MaterialId, PartId, Pattern, Plant, SheetSize, Strip};
use crate::problem::Place;
use crate::text::faults;

/// Lets figures that are equal on paper pass in spite of binary fractions.
const SLACK: f64 = 1.0 + 1e-9;
/// On one sheet. Beyond these a size is in the wrong unit, and layouts could not be searched.
const MOST_STRIPS: f64 = 10_000.0;
const MOST_BLANKS: f64 = 1e10;

/// With more, planning takes minutes, and the result may run past Excel's last row.
const MANY_NEEDS: usize = 1_000_000;
const MANY_NEEDS_MIXED: usize = 350_000;

/// `pattern_places` has the place of each of the plant's patterns.
pub(super) fn run(draft: &Draft, pattern_places: &[Place], journal: &mut Journal) {
    let plant = &draft.plant;
    let mut are_costs_known = true;
    for (part, places) in plant.part_ids().zip(&draft.part_places) {
        if plant[part].factory.is_none() {
            continue;
        }
        if has_blank_cost(plant, part) {
            check_cost_against_scrap(plant, part, places, journal);
        } else {
            let code = &plant[part].code;
            let material = plant[part].material;
            MissingCost { field: Field::BlankCost, code, place: places.cost.clone(), material }.report(draft, journal);
            are_costs_known = false;
        }
        if plant.settings.generate || plant.is_cut_from_coil(part) {
            check_layouts(plant, part, places, journal);
        }
    }
    check_number_of_needs(plant, journal);
    let is_too_heavy = check_weights(plant, pattern_places, journal);
    if are_costs_known {
        check_savings(plant, pattern_places, &is_too_heavy, journal);
    }
}

/// Whether a blank's cost is stated, or follows from its material.
fn has_blank_cost(plant: &Plant, part: PartId) -> bool {
    plant[part].stated_cost.is_some() || plant.price_per_kg(plant[part].material).is_some()
}

/// A blank that may be written off must not fetch more as scrap than it cost.
fn check_cost_against_scrap(plant: &Plant, part: PartId, places: &PartPlaces, journal: &mut Journal) {
    if !plant[part].is_written_off() {
        return;
    }
    let cost = plant.blank_cost(part);
    let scrap = plant.scrap_value(part);
    if scrap > cost * SLACK {
        journal.error(places.cost.clone(), faults::CHEAPER_THAN_SCRAP, &[&plant[part].code, &cost, &scrap]);
    }
}

/// A need takes about one run, and a run a row of the Cutting plan for each of its parts.
fn check_number_of_needs(plant: &Plant, journal: &mut Journal) {
    let needs = plant.parts.iter().flat_map(|part| &part.needs).filter(|&&need| need > 0.0).count();
    let is_mixed = plant.settings.generate || plant.patterns.iter().any(|pattern| pattern.yields.len() > 1);
    let most = if is_mixed { MANY_NEEDS_MIXED } else { MANY_NEEDS };
    if needs > most {
        journal.warning(Place::default(), faults::MANY_NEEDS, &[&needs, &most]);
    }
}

/// Reports the patterns whose blanks weigh more than their sheet. Returns for each pattern whether it is one.
fn check_weights(plant: &Plant, pattern_places: &[Place], journal: &mut Journal) -> Vec<bool> {
    let mut is_too_heavy = vec![false; plant.patterns.len()];
    for (id, place) in plant.pattern_ids().zip(pattern_places) {
        let pattern = &plant[id];
        let blanks = plant.blanks_weight(pattern);
        if let Some(sheet) = plant.sheet_weight(pattern)
            && blanks > sheet * SLACK
        {
            // A derived factory pattern has a code that the planner has never seen.
            let code = if pattern.is_factory() { &plant[pattern.yields[0].part].code } else { &pattern.code };
            journal.error(place.clone(), faults::TOO_HEAVY, &[code, &blanks, &sheet]);
            is_too_heavy[id.0] = true;
        }
    }
    is_too_heavy
}

/// Checks the saving of each new pattern, unless it rests on a weight that has been reported.
fn check_savings(plant: &Plant, pattern_places: &[Place], is_too_heavy: &[bool], journal: &mut Journal) {
    for (id, place) in plant.pattern_ids().zip(pattern_places) {
        let pattern = &plant[id];
        let mut factories = pattern.yields.iter().filter_map(|share| plant[share.part].factory);
        let has_wrong_weight = is_too_heavy[id.0] || factories.any(|factory| is_too_heavy[factory.0]);
        if !pattern.is_factory() && !has_wrong_weight {
            check_saving(plant, pattern, place, journal);
        }
    }
}

fn check_saving(plant: &Plant, pattern: &Pattern, place: &Place, journal: &mut Journal) {
    // A sheet that saves all that its blanks cost is free. Where they may all be written off, it must not pay for
    // itself as scrap either.
    let saving = plant.saving(pattern);
    let cost = sum_over_blanks(pattern, |part| plant.blank_cost(part));
    let is_all_written_off = pattern.yields.iter().all(|share| plant[share.part].is_written_off());
    let worth = if is_all_written_off { sum_over_blanks(pattern, |part| plant.write_off_cost(part)) } else { cost };
    if saving > 0.0 && (saving * SLACK >= cost || saving > worth * SLACK) {
        journal.error(place.clone(), faults::FREE_SHEET, &[&pattern.code, &saving, &worth]);
        return;
    }

    // The saving is shared out by weight, so it may still exceed the cost of one cheap part.
    for part in pattern.yields.iter().map(|share| share.part) {
        let share = plant.saving_per_kg(pattern) * plant[part].weight;
        let cost = plant.blank_cost(part);
        if share > cost * SLACK {
            let code = &plant[part].code;
            journal.warning(place.clone(), faults::SAVING_ABOVE_COST, &[&pattern.code, code, &share, &cost]);
        }
    }
}

fn sum_over_blanks(pattern: &Pattern, for_one: impl Fn(PartId) -> f64) -> f64 {
    pattern.yields.iter().map(|share| share.blanks * for_one(share.part)).sum()
}

/// A sheet, and the way that strips run on it.
#[derive(Clone, Copy)]
struct Lay {
    material: MaterialId,
    is_across: bool,
}

/// All that generated patterns may use for a part.
fn lays_of(plant: &Plant, part: PartId) -> Vec<Lay> {
    let mut lays = Vec::new();
    for material in plant.material_ids() {
        for is_across in [false, true] {
            if plant.may_lay_out(part, material, is_across) {
                lays.push(Lay { material, is_across });
            }
        }
    }
    lays
}

/// Checks a sheet full of the part, on every material that generated patterns may use for it. One error is enough.
fn check_layouts(plant: &Plant, id: PartId, places: &PartPlaces, journal: &mut Journal) {
    let part = &plant[id];
    let Some(strip) = part.strip else { return };
    let lays = lays_of(plant, id);

    // If the part's own sheet has all its figures, only the part's size can be why it has no lay.
    let has_size = part.material.is_some_and(|own| plant[own].size.is_some());
    let has_price = plant.price_per_kg(part.material).is_some();
    if lays.is_empty() && has_size && has_price && !journal.has_errors() {
        journal.error(places.width.clone(), faults::FITS_NO_SHEET, &[&part.code, &strip.width, &strip.length]);
    }

    for Lay { material, is_across } in lays {
        let sheet = &plant[material];
        let (Some(size), Some(sheet_weight), Some(price)) = (sheet.size, sheet.weight, sheet.price) else { continue };
        let size = size.facing(is_across);
        if size.most_strips(strip) > MOST_STRIPS || size.most_blanks(strip) > MOST_BLANKS {
            let place = places.width.clone();
            journal.error(place, faults::TOO_SMALL, &[&part.code, &sheet.code, &MOST_STRIPS, &MOST_BLANKS]);
            return;
        }

        // The weight along the part's own sheet is checked with its factory pattern.
        let is_as_factory = !is_across && part.material == Some(material);
        let blanks_weight = size.most_blanks(strip) * part.weight;
        if !is_as_factory && blanks_weight > sheet_weight * SLACK {
            journal.error(places.weight.clone(), faults::TOO_HEAVY, &[&part.code, &blanks_weight, &sheet_weight]);
            return;
        }

        // No layout may save more on a blank than is lost by writing that blank off.
        let scrap_price = sheet.scrap_price;
        let least_cost = least_share(size, strip) * (price - sheet_weight * scrap_price) + part.weight * scrap_price;
        let factory_cost = part.weight * plant.price_per_kg(part.material).unwrap_or(0.0) + plant.waste_per_blank(id);
        if part.is_written_off() && factory_cost - least_cost > plant.write_off_cost(id) * SLACK {
            let place = places.cost.clone();
            journal.error(place, faults::FREE_LAYOUT, &[&part.code, &plant.blank_cost(id), &factory_cost]);
            return;
        }
    }
}

/// The share of a sheet that one blank takes where no width is wasted.
fn least_share(size: SheetSize, strip: Strip) -> f64 {
    (strip.width + size.kerf) / size.room() / size.blanks_per_strip(strip)
}
