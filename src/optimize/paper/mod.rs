//! The paper's two forms of the model, written out in full for any other solver.

mod files;
mod forms;

use super::Clock;
use super::assemble::Assembly;
use super::group;
use super::ideal::{self, Relaxation};
use super::linear::Sense;
use super::schedule::Schedule;
use crate::plant::Plant;

/// Beyond this the model would not fit in memory, nor would any solver finish it.
const MOST_VARIABLES: usize = 20_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// The paper's (1)–(4).
    Balance,
    /// The paper's (5)–(9), corrected.
    TwoComponent,
}

/// To be maximised, over variables that are zero or more.
#[derive(Default)]
pub(crate) struct Model {
    /// What the names mean.
    legend: Vec<String>,
    /// Names and objective coefficients.
    variables: Vec<(String, f64)>,
    rows: Vec<Row>,
}

struct Row {
    name: String,
    terms: Vec<(usize, f64)>,
    sense: Sense,
    limit: f64,
}

impl Model {
    /// Layouts are too many to list, so a plant that generates patterns gets those that its ideal plan cuts.
    pub fn new(plant: Plant, form: Form, clock: &Clock) -> anyhow::Result<Model> {
        let plant = if plant.settings.generate { with_generated(plant, clock) } else { plant };
        let months = plant.months();
        let per_share = if form == Form::Balance { 2 * months } else { months * (months + 3) / 2 };
        let variables = per_share * plant.patterns.iter().map(|pattern| pattern.yields.len()).sum::<usize>();
        anyhow::ensure!(
            variables <= MOST_VARIABLES,
            "the model would have {variables} variables, and the limit is {MOST_VARIABLES}"
        );
        Ok(forms::build(&plant, form))
    }

    #[cfg(test)]
    pub(super) fn solve(&self, clock: &Clock) -> Option<f64> {
        let mut program = super::linear::Program::maximise(self.variables.iter().map(|(_, value)| *value));
        self.rows.iter().for_each(|row| program.add_row(&row.terms, row.sense, row.limit));
        Some(
            program.solve(clock)?.values().iter().zip(&self.variables).map(|(amount, (_, value))| amount * value).sum(),
        )
    }
}

fn with_generated(plant: Plant, clock: &Clock) -> Plant {
    let groups = group::split(&plant);
    let ideal = |group| Schedule::from_columns(group, &ideal::solve(&Relaxation::ideal(group), clock).columns);
    let mut assembly = Assembly::new(plant, &groups);
    assembly.plan(&groups.iter().map(ideal).collect::<Vec<_>>());
    assembly.into_plant()
}
