//! The recipes that the search may cut, and how likely each is to be worth trying in each month.

use crate::optimize::Clock;
use crate::optimize::group::Group;
use crate::optimize::ideal::{Pricer, Relaxation, Solved};
use crate::optimize::recipe::{Recipe, Source};
use crate::optimize::schedule::Batch;
use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// Draws for each need, among which the better recipes appear more often.
const DRAWS: usize = 128;
/// A recipe that falls this far short of the prices is drawn a quarter as often as one that meets them.
const REACH: f64 = 0.08;
const MOST_PARTLY_FILLED: usize = 20;
const MOST_SHAKES: u32 = 40;
const MOST_SHAKING_WORK: u64 = 300_000_000;

pub(super) struct Menu<'a> {
    pub group: &'a Group,
    /// In the order of their sources.
    pub recipes: Vec<Arc<Recipe>>,
    /// By item and month: recipes that yield it.
    pub draws: Vec<Vec<u32>>,
    /// By item: what a blank saves in the ideal plan, on average.
    pub usual_savings: Vec<f64>,
    /// By item: its highest price for a factory sheet's worth.
    pub top_prices: Vec<f64>,
}

impl<'a> Menu<'a> {
    pub fn new(group: &'a Group, ideal: &Solved, start: &[Batch], dived: Vec<Arc<Recipe>>, clock: &Clock) -> Self {
        let relaxation = Relaxation::ideal(group);
        let mut recipes = dived;
        recipes.extend(group.listed.iter().chain(start.iter().map(|batch| &batch.recipe)).cloned());
        recipes.extend(ideal.columns.iter().map(|(column, _)| column.recipe.clone()));
        if !group.sheets.is_empty() {
            recipes.extend(thinned(group, &recipes));
            recipes.extend(near_best_layouts(&relaxation, &ideal.prices, clock));
        }
        let by_source: BTreeMap<_, _> = recipes.into_iter().map(|recipe| (recipe.source.clone(), recipe)).collect();
        let recipes: Vec<Arc<Recipe>> = by_source.into_values().collect();

        let mut ranked = vec![Vec::new(); relaxation.needs.len()];
        let mut surpluses = vec![0.0; group.months];
        for (recipe, at) in recipes.iter().zip(0u32..) {
            relaxation.surpluses(recipe, &ideal.prices, &mut surpluses);
            for (month, surplus) in surpluses.iter().enumerate().filter(|(_, surplus)| surplus.is_finite()) {
                // Rounded, so that the order does not hang on the last digits of the prices.
                recipe.shares.iter().for_each(|share| {
                    ranked[share.item * group.months + month].push(((-surplus * 1e4).round().max(0.0) / 1e4, at))
                });
            }
        }
        let mut used = vec![(0.0, 0.0); group.items.len()];
        for (column, sheets) in &ideal.columns {
            for share in &column.recipe.shares {
                used[share.item].0 += sheets * share.blanks * share.saving;
                used[share.item].1 += sheets * share.blanks;
            }
        }
        Menu {
            group,
            recipes,
            draws: ranked.into_iter().map(draws).collect(),
            usual_savings: used
                .into_iter()
                .map(|(saving, blanks)| if blanks > 0.0 { saving / blanks } else { 0.0 })
                .collect(),
            top_prices: ideal
                .prices
                .chunks(group.months)
                .map(|prices| prices.iter().copied().fold(0.0, f64::max))
                .collect(),
        }
    }
}

/// Repeats recipes the more often, the less they fall short of the prices.
fn draws(mut shortfalls: Vec<(f64, u32)>) -> Vec<u32> {
    shortfalls.sort_by(|one, other| one.0.total_cmp(&other.0));
    shortfalls.truncate(DRAWS / 2);
    let weight = |shortfall: f64| 1.0 / (1.0 + shortfall / REACH) / (1.0 + shortfall / REACH);
    let total: f64 = shortfalls.iter().map(|(shortfall, _)| weight(*shortfall)).sum();
    let most = DRAWS.min(8 * shortfalls.len()) as f64;
    let repeats = |&(shortfall, recipe): &(f64, u32)| {
        std::iter::repeat_n(recipe, (most * weight(shortfall) / total).ceil() as usize)
    };
    shortfalls.iter().flat_map(repeats).collect()
}

/// Layouts with a strip fewer, and sheets partly filled with one part, which finish a need with less left over.
fn thinned(group: &Group, recipes: &[Arc<Recipe>]) -> Vec<Arc<Recipe>> {
    let mut layouts = BTreeSet::new();
    for recipe in recipes {
        let Source::Generated(sheet, counts) = &recipe.source else { continue };
        for fewer in 0..counts.len() {
            let thinner =
                counts.iter().enumerate().map(|(at, &(strip, count))| (strip, count - u32::from(at == fewer)));
            layouts.insert((*sheet, thinner.filter(|(_, count)| *count > 0).collect::<Vec<_>>()));
        }
    }
    for (at, sheet) in group.sheets.iter().enumerate() {
        for (index, strip) in sheet.strips.iter().enumerate() {
            layouts.extend((1..=strip.most).rev().take(MOST_PARTLY_FILLED).map(|count| (at, vec![(index, count)])));
        }
    }
    layouts
        .into_iter()
        .filter(|(_, counts)| !counts.is_empty())
        .map(|(sheet, counts)| Arc::new(group.generated(sheet, counts)))
        .collect()
}

/// The best layouts at prices a little off the true ones.
fn near_best_layouts(relaxation: &Relaxation, prices: &[f64], clock: &Clock) -> Vec<Arc<Recipe>> {
    let (mut pricer, mut random) = (Pricer::new(relaxation, clock), Rng::with_seed(0));
    let mut recipes = Vec::new();
    for round in 0..MOST_SHAKES {
        if pricer.work > MOST_SHAKING_WORK || clock.is_up() {
            break;
        }
        let shaken: Vec<f64> =
            prices.iter().map(|price| price + 0.05 * f64::from(round) * (random.f64() - 0.5)).collect();
        recipes.extend(pricer.good_columns(&shaken).into_iter().map(|column| column.recipe));
    }
    recipes
}
