//! The whole-sheet plan over some slots, as a mixed-integer program.
//!
//! ```text
//! maximise   Σ (value × sheets − set-up × cut) − Σ charge × stock − Σ loss × last stock
//! such that  used = last month's stock + blanks × sheets − stock ≥ 0      for each lot and month
//!            Σ used = need                                                for each part and month
//!            shortest run × cut ≤ sheets ≤ longest run × cut
//! ```
//!
//! and the leftovers and the limits are kept. A lot is a part's blanks that cost the same to hold.

use crate::optimize::Clock;
use crate::optimize::group::Group;
use crate::optimize::limits::Load;
use crate::optimize::pattern::{Output, Pattern, Run};
use microlp::{ComparisonOp, OptimizationDirection, Problem, SolveOptions, SolveOutcome, Variable};
use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The work and the clock are looked at after so many nodes.
const NODES_AT_A_TIME: u64 = 50;
/// What a node and a pivot take, for each row.
const WORK_OF_A_NODE: u64 = 3;

const MONTHS_IN_A_CUT: usize = 4;

type Terms = Vec<(Variable, f64)>;

/// A run of the plan to start from, which may have no sheets, and the fewest and most that it may get.
pub(super) struct Slot {
    pub run: Run,
    pub sheets: (f64, f64),
}

pub(super) struct Model<'a> {
    group: &'a Group,
    problem: Problem,
    rows: u64,
    runs: Vec<(Run, Variable)>,
    /// By run, where there are set-ups.
    are_cut: Vec<Variable>,
    start: Terms,
    /// By the limits' rows.
    loads: Vec<Terms>,
}

/// A part's blanks from its factory pattern, or from new ones with one saving.
struct Lot {
    share: Output,
    is_factory: bool,
    /// By month.
    cut: Vec<Terms>,
}

#[derive(Default)]
pub(super) struct Searched {
    pub runs: Option<Vec<Run>>,
    /// No plan over the slots is worth more. Minus infinity where there is none.
    pub bound: Option<f64>,
    pub has_ended: bool,
    pub work: u64,
}

impl<'a> Model<'a> {
    pub fn new(group: &'a Group, slots: Vec<Slot>) -> Self {
        let mut model = Model {
            group,
            problem: Problem::new(OptimizationDirection::Maximize),
            rows: 0,
            runs: Vec::new(),
            are_cut: Vec::new(),
            start: Vec::new(),
            loads: vec![Vec::new(); group.limits.capacity.len()],
        };
        slots.into_iter().for_each(|slot| model.add_run(slot));

        for (part, lots) in model.lots().into_iter().enumerate() {
            let stocks = model.add_part(part, lots.into_values());
            if group.set_ups.matter() {
                model.add_set_up_cuts(part, &stocks);
            }
            model.add_rounding_cuts(part);
        }
        for (load, &capacity) in std::mem::take(&mut model.loads).into_iter().zip(&group.limits.capacity) {
            if !load.is_empty() {
                model.add_row(load, ComparisonOp::Le, capacity);
            }
        }
        model
    }

    fn add_row(&mut self, terms: Terms, comparison: ComparisonOp, limit: f64) {
        self.problem.add_constraint(terms, comparison, limit);
        self.rows += 1;
    }

    fn add_run(&mut self, Slot { run, sheets: (fewest, most) }: Slot) {
        let (group, pattern) = (self.group, &run.pattern);
        let sheets = self.problem.add_integer_var(group.sheet_value(pattern), (fewest as i32, most as i32));
        self.start.push((sheets, run.sheets));
        group
            .limits
            .loads_of_sheets(&pattern.usage, run.month, 1.0)
            .for_each(|Load { row, amount }| self.loads[row].push((sheets, amount)));
        if group.set_ups.matter() {
            let set_up = group.set_up(pattern, run.month);
            let is_cut = self.problem.add_binary_var(-set_up.cost);
            self.are_cut.push(is_cut);
            self.start.push((is_cut, run.sheets.min(1.0)));
            group
                .limits
                .loads_of_set_ups(run.month, set_up.count)
                .for_each(|Load { row, amount }| self.loads[row].push((is_cut, amount)));
            self.add_row(vec![(sheets, 1.0), (is_cut, -most)], ComparisonOp::Le, 0.0);
            if group.shortest_run(pattern) > 1.0 {
                self.add_row(vec![(sheets, 1.0), (is_cut, -group.shortest_run(pattern))], ComparisonOp::Ge, 0.0);
            }
        }
        self.runs.push((run, sheets));
    }

