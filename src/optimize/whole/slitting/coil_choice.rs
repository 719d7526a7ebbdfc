//! How a move chooses a run's coils, and the metre at which the last one is stopped.

use super::mover::{DRAWS, Mover};
use super::run::{Slit, SlitRun};

const MM_PER_METRE: u64 = 1000;
/// When a run gets the coils that its strips call for: the most that are added, and the draws for each.
const MOST_COILS_TO_COVER: usize = 40;
const COILS_COMPARED: usize = 8;

impl Mover<'_, '_> {
    /// Drops some of a run's coils, and adds those that meet its parts' needs with the least metal.
    pub fn cover(&mut self, run: &mut SlitRun) -> Option<()> {
        let job = self.job();
        let width = run.width(job);
        let machine = run.machine;
        run.slits.retain(|slit| job.format_for(slit.reel, machine).is_some_and(|format| format.room >= width - 1e-9));
        let dropped = if self.random.one_in(4) { run.slits.len() } else { 1 + self.random.below(3) };
        for _ in 0..dropped.min(run.slits.len()) {
            run.remove_one(self.random.below(run.slits.len()));
        }
        let through = (run.month + self.random.below(3)).min(job.group.months - 1);
        while !run.slits.is_empty() && self.length_lacking(run, through) < 0.0 {
            run.remove_one(self.random.below(run.slits.len()));
        }
        for _ in 0..MOST_COILS_TO_COVER {
            let lacking = self.length_lacking(run, through);
            if lacking <= 0.0 {
                break;
            }
            let Some(slit) = self.thriftiest_coil(run, width, lacking) else { break };
            run.add_slit(slit.reel, slit.length);
        }
        Some(())
    }

    /// In mm, for the part of the run that lacks most through this month. Below zero, all have so much to spare.
    fn length_lacking(&mut self, run: &SlitRun, through: usize) -> f64 {
        let job = self.job();
        let mut most = f64::NEG_INFINITY;
        for knife in &run.knives {
            let closing = &self.state.stocks[knife.part].closing[run.month..=through];
            let lacking = -closing.iter().copied().fold(f64::INFINITY, f64::min);
            let per_strip = lacking / f64::from(knife.count) - run.blanks_per_strip(job, knife.part);
            most = most.max(per_strip * job.parts[knife.part].blank_length);
        }
        self.state.work += 8 * (run.knives.len() * (1 + run.slits.len())) as u64;
        most
    }

    /// Of a few free coils, the one that takes least metal for each mm of those that lack.
    fn thriftiest_coil(&mut self, run: &SlitRun, width: f64, lacking: f64) -> Option<Slit> {
        let job = self.job();
        let mut best: Option<(f64, Slit)> = None;
        for _ in 0..COILS_COMPARED {
            let Some(slit) = self.free_coil(run, width) else { continue };
            let room = job.format_for(slit.reel, run.machine)?.room;
            let metal = room * (slit.length as f64 / lacking).max(1.0);
            if best.is_none_or(|(least, _)| metal < least) {
                best = Some((metal, slit));
            }
            self.state.work += 30;
        }
        best.map(|(_, slit)| slit)
    }

    pub fn add_free_coil(&mut self, run: &mut SlitRun, width: f64) -> Option<()> {
        let slit = self.free_coil(run, width)?;
        run.add_slit(slit.reel, slit.length);
        Some(())
    }

    /// All that is free of a coil which has room for strips of this width together.
    fn free_coil(&mut self, run: &SlitRun, width: f64) -> Option<Slit> {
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
                return Some(slit);
            }
        }
        None
    }

    /// Stops one of a run's coils where one of its parts has just enough, or at a metre that is drawn at random.
    pub fn stop_a_coil(&mut self, run: &mut SlitRun) -> Option<()> {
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
    pub fn keep_one_stop(&mut self, run: &mut SlitRun) {
        let job = self.job();
        while run.slits.iter().filter(|slit| slit.is_partial(job)).map(|slit| slit.count).sum::<u32>() > 1 {
            let index = self.random.below(run.slits.len());
            if run.slits[index].is_partial(job) {
                run.remove_one(index);
            }
        }
    }
}
