//! Linear programs, through microlp. Only tests import it elsewhere.

use super::Clock;
use microlp::{ComparisonOp, OptimizationDirection, Problem, Solution, SolveOutcome, Variable};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

/// The sense of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    AtMost,
    AtLeast,
    Equal,
}

/// A program over variables that are zero or more.
pub(super) struct Program {
    problem: Problem,
    variables: Vec<Variable>,
}

/// A program at its optimum, to which rows can be added.
pub(super) struct Optimum {
    solution: Solution,
    variables: Vec<Variable>,
}

pub(super) fn comparison(sense: Sense) -> ComparisonOp {
    match sense {
        Sense::AtMost => ComparisonOp::Le,
        Sense::AtLeast => ComparisonOp::Ge,
        Sense::Equal => ComparisonOp::Eq,
    }
}

fn terms(variables: &[Variable], row: &[(usize, f64)]) -> Vec<(Variable, f64)> {
    row.iter().map(|&(variable, coefficient)| (variables[variable], coefficient)).collect()
}

/// None for any failure, as the caller always has a valid plan to fall back on.
fn optimal(solve: impl FnOnce() -> Result<SolveOutcome, microlp::Error>, clock: &Clock) -> Option<Solution> {
    if clock.is_up() {
        return None;
    }
    let outcome = catch_unwind(AssertUnwindSafe(solve)).ok()?.ok()?;
    if !outcome.is_optimal() {
        clock.is_up();
        return None;
    }
    outcome.into_solution().ok()
}

impl Program {
    /// Each variable comes with its value and the most that it may be.
    pub fn maximise(variables: impl Iterator<Item = (f64, f64)>) -> Self {
        let mut problem = Problem::new(OptimizationDirection::Maximize);
        let variables = variables.map(|(value, most)| problem.add_var(value, (0.0, most))).collect();
        Program { problem, variables }
    }

    pub fn add_row(&mut self, row: &[(usize, f64)], sense: Sense, limit: f64) {
        self.problem.add_constraint(terms(&self.variables, row), comparison(sense), limit);
    }

    pub fn solve(mut self, clock: &Clock) -> Option<Optimum> {
        // microlp adds its limit to the present moment, which a limit of centuries would overflow.
        self.problem.set_time_limit(clock.remaining().min(Duration::from_secs(u32::MAX.into())));
        Some(Optimum { solution: optimal(|| self.problem.solve(), clock)?, variables: self.variables })
    }
}

impl Optimum {
    pub fn values(&self) -> Vec<f64> {
        self.variables.iter().map(|&variable| self.solution.var_value(variable).max(0.0)).collect()
    }

    /// Solves again from where the last solve ended.
    pub fn with_row(self, row: &[(usize, f64)], sense: Sense, limit: f64, clock: &Clock) -> Option<Optimum> {
        let Optimum { solution, variables } = self;
        let solution = optimal(|| solution.add_constraint(terms(&variables, row), comparison(sense), limit), clock)?;
        Some(Optimum { solution, variables })
    }
}
