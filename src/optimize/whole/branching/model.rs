//! The whole-sheet plan over some slots, as a mixed-integer program for microlp.
//!
//! ```text
//! maximise   Σ (value × sheets − set-up × cut) − Σ holding × stock − Σ leftover loss × last stock
//! such that  used = last month's stock + blanks × sheets − stock ≥ 0      for each class and month
//!            Σ used = need                                                for each part and month
//!            shortest run × cut ≤ sheets ≤ longest run × cut              for each slot
//!            Σ last stock ≤ what may be left over                         for each part
//!            load ≤ capacity                                              for each limit's row
//!            sheets are whole, and cut is 0 or 1
//! ```
//!
//! A class is those of a part's blanks that cost the same to hold. Blanks count in factory sheets.
//! microlp makes no cutting planes of its own, so two families are added at the start.

use crate::optimize::Clock;
use crate::optimize::group::Group;
use crate::optimize::limits::Load;
use crate::optimize::pattern::Run;
use microlp::{ComparisonOp, OptimizationDirection, Problem, SolveOptions, SolveOutcome, Variable};
use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The work and the clock are looked at after so many nodes.
const NODES_AT_A_TIME: u64 = 50;
/// A node takes about as long as so many pivots.
const PIVOTS_IN_A_NODE: u64 = 3;
/// The longest stretch of months that a set-up cut covers.
const MONTHS_IN_A_CUT: usize = 4;

/// Variables with their coefficients, as microlp takes them.
type Terms = Vec<(Variable, f64)>;

/// A run of the plan to start from, which may have no sheets, and the sheets that it may get.
pub(super) struct RunRange {
    pub run: Run,
    pub fewest: f64,
    pub most: f64,
}

/// A run's variables.
struct ModelRun {
    run: Run,
    sheets: Variable,
    /// Only where set-ups matter.
    is_cut: Option<Variable>,
}

pub(super) struct Model<'a> {
    group: &'a Group,
    problem: Problem,
    row_count: u64,
    runs: Vec<ModelRun>,
    /// The variables' values in the plan to start from.
    start: Terms,
    /// By the limits' rows.
    loads: Vec<Terms>,
}

