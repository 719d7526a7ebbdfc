//! A bound on the plan with set-ups, by Lagrangian relaxation of the flow form (see `paper::flow`).
//!
//! The ideal plan knows no set-ups, so its bound is weak and its prices favour short runs. The flow form is
//! tight, but far too large for the simplex method. So put a price on each need, on each part's allowed
//! leftovers and on each limit, and drop those rows. What remains is one small problem for each `run`, in which
//! no month gets more than its need:
//!
//! ```text
//! bound = Σ price × capacity + Σ over runs max(0, best gain at these prices − set-up)
//! ```
//!
//! Any prices give a true bound. The volume algorithm (Barahona and Anbil, 2000), a subgradient method
//! with a smoothed direction, looks for good ones. They also tell which runs are worth trying.

mod run;

use super::ranking::{Ranking, rank};
use crate::optimize::Clock;
use crate::optimize::group::Group;
use crate::optimize::ideal::{self, Policy, Relaxation};
use crate::optimize::order::compare;
use crate::optimize::pattern::Pattern;
use rayon::prelude::*;
use run::{FlowPrices, RunSolver, Shipment};
use std::ops::Range;
use std::sync::Arc;

/// Between two passes over every slot, so many steps look only at the promising ones.
const STEPS_IN_A_ROUND: usize = 40;
const PROMISING_PER_NEED: usize = 3;
/// The share of the newest subgradient in the direction.
const SMOOTHING: f64 = 0.12;
/// What the step is multiplied by after one that lowers the bound, and after one that does not.
const LONGER_STEP: f64 = 1.2;
const SHORTER_STEP: f64 = 0.93;
const PATTERNS_IN_A_TASK: usize = 256;

pub(super) struct FlowForm<'a> {
    group: &'a Group,
    patterns: &'a [Arc<Pattern>],
    rows: Rows,
    /// By row, in factory sheets or in units of a limit. 0 for a row that the group has no use for.
    capacity: Vec<f64>,
    /// By row: those that gave the bound.
    prices: Vec<f64>,
    /// No plan from these patterns that keeps the limits is worth more.
    pub bound: f64,
}

/// The rows of each kind, which follow one another.
struct Rows {
    /// By part and month.
    needs: Range<usize>,
    /// Both by part.
    new_leftovers: Range<usize>,
    factory_leftovers: Range<usize>,
    limits: Range<usize>,
}

/// One of the form's patterns in one month.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Slot {
    pattern: u32,
    month: u32,
}

/// What a slot's best run gains at some prices.
struct SlotGain {
    slot: Slot,
    gain: f64,
}

/// The Lagrangian at some prices, over some slots only.
struct Evaluation {
    value: f64,
    /// By row: how much the paying runs overfill it.
    subgradient: Vec<f64>,
}

/// A pattern in a month, and the most that any plan which cuts it is worth.
pub(super) struct BoundedSlot {
    pub pattern: Arc<Pattern>,
    pub month: usize,
    pub bound: f64,
}

impl Rows {
    fn of(group: &Group) -> Rows {
        let parts = group.parts.len();
        let needs = 0..parts * group.months;
        let new_leftovers = needs.end..needs.end + parts;
        let factory_leftovers = new_leftovers.end..new_leftovers.end + parts;
        let limits = factory_leftovers.end..factory_leftovers.end + group.limits.capacity.len();
        Rows { needs, new_leftovers, factory_leftovers, limits }
    }
}

impl<'a> FlowForm<'a> {
    /// Starts from the prices of the ideal plan's rows.
    pub fn new(group: &'a Group, patterns: &'a [Arc<Pattern>], ideal_prices: &[f64]) -> Self {
        let start = Relaxation::new(group, Policy::Ideal).blank_prices(ideal_prices);
        let rows = Rows::of(group);
        let mut capacity = vec![0.0; rows.limits.end];
        let mut prices = vec![0.0; rows.limits.end];
        for (at, part) in group.parts.iter().enumerate() {
            for (month, need) in part.needs.iter().enumerate() {
                let row = at * group.months + month;
                capacity[row] = need / part.factory_yield;
                prices[row] = start.needs[row] * part.factory_yield;
            }
            if part.has_allowed_surplus() {
                capacity[rows.new_leftovers.start + at] = part.surplus / part.factory_yield;
                prices[rows.new_leftovers.start + at] = start.leftovers[at] * part.factory_yield;
            }
            // The factory pattern may leave a sheet less one blank.
            capacity[rows.factory_leftovers.start + at] = 1.0 - 1.0 / part.factory_yield;
        }
        for (at, &most) in group.limits.capacity.iter().enumerate() {
            if most.is_finite() {
                capacity[rows.limits.start + at] = most;
                prices[rows.limits.start + at] = start.limits[at];
            }
        }
        FlowForm { group, patterns, rows, capacity, prices, bound: f64::INFINITY }
    }

