//! The order in which a month's runs are cut: by material, and then so that few widths change between runs.

use super::{Cut, Plan};
use crate::plant::Plant;
use rayon::prelude::*;
use std::collections::BTreeSet;

/// Up to so many runs of one material, each is tried as the first.
const MOST_STARTS: usize = 40;
/// More runs than this stay in the order of their codes.
const MOST_ORDERED: usize = 1000;

/// A strip's width, or where that is not known, its part.
type Width = (u64, usize);

pub(crate) fn sequence(plant: &Plant, plan: &Plan) -> Vec<Cut> {
    let mut cuts = plan.cuts.clone();
    let batch = |cut: &Cut| (cut.month, plant[cut.pattern].material);
    cuts.sort_by_key(|cut| (batch(cut), plant[cut.pattern].kind, &plant[cut.pattern].code));
    let widths = |cut: &Cut| {
        let parts = plant[cut.pattern].yields.iter().map(|share| share.part);
        parts.map(|part| plant[part].strip.map_or((0, part.0), |strip| (strip.width.to_bits(), 0))).collect()
    };
    let ordered = |cuts: &[Cut]| -> Vec<Cut> {
        let widths: Vec<BTreeSet<Width>> = cuts.iter().map(widths).collect();
        fewest_changes(&widths).into_iter().map(|at| cuts[at]).collect()
    };
    cuts.par_chunk_by(|one, other| batch(one) == batch(other)).flat_map_iter(ordered).collect()
}

/// Goes on from each run to the one that shares most widths with it.
fn fewest_changes(widths: &[BTreeSet<Width>]) -> Vec<usize> {
    if widths.len() > MOST_ORDERED {
        return (0..widths.len()).collect();
    }
    let shared: Vec<Vec<usize>> =
        widths.iter().map(|one| widths.iter().map(|other| one.intersection(other).count()).collect()).collect();
    let from = |first: usize| {
        let (mut order, mut kept) = (vec![first], 0);
        let mut open: Vec<usize> = (0..widths.len()).filter(|&at| at != first).collect();
        let mut last = first;
        while let Some(at) = (0..open.len()).rev().max_by_key(|&at| shared[last][open[at]]) {
            kept += shared[last][open[at]];
            last = open.remove(at);
            order.push(last);
        }
        (kept, order)
    };
    let starts = if widths.len() <= MOST_STARTS { widths.len() } else { 1 };
    (0..starts).rev().map(from).max_by_key(|(kept, _)| *kept).map(|(_, order)| order).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_that_share_a_width_follow_each_other() {
        let widths = [[2, 3], [4, 5], [1, 2], [3, 4]].map(|widths| widths.map(|width| (width, 0)).into());
        assert_eq!(fewest_changes(&widths), [1, 3, 0, 2]);
    }
}
