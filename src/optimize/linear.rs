//! A thin wrapper that solves linear programs with microlp, for the ideal plan.
//!
//! It keeps to the clock, and turns every failure of the solver, a panic included, into `None`. Mixed-integer
//! programs need more of microlp than this offers, so `whole::branching` calls it directly.

use super::Clock;
use super::sparse::Entry;
use microlp::{ComparisonOp, OptimizationDirection, Problem, Solution, SolveOutcome, Variable};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

/// How a row's terms stand to its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    AtMost,
    AtLeast,
    Equal,
}

/// A program over variables that are zero or more. They are numbered in the order in which they are added.
pub(super) struct Program {
    problem: Problem,
    variables: Vec<Variable>,
}

/// A program at its optimum, to which rows can be added.
pub(super) struct Optimum {
    solution: Solution,
    variables: Vec<Variable>,
}

impl Program {
    pub fn maximising() -> Self {
        Program { problem: Problem::new(OptimizationDirection::Maximize), variables: Vec::new() }
    }

    /// `value` is its coefficient in the objective. Returns its number.
    pub fn add_variable(&mut self, value: f64, most: f64) -> usize {
        self.variables.push(self.problem.add_var(value, (0.0, most)));
        self.variables.len() - 1
    }

    pub fn add_row(&mut self, row: &[Entry], sense: Sense, limit: f64) {
        self.problem.add_constraint(terms(&self.variables, row), comparison(sense), limit);
    }

    pub fn solve(mut self, clock: &Clock) -> Option<Optimum> {
        // microlp adds its limit to the present moment, which a limit of centuries would overflow.
        self.problem.set_time_limit(clock.remaining().min(Duration::from_secs(u32::MAX.into())));
        let solution = optimal(|| self.problem.solve(), clock)?;
        Some(Optimum { solution, variables: self.variables })
    }
}

impl Optimum {
    /// By variable.
    pub fn values(&self) -> Vec<f64> {
        self.variables.iter().map(|&variable| self.solution.var_value(variable).max(0.0)).collect()
    }

    /// Solves again from where the last solve ended.
    pub fn with_row(self, row: &[Entry], sense: Sense, limit: f64, clock: &Clock) -> Option<Optimum> {
        let Optimum { solution, variables } = self;
        let solution = optimal(|| solution.add_constraint(terms(&variables, row), comparison(sense), limit), clock)?;
        Some(Optimum { solution, variables })
    }
}

pub(super) fn comparison(sense: Sense) -> ComparisonOp {
    match sense {
        Sense::AtMost => ComparisonOp::Le,
        Sense::AtLeast => ComparisonOp::Ge,
        Sense::Equal => ComparisonOp::Eq,
    }
}

fn terms(variables: &[Variable], row: &[Entry]) -> Vec<(Variable, f64)> {
    row.iter().map(|entry| (variables[entry.index()], entry.value)).collect()
}

/// None for any failure, as the caller always has a valid plan to fall back on.
fn optimal(solve: impl FnOnce() -> Result<SolveOutcome, microlp::Error>, clock: &Clock) -> Option<Solution> {
    if clock.is_up() {
        return None;
    }
    let Ok(Ok(outcome)) = catch_unwind(AssertUnwindSafe(solve)) else { return None };
    if !outcome.is_optimal() {
        // Asking lets the clock note that time has cut some work short.
        clock.is_up();
        return None;
    }
    outcome.into_solution().ok()
}
