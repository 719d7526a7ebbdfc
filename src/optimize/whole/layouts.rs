//! The generated patterns that the whole-sheet search may choose from.

use super::random::Random;
use crate::optimize::Clock;
use crate::optimize::group::{Group, Strip};
use crate::optimize::ideal::{Choice, Knapsack, Most, Pricer, Relaxation};
use crate::optimize::pattern::{Pattern, PatternKey};
use crate::plant::FIT_TOLERANCE;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;

const MOST_PARTLY_FILLED: usize = 20;
/// In terms of a part's usual sheets for a month.
const RUN_LENGTHS: [f64; 6] = [0.5, 1.0, 1.6, 2.5, 4.0, 7.0];
const MOST_STRIPS_OF_A_PART: u32 = 100;
const MOST_SHAKES: u32 = 40;
const MOST_SHAKING_WORK: u64 = 300_000_000;

/// Layouts with a strip fewer, and sheets partly filled with one part, which finish a need with less left over.
pub(super) fn thinned(group: &Group, patterns: &[Arc<Pattern>]) -> Vec<Arc<Pattern>> {
    let mut layouts = BTreeSet::new();
    for pattern in patterns {
        let PatternKey::Generated(sheet, counts) = &pattern.key else { continue };
        layouts.extend((0..counts.len()).map(|fewer| (*sheet, less_one_strip(counts, fewer))));
    }
    for (at, sheet) in group.formats.iter().enumerate() {
        for (index, strip) in sheet.strips.iter().enumerate() {
            layouts.extend((1..=strip.most).rev().take(MOST_PARTLY_FILLED).map(|count| (at, vec![(index, count)])));
        }
    }
    let filled = layouts.into_iter().filter(|(_, counts)| !counts.is_empty());
    filled.map(|(sheet, counts)| Arc::new(group.generated(sheet, counts))).collect()
}

pub(super) fn less_one_strip(counts: &[(usize, u32)], fewer: usize) -> Vec<(usize, u32)> {
    let thinner = counts.iter().enumerate().map(|(at, &(strip, count))| (strip, count - u32::from(at == fewer)));
    thinner.filter(|(_, count)| *count > 0).collect()
}

/// The best layouts at prices a little off the true ones.
pub(super) fn near_best(relaxation: &Relaxation, prices: &[f64], clock: &Clock) -> Vec<Arc<Pattern>> {
    let (mut pricer, mut random) = (Pricer::new(relaxation, clock), Random::new(0));
    let mut patterns = Vec::new();
    for round in 0..MOST_SHAKES {
        if pricer.work > MOST_SHAKING_WORK || clock.is_up() {
            break;
        }
        let mut shaken = prices.to_vec();
        for price in &mut shaken[..relaxation.needs.len()] {
            *price += 0.05 * f64::from(round) * f64::from(random.fraction() - 0.5);
        }
        patterns.extend(pricer.good_columns(&shaken).into_iter().map(|column| column.pattern));
    }
    patterns
}

/// For each month and sheet, the layouts that gain most in runs of several lengths. `prices` are by part and month.
///
/// In a long run, a part's strips must suit its needs: blanks beyond a month's need wait, and those beyond all are lost.
pub(super) fn for_runs(group: &Group, prices: &[f64], clock: &Clock) -> Vec<Arc<Pattern>> {
    let of_slot = |slot: usize| {
        let (at, month) = (slot / group.months, slot % group.months);
        let (sheet, mut table, mut found) = (&group.formats[at], Vec::new(), Vec::new());
        let usual = sheet
            .strips
            .iter()
            .map(|strip| group.parts[strip.part].total_need() / group.parts[strip.part].factory_yield);
        let usual = usual.sum::<f64>() / (sheet.strips.len() * group.months) as f64;
        for length in RUN_LENGTHS.into_iter().take_while(|_| !clock.is_up()) {
            let sheets = (length * usual).max(group.shortest_run);
            let choice = |(index, strip): (usize, &Strip)| {
                let value = |count: u32| {
                    profit_in_run(group, strip, f64::from(count) * sheets, month, prices)
                        .map(|profit| profit / sheets - group.added_part_cost)
                };
                Choice {
                    strip: index,
                    width: strip.width,
                    values: (1..=strip.most.min(MOST_STRIPS_OF_A_PART)).map_while(value).collect(),
                }
            };
            let choices = sheet
                .strips
                .iter()
                .enumerate()
                .map(choice)
                .filter(|choice| choice.values.iter().any(|&value| value > 0.0));
            let knapsack = Knapsack::new(
                choices.collect(),
                sheet.room,
                Most { kinds: group.most_parts, strips: group.most_strips as usize },
                table,
            );
            found.extend(
                knapsack
                    .good_layouts(sheet.cost - group.added_part_cost)
                    .into_iter()
                    .map(|counts| Arc::new(group.generated(at, counts))),
            );
            table = knapsack.into_table();
        }
        found
    };
    (0..group.formats.len() * group.months).into_par_iter().flat_map_iter(of_slot).collect()
}

/// Of so many strips, whose blanks meet the earliest needs at their prices. None where they may not all be cut.
fn profit_in_run(group: &Group, strip: &Strip, strips: f64, cut: usize, prices: &[f64]) -> Option<f64> {
    let part = &group.parts[strip.part];
    let (mut left, mut profit) = (strips * strip.blanks, strips * strip.profit);
    for month in cut..group.months {
        let used = left.min(part.needs[month]);
        left -= used;
        profit -=
            used * prices[strip.part * group.months + month] + group.costs.of_factory_blank(part).monthly_holding(left);
    }
    (left <= part.most_left()).then(|| profit - group.costs.of_factory_blank(part).write_off(left))
}

/// Every layout that the rules allow, unless there are more than `most`.
pub(super) fn every(group: &Group, most: usize) -> Option<Vec<Arc<Pattern>>> {
    let mut walk = Walk { group, sheet: 0, counts: Vec::new(), found: Vec::new(), most };
    for sheet in 0..group.formats.len() {
        walk.sheet = sheet;
        walk.extend(0, group.formats[sheet].room, group.most_strips)?;
    }
    Some(walk.found.into_iter().map(|(sheet, counts)| Arc::new(group.generated(sheet, counts))).collect())
}

struct Walk<'a> {
    group: &'a Group,
    sheet: usize,
    counts: Vec<(usize, u32)>,
    found: Vec<(usize, Vec<(usize, u32)>)>,
    most: usize,
}

impl Walk<'_> {
    /// Lists the layouts that go on from the present one with the strips from `first` on.
    fn extend(&mut self, first: usize, room: f64, strips_left: u32) -> Option<()> {
        let strips = &self.group.formats[self.sheet].strips;
        let last = if self.counts.len() < self.group.most_parts { strips.len() } else { first };
        for (at, strip) in strips.iter().enumerate().take(last).skip(first) {
            let fits = |&count: &u32| f64::from(count) * strip.width <= room + FIT_TOLERANCE;
            for count in (1..=strip.most.min(strips_left)).take_while(fits) {
                self.counts.push((at, count));
                self.found.push((self.sheet, self.counts.clone()));
                if self.found.len() > self.most {
                    return None;
                }
                self.extend(at + 1, room - f64::from(count) * strip.width, strips_left - count)?;
                self.counts.pop();
            }
        }
        Some(())
    }
}
