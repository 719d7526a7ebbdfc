//! Local search that splits runs, shifts sheets between their portions, and joins what need not be apart.

use super::month::Portion;
use super::reorder::{Budget, any_below, mostly_small};
use super::timeline::Timeline;
use crate::plant::MachineId;
use fastrand::Rng;

/// Some portions taken out of the list, and others put in.
struct Edit {
    /// Their places, in rising order.
    out: Vec<usize>,
    /// Each with its place in the new list, in rising order.
    into: Vec<(usize, Portion)>,
}

impl Edit {
    /// Makes the edit, and returns the one that takes it back.
    fn make(self, timeline: &mut Timeline) -> Edit {
        let mut undo = Edit { out: self.into.iter().map(|(at, _)| *at).collect(), into: Vec::new() };
        for &at in self.out.iter().rev() {
            undo.into.insert(0, (at, timeline.take_out(at)));
        }
        for (at, portion) in self.into {
            timeline.put_in(at, portion);
        }
        timeline.time_all();
        undo
    }
}

/// Keeps only the edits that make less late.
pub(super) fn improve(timeline: &mut Timeline, random: &mut Rng) {
    let mut budget = Budget::new(timeline);
    while timeline.score().lateness > 0.0 && budget.allows_a_move(timeline) {
        timeline.work += 1;
        let late = any_below(timeline.slots.len(), random);
        if !timeline.is_late(late) {
            continue;
        }
        // Drawing an edit takes a quick look along the whole list.
        timeline.work += timeline.slots.len() / 8;
        let at = if random.bool() { late } else { any_below(late + 1, random) };
        let Some(edit) = edit_of(timeline, at, late, random) else { continue };
        let before = timeline.score().lateness;
        let undo = edit.make(timeline);
        if timeline.score().lateness < before {
            budget.note_a_gain();
        } else {
            undo.make(timeline);
        }
    }
}

/// Parts some sheets from the portion `at`, for the sake of the `late` one, which is it or comes after it.
///
/// They join another portion of their run, or become one.
fn edit_of(timeline: &Timeline, at: usize, late: usize, random: &mut Rng) -> Option<Edit> {
    let month = timeline.month;
    let portion = &timeline.slots[at].portion;
    let sheets = portion.sheets() as usize;
    if sheets < 2 {
        return None;
    }
    let mut others = places_of(timeline, portion.run);
    others.retain(|&other| other != at);

    if !others.is_empty() && (random.bool() || !may_split(timeline, portion, others.len() + 1)) {
        let other = others[any_below(others.len(), random)];
        let moved = mostly_small(sheets - 1, random);
        let other_portion = &timeline.slots[other].portion;
        return Some(if other < at {
            let [first, rest] = month.parted(portion, moved as f64);
            Edit { out: vec![other, at], into: vec![(other, month.joined(other_portion, &first)), (at, rest)] }
        } else {
            let [first, rest] = month.parted(portion, (sheets - moved) as f64);
            Edit { out: vec![at, other], into: vec![(at, first), (other, month.joined(other_portion, &rest))] }
        });
    }
    if !may_split(timeline, portion, others.len() + 1) {
        return None;
    }

    // The first sheets of a late portion go sooner. Or the last sheets go later, and make way for others.
    let [first, rest] = month.parted(portion, (1 + any_below(sheets - 1, random)) as f64);
    let (sooner, later) = if at == late {
        (any_below(at + 1, random), at + 1)
    } else {
        (at, late + mostly_small(timeline.slots.len() - late, random))
    };
    Some(Edit { out: vec![at], into: vec![(sooner, first), (later, rest)] })
}

fn places_of(timeline: &Timeline, run: usize) -> Vec<usize> {
    (0..timeline.slots.len()).filter(|&at| timeline.slots[at].portion.run == run).collect()
}

/// A run may be split once, and once more for each delivery of its steel, while its machine has hours for the set-ups.
fn may_split(timeline: &Timeline, portion: &Portion, portions_of_run: usize) -> bool {
    let month = timeline.month;
    let deliveries = portion.steel.iter().map(|(material, _)| month.steel[material].len() - 1).max().unwrap_or(0);
    let spare_set_ups = month.machines[portion.machine.0].spare_set_ups;
    portions_of_run < 2 + deliveries && added_set_ups(timeline, portion.machine) < spare_set_ups
}

pub(super) fn added_set_ups(timeline: &Timeline, machine: MachineId) -> usize {
    let portions = timeline.slots.iter().filter(|slot| slot.portion.machine == machine).count();
    let runs = timeline.month.runs.iter().filter(|run| run.machine == machine && !run.cuts.is_empty()).count();
    portions - runs
}

/// Joins the portions of a run, in the place of either, wherever that makes no more late.
pub(super) fn join(timeline: &mut Timeline) {
    let mut has_joined = true;
    while has_joined {
        has_joined = false;
        let mut counts = vec![0; timeline.month.runs.len()];
        for slot in &timeline.slots {
            counts[slot.portion.run] += 1;
        }
        for run in (0..counts.len()).filter(|&run| counts[run] > 1) {
            let places = places_of(timeline, run);
            has_joined |= places.windows(2).any(|pair| try_joining(timeline, pair[0], pair[1]));
        }
    }
}

fn try_joining(timeline: &mut Timeline, first: usize, second: usize) -> bool {
    let before = timeline.score().lateness;
    let joined = timeline.month.joined(&timeline.slots[first].portion, &timeline.slots[second].portion);
    for place in [first, second - 1] {
        let undo = Edit { out: vec![first, second], into: vec![(place, joined.clone())] }.make(timeline);
        if timeline.score().lateness <= before {
            return true;
        }
        undo.make(timeline);
    }
    false
}