    /// Mixed-integer rounding cuts on the blanks that must be cut by each month's end.
    ///
    /// A need of 10 from runs that yield 4 takes three sheets, where the relaxation would make do with two and a half.
    fn add_rounding_cuts(&mut self, part: usize) {
        let (mut need, mut yields) = (0.0, Terms::new());
        for month in 0..self.group.months {
            need += self.group.parts[part].needs[month];
            for (run, sheets) in self.runs.iter().filter(|(run, _)| run.month == month) {
                yields.extend(
                    run.pattern.outputs.iter().find(|share| share.part == part).map(|share| (*sheets, share.blanks)),
                );
            }
            let divisors: BTreeSet<u64> = yields.iter().map(|(_, blanks)| *blanks as u64).collect();
            for divisor in divisors.into_iter().map(|divisor| divisor as f64).filter(|divisor| need % divisor > 0.0) {
                let rounded = |blanks: f64| (blanks / divisor).floor() + (blanks % divisor / (need % divisor)).min(1.0);
                let terms = yields.iter().map(|&(sheets, blanks)| (sheets, rounded(blanks))).collect();
                self.add_row(terms, ComparisonOp::Ge, (need / divisor).ceil());
            }
        }
    }

    /// The needs of some months in a row come from stock, or from runs that are set up in them.
    ///
    /// Without these cuts, the relaxation pays only a share of each set-up.
    fn add_set_up_cuts(&mut self, at: usize, stocks: &[Terms]) {
        let part = &self.group.parts[at];
        let needs = |from: usize, to: usize| part.needs[from..=to].iter().sum::<f64>() / part.factory_yield;
        for last in (0..self.group.months).filter(|&last| part.needs[last] > 0.0) {
            for first in last.saturating_sub(MONTHS_IN_A_CUT - 1)..=last {
                let mut terms = if first == 0 { Terms::new() } else { stocks[first - 1].clone() };
                for ((run, _), &is_cut) in self.runs.iter().zip(&self.are_cut) {
                    if (first..=last).contains(&run.month) && run.pattern.outputs.iter().any(|share| share.part == at) {
                        terms.push((is_cut, needs(run.month, last)));
                    }
                }
                self.add_row(terms, ComparisonOp::Ge, needs(first, last));
            }
        }
    }

    /// By part. Blanks count in factory sheets.
    fn lots(&self) -> Vec<BTreeMap<(bool, u64), Lot>> {
        let group = self.group;
        let mut lots: Vec<BTreeMap<_, Lot>> = group.parts.iter().map(|_| BTreeMap::new()).collect();
        for (Run { pattern, month, .. }, sheets) in &self.runs {
            for &share in &pattern.outputs {
                let (part, is_factory) = (&group.parts[share.part], pattern.is_factory());
                let is_ever_held = group.months > 1 || part.most_left() > 0.0;
                let saving = if is_ever_held && group.costs.charges_capital() { share.saving.to_bits() } else { 0 };
                let fresh = || Lot { share, is_factory, cut: vec![Vec::new(); group.months] };
                let lot = lots[share.part].entry((is_factory, saving)).or_insert_with(fresh);
                lot.cut[*month].push((*sheets, share.blanks / part.factory_yield));
            }
        }
        lots
    }

