//! The column form of the model: the linear program whose optimum is the ideal plan.
//!
//! A [`Column`] is one sheet of a pattern cut in one month, with one month of use chosen for each of
//! its parts. There is a row for each need, for each part's allowed surplus, and for each limit:
//!
//! ```text
//! maximise   Σ value × sheets − penalty × Σ overruns
//! such that  Σ taken × sheets ≤ capacity + overrun      for each row; only limits may be overrun
//!            sheets ≥ 0
//! ```
//!
//! The paper's forms need rows for each pattern's stock, as the holding cost depends on the pattern. Putting
//! the months of use in the column leaves few rows and a great many columns, which suits column generation.
//!
//! Factory sheets cut in the month itself are the slack of a need's row. So a limit's capacity is
//! what they would leave of it, and a column takes its own load less that of the factory sheets which
//! it replaces. Rows count factory sheets rather than blanks, which keeps the coefficients near 1.
//!
//! This file has the rows. `best_column` makes the columns.

use super::column::{Activity, taken, value};
use crate::optimize::costs::Costs;
use crate::optimize::group::Group;

/// For a unit of overrun. Few limits are worth as much, and where one is, the penalty is raised.
const USUAL_PENALTY: f64 = 200.0;

/// What becomes of blanks that no need takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::optimize) enum LeftoverRule {
    Forbidden,
    /// They are written off, or kept within the allowed surplus.
    Allowed,
    /// They are written off, and what a single sheet yields beyond a whole need is a leftover, as it would be
    /// in whole sheets. Only for one month.
    Trimmed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::optimize) enum Policy {
    Ideal,
    /// No blank is carried from one month to the next.
    MonthByMonth,
    /// New patterns are cut only in the first month, for the cutting saving alone.
    AllAtOnce,
}

pub(in crate::optimize) struct Relaxation<'a> {
    pub group: &'a Group,
    pub policy: Policy,
    /// The group's, or 1 for a problem of one month.
    pub months: usize,
    pub costs: Costs,
    pub leftover_rule: LeftoverRule,
    /// In blanks, by part and then month.
    pub needs: Vec<f64>,
    /// By row: the needs, then any surpluses, then any limits.
    pub capacity: Vec<f64>,
    /// The rows from this one on are the limits'.
    pub first_limit: usize,
    /// For a unit of overrun.
    pub penalty: f64,
}

/// The rows' prices as what they charge one blank.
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

impl<'a> Relaxation<'a> {
    /// Of all the months, within the limits.
    pub fn new(group: &'a Group, policy: Policy) -> Self {
        let needs = group.parts.iter().flat_map(|part| part.needs.iter().copied()).collect();
        let costs = if policy == Policy::AllAtOnce { Costs::NO_CAPITAL_CHARGE } else { group.costs };
        let leftover_rule = if policy == Policy::Ideal { LeftoverRule::Allowed } else { LeftoverRule::Forbidden };
        let mut relaxation = Relaxation::of_needs(group, group.months, needs, costs, leftover_rule);
        relaxation.policy = policy;

        if leftover_rule == LeftoverRule::Allowed && group.parts.iter().any(|part| part.has_allowed_surplus()) {
            relaxation.capacity.extend(group.parts.iter().map(|part| part.surplus / part.factory_yield));
        }

        // A limit's row has what is left once factory sheets meet every need. A row with no limit stays empty.
        let mut left: Vec<f64> =
            group.limits.capacity.iter().map(|&capacity| if capacity.is_finite() { capacity } else { 0.0 }).collect();
        for (row, sheets) in relaxation.capacity[..relaxation.needs.len()].iter().enumerate() {
            let factory = &group.factories[row / group.months];
            group.limits.add_sheets(&mut left, &factory.usage, row % group.months, -sheets);
        }
        relaxation.first_limit = relaxation.capacity.len();
        relaxation.capacity.extend(left);
        relaxation
    }

    /// With these needs, by part, and no limits.
    pub fn one_month(group: &'a Group, needs: Vec<f64>, costs: Costs, leftover_rule: LeftoverRule) -> Self {
        Relaxation::of_needs(group, 1, needs, costs, leftover_rule)
    }

    fn of_needs(group: &'a Group, months: usize, needs: Vec<f64>, costs: Costs, leftover_rule: LeftoverRule) -> Self {
        let capacity: Vec<f64> =
            needs.iter().enumerate().map(|(row, need)| need / group.parts[row / months].factory_yield).collect();
        Relaxation {
            group,
            policy: Policy::Ideal,
            months,
            costs,
            leftover_rule,
            needs,
            first_limit: capacity.len(),
            capacity,
            penalty: USUAL_PENALTY,
        }
    }

