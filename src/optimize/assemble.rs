//! Joins the groups' plans and the firm runs into plans of the whole plant.
//!
//! It is the way back from `split`: indices become the plant's ids, and money the plant's. A generated
//! pattern joins the plant, under a name, when a plan first cuts it.

use super::group::Group;
use super::group_plan::GroupPlan;
use super::pattern::{self, PatternKey, Run};
use crate::plan::{self, Cut, Economics, Fit, Flow, Plan};
use crate::plant::{Layout, PartId, PatternId, Plant, Rests, TakenCodes};
use std::collections::{BTreeMap, HashMap};

/// What a plan has maximised. It claims that figure, for the audit to confirm.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Objective {
    /// In whole sheets: the profit less the leftover and set-up costs.
    WholeSheets,
    /// In fractions of sheets: the profit less the leftover cost.
    Fractional,
    /// In fractions of sheets: the cutting saving alone.
    CuttingSaving,
}

/// One group's share of a plan.
pub(super) struct Contribution<'a> {
    pub plan: &'a GroupPlan,
    /// What is known of the limits for plans of its kind, should it break them.
    pub fit: Fit,
}

pub(super) struct Assembly<'a> {
    plant: Plant,
    groups: &'a [Group],
    /// The firm runs alone.
    firm: &'a Plan,
    /// The generated patterns that the plant has so far.
    generated: HashMap<Layout, PatternId>,
    codes: TakenCodes,
}