    /// For a group without money. Starts from the prices of an ideal plan that overruns least.
    pub fn of_overruns(group: &'a Group, patterns: &'a [Arc<Pattern>], clock: &Clock) -> Self {
        let mut relaxation = Relaxation { penalty: 1.0, ..Relaxation::new(group, Policy::Ideal) };

        // Taking a fair number of set-ups off each month makes that plan overrun where hours are scarcest.
        let set_ups = group.parts.len() as f64 / 2.0 / group.machines.len() as f64;
        for month in 0..group.months {
            for &machine in &group.machines {
                group.limits.add_set_ups(&mut relaxation.capacity[relaxation.first_limit..], machine, month, -set_ups);
            }
        }
        FlowForm::new(group, patterns, &ideal::solve(&relaxation, clock).prices)
    }

    /// Improves the prices for so many rounds.
    pub fn improve(&mut self, rounds: usize, clock: &Clock) {
        self.improve_until(f64::NEG_INFINITY, rounds, clock);
    }

    /// The same, but stops once the bound is below `target`.
    pub fn improve_until(&mut self, target: f64, rounds: usize, clock: &Clock) {
        let weights = self.step_weights();
        let mut step = 0.1 * self.group.set_ups.usual_cost.max(1.0);
        let mut prices = self.prices.clone();
        let mut promising = Vec::new();
        let mut direction = Vec::new();
        for round in 0..=rounds {
            // Only a pass over every slot gives a true bound.
            let gains = self.all_gains(&prices);
            let bound = self.value_of_capacity(&prices) + gains.iter().map(|slot| slot.gain.max(0.0)).sum::<f64>();
            if bound < self.bound {
                self.bound = bound;
                self.prices.clone_from(&prices);
            }
            if round == rounds || self.bound < target || clock.is_up() {
                return;
            }

            promising = self.promising(&gains, &promising);
            let start = self.evaluate(&promising, &prices);
            let mut lowest = start.value;
            if round == 0 {
                direction = start.subgradient;
            }

            // Every step turns the direction a little, but only one that lowers the value moves the prices.
            for _ in 0..STEPS_IN_A_ROUND {
                let tried = self.stepped(&prices, step, &weights, &direction);
                let Evaluation { value, subgradient } = self.evaluate(&promising, &tried);
                for (old, new) in direction.iter_mut().zip(subgradient) {
                    *old += SMOOTHING * (new - *old);
                }
                if value < lowest {
                    lowest = value;
                    prices = tried;
                    step *= LONGER_STEP;
                } else {
                    step *= SHORTER_STEP;
                }
            }
        }
    }

    /// By row. A large need takes small steps, as its price counts for more, and so does a limit that all parts share.
    fn step_weights(&self) -> Vec<f64> {
        let needs = &self.capacity[self.rows.needs.clone()];
        let usual_need = needs.iter().sum::<f64>() / needs.len() as f64 + 1.0;
        let size_of_limit = usual_need * (self.group.parts.len() as f64).max(4.0);
        let mut weights = Vec::new();
        for (row, capacity) in self.capacity.iter().enumerate() {
            let size = if self.rows.limits.contains(&row) { size_of_limit } else { capacity.max(0.3 * usual_need) };
            weights.push(1.0 / (size * size));
        }
        weights
    }

    /// A need must be met exactly, so its price may be below zero. No other row's may.
    fn stepped(&self, prices: &[f64], step: f64, weights: &[f64], direction: &[f64]) -> Vec<f64> {
        let mut stepped = Vec::with_capacity(prices.len());
        for row in 0..prices.len() {
            let price = prices[row] + step * weights[row] * direction[row];
            stepped.push(if self.rows.needs.contains(&row) { price } else { price.max(0.0) });
        }
        stepped
    }

    /// The best slots, every factory slot, and those that were promising `before` and are not far behind. In order.
    fn promising(&self, gains: &[SlotGain], before: &[Slot]) -> Vec<Slot> {
        let most = PROMISING_PER_NEED * self.rows.needs.len() + 100;
        let mut promising = Vec::new();
        for (rank, SlotGain { slot, .. }) in gains.iter().enumerate() {
            let is_factory = self.patterns[slot.pattern as usize].is_factory();
            if rank < most || is_factory || (rank < 6 * most && before.binary_search(slot).is_ok()) {
                promising.push(*slot);
            }
        }
        promising.sort_unstable();
        promising
    }

    /// `prices` are by row.
    fn flow_prices(&self, prices: &[f64]) -> FlowPrices {
        let group = self.group;
        let limits = &prices[self.rows.limits.clone()];
        FlowPrices {
            needs: self
                .rows
                .needs
                .clone()
                .map(|row| prices[row] / group.parts[row / group.months].factory_yield)
                .collect(),
            new_leftovers: per_blank(group, &prices[self.rows.new_leftovers.clone()]),
            factory_leftovers: per_blank(group, &prices[self.rows.factory_leftovers.clone()]),
            stock: group.limits.costs_of_stock(limits),
            limits: limits.to_vec(),
        }
    }

