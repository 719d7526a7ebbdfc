//! Figures that the workbook gives twice, in different ways. A clash may have a good reason, so it only warns.

use crate::input::tabs::Draft;
use crate::journal::Journal;
use crate::plant::{FIT_TOLERANCE, PartId, Pattern, Plant, SheetSize};
use crate::problem::Place;
use crate::text::faults;
use std::ops::RangeInclusive;

/// A blank weighs this share of the rectangle that it is cut from.
const LIKELY_SHARE: RangeInclusive<f64> = 0.2..=1.06;
/// Where most blanks weigh less than this, kilograms were likely taken for pounds.
const LEAST_USUAL_SHARE: f64 = 0.47;

/// `places` has the place of each of the plant's patterns.
pub(super) fn run(draft: &Draft, places: &[Place], journal: &mut Journal) {
    let plant = &draft.plant;
    let mut shares: Vec<(f64, PartId)> =
        plant.part_ids().filter_map(|part| Some((share_of_strip(plant, part)?, part))).collect();
    shares.sort_by(|one, other| one.0.total_cmp(&other.0));
    let usual = shares.get(shares.len() / 2).filter(|(share, _)| *share < LEAST_USUAL_SHARE && shares.len() > 2);
    for &(share, part) in shares.iter().filter(|(share, _)| !LIKELY_SHARE.contains(share)).chain(usual) {
        let place = draft.part_places[part.0].weight.clone();
        journal.warning(place, faults::BLANK_WEIGHT_UNLIKELY, &[&plant[part].code, &(100.0 * share).round()]);
    }
    for (pattern, place) in plant.patterns.iter().zip(places) {
        let Some(size) = pattern.material.and_then(|material| plant[material].size) else { continue };
        // A listed pattern may do without the usual trim and kerf.
        let size = SheetSize { edge_trim: 0.0, kerf: 0.0, ..size };
        if [size, size.facing(true)]
            .iter()
            .all(|size| width_needed(plant, pattern, size).is_some_and(|width| width > size.room() + FIT_TOLERANCE))
        {
            journal.warning(place.clone(), faults::STRIPS_DO_NOT_FIT, &[&pattern.code]);
        }
    }
}

fn share_of_strip(plant: &Plant, part: PartId) -> Option<f64> {
    let (strip, sheet) = (plant[part].strip?, &plant[plant[part].material?]);
    let size = sheet.size?;
    Some(plant[part].weight / (sheet.weight? * strip.width * strip.length / (size.width * size.length)))
}

/// Of the fewest strips that hold the pattern's blanks.
fn width_needed(plant: &Plant, pattern: &Pattern, size: &SheetSize) -> Option<f64> {
    let widths = pattern.yields.iter().map(|share| {
        let strip = plant[share.part].strip?;
        Some((share.blanks / size.blanks_per_strip(strip)).ceil() * strip.width)
    });
    widths.sum()
}
