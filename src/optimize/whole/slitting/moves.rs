//! The changes that the annealing tries on a plan on coils.
//!
//! A move takes a run out, changes it, and puts it back. That mostly leaves some part short, so it may go on to set the
//! knives of a related run or two afresh. A move that cannot be made returns None, and is taken back like a bad one.

use super::job::Job;
use super::knives::{KnifeSetter, Variation};
use super::run::{Slit, SlitRun};
use super::state::{Position, State};
use crate::optimize::whole::random::Random;

const MM_PER_METRE: u64 = 1000;
/// So many draws are made for a coil that is free, or for a run that has a part.
const DRAWS: usize = 6;
/// In a new run.
const MOST_COILS_ONE_BY_ONE: u32 = 12;

pub(super) struct Mover<'s, 'a> {
    pub state: &'s mut State<'a>,
    pub random: &'s mut Random,
    pub setter: &'s mut KnifeSetter,
    pub temperature: f64,
}

impl<'a> Mover<'_, 'a> {
    pub fn make_any(&mut self) -> Option<()> {
        let job = self.job();
        let grade = job.parts[self.random.below(job.parts.len())].grade;
        let month = self.random.below(job.group.months);
        if job.change_cost > 0.0 && self.random.one_in(12) {
            return self.restore_earlier_run();
        }
        let Some(at) = self.run_in(grade, month).filter(|_| !self.random.one_in(16)) else {
            return self.start_run(grade, month);
        };
        match self.random.below(32) {
            0..5 => self.reset_knives(at),
            5..7 => self.reset_two(at),
            7..10 => self.trade_strips(at),
            10..22 => self.change_coils(at),
            22..25 => self.hand_coil_over(at),
            25..28 => self.change_month(at),
            28..29 => self.change_machine(at),
            29..31 => self.drop_run(at),
            _ => self.split(at),
        }
    }

    fn job(&self) -> &'a Job<'a> {
        self.state.job
    }

    /// Sets a run's knives afresh, perhaps without one of its parts.
    fn reset_knives(&mut self, at: Position) -> Option<()> {
        let run = self.state.remove(at);
        let without = self.random.pick(&run.knives).map(|knife| knife.part).filter(|_| self.random.one_in(2));
        let at = self.add_with_new_knives(run, without)?;
        self.follow_up(at, without)
    }

    /// The first of the two has the pick of both runs' strips.
    fn reset_two(&mut self, at: Position) -> Option<()> {
        let one = self.state.remove(at);
        let other = self.related_run(&one, None)?;
        let other = self.state.remove(other);
        self.add_with_new_knives(one, None)?;
        let at = self.add_with_new_knives(other, None)?;
        self.follow_up(at, None)
    }

    /// Gives a strip to another run, and mostly takes one back.
    fn trade_strips(&mut self, at: Position) -> Option<()> {
        let mut one = self.state.remove(at);
        let other = self.related_run(&one, None)?;
        let mut other = self.state.remove(other);
        let given = self.random.pick(&one.knives)?.part;
        let taken = self.random.pick(&other.knives)?.part;
        one.add_strips(given, -1);
        other.add_strips(given, 1 + self.random.below(2) as i32);
        if !self.random.one_in(3) {
            other.add_strips(taken, -1);
            one.add_strips(taken, 1 + self.random.below(2) as i32);
        }
        self.state.add(one)?;
        self.state.add(other).map(drop)
    }

    /// Adds a coil, drops one, takes another in its place, or stops one at another metre.
    fn change_coils(&mut self, at: Position) -> Option<()> {
        let mut run = self.state.remove(at);
        let may_stop = self.job().slitters.rewind_cost.is_some();
        let keeps_knives = self.random.one_in(2);
        loop {
            let way = self.random.below(if may_stop { 7 } else { 4 });
            if (1..4).contains(&way) && !run.slits.is_empty() {
                run.remove_one(self.random.below(run.slits.len()));
            }
            if way < 3 {
                let width = if keeps_knives { run.width(self.job()) } else { 0.0 };
                self.add_free_coil(&mut run, width)?;
            }
            if way >= 4 || (may_stop && self.random.one_in(3)) {
                self.stop_a_coil(&mut run)?;
            }
            if !self.random.one_in(3) {
                break;
            }
        }
        self.add_and_follow_up(run, keeps_knives)
    }

    /// Gives a coil to a related run, and perhaps takes one of that run's.
    fn hand_coil_over(&mut self, at: Position) -> Option<()> {
        let mut one = self.state.remove(at);
        let other = self.related_run(&one, None)?;
        let mut other = self.state.remove(other);
        let given = one.remove_one(self.random.below(one.slits.len()));
        if self.random.one_in(2) {
            let taken = other.remove_one(self.random.below(other.slits.len()));
            one.add_slit(taken.reel, taken.length);
        }
        other.add_slit(given.reel, given.length);

        // Each sets its knives with the other in place, as far as that can be.
        let keeps_knives = self.random.one_in(3);
        let other = self.add_as_it_fits(other, true)?;
        if !one.slits.is_empty() {
            self.add_as_it_fits(one, keeps_knives)?;
        }
        if keeps_knives {
            return Some(());
        }
        let other = self.state.remove(other);
        self.add_with_new_knives(other, None).map(drop)
    }

    /// Moves a run to a month nearby, perhaps in exchange for one of that month's.
    fn change_month(&mut self, at: Position) -> Option<()> {
        let mut run = self.state.remove(at);
        run.month = self.month_near(at.month);
        if run.month == at.month {
            return None;
        }
        if self.random.one_in(2)
            && let Some(other) = self.run_in(run.grade, run.month)
        {
            let other = SlitRun { month: at.month, ..self.state.remove(other) };
            self.state.add(other)?;
        }
        let keeps_knives = self.random.one_in(2);
        self.add_and_follow_up(run, keeps_knives)
    }

    fn change_machine(&mut self, at: Position) -> Option<()> {
        let machine = self.random.pick(&self.job().grades[at.grade].machines)?;
        if machine == self.state.run(at).machine {
            return self.reset_knives(at);
        }
        let run = SlitRun { machine, ..self.state.remove(at) };
        self.add_and_follow_up(run, true)
    }

    /// Leaves a run's strips to related runs, one of which may get its coils.
    fn drop_run(&mut self, at: Position) -> Option<()> {
        let dropped = self.state.remove(at);
        let part = self.random.pick(&dropped.knives).map(|knife| knife.part);
        let Some(heir) = self.related_run(&dropped, part) else { return Some(()) };
        let mut heir = self.state.remove(heir);
        if self.random.one_in(2) {
            heir.month = heir.month.min(dropped.month);
            for slit in &dropped.slits {
                (0..slit.count).for_each(|_| heir.add_slit(slit.reel, slit.length));
            }
            self.keep_one_stop(&mut heir);
        }
        let at = self.add_with_new_knives(heir, None)?;
        self.follow_up(at, part)
    }

    /// Makes a run of its own of some of a run's coils.
    fn split(&mut self, at: Position) -> Option<()> {
        let mut run = self.state.remove(at);
        let coils: u32 = run.slits.iter().map(|slit| slit.count).sum();
        let mut new = SlitRun { month: self.month_near(run.month), slits: Vec::new(), ..run.clone() };
        for _ in 0..=self.random.below(coils as usize / 2) {
            let slit = run.remove_one(self.random.below(run.slits.len()));
            new.add_slit(slit.reel, slit.length);
        }
        let rest = self.state.add(run)?;
        self.add_with_new_knives(new, None)?;
        let rest = self.state.remove(rest);
        self.add_with_new_knives(rest, None).map(drop)
    }

    /// With about as many coils as the grade's parts lack by this month, or fewer.
    fn start_run(&mut self, grade: usize, month: usize) -> Option<()> {
        let job = self.job();
        let machine = self.random.pick(&job.grades[grade].machines)?;
        let mut run = SlitRun { grade, month, machine, knives: Vec::new(), slits: Vec::new() };
        let lacking =
            |&part: &usize| -self.state.stocks[part].closing[month].min(0.0) / job.group.parts[part].factory_yield;
        let coils_lacking: f64 = job.grades[grade].parts.iter().map(lacking).sum();
        let coils = 1 + (coils_lacking * f64::from(self.random.fraction().powi(2))) as u32;
        for _ in 0..coils.min(MOST_COILS_ONE_BY_ONE) {
            self.add_free_coil(&mut run, 0.0);
        }
        if let Some(bought) = run.slits.iter_mut().find(|slit| job.reels[slit.reel].coil.is_none()) {
            bought.count += coils.saturating_sub(MOST_COILS_ONE_BY_ONE);
        }
        if job.slitters.rewind_cost.is_some() && self.random.one_in(2) {
            self.stop_a_coil(&mut run)?;
        }
        self.add_and_follow_up(run, false)
    }

    /// Puts a run of the earlier plan back, mostly in place of one that it does not have.
    fn restore_earlier_run(&mut self) -> Option<()> {
        let job = self.job();
        let run = &job.earlier[self.random.below(job.earlier.len())..].first()?;
        if self.state.runs_in(run.grade, run.month).contains(run) {
            return None;
        }
        if let Some(other) = self.related_run(run, self.random.clone().pick(&run.knives).map(|knife| knife.part))
            && !job.earlier.contains(self.state.run(other))
        {
            self.state.remove(other);
        }
        let at = self.state.add((*run).clone())?;
        self.follow_up(at, None)
    }
}

