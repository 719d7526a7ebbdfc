//! The search on coils.
//!
//! A run is one knife setting over any coils of its grade, and no two coils in store need be alike. So there is no
//! list of patterns to choose among, as there is on sheets: a good setting is made to measure for its coils. The method
//! is annealing over whole runs. Most moves change a run's coils, month or slitter, and then set its knives afresh by
//! a knapsack at what each part's strips are worth just then.
//!
//! Whole coils make the plans that keep every rule few and far apart. So the search may break the rules on the way, at
//! `penalties` that rise where they are broken. Like every search, it only offers its plans, which are valued afresh.
//!
//! | File | Job |
//! |---|---|
//! | `job`, `run` | The group's coils laid out for quick use, and one run on them |
//! | `state`, `stock`, `penalties` | A plan with its running totals, what a part's stock costs, and what a fault does |
//! | `moves`, `knives` | The changes that are tried, and the knapsack |
//! | `chain` | One run of annealing |
//! | `convert` | From and to the runs that the rest of the solver knows |
//! | `bound` | A bound that knows set-ups |

mod bound;
mod chain;
mod convert;
mod job;
mod knives;
mod moves;
mod penalties;
mod run;
mod state;
mod stock;

use super::search::Search;
use crate::optimize::group_plan::GroupPlan;
use crate::optimize::params::Step;
use crate::optimize::pattern::Run;
use crate::optimize::slitters::Slitters;
use chain::Chain;
use job::Job;
use rayon::prelude::*;

/// A group gets as many chains of full length as it can afford, within these.
const FEWEST_CHAINS: usize = 2;
const MOST_CHAINS: usize = 24;
/// The work that a chain needs for each need, and the most that is of any use on a tiny group.
const CHAIN_WORK_PER_NEED: f64 = 1.5e7;
const MOST_WORK_PER_NEED: f64 = 2e8;
/// A plant with more needs than this gets more work, in proportion and up to the most.
const SMALL_PLANT_NEEDS: f64 = 120.0;
const MOST_GROWTH: f64 = 12.0;

/// Of a fresh chain's work and first temperature: what a chain gets that starts from a good plan.
const SETTLING_WORK: f64 = 0.12;
const SETTLING_HEAT: f64 = 0.03;
const KEEPING_HEAT: f64 = 0.3;

/// The stages, in order.
pub(super) fn search(search: &mut Search, slitters: &Slitters) {
    let job = Job::new(search.group, slitters, search.ideal);
    search.bound += bound::of_better_coils(&job, search.ideal);
    if search.group.params.has(Step::SetUpBound) {
        search.bound -= bound::least_cost_of_set_ups(search.group, search.ideal);
    }
    search.step(Step::Slitting, |search| explore(search, &job));
    search.advance(0.9);

    // The earlier plan, or a scenario's base plan, may be better than the fresh one.
    for start in [&search.group.earlier, &search.group.to_beat] {
        if !start.is_empty() {
            search.offer(settled(search, &job, start, 0));
        }
    }
    search.step(Step::Settling, |search| {
        let start = search.best.all_runs(search.group);
        let found: Vec<GroupPlan> = (1..=2).into_par_iter().map(|seed| settled(search, &job, &start, seed)).collect();
        for plan in found {
            search.offer(plan);
        }
    });
    search.advance(0.1);
}

/// The best plan that is found near the earlier one, where each run that differs costs so much.
///
/// One of its runs in the first month costs `card_cost` more.
pub(super) fn near_earlier(search: &Search, slitters: &Slitters, change_cost: f64, card_cost: f64) -> Vec<GroupPlan> {
    let group = search.group;
    let mut job = Job::new(group, slitters, search.ideal);
    let start = convert::from_runs(&job, &group.earlier);
    job.keep_to(&start, change_cost, card_cost);
    let work = SETTLING_WORK * work_of(search) / FEWEST_CHAINS as f64;
    let chains = [(SETTLING_HEAT, 0), (KEEPING_HEAT, 1)];
    let found = chains.par_iter().map(|&(heat, seed)| Chain { work, heat, seed }.anneal(&job, &start, search.clock));
    found.map(|runs| GroupPlan::from_runs(group, &convert::into_runs(&job, runs))).collect()
}

/// The earlier plan on the coils as they now are, without any that are gone.
pub(super) fn earlier_runs(search: &Search, slitters: &Slitters) -> Vec<Run> {
    let mut job = Job::new(search.group, slitters, search.ideal);
    let runs = convert::from_runs(&job, &search.group.earlier);
    job.keep_to(&runs, 0.0, 0.0);
    convert::into_runs(&job, runs)
}

/// Offers the plans of chains that each start from nothing.
fn explore(search: &mut Search, job: &Job) {
    let work = work_of(search);
    let affordable = (work / (CHAIN_WORK_PER_NEED * search.budget.needs as f64)) as usize;
    // Where the plant has other groups to keep the second core busy, one long chain is better than two short ones.
    let fewest = if search.budget.share > 0.5 { FEWEST_CHAINS } else { 1 };
    let count = (affordable / 2 * 2).clamp(fewest, MOST_CHAINS);
    let chain = |seed| Chain { work: work / count as f64, heat: 1.0, seed }.anneal(job, &[], search.clock);
    let found: Vec<_> = (0..count as u64).into_par_iter().map(chain).collect();
    for runs in found {
        search.offer_runs(&convert::into_runs(job, runs));
    }
}

/// These runs after a short and cool chain that values every blank exactly.
fn settled(search: &Search, job: &Job, start: &[Run], seed: u64) -> GroupPlan {
    let job = job.valuing_exactly();
    let chain = Chain { work: SETTLING_WORK * work_of(search) / FEWEST_CHAINS as f64, heat: SETTLING_HEAT, seed };
    let runs = chain.anneal(&job, &convert::from_runs(&job, start), search.clock);
    GroupPlan::from_runs(search.group, &convert::into_runs(&job, runs))
}

/// The group's share of the plant's, in elementary steps.
fn work_of(search: &Search) -> f64 {
    let budget = search.budget;
    let growth = (budget.needs as f64 / budget.share / SMALL_PLANT_NEEDS).clamp(1.0, MOST_GROWTH);
    let of_group = search.group.params.slitting_work * growth * budget.share;
    of_group.min(MOST_WORK_PER_NEED * budget.needs as f64)
}
