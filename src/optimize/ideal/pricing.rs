//! Finds the columns that beat given prices, among listed patterns and all allowed layouts.

use super::knapsack::{Choice, Counts, Knapsack, Most};
use super::relaxation::{BlankPrices, Blanks, Column, LeftoverRule, Relaxation};
use crate::optimize::Clock;
use crate::optimize::group::{SheetFormat, Strip};
use crate::optimize::pattern::{Output, Pattern};
use crate::optimize::resources::SheetCut;
use rayon::prelude::*;
use std::sync::Arc;

/// A column beats the prices when it does so by more than this, in the group's money.
pub(super) const TOLERANCE: f64 = 1e-9;
/// For one exhaustive search of one sheet in one month.
const MOST_STEPS: u64 = 200_000_000;
const PATTERNS_IN_A_TASK: usize = 400;
const MOST_STEPS_AT_FIRST: u64 = 200_000;

pub(in crate::optimize) struct Pricer<'a> {
    relaxation: &'a Relaxation<'a>,
    clock: &'a Clock<'a>,
    /// By sheet: no layout saves more for each kg of its blanks.
    best_savings_per_kg: Vec<f64>,
    table: Vec<f64>,
    /// Elementary steps so far.
    pub work: u64,
}

/// The columns found at some prices.
pub(super) struct Offer {
    pub columns: Vec<Column>,
    /// By part: with its prices this much higher, no column at all would beat them.
    excess: Vec<f64>,
    /// What the room is worth at the prices so raised. No plan is worth more.
    pub bound: f64,
}

/// The prices that columns are sought at, and by how much they must beat them.
#[derive(Clone, Copy)]
struct Ask<'p> {
    prices: &'p [f64],
    tariff: &'p BlankPrices,
    least: f64,
    effort: Effort,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// Good layouts will do.
    Quick,
    /// Where no good layout beats the prices, all are searched.
    Exhaustive,
}

impl<'a> Pricer<'a> {
    pub fn new(relaxation: &'a Relaxation<'a>, clock: &'a Clock<'a>) -> Self {
        let mut pricer = Pricer { relaxation, clock, best_savings_per_kg: Vec::new(), table: Vec::new(), work: 0 };
        pricer.best_savings_per_kg =
            relaxation.group.formats.iter().map(|sheet| pricer.best_saving_per_kg(sheet)).collect();
        pricer
    }

    /// At most a few columns for each need, each beating the prices by more than `least`.
    pub(super) fn offer(&mut self, prices: &[f64], least: f64, effort: Effort) -> Offer {
        let relaxation = self.relaxation;
        let mut offer = Offer { columns: Vec::new(), excess: vec![0.0; relaxation.group.parts.len()], bound: 0.0 };
        let ask = Ask { prices, tariff: &relaxation.blank_prices(prices), least, effort };
        self.offer_listed(ask, &mut offer);
        // A layout that loses money may pay where a limit has a price. Its credit is then at best none.
        let may_lose = ask.tariff.limits.iter().any(|&price| price > 0.0) && relaxation.costs.charges_capital();
        for sheet in 0..relaxation.group.formats.len() {
            for month in (0..relaxation.months).filter(|&month| relaxation.is_open(false, month)) {
                self.offer_layouts(sheet, month, false, ask, &mut offer);
                if may_lose && effort == Effort::Exhaustive {
                    self.offer_layouts(sheet, month, true, ask, &mut offer);
                }
            }
        }
        let raised = |row: usize| prices[row] + relaxation.part_of(row).map_or(0.0, |part| offer.excess[part]);
        offer.bound = relaxation.capacity.iter().enumerate().map(|(row, capacity)| capacity * raised(row)).sum();
        if may_lose && effort == Effort::Quick && !relaxation.group.formats.is_empty() {
            offer.bound = f64::INFINITY;
        }
        offer
    }

    /// Good layouts at these prices, whether or not they beat them.
    pub fn good_columns(&mut self, prices: &[f64]) -> Vec<Column> {
        self.offer(prices, f64::NEG_INFINITY, Effort::Quick).columns
    }

