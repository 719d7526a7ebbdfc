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

/// `pattern_places` has the place of each of the plant's patterns.
pub(super) fn run(draft: &Draft, pattern_places: &[Place], journal: &mut Journal) {
    check_blank_weights(draft, journal);
    for (pattern, place) in draft.plant.patterns.iter().zip(pattern_places) {
        if is_too_wide(&draft.plant, pattern) {
            journal.warning(place.clone(), faults::STRIPS_DO_NOT_FIT, &[&pattern.code]);
        }
    }
}

/// What a part's blank weighs, as a share of its rectangle.
struct WeightShare {
    part: PartId,
    share: f64,
}

/// Compares each blank's weight with its size.
fn check_blank_weights(draft: &Draft, journal: &mut Journal) {
    let mut shares: Vec<WeightShare> =
        draft.plant.part_ids().filter_map(|part| weight_share(&draft.plant, part)).collect();
    shares.sort_by(|one, other| one.share.total_cmp(&other.share));
    let mut unlikely: Vec<&WeightShare> = shares.iter().filter(|blank| !LIKELY_SHARE.contains(&blank.share)).collect();

    // Each blank may be likely on its own, and most of them still too light. The middle one then stands for all.
    if shares.len() > 2 {
        let median = &shares[shares.len() / 2];
        if median.share < LEAST_USUAL_SHARE {
            unlikely.push(median);
        }
    }
    for &WeightShare { part, share } in unlikely {
        let place = draft.part_places[part.0].weight.clone();
        let percent = (100.0 * share).round();
        journal.warning(place, faults::BLANK_WEIGHT_UNLIKELY, &[&draft.plant[part].code, &percent]);
    }
}

fn weight_share(plant: &Plant, part: PartId) -> Option<WeightShare> {
    let strip = plant[part].strip?;
    let sheet = &plant[plant[part].material?];
    let size = sheet.size?;
    let rectangle_weight = sheet.weight? * strip.width * strip.length / (size.width * size.length);
    Some(WeightShare { part, share: plant[part].weight / rectangle_weight })
}

/// Whether a pattern's strips are known to fit neither along its sheet nor across it.
fn is_too_wide(plant: &Plant, pattern: &Pattern) -> bool {
    let Some(size) = pattern.material.and_then(|material| plant[material].size) else { return false };
    // A listed pattern may do without the usual trim and kerf.
    let along = SheetSize { edge_trim: 0.0, kerf: 0.0, ..size };
    let across = along.facing(true);
    [along, across]
        .iter()
        .all(|size| width_needed(plant, pattern, size).is_some_and(|width| width > size.room() + FIT_TOLERANCE))
}

/// The width of the fewest strips that hold the pattern's blanks. None where a part has no strip.
fn width_needed(plant: &Plant, pattern: &Pattern, size: &SheetSize) -> Option<f64> {
    let mut width = 0.0;
    for share in &pattern.yields {
        let strip = plant[share.part].strip?;
        let strips = (share.blanks / size.blanks_per_strip(strip)).ceil();
        width += strips * strip.width;
    }
    Some(width)
}
