//! What the cards and the tags say of a run on coils.

use super::Context;
use crate::plan::{Cut, Run, partings, strip_weight};
use crate::plant::{MaterialId, PartId, Pattern};
use crate::text::{coils, fixed, plain};
use std::collections::{BTreeMap, BTreeSet};

/// A line for each material: how many bought coils to fetch, and which of those in store.
pub(super) fn to_fetch(context: &Context, cuts: &[Cut]) -> Vec<String> {
    let plant = context.plant;
    let mut bought: BTreeMap<MaterialId, f64> = BTreeMap::new();
    let mut stored: BTreeMap<MaterialId, BTreeSet<&str>> = BTreeMap::new();
    for cut in cuts {
        let pattern = &plant[cut.pattern];
        let Some(material) = pattern.material.filter(|_| pattern.is_on_coil()) else { continue };
        if plant[material].is_lot() {
            stored.entry(plant.listed_as(material)).or_default().insert(context.coil(pattern));
        } else if plant.taken(pattern) > 0.0 {
            *bought.entry(material).or_default() += cut.sheets;
        }
    }
    let mut lines = Vec::new();
    for material in plant.listed_materials() {
        let code = &plant[material].code;
        if let Some(codes) = stored.remove(&material) {
            lines.push(context.fill(coils::STORED_COILS, &[code, &Vec::from_iter(codes).join(", ")]));
        }
        if let Some(count) = bought.remove(&material) {
            lines.push(context.fill(coils::BOUGHT_COILS, &[code, &count]));
        }
    }
    lines
}

/// Where each knife stands, counted from the one that trims the first edge.
pub(super) fn knives(context: &Context, pattern: &Pattern) -> String {
    let mut position = 0.0;
    let mut positions = vec![context.length(position)];
    for &(part, count) in &pattern.knives {
        for _ in 0..count {
            position += context.plant[part].strip.map_or(0.0, |strip| strip.width);
            positions.push(context.length((position * 1e6_f64).round() / 1e6));
        }
    }
    super::abridged(context.fill(coils::KNIVES_AT, &[&positions.join(" · "), &context.theme.length_unit()]))
}

/// Which coils a cut takes, and what to do with them beyond slitting.
pub(super) fn coil(context: &Context, cut: &Cut) -> String {
    let plant = context.plant;
    let pattern = &plant[cut.pattern];
    let (Some(material), Some(length)) = (pattern.material, plant.length_slit(pattern)) else { return String::new() };
    let material = &plant[material];
    let before = pattern.piece.map_or(length, |piece| piece.before as f64);
    let size_unit = context.theme.length_unit();
    let weight_unit = context.theme.weight_unit();
    let weight_of = |length| context.weight(material.weight_of_length(length));
    let width = context.length(material.size.map_or(0.0, |size| size.width));

    let facts = context
        .fill(coils::COIL_FACTS, &[&width, &size_unit, &metres(context, before), &weight_of(before), &weight_unit]);
    let mut sentences = vec![format!("{}: {facts}", source(context, cut))];
    if pattern.is_stopped() {
        sentences
            .push(context.fill(coils::STOP_AT, &[&metres(context, length), &weight_of(before - length), &weight_unit]));
    }
    let pieces = f64::from(partings(plant, pattern));
    if pieces > 1.0 {
        let strip_length = length - material.size.map_or(0.0, |size| size.end_crop);
        sentences.push(context.fill(coils::PART_EVERY, &[&pieces, &metres(context, strip_length / pieces)]));
    }
    if let Some((width, length)) = plant.offcut(pattern) {
        let weight = context.weight(material.weight_of(width, length));
        sentences.push(context.fill(coils::WIND_OFFCUT, &[&context.length(width), &size_unit, &weight, &weight_unit]));
    }
    sentences.join(" ")
}

/// A coil in store by its code and heat, or else so many that are bought.
fn source(context: &Context, cut: &Cut) -> String {
    let plant = context.plant;
    let pattern = &plant[cut.pattern];
    let material = context.material(pattern.material);
    match pattern.piece.and_then(|piece| piece.coil) {
        Some(_) if cut.sheets > 1.0 => {
            context.fill(coils::COILS_IN_STORE, &[&coil_name(context, pattern), &cut.sheets])
        }
        Some(_) => context.fill(coils::COIL_IN_STORE, &[&coil_name(context, pattern)]),
        None if plant.taken(pattern) > 0.0 => context.fill(coils::NEW_COILS, &[&material, &cut.sheets]),
        None => context.fill(coils::REST_OF_COIL, &[&material]),
    }
}

/// With its heat, where that is known. A bought coil has only its material's.
pub(super) fn coil_name(context: &Context, pattern: &Pattern) -> String {
    match pattern.piece.and_then(|piece| piece.coil).map(|coil| &context.plant[coil]) {
        Some(coil) if coil.heat.is_empty() => coil.code.clone(),
        Some(coil) => format!("{} ({})", coil.code, context.fill(coils::OF_HEAT, &[&coil.heat])),
        None => context.material(pattern.material).to_owned(),
    }
}

fn metres(context: &Context, millimetres: f64) -> String {
    fixed(millimetres / 1000.0, 0, context.theme.language)
}

/// Of one of a part's strips, once it is parted. It is a range where the run's coils differ.
pub(super) fn strip_coil_weight(context: &Context, run: &Run, part: PartId) -> String {
    let plant = context.plant;
    let weights = run
        .cuts
        .iter()
        .map(|cut| strip_weight(plant, &plant[cut.pattern], part) / f64::from(partings(plant, &plant[cut.pattern])));
    let lightest = context.weight(weights.clone().fold(f64::INFINITY, f64::min));
    let heaviest = context.weight(weights.fold(0.0, f64::max));
    let range = if lightest == heaviest { lightest } else { format!("{lightest}–{heaviest}") };
    context.fill(coils::STRIP_WEIGHS, &[&range, &context.theme.weight_unit()])
}

/// What a run gives of the part at this index among its patterns' yields.
pub(super) fn blanks(context: &Context, run: &Run, index: usize) -> String {
    let plant = context.plant;
    let blanks: f64 = run.cuts.iter().map(|cut| cut.sheets * plant[cut.pattern].yields[index].blanks).sum();
    let part = &plant[run.pattern(plant).yields[index].part];
    let is_strip = part.strip.is_some_and(|strip| strip.length == 1000.0);
    context.fill(
        if is_strip { coils::METRES_IN_ALL } else { coils::BLANKS_IN_ALL },
        &[&plain(blanks, context.theme.language)],
    )
}
