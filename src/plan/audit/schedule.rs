//! Checks that a schedule can be cut as it stands, and that its list of late blanks is true.
//!
//! The search works in fractions of days, and hands out steel in the order of a list. This goes only by the dates that
//! came of that, and walks through the calendar: the steel and the hours of each day, and each part's balance.

use super::case::{Finding, ensure};
use crate::fields::Field;
use crate::plan::Plan;
use crate::plan::schedule::{MOST_WORKING_DAYS, Schedule, ScheduledRun};
use crate::plant::{DatedSteel, LimitKind, MachineId, MaterialId, PartId, PatternId, Plant};
use jiff::ToSpan;
use jiff::civil::Date;
use std::collections::BTreeMap;

/// As a share of a day's hours.
const TOLERANCE: f64 = 1e-7;

pub(super) fn check(plant: &Plant, plan: &Plan, schedule: &Schedule) -> Finding {
    check_runs(plant, plan, schedule)?;
    for scheduled in schedule.runs.iter().filter(|scheduled| !scheduled.is_cut) {
        check_dates(plant, scheduled)?;
    }
    for (&material, dated) in &plant.days.steel {
        check_steel(plant, schedule, material, dated)?;
    }
    // Where the months have no year, there is only an order.
    if !plant.calendar.is_dated() {
        return ensure(schedule.late.is_empty(), || "blanks are late in a month with no dates".into());
    }
    for machine in plant.machine_ids() {
        check_hours(plant, schedule, machine)?;
    }
    check_late(plant, schedule)
}

/// Every sheet of the first month is scheduled once, and a number stands for one run.
fn check_runs(plant: &Plant, plan: &Plan, schedule: &Schedule) -> Finding {
    let mut sheets: BTreeMap<PatternId, f64> = BTreeMap::new();
    let mut numbered = BTreeMap::new();
    for ScheduledRun { number, run, .. } in &schedule.runs {
        for cut in &run.cuts {
            let is_whole = cut.sheets > 0.0 && cut.sheets.fract() == 0.0;
            ensure(is_whole && plant[cut.pattern].machine == run.machine, || format!("run {number} cannot be cut"))?;
            *sheets.entry(cut.pattern).or_default() += cut.sheets;
        }
        let own = (run.setting(plant), run.machine);
        ensure(*numbered.entry(number).or_insert(own) == own, || format!("two runs have the number {number}"))?;
    }
    let planned = plan.cuts.iter().filter(|cut| cut.month == 0).map(|cut| (cut.pattern, cut.sheets));
    ensure(sheets == planned.collect(), || "the schedule does not have the plan's sheets".into())
}

fn is_worked(plant: &Plant, date: Date) -> bool {
    let days = &plant.days.working_days;
    let by_week = days.week[date.weekday().to_monday_one_offset() as usize - 1];
    days.exceptions.get(&date).copied().unwrap_or(by_week)
}

fn check_dates(plant: &Plant, scheduled: &ScheduledRun) -> Finding {
    let &ScheduledRun { number, start, finish, .. } = scheduled;
    let is_to_come = start >= plant.calendar.first_day(0) && plant.days.as_of.is_none_or(|as_of| start >= as_of);
    ensure(is_to_come && start <= finish, || format!("run {number} starts too soon"))?;
    ensure(is_worked(plant, start) && is_worked(plant, finish), || format!("run {number} is on a day off"))?;
    for cut in &scheduled.run.cuts {
        let coil = plant[cut.pattern].piece.and_then(|piece| piece.coil);
        let is_there = coil.and_then(|coil| plant[coil].available_from).is_none_or(|date| date <= start);
        ensure(is_there || !plant.calendar.is_dated(), || format!("run {number} starts before its coil is there"))?;
    }
    Ok(())
}

/// On each day on which a run of the material starts, all the sheets of the runs so far must have come.
fn check_steel(plant: &Plant, schedule: &Schedule, material: MaterialId, dated: &DatedSteel) -> Finding {
    let mut taken = 0.0;
    let mut by_start: BTreeMap<Date, f64> = BTreeMap::new();
    for scheduled in &schedule.runs {
        for cut in scheduled.run.cuts.iter().filter(|cut| plant[cut.pattern].material == Some(material)) {
            let sheets = cut.sheets * plant.taken(&plant[cut.pattern]);
            if scheduled.is_cut {
                taken += sheets;
            } else {
                *by_start.entry(scheduled.start).or_default() += sheets;
            }
        }
    }

    // With no lead time, what the month lacks is bought at once, and rounded up by less than a bundle or a least order.
    let mut bought = 0.0;
    if plant[material].lead_months() == Some(0) {
        let in_month = dated.on_first_day + dated.deliveries.values().sum::<f64>();
        let lacking = taken + by_start.values().sum::<f64>() - (in_month + 1e-5).floor();
        if lacking > 0.0 {
            let bundle = plant[material].extras.get(Field::Bundle);
            bought = bundle * (lacking.max(plant[material].extras.get(Field::MinimumOrder)) / bundle).ceil();
        }
    }

    for (start, sheets) in by_start {
        taken += sheets;
        let there =
            dated.on_first_day + bought + dated.deliveries.range(..=start).map(|(_, sheets)| sheets).sum::<f64>();
        // Whatever is still lacking after the last delivery is an overrun, which the limits' audit finds.
        let is_all_there = dated.deliveries.keys().all(|&date| date <= start);
        ensure(taken <= there + 1e-5 || is_all_there, || {
            format!("{taken} sheets of {} are cut by {start}, when {there} have come", plant[material].code)
        })?;
    }
    Ok(())
}

