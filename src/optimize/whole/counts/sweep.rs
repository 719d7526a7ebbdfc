//! Tries many moves on one plan.
//!
//! Nearly all moves fail. So in a large group, lanes draw and sift them side by side, against the
//! plan as it stands, and the few that pass are then tried in turn. The lanes and their random are
//! the same on any number of cores, and so is the plan.

use super::moves::Moves;
use super::pool::Pool;
use super::state::{Change, Scratch, State};
use rayon::prelude::*;

/// A lane draws so many moves at a time. There is a lane for so many needs, so that few moves meet.
const BATCH: usize = 128;
/// Fewer would not pay for starting them.
const FEWEST_LANES: usize = 4;
/// A smaller gain is the dust of floats.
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
    /// The moves that passed, each with the least gain that it must make.
    passed: Vec<(Vec<Change>, f64)>,
}

impl<'a> Sweeper<'a> {
    pub fn new(pool: &'a Pool<'a>, needs: usize, seed: u64) -> Self {
        let lane = |at: usize| Lane {
            moves: Moves::new(pool, seed + ((at as u64) << 32)),
            scratch: Scratch::default(),
            passed: Vec::new(),
        };
        Sweeper { lanes: (0..lanes(needs)).map(lane).collect() }
    }

    /// Without a temperature, only gains are taken. `moved` hears of each move that is made.
    pub fn sweep(&mut self, state: &mut State, count: usize, temperature: Option<f64>, mut moved: impl FnMut(&State)) {
        if let [lane] = &mut self.lanes[..] {
            for _ in 0..count {
                let least = lane.least_gain(temperature);
                let changes = lane.moves.propose(state);
                if state.might_gain(changes, least, &mut lane.scratch) && state.attempt(changes, least) {
                    moved(state);
                }
            }
            return;
        }
        for _ in 0..count.div_ceil(self.lanes.len() * BATCH) {
            self.lanes.par_iter_mut().for_each(|lane| lane.sift(state, temperature));
            for (changes, least) in self.lanes.iter_mut().flat_map(|lane| lane.passed.drain(..)) {
                if state.attempt(&changes, least) {
                    moved(state);
                }
            }
        }
    }
}

impl Lane<'_> {
    fn least_gain(&mut self, temperature: Option<f64>) -> f64 {
        temperature.map_or(LEAST_GAIN, |temperature| -self.moves.random.acceptable_loss(temperature))
    }

    fn sift(&mut self, state: &State, temperature: Option<f64>) {
        for _ in 0..BATCH {
            let least = self.least_gain(temperature);
            let changes = self.moves.propose(state);
            if state.might_gain(changes, least, &mut self.scratch) {
                self.passed.push((changes.to_vec(), least));
            }
        }
    }
}
