//! Moves factory runs from one shear to another.
//!
//! The other searches know a factory pattern on a further shear only as one more listed pattern. So they do not let it
//! leave a sheet's spare blanks, as a factory pattern may, and the last sheet of a need stays on the first shear. This
//! is a plain descent that mends that, with every plan valued afresh. It also withdraws the proofs that rest on it.

use super::search::Search;
use crate::optimize::group::Group;
use crate::optimize::group_plan::GroupPlan;
use crate::optimize::pattern::{Pattern, Run};
use crate::plan::Fit;
use std::sync::Arc;

/// Each plan that is tried takes about as much work as it has runs.
const MOST_WORK: f64 = 2e7;

pub(super) fn improve(search: &mut Search) {
    let group = search.group;
    search.bound = search.ideal.bound;
    search.is_impossible = search.ideal.fit == Fit::Impossible;

    let mut work_left = MOST_WORK * search.budget.share;
    let mut is_improved = true;
    while is_improved && work_left > 0.0 && !search.clock.is_up() {
        is_improved = false;
        let mut index = 0;
        let mut runs = search.best.all_runs(group);
        while index < runs.len() && work_left > 0.0 {
            let tried = moves_of(group, &runs, index);
            work_left -= (tried.len() * (runs.len() + group.parts.len() * group.months)) as f64;
            let mut plans = tried.iter().map(|runs| GroupPlan::from_runs(group, runs));
            if let Some(better) = plans.find(|plan| plan.beats(&search.best)) {
                runs = better.all_runs(group);
                search.offer(better);
                is_improved = true;
            }
            index += 1;
        }
    }
}

/// The plans in which all of a factory run, half of it or one sheet of it is on another shear.
fn moves_of(group: &Group, runs: &[Run], index: usize) -> Vec<Vec<Run>> {
    let run = &runs[index];
    if !run.pattern.is_as_today {
        return Vec::new();
    }
    let part = run.pattern.outputs[0].part;
    let twins = group.listed.iter().filter(|twin| twin.is_as_today && twin.outputs[0].part == part);
    let others = twins.chain([&group.factories[part]]).filter(|other| other.machine != run.pattern.machine);

    let mut amounts = vec![run.sheets, (run.sheets / 2.0).ceil(), 1.0];
    amounts.dedup();
    let mut plans = Vec::new();
    for other in others {
        plans.extend(amounts.iter().map(|&sheets| moved(runs, index, other, sheets)));
    }
    plans
}

/// The runs with so many sheets of one of them cut by another pattern.
fn moved(runs: &[Run], index: usize, pattern: &Arc<Pattern>, sheets: f64) -> Vec<Run> {
    let mut runs = runs.to_vec();
    let month = runs[index].month;
    runs[index].sheets -= sheets;
    match runs.iter_mut().find(|run| run.month == month && run.pattern.key == pattern.key) {
        Some(run) => run.sheets += sheets,
        None => runs.push(Run { pattern: pattern.clone(), month, sheets }),
    }
    runs.retain(|run| run.sheets > 0.0);
    runs
}