    fn offer_listed(&mut self, Ask { tariff, least, .. }: Ask, offer: &mut Offer) {
        let (relaxation, group, months) = (self.relaxation, self.relaxation.group, self.relaxation.months);
        let mut best_by_row = vec![(least, None); relaxation.needs.len()];
        let may_lose = relaxation.surplus == LeftoverRule::Trimmed || relaxation.has_limits();
        let factories = group.factories.iter().filter(|_| relaxation.has_limits());
        let patterns: Vec<&Arc<Pattern>> =
            group.listed.iter().filter(|pattern| may_lose || pattern.saving > 0.0).chain(factories).collect();
        let closed = [false, true]
            .map(|is_factory| (0..months).filter(|&month| !relaxation.is_open(is_factory, month)).collect::<Vec<_>>());
        let mut all = vec![0.0; patterns.len() * months];
        let each = all.par_chunks_mut(months).zip(&patterns).with_min_len(PATTERNS_IN_A_TASK);
        each.for_each(|(surpluses, pattern)| relaxation.reduced_profits(pattern, tariff, surpluses));
        for (at, (pattern, surpluses)) in patterns.iter().zip(all.chunks_mut(months)).enumerate() {
            closed[usize::from(pattern.is_factory())].iter().for_each(|&month| surpluses[month] = f64::NEG_INFINITY);
            let most = surpluses.iter().copied().fold(0.0, f64::max);
            // Any column of the pattern takes at least this much of the needs.
            let taken = |share: &Output| share.blanks / group.parts[share.part].factory_yield;
            let always: f64 =
                pattern.outputs.iter().filter(|share| relaxation.write_off(share.part).is_none()).map(taken).sum();
            let least_taken = always.max(pattern.outputs.iter().map(taken).fold(f64::INFINITY, f64::min));
            for share in &pattern.outputs {
                offer.excess[share.part] = offer.excess[share.part].max(most / least_taken);
                for (month, (best, &surplus)) in
                    best_by_row[share.part * months..].iter_mut().zip(&*surpluses).enumerate()
                {
                    if surplus > best.0 {
                        *best = (surplus, Some((at, month)));
                    }
                }
            }
            self.work += (8 * months * pattern.outputs.len()) as u64;
        }
        let mut chosen: Vec<(usize, usize)> = best_by_row.into_iter().filter_map(|(_, chosen)| chosen).collect();
        chosen.sort_unstable();
        chosen.dedup();
        offer
            .columns
            .extend(chosen.into_iter().filter_map(|(at, month)| relaxation.best_column(patterns[at], month, tariff)));
    }

    fn knapsack(&mut self, sheet: &SheetFormat, choices: Vec<Choice>) -> Knapsack {
        let most = Most { kinds: self.relaxation.group.most_parts, strips: self.relaxation.group.most_strips as usize };
        let knapsack = Knapsack::new(choices, sheet.room, most, std::mem::take(&mut self.table));
        self.work += knapsack.work() / 2;
        knapsack
    }

    /// Bisects for the least saving per kg that no layout exceeds.
    fn best_saving_per_kg(&mut self, sheet: &SheetFormat) -> f64 {
        let group = self.relaxation.group;
        let weight = |strip: &Strip| strip.blanks * group.parts[strip.part].weight;
        let (mut low, mut high) =
            (0.0, sheet.strips.iter().map(|strip| strip.profit / weight(strip)).fold(0.0, f64::max));
        // It matters only to blanks that are held.
        let holds = self.relaxation.costs.charges_capital()
            && (self.relaxation.months > 1 || self.relaxation.surplus != LeftoverRule::Forbidden);
        for _ in 0..8 {
            if !holds || self.clock.is_up() {
                break;
            }
            let middle = (low + high) / 2.0;
            let choice = |(at, strip): (usize, &Strip)| {
                let values = (1..=strip.most)
                    .map(|count| f64::from(count) * (strip.profit - middle * weight(strip)) - group.added_part_cost);
                Choice { strip: at, width: strip.width, values: values.collect() }
            };
            let knapsack = self.knapsack(sheet, sheet.strips.iter().enumerate().map(choice).collect());
            *(if knapsack.upper_bound() + group.added_part_cost > sheet.cost { &mut low } else { &mut high }) = middle;
            self.table = knapsack.into_table();
        }
        high
    }

