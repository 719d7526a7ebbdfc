//! The patterns that annealing may cut, what each slot is worth, and how often each is worth trying.

use crate::optimize::group::Group;
use crate::optimize::group_plan::{CHANGING_FIRM, TIE_RUN};
use crate::optimize::ideal::Solution;
use crate::optimize::order::compare;
use crate::optimize::pattern::{Pattern, Run};
use crate::plan::Fit;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Draws for each need, among which the better patterns appear more often.
const DRAWS: usize = 128;
/// For a unit of overrun: so much more than its price, or where the limits cannot be kept, this much in all.
const PENALTY_OVER_PRICE: f64 = 1.0;
const PENALTY_IF_IMPOSSIBLE: f64 = 50.0;

/// A pattern of the pool in one month.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Slot {
    pub pattern: u32,
    pub month: u32,
}

/// By part and month: patterns that yield it, the best first, each with how far it falls short.
pub(in crate::optimize::whole) type Ranking = Vec<Vec<(f64, Arc<Pattern>)>>;

#[derive(Clone)]
pub(in crate::optimize::whole) struct Pool<'a> {
    pub(super) group: &'a Group,
    /// In the order of their sources.
    pub(super) patterns: Vec<Arc<Pattern>>,
    /// By pattern.
    terms: Vec<Terms>,
    /// By part and month: patterns that yield it.
    pub(super) draws: Vec<Vec<u32>>,
    /// By part and month: the cost of a run that tops the others up.
    pub(super) top_up_costs: Vec<f64>,
    /// By part: what a blank saves in the ideal plan, on average.
    pub(super) usual_savings: Vec<f64>,
    /// By part: its highest price for a factory sheet's worth.
    pub(super) top_prices: Vec<f64>,
    /// By the limits' rows: the least penalty for a unit of overrun.
    pub(super) limit_penalties: Vec<f64>,
    pub(super) must_overrun: bool,
    pub(super) has_set_ups: bool,
    has_firm: bool,
    /// By slot: the earlier plan's sheets, and what it costs to depart from them.
    earlier: Option<(Vec<i64>, f64)>,
}

/// The cost model's figures for a pattern, kept at hand.
#[derive(Clone, Copy)]
struct Terms {
    sheet_value: f64,
    set_up: f64,
    shortest_run: i64,
}

impl Terms {
    /// No slot that may be cut has been set up already.
    fn of(group: &Group, pattern: &Pattern) -> Terms {
        Terms {
            sheet_value: group.sheet_value(pattern),
            set_up: pattern.set_up_cost + TIE_RUN,
            shortest_run: group.shortest_run(pattern) as i64,
        }
    }
}

impl<'a> Pool<'a> {
    /// A pattern that falls short by `reach` is drawn a quarter as often as the best. `starts` are in the pool too.
    pub fn new(group: &'a Group, ideal: &Solution, ranking: &Ranking, reach: f64, starts: &[Run]) -> Self {
        let ranked = ranking.iter().flat_map(|ranked| ranked.iter().take(DRAWS / 2)).map(|(_, pattern)| pattern);
        let cut = starts.iter().map(|run| &run.pattern);
        let patterns = in_order(ranked.chain(cut));
        let top_up_cost = |factory: &Pattern, month| match group.firm_sheets(factory, month) {
            Some(_) => CHANGING_FIRM,
            None => group.set_up(factory, month).cost + TIE_RUN,
        };
        let needs = group.parts.len() * group.months;
        // An overrun could otherwise save a set-up and still pay.
        let set_up = group.set_ups.usual_cost;
        let mut pool = Pool {
            group,
            terms: patterns.iter().map(|pattern| Terms::of(group, pattern)).collect(),
            draws: ranking.iter().map(|ranked| draws(ranked, reach, &patterns)).collect(),
            patterns,
            top_up_costs: (0..needs)
                .map(|row| top_up_cost(&group.factories[row / group.months], row % group.months))
                .collect(),
            usual_savings: ideal.usual_savings(group),
            top_prices: ideal.prices[..needs]
                .chunks(group.months)
                .map(|prices| prices.iter().copied().fold(0.0, f64::max))
                .collect(),
            limit_penalties: ideal
                .limit_prices(group)
                .iter()
                .map(|price| price + PENALTY_OVER_PRICE + set_up)
                .collect(),
            must_overrun: false,
            has_set_ups: group.set_ups.matter(),
            has_firm: group.firm.iter().any(Option::is_some),
            earlier: None,
        };
        if ideal.fit == Fit::Impossible {
            pool.give_up_limits();
        }
        pool
    }

    /// For limits that cannot be kept.
    pub fn give_up_limits(&mut self) {
        self.must_overrun = true;
        self.limit_penalties.fill(PENALTY_IF_IMPOSSIBLE);
    }

    /// The same pool with the earlier plan's patterns. They join only now, so that the fresh search is the same without them.
    fn with_earlier(&self) -> Self {
        let all = self.patterns.iter().chain(self.group.earlier.iter().map(|run| &run.pattern));
        let patterns = in_order(all);
        let moved = |draws: &Vec<u32>| {
            draws.iter().filter_map(|&at| position(&patterns, &self.patterns[at as usize])).collect()
        };
        let terms = patterns.iter().map(|pattern| Terms::of(self.group, pattern)).collect();
        Pool { draws: self.draws.iter().map(moved).collect(), terms, patterns, ..self.clone() }
    }

