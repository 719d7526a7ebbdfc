//! Simulated annealing over the counts of sheets.
//!
//! While it is warm, a plan may break the rules at a penalty, which rises for as long as a rule
//! stays broken. That opens paths between valid plans that are far apart. Every trial ends with
//! a descent on the exact value of valid plans.

mod loads;
mod moves;
mod pool;
mod score;
mod state;
mod sweep;

pub(super) use pool::{Pool, Ranking, rank};
pub(super) use sweep::lanes;

use super::cooling::Cooling;
use crate::optimize::Clock;
use crate::optimize::params::Step;
use crate::optimize::pattern::Run;
use state::{Scoring, State};
use sweep::{LEAST_GAIN, Sweeper};

/// The penalties are adjusted after this many moves for each need.
const MOVES_BETWEEN_PENALTIES: usize = 50;
/// And in a descent, the clock is looked at after this many.
const DESCENT_STRIDE: usize = 10;
const FEWEST_LEVELS: usize = 40;
/// Up to this many needs, a trial remembers the best valid plan that it passes.
const MOST_NEEDS_REMEMBERED: usize = 200;

/// One trial's settings.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    pub moves: usize,
    pub descent_moves: usize,
    /// The first and the last, in the group's money.
    pub cooling: Cooling,
    pub seed: u64,
}

/// `needs` is the number of needs in the group. The caller checks that the plan which comes back is valid.
pub(super) fn anneal(pool: &Pool, start: &[Run], needs: usize, trial: Trial, clock: &Clock) -> Vec<Run> {
    let mut sweeper = Sweeper::new(pool, needs, trial.seed);
    let mut state = State::new(pool, start, Scoring::Lenient);
    let mut best = Best::default();
    let mut remember = |state: &State| {
        if needs <= MOST_NEEDS_REMEMBERED {
            best.offer(state);
        }
    };
    remember(&state);
    let levels = (trial.moves / (needs * MOVES_BETWEEN_PENALTIES)).max(FEWEST_LEVELS);
    for level in (0..levels).take_while(|_| trial.moves > 0 && !clock.is_up()) {
        let temperature = trial.cooling.temperature(level as f64 / levels as f64);
        sweeper.sweep(&mut state, trial.moves / levels, Some(temperature), &mut remember);
        state.adjust_penalties();
    }

    let runs = best.0.map_or_else(|| state.runs(), |(_, runs)| runs);
    let mut state = State::new(pool, &runs, Scoring::Exact);
    state.repair();
    for _ in (0..trial.descent_moves / needs / DESCENT_STRIDE)
        .take_while(|_| pool.group.params.has(Step::Descent) && !clock.is_up())
    {
        sweeper.sweep(&mut state, DESCENT_STRIDE * needs, None, |_| {});
    }
    state.runs()
}

/// The best valid plan that a trial has passed, with its value.
#[derive(Default)]
struct Best(Option<(f64, Vec<Run>)>);

impl Best {
    fn offer(&mut self, state: &State) {
        if state.is_valid() && self.0.as_ref().is_none_or(|(value, _)| state.value > value + LEAST_GAIN) {
            self.0 = Some((state.value, state.runs()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::moves::Moves;
    use super::*;
    use crate::optimize::group_plan::GroupPlan;
    use crate::optimize::tests::groups_with_shop;
    use crate::optimize::whole::tests::even_ranking;

    #[test]
    fn each_move_changes_the_value_as_a_recount_does() {
        let (mut made, mut valid) = (0, 0);
        for (group, ideal) in groups_with_shop(0..40) {
            let pool = Pool::new(&group, &ideal, &even_ranking(&group), 1.0, &[]);
            for scoring in [Scoring::Lenient, Scoring::Exact] {
                let (mut state, mut moves) = (State::new(&pool, &[], scoring), Moves::new(&pool, 1));
                for _ in 0..300 {
                    let changes = moves.propose(&state).to_vec();
                    made += usize::from(state.attempt(&changes, -2.0));
                    let recounted = State::new(&pool, &state.runs(), scoring).value;
                    assert!((state.value - recounted).abs() < 1e-6, "{changes:?}: {} is not {recounted}", state.value);
                    if scoring == Scoring::Exact && state.is_valid() {
                        assert!((state.value - GroupPlan::from_runs(&group, &state.runs(), true).value).abs() < 1e-5);
                        valid += 1;
                    }
                }
            }
        }
        assert!(made > 1000 && valid > 1000, "{made}, {valid}");
    }
}
