//! What makes the moves, with the steps that most of them share: finding a related run, and putting one back.

use super::job::Job;
use super::knives::{KnifeSetter, Variation};
use super::run::SlitRun;
use super::state::{Position, State};
use crate::optimize::whole::random::Random;

/// So many draws are made for a coil that is free, or for a run that has a part.
pub(super) const DRAWS: usize = 6;

pub(super) struct Mover<'s, 'a> {
    pub state: &'s mut State<'a>,
    pub random: &'s mut Random,
    pub setter: &'s mut KnifeSetter,
    pub temperature: f64,
}

impl<'a> Mover<'_, 'a> {
    pub fn job(&self) -> &'a Job<'a> {
        self.state.job
    }

    pub fn noise(&mut self) -> f64 {
        self.temperature * [0.0, 0.5, 1.0, 3.0][self.random.below(4)]
    }

    /// Sets afresh the knives of up to three runs that are related to this one, the first by `part` if it can be.
    pub fn follow_up(&mut self, mut at: Position, mut part: Option<usize>) -> Option<()> {
        for _ in 0..3 {
            if self.random.one_in(2) {
                break;
            }
            let changed = self.state.run(at).clone();
            let Some(other) = self.related_run(&changed, part).filter(|&other| other != at) else { break };
            let other = self.state.remove(other);
            at = self.add_with_new_knives(other, None)?;
            part = None;
        }
        Some(())
    }

    /// With its own knives if they are to be kept and still fit, and else with new ones.
    pub fn add_as_it_fits(&mut self, run: SlitRun, keeps_knives: bool) -> Option<Position> {
        if keeps_knives && run.is_sound(self.job()) { self.state.add(run) } else { self.add_with_new_knives(run, None) }
    }

    pub fn add_with_new_knives(&mut self, mut run: SlitRun, without: Option<usize>) -> Option<Position> {
        let variation = Variation { noise: self.noise(), without, partner: None };
        self.setter.set(&mut run, self.state, variation, self.random);
        self.state.add(run)
    }

    pub fn run_in(&mut self, grade: usize, month: usize) -> Option<Position> {
        let count = self.state.runs_in(grade, month).len();
        (count > 0).then(|| Position { grade, month, index: self.random.below(count) })
    }

    /// Mostly this one or the next on either side.
    pub fn month_near(&mut self, month: usize) -> usize {
        let step = [0, 0, 1, 1, 1, 1, 2, 3][self.random.below(8)];
        if self.random.one_in(2) { month.saturating_sub(step) } else { (month + step).min(self.job().group.months - 1) }
    }

    /// A run of the same grade in a month nearby. Best is one that has `part`, or else one of this run's parts.
    pub fn related_run(&mut self, run: &SlitRun, part: Option<usize>) -> Option<Position> {
        let mut found = None;
        for _ in 0..=self.random.below(DRAWS) {
            let month = self.month_near(run.month);
            let Some(at) = self.run_in(run.grade, month) else { continue };
            found = Some(at);
            let other = self.state.run(at);
            let shares_a_part = || run.knives.iter().any(|knife| other.has_part(knife.part));
            if part.map_or_else(shares_a_part, |part| other.has_part(part)) {
                break;
            }
        }
        found
    }
}
