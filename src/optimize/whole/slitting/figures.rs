//! What follows from a run on the job's coils: whether it fits them, what it yields, and what it saves.

use super::job::Job;
use super::run::{Slit, SlitRun};
use crate::plant::FIT_TOLERANCE;

/// What a run's coils and slitter leave for its knives.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub width: f64,
    pub strips: u32,
}

impl Slit {
    pub fn is_partial(self, job: &Job) -> bool {
        self.length < job.reels[self.reel].length
    }

    /// From one strip of each of its coils.
    #[inline]
    pub fn blanks_per_strip(self, job: &Job, part: usize) -> f64 {
        job.size_of(self.reel).blanks_per_strip(self.length, job.parts[part].blank_length)
    }
}

impl SlitRun {
    pub fn width(&self, job: &Job) -> f64 {
        self.knives.iter().map(|knife| f64::from(knife.count) * job.parts[knife.part].width).sum()
    }

    /// None where it has no coil, or one that is not there yet or that its slitter cannot take.
    pub fn room(&self, job: &Job) -> Option<Room> {
        let mut room = Room { width: f64::INFINITY, strips: u32::MAX };
        for slit in &self.slits {
            let format = job.format_for(slit.reel, self.machine)?;
            if job.reels[slit.reel].first_month > self.month {
                return None;
            }
            room = Room { width: room.width.min(format.room), strips: room.strips.min(format.most_strips) };
        }
        if self.slits.is_empty() { None } else { Some(room) }
    }

    /// Whether it keeps the rules that concern it alone.
    pub fn is_sound(&self, job: &Job) -> bool {
        let Some(room) = self.room(job) else { return false };
        let is_as_today = self.slits.iter().all(|slit| job.is_as_today(&self.knives, slit.reel));
        let yields_all = |slit: &Slit| self.knives.iter().all(|knife| slit.blanks_per_strip(job, knife.part) > 0.0);
        (1..=job.group.most_parts).contains(&self.knives.len())
            && (is_as_today || self.strips() <= room.strips)
            && self.width(job) <= room.width + FIT_TOLERANCE
            && self.slits.iter().filter(|slit| slit.is_partial(job)).count() <= 1
            && self.slits.iter().all(yields_all)
            && self.suits_the_firm_runs(job)
    }

    /// A month with firm runs gains only other runs, and only for needs that the firm ones leave open.
    fn suits_the_firm_runs(&self, job: &Job) -> bool {
        if job.group.firm[self.month].is_none() {
            return true;
        }
        let is_needed = self.knives.iter().any(|knife| job.group.parts[knife.part].needs[self.month] > 0.0);
        let mut firm = job.slitters.firm_settings.iter();
        is_needed
            && !firm.any(|firm| firm.month == self.month && firm.machine == self.machine && firm.knives == self.knives)
    }

    /// From one strip, over all its coils.
    #[inline]
    pub fn blanks_per_strip(&self, job: &Job, part: usize) -> f64 {
        self.slits.iter().map(|slit| f64::from(slit.count) * slit.blanks_per_strip(job, part)).sum()
    }

    /// What one strip of a part earns over all its coils, before those are paid for. None where it does not fit.
    pub fn profit_per_strip(&self, job: &Job, part: usize) -> Option<f64> {
        let mut profit = 0.0;
        for slit in &self.slits {
            let each = job.profits[job.reels[slit.reel].size][part]?;
            profit += f64::from(slit.count) * slit.blanks_per_strip(job, part) * each;
        }
        Some(profit)
    }

    /// Of one of a slit's coils, against cutting the same blanks the factory way.
    pub fn saving_of(&self, job: &Job, slit: Slit) -> f64 {
        let size = job.size_of(slit.reel);
        let Some(format) = job.format_for(slit.reel, self.machine) else { return 0.0 };
        let profits = &job.profits[job.reels[slit.reel].size];
        let mut saving = -format.cost * slit.length as f64 / size.length as f64;
        for knife in &self.knives {
            saving +=
                f64::from(knife.count) * slit.blanks_per_strip(job, knife.part) * profits[knife.part].unwrap_or(0.0);
        }
        if format.offcuts.is_some() {
            saving += format.value_left_by(self.width(job), self.strips()) * size.strip_share(slit.length);
        }
        saving - job.group.added_part_cost * (self.knives.len() - 1) as f64
    }
}
