//! What all forms share: the needs, the leftovers and the limits, as rows that each pattern adds its terms to.

use super::{Domain, Form, Model, Row, Variable};
use crate::optimize::firm::Firm;
use crate::optimize::linear::Sense;
use crate::optimize::today;
use crate::plan::{self, Economics, Plan};
use crate::plant::{LimitKind, PartId, Pattern, Plant, Yield};
use std::ops::Range;

type Terms = Vec<(usize, f64)>;

pub(super) struct Builder<'a> {
    pub plant: &'a Plant,
    pub firm: &'a Firm,
    model: Model,
    /// By part and month.
    needs: Vec<Vec<Terms>>,
    /// By part: from new patterns, and from its factory pattern.
    leftovers: Vec<[Terms; 2]>,
    /// By limit and month.
    loads: Vec<Vec<Terms>>,
}

/// What one blank of a part from a pattern earns and costs.
pub(super) struct Blank {
    /// Such as `3_12`, for part 3 of pattern 12.
    pub name: String,
    pub credit: f64,
    pub charge: f64,
    /// If it is left over. None where it may not be.
    pub loss: Option<f64>,
}

pub(super) fn build(plant: &Plant, form: Form) -> Model {
    let (firm, by_month) = (&Firm::of(plant), vec![Vec::new(); plant.months()]);
    // Otherwise they supply whatever remains, for nothing.
    let has_factories = form == Form::Flow || !plant.limits.is_empty();
    let patterns: Vec<&Pattern> =
        plant.patterns.iter().filter(|pattern| has_factories || !pattern.is_factory()).collect();
    let mut builder = Builder {
        plant,
        firm,
        model: Model { legend: legend(plant, form, &patterns), ..Model::default() },
        needs: vec![by_month.clone(); plant.parts.len()],
        leftovers: vec![Default::default(); plant.parts.len()],
        loads: vec![by_month; plant.limits.len()],
    };
    for (pattern, number) in patterns.into_iter().zip(1..) {
        match form {
            Form::Balance => builder.balance(pattern, number),
            Form::TwoComponent => builder.two_component(pattern, number),
            Form::Flow => builder.flow(pattern, number),
        }
    }
    builder.add_needs(if has_factories { Sense::Equal } else { Sense::AtMost });
    builder.add_leftovers();
    builder.add_limits(form);
    builder.add_constant(form);
    builder.model
}

fn legend(plant: &Plant, form: Form, patterns: &[&Pattern]) -> Vec<String> {
    let (model, names) = match form {
        Form::Balance => ("(1)-(4), the balance form", "sheets_j_k, used_i_j_k, carried_i_j_k"),
        Form::TwoComponent => {
            ("(5)-(9), the two-component form, corrected", "used_i_j_k, carried_i_j_k, later_i_j_k_l, left_i_j_k")
        }
        Form::Flow => {
            ("in whole sheets and with set-ups, the flow form", "sheets_j_k, run_j_k, used_i_j_k_m, left_i_j_k")
        }
    };
    let mut lines = vec![
        format!("V. V. Titov (1972), {model}. Written by cutplan. Maximise."),
        format!("Variables: {names}, for part i, pattern j, month k."),
    ];
    lines.extend(
        plant
            .settings
            .generate
            .then(|| "Of the generated patterns, only those that cutplan's own plans cut are here.".into()),
    );
    lines.extend(
        (!plant.firm.is_empty())
            .then(|| "Firm runs are taken out of the needs and limits, and earn the constant.".into()),
    );
    lines.extend(plant.parts.iter().zip(1..).map(|(part, number)| format!("part {number} = {}", part.code)));
    lines.extend(patterns.iter().zip(1..).map(|(pattern, number)| format!("pattern {number} = {}", pattern.code)));
    lines.extend((0..plant.months()).map(|month| format!("month {} = {}", month + 1, plant.calendar.label(month))));
    lines
}

