//! The two forms. Parts `i`, patterns `j` and months `k` are numbered from 1.
//!
//! The balance form, over sheets `x_j^k`, blanks used `x_ij^k` and blanks carried `y_ij^k`:
//!
//! ```text
//! maximise   Σ s_j x_j^k + e Σ s_ij τ_i x_ij^k − e Σ (d_i − s_ij) y_ij^k       (1)
//! such that  Σ_j x_ij^k ≤ b_i^k                                                (2)
//!            a_ij x_j^k + y_ij^(k−1) − x_ij^k − y_ij^k = 0,  y_ij^0 = y_ij^K = 0   (3)
//! ```
//!
//! The two-component form has no sheets. `y_ij^(kℓ)` is cut in month `k` and used `ℓ` months
//! later, and a pattern's first part `f` earns the whole sheet's saving:
//!
//! ```text
//! maximise   Σ (q_ij + e s_ij τ_i) (x_ij^k + Σ_ℓ y_ij^(kℓ)) − e Σ ℓ (d_i − s_ij) y_ij^(kℓ)   (5)
//! such that  Σ_j x_ij^k + Σ_jℓ y_ij^(k−ℓ,ℓ) ≤ b_i^k                            (6)
//!            (x_ij^k + y_ij^k) / a_ij = (x_fj^k + y_fj^k) / a_fj               (7)
//!            y_ij^k = Σ_ℓ y_ij^(kℓ)                                            (8)
//! where      q_fj = s_j / a_fj, and q_ij = 0 for the other parts
//! ```
//!
//! In both, blanks of a part that is written off may stay after the last month, at their loss.

use super::{Form, Model, Row};
use crate::optimize::linear::Sense;
use crate::plant::{Pattern, Plant, Yield};

struct Builder<'a> {
    plant: &'a Plant,
    model: Model,
    /// By part and month: the variables that meet the need.
    supplies: Vec<Vec<Vec<(usize, f64)>>>,
}

/// What one blank of a part from a pattern earns and costs.
struct Blank {
    /// Such as `3_12`, for part 3 of pattern 12.
    name: String,
    credit: f64,
    charge: f64,
    write_off: Option<f64>,
}

pub(super) fn build(plant: &Plant, form: Form) -> Model {
    let supplies = vec![vec![Vec::new(); plant.months()]; plant.parts.len()];
    let mut builder = Builder { plant, model: Model { legend: legend(plant, form), ..Model::default() }, supplies };
    for (pattern, number) in plant.patterns.iter().filter(|pattern| !pattern.is_factory()).zip(1..) {
        match form {
            Form::Balance => builder.balance(pattern, number),
            Form::TwoComponent => builder.two_component(pattern, number),
        }
    }
    for ((part, supplies), number) in plant.parts.iter().zip(std::mem::take(&mut builder.supplies)).zip(1..) {
        for ((terms, need), month) in
            supplies.into_iter().zip(part.net_needs()).zip(1..).filter(|((terms, _), _)| !terms.is_empty())
        {
            builder.row(format!("need_{number}_{month}"), terms, Sense::AtMost, need);
        }
    }
    // Solvers differ on a model with no variables.
    if builder.model.variables.is_empty() {
        let nothing = builder.variable("nothing".into(), 0.0);
        builder.row("no_new_pattern".into(), vec![(nothing, 1.0)], Sense::AtMost, 0.0);
    }
    builder.model
}

fn legend(plant: &Plant, form: Form) -> Vec<String> {
    let (equations, names) = match form {
        Form::Balance => ("(1)-(4), the balance form", "sheets_j_k, used_i_j_k, carried_i_j_k"),
        Form::TwoComponent => {
            ("(5)-(9), the two-component form, corrected", "used_i_j_k, carried_i_j_k, later_i_j_k_l, left_i_j_k")
        }
    };
    let mut lines = vec![
        format!("V. V. Titov (1972), {equations}. Written by cutplan. Maximise."),
        format!("Variables: {names}, for part i, pattern j, month k."),
    ];
    lines.extend(
        plant
            .settings
            .generate
            .then(|| "Of the generated patterns, only those that the ideal plan cuts are here.".into()),
    );
    let new = plant.patterns.iter().filter(|pattern| !pattern.is_factory());
    lines.extend(plant.parts.iter().zip(1..).map(|(part, number)| format!("part {number} = {}", part.code)));
    lines.extend(new.zip(1..).map(|(pattern, number)| format!("pattern {number} = {}", pattern.code)));
    lines.extend((0..plant.months()).map(|month| format!("month {} = {}", month + 1, plant.calendar.label(month))));
    lines
}

