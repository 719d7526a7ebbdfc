//! Proves the best plan of a small job of one month, by trying every way to meet its needs.
//!
//! It takes the first part that is still short, and tries each pattern that yields it. What the
//! rest can be worth is bounded by the ideal plan's prices, and by what was found for the same
//! rest before:
//!
//! ```text
//! worth of the rest ≤ Σ price × blanks still needed + Σ price × scarce sheets still there
//! ```
//!
//! On the way, set-ups and the limits on hours and store are ignored, and leftovers lose the least
//! that they can. Each whole plan that might be the best is then valued exactly.

use crate::optimize::group::Group;
use crate::optimize::ideal::{Policy, Relaxation};
use crate::optimize::order::compare;
use crate::optimize::pattern::{Pattern, PatternKey, Run};
use crate::optimize::whole::layouts;
use crate::optimize::whole::search::Search;
use crate::optimize::whole::tidy::merged;
use crate::plant::FIT_TOLERANCE;
use std::collections::HashMap;
use std::sync::Arc;

const MOST_SHEETS: f64 = 60.0;
const MOST_LAYOUTS: usize = 60_000;
const MOST_WORK: u64 = 12_000_000;
const VALUE_TOLERANCE: f64 = 1e-7;

/// One sheet of a pattern.
struct Step {
    pattern: Arc<Pattern>,
    /// If all its blanks are used.
    profit: f64,
    /// How far that falls short of the prices.
    shortfall: f64,
}

struct Prover<'s, 'a> {
    search: &'s mut Search<'a>,
    /// By part: the steps that yield it, the best first.
    steps: &'s [Vec<&'s Step>],
    terms: &'s Terms,
    /// By row of the terms: what is still needed, or still there.
    rest: Vec<f64>,
    runs: Vec<Run>,
    /// No way to meet that rest is worth more.
    known: HashMap<u128, f64>,
    work: u64,
}

/// A row for each part, and then one for each scarce material.
struct Terms {
    prices: Vec<f64>,
    /// What one counts for in the number that names a rest.
    places: Vec<u128>,
    /// By part: the least that a leftover loses, from a new pattern and from the factory one.
    losses: Vec<[f64; 2]>,
    /// A further strip never costs anything, so that only full layouts need be tried.
    are_strips_free: bool,
}

/// Where it ends within its work, the search's best plan is proven.
pub(in crate::optimize::whole) fn attempt(search: &mut Search) -> Option<()> {
    let group = search.group;
    let sheets: f64 = search.best.all_runs(group).iter().map(|run| run.sheets).sum();
    let has_plain_rules =
        group.firm[0].is_none() && group.shortest_run == 1.0 && group.parts.iter().all(|part| part.surplus == 0.0);
    let is_small = group.months == 1 && sheets <= MOST_SHEETS;
    if !is_small || !has_plain_rules || !search.keeps_limits() || search.is_best() {
        return None;
    }
    let patterns = [&group.listed[..], &layouts::every(group, MOST_LAYOUTS)?, &group.factories].concat();
    let (terms, rest) = Terms::of(search, &patterns)?;
    let all: Vec<Step> = patterns.into_iter().map(|pattern| terms.step(group, pattern)).collect::<Option<_>>()?;

    let mut steps: Vec<Vec<&Step>> = vec![Vec::new(); group.parts.len()];
    for step in &all {
        step.pattern.outputs.iter().for_each(|share| steps[share.part].push(step));
    }
    steps.iter_mut().for_each(|steps| steps.sort_by(|one, other| compare(one.shortfall, other.shortfall)));
    Prover { search, steps: &steps, terms: &terms, rest, runs: Vec::new(), known: HashMap::new(), work: 0 }
        .go_on(0.0)?;
    search.bound = search.best.value;
    Some(())
}

impl Terms {
    /// Also returns the whole job as a rest. None where the rests are too many to name.
    fn of(search: &Search, patterns: &[Arc<Pattern>]) -> Option<(Terms, Vec<f64>)> {
        let group = search.group;
        let tariff = Relaxation::new(group, Policy::Ideal).blank_prices(&search.ideal.prices);
        let supplies = group.limits.sheet_supplies();
        let needs = group.parts.iter().map(|part| part.needs[0]);
        let rest: Vec<f64> = needs.chain(supplies.iter().map(|&row| group.limits.capacity[row].floor())).collect();
        let mut places = vec![1u128];
        for amount in &rest {
            places.push(places[places.len() - 1].checked_mul((*amount as u128).checked_add(1)?)?);
        }

        let mut losses: Vec<[f64; 2]> = group
            .parts
            .iter()
            .map(|part| [f64::INFINITY, group.costs.of_blank(part, 0.0).closing_stock(1.0)])
            .collect();
        for share in patterns.iter().filter(|pattern| !pattern.is_factory()).flat_map(|pattern| &pattern.outputs) {
            let part = &group.parts[share.part];
            let loss = part.write_off.map(|_| group.costs.of_blank(part, share.saving).closing_stock(1.0));
            losses[share.part][0] = losses[share.part][0].min(loss.unwrap_or(f64::INFINITY));
        }
        // A part's leftovers may be counted against either kind of pattern.
        losses.iter_mut().filter(|loss| loss[0].is_finite()).for_each(|loss| *loss = [loss[0].min(loss[1]); 2]);

        let is_free = |part: usize, blanks: f64, profit: f64| {
            group.parts[part].write_off.is_some_and(|loss| (loss * blanks - profit).abs() < 1e-9)
        };
        let mut strips = group.formats.iter().flat_map(|sheet| &sheet.strips);
        let has_no_cost = !group.costs.charges_capital()
            && group.added_part_cost == 0.0
            && group.strip_minutes == 0.0
            && !group.set_ups.matter();
        let has_no_store = !group.limits.restrict_stock(0);
        let are_strips_free =
            has_no_cost && has_no_store && strips.all(|strip| is_free(strip.part, strip.blanks, strip.profit));
        let prices = tariff.needs.iter().chain(supplies.iter().map(|&row| &tariff.limits[row])).copied().collect();
        Some((Terms { prices, places, losses, are_strips_free }, rest))
    }

