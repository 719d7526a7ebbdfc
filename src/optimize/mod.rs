//! From a plant to a study: the ideal plan, the whole-sheet plan and the alternatives.

mod allocation;
mod alternatives;
mod assemble;
mod clock;
mod costs;
mod factors;
mod firm;
mod group;
mod group_plan;
mod ideal;
mod limits;
mod linear;
mod order;
pub(crate) mod paper;
mod params;
mod part;
mod pattern;
mod pivot_order;
mod recount;
mod resources;
mod set_ups;
mod sparse;
mod split;
#[cfg(test)]
mod tests;
mod today;
mod whole;

pub(crate) use clock::{Clock, Progress, Stage};
pub(crate) use params::Params;

use crate::plan::{Economics, Ending, Fit, Study};
use crate::plant::Plant;
use assemble::{Assembly, Sheets};
use firm::Firm;
use group::Group;
use group_plan::GroupPlan;
use ideal::{Policy, Solution};
use rayon::prelude::*;

/// Plans a plant. With `fractional`, the ideal plan stands in for the whole-sheet one.
pub(crate) fn optimize(plant: Plant, fractional: bool, params: &Params, clock: &Clock) -> Study {
    clock.enter(Stage::Ideal);
    let firm = Firm::of(&plant);
    let groups = split::split(&plant, &firm, params);
    let ideals: Vec<Solution> =
        groups.par_iter().map(|group| ideal::solve_group(group, Policy::Ideal, clock)).collect();

    // The alternatives are quick, so they go before the search that may use up the time.
    clock.enter(Stage::Alternatives);
    let alternatives: Vec<_> = groups.par_iter().map(|group| alternatives::solve(group, clock)).collect();
    let unmixed: Vec<_> = groups.par_iter().map(|group| alternatives::unmixed(group, clock)).collect();
    let repriced: Vec<_> =
        groups.par_iter().zip(&ideals).map(|(group, ideal)| ideal::with_least_prices(group, ideal, clock)).collect();
    let priced: Vec<&Solution> =
        repriced.iter().zip(&ideals).map(|(own, ideal)| own.as_ref().unwrap_or(ideal)).collect();

    clock.enter(Stage::Whole);
    let today = today::plan(&plant, fractional);
    let of_firm = Economics::of(&plant, &firm.plan);
    let gain_elsewhere = of_firm.result() - Economics::of(&plant, &today).result();
    let wholes = (!fractional).then(|| whole::solve(&groups, &ideals, gain_elsewhere, clock));

    let ideal_schedules: Vec<GroupPlan> =
        groups.iter().zip(&ideals).map(|(group, ideal)| GroupPlan::from_columns(group, &ideal.plan)).collect();
    let mut assembly = Assembly::new(plant, &groups, &firm.plan);
    let ideal = assembly.plan(ideal_schedules.iter().zip(ideals.iter().map(|ideal| ideal.fit)), Sheets::Fractional);
    let ideal_bound = of_firm.net() + in_money(&groups, ideals.iter().map(|ideal| ideal.bound));
    let (plan, bound) = match &wholes {
        Some(wholes) => (
            assembly.plan(wholes.iter().map(|whole| (&whole.plan, whole.fit)), Sheets::Whole),
            of_firm.result() + in_money(&groups, wholes.iter().map(|whole| whole.bound)),
        ),
        None => (ideal.clone(), ideal_bound),
    };
    let ideal_is_proven = ideals.iter().all(|ideal| ideal.is_proven && ideal.fit != Fit::NotFound);
    let is_proven = ideal_is_proven && alternatives.iter().all(|found| found.is_proven);
    Study {
        fractional,
        plan,
        today,
        month_by_month: assembly.plan(alternatives.iter().map(|found| found.month_by_month()), Sheets::Fractional),
        all_at_once: assembly.plan(alternatives.iter().map(|found| found.all_at_once()), Sheets::AllAtOnce),
        unmixed: assembly.plan(unmixed.iter().map(|(schedule, fit)| (schedule, *fit)), Sheets::Fractional),
        ideal,
        ideal_bound,
        ideal_is_proven,
        bound,
        is_proven_best: wholes.is_some_and(|wholes| wholes.iter().all(|whole| whole.is_best)),
        ending: match (clock.has_struck(), is_proven) {
            (true, _) => Ending::OutOfTime,
            (false, true) => Ending::Finished,
            (false, false) => Ending::Unproven,
        },
        prices: assembly.prices(&priced),
        limit_prices: assembly.limit_prices(&priced),
        shortfalls: assembly.shortfalls(&priced),
        outlooks: Vec::new(),
        fit_without_reserves: None,
        plant: assembly.into_plant(),
    }
}

/// Adds up a figure of each group's.
fn in_money(groups: &[Group], figures: impl Iterator<Item = f64>) -> f64 {
    groups.iter().zip(figures).fold(0.0, |sum, (group, figure)| sum + figure * group.money_unit)
}
