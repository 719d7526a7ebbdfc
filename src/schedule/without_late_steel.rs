//! Where steel that comes late in the month makes blanks late, plans the month once more without counting on it.
//!
//! The solver may then take another size of sheet, or put off what it would have cut ahead. Only the plan to follow is
//! taken from that second study. Its ideal plan, prices and bound are those of a poorer plant than the real one.

use super::grades::Grades;
use crate::plan::{self, Awaited, Cause, Ending, Fit, Plan, Schedule, Study};
use crate::plant::{LimitKind, MaterialId, Plant, rounded_up};
use std::collections::BTreeMap;

/// Returns the schedule with less late, and leaves its plan in the study.
pub(super) fn better_of(
    study: &mut Study,
    first: Schedule,
    plan_again: impl FnOnce(Plant) -> Study,
    schedule: fn(&Plant, &Plan) -> Schedule,
) -> Schedule {
    let late_steel = late_steel(&study.plant, &first);
    if late_steel.is_empty() || study.plan.fit != Fit::Kept || study.ending == Ending::OutOfTime {
        return first;
    }
    let grades = Grades::around(&study.plant, late_steel.iter().map(|steel| steel.material));
    let poorer = plan_again(without(grades.alone(&study.plant, &study.plan), &late_steel));
    if poorer.ending == Ending::OutOfTime {
        study.ending = poorer.ending;
    }
    let plant = Plant { patterns: poorer.plant.patterns, ..study.plant.clone() };
    let plan = grades.replaced_in(&plant, &study.plan, poorer.plan);

    // It may well exceed the lowered limits, but must keep the true ones.
    if !plan::overruns(&plant, &plan).is_empty() {
        return first;
    }
    let second = schedule(&plant, &plan);
    let spares_cards = changed_cards(&plant, &plan) < changed_cards(&study.plant, &study.plan);
    let is_better = second.lateness() < first.lateness() || (second.lateness() == first.lateness() && spares_cards);
    if !is_better {
        return first;
    }
    study.shortfalls.resize(plant.patterns.len(), None);
    study.plant = plant;
    study.plan = plan;
    study.is_proven_best = false;
    Schedule { not_counted_on: late_steel, ..second }
}

/// The cards that are out may be those of such a second plan, which the solver's first answer then drifts from.
fn changed_cards(plant: &Plant, plan: &Plan) -> usize {
    if plant.days.cards.is_empty() {
        return 0;
    }
    plan::changes(plant, plan).unwrap_or_default().iter().filter(|change| change.month == 0).count()
}

/// For each material whose sheets are limited: the first of its arrivals that blanks wait for.
fn late_steel(plant: &Plant, schedule: &Schedule) -> Vec<Awaited> {
    let mut first: BTreeMap<MaterialId, Awaited> = BTreeMap::new();
    for late in &schedule.late {
        if let Cause::Steel(steel) = late.cause
            && plant.limits.iter().any(|limit| limit.kind == LimitKind::Sheets(steel.material))
            && first.get(&steel.material).is_none_or(|known| steel.date < known.date)
        {
            first.insert(steel.material, steel);
        }
    }
    first.into_values().collect()
}

/// The plant in which that steel, and whatever of its material comes after it, is there only from the second month.
fn without(mut plant: Plant, late_steel: &[Awaited]) -> Plant {
    for steel in late_steel {
        let limit = plant.limits.iter_mut().find(|limit| limit.kind == LimitKind::Sheets(steel.material));
        let Some(limit) = limit else { continue };
        if let Some(dated) = plant.days.steel.get(&steel.material) {
            let in_time: f64 = dated.deliveries.range(..steel.date).map(|(_, sheets)| sheets).sum();
            limit.most[0] = -rounded_up(-dated.on_first_day - in_time);
        }
        for coil in &mut plant.coils {
            if coil.material == steel.material && coil.first_month == 0 && coil.available_from >= Some(steel.date) {
                coil.first_month = 1;
                let share = f64::from(coil.count) * coil.length as f64 / plant.materials[coil.material.0].length();
                limit.most[0] = (limit.most[0] - share).max(0.0);
            }
        }
    }
    plant
}
