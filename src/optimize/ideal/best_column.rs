//! The best column of a given pattern at given prices.
//!
//! Once the pattern and its month are fixed, each part's month of use is a choice of its own: use the
//! blanks now, or pay to hold them for a month and choose again. One backward pass of dynamic
//! programming settles that for every month of cutting at once:
//!
//! ```text
//! worth(month) = max(credit − price of that month's need,  worth(month + 1) − holding cost)
//! worth(after the last month) = − price of a leftover
//! ```

use super::column::Column;
use super::relaxation::{BlankPrices, LeftoverRule, Policy, Relaxation};
use crate::optimize::limits::Load;
use crate::optimize::pattern::{Output, Pattern};
use crate::optimize::sparse::Entry;
use std::sync::Arc;

/// A smaller net load is what rounding leaves where two loads cancel.
const LEAST_LOAD: f64 = 1e-12;
const MOST_SECANT_STEPS: usize = 20;

/// One part's blanks from one sheet, looking for a need.
#[derive(Clone, Copy)]
pub(super) struct Blanks<'p> {
    pub output: &'p Output,
    /// What they earn once they are used.
    pub credit: f64,
    pub may_be_left: bool,
}

/// The best that can become of such blanks.
#[derive(Clone, Copy)]
pub(super) struct BestUse {
    /// After holding costs and prices. Minus infinity where they have nowhere to go.
    pub worth: f64,
    /// None where they are left over.
    pub month: Option<usize>,
}

/// What comes of giving such blanks to one need.
struct Delivery {
    /// Before holding costs and prices.
    value: f64,
    /// The blanks that the need takes.
    taken: f64,
}