/// The steps that moves are made of.
impl Mover<'_, '_> {
    fn add_and_follow_up(&mut self, run: SlitRun, keeps_knives: bool) -> Option<()> {
        let part = self.random.pick(&run.knives).map(|knife| knife.part);
        let at = self.add_as_it_fits(run, keeps_knives)?;
        self.follow_up(at, part)
    }

    /// Sets afresh the knives of up to three runs that are related to this one, the first by `part` if it can be.
    fn follow_up(&mut self, mut at: Position, mut part: Option<usize>) -> Option<()> {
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
    fn add_as_it_fits(&mut self, run: SlitRun, keeps_knives: bool) -> Option<Position> {
        if keeps_knives && run.is_sound(self.job()) { self.state.add(run) } else { self.add_with_new_knives(run, None) }
    }

    fn add_with_new_knives(&mut self, mut run: SlitRun, without: Option<usize>) -> Option<Position> {
        let noise = self.temperature * [0.0, 0.5, 1.0, 3.0][self.random.below(4)];
        self.setter.set(&mut run, self.state, Variation { noise, without }, self.random);
        self.state.add(run)
    }

    fn run_in(&mut self, grade: usize, month: usize) -> Option<Position> {
        let count = self.state.runs_in(grade, month).len();
        (count > 0).then(|| Position { grade, month, index: self.random.below(count) })
    }

    /// Mostly this one or the next on either side.
    fn month_near(&mut self, month: usize) -> usize {
        let step = [0, 0, 1, 1, 1, 1, 2, 3][self.random.below(8)];
        if self.random.one_in(2) { month.saturating_sub(step) } else { (month + step).min(self.job().group.months - 1) }
    }

    /// A run of the same grade in a month nearby. Best is one that has `part`, or else one of this run's parts.
    fn related_run(&mut self, run: &SlitRun, part: Option<usize>) -> Option<Position> {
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

    /// Adds all that is free of a coil which has room for strips of this width together.
    fn add_free_coil(&mut self, run: &mut SlitRun, width: f64) -> Option<()> {
        let job = self.job();
        let grade = &job.grades[run.grade];
        let has_stop = run.slits.iter().any(|slit| slit.is_partial(job));
        for _ in 0..DRAWS {
            let is_bought = grade.in_store.is_empty() || self.random.one_in(4);
            let Some(reel) = self.random.pick(if is_bought { &grade.bought } else { &grade.in_store }) else {
                continue;
            };
            let slit = Slit { reel, length: self.state.free_length(reel), count: 1 };
            let is_free = slit.length > 0 && (is_bought || run.slits.iter().all(|other| other.reel != reel));
            let is_there = job.reels[reel].first_month <= run.month;
            let fits = job.format_for(reel, run.machine).is_some_and(|format| format.room >= width - 1e-9);
            if is_free && is_there && fits && !(has_stop && slit.is_partial(job)) {
                run.add_slit(reel, slit.length);
                return Some(());
            }
        }
        None
    }

    /// Stops one of a run's coils where one of its parts has just enough, or at a metre that is drawn at random.
    fn stop_a_coil(&mut self, run: &mut SlitRun) -> Option<()> {
        let job = self.job();
        let stopped = run.slits.iter().position(|slit| slit.is_partial(job));
        let index = stopped.unwrap_or(self.random.below(run.slits.len()));
        run.slits.get(index)?;
        let slit = run.remove_one(index);
        let free = self.state.free_length(slit.reel);
        let shortest = job.size_of(slit.reel).shortest_piece?;
        let wanted = match self.random.below(4) {
            0 => free * self.random.below(1100) as u64 / 1000,
            1 => slit.length * (850 + self.random.below(300) as u64) / 1000,
            _ => self.length_that_serves(run, slit.reel).unwrap_or(slit.length),
        };
        let length = wanted.div_ceil(MM_PER_METRE).saturating_mul(MM_PER_METRE).max(shortest);
        run.add_slit(slit.reel, if length.saturating_add(shortest) <= free { length } else { free });
        Some(())
    }

    /// In mm, of one more coil in the run: what it takes to meet its parts' needs through a month drawn at random.
    ///
    /// Half the time that month lies as far ahead as the next run of the parts does, as nothing lacks after it.
    fn length_that_serves(&mut self, run: &SlitRun, reel: usize) -> Option<u64> {
        let job = self.job();
        let last = job.group.months - 1;
        let through = if self.random.one_in(2) { last } else { (run.month + self.random.below(3)).min(last) };
        let only = self.random.pick(&run.knives).filter(|_| self.random.one_in(3));
        let fills_surplus = through == last && self.random.one_in(4);
        let mut lengths = Vec::new();
        for knife in run.knives.iter().filter(|&&knife| only.is_none_or(|only| only == knife)) {
            let closing = &self.state.stocks[knife.part].closing;
            let mut lacking = -closing[run.month..=through].iter().copied().fold(f64::INFINITY, f64::min);
            if fills_surplus {
                lacking = job.group.parts[knife.part].surplus - closing[last];
            }
            let per_strip = lacking / f64::from(knife.count) - run.blanks_per_strip(job, knife.part);
            let per_strip = if fills_surplus { per_strip.floor() } else { per_strip.ceil() };
            lengths.push((per_strip * job.parts[knife.part].blank_length + job.size_of(reel).end_crop).ceil() as u64);
        }
        // A surplus is filled to the metre below, and a need met to the metre above.
        if fills_surplus {
            Some(lengths.into_iter().min()?.saturating_sub(MM_PER_METRE - 1))
        } else {
            lengths.into_iter().max()
        }
    }

    /// Where two runs have been joined, all their stopped coils but one are dropped.
    fn keep_one_stop(&mut self, run: &mut SlitRun) {
        let job = self.job();
        while run.slits.iter().filter(|slit| slit.is_partial(job)).map(|slit| slit.count).sum::<u32>() > 1 {
            let index = self.random.below(run.slits.len());
            if run.slits[index].is_partial(job) {
                run.remove_one(index);
            }
        }
    }
}
