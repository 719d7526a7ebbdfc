//! The scheduling problem: the first month's runs, its working days, its machines and its steel.
//!
//! There are two scales of time. A *day* is a calendar day, counted from the first of the month, and lateness goes by
//! those. A *time* counts working days from the first that is still to come: 2.5 is the middle of the third.

use super::shortage::{Blanks, HORIZON, Shortage};
use crate::plan::{self, Awaited, Cut, MOST_WORKING_DAYS, Plan, Run};
use crate::plant::{LimitKind, MachineId, MaterialId, Plant, rounded_up};
use jiff::civil::Date;
use std::collections::BTreeMap;

/// In working days. A run that ends so little after a day's end has ended on that day.
const TOLERANCE: f64 = 1e-9;
/// One change of material counts for more than any change of knives.
const CHANGE_OF_MATERIAL: usize = 1000;

pub(super) struct Month<'a> {
    pub plant: &'a Plant,
    pub first_day: Date,
    /// The working days that are still to come, well beyond the month's end.
    pub dates: Vec<Date>,
    /// The same as days.
    days: Vec<usize>,
    /// In the order that changes material and knives least. Portions refer to them by their place here.
    pub runs: Vec<Work>,
    /// What has been cut already, by date.
    pub done: Vec<Done>,
    pub machines: Vec<MachineTime>,
    /// Only for the materials of which some is awaited.
    pub steel: BTreeMap<MaterialId, Vec<Arrival>>,
    /// With what has been cut already.
    pub shortage: Shortage,
}

/// A run, as far as it is still to be cut.
pub(super) struct Work {
    pub machine: MachineId,
    /// Empty for a run that is all cut.
    pub cuts: Vec<Cut>,
    /// The first month that uses any of its blanks.
    pub first_use: Option<usize>,
    material: Option<MaterialId>,
    widths: Vec<plan::Width>,
}

pub(super) struct Done {
    pub run: usize,
    pub cuts: Vec<Cut>,
    pub date: Date,
}

pub(super) struct MachineTime {
    /// None where the day has no limit.
    pub hours_per_day: Option<f64>,
    /// What was cut on the first day has taken so much of it.
    pub busy_until: f64,
    /// The further set-ups for which the month has hours.
    pub spare_set_ups: usize,
}

/// Steel that is there from some time on.
#[derive(Clone, Copy)]
pub(super) struct Arrival {
    pub wait: Wait,
    /// The sheets that can be cut by then. Infinite at the last arrival, with which comes whatever the plan lacks.
    pub so_far: f64,
}

/// What a portion cannot start before.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Wait {
    /// A whole time.
    pub until: usize,
    /// None where nothing is awaited.
    pub steel: Option<Awaited>,
}

/// What is cut with one set-up: a run, or a part of one that is split.
#[derive(Clone, Debug)]
pub(super) struct Portion {
    pub run: usize,
    pub machine: MachineId,
    pub cuts: Vec<Cut>,
    /// In working days, with the set-up.
    pub duration: f64,
    pub blanks: Vec<Blanks>,
    /// Only of the materials in [`Month::steel`].
    pub steel: Vec<(MaterialId, f64)>,
    /// For its own coils.
    pub wait: Wait,
}

impl Wait {
    pub fn later(self, other: Wait) -> Wait {
        if other.until > self.until { other } else { self }
    }
}

impl Portion {
    pub fn sheets(&self) -> f64 {
        self.cuts.iter().map(|cut| cut.sheets).sum()
    }
}

