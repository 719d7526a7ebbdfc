//! Joins the tabs into one plant: gives each part its factory pattern and checks the whole.

mod books;
mod checks;
mod cross_checks;
mod factory;
mod rounds;
mod totals;

use super::tabs::{Draft, ListedPattern};
use crate::fields::{Field, Topic};
use crate::journal::Journal;
use crate::plant::{Kind, MaterialId, Pattern, Plant};
use crate::problem::Place;
use crate::text::{Text, faults};

/// Of one part in one month.
const MOST_BLANKS: f64 = 1e10;

/// The plant is sound only if no error was reported, here or before.
pub(super) fn plant(mut draft: Draft, journal: &mut Journal) -> Plant {
    meet_orders(&mut draft, journal);
    let listed = std::mem::take(&mut draft.patterns);
    let kinds = factory::kinds(&listed);
    let (mut factories, mut new) = (Vec::new(), Vec::new());
    for (pattern, kind) in listed.into_iter().zip(kinds) {
        match kind {
            Kind::Factory if pattern.damaged => {
                pattern.yields.iter().for_each(|share| draft.unsure[share.part.0] = true)
            }
            _ if pattern.damaged || pattern.yields.is_empty() => {}
            Kind::Factory => factories.push(pattern),
            _ => new.push(pattern),
        }
    }
    let mut places = Vec::new();
    for listed in factories {
        places.extend(factory::adopt(&mut draft, listed, journal));
    }
    let taken = new.iter().map(|pattern| &pattern.code);
    places.extend(factory::derive(&mut draft, taken, journal));
    let lists_new = !new.is_empty();
    for listed in new {
        places.extend(add_new(&mut draft, listed, journal));
    }
    settle_generation(&mut draft, lists_new, journal);
    checks::run(&draft, &places, journal);
    if !journal.has_errors() {
        cross_checks::run(&draft, &places, journal);
        journal.account.totals = totals::of(&draft.plant);
        rounds::settle(&mut draft, journal);
    }
    draft.plant
}

fn meet_orders(draft: &mut Draft, journal: &mut Journal) {
    if !draft.products.is_empty() {
        journal.take_in(&Topic::Products.name());
    }
    if draft.plant.months() == 0 {
        return;
    }
    draft.plant.meet_orders(std::mem::take(&mut draft.products), draft.rounds.first);
    let is_sound = !journal.has_errors();
    for (part, places) in draft.plant.parts.iter().zip(&draft.part_places).filter(|_| draft.plant.demand.is_some()) {
        if is_sound && !part.needs.iter().all(|need| *need <= MOST_BLANKS) {
            journal.error(places.code.clone(), faults::NEED_TOO_GREAT, &[&part.code, &MOST_BLANKS]);
        }
    }
}

/// Adds a listed pattern to the plant, and returns its place.
fn add(
    draft: &mut Draft,
    listed: ListedPattern,
    kind: Kind,
    material: Option<MaterialId>,
    journal: &mut Journal,
) -> Place {
    let mut stated_waste_cost = listed.waste_cost;
    if stated_waste_cost.is_none() && draft.plant.price_per_kg(material).is_none() {
        report_missing_cost(draft, material, (listed.waste_place, &listed.code, Field::WasteCost.name()), journal);
        stated_waste_cost = Some(f64::NAN);
    }
    let extra_cost = listed.extra_cost.filter(|_| kind != Kind::Factory).unwrap_or(0.0);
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
        is_across: false,
    });
    listed.place
}

/// A cost cannot be worked out. Where that is for want of a material's weight or price, the fault is there.
fn report_missing_cost(
    draft: &Draft,
    material: Option<MaterialId>,
    own: (Place, &String, Text),
    journal: &mut Journal,
) {
    let listed = material.and_then(|id| Some((&draft.plant[id], draft.material_places[id.0].figures.as_ref()?)));
    let Some((material, [weight, price])) = listed else {
        return journal.error(own.0, faults::COST_MISSING, &[own.1, &own.2]);
    };
    let (place, field) =
        if material.weight.is_none() { (weight, Field::SheetWeight.name()) } else { (price, Field::SheetPrice.name()) };
    journal.error(place.clone(), faults::SHEET_FIGURE_MISSING, &[&field]);
}