    fn value_of_capacity(&self, prices: &[f64]) -> f64 {
        self.capacity.iter().zip(prices).map(|(capacity, price)| capacity * price).sum()
    }

    /// Of every slot that can be cut, the best first.
    fn all_gains(&self, prices: &[f64]) -> Vec<SlotGain> {
        let prices = self.flow_prices(prices);
        let tasks = self.patterns.par_chunks(PATTERNS_IN_A_TASK).enumerate();
        let mut gains: Vec<SlotGain> = tasks
            .flat_map_iter(|(task, patterns)| self.gains_of(patterns, task * PATTERNS_IN_A_TASK, &prices))
            .collect();
        gains.par_sort_by(|one, other| compare(other.gain, one.gain));
        gains
    }

    /// For some of the form's patterns, which begin with the one at the index `first`.
    fn gains_of(&self, patterns: &[Arc<Pattern>], first: usize, prices: &FlowPrices) -> Vec<SlotGain> {
        let mut solver = RunSolver::new(self.group, prices);
        let mut gains = Vec::new();
        for (pattern, index) in patterns.iter().zip(first as u32..) {
            for month in 0..self.group.months {
                if let Some(run) = solver.solve(pattern, month) {
                    gains.push(SlotGain { slot: Slot { pattern: index, month: month as u32 }, gain: run.gain });
                }
            }
        }
        gains
    }

    /// Cuts each of these slots whose run pays at the prices.
    fn evaluate(&self, slots: &[Slot], prices: &[f64]) -> Evaluation {
        let group = self.group;
        let flow_prices = self.flow_prices(prices);
        let mut solver = RunSolver::new(group, &flow_prices);
        let mut value = self.value_of_capacity(prices);
        let mut subgradient: Vec<f64> = self.capacity.iter().map(|capacity| -capacity).collect();
        for slot in slots {
            let pattern = &self.patterns[slot.pattern as usize];
            let month = slot.month as usize;
            if let Some(run) = solver.solve(pattern, month)
                && run.gain > 0.0
            {
                value += run.gain;
                let of_limits = &mut subgradient[self.rows.limits.start..];
                group.limits.add_sheets(of_limits, &pattern.usage, month, run.sheets);
                group.limits.add_set_ups(of_limits, pattern.machine, month, group.set_up(pattern, month).count);
                solver.shipments(pattern, run.sheets, |shipment| {
                    self.add_shipment(&mut subgradient, pattern, month, shipment);
                });
            }
        }
        Evaluation { value, subgradient }
    }

    /// Adds to `totals`, which are by row, what some blanks of a run in the month `cut` take.
    fn add_shipment(&self, totals: &mut [f64], pattern: &Pattern, cut: usize, shipment: Shipment) {
        let group = self.group;
        let part = &group.parts[shipment.part];
        let row = match shipment.month {
            Some(month) => shipment.part * group.months + month,
            None if pattern.is_factory() => self.rows.factory_leftovers.start + shipment.part,
            None => self.rows.new_leftovers.start + shipment.part,
        };
        // New blanks that are written off take of no row.
        if self.capacity[row] > 0.0 {
            totals[row] += shipment.blanks / part.factory_yield;
        }
        for month in cut..shipment.month.unwrap_or(group.months) {
            group.limits.add_stock(&mut totals[self.rows.limits.start..], month, shipment.blanks * part.weight);
        }
    }

    /// By part and month, for one blank.
    pub fn need_prices(&self) -> Vec<f64> {
        self.flow_prices(&self.prices).needs
    }

    /// Each need's patterns, by how far their best runs fall short of paying for a set-up.
    pub fn ranking(&self) -> Ranking {
        let prices = self.flow_prices(&self.prices);
        let mut solver = RunSolver::new(self.group, &prices);
        rank(self.group, self.patterns, |pattern, shortfalls| {
            for (month, shortfall) in shortfalls.iter_mut().enumerate() {
                *shortfall = solver.solve(pattern, month).map_or(f64::INFINITY, |run| -run.gain);
            }
        })
    }

    /// Each slot that can be cut, the highest bound first. Forcing a run that loses at the prices lowers the
    /// bound by that loss.
    pub fn bounds_by_slot(&self) -> impl Iterator<Item = BoundedSlot> {
        self.all_gains(&self.prices).into_iter().map(|SlotGain { slot, gain }| BoundedSlot {
            pattern: self.patterns[slot.pattern as usize].clone(),
            month: slot.month as usize,
            bound: self.bound + gain.min(0.0),
        })
    }
}

/// `prices` are by part, for a factory sheet's worth.
fn per_blank(group: &Group, prices: &[f64]) -> Vec<f64> {
    prices.iter().zip(&group.parts).map(|(price, part)| price / part.factory_yield).collect()
}
