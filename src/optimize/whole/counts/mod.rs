//! Simulated annealing over the counts of sheets.
//!
//! While it is warm, a plan may break the rules at a fine, which rises for as long as a rule
//! stays broken. That opens paths between valid plans that are far apart. Every trial ends with
//! a descent on the exact value of valid plans.

mod loads;
mod menu;
mod moves;
mod score;
mod state;

pub(super) use menu::{Menu, Ranking, rank};

use super::dice::temperature;
use crate::optimize::Clock;
use crate::optimize::pattern::Run;
use moves::Moves;
use state::{Scoring, State};

/// The fines are adjusted after this many moves for each need.
const MOVES_BETWEEN_FINES: usize = 50;
const FEWEST_LEVELS: usize = 40;
/// Up to this many needs, a trial remembers the best valid plan that it passes.
const MOST_NEEDS_REMEMBERED: usize = 200;
/// A smaller gain is the dust of floats.
const LEAST_GAIN: f64 = 1e-9;

/// One trial's settings.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    pub moves: usize,
    pub descent_moves: usize,
    /// The first and the last, in the group's money.
    pub temperatures: (f64, f64),
    pub seed: u64,
}

/// `needs` is the number of needs in the group. The caller checks that the plan which comes back is valid.
pub(super) fn anneal(menu: &Menu, start: &[Run], needs: usize, trial: Trial, clock: &Clock) -> Vec<Run> {
    let mut state = State::new(menu, start, Scoring::Lenient);
    let mut moves = Moves::new(menu, trial.seed);
    let remembers = needs <= MOST_NEEDS_REMEMBERED;
    let mut best = (remembers && state.is_valid()).then(|| (state.value, state.runs()));
    let levels = (trial.moves / (needs * MOVES_BETWEEN_FINES)).max(FEWEST_LEVELS);
    for level in (0..levels).take_while(|_| trial.moves > 0 && !clock.is_up()) {
        let temperature = temperature(trial.temperatures, level as f64 / levels as f64);
        for _ in 0..trial.moves / levels {
            let least = -moves.dice.tolerance(temperature);
            let has_moved = state.attempt(moves.propose(&state), least);
            if has_moved
                && remembers
                && state.is_valid()
                && best.as_ref().is_none_or(|(value, _)| state.value > value + LEAST_GAIN)
            {
                best = Some((state.value, state.runs()));
            }
        }
        state.adjust_fines();
    }
    let mut state = State::new(menu, &best.map_or_else(|| state.runs(), |(_, runs)| runs), Scoring::Exact);
    state.repair();
    for _ in (0..trial.descent_moves / needs).take_while(|_| !clock.is_up()) {
        (0..needs).for_each(|_| _ = state.attempt(moves.propose(&state), LEAST_GAIN));
    }
    state.runs()
}