    /// Each run that differs from the earlier plan's then costs so much, and twice that if it comes or goes.
    pub fn keeping_to_earlier(&self, cost: f64) -> Self {
        let mut pool = self.with_earlier();
        let mut sheets = vec![0; pool.slots()];
        for run in &self.group.earlier {
            pool.slot_of(run).into_iter().for_each(|slot| sheets[pool.index(slot)] += run.sheets as i64);
        }
        pool.top_up_costs.iter_mut().for_each(|own| *own += 2.0 * cost);
        Pool { earlier: Some((sheets, cost)), ..pool }
    }

    pub fn slots(&self) -> usize {
        self.patterns.len() * self.group.months
    }

    #[inline]
    pub(super) fn index(&self, slot: Slot) -> usize {
        slot.pattern as usize * self.group.months + slot.month as usize
    }

    #[inline]
    pub(super) fn pattern(&self, slot: Slot) -> &Arc<Pattern> {
        &self.patterns[slot.pattern as usize]
    }

    pub(super) fn slot_of(&self, run: &Run) -> Option<Slot> {
        Some(Slot { pattern: position(&self.patterns, &run.pattern)?, month: run.month as u32 })
    }

    #[inline]
    pub(super) fn allows(&self, slot: Slot, sheets: i64) -> bool {
        let may_cut = || !self.has_firm || self.group.may_cut(self.pattern(slot), slot.month as usize);
        sheets == 0 || (sheets >= self.terms[slot.pattern as usize].shortest_run && may_cut())
    }

    /// Of so many sheets in a slot, apart from what becomes of their blanks.
    #[inline]
    pub(super) fn profit(&self, slot: Slot, sheets: i64) -> f64 {
        let Terms { sheet_value, set_up, .. } = self.terms[slot.pattern as usize];
        let profit = if sheets > 0 { sheets as f64 * sheet_value - set_up } else { 0.0 };
        let Some((earlier, cost)) = &self.earlier else { return profit };
        let earlier = earlier[self.index(slot)];
        profit - cost * f64::from(u8::from(sheets != earlier) + u8::from((sheets > 0) != (earlier > 0)))
    }
}

/// Each once, by its key.
fn in_order<'p>(patterns: impl Iterator<Item = &'p Arc<Pattern>>) -> Vec<Arc<Pattern>> {
    let by_source: BTreeMap<_, _> = patterns.map(|pattern| (&pattern.key, pattern)).collect();
    by_source.into_values().cloned().collect()
}

fn position(patterns: &[Arc<Pattern>], pattern: &Pattern) -> Option<u32> {
    patterns.binary_search_by(|own| own.key.cmp(&pattern.key)).ok().map(|at| at as u32)
}

/// Repeats patterns the more often, the less they fall short.
fn draws(ranked: &[(f64, Arc<Pattern>)], reach: f64, patterns: &[Arc<Pattern>]) -> Vec<u32> {
    let ranked = &ranked[..ranked.len().min(DRAWS / 2)];
    let weight = |shortfall: f64| 1.0 / (1.0 + shortfall / reach) / (1.0 + shortfall / reach);
    let total: f64 = ranked.iter().map(|(shortfall, _)| weight(*shortfall)).sum();
    let most = DRAWS.min(8 * ranked.len()) as f64;
    let repeats = |(shortfall, pattern): &(f64, Arc<Pattern>)| {
        std::iter::repeat_n(position(patterns, pattern), (most * weight(*shortfall) / total).ceil() as usize)
    };
    ranked.iter().flat_map(repeats).flatten().collect()
}

/// Ranks patterns for each need. `shortfalls` fills in how far a pattern falls short in each month.
pub(in crate::optimize::whole) fn rank(
    group: &Group,
    patterns: &[Arc<Pattern>],
    mut shortfalls: impl FnMut(&Pattern, &mut [f64]),
) -> Ranking {
    let mut ranked: Vec<Vec<(f32, u32)>> = vec![Vec::new(); group.parts.len() * group.months];
    let keep_best = |ranked: &mut Vec<(f32, u32)>| {
        ranked.sort_by(|one, other| compare(one.0, other.0));
        ranked.truncate(DRAWS / 2);
    };
    let mut by_month = vec![0.0; group.months];
    for (pattern, at) in patterns.iter().zip(0u32..) {
        shortfalls(pattern, &mut by_month);
        for (month, shortfall) in by_month.iter().enumerate() {
            for share in pattern.outputs.iter().filter(|_| shortfall.is_finite() && group.may_cut(pattern, month)) {
                let ranked = &mut ranked[share.part * group.months + month];
                // Rounded, so that the order does not hang on the last digits of the prices.
                ranked.push((((shortfall * 1e4).round().max(0.0) / 1e4) as f32, at));
                if ranked.len() >= 2 * DRAWS {
                    keep_best(ranked);
                }
            }
        }
    }
    ranked.iter_mut().for_each(keep_best);
    let named = |ranked: Vec<(f32, u32)>| {
        ranked.into_iter().map(|(shortfall, at)| (shortfall.into(), patterns[at as usize].clone())).collect()
    };
    ranked.into_iter().map(named).collect()
}