/// Whether a listed pattern may join two materials. Says so where their grades differ.
fn may_join(draft: &Draft, listed: &ListedPattern, [one, other]: [MaterialId; 2], journal: &mut Journal) -> bool {
    let (plant, places) = (&draft.plant, [one, other].map(|id| &draft.material_places[id.0]));
    if plant[one].grade == plant[other].grade {
        return true;
    }
    let (place, codes) = (listed.place.clone(), [&plant[one].code, &plant[other].code]);
    if places[0].stated_grade == places[1].stated_grade {
        journal.warning(place, faults::WEIGHTS_MIXED, &[&listed.code, codes[0], codes[1]]);
        return true;
    }
    let typed = places.map(|places| &places.typed_grade);
    let names = if typed[0] == typed[1] { codes } else { typed };
    journal.error(place, faults::GRADES_MIXED, &[&listed.code, names[0], names[1]]);
    false
}

fn add_new(draft: &mut Draft, listed: ListedPattern, journal: &mut Journal) -> Option<Place> {
    let plant = &draft.plant;
    let parts = || listed.yields.iter().map(|share| share.part);
    if let Some(part) = parts().find(|&part| plant[part].factory.is_none()) {
        // A part that is needed has its own error.
        if !plant[part].is_needed() && !draft.unsure[part.0] {
            journal.warning(listed.place, faults::PATTERN_SET_ASIDE, &[&listed.code, &plant[part].code]);
        }
        return None;
    }
    let materials: Vec<MaterialId> =
        listed.material.into_iter().chain(parts().filter_map(|part| plant[part].material)).collect();
    let material = materials.first().copied();
    if let Some(first) = material {
        if !materials.iter().all(|&other| may_join(draft, &listed, [first, other], journal)) {
            return None;
        }
        if listed.material.is_none() && materials.iter().any(|&other| other != first) {
            journal.error(listed.place, faults::MATERIAL_UNCLEAR, &[&listed.code]);
            return None;
        }
    }
    Some(add(draft, listed, Kind::New, material, journal))
}

fn settle_generation(draft: &mut Draft, lists_new: bool, journal: &mut Journal) {
    let plant = &draft.plant;
    let has_strips = plant.parts.iter().any(|part| part.strip.is_some());
    let is_wanted = draft.generate.as_ref().map_or(has_strips && !lists_new, |(wanted, _)| *wanted);
    let is_laid_out = |part| {
        plant
            .material_ids()
            .any(|material| plant.may_lay_out(part, material, false) || plant.may_lay_out(part, material, true))
    };
    let is_possible = is_wanted && plant.part_ids().any(is_laid_out);
    if let (Some((true, place)), false, 0) = (&draft.generate, is_possible, journal.error_count()) {
        journal.error(place.clone(), faults::NOTHING_TO_GENERATE, &[]);
    }
    if is_wanted && !journal.has_errors() {
        for (material, place) in plant.materials.iter().zip(&draft.material_places) {
            let lacks = [
                (material.size.is_none(), Field::SheetWidth.name()),
                (material.weight.is_none(), Field::SheetWeight.name()),
                (material.price.is_none(), Field::SheetPrice.name()),
            ];
            if let Some((_, field)) = lacks.iter().find(|(is_missing, _)| *is_missing) {
                journal.warning(place.code.clone(), faults::NOT_IN_LAYOUTS, &[&material.code, field]);
            }
        }
        for (part, places) in plant.parts.iter().zip(&draft.part_places).filter(|(part, _)| part.is_needed()) {
            if part.strip.is_none() || part.material.is_none() {
                let field = if part.strip.is_none() { Field::StripWidth.name() } else { Field::Material.name() };
                journal.warning(places.code.clone(), faults::NOT_IN_LAYOUTS, &[&part.code, &field]);
            }
        }
    }
    draft.plant.settings.generate = is_possible;
}
