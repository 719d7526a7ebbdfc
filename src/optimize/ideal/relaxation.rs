//! The column form of the model.
//!
//! A column is one sheet of a pattern cut in one month, with one month of use chosen for each of
//! its parts. There is a row for each need, for each part's allowed surplus, and for each limit:
//!
//! ```text
//! maximise  Σ value × sheets − penalty × Σ overruns    such that    Σ taken × sheets ≤ room + overrun,  sheets ≥ 0
//! ```
//!
//! Factory sheets cut in the month itself are the slack of a need's row. So a limit's room is what
//! they would leave of it, and a column takes its own load less that of the factory sheets which
//! it replaces. Only limits may be overrun. Rows count factory sheets rather than blanks, which
//! keeps the coefficients near 1.

use crate::optimize::costs::Costs;
use crate::optimize::group::Group;
use crate::optimize::limits::Load;
use crate::optimize::pattern::{Output, Pattern, PatternKey};
use std::sync::Arc;

/// For a unit of overrun. Few limits are worth as much, and where one is, the penalty is raised.
pub(super) const USUAL_PENALTY: f64 = 200.0;

/// What becomes of blanks that no need takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::optimize) enum LeftoverRule {
    Forbidden,
    /// Written off, or kept within the allowed surplus.
    Allowed,
    /// Written off, and no sheet gives a need more than it holds, as no whole sheet can.
    Trimmed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::optimize) enum Policy {
    Ideal,
    MonthByMonth,
    AllAtOnce,
}

pub(in crate::optimize) struct Relaxation<'a> {
    pub group: &'a Group,
    pub policy: Policy,
    pub months: usize,
    pub costs: Costs,
    pub surplus: LeftoverRule,
    /// In blanks, by part and then month.
    pub needs: Vec<f64>,
    /// By row: the needs, then any surpluses, then any limits.
    pub capacity: Vec<f64>,
    /// The rows from this one on are the limits'.
    pub first_limit: usize,
    pub penalty: f64,
}

#[derive(Clone, Debug)]
pub(in crate::optimize) struct Column {
    pub pattern: Arc<Pattern>,
    pub month: usize,
    /// By share: its month of use, or none where it is left over.
    pub uses: Vec<Option<usize>>,
    pub value: f64,
    /// Rows and what one sheet takes of them.
    pub entries: Vec<(usize, f64)>,
}

/// The rows' prices as what they charge a blank.
pub(in crate::optimize) struct BlankPrices {
    /// By part and month: what one more blank needed would add to the profit.
    pub needs: Vec<f64>,
    /// By part: for a blank that is left over. Infinite where none may be.
    pub leftovers: Vec<f64>,
    /// By month, for one kg in stock.
    pub stock: Vec<f64>,
    /// By the limits' rows.
    pub limits: Vec<f64>,
}

impl Column {
    pub fn key(&self) -> (PatternKey, usize, Vec<Option<usize>>) {
        (self.pattern.key.clone(), self.month, self.uses.clone())
    }

    /// By how much the column beats the prices of what it takes.
    pub fn reduced_profit(&self, prices: &[f64]) -> f64 {
        self.value - self.entries.iter().map(|&(row, taken)| taken * prices[row]).sum::<f64>()
    }
}

impl<'a> Relaxation<'a> {
    /// Of all the months, within the limits.
    pub fn new(group: &'a Group, policy: Policy) -> Self {
        let needs = group.parts.iter().flat_map(|part| part.needs.iter().copied()).collect();
        let costs = if policy == Policy::AllAtOnce { Costs::NO_CAPITAL_CHARGE } else { group.costs };
        let surplus = if policy == Policy::Ideal { LeftoverRule::Allowed } else { LeftoverRule::Forbidden };
        let mut relaxation = Relaxation { policy, ..Relaxation::of(group, group.months, needs, costs, surplus) };
        if surplus == LeftoverRule::Allowed && group.parts.iter().any(|part| part.has_allowed_surplus()) {
            relaxation.capacity.extend(group.parts.iter().map(|part| part.surplus / part.factory_yield));
        }
        relaxation.first_limit = relaxation.capacity.len();
        let mut capacity: Vec<f64> =
            group.limits.capacity.iter().map(|&capacity| if capacity.is_finite() { capacity } else { 0.0 }).collect();
        for (row, sheets) in relaxation.capacity[..relaxation.needs.len()].iter().enumerate() {
            let factory = &group.factories[row / group.months].usage;
            group.limits.add_sheets(&mut capacity, factory, row % group.months, -*sheets);
        }
        relaxation.capacity.extend(capacity);
        relaxation
    }

    /// With no limits.
    pub fn one_month(group: &'a Group, needs: Vec<f64>, costs: Costs, surplus: LeftoverRule) -> Self {
        Relaxation::of(group, 1, needs, costs, surplus)
    }