impl<'a> Month<'a> {
    pub fn new(plant: &'a Plant, plan: &Plan) -> Month<'a> {
        let first_day = plant.calendar.first_day(0);
        let start = plant.first_day_to_schedule();
        // Steel may be awaited for a month, and set-ups may be added.
        let dates: Vec<Date> = plant.days.working_days.from(start).take(MOST_WORKING_DAYS + HORIZON).collect();
        let mut month = Month {
            plant,
            first_day,
            days: dates.iter().map(|&date| days_after(first_day, date)).collect(),
            dates,
            runs: Vec::new(),
            done: Vec::new(),
            machines: Vec::new(),
            steel: BTreeMap::new(),
            shortage: Shortage::of(plant),
        };
        for run in plan::runs(plant, plan).iter().take_while(|run| run.month == 0) {
            month.add_run(run, plan);
        }
        month.done.sort_by_key(|done| done.date);
        for done in &month.done {
            month.shortage.move_ready(&blanks_of(plant, &done.cuts), HORIZON, days_after(first_day, done.date));
        }
        month.machines = plant.machine_ids().map(|machine| month.machine_time(machine)).collect();
        month.steel = plant.days.steel.keys().map(|&material| (material, month.arrivals(material, plan))).collect();
        month
    }

    fn add_run(&mut self, run: &Run, plan: &Plan) {
        let plant = self.plant;
        let mut cuts = Vec::new();
        let mut done: BTreeMap<Date, Vec<Cut>> = BTreeMap::new();
        for cut in &run.cuts {
            let mut left = cut.sheets;
            for reported in plant.days.cut.get(&cut.pattern).into_iter().flatten() {
                let sheets = reported.sheets.min(left);
                if sheets > 0.0 {
                    done.entry(reported.date).or_default().push(Cut { sheets, ..*cut });
                    left -= sheets;
                }
            }
            if left > 0.0 {
                cuts.push(Cut { sheets: left, ..*cut });
            }
        }
        self.done.extend(done.into_iter().map(|(date, cuts)| Done { run: self.runs.len(), cuts, date }));
        self.runs.push(Work {
            machine: run.machine,
            cuts,
            first_use: run.cuts.iter().filter_map(|cut| first_use(plan, cut)).min(),
            material: run.pattern(plant).material.map(|material| plant.listed_as(material)),
            widths: plan::widths_of(plant, run).into_iter().collect(),
        });
    }

    /// With the set-up.
    pub fn minutes(&self, machine: MachineId, cuts: &[Cut]) -> f64 {
        let cutting: f64 = cuts.iter().map(|cut| cut.sheets * self.plant.minutes(&self.plant[cut.pattern])).sum();
        self.plant.set_up_minutes(machine) + cutting
    }

    fn machine_time(&self, machine: MachineId) -> MachineTime {
        let plant = self.plant;
        let open = self.runs.iter().filter(|run| run.machine == machine && !run.cuts.is_empty());
        let to_cut: f64 = open.map(|run| self.minutes(machine, &run.cuts)).sum();
        let mut cut = 0.0;
        let mut cut_on_first_day = 0.0;
        for done in self.done.iter().filter(|done| self.runs[done.run].machine == machine) {
            cut += self.minutes(machine, &done.cuts);
            if done.date == self.dates[0] {
                cut_on_first_day += self.minutes(machine, &done.cuts);
            }
        }

        // A plan that is over its hours is scheduled as if they had been added.
        let limit = plant.limits.iter().find(|limit| limit.kind == LimitKind::Hours(machine));
        let of_month = limit.map_or(f64::INFINITY, |limit| 60.0 * limit.most[0]).max(cut + to_cut);
        let working_days = plant.days.working_days.of_month(self.first_day).len() as f64;
        let stated = plant.hours_per_day(machine).map_or(of_month / working_days, |hours| 60.0 * hours);
        let per_day = stated.max(to_cut / MOST_WORKING_DAYS as f64);
        if to_cut == 0.0 || per_day.is_infinite() || !plant.calendar.is_dated() {
            let spare_set_ups = self.set_ups_in(of_month - cut - to_cut, machine);
            return MachineTime { hours_per_day: None, busy_until: 0.0, spare_set_ups };
        }

        let days_left = self.dates.partition_point(|&date| date <= self.first_day.last_of_month()) as f64;
        let busy_until = (cut_on_first_day / per_day).min(1.0);
        let spare = (of_month - cut).min((days_left - busy_until) * per_day) - to_cut;
        MachineTime { hours_per_day: Some(per_day / 60.0), busy_until, spare_set_ups: self.set_ups_in(spare, machine) }
    }

    fn set_ups_in(&self, minutes: f64, machine: MachineId) -> usize {
        let each = self.plant.set_up_minutes(machine);
        if each > 0.0 { (minutes / each) as usize } else { usize::MAX }
    }

    fn arrivals(&self, material: MaterialId, plan: &Plan) -> Vec<Arrival> {
        let plant = self.plant;
        let dated = &plant.days.steel[&material];
        let mut sheets = dated.on_first_day;
        if plant[material].lead_months() == Some(0) {
            let bought =
                plan::purchases(plant, plan).into_iter().filter(|own| own.material == material && own.month == 0);
            sheets += bought.map(|purchase| purchase.sheets).sum::<f64>();
        }
        for cut in self.done.iter().flat_map(|done| &done.cuts) {
            if plant[cut.pattern].material == Some(material) {
                sheets -= cut.sheets * plant.taken(&plant[cut.pattern]);
            }
        }

        let mut arrivals = vec![Arrival { wait: Wait::default(), so_far: -rounded_up(-sheets) }];
        for (&date, delivered) in &dated.deliveries {
            sheets += delivered;
            let wait = self.wait_for(Awaited { material, coil: None, date });
            // Deliveries between two working days come together.
            arrivals.retain(|arrival| arrival.wait.until < wait.until);
            arrivals.push(Arrival { wait, so_far: -rounded_up(-sheets) });
        }
        if let Some(last) = arrivals.last_mut() {
            last.so_far = f64::INFINITY;
        }
        arrivals
    }

    fn wait_for(&self, steel: Awaited) -> Wait {
        match self.dates.partition_point(|&date| date < steel.date) {
            0 => Wait::default(),
            until => Wait { until, steel: Some(steel) },
        }
    }

    /// Until so many sheets of a material can have been cut.
    pub fn wait_for_sheets(&self, material: MaterialId, sheets: f64) -> Wait {
        let arrival = self.steel[&material].iter().find(|arrival| arrival.so_far >= sheets);
        arrival.map(|arrival| arrival.wait).unwrap_or_default()
    }

    /// A coil in store has a date of its own. The rest of a bought one may be of any, and so waits for them all.
    pub fn wait_for_coil(&self, cut: &Cut) -> Wait {
        let pattern = &self.plant[cut.pattern];
        let (Some(piece), Some(material)) = (pattern.piece, pattern.material) else { return Wait::default() };
        if let Some(coil) = piece.coil
            && let Some(date) = self.plant[coil].available_from
            && self.plant.calendar.is_dated()
        {
            return self.wait_for(Awaited { material, coil: Some(coil), date });
        }
        if self.plant.taken(pattern) == 0.0 && self.steel.contains_key(&material) {
            return self.wait_for_sheets(material, f64::INFINITY);
        }
        Wait::default()
    }

    /// Cuts of one pattern are joined.
    pub fn portion(&self, run: usize, all_cuts: impl IntoIterator<Item = Cut>) -> Portion {
        let plant = self.plant;
        let mut cuts: Vec<Cut> = self.runs[run].cuts.iter().map(|&cut| Cut { sheets: 0.0, ..cut }).collect();
        for cut in all_cuts {
            if let Some(own) = cuts.iter_mut().find(|own| own.pattern == cut.pattern) {
                own.sheets += cut.sheets;
            }
        }
        cuts.retain(|cut| cut.sheets > 0.0);

        let mut steel = Vec::new();
        let mut wait = Wait::default();
        for cut in &cuts {
            let pattern = &plant[cut.pattern];
            if let Some(material) = pattern.material
                && self.steel.contains_key(&material)
            {
                steel.push((material, cut.sheets * plant.taken(pattern)));
            }
            wait = wait.later(self.wait_for_coil(cut));
        }
        let machine = self.runs[run].machine;
        let duration = match self.machines[machine.0].hours_per_day {
            Some(hours) => self.minutes(machine, &cuts) / (60.0 * hours),
            None => 0.0,
        };
        Portion { run, machine, duration, blanks: blanks_of(plant, &cuts), steel, wait, cuts }
    }

    /// Each run that is still to be cut, in one portion.
    pub fn whole_runs(&self) -> Vec<Portion> {
        let open = self.runs.iter().enumerate().filter(|(_, run)| !run.cuts.is_empty());
        open.map(|(at, run)| self.portion(at, run.cuts.iter().copied())).collect()
    }

    /// Parts a portion after so many sheets or coils. Those that are there soonest come first.
    pub fn parted(&self, portion: &Portion, sheets: f64) -> [Portion; 2] {
        let mut cuts = portion.cuts.clone();
        cuts.sort_by_key(|cut| self.wait_for_coil(cut).until);
        let mut room = sheets;
        let mut first = Vec::new();
        for cut in &mut cuts {
            let taken = cut.sheets.min(room);
            first.push(Cut { sheets: taken, ..*cut });
            cut.sheets -= taken;
            room -= taken;
        }
        [self.portion(portion.run, first), self.portion(portion.run, cuts)]
    }

    pub fn joined(&self, one: &Portion, other: &Portion) -> Portion {
        self.portion(one.run, one.cuts.iter().chain(&other.cuts).copied())
    }

    /// How many runs are of other patterns than the factory's.
    pub fn mixed_runs(&self) -> usize {
        self.runs.iter().filter(|run| run.cuts.iter().any(|cut| !self.plant[cut.pattern].is_factory())).count()
    }

    /// Whether any run takes time.
    pub fn has_hours(&self) -> bool {
        self.machines.iter().any(|machine| machine.hours_per_day.is_some())
    }

    /// What it counts for to cut one run after another: a change of material, and each width that must be set.
    pub fn changes(&self, before: Option<usize>, run: usize) -> usize {
        let run = &self.runs[run];
        let Some(before) = before.map(|before| &self.runs[before]) else { return run.widths.len() };
        let new_widths = run.widths.iter().filter(|width| before.widths.binary_search(width).is_err()).count();
        if before.material == run.material { new_widths } else { CHANGE_OF_MATERIAL + new_widths }
    }

    pub fn have_one_material(&self, one: &Portion, other: &Portion) -> bool {
        one.machine == other.machine && self.runs[one.run].material == self.runs[other.run].material
    }

    /// The day on which work at this time is done.
    pub fn day_at(&self, time: f64) -> usize {
        self.days[self.index_at(time)]
    }

    pub fn date_at(&self, time: f64) -> Date {
        self.dates[self.index_at(time)]
    }

    fn index_at(&self, time: f64) -> usize {
        ((time + TOLERANCE) as usize).min(self.dates.len() - 1)
    }
}

/// The last time of a portion's work. One that ends with a day has finished on that day, and not on the next.
pub(super) fn last_moment(start: f64, duration: f64) -> f64 {
    start.max(start + duration - 2.0 * TOLERANCE)
}

/// Zero for a date before the first day.
pub(super) fn days_after(first_day: Date, date: Date) -> usize {
    (date.duration_since(first_day).as_hours() / 24).max(0) as usize
}

pub(super) fn blanks_of(plant: &Plant, cuts: &[Cut]) -> Vec<Blanks> {
    let mut blanks = Vec::new();
    for cut in cuts {
        let yields = plant[cut.pattern].yields.iter();
        blanks.extend(yields.map(|share| Blanks { part: share.part, count: cut.sheets * share.blanks }));
    }
    blanks
}

fn first_use(plan: &Plan, cut: &Cut) -> Option<usize> {
    // The flows are sorted, so those of one cut lie together.
    let key = (cut.month, cut.pattern);
    let first = plan.flows.partition_point(|flow| (flow.cut, flow.pattern) < key);
    let flows = plan.flows[first..].iter().take_while(|flow| (flow.cut, flow.pattern) == key);
    flows.filter_map(|flow| flow.used).min()
}
