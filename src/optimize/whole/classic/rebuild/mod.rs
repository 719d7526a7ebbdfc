//! Saves sheets and set-ups in a job of one month whose leftovers are written off.
//!
//! The method is ruin and recreate under simulated annealing: take a few runs out, and cut what they
//! cut in new layouts. Such a job has too many layouts to list, and a long run needs one made to
//! measure, so no search over a fixed pool of patterns does well on it. This one chooses the sheets
//! of each run first, and then looks for layouts that meet the needs with them.
//!
//! This file ruins and anneals. `job` is what is then left to cut, and `recreate` cuts it, with `fill`
//! and `share_out`.

mod fill;
mod job;
mod recreate;
mod share_out;

use crate::optimize::Clock;
use crate::optimize::format::SheetFormat;
use crate::optimize::group::Group;
use crate::optimize::pattern::{PatternKey, Run};
use crate::optimize::recount;
use crate::optimize::whole::cooling::Cooling;
use crate::optimize::whole::random::Random;
use crate::optimize::whole::search::Search;
use crate::optimize::whole::tidy::merged;
use job::Job;
use rayon::prelude::*;
use recreate::Allowance;

/// Each round's first temperature, in set-ups. A round starts from the best plan so far.
const ROUND_HEATS: [f64; 2] = [0.3, 0.2];
/// In each round, side by side.
const CHAINS: u64 = 2;
/// The steps in which a chain's temperature falls.
const LEVELS: u64 = 50;
/// About the most runs that one ruin takes out.
const LARGEST_RUIN: usize = 40;
/// Where a set-up costs nothing, it counts for this share of a sheet, so that fewer runs win a tie.
const LEAST_SET_UP: f64 = 0.002;

pub(in crate::optimize::whole) fn applies(group: &Group) -> bool {
    let writes_all_off = group.parts.iter().all(|part| part.write_off.is_some());
    let has_priced_format = group.formats.iter().any(|format| format.cost > 0.0);
    group.months == 1 && writes_all_off && !group.has_firm_runs() && has_priced_format
}

/// Offers the search the best plan of each chain. The group must be one that this [`applies`] to.
pub(in crate::optimize::whole) fn improve(search: &mut Search) {
    let group = search.group;
    let clock = search.clock;
    for (heat, round) in ROUND_HEATS.into_iter().zip(0..) {
        let start = search.best.all_runs(group);
        let work = search.budget.rebuilding_work(start.len(), search.is_best());
        let found: Vec<Vec<Run>> = (0..CHAINS)
            .into_par_iter()
            .map(|chain| Rebuilder::new(group, &start, CHAINS * round + chain).anneal(work, heat, clock))
            .collect();
        for runs in found {
            search.offer_runs(&merged(group, runs));
        }
    }
}

/// One chain of annealing.
struct Rebuilder<'a> {
    group: &'a Group,
    runs: Vec<Run>,
    /// By part: the blanks that the runs cut.
    blanks: Vec<f64>,
    least_set_up: f64,
    random: Random,
    /// Elementary steps so far.
    work: u64,
}

impl<'a> Rebuilder<'a> {
    fn new(group: &'a Group, start: &[Run], seed: u64) -> Self {
        let sheet_costs = group.formats.iter().map(|format| format.cost);
        let cheapest_sheet = sheet_costs.filter(|&cost| cost > 0.0).fold(f64::INFINITY, f64::min);
        let mut rebuilder = Rebuilder {
            group,
            runs: Vec::new(),
            blanks: vec![0.0; group.parts.len()],
            least_set_up: LEAST_SET_UP * cheapest_sheet,
            random: Random::new(seed),
            work: 0,
        };
        for run in start {
            rebuilder.add(run.clone());
        }
        rebuilder
    }

    /// Returns the cheapest runs that it passes. `heat` is the first temperature, in set-ups.
    fn anneal(mut self, work: u64, heat: f64, clock: &Clock) -> Vec<Run> {
        let set_up = self.group.set_ups.usual_cost.max(self.least_set_up);
        let cooling = Cooling { first: heat, last: heat / 3.0 };
        let mut best_runs = self.runs.clone();
        let mut best_cost = self.cost(&best_runs);
        for level in 0..LEVELS {
            if clock.is_up() {
                break;
            }
            let temperature = set_up * cooling.temperature(level as f64 / LEVELS as f64);
            while self.work < work * (level + 1) / LEVELS {
                let acceptable_loss = self.random.acceptable_loss(temperature);
                self.attempt(acceptable_loss);
                let cost = self.cost(&self.runs);
                if cost < best_cost - 1e-9 {
                    best_cost = cost;
                    best_runs.clone_from(&self.runs);
                }
            }
            recount::check("the blanks cut", || recount::all_agree(&self.blanks, &self.recounted_blanks()));
        }
        best_runs
    }

    fn recounted_blanks(&self) -> Vec<f64> {
        Rebuilder::new(self.group, &self.runs, 0).blanks
    }

    /// What one blank of a part loses if it is left over.
    fn leftover_loss(&self, part: usize) -> f64 {
        self.group.costs.of_factory_blank(&self.group.parts[part]).closing_stock(1.0)
    }