impl Builder<'_> {
    fn variable(&mut self, name: String, value: f64) -> usize {
        self.model.variables.push((name, value));
        self.model.variables.len() - 1
    }

    fn row(&mut self, name: String, terms: Vec<(usize, f64)>, sense: Sense, limit: f64) {
        self.model.rows.push(Row { name, terms, sense, limit });
    }

    fn blank(&self, pattern: &Pattern, number: usize, share: &Yield) -> Blank {
        let (plant, part) = (self.plant, &self.plant[share.part]);
        let saving = plant.saving_per_kg(pattern) * part.weight;
        Blank {
            name: format!("{}_{number}", share.part.0 + 1),
            credit: plant.settings.rate * saving * part.months_in_process,
            charge: plant.settings.rate * (plant.blank_cost(share.part) - saving),
            write_off: part.is_written_off().then(|| plant.write_off_cost(share.part)),
        }
    }

    fn balance(&mut self, pattern: &Pattern, number: usize) {
        let (months, saving) = (self.plant.months(), self.plant.saving(pattern));
        let sheets: Vec<usize> =
            (1..=months).map(|month| self.variable(format!("sheets_{number}_{month}"), saving)).collect();
        for share in &pattern.yields {
            let blank = self.blank(pattern, number, share);
            let mut carried_in = None;
            for (&sheets, month) in sheets.iter().zip(1..) {
                let name = format!("{}_{month}", blank.name);
                let used = self.variable(format!("used_{name}"), blank.credit);
                self.supplies[share.part.0][month - 1].push((used, 1.0));
                let loss = if month < months { Some(0.0) } else { blank.write_off };
                let carried = loss.map(|loss| self.variable(format!("carried_{name}"), -blank.charge - loss));
                let mut terms = vec![(sheets, share.blanks), (used, -1.0)];
                terms.extend(
                    carried_in
                        .map(|variable| (variable, 1.0))
                        .into_iter()
                        .chain(carried.map(|variable| (variable, -1.0))),
                );
                self.row(format!("balance_{name}"), terms, Sense::Equal, 0.0);
                carried_in = carried;
            }
        }
    }

    fn two_component(&mut self, pattern: &Pattern, number: usize) {
        let months = self.plant.months();
        for month in 1..=months {
            let mut sheets_by_first: Vec<(usize, f64)> = Vec::new();
            for share in &pattern.yields {
                let blank = self.blank(pattern, number, share);
                let name = format!("{}_{month}", blank.name);
                let saving = if sheets_by_first.is_empty() { self.plant.saving(pattern) / share.blanks } else { 0.0 };
                let used = self.variable(format!("used_{name}"), saving + blank.credit);
                self.supplies[share.part.0][month - 1].push((used, 1.0));
                let mut held = Vec::new();
                for wait in 1..=months - month {
                    let later = self
                        .variable(format!("later_{name}_{wait}"), saving + blank.credit - wait as f64 * blank.charge);
                    self.supplies[share.part.0][month - 1 + wait].push((later, 1.0));
                    held.push((later, -1.0));
                }
                if let Some(loss) = blank.write_off {
                    let value = saving - (months - month + 1) as f64 * blank.charge - loss;
                    held.push((self.variable(format!("left_{name}"), value), -1.0));
                }
                let mut sheets = vec![(used, 1.0 / share.blanks)];
                if !held.is_empty() {
                    let carried = self.variable(format!("carried_{name}"), 0.0);
                    held.push((carried, 1.0));
                    self.row(format!("split_{name}"), held, Sense::Equal, 0.0);
                    sheets.push((carried, 1.0 / share.blanks));
                }
                if sheets_by_first.is_empty() {
                    sheets_by_first = sheets;
                } else {
                    sheets.extend(sheets_by_first.iter().map(|&(variable, share)| (variable, -share)));
                    self.row(format!("proportion_{name}"), sheets, Sense::Equal, 0.0);
                }
            }
        }
    }
}
