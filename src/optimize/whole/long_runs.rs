//! The search with set-ups, where the best plan has few and long runs.

use super::candidates::candidates;
use super::classic::{proof, rebuild};
use super::cooling::Cooling;
use super::counts::{Pool, Ranking, Trial};
use super::flow::FlowForm;
use super::rounding::round_down;
use super::search::Search;
use super::tidy::merged;
use super::vertices;
use super::{branching, dive, layouts};
use crate::optimize::group_plan::GroupPlan;
use crate::optimize::params::Step;
use crate::optimize::pattern::{Pattern, Run};
use rayon::prelude::*;
use std::sync::Arc;

/// Where layouts times months are no more than this, the bound covers each of them.
const MOST_LISTED_SLOTS: usize = 400_000;

const GENERATING_ROUNDS: usize = 2;
const PRICING_ROUNDS: usize = 10;

const POLISHING_TEMPERATURES: Cooling = Cooling { first: 0.3, last: 0.02 };

pub(super) fn search(search: &mut Search) {
    let (group, ideal) = (search.group, search.ideal);
    search.bound -= least_set_ups(search);
    search.step(Step::BranchAndBound, branching::try_first);
    if search.is_best() {
        return;
    }
    let every_layout =
        layouts::every_pattern(group, (MOST_LISTED_SLOTS as f64 * search.budget.share) as usize / group.months);
    let is_complete = every_layout.is_some();
    if rebuild::applies(group) {
        search.step(Step::Dive, |search| {
            let dived = dive::finish(group, ideal, round_down(group, ideal), search.budget.share, search.clock);
            search.offer_runs(&merged(group, dived.runs));
        });
        // Rebuilding lays runs out to measure, which beats choosing among a few of all the layouts.
        if !is_complete && search.keeps_limits() {
            return;
        }
    }
    let patterns = match every_layout {
        Some(patterns) => patterns,
        None => for_long_runs(search),
    };
    let mut flow = FlowForm::new(group, &patterns, &ideal.prices);
    flow.improve(PRICING_ROUNDS, f64::NEG_INFINITY, search.clock);
    if is_complete {
        search.bound = search.bound.min(flow.bound);
    }
    let ranking = flow.ranking();
    search.advance(0.1);

    search.step(Step::Vertices, |search| choose_runs(search, &ranking, 0));
    search.step(Step::Proof, proof::attempt);
    if !search.keeps_limits() && is_complete {
        search.is_impossible |= is_impossible(search, &patterns);
    }
    search.step(Step::BranchAndBound, branching::search);
    for retry in 1..=group.params.retries {
        if !search.keeps_limits() && !search.is_impossible {
            search.step(Step::Retries, |search| choose_runs(search, &ranking, retry));
        }
    }
}

/// Where layouts are too many to list: those like the ideal plan's, and then the best at prices that know set-ups.
fn for_long_runs(search: &Search) -> Vec<Arc<Pattern>> {
    let mut patterns = candidates(search, Vec::new());
    for _ in (0..GENERATING_ROUNDS).filter(|_| search.group.params.has(Step::LongRunLayouts)) {
        let mut flow = FlowForm::new(search.group, &patterns, &search.ideal.prices);
        flow.improve(PRICING_ROUNDS / 3, f64::NEG_INFINITY, search.clock);
        patterns.extend(layouts::for_long_runs(search.group, &flow.need_prices(), search.clock));
        patterns.sort_by(|one, other| one.key.cmp(&other.key));
        patterns.dedup_by(|one, other| one.key == other.key);
    }
    patterns
}

/// Every part that is needed takes a run, and a run serves only so many.
fn least_set_ups(search: &Search) -> f64 {
    let group = search.group;
    let listed = || group.listed.iter().chain(&group.factories);
    let of_layouts = group.formats.iter().map(|sheet| (sheet.set_up_cost, group.most_parts));
    let all = listed().map(|pattern| (pattern.set_up_cost, pattern.outputs.len())).chain(of_layouts);
    let (cheapest, widest) =
        all.fold((f64::INFINITY, 1), |(cheapest, widest), (cost, parts)| (cost.min(cheapest), parts.max(widest)));
    let needed = group.parts.iter().filter(|part| part.total_need() > 0.0).count();
    if group.firm.iter().any(Option::is_some) { 0.0 } else { cheapest * needed.div_ceil(widest) as f64 }
}

/// Where nothing costs or earns, every plan within the limits is worth 0. So a bound below that shows that there is none.
fn is_impossible(search: &Search, patterns: &[Arc<Pattern>]) -> bool {
    const CLEARLY_BELOW: f64 = -1e-4;
    let group = search.group.without_money();
    let patterns: Vec<_> = patterns.iter().map(|pattern| Arc::new(pattern.without_money())).collect();
    let mut flow = FlowForm::of_overruns(&group, &patterns, search.clock);
    flow.improve(30, CLEARLY_BELOW, search.clock);
    flow.bound < CLEARLY_BELOW
}

/// About what a run costs, with what its minutes are worth in the ideal plan.
fn usual_set_up(search: &Search) -> f64 {
    let group = search.group;
    let limits = search.ideal.limit_prices(group);
    let minutes =
        (0..group.months).map(|month| group.limits.cost_of_set_up(month, limits)).sum::<f64>() / group.months as f64;
    (group.set_ups.usual_cost + minutes.min(10.0)).max(0.2)
}

fn choose_runs<'a>(search: &mut Search<'a>, ranking: &Ranking, retry: u64) {
    let (group, budget, clock) = (search.group, search.budget, search.clock);
    let (savings, set_up) = (search.ideal.usual_savings(group), usual_set_up(search));
    let mut starts = vertices::search(group, ranking, &savings, budget.chains(set_up, retry), clock);
    starts.iter_mut().flatten().for_each(|run| run.sheets = run.sheets.round().max(group.shortest_run(&run.pattern)));
    search.advance(if retry == 0 { 0.7 } else { 0.0 });
    let count = starts.len();

    let mut pool =
        Pool::new(group, search.ideal, ranking, 0.2 * set_up, &[starts.concat(), search.best.runs.clone()].concat());
    if search.is_impossible {
        pool.give_up_limits();
    }
    let moves = group.params.polishing_moves_per_need * budget.needs;
    let trials = budget.trials(
        count,
        moves * count,
        Cooling { first: POLISHING_TEMPERATURES.first + 0.1 * set_up, last: POLISHING_TEMPERATURES.last },
    );
    let polished = |(start, trial): (&Vec<Run>, Trial)| search.annealed(&pool, start, trial);
    let found: Vec<GroupPlan> = starts.par_iter().zip(trials).map(polished).collect();
    found.into_iter().for_each(|schedule| search.offer(schedule));
    search.anneal(
        &pool,
        &budget.trials(
            2,
            budget.last_moves(pool.slots()),
            Cooling { first: 0.1 * set_up, last: POLISHING_TEMPERATURES.last },
        ),
        0.2,
    );
    search.pool = Some(pool);
}
