//! One run of annealing on coils, in rounds: each has its temperature, and ends with the penalties adjusted.

use super::job::Job;
use super::knives::KnifeSetter;
use super::mover::Mover;
use super::penalties::{Adjustment, Penalties};
use super::repair::repair;
use super::run::SlitRun;
use super::state::State;
use crate::optimize::Clock;
use crate::optimize::limits::OVERRUN_TOLERANCE;
use crate::optimize::recount;
use crate::optimize::whole::random::Random;

/// The temperature falls by the same factor in each of 2¹⁰ rounds. Ten square roots give that factor, and unlike a
/// power they come out the same on every platform.
const HALVINGS: u32 = 10;
const ROUNDS: u32 = 1 << HALVINGS;
/// From this round on, weights only rise.
const FIRST_STRICT_ROUND: u32 = ROUNDS / 100 * 85;
/// The first temperature is the sum of these: of the group's money, of a set-up, and of a coil that is written off.
const HEAT: f64 = 0.12;
const HEAT_OF_A_SET_UP: f64 = 0.2;
const HEAT_OF_A_LOST_COIL: f64 = 0.05;
/// Of that temperature.
const LAST_TEMPERATURE: f64 = 0.02;
/// A chain that starts from a good plan starts with penalties this much above the least.
const STRICTNESS_FROM_A_PLAN: f64 = 100.0;
const STEPS_OF_A_MOVE: u64 = 150;

#[derive(Clone, Copy)]
pub(super) struct Chain {
    /// In elementary steps.
    pub work: f64,
    /// Its first temperature, as a share of the usual one.
    pub heat: f64,
    /// Of the weights of the rules on blanks. A high one keeps it close to plans that keep them.
    pub floor: f64,
    pub seed: u64,
}

/// The best plan so far that meets the needs and keeps the rules on leftovers.
struct Best {
    runs: Vec<SlitRun>,
    value: f64,
    overrun: f64,
}

impl Chain {
    /// Returns the best plan that it met, if any kept the rules, and its last, repaired. That may be the better.
    pub fn anneal(self, job: &Job, start: &[SlitRun], clock: &Clock) -> Vec<Vec<SlitRun>> {
        let strictness = if start.is_empty() { 1.0 } else { STRICTNESS_FROM_A_PLAN };
        let mut state = State::new(job, Penalties::new(job.group, strictness, self.floor));
        for run in start {
            state.add(run.clone());
        }
        state.keep_move();
        let mut best = None;
        note_if_best(&state, &mut best);

        let mut random = Random::new(self.seed);
        let mut setter = KnifeSetter::default();
        let mut temperature = self.heat * usual_first_temperature(job);
        let last_share = f64::min(LAST_TEMPERATURE / self.heat, 0.1);
        let cooling = (0..HALVINGS).fold(last_share, |share, _| share.sqrt());
        for round in 1..=ROUNDS {
            let until = (self.work * f64::from(round) / f64::from(ROUNDS)) as u64;
            while state.work < until {
                let least_score = state.score() - random.acceptable_loss(temperature);
                let mut mover = Mover { state: &mut state, random: &mut random, setter: &mut setter, temperature };
                if mover.make_any().is_some() && state.score() >= least_score {
                    state.keep_move();
                    note_if_best(&state, &mut best);
                } else {
                    state.take_move_back();
                }
                state.work += STEPS_OF_A_MOVE;
            }
            if clock.is_up() {
                break;
            }
            state.adjust_penalties(Adjustment { may_fall: round < FIRST_STRICT_ROUND });
            temperature *= cooling;
        }
        recount::check("the running totals on coils", || state.agrees_with_recount());
        log::debug!("A chain ends at {:.2}, with {} parts that break a rule", state.value(), state.faulty_parts());
        repair(&mut state);
        best.map(|best| best.runs).into_iter().chain([state.all_runs()]).collect()
    }
}

/// It must get over the usual steps between good plans: a set-up, and where leftovers are lost, part of a coil.
fn usual_first_temperature(job: &Job) -> f64 {
    let group = job.group;
    let lost: f64 = group.parts.iter().map(|part| part.write_off.unwrap_or(0.0) * part.factory_yield).sum();
    HEAT + HEAT_OF_A_SET_UP * group.set_ups.usual_cost + HEAT_OF_A_LOST_COIL * lost / group.parts.len() as f64
}

/// Keeping the limits comes before any gain.
fn note_if_best(state: &State, best: &mut Option<Best>) {
    let is_better = best.as_ref().is_none_or(|best| {
        if (state.overrun() - best.overrun).abs() > OVERRUN_TOLERANCE {
            state.overrun() < best.overrun
        } else {
            state.value() > best.value + 1e-9
        }
    });
    if is_better && state.faulty_parts() == 0 {
        *best = Some(Best { runs: state.all_runs(), value: state.value(), overrun: state.overrun() });
    }
}
