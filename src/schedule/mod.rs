//! Puts the first planned month's runs on days. It follows the solver, which knows only months, and reads no clock.
//!
//! No run starts before its steel is there, and no machine works more than its day. Within that, a schedule is judged
//! first by its lateness in blanks times days, then by the runs that it splits, and then by its changes of material
//! and knives. That is total weighted tardiness with release dates, so it is searched for and not solved.
//!
//! | Files | Job |
//! |---|---|
//! | `month`, `shortage`, `timeline` | The problem, and what an order of its runs comes to |
//! | `search` | The list of phases. **Start reading here** |
//! | `first_orders`, `reorder`, `exact` | Orders of whole runs: by rules, by local search, by branch and bound |
//! | `rationing`, `splitting` | Splitting runs, and joining them again |
//! | `issued`, `numbers` | Keeping to the cards that are out, and to their numbers |
//! | `dates` | The result, with what is late and why |
//! | `without_late_steel`, `grades` | The second plan, where late steel makes blanks late |

mod dates;
mod exact;
mod first_orders;
mod grades;
mod issued;
mod month;
mod numbers;
mod rationing;
mod reorder;
mod search;
mod shortage;
mod splitting;
#[cfg(test)]
mod tests;
mod timeline;
mod without_late_steel;

use crate::plan::{Plan, Schedule, Study};
use crate::plant::Plant;
use month::Month;

/// Gives a study in whole sheets its schedule. `plan_again` is the solver, which may be called once more.
pub(crate) fn add_to(study: &mut Study, plan_again: impl FnOnce(Plant) -> Study) {
    if study.fractional {
        return;
    }
    let first = of(&study.plant, &study.plan);
    let mut schedule = without_late_steel::better_of(study, first, plan_again, of);
    numbers::give(&study.plant, &mut schedule);
    study.schedule = Some(schedule);
}

fn of(plant: &Plant, plan: &Plan) -> Schedule {
    let month = Month::new(plant, plan);
    dates::schedule(&search::best(&month))
}
