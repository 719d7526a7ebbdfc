//! Proves the best plan of a small job of one month, by trying every way to meet its needs.
//!
//! The method is bin completion: a depth-first branch and bound that adds one sheet at a time, and
//! remembers what it has learnt. It needs no linear program at its nodes, so it copes with tens of
//! thousands of layouts, which are too many for `branching`.
//!
//! A node is a [`Remainder`]: the blanks still needed and the scarce sheets still there. It takes one part
//! that is still short, and tries each pattern that yields it. What the remainder can be worth is
//! bounded by what was found for the same remainder before, and by the ideal plan's prices:
//!
//! ```text
//! worth of the remainder ≤ Σ price × blanks still needed + Σ price × scarce sheets still there
//! ```
//!
//! On the way, set-ups and the other limits are ignored, and leftovers lose the least that they can.
//! Each whole plan that might be the best is then valued exactly.

use crate::optimize::group::Group;
use crate::optimize::ideal::{Policy, Relaxation};
use crate::optimize::order::compare;
use crate::optimize::pattern::{Layout, Pattern, PatternKey, Run};
use crate::optimize::whole::layouts;
use crate::optimize::whole::search::Search;
use crate::optimize::whole::tidy::merged;
use crate::plant::FIT_TOLERANCE;
use std::collections::HashMap;
use std::sync::Arc;

/// A larger job is not tried.
const MOST_SHEETS: f64 = 60.0;
const MOST_LAYOUTS: usize = 60_000;
/// Work is counted, not timed, so that every machine gives the same result. Looking at one part is one unit.
const MOST_WORK: u64 = 12_000_000;
const WORK_PER_BRANCH: u64 = 2;
const WORK_PER_NODE: u64 = 10;
const WORK_PER_RUN_VALUED: u64 = 200;
/// Values that differ by less are equal.
const VALUE_TOLERANCE: f64 = 1e-7;

/// The blanks still needed of each part, and then the sheets still there of each scarce material.
type Remainder = Vec<f64>;

/// A branch of the search: one more sheet of a pattern.
struct Branch {
    pattern: Arc<Pattern>,
    /// What one sheet earns if all its blanks are used.
    profit: f64,
    /// The prices of its blanks and its sheet, less the most that it can earn. Taking it lowers the bound by this.
    reduced_cost: f64,
    /// Where its material stands in the remainder, if that is scarce.
    supply: Option<usize>,
}

/// The least that one leftover blank of a part loses. Infinite where none may be left.
#[derive(Clone, Copy)]
struct LeftoverLoss {
    from_new: f64,
    from_factory: f64,
}

/// What stays the same throughout the search.
struct Job {
    /// The remainder before any sheet is cut.
    start: Remainder,
    /// The resources that the remainder's entries after the parts stand for.
    supplies: Vec<usize>,
    /// Of one of each entry of the remainder.
    prices: Vec<f64>,
    /// The place value of each entry in a remainder's mixed-radix key. For needs of 2 and 4 they are 1 and 3.
    place_values: Vec<u128>,
    /// By part.
    losses: Vec<LeftoverLoss>,
    /// A further strip never costs anything, so that only maximal layouts need be tried.
    are_strips_free: bool,
}

struct Prover<'s, 'a> {
    search: &'s mut Search<'a>,
    job: &'s Job,
    /// By part: the branches that yield it, the best first.
    branches: &'s [Vec<&'s Branch>],
    remainder: Remainder,
    /// The sheets on the way to the present node.
    runs: Vec<Run>,
    /// By a remainder's key: no way to meet it is worth more.
    known_bounds: HashMap<u128, f64>,
    work: u64,
}

struct OutOfWork;

/// Offers the search every better plan that it meets. Where it ends within its work, the best plan is proven.
pub(in crate::optimize::whole) fn attempt(search: &mut Search) {
    if !applies(search) {
        return;
    }
    let group = search.group;
    let Some(patterns) = layouts::every_pattern(group, MOST_LAYOUTS) else { return };
    let Some(job) = Job::new(search, &patterns) else { return };
    let branches: Vec<Branch> = patterns.into_iter().map(|pattern| job.branch(group, pattern)).collect();

    // If a sheet could be worth more than the prices of what it takes, they bound nothing.
    if !branches.iter().all(|branch| branch.reduced_cost > -VALUE_TOLERANCE) {
        return;
    }

    let mut prover = Prover {
        search,
        job: &job,
        branches: &by_part(group, &branches),
        remainder: job.start.clone(),
        runs: Vec::new(),
        known_bounds: HashMap::new(),
        work: 0,
    };
    if prover.explore(0.0).is_ok() {
        search.bound = search.best.value;
    }
}

