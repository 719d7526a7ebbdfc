//! What all forms share: the rows of the needs, the leftovers and the limits.
//!
//! A form makes each pattern's variables and its own rows, and tells the builder what those variables do: which
//! need they supply, what they cut and what they hold. The builder writes the shared rows at the end.

use super::model::{Domain, Form, Model, Row, Variable};
use crate::optimize::firm::Firm;
use crate::optimize::linear::Sense;
use crate::optimize::today;
use crate::plan::{self, Economics, Plan};
use crate::plant::{CoilId, LimitKind, MachineId, PartId, Pattern, Piece, Plant, Yield};
use std::collections::BTreeMap;
use std::ops::Range;

const MINUTES_PER_HOUR: f64 = 60.0;

/// Variables by their numbers, each with its coefficient.
pub(super) type Terms = Vec<(usize, f64)>;

pub(super) struct Builder<'a> {
    pub plant: &'a Plant,
    pub firm: &'a Firm,
    form: Form,
    model: Model,
    /// By part and month.
    needs: Vec<Vec<Terms>>,
    /// Both by part.
    new_leftovers: Vec<Terms>,
    factory_leftovers: Vec<Terms>,
    /// By limit and month.
    loads: Vec<Vec<Terms>>,
    /// By coil in store.
    coils: Vec<Terms>,
    /// The variable of each knife setting that has a run.
    pub settings: BTreeMap<KnifeSetting, usize>,
}

/// What one blank of a part from a pattern earns and costs.
pub(super) struct Blank {
    /// Such as `3_12`, for part 3 of pattern 12.
    pub name: String,
    pub part: PartId,
    /// Once it is used.
    pub credit: f64,
    /// For a month in stock.
    pub holding: f64,
    /// If it is left over. None where it may not be.
    pub loss: Option<f64>,
}

impl<'a> Builder<'a> {
    pub fn new(plant: &'a Plant, firm: &'a Firm, form: Form) -> Self {
        let by_month = vec![Terms::new(); plant.months()];
        Builder {
            plant,
            firm,
            form,
            model: Model::default(),
            needs: vec![by_month.clone(); plant.parts.len()],
            new_leftovers: vec![Terms::new(); plant.parts.len()],
            factory_leftovers: vec![Terms::new(); plant.parts.len()],
            loads: vec![by_month; plant.limits.len()],
            coils: vec![Terms::new(); plant.coils.len()],
            settings: BTreeMap::new(),
        }
    }

    /// Whether factory patterns need variables. If not, they supply whatever remains, for nothing.
    fn has_factories(&self) -> bool {
        self.form == Form::Flow || !self.plant.limits.is_empty()
    }

