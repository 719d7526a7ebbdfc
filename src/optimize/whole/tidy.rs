//! Takes out of a plan what it has no use for.

use super::layouts::less_one_strip;
use crate::optimize::group::Group;
use crate::optimize::group_plan::GroupPlan;
use crate::optimize::pattern::{PatternKey, Run};
use std::sync::Arc;

pub(super) fn tidied(group: &Group, schedule: GroupPlan) -> GroupPlan {
    without_spare_strips(group, without_undemanded_runs(group, schedule))
}

/// The blanks of each part that are in stock at the end of `month`.
fn stocks(group: &Group, schedule: &GroupPlan, month: usize) -> Vec<f64> {
    let mut stocks = vec![0.0; group.parts.len()];
    for held in schedule.uses.iter().filter(|held| held.cut <= month && held.used.is_none_or(|used| used > month)) {
        stocks[held.part] += held.blanks;
    }
    stocks
}

/// A month with firm runs gains only the runs that its needs demand. Any other waits a month, if it may.
fn without_undemanded_runs(group: &Group, mut schedule: GroupPlan) -> GroupPlan {
    for month in (0..group.months).filter(|&month| group.firm[month].is_some()) {
        loop {
            let stocks = stocks(group, &schedule, month);
            let is_spare = |run: &Run| {
                run.month == month
                    && run.pattern.outputs.iter().all(|share| stocks[share.part] >= run.sheets * share.blanks)
            };
            let mut runs = schedule.all_runs(group);
            let Some(at) = runs.iter().position(is_spare) else { break };
            let spare = runs.remove(at);
            let may_wait = month + 1 < group.months && group.may_cut(&spare.pattern, month + 1);
            runs.extend(may_wait.then(|| Run { month: month + 1, ..spare }));
            let changed = GroupPlan::from_runs(group, &merged(group, runs), true);
            if changed.is_broken || changed.overrun > schedule.overrun {
                break;
            }
            schedule = changed;
        }
    }
    schedule
}

/// A strip that is only written off may gain nothing, and still has to be sheared.
fn without_spare_strips(group: &Group, mut schedule: GroupPlan) -> GroupPlan {
    let (mut at, mut leftovers) = (0, stocks(group, &schedule, group.months - 1));
    while let Some(run) = schedule.runs.get(at) {
        let thinner = |fewer: usize| {
            let PatternKey::Generated(sheet, counts) = &run.pattern.key else { return None };
            let strip = &group.formats[*sheet].strips[counts.get(fewer)?.0];
            let is_idle =
                group.parts[strip.part].write_off.is_some_and(|loss| loss * strip.blanks >= strip.profit - 1e-9);
            let counts = Some(less_one_strip(counts, fewer)).filter(|counts| !counts.is_empty())?;
            if !(is_idle && leftovers[strip.part] >= run.sheets * strip.blanks) {
                return None;
            }
            let mut runs = schedule.runs.clone();
            runs[at].pattern = Arc::new(group.generated(*sheet, counts));
            let changed = GroupPlan::from_runs(group, &merged(group, runs), true);
            let is_no_worse =
                changed.rank >= schedule.rank - 1e-9 && changed.overrun <= schedule.overrun && !changed.is_broken;
            is_no_worse.then_some(changed)
        };
        match (0..run.pattern.outputs.len()).find_map(thinner) {
            Some(changed) => (leftovers, schedule) = (stocks(group, &changed, group.months - 1), changed),
            None => at += 1,
        }
    }
    schedule
}

/// With one run for each pattern and month, and none of factory sheets that only top others up in a firm run.
pub(super) fn merged(group: &Group, runs: Vec<Run>) -> Vec<Run> {
    let mut merged: Vec<Run> = Vec::new();
    for run in runs.into_iter().filter(|run| !run.pattern.is_factory() || group.may_cut(&run.pattern, run.month)) {
        match merged.iter_mut().find(|other| other.month == run.month && other.pattern.key == run.pattern.key) {
            Some(other) => other.sheets += run.sheets,
            None => merged.push(run),
        }
    }
    merged
}
