//! From a plant to a study: the ideal plan, the alternatives and the whole-sheet plan.
//!
//! [`optimize`] lists the stages. `docs/model.md` has the model and its words, and `docs/solver.md` the methods.
//!
//! | Files | Job |
//! |---|---|
//! | `firm`, `split`, `order` | Take the firm runs out, and split the rest into groups |
//! | `group`, `part`, `pattern`, `format`, `set_ups`, `slitters` | A group's problem |
//! | `costs` | What stock and leftovers cost. Every search asks here |
//! | `resources`, `limits` | What each limit means, and its rows. **Add a new limit in `resources`** |
//! | `ideal`, `alternatives` | The best plans in fractions of sheets |
//! | `whole` | The plan in whole sheets |
//! | `group_plan`, `allocation` | What a group's runs are worth, and where their blanks go |
//! | `assemble`, `prices`, `today` | The results, in the plant's terms |
//! | `paper` | The model written out for other solvers |
//! | `sparse`, `factors`, `pivot_order`, `markowitz`, `linear` | Linear algebra, and the linear solver |
//! | `params`, `clock`, `recount` | Budgets, the time limit, and debug checks |

mod allocation;
mod alternatives;
mod assemble;
mod clock;
mod costs;
mod factors;
mod firm;
mod format;
mod group;
mod group_plan;
mod ideal;
mod limits;
mod linear;
mod markowitz;
mod order;
pub(crate) mod paper;
mod params;
mod part;
mod pattern;
mod pivot_order;
mod prices;
mod recount;
mod resources;
mod set_ups;
mod slitters;
mod sparse;
mod split;
#[cfg(test)]
mod tests;
mod today;
mod whole;

pub(crate) use clock::{Clock, Progress, Stage};
pub(crate) use params::Params;

use crate::plan::{Economics, Ending, Fit, Plan, Study};
use crate::plant::Plant;
use alternatives::{Alternative, Alternatives};
use assemble::{Assembly, Contribution, Objective};
use firm::Firm;
use group::Group;
use group_plan::GroupPlan;
use ideal::{Policy, Solution};
use prices::PlantPrices;
use rayon::prelude::*;
use whole::Whole;

/// Plans a plant. With `fractional`, the ideal plan stands in for the whole-sheet one.
pub(crate) fn optimize(mut plant: Plant, fractional: bool, params: &Params, clock: &Clock) -> Study {
    // Each stage solves the groups side by side, and gives a list by group.
    clock.enter(Stage::Ideal);
    let firm = Firm::of(&plant);
    let groups = split::split(&plant, &firm, params);
    let ideals: Vec<Solution> =
        groups.par_iter().map(|group| ideal::solve_group(group, Policy::Ideal, clock)).collect();

    // The alternatives are quick, so they go before the search that may use up the time.
    clock.enter(Stage::Alternatives);
    let alternatives: Vec<Alternatives> = groups.par_iter().map(|group| alternatives::solve(group, clock)).collect();
    let repriced: Vec<Option<Solution>> =
        groups.par_iter().zip(&ideals).map(|(group, ideal)| ideal::with_least_prices(group, ideal, clock)).collect();

    clock.enter(Stage::Whole);
    let today = today::plan(&mut plant, fractional);
    let of_firm = Economics::of(&plant, &firm.plan);
    let gain_elsewhere = of_firm.result() - Economics::of(&plant, &today).result();
    let wholes = if fractional { None } else { Some(whole::solve(&groups, &ideals, gain_elsewhere, clock)) };

    // Join the groups' results. Generated patterns are added to the plant as these plans first cut them.
    let mut assembly = Assembly::new(plant, &groups, &firm.plan);
    let ideal = ideal_plan(&mut assembly, &groups, &ideals);
    let ideal_bound = of_firm.net() + in_money(&groups, ideals.iter().map(|ideal| ideal.bound));
    let plan = match &wholes {
        Some(wholes) => assembly.plan(wholes.iter().map(whole_contribution), Objective::WholeSheets),
        None => ideal.clone(),
    };
    let bound = match &wholes {
        Some(wholes) => of_firm.result() + in_money(&groups, wholes.iter().map(|whole| whole.bound)),
        None => ideal_bound,
    };
    let month_by_month =
        assembly.plan(alternatives.iter().map(|own| contribution(&own.month_by_month)), Objective::Fractional);
    let all_at_once =
        assembly.plan(alternatives.iter().map(|own| contribution(&own.all_at_once)), Objective::CuttingSaving);
    let unmixed = assembly.plan(alternatives.iter().map(|own| contribution(&own.unmixed)), Objective::Fractional);
    let plant = assembly.into_plant();

    let best_priced = repriced.iter().zip(&ideals).map(|(repriced, ideal)| repriced.as_ref().unwrap_or(ideal));
    let prices = PlantPrices::new(&plant, &groups, best_priced);
    let ideal_is_proven = ideals.iter().all(|ideal| ideal.is_proven && ideal.fit != Fit::NotFound);
    Study {
        plant,
        fractional,
        plan,
        today,
        ideal,
        month_by_month,
        all_at_once,
        unmixed,
        ideal_bound,
        ideal_is_proven,
        bound,
        is_proven_best: wholes.is_some_and(|wholes| wholes.iter().all(|whole| whole.is_best)),
        ending: ending(clock, ideal_is_proven, &alternatives),
        prices: prices.needs,
        limit_prices: prices.limits,
        shortfalls: prices.shortfalls,
        outlooks: Vec::new(),
        fit_without_reserves: None,
        schedule: None,
    }
}

fn ideal_plan(assembly: &mut Assembly, groups: &[Group], ideals: &[Solution]) -> Plan {
    let plans: Vec<GroupPlan> =
        groups.iter().zip(ideals).map(|(group, ideal)| GroupPlan::from_columns(group, &ideal.plan)).collect();
    let contributions = plans.iter().zip(ideals).map(|(plan, ideal)| Contribution { plan, fit: ideal.fit });
    assembly.plan(contributions, Objective::Fractional)
}

fn whole_contribution(whole: &Whole) -> Contribution<'_> {
    Contribution { plan: &whole.plan, fit: whole.fit }
}

fn contribution(alternative: &Alternative) -> Contribution<'_> {
    Contribution { plan: &alternative.plan, fit: alternative.fit }
}

/// Adds up a figure of each group's, in the plant's money.
fn in_money(groups: &[Group], figures: impl Iterator<Item = f64>) -> f64 {
    let mut sum = 0.0;
    for (group, figure) in groups.iter().zip(figures) {
        sum += figure * group.money_unit;
    }
    sum
}

fn ending(clock: &Clock, ideal_is_proven: bool, alternatives: &[Alternatives]) -> Ending {
    let are_alternatives_proven =
        alternatives.iter().all(|own| own.month_by_month.is_proven && own.all_at_once.is_proven);
    if clock.has_struck() {
        Ending::OutOfTime
    } else if ideal_is_proven && are_alternatives_proven {
        Ending::Finished
    } else {
        Ending::Unproven
    }
}
