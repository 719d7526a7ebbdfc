//! Branch and bound, for a small group or for one that has no plan within its limits yet.
//!
//! The `flow` form's prices rule out every slot that no better plan can cut. Where few enough remain, a search
//! that ends is a proof. One that does not is followed by searches among a few of the slots at a time.

mod model;

use super::candidates::candidates;
use super::classic::counting;
use super::flow::FlowForm;
use super::layouts;
use super::random::Random;
use super::search::Search;
use super::tidy::merged;
use crate::optimize::group::Group;
use crate::optimize::pattern::{Pattern, Run};
use model::{Model, Searched, Slot, longest_run};
use std::sync::Arc;

const MOST_LAYOUTS: usize = 60_000;
const MOST_LAYOUTS_AT_FIRST: usize = 300;
const SHARE_AT_FIRST: f64 = 0.1;
const PRICING_ROUNDS: usize = 5;
const FIRST_DRAWS: f64 = 12.0;
const FEWEST_NEIGHBOURHOODS: f64 = 30.0;
/// In sheets, for every other neighbourhood.
const REACH: f64 = 2.0;
/// The solver meets its rows only so closely, in the group's money.
const TOLERANCE: f64 = 1e-6;

/// A pattern in a month.
type Place = (Arc<Pattern>, usize);

/// Most small groups are proven at once, and then need no other search.
pub(super) fn try_first(search: &mut Search) {
    if is_small(search)
        && applies(search)
        && search.group.listed.len() <= MOST_LAYOUTS_AT_FIRST
        && let Some(patterns) = every_pattern(search.group, MOST_LAYOUTS_AT_FIRST)
    {
        let places = promising(search, &patterns);
        prove(search, &places, SHARE_AT_FIRST);
    }
}

pub(super) fn search(search: &mut Search) {
    if !applies(search) || (!is_small(search) && search.keeps_limits()) {
        return;
    }
    let params = &search.group.params;
    let mut places = match every_pattern(search.group, MOST_LAYOUTS) {
        Some(patterns) => {
            let places = promising(search, &patterns);
            let is_too_large = places.len() > params.most_branching_slots;
            if (is_too_large && search.keeps_limits()) || (!is_too_large && prove(search, &places, 1.0)) {
                return;
            }
            places
        }
        None if search.keeps_limits() => return,
        None => promising(search, &candidates(search, Vec::new())),
    };
    places.truncate(params.most_branching_slots);
    search_nearby(search, &places, params.neighbourhood_work * search.budget.share);
}

fn is_small(search: &Search) -> bool {
    search.budget.needs <= search.group.params.most_branching_needs
}

/// A firm month's rules are not the model's.
fn applies(search: &Search) -> bool {
    let has_firm = search.group.firm.iter().any(Option::is_some);
    !has_firm && !search.is_best() && !search.is_impossible && !search.clock.is_up()
}

fn every_pattern(group: &Group, most_layouts: usize) -> Option<Vec<Arc<Pattern>>> {
    layouts::every_pattern(group, most_layouts / group.months)
}

/// `places` must be all that promise. Returns whether the search ended within this share of its work.
fn prove(search: &mut Search, places: &[Place], share: f64) -> bool {
    let work = share * search.group.params.branching_work * search.budget.share;
    let searched = branch(search, places, f64::INFINITY, work);
    take_bound(search, &searched);
    searched.has_ended
}

/// The slots that a plan may cut and still beat the best one, the likeliest first.
fn promising(search: &Search, patterns: &[Arc<Pattern>]) -> Vec<Place> {
    let mut flow = FlowForm::new(search.group, patterns, &search.ideal.prices);
    flow.improve(PRICING_ROUNDS, f64::NEG_INFINITY, search.clock);
    let may_beat = |bound: f64| {
        !search.keeps_limits() || counting::rounded_bound(search.group, bound) > search.best.value + TOLERANCE
    };
    flow.bounds_by_slot().filter(|(bound, _)| may_beat(*bound)).map(|(_, place)| place).collect()
}

/// Among these slots and the best plan's own, with each count of sheets within `reach` of that plan's.
fn branch(search: &mut Search, places: &[Place], reach: f64, work: f64) -> Searched {
    let group = search.group;
    let empty = places.iter().map(|(pattern, month)| Run { pattern: pattern.clone(), month: *month, sheets: 0.0 });
    let slot = |run: Run| {
        let longest = longest_run(group, &run.pattern, run.month).max(run.sheets);
        let most = longest.min(group.shortest_run(&run.pattern).max(run.sheets + reach));
        Slot { sheets: ((run.sheets - reach).max(0.0), most), run }
    };
    let slots = merged(group, search.best.all_runs(group).into_iter().chain(empty).collect()).into_iter().map(slot);
    let mut searched = Model::new(group, slots.collect()).search(work as u64, search.clock);
    if let Some(runs) = searched.runs.take() {
        search.offer_runs(&runs);
    }
    searched
}

fn take_bound(search: &mut Search, searched: &Searched) {
    let Some(bound) = searched.bound else { return };
    if !search.keeps_limits() {
        search.is_impossible = bound == f64::NEG_INFINITY;
    } else if bound >= search.best.value - TOLERANCE * (1.0 + bound.abs()) && bound.is_finite() {
        let is_met = bound <= search.best.value + TOLERANCE;
        search.bound =
            search.bound.min(if is_met { search.best.value } else { counting::rounded_bound(search.group, bound) });
    }
}

/// A large neighbourhood search. Its size follows whether the last search ended.
fn search_nearby(search: &mut Search, places: &[Place], work: f64) {
    let (mut random, mut left, mut count) = (Random::new(0), work, FIRST_DRAWS);
    let each = work / FEWEST_NEIGHBOURHOODS;
    while left > 0.0 && !search.is_best() && !search.is_impossible && !search.clock.is_up() && !places.is_empty() {
        // The likelier slots are drawn more often.
        let mut draw = || places[random.below(places.len()).min(random.below(places.len()))].clone();
        let drawn: Vec<Place> = (0..count as usize).map(|_| draw()).collect();
        let reach = if random.one_in(2) { f64::INFINITY } else { REACH };
        let searched = branch(search, &drawn, reach, each);
        left -= (searched.work as f64).max(each / 20.0);
        count = if searched.has_ended { count * 1.15 } else { count / 1.3 }.clamp(2.0, 2.0 * places.len() as f64 + 2.0);
    }
}
