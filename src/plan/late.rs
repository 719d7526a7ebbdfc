//! What the planner must hear of a schedule: the blanks that are late and why, and runs that outlast their month.

use super::schedule::{Cause, Late, Schedule};
use crate::plant::Plant;
use crate::problem::{Level, Place, Problem};
use crate::text::{Arguments, Fault, Phrase, Say, days, faults};

/// The Schedule tab has the rest.
const MOST_WARNINGS: usize = 200;
/// A part that is used every day is late on every day. More days than this share a warning.
const MOST_DAYS_APART: usize = 3;

pub(super) fn warnings(plant: &Plant, schedule: &Schedule) -> Vec<Problem> {
    let mut late = schedule.late.clone();
    late.sort_by_key(|late| (late.part, late.ready, late.due));
    let mut groups: Vec<&[Late]> = Vec::new();
    for group in late.chunk_by(|one, other| (one.part, one.ready, one.cause) == (other.part, other.ready, other.cause))
    {
        if group.len() > MOST_DAYS_APART {
            groups.push(group);
        } else {
            groups.extend(group.chunks(1));
        }
    }

    // Summary has room for only a few, so the worst come first.
    let lateness = |group: &[Late]| group.iter().map(|late| late.blanks * late.days()).sum::<f64>();
    groups.sort_by(|one, other| lateness(other).total_cmp(&lateness(one)));
    let mut warnings: Vec<Problem> = groups.iter().take(MOST_WARNINGS).map(|group| of_late(plant, group)).collect();
    if groups.len() > MOST_WARNINGS {
        warnings.push(warning(faults::MORE_LATE, &[&(groups.len() - MOST_WARNINGS)]));
    }
    warnings.extend(of_month_end(plant, schedule));
    warnings
}

/// Such as "S235 comes on 25 January".
pub(crate) fn cause(plant: &Plant, cause: Cause) -> Phrase {
    match cause {
        Cause::Steel(steel) => days::STEEL_COMES.with(&[&steel.code(plant), &steel.date]),
        Cause::Hours(machine) if plant[machine].name.is_empty() => days::NO_HOURS_SOONER.with(&[]),
        Cause::Hours(machine) => days::MACHINE_IS_BUSY.with(&[&plant[machine].name]),
        Cause::NotCutBefore(date) => days::NOT_CUT_BEFORE.with(&[&date]),
        Cause::WereCutLate => days::WERE_CUT_LATE.with(&[]),
    }
}

/// Of blanks that differ only in the day on which they are due.
fn of_late(plant: &Plant, group: &[Late]) -> Problem {
    let first = group[0];
    let last = group[group.len() - 1];
    let blanks: f64 = group.iter().map(|late| late.blanks).sum();
    let due = days::span(first.due, last.due);
    let mend = match first.cause {
        Cause::Steel(_) => days::GET_STEEL_SOONER,
        Cause::Hours(_) => days::ADD_HOURS,
        Cause::NotCutBefore(_) => days::ENTER_WHAT_IS_CUT,
        Cause::WereCutLate => days::NOTHING_TO_DO,
    };
    let why = cause(plant, first.cause);
    warning(faults::BLANKS_LATE, &[&plant[first.part].code, &blanks, &due, &first.ready, &why, &mend as &dyn Say])
}

fn of_month_end(plant: &Plant, schedule: &Schedule) -> Option<Problem> {
    let last_day = plant.calendar.first_day(0).last_of_month();
    let beyond = schedule.runs.iter().filter(|scheduled| !scheduled.is_cut && scheduled.finish > last_day);
    let last_finish = beyond.clone().map(|scheduled| scheduled.finish).max()?;
    if !schedule.is_shown(plant) {
        return None;
    }
    Some(warning(faults::RUNS_OUTLAST_MONTH, &[&beyond.count(), &plant.calendar.said(0), &last_finish]))
}

fn warning(fault: Fault, arguments: Arguments) -> Problem {
    Problem::new(Level::Warning, Place::default(), fault, arguments)
}
