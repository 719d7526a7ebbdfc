//! Chooses the runs, in fractions of sheets, by annealing over the vertices of a linear program.
//!
//! With set-ups, a run that comes or goes changes the best sheets of many others. A few simplex
//! pivots find them all. microlp cannot take a pivot back or choose one for its set-up, hence these.

mod moves;
mod program;
mod vertex;

use super::cooling::Cooling;
use super::counts::Ranking;
use crate::optimize::Clock;
use crate::optimize::group::Group;
use crate::optimize::order::compare;
use crate::optimize::pattern::Run;
use moves::Mover;
use program::{Margins, Program};
use rayon::prelude::*;
use vertex::Vertex;

const LEVELS: u64 = 200;
const LEVELS_IN_A_LAP: u64 = 10;
/// The runs on offer for each need.
const OFFERS: usize = 8;

/// Chains of moves from today's plan.
#[derive(Clone, Copy)]
pub(super) struct Chains {
    pub count: usize,
    /// Of each.
    pub work: u64,
    /// The first temperature, in set-ups.
    pub heat: f64,
    /// About what a run costs, with its minutes.
    pub set_up: f64,
    /// For a unit of overrun.
    pub penalty: f64,
    /// How often the search has failed to keep the limits.
    pub retry: u64,
}

struct Chain<'a> {
    mover: Mover<'a>,
    /// To go back to, should the basis become singular.
    safe: Vertex<'a>,
    best: (f64, Vec<Run>),
}

/// The best runs that each chain passes. `savings` are by part: what its new blanks save on average.
///
/// Chains end far apart, so now and then those that lag start afresh from those that lead.
pub(super) fn search(
    group: &Group,
    ranking: &Ranking,
    savings: &[f64],
    chains: Chains,
    clock: &Clock,
) -> Vec<Vec<Run>> {
    // Every plan may lie within a sheet of a limit.
    let limits = if chains.retry.is_multiple_of(2) { 1.0 } else { 0.0 };
    let program = Program::new(
        group,
        ranking,
        savings,
        Margins { surplus: 0.3, limits, penalty: chains.penalty, offers: OFFERS },
    );
    let Some(today) = Vertex::today(&program) else { return vec![Vec::new()] };
    let start = |seed: u64| Chain {
        mover: Mover::new(today.clone(), chains.set_up, seed + 1000 * chains.retry),
        safe: today.clone(),
        best: (today.value, today.runs()),
    };
    let mut all: Vec<Chain> = (0..chains.count as u64).map(start).collect();

    for first in (0..LEVELS).step_by(LEVELS_IN_A_LAP as usize) {
        all.sort_by(|one, other| compare(other.safe.value, one.safe.value));
        let lagging = chains.count / 4;
        let (leaders, laggards) = all.split_at_mut(chains.count - lagging);
        for (leader, laggard) in leaders.iter().zip(laggards) {
            laggard.safe = leader.safe.clone();
            laggard.mover.vertex = leader.safe.clone();
        }
        let levels = || (first..first + LEVELS_IN_A_LAP).take_while(|_| !clock.is_up());
        all.par_iter_mut().for_each(|chain| levels().for_each(|level| chain.advance(level, chains)));
    }
    all.into_iter()
        .map(|chain| if chain.safe.value > chain.best.0 { chain.safe.runs() } else { chain.best.1 })
        .collect()
}

impl Chain<'_> {
    fn advance(&mut self, level: u64, Chains { work, heat, set_up, .. }: Chains) {
        let mover = &mut self.mover;
        let temperature = set_up * Cooling { first: heat, last: heat / 8.0 }.temperature(level as f64 / LEVELS as f64);
        while mover.vertex.work < work * (level + 1) / LEVELS {
            let tolerance = mover.random.acceptable_loss(temperature);
            if !mover.attempt(tolerance) {
                continue;
            }
            if mover.vertex.is_stale() && mover.vertex.refactor().is_none() {
                self.safe.work = mover.vertex.work;
                mover.vertex = self.safe.clone();
            }
            if level > LEVELS / 2 && mover.vertex.value > self.best.0 + 1e-9 {
                self.best = (mover.vertex.value, mover.vertex.runs());
            }
        }
        mover.polish();
        if mover.vertex.refactor().is_some() {
            self.safe = mover.vertex.clone();
        }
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
            let margins = Margins { surplus: 0.3, limits: 1.0, penalty: 8.0, offers: 8 };
            let program = Program::new(&group, &even_ranking(&group), &ideal.usual_savings(&group), margins);
            let mut mover = Mover::new(Vertex::today(&program).unwrap(), 1.0, 1);
            for _ in 0..200 {
                made += usize::from(mover.attempt(1.0));
                let value = mover.vertex.value;
                mover.vertex.refactor().unwrap();
                assert!((mover.vertex.value - value).abs() < 1e-6, "{value} is not {}", mover.vertex.value);
            }
        }
        assert!(made > 500, "{made}");
    }
}
