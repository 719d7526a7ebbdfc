//! How much search a group gets. Counted in moves and steps, so it is the same on any machine.

use super::counts::{Trial, lanes};
use crate::optimize::group::Group;

/// Cool annealing settles a plan that is nearly right.
const SETTLING_MOVES_PER_NEED: usize = 600;
const SETTLING_TEMPERATURES: (f64, f64) = (0.05, 0.005);
const DESCENT_MOVES_PER_NEED: usize = 80;
/// A small group can afford a longer descent.
const FEWEST_DESCENT_MOVES: usize = 20_000;
/// A move costs a pass over the months, so a longer period than this gets fewer.
const USUAL_MONTHS: usize = 18;
/// Warm annealing roams. A small plant's best plan may lie far from the ideal one, so it gets about a second of that.
const ROAMING_MOVES_PER_NEED: usize = 15_000;
const MOST_ROAMING_TRIALS: usize = 32;
/// Moves for the whole plant, and temperatures.
const ROAMING: (f64, (f64, f64)) = (6e6, (0.25, 0.02));
/// A write-off makes each extra sheet a steep step, which takes more heat and more tries to avoid.
const ROAMING_WITH_WRITE_OFFS: (f64, (f64, f64)) = (1e7, (0.4, 0.2));

/// For a plant of 40 needs. A larger one gets more, by the square root of its size.
const CHAINS_WORK: f64 = 8.5e8;
const MOST_CHAINS_WORK: f64 = 2e10;
const CHAIN_WORK_PER_SQUARED_NEED: f64 = 16e3;
const MOST_CHAINS: usize = 32;
const REBUILDING_WORK: f64 = 8e7;

#[derive(Clone, Copy)]
pub(super) struct Budget<'a> {
    pub group: &'a Group,
    /// The needs that the search has a say in.
    pub needs: usize,
    /// The group's share of the plant's needs.
    pub share: f64,
}

impl Budget<'_> {
    fn for_each_need(&self, moves: usize) -> usize {
        self.needs * (moves * USUAL_MONTHS / self.group.months.max(USUAL_MONTHS))
    }

    /// So many trials that share these moves.
    pub fn trials(&self, count: usize, moves: usize, temperatures: (f64, f64)) -> Vec<Trial> {
        let descent_moves = self
            .for_each_need(DESCENT_MOVES_PER_NEED)
            .max(FEWEST_DESCENT_MOVES.min(4 * self.needs * DESCENT_MOVES_PER_NEED));
        (0..count as u64).map(|seed| Trial { moves: moves / count, descent_moves, temperatures, seed }).collect()
    }

    /// For a plan that is proven best, and may only be cut in fewer runs.
    pub fn descent(&self) -> Vec<Trial> {
        self.trials(1, 0, (0.0, 0.0))
    }

    /// The moves that roaming may have: in all, and on a menu of so many slots, as a handful has few plans to find.
    fn roaming_moves(&self, slots: usize) -> (usize, usize, (f64, f64)) {
        let writes_off = self.group.parts.iter().any(|part| part.write_off.is_some());
        let (plant_moves, temperatures) = if writes_off { ROAMING_WITH_WRITE_OFFS } else { ROAMING };
        let allowed = (plant_moves * self.share) as usize;
        (allowed, allowed.min((slots + 2).saturating_pow(2).saturating_mul(3000)), temperatures)
    }

    pub fn roaming(&self, slots: usize) -> Vec<Trial> {
        let (allowed, moves, temperatures) = self.roaming_moves(slots);
        let trials_in = |moves: usize| (moves / (self.needs * ROAMING_MOVES_PER_NEED)).min(MOST_ROAMING_TRIALS) / 2 * 2;
        let mut trials = self.trials(trials_in(moves).max(trials_in(allowed).min(4)), moves, temperatures);
        // Some plants have steps far steeper than their savings, which only much more heat gets over.
        trials.iter_mut().skip(3).step_by(8).for_each(|trial| trial.temperatures.0 *= 30.0);
        trials
    }

    pub fn settling(&self, slots: usize) -> Vec<Trial> {
        // A group that is most of the plant, but has one lane, would leave the second core idle.
        let count = if self.share > 0.5 && lanes(self.needs) == 1 { 2 } else { 1 };
        let unspent = self.roaming_moves(slots).1 / if self.roaming(slots).is_empty() { 3 } else { 6 };
        self.trials(count, (self.for_each_need(SETTLING_MOVES_PER_NEED) * count).max(unspent), SETTLING_TEMPERATURES)
    }

    /// The work of one chain that rebuilds a plan of so many runs.
    pub fn rebuilding(&self, runs: usize, is_best: bool) -> u64 {
        let most = REBUILDING_WORK * self.share * (runs as f64 / 25.0).powi(2).min(1.0);
        // Sheets that are nearly all unlike have few runs to save.
        let strips = self.group.sheets.iter().flat_map(|sheet| &sheet.strips);
        let strips: Vec<f64> = strips.map(|strip| self.group.parts[strip.part].total_need() / strip.blanks).collect();
        let usual = strips.iter().sum::<f64>() / strips.len() as f64;
        (most * if is_best { (usual / 10.0).powi(2).min(1.0) } else { 1.0 }) as u64
    }

    /// With set-ups: how many chains over the vertices, the work of each, and its first temperature in set-ups.
    pub fn chains(&self) -> (usize, u64, f64) {
        let wanted = CHAIN_WORK_PER_SQUARED_NEED * (self.needs as f64).powi(2);
        let plant_needs = self.needs as f64 / self.share;
        let all = (CHAINS_WORK * (plant_needs / 40.0).max(1.0).sqrt()).min(MOST_CHAINS_WORK) * self.share;
        let count = ((all / wanted) as usize).clamp(2, MOST_CHAINS) / 2 * 2;
        let work = (all / count as f64).min(2.0 * wanted);
        // A chain that is short for its plant could not cool down from a greater heat.
        (count, work as u64, (0.4 * work / wanted).clamp(0.15, 0.4))
    }

    /// With set-ups: the moves that settle the best of the chains' plans.
    pub fn last_moves(&self, slots: usize) -> usize {
        self.roaming_moves(slots).1 / 3
    }
}
