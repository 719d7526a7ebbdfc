//! A group's limits as rows of a linear program: one row for each resource and month.
//!
//! ```text
//! Σ sheets × usage + Σ runs × usage + Σ kg in stock × usage ≤ capacity
//! ```
//!
//! `resources` says what each limit means; add a new one there. Every row counts in a unit that is
//! about one sheet's worth, so that overruns can be added up and one penalty suits them all.

use super::resources::{Resource, SheetCut, Timing, UsualSheet};
use crate::plant::{MachineId, Plant};
use std::ops::Range;

/// A smaller overrun is a rounding error.
pub(super) const OVERRUN_TOLERANCE: f64 = 1e-7;

#[derive(Clone, Default)]
pub(super) struct Limits {
    months: usize,
    resources: Vec<Resource>,
    /// By resource: how much of its measure is one unit of its rows.
    units: Vec<f64>,
    /// By row: what opening stock and firm runs leave. Infinite for no limit, and empty for no limits at all.
    pub capacity: Vec<f64>,
    /// By machine: of one set-up.
    set_up_usage: Vec<Vec<Usage>>,
    /// Of one kg in stock.
    stock_usage: Vec<Usage>,
}

/// What one sheet, set-up or kg takes of one resource.
#[derive(Clone, Copy, Debug)]
pub(super) struct Usage {
    resource: usize,
    timing: Timing,
    /// In the resource's measure.
    amount: f64,
}

/// What is taken of one row, in its unit.
#[derive(Clone, Copy)]
pub(super) struct Load {
    pub row: usize,
    pub amount: f64,
}

/// What one more hour, kg or sheet of one of the plant's limits would earn.
pub(super) struct LimitPrices {
    /// Its index among the plant's limits.
    pub limit: usize,
    pub by_month: Vec<f64>,
}

impl Limits {
    /// `taken` is by the plant's limit and month: what opening stock and firm runs take.
    pub fn new(plant: &Plant, resources: Vec<Resource>, usual: UsualSheet, taken: &[Vec<f64>]) -> Limits {
        let months = plant.months();
        if resources.iter().all(|resource| resource.limit.is_none()) {
            return Limits { months, set_up_usage: vec![Vec::new(); plant.machines.len()], ..Limits::default() };
        }

        let units: Vec<f64> = resources.iter().map(|resource| resource.unit(usual)).collect();
        let mut capacity = Vec::new();
        for (resource, unit) in resources.iter().zip(&units) {
            let Some(limit) = resource.limit else {
                capacity.extend(vec![f64::INFINITY; months]);
                continue;
            };
            for (most, taken) in plant.limits[limit].most.iter().zip(&taken[limit]) {
                capacity.push((most - taken) / (unit / resource.measure_per_limit_unit));
            }
        }

        let mut set_up_usage = Vec::new();
        for machine in plant.machine_ids() {
            let taken =
                |resource: &Resource| if resource.machine() == Some(machine) { resource.per_set_up } else { 0.0 };
            set_up_usage.push(usage(&resources, taken));
        }
        let stock_usage = usage(&resources, |resource| resource.per_kg_in_stock);
        Limits { months, resources, units, capacity, set_up_usage, stock_usage }
    }

    pub fn are_set(&self) -> bool {
        !self.capacity.is_empty()
    }

    /// Whether a set-up takes of any resource that has a limit.
    pub fn restrict_set_ups(&self) -> bool {
        self.set_up_usage.iter().any(|usage| !usage.is_empty())
    }

    /// Whether stock at this month's end takes of any resource that has a limit then.
    pub fn restrict_stock(&self, month: usize) -> bool {
        self.loads_of_stock(month, 1.0).next().is_some()
    }

    /// Whether stock takes of any resource that has a limit in any month.
    pub fn count_stock(&self) -> bool {
        !self.stock_usage.is_empty()
    }

    /// What cutting one such sheet takes, in whichever month.
    pub fn usage_of(&self, sheet: SheetCut) -> Vec<Usage> {
        usage(&self.resources, |resource| resource.taken_by(sheet))
    }

    pub fn row(&self, resource: usize, month: usize) -> usize {
        resource * self.months + month
    }

    /// The resources that are one material's sheets.
    pub fn sheet_supplies(&self) -> Vec<usize> {
        (0..self.resources.len()).filter(|&resource| self.resources[resource].material().is_some()).collect()
    }

    /// Which of those a sheet with this usage is taken from, if any.
    pub fn sheet_supply(&self, usage: &[Usage]) -> Option<usize> {
        usage.iter().map(|usage| usage.resource).find(|&resource| self.resources[resource].material().is_some())
    }

    /// The sum of all overruns, where `used` is by row.
    pub fn overrun(&self, used: &[f64]) -> f64 {
        let overruns = used.iter().zip(&self.capacity).map(|(used, capacity)| used - capacity);
        overruns.filter(|&overrun| overrun > OVERRUN_TOLERANCE).sum()
    }

