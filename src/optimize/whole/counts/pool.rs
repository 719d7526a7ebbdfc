//! The patterns that annealing may cut, what each slot is worth, and how often each is worth trying.
//!
//! A pool is worked out once and then only read, so all the trials of a group share one.

use crate::optimize::group::Group;
use crate::optimize::group_plan::{CHANGING_FIRM, TIE_RUN};
use crate::optimize::ideal::Solution;
use crate::optimize::pattern::{Pattern, Run, sorted_by_key};
use crate::optimize::whole::ranking::{Ranked, Ranking};
use crate::plan::Fit;
use std::sync::Arc;

/// About the most draws for one need, and the most for each of its patterns on average.
const MOST_DRAWS: usize = 128;
const DRAWS_PER_PATTERN: usize = 8;
/// A unit of overrun is penalised so much more than its price.
const PENALTY_OVER_PRICE: f64 = 1.0;
/// Where the limits cannot be kept, it is penalised this much in all.
const PENALTY_IF_IMPOSSIBLE: f64 = 50.0;

/// A pattern of the pool in one month, whether or not it is cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Slot {
    pub pattern: u32,
    pub month: u32,
}

#[derive(Clone)]
pub(in crate::optimize::whole) struct Pool<'a> {
    pub(super) group: &'a Group,
    /// In the order of their keys.
    patterns: Vec<Arc<Pattern>>,
    /// By pattern.
    run_terms: Vec<RunTerms>,
    /// By part and month: patterns that yield it, to draw from at random. The better ones are there more often.
    draws: Vec<Vec<u32>>,
    /// By part and month: the cost of a factory run that tops the others up.
    top_up_costs: Vec<f64>,
    /// By part: what a new blank saves in the ideal plan, on average.
    pub(super) usual_savings: Vec<f64>,
    /// By part: its highest price in the ideal plan, for a factory sheet's worth.
    pub(super) top_prices: Vec<f64>,
    /// By the limits' rows: the least penalty for a unit of overrun.
    pub(super) limit_penalties: Vec<f64>,
    /// It is proven that no plan keeps the limits.
    pub(super) must_overrun: bool,
    /// The group's own answers, kept at hand as every move asks.
    pub(super) set_ups_matter: bool,
    has_firm_runs: bool,
    /// Only while keeping to the earlier plan.
    earlier: Option<EarlierPlan>,
}

/// The cost model's figures for a run of a pattern, kept at hand.
#[derive(Clone, Copy)]
struct RunTerms {
    sheet_value: f64,
    set_up_cost: f64,
    shortest_run: i64,
}

#[derive(Clone)]
struct EarlierPlan {
    /// By slot.
    sheets: Vec<i64>,
    /// Of a run whose sheets differ. One that comes or goes costs twice that.
    change_cost: f64,
    /// Beside that, for one of its runs in the first month.
    card_cost: f64,
}

impl<'a> Pool<'a> {
    /// Of the ranked patterns and those of `starts`. A pattern that falls short by `reach` is drawn a quarter
    /// as often as one that pays.
    pub fn new(group: &'a Group, ideal: &Solution, ranking: &Ranking, reach: f64, starts: &[Run]) -> Self {
        let ranked = ranking.iter().flatten().map(|ranked| &ranked.pattern);
        let patterns = sorted_by_key(ranked.chain(starts.iter().map(|run| &run.pattern)));

        let mut top_up_costs = Vec::new();
        for factory in &group.factories {
            top_up_costs.extend((0..group.months).map(|month| top_up_cost(group, factory, month)));
        }
        let prices_by_part = ideal.prices.chunks(group.months).take(group.parts.len());
        let top_prices = prices_by_part.map(|prices| prices.iter().copied().fold(0.0, f64::max)).collect();

        // Without the set-up in the penalty, an overrun could save one and still pay.
        let limit_prices = ideal.limit_prices(group).iter();
        let limit_penalties = limit_prices.map(|price| price + PENALTY_OVER_PRICE + group.set_ups.usual_cost).collect();

        let mut pool = Pool {
            group,
            run_terms: run_terms(group, &patterns),
            draws: ranking.iter().map(|ranked| draws(ranked, reach, &patterns)).collect(),
            patterns,
            top_up_costs,
            usual_savings: ideal.usual_savings(group),
            top_prices,
            limit_penalties,
            must_overrun: false,
            set_ups_matter: group.set_ups.matter(),
            has_firm_runs: group.has_firm_runs(),
            earlier: None,
        };
        if ideal.fit == Fit::Impossible {
            pool.give_up_limits();
        }
        pool
    }

    /// For limits that cannot be kept. Every overrun then has the same fixed penalty, so their sum is made small.
    pub fn give_up_limits(&mut self) {
        self.must_overrun = true;
        self.limit_penalties.fill(PENALTY_IF_IMPOSSIBLE);
    }

