//! The parts, patterns and formats that belong together, still in the plant's terms.

use crate::optimize::firm::Firm;
use crate::optimize::limits::Limits;
use crate::optimize::order;
use crate::optimize::resources::{Resource, UsualSheet};
use crate::plant::{Kind, MachineId, MaterialId, PartId, PatternId, Plant};

/// Where no listed pattern tells, a good sheet is taken to save this share of its price.
const LIKELY_SAVING: f64 = 1.0 / 16.0;
/// The unit of money is at least this share of a sheet's cost, however little the patterns save.
const LEAST_MONEY_UNIT: f64 = 1e-6;

/// Each list is in the solver's `order`.
#[derive(Default)]
pub(super) struct Members {
    pub parts: Vec<PartId>,
    /// The listed new patterns.
    pub patterns: Vec<PatternId>,
    pub formats: Vec<FormatParts>,
}

/// A material in one direction on one machine, with the parts that may be laid out on it. There is at least one.
pub(super) struct FormatParts {
    pub material: MaterialId,
    pub is_across: bool,
    pub machine: MachineId,
    pub parts: Vec<PartId>,
}

impl Members {
    /// All that can be cut in the plant.
    pub fn of_plant(plant: &Plant, firm: &Firm) -> Members {
        let mut parts: Vec<PartId> = plant.part_ids().filter(|&part| can_be_cut(plant, firm, part)).collect();
        order::sort_parts(plant, &mut parts);

        let mut patterns = Vec::new();
        for id in plant.pattern_ids() {
            let pattern = &plant[id];
            // A factory pattern's twin on another shear is one more pattern to choose.
            let is_twin = pattern.is_factory() && pattern.shared_code.is_some() && !pattern.is_on_coil();
            if (pattern.kind == Kind::New || is_twin)
                && pattern.yields.iter().all(|output| can_be_cut(plant, firm, output.part))
            {
                patterns.push(id);
            }
        }
        order::sort_patterns(plant, &mut patterns, &parts);

        let formats = formats(plant, &parts);
        Members { parts, patterns, formats }
    }

    /// At least one part of each pattern and format that takes from the resource.
    pub fn users_of(&self, plant: &Plant, resource: &Resource) -> Vec<PartId> {
        if resource.material().is_none() && resource.machine().is_none() {
            return self.parts.clone();
        }
        let takes = |material: Option<MaterialId>, machine: MachineId| {
            resource.machine() == Some(machine) || (material.is_some() && resource.material() == material)
        };
        let mut users = Vec::new();
        let factories = self.parts.iter().filter_map(|&part| plant[part].factory);
        for pattern in factories.chain(self.patterns.iter().copied()) {
            if takes(plant[pattern].material, plant[pattern].machine) {
                users.push(plant[pattern].yields[0].part);
            }
        }
        for format in &self.formats {
            if takes(Some(format.material), format.machine) {
                users.push(format.parts[0]);
            }
        }
        users
    }

    /// About what a good sheet saves, in the plant's money.
    ///
    /// Temperatures, penalties and tolerances count in this unit, so they suit any currency.
    pub fn money_unit(&self, plant: &Plant) -> f64 {
        let savings: Vec<f64> =
            self.patterns.iter().map(|&pattern| plant.saving(&plant[pattern])).filter(|&saving| saving > 0.0).collect();
        let sheet_cost = self.mean(|part| plant.blank_cost(part) * plant.factory_yield(part));
        let unit = if savings.is_empty() && self.formats.is_empty() {
            LIKELY_SAVING * sheet_cost
        } else {
            let mean_saving = savings.iter().sum::<f64>() / savings.len().max(1) as f64;
            let highest_price =
                self.formats.iter().filter_map(|format| plant[format.material].price).fold(0.0, f64::max);
            mean_saving.max(LIKELY_SAVING * highest_price).max(LEAST_MONEY_UNIT * sheet_cost)
        };
        if unit.is_normal() { unit } else { 1.0 }
    }

    /// The rows of those `resources` that these members take from. `taken` is by the plant's limit and month.
    pub fn limits(&self, plant: &Plant, resources: &[Resource], taken: &[Vec<f64>]) -> Limits {
        let used = resources.iter().filter(|resource| !self.users_of(plant, resource).is_empty()).copied().collect();
        let usual = UsualSheet {
            minutes: self.mean(|part| plant[part].factory.map_or(0.0, |factory| plant.minutes(&plant[factory]))),
            weight: self.mean(|part| plant[part].weight * plant.factory_yield(part)),
        };
        Limits::new(plant, used, usual, taken)
    }

    /// Of a figure over the parts.
    fn mean(&self, figure: impl Fn(PartId) -> f64) -> f64 {
        self.parts.iter().map(|&part| figure(part)).sum::<f64>() / self.parts.len() as f64
    }
}

/// A blank that is neither needed nor may be left over cannot be cut at all.
fn can_be_cut(plant: &Plant, firm: &Firm, part: PartId) -> bool {
    let is_wanted = firm.needs[part.0].iter().sum::<f64>() + firm.surpluses[part.0] > 0.0;
    plant[part].factory.is_some() && (is_wanted || plant[part].is_written_off())
}

/// Each material in each direction in which any of these parts fits on it, on each machine that can take it.
fn formats(plant: &Plant, parts: &[PartId]) -> Vec<FormatParts> {
    let mut formats = Vec::new();
    for material in order::materials(plant).into_iter().filter(|&material| plant.generates_on(material)) {
        for is_across in [false, true] {
            if is_across && !plant[material].has_two_directions() {
                continue;
            }
            let fitting: Vec<PartId> =
                parts.iter().copied().filter(|&part| plant.may_lay_out(part, material, is_across)).collect();
            if fitting.is_empty() {
                continue;
            }
            for machine in plant.machines_for(Some(material)) {
                formats.push(FormatParts { material, is_across, machine, parts: fitting.clone() });
            }
        }
    }
    formats
}
