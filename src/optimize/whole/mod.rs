//! The whole-sheet plan.
//!
//! Without set-ups it lies near the ideal plan:
//!
//! 1. Round the ideal plan down.
//! 2. Where patterns are generated, `dive`: fix sheets one by one, and generate more for what remains.
//! 3. Anneal the `counts` of sheets: warm, to explore, and then cool, to settle.
//!
//! With set-ups it does not:
//!
//! 1. Price the needs in the `flow` form, which bounds the plan and ranks the runs.
//! 2. Choose the runs, in fractions of sheets, among the `vertices` of a linear program.
//! 3. Round them, and anneal the `counts`.
//!
//! Either way, a small group gets `branching` before and after, and one of one month and few sheets a `proof` by
//! enumeration. Last:
//!
//! 4. For one month, with generated patterns and leftovers written off, `rebuild` a few runs at a time.
//! 5. `tidy` the plan, and keep to the `earlier` one where that costs little.

mod branching;
mod budget;
mod candidates;
mod classic;
mod cooling;
mod counts;
mod dive;
mod earlier;
mod random;

mod flow;
mod layouts;
mod long_runs;
mod near_ideal;
mod rounding;
mod search;
#[cfg(test)]
mod tests;
mod tidy;
mod vertices;

pub(super) use search::Whole;

use super::Clock;
use super::group::Group;
use super::ideal::Solution;
use crate::optimize::params::Step;
use budget::Budget;
use classic::{counting, rebuild};
use rayon::prelude::*;
use search::Search;

/// `gain_elsewhere` is the plant's gain less the groups' values.
pub(super) fn solve(groups: &[Group], ideals: &[Solution], gain_elsewhere: f64, clock: &Clock) -> Vec<Whole> {
    let total: usize = groups.iter().map(size).sum();
    let search = |(group, ideal)| {
        let budget = Budget { group, needs: size(group), share: size(group) as f64 / total.max(1) as f64 };
        searched(Search::new(ideal, budget, clock))
    };
    let mut searches: Vec<Search> = groups.par_iter().zip(ideals).map(search).collect();
    earlier::keep_to(&mut searches, gain_elsewhere);
    for search in searches.iter_mut().filter(|search| !search.group.to_beat.is_empty()) {
        search.offer_runs(&search.group.to_beat);
    }
    searches.into_iter().map(Search::finish).collect()
}

fn searched(mut search: Search) -> Search {
    if search.group.params.has(Step::CountingBound) {
        search.bound = counting::rounded_bound(search.group, search.bound);
    }
    if search.budget.needs == 0 {
        search.bound = search.best.value;
        return search;
    }
    if search.group.set_ups.matter() {
        long_runs::search(&mut search);
    } else {
        near_ideal::search(&mut search);
    }

    if rebuild::applies(search.group) {
        search.step(Step::Rebuild, rebuild::improve);
    }

    search.step(Step::Tidy, |search| search.best = tidy::tidied(search.group, search.best.clone()));
    if !search.group.earlier.is_empty() {
        search.offer_runs(&search.group.earlier);
    }
    if search.pool.is_none() && !search.group.earlier.is_empty() {
        search.pool = Some(near_ideal::pool(&search, Vec::new(), &[]));
    }
    search
}

/// The needs, and the surpluses of parts that have none, that the search has a say in.
fn size(group: &Group) -> usize {
    let of_part = |part: &super::part::Part| {
        part.needs.iter().filter(|&&need| need > 0.0).count().max(usize::from(part.surplus > 0.0))
    };
    if group.has_choices() { group.parts.iter().map(of_part).sum() } else { 0 }
}
