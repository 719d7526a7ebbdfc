//! Keeping to the earlier plan, unless leaving it is worth a thousandth of the gain.
//!
//! The earlier plan is annealed with a cost on every run that differs from it. That cost falls
//! until the plan comes near enough to the best one.

use super::search::Search;
use super::tidy;
use crate::optimize::limits::DUST;
use crate::optimize::schedule::Schedule;
use rayon::prelude::*;

/// Of the gain: what keeping to the earlier plan may cost.
const WORTH_LEAVING: f64 = 0.001;
/// What a changed run costs at each try, in terms of that sum.
const CHANGE_COSTS: [f64; 6] = [4.0, 1.0, 0.3, 0.1, 0.03, 0.01];
const MOVES_PER_NEED: usize = 1500;
const FEWEST_MOVES: usize = 100_000;
const TEMPERATURES: (f64, f64) = (0.2, 0.01);

/// `gain_elsewhere` is the plant's gain less the groups' values.
pub(super) fn keep_to(searches: &mut [Search], gain_elsewhere: f64) {
    if searches.iter().all(|search| search.group.earlier.is_empty()) {
        return;
    }
    let worth = |search: &Search, schedule: &Schedule| schedule.value * search.group.money;
    let best: f64 = searches.iter().map(|search| worth(search, &search.best)).sum();
    let allowed = WORTH_LEAVING * (best + gain_elsewhere).abs();
    for cost in CHANGE_COSTS {
        let is_first = cost == CHANGE_COSTS[0];
        let kept: Vec<Schedule> =
            searches.par_iter().map(|search| near_earlier(search, cost * allowed, is_first)).collect();
        if searches.iter().zip(&kept).map(|(search, kept)| worth(search, kept)).sum::<f64>() >= best - allowed - 1e-9 {
            searches.iter_mut().zip(kept).for_each(|(search, kept)| search.best = kept);
            return;
        }
    }
}

/// `cost` is in the plant's money. With `may_stand`, an earlier plan that still meets the needs is left as it is.
fn near_earlier(search: &Search, cost: f64, may_stand: bool) -> Schedule {
    let (group, budget) = (search.group, search.budget);
    let is_sound = |schedule: &Schedule| !schedule.is_broken && schedule.overrun <= search.best.overrun + DUST;
    let Some(menu) = search.menu.as_ref().filter(|_| !group.earlier.is_empty()) else { return search.best.clone() };
    let as_it_was = Schedule::from_runs(group, &group.earlier, true);
    if may_stand && is_sound(&as_it_was) && changes(search, &as_it_was) == 0 {
        return as_it_was;
    }
    let cost = (cost / group.money).max(1e-6);
    let menu = menu.keeping_to_earlier(cost);
    let trials = budget.trials(2, 2 * (MOVES_PER_NEED * budget.needs).max(FEWEST_MOVES), TEMPERATURES);
    // The second trial is warm enough to make a change or two on the way.
    let trials = [
        trials[0],
        super::counts::Trial { temperatures: (TEMPERATURES.0.max(0.25 * cost), TEMPERATURES.1), ..trials[1] },
    ];
    let found = trials.par_iter().map(|&trial| tidy::tidied(group, search.annealed(&menu, &group.earlier, trial)));
    let net = |schedule: &Schedule| schedule.value - cost * changes(search, schedule) as f64;
    let sound: Vec<Schedule> = found.filter(is_sound).collect();
    sound.into_iter().max_by(|one, other| net(one).total_cmp(&net(other))).unwrap_or_else(|| search.best.clone())
}

/// The runs of each plan that the other does not have as they are.
fn changes(search: &Search, schedule: &Schedule) -> usize {
    let (earlier, runs) = (&search.group.earlier, schedule.all_runs(search.group));
    let same = runs.iter().filter(|run| {
        earlier
            .iter()
            .any(|old| (old.month, old.sheets) == (run.month, run.sheets) && old.pattern.source == run.pattern.source)
    });
    earlier.len() + runs.len() - 2 * same.count()
}
