//! The whole-sheet plan: round the ideal one, dive where patterns are generated, then anneal.

mod anneal;
mod budget;
mod counting;
mod dive;
mod menu;
mod moves;
mod state;

use super::Clock;
use super::group::Group;
use super::ideal::Solved;
use super::recipe::Source;
use super::schedule::{Batch, Schedule};
use anneal::{Run, anneal};
use menu::Menu;
use rayon::prelude::*;
use std::collections::BTreeMap;

pub(super) struct Whole {
    pub schedule: Schedule,
    /// Proven by the ideal plan's bound, or by counting sheets.
    pub is_best: bool,
}

pub(super) fn solve(groups: &[Group], ideals: &[Solved], clock: &Clock) -> Vec<Whole> {
    let total: usize = groups.iter().map(size).sum();
    let solve =
        |(group, ideal): (&Group, &Solved)| solve_group(group, ideal, size(group) as f64 / total.max(1) as f64, clock);
    groups.par_iter().zip(ideals).map(solve).collect()
}

/// The needs that the search has a say in.
fn size(group: &Group) -> usize {
    if group.has_choices() {
        group.items.iter().flat_map(|item| &item.needs).filter(|&&need| need > 0.0).count()
    } else {
        0
    }
}

/// `share` is the group's share of the whole plant's search.
fn solve_group(group: &Group, ideal: &Solved, share: f64, clock: &Clock) -> Whole {
    let (mut best, needs) = (Schedule::from_counts(group, &[], true), size(group));
    if needs == 0 {
        return Whole { schedule: best, is_best: true };
    }
    let target = counting::reachable(group, ideal.bound);
    let is_best = |schedule: &Schedule| schedule.value >= target - 1e-9 * (1.0 + target.abs());
    let rounded = round_down(group, ideal);
    best = better(group, best, &rounded);

    let mut dived = Vec::new();
    if !is_best(&best) && !group.sheets.is_empty() {
        let found = dive::finish(group, ideal, rounded, share, clock);
        (best, dived) = (better(group, best, &found.batches), found.recipes);
    }

    let menu = Menu::new(group, ideal, &best.batches, dived, clock);
    let phases = budget::phases(group, needs, menu.recipes.len(), share, is_best(&best));
    let all_moves: usize = phases.iter().flatten().map(|run| run.moves + 1).sum();
    for runs in phases {
        let run = |&run: &Run| {
            let batches = anneal(&menu, &best.batches, needs, run, clock);
            clock.progress.advance(share * (run.moves + 1) as f64 / all_moves as f64);
            batches
        };
        let found: Vec<_> = runs.par_iter().map(run).collect();
        best = found.iter().fold(best, |best, batches| better(group, best, batches));
    }
    Whole { is_best: is_best(&best), schedule: best }
}

/// The better of a schedule and the one that these batches make, if that is valid.
fn better(group: &Group, best: Schedule, batches: &[Batch]) -> Schedule {
    let other = Schedule::from_counts(group, batches, true);
    if other.is_valid(group) && other.rank() > best.rank() { other } else { best }
}

/// Rounds down each pattern's sheets from every month to the end, which leaves no blank without a need.
fn round_down(group: &Group, ideal: &Solved) -> Vec<Batch> {
    let mut by_recipe: BTreeMap<&Source, (_, Vec<f64>)> = BTreeMap::new();
    for (column, sheets) in &ideal.columns {
        by_recipe.entry(&column.recipe.source).or_insert_with(|| (&column.recipe, vec![0.0; group.months])).1
            [column.month] += sheets;
    }
    let mut batches = Vec::new();
    for (recipe, by_month) in by_recipe.into_values() {
        let (mut later, mut later_whole) = (0.0, 0.0);
        for (month, sheets) in by_month.into_iter().enumerate().rev() {
            later += sheets;
            let sheets = (later + 1e-9_f64).floor() - later_whole;
            later_whole += sheets;
            batches.extend((sheets > 0.0).then(|| Batch { recipe: recipe.clone(), month, sheets }));
        }
    }
    batches
}
