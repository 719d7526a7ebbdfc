//! The schedule as JSON. Both lists are empty for a plan in fractions of sheets.

use crate::plan::{Late, Schedule, ScheduledRun, Study};
use crate::plant::Plant;
use jiff::civil::Date;
use serde::Serialize;
use serde_json::{Value, json};

#[derive(Serialize)]
pub(super) struct Days {
    schedule: Vec<Value>,
    late: Vec<Value>,
    added_set_ups: usize,
    added_set_up_cost: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    revision: Option<usize>,
}

pub(super) fn of(study: &Study) -> Days {
    let plant = &study.plant;
    let none = Schedule::default();
    let schedule = study.schedule.as_ref().unwrap_or(&none);
    Days {
        schedule: schedule.runs.iter().map(|scheduled| run(plant, scheduled)).collect(),
        late: schedule.late.iter().map(|own| late(plant, own)).collect(),
        added_set_ups: schedule.added_set_ups().count(),
        added_set_up_cost: schedule.added_set_up_cost(plant),
        revision: schedule.revision(),
    }
}

fn run(plant: &Plant, scheduled: &ScheduledRun) -> Value {
    let date = |date: Date| plant.calendar.is_dated().then(|| date.to_string());
    let machine = &plant[scheduled.run.machine].name;
    let mut entry = json!({
        "run": scheduled.number,
        "machine": (!machine.is_empty()).then_some(machine),
        "pattern": scheduled.run.setting(plant),
        "sheets": scheduled.run.sheets() as u64,
        "start": date(scheduled.start),
        "finish": date(scheduled.finish),
        "needed_by": scheduled.needed_by.and_then(date),
    });
    if scheduled.is_cut {
        entry["cut"] = true.into();
    }
    entry
}

fn late(plant: &Plant, late: &Late) -> Value {
    json!({
        "part": plant[late.part].code,
        "blanks": late.blanks as u64,
        "due": late.due.to_string(),
        "ready": late.ready.to_string(),
    })
}
