//! Checks that the figures make sense together.

use crate::fields::Field;
use crate::input::tabs::{Draft, PartPlaces};
use crate::journal::Journal;
use crate::plant::{LimitKind, PartId, Pattern, Plant};
use crate::problem::Place;
use crate::text::faults;

/// Lets figures that are equal on paper pass in spite of binary fractions.
const SLACK: f64 = 1.0 + 1e-9;
/// Beyond these a size is in the wrong unit, and layouts could not be searched.
const MOST_STRIPS: f64 = 10_000.0;
const MOST_BLANKS: f64 = 1e10;

/// With more, planning takes minutes, and the result may run past Excel's last row.
const MANY_NEEDS: usize = 1_000_000;
const MANY_NEEDS_MIXED: usize = 350_000;

/// `places` has the place of each of the plant's patterns.
pub(super) fn run(draft: &Draft, places: &[Place], journal: &mut Journal) {
    let plant = &draft.plant;
    let mut costs_known = true;
    for (part, places) in plant.part_ids().zip(&draft.part_places).filter(|(part, _)| plant[*part].factory.is_some()) {
        if plant[part].stated_cost.is_none() && plant.price_per_kg(plant[part].material).is_none() {
            let own = (places.cost.clone(), &plant[part].code, Field::BlankCost.name());
            super::report_missing_cost(draft, plant[part].material, own, journal);
            costs_known = false;
        } else if plant[part].is_written_off() && plant.scrap_value(part) > plant.blank_cost(part) * SLACK {
            let (cost, scrap) = (plant.blank_cost(part), plant.scrap_value(part));
            journal.error(places.cost.clone(), faults::CHEAPER_THAN_SCRAP, &[&plant[part].code, &cost, &scrap]);
        }
        if plant.settings.generate {
            check_layouts(plant, part, places, journal);
        }
    }
    check_minutes(plant, journal);
    check_size(plant, journal);
    let is_heavy: Vec<bool> = plant
        .patterns
        .iter()
        .zip(places)
        .map(|(pattern, place)| is_too_heavy(plant, pattern, place, journal))
        .collect();
    for (id, place) in plant.pattern_ids().zip(places) {
        let mut factories = plant[id].yields.iter().filter_map(|share| plant[share.part].factory);
        if costs_known && !plant[id].is_factory() && !is_heavy[id.0] && !factories.any(|factory| is_heavy[factory.0]) {
            check_saving(plant, &plant[id], place, journal);
        }
    }
}

/// A need takes about one run, and a run a row of the Cutting plan for each of its parts.
fn check_size(plant: &Plant, journal: &mut Journal) {
    let needs = plant.parts.iter().flat_map(|part| &part.needs).filter(|&&need| need > 0.0).count();
    let is_mixed = plant.settings.generate || plant.patterns.iter().any(|pattern| pattern.yields.len() > 1);
    let most = if is_mixed { MANY_NEEDS_MIXED } else { MANY_NEEDS };
    if needs > most {
        journal.warning(Place::default(), faults::MANY_NEEDS, &[&needs, &most]);
    }
}

/// Hours limit nothing unless something takes time.
fn check_minutes(plant: &Plant, journal: &mut Journal) {
    let Some(shear) = plant.limits.iter().find(|limit| limit.kind == LimitKind::Shear) else { return };
    let shop = &plant.settings.shop;
    let of_layouts = if plant.settings.generate { shop.strip_minutes } else { 0.0 };
    let all = shop.set_up_minutes
        + shop.sheet_minutes
        + of_layouts
        + plant.patterns.iter().map(|pattern| plant.minutes(pattern)).sum::<f64>();
    if let Some(place) = shear.places.iter().find(|place| place.cell.is_some()).filter(|_| all == 0.0) {
        journal.doubt(place.clone(), faults::HOURS_WITHOUT_MINUTES, &[]);
    }
}

