//! From a plant to a study: the ideal plan, the whole-sheet plan and the alternatives.

mod allocation;
mod alternatives;
mod assemble;
mod clock;
mod group;
mod ideal;
mod linear;
pub(crate) mod paper;
mod recipe;
mod schedule;
#[cfg(test)]
mod tests;
mod whole;

pub(crate) use clock::{Clock, Progress, Stage};

use crate::plan::{Ending, Study};
use crate::plant::Plant;
use assemble::Assembly;
use group::Group;
use ideal::{Relaxation, Solved};
use rayon::prelude::*;
use schedule::Schedule;

/// Plans a plant. With `fractional`, the ideal plan stands in for the whole-sheet one.
pub(crate) fn optimize(plant: Plant, fractional: bool, clock: &Clock) -> Study {
    clock.enter(Stage::Ideal);
    let groups = group::split(&plant);
    let ideals: Vec<Solved> = groups.par_iter().map(|group| ideal::solve(&Relaxation::ideal(group), clock)).collect();

    // The alternatives are quick, so they go before the search that may use up the time.
    clock.enter(Stage::Alternatives);
    let alternatives: Vec<_> = groups.par_iter().map(|group| alternatives::solve(group, clock)).collect();

    clock.enter(Stage::Whole);
    let wholes = if fractional { None } else { Some(whole::solve(&groups, &ideals, clock)) };

    let ideal_schedules: Vec<Schedule> =
        groups.iter().zip(&ideals).map(|(group, ideal)| Schedule::from_columns(group, &ideal.columns)).collect();
    let today = |group: &Group| {
        if fractional { Schedule::from_columns(group, &[]) } else { Schedule::from_counts(group, &[], true) }
    };
    let mut assembly = Assembly::new(plant, &groups);
    let ideal = assembly.plan(&ideal_schedules);
    let ideal_is_proven = ideals.iter().all(|ideal| ideal.is_proven);
    let is_proven = ideal_is_proven && alternatives.iter().all(|found| found.is_proven);
    Study {
        fractional,
        plan: wholes
            .as_ref()
            .map_or_else(|| ideal.clone(), |wholes| assembly.plan(wholes.iter().map(|whole| &whole.schedule))),
        today: assembly.plan(&groups.iter().map(today).collect::<Vec<_>>()),
        month_by_month: assembly.plan(alternatives.iter().map(|found| &found.month_by_month)),
        all_at_once: assembly.plan(alternatives.iter().map(|found| &found.all_at_once)),
        ideal,
        ideal_bound: groups
            .iter()
            .zip(&ideals)
            .map(|(group, ideal)| ideal.bound * group.money)
            .fold(0.0, |sum, bound| sum + bound),
        ideal_is_proven,
        is_best_by_counting: wholes.is_some_and(|wholes| wholes.iter().all(|whole| whole.is_best)),
        ending: match (clock.has_struck(), is_proven) {
            (true, _) => Ending::OutOfTime,
            (false, true) => Ending::Finished,
            (false, false) => Ending::Unproven,
        },
        prices: assembly.prices(&ideals),
        shortfalls: assembly.shortfalls(&ideals),
        plant: assembly.into_plant(),
    }
}
