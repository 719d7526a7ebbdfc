//! The order in which a month's runs are cut: by material and machine, and then so that few strip widths change.
//!
//! The second step is a travelling salesman's problem. It changes no money, so the nearest-neighbour rule will do:
//! go on from each run to the one that shares most widths with it.

use super::runs::{Run, gather};
use super::{Cut, Plan};
use crate::plant::{MachineId, MaterialId, PartId, Plant};
use rayon::prelude::*;
use std::collections::BTreeSet;

/// Up to so many runs of one material, each is tried as the first.
const MOST_STARTS: usize = 40;
/// More runs than this stay in the order of their codes.
const MOST_ORDERED: usize = 1000;

/// What the shear is set to for one part of a run.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Width {
    /// The bits of the strip's width, as floats themselves cannot be kept in a set.
    Known(u64),
    /// A part without a strip width shares its setting only with itself.
    OfPart(PartId),
}

/// An order of runs, as their indices.
struct Tour {
    order: Vec<usize>,
    /// How many widths stay set from one run to the next, in all.
    widths_kept: usize,
}

/// The runs that follow each other.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Batch {
    month: usize,
    material: Option<MaterialId>,
    machine: MachineId,
}

/// All of a plan's cuts, in the order of cutting.
pub(crate) fn sequence(plant: &Plant, plan: &Plan) -> Vec<Cut> {
    runs(plant, plan).into_iter().flat_map(|run| run.cuts).collect()
}

/// All of a plan's runs, in the order of cutting.
pub(crate) fn runs(plant: &Plant, plan: &Plan) -> Vec<Run> {
    let mut runs = gather(plant, &plan.cuts);
    runs.sort_by_key(|run| (batch_of(plant, run), run.pattern(plant).kind, &run.pattern(plant).code));
    let batches = runs.par_chunk_by(|one, other| batch_of(plant, one) == batch_of(plant, other));
    batches.flat_map_iter(|batch| in_order(plant, batch)).collect()
}

fn batch_of(plant: &Plant, run: &Run) -> Batch {
    let pattern = run.pattern(plant);
    let mut material = pattern.material;
    // A run on coils may take any material of its grade, so the grade's first stands for them all.
    if let Some(own) = material.filter(|_| pattern.is_on_coil()) {
        material = plant.material_ids().find(|&other| plant[other].is_like(&plant[own]));
    }
    Batch { month: run.month, material, machine: run.machine }
}

fn in_order(plant: &Plant, batch: &[Run]) -> Vec<Run> {
    let widths: Vec<BTreeSet<Width>> = batch.iter().map(|run| widths_of(plant, run)).collect();
    fewest_changes(&widths).into_iter().map(|index| batch[index].clone()).collect()
}

pub(crate) fn widths_of(plant: &Plant, run: &Run) -> BTreeSet<Width> {
    let mut widths = BTreeSet::new();
    for share in &run.pattern(plant).yields {
        widths.insert(match plant[share.part].strip {
            Some(strip) => Width::Known(strip.width.to_bits()),
            None => Width::OfPart(share.part),
        });
    }
    widths
}

/// The indices of the runs that have these widths, in the best order that is found.
fn fewest_changes(widths: &[BTreeSet<Width>]) -> Vec<usize> {
    let runs = widths.len();
    if runs == 0 || runs > MOST_ORDERED {
        return (0..runs).collect();
    }
    let shared: Vec<Vec<usize>> =
        widths.iter().map(|one| widths.iter().map(|other| one.intersection(other).count()).collect()).collect();

    let starts = if runs <= MOST_STARTS { runs } else { 1 };
    let mut best = nearest_neighbour_tour(&shared, 0);
    for first in 1..starts {
        let tour = nearest_neighbour_tour(&shared, first);
        if tour.widths_kept > best.widths_kept {
            best = tour;
        }
    }
    best.order
}

/// `shared` has, for each two runs, the number of widths that they have in common.
fn nearest_neighbour_tour(shared: &[Vec<usize>], first: usize) -> Tour {
    let mut tour = Tour { order: vec![first], widths_kept: 0 };
    let mut waiting: Vec<usize> = (0..shared.len()).filter(|&run| run != first).collect();
    let mut last = first;
    // Of equals, `max_by_key` takes the last. The search runs backwards, so that ties go to the earliest run.
    while let Some(nearest) = (0..waiting.len()).rev().max_by_key(|&index| shared[last][waiting[index]]) {
        let next = waiting.remove(nearest);
        tour.widths_kept += shared[last][next];
        tour.order.push(next);
        last = next;
    }
    tour
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_that_share_a_width_follow_each_other() {
        let widths = [[2, 3], [4, 5], [1, 2], [3, 4]].map(|widths| widths.map(Width::Known).into());
        assert_eq!(fewest_changes(&widths), [1, 3, 0, 2]);
    }
}
