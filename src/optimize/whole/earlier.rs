//! Keeping to the earlier plan, unless leaving it is worth a thousandth of the gain.
//!
//! Many plans are worth nearly the same, and a shop that is given another of them every month cannot prepare.
//! The aim is the fewest changed runs within an allowed loss, and the method is to put a price on changes:
//! anneal the earlier plan with a cost on every run that differs from it, and lower that cost until the
//! result comes near enough to the best plan. The loss is the whole plant's, so all groups go in step.
//!
//! Where the first month's cards are out, each of its runs that is changed has a further price, which is never lowered.

use super::cooling::Cooling;
use super::search::Search;
use super::slitting;
use super::tidy::tidied;
use crate::optimize::group::Group;
use crate::optimize::group_plan::GroupPlan;
use crate::optimize::limits::OVERRUN_TOLERANCE;
use crate::optimize::order::compare;
use crate::optimize::pattern::Run;
use rayon::prelude::*;

/// Of the gain: what keeping to the earlier plan may lose.
const ALLOWED_LOSS: f64 = 0.001;
/// What a changed run costs in each round, in terms of that loss.
const CHANGE_COSTS: [f64; 8] = [4.0, 1.0, 0.5, 0.25, 0.12, 0.06, 0.03, 0.01];
/// In the group's money, so that fewer changes win a tie even where nothing is gained.
const LEAST_CHANGE_COST: f64 = 1e-6;

/// Of the gain: what changing all of the first month's cards must be worth. One card must be worth its share.
const WORTH_ALL_CARDS: f64 = 0.05;
/// And so many set-ups at least.
const SET_UPS_PER_CARD: f64 = 2.0;

/// Of one trial.
const FEWEST_MOVES: usize = 100_000;
const COOLING: Cooling = Cooling { first: 0.2, last: 0.01 };

/// One round's plans, by group.
type Round = Vec<GroupPlan>;

/// May replace each search's best plan with one that is worth a little less.
///
/// `gain_elsewhere` is the plant's gain less the groups' values.
pub(super) fn keep_to(searches: &mut [Search], gain_elsewhere: f64) {
    if searches.iter().all(|search| search.group.earlier.is_empty()) {
        return;
    }
    let gain = (value_of_best(searches) + gain_elsewhere).abs();
    let allowed_loss = ALLOWED_LOSS * gain;
    let set_ups = searches.iter().map(|search| search.group.set_ups.usual_cost * search.group.money_unit);
    let set_up = set_ups.fold(0.0, f64::max);
    let cards: usize = searches.iter().map(|search| cards_out(search.group).count()).sum();
    let card_cost =
        if cards == 0 { 0.0 } else { (WORTH_ALL_CARDS * gain / cards as f64).max(SET_UPS_PER_CARD * set_up) };

    let mut rounds: Vec<Round> = Vec::new();
    let mut loss = f64::INFINITY;
    for change_cost in CHANGE_COSTS {
        let is_first = rounds.is_empty();
        let round: Round = searches
            .par_iter()
            .map(|search| near_earlier(search, change_cost * allowed_loss, card_cost, is_first))
            .collect();

        // One of them may keep a limit that the fresh search did not.
        for (search, plan) in searches.iter_mut().zip(&round) {
            if !search.keeps_limits() {
                search.offer(plan.clone());
            }
        }

        loss = value_of_best(searches) - value_of_round(searches, &round);
        // The first round may have tried no change at all, so the cards excuse no loss in it.
        if !is_first {
            loss -= card_cost * cards_spared(searches, &round).max(0.0);
        }
        rounds.push(round);
        if loss <= allowed_loss + 1e-9 {
            take_nearest(searches, &rounds, allowed_loss - if cards > 0 { loss.max(0.0) } else { loss });
            return;
        }
    }

    // Only the fresh plan comes that near. But to change most runs, it must be worth a set-up at least.
    if loss <= set_up {
        take_nearest(searches, &rounds, set_up - loss);
    }
}

/// In the plant's money.
fn value_of_best(searches: &[Search]) -> f64 {
    searches.iter().map(|search| search.best.value * search.group.money_unit).sum()
}

fn value_of_round(searches: &[Search], round: &[GroupPlan]) -> f64 {
    searches.iter().zip(round).map(|(search, plan)| plan.value * search.group.money_unit).sum()
}