    /// Strip values whose sum, less the returned cost, bounds the surplus of any layout that saves money, or else `loses` it.
    ///
    /// The credit and the charge depend on the whole layout's saving, so the surplus is no plain
    /// sum. The bound credits every blank with the longest time in process, and lets it be held
    /// as cheaply as the best layout's.
    fn choices(&self, sheet_index: usize, month: usize, loses: bool, tariff: &BlankPrices) -> (Vec<Choice>, f64) {
        let (relaxation, group) = (self.relaxation, self.relaxation.group);
        let sheet = &group.formats[sheet_index];
        let with_credit = sheet
            .strips
            .iter()
            .map(|strip| relaxation.costs.saving_with_credit(&group.parts[strip.part]))
            .fold(1.0, f64::max);
        let with_credit = if loses { 1.0 } else { with_credit };
        let load = |minutes, material| {
            if relaxation.has_limits() {
                group.limits.cost_of_sheet(
                    &group.limits.usage_of(SheetCut { minutes, material }),
                    month,
                    &tariff.limits,
                )
            } else {
                0.0
            }
        };
        let strip_load = load(group.strip_minutes, None);
        let choice = |(at, strip): (usize, &Strip)| {
            let part = &group.parts[strip.part];
            let saving = if loses { 0.0 } else { self.best_savings_per_kg[sheet_index] * part.weight };
            let value = |count: u32| {
                let share = Output { part: strip.part, blanks: f64::from(count) * strip.blanks, saving };
                let (profit, _) =
                    relaxation.best_use(Blanks { share: &share, credit: 0.0, may_be_left: true }, tariff, month);
                with_credit * (f64::from(count) * strip.profit - group.added_part_cost) + profit
                    - f64::from(count) * strip_load
            };
            let most = match relaxation.surplus {
                LeftoverRule::Trimmed => strip.most.min((relaxation.needs[strip.part] / strip.blanks).ceil() as u32),
                _ => strip.most,
            };
            let values: Vec<f64> = (1..=most).map(value).take_while(|value| value.is_finite()).collect();
            // Where the sum is exact and an empty layout would not pay, a strip that adds nothing is never needed.
            let is_exact = !relaxation.costs.charges_capital() && group.added_part_cost <= sheet.cost;
            let is_useful = values.iter().any(|&value| value > TOLERANCE / 100.0 || !is_exact);
            is_useful.then_some(Choice { strip: at, width: strip.width, values })
        };
        (
            sheet.strips.iter().enumerate().filter_map(choice).collect(),
            with_credit * (sheet.cost - group.added_part_cost) + load(sheet.minutes, Some(sheet.material)),
        )
    }

    fn offer_layouts(&mut self, sheet_index: usize, month: usize, loses: bool, ask: Ask, offer: &mut Offer) {
        let Ask { prices, tariff, least, effort } = ask;
        let (relaxation, group) = (self.relaxation, self.relaxation.group);
        let sheet = &group.formats[sheet_index];
        let (choices, cost) = self.choices(sheet_index, month, loses, tariff);
        let densest = |choice: &Choice| {
            choice
                .values
                .iter()
                .zip(1u32..)
                .map(|(value, count)| value / (f64::from(count) * choice.width))
                .fold(0.0, f64::max)
        };
        let mut most = choices.iter().map(densest).fold(0.0, f64::max) * sheet.room - cost;
        if most > least && !self.clock.is_up() {
            let knapsack = self.knapsack(sheet, choices);
            most = knapsack.upper_bound() - cost;
            let column = |counts: Counts| relaxation.best_column(&group.generated(sheet_index, counts), month, tariff);
            let beating = |layouts: Vec<Counts>| -> Vec<Column> {
                layouts.into_iter().filter_map(column).filter(|column| column.reduced_profit(prices) > least).collect()
            };
            let mut columns = beating(knapsack.good_layouts(cost + least));
            let true_value = |counts: &Counts| {
                column(counts.clone()).map_or(f64::NEG_INFINITY, |column| column.reduced_profit(prices) + cost)
            };
            for mut steps in [MOST_STEPS_AT_FIRST, MOST_STEPS] {
                if effort == Effort::Quick || !columns.is_empty() || most <= least {
                    break;
                }
                columns = beating(knapsack.best_layouts(cost + least, &mut steps, &true_value));
                if steps > 0 {
                    most = columns.iter().map(|column| column.reduced_profit(prices)).fold(least, f64::max);
                }
            }
            self.work += 2000 * columns.len() as u64;
            offer.columns.append(&mut columns);
            self.table = knapsack.into_table();
        }
        // A column takes at least one strip's blanks of some need. Where none are written off, it
        // takes strips worth a whole sheet, or it would save nothing.
        let uses_all = sheet.cost > 0.0
            && !relaxation.has_limits()
            && sheet.strips.iter().all(|strip| relaxation.write_off(strip.part).is_none());
        for strip in &sheet.strips {
            let share = if uses_all { strip.profit.max(0.0) / sheet.cost } else { 1.0 };
            let excess = most.max(0.0) * share * group.parts[strip.part].factory_yield / strip.blanks;
            offer.excess[strip.part] = offer.excess[strip.part].max(excess);
        }
    }
}
