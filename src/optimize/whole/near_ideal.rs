//! The search without set-ups, where the best plan lies near the ideal one.

use super::candidates::candidates;
use super::classic::proof;
use super::counts::{Pool, rank};
use super::rounding::round_down;
use super::search::Search;
use super::{branching, dive};
use crate::optimize::ideal::{Policy, Relaxation};
use crate::optimize::params::Step;
use crate::optimize::pattern::{Pattern, Run};

use std::sync::Arc;

/// A pattern that falls this far short of the prices is drawn a quarter as often as one that meets them.
const REACH: f64 = 0.08;

pub(super) fn search(search: &mut Search) {
    let (group, ideal, budget) = (search.group, search.ideal, search.budget);
    let rounded = round_down(group, ideal);
    search.offer_runs(&rounded);
    search.step(Step::BranchAndBound, branching::try_first);
    let mut patterns = Vec::new();
    if !search.is_best() && group.generates() {
        search.step(Step::Dive, |search| {
            let dived = dive::finish(group, ideal, rounded.clone(), budget.share, search.clock);
            search.offer_runs(&dived.runs);
            patterns = dived.patterns;
        });
    }

    search.step(Step::Proof, proof::attempt);

    let pool = pool(search, patterns, &rounded);
    if group.limits.are_set() && !search.is_best() {
        // Rounding may have broken a limit, and so lost to a far worse plan.
        search.offer(search.annealed(&pool, &rounded, budget.cool(pool.slots())[0]));
    }
    if search.is_best() {
        search.anneal(&pool, &budget.descent(), 1.0);
    } else {
        search.step(Step::WarmAnnealing, |search| search.anneal(&pool, &budget.warm(pool.slots()), 0.6));
        search.step(Step::CoolAnnealing, |search| search.anneal(&pool, &budget.cool(pool.slots()), 0.4));
    }
    search.step(Step::BranchAndBound, branching::search);
    for retry in 1..=group.params.retries {
        if !search.keeps_limits() && !search.is_impossible {
            let mut trials = budget.cool(pool.slots());
            trials.iter_mut().for_each(|trial| {
                (trial.seed, trial.cooling.first) = (trial.seed + 100 * retry, (retry * retry) as f64)
            });
            search.step(Step::Retries, |search| search.anneal(&pool, &trials, 0.0));
        }
    }
    search.pool = Some(pool);
}

/// Ranks the [`candidates`] by the ideal plan's prices. The best plan so far and `starts` are on it too.
pub(super) fn pool<'a>(search: &Search<'a>, mut patterns: Vec<Arc<Pattern>>, starts: &[Run]) -> Pool<'a> {
    let (group, ideal) = (search.group, search.ideal);
    patterns.extend(search.best.runs.iter().map(|run| run.pattern.clone()));
    let relaxation = Relaxation::new(group, Policy::Ideal);
    let tariff = relaxation.blank_prices(&ideal.prices);
    let ranking = rank(group, &candidates(search, patterns), |pattern, shortfalls| {
        relaxation.reduced_profits(pattern, &tariff, shortfalls);
        shortfalls.iter_mut().for_each(|surplus| *surplus = -*surplus);
    });
    Pool::new(group, ideal, &ranking, REACH, &[&search.best.runs[..], starts].concat())
}