fn minutes(plant: &Plant, scheduled: &ScheduledRun) -> f64 {
    let mut minutes = plant.set_up_minutes(scheduled.run.machine);
    for cut in &scheduled.run.cuts {
        minutes += cut.sheets * plant.minutes(&plant[cut.pattern]);
    }
    minutes
}

/// The minutes of a machine's day. A month's hours that the plan exceeds count as raised.
fn minutes_per_day(plant: &Plant, machine: MachineId, runs: &[&ScheduledRun]) -> f64 {
    let all_minutes: f64 = runs.iter().map(|scheduled| minutes(plant, scheduled)).sum();
    let first_day = plant.calendar.first_day(0);
    let month = first_day.series(1.day()).take(first_day.days_in_month() as usize);
    let working_days = month.filter(|&date| is_worked(plant, date)).count().max(1);
    let limit = plant.limits.iter().find(|limit| limit.kind == LimitKind::Hours(machine));
    let stated = match (plant.hours_per_day(machine), limit) {
        (Some(hours), _) => 60.0 * hours,
        (None, Some(limit)) => (60.0 * limit.most[0]).max(all_minutes) / working_days as f64,
        (None, None) => f64::INFINITY,
    };
    stated.max(all_minutes / MOST_WORKING_DAYS as f64)
}

/// Fills the machine's days with its runs in their order. Each must be done within its own dates.
fn check_hours(plant: &Plant, schedule: &Schedule, machine: MachineId) -> Finding {
    let runs: Vec<&ScheduledRun> = schedule.runs.iter().filter(|scheduled| scheduled.run.machine == machine).collect();
    let per_day = minutes_per_day(plant, machine, &runs);
    let mut worked: BTreeMap<Date, f64> = BTreeMap::new();
    let mut last_finish = Date::MIN;
    for scheduled in runs {
        let &ScheduledRun { number, start, finish, .. } = scheduled;
        let mut left = minutes(plant, scheduled);
        ensure((left - scheduled.minutes).abs() <= TOLERANCE * left, || format!("run {number} has the wrong hours"))?;
        if scheduled.is_cut {
            *worked.entry(start).or_default() += left;
            continue;
        }
        ensure(start >= last_finish, || format!("run {number} starts before the one before it has finished"))?;
        last_finish = finish;
        for date in start.series(1.day()).take_while(|&date| date <= finish).filter(|&date| is_worked(plant, date)) {
            let worked = worked.entry(date).or_default();
            let today = left.min(per_day - *worked).max(0.0);
            *worked += today;
            left -= today;
        }
        ensure(left <= TOLERANCE * per_day, || format!("run {number} does not fit into its days"))?;
    }
    Ok(())
}

/// On every day, what a part is short of must be just what the list has as due by then and ready later.
fn check_late(plant: &Plant, schedule: &Schedule) -> Finding {
    let first_day = plant.calendar.first_day(0);
    let day_of = |date: Date| (date.duration_since(first_day).as_secs() / 86_400).max(0);

    // By part and day: the blanks that become ready, and the change in those that the list has as missing.
    let mut ready: Vec<BTreeMap<i64, f64>> = vec![BTreeMap::new(); plant.parts.len()];
    let mut listed = ready.clone();
    for scheduled in &schedule.runs {
        for cut in &scheduled.run.cuts {
            for share in &plant[cut.pattern].yields {
                *ready[share.part.0].entry(day_of(scheduled.finish)).or_default() += cut.sheets * share.blanks;
            }
        }
    }
    for late in &schedule.late {
        let is_late = late.blanks > 0.0 && late.ready > late.due;
        let is_a_finish = ready[late.part.0].contains_key(&day_of(late.ready));
        ensure(is_late && is_a_finish, || format!("blanks of {} are listed in error", plant[late.part].code))?;
        *listed[late.part.0].entry(day_of(late.due)).or_default() += late.blanks;
        *listed[late.part.0].entry(day_of(late.ready)).or_default() -= late.blanks;
    }

    // Nothing is due before the month's first working day.
    let mut month = first_day.series(1.day()).take(first_day.days_in_month() as usize);
    let first_worked = month.position(|date| is_worked(plant, date)).unwrap_or(0) as i64;
    for part in plant.part_ids() {
        let due = due_so_far(plant, part);
        let later_days = ready[part.0].keys().chain(listed[part.0].keys()).copied();
        for day in (0..due.len() as i64).chain(later_days) {
            let so_far = |figures: &BTreeMap<i64, f64>| figures.range(..=day).map(|(_, figure)| figure).sum::<f64>();
            let short = due[(day as usize).min(due.len() - 1)] - plant[part].opening_stock - so_far(&ready[part.0]);
            let on_the_list = so_far(&listed[part.0]);
            let short = if day < first_worked { 0.0 } else { short.max(0.0) };
            ensure(short == on_the_list, || {
                format!("{} is short of {short} on day {}, and {on_the_list} are listed", plant[part].code, day + 1)
            })?;
        }
    }
    Ok(())
}

/// By day of the month: the blanks that its orders have taken so far. With the last order, that is the month's use.
fn due_so_far(plant: &Plant, id: PartId) -> Vec<f64> {
    let part = &plant[id];
    let ordered = &plant.days.ordered[id.0];
    let used = part.needs[0] - part.reserves.first().unwrap_or(&0.0);
    let mut due = vec![used; ordered.len()];
    let mut so_far = 0.0;
    for day in 0..ordered.len() {
        so_far += ordered[day];
        if ordered[day + 1..].iter().any(|&later| later > 0.0) {
            let blanks = (so_far / part.good_parts() * 1e5).round() / 1e5;
            due[day] = blanks.ceil().min(used);
        }
    }
    due
}
