//! Tries many moves on one plan.
//!
//! Nearly all moves fail. So in a large group, lanes draw and screen them side by side, against the
//! plan as it stands, and the few that pass are then tried in turn. This is speculative parallel annealing.
//! The lanes and their random numbers are the same on any number of cores, and so is the plan.

use super::moves::Moves;
use super::pool::Pool;
use super::state::{Change, Scratch, State};
use rayon::prelude::*;

/// A lane draws so many moves at a time. There is a lane for so many needs, so that few moves meet.
const BATCH: usize = 128;
/// Fewer would not pay for starting them.
const FEWEST_LANES: usize = 4;
/// A smaller gain is a rounding error.
pub(super) const LEAST_GAIN: f64 = 1e-9;

/// For a group of so many needs.
pub(in crate::optimize::whole) fn lanes(needs: usize) -> usize {
    if needs >= FEWEST_LANES * BATCH { needs / BATCH } else { 1 }
}

pub(super) struct Sweeper<'a> {
    lanes: Vec<Lane<'a>>,
}

/// Aligned, so that two cores never write to one line of the cache.
#[repr(align(128))]
struct Lane<'a> {
    moves: Moves<'a>,
    scratch: Scratch,
    passed: Vec<ScreenedMove>,
}

struct ScreenedMove {
    changes: Vec<Change>,
    /// It is taken if it gains more than this.
    threshold: f64,
}

impl<'a> Sweeper<'a> {
    pub fn new(pool: &'a Pool<'a>, needs: usize, seed: u64) -> Self {
        let lanes = (0..lanes(needs) as u64).map(|lane| Lane {
            moves: Moves::new(pool, seed + (lane << 32)),
            scratch: Scratch::default(),
            passed: Vec::new(),
        });
        Sweeper { lanes: lanes.collect() }
    }

    /// Tries about `count` moves. Without a temperature, only gains are taken. `moved` hears of each that is made.
    pub fn sweep(&mut self, state: &mut State, count: usize, temperature: Option<f64>, mut moved: impl FnMut(&State)) {
        if let [lane] = &mut self.lanes[..] {
            for _ in 0..count {
                let threshold = lane.draw_threshold(temperature);
                let changes = lane.moves.propose(state);
                if state.might_gain(changes, threshold, &mut lane.scratch) && state.attempt(changes, threshold) {
                    moved(state);
                }
            }
            return;
        }

        for _ in 0..count.div_ceil(self.lanes.len() * BATCH) {
            self.lanes.par_iter_mut().for_each(|lane| lane.screen_batch(state, temperature));

            // A move that is made may spoil a later one, so each is judged again on the plan as it then is.
            for lane in &mut self.lanes {
                for ScreenedMove { changes, threshold } in lane.passed.drain(..) {
                    if state.attempt(&changes, threshold) {
                        moved(state);
                    }
                }
            }
        }
    }
}

impl Lane<'_> {
    /// What the next move must gain to be taken.
    fn draw_threshold(&mut self, temperature: Option<f64>) -> f64 {
        match temperature {
            Some(temperature) => -self.moves.random.acceptable_loss(temperature),
            None => LEAST_GAIN,
        }
    }

    fn screen_batch(&mut self, state: &State, temperature: Option<f64>) {
        for _ in 0..BATCH {
            let threshold = self.draw_threshold(temperature);
            let changes = self.moves.propose(state);
            if state.might_gain(changes, threshold, &mut self.scratch) {
                self.passed.push(ScreenedMove { changes: changes.to_vec(), threshold });
            }
        }
    }
}
