//! The generated patterns that the whole-sheet search may choose from.
//!
//! The ideal plan's few layouts suit fractions of sheets. Whole sheets need others near them, to finish
//! a need with little left over, and long runs need layouts in proportion to the needs. Where all the
//! layouts are few enough, [`every_pattern`] lists them. Otherwise three heuristics each offer some:
//! [`thinned`], [`near_best`] and [`for_long_runs`].

use super::random::Random;
use crate::optimize::Clock;
use crate::optimize::format::{SheetFormat, Strip};
use crate::optimize::group::Group;
use crate::optimize::ideal::{Choice, Knapsack, LayoutLimits, Pricer, Relaxation};
use crate::optimize::pattern::{Layout, Pattern, PatternKey, StripCount};
use crate::plant::FIT_TOLERANCE;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;

/// Of each strip's layouts with no other part, so many of the fullest are offered.
const MOST_PARTLY_FILLED: usize = 20;

const MOST_PERTURBATIONS: u32 = 40;
const MOST_PERTURBING_WORK: u64 = 300_000_000;
/// Each round of perturbation spreads the prices this much more widely than the one before.
const PERTURBATION_STEP: f64 = 0.05;

/// The runs that layouts are generated for, in terms of a part's usual sheets for a month.
const RUN_LENGTHS: [f64; 6] = [0.5, 1.0, 1.6, 2.5, 4.0, 7.0];
const MOST_STRIPS_OF_A_PART: u32 = 100;

/// These patterns' layouts with a strip fewer, and sheets partly filled with one part.
pub(super) fn thinned(group: &Group, patterns: &[Arc<Pattern>]) -> Vec<Arc<Pattern>> {
    let mut layouts = BTreeSet::new();
    for pattern in patterns {
        if let PatternKey::Generated(layout) = &pattern.key {
            layouts.extend((0..layout.strips.len()).filter_map(|at| layout.with_one_fewer(at)));
        }
    }
    for (format_index, format) in group.formats.iter().enumerate() {
        for (strip_index, strip) in format.strips.iter().enumerate() {
            for count in (1..=strip.most).rev().take(MOST_PARTLY_FILLED) {
                layouts.insert(Layout { format: format_index, strips: vec![StripCount { strip: strip_index, count }] });
            }
        }
    }
    layouts.into_iter().map(|layout| group.generated(layout.format, layout.strips)).collect()
}

/// The best layouts at prices that are more and more off the true ones, which are by row.
pub(super) fn near_best(relaxation: &Relaxation, prices: &[f64], clock: &Clock) -> Vec<Arc<Pattern>> {
    let mut pricer = Pricer::new(relaxation, clock);
    let mut random = Random::new(0);
    let mut patterns = Vec::new();
    for round in 0..MOST_PERTURBATIONS {
        if pricer.work > MOST_PERTURBING_WORK || clock.is_up() {
            break;
        }
        let mut perturbed = prices.to_vec();
        for price in &mut perturbed[..relaxation.needs.len()] {
            *price += PERTURBATION_STEP * f64::from(round) * f64::from(random.fraction() - 0.5);
        }
        patterns.extend(pricer.good_columns(&perturbed).into_iter().map(|column| column.pattern));
    }
    patterns
}

/// For each format and month, the layouts that gain most in runs of several lengths.
///
/// In a long run, a part's strips must suit its needs: blanks beyond a month's need wait, and those
/// beyond all needs are lost. `prices` are for one blank, by part and month.
pub(super) fn for_long_runs(group: &Group, prices: &[f64], clock: &Clock) -> Vec<Arc<Pattern>> {
    (0..group.formats.len() * group.months)
        .into_par_iter()
        .flat_map_iter(|at| for_format_and_month(group, at / group.months, at % group.months, prices, clock))
        .collect()
}

