//! How much search a group gets, and at what temperatures.
//!
//! Budgets are counted in moves and elementary steps, never in seconds, so a plan is the same on any machine.
//! `params` has the figures for a whole plant, and this shares them out by the groups' sizes.

use super::cooling::Cooling;
use super::counts::{Trial, lanes};
use super::vertices::Chains;
use crate::optimize::group::Group;

/// Temperatures are in the group's money, in which a good sheet saves about 1.
const WARM: Cooling = Cooling { first: 0.25, last: 0.02 };
const COOL: Cooling = Cooling { first: 0.05, last: 0.005 };
/// A write-off makes each extra sheet a steep step, which takes more heat and more tries to avoid.
const WARM_WITH_WRITE_OFFS: Cooling = Cooling { first: 0.4, last: 0.2 };

/// A small group can afford a longer descent, up to this many moves.
const SMALL_GROUP_DESCENT_MOVES: usize = 20_000;
/// A move costs a pass over the months, so a longer period than this gets fewer.
const USUAL_MONTHS: usize = 18;

/// Fewer parts than this, or a handful of slots, have few plans to find, and get less warm annealing.
const WARM_PARTS: f64 = 5.0;
const WARM_MOVES_PER_SQUARED_SLOT: usize = 3000;
const FEWEST_WARM_TRIALS: usize = 4;
const MOST_WARM_TRIALS: usize = 32;

/// The chains of a plant with more needs than this get more work, up to the most.
const SMALL_PLANT_NEEDS: f64 = 40.0;
const MOST_CHAINS_WORK: f64 = 2e10;
const MOST_CHAINS: usize = 32;
/// A chain's first temperature, in set-ups.
const LEAST_CHAIN_HEAT: f64 = 0.225;
const MOST_CHAIN_HEAT: f64 = 0.7;
/// For a unit of overrun, which is about a sheet's worth.
const LEAST_PENALTY: f64 = 8.0;

/// A plan of fewer runs gets less rebuilding.
const MANY_RUNS: f64 = 25.0;
/// If a usual part needs fewer strips than this, there are few runs to save.
const MANY_STRIPS: f64 = 10.0;

#[derive(Clone, Copy)]
pub(super) struct Budget<'a> {
    pub group: &'a Group,
    /// The group's size: the needs that the search has a say in.
    pub needs: usize,
    /// The group's share of the plant's needs.
    pub share: f64,
}

/// The needs of a group that the search has a say in. A part with no need but an allowed surplus counts as one.
pub(super) fn needs_of(group: &Group) -> usize {
    if !group.has_choices() {
        return 0;
    }
    let mut count = 0;
    for part in &group.parts {
        let needs = part.needs.iter().filter(|&&need| need > 0.0).count();
        count += if needs == 0 && part.surplus > 0.0 { 1 } else { needs };
    }
    count
}

