//! Chooses the runs, in fractions of sheets, by simulated annealing over the vertices of a linear program.
//!
//! With set-ups this is a fixed-charge problem, whose best plan lies at a vertex. A run that comes or goes
//! changes the best sheets of many others, so moves on single counts seldom pay. A few simplex pivots find
//! all those changes at once. microlp can neither take a pivot back nor choose one for its set-up, so
//! the pivots are our own.
//!
//! `program` is the linear program, `vertex` a basis of it, and `moves` go from one vertex to the next.
//! This file runs several chains of moves side by side.

mod moves;
mod program;
mod vertex;

use super::cooling::Cooling;
use super::ranking::Ranking;
use crate::optimize::Clock;
use crate::optimize::group::Group;
use crate::optimize::order::compare;
use crate::optimize::pattern::Run;
use moves::Mover;
use program::{LimitTerms, Program};
use rayon::prelude::*;
use vertex::Vertex;

/// The steps in which the temperature falls.
const LEVELS: u64 = 200;
/// After so many, the chains are compared.
const LEVELS_IN_A_LAP: u64 = 10;

/// The settings of one search.
#[derive(Clone, Copy)]
pub(super) struct Chains {
    pub count: usize,
    /// Of each.
    pub work: u64,
    /// The first temperature, in set-ups.
    pub heat: f64,
    /// About what a run costs, with the resources that its set-up takes.
    pub set_up: f64,
    /// For a unit of overrun.
    pub penalty: f64,
    /// How often the search has failed to keep the limits.
    pub retry: u64,
}

struct Chain<'a> {
    mover: Mover<'a>,
    /// Where its last level ended. It goes back there, should the basis become singular.
    checkpoint: Vertex<'a>,
    best_runs: Vec<Run>,
    best_value: f64,
}

/// The best runs that each chain passes, from today's plan on. `savings` are by part: what its new blanks save
/// on average.
pub(super) fn search(
    group: &Group,
    ranking: &Ranking,
    savings: &[f64],
    chains: Chains,
    clock: &Clock,
) -> Vec<Vec<Run>> {
    // A sheet's worth of each limit is kept back for rounding. But every plan may lie within a sheet of
    // a limit, so every other retry keeps nothing back.
    let margin = if chains.retry.is_multiple_of(2) { 1.0 } else { 0.0 };
    let program = Program::new(group, ranking, savings, LimitTerms { margin, penalty: chains.penalty });
    let Some(today) = Vertex::today(&program) else { return vec![Vec::new()] };
    let mut all: Vec<Chain> =
        (0..chains.count as u64).map(|seed| Chain::new(&today, chains.set_up, seed + 1000 * chains.retry)).collect();

    for lap in 0..LEVELS / LEVELS_IN_A_LAP {
        go_with_the_winners(&mut all);
        all.par_iter_mut().for_each(|chain| chain.run_lap(lap, chains, clock));
    }
    all.into_iter().map(Chain::into_best_runs).collect()
}

/// Chains end far apart, so the worst quarter start afresh from where the best ones are.
fn go_with_the_winners(chains: &mut [Chain]) {
    chains.sort_by(|one, other| compare(other.checkpoint.value, one.checkpoint.value));
    let (leaders, laggards) = chains.split_at_mut(chains.len() - chains.len() / 4);
    for (leader, laggard) in leaders.iter().zip(laggards) {
        laggard.checkpoint = leader.checkpoint.clone();
        laggard.mover.vertex = leader.checkpoint.clone();
    }
}

impl<'a> Chain<'a> {
    fn new(start: &Vertex<'a>, set_up: f64, seed: u64) -> Self {
        Chain {
            mover: Mover::new(start.clone(), set_up, seed),
            checkpoint: start.clone(),
            best_runs: start.runs(),
            best_value: start.value,
        }
    }

    fn run_lap(&mut self, lap: u64, chains: Chains, clock: &Clock) {
        for level in lap * LEVELS_IN_A_LAP..(lap + 1) * LEVELS_IN_A_LAP {
            if clock.is_up() {
                return;
            }
            self.run_level(level, chains);
        }
    }

    /// Makes moves at one temperature until the level's share of the work is done.
    fn run_level(&mut self, level: u64, chains: Chains) {
        let cooling = Cooling { first: chains.heat, last: chains.heat / 8.0 };
        let temperature = chains.set_up * cooling.temperature(level as f64 / LEVELS as f64);
        let mover = &mut self.mover;
        while mover.vertex.work < chains.work * (level + 1) / LEVELS {
            let acceptable_loss = mover.random.acceptable_loss(temperature);
            if !mover.attempt(acceptable_loss) {
                continue;
            }
            if mover.vertex.refactor_if_stale().is_err() {
                self.checkpoint.work = mover.vertex.work;
                mover.vertex = self.checkpoint.clone();
            }

            // While the chain is warm, new bests come too often to be worth copying.
            if level > LEVELS / 2 && mover.vertex.value > self.best_value + 1e-9 {
                self.best_value = mover.vertex.value;
                self.best_runs = mover.vertex.runs();
            }
        }

        mover.polish();
        if mover.vertex.refactor().is_ok() {
            self.checkpoint = mover.vertex.clone();
        }
    }

    fn into_best_runs(self) -> Vec<Run> {
        if self.checkpoint.value > self.best_value { self.checkpoint.runs() } else { self.best_runs }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimize::tests::groups_with_shop;
    use crate::optimize::whole::tests::even_ranking;

    #[test]
    fn each_move_made_or_taken_back_leaves_the_value_of_a_fresh_basis() {
        let mut made = 0;
        for (group, ideal) in groups_with_shop(0..40) {
            let terms = LimitTerms { margin: 1.0, penalty: 8.0 };
            let program = Program::new(&group, &even_ranking(&group), &ideal.usual_savings(&group), terms);
            let mut mover = Mover::new(Vertex::today(&program).unwrap(), 1.0, 1);
            for _ in 0..200 {
                made += usize::from(mover.attempt(1.0));
                let value = mover.vertex.value;
                assert!(mover.vertex.refactor().is_ok());
                assert!((mover.vertex.value - value).abs() < 1e-6, "{value} is not {}", mover.vertex.value);
            }
        }
        assert!(made > 500, "{made}");
    }
}
