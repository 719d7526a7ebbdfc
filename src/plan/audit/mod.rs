//! Recomputes every plan from its cuts and flows before anything is written. A study that fails is never written.
//!
//! The audit works from the figures as they were read. It calls neither the solver nor the plant's derived figures,
//! so that a mistake in those cannot vouch for itself. What looks like repeated arithmetic here is repeated on purpose.
//!
//! `demand`, `books`, `purchases` and `schedule` are checked once for a study. `runs`, `coils`, `flows`, `limits` and
//! `money` are checked for each of its six plans, under that plan's own rules.

mod books;
mod case;
mod coils;
mod costs;
mod demand;
mod flows;
mod limits;
mod money;
mod purchases;
mod runs;
mod schedule;
#[cfg(test)]
mod tests;

use super::study::Study;
use super::{Fit, Rules};
use case::{Case, Finding, TOLERANCE, ensure};
use money::Recomputed;
use rayon::prelude::*;

/// Returns the first fault that is found, in words for a developer.
pub(crate) fn audit(study: &Study) -> Finding {
    let plant = &study.plant;
    demand::check(plant)?;
    books::check(plant)?;
    purchases::check(plant, &study.plan, &super::purchases(plant, &study.plan))?;
    if let Some(own) = &study.schedule {
        schedule::check(plant, &study.plan, own)?;
    }

    let rules = if study.fractional { Rules::Ideal } else { Rules::WholeSheets };
    let firm = &plant.firm;
    let cases = [
        Case::new(plant, &study.plan, rules, firm),
        // Today's way takes no notice of firm runs.
        Case::new(plant, &study.today, rules, &[]),
        Case::new(plant, &study.ideal, Rules::Ideal, firm),
        Case::new(plant, &study.month_by_month, Rules::MonthByMonth, firm),
        Case::new(plant, &study.all_at_once, Rules::AllAtOnce, firm),
        Case::new(plant, &study.unmixed, Rules::MonthByMonth, firm),
    ];
    // All are checked before any fault is taken, so that the fault does not depend on which thread comes first.
    let findings: Vec<_> = cases.par_iter().map(check_plan).collect();
    let recomputed = findings.into_iter().collect::<Result<Vec<_>, _>>()?;
    check_result(study, &recomputed[0], &recomputed[1])
}

fn check_plan(case: &Case) -> Result<Recomputed, String> {
    runs::check(case)?;
    coils::check(case)?;
    flows::check(case)?;
    limits::check(case)?;
    money::check(case)
}

/// Checks that the plan's result lies between today's and the bound.
fn check_result(study: &Study, plan: &Recomputed, today: &Recomputed) -> Finding {
    let slack = TOLERANCE * (plan.turnover + today.result.abs());

    // Firm runs and holding to the earlier plan may well cost something, and so may keeping limits that today exceeds.
    let could_do_as_today =
        study.today.fit == Fit::Kept && study.plant.firm.is_empty() && study.plant.earlier.is_empty();
    // So may doing without steel that comes too late.
    let does_without_steel = study.schedule.as_ref().is_some_and(|own| !own.not_counted_on.is_empty());
    if could_do_as_today && !does_without_steel {
        ensure(plan.result >= today.result - slack, || "the plan is worse than today's".into())?;
    }
    if study.plan.fit == Fit::Kept {
        // A single coil may end nearer to a whole blank than the ideal plan's do, which the plan's own bound allows for.
        let has_single_coils = !study.plant.coils.is_empty() || study.plant.may_stop_coils();
        let bound = if has_single_coils { study.bound } else { study.bound.min(study.ideal_bound) };
        ensure(plan.result <= bound + slack, || "the plan earns more than its bound".into())?;
    }
    Ok(())
}
