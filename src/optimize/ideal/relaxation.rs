//! The column form of the model.
//!
//! A column is one sheet of a pattern cut in one month, with one month of use chosen for each of
//! its parts. There is a row for each need:
//!
//! ```text
//! maximise  Σ value × sheets    such that    Σ blanks × sheets ≤ need,  sheets ≥ 0
//! ```
//!
//! Rows count factory sheets rather than blanks, which keeps the coefficients near 1.

use crate::optimize::group::Group;
use crate::optimize::recipe::{Recipe, Share, Source};
use std::sync::Arc;

/// What becomes of blanks that no need takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::optimize) enum Surplus {
    Forbidden,
    /// For the parts that allow it.
    WrittenOff,
    /// The same, and no sheet gives a need more than it holds, as no whole sheet can.
    Trimmed,
}

pub(in crate::optimize) struct Relaxation<'a> {
    pub group: &'a Group,
    pub months: usize,
    pub rate: f64,
    pub surplus: Surplus,
    /// In blanks, by item and then month.
    pub needs: Vec<f64>,
}

#[derive(Clone, Debug)]
pub(in crate::optimize) struct Column {
    pub recipe: Arc<Recipe>,
    pub month: usize,
    /// By share: its month of use, or none where it is written off.
    pub uses: Vec<Option<usize>>,
    pub value: f64,
    /// Rows and what one sheet takes of them.
    pub entries: Vec<(usize, f64)>,
}

impl Column {
    pub fn key(&self) -> (Source, usize, Vec<Option<usize>>) {
        (self.recipe.source.clone(), self.month, self.uses.clone())
    }

    /// By how much the column beats the prices of the needs that it takes.
    pub fn surplus(&self, prices: &[f64]) -> f64 {
        self.value - self.entries.iter().map(|&(row, taken)| taken * prices[row]).sum::<f64>()
    }
}

impl<'a> Relaxation<'a> {
    pub fn ideal(group: &'a Group) -> Self {
        let needs = group.items.iter().flat_map(|item| item.needs.iter().copied()).collect();
        Relaxation { group, months: group.months, rate: group.rate, surplus: Surplus::WrittenOff, needs }
    }

    pub fn one_month(group: &'a Group, needs: Vec<f64>, rate: f64, surplus: Surplus) -> Self {
        Relaxation { group, months: 1, rate, surplus, needs }
    }

    /// The needs in factory sheets.
    pub fn limits(&self) -> Vec<f64> {
        self.needs
            .iter()
            .enumerate()
            .map(|(row, need)| need / self.group.items[row / self.months].factory_yield)
            .collect()
    }

    pub fn write_off(&self, item: usize) -> Option<f64> {
        self.group.items[item].write_off.filter(|_| self.surplus != Surplus::Forbidden)
    }

    /// Trimmed only: the write-off on a factory sheet that is cut for less than it yields.
    pub fn factory_loss(&self, item: usize) -> f64 {
        let (need, whole) = (self.needs[item], self.group.items[item].factory_yield);
        if need > 0.0 { self.write_off(item).unwrap_or(0.0) * (whole - need).max(0.0) } else { 0.0 }
    }

    /// The process credit on a share's blanks.
    fn credit(&self, share: &Share) -> f64 {
        share.blanks * self.group.items[share.item].credit(self.rate, share.saving)
    }

    /// The value of a share's blanks if used in `month` at no carry charge, and the factory sheets that they stand for.
    #[inline]
    fn when_used(&self, share: &Share, credit: f64, month: usize) -> Option<(f64, f64)> {
        let (item, need) = (&self.group.items[share.item], self.needs[share.item * self.months + month]);
        if need <= 0.0 {
            return None;
        }
        if self.surplus != Surplus::Trimmed {
            return Some((credit, share.blanks / item.factory_yield));
        }
        let used = share.blanks.min(need);
        let lost = if used < share.blanks { self.write_off(share.item)? * (share.blanks - used) } else { 0.0 };
        Some((self.factory_loss(share.item) * used / need - lost, used / item.factory_yield))
    }

