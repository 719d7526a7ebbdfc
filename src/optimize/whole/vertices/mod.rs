//! Chooses the runs, in fractions of sheets, by annealing over the vertices of a linear program.
//!
//! With set-ups, a run that comes or goes changes the best sheets of many others. A few simplex
//! pivots find them all. microlp cannot take a pivot back or choose one for its set-up, hence these.

mod moves;
mod program;
mod vertex;

use super::counts::Ranking;
use super::dice::temperature;
use crate::optimize::Clock;
use crate::optimize::group::Group;
use crate::optimize::pattern::Run;
use moves::Mover;
use program::{Margins, Program};
use vertex::Vertex;

const LEVELS: u64 = 200;

/// One chain of moves from today's plan.
#[derive(Clone, Copy)]
pub(super) struct Chain {
    pub work: u64,
    /// The first temperature, in set-ups.
    pub heat: f64,
    pub seed: u64,
    /// About what a run costs, with its minutes.
    pub set_up: f64,
    /// For a unit of overrun.
    pub fine: f64,
}

/// The best runs that the chain passes. `savings` are by part: what its new blanks save on average.
pub(super) fn search(group: &Group, ranking: &Ranking, savings: &[f64], chain: Chain, clock: &Clock) -> Vec<Run> {
    let margins = Margins { surplus: 0.3, limits: 1.0, fine: chain.fine, offers: 8 };
    let program = Program::new(group, ranking, savings, margins);
    let Some(vertex) = Vertex::today(&program) else { return Vec::new() };
    let mut best = (vertex.value, vertex.runs());
    let mut safe = vertex.clone();
    let mut mover = Mover::new(vertex, chain.set_up, chain.seed);
    for level in (0..LEVELS).take_while(|_| !clock.is_up()) {
        let temperature = chain.set_up * temperature((chain.heat, chain.heat / 8.0), level as f64 / LEVELS as f64);
        while mover.vertex.work < chain.work * (level + 1) / LEVELS {
            let tolerance = mover.dice.tolerance(temperature);
            if !mover.attempt(tolerance) {
                continue;
            }
            if mover.vertex.is_stale() && mover.vertex.refactor().is_none() {
                safe.work = mover.vertex.work;
                mover.vertex = safe.clone();
            }
            if level > LEVELS / 2 && mover.vertex.value > best.0 + 1e-9 {
                best = (mover.vertex.value, mover.vertex.runs());
            }
        }
        mover.polish();
        if mover.vertex.refactor().is_some() {
            safe = mover.vertex.clone();
        }
    }
    if mover.vertex.value > best.0 { mover.vertex.runs() } else { best.1 }
}
