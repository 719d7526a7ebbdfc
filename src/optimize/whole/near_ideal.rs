//! The search without set-ups, where the best plan lies near the ideal one.

use super::counts::{Pool, rank};
use super::search::Search;
use super::{branching, dive, layouts, proof};
use crate::optimize::group::Group;
use crate::optimize::ideal::{Policy, Relaxation, Solved};
use crate::optimize::params::Step;
use crate::optimize::pattern::{Pattern, Run, Source};
use std::collections::BTreeMap;
use std::sync::Arc;

/// A pattern that falls this far short of the prices is drawn a quarter as often as one that meets them.
const REACH: f64 = 0.08;

pub(super) fn search(search: &mut Search) {
    let (group, ideal, budget) = (search.group, search.ideal, search.budget);
    let rounded = round_down(group, ideal);
    search.offer_runs(&rounded);
    search.step(Step::BranchAndBound, branching::try_first);
    let mut patterns = Vec::new();
    if !search.is_best() && !group.sheets.is_empty() {
        search.step(Step::Dive, |search| {
            let dived = dive::finish(group, ideal, rounded.clone(), budget.share, search.clock);
            search.offer_runs(&dived.runs);
            patterns = dived.patterns;
        });
    }

    search.step(Step::Proof, |search| _ = proof::attempt(search));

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
                (trial.seed, trial.temperatures.0) = (trial.seed + 100 * retry, (retry * retry) as f64)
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
    let tariff = relaxation.tariff(&ideal.prices);
    let ranking = rank(group, &candidates(search, patterns), |pattern, shortfalls| {
        relaxation.surpluses(pattern, &tariff, shortfalls);
        shortfalls.iter_mut().for_each(|surplus| *surplus = -*surplus);
    });
    Pool::new(group, ideal, &ranking, REACH, &[&search.best.runs[..], starts].concat())
}

/// These patterns, the listed ones, the ideal plan's, and layouts like them. In the order of their sources.
pub(super) fn candidates(search: &Search, mut patterns: Vec<Arc<Pattern>>) -> Vec<Arc<Pattern>> {
    let (group, ideal) = (search.group, search.ideal);
    patterns.extend(group.listed.iter().chain(ideal.columns.iter().map(|(column, _)| &column.pattern)).cloned());
    patterns.extend(group.factories.iter().filter(|_| group.may_cut_factory_early() || group.has_set_ups()).cloned());
    if !group.sheets.is_empty() && group.params.has(Step::ThinnedLayouts) {
        patterns.extend(layouts::thinned(group, &patterns));
    }
    if !group.sheets.is_empty() && group.params.has(Step::PerturbedLayouts) {
        patterns.extend(layouts::near_best(&Relaxation::new(group, Policy::Ideal), &ideal.prices, search.clock));
    }
    patterns.sort_by(|one, other| one.source.cmp(&other.source));
    patterns.dedup_by(|one, other| one.source == other.source);
    patterns
}

/// Rounds down each pattern's sheets from every month to the end, which leaves no blank without a need.
pub(super) fn round_down(group: &Group, ideal: &Solved) -> Vec<Run> {
    let mut by_pattern: BTreeMap<&Source, (_, Vec<f64>)> = BTreeMap::new();
    for (column, sheets) in &ideal.columns {
        let (_, by_month) =
            by_pattern.entry(&column.pattern.source).or_insert_with(|| (&column.pattern, vec![0.0; group.months]));
        by_month[column.month] += sheets;
    }
    let mut runs = Vec::new();
    for (pattern, by_month) in by_pattern.into_values() {
        let (mut later, mut later_whole) = (0.0, 0.0);
        for (month, sheets) in by_month.into_iter().enumerate().rev() {
            later += sheets;
            let sheets = (later + 1e-9_f64).floor() - later_whole;
            later_whole += sheets;
            runs.extend((sheets > 0.0 && group.may_cut(pattern, month)).then(|| Run {
                pattern: pattern.clone(),
                month,
                sheets,
            }));
        }
    }
    runs
}