    /// Counts every blank as left over. The needs are the same for every plan, so that is off by a constant.
    fn cost(&self, runs: &[Run]) -> f64 {
        let mut cost = 0.0;
        for run in runs {
            let outputs = run.pattern.outputs.iter();
            let losses: f64 = outputs.map(|output| output.blanks * self.leftover_loss(output.part)).sum();
            let set_up = self.group.set_up(&run.pattern, run.month).cost.max(self.least_set_up);
            cost += run.sheets * (losses - run.pattern.saving) + set_up;
        }
        cost
    }

    fn add(&mut self, run: Run) {
        for output in &run.pattern.outputs {
            self.blanks[output.part] += run.sheets * output.blanks;
        }
        self.runs.push(run);
    }

    fn remove(&mut self, at: usize) -> Run {
        let run = self.runs.swap_remove(at);
        for output in &run.pattern.outputs {
            self.blanks[output.part] -= run.sheets * output.blanks;
        }
        run
    }

    /// Rebuilds a few runs, or puts them back if the new ones would cost more than `acceptable_loss` extra.
    fn attempt(&mut self, acceptable_loss: f64) {
        let removed = self.ruin();
        let most_cost = self.cost(&removed) + acceptable_loss;
        let runs = match self.recreate(&removed, most_cost) {
            Some(new) if self.cost(&new) <= most_cost => new,
            _ => removed,
        };
        for run in runs {
            self.add(run);
        }
    }

    /// Takes out two runs or more: mostly a few, and now and then many.
    fn ruin(&mut self) -> Vec<Run> {
        let spread = match self.random.below(30) {
            0 => self.runs.len().min(LARGEST_RUIN),
            1..10 => 7,
            _ => 3,
        };
        let count = (2 + self.random.below(spread)).min(self.runs.len());
        let mut removed = Vec::new();
        for _ in 0..count {
            let at = self.next_to_remove(&removed);
            removed.push(self.remove(at));
        }
        self.work += 200 + 10 * self.runs.len() as u64;
        removed
    }

    /// With even chances: a run that shares a part with one that is out already, a short run, or any run.
    fn next_to_remove(&mut self, removed: &[Run]) -> usize {
        let any = self.random.below(self.runs.len());
        let kind = self.random.below(3);
        let related = removed.get(self.random.below(removed.len()));
        if kind == 0
            && let Some(related) = related
            && let Some(output) = self.random.pick(&related.pattern.outputs)
        {
            let mut from_any = (any..self.runs.len()).chain(0..any);
            return from_any.find(|&at| self.runs[at].pattern.output_of(output.part).is_some()).unwrap_or(any);
        }
        let mut chosen = any;
        if kind == 1 {
            for _ in 0..2 {
                let other = self.random.below(self.runs.len());
                if self.runs[other].sheets < self.runs[chosen].sheets {
                    chosen = other;
                }
            }
        }
        chosen
    }

    /// New runs, all of one format, for the needs that the `removed` ones have left open.
    fn recreate(&mut self, removed: &[Run], most_cost: f64) -> Option<Vec<Run>> {
        let group = self.group;

        // Mostly the format stays that of the first run that came out.
        let format_index = match &removed.first()?.pattern.key {
            PatternKey::Generated(layout) if !self.random.one_in(4) => layout.format,
            _ => self.random.below(group.formats.len()),
        };
        let format = &group.formats[format_index];
        if format.cost <= 0.0 {
            return None;
        }

        // The strips cost the same in any layout, so what they leave of the cost is for sheets and set-ups.
        let mut job = Job::new(group, format);
        let mut allowance = Allowance {
            total: most_cost,
            per_sheet: format.cost,
            per_set_up: format.set_up_cost.max(self.least_set_up),
        };
        for (part, cut) in self.blanks.iter().enumerate() {
            let open = group.parts[part].needs[0] - cut;
            if open > 1e-6 {
                let index = format.strips.iter().position(|strip| strip.part == part)?;
                let strip = &format.strips[index];
                let strips = (open / strip.blanks - 1e-9).ceil();
                allowance.total -= strips * (strip.blanks * self.leftover_loss(part) - strip.profit);
                job.add_demand(index, strip, strips as u64);
            }
        }

        let old_lengths: Vec<u64> = removed.iter().map(|run| run.sheets as u64).collect();
        let found = recreate::runs_for(&mut job, allowance, &old_lengths, &mut self.random);
        self.work += job.work;
        let mut runs = Vec::new();
        for run in found? {
            runs.push(Run { pattern: group.generated(format_index, run.strips), month: 0, sheets: run.sheets as f64 });
        }
        if self.has_sheets_for(&runs, format) { Some(runs) } else { None }
    }

    /// Whether the format's material lasts for these new runs beside the standing ones.
    fn has_sheets_for(&self, new: &[Run], format: &SheetFormat) -> bool {
        let limits = &self.group.limits;
        let Some(supply) = limits.sheet_supply(&self.group.limits.usage_of(format.cut_into(0))) else { return true };
        let of_material =
            self.runs.iter().chain(new).filter(|run| limits.sheet_supply(&run.pattern.usage) == Some(supply));
        of_material.map(|run| run.sheets).sum::<f64>() <= limits.capacity[limits.row(supply, 0)]
    }
}
