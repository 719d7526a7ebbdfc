//! The model written out in full for any other solver: in the paper's two forms, or in whole sheets.

mod builder;
mod files;
mod flow;
mod forms;

use super::linear::Sense;
use super::{Clock, optimize};
use crate::optimize::Params;
use crate::plant::Plant;

/// Beyond this the model would not fit in memory, nor would any solver finish it.
pub(crate) const MOST_VARIABLES: usize = 20_000_000;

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
    /// What the names mean.
    legend: Vec<String>,
    variables: Vec<Variable>,
    rows: Vec<Row>,
}

struct Variable {
    name: String,
    /// In the objective.
    value: f64,
    domain: Domain,
}

#[derive(Clone, Copy, PartialEq)]
enum Domain {
    Real,
    Whole,
    Binary,
}

struct Row {
    name: String,
    terms: Vec<(usize, f64)>,
    sense: Sense,
    limit: f64,
}

impl Model {
    /// Layouts are too many to list, so a plant that generates patterns gets those that its own plans cut.
    ///
    /// Fails with the number of variables, where those are too many.
    pub fn new(plant: Plant, form: Form, clock: &Clock) -> Result<Model, usize> {
        let plant = if plant.settings.generate {
            optimize(plant, form != Form::Flow, &Params::default(), clock).plant
        } else {
            plant
        };
        let months = plant.months();
        let per_share = if form == Form::Balance { 2 * months } else { months * (months + 3) / 2 };
        let variables = per_share * plant.patterns.iter().map(|pattern| pattern.yields.len()).sum::<usize>();
        if variables <= MOST_VARIABLES { Ok(builder::build(&plant, form)) } else { Err(variables) }
    }

    /// The optimum, by microlp's own branch and bound where sheets are whole.
    #[cfg(test)]
    pub(super) fn solve(&self) -> Option<f64> {
        use microlp::{OptimizationDirection, Problem};
        let mut problem = Problem::new(OptimizationDirection::Maximize);
        let add = |variable: &Variable| match variable.domain {
            Domain::Real => problem.add_var(variable.value, (0.0, f64::INFINITY)),
            Domain::Whole => problem.add_integer_var(variable.value, (0, 10_000)),
            Domain::Binary => problem.add_binary_var(variable.value),
        };
        let variables: Vec<_> = self.variables.iter().map(add).collect();
        for row in &self.rows {
            let terms: Vec<_> = row.terms.iter().map(|&(at, coefficient)| (variables[at], coefficient)).collect();
            problem.add_constraint(terms, super::linear::comparison(row.sense), row.limit);
        }
        Some(problem.solve().ok()?.into_solution().ok()?.objective())
    }
}