impl Builder<'_> {
    pub fn variable(&mut self, name: String, value: f64) -> usize {
        self.variable_in(Domain::Real, name, value)
    }

    pub fn variable_in(&mut self, domain: Domain, name: String, value: f64) -> usize {
        self.model.variables.push(Variable { name, value, domain });
        self.model.variables.len() - 1
    }

    pub fn row(&mut self, name: String, terms: Terms, sense: Sense, limit: f64) {
        if !terms.is_empty() {
            self.model.rows.push(Row { name, terms, sense, limit });
        }
    }

    pub fn blank(&self, pattern: &Pattern, number: usize, share: &Yield) -> Blank {
        let (plant, part) = (self.plant, &self.plant[share.part]);
        let saving = plant.saving_per_kg(pattern) * part.weight;
        let may_be_left = !pattern.is_factory() && (part.is_written_off() || self.firm.surpluses[share.part.0] > 0.0);
        Blank {
            name: format!("{}_{number}", share.part.0 + 1),
            credit: plant.settings.rate * saving * part.months_in_process,
            charge: plant.settings.rate * (plant.blank_cost(share.part) - saving),
            loss: may_be_left.then(|| plant.write_off_cost(share.part)),
        }
    }

    pub fn supplies(&mut self, part: PartId, month: usize, blanks: usize) {
        self.needs[part.0][month].push((blanks, 1.0));
    }

    pub fn leaves(&mut self, pattern: &Pattern, part: PartId, blanks: usize) {
        self.leftovers[part.0][usize::from(pattern.is_factory())].push((blanks, 1.0));
    }

    fn load(&mut self, kind: LimitKind, months: Range<usize>, term: (usize, f64)) {
        if let Some(limit) = self.plant.limits.iter().position(|limit| limit.kind == kind).filter(|_| term.1 != 0.0) {
            self.loads[limit][months].iter_mut().for_each(|terms| terms.push(term));
        }
    }

    /// The sheets are the variable times its factor.
    pub fn cuts(&mut self, pattern: &Pattern, month: usize, (variable, factor): (usize, f64)) {
        self.load(LimitKind::Shear, month..month + 1, (variable, factor * self.plant.minutes(pattern) / 60.0));
        if let Some(material) = pattern.material {
            self.load(LimitKind::Sheets(material), month..self.plant.months(), (variable, factor));
        }
    }

    pub fn sets_up(&mut self, month: usize, run: usize) {
        self.load(LimitKind::Shear, month..month + 1, (run, self.plant.settings.shop.set_up_minutes / 60.0));
    }

    /// For blanks that are in stock at the end of these months.
    pub fn holds(&mut self, part: PartId, months: Range<usize>, blanks: usize) {
        self.load(LimitKind::Store, months, (blanks, self.plant[part].weight));
    }

    fn add_needs(&mut self, sense: Sense) {
        for (part, by_month) in std::mem::take(&mut self.needs).into_iter().enumerate() {
            for (month, terms) in by_month.into_iter().enumerate() {
                self.row(format!("need_{}_{}", part + 1, month + 1), terms, sense, self.firm.needs[part][month]);
            }
        }
    }

    fn add_leftovers(&mut self) {
        for (part, [new, factory]) in self.plant.part_ids().zip(std::mem::take(&mut self.leftovers)) {
            if !self.plant[part].is_written_off() {
                self.row(format!("surplus_{}", part.0 + 1), new, Sense::AtMost, self.firm.surpluses[part.0]);
            }
            self.row(format!("spare_{}", part.0 + 1), factory, Sense::AtMost, self.plant.factory_yield(part) - 1.0);
        }
    }

    fn add_limits(&mut self, form: Form) {
        let taken = plan::loads(self.plant, &Plan { has_set_ups: form == Form::Flow, ..self.firm.plan.clone() });
        for ((limit, by_month), taken) in self.plant.limits.iter().zip(std::mem::take(&mut self.loads)).zip(taken) {
            let name = match limit.kind {
                LimitKind::Shear => "hours".to_owned(),
                LimitKind::Store => "store".to_owned(),
                LimitKind::Sheets(material) => format!("supply_{}", material.0 + 1),
            };
            for (month, terms) in by_month.into_iter().enumerate().filter(|(month, _)| limit.most[*month].is_finite()) {
                self.row(format!("{name}_{}", month + 1), terms, Sense::AtMost, limit.most[month] - taken[month]);
            }
        }
    }

    /// With it, the optimum is the ideal profit, or in the flow form the gain. Solvers also differ on an empty model.
    fn add_constant(&mut self, form: Form) {
        let of_firm = Economics::of(self.plant, &self.firm.plan);
        let constant = match form {
            Form::Flow => of_firm.result() - Economics::of(self.plant, &today::plan(self.plant, false)).result(),
            _ => of_firm.net(),
        };
        if constant != 0.0 || self.model.variables.is_empty() {
            let one = self.variable("constant".into(), constant);
            self.row("is_one".into(), vec![(one, 1.0)], Sense::Equal, 1.0);
        }
    }
}
