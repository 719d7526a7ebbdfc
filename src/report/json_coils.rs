//! What the JSON says of coils and machines.

use crate::plan::{self, Cut, Run, Study};
use crate::plant::{MachineId, Plant};
use serde_json::{Map, Value, json};

/// A plant on sheets with one shear hears nothing of machines.
pub(super) fn has_machines(plant: &Plant) -> bool {
    plant.has_coils() || plant.has_named_machines()
}

/// Null for the shear or the slitter of a workbook that lists no machines.
pub(super) fn machine(plant: &Plant, id: MachineId) -> Value {
    if plant[id].name.is_empty() { Value::Null } else { plant[id].name.as_str().into() }
}

/// One for each coil or piece of one that is slit. Runs are numbered within their month, as their cards are.
pub(super) fn slits(study: &Study, months: &[String]) -> Vec<Value> {
    let plant = &study.plant;
    let mut slits = Vec::new();
    for of_month in plan::runs(plant, &study.plan).chunk_by(|one, other| one.month == other.month) {
        let numbered: Vec<(&Run, usize)> = match &study.schedule {
            Some(schedule) if of_month[0].month == 0 => {
                schedule.runs.iter().map(|own| (&own.run, own.number)).collect()
            }
            _ => of_month.iter().zip(1..).collect(),
        };
        for (run, number) in numbered {
            for cut in run.cuts.iter().filter(|cut| plant[cut.pattern].is_on_coil()) {
                add_slits(&mut slits, plant, cut, number, &months[cut.month]);
            }
        }
    }
    slits
}

/// In a plan in fractions of coils, the last of a cut's slits is that fraction of a coil's metres.
fn add_slits(slits: &mut Vec<Value>, plant: &Plant, cut: &Cut, run: usize, month: &str) {
    let pattern = &plant[cut.pattern];
    let strips: Map<String, Value> =
        pattern.knives.iter().map(|&(part, count)| (plant[part].code.clone(), count.into())).collect();
    let metres = plant.length_slit(pattern).unwrap_or(0.0) / 1000.0;
    let mut coils_left = cut.sheets;
    while coils_left > 0.0 {
        slits.push(json!({
            "month": month,
            "run": run,
            "machine": machine(plant, pattern.machine),
            "material": pattern.material.map(|material| &plant[plant.listed_as(material)].code),
            "coil": pattern.piece.and_then(|piece| piece.coil).map(|coil| &plant[coil].code),
            "metres": metres * coils_left.min(1.0),
            "strips": strips,
        }));
        coils_left -= 1.0;
    }
}