/// A plan's cuts and flows while they are added up. The keys put them in the plan's order.
#[derive(Default)]
struct Sums {
    sheets: BTreeMap<CutKey, f64>,
    blanks: BTreeMap<FlowKey, f64>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct CutKey {
    month: usize,
    pattern: PatternId,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct FlowKey {
    cut: usize,
    pattern: PatternId,
    part: PartId,
    /// This puts leftovers after the blanks that are used.
    is_left_over: bool,
    used: Option<usize>,
}

impl<'a> Assembly<'a> {
    pub fn new(plant: Plant, groups: &'a [Group], firm: &'a Plan) -> Self {
        let codes = TakenCodes::of(&plant);

        // A layout of an earlier plan keeps the pattern that it has.
        let mut generated = HashMap::new();
        for id in plant.pattern_ids() {
            if plant[id].is_designed()
                && let Some(layout) = plant.layout(&plant[id])
            {
                generated.insert(layout, id);
            }
        }
        Assembly { plant, groups, firm, generated, codes }
    }

    /// With the generated patterns that any of the plans cuts.
    pub fn into_plant(self) -> Plant {
        self.plant
    }

    /// Takes one contribution for each group.
    pub fn plan<'c>(&mut self, contributions: impl Iterator<Item = Contribution<'c>>, objective: Objective) -> Plan {
        let mut sums = Sums::default();
        for &cut in &self.firm.cuts {
            sums.add_cut(cut);
        }
        for &flow in &self.firm.flows {
            sums.add_flow(flow);
        }
        let of_firm = Economics::of(&self.plant, self.firm);
        let mut claimed = match objective {
            Objective::WholeSheets => of_firm.result(),
            Objective::Fractional => of_firm.net(),
            Objective::CuttingSaving => of_firm.cutting_saving,
        };

        let mut worst_fit = Fit::Kept;
        for (group, Contribution { plan, fit }) in self.groups.iter().zip(contributions) {
            self.add_group(&mut sums, group, plan);
            claimed += plan.value * group.money_unit;
            worst_fit = worst_fit.max(fit);
        }

        let mut plan = Plan { claimed, has_set_ups: objective == Objective::WholeSheets, ..sums.into_plan() };
        plan.fit = self.fit_of(&plan, worst_fit);
        plan
    }

    fn add_group(&mut self, sums: &mut Sums, group: &Group, plan: &GroupPlan) {
        let mut rests = Rests::default();
        let patterns_by_run: Vec<PatternId> =
            plan.runs.iter().map(|run| self.pattern_id(group, run, &mut rests)).collect();
        for (run, &pattern) in plan.runs.iter().zip(&patterns_by_run).filter(|(run, _)| !run.pattern.is_factory()) {
            sums.add_cut(Cut { month: run.month, pattern, sheets: run.sheets });
        }
        for run in plan.factory_runs(group) {
            sums.add_cut(Cut {
                month: run.month,
                pattern: self.pattern_id(group, &run, &mut rests),
                sheets: run.sheets,
            });
        }
        for flow in &plan.uses {
            let part = &group.parts[flow.part];
            let pattern = flow.run.map_or(part.factory, |run| patterns_by_run[run]);
            sums.add_flow(Flow { pattern, part: part.id, cut: flow.cut, used: flow.used, blanks: flow.blanks });
        }
    }

    /// How a plan stands to the limits, where its groups' searches have come to `worst_fit`.
    fn fit_of(&self, plan: &Plan, worst_fit: Fit) -> Fit {
        if plan::overruns(&self.plant, plan).is_empty() {
            return Fit::Kept;
        }
        // Opening stock or firm runs may break a limit that no group has a say in.
        let firm_alone = Plan { has_set_ups: plan.has_set_ups, ..self.firm.clone() };
        if plan::overruns(&self.plant, &firm_alone).is_empty() { worst_fit.max(Fit::NotFound) } else { Fit::Impossible }
    }

    /// `rests` are those that the runs before it have wound back. Runs on coils come in the order of their months.
    fn pattern_id(&mut self, group: &Group, run: &Run, rests: &mut Rests) -> PatternId {
        match &run.pattern.key {
            PatternKey::Listed { id, .. } => *id,
            PatternKey::Factory { part } => group.parts[*part].factory,
            PatternKey::Generated(layout) => self.generated_id(in_plant_terms(group, layout)),
            PatternKey::Slit { layout, piece } => {
                let layout = in_plant_terms(group, layout);
                let is_of_bought_coil = piece.coil.is_none() && piece.is_stopped() && run.sheets == 1.0;
                let piece =
                    if is_of_bought_coil { rests.take(&self.plant, layout.material, piece.length) } else { *piece };
                self.generated_id(Layout { piece: Some(piece), ..layout })
            }
        }
    }

    /// Adds the layout's pattern to the plant, unless it is there.
    fn generated_id(&mut self, layout: Layout) -> PatternId {
        if let Some(&known) = self.generated.get(&layout) {
            return known;
        }
        let mut pattern = self.plant.generated_pattern(&layout);
        pattern.code = self.codes.take(&self.plant, &pattern, &layout);
        let id = self.plant.add_pattern(pattern);
        self.generated.insert(layout, id);
        id
    }
}

fn in_plant_terms(group: &Group, layout: &pattern::Layout) -> Layout {
    let format = &group.formats[layout.format];
    let mut strips = Vec::new();
    for laid in &layout.strips {
        strips.push((group.parts[format.strips[laid.strip].part].id, laid.count));
    }
    strips.sort_unstable();
    Layout { material: format.material, is_across: format.is_across, strips, machine: format.machine, piece: None }
}

impl Sums {
    fn add_cut(&mut self, Cut { month, pattern, sheets }: Cut) {
        *self.sheets.entry(CutKey { month, pattern }).or_default() += sheets;
    }

    fn add_flow(&mut self, Flow { pattern, part, cut, used, blanks }: Flow) {
        *self.blanks.entry(FlowKey { cut, pattern, part, is_left_over: used.is_none(), used }).or_default() += blanks;
    }

    fn into_plan(self) -> Plan {
        let mut plan = Plan::default();
        for (CutKey { month, pattern }, sheets) in self.sheets {
            plan.cuts.push(Cut { month, pattern, sheets });
        }
        for (FlowKey { cut, pattern, part, used, .. }, blanks) in self.blanks {
            plan.flows.push(Flow { pattern, part, cut, used, blanks });
        }
        plan
    }
}
