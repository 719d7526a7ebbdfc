//! A group's limits, as rows: one for each month of the shear, of the store and of each scarce material.
//!
//! Every row counts in a unit that is about one sheet's worth, so that overruns can be added up.

use super::pattern::Shearing;

/// An overrun of less than this is dust.
pub(super) const OVERRUN_TOLERANCE: f64 = 1e-7;

#[derive(Clone, Default)]
pub(super) struct Limits {
    pub months: usize,
    /// By row: what opening stock and firm runs leave. Infinite for no limit, and empty for no limits at all.
    pub capacity: Vec<f64>,
    /// Which of the plant's limits each run of rows is.
    pub origins: Vec<Option<usize>>,
    /// The minutes and the kg in one unit of the shear's and the store's rows.
    pub minutes_unit: f64,
    pub weight_unit: f64,
    /// Of a run. 0 unless the shear has a limit.
    pub set_up_minutes: f64,
}

impl Limits {
    pub fn are_set(&self) -> bool {
        !self.capacity.is_empty()
    }

    pub fn shear_row(&self, month: usize) -> usize {
        month
    }

    pub fn store_row(&self, month: usize) -> usize {
        self.months + month
    }

    pub fn supply_row(&self, supply: usize, month: usize) -> usize {
        (2 + supply) * self.months + month
    }

    fn visit(&self, row: usize, amount: f64, visit: &mut impl FnMut(usize, f64)) {
        if amount != 0.0 && self.capacity.get(row).is_some_and(|capacity| capacity.is_finite()) {
            visit(row, amount);
        }
    }

    /// Visits the rows that these sheets take from, with what they take.
    #[inline]
    pub fn of_sheets(&self, shearing: &Shearing, month: usize, sheets: f64, mut visit: impl FnMut(usize, f64)) {
        self.visit(self.shear_row(month), sheets * shearing.minutes / self.minutes_unit, &mut visit);
        if let Some(supply) = shearing.supply {
            (month..self.months).for_each(|later| self.visit(self.supply_row(supply, later), sheets, &mut visit));
        }
    }

    #[inline]
    pub fn of_set_ups(&self, month: usize, runs: f64, mut visit: impl FnMut(usize, f64)) {
        self.visit(self.shear_row(month), runs * self.set_up_minutes / self.minutes_unit, &mut visit);
    }

    /// For blanks of this weight in stock at the month's end.
    #[inline]
    pub fn of_stock(&self, month: usize, weight: f64, mut visit: impl FnMut(usize, f64)) {
        self.visit(self.store_row(month), weight / self.weight_unit, &mut visit);
    }

    /// The sum of all overruns, where `used` is by row.
    pub fn overrun(&self, used: &[f64]) -> f64 {
        used.iter()
            .zip(&self.capacity)
            .map(|(used, capacity)| used - capacity)
            .filter(|&over| over > OVERRUN_TOLERANCE)
            .sum()
    }

    /// What `prices`, which are by row, make these sheets cost.
    #[inline]
    pub fn cost_of_sheet(&self, shearing: &Shearing, month: usize, prices: &[f64]) -> f64 {
        let mut cost = 0.0;
        self.of_sheets(shearing, month, 1.0, |row, amount| cost += amount * prices[row]);
        cost
    }

    pub fn cost_of_set_up(&self, month: usize, prices: &[f64]) -> f64 {
        let mut cost = 0.0;
        self.of_set_ups(month, 1.0, |row, amount| cost += amount * prices[row]);
        cost
    }

    /// By month, for one kg.
    pub fn costs_of_stock(&self, months: usize, prices: &[f64]) -> Vec<f64> {
        let mut costs = vec![0.0; months];
        (0..months).for_each(|month| self.of_stock(month, 1.0, |row, amount| costs[month] += amount * prices[row]));
        costs
    }
}