    pub fn has_limits(&self) -> bool {
        self.first_limit < self.capacity.len()
    }

    /// Whether a column that loses money may still be worth cutting, as the factory sheets that it replaces lose more.
    pub fn may_cut_at_a_loss(&self) -> bool {
        self.leftover_rule == LeftoverRule::Trimmed || self.has_limits()
    }

    /// A limit is never worth more than the penalty for overrunning it.
    pub fn highest_price(&self, row: usize) -> f64 {
        if row < self.first_limit { f64::INFINITY } else { self.penalty }
    }

    /// The sum of the rows' capacities, whatever their signs: a measure of the problem's size.
    pub fn total_capacity(&self) -> f64 {
        self.capacity.iter().map(|capacity| capacity.abs()).sum()
    }

    /// The part whose need or surplus a row is. None for a limit's row.
    pub fn part_of(&self, row: usize) -> Option<usize> {
        if row < self.needs.len() {
            Some(row / self.months)
        } else if row < self.first_limit {
            Some(row - self.needs.len())
        } else {
            None
        }
    }

    /// The loss on a leftover blank, where the part's leftovers may be written off in this problem.
    pub fn write_off(&self, part: usize) -> Option<f64> {
        if self.leftover_rule == LeftoverRule::Forbidden { None } else { self.group.parts[part].write_off }
    }

    /// None for a part with no allowed surplus in this problem.
    pub(super) fn surplus_row(&self, part: usize) -> Option<usize> {
        let row = self.needs.len() + part;
        if row < self.first_limit && self.capacity[row] > 0.0 { Some(row) } else { None }
    }

    /// `prices` are by row.
    pub fn blank_prices(&self, prices: &[f64]) -> BlankPrices {
        let group = self.group;
        let limits = &prices[self.first_limit..];

        // One more blank needed would also take a little more of the limits, as part of a factory sheet.
        let mut needs = Vec::with_capacity(self.needs.len());
        for (at, part) in group.parts.iter().enumerate() {
            for month in 0..self.months {
                let mut price = prices[at * self.months + month];
                if self.has_limits() {
                    price -= group.limits.cost_of_sheet(&group.factories[at].usage, month, limits);
                }
                needs.push(price / part.factory_yield);
            }
        }

        let leftovers = (0..group.parts.len()).map(|part| self.leftover_price(part, prices)).collect();
        let stock = if self.has_limits() { group.limits.costs_of_stock(limits) } else { vec![0.0; self.months] };
        BlankPrices { needs, leftovers, stock, limits: limits.to_vec() }
    }

    fn leftover_price(&self, part: usize, prices: &[f64]) -> f64 {
        if let Some(loss) = self.write_off(part) {
            loss
        } else if let Some(row) = self.surplus_row(part) {
            prices[row] / self.group.parts[part].factory_yield
        } else {
            f64::INFINITY
        }
    }

    /// Whether the policy lets a pattern be cut in this month.
    pub fn is_open(&self, is_factory: bool, month: usize) -> bool {
        match self.policy {
            Policy::MonthByMonth => true,
            Policy::AllAtOnce => is_factory || month == 0,
            // A firm month whose runs meet all its needs gains no more runs.
            Policy::Ideal => {
                let is_firm = self.months == self.group.months && self.group.is_settled(month);
                !is_firm || self.needs[month..].iter().step_by(self.months).any(|&need| need > 0.0)
            }
        }
    }

    /// Only under [`LeftoverRule::Trimmed`]: the write-off on a factory sheet that is cut for less than it yields.
    pub fn factory_loss(&self, part: usize) -> f64 {
        let need = self.needs[part];
        let left_over = (self.group.parts[part].factory_yield - need).max(0.0);
        if need > 0.0 { self.write_off(part).unwrap_or(0.0) * left_over } else { 0.0 }
    }

    /// By the limits' rows.
    pub(super) fn overruns(&self, plan: &[Activity]) -> Vec<f64> {
        let taken = taken(plan, self.capacity.len());
        (self.first_limit..self.capacity.len()).map(|row| (taken[row] - self.capacity[row]).max(0.0)).collect()
    }

    /// The plan's value less the penalties on its overruns.
    pub(super) fn objective(&self, plan: &[Activity]) -> f64 {
        value(plan) - self.penalty * self.overruns(plan).iter().sum::<f64>()
    }
}
