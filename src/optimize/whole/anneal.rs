//! Simulated annealing over the sheet counts.
//!
//! While it is warm, a plan may break the rules at a fine, which rises for an item for as long as
//! the item stays in breach. That opens paths between valid plans that are far apart. Every run
//! ends with a descent on the exact value of valid plans.

use super::menu::Menu;
use super::moves::Moves;
use super::state::{Scoring, State};
use crate::optimize::Clock;
use crate::optimize::schedule::Batch;

/// The fines are adjusted after this many moves for each need.
const MOVES_BETWEEN_FINES: usize = 50;
const FEWEST_LEVELS: usize = 40;
/// Up to this many needs, a run remembers the best valid plan that it passes.
const MOST_NEEDS_REMEMBERED: usize = 200;

/// One run's settings. Temperatures are in the group's money.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub moves: usize,
    pub descent_moves: usize,
    pub first_temperature: f64,
    pub last_temperature: f64,
    pub seed: u64,
}

/// `needs` is the number of needs in the group. The caller checks that the plan which comes back is valid.
pub(super) fn anneal(menu: &Menu, start: &[Batch], needs: usize, run: Run, clock: &Clock) -> Vec<Batch> {
    let mut state = State::new(menu, start, Scoring::Lenient);
    let mut moves = Moves::new(menu, run.seed);
    let mut best = (state.broken == 0 && needs <= MOST_NEEDS_REMEMBERED).then(|| (state.value, start.to_vec()));
    let levels = (run.moves / (needs * MOVES_BETWEEN_FINES)).max(FEWEST_LEVELS);
    for level in (0..levels).take_while(|_| !clock.is_up()) {
        // Only arithmetic that every platform rounds alike, so that a plan does not depend on the machine.
        let warmth = 1.0 - level as f64 / levels as f64;
        let temperature = run.last_temperature + (run.first_temperature - run.last_temperature) * warmth * warmth;
        for _ in 0..run.moves / levels {
            let least = -temperature * exponential(moves.random.f32());
            if state.attempt(moves.propose(&state), least)
                && state.broken == 0
                && needs <= MOST_NEEDS_REMEMBERED
                && best.as_ref().is_none_or(|(value, _)| state.value > value + 1e-10)
            {
                best = Some((state.value, state.batches()));
            }
        }
        state.adjust_fines();
    }
    let mut state = State::new(menu, &best.map_or_else(|| state.batches(), |(_, batches)| batches), Scoring::Exact);
    state.repair();
    for _ in (0..run.descent_moves / needs).take_while(|_| !clock.is_up()) {
        (0..needs).for_each(|_| _ = state.attempt(moves.propose(&state), 1e-10));
    }
    state.batches()
}

/// About −ln of a uniform number, read from the bits of the float.
fn exponential(uniform: f32) -> f64 {
    f64::from(1f32.to_bits() - uniform.to_bits()) * (std::f64::consts::LN_2 / f64::from(1u32 << 23))
}
