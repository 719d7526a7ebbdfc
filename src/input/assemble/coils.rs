//! What a plant on coils needs beyond one on sheets: knives for its factory patterns, its lots, and its surpluses.

use crate::input::tabs::Draft;
use crate::journal::Journal;
use crate::plant::{FIT_TOLERANCE, LimitKind, PartId, PatternId, Plant};
use crate::problem::Place;
use crate::text::faults;

/// The ideal plan has a row for each lot and month.
const MOST_LOTS: usize = 400;
/// A listed pattern's blanks may be off those of whole strips by this share, as a planner rounds them.
const BLANKS_TOLERANCE: f64 = 0.03;

/// Gives each factory pattern on coils its strips. `pattern_places` has the place of each of the plant's patterns.
pub(super) fn set_knives(plant: &mut Plant, pattern_places: &[Place], journal: &mut Journal) {
    for (id, place) in plant.pattern_ids().zip(pattern_places) {
        if plant[id].material.is_some_and(|material| plant[material].is_coil()) {
            set_knives_of(plant, id, place, journal);
        }
    }
}

fn set_knives_of(plant: &mut Plant, id: PatternId, place: &Place, journal: &mut Journal) {
    let pattern = &plant[id];
    let own = pattern.yields[0];
    let size = pattern.material.and_then(|material| plant[material].size);
    let per_strip = size.zip(plant[own.part].strip).map_or(0.0, |(size, strip)| size.blanks_per_strip(strip));
    let fitting = size.zip(plant[own.part].strip).map_or(0.0, |(size, strip)| size.most_strips(strip));
    let strips = (own.blanks / per_strip).round();
    // A figure that could not be read has its own error.
    if own.blanks.is_nan() || journal.has_errors() && per_strip == 0.0 {
        return;
    }
    if strips < 1.0
        || strips > fitting
        || (strips * per_strip / own.blanks - 1.0).abs() > BLANKS_TOLERANCE + FIT_TOLERANCE
    {
        return journal.error(place.clone(), faults::NO_WHOLE_STRIPS, &[&pattern.code]);
    }
    if pattern.stated_waste_cost.or(pattern.stated_set_up_cost).or(pattern.stated_minutes).is_some()
        && !journal.has_errors()
    {
        journal.warning(place.clone(), faults::ONLY_STRIPS_COUNT, &[&pattern.code]);
    }
    let pattern = &mut plant[id];
    pattern.yields[0].blanks = strips * per_strip;
    pattern.strips = strips as u32;
    pattern.knives = vec![(own.part, pattern.strips)];
    pattern.stated_waste_cost = None;
    pattern.stated_set_up_cost = None;
    pattern.stated_minutes = None;
}

/// Puts the coils in store into lots, for a plant that is sound so far.
pub(super) fn enter_store(draft: &mut Draft, journal: &mut Journal) {
    let plant = &mut draft.plant;
    let coils = std::mem::take(&mut draft.coils);
    if let Some(last) = coils.last().filter(|_| plant.count_lots(&coils) > MOST_LOTS) {
        return journal.error(last.place.clone(), faults::TOO_MANY_LOTS, &[&MOST_LOTS]);
    }
    plant.enter_coils(coils, plant.months() - draft.rounds.first);
    for coil in &plant.coils {
        let weight = plant[coil.material].weight_of_length(coil.length as f64);
        if !plant.machines_for(Some(coil.material)).any(|machine| plant[machine].can_lift(weight)) {
            journal.warning(coil.place.clone(), faults::COIL_ON_NO_MACHINE, &[&coil.code]);
        }
    }
}

/// Sheets and coils are planned by different searches, which cannot share one limit.
pub(super) fn check_store_limit(plant: &Plant, journal: &mut Journal) {
    let on_coils = plant.part_ids().filter(|&part| plant.is_cut_from_coil(part)).count();
    if on_coils == 0 || on_coils == plant.parts.len() {
        return;
    }
    for limit in plant.limits.iter().filter(|limit| limit.kind == LimitKind::Store) {
        if let Some(month) = limit.most.iter().position(|most| most.is_finite()) {
            journal.error(limit.places[month].clone(), faults::STORE_OF_BOTH_FORMS, &[]);
        }
    }
}

/// Gives a surplus in blanks to each part that has one in months, and to each on coils that has none at all.
pub(super) fn settle_surpluses(draft: &mut Draft) {
    let plant = &mut draft.plant;
    for part in plant.part_ids() {
        if plant[part].stated_surplus.is_some() {
            continue;
        }
        if let Some(months) = draft.surplus.months[part.0] {
            let needs = &plant[part].needs;
            plant[part].stated_surplus =
                Some((months * needs.iter().sum::<f64>() / needs.len().max(1) as f64 + 1e-9).floor());
        } else if plant.is_cut_from_coil(part) && !plant[part].is_written_off() && !draft.surplus.has_share {
            plant[part].stated_surplus = Some(longest_strip(plant, part));
        }
    }
}

/// In blanks, of the longest coil of the part's grade. A whole coil never ends just at the need.
fn longest_strip(plant: &Plant, part: PartId) -> f64 {
    let coils =
        plant.material_ids().filter(|&coil| plant[part].material.is_some_and(|own| plant[own].is_like(&plant[coil])));
    coils.map(|coil| plant.blanks_per_strip(part, coil, false)).fold(0.0, f64::max)
}