fn for_format_and_month(
    group: &Group,
    format_index: usize,
    month: usize,
    prices: &[f64],
    clock: &Clock,
) -> Vec<Arc<Pattern>> {
    let format = &group.formats[format_index];
    let usual_sheets = usual_monthly_sheets(group, format);
    let mut table = Vec::new();
    let mut found = Vec::new();
    for length in RUN_LENGTHS {
        if clock.is_up() {
            break;
        }

        // Once the run's sheets are fixed, each count of each strip has a value, and the layout is a knapsack.
        let run = PricedRun { group, prices, month, sheets: (length * usual_sheets).max(group.shortest_run) };
        let mut choices = Vec::new();
        for (at, strip) in format.strips.iter().enumerate() {
            let counts = 1..=strip.most.min(MOST_STRIPS_OF_A_PART);
            let values: Vec<f64> = counts.map_while(|count| run.value_per_sheet(strip, count)).collect();
            if values.iter().any(|&value| value > 0.0) {
                choices.push(Choice { strip: at, width: strip.width, values });
            }
        }

        let knapsack = Knapsack::new(choices, format.room, LayoutLimits::of(group, format), table);

        // Every strip's value bears the cost of an added part, so the first part's is given back.
        for strips in knapsack.good_layouts(format.cost - group.added_part_cost) {
            found.push(group.generated(format_index, strips));
        }
        table = knapsack.into_table();
    }
    found
}

/// The factory sheets that one of a format's parts takes in a month, on average.
fn usual_monthly_sheets(group: &Group, format: &SheetFormat) -> f64 {
    let parts = format.strips.iter().map(|strip| &group.parts[strip.part]);
    let sheets: f64 = parts.map(|part| part.total_need() / part.factory_yield).sum();
    sheets / (format.strips.len() * group.months) as f64
}

/// A run whose layout is yet to be chosen, and the prices of the needs that it may meet.
struct PricedRun<'a> {
    group: &'a Group,
    prices: &'a [f64],
    month: usize,
    sheets: f64,
}

impl PricedRun<'_> {
    /// Of so many such strips on each sheet, whose blanks meet the earliest needs. None where too many would be left.
    fn value_per_sheet(&self, strip: &Strip, count: u32) -> Option<f64> {
        let group = self.group;
        let part = &group.parts[strip.part];
        let costs = group.costs.of_factory_blank(part);
        let strips = f64::from(count) * self.sheets;
        let mut stock = strips * strip.blanks;
        let mut profit = strips * strip.profit;
        for month in self.month..group.months {
            let used = stock.min(part.needs[month]);
            stock -= used;
            profit -= used * self.prices[strip.part * group.months + month] + costs.monthly_holding(stock);
        }
        if stock > part.most_left() {
            return None;
        }
        Some((profit - costs.write_off(stock)) / self.sheets - group.added_part_cost)
    }
}

/// The listed patterns, every layout that the rules allow, and the factory patterns.
///
/// None where there are more than `most_layouts` layouts.
pub(super) fn every_pattern(group: &Group, most_layouts: usize) -> Option<Vec<Arc<Pattern>>> {
    let mut layouts = Vec::new();
    for (at, format) in group.formats.iter().enumerate() {
        let layout = Layout { format: at, strips: Vec::new() };
        let mut enumeration = Enumeration { group, layout, found: &mut layouts, most_layouts };
        enumeration.extend(0, format.room, format.most_strips).ok()?;
    }
    let mut patterns = group.listed.clone();
    patterns.extend(layouts.into_iter().map(|layout| group.generated(layout.format, layout.strips)));
    patterns.extend_from_slice(&group.factories);
    Some(patterns)
}

/// A depth-first walk over one format's layouts.
struct Enumeration<'a> {
    group: &'a Group,
    /// The one that the walk has come to.
    layout: Layout,
    found: &'a mut Vec<Layout>,
    most_layouts: usize,
}

struct TooManyLayouts;

impl Enumeration<'_> {
    /// Lists the layouts that go on from the present one with the strips from `first` on.
    fn extend(&mut self, first: usize, room: f64, strips_left: u32) -> Result<(), TooManyLayouts> {
        if self.layout.strips.len() >= self.group.most_parts {
            return Ok(());
        }
        for (at, strip) in self.group.formats[self.layout.format].strips.iter().enumerate().skip(first) {
            for count in 1..=strip.most.min(strips_left) {
                let width = f64::from(count) * strip.width;
                if width > room + FIT_TOLERANCE {
                    break;
                }
                self.layout.strips.push(StripCount { strip: at, count });
                self.found.push(self.layout.clone());
                if self.found.len() > self.most_layouts {
                    return Err(TooManyLayouts);
                }
                self.extend(at + 1, room - width, strips_left - count)?;
                self.layout.strips.pop();
            }
        }
        Ok(())
    }
}