/// A part's blanks from its factory pattern, or from new ones with one saving.
struct BlankClass {
    /// Of one blank.
    saving: f64,
    is_factory: bool,
    /// By month: what the runs yield of it.
    yields: Vec<Terms>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct ClassKey {
    is_factory: bool,
    saving_bits: u64,
}

/// What a branch and bound came to.
#[derive(Default)]
pub(super) struct Branched {
    /// The best plan that it found.
    pub runs: Option<Vec<Run>>,
    /// No plan over the slots is worth more. Minus infinity where there is none.
    pub bound: Option<f64>,
    pub has_ended: bool,
    pub work: u64,
}

impl<'a> Model<'a> {
    pub fn new(group: &'a Group, ranges: Vec<RunRange>) -> Self {
        let mut model = Model {
            group,
            problem: Problem::new(OptimizationDirection::Maximize),
            row_count: 0,
            runs: Vec::new(),
            start: Vec::new(),
            loads: vec![Vec::new(); group.limits.capacity.len()],
        };
        for range in ranges {
            model.add_run(range);
        }
        for part in 0..group.parts.len() {
            let stocks = model.add_part(part);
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
        self.row_count += 1;
    }

    /// `loads` are for one of the variable.
    fn add_loads(&mut self, variable: Variable, loads: impl Iterator<Item = Load>) {
        for load in loads {
            self.loads[load.row].push((variable, load.amount));
        }
    }

    fn add_run(&mut self, RunRange { run, fewest, most }: RunRange) {
        let group = self.group;
        let sheets = self.problem.add_integer_var(group.sheet_value(&run.pattern), (fewest as i32, most as i32));
        self.start.push((sheets, run.sheets));
        self.add_loads(sheets, group.limits.loads_of_sheets(&run.pattern.usage, run.month, 1.0));
        let is_cut = if group.set_ups.matter() { Some(self.add_set_up(&run, sheets, most)) } else { None };
        self.runs.push(ModelRun { run, sheets, is_cut });
    }

    /// Returns the variable that tells whether the run is cut.
    fn add_set_up(&mut self, run: &Run, sheets: Variable, most: f64) -> Variable {
        let group = self.group;
        let set_up = group.set_up(&run.pattern, run.month);
        let is_cut = self.problem.add_binary_var(-set_up.cost);
        self.start.push((is_cut, run.sheets.min(1.0)));
        self.add_loads(is_cut, group.limits.loads_of_set_ups(run.pattern.machine, run.month, set_up.count));

        self.add_row(vec![(sheets, 1.0), (is_cut, -most)], ComparisonOp::Le, 0.0);
        let shortest = group.shortest_run(&run.pattern);
        if shortest > 1.0 {
            self.add_row(vec![(sheets, 1.0), (is_cut, -shortest)], ComparisonOp::Ge, 0.0);
        }
        is_cut
    }

    /// Those that the runs yield of a part.
    fn classes(&self, at: usize) -> Vec<BlankClass> {
        let group = self.group;
        let part = &group.parts[at];

        // A blank's saving bears on its holding cost. Where it is never held at a cost, all new blanks are one class.
        let is_held_at_a_cost = (group.months > 1 || part.most_left() > 0.0) && group.costs.charges_capital();
        let mut classes = BTreeMap::new();
        for ModelRun { run, sheets, .. } in &self.runs {
            let Some(output) = run.pattern.output_of(at) else { continue };
            let is_factory = run.pattern.is_factory();
            let key = ClassKey { is_factory, saving_bits: if is_held_at_a_cost { output.saving.to_bits() } else { 0 } };
            let class = classes.entry(key).or_insert_with(|| BlankClass {
                saving: output.saving,
                is_factory,
                yields: vec![Vec::new(); group.months],
            });
            class.yields[run.month].push((*sheets, output.blanks / part.factory_yield));
        }
        classes.into_values().collect()
    }

    /// Adds a part's stocks, needs and leftovers. Returns its whole stock, by month.
    fn add_part(&mut self, at: usize) -> Vec<Terms> {
        let group = self.group;
        let part = &group.parts[at];
        let mut used_by_month = vec![Terms::new(); group.months];
        let mut stocks = vec![Terms::new(); group.months];
        let mut new_leftovers = Terms::new();
        for class in self.classes(at) {
            // What is used in a month needs no variable: it is what comes in, less what stays in stock.
            let mut carried = None;
            for (month, yields) in class.yields.iter().enumerate() {
                let mut used = yields.clone();
                if let Some(stock) = carried.take() {
                    used.push((stock, 1.0));
                }
                let most_stock = part.need_from(month + 1) + part.most_left_by(class.is_factory);
                if most_stock > 0.0 && !used.is_empty() {
                    let stock = self.add_stock(at, class.saving, month, most_stock);
                    stocks[month].push((stock, 1.0));
                    used.push((stock, -1.0));
                    self.add_row(used.clone(), ComparisonOp::Ge, 0.0);
                    carried = Some(stock);
                }
                used_by_month[month].extend(used);
            }
            if let Some(leftovers) = carried
                && !class.is_factory
            {
                new_leftovers.push((leftovers, 1.0));
            }
        }

        for (used, need) in used_by_month.into_iter().zip(&part.needs) {
            self.add_row(used, ComparisonOp::Eq, need / part.factory_yield);
        }
        // One class alone is held to the allowed surplus by its stock's own bound.
        if new_leftovers.len() > 1 && part.most_left().is_finite() {
            self.add_row(new_leftovers, ComparisonOp::Le, part.most_left() / part.factory_yield);
        }
        stocks
    }

    /// A variable for up to so many blanks of one class in stock at the month's end.
    fn add_stock(&mut self, at: usize, saving: f64, month: usize, most_blanks: f64) -> Variable {
        let group = self.group;
        let part = &group.parts[at];
        let costs = group.costs.of_blank(part, saving);
        let is_last = month + 1 == group.months;
        let cost =
            if is_last { costs.closing_stock(part.factory_yield) } else { costs.monthly_holding(part.factory_yield) };
        let stock = self.problem.add_var(-cost, (0.0, most_blanks / part.factory_yield));
        self.add_loads(stock, group.limits.loads_of_stock(month, part.weight * part.factory_yield));
        stock
    }

    /// The (l, S) inequalities of lot sizing. Without them, the relaxation pays only a share of each set-up.
    ///
    /// The needs of some months in a row come from stock, or from runs that are set up in those months:
    ///
    /// ```text
    /// stock before the first + Σ over those runs (needs from the run's month to the last) × cut ≥ all their needs
    /// ```
    fn add_set_up_cuts(&mut self, at: usize, stocks: &[Terms]) {
        let part = &self.group.parts[at];
        for last in (0..self.group.months).filter(|&last| part.needs[last] > 0.0) {
            for first in last.saturating_sub(MONTHS_IN_A_CUT - 1)..=last {
                let mut terms = if first == 0 { Terms::new() } else { stocks[first - 1].clone() };
                for ModelRun { run, is_cut, .. } in &self.runs {
                    if let Some(is_cut) = *is_cut
                        && (first..=last).contains(&run.month)
                        && run.pattern.output_of(at).is_some()
                    {
                        terms.push((is_cut, part.need_in(run.month..=last) / part.factory_yield));
                    }
                }
                self.add_row(terms, ComparisonOp::Ge, part.need_in(first..=last) / part.factory_yield);
            }
        }
    }

    /// Mixed-integer rounding cuts on the blanks that must be cut by each month's end, with each yield as the divisor.
    ///
    /// A need of 10 from runs that yield 4 takes three sheets, where the relaxation would make do with two and a half.
    fn add_rounding_cuts(&mut self, part: usize) {
        let mut need = 0.0;
        let mut yields = Terms::new();
        for month in 0..self.group.months {
            need += self.group.parts[part].needs[month];
            for ModelRun { run, sheets, .. } in &self.runs {
                if run.month == month
                    && let Some(output) = run.pattern.output_of(part)
                {
                    yields.push((*sheets, output.blanks));
                }
            }

            let divisors: BTreeSet<u64> = yields.iter().map(|&(_, blanks)| blanks as u64).collect();
            for divisor in divisors.into_iter().map(|divisor| divisor as f64) {
                let remainder = need % divisor;
                if remainder > 0.0 {
                    let terms = yields.iter().map(|&(sheets, blanks)| {
                        (sheets, (blanks / divisor).floor() + (blanks % divisor / remainder).min(1.0))
                    });
                    self.add_row(terms.collect(), ComparisonOp::Ge, (need / divisor).ceil());
                }
            }
        }
    }

    /// Branches until the search ends or has done so much work. A failure of the solver finds nothing.
    pub fn search(&self, most_work: u64, clock: &Clock) -> Branched {
        match catch_unwind(AssertUnwindSafe(|| self.solve(most_work, clock))) {
            Ok(Ok(outcome)) => Branched {
                runs: outcome.solution().map(|solution| self.runs_of(solution)),
                bound: outcome.stats().best_bound,
                has_ended: outcome.is_optimal(),
                work: self.work_of(&outcome),
            },
            Ok(Err(microlp::Error::Infeasible)) => {
                Branched { bound: Some(f64::NEG_INFINITY), has_ended: true, ..Branched::default() }
            }
            Ok(Err(_)) | Err(_) => Branched::default(),
        }
    }

    fn solve(&self, most_work: u64, clock: &Clock) -> Result<SolveOutcome, microlp::Error> {
        let mut options = SolveOptions::default();
        options.node_limit = Some(NODES_AT_A_TIME);
        options.warm_start = Some(self.start.clone());
        let mut outcome = self.problem.solve_with(options)?;
        while !outcome.is_optimal() && self.work_of(&outcome) < most_work && !clock.is_up() {
            outcome = outcome.resume()?;
        }
        Ok(outcome)
    }

    /// The pivots so far, times the model's size.
    fn work_of(&self, outcome: &SolveOutcome) -> u64 {
        let stats = outcome.stats();
        (PIVOTS_IN_A_NODE * stats.nodes_solved + stats.lp_iterations) * (self.row_count + self.runs.len() as u64)
    }

    fn runs_of(&self, solution: &microlp::Solution) -> Vec<Run> {
        let mut runs = Vec::new();
        for ModelRun { run, sheets, .. } in &self.runs {
            let sheets = solution.var_value(*sheets).round();
            if sheets > 0.0 {
                runs.push(Run { sheets, ..run.clone() });
            }
        }
        runs
    }
}
