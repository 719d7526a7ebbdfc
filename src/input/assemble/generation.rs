//! Whether the solver generates patterns of its own, and what it must then do without.

use crate::fields::Field;
use crate::input::tabs::Draft;
use crate::journal::Journal;
use crate::plant::{Material, Part, PartId, Plant};
use crate::text::faults;

/// Unless the setting says otherwise, patterns are generated where parts have strips and no new pattern is listed.
pub(super) fn settle(draft: &mut Draft, lists_new_patterns: bool, journal: &mut Journal) {
    let plant = &draft.plant;
    let has_only_coils = plant.has_only_coils();
    if let Some((false, place)) = &draft.generate
        && has_only_coils
    {
        journal.warning(place.clone(), faults::COILS_ARE_GENERATED, &[]);
    }
    let is_wanted = match &draft.generate {
        _ if has_only_coils => true,
        Some((is_wanted, _)) => *is_wanted,
        None => !lists_new_patterns && plant.parts.iter().any(|part| part.strip.is_some()),
    };
    let will_generate = is_wanted && plant.part_ids().any(|part| has_sheet_for_layouts(plant, part));

    // After an error, that error may be why something is missing.
    if is_wanted && !journal.has_errors() {
        match &draft.generate {
            Some((_, place)) if !will_generate => journal.error(place.clone(), faults::NOTHING_TO_GENERATE, &[]),
            _ => warn_of_left_out(draft, journal),
        }
    }
    draft.plant.settings.generate = will_generate;
}

/// With its strips along the sheet or across it.
fn has_sheet_for_layouts(plant: &Plant, part: PartId) -> bool {
    plant.material_ids().any(|sheet| plant.may_lay_out(part, sheet, false) || plant.may_lay_out(part, sheet, true))
}

/// Names each material and needed part that lacks a figure, and so is in no generated pattern.
fn warn_of_left_out(draft: &Draft, journal: &mut Journal) {
    for (material, places) in draft.plant.materials.iter().zip(&draft.material_places) {
        if let Some(field) = missing_of_material(material) {
            journal.warning(places.code.clone(), faults::NOT_IN_LAYOUTS, &[&material.code, &field.name()]);
        }
    }
    for (part, places) in draft.plant.parts.iter().zip(&draft.part_places) {
        if part.is_needed()
            && let Some(field) = missing_of_part(part)
        {
            journal.warning(places.code.clone(), faults::NOT_IN_LAYOUTS, &[&part.code, &field.name()]);
        }
    }
}

fn missing_of_material(material: &Material) -> Option<Field> {
    if material.size.is_none() {
        Some(Field::SheetWidth)
    } else if material.weight.is_none() {
        Some(Field::SheetWeight)
    } else if material.price.is_none() {
        Some(Field::SheetPrice)
    } else {
        None
    }
}

fn missing_of_part(part: &Part) -> Option<Field> {
    if part.strip.is_none() {
        Some(Field::StripWidth)
    } else if part.material.is_none() {
        Some(Field::Material)
    } else {
        None
    }
}
