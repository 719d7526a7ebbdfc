//! Branch and bound, for a small group or for one that has no plan within its limits yet.
//!
//! Annealing proves nothing, and can miss a plan that needs many counts to be just so. A mixed-integer
//! `model` does neither, but only while it is small. So the `flow` form's prices first rule out every slot that
//! no better plan can cut, which is reduced-cost fixing. Where few enough remain, a search that ends is a proof.
//! One that does not end is followed by a large neighbourhood search, over a few of the slots at a time: first
//! slots drawn at random, and then all those of a few related parts.

mod model;

use super::candidates::candidates;
use super::classic::counting;
use super::flow::{BoundedSlot, FlowForm};
use super::layouts::every_pattern;
use super::random::Random;
use super::search::Search;
use super::tidy::merged;
use crate::optimize::group::Group;
use crate::optimize::params::Step;
use crate::optimize::pattern::{Pattern, Run};
use model::{Branched, Model, RunRange};
use std::collections::BTreeSet;
use std::sync::Arc;

/// Of layouts times months. With more, there is no proof.
const MOST_LAYOUT_SLOTS: usize = 60_000;
/// The first try is only for so many of those or of listed patterns, and gets this share of a proof's work.
const MOST_AT_FIRST: usize = 300;
const SHARE_AT_FIRST: f64 = 0.1;
const PRICING_ROUNDS: usize = 5;

/// The slots that are drawn for the first neighbourhood.
const FIRST_DRAWS: f64 = 12.0;
/// The next has more after one that was searched to its end, and fewer after one that was not.
const GROWTH: f64 = 1.15;
const SHRINKAGE: f64 = 1.3;
const FEWEST_NEIGHBOURHOODS: f64 = 30.0;
/// In half the neighbourhoods, no count of sheets may change by more than this.
const REACH: f64 = 2.0;

/// One set of related parts may take this share of the work of regrouping.
const SHARE_OF_A_REGROUPING: f64 = 0.3;

/// The solver meets its rows only so closely, in the group's money.
const VALUE_TOLERANCE: f64 = 1e-6;

/// A short try before any other search. Most small groups are proven by it.
pub(super) fn try_first(search: &mut Search) {
    let group = search.group;
    if is_small(search)
        && applies(search)
        && group.listed.len() <= MOST_AT_FIRST
        && let Some(patterns) = every_pattern(group, MOST_AT_FIRST / group.months)
    {
        let slots = promising_slots(search, &patterns);
        prove(search, &slots, SHARE_AT_FIRST);
    }
}

/// The full search, from the best plan that the others have found.
pub(super) fn search(search: &mut Search) {
    if !applies(search) || (!is_small(search) && search.keeps_limits()) {
        return;
    }
    let group = search.group;
    let most_slots = group.params.most_branching_slots;

    // A proof needs every slot that promises. Where those are too many, only the lack of any plan
    // within the limits makes the neighbourhoods worth their time.
    let every = every_pattern(group, MOST_LAYOUT_SLOTS / group.months);
    let mut slots = match &every {
        Some(patterns) => promising_slots(search, patterns),
        None if search.keeps_limits() => return,
        None => promising_slots(search, &candidates(search, Vec::new())),
    };
    if every.is_some() && slots.len() <= most_slots {
        if prove(search, &slots, 1.0) {
            return;
        }
    } else if search.keeps_limits() {
        return;
    }

    slots.truncate(most_slots);
    search_neighbourhoods(search, &slots);
    if is_small(search) && search.keeps_limits() {
        search.step(Step::Regroup, |search| regroup(search, &slots));
    }
}

fn is_small(search: &Search) -> bool {
    search.budget.needs <= search.group.params.most_branching_needs
}

/// The model does not know the rules of a firm month.
fn applies(search: &Search) -> bool {
    !search.group.has_firm_runs() && !is_settled(search)
}

fn is_settled(search: &Search) -> bool {
    search.is_best() || search.is_impossible || search.clock.is_up()
}

/// The slots that a plan may cut and still beat the best one, the likeliest first.
fn promising_slots(search: &Search, patterns: &[Arc<Pattern>]) -> Vec<BoundedSlot> {
    let mut flow = FlowForm::new(search.group, patterns, &search.ideal.prices);
    flow.improve(PRICING_ROUNDS, search.clock);
    let mut slots: Vec<BoundedSlot> = flow.bounds_by_slot().collect();
    if search.keeps_limits() {
        slots.retain(|slot| counting::rounded_bound(search.group, slot.bound) > search.best.value + VALUE_TOLERANCE);
    }
    slots
}

/// `slots` must be all that promise. Returns whether the search ended within this share of a proof's work.
fn prove(search: &mut Search, slots: &[BoundedSlot], share: f64) -> bool {
    let work = share * search.group.params.branching_work * search.budget.share;
    let branched = branch(search, slots, f64::INFINITY, work);
    if let Some(bound) = branched.bound {
        take_bound(search, bound);
    }
    branched.has_ended
}

/// `bound` is the model's, over all the slots that promise.
fn take_bound(search: &mut Search, bound: f64) {
    if !search.keeps_limits() {
        search.is_impossible = bound == f64::NEG_INFINITY;
        return;
    }
    // The model holds the best plan, so a bound below that is the solver's error, and is not believed.
    let best = search.best.value;
    if bound.is_finite() && bound >= best - VALUE_TOLERANCE * (1.0 + bound.abs()) {
        let bound = if bound <= best + VALUE_TOLERANCE { best } else { counting::rounded_bound(search.group, bound) };
        search.bound = search.bound.min(bound);
    }
}

