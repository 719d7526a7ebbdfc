//! The search with set-ups.
//!
//! The best plan then has few and long runs, and is nothing like the ideal one, which cuts a little of many
//! patterns. It is a lot-sizing problem with fixed charges, and the hard part is to choose the runs. So that is
//! done first and in fractions of sheets, at prices that know set-ups, and only then are the sheets made whole.

use super::candidates::candidates;
use super::classic::{proof, rebuild};
use super::cooling::Cooling;
use super::counts::Pool;
use super::flow::FlowForm;
use super::ranking::Ranking;
use super::rounding::round_down;
use super::search::Search;
use super::tidy::merged;
use super::{branching, dive, layouts, vertices};
use crate::optimize::group::Group;
use crate::optimize::group_plan::GroupPlan;
use crate::optimize::params::Step;
use crate::optimize::pattern::{Pattern, Run, sorted_by_key};
use rayon::prelude::*;
use std::sync::Arc;

/// Where the plant's layouts times months are no more than this, all are listed, and the bound covers them.
const MOST_LAYOUT_SLOTS: usize = 400_000;
/// Otherwise layouts are generated at the flow form's prices, so many times over.
const GENERATING_ROUNDS: usize = 2;
const PRICING_ROUNDS: usize = 10;

/// For a proof that no plan keeps the limits: the rounds of pricing, and the bound that they must get below.
const IMPOSSIBILITY_ROUNDS: usize = 30;
const CLEARLY_BELOW_ZERO: f64 = -1e-4;

/// What a set-up is taken to cost at least, and what its resources add at most, in the group's money.
const LEAST_SET_UP: f64 = 0.2;
const MOST_FOR_RESOURCES: f64 = 10.0;
/// In set-ups. A run that falls this far short of paying is drawn a quarter as often as one that pays.
const REACH: f64 = 0.2;
/// For making the sheets whole. The first temperature is raised by a tenth of a set-up.
const POLISHING: Cooling = Cooling { first: 0.3, last: 0.02 };

/// The stages, in order.
pub(super) fn search(search: &mut Search) {
    // A tiny plan is proven here.
    search.bound -= least_set_up_costs(search.group);
    search.step(Step::BranchAndBound, branching::try_first);
    if search.is_best() {
        return;
    }

    // A classic job is rebuilt later, with runs laid out to measure. That beats choosing among a few of its layouts.
    let every_pattern = every_pattern(search);
    if rebuild::applies(search.group) {
        search.step(Step::Dive, dive_from_rounded_plan);
        if every_pattern.is_none() && search.keeps_limits() {
            return;
        }
    }

    // Choose the runs, and make their sheets whole.
    let ranking = match &every_pattern {
        Some(patterns) => bound_and_rank(search, patterns),
        None => priced(search, &patterns_for_long_runs(search), PRICING_ROUNDS).ranking(),
    };
    search.advance(0.1);
    search.step(Step::Vertices, |search| choose_runs(search, &ranking, 0));

    // Prove the plan, or that there is none, or else try harder to keep the limits.
    search.step(Step::Proof, proof::attempt);
    if let Some(patterns) = &every_pattern {
        try_to_prove_impossible(search, patterns);
    }
    search.step(Step::BranchAndBound, branching::search);
    retry_within_limits(search, &ranking);
}

/// What any plan pays at least: every part that is needed takes a run, and a run serves only so many parts.
fn least_set_up_costs(group: &Group) -> f64 {
    // A firm run may serve at no further set-up.
    if group.has_firm_runs() {
        return 0.0;
    }
    let mut cheapest = f64::INFINITY;
    let mut most_parts = 1;
    for pattern in group.listed.iter().chain(&group.factories) {
        cheapest = cheapest.min(pattern.set_up_cost);
        most_parts = most_parts.max(pattern.outputs.len());
    }
    for format in &group.formats {
        cheapest = cheapest.min(format.set_up_cost);
        most_parts = most_parts.max(group.most_parts);
    }
    let needed_parts = group.parts.iter().filter(|part| part.total_need() > 0.0).count();
    cheapest * needed_parts.div_ceil(most_parts) as f64
}

/// None where the layouts are too many for the group's share of the plant's memory and time.
fn every_pattern(search: &Search) -> Option<Vec<Arc<Pattern>>> {
    let most_slots = (MOST_LAYOUT_SLOTS as f64 * search.budget.share) as usize;
    layouts::every_pattern(search.group, most_slots / search.group.months)
}

fn dive_from_rounded_plan(search: &mut Search) {
    let rounded = round_down(search.group, search.ideal);
    let dived = dive::finish(search.group, search.ideal, rounded, search.budget.share, search.clock);
    search.offer_runs(&merged(search.group, dived.runs));
}

