//! What a plan under search takes of the limits, and the penalties for overrunning them.
//!
//! A change is first made on a copy of the totals: [`Loads::start_change`], the `try_` methods, and
//! [`Loads::tried_penalty`]. Only if the move is taken do the `keep_` methods make it the present state.

use super::score::PartLoad;
use crate::optimize::group::Group;
use crate::optimize::limits::OVERRUN_TOLERANCE;
use crate::optimize::pattern::Pattern;

/// An overrun of any size is penalised as this many units more, so that a slight one is worth ending.
const FLAT_UNITS: f64 = 0.3;

#[derive(Clone)]
pub(super) struct Loads<'a> {
    group: &'a Group,
    /// By row.
    used: Vec<f64>,
    /// By row, with the change that is being tried.
    tried: Vec<f64>,
    /// By row, for one unit of overrun.
    pub penalties: Vec<f64>,
    /// By part and month: the share of `used` that is the part's own.
    part_loads: Vec<PartLoad>,
    /// The sum of the penalties as things stand.
    pub penalty: f64,
}

impl<'a> Loads<'a> {
    /// Of no plan yet.
    pub fn new(group: &'a Group, penalties: Vec<f64>) -> Self {
        Loads {
            group,
            used: vec![0.0; penalties.len()],
            tried: vec![0.0; penalties.len()],
            penalties,
            part_loads: vec![PartLoad::default(); group.parts.len() * group.months],
            penalty: 0.0,
        }
    }

    /// By row.
    pub fn used(&self) -> &[f64] {
        &self.used
    }

    pub fn is_overrun(&self, row: usize) -> bool {
        self.used[row] - self.group.limits.capacity[row] > OVERRUN_TOLERANCE
    }

    /// Forgets the plan, but not the penalties.
    pub fn clear(&mut self) {
        self.used.fill(0.0);
        self.part_loads.fill(PartLoad::default());
    }

    pub fn start_change(&mut self) {
        self.tried.copy_from_slice(&self.used);
    }

    /// So many more sheets and runs of a pattern. Either may be below zero.
    pub fn try_run(&mut self, pattern: &Pattern, month: usize, sheets: f64, runs: f64) {
        self.group.limits.add_sheets(&mut self.tried, &pattern.usage, month, sheets);
        self.group.limits.add_set_ups(&mut self.tried, pattern.machine, month, runs);
    }

    /// These loads, which are by month, in place of the part's present ones.
    pub fn try_part(&mut self, part: usize, loads: &[PartLoad]) {
        let group = self.group;
        for (month, new) in loads.iter().enumerate() {
            let old = self.part_loads[part * group.months + month];
            if *new != old {
                let sheets = new.top_up_sheets - old.top_up_sheets;
                let runs = new.top_up_runs - old.top_up_runs;
                self.try_run(&group.factories[part], month, sheets, runs);
                group.limits.add_stock(&mut self.tried, month, (new.stock - old.stock) * group.parts[part].weight);
            }
        }
    }

    pub fn tried_penalty(&self) -> f64 {
        let mut total = 0.0;
        for ((used, capacity), penalty) in self.tried.iter().zip(&self.group.limits.capacity).zip(&self.penalties) {
            let overrun = used - capacity;
            if overrun > OVERRUN_TOLERANCE {
                total += penalty * (overrun + FLAT_UNITS);
            }
        }
        total
    }

    pub fn keep_part(&mut self, part: usize, loads: &[PartLoad]) {
        self.part_loads[part * loads.len()..][..loads.len()].copy_from_slice(loads);
    }

    /// `penalty` is the change's [`Loads::tried_penalty`].
    pub fn keep_change(&mut self, penalty: f64) {
        std::mem::swap(&mut self.used, &mut self.tried);
        self.penalty = penalty;
    }
}
