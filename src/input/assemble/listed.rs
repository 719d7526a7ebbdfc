//! The patterns that the workbook lists: which kind each is, and how one joins the plant.

use crate::fields::Field;
use crate::input::tabs::{Draft, ListedPattern};
use crate::journal::Journal;
use crate::plant::{Kind, MaterialForm, MaterialId, PartId, Pattern, Plant};
use crate::problem::Place;
use crate::text::faults;
use std::collections::HashSet;

/// The listed patterns that could be read.
#[derive(Default)]
pub(super) struct ByKind {
    pub factory: Vec<ListedPattern>,
    pub new: Vec<ListedPattern>,
}

/// Takes the listed patterns out of the draft, and sorts them by kind.
pub(super) fn take(draft: &mut Draft) -> ByKind {
    let patterns = std::mem::take(&mut draft.patterns);
    let marked_factory = patterns.iter().filter(|pattern| pattern.kind == Some(Kind::Factory));
    let provided: HashSet<PartId> =
        marked_factory.flat_map(|pattern| &pattern.yields).map(|share| share.part).collect();

    let mut by_kind = ByKind::default();
    for pattern in patterns {
        let is_factory = is_factory(&pattern, &provided);
        if pattern.damaged && is_factory {
            excuse_parts(draft, &pattern);
        }
        if pattern.damaged || pattern.yields.is_empty() {
            continue;
        }
        if is_factory {
            by_kind.factory.push(pattern);
        } else {
            by_kind.new.push(pattern);
        }
    }
    by_kind
}

/// With no kind given, a pattern of one part is that part's factory pattern, unless another is marked so.
///
/// `provided` has the parts of the patterns that are marked so.
fn is_factory(pattern: &ListedPattern, provided: &HashSet<PartId>) -> bool {
    if let Some(kind) = pattern.kind {
        return kind == Kind::Factory;
    }
    matches!(pattern.yields.as_slice(), [only] if !provided.contains(&only.part))
}

/// A factory pattern has an error of its own, so its parts get no second one for lacking a pattern.
pub(super) fn excuse_parts(draft: &mut Draft, pattern: &ListedPattern) {
    for share in &pattern.yields {
        draft.unsure[share.part.0] = true;
    }
}

pub(super) fn is_on_coil(plant: &Plant, listed: &ListedPattern) -> bool {
    plant.form_of(listed.material) == MaterialForm::Coil
        || listed.yields.iter().any(|share| plant.is_cut_from_coil(share.part))
}

/// Adds a new pattern to the plant, and returns its place. None where it cannot be used.
pub(super) fn add_new(draft: &mut Draft, listed: ListedPattern, journal: &mut Journal) -> Option<Place> {
    let plant = &draft.plant;
    if is_on_coil(plant, &listed) {
        journal.warning(listed.place, faults::LISTED_ON_COIL, &[&listed.code]);
        return None;
    }
    let parts: Vec<PartId> = listed.yields.iter().map(|share| share.part).collect();

    // A new pattern is measured against its parts' factory patterns, so it is of no use without them.
    if let Some(&part) = parts.iter().find(|&&part| plant[part].factory.is_none()) {
        // A part that is needed has its own error.
        if !plant[part].is_needed() && !draft.unsure[part.0] {
            journal.warning(listed.place, faults::PATTERN_SET_ASIDE, &[&listed.code, &plant[part].code]);
        }
        return None;
    }

    // It is cut from the sheet that it names, or else from the one that all its parts share.
    let of_parts: Vec<MaterialId> = parts.iter().filter_map(|&part| plant[part].material).collect();
    let material = listed.material.or(of_parts.first().copied());
    if let Some(sheet) = material {
        for &of_part in &of_parts {
            if !check_grades(draft, &listed, sheet, of_part, journal) {
                return None;
            }
        }
        if listed.material.is_none() && of_parts.iter().any(|&of_part| of_part != sheet) {
            journal.error(listed.place, faults::MATERIAL_UNCLEAR, &[&listed.code]);
            return None;
        }
    }
    Some(add(draft, listed, Kind::New, material, journal))
}

/// Whether a listed pattern may cut from `sheet` a part whose material is `of_part`. Says so where their grades differ.
pub(super) fn check_grades(
    draft: &Draft,
    listed: &ListedPattern,
    sheet: MaterialId,
    of_part: MaterialId,
    journal: &mut Journal,
) -> bool {
    let one = &draft.plant[sheet];
    let other = &draft.plant[of_part];
    if one.grade == other.grade {
        return true;
    }

    // Where only their weights told the two apart, the planner may know better.
    let one_as_read = &draft.material_places[sheet.0];
    let other_as_read = &draft.material_places[of_part.0];
    let place = listed.place.clone();
    if one_as_read.stated_grade == other_as_read.stated_grade {
        journal.warning(place, faults::WEIGHTS_MIXED, &[&listed.code, &one.code, &other.code]);
        return true;
    }

    // Two thicknesses of one steel have the same grade as typed, so the message names their materials.
    if one_as_read.typed_grade == other_as_read.typed_grade {
        journal.error(place, faults::GRADES_MIXED, &[&listed.code, &one.code, &other.code]);
    } else {
        journal.error(
            place,
            faults::GRADES_MIXED,
            &[&listed.code, &one_as_read.typed_grade, &other_as_read.typed_grade],
        );
    }
    false
}

/// Adds a listed pattern to the plant, and returns its place.
pub(super) fn add(
    draft: &mut Draft,
    listed: ListedPattern,
    kind: Kind,
    material: Option<MaterialId>,
    journal: &mut Journal,
) -> Place {
    let mut stated_waste_cost = listed.waste_cost;
    if stated_waste_cost.is_none() && draft.plant.price_per_kg(material).is_none() {
        let missing = MissingCost { field: Field::WasteCost, code: &listed.code, place: listed.waste_place, material };
        missing.report(draft, journal);
        stated_waste_cost = Some(f64::NAN);
    }
    // An extra cost is what a pattern costs beyond the factory's.
    let extra_cost = if kind == Kind::Factory { 0.0 } else { listed.extra_cost.unwrap_or(0.0) };
    draft.plant.add_pattern(Pattern {
        code: listed.code,
        kind,
        material,
        yields: listed.yields,
        stated_waste_cost,
        extra_cost,
        stated_set_up_cost: listed.set_up_cost,
        stated_minutes: listed.minutes,
        strips: listed.strips,
        ..Pattern::default()
    });
    listed.place
}

/// A cost of a part or a pattern that is not stated, and cannot be worked out from its material.
pub(super) struct MissingCost<'a> {
    pub field: Field,
    /// Of the part or the pattern.
    pub code: &'a String,
    /// Where the cost would be stated.
    pub place: Place,
    pub material: Option<MaterialId>,
}

impl MissingCost<'_> {
    /// Where the material has a row that lacks its weight or price, the error points there.
    pub fn report(self, draft: &Draft, journal: &mut Journal) {
        let Some(material) = self.material else { return self.report_own_cell(journal) };
        let Some([weight_place, price_place]) = &draft.material_places[material.0].figures else {
            return self.report_own_cell(journal);
        };
        if draft.plant[material].weight.is_none() {
            journal.error(weight_place.clone(), faults::SHEET_FIGURE_MISSING, &[&Field::SheetWeight.name()]);
        } else {
            journal.error(price_place.clone(), faults::SHEET_FIGURE_MISSING, &[&Field::SheetPrice.name()]);
        }
    }

    fn report_own_cell(self, journal: &mut Journal) {
        journal.error(self.place, faults::COST_MISSING, &[self.code, &self.field.name()]);
    }
}