fn is_too_heavy(plant: &Plant, pattern: &Pattern, place: &Place, journal: &mut Journal) -> bool {
    let blanks = plant.blanks_weight(pattern);
    let sheet = plant.sheet_weight(pattern).filter(|sheet| blanks > sheet * SLACK);
    if let Some(sheet) = sheet {
        // A derived factory pattern has a code that the planner has never seen.
        let code = if pattern.is_factory() { &plant[pattern.yields[0].part].code } else { &pattern.code };
        journal.error(place.clone(), faults::TOO_HEAVY, &[code, &blanks, &sheet]);
    }
    sheet.is_some()
}

fn check_saving(plant: &Plant, pattern: &Pattern, place: &Place, journal: &mut Journal) {
    let total =
        |each: &dyn Fn(PartId) -> f64| pattern.yields.iter().map(|share| share.blanks * each(share.part)).sum::<f64>();
    let (saving, cost) = (plant.saving(pattern), total(&|part| plant.blank_cost(part)));
    // Where all its blanks may be written off, a sheet must not pay for itself as scrap.
    let is_all_written_off = pattern.yields.iter().all(|share| plant[share.part].is_written_off());
    let worth = if is_all_written_off { total(&|part| plant.write_off_cost(part)) } else { cost };
    if saving > 0.0 && (saving * SLACK >= cost || saving > worth * SLACK) {
        journal.error(place.clone(), faults::FREE_SHEET, &[&pattern.code, &saving, &worth]);
        return;
    }
    for part in pattern.yields.iter().map(|share| share.part) {
        let (share, cost) = (plant.saving_per_kg(pattern) * plant[part].weight, plant.blank_cost(part));
        if share > cost * SLACK {
            journal.warning(
                place.clone(),
                faults::SAVING_ABOVE_COST,
                &[&pattern.code, &plant[part].code, &share, &cost],
            );
        }
    }
}

/// Checks a sheet full of the part, on every material that generated patterns may use for it.
fn check_layouts(plant: &Plant, part: PartId, places: &PartPlaces, journal: &mut Journal) {
    let Some(strip) = plant[part].strip else { return };
    let code = &plant[part].code;
    let both_ways = plant.material_ids().flat_map(|material| [(material, false), (material, true)]);
    let mut materials =
        both_ways.filter(|&(material, is_across)| plant.may_lay_out(part, material, is_across)).peekable();
    if materials.peek().is_none()
        && plant.price_per_kg(plant[part].material).is_some()
        && plant[part].material.is_some_and(|own| plant[own].size.is_some())
        && !journal.has_errors()
    {
        journal.error(places.width.clone(), faults::FITS_NO_SHEET, &[code, &strip.width, &strip.length]);
    }
    for (material, is_across) in materials {
        let sheet = &plant[material];
        let (Some(size), Some(weight), Some(price)) = (sheet.size, sheet.weight, sheet.price) else { continue };
        let size = size.facing(is_across);
        let blanks_weight = size.most_blanks(strip) * plant[part].weight;
        if size.most_strips(strip) > MOST_STRIPS || size.most_blanks(strip) > MOST_BLANKS {
            journal.error(places.width.clone(), faults::TOO_SMALL, &[code, &sheet.code, &MOST_STRIPS, &MOST_BLANKS]);
            return;
        }
        if blanks_weight > weight * SLACK && (is_across || Some(material) != plant[part].material) {
            journal.error(places.weight.clone(), faults::TOO_HEAVY, &[code, &blanks_weight, &weight]);
            return;
        }
        // A blank takes at least this share of the sheet, so no layout gets it for less.
        let share = (strip.width + size.kerf) / size.room() / size.blanks_per_strip(strip);
        let least_cost = share * (price - weight * sheet.scrap_price) + plant[part].weight * sheet.scrap_price;
        let metal =
            plant[part].weight * plant.price_per_kg(plant[part].material).unwrap_or(0.0) + plant.waste_per_blank(part);
        if plant[part].is_written_off() && metal - least_cost > plant.write_off_cost(part) * SLACK {
            journal.error(places.cost.clone(), faults::FREE_LAYOUT, &[code, &plant.blank_cost(part), &metal]);
            return;
        }
    }
}
