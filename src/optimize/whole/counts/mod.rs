//! Improves a whole-sheet plan by simulated annealing over its counts of sheets.
//!
//! A plant of usual size has tens of thousands of integer counts, which is beyond branch and bound. But a move
//! on a few of them can be valued in well under a microsecond, so millions can be tried.
//!
//! While it is warm, a plan may break the rules at a penalty, which rises for as long as a rule stays
//! broken. That opens paths between valid plans that are far apart. Every trial ends with a descent on
//! the exact value of valid plans.
//!
//! | File | Job |
//! |---|---|
//! | `pool` | The patterns that may be cut, with their figures |
//! | `state` | The plan and its value, from each part's `score` and the `loads` on the limits |
//! | `moves` | Draws a move |
//! | `sweep` | Tries many moves at one temperature |

mod loads;
mod moves;
mod pool;
mod score;
mod state;
mod sweep;

pub(super) use pool::Pool;
pub(super) use sweep::lanes;

use super::cooling::Cooling;
use crate::optimize::Clock;
use crate::optimize::params::Step;
use crate::optimize::pattern::Run;
use crate::optimize::recount;
use state::{Scoring, State};
use sweep::{LEAST_GAIN, Sweeper};

/// The temperature falls and the penalties are adjusted after this many moves for each need.
const MOVES_IN_A_LEVEL: usize = 50;
const FEWEST_LEVELS: usize = 40;
/// In a descent, the clock is looked at after this many moves for each need.
const MOVES_IN_A_DESCENT_SWEEP: usize = 10;
/// Up to this many needs, a trial remembers the best valid plan that it passes. A larger plan is too dear to copy.
const MOST_NEEDS_REMEMBERED: usize = 200;

/// The settings of one run of annealing.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    pub moves: usize,
    pub descent_moves: usize,
    /// In the group's money.
    pub cooling: Cooling,
    pub seed: u64,
}

/// `needs` is the number of needs in the group. The caller checks that the plan which comes back is valid.
pub(super) fn anneal(pool: &Pool, start: &[Run], needs: usize, trial: Trial, clock: &Clock) -> Vec<Run> {
    let mut sweeper = Sweeper::new(pool, needs, trial.seed);
    let annealed = cool_down(State::new(pool, start, Scoring::Lenient), &mut sweeper, needs, trial, clock);

    let mut state = State::new(pool, &annealed, Scoring::Exact);
    state.repair();
    if pool.group.params.has(Step::Descent) {
        for _ in 0..trial.descent_moves / needs / MOVES_IN_A_DESCENT_SWEEP {
            if clock.is_up() {
                break;
            }
            sweeper.sweep(&mut state, MOVES_IN_A_DESCENT_SWEEP * needs, None, |_| {});
        }
        recount::check("the descent's running totals", || state.agrees_with_recount());
    }
    state.runs()
}

/// The annealing itself. Returns the best valid plan that it remembers, and else the one that it ends on.
fn cool_down(mut state: State, sweeper: &mut Sweeper, needs: usize, trial: Trial, clock: &Clock) -> Vec<Run> {
    let mut best = BestValid { is_remembered: needs <= MOST_NEEDS_REMEMBERED, value: f64::NEG_INFINITY, runs: None };
    best.offer(&state);
    let levels = (trial.moves / (needs * MOVES_IN_A_LEVEL)).max(FEWEST_LEVELS);
    for level in 0..levels {
        if trial.moves == 0 || clock.is_up() {
            break;
        }
        let temperature = trial.cooling.temperature(level as f64 / levels as f64);
        sweeper.sweep(&mut state, trial.moves / levels, Some(temperature), |state| best.offer(state));
        recount::check("annealing's running totals", || state.agrees_with_recount());
        state.adjust_penalties();
    }
    best.runs.unwrap_or_else(|| state.runs())
}

/// The best valid plan that a trial has passed.
struct BestValid {
    is_remembered: bool,
    value: f64,
    runs: Option<Vec<Run>>,
}

impl BestValid {
    fn offer(&mut self, state: &State) {
        if self.is_remembered && state.is_valid() && state.value > self.value + LEAST_GAIN {
            self.value = state.value;
            self.runs = Some(state.runs());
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
        let mut made = 0;
        let mut valid = 0;
        for (group, ideal) in groups_with_shop(0..40) {
            let pool = Pool::new(&group, &ideal, &even_ranking(&group), 1.0, &[]);
            for scoring in [Scoring::Lenient, Scoring::Exact] {
                let mut state = State::new(&pool, &[], scoring);
                let mut moves = Moves::new(&pool, 1);
                for _ in 0..300 {
                    let changes = moves.propose(&state).to_vec();
                    made += usize::from(state.attempt(&changes, -2.0));
                    let recounted = State::new(&pool, &state.runs(), scoring).value;
                    assert!((state.value - recounted).abs() < 1e-6, "{changes:?}: {} is not {recounted}", state.value);
                    if scoring == Scoring::Exact && state.is_valid() {
                        assert!((state.value - GroupPlan::from_runs(&group, &state.runs()).value).abs() < 1e-5);
                        valid += 1;
                    }
                }
            }
        }
        assert!(made > 1000 && valid > 1000, "{made}, {valid}");
    }

    #[test]
    fn the_recount_notices_a_value_that_has_drifted() {
        let (group, ideal) = groups_with_shop(0..1).next().unwrap();
        let pool = Pool::new(&group, &ideal, &even_ranking(&group), 1.0, &[]);
        let mut state = State::new(&pool, &[], Scoring::Lenient);
        assert!(state.agrees_with_recount());
        state.value += 0.01;
        assert!(!state.agrees_with_recount());
    }
}
