//! The search without set-ups.
//!
//! Only rounding then parts the whole-sheet plan from the ideal one, so the best plan lies near it, and the
//! ideal prices tell which patterns are worth trying. The method is to round, and then to anneal the counts.

use super::candidates::candidates;
use super::classic::proof;
use super::counts::Pool;
use super::ranking::rank;
use super::rounding::round_down;
use super::search::Search;
use super::{branching, dive};
use crate::optimize::ideal::{Policy, Relaxation};
use crate::optimize::params::Step;
use crate::optimize::pattern::{Pattern, Run};
use std::sync::Arc;

/// A pattern that falls this far short of the prices is drawn a quarter as often as one that meets them.
const REACH: f64 = 0.08;

/// The stages, in order.
pub(super) fn search(search: &mut Search) {
    // Make a first plan. A tiny one is proven here.
    let rounded = round_down(search.group, search.ideal);
    search.offer_runs(&rounded);
    search.step(Step::BranchAndBound, branching::try_first);
    let dived_patterns = dive_from(search, &rounded);
    search.step(Step::Proof, proof::attempt);

    // Improve it.
    let pool = pool(search, dived_patterns, &rounded);
    mend_rounded_plan(search, &pool, &rounded);
    anneal(search, &pool);

    // Prove it, or if it breaks a limit, try harder.
    search.step(Step::BranchAndBound, branching::search);
    retry_within_limits(search, &pool);
    search.pool = Some(pool);
}

/// Where patterns are generated, finishes the rounded plan with new ones. Returns those that the dive met.
fn dive_from(search: &mut Search, rounded: &[Run]) -> Vec<Arc<Pattern>> {
    let mut patterns = Vec::new();
    if search.group.generates() && !search.is_best() {
        search.step(Step::Dive, |search| {
            let dived = dive::finish(search.group, search.ideal, rounded.to_vec(), search.budget.share, search.clock);
            search.offer_runs(&dived.runs);
            patterns = dived.patterns;
        });
    }
    patterns
}

/// The [`candidates`] and these `patterns`, ranked by the ideal plan's prices. The patterns of the best plan so far
/// and of `starts` are in it, whatever their rank.
pub(super) fn pool<'a>(search: &Search<'a>, mut patterns: Vec<Arc<Pattern>>, starts: &[Run]) -> Pool<'a> {
    let group = search.group;
    patterns.extend(search.best.runs.iter().map(|run| run.pattern.clone()));
    let relaxation = Relaxation::new(group, Policy::Ideal);
    let prices = relaxation.blank_prices(&search.ideal.prices);
    let ranking = rank(group, &candidates(search, patterns), |pattern, shortfalls| {
        relaxation.reduced_profits(pattern, &prices, shortfalls);
        for shortfall in shortfalls {
            *shortfall = -*shortfall;
        }
    });
    Pool::new(group, search.ideal, &ranking, REACH, &[&search.best.runs[..], starts].concat())
}

/// Rounding may have broken a limit, and so lost to a far worse plan. It is still the better start, once mended.
fn mend_rounded_plan(search: &mut Search, pool: &Pool, rounded: &[Run]) {
    if search.group.limits.are_set() && !search.is_best() {
        let trial = search.budget.cool(pool.slots())[0];
        search.offer(search.annealed(pool, rounded, trial));
    }
}

/// Warm trials explore, and cool ones settle the best of them.
fn anneal(search: &mut Search, pool: &Pool) {
    let budget = search.budget;
    if search.is_best() {
        // No plan is worth more, but one may be cut in fewer runs.
        search.anneal(pool, &budget.descent());
        search.advance(1.0);
        return;
    }
    search.step(Step::WarmAnnealing, |search| search.anneal(pool, &budget.warm(pool.slots())));
    search.advance(0.6);
    search.step(Step::CoolAnnealing, |search| search.anneal(pool, &budget.cool(pool.slots())));
    search.advance(0.4);
}

/// Anneals again, each time warmer and with new seeds, for as long as the plan breaks a limit that it might keep.
fn retry_within_limits(search: &mut Search, pool: &Pool) {
    for retry in 1..=search.group.params.retries {
        if !search.might_yet_keep_limits() {
            return;
        }
        let mut trials = search.budget.cool(pool.slots());
        for trial in &mut trials {
            trial.seed += 100 * retry;
            trial.cooling.first = (retry * retry) as f64;
        }
        search.step(Step::Retries, |search| search.anneal(pool, &trials));
    }
}