impl Budget<'_> {
    /// So many trials that share these moves.
    pub fn trials(&self, count: usize, moves: usize, cooling: Cooling) -> Vec<Trial> {
        let per_need = self.group.params.descent_moves_per_need;
        let if_small = SMALL_GROUP_DESCENT_MOVES.min(4 * self.needs * per_need);
        let descent_moves = self.moves_for_all_needs(per_need).max(if_small);
        (0..count as u64).map(|seed| Trial { moves: moves / count, descent_moves, cooling, seed }).collect()
    }

    /// One trial that only descends.
    pub fn descent(&self) -> Vec<Trial> {
        self.trials(1, 0, Cooling { first: 0.0, last: 0.0 })
    }

    /// The trials that explore a pool of so many slots. A group that is too large for them gets none.
    pub fn warm(&self, slots: usize) -> Vec<Trial> {
        let moves = self.warm_moves(slots);
        let fewest = self.warm_trials_in(self.most_warm_moves()).min(FEWEST_WARM_TRIALS);
        let cooling = if self.group.writes_off() { WARM_WITH_WRITE_OFFS } else { WARM };
        self.trials(self.warm_trials_in(moves).max(fewest), moves, cooling)
    }

    /// The trials that settle a plan. There is at least one.
    pub fn cool(&self, slots: usize) -> Vec<Trial> {
        // A group that is most of the plant, but has one lane, would leave the second core idle.
        let count = if self.share > 0.5 && lanes(self.needs) == 1 { 2 } else { 1 };
        let moves = count * self.moves_for_all_needs(self.group.params.cool_moves_per_need);
        let if_small = self.warm_moves(slots) / if self.warm(slots).is_empty() { 3 } else { 6 };
        self.trials(count, moves.max(if_small), COOL)
    }

    /// With set-ups: the moves that settle the best of the chains' plans.
    pub fn settling_moves(&self, slots: usize) -> usize {
        self.warm_moves(slots) / 3
    }

    /// Of one trial that starts from a plan which is nearly right.
    pub fn polishing_moves(&self) -> usize {
        self.group.params.polishing_moves_per_need * self.needs
    }

    fn moves_for_all_needs(&self, per_need: usize) -> usize {
        self.needs * (per_need * USUAL_MONTHS / self.group.months.max(USUAL_MONTHS))
    }

    /// The group's share of the plant's.
    fn most_warm_moves(&self) -> usize {
        let params = &self.group.params;
        let of_plant = if self.group.writes_off() { params.warm_moves_with_write_offs } else { params.warm_moves };
        let share_by_parts = (self.group.parts.len() as f64 / WARM_PARTS).powi(2);
        (of_plant * self.share.min(share_by_parts)) as usize
    }

    /// Those of them that are of use on a pool of so many slots.
    fn warm_moves(&self, slots: usize) -> usize {
        let useful = (slots + 2).saturating_pow(2).saturating_mul(WARM_MOVES_PER_SQUARED_SLOT);
        self.most_warm_moves().min(useful)
    }

    /// The warm trials of full length that so many moves make.
    fn warm_trials_in(&self, moves: usize) -> usize {
        let moves_of_each = self.needs * self.group.params.warm_moves_per_need;
        even((moves / moves_of_each).min(MOST_WARM_TRIALS))
    }

    /// The search over vertices, where a run costs about `set_up`. Each `retry` is warmer and stricter on the limits.
    pub fn chains(&self, set_up: f64, retry: u64) -> Chains {
        let params = &self.group.params;
        let count_of_needs = self.needs as f64 / self.share;
        let of_plant = params.chains_work * (count_of_needs / SMALL_PLANT_NEEDS).max(1.0).sqrt();
        let of_group = of_plant.min(MOST_CHAINS_WORK) * self.share;

        // A chain needs work by the square of the group's size. The group gets as many such as it can afford,
        // and two at least.
        let needed_work = params.chain_work_per_squared_need * (self.needs as f64).powi(2);
        let count = even(((of_group / needed_work) as usize).clamp(2, MOST_CHAINS));
        let work = (of_group / count as f64).min(2.0 * needed_work);

        // A chain that is short for its group could not cool down from a greater heat.
        let heat = (MOST_CHAIN_HEAT * work / needed_work).clamp(LEAST_CHAIN_HEAT, MOST_CHAIN_HEAT);
        let penalty = (LEAST_PENALTY + set_up) * (1 + 3 * retry) as f64;
        Chains { count, work: work as u64, heat, set_up: set_up * (1 + retry) as f64, penalty, retry }
    }

    /// Of one chain that rebuilds a plan of so many runs. A plan that `is_best` in value can only come to have
    /// fewer runs.
    pub fn rebuilding_work(&self, runs: usize, is_best: bool) -> u64 {
        let work = self.group.params.rebuild_work * self.share * falling_off(runs as f64 / MANY_RUNS);
        if !is_best {
            return work as u64;
        }
        let strips = self.group.formats.iter().flat_map(|format| &format.strips);
        let needed: Vec<f64> = strips.map(|strip| self.group.parts[strip.part].total_need() / strip.blanks).collect();
        let usual_strips = needed.iter().sum::<f64>() / needed.len() as f64;
        (work * falling_off(usual_strips / MANY_STRIPS)) as u64
    }
}

/// Rounds down, so that neither of two cores waits for the other.
fn even(count: usize) -> usize {
    count / 2 * 2
}

/// The share of the full work that a problem gets, if it has this share of the full size.
fn falling_off(share: f64) -> f64 {
    share.powi(2).min(1.0)
}
