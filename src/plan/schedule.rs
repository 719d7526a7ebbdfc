//! The first month's runs on their days, and the blanks that are late all the same.

use super::runs::Run;
use crate::plant::books::CardLine;
use crate::plant::{CoilId, MachineId, MaterialId, PartId, Plant};
use jiff::civil::Date;

/// A machine's day is taken to be long enough for a month's runs to end within so many working days.
pub(crate) const MOST_WORKING_DAYS: usize = 250;

#[derive(Clone, Debug, Default)]
pub(crate) struct Schedule {
    /// In working order, after those that have been cut.
    pub runs: Vec<ScheduledRun>,
    /// By the day due, and then by part. Empty where the months have no year.
    pub late: Vec<Late>,
    /// By machine. None where its runs take no time, or its day has no limit.
    pub hours_per_day: Vec<Option<f64>>,
    /// The month's record of its cards, with this plan's. Empty where there are no month reports.
    pub cards: Vec<CardLine>,
    /// The steel that the plan was made without, as less is then late.
    pub not_counted_on: Vec<Awaited>,
}

/// A run, or one portion of a run that is split. It has a set-up and a card of its own.
#[derive(Clone, Debug)]
pub(crate) struct ScheduledRun {
    /// The same for all portions of a run.
    pub number: usize,
    /// Which portion it is, from 1, and of how many.
    pub portion: usize,
    pub portions: usize,
    pub run: Run,
    /// With the set-up.
    pub minutes: f64,
    pub start: Date,
    pub finish: Date,
    /// The day on which the first of its parts would run out. None where no planned month needs any of them.
    pub needed_by: Option<Date>,
    /// The month's report says so.
    pub is_cut: bool,
}

/// Steel that comes after the month has begun.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Awaited {
    pub material: MaterialId,
    pub coil: Option<CoilId>,
    pub date: Date,
}

/// Blanks of one part that are due on one day, and ready on a later one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Late {
    pub part: PartId,
    pub blanks: f64,
    pub due: Date,
    pub ready: Date,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cause {
    Steel(Awaited),
    Hours(MachineId),
    /// They were due before this day, the first that can still be worked.
    NotCutBefore(Date),
    WereCutLate,
}

impl Awaited {
    /// The code of its coil, or else of its material.
    pub fn code<'p>(&self, plant: &'p Plant) -> &'p str {
        match self.coil {
            Some(coil) => &plant[coil].code,
            None => &plant[self.material].code,
        }
    }
}

impl Late {
    pub fn days(&self) -> f64 {
        (self.ready.duration_since(self.due).as_hours() / 24) as f64
    }
}

impl Schedule {
    /// In blanks times days.
    pub fn lateness(&self) -> f64 {
        self.late.iter().map(|late| late.blanks * late.days()).sum()
    }

    /// The portions whose set-ups the plan has not counted.
    pub fn added_set_ups(&self) -> impl Iterator<Item = &ScheduledRun> {
        self.runs.iter().filter(|scheduled| scheduled.portion > 1)
    }

    pub fn added_set_up_cost(&self, plant: &Plant) -> f64 {
        self.added_set_ups().map(|added| plant.set_up_cost(added.run.pattern(plant))).fold(0.0, |sum, cost| sum + cost)
    }

    /// Whether the result shows days. For a workbook with no dates and no minutes, they would say nothing.
    pub fn is_shown(&self, plant: &Plant) -> bool {
        let has_dated_coils = plant.coils.iter().any(|coil| coil.available_from.is_some());
        let has_minutes = self.runs.iter().any(|scheduled| scheduled.minutes > 0.0);
        plant.calendar.is_dated() && !self.runs.is_empty() && (plant.days.are_given || has_dated_coils || has_minutes)
    }

    /// The plan's count within its month. None where there are no month reports.
    pub fn revision(&self) -> Option<usize> {
        self.cards.iter().map(|card| card.revision as usize).max()
    }
}