    /// Returns its stocks, by month.
    fn add_part(&mut self, at: usize, lots: impl Iterator<Item = Lot>) -> Vec<Terms> {
        let (group, part) = (self.group, &self.group.parts[at]);
        let (mut needs, mut new_leftovers) = (vec![Vec::new(); group.months], Vec::new());
        let mut stocks = vec![Vec::new(); group.months];
        for Lot { share, is_factory, cut } in lots {
            let most_left = part.most_left_by(is_factory);
            let mut stock = None;
            for (month, mut used) in cut.into_iter().enumerate() {
                used.extend(stock.map(|stock| (stock, 1.0)));
                let most = part.needs[month + 1..].iter().sum::<f64>() + most_left;
                let blank = group.costs.of_blank(part, share.saving);
                let cost = if month + 1 == group.months {
                    blank.closing_stock(part.factory_yield)
                } else {
                    blank.monthly_holding(part.factory_yield)
                };
                stock = (most > 0.0 && !used.is_empty())
                    .then(|| self.problem.add_var(-cost, (0.0, most / part.factory_yield)));
                if let Some(stock) = stock {
                    let weight = part.weight * part.factory_yield;
                    group
                        .limits
                        .loads_of_stock(month, weight)
                        .for_each(|Load { row, amount }| self.loads[row].push((stock, amount)));
                    stocks[month].push((stock, 1.0));
                    used.push((stock, -1.0));
                    self.add_row(used.clone(), ComparisonOp::Ge, 0.0);
                }
                needs[month].extend(used);
            }
            new_leftovers.extend(stock.filter(|_| !is_factory && most_left.is_finite()).map(|stock| (stock, 1.0)));
        }
        for (used, need) in needs.into_iter().zip(&part.needs) {
            self.add_row(used, ComparisonOp::Eq, need / part.factory_yield);
        }
        if new_leftovers.len() > 1 {
            self.add_row(new_leftovers, ComparisonOp::Le, part.most_left() / part.factory_yield);
        }
        stocks
    }

    /// Branches until the search ends or has done so much work. A failure of the solver finds nothing.
    pub fn search(&self, most_work: u64, clock: &Clock) -> Searched {
        let work = |outcome: &SolveOutcome| {
            let stats = outcome.stats();
            (WORK_OF_A_NODE * stats.nodes_solved + stats.lp_iterations) * (self.rows + self.runs.len() as u64)
        };
        let solve = || {
            let mut options = SolveOptions::default();
            (options.node_limit, options.warm_start) = (Some(NODES_AT_A_TIME), Some(self.start.clone()));
            let mut outcome = self.problem.solve_with(options)?;
            while !outcome.is_optimal() && work(&outcome) < most_work && !clock.is_up() {
                outcome = outcome.resume()?;
            }
            Ok(outcome)
        };
        match catch_unwind(AssertUnwindSafe(solve)) {
            Ok(Ok(outcome)) => Searched {
                runs: outcome.solution().map(|solution| self.runs_of(solution)),
                bound: outcome.stats().best_bound,
                has_ended: outcome.is_optimal(),
                work: work(&outcome),
            },
            Ok(Err(microlp::Error::Infeasible)) => {
                Searched { bound: Some(f64::NEG_INFINITY), has_ended: true, ..Searched::default() }
            }
            _ => Searched::default(),
        }
    }

    fn runs_of(&self, solution: &microlp::Solution) -> Vec<Run> {
        let run = |(run, sheets): &(Run, Variable)| Run { sheets: solution.var_value(*sheets).round(), ..run.clone() };
        self.runs.iter().map(run).filter(|run| run.sheets > 0.0).collect()
    }
}

/// No run from this month on is longer, or none that is of any use.
pub(super) fn longest_run(group: &Group, pattern: &Pattern, month: usize) -> f64 {
    let (mut fitting, mut useful) = (f64::INFINITY, group.shortest_run(pattern));
    for share in &pattern.outputs {
        let part = &group.parts[share.part];
        let ahead: f64 = part.need_from(month);
        fitting = fitting.min(((ahead + part.most_left_by(pattern.is_factory())) / share.blanks).floor());
        useful = useful.max((ahead / share.blanks).ceil());
    }
    if fitting.is_finite() { fitting } else { useful }
}