/// The flow form over these patterns, after so many rounds of improving its prices.
fn priced<'p>(search: &Search<'p>, patterns: &'p [Arc<Pattern>], rounds: usize) -> FlowForm<'p> {
    let mut flow = FlowForm::new(search.group, patterns, &search.ideal.prices);
    flow.improve(rounds, search.clock);
    flow
}

/// The flow form's bound holds only if these are all the patterns that there are.
fn bound_and_rank(search: &mut Search, every_pattern: &[Arc<Pattern>]) -> Ranking {
    let flow = priced(search, every_pattern, PRICING_ROUNDS);
    search.bound = search.bound.min(flow.bound);
    flow.ranking()
}

/// Where layouts are too many to list: those like the ideal plan's, and then the best at prices that know set-ups.
fn patterns_for_long_runs(search: &Search) -> Vec<Arc<Pattern>> {
    let mut patterns = candidates(search, Vec::new());
    if search.group.params.has(Step::LongRunLayouts) {
        for _ in 0..GENERATING_ROUNDS {
            let prices = priced(search, &patterns, PRICING_ROUNDS / 3).need_prices();
            patterns.extend(layouts::for_long_runs(search.group, &prices, search.clock));
            patterns = sorted_by_key(&patterns);
        }
    }
    patterns
}

/// Chooses runs in fractions of sheets, and anneals them into whole-sheet plans. `retry` is 0 the first time.
fn choose_runs(search: &mut Search, ranking: &Ranking, retry: u64) {
    let group = search.group;
    let budget = search.budget;
    let set_up = usual_priced_set_up(search);

    // Each chain's runs, rounded, are a start.
    let savings = search.ideal.usual_savings(group);
    let mut starts = vertices::search(group, ranking, &savings, budget.chains(set_up, retry), search.clock);
    for run in starts.iter_mut().flatten() {
        run.sheets = run.sheets.round().max(group.shortest_run(&run.pattern));
    }
    if retry == 0 {
        search.advance(0.7);
    }

    let mut all_runs: Vec<Run> = starts.concat();
    all_runs.extend_from_slice(&search.best.runs);
    let mut pool = Pool::new(group, search.ideal, ranking, REACH * set_up, &all_runs);
    if search.is_impossible {
        pool.give_up_limits();
    }

    // Rounding breaks rules on leftovers and perhaps limits, which a short trial from each start mends.
    let polishing = Cooling { first: POLISHING.first + 0.1 * set_up, ..POLISHING };
    let trials = budget.trials(starts.len(), budget.polishing_moves() * starts.len(), polishing);
    let polished: Vec<GroupPlan> =
        starts.par_iter().zip(trials).map(|(start, trial)| search.annealed(&pool, start, trial)).collect();
    for plan in polished {
        search.offer(plan);
    }

    // Longer and cooler trials settle the best of them.
    let settling = Cooling { first: 0.1 * set_up, ..POLISHING };
    search.anneal(&pool, &budget.trials(2, budget.settling_moves(pool.slots()), settling));
    search.advance(0.2);
    search.pool = Some(pool);
}

/// About what a run costs, with what the resources of its set-up are worth in the ideal plan.
fn usual_priced_set_up(search: &Search) -> f64 {
    let group = search.group;
    let prices = search.ideal.limit_prices(group);
    let mut of_all = 0.0;
    for &machine in &group.machines {
        of_all += (0..group.months).map(|month| group.limits.cost_of_set_up(machine, month, prices)).sum::<f64>();
    }
    let of_resources = (of_all / (group.months * group.machines.len()) as f64).min(MOST_FOR_RESOURCES);
    (group.set_ups.usual_cost + of_resources).max(LEAST_SET_UP)
}

/// Where nothing costs or earns, every plan within the limits is worth 0. So a bound below that shows that
/// there is none.
fn try_to_prove_impossible(search: &mut Search, every_pattern: &[Arc<Pattern>]) {
    if search.keeps_limits() {
        return;
    }
    let group = search.group.without_money();
    let patterns: Vec<_> = every_pattern.iter().map(|pattern| Arc::new(pattern.without_money())).collect();
    let mut flow = FlowForm::of_overruns(&group, &patterns, search.clock);
    flow.improve_until(CLEARLY_BELOW_ZERO, IMPOSSIBILITY_ROUNDS, search.clock);
    if flow.bound < CLEARLY_BELOW_ZERO {
        search.is_impossible = true;
    }
}

fn retry_within_limits(search: &mut Search, ranking: &Ranking) {
    for retry in 1..=search.group.params.retries {
        if search.might_yet_keep_limits() {
            search.step(Step::Retries, |search| choose_runs(search, ranking, retry));
        }
    }
}
