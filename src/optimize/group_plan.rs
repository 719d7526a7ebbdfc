//! One group's plan: its runs, the factory sheets that top them up, and the use of every blank.

use super::allocation::{Allocation, AllocationRules, Lot, NEED_TOLERANCE};
use super::group::Group;
use super::ideal::{self, Activity};
use super::limits;
use super::pattern::Run;
use std::collections::BTreeMap;

/// What a run, and a factory sheet's worth of leftovers, are taken to cost: too little to matter except in a tie.
pub(super) const TIE_RUN: f64 = 1e-8;
pub(super) const TIE_LEFTOVERS: f64 = 1e-10;
/// What the search takes it to cost when factory sheets must be added to a firm run.
pub(super) const CHANGING_FIRM: f64 = 1e3;

/// Blanks that are cut in one month and used in another, or left over.
#[derive(Clone, Copy, Debug)]
pub(super) struct Use {
    /// None for the part's factory pattern.
    pub run: Option<usize>,
    pub part: usize,
    pub cut: usize,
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
    /// The value, less what breaks ties and what changing a firm run counts for.
    pub rank: f64,
    /// Of all the limits together, in about sheets.
    pub overrun: f64,
    /// Whether it breaks a rule on runs or leftovers.
    pub is_broken: bool,
}

impl GroupPlan {
    /// Fractions of factory sheets supply what the columns leave of each need.
    pub fn from_columns(group: &Group, columns: &[Activity]) -> Self {
        let mut schedule = GroupPlan { value: ideal::value(columns), ..GroupPlan::default() };
        let mut open: Vec<Vec<f64>> = group.parts.iter().map(|part| part.needs.clone()).collect();
        for (at, Activity { column, sheets }) in columns.iter().enumerate() {
            schedule.runs.push(Run { pattern: column.pattern.clone(), month: column.month, sheets: *sheets });
            let run = (!column.pattern.is_factory()).then_some(at);
            for (share, &used) in column.pattern.outputs.iter().zip(&column.uses) {
                let blanks = share.blanks * sheets;
                schedule.uses.push(Use { run, part: share.part, cut: column.month, used, blanks });
                used.into_iter().for_each(|month| open[share.part][month] -= blanks);
            }
        }
        for (part, open) in open.into_iter().enumerate() {
            let unmet = open
                .into_iter()
                .enumerate()
                .filter(|&(month, blanks)| blanks > NEED_TOLERANCE * group.parts[part].needs[month]);
            schedule.uses.extend(unmet.map(|(cut, blanks)| Use { run: None, part, cut, used: Some(cut), blanks }));
        }
        schedule
    }

    /// Factory sheets, whole or not, top the runs up as late as possible.
    pub fn from_runs(group: &Group, runs: &[Run], is_whole: bool) -> Self {
        let mut lots = vec![Vec::new(); group.parts.len()];
        for (at, run) in runs.iter().enumerate() {
            for share in &run.pattern.outputs {
                let (blanks, own) = (share.blanks * run.sheets, (!run.pattern.is_factory()).then_some(at));
                lots[share.part].push(Lot { run: own, month: run.month, blanks, saving: share.saving });
            }
        }
        let value = runs.iter().map(|run| run.sheets * run.pattern.saving).sum();
        let mut schedule = GroupPlan { runs: runs.to_vec(), value, ..GroupPlan::default() };
        let mut allocation = Allocation::default();
        for (part, lots) in lots.into_iter().enumerate() {
            let terms = AllocationRules { part: &group.parts[part], costs: group.costs, is_whole };
            allocation.lots = lots;
            allocation.top_up(terms);
            let record =
                |lot: &Lot, used, blanks| schedule.uses.push(Use { run: lot.run, part, cut: lot.month, used, blanks });
            let placed = allocation.place(terms, record);
            schedule.value += placed.value;
            schedule.is_broken |= placed.excess > 0.0;
        }
        if is_whole {
            schedule.add_set_ups_and_limits(group);
        }
        schedule
    }

    /// Every run, with the factory sheets that top the others up.
    pub fn all_runs(&self, group: &Group) -> Vec<Run> {
        let mut factory: BTreeMap<(usize, usize), f64> = BTreeMap::new();
        for used in self.uses.iter().filter(|used| used.run.is_none()) {
            *factory.entry((used.part, used.cut)).or_default() += used.blanks;
        }
        let run = |((part, month), blanks): ((usize, usize), f64)| Run {
            pattern: group.factories[part].clone(),
            month,
            sheets: blanks / group.parts[part].factory_yield,
        };
        let new = self.runs.iter().filter(|run| !run.pattern.is_factory()).cloned();
        new.chain(factory.into_iter().map(run)).collect()
    }

    fn add_set_ups_and_limits(&mut self, group: &Group) {
        let limits = &group.limits;
        let (mut used, mut ties) = (vec![0.0; limits.capacity.len()], 0.0);
        for Run { pattern, month, sheets } in self.all_runs(group) {
            let firm = group.firm_sheets(&pattern, month);
            let set_up = group.set_up(&pattern, month);
            self.value -= set_up.cost;
            limits.add_set_ups(&mut used, month, set_up.count);
            limits.add_sheets(&mut used, &pattern.usage, month, sheets);
            ties += if firm.is_some() { CHANGING_FIRM } else { TIE_RUN };
            self.is_broken |=
                sheets < group.shortest_run(&pattern) || !(pattern.is_factory() || group.may_cut(&pattern, month));
        }
        for held in &self.uses {
            let part = &group.parts[held.part];
            for month in (held.cut..held.used.unwrap_or(group.months)).filter(|_| limits.are_set()) {
                limits.add_stock(&mut used, month, held.blanks * part.weight);
            }
            ties += if held.used.is_none() { TIE_LEFTOVERS * held.blanks / part.factory_yield } else { 0.0 };
        }
        self.overrun = limits.overrun(&used);
        self.rank = self.value - ties;
    }

    pub fn keeps_limits(&self) -> bool {
        self.overrun <= limits::OVERRUN_TOLERANCE
    }

    /// Keeping the limits comes before any gain.
    pub fn beats(&self, other: &GroupPlan) -> bool {
        let is_level = (self.overrun - other.overrun).abs() <= limits::OVERRUN_TOLERANCE;
        !self.is_broken && if is_level { self.rank > other.rank } else { self.overrun < other.overrun }
    }
}