    /// For a share cut in each month from the last back to `first`: its best worth at these prices, and its month of use.
    #[inline]
    fn best_uses(
        &self,
        share: &Share,
        credit: f64,
        prices: &[f64],
        first: usize,
        mut visit: impl FnMut(usize, f64, Option<usize>),
    ) {
        let carry = self.rate * (self.group.items[share.item].cost - share.saving) * share.blanks;
        let mut best = (self.write_off(share.item).map_or(f64::NEG_INFINITY, |loss| -loss * share.blanks), None);
        for month in (first..self.months).rev() {
            best.0 -= carry;
            if let Some((value, taken)) = self.when_used(share, credit, month) {
                let worth = value - taken * prices[share.item * self.months + month];
                if worth >= best.0 {
                    best = (worth, Some(month));
                }
            }
            visit(month, best.0, best.1);
        }
    }

    /// The best worth and month of use of a share cut in `month`.
    pub fn best_use(&self, share: &Share, credit: f64, prices: &[f64], month: usize) -> (f64, Option<usize>) {
        let mut best = (f64::NEG_INFINITY, None);
        self.best_uses(share, credit, prices, month, |_, worth, used| best = (worth, used));
        best
    }

    /// Fills `surpluses`, by month cut, with how much the recipe's best column beats the prices.
    pub fn surpluses(&self, recipe: &Recipe, prices: &[f64], surpluses: &mut [f64]) {
        surpluses.fill(recipe.saving);
        for share in &recipe.shares {
            self.best_uses(share, self.credit(share), prices, 0, |month, worth, _| surpluses[month] += worth);
        }
    }

    /// None where some of the recipe's blanks would have nowhere to go.
    pub fn best_column(&self, recipe: &Arc<Recipe>, month: usize, prices: &[f64]) -> Option<Column> {
        let mut column =
            Column { recipe: recipe.clone(), month, uses: Vec::new(), value: recipe.saving, entries: Vec::new() };
        for share in &recipe.shares {
            let (_, used) = self.best_use(share, self.credit(share), prices, month);
            let held = (used.unwrap_or(self.months) - month) as f64;
            column.value -= self.rate * (self.group.items[share.item].cost - share.saving) * share.blanks * held;
            column.uses.push(used);
            match used {
                Some(used) => {
                    let (value, taken) = self.when_used(share, self.credit(share), used)?;
                    column.value += value;
                    column.entries.push((share.item * self.months + used, taken));
                }
                None => column.value -= self.write_off(share.item)? * share.blanks,
            }
        }
        (!column.entries.is_empty()).then_some(column)
    }

    /// How much more a sheet must save before the recipe beats the prices. None where it cannot be cut.
    pub fn shortfall(&self, recipe: &Recipe, prices: &[f64]) -> Option<f64> {
        let (mut cheaper, mut surpluses) = (recipe.clone(), vec![0.0; self.months]);
        let mut surplus = |extra: f64| {
            cheaper.set_saving(recipe.saving + extra, &self.group.items);
            self.surpluses(&cheaper, prices, &mut surpluses);
            surpluses.iter().copied().fold(f64::NEG_INFINITY, f64::max)
        };
        // The saving also earns credit and eases the charge, so the surplus grows a little faster than it.
        let mut last = (0.0, surplus(0.0));
        let mut extra = Some(-last.1).filter(|extra| extra.is_finite())?;
        for _ in 0..20 {
            let next = (extra, surplus(extra));
            if next.1.abs() < 1e-10 || next.1 == last.1 {
                break;
            }
            extra -= next.1 * (next.0 - last.0) / (next.1 - last.1);
            last = next;
        }
        Some(if extra < 1e-7 { 0.0 } else { extra })
    }
}
