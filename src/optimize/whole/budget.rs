//! How much search a group gets. Counted in moves and steps, so it is the same on any machine.

use super::cooling::Cooling;
use super::counts::{Trial, lanes};
use super::vertices::Chains;
use crate::optimize::group::Group;

const COOL_TEMPERATURES: Cooling = Cooling { first: 0.05, last: 0.005 };

/// A small group can afford a longer descent.
const FEWEST_DESCENT_MOVES: usize = 20_000;
/// A move costs a pass over the months, so a longer period than this gets fewer.
const USUAL_MONTHS: usize = 18;

const WARM_TEMPERATURES: Cooling = Cooling { first: 0.25, last: 0.02 };
/// A write-off makes each extra sheet a steep step, which takes more heat and more tries to avoid.
const WARM_TEMPERATURES_WITH_WRITE_OFFS: Cooling = Cooling { first: 0.4, last: 0.2 };

/// Fewer parts than this, or a handful of slots, have few plans to find.
const WARM_PARTS: f64 = 5.0;
const WARM_MOVES_PER_SQUARED_SLOT: usize = 3000;
const FEWEST_WARM_TRIALS: usize = 4;
const MOST_WARM_TRIALS: usize = 32;

/// A plant of more needs than this is not small.
const CHAINS_NEEDS: f64 = 40.0;
const MOST_CHAINS_WORK: f64 = 2e10;

const MOST_CHAINS: usize = 32;
/// In set-ups.
const LEAST_CHAIN_HEAT: f64 = 0.225;
const CHAIN_HEAT: f64 = 0.7;
/// For a unit of overrun, which is about a sheet's worth.
const LEAST_PENALTY: f64 = 8.0;

/// A plan of fewer runs gets less work.
const REBUILDING_RUNS: f64 = 25.0;
/// A usual part that needs fewer strips than this leaves few runs to save.
const MANY_STRIPS: f64 = 10.0;

#[derive(Clone, Copy)]
pub(super) struct Budget<'a> {
    pub group: &'a Group,
    /// The needs that the search has a say in.
    pub needs: usize,
    /// The group's share of the plant's needs.
    pub share: f64,
}

/// Rounds down, so that neither of two cores waits for the other.
fn even(count: usize) -> usize {
    count / 2 * 2
}

impl Budget<'_> {
    fn for_each_need(&self, moves: usize) -> usize {
        self.needs * (moves * USUAL_MONTHS / self.group.months.max(USUAL_MONTHS))
    }

    /// So many trials that share these moves.
    pub fn trials(&self, count: usize, moves: usize, cooling: Cooling) -> Vec<Trial> {
        let if_small = FEWEST_DESCENT_MOVES.min(4 * self.needs * self.group.params.descent_moves_per_need);
        let descent_moves = self.for_each_need(self.group.params.descent_moves_per_need).max(if_small);
        (0..count as u64).map(|seed| Trial { moves: moves / count, descent_moves, cooling, seed }).collect()
    }

    /// For a plan that is proven best, and may only be cut in fewer runs.
    pub fn descent(&self) -> Vec<Trial> {
        self.trials(1, 0, Cooling { first: 0.0, last: 0.0 })
    }

    fn most_warm_moves(&self) -> usize {
        let by_parts = (self.group.parts.len() as f64 / WARM_PARTS).powi(2);
        let params = &self.group.params;
        let moves = if self.group.writes_off() { params.warm_moves_with_write_offs } else { params.warm_moves };
        (moves * self.share.min(by_parts)) as usize
    }

    /// For a pool of so many slots.
    fn warm_moves(&self, slots: usize) -> usize {
        let useful = (slots + 2).saturating_pow(2).saturating_mul(WARM_MOVES_PER_SQUARED_SLOT);
        self.most_warm_moves().min(useful)
    }

    /// None for a group too large for them.
    pub fn warm(&self, slots: usize) -> Vec<Trial> {
        let trials_in =
            |moves: usize| even((moves / (self.needs * self.group.params.warm_moves_per_need)).min(MOST_WARM_TRIALS));
        let moves = self.warm_moves(slots);
        let fewest = trials_in(self.most_warm_moves()).min(FEWEST_WARM_TRIALS);
        let cooling = if self.group.writes_off() { WARM_TEMPERATURES_WITH_WRITE_OFFS } else { WARM_TEMPERATURES };
        self.trials(trials_in(moves).max(fewest), moves, cooling)
    }

    pub fn cool(&self, slots: usize) -> Vec<Trial> {
        // A group that is most of the plant, but has one lane, would leave the second core idle.
        let count = if self.share > 0.5 && lanes(self.needs) == 1 { 2 } else { 1 };
        let if_small = self.warm_moves(slots) / if self.warm(slots).is_empty() { 3 } else { 6 };
        let moves = count * self.for_each_need(self.group.params.cool_moves_per_need);
        self.trials(count, moves.max(if_small), COOL_TEMPERATURES)
    }

    /// The work of one chain that rebuilds a plan of so many runs.
    pub fn rebuilding_work(&self, runs: usize, is_best: bool) -> u64 {
        let falling_off = |share: f64| share.powi(2).min(1.0);
        let work = self.group.params.rebuild_work * self.share * falling_off(runs as f64 / REBUILDING_RUNS);
        let strips = self.group.formats.iter().flat_map(|sheet| &sheet.strips);
        let needed: Vec<f64> = strips.map(|strip| self.group.parts[strip.part].total_need() / strip.blanks).collect();
        let usual = needed.iter().sum::<f64>() / needed.len() as f64;
        (work * if is_best { falling_off(usual / MANY_STRIPS) } else { 1.0 }) as u64
    }

    /// For a run that costs about `set_up`.
    pub fn chains(&self, set_up: f64, retry: u64) -> Chains {
        let wanted = self.group.params.chain_work_per_squared_need * (self.needs as f64).powi(2);
        let plant_needs = self.needs as f64 / self.share;
        let of_plant = self.group.params.chains_work * (plant_needs / CHAINS_NEEDS).max(1.0).sqrt();
        let of_group = of_plant.min(MOST_CHAINS_WORK) * self.share;
        let count = even(((of_group / wanted) as usize).clamp(2, MOST_CHAINS));
        let work = (of_group / count as f64).min(2.0 * wanted);
        // A chain that is short for its plant could not cool down from a greater heat.
        let heat = (CHAIN_HEAT * work / wanted).clamp(LEAST_CHAIN_HEAT, CHAIN_HEAT);
        let penalty = (LEAST_PENALTY + set_up) * (1 + 3 * retry) as f64;

        Chains { count, work: work as u64, heat, set_up: set_up * (1 + retry) as f64, penalty, retry }
    }

    /// With set-ups: the moves that settle the best of the chains' plans.
    pub fn last_moves(&self, slots: usize) -> usize {
        self.warm_moves(slots) / 3
    }
}
