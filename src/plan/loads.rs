//! A plan's loads: what it takes of each limit in each month, and where that is more than there is.
//!
//! Each kind of limit has a function here for its load. The audit works the same loads out in another way.

use super::{Plan, runs};
use crate::plant::{LimitKind, MachineId, MaterialId, Plant, steady_sum};

/// An overrun of at most this share of the load is only the rounding noise of floats.
const WHOLE_SHEETS_TOLERANCE: f64 = 1e-9;
/// A plan in fractions of sheets also carries the solver's tolerance.
const FRACTIONS_TOLERANCE: f64 = 1e-6;

/// What must be added to one limit in one month.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Overrun {
    /// Its place among the plant's limits.
    pub limit: usize,
    pub month: usize,
    /// In the limit's unit. Sheets that an earlier month's overrun has asked for are not counted again.
    pub more: f64,
}

/// The loads by limit and month, each in its limit's unit: hours, kg or sheets.
pub(crate) fn loads(plant: &Plant, plan: &Plan) -> Vec<Vec<f64>> {
    plant.limits.iter().map(|limit| load(plant, plan, limit.kind)).collect()
}

fn load(plant: &Plant, plan: &Plan, kind: LimitKind) -> Vec<f64> {
    match kind {
        LimitKind::Hours(machine) => hours(plant, plan, machine),
        LimitKind::Store => stored_weights(plant, plan),
        LimitKind::Sheets(material) => sheets_so_far(plant, plan, material),
    }
}

/// By month: a machine's hours of cutting and of setting up.
fn hours(plant: &Plant, plan: &Plan, machine: MachineId) -> Vec<f64> {
    let set_up_minutes = if plan.has_set_ups { plant.set_up_minutes(machine) } else { 0.0 };
    let mut minutes = vec![0.0; plant.months()];
    for (cut, starts_run) in plan.cuts.iter().zip(runs::starts(plant, &plan.cuts)) {
        let pattern = &plant[cut.pattern];
        if pattern.machine == machine {
            let set_up = if starts_run { set_up_minutes } else { 0.0 };
            minutes[cut.month] += set_up + cut.sheets * plant.minutes(pattern);
        }
    }
    minutes.into_iter().map(|minutes| minutes / 60.0).collect()
}

/// By month: the weight of all the blanks that are in store at its end.
fn stored_weights(plant: &Plant, plan: &Plan) -> Vec<f64> {
    // Whatever the plan, the store holds the reserves and what is left of the opening stock.
    let mut weights = Vec::with_capacity(plant.months());
    let mut openings_left: Vec<f64> = plant.parts.iter().map(|part| part.opening_stock).collect();
    for month in 0..plant.months() {
        for (left, part) in openings_left.iter_mut().zip(&plant.parts) {
            *left -= part.needs[month];
        }
        let by_part = openings_left.iter().zip(&plant.parts);
        weights.push(steady_sum(by_part.map(|(left, part)| (left.max(0.0) + part.reserve(month)) * part.weight)));
    }

    // The plan adds the blanks that wait between the month that cuts them and the month that uses them.
    for flow in &plan.flows {
        let weight = flow.blanks * plant[flow.part].weight;
        let months_held = flow.cut..flow.used.unwrap_or(plant.months());
        for stored in &mut weights[months_held] {
            *stored += weight;
        }
    }
    weights
}

/// By month: the sheets of a material that are cut in it and in all months before it.
fn sheets_so_far(plant: &Plant, plan: &Plan, material: MaterialId) -> Vec<f64> {
    let mut totals = vec![0.0; plant.months()];
    for cut in &plan.cuts {
        if plant[cut.pattern].material == Some(material) {
            for total in &mut totals[cut.month..] {
                *total += cut.sheets * plant.taken(&plant[cut.pattern]);
            }
        }
    }
    totals
}

/// Every overrun of a limit, in the order of the months.
pub(crate) fn overruns(plant: &Plant, plan: &Plan) -> Vec<Overrun> {
    let tolerance = if plan.has_set_ups { WHOLE_SHEETS_TOLERANCE } else { FRACTIONS_TOLERANCE };
    let mut overruns = Vec::new();
    for (index, limit) in plant.limits.iter().enumerate() {
        // Sheets that are added in one month are still there in the next. Hours and room in the store are not.
        let is_running_total = matches!(limit.kind, LimitKind::Sheets(_));
        let mut added_before = 0.0;
        for (month, (used, most)) in load(plant, plan, limit.kind).iter().zip(&limit.most).enumerate() {
            let more = used - most - added_before;
            // The 100 leaves some tolerance for a load near zero.
            if more > tolerance * (100.0 + used) {
                overruns.push(Overrun { limit: index, month, more });
                if is_running_total {
                    added_before += more;
                }
            }
        }
    }
    overruns.sort_by_key(|overrun| overrun.month);
    overruns
}