    /// The same pool with a cost on each run that differs from the earlier plan's.
    pub fn keeping_to_earlier(&self, change_cost: f64, card_cost: f64) -> Self {
        let group = self.group;

        // The earlier plan's patterns join only now, so that the fresh search is the same without them.
        // That gives the others new indices.
        let mut pool = self.clone();
        pool.patterns = sorted_by_key(self.patterns.iter().chain(group.earlier.iter().map(|run| &run.pattern)));
        pool.run_terms = run_terms(group, &pool.patterns);
        for draws in &mut pool.draws {
            *draws = draws.iter().filter_map(|&old| position(&pool.patterns, &self.patterns[old as usize])).collect();
        }

        let mut sheets = vec![0; pool.slots()];
        for run in &group.earlier {
            if let Some(slot) = pool.slot_of(run) {
                sheets[pool.index(slot)] += run.sheets as i64;
            }
        }
        pool.earlier = Some(EarlierPlan { sheets, change_cost, card_cost });

        // The earlier plan's factory runs are slots like any other, so a top-up is a run that comes.
        for cost in &mut pool.top_up_costs {
            *cost += 2.0 * change_cost;
        }
        pool
    }

    /// How many it has.
    pub fn slots(&self) -> usize {
        self.patterns.len() * self.group.months
    }

    /// For lists that are by slot.
    #[inline]
    pub(super) fn index(&self, slot: Slot) -> usize {
        slot.pattern as usize * self.group.months + slot.month as usize
    }

    #[inline]
    pub(super) fn pattern(&self, slot: Slot) -> &Arc<Pattern> {
        &self.patterns[slot.pattern as usize]
    }

    /// None where the run's pattern is not in the pool.
    pub(super) fn slot_of(&self, run: &Run) -> Option<Slot> {
        Some(Slot { pattern: position(&self.patterns, &run.pattern)?, month: run.month as u32 })
    }

    #[inline]
    pub(super) fn draws(&self, part: usize, month: u32) -> &[u32] {
        &self.draws[part * self.group.months + month as usize]
    }

    /// By month.
    #[inline]
    pub(super) fn top_up_costs(&self, part: usize) -> &[f64] {
        &self.top_up_costs[part * self.group.months..][..self.group.months]
    }

    /// Whether a slot may have so many sheets.
    #[inline]
    pub(super) fn allows(&self, slot: Slot, sheets: i64) -> bool {
        if sheets == 0 {
            return true;
        }
        let is_long_enough = sheets >= self.run_terms[slot.pattern as usize].shortest_run;
        is_long_enough && (!self.has_firm_runs || self.group.may_cut(self.pattern(slot), slot.month as usize))
    }

    /// Of so many sheets in a slot, as if all their blanks were used at once.
    #[inline]
    pub(super) fn profit(&self, slot: Slot, sheets: i64) -> f64 {
        let terms = self.run_terms[slot.pattern as usize];
        let profit = if sheets > 0 { sheets as f64 * terms.sheet_value - terms.set_up_cost } else { 0.0 };
        let Some(earlier) = &self.earlier else { return profit };

        let earlier_sheets = earlier.sheets[self.index(slot)];
        let changes_card = slot.month == 0 && earlier_sheets > 0 && sheets != earlier_sheets;
        let profit = if changes_card { profit - earlier.card_cost } else { profit };
        if sheets == earlier_sheets {
            profit
        } else if sheets > 0 && earlier_sheets > 0 {
            profit - earlier.change_cost
        } else {
            profit - 2.0 * earlier.change_cost
        }
    }
}

/// No slot that may be cut has been set up already, so the set-up does not depend on the month.
fn run_terms(group: &Group, patterns: &[Arc<Pattern>]) -> Vec<RunTerms> {
    let terms = patterns.iter().map(|pattern| RunTerms {
        sheet_value: group.sheet_value(pattern),
        set_up_cost: pattern.set_up_cost + TIE_RUN,
        shortest_run: group.shortest_run(pattern) as i64,
    });
    terms.collect()
}

fn top_up_cost(group: &Group, factory: &Pattern, month: usize) -> f64 {
    if group.firm_sheets(factory, month).is_some() {
        CHANGING_FIRM
    } else {
        group.set_up(factory, month).cost + TIE_RUN
    }
}

/// `patterns` are in the order of their keys.
fn position(patterns: &[Arc<Pattern>], pattern: &Pattern) -> Option<u32> {
    patterns.binary_search_by(|own| own.key.cmp(&pattern.key)).ok().map(|at| at as u32)
}

/// One need's ranked patterns, each at least once and the more often the less it falls short.
fn draws(ranked: &[Ranked], reach: f64, patterns: &[Arc<Pattern>]) -> Vec<u32> {
    let total_weight: f64 = ranked.iter().map(|ranked| weight(ranked.shortfall, reach)).sum();
    let total_draws = MOST_DRAWS.min(DRAWS_PER_PATTERN * ranked.len()) as f64;
    let mut draws = Vec::new();
    for Ranked { pattern, shortfall } in ranked {
        if let Some(index) = position(patterns, pattern) {
            let repeats = (total_draws * weight(*shortfall, reach) / total_weight).ceil() as usize;
            draws.extend(std::iter::repeat_n(index, repeats));
        }
    }
    draws
}

fn weight(shortfall: f64, reach: f64) -> f64 {
    let distance = 1.0 + shortfall / reach;
    1.0 / distance / distance
}
