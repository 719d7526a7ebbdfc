//! The resources that a plan takes from: each machine's hours, the store, and scarce steel.
//!
//! This is the one place where the solver learns what a limit means. Each [`Resource`] says what a
//! sheet, a set-up and a kg in stock take of it, and whether what is left carries over to the next
//! month. `limits` turns the list into rows, and the searches know only those rows.
//!
//! # Adding a limit
//!
//! For a crane's lifts, say:
//!
//! 1. Add a variant to `plant::LimitKind`. Declare its field in `fields`, also in `Field::LIMITS` and
//!    `Field::is_limit`, and have `input/tabs/limits.rs` put a `Limit` of that kind in the plant.
//! 2. Describe it in [`Resource::new`], and give it a place in [`list`].
//! 3. If a sheet takes of it in a new way, add a variant to [`PerSheet`], and to [`SheetCut`] the
//!    fact about the sheet that decides it.
//! 4. Count it in `plan::loads`, the audit and `paper::builder`, which do so by themselves to check the
//!    solver, and show it on the Limits tab and in JSON. Search for `LimitKind`: some places compare
//!    with one kind, and the compiler does not point to those.
//!
//! The searches need no change for a resource that a sheet takes in the month in which it is cut. Two
//! places assume that only a machine's minutes grow with a sheet's strips, and by the same for each:
//! `ideal::pricing`, and `are_strips_free` in `whole::classic::proof`, whose proof would else be false.

use super::order;
use crate::plant::{LimitKind, MachineId, MaterialId, Plant};

const MINUTES_PER_HOUR: f64 = 60.0;

/// Something that a plan has only so much of. Amounts are in its own measure: minutes, kg or sheets.
#[derive(Clone, Copy)]
pub(super) struct Resource {
    /// Its index among the plant's limits. None where the plant has as much as it likes.
    pub limit: Option<usize>,
    /// The measure in one unit of the plant's limit, such as the 60 minutes of an hour.
    pub measure_per_limit_unit: f64,
    pub timing: Timing,
    pub per_sheet: PerSheet,
    /// Of a run on the machine whose minutes it counts.
    pub per_set_up: f64,
    /// For a kg of blanks in stock at a month's end.
    pub per_kg_in_stock: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Timing {
    /// Each month has its own amount, and what it does not use is lost.
    PerMonth,
    /// A month's limit is on all that has been taken from the first month through that one.
    Cumulative,
}

/// What cutting one sheet takes of a resource.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PerSheet {
    Nothing,
    /// Its minutes if it is cut on this machine, and else nothing.
    MinutesOn(MachineId),
    /// What it takes of its material if that is this one, and else nothing.
    OneOf(MaterialId),
}

/// The facts about cutting one sheet that resources go by.
#[derive(Clone, Copy)]
pub(super) struct SheetCut {
    pub machine: MachineId,
    pub minutes: f64,
    pub material: Option<MaterialId>,
    /// Of that material: 1, or less for a piece of a coil.
    pub taken: f64,
}

/// The mean figures of a group's factory sheets.
#[derive(Clone, Copy)]
pub(super) struct UsualSheet {
    pub minutes: f64,
    /// Of its blanks, in kg.
    pub weight: f64,
}

/// Every resource of a plant, in an order that does not depend on the workbook's rows.
///
/// The machines and the store are always there, with a limit or without.
pub(super) fn list(plant: &Plant) -> Vec<Resource> {
    let mut resources: Vec<Resource> =
        plant.machine_ids().map(|machine| Resource::new(plant, LimitKind::Hours(machine))).collect();
    resources.push(Resource::new(plant, LimitKind::Store));
    for material in order::materials(plant) {
        let sheets = Resource::new(plant, LimitKind::Sheets(material));
        if sheets.limit.is_some() {
            resources.push(sheets);
        }
    }
    resources
}

impl Resource {
    fn new(plant: &Plant, kind: LimitKind) -> Resource {
        let untouched = Resource {
            limit: plant.limits.iter().position(|limit| limit.kind == kind),
            measure_per_limit_unit: 1.0,
            timing: Timing::PerMonth,
            per_sheet: PerSheet::Nothing,
            per_set_up: 0.0,
            per_kg_in_stock: 0.0,
        };
        match kind {
            LimitKind::Hours(machine) => Resource {
                measure_per_limit_unit: MINUTES_PER_HOUR,
                per_sheet: PerSheet::MinutesOn(machine),
                per_set_up: plant.set_up_minutes(machine),
                ..untouched
            },
            LimitKind::Store => Resource { per_kg_in_stock: 1.0, ..untouched },
            LimitKind::Sheets(material) => {
                Resource { timing: Timing::Cumulative, per_sheet: PerSheet::OneOf(material), ..untouched }
            }
        }
    }

    pub fn taken_by(&self, sheet: SheetCut) -> f64 {
        match self.per_sheet {
            PerSheet::MinutesOn(machine) if sheet.machine == machine => sheet.minutes,
            PerSheet::OneOf(material) if sheet.material == Some(material) => sheet.taken,
            _ => 0.0,
        }
    }

    /// The machine whose minutes it counts.
    pub fn machine(&self) -> Option<MachineId> {
        match self.per_sheet {
            PerSheet::MinutesOn(machine) => Some(machine),
            PerSheet::Nothing | PerSheet::OneOf(_) => None,
        }
    }

    /// The material whose sheets it counts.
    pub fn material(&self) -> Option<MaterialId> {
        match self.per_sheet {
            PerSheet::OneOf(material) => Some(material),
            PerSheet::Nothing | PerSheet::MinutesOn(_) => None,
        }
    }

    /// About one sheet's worth of it. Counted in this unit, overruns of different resources can be added up.
    pub fn unit(&self, usual: UsualSheet) -> f64 {
        let machine = self.machine().unwrap_or_default();
        let by_cutting =
            self.taken_by(SheetCut { machine, minutes: usual.minutes, material: self.material(), taken: 1.0 });
        let by_holding = self.per_kg_in_stock * usual.weight;
        [by_cutting, self.per_set_up, by_holding].into_iter().find(|&amount| amount > 0.0).unwrap_or(1.0)
    }
}