fn applies(search: &Search) -> bool {
    let group = search.group;
    let has_plain_rules =
        !group.has_firm_runs() && !group.set_ups.has_shortest_run && group.parts.iter().all(|part| part.surplus == 0.0);
    if group.months > 1 || group.values_offcuts() || !has_plain_rules || !search.keeps_limits() || search.is_best() {
        return false;
    }
    let sheets: f64 = search.best.all_runs(group).iter().map(|run| run.sheets).sum();
    sheets <= MOST_SHEETS
}

fn by_part<'b>(group: &Group, branches: &'b [Branch]) -> Vec<Vec<&'b Branch>> {
    let mut by_part: Vec<Vec<&Branch>> = vec![Vec::new(); group.parts.len()];
    for branch in branches {
        for output in &branch.pattern.outputs {
            by_part[output.part].push(branch);
        }
    }
    for branches in &mut by_part {
        branches.sort_by(|one, other| compare(one.reduced_cost, other.reduced_cost));
    }
    by_part
}

impl Job {
    /// None where the remainders are too many for a key of 128 bits.
    fn new(search: &Search, patterns: &[Arc<Pattern>]) -> Option<Job> {
        let group = search.group;
        let ideal_prices = Relaxation::new(group, Policy::Ideal).blank_prices(&search.ideal.prices);
        let supplies = group.limits.sheet_supplies();

        let mut start: Remainder = group.parts.iter().map(|part| part.needs[0]).collect();
        let mut prices = ideal_prices.needs;
        for &supply in &supplies {
            let row = group.limits.row(supply, 0);
            start.push(group.limits.capacity[row].floor());
            prices.push(ideal_prices.limits[row]);
        }

        let mut place_values = Vec::new();
        let mut place_value = 1u128;
        for &amount in &start {
            place_values.push(place_value);
            place_value = place_value.checked_mul((amount as u128).checked_add(1)?)?;
        }

        let losses = least_leftover_losses(group, patterns);
        Some(Job { start, supplies, prices, place_values, losses, are_strips_free: are_strips_free(group) })
    }

    fn branch(&self, group: &Group, pattern: Arc<Pattern>) -> Branch {
        let resource = group.limits.sheet_supply(&pattern.usage);
        let supply = self.supplies.iter().position(|&supply| Some(supply) == resource).map(|at| group.parts.len() + at);

        // A blank that is left over pays its loss in place of its need's price, which may be less.
        let mut priced = supply.map_or(0.0, |supply| self.prices[supply]);
        let mut gain_by_leaving = 0.0;
        for output in &pattern.outputs {
            let price = self.prices[output.part];
            priced += output.blanks * price;
            gain_by_leaving += output.blanks * (price - self.leftover_loss(&pattern, output.part)).max(0.0);
        }
        let profit = group.sheet_value(&pattern);
        Branch { pattern, profit, reduced_cost: priced - profit - gain_by_leaving, supply }
    }

    fn leftover_loss(&self, pattern: &Pattern, part: usize) -> f64 {
        if pattern.is_factory() { self.losses[part].from_factory } else { self.losses[part].from_new }
    }

    /// The amounts are whole, as needs, yields and supplies are, so they are the digits of one number.
    fn key(&self, remainder: &[f64]) -> u128 {
        debug_assert!(remainder.iter().all(|amount| amount.fract() == 0.0));
        remainder.iter().zip(&self.place_values).map(|(&amount, place_value)| amount as u128 * place_value).sum()
    }

    fn bound_by_prices(&self, remainder: &[f64]) -> f64 {
        remainder.iter().zip(&self.prices).map(|(amount, price)| amount * price).sum()
    }
}

/// By part, over all these patterns.
fn least_leftover_losses(group: &Group, patterns: &[Arc<Pattern>]) -> Vec<LeftoverLoss> {
    let mut losses = Vec::new();
    for part in &group.parts {
        let from_factory = group.costs.of_factory_blank(part).closing_stock(1.0);
        losses.push(LeftoverLoss { from_new: f64::INFINITY, from_factory });
    }

    // New patterns may leave only blanks that are written off. The finished plan may count such a
    // leftover against any of the part's patterns, so both kinds get the least loss of all.
    for pattern in patterns.iter().filter(|pattern| !pattern.is_factory()) {
        for output in &pattern.outputs {
            let part = &group.parts[output.part];
            if part.write_off.is_some() {
                let own = group.costs.of_blank(part, output.saving).closing_stock(1.0);
                let least = own.min(losses[output.part].from_factory);
                losses[output.part] = LeftoverLoss { from_new: least, from_factory: least };
            }
        }
    }
    losses
}

/// Whether a strip that is cut and then written off costs nothing, and takes of no limit.
fn are_strips_free(group: &Group) -> bool {
    let has_other_costs = group.costs.charges_capital() || group.added_part_cost != 0.0 || group.set_ups.matter();
    let takes_resources =
        group.formats.iter().any(|format| format.strip_minutes != 0.0) || group.limits.restrict_stock(0);
    if has_other_costs || takes_resources {
        return false;
    }
    group.formats.iter().flat_map(|format| &format.strips).all(|strip| {
        group.parts[strip.part].write_off.is_some_and(|loss| (loss * strip.blanks - strip.profit).abs() < 1e-9)
    })
}