    /// Those that the model has, which are numbered from 1 in this order.
    pub fn patterns(&self) -> Vec<&'a Pattern> {
        let plant = self.plant;
        // Only a plan to follow slits single coils, and only one in fractions takes a lot for one size of coil.
        let is_of_lot = |pattern: &Pattern| {
            pattern.piece.is_none() && pattern.material.is_some_and(|material| plant[material].is_lot())
        };
        let suits =
            |pattern: &&Pattern| if self.form == Form::Flow { !is_of_lot(pattern) } else { pattern.piece.is_none() };
        plant.patterns.iter().filter(suits).filter(|pattern| !pattern.is_factory() || self.has_factories()).collect()
    }

    /// A real one, with its value in the objective. Returns its number.
    pub fn variable(&mut self, name: String, value: f64) -> usize {
        self.variable_in(Domain::Real, name, value)
    }

    pub fn variable_in(&mut self, domain: Domain, name: String, value: f64) -> usize {
        self.model.variables.push(Variable { name, value, domain });
        self.model.variables.len() - 1
    }

    /// A row with no terms is left out.
    pub fn row(&mut self, name: String, terms: Terms, sense: Sense, limit: f64) {
        if !terms.is_empty() {
            self.model.rows.push(Row { name, terms, sense, limit });
        }
    }

    /// For one output of the pattern that has this number.
    pub fn blank(&self, pattern: &Pattern, number: usize, output: &Yield) -> Blank {
        let plant = self.plant;
        let part = &plant[output.part];
        let saving = plant.saving_per_kg(pattern) * part.weight;

        // A factory sheet leaves blanks over only where sheets are whole.
        let may_be_left = if pattern.is_factory() {
            self.form == Form::Flow
        } else {
            part.is_written_off() || self.firm.surpluses[output.part.0] > 0.0
        };
        Blank {
            name: format!("{}_{number}", output.part.0 + 1),
            part: output.part,
            credit: plant.settings.rate * saving * part.months_in_process,
            holding: plant.settings.rate * (plant.blank_cost(output.part) - saving),
            loss: if may_be_left { Some(plant.write_off_cost(output.part)) } else { None },
        }
    }

    /// The variable is blanks that meet this month's need.
    pub fn supplies(&mut self, part: PartId, month: usize, blanks: usize) {
        self.needs[part.0][month].push((blanks, 1.0));
    }

    /// The variable is blanks that the pattern leaves over.
    pub fn leaves(&mut self, pattern: &Pattern, part: PartId, blanks: usize) {
        let leftovers = if pattern.is_factory() { &mut self.factory_leftovers } else { &mut self.new_leftovers };
        leftovers[part.0].push((blanks, 1.0));
    }

    /// Each one of the variable is so many sheets that are cut in this month.
    pub fn cuts(&mut self, pattern: &Pattern, month: usize, variable: usize, sheets: f64) {
        let hours = sheets * self.plant.minutes(pattern) / MINUTES_PER_HOUR;
        self.load(LimitKind::Hours(pattern.machine), month..month + 1, variable, hours);
        if let Some(material) = pattern.material {
            self.load(
                LimitKind::Sheets(material),
                month..self.plant.months(),
                variable,
                sheets * self.plant.taken(pattern),
            );
        }
        if let Some(Piece { coil: Some(coil), length, .. }) = pattern.piece {
            self.coils[coil.0].push((variable, sheets * length as f64 / self.plant[coil].length as f64));
        }
    }

    /// The variable is a set-up in this month.
    pub fn sets_up(&mut self, pattern: &Pattern, month: usize, run: usize) {
        let hours = self.plant.set_up_minutes(pattern.machine) / MINUTES_PER_HOUR;
        self.load(LimitKind::Hours(pattern.machine), month..month + 1, run, hours);
    }

    /// The variable is blanks that are in stock at the end of these months.
    pub fn holds(&mut self, part: PartId, months: Range<usize>, blanks: usize) {
        self.load(LimitKind::Store, months, blanks, self.plant[part].weight);
    }

    /// Each one of the variable takes so much of a limit in these months, if the plant has that limit.
    fn load(&mut self, kind: LimitKind, months: Range<usize>, variable: usize, amount: f64) {
        if amount != 0.0
            && let Some(limit) = self.plant.limits.iter().position(|limit| limit.kind == kind)
        {
            for terms in &mut self.loads[limit][months] {
                terms.push((variable, amount));
            }
        }
    }

    /// Adds the shared rows, once every pattern is in.
    pub fn finish(mut self) -> Model {
        self.add_needs();
        self.add_leftovers();
        self.add_limits();
        self.add_coils();
        self.add_constant();
        self.model.legend = self.legend();
        self.model
    }

    fn add_needs(&mut self) {
        let sense = if self.has_factories() { Sense::Equal } else { Sense::AtMost };
        for (part, by_month) in std::mem::take(&mut self.needs).into_iter().enumerate() {
            for (month, terms) in by_month.into_iter().enumerate() {
                self.row(format!("need_{}_{}", part + 1, month + 1), terms, sense, self.firm.needs[part][month]);
            }
        }
    }

    fn add_leftovers(&mut self) {
        for part in self.plant.part_ids() {
            let number = part.0 + 1;
            if !self.plant[part].is_written_off() {
                let new = std::mem::take(&mut self.new_leftovers[part.0]);
                self.row(format!("surplus_{number}"), new, Sense::AtMost, self.firm.surpluses[part.0]);
            }
            let factory = std::mem::take(&mut self.factory_leftovers[part.0]);
            self.row(format!("spare_{number}"), factory, Sense::AtMost, self.plant.factory_yield(part) - 1.0);
        }
    }

    /// No more is slit of a coil in store than there is.
    fn add_coils(&mut self) {
        for (at, terms) in std::mem::take(&mut self.coils).into_iter().enumerate() {
            let coil = &self.plant.coils[at];
            let firm = self.plant.firm.iter().filter_map(|cut| Some((cut.sheets, self.plant[cut.pattern].piece?)));
            let firm = firm.filter(|(_, piece)| piece.coil == Some(CoilId(at)));
            let taken: f64 = firm.map(|(coils, piece)| coils * piece.length as f64 / coil.length as f64).sum();
            self.row(format!("coil_{}", at + 1), terms, Sense::AtMost, f64::from(coil.count) - taken);
        }
    }

    fn add_limits(&mut self) {
        let firm_plan = Plan { has_set_ups: self.form == Form::Flow, ..self.firm.plan.clone() };
        let taken = plan::loads(self.plant, &firm_plan);
        for (at, by_month) in std::mem::take(&mut self.loads).into_iter().enumerate() {
            let limit = &self.plant.limits[at];
            let name = match limit.kind {
                LimitKind::Hours(machine) if self.plant.machines.len() > 1 => format!("hours_on_{}", machine.0 + 1),
                LimitKind::Hours(_) => "hours".to_owned(),
                LimitKind::Store => "store".to_owned(),
                LimitKind::Sheets(material) => format!("supply_{}", material.0 + 1),
            };
            for (month, terms) in by_month.into_iter().enumerate() {
                if limit.most[month].is_finite() {
                    self.row(
                        format!("{name}_{}", month + 1),
                        terms,
                        Sense::AtMost,
                        limit.most[month] - taken[at][month],
                    );
                }
            }
        }
    }

    /// With it, the optimum is the ideal profit, or in the flow form the gain.
    fn add_constant(&mut self) {
        let of_firm = Economics::of(self.plant, &self.firm.plan);
        let constant = match self.form {
            // Today's plan claims its own result. It may add patterns to the plant, and so gets a copy.
            Form::Flow => of_firm.result() - today::plan(&mut self.plant.clone(), false).claimed,
            Form::Balance | Form::TwoComponent => of_firm.net(),
        };
        // It is a variable that is held at 1. An empty model gets it too, as solvers differ on those.
        if constant != 0.0 || self.model.variables.is_empty() {
            let one = self.variable("constant".into(), constant);
            self.row("is_one".into(), vec![(one, 1.0)], Sense::Equal, 1.0);
        }
    }

    fn legend(&self) -> Vec<String> {
        let plant = self.plant;
        let title = match self.form {
            Form::Balance => "(1)-(4), the balance form",
            Form::TwoComponent => "(5)-(9), the two-component form, corrected",
            Form::Flow => "in whole sheets and with set-ups, the flow form",
        };
        let names = match self.form {
            Form::Balance => "sheets_j_k, used_i_j_k, carried_i_j_k",
            Form::TwoComponent => "used_i_j_k, carried_i_j_k, later_i_j_k_l, left_i_j_k",
            Form::Flow => "sheets_j_k, run_j_k, used_i_j_k_m, left_i_j_k",
        };
        let mut lines = vec![
            format!("V. V. Titov (1972), {title}. Written by cutplan. Maximise."),
            format!("Variables: {names}, for part i, pattern j, month k."),
        ];
        if plant.settings.generate {
            lines.push("Of the generated patterns, only those that cutplan's own plans cut are here.".into());
        }
        if !plant.firm.is_empty() {
            lines.push("Firm runs are taken out of the needs and limits, and earn the constant.".into());
        }
        for (part, number) in plant.parts.iter().zip(1..) {
            lines.push(format!("part {number} = {}", part.code));
        }
        for (pattern, number) in self.patterns().into_iter().zip(1..) {
            lines.push(format!("pattern {number} = {}", pattern.code));
        }
        for month in 0..plant.months() {
            lines.push(format!("month {} = {}", month + 1, plant.calendar.label(month)));
        }
        lines
    }
}

/// What the patterns of one run on coils have in common.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct KnifeSetting {
    pub month: usize,
    pub machine: MachineId,
    pub knives: Vec<(PartId, u32)>,
}
