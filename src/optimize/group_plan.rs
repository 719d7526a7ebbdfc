//! One group's plan: its runs, the factory sheets that top them up, and the use of every blank.
//!
//! Every search hands its result in as runs, and this works out afresh what they are worth and whether they keep
//! the rules. So it is the one judge between the plans of different searches.

use super::allocation::{Allocation, AllocationRules, Lot, NEED_TOLERANCE};
use super::group::Group;
use super::ideal::{self, Activity};
use super::limits::OVERRUN_TOLERANCE;
use super::pattern::Run;
use super::set_ups::SetUp;
use std::collections::BTreeMap;

/// What a run is taken to cost, and a factory sheet's worth of leftovers: too little to matter except in a tie.
pub(super) const TIE_RUN: f64 = 1e-8;
const TIE_LEFTOVERS: f64 = 1e-10;
/// What it is taken to cost when factory sheets must be added to a firm run: more than any plan could gain by it.
pub(super) const CHANGING_FIRM: f64 = 1e3;

/// Blanks that are cut in one month and used in another, or left over.
#[derive(Clone, Copy, Debug)]
pub(super) struct Use {
    /// Its index among the plan's runs. None for the part's factory pattern.
    pub run: Option<usize>,
    pub part: usize,
    pub cut: usize,
    /// None for leftovers.
    pub used: Option<usize>,
    pub blanks: f64,
}

#[derive(Clone, Default)]
pub(super) struct GroupPlan {
    /// Those that were asked for. Factory sheets that top them up show only in the uses.
    pub runs: Vec<Run>,
    pub uses: Vec<Use>,
    /// The profit less the leftover and set-up costs.
    pub value: f64,
    /// What plans are compared by: the value, less what breaks ties and what changing a firm run counts for.
    pub merit: f64,
    /// Of all the limits together, in about sheets.
    pub overrun: f64,
    /// Whether it breaks a rule on runs or leftovers.
    pub is_broken: bool,
}

impl GroupPlan {
    /// A relaxation's plan. Fractions of factory sheets supply what its columns leave of each need.
    pub fn from_columns(group: &Group, activities: &[Activity]) -> Self {
        let mut plan = GroupPlan { value: ideal::value(activities), ..GroupPlan::default() };
        let mut open_needs: Vec<Vec<f64>> = group.parts.iter().map(|part| part.needs.clone()).collect();
        for (at, Activity { column, sheets }) in activities.iter().enumerate() {
            plan.runs.push(Run { pattern: column.pattern.clone(), month: column.month, sheets: *sheets });
            let run = if column.pattern.is_factory() { None } else { Some(at) };
            for (output, &used) in column.pattern.outputs.iter().zip(&column.uses) {
                let blanks = output.blanks * sheets;
                plan.uses.push(Use { run, part: output.part, cut: column.month, used, blanks });
                if let Some(month) = used {
                    open_needs[output.part][month] -= blanks;
                }
            }
        }

        for (part, by_month) in open_needs.into_iter().enumerate() {
            for (month, blanks) in by_month.into_iter().enumerate() {
                if blanks > NEED_TOLERANCE * group.parts[part].needs[month] {
                    plan.uses.push(Use { run: None, part, cut: month, used: Some(month), blanks });
                }
            }
        }
        plan
    }

    /// A whole-sheet plan, with its set-ups and limits. Whole factory sheets top the runs up as late as possible.
    pub fn from_runs(group: &Group, runs: &[Run]) -> Self {
        let mut plan = GroupPlan::allocated(group, runs, true);
        let all_runs = plan.all_runs(group);
        let mut tie_costs = 0.0;
        let set_ups = group.set_ups_of(&all_runs);
        for (run, set_up) in all_runs.iter().zip(&set_ups) {
            plan.value -= set_up.cost + run.sheets * run.pattern.stop_cost;
            tie_costs += if group.firm_sheets(&run.pattern, run.month).is_some() {
                CHANGING_FIRM
            } else {
                TIE_RUN * set_up.count
            };
            plan.is_broken |= !is_allowed(group, run);
        }
        for flow in plan.uses.iter().filter(|flow| flow.used.is_none()) {
            tie_costs += TIE_LEFTOVERS * flow.blanks / group.parts[flow.part].factory_yield;
        }
        plan.merit = plan.value - tie_costs;
        if group.limits.are_set() {
            plan.overrun = group.limits.overrun(&loads(group, &all_runs, &set_ups, &plan.uses));
        }
        plan
    }