    /// The rows that count what is taken in this month.
    #[inline]
    fn rows(&self, usage: &Usage, month: usize) -> Range<usize> {
        let end = match usage.timing {
            Timing::PerMonth => month + 1,
            Timing::Cumulative => self.months,
        };
        self.row(usage.resource, month)..self.row(usage.resource, end)
    }

    /// What so many sheets, set-ups or kg take of each of those rows.
    #[inline]
    fn amount(&self, usage: &Usage, count: f64) -> f64 {
        count * usage.amount / self.units[usage.resource]
    }
}

/// Loads one by one, for code that builds a model's columns. Rows without a limit are left out.
impl Limits {
    pub fn loads_of_sheets(&self, usage: &[Usage], month: usize, sheets: f64) -> impl Iterator<Item = Load> {
        self.loads(usage, month, sheets)
    }

    pub fn loads_of_set_ups(&self, machine: MachineId, month: usize, runs: f64) -> impl Iterator<Item = Load> {
        self.loads(&self.set_up_usage[machine.0], month, runs)
    }

    /// For blanks of this weight in stock at the month's end.
    pub fn loads_of_stock(&self, month: usize, weight: f64) -> impl Iterator<Item = Load> {
        self.loads(&self.stock_usage, month, weight)
    }

    fn loads(&self, usages: &[Usage], month: usize, count: f64) -> impl Iterator<Item = Load> {
        usages
            .iter()
            .flat_map(move |usage| {
                self.rows(usage, month).map(move |row| Load { row, amount: self.amount(usage, count) })
            })
            .filter(|load| load.amount != 0.0 && self.capacity[load.row].is_finite())
    }
}

/// The same loads added to totals, which are by row. A count below zero takes them away.
impl Limits {
    #[inline]
    pub fn add_sheets(&self, totals: &mut [f64], usage: &[Usage], month: usize, sheets: f64) {
        self.add(totals, usage, month, sheets);
    }

    #[inline]
    pub fn add_set_ups(&self, totals: &mut [f64], machine: MachineId, month: usize, runs: f64) {
        self.add(totals, &self.set_up_usage[machine.0], month, runs);
    }

    #[inline]
    pub fn add_stock(&self, totals: &mut [f64], month: usize, weight: f64) {
        self.add(totals, &self.stock_usage, month, weight);
    }

    #[inline]
    fn add(&self, totals: &mut [f64], usages: &[Usage], month: usize, count: f64) {
        if count == 0.0 {
            return;
        }
        for usage in usages {
            for row in self.rows(usage, month) {
                if self.capacity[row].is_finite() {
                    totals[row] += self.amount(usage, count);
                }
            }
        }
    }
}

/// What the loads cost at given prices, which are by row.
impl Limits {
    #[inline]
    pub fn cost_of_sheet(&self, usage: &[Usage], month: usize, prices: &[f64]) -> f64 {
        self.cost(usage, month, prices)
    }

    #[inline]
    pub fn cost_of_set_up(&self, machine: MachineId, month: usize, prices: &[f64]) -> f64 {
        self.cost(&self.set_up_usage[machine.0], month, prices)
    }

    /// By month, for one kg.
    pub fn costs_of_stock(&self, prices: &[f64]) -> Vec<f64> {
        (0..self.months).map(|month| self.cost(&self.stock_usage, month, prices)).collect()
    }

    #[inline]
    fn cost(&self, usages: &[Usage], month: usize, prices: &[f64]) -> f64 {
        let mut cost = 0.0;
        for usage in usages {
            for row in self.rows(usage, month) {
                if self.capacity[row].is_finite() {
                    cost += self.amount(usage, 1.0) * prices[row];
                }
            }
        }
        cost
    }

    /// The rows' prices as those of the plant's own limits.
    pub fn plant_prices(&self, prices: &[f64]) -> Vec<LimitPrices> {
        let mut all = Vec::new();
        for (at, resource) in self.resources.iter().enumerate() {
            let Some(limit) = resource.limit else { continue };
            // One more of a cumulative resource eases this month's row and every later one.
            let one = Usage { resource: at, timing: resource.timing, amount: 1.0 };
            let mut by_month = Vec::new();
            for month in 0..self.months {
                let per_unit: f64 = prices[self.rows(&one, month)].iter().sum();
                by_month.push(per_unit * resource.measure_per_limit_unit / self.units[at]);
            }
            all.push(LimitPrices { limit, by_month });
        }
        all
    }
}

/// The limited resources that something takes from, where `taken` says how much.
fn usage(resources: &[Resource], taken: impl Fn(&Resource) -> f64) -> Vec<Usage> {
    let mut usages = Vec::new();
    for (at, resource) in resources.iter().enumerate() {
        let amount = taken(resource);
        if resource.limit.is_some() && amount != 0.0 {
            usages.push(Usage { resource: at, timing: resource.timing, amount });
        }
    }
    usages
}
