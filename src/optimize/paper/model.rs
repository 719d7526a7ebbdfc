//! A linear or mixed-integer program with named variables and rows, as a file would hold it.

use crate::optimize::linear::Sense;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// The paper's (1)–(4).
    Balance,
    /// The paper's (5)–(9), corrected.
    TwoComponent,
    /// In whole sheets, with set-ups.
    Flow,
}

/// To be maximised, over variables that are zero or more.
#[derive(Default)]
pub(crate) struct Model {
    /// Lines that say what the names mean.
    pub(super) legend: Vec<String>,
    pub(super) variables: Vec<Variable>,
    pub(super) rows: Vec<Row>,
}

pub(super) struct Variable {
    pub name: String,
    /// In the objective.
    pub value: f64,
    pub domain: Domain,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Domain {
    Real,
    Whole,
    Binary,
}

pub(super) struct Row {
    pub name: String,
    /// Variables by their numbers, each with its coefficient.
    pub terms: Vec<(usize, f64)>,
    pub sense: Sense,
    pub limit: f64,
}

#[cfg(test)]
impl Model {
    /// The optimum, by microlp's own branch and bound where sheets are whole.
    pub(in crate::optimize) fn solve(&self) -> Option<f64> {
        let mut problem = microlp::Problem::new(microlp::OptimizationDirection::Maximize);
        let mut variables = Vec::new();
        for variable in &self.variables {
            variables.push(match variable.domain {
                Domain::Real => problem.add_var(variable.value, (0.0, f64::INFINITY)),
                Domain::Whole => problem.add_integer_var(variable.value, (0, 10_000)),
                Domain::Binary => problem.add_binary_var(variable.value),
            });
        }
        for row in &self.rows {
            let terms: Vec<_> = row.terms.iter().map(|&(at, coefficient)| (variables[at], coefficient)).collect();
            problem.add_constraint(terms, crate::optimize::linear::comparison(row.sense), row.limit);
        }
        Some(problem.solve().ok()?.into_solution().ok()?.objective())
    }
}
