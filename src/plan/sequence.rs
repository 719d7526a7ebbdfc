//! The order in which a month's runs are cut: by material, and then so that few strip widths change between runs.
//!
//! The second step is a travelling salesman's problem. It changes no money, so the nearest-neighbour rule will do:
//! go on from each run to the one that shares most widths with it.

use super::{Cut, Plan};
use crate::plant::{MaterialId, PartId, Plant};
use rayon::prelude::*;
use std::collections::BTreeSet;

/// Up to so many runs of one material, each is tried as the first.
const MOST_STARTS: usize = 40;
/// More runs than this stay in the order of their codes.
const MOST_ORDERED: usize = 1000;

/// What the shear is set to for one part of a run.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Width {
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

/// All of a plan's runs, in the order of cutting.
pub(crate) fn sequence(plant: &Plant, plan: &Plan) -> Vec<Cut> {
    let mut cuts = plan.cuts.clone();
    cuts.sort_by_key(|cut| (month_and_material(plant, cut), plant[cut.pattern].kind, &plant[cut.pattern].code));
    let batches = cuts.par_chunk_by(|one, other| month_and_material(plant, one) == month_and_material(plant, other));
    batches.flat_map_iter(|batch| in_order(plant, batch)).collect()
}

fn month_and_material(plant: &Plant, cut: &Cut) -> (usize, Option<MaterialId>) {
    (cut.month, plant[cut.pattern].material)
}

/// Orders the runs of one month and material.
fn in_order(plant: &Plant, batch: &[Cut]) -> Vec<Cut> {
    let widths: Vec<BTreeSet<Width>> = batch.iter().map(|cut| widths_of(plant, cut)).collect();
    fewest_changes(&widths).into_iter().map(|index| batch[index]).collect()
}

fn widths_of(plant: &Plant, cut: &Cut) -> BTreeSet<Width> {
    let mut widths = BTreeSet::new();
    for share in &plant[cut.pattern].yields {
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