/// Each group takes its plan of the last round, or one of another round with fewer changes, for as long as
/// the `spare` money pays for the difference.
fn take_nearest(searches: &mut [Search], rounds: &[Round], mut spare: f64) {
    for (at, search) in searches.iter_mut().enumerate() {
        let group = search.group;
        let last = &rounds[rounds.len() - 1][at];
        let affordable = rounds.iter().map(|round| &round[at]).filter(|plan| {
            (last.value - plan.value) * group.money_unit <= spare && plan.overrun <= last.overrun + OVERRUN_TOLERANCE
        });
        let nearest = affordable.min_by_key(|plan| changes(group, plan)).unwrap_or(last);
        spare -= (last.value - nearest.value) * group.money_unit;
        search.best = nearest.clone();
    }
}

/// The group's best plan where each change costs so much, and each changed card so much more, in the plant's money.
///
/// With `may_stand`, an earlier plan that still meets the needs is left as it is.
fn near_earlier(search: &Search, change_cost: f64, card_cost: f64, may_stand: bool) -> GroupPlan {
    let group = search.group;
    if group.earlier.is_empty() {
        return search.best.clone();
    }
    let as_it_was = match &group.slitters {
        Some(slitters) => GroupPlan::from_runs(group, &slitting::earlier_runs(search, slitters)),
        None if search.pool.is_some() => GroupPlan::from_runs(group, &group.earlier),
        None => return search.best.clone(),
    };
    if may_stand && is_acceptable(search, &as_it_was) && changes(group, &as_it_was) == 0 {
        return as_it_was;
    }

    let change_cost = (change_cost / group.money_unit).max(LEAST_CHANGE_COST);
    let card_cost = card_cost / group.money_unit;
    let found = match &group.slitters {
        Some(slitters) => slitting::near_earlier(search, slitters, change_cost, card_cost),
        None => annealed_near_earlier(search, change_cost, card_cost),
    };
    found
        .into_iter()
        .filter(|plan| is_acceptable(search, plan))
        .max_by(|one, other| {
            compare(net_value(group, one, change_cost, card_cost), net_value(group, other, change_cost, card_cost))
        })
        .unwrap_or_else(|| search.best.clone())
}

/// Two trials, of which the second is warm enough to make a change or two on the way.
fn annealed_near_earlier(search: &Search, change_cost: f64, card_cost: f64) -> Vec<GroupPlan> {
    let group = search.group;
    let Some(pool) = &search.pool else { return Vec::new() };
    let pool = pool.keeping_to_earlier(change_cost, card_cost);
    let mut trials = search.budget.trials(2, 2 * search.budget.polishing_moves().max(FEWEST_MOVES), COOLING);
    trials[1].cooling.first = COOLING.first.max(0.25 * change_cost);
    trials.par_iter().map(|&trial| tidied(group, search.annealed(&pool, &group.earlier, trial))).collect()
}

/// Whether it keeps the rules, and the limits as well as the best plan does.
fn is_acceptable(search: &Search, plan: &GroupPlan) -> bool {
    !plan.is_broken && plan.overrun <= search.best.overrun + OVERRUN_TOLERANCE
}

fn net_value(group: &Group, plan: &GroupPlan, change_cost: f64, card_cost: f64) -> f64 {
    plan.value - change_cost * changes(group, plan) as f64 - card_cost * changed_cards(group, plan) as f64
}

/// The earlier plan's runs whose cards are in the shop.
fn cards_out(group: &Group) -> impl Iterator<Item = &Run> {
    group.earlier.iter().filter(|run| run.month == 0 && group.has_cards_out)
}

fn changed_cards(group: &Group, plan: &GroupPlan) -> usize {
    let runs = plan.all_runs(group);
    cards_out(group).filter(|old| !runs.iter().any(|run| is_same(old, run))).count()
}

/// How many fewer cards a round changes than the best plans do.
fn cards_spared(searches: &[Search], round: &[GroupPlan]) -> f64 {
    let mut spared = 0.0;
    for (search, plan) in searches.iter().zip(round) {
        spared += changed_cards(search.group, &search.best) as f64 - changed_cards(search.group, plan) as f64;
    }
    spared
}

/// The runs of this plan and of the earlier one that the other does not have as they are.
fn changes(group: &Group, plan: &GroupPlan) -> usize {
    let runs = plan.all_runs(group);
    let unchanged = runs.iter().filter(|run| group.earlier.iter().any(|old| is_same(old, run))).count();
    group.earlier.len() + runs.len() - 2 * unchanged
}

fn is_same(one: &Run, other: &Run) -> bool {
    one.month == other.month && one.sheets == other.sheets && one.pattern.key == other.pattern.key
}