    fn of(group: &'a Group, months: usize, needs: Vec<f64>, costs: Costs, surplus: LeftoverRule) -> Self {
        let capacity: Vec<f64> =
            needs.iter().enumerate().map(|(row, need)| need / group.parts[row / months].factory_yield).collect();
        Relaxation {
            group,
            policy: Policy::Ideal,
            months,
            costs,
            surplus,
            needs,
            first_limit: capacity.len(),
            capacity,
            penalty: USUAL_PENALTY,
        }
    }

    pub fn has_limits(&self) -> bool {
        self.first_limit < self.capacity.len()
    }

    /// The highest price of a row.
    pub fn ceiling(&self, row: usize) -> f64 {
        if row < self.first_limit { f64::INFINITY } else { self.penalty }
    }

    /// The part whose need or surplus a row is.
    pub fn part_of(&self, row: usize) -> Option<usize> {
        (row < self.first_limit).then(|| row.checked_sub(self.needs.len()).unwrap_or(row / self.months))
    }

    pub fn write_off(&self, part: usize) -> Option<f64> {
        self.group.parts[part].write_off.filter(|_| self.surplus != LeftoverRule::Forbidden)
    }

    fn surplus_row(&self, part: usize) -> Option<usize> {
        Some(self.needs.len() + part).filter(|&row| row < self.first_limit && self.capacity[row] > 0.0)
    }

    pub fn blank_prices(&self, prices: &[f64]) -> BlankPrices {
        let (group, limits) = (self.group, &prices[self.first_limit..]);
        let need = |(row, price): (usize, &f64)| {
            let (part, month) = (row / self.months, row % self.months);
            let load = if self.has_limits() {
                group.limits.cost_of_sheet(&group.factories[part].usage, month, limits)
            } else {
                0.0
            };
            (price - load) / group.parts[part].factory_yield
        };
        let leftover = |part: usize| {
            let kept = || Some(prices[self.surplus_row(part)?] / group.parts[part].factory_yield);
            self.write_off(part).or_else(kept).unwrap_or(f64::INFINITY)
        };
        BlankPrices {
            needs: prices[..self.needs.len()].iter().enumerate().map(need).collect(),
            leftovers: (0..group.parts.len()).map(leftover).collect(),
            stock: if self.has_limits() { group.limits.costs_of_stock(limits) } else { vec![0.0; self.months] },
            limits: limits.to_vec(),
        }
    }

    /// Whether the policy lets a pattern be cut in this month. A firm month with no need left is closed.
    pub fn is_open(&self, is_factory: bool, month: usize) -> bool {
        let is_closed = || {
            let has_need = self.needs[month..].iter().step_by(self.months).any(|&need| need > 0.0);
            self.months == self.group.months && self.group.firm[month].is_some() && !has_need
        };
        (is_factory || month == 0 || self.policy != Policy::AllAtOnce) && !(self.policy == Policy::Ideal && is_closed())
    }

    /// Trimmed only: the write-off on a factory sheet that is cut for less than it yields.
    pub fn factory_loss(&self, part: usize) -> f64 {
        let (need, whole) = (self.needs[part], self.group.parts[part].factory_yield);
        if need > 0.0 { self.write_off(part).unwrap_or(0.0) * (whole - need).max(0.0) } else { 0.0 }
    }

    /// The process credit on a share's blanks.
    fn credit(&self, share: &Output) -> f64 {
        self.costs.of_blank(&self.group.parts[share.part], share.saving).credit(share.blanks)
    }

    /// The value of a share's blanks if used in `month` at no carry charge, and how many the need takes.
    #[inline]
    fn when_used(&self, share: &Output, credit: f64, month: usize) -> Option<(f64, f64)> {
        let need = self.needs[share.part * self.months + month];
        if need <= 0.0 {
            return None;
        }
        if self.surplus != LeftoverRule::Trimmed {
            return Some((credit, share.blanks));
        }
        let used = share.blanks.min(need);
        let lost = if used < share.blanks { self.write_off(share.part)? * (share.blanks - used) } else { 0.0 };
        Some((self.factory_loss(share.part) * used / need - lost, used))
    }

    /// For a share cut in each month from the last back to `first`: its best worth, and its month of use.
    #[inline]
    fn best_uses(
        &self,
        offer: Blanks,
        tariff: &BlankPrices,
        first: usize,
        mut visit: impl FnMut(usize, f64, Option<usize>),
    ) {
        let (share, part) = (offer.share, &self.group.parts[offer.share.part]);
        let (carry, weight) =
            (self.costs.of_blank(part, share.saving).monthly_holding(share.blanks), part.weight * share.blanks);
        let prices = &tariff.needs[share.part * self.months..][..self.months];
        let mut best =
            (if offer.may_be_left { -tariff.leftovers[share.part] * share.blanks } else { f64::NEG_INFINITY }, None);
        for month in (first..self.months).rev() {
            best.0 -=
                if self.policy == Policy::MonthByMonth { f64::INFINITY } else { carry + weight * tariff.stock[month] };
            if let Some((value, taken)) = self.when_used(share, offer.credit, month) {
                let profit = value - taken * prices[month];
                if profit >= best.0 {
                    best = (profit, Some(month));
                }
            }
            visit(month, best.0, best.1);
        }
    }

