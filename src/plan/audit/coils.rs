//! Follows every coil through a plan: none is slit before it is there, twice over, or at a metre that is not allowed.

use super::case::{Case, Finding, ensure};
use super::costs::{self, Strips};
use crate::plan::Cut;
use crate::plant::{CoilId, MaterialForm, MaterialId, Pattern, Piece, Plant};
use std::collections::BTreeMap;

/// A row of the Coils tab, or a material that is bought.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    InStore(CoilId),
    Bought(MaterialId),
}

pub(super) fn check(case: &Case) -> Finding {
    let plant = case.plant;
    let is_on_coil =
        |cut: &&Cut| plant[cut.pattern].material.is_some_and(|material| plant[material].form == MaterialForm::Coil);
    let mut cuts: Vec<&Cut> = case.plan.cuts.iter().filter(is_on_coil).collect();
    for cut in &cuts {
        check_knives(plant, &plant[cut.pattern])?;
    }
    if !case.is_whole_sheets() {
        return Ok(());
    }

    // The lengths that lie in store. Within a month, a coil is threaded before its own rest is.
    let mut lengths: BTreeMap<Source, Vec<u64>> = BTreeMap::new();
    for (coil, id) in plant.coils.iter().zip(plant.coil_ids()) {
        lengths.insert(Source::InStore(id), vec![coil.length; coil.count as usize]);
    }
    cuts.sort_by_key(|cut| (cut.month, std::cmp::Reverse(plant[cut.pattern].piece.map(|piece| piece.before))));
    for cut in cuts {
        check_cut(case, cut, &mut lengths)?;
    }
    check_stops(case)
}

/// Runs share a set-up by their knives, so those must be the strips that its blanks come from.
fn check_knives(plant: &Plant, pattern: &Pattern) -> Finding {
    let Some(strips) = Strips::of(plant, pattern) else { return Err(format!("{} has no whole strips", pattern.code)) };
    let mut are_right = pattern.knives.len() == pattern.yields.len() && strips.width_left >= -1e-6;
    for (&(part, count), share) in pattern.knives.iter().zip(&pattern.yields) {
        let each = plant[part].strip.map_or(0.0, |strip| (strips.length / strip.length + 1e-9).floor());
        are_right &= part == share.part && f64::from(count) * each == share.blanks;
    }
    ensure(are_right, || format!("the knives of {} do not give its blanks", pattern.code))
}

fn check_cut(case: &Case, cut: &Cut, lengths: &mut BTreeMap<Source, Vec<u64>>) -> Finding {
    let plant = case.plant;
    let pattern = &plant[cut.pattern];
    let code = &pattern.code;
    let Some(id) = pattern.material else { return Ok(()) };
    let (usual, weight) = (plant[id].size.map_or(0.0, |size| size.length), plant[id].weight.unwrap_or(0.0));
    let piece = pattern.piece.unwrap_or(Piece { coil: None, before: usual as u64, length: usual as u64 });
    let is_of_its_material = match piece.coil {
        Some(coil) => plant[coil].material == id,
        None => plant[id].bought_as.is_none(),
    };
    ensure(is_of_its_material && piece.length <= piece.before, || format!("{code} slits no coil that there is"))?;

    // What the planner has made firm is cut as written, and only its rest is followed.
    let is_firm = case.is_firm(cut.pattern, cut.month);
    let weight_of = |length: u64| weight * length as f64 / usual;
    if !is_firm {
        ensure(piece.coil.is_none_or(|coil| plant[coil].first_month <= cut.month), || {
            format!("{code} is slit too soon")
        })?;
        let heaviest = plant[pattern.machine].heaviest_coil.unwrap_or(f64::INFINITY);
        ensure(weight_of(piece.before) <= heaviest * (1.0 + 1e-6), || format!("{code} is too heavy for its slitter"))?;
    }
    if !is_firm && piece.length < piece.before {
        let lightest = plant.settings.shop.part_coils.map_or(f64::INFINITY, |rules| rules.lightest);
        let lighter = weight_of(piece.length.min(piece.before - piece.length));
        ensure(lighter >= lightest * (1.0 - 1e-6), || format!("{code} may not be stopped there"))?;
    }

    let is_new = piece.coil.is_none() && costs::taken(plant, pattern) == 1.0;
    let in_store = lengths.entry(piece.coil.map_or(Source::Bought(id), Source::InStore)).or_default();
    for _ in 0..if is_new && piece.length == piece.before { 0 } else { cut.sheets as usize } {
        let mut before = piece.before;
        if !is_new {
            // A firm run may find its coil longer than it was planned, if an earlier run was not cut.
            let long_enough = (0..in_store.len())
                .filter(|&at| in_store[at] == piece.before || (is_firm && in_store[at] >= piece.length));
            let found = long_enough.min_by_key(|&at| in_store[at].abs_diff(piece.before));
            ensure(found.is_some() || is_firm, || format!("{code} slits a coil that is not there"))?;
            before = found.map_or(piece.length, |at| in_store.swap_remove(at));
        }
        if before > piece.length {
            in_store.push(before - piece.length);
        }
    }
    Ok(())
}

/// Only a run's last coil may be stopped.
fn check_stops(case: &Case) -> Finding {
    let mut stops = BTreeMap::new();
    for cut in case.plan.cuts.iter().filter(|cut| !case.is_firm(cut.pattern, cut.month)) {
        let pattern = &case.plant[cut.pattern];
        if pattern.piece.is_some_and(|piece| piece.length < piece.before) {
            let count = stops.entry((cut.month, pattern.machine, &pattern.knives)).or_insert(0.0);
            *count += cut.sheets;
            ensure(*count <= 1.0, || format!("{} is a second stop in its run", pattern.code))?;
        }
    }
    Ok(())
}
