//! The whole-sheet plan: the one that the shop cuts, with its set-ups and within its limits.
//!
//! This is an integer program that joins cutting stock with lot sizing, and only a small one can be solved
//! exactly. So several heuristics offer plans, relaxations bound them, and exact methods close the gap where
//! they can. Start reading at [`solve`], and then at one of the three lists of stages:
//!
//! - `near_ideal`, without set-ups: round the ideal plan, and anneal its counts of sheets.
//! - `long_runs`, with them: choose the runs in fractions of sheets first.
//! - `slitting`, on coils: anneal whole runs, each with its knives set to measure.
//!
//! The *ideal* plan is the optimum in fractions of sheets. *Today's* plan cuts only factory patterns, each month for
//! its own needs. A *pool* is the patterns that are known so far, and a *need* is one part in one month.
//!
//! | Files | Job |
//! |---|---|
//! | `search`, `budget` | The best plan and the bound so far, and the work that each stage gets |
//! | `layouts`, `candidates`, `ranking` | Which patterns a stage chooses among |
//! | `rounding`, `dive` | Whole sheets from the ideal plan |
//! | `flow` | Prices and a bound that know set-ups |
//! | `vertices`, `counts` | Annealing, over the runs and over the counts of sheets, with `cooling` and `random` |
//! | `branching` | Branch and bound, for a small group |
//! | `classic` | What serves only a job of one month, or one in which time costs nothing |
//! | `reassign` | Moves runs between shears |
//! | `tidy`, `earlier` | Spare the shop needless work, and needless changes |

mod branching;
mod budget;
mod candidates;
mod classic;
mod cooling;
mod counts;
mod dive;
mod earlier;
mod flow;
mod layouts;
mod long_runs;
mod near_ideal;
mod random;
mod ranking;
mod reassign;
mod rounding;
mod search;
mod slitting;
#[cfg(test)]
mod tests;
mod tidy;
mod vertices;

pub(super) use search::Whole;

use super::Clock;
use super::group::Group;
use super::ideal::Solution;
use super::params::Step;
use budget::Budget;
use classic::{counting, rebuild};
use rayon::prelude::*;
use search::Search;

/// `ideals` and the result are by group. `gain_elsewhere` is the plant's gain less the groups' values.
pub(super) fn solve(groups: &[Group], ideals: &[Solution], gain_elsewhere: f64, clock: &Clock) -> Vec<Whole> {
    let count_of_needs: usize = groups.iter().map(budget::needs_of).sum();
    let mut searches: Vec<Search> =
        groups.par_iter().zip(ideals).map(|(group, ideal)| search_group(group, ideal, count_of_needs, clock)).collect();

    earlier::keep_to(&mut searches, gain_elsewhere);

    // A scenario that only loosens the plant must not lose to the plant's own plan.
    for search in &mut searches {
        if !search.group.to_beat.is_empty() && search.group.slitters.is_none() {
            search.offer_runs(&search.group.to_beat);
        }
    }
    searches.into_iter().map(Search::finish).collect()
}

fn search_group<'a>(group: &'a Group, ideal: &'a Solution, count_of_needs: usize, clock: &'a Clock<'a>) -> Search<'a> {
    let needs = budget::needs_of(group);
    let budget = Budget { group, needs, share: needs as f64 / count_of_needs.max(1) as f64 };
    let mut search = Search::new(ideal, budget, clock);

    // With nothing to choose, today's plan is the best.
    if needs == 0 {
        search.bound = search.best.value;
        return search;
    }

    if let Some(slitters) = &group.slitters {
        slitting::search(&mut search, slitters);
        return search;
    }
    if group.params.has(Step::CountingBound) {
        search.bound = counting::rounded_bound(group, search.bound);
    }
    if group.set_ups.matter() {
        long_runs::search(&mut search);
    } else {
        near_ideal::search(&mut search);
    }
    if rebuild::applies(group) {
        search.step(Step::Rebuild, rebuild::improve);
    }
    if group.has_factory_twins() {
        search.step(Step::Reassign, reassign::improve);
    }
    search.step(Step::Tidy, |search| search.best = tidy::tidied(group, search.best.clone()));

    // The earlier plan may be better than the fresh one. Keeping to it takes a pool, even if no stage has needed one.
    if !group.earlier.is_empty() {
        search.offer_runs(&group.earlier);
        if search.pool.is_none() {
            search.pool = Some(near_ideal::pool(&search, Vec::new(), &[]));
        }
    }
    search
}
