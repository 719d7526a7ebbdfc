//! For a job of one month whose leftovers are written off: takes a few runs out, and cuts what they cut in new layouts.
//!
//! Such a job has too many layouts to list, and a long run needs one made to measure. So this
//! chooses the sheets of each run first, and then looks for layouts that meet the needs with them.

mod fill;
mod job;
mod share_out;

use crate::optimize::Clock;
use crate::optimize::group::Group;
use crate::optimize::pattern::{PatternKey, Run};
use crate::optimize::resources::SheetCut;
use crate::optimize::whole::search::Search;
use crate::optimize::whole::tidy::merged;
use crate::optimize::whole::{cooling::Cooling, random::Random};
use job::{Job, Prices};
use rayon::prelude::*;
use std::sync::Arc;

const LEVELS: u64 = 50;
const MOST_TAKEN: usize = 40;
/// Each round's first temperature, in set-ups. A round starts from the best plan so far.
const HEATS: [f64; 2] = [0.3, 0.2];
/// Where a set-up costs nothing, it counts for this share of a sheet, so that it breaks ties.
const TIE: f64 = 0.002;

pub(in crate::optimize::whole) fn applies(group: &Group) -> bool {
    let writes_off = group.parts.iter().all(|part| part.write_off.is_some());
    group.months == 1 && writes_off && group.firm[0].is_none() && group.formats.iter().any(|sheet| sheet.cost > 0.0)
}

pub(in crate::optimize::whole) fn improve(search: &mut Search) {
    let (group, clock) = (search.group, search.clock);
    for (heat, round) in HEATS.into_iter().zip(0..) {
        let start = search.best.all_runs(group);
        let work = search.budget.rebuilding(start.len(), search.is_best());
        let rebuilt = |chain: u64| Rebuilder::new(group, &start, 2 * round + chain).anneal(work, heat, clock);
        let found: Vec<Vec<Run>> = (0..2).into_par_iter().map(rebuilt).collect();
        found.into_iter().for_each(|runs| search.offer_runs(&merged(group, runs)));
    }
}

struct Rebuilder<'a> {
    group: &'a Group,
    runs: Vec<Run>,
    /// By part: the blanks that the runs cut.
    cut: Vec<f64>,
    /// The least that a run counts for.
    tie: f64,
    random: Random,
    work: u64,
}

impl<'a> Rebuilder<'a> {
    fn new(group: &'a Group, start: &[Run], seed: u64) -> Self {
        let cheapest =
            group.formats.iter().map(|sheet| sheet.cost).filter(|&cost| cost > 0.0).fold(f64::INFINITY, f64::min);
        let cut = vec![0.0; group.parts.len()];
        let mut rebuilder =
            Rebuilder { group, runs: Vec::new(), cut, tie: TIE * cheapest, random: Random::new(seed), work: 0 };
        start.iter().for_each(|run| rebuilder.add(run.clone()));
        rebuilder
    }

    /// The cheapest runs that it passes. `heat` is the first temperature, in set-ups.
    fn anneal(mut self, work: u64, heat: f64, clock: &Clock) -> Vec<Run> {
        let set_up = self.group.set_ups.usual_cost.max(self.tie);
        let mut best = (self.cost(&self.runs), self.runs.clone());
        for level in (0..LEVELS).take_while(|_| !clock.is_up()) {
            let temperature =
                set_up * Cooling { first: heat, last: heat / 3.0 }.temperature(level as f64 / LEVELS as f64);
            while self.work < work * (level + 1) / LEVELS {
                let tolerance = self.random.acceptable_loss(temperature);
                self.attempt(tolerance);
                let cost = self.cost(&self.runs);
                if cost < best.0 - 1e-9 {
                    best = (cost, self.runs.clone());
                }
            }
        }
        best.1
    }

    /// What a blank loses if it is left over.
    fn loss(&self, part: usize) -> f64 {
        let part = &self.group.parts[part];
        self.group.costs.of_blank(part, 0.0).closing_stock(1.0)
    }

    /// Counts every blank as left over, which is off by the same sum for every plan.
    fn cost(&self, runs: &[Run]) -> f64 {
        let of_run = |run: &Run| {
            let losses: f64 = run.pattern.outputs.iter().map(|share| share.blanks * self.loss(share.part)).sum();
            run.sheets * (losses - run.pattern.saving) + self.group.set_up(&run.pattern, run.month).cost.max(self.tie)
        };
        runs.iter().map(of_run).sum()
    }