    /// None where a sheet could be worth more than the prices, which then bound nothing.
    fn step(&self, group: &Group, pattern: Arc<Pattern>) -> Option<Step> {
        let profit = group.sheet_value(&pattern);
        let mut priced = supply(group, &pattern).map_or(0.0, |supply| self.prices[group.parts.len() + supply]);
        // The most that leaving blanks over could gain on the prices.
        let mut by_leaving = 0.0;
        for share in &pattern.outputs {
            let (price, loss) = (self.prices[share.part], self.losses[share.part][usize::from(pattern.is_factory())]);

            priced += share.blanks * price;
            by_leaving += share.blanks * (price - loss).max(0.0);
        }
        let shortfall = priced - profit - by_leaving;
        (shortfall > -VALUE_TOLERANCE).then_some(Step { pattern, profit, shortfall })
    }

    fn bound(&self, rest: &[f64]) -> f64 {
        rest.iter().zip(&self.prices).map(|(rest, price)| rest * price).sum()
    }
}

impl Prover<'_, '_> {
    /// Returns the most that the rest can be worth, or none when the work is used up.
    fn go_on(&mut self, so_far: f64) -> Option<f64> {
        let (group, steps) = (self.search.group, self.steps);
        let short = (0..group.parts.len()).filter(|&part| self.rest[part] > 0.0);
        let Some(part) = short.min_by_key(|&part| steps[part].len()) else {
            if so_far > self.search.best.value + VALUE_TOLERANCE {
                self.work += 200 * self.runs.len() as u64;
                self.search.offer_runs(&merged(group, self.runs.clone()));
            }
            return Some(0.0);
        };
        let name = self.rest.iter().zip(&self.terms.places).map(|(rest, place)| *rest as u128 * place).sum();
        let by_prices = self.terms.bound(&self.rest);
        let bound = self.known.get(&name).map_or(by_prices, |known| known.min(by_prices));
        self.work += 10 + self.rest.len() as u64;
        if so_far + bound <= self.search.best.value + VALUE_TOLERANCE {
            return Some(bound);
        }
        if self.work >= MOST_WORK {
            return None;
        }
        let mut best = f64::NEG_INFINITY;
        for step in &steps[part] {
            self.work += 2;
            if so_far + by_prices - step.shortfall <= self.search.best.value + VALUE_TOLERANCE {
                best = best.max(by_prices - step.shortfall);
                break;
            }
            let Some(profit) = self.profit_now(step) else { continue };
            let before = self.rest.clone();
            self.take(&step.pattern);
            best = best.max(profit + self.go_on(so_far + profit)?);
            self.runs.pop();
            self.rest = before;
        }
        self.known.insert(name, best.min(bound));
        Some(best.min(bound))
    }

    fn take(&mut self, pattern: &Arc<Pattern>) {
        pattern
            .outputs
            .iter()
            .for_each(|share| self.rest[share.part] = (self.rest[share.part] - share.blanks).max(0.0));
        if let Some(supply) = supply(self.search.group, pattern) {
            self.rest[self.search.group.parts.len() + supply] -= 1.0;
        }
        self.runs.push(Run { pattern: pattern.clone(), month: 0, sheets: 1.0 });
    }

    /// With its leftovers. None for a step that may not be taken, or need not be.
    fn profit_now(&self, step: &Step) -> Option<f64> {
        let (pattern, mut profit) = (&step.pattern, step.profit);
        let is_there = supply(self.search.group, pattern)
            .is_none_or(|supply| self.rest[self.search.group.parts.len() + supply] >= 1.0);
        if !is_there || (self.terms.are_strips_free && !self.is_just_full(pattern)) {
            return None;
        }
        for share in pattern.outputs.iter().filter(|share| share.blanks > self.rest[share.part]) {
            profit -= (share.blanks - self.rest[share.part])
                * self.terms.losses[share.part][usize::from(pattern.is_factory())];
        }
        profit.is_finite().then_some(profit)
    }

    /// Whether a layout has no strip to spare, and no room for one that is still needed.
    fn is_just_full(&self, pattern: &Pattern) -> bool {
        let (PatternKey::Generated(sheet, counts), group) = (&pattern.key, self.search.group) else { return true };
        let strips = &group.formats[*sheet].strips;
        if counts.iter().any(|&(at, count)| f64::from(count - 1) * strips[at].blanks >= self.rest[strips[at].part]) {
            return false;
        }
        let room = group.formats[*sheet].room
            - counts.iter().map(|&(at, count)| f64::from(count) * strips[at].width).sum::<f64>();
        let may_add = |at: usize| {
            let count = counts.iter().find(|(strip, _)| *strip == at).map_or(0, |(_, count)| *count);
            let is_allowed = count < strips[at].most && (count > 0 || counts.len() < group.most_parts);
            is_allowed && f64::from(count) * strips[at].blanks < self.rest[strips[at].part]
        };
        let has_most_strips = counts.iter().map(|(_, count)| count).sum::<u32>() >= group.most_strips;
        has_most_strips || !(0..strips.len()).any(|at| strips[at].width <= room + FIT_TOLERANCE && may_add(at))
    }
}

fn supply(group: &Group, pattern: &Pattern) -> Option<usize> {
    let own = group.limits.sheet_supply(&pattern.usage)?;
    group.limits.sheet_supplies().iter().position(|&supply| supply == own)
}
