//! Branch and bound over the orders of a few whole runs, for the least lateness.
//!
//! A node has placed some portions. Its bound lets each of the others finish as if it came next.

use super::month::{Month, Portion, last_moment};
use super::shortage::{HORIZON, Shortage};
use super::timeline::Timeline;
use crate::plant::MaterialId;
use std::collections::BTreeMap;

const MOST_PORTIONS: usize = 12;
/// Eight portions have 109,601 nodes, so up to there the search is always complete.
const MOST_NODES: usize = 110_000;

struct Search<'m> {
    month: &'m Month<'m>,
    portions: Vec<Portion>,
    /// By portion: the day on which `shortage` has it ready.
    finishes: Vec<usize>,
    shortage: Shortage,
    /// By machine.
    free_from: Vec<f64>,
    steel_taken: BTreeMap<MaterialId, f64>,
    placed: Vec<usize>,
    best: Option<Vec<usize>>,
    least_lateness: f64,
    nodes: usize,
}

/// Replaces the timeline, if an order of its portions is found that has less late.
pub(super) fn improve(timeline: &mut Timeline) {
    if timeline.slots.len() > MOST_PORTIONS {
        return;
    }
    let month = timeline.month;
    let mut search = Search {
        month,
        portions: timeline.slots.iter().map(|slot| slot.portion.clone()).collect(),
        finishes: vec![HORIZON; timeline.slots.len()],
        shortage: month.shortage.clone(),
        free_from: month.machines.iter().map(|machine| machine.busy_until).collect(),
        steel_taken: month.steel.keys().map(|&material| (material, 0.0)).collect(),
        placed: Vec::new(),
        best: None,
        least_lateness: timeline.score().lateness,
        nodes: 0,
    };
    search.branch();
    if let Some(order) = search.best {
        *timeline = Timeline::new(month, order.into_iter().map(|at| search.portions[at].clone()).collect());
    }
}

impl Search<'_> {
    fn branch(&mut self) {
        self.nodes += 1;
        let open: Vec<usize> = (0..self.portions.len()).filter(|at| !self.placed.contains(at)).collect();
        for &at in &open {
            self.time_as_next(at);
        }
        let bound = self.shortage.lateness;
        if open.is_empty() && bound < self.least_lateness {
            self.least_lateness = bound;
            self.best = Some(self.placed.clone());
        }
        for at in open {
            if bound >= self.least_lateness || self.nodes > MOST_NODES {
                return;
            }
            let machine = self.portions[at].machine.0;
            let end = self.time_as_next(at);
            let free_before = std::mem::replace(&mut self.free_from[machine], end);
            self.take_steel(at, 1.0);
            self.placed.push(at);
            self.branch();
            self.placed.pop();
            self.take_steel(at, -1.0);
            self.free_from[machine] = free_before;
        }
    }

    /// Returns the time at which the portion then ends.
    fn time_as_next(&mut self, at: usize) -> f64 {
        let portion = &self.portions[at];
        let mut wait = portion.wait;
        for &(material, _) in &portion.steel {
            let own: f64 = portion.steel.iter().filter(|(other, _)| *other == material).map(|(_, sheets)| sheets).sum();
            wait = wait.later(self.month.wait_for_sheets(material, self.steel_taken[&material] + own));
        }
        let start = self.free_from[portion.machine.0].max(wait.until as f64);
        let finish = self.month.day_at(last_moment(start, portion.duration));
        self.shortage.move_ready(&portion.blanks, self.finishes[at], finish);
        self.finishes[at] = finish;
        start + portion.duration
    }

    fn take_steel(&mut self, at: usize, sign: f64) {
        for &(material, sheets) in &self.portions[at].steel {
            *self.steel_taken.entry(material).or_default() += sign * sheets;
        }
    }
}