    fn add(&mut self, run: Run) {
        run.pattern.outputs.iter().for_each(|share| self.cut[share.part] += run.sheets * share.blanks);
        self.runs.push(run);
    }

    /// Takes out a run: any, a short one, or one that shares a part with those taken.
    fn take(&mut self, taken: &[Run]) -> Run {
        let any = self.random.below(self.runs.len());
        let at = match (self.random.below(3), taken.get(self.random.below(taken.len()))) {
            (0, Some(other)) => {
                let part = self.random.pick(&other.pattern.outputs).map(|share| share.part);
                let shares_it =
                    |&at: &usize| self.runs[at].pattern.outputs.iter().any(|share| Some(share.part) == part);
                (any..self.runs.len()).chain(0..any).find(shares_it).unwrap_or(any)
            }
            (1, _) => {
                let others = [0; 2].map(|_| self.random.below(self.runs.len()));
                others
                    .into_iter()
                    .fold(any, |best, at| if self.runs[at].sheets < self.runs[best].sheets { at } else { best })
            }
            _ => any,
        };
        let run = self.runs.swap_remove(at);
        run.pattern.outputs.iter().for_each(|share| self.cut[share.part] -= run.sheets * share.blanks);
        run
    }

    /// Rebuilds a few runs, unless that costs more than `tolerance`.
    fn attempt(&mut self, tolerance: f64) {
        let mut taken = Vec::new();
        let most = match self.random.below(30) {
            0 => self.runs.len().min(MOST_TAKEN),
            1..10 => 7,
            _ => 3,
        };
        for _ in 0..(2 + self.random.below(most)).min(self.runs.len()) {
            taken.push(self.take(&taken));
        }
        self.work += 200 + 10 * self.runs.len() as u64;
        let most_cost = self.cost(&taken) + tolerance;
        let rebuilt = self.rebuilt(&taken, most_cost).filter(|runs| self.cost(runs) <= most_cost);
        rebuilt.unwrap_or(taken).into_iter().for_each(|run| self.add(run));
    }

    fn rebuilt(&mut self, taken: &[Run], most_cost: f64) -> Option<Vec<Run>> {
        let group = self.group;
        let at = match taken.first()?.pattern.key {
            PatternKey::Generated(at, _) if !self.random.one_in(4) => at,
            _ => self.random.below(group.formats.len()),
        };
        let sheet = Some(&group.formats[at]).filter(|sheet| sheet.cost > 0.0)?;
        let mut job = Job::new(group, sheet.room);
        let mut prices = Prices { sheet: sheet.cost, set_up: sheet.set_up_cost.max(self.tie), most: most_cost };
        for (part, cut) in self.cut.iter().enumerate() {
            let open = group.parts[part].needs[0] - cut;
            if open > 1e-6 {
                let (index, strip) = sheet.strips.iter().enumerate().find(|(_, strip)| strip.part == part)?;
                let strips = (open / strip.blanks - 1e-9).ceil();
                prices.most -= strips * (strip.blanks * self.loss(part) - strip.profit);
                job.add(index, strip, strips);
            }
        }
        let hints: Vec<u64> = taken.iter().map(|run| run.sheets as u64).collect();
        let layouts = job.solve(prices, &hints, &mut self.random);
        self.work += job.work;
        let run =
            |(sheets, counts)| Run { pattern: Arc::new(group.generated(at, counts)), month: 0, sheets: sheets as f64 };
        let runs: Vec<Run> = layouts?.into_iter().map(run).collect();
        self.is_in_supply(
            &runs,
            group.limits.sheet_supply(
                &group.limits.usage_of(SheetCut { minutes: sheet.minutes, material: Some(sheet.material) }),
            ),
        )
        .then_some(runs)
    }

    fn is_in_supply(&self, runs: &[Run], supply: Option<usize>) -> bool {
        let of_material =
            self.runs.iter().chain(runs).filter(|run| self.group.limits.sheet_supply(&run.pattern.usage) == supply);
        let limits = &self.group.limits;
        supply.is_none_or(|supply| {
            of_material.map(|run| run.sheets).sum::<f64>() <= limits.capacity[limits.row(supply, 0)]
        })
    }
}