    /// A plan in fractions of sheets, which knows neither set-ups nor limits.
    pub fn from_fractional_runs(group: &Group, runs: &[Run]) -> Self {
        GroupPlan::allocated(group, runs, false)
    }

    /// Tops the runs up and places their blanks, part by part.
    fn allocated(group: &Group, runs: &[Run], is_whole: bool) -> Self {
        let mut lots_by_part = vec![Vec::new(); group.parts.len()];
        for (at, run) in runs.iter().enumerate() {
            for output in &run.pattern.outputs {
                lots_by_part[output.part].push(Lot {
                    run: if run.pattern.is_factory() { None } else { Some(at) },
                    is_factory: run.pattern.is_as_today,
                    month: run.month,
                    blanks: output.blanks * run.sheets,
                    saving: output.saving,
                });
            }
        }

        let cutting_saving = runs.iter().map(|run| run.sheets * run.pattern.saving).sum();
        let mut plan = GroupPlan { runs: runs.to_vec(), value: cutting_saving, ..GroupPlan::default() };
        let mut allocation = Allocation::default();
        for (part, lots) in lots_by_part.into_iter().enumerate() {
            let rules = AllocationRules { part: &group.parts[part], costs: group.costs, is_whole };
            allocation.lots = lots;
            allocation.top_up(rules);
            let placed = allocation.place(rules, |lot, used, blanks| {
                plan.uses.push(Use { run: lot.run, part, cut: lot.month, used, blanks });
            });
            plan.value += placed.value;
            plan.is_broken |= placed.excess > 0.0;
        }
        plan
    }

    /// The runs of other patterns, and then one factory run for each part and month that has any factory sheets.
    pub fn all_runs(&self, group: &Group) -> Vec<Run> {
        let mut runs: Vec<Run> = self.runs.iter().filter(|run| !run.pattern.is_factory()).cloned().collect();
        runs.extend(self.factory_runs(group));
        runs
    }

    /// Those that were asked for and those that top up, together.
    pub fn factory_runs(&self, group: &Group) -> Vec<Run> {
        let mut factory_blanks = BTreeMap::new();
        for flow in self.uses.iter().filter(|flow| flow.run.is_none()) {
            *factory_blanks.entry((flow.part, flow.cut)).or_insert(0.0) += flow.blanks;
        }
        let mut runs = Vec::new();
        for ((part, month), blanks) in factory_blanks {
            let sheets = blanks / group.parts[part].factory_yield;
            runs.push(Run { pattern: group.factories[part].clone(), month, sheets });
        }
        runs
    }

    pub fn keeps_limits(&self) -> bool {
        self.overrun <= OVERRUN_TOLERANCE
    }

    /// A plan that breaks a rule beats none. Keeping the limits comes before any gain.
    pub fn beats(&self, other: &GroupPlan) -> bool {
        if self.is_broken {
            false
        } else if (self.overrun - other.overrun).abs() > OVERRUN_TOLERANCE {
            self.overrun < other.overrun
        } else {
            self.merit > other.merit
        }
    }
}

/// A factory run may be added even to a firm month, as the needs must be met.
fn is_allowed(group: &Group, run: &Run) -> bool {
    let is_long_enough = run.pattern.is_as_today || run.sheets >= group.shortest_run(&run.pattern);
    is_long_enough && (run.pattern.is_factory() || group.may_cut(&run.pattern, run.month))
}

/// What all the runs and their blanks in stock take, by the limits' rows.
fn loads(group: &Group, runs: &[Run], set_ups: &[SetUp], uses: &[Use]) -> Vec<f64> {
    let limits = &group.limits;
    let mut loads = vec![0.0; limits.capacity.len()];
    for (run, set_up) in runs.iter().zip(set_ups) {
        limits.add_set_ups(&mut loads, run.pattern.machine, run.month, set_up.count);
        limits.add_sheets(&mut loads, &run.pattern.usage, run.month, run.sheets);
    }
    for flow in uses {
        for month in flow.cut..flow.used.unwrap_or(group.months) {
            limits.add_stock(&mut loads, month, flow.blanks * group.parts[flow.part].weight);
        }
    }
    loads
}
