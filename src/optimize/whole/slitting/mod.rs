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
//! | `job`, `run`, `figures` | The group's coils laid out for quick use, one run on them, and what that yields |
//! | `state`, `stock`, `penalties` | A plan with its running totals, what a part's stock costs, and what a fault does |
//! | `moves`, `mover`, `coil_choice` | The changes that are tried, and the steps that they are made of |
//! | `knives`, `partner` | The knapsack that sets a run's knives, alone or with a second run in mind |
//! | `chain`, `repair` | One run of annealing, and what mends its last plan |
//! | `as_sheets` | A start from the searches that plan sheets |
//! | `convert` | From and to the runs that the rest of the solver knows |
//! | `bound` | A bound that knows set-ups |

mod as_sheets;
mod bound;
mod chain;
mod coil_choice;
mod convert;
mod figures;
mod job;
mod knives;
mod mover;
mod moves;
mod partner;
mod penalties;
mod repair;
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
use penalties::LEAST_FOR_BLANKS;
use rayon::prelude::*;
use run::SlitRun;

/// A group gets as many chains of full length as it can afford, within these.
const FEWEST_CHAINS: usize = 2;
const MOST_CHAINS: usize = 24;
/// The work that a chain needs for each need, and the most that is of any use on a tiny group.
const CHAIN_WORK_PER_NEED: f64 = 3e7;
const MOST_WORK_PER_NEED: f64 = 3e8;
/// A plant with more needs than this gets more work, in proportion and up to the most.
const SMALL_PLANT_NEEDS: f64 = 120.0;
const MOST_GROWTH: f64 = 12.0;
/// Where leftovers are written off, one coil more or less is a steep step, which takes more tries to get over.
const LEAST_GROWTH_WITH_WRITE_OFFS: f64 = 1.2;

/// Of a fresh chain's first temperature: what a chain gets that is to improve a good plan, to settle it, or to keep to it.
const IMPROVING_HEAT: f64 = 0.15;
const SETTLING_HEAT: f64 = 0.03;
const KEEPING_HEAT: f64 = 0.3;
/// Of the group's work.
const IMPROVING_WORK: f64 = 0.5;
const SETTLING_WORK: f64 = 0.12;
/// A good plan of whole coils that has strayed from the rules seldom finds its way back, so its chain is held to them.
const FLOOR_FOR_WHOLE_COILS: f64 = 0.3;
/// A short chain has no time to find its way back at all.
const FLOOR_FOR_SHORT_CHAINS: f64 = 1.0;

/// The stages, in order.
pub(super) fn search(search: &mut Search, slitters: &Slitters) {
    let job = Job::new(search.group, slitters, search.ideal);
    search.bound += bound::of_better_coils(&job, search.ideal);
    if search.group.params.has(Step::SetUpBound) {
        search.bound -= bound::least_cost_of_set_ups(search.group, search.ideal);
    }
    let mut start = Vec::new();
    if as_sheets::applies(&job) {
        search.step(Step::CoilsAsSheets, |search| {
            start = convert::from_runs(&job, &as_sheets::best_runs(search, &job));
            search.offer_runs(&convert::into_runs(&job, start.clone()));
        });
    }
    search.step(Step::Slitting, |search| explore(search, &job, &start));
    search.advance(0.9);

    // The earlier plan, or a scenario's base plan, may be better than the fresh one.
    for start in [&search.group.earlier, &search.group.to_beat] {
        if !start.is_empty() {
            settle(search, &job, start);
        }
    }
    search.step(Step::Settling, |search| settle(search, &job, &search.best.all_runs(search.group)));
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
    let chains = chains.map(|(heat, seed)| (Chain { work, heat, floor: FLOOR_FOR_SHORT_CHAINS, seed }, &start[..]));
    annealed(search, &job, &chains)
}

/// The earlier plan on the coils as they now are, without any that are gone.
pub(super) fn earlier_runs(search: &Search, slitters: &Slitters) -> Vec<Run> {
    let mut job = Job::new(search.group, slitters, search.ideal);
    let runs = convert::from_runs(&job, &search.group.earlier);
    job.keep_to(&runs, 0.0, 0.0);
    convert::into_runs(&job, runs)
}

/// Offers the plans of chains that improve the `start`, if there is one, and of chains that start from nothing.
///
/// Those need far more work, so a large group that has a start does without them.
fn explore(search: &mut Search, job: &Job, start: &[SlitRun]) {
    let work = work_of(search);
    let affordable = (work / (CHAIN_WORK_PER_NEED * search.budget.needs as f64)) as usize;
    // Where the plant has other groups to keep the second core busy, one long chain is better than two short ones.
    let fewest = if search.budget.share > 0.5 { FEWEST_CHAINS } else { 1 };
    let count = (affordable / 2 * 2).clamp(fewest, MOST_CHAINS);
    let is_only_improving = !start.is_empty() && affordable < FEWEST_CHAINS;
    let work = if is_only_improving { IMPROVING_WORK * work } else { work } / count as f64;

    let mut chains = Vec::new();
    for seed in 0..count as u64 {
        if is_only_improving || (!start.is_empty() && seed % 2 == 0) {
            chains.push((Chain { work, heat: IMPROVING_HEAT, floor: floor_from_a_plan(job), seed }, start));
        } else {
            chains.push((Chain { work, heat: 1.0, floor: LEAST_FOR_BLANKS, seed }, &[][..]));
        }
    }
    for plan in annealed(search, job, &chains) {
        search.offer(plan);
    }
}

/// Offers these runs after short and cool chains that value every blank exactly.
fn settle(search: &mut Search, job: &Job, start: &[Run]) {
    let job = job.valuing_exactly();
    let start = convert::from_runs(&job, start);
    let work = SETTLING_WORK * work_of(search) / FEWEST_CHAINS as f64;
    let chain = |seed| (Chain { work, heat: SETTLING_HEAT, floor: FLOOR_FOR_SHORT_CHAINS, seed }, &start[..]);
    for plan in annealed(search, &job, &[chain(0), chain(1)]) {
        search.offer(plan);
    }
}

/// Runs each chain from its start, side by side.
fn annealed(search: &Search, job: &Job, chains: &[(Chain, &[SlitRun])]) -> Vec<GroupPlan> {
    let found = chains.par_iter().flat_map_iter(|(chain, start)| chain.anneal(job, start, search.clock));
    found.map(|runs| GroupPlan::from_runs(search.group, &convert::into_runs(job, runs))).collect()
}

fn floor_from_a_plan(job: &Job) -> f64 {
    if job.slitters.rewind_cost.is_some() { LEAST_FOR_BLANKS } else { FLOOR_FOR_WHOLE_COILS }
}

/// The group's share of the plant's, in elementary steps.
fn work_of(search: &Search) -> f64 {
    let budget = search.budget;
    let least = if search.group.writes_off() { LEAST_GROWTH_WITH_WRITE_OFFS } else { 1.0 };
    let growth = (budget.needs as f64 / budget.share / SMALL_PLANT_NEEDS).clamp(least, MOST_GROWTH);
    let of_group = search.group.params.slitting_work * growth * budget.share;
    of_group.min(MOST_WORK_PER_NEED * budget.needs as f64)
}
