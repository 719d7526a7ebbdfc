//! The changes that the annealing tries on a plan on coils.
//!
//! A move takes a run out, changes it, and puts it back. That mostly leaves some part short, so it may go on to set the
//! knives of a related run or two afresh. A move that cannot be made returns None, and is taken back like a bad one.

use super::knives::Variation;
use super::mover::Mover;
use super::partner::Partner;
use super::run::SlitRun;
use super::state::Position;

/// Over several months, one new setting in so many is made together with a second run's. More would stir up too much.
const PAIRS_OVER_MONTHS: usize = 8;
/// In a new run.
const MOST_COILS_ONE_BY_ONE: u32 = 12;

impl Mover<'_, '_> {
    pub fn make_any(&mut self) -> Option<()> {
        let job = self.job();
        let part = self.random.below(job.parts.len());
        let grade = job.parts[part].grade;
        let month = self.month_to_change(part);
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

    /// Any month, but for a part that is short mostly the month of that or one just before. Else a year of many parts
    /// would seldom be changed just where it is wrong.
    fn month_to_change(&mut self, part: usize) -> usize {
        let short = self.state.stocks[part].closing.iter().position(|&closing| closing < 0.0);
        match short.filter(|_| !self.random.one_in(4)) {
            Some(month) => month.saturating_sub(self.random.below(3) / 2),
            None => self.random.below(self.job().group.months),
        }
    }

    /// Sets a run's knives afresh, perhaps without one of its parts.
    fn reset_knives(&mut self, at: Position) -> Option<()> {
        let run = self.state.remove(at);
        let without = self.random.pick(&run.knives).map(|knife| knife.part).filter(|_| self.random.one_in(2));
        let at = self.add_with_new_knives(run, without)?;
        self.follow_up(at, without)
    }

    fn reset_two(&mut self, at: Position) -> Option<()> {
        let one = self.state.remove(at);
        let other = self.related_run(&one, None)?;
        let other = self.state.remove(other);
        let at = self.add_both_with_new_knives(one, other)?;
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

        let keeps_knives = self.random.one_in(3);
        if one.slits.is_empty() {
            self.add_as_it_fits(other, keeps_knives)?;
        } else if keeps_knives {
            self.add_as_it_fits(other, true)?;
            self.add_as_it_fits(one, true)?;
        } else {
            self.add_both_with_new_knives(one, other)?;
        }
        Some(())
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
        self.add_both_with_new_knives(run, new).map(drop)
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

    fn add_and_follow_up(&mut self, run: SlitRun, keeps_knives: bool) -> Option<()> {
        let part = self.random.pick(&run.knives).map(|knife| knife.part);
        if !keeps_knives
            && (self.job().group.months == 1 || self.random.one_in(PAIRS_OVER_MONTHS))
            && let Some(other) = self.related_run(&run, part)
        {
            let other = self.state.remove(other);
            let at = self.add_both_with_new_knives(run, other)?;
            return self.follow_up(at, None);
        }
        let at = self.add_as_it_fits(run, keeps_knives)?;
        self.follow_up(at, part)
    }

    /// Returns where one of the two is.
    fn add_both_with_new_knives(&mut self, mut one: SlitRun, mut other: SlitRun) -> Option<Position> {
        if self.random.one_in(2) {
            std::mem::swap(&mut one, &mut other);
        }
        let partner = Some(Partner::new(&other, self.job(), self.random)?);
        let variation = Variation { noise: self.noise(), without: None, partner };
        self.setter.set(&mut one, self.state, variation, self.random);
        self.state.add(one)?;
        let at = self.add_with_new_knives(other, None)?;
        // Where every leftover is lost, the new knives may do with less coil.
        if self.job().group.writes_off() && self.random.one_in(3) {
            let mut other = self.state.remove(at);
            self.cover(&mut other)?;
            return self.state.add(other);
        }
        Some(at)
    }
}