    /// The best worth and month of use of blanks that are cut in `month`.
    pub fn best_use(&self, offer: Blanks, tariff: &BlankPrices, month: usize) -> (f64, Option<usize>) {
        let mut best = (f64::NEG_INFINITY, None);
        self.best_uses(offer, tariff, month, |_, profit, used| best = (profit, used));
        best
    }

    fn blanks<'p>(&self, pattern: &Pattern, share: &'p Output) -> Blanks<'p> {
        Blanks { share, credit: self.credit(share), may_be_left: !pattern.is_factory() }
    }

    /// Fills `surpluses`, by month cut, with how much the pattern's best column beats the prices.
    pub fn reduced_profits(&self, pattern: &Pattern, tariff: &BlankPrices, surpluses: &mut [f64]) {
        surpluses.fill(pattern.saving);
        for share in &pattern.outputs {
            self.best_uses(self.blanks(pattern, share), tariff, 0, |month, profit, _| surpluses[month] += profit);
        }
        for (month, surplus) in surpluses.iter_mut().enumerate().filter(|_| self.has_limits()) {
            *surplus -= self.group.limits.cost_of_sheet(&pattern.usage, month, &tariff.limits);
        }
    }

    /// None where some of the pattern's blanks would have nowhere to go.
    pub fn best_column(&self, pattern: &Arc<Pattern>, month: usize, tariff: &BlankPrices) -> Option<Column> {
        let mut column =
            Column { pattern: pattern.clone(), month, uses: Vec::new(), value: pattern.saving, entries: Vec::new() };
        for share in &pattern.outputs {
            let part = &self.group.parts[share.part];
            let (profit, used) = self.best_use(self.blanks(pattern, share), tariff, month);
            // Factory sheets for the month itself are the rows' slack.
            if !profit.is_finite() || (pattern.is_factory() && used == Some(month)) {
                return None;
            }
            let held = used.unwrap_or(self.months) - month;
            column.value -= self.costs.of_blank(part, share.saving).holding(share.blanks, held);
            column.uses.push(used);
            match (used, self.write_off(share.part)) {
                (Some(used), _) => {
                    let (value, taken) = self.when_used(share, self.credit(share), used)?;
                    column.value += value;
                    column.entries.push((share.part * self.months + used, taken / part.factory_yield));
                }
                (None, Some(loss)) => column.value -= loss * share.blanks,
                (None, None) => column.entries.push((self.surplus_row(share.part)?, share.blanks / part.factory_yield)),
            }
        }
        if column.entries.is_empty() {
            return None;
        }
        if self.has_limits() {
            self.add_loads(&mut column);
        }
        Some(column)
    }

    fn add_loads(&self, column: &mut Column) {
        let (group, limits) = (self.group, &self.group.limits);
        let mut loads: Vec<(usize, f64)> = Vec::new();
        let mut add =
            |Load { row, amount }: Load| match loads.iter_mut().find(|(own, _)| *own == self.first_limit + row) {
                Some((_, load)) => *load += amount,
                None => loads.push((self.first_limit + row, amount)),
            };
        limits.loads_of_sheets(&column.pattern.usage, column.month, 1.0).for_each(&mut add);
        for (share, used) in column.pattern.outputs.iter().zip(&column.uses) {
            let part = &group.parts[share.part];
            (column.month..used.unwrap_or(self.months))
                .for_each(|month| limits.loads_of_stock(month, share.blanks * part.weight).for_each(&mut add));
            if let Some(used) = *used {
                limits
                    .loads_of_sheets(&group.factories[share.part].usage, used, -share.blanks / part.factory_yield)
                    .for_each(&mut add);
            }
        }
        column.entries.extend(loads.into_iter().filter(|(_, load)| load.abs() > 1e-12));
    }

    /// How much more a sheet must save before the pattern beats the prices. None where it cannot be cut.
    pub fn shortfall(&self, pattern: &Pattern, tariff: &BlankPrices) -> Option<f64> {
        let (mut cheaper, mut surpluses) = (pattern.clone(), vec![0.0; self.months]);
        let mut surplus = |extra: f64| {
            cheaper.set_saving(pattern.saving + extra, &self.group.parts);
            self.reduced_profits(&cheaper, tariff, &mut surpluses);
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

/// One part's blanks from one sheet, on offer to the needs.
#[derive(Clone, Copy)]
pub(in crate::optimize) struct Blanks<'p> {
    pub share: &'p Output,
    /// What they earn once they are used.
    pub credit: f64,
    pub may_be_left: bool,
}