/// Searches these slots and the best plan's own, with each count of sheets within `reach` of that plan's.
/// What it finds is offered to the search.
fn branch<'s>(
    search: &mut Search,
    slots: impl IntoIterator<Item = &'s BoundedSlot>,
    reach: f64,
    work: f64,
) -> Branched {
    let ranges = ranges(search, slots, reach);
    branch_over(search, ranges, work)
}

/// The best plan's runs and an empty one for each of these slots, each free to change by `reach`.
fn ranges<'s>(search: &Search, slots: impl IntoIterator<Item = &'s BoundedSlot>, reach: f64) -> Vec<RunRange> {
    let group = search.group;
    let mut runs = search.best.all_runs(group);
    runs.extend(slots.into_iter().map(|slot| Run { pattern: slot.pattern.clone(), month: slot.month, sheets: 0.0 }));

    let mut ranges = Vec::new();
    for run in merged(group, runs) {
        let longest = longest_run(group, &run.pattern, run.month).max(run.sheets);
        let within_reach = (run.sheets + reach).max(group.shortest_run(&run.pattern));
        ranges.push(RunRange { fewest: (run.sheets - reach).max(0.0), most: longest.min(within_reach), run });
    }
    ranges
}

fn branch_over(search: &mut Search, ranges: Vec<RunRange>, work: f64) -> Branched {
    let branched = Model::new(search.group, ranges).search(work as u64, search.clock);
    if let Some(runs) = &branched.runs {
        search.offer_runs(runs);
    }
    branched
}

/// The most sheets whose blanks all have somewhere to go. If they may all be written off, the most that are of any use.
fn longest_run(group: &Group, pattern: &Pattern, month: usize) -> f64 {
    let mut allowed = f64::INFINITY;
    let mut useful = group.shortest_run(pattern);
    for output in &pattern.outputs {
        let part = &group.parts[output.part];
        let need = part.need_from(month);
        allowed = allowed.min(((need + part.most_left_by(pattern.is_factory())) / output.blanks).floor());
        useful = useful.max((need / output.blanks).ceil());
    }
    if allowed.is_finite() { allowed } else { useful }
}

/// Branches again and again on the best plan's runs and a few slots drawn at random.
fn search_neighbourhoods(search: &mut Search, slots: &[BoundedSlot]) {
    if slots.is_empty() {
        return;
    }
    let mut work_left = search.group.params.neighbourhood_work * search.budget.share;
    let work_of_each = work_left / FEWEST_NEIGHBOURHOODS;
    let mut random = Random::new(0);
    let mut draws = FIRST_DRAWS;
    while work_left > 0.0 && !is_settled(search) {
        // The lower of two random places is taken, so the likelier slots are drawn more often.
        let mut drawn = Vec::new();
        for _ in 0..draws as usize {
            drawn.push(&slots[random.below(slots.len()).min(random.below(slots.len()))]);
        }
        let reach = if random.one_in(2) { f64::INFINITY } else { REACH };
        let branched = branch(search, drawn, reach, work_of_each);

        // Even a search that ends at once has cost the building of its model.
        work_left -= (branched.work as f64).max(work_of_each / 20.0);
        draws = if branched.has_ended { draws * GROWTH } else { draws / SHRINKAGE };
        draws = draws.clamp(2.0, 2.0 * slots.len() as f64 + 2.0);
    }
}

/// Fix and optimise: plans a few related parts afresh over all their slots, while every other run stays as it is.
///
/// A better plan may pair the same parts in another way, or in other months. That takes several new runs at once,
/// none of which pays alone, and slots that are drawn at random seldom hold them all.
fn regroup(search: &mut Search, slots: &[BoundedSlot]) {
    let mut work_left = search.group.params.regrouping_work * search.budget.share;
    let work_of_each = SHARE_OF_A_REGROUPING * work_left;
    let mut tried = BTreeSet::new();
    while work_left > 0.0 && !is_settled(search) {
        let runs = search.best.all_runs(search.group);
        let Some(parts) = related_parts(&runs).into_iter().find(|parts| !tried.contains(parts)) else { return };

        let own_slots = slots.iter().filter(|slot| yields_only(&slot.pattern, &parts));
        let mut ranges = ranges(search, own_slots, f64::INFINITY);
        for range in &mut ranges {
            if !yields_only(&range.run.pattern, &parts) {
                range.fewest = range.run.sheets;
                range.most = range.run.sheets;
            }
        }
        let branched = branch_over(search, ranges, work_of_each);
        work_left -= (branched.work as f64).max(work_of_each / 20.0);
        tried.insert(parts);
    }
}

/// For each two runs that share a part, all the parts that they yield. The smallest sets, which are quickest,
/// come first.
fn related_parts(runs: &[Run]) -> Vec<BTreeSet<usize>> {
    let by_run: Vec<BTreeSet<usize>> =
        runs.iter().map(|run| run.pattern.outputs.iter().map(|output| output.part).collect()).collect();
    let mut sets: Vec<BTreeSet<usize>> = Vec::new();
    for (at, one) in by_run.iter().enumerate() {
        for other in &by_run[..at] {
            if !one.is_disjoint(other) {
                sets.push(one.union(other).copied().collect());
            }
        }
    }
    sets.sort_by_key(BTreeSet::len);
    sets
}

fn yields_only(pattern: &Pattern, parts: &BTreeSet<usize>) -> bool {
    pattern.outputs.iter().all(|output| parts.contains(&output.part))
}
