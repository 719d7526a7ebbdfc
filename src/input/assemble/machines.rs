//! Puts each listed or derived pattern on the first machine that can take it, and says why where none can.

use crate::input::tabs::Draft;
use crate::journal::Journal;
use crate::plant::{LimitKind, MachineId, MaterialForm, MaterialId, Misfit, Pattern, Plant};
use crate::problem::Place;
use crate::text::{Phrase, coils, faults};

/// `pattern_places` has the place of each of the plant's patterns.
pub(super) fn assign(draft: &mut Draft, pattern_places: &[Place], journal: &mut Journal) {
    for (id, place) in draft.plant.pattern_ids().zip(pattern_places) {
        let plant = &draft.plant;
        let pattern = &plant[id];
        let first = plant.machines_for_pattern(pattern).next();
        match first {
            Some(machine) => draft.plant[id].machine = machine,
            None => {
                let part = pattern.yields[0].part;
                let (code, place) = if pattern.is_factory() {
                    (&plant[part].code, &draft.part_places[part.0].code)
                } else {
                    (&pattern.code, place)
                };
                let material = pattern.material.map_or("–", |material| &plant[material].code);
                journal.error(place.clone(), faults::NO_MACHINE, &[code, &material, &reasons(plant, pattern)]);
            }
        }
    }

    let has_range = draft.plant.machines.iter().any(|machine| machine.thinnest.or(machine.thickest).is_some());
    for (material, places) in draft.plant.materials.iter().zip(&draft.material_places) {
        if has_range && material.thickness.is_none() {
            journal.doubt(places.code.clone(), faults::THICKNESS_UNCHECKED, &[&material.code]);
        }
    }
}

/// One for each machine of the right form.
fn reasons(plant: &Plant, pattern: &Pattern) -> Phrase {
    let reasons = plant.machine_ids().filter_map(|machine| reason(plant, machine, pattern.material));
    let is_coil = plant.form_of(pattern.material) == MaterialForm::Coil;
    let has_none = Phrase::of(if is_coil { &coils::TAKES_NO_COILS } else { &coils::TAKES_NO_SHEETS });
    reasons.reduce(|all, next| coils::AND.with(&[&all, &next])).unwrap_or(has_none)
}

fn reason(plant: &Plant, machine: MachineId, material: Option<MaterialId>) -> Option<Phrase> {
    let text = match plant.misfit(machine, material) {
        Some(Misfit::OtherForm) => return None,
        Some(Misfit::TooWide) => coils::TOO_WIDE_FOR,
        Some(Misfit::TooThin) => coils::TOO_THIN_FOR,
        Some(Misfit::TooThick) => coils::TOO_THICK_FOR,
        Some(Misfit::TooHeavy) => coils::TOO_HEAVY_FOR,
        None => coils::TOO_MANY_STRIPS_FOR,
    };
    Some(text.with(&[&plant[machine].name]))
}

/// A machine's hours limit nothing unless something takes time on it.
pub(super) fn check_minutes(plant: &Plant, journal: &mut Journal) {
    for limit in &plant.limits {
        let LimitKind::Hours(machine) = limit.kind else { continue };
        let Some(place) = limit.places.iter().find(|place| place.cell.is_some()) else { continue };
        let of_generated = if plant.settings.generate { plant.minutes_per_strip(machine) } else { 0.0 };
        let own = plant.patterns.iter().filter(|pattern| pattern.machine == machine);
        let of_listed: f64 = own.map(|pattern| plant.minutes(pattern)).sum();
        let of_any = plant.set_up_minutes(machine) + plant.minutes_each(machine) + plant.running_minutes(machine, 1.0);
        if of_any + of_generated + of_listed != 0.0 {
            continue;
        }
        if plant.has_named_machines() || plant.has_coils() {
            journal.doubt(place.clone(), faults::MACHINE_WITHOUT_MINUTES, &[&plant[machine].said()]);
        } else {
            journal.doubt(place.clone(), faults::HOURS_WITHOUT_MINUTES, &[]);
        }
    }
}
