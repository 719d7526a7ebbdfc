//! The order in which the solver meets parts, patterns and materials.
//!
//! A random search's path hangs on that order, and a planner who sorts a tab or renames a part expects the
//! same plan. So the order goes by their figures. Codes only break ties, and rows never count. What the
//! order is does not matter, so floats are simply compared by their bits.

use crate::plant::{MaterialId, PartId, PatternId, Plant};
use std::cmp::Ordering;

/// For sorting floats: as `total_cmp`, but 0 and −0 are equal.
///
/// Which of the two `max` gives is up to the compiler, and must not change a plan. Adding 0 turns −0 into 0.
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
        let mut figures = vec![part.weight, plant.factory_yield(id), plant.blank_cost(id), part.months_in_process];
        figures.extend(part.net_needs());
        (bits(figures), &part.code)
    });
}

/// By their yields, and then by their savings. `parts` are in order, and have all that the patterns yield.
pub(super) fn sort_patterns(plant: &Plant, patterns: &mut [PatternId], parts: &[PartId]) {
    let mut ranks = vec![0; plant.parts.len()];
    for (rank, part) in parts.iter().enumerate() {
        ranks[part.0] = rank;
    }
    patterns.sort_by_cached_key(|&id| {
        let pattern = &plant[id];
        let mut yields: Vec<_> =
            pattern.yields.iter().map(|output| (ranks[output.part.0], output.blanks.to_bits())).collect();
        yields.sort_unstable();
        (yields, plant.saving(pattern).to_bits(), &pattern.code)
    });
}

/// All the plant's, in order.
pub(super) fn materials(plant: &Plant) -> Vec<MaterialId> {
    let mut materials: Vec<MaterialId> = plant.material_ids().collect();
    materials.sort_by_cached_key(|&id| {
        let material = &plant[id];
        let figures = [material.weight, material.price, material.size.map(|size| size.width)];
        (bits(figures.into_iter().flatten()), &material.code)
    });
    materials
}
