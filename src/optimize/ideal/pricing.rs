//! The pricing step of column generation: finds the columns that beat given prices.
//!
//! Listed patterns are all priced, by `best_column`. Generated ones are too many for that, so each
//! format and month is a `knapsack` over its strips, as in Gilmore and Gomory's method.
//!
//! Pricing also gives a true bound, whatever the prices. Raise each part's prices until no column beats
//! them: they are then feasible for the dual, and what the rows are worth at them bounds every plan.

use super::best_column::Blanks;
use super::column::Column;
use super::knapsack::{Choice, Knapsack, LayoutLimits};
use super::relaxation::{BlankPrices, LeftoverRule, Relaxation};
use crate::optimize::Clock;
use crate::optimize::format::{SheetFormat, Strip};
use crate::optimize::pattern::{Output, Pattern, StripCount};
use crate::optimize::resources::SheetCut;
use rayon::prelude::*;
use std::sync::Arc;

/// A column beats the prices when it does so by more than this, in the group's money.
pub(super) const PRICE_TOLERANCE: f64 = 1e-9;
/// For the exhaustive search of one format in one month: a short one first, and a long one if that finds nothing.
const SEARCH_STEPS: [u64; 2] = [200_000, 200_000_000];
const PATTERNS_IN_A_TASK: usize = 400;
const BISECTION_STEPS: usize = 8;

pub(in crate::optimize) struct Pricer<'a> {
    relaxation: &'a Relaxation<'a>,
    clock: &'a Clock<'a>,
    /// By format: no layout saves more for each kg of its blanks.
    best_savings_per_kg: Vec<f64>,
    /// Memory that one knapsack hands on to the next.
    table: Vec<f64>,
    /// Elementary steps so far.
    pub work: u64,
}

/// What one round of pricing finds.
pub(super) struct Priced {
    pub columns: Vec<Column>,
    /// By part: with its prices this much higher, no column at all would beat them.
    price_rises: Vec<f64>,
    /// What the rows are worth at the prices so raised. No plan is worth more.
    pub bound: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// Good layouts will do.
    Quick,
    /// Where no good layout beats the prices, all are searched.
    Exhaustive,
}

/// What a round of pricing looks for.
#[derive(Clone, Copy)]
struct Request<'p> {
    row_prices: &'p [f64],
    prices: &'p BlankPrices,
    /// The reduced profit that a column must exceed.
    threshold: f64,
    effort: Effort,
}

/// The layouts that one knapsack covers.
#[derive(Clone, Copy)]
struct Subproblem<'f> {
    format: usize,
    /// That format, or what it is to the layouts that leave an offcut.
    terms: &'f SheetFormat,
    month: usize,
    /// Whether it is for the layouts that lose money, whose values are bounded in another way.
    at_a_loss: bool,
}

/// A listed pattern's index among those priced, and a month to cut it in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    pattern: usize,
    month: usize,
}

impl<'a> Pricer<'a> {
    pub fn new(relaxation: &'a Relaxation<'a>, clock: &'a Clock<'a>) -> Self {
        let mut pricer = Pricer { relaxation, clock, best_savings_per_kg: Vec::new(), table: Vec::new(), work: 0 };
        for format in &relaxation.group.formats {
            let mut saving = pricer.best_saving_per_kg(format);
            if let Some(narrower) = format.leaving_offcut() {
                saving = saving.max(pricer.best_saving_per_kg(&narrower));
            }
            pricer.best_savings_per_kg.push(saving);
        }
        pricer
    }

    /// At most a few columns for each need, each with a reduced profit above `threshold`.
    pub(super) fn price(&mut self, row_prices: &[f64], threshold: f64, effort: Effort) -> Priced {
        let relaxation = self.relaxation;
        let group = relaxation.group;
        let request = Request { row_prices, prices: &relaxation.blank_prices(row_prices), threshold, effort };
        let mut priced = Priced { columns: Vec::new(), price_rises: vec![0.0; group.parts.len()], bound: 0.0 };
        self.price_listed(request, &mut priced);

        // A layout that loses money may pay where a limit has a price. Without a capital charge, the
        // usual knapsack covers it. With one, it takes a second, which only an exhaustive round solves.
        let losing_may_pay =
            request.prices.limits.iter().any(|&price| price > 0.0) && relaxation.costs.charges_capital();
        for (index, format) in group.formats.iter().enumerate() {
            let narrower = format.leaving_offcut();
            for terms in std::iter::once(format).chain(&narrower) {
                for month in (0..relaxation.months).filter(|&month| relaxation.is_open(false, month)) {
                    let subproblem = Subproblem { format: index, terms, month, at_a_loss: false };
                    self.price_layouts(subproblem, request, &mut priced);
                    if losing_may_pay && effort == Effort::Exhaustive {
                        self.price_layouts(Subproblem { at_a_loss: true, ..subproblem }, request, &mut priced);
                    }
                }
            }
        }

        if losing_may_pay && effort == Effort::Quick && group.generates() {
            priced.bound = f64::INFINITY;
        } else {
            for (row, capacity) in relaxation.capacity.iter().enumerate() {
                let rise = relaxation.part_of(row).map_or(0.0, |part| priced.price_rises[part]);
                priced.bound += capacity * (row_prices[row] + rise);
            }
        }
        priced
    }

