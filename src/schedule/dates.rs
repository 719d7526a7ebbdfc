//! From a timeline to a schedule: each portion's dates, the day by which it is needed, and what is late and why.

use super::month::{Month, Wait, blanks_of, last_moment};
use super::shortage::{HORIZON, Shortage};
use super::timeline::Timeline;
use crate::plan::{Cause, Cut, Late, Run, Schedule, ScheduledRun};
use crate::plant::PartId;
use jiff::ToSpan;
use jiff::civil::Date;

/// A portion, with what is needed to tell why it is late.
struct Dated {
    /// Its run, among the month's.
    run: usize,
    scheduled: ScheduledRun,
    wait: Wait,
    /// Its finish, had it started as soon as its steel was there.
    soonest_finish: Date,
}

/// As yet without the runs' numbers.
pub(super) fn schedule(timeline: &Timeline) -> Schedule {
    let month = timeline.month;
    let mut all = Vec::new();
    for done in &month.done {
        let scheduled = ScheduledRun { is_cut: true, ..scheduled(month, done.run, &done.cuts, done.date, done.date) };
        all.push(Dated { run: done.run, scheduled, wait: Wait::default(), soonest_finish: done.date });
    }
    for slot in &timeline.slots {
        let portion = &slot.portion;
        let finish = month.date_at(last_moment(slot.start, portion.duration));
        all.push(Dated {
            run: portion.run,
            scheduled: scheduled(month, portion.run, &portion.cuts, month.date_at(slot.start), finish),
            wait: slot.wait,
            soonest_finish: month.date_at(last_moment(slot.wait.until as f64, portion.duration)),
        });
    }
    count_portions(month, &mut all);
    find_days_of_need(month, &mut all);
    Schedule {
        late: if month.plant.calendar.is_dated() { late(month, &all) } else { Vec::new() },
        runs: all.into_iter().map(|dated| dated.scheduled).collect(),
        hours_per_day: month.machines.iter().map(|machine| machine.hours_per_day).collect(),
        ..Schedule::default()
    }
}

fn scheduled(month: &Month, run: usize, cuts: &[Cut], start: Date, finish: Date) -> ScheduledRun {
    let machine = month.runs[run].machine;
    ScheduledRun {
        number: 0,
        portion: 1,
        portions: 1,
        run: Run { month: 0, machine, cuts: cuts.to_vec() },
        minutes: month.minutes(machine, cuts),
        start,
        finish,
        needed_by: None,
        is_cut: false,
    }
}

fn count_portions(month: &Month, all: &mut [Dated]) {
    let mut counts = vec![0; month.runs.len()];
    for dated in all.iter_mut() {
        counts[dated.run] += 1;
        dated.scheduled.portion = counts[dated.run];
    }
    for dated in all {
        dated.scheduled.portions = counts[dated.run];
    }
}

/// Each portion is needed when the stock and the portions before it are used up.
fn find_days_of_need(month: &Month, all: &mut [Dated]) {
    let plant = month.plant;
    let working_days = &plant.days.working_days;
    let last_working_day = working_days.of_month(month.first_day).last().copied();
    let mut shortage = Shortage::of(plant);
    for dated in all {
        let blanks = blanks_of(plant, &dated.scheduled.run.cuts);
        dated.scheduled.needed_by = match (shortage.first_short_day(&blanks), month.runs[dated.run].first_use) {
            (Some(day), _) => Some(month.first_day.saturating_add((day as i64).days())),
            // What is left for this month is to fill a reserve.
            (None, Some(0)) => last_working_day,
            (None, Some(later)) => working_days.from(plant.calendar.first_day(later)).next(),
            (None, None) => None,
        };
        shortage.move_ready(&blanks, HORIZON, 0);
    }
}

/// Each part's blanks go to its needs in the order in which they are ready.
fn late(month: &Month, all: &[Dated]) -> Vec<Late> {
    let plant = month.plant;
    let mut by_finish: Vec<&Dated> = all.iter().collect();
    by_finish.sort_by_key(|dated| dated.scheduled.finish);
    let dates: Vec<Date> = month.first_day.series(1.day()).take(month.first_day.days_in_month() as usize).collect();
    let shortage = Shortage::of(plant);

    let mut late = Vec::new();
    let mut ready_so_far = vec![0.0; plant.parts.len()];
    for dated in by_finish {
        let ready = dated.scheduled.finish;
        for blanks in blanks_of(plant, &dated.scheduled.run.cuts) {
            let PartId(part) = blanks.part;
            let mut served: f64 = ready_so_far[part];
            ready_so_far[part] += blanks.count;
            for (&due, &short) in dates.iter().zip(shortage.on(blanks.part, 0..dates.len())) {
                let count = short.min(ready_so_far[part]) - served;
                if count > 0.0 && due < ready {
                    late.push(Late { part: blanks.part, blanks: count, due, ready, cause: cause(month, dated, due) });
                }
                served += count.max(0.0);
            }
        }
    }

    // Two runs may finish on one day.
    late.sort_by_key(|late| (late.due, late.part, late.ready));
    late.dedup_by(|next, kept| {
        let is_same = (next.due, next.part, next.ready) == (kept.due, kept.part, kept.ready);
        if is_same {
            kept.blanks += next.blanks;
        }
        is_same
    });
    late
}

fn cause(month: &Month, dated: &Dated, due: Date) -> Cause {
    if dated.scheduled.is_cut {
        Cause::WereCutLate
    } else if let Some(steel) = dated.wait.steel
        && dated.soonest_finish > due
    {
        Cause::Steel(steel)
    } else if month.dates[0] > due {
        Cause::NotCutBefore(month.dates[0])
    } else {
        Cause::Hours(dated.scheduled.run.machine)
    }
}
