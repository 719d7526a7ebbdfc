//! Keeping to the earlier plan, unless leaving it is worth a thousandth of the gain.
//!
//! The earlier plan is annealed with a cost on every run that differs from it. That cost falls
//! until the plan comes near enough to the best one.

use super::cooling::Cooling;
use super::search::Search;
use super::tidy;
use crate::optimize::group_plan::GroupPlan;
use crate::optimize::limits::OVERRUN_TOLERANCE;
use crate::optimize::order::compare;
use rayon::prelude::*;

/// Of the gain: what keeping to the earlier plan may cost.
const WORTH_LEAVING: f64 = 0.001;
/// What a changed run costs at each try, in terms of that sum.
const CHANGE_COSTS: [f64; 8] = [4.0, 1.0, 0.5, 0.25, 0.12, 0.06, 0.03, 0.01];

const FEWEST_MOVES: usize = 100_000;
const TEMPERATURES: Cooling = Cooling { first: 0.2, last: 0.01 };

/// `gain_elsewhere` is the plant's gain less the groups' values.
pub(super) fn keep_to(searches: &mut [Search], gain_elsewhere: f64) {
    if searches.iter().all(|search| search.group.earlier.is_empty()) {
        return;
    }
    let profit = |search: &Search, schedule: &GroupPlan| schedule.value * search.group.money_unit;
    let best = |searches: &[Search]| searches.iter().map(|search| profit(search, &search.best)).sum::<f64>();
    let allowed = WORTH_LEAVING * (best(searches) + gain_elsewhere).abs();
    let (mut tried, mut loss) = (Vec::new(), f64::INFINITY);
    for cost in CHANGE_COSTS {
        let kept: Vec<GroupPlan> =
            searches.par_iter().map(|search| near_earlier(search, cost * allowed, tried.is_empty())).collect();
        // One of them may keep a limit that the fresh search did not.
        searches
            .iter_mut()
            .zip(&kept)
            .filter(|(search, _)| !search.keeps_limits())
            .for_each(|(search, kept)| search.offer(kept.clone()));
        loss = best(searches) - searches.iter().zip(&kept).map(|(search, kept)| profit(search, kept)).sum::<f64>();
        tried.push(kept);
        if loss <= allowed + 1e-9 {
            return take_nearest(searches, &tried, allowed - loss);
        }
    }
    // Only a plan made afresh comes that near. To change most runs, it must be worth a set-up at least.
    let set_up =
        searches.iter().map(|search| search.group.set_ups.usual_cost * search.group.money_unit).fold(0.0, f64::max);
    if loss <= set_up {
        take_nearest(searches, &tried, set_up - loss);
    }
}

/// Each group takes its last try, or an earlier and nearer one for as long as the `spare` money lasts.
fn take_nearest(searches: &mut [Search], tried: &[Vec<GroupPlan>], mut spare: f64) {
    for (at, search) in searches.iter_mut().enumerate() {
        let last = &tried[tried.len() - 1][at];
        let loss = |schedule: &GroupPlan| (last.value - schedule.value) * search.group.money_unit;
        let affordable = tried
            .iter()
            .map(|kept| &kept[at])
            .filter(|kept| loss(kept) <= spare && kept.overrun <= last.overrun + OVERRUN_TOLERANCE);
        let nearest = affordable.min_by_key(|kept| changes(search, kept)).unwrap_or(last);
        spare -= loss(nearest);
        search.best = nearest.clone();
    }
}

/// `cost` is in the plant's money. With `may_stand`, an earlier plan that still meets the needs is left as it is.
fn near_earlier(search: &Search, cost: f64, may_stand: bool) -> GroupPlan {
    let (group, budget) = (search.group, search.budget);
    let is_sound =
        |schedule: &GroupPlan| !schedule.is_broken && schedule.overrun <= search.best.overrun + OVERRUN_TOLERANCE;
    let Some(pool) = search.pool.as_ref().filter(|_| !group.earlier.is_empty()) else { return search.best.clone() };
    let as_it_was = GroupPlan::from_runs(group, &group.earlier, true);
    if may_stand && is_sound(&as_it_was) && changes(search, &as_it_was) == 0 {
        return as_it_was;
    }
    let cost = (cost / group.money_unit).max(1e-6);
    let pool = pool.keeping_to_earlier(cost);
    let trials =
        budget.trials(2, 2 * (group.params.polishing_moves_per_need * budget.needs).max(FEWEST_MOVES), TEMPERATURES);
    // The second trial is warm enough to make a change or two on the way.
    let trials = [
        trials[0],
        super::counts::Trial {
            cooling: Cooling { first: TEMPERATURES.first.max(0.25 * cost), last: TEMPERATURES.last },
            ..trials[1]
        },
    ];
    let found = trials.par_iter().map(|&trial| tidy::tidied(group, search.annealed(&pool, &group.earlier, trial)));
    let net = |schedule: &GroupPlan| schedule.value - cost * changes(search, schedule) as f64;
    let sound: Vec<GroupPlan> = found.filter(is_sound).collect();
    sound.into_iter().max_by(|one, other| compare(net(one), net(other))).unwrap_or_else(|| search.best.clone())
}

/// The runs of each plan that the other does not have as they are.
fn changes(search: &Search, schedule: &GroupPlan) -> usize {
    let (earlier, runs) = (&search.group.earlier, schedule.all_runs(search.group));
    let same = runs.iter().filter(|run| {
        earlier
            .iter()
            .any(|old| (old.month, old.sheets) == (run.month, run.sheets) && old.pattern.key == run.pattern.key)
    });
    earlier.len() + runs.len() - 2 * same.count()
}