    /// Good columns at these prices, whether or not they beat them.
    pub fn good_columns(&mut self, row_prices: &[f64]) -> Vec<Column> {
        self.price(row_prices, f64::NEG_INFINITY, Effort::Quick).columns
    }

    /// Finds the best listed column for each part and month of cutting.
    fn price_listed(&mut self, request: Request, priced: &mut Priced) {
        let relaxation = self.relaxation;
        let months = relaxation.months;
        let patterns = self.listed_patterns();

        // Every pattern's reduced profit in every month. This is most of the work, so it takes all cores.
        let mut all_profits = vec![0.0; patterns.len() * months];
        all_profits
            .par_chunks_mut(months)
            .zip(&patterns)
            .with_min_len(PATTERNS_IN_A_TASK)
            .for_each(|(profits, pattern)| relaxation.reduced_profits(pattern, request.prices, profits));

        let closed_to_new = self.closed_months(false);
        let closed_to_factory = self.closed_months(true);
        let mut best_profits = vec![request.threshold; relaxation.needs.len()];
        let mut best_candidates = vec![None; relaxation.needs.len()];
        for (at, (pattern, profits)) in patterns.iter().zip(all_profits.chunks_mut(months)).enumerate() {
            for &month in if pattern.is_factory() { &closed_to_factory } else { &closed_to_new } {
                profits[month] = f64::NEG_INFINITY;
            }
            let rise = profits.iter().copied().fold(0.0, f64::max) / self.least_taken(pattern);
            for output in &pattern.outputs {
                priced.price_rises[output.part] = priced.price_rises[output.part].max(rise);
                let first_row = output.part * months;
                for (month, (best, &profit)) in best_profits[first_row..].iter_mut().zip(&*profits).enumerate() {
                    if profit > *best {
                        *best = profit;
                        best_candidates[first_row + month] = Some(Candidate { pattern: at, month });
                    }
                }
            }
            self.work += (8 * months * pattern.outputs.len()) as u64;
        }

        // One candidate is often the best for several of its parts.
        let mut chosen: Vec<Candidate> = best_candidates.into_iter().flatten().collect();
        chosen.sort_unstable();
        chosen.dedup();
        for Candidate { pattern, month } in chosen {
            if let Some(column) = relaxation.best_column(patterns[pattern], month, request.prices) {
                priced.columns.push(column);
            }
        }
    }