impl Relaxation<'_> {
    fn blanks<'p>(&self, pattern: &Pattern, output: &'p Output) -> Blanks<'p> {
        let costs = self.costs.of_blank(&self.group.parts[output.part], output.saving);
        Blanks { output, credit: costs.credit(output.blanks), may_be_left: !pattern.is_factory() }
    }

    /// None where that month has no need that can take them.
    #[inline]
    fn delivery(&self, Blanks { output, credit, .. }: Blanks, month: usize) -> Option<Delivery> {
        let need = self.needs[output.part * self.months + month];
        if need <= 0.0 {
            return None;
        }
        if self.leftover_rule != LeftoverRule::Trimmed {
            return Some(Delivery { value: credit, taken: output.blanks });
        }

        // Blanks beyond the need are written off. The others spare their share of a factory sheet's write-off.
        let taken = output.blanks.min(need);
        let lost = if taken < output.blanks { self.write_off(output.part)? * (output.blanks - taken) } else { 0.0 };
        Some(Delivery { value: self.factory_loss(output.part) * taken / need - lost, taken })
    }

    /// The backward pass. `visit` hears the best use for each month of cutting, from the last back to `first`.
    #[inline]
    fn best_uses(&self, blanks: Blanks, prices: &BlankPrices, first: usize, mut visit: impl FnMut(usize, BestUse)) {
        let output = blanks.output;
        let part = &self.group.parts[output.part];
        let weight = part.weight * output.blanks;
        let need_prices = &prices.needs[output.part * self.months..][..self.months];
        let holding = match self.policy {
            Policy::MonthByMonth => f64::INFINITY,
            Policy::Ideal | Policy::AllAtOnce => {
                self.costs.of_blank(part, output.saving).monthly_holding(output.blanks)
            }
        };

        let if_left =
            if blanks.may_be_left { -prices.leftovers[output.part] * output.blanks } else { f64::NEG_INFINITY };
        let mut best = BestUse { worth: if_left, month: None };
        for month in (first..self.months).rev() {
            best.worth -= holding + weight * prices.stock[month];
            if let Some(Delivery { value, taken }) = self.delivery(blanks, month) {
                let worth = value - taken * need_prices[month];
                if worth >= best.worth {
                    best = BestUse { worth, month: Some(month) };
                }
            }
            visit(month, best);
        }
    }

    /// For blanks that are cut in `month`.
    pub(super) fn best_use(&self, blanks: Blanks, prices: &BlankPrices, month: usize) -> BestUse {
        let mut last = BestUse { worth: f64::NEG_INFINITY, month: None };
        self.best_uses(blanks, prices, month, |_, best| last = best);
        last
    }

    /// Fills `by_month` with the reduced profit of the pattern's best column for each month of cutting.
    pub fn reduced_profits(&self, pattern: &Pattern, prices: &BlankPrices, by_month: &mut [f64]) {
        by_month.fill(pattern.saving);
        for output in &pattern.outputs {
            self.best_uses(self.blanks(pattern, output), prices, 0, |month, best| by_month[month] += best.worth);
        }
        if self.has_limits() {
            for (month, profit) in by_month.iter_mut().enumerate() {
                *profit -= self.group.limits.cost_of_sheet(&pattern.usage, month, &prices.limits);
            }
        }
    }

    /// None where some of the pattern's blanks would have nowhere to go, or none would go to a row.
    pub fn best_column(&self, pattern: &Arc<Pattern>, month: usize, prices: &BlankPrices) -> Option<Column> {
        let mut column =
            Column { pattern: pattern.clone(), month, uses: Vec::new(), value: pattern.saving, entries: Vec::new() };
        for output in &pattern.outputs {
            let part = &self.group.parts[output.part];
            let blanks = self.blanks(pattern, output);
            let best = self.best_use(blanks, prices, month);
            // Factory sheets for the month itself are the rows' slack, and no column.
            if !best.worth.is_finite() || (pattern.is_factory() && best.month == Some(month)) {
                return None;
            }

            let costs = self.costs.of_blank(part, output.saving);
            column.value -= costs.holding(output.blanks, best.month.unwrap_or(self.months) - month);
            column.uses.push(best.month);

            // The blanks meet a need, or are written off, or count against the allowed surplus.
            if let Some(used) = best.month {
                let Delivery { value, taken } = self.delivery(blanks, used)?;
                column.value += value;
                column.entries.push(Entry::new(output.part * self.months + used, taken / part.factory_yield));
            } else if self.write_off(output.part).is_some() {
                column.value -= costs.write_off(output.blanks);
            } else {
                column.entries.push(Entry::new(self.surplus_row(output.part)?, output.blanks / part.factory_yield));
            }
        }
        if column.entries.is_empty() {
            return None;
        }
        if self.has_limits() {
            let loads = self.limit_entries(&column);
            column.entries.extend(loads);
        }
        Some(column)
    }

    /// What a column takes of the limits' rows: its sheet and its stock, less the factory sheets that it replaces.
    fn limit_entries(&self, column: &Column) -> Vec<Entry> {
        let group = self.group;
        let mut loads: Vec<Load> = group.limits.loads_of_sheets(&column.pattern.usage, column.month, 1.0).collect();
        for (output, &used) in column.pattern.outputs.iter().zip(&column.uses) {
            let part = &group.parts[output.part];
            for month in column.month..used.unwrap_or(self.months) {
                loads.extend(group.limits.loads_of_stock(month, output.blanks * part.weight));
            }
            if let Some(used) = used {
                let replaced = output.blanks / part.factory_yield;
                loads.extend(group.limits.loads_of_sheets(&group.factories[output.part].usage, used, -replaced));
            }
        }

        // A column has each row once.
        let mut entries: Vec<Entry> = Vec::new();
        for load in loads {
            let row = self.first_limit + load.row;
            match entries.iter_mut().find(|entry| entry.index() == row) {
                Some(entry) => entry.value += load.amount,
                None => entries.push(Entry::new(row, load.amount)),
            }
        }
        entries.retain(|entry| entry.value.abs() > LEAST_LOAD);
        entries
    }

    /// How much more a sheet must save before the pattern beats the prices. None where it cannot be cut.
    pub fn shortfall(&self, pattern: &Pattern, prices: &BlankPrices) -> Option<f64> {
        let mut last_extra = 0.0;
        let mut last_profit = self.reduced_profit_if_cheaper(pattern, 0.0, prices);
        if !last_profit.is_finite() {
            return None;
        }

        // A saving also earns credit and eases the holding cost, so the reduced profit grows a little
        // faster than it. The secant method finds where that profit is 0.
        let mut extra = -last_profit;
        for _ in 0..MOST_SECANT_STEPS {
            let profit = self.reduced_profit_if_cheaper(pattern, extra, prices);
            if profit.abs() < 1e-10 || profit == last_profit {
                break;
            }
            let step = profit * (extra - last_extra) / (profit - last_profit);
            last_extra = extra;
            last_profit = profit;
            extra -= step;
        }
        Some(if extra < 1e-7 { 0.0 } else { extra })
    }

    /// In the pattern's best month, if a sheet of it saved so much extra.
    fn reduced_profit_if_cheaper(&self, pattern: &Pattern, extra: f64, prices: &BlankPrices) -> f64 {
        let mut cheaper = pattern.clone();
        cheaper.set_saving(pattern.saving + extra, &self.group.parts);
        let mut by_month = vec![0.0; self.months];
        self.reduced_profits(&cheaper, prices, &mut by_month);
        by_month.into_iter().fold(f64::NEG_INFINITY, f64::max)
    }
}
