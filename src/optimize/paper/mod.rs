//! The model written out in full for any other solver: in the paper's two `forms`, or in whole sheets as the
//! `flow` form.
//!
//! It works from the plant itself, and not from the solver's groups, costs or resources. That is on purpose:
//! the tests solve these models to check the solver, which proves something only while they share no arithmetic.

mod builder;
mod files;
mod flow;
mod forms;
mod model;

pub(crate) use model::{Form, Model};

use super::firm::Firm;
use super::{Clock, Params, optimize};
use crate::plant::Plant;
use builder::Builder;

/// Beyond this the model would not fit in memory, nor would any solver finish it.
pub(crate) const MOST_VARIABLES: usize = 20_000_000;

impl Model {
    /// Fails with the number of variables, where those are too many.
    pub fn new(mut plant: Plant, form: Form, clock: &Clock) -> Result<Model, usize> {
        // Layouts are too many to list, so a plant that generates patterns gets those that its own plans cut.
        if plant.settings.generate {
            plant = optimize(plant, form != Form::Flow, &Params::default(), clock).plant;
        }
        let variables = variable_count(&plant, form);
        if variables > MOST_VARIABLES {
            return Err(variables);
        }

        let firm = Firm::of(&plant);
        let mut builder = Builder::new(&plant, &firm, form);
        for (pattern, number) in builder.patterns().into_iter().zip(1..) {
            match form {
                Form::Balance => builder.add_in_balance_form(pattern, number),
                Form::TwoComponent => builder.add_in_two_component_form(pattern, number),
                Form::Flow => builder.add_in_flow_form(pattern, number),
            }
        }
        Ok(builder.finish())
    }
}

/// About how many the model would have. Only the balance form has none for each pair of months.
fn variable_count(plant: &Plant, form: Form) -> usize {
    let months = plant.months();
    let per_output = if form == Form::Balance { 2 * months } else { months * (months + 3) / 2 };
    per_output * plant.patterns.iter().map(|pattern| pattern.yields.len()).sum::<usize>()
}
