//! The order in which the solver meets parts, patterns and materials.
//!
//! A search's path hangs on it, so it goes by their figures. Codes only break ties, and rows never count.

use crate::plant::{MaterialId, PartId, PatternId, Plant};
use std::cmp::Ordering;

/// As `total_cmp`, but 0 and −0 are equal. Which of the two `max` gives is up to the compiler.
#[inline]
pub(super) fn compare(one: impl Into<f64>, other: impl Into<f64>) -> Ordering {
    (one.into() + 0.0).total_cmp(&(other.into() + 0.0))
}

fn bits(figures: impl IntoIterator<Item = f64>) -> Vec<u64> {
    figures.into_iter().map(f64::to_bits).collect()
}

pub(super) fn sort_parts(plant: &Plant, parts: &mut [PartId]) {
    parts.sort_by_cached_key(|&id| {
        let part = &plant[id];
        let own = [part.weight, plant.factory_yield(id), plant.blank_cost(id), part.months_in_process];
        (bits(own.into_iter().chain(part.net_needs())), &part.code)
    });
}

/// `parts` are in order, and have all that the patterns yield.
pub(super) fn sort_patterns(plant: &Plant, patterns: &mut [PatternId], parts: &[PartId]) {
    let mut ranks = vec![0; plant.parts.len()];
    parts.iter().enumerate().for_each(|(rank, part)| ranks[part.0] = rank);
    patterns.sort_by_cached_key(|&id| {
        let pattern = &plant[id];
        let mut yields: Vec<_> =
            pattern.yields.iter().map(|share| (ranks[share.part.0], share.blanks.to_bits())).collect();
        yields.sort_unstable();
        (yields, plant.saving(pattern).to_bits(), &pattern.code)
    });
}

pub(super) fn materials(plant: &Plant) -> Vec<MaterialId> {
    let mut materials: Vec<MaterialId> = plant.material_ids().collect();
    materials.sort_by_cached_key(|&id| {
        let material = &plant[id];
        let figures = [material.weight, material.price, material.size.map(|size| size.width)];
        (bits(figures.into_iter().flatten()), &material.code)
    });
    materials
}
