//! Takes out of a finished plan what it has no use for.
//!
//! The searches go by money, and so leave in work that costs nothing on paper but is still work for
//! the shop: a strip that is only scrapped, or a run added to a month whose cards are already out.
//! Both passes are greedy, and check each change on the whole plan.

use crate::optimize::group::Group;
use crate::optimize::group_plan::GroupPlan;
use crate::optimize::pattern::{PatternKey, Run};

/// Values that differ by less are equal.
const VALUE_TOLERANCE: f64 = 1e-9;

pub(super) fn tidied(group: &Group, mut plan: GroupPlan) -> GroupPlan {
    for month in 0..group.months {
        if group.is_settled(month) {
            while let Some(changed) = with_a_spare_run_put_off(group, &plan, month) {
                plan = changed;
            }
        }
    }
    without_spare_strips(group, plan)
}

/// The blanks of each part that are in stock at the end of `month`.
fn stocks(group: &Group, plan: &GroupPlan, month: usize) -> Vec<f64> {
    let mut stocks = vec![0.0; group.parts.len()];
    for flow in &plan.uses {
        if flow.cut <= month && flow.used.is_none_or(|used| used > month) {
            stocks[flow.part] += flow.blanks;
        }
    }
    stocks
}

/// A month with firm runs should gain only the runs that its needs demand. This moves the first other
/// run to the next month, or drops it where it may not be cut then.
///
/// None where there is no such run, or the change would break a rule or a limit.
fn with_a_spare_run_put_off(group: &Group, plan: &GroupPlan, month: usize) -> Option<GroupPlan> {
    // A run is spare if all that it yields is still in stock at the month's end.
    let stocks = stocks(group, plan, month);
    let mut runs = plan.all_runs(group);
    let at = runs.iter().position(|run| {
        run.month == month && run.pattern.outputs.iter().all(|output| stocks[output.part] >= run.sheets * output.blanks)
    })?;

    let spare = runs.remove(at);
    if month + 1 < group.months && group.may_cut(&spare.pattern, month + 1) {
        runs.push(Run { month: month + 1, ..spare });
    }
    let changed = GroupPlan::from_runs(group, &merged(group, runs));
    if changed.is_broken || changed.overrun > plan.overrun {
        return None;
    }
    Some(changed)
}

/// A strip that is only written off may gain nothing, and still has to be sheared.
fn without_spare_strips(group: &Group, mut plan: GroupPlan) -> GroupPlan {
    let last_month = group.months - 1;
    let mut leftovers = stocks(group, &plan, last_month);
    let mut run = 0;
    while run < plan.runs.len() {
        // A run that has lost a strip is looked at again, as it may lose more.
        if let Some(changed) = with_a_spare_strip_dropped(group, &plan, run, &leftovers) {
            leftovers = stocks(group, &changed, last_month);
            plan = changed;
        } else {
            run += 1;
        }
    }
    plan
}

/// None where the run has no strip that the plan is as good without. `leftovers` are by part.
fn with_a_spare_strip_dropped(
    group: &Group,
    plan: &GroupPlan,
    run_index: usize,
    leftovers: &[f64],
) -> Option<GroupPlan> {
    let run = &plan.runs[run_index];
    let PatternKey::Generated(layout) = &run.pattern.key else { return None };
    for (at, laid) in layout.strips.iter().enumerate() {
        let strip = &group.formats[layout.format].strips[laid.strip];
        let Some(write_off) = group.parts[strip.part].write_off else { continue };
        let gains_nothing = write_off * strip.blanks >= strip.profit - VALUE_TOLERANCE;
        let is_left_over = leftovers[strip.part] >= run.sheets * strip.blanks;
        if !gains_nothing || !is_left_over {
            continue;
        }

        let Some(thinner) = layout.with_one_fewer(at) else { continue };
        let mut runs = plan.runs.clone();
        runs[run_index].pattern = group.generated(thinner.format, thinner.strips);
        let changed = GroupPlan::from_runs(group, &merged(group, runs));
        if changed.merit >= plan.merit - VALUE_TOLERANCE && changed.overrun <= plan.overrun && !changed.is_broken {
            return Some(changed);
        }
    }
    None
}

/// The same sheets in one run for each pattern and month, so that each bears one set-up.
///
/// Factory runs that a firm month forbids are dropped. The plan's top-ups bring back those that it needs.
pub(super) fn merged(group: &Group, runs: Vec<Run>) -> Vec<Run> {
    let mut merged: Vec<Run> = Vec::new();
    for run in runs {
        if run.pattern.is_factory() && !group.may_cut(&run.pattern, run.month) {
            continue;
        }
        match merged.iter_mut().find(|other| other.month == run.month && other.pattern.key == run.pattern.key) {
            Some(other) => other.sheets += run.sheets,
            None => merged.push(run),
        }
    }
    merged
}
