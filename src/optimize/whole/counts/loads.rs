//! What a plan under search takes of the limits, and the penalties for overrunning them.

use super::score::Trace;
use crate::optimize::group::Group;
use crate::optimize::limits::OVERRUN_TOLERANCE;
use crate::optimize::limits::Usage;

/// An overrun of any size is penalised as this many units more.
const FLAT_UNITS: f64 = 0.3;

#[derive(Clone)]
pub(super) struct Loads<'a> {
    group: &'a Group,
    /// By row. `tried` holds a change that is not yet made.
    used: Vec<f64>,
    tried: Vec<f64>,
    /// By row, for one unit of overrun.
    pub penalties: Vec<f64>,
    /// By part and month.
    traces: Vec<Trace>,
    /// The sum of the penalties as things stand.
    pub penalty: f64,
}

impl<'a> Loads<'a> {
    pub fn new(group: &'a Group, penalties: Vec<f64>) -> Self {
        let (rows, traces) = (vec![0.0; penalties.len()], vec![Trace::default(); group.parts.len() * group.months]);
        Loads { group, used: rows.clone(), tried: rows, penalties, traces, penalty: 0.0 }
    }

    pub fn is_overrun(&self, row: usize) -> bool {
        self.used[row] - self.group.limits.capacity[row] > OVERRUN_TOLERANCE
    }

    /// Forgets every run and trace.
    pub fn clear(&mut self) {
        self.used.fill(0.0);
        self.traces.fill(Trace::default());
    }

    pub fn start_change(&mut self) {
        self.tried.copy_from_slice(&self.used);
    }

    pub fn try_run(&mut self, usage: &[Usage], month: usize, sheets: f64, runs: f64) {
        let limits = &self.group.limits;
        limits.add_sheets(&mut self.tried, usage, month, sheets);
        limits.add_set_ups(&mut self.tried, month, runs);
    }

    pub fn try_traces(&mut self, part: usize, traces: &[Trace]) {
        let group = self.group;
        for (month, new) in traces.iter().enumerate() {
            let old = self.traces[part * group.months + month];
            if *new != old {
                let (sheets, runs) = (new.top_up_sheets - old.top_up_sheets, new.top_up_runs - old.top_up_runs);
                self.try_run(&group.factories[part].usage, month, sheets, runs);
                let weight = (new.stock - old.stock) * group.parts[part].weight;
                group.limits.add_stock(&mut self.tried, month, weight);
            }
        }
    }

    pub fn tried_penalty(&self) -> f64 {
        let rows = self.tried.iter().zip(&self.group.limits.capacity).zip(&self.penalties);
        rows.filter(|((used, capacity), _)| *used - *capacity > OVERRUN_TOLERANCE)
            .map(|((used, capacity), penalty)| penalty * (used - capacity + FLAT_UNITS))
            .sum()
    }

    pub fn keep_traces(&mut self, part: usize, traces: &[Trace]) {
        self.traces[part * traces.len()..][..traces.len()].copy_from_slice(traces);
    }

    pub fn keep_change(&mut self, penalty: f64) {
        std::mem::swap(&mut self.used, &mut self.tried);
        self.penalty = penalty;
    }
}