    /// Those that may be worth cutting. Only limits make it worth cutting a factory sheet early.
    fn listed_patterns(&self) -> Vec<&'a Arc<Pattern>> {
        let relaxation = self.relaxation;
        let listed = relaxation.group.listed.iter();
        let mut patterns: Vec<_> =
            listed.filter(|pattern| pattern.saving > 0.0 || relaxation.may_cut_at_a_loss()).collect();
        if relaxation.has_limits() {
            patterns.extend(&relaxation.group.factories);
        }
        patterns
    }

    fn closed_months(&self, is_factory: bool) -> Vec<usize> {
        (0..self.relaxation.months).filter(|&month| !self.relaxation.is_open(is_factory, month)).collect()
    }

    /// The least that any column of the pattern takes of its parts' rows: all that cannot be written off,
    /// and one output at least.
    fn least_taken(&self, pattern: &Pattern) -> f64 {
        let mut of_kept_parts = 0.0;
        let mut smallest = f64::INFINITY;
        for output in &pattern.outputs {
            let taken = output.blanks / self.relaxation.group.parts[output.part].factory_yield;
            smallest = smallest.min(taken);
            if self.relaxation.write_off(output.part).is_none() {
                of_kept_parts += taken;
            }
        }
        smallest.max(of_kept_parts)
    }

    /// Finds the layouts of one format that beat the prices in one month.
    fn price_layouts(&mut self, subproblem: Subproblem, request: Request, priced: &mut Priced) {
        let format = subproblem.terms;
        let (choices, sheet_cost) = self.choices(subproblem, request.prices);

        // A sheet full of the strip that is worth most for its width is a quick bound, and often enough.
        let mut most_profit = choices.iter().map(Choice::best_density).fold(0.0, f64::max) * format.room - sheet_cost;
        if most_profit > request.threshold && !self.clock.is_up() {
            let knapsack = self.knapsack(format, choices);
            most_profit = knapsack.upper_bound() - sheet_cost;
            let least_value = sheet_cost + request.threshold;
            let mut columns = self.beating(knapsack.good_layouts(least_value), subproblem, request);

            // Where the greedy layouts all fail but the bound still promises, search them all. A
            // search that ends within its steps has found the true best, which tightens the bound.
            for mut steps in SEARCH_STEPS {
                if request.effort == Effort::Quick || !columns.is_empty() || most_profit <= request.threshold {
                    break;
                }
                let layouts = knapsack.best_layouts(least_value, &mut steps, &|strips| {
                    self.reduced_profit(strips, subproblem, request) + sheet_cost
                });
                columns = self.beating(layouts, subproblem, request);
                if steps > 0 {
                    let profits = columns.iter().map(|column| column.reduced_profit(request.row_prices));
                    most_profit = profits.fold(request.threshold, f64::max);
                }
            }
            self.work += 2000 * columns.len() as u64;
            priced.columns.append(&mut columns);
            self.table = knapsack.into_table();
        }
        self.raise_prices(format, most_profit, &mut priced.price_rises);
    }

    fn column_of(&self, strips: Vec<StripCount>, subproblem: Subproblem, request: Request) -> Option<Column> {
        let pattern = self.relaxation.group.generated(subproblem.format, strips);
        self.relaxation.best_column(&pattern, subproblem.month, request.prices)
    }

    /// The true one, where the knapsack's values only bound it.
    fn reduced_profit(&self, strips: &[StripCount], subproblem: Subproblem, request: Request) -> f64 {
        let column = self.column_of(strips.to_vec(), subproblem, request);
        column.map_or(f64::NEG_INFINITY, |column| column.reduced_profit(request.row_prices))
    }

    /// The columns of those layouts that truly beat the prices.
    fn beating(&self, layouts: Vec<Vec<StripCount>>, subproblem: Subproblem, request: Request) -> Vec<Column> {
        let columns = layouts.into_iter().filter_map(|strips| self.column_of(strips, subproblem, request));
        columns.filter(|column| column.reduced_profit(request.row_prices) > request.threshold).collect()
    }

    /// Makes the rises, which are by part, enough to cancel a reduced profit of this much on any layout of the format.
    fn raise_prices(&self, format: &SheetFormat, most_profit: f64, rises: &mut [f64]) {
        // A column gives at least one strip's blanks to some need, so each strip could bear the whole
        // rise. Where none is written off and no limit counts, a layout that pays has strips whose
        // profits add up to the sheet's cost, and each need only bear its share.
        let relaxation = self.relaxation;
        let is_shared = format.cost > 0.0
            && !relaxation.has_limits()
            && format.strips.iter().all(|strip| relaxation.write_off(strip.part).is_none());
        for strip in &format.strips {
            let share = if is_shared { strip.profit.max(0.0) / format.cost } else { 1.0 };
            let rise = most_profit.max(0.0) * share * relaxation.group.parts[strip.part].factory_yield / strip.blanks;
            rises[strip.part] = rises[strip.part].max(rise);
        }
    }

    /// The strips' values and the sheet's cost. A layout's values less that cost bound its reduced profit.
    ///
    /// The credit and the holding cost depend on the whole layout's saving, so the reduced profit is no
    /// plain sum. The bound credits every blank with the longest time in process, and lets it be held as
    /// cheaply as the best layout's. A layout that loses money does at best as well as one that saves nothing.
    fn choices(&self, subproblem: Subproblem, prices: &BlankPrices) -> (Vec<Choice>, f64) {
        let relaxation = self.relaxation;
        let group = relaxation.group;
        let format = subproblem.terms;
        let mut with_credit: f64 = 1.0;
        let mut saving_per_kg = 0.0;
        if !subproblem.at_a_loss {
            for strip in &format.strips {
                with_credit = with_credit.max(relaxation.costs.saving_with_credit(&group.parts[strip.part]));
            }
            saving_per_kg = self.best_savings_per_kg[subproblem.format];
        }
        let bare_sheet = format.cut_into(0);
        let one_strip = SheetCut { minutes: format.strip_minutes, material: None, ..bare_sheet };
        let sheet_load = self.load_cost(bare_sheet, subproblem.month, prices);
        let strip_load = self.load_cost(one_strip, subproblem.month, prices);

        // Where the sum is exact and an empty layout would not pay, a strip that adds nothing is never needed.
        let is_exact = !relaxation.costs.charges_capital() && group.added_part_cost <= format.cost;
        let mut choices = Vec::new();
        for (at, strip) in format.strips.iter().enumerate() {
            let saving = saving_per_kg * group.parts[strip.part].weight;
            let mut values = Vec::new();
            for count in (1..=self.most_useful(strip)).map(f64::from) {
                let output = Output { part: strip.part, blanks: count * strip.blanks, saving };
                let blanks = Blanks { output: &output, credit: 0.0, may_be_left: true };
                let worth = relaxation.best_use(blanks, prices, subproblem.month).worth;
                let value = with_credit * (count * strip.profit - group.added_part_cost) + worth - count * strip_load;
                if !value.is_finite() {
                    break;
                }
                values.push(value);
            }
            if values.iter().any(|&value| !is_exact || value > PRICE_TOLERANCE / 100.0) {
                choices.push(Choice { strip: at, width: strip.width, values });
            }
        }

        // Every strip's value bears the cost of an added part, so the first part's is given back.
        (choices, with_credit * (format.cost - group.added_part_cost) + sheet_load)
    }

    /// What the limits' prices charge for cutting a sheet.
    fn load_cost(&self, sheet: SheetCut, month: usize, prices: &BlankPrices) -> f64 {
        let limits = &self.relaxation.group.limits;
        if self.relaxation.has_limits() {
            limits.cost_of_sheet(&limits.usage_of(sheet), month, &prices.limits)
        } else {
            0.0
        }
    }

    /// The most of a strip that are worth trying on one sheet.
    fn most_useful(&self, strip: &Strip) -> u32 {
        if self.relaxation.leftover_rule == LeftoverRule::Trimmed {
            strip.most.min((self.relaxation.needs[strip.part] / strip.blanks).ceil() as u32)
        } else {
            strip.most
        }
    }

    fn knapsack(&mut self, format: &SheetFormat, choices: Vec<Choice>) -> Knapsack {
        let limits = LayoutLimits::of(self.relaxation.group, format);
        let knapsack = Knapsack::new(choices, format.room, limits, std::mem::take(&mut self.table));
        self.work += knapsack.work() / 2;
        knapsack
    }

    /// A saving for each kg of blanks that no layout of the format exceeds.
    fn best_saving_per_kg(&mut self, format: &SheetFormat) -> f64 {
        let relaxation = self.relaxation;
        let group = relaxation.group;
        let weights: Vec<f64> =
            format.strips.iter().map(|strip| strip.blanks * group.parts[strip.part].weight).collect();
        let mut low = 0.0;
        let mut high =
            format.strips.iter().zip(&weights).map(|(strip, weight)| strip.profit / weight).fold(0.0, f64::max);

        // It matters only where blanks may be held at a cost.
        let may_hold = relaxation.months > 1 || relaxation.leftover_rule != LeftoverRule::Forbidden;
        if !may_hold || !relaxation.costs.charges_capital() {
            return high;
        }

        // Bisect. Some layout may save more than `middle` a kg if it still pays once each kg is charged that much.
        for _ in 0..BISECTION_STEPS {
            if self.clock.is_up() {
                break;
            }
            let middle = (low + high) / 2.0;
            let mut choices = Vec::new();
            for (at, strip) in format.strips.iter().enumerate().filter(|(_, strip)| strip.most > 0) {
                let profit = strip.profit - middle * weights[at];
                let values = (1..=strip.most).map(|count| f64::from(count) * profit - group.added_part_cost).collect();
                choices.push(Choice { strip: at, width: strip.width, values });
            }
            let knapsack = self.knapsack(format, choices);
            if knapsack.upper_bound() + group.added_part_cost > format.cost {
                low = middle;
            } else {
                high = middle;
            }
            self.table = knapsack.into_table();
        }
        high
    }
}