impl Prover<'_, '_> {
    /// Searches below the present node, whose sheets are worth `so_far`. Returns a bound on its remainder's worth.
    fn explore(&mut self, so_far: f64) -> Result<f64, OutOfWork> {
        let branches = self.branches;

        // Branching on the part with the fewest patterns keeps the tree narrow. If none is short, this is a plan.
        let short_parts = (0..branches.len()).filter(|&part| self.remainder[part] > 0.0);
        let Some(part) = short_parts.min_by_key(|&part| branches[part].len()) else {
            if self.beats_best(so_far) {
                self.work += WORK_PER_RUN_VALUED * self.runs.len() as u64;
                self.search.offer_runs(&merged(self.search.group, self.runs.clone()));
            }
            return Ok(0.0);
        };

        // Prune the node if even the best that the remainder can be worth would not give a better plan.
        let key = self.job.key(&self.remainder);
        let by_prices = self.job.bound_by_prices(&self.remainder);
        let bound = self.known_bounds.get(&key).map_or(by_prices, |known| known.min(by_prices));
        self.work += WORK_PER_NODE + self.remainder.len() as u64;
        if !self.beats_best(so_far + bound) {
            return Ok(bound);
        }
        if self.work >= MOST_WORK {
            return Err(OutOfWork);
        }

        // The branches are in order of their reduced cost, so the first that is pruned bounds all the rest.
        let mut best = f64::NEG_INFINITY;
        for branch in &branches[part] {
            self.work += WORK_PER_BRANCH;
            if !self.beats_best(so_far + by_prices - branch.reduced_cost) {
                best = best.max(by_prices - branch.reduced_cost);
                break;
            }
            let Some(profit) = self.profit_here(branch) else { continue };
            let before = self.remainder.clone();
            self.take(branch);
            best = best.max(profit + self.explore(so_far + profit)?);
            self.runs.pop();
            self.remainder = before;
        }

        // Many orders of the same sheets lead to this remainder, and need not search it again.
        let bound = best.min(bound);
        self.known_bounds.insert(key, bound);
        Ok(bound)
    }

    fn beats_best(&self, value: f64) -> bool {
        value > self.search.best.value + VALUE_TOLERANCE
    }

    fn take(&mut self, branch: &Branch) {
        for output in &branch.pattern.outputs {
            self.remainder[output.part] = (self.remainder[output.part] - output.blanks).max(0.0);
        }
        if let Some(supply) = branch.supply {
            self.remainder[supply] -= 1.0;
        }
        self.runs.push(Run { pattern: branch.pattern.clone(), month: 0, sheets: 1.0 });
    }

    /// A branch's profit less the loss on its leftovers. None for one that may not be taken, or need not be.
    fn profit_here(&self, branch: &Branch) -> Option<f64> {
        if branch.supply.is_some_and(|supply| self.remainder[supply] < 1.0) {
            return None;
        }
        if self.job.are_strips_free
            && let PatternKey::Generated(layout) = &branch.pattern.key
            && (self.has_needless_strip(layout) || self.has_room_for_needed_strip(layout))
        {
            return None;
        }
        let mut profit = branch.profit;
        for output in &branch.pattern.outputs {
            let left_over = output.blanks - self.remainder[output.part];
            if left_over > 0.0 {
                profit -= left_over * self.job.leftover_loss(&branch.pattern, output.part);
            }
        }
        if profit.is_finite() { Some(profit) } else { None }
    }

    /// Whether some part's need would be met with a strip fewer.
    fn has_needless_strip(&self, layout: &Layout) -> bool {
        let strips = &self.search.group.formats[layout.format].strips;
        layout.strips.iter().any(|laid| {
            let strip = &strips[laid.strip];
            f64::from(laid.count - 1) * strip.blanks >= self.remainder[strip.part]
        })
    }

    /// Whether one more strip of a part that would still be short may join the layout.
    fn has_room_for_needed_strip(&self, layout: &Layout) -> bool {
        let group = self.search.group;
        let format = &group.formats[layout.format];
        if layout.strip_count() >= format.most_strips {
            return false;
        }
        let width: f64 = layout.strips.iter().map(|laid| f64::from(laid.count) * format.strips[laid.strip].width).sum();
        let room = format.room - width;
        for (at, strip) in format.strips.iter().enumerate() {
            if strip.width > room + FIT_TOLERANCE {
                continue;
            }
            let count = layout.strips.iter().find(|laid| laid.strip == at).map_or(0, |laid| laid.count);
            let is_allowed = count < strip.most && (count > 0 || layout.strips.len() < group.most_parts);
            if is_allowed && f64::from(count) * strip.blanks < self.remainder[strip.part] {
                return true;
            }
        }
        false
    }
}
