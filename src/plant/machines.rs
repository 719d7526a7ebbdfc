//! Shears and slitters: what each can take, and what a run on it takes in money and minutes.
//!
//! A figure is the pattern's own where the input gives one, else its machine's, and else the setting of that name.

use super::{Kind, MachineId, MaterialForm, MaterialId, Pattern, Plant};
use crate::text::{Phrase, coils};

const MM_PER_METRE: f64 = 1000.0;

/// A shear, or a slitter. Whatever is None sets no limit, or is left to the setting.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Machine {
    /// Empty for the one shear and the one slitter of a workbook that lists no machines.
    pub name: String,
    pub form: MaterialForm,
    /// In mm.
    pub widest: Option<f64>,
    pub thinnest: Option<f64>,
    pub thickest: Option<f64>,
    /// In kg.
    pub heaviest_coil: Option<f64>,
    pub most_strips: Option<u32>,
    pub hours_per_day: Option<f64>,
    pub set_up_cost: Option<f64>,
    pub set_up_minutes: Option<f64>,
    /// For one sheet, or for threading one coil.
    pub minutes_each: Option<f64>,
    pub metres_per_minute: Option<f64>,
}

/// Why a machine cannot take a material.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Misfit {
    OtherForm,
    TooWide,
    TooThin,
    TooThick,
    TooHeavy,
}

impl Machine {
    pub fn unnamed(form: MaterialForm) -> Machine {
        Machine { form, ..Machine::default() }
    }

    /// Its name, for people.
    pub fn said(&self) -> Phrase {
        match self.form {
            _ if !self.name.is_empty() => Phrase::of(&self.name),
            MaterialForm::Sheet => Phrase::of(&coils::SHEAR),
            MaterialForm::Coil => Phrase::of(&coils::SLITTER),
        }
    }

    pub fn can_lift(&self, coil_weight: f64) -> bool {
        self.heaviest_coil.is_none_or(|most| coil_weight <= most * (1.0 + 1e-9))
    }
}

impl Plant {
    pub fn has_named_machines(&self) -> bool {
        self.machines.iter().any(|machine| !machine.name.is_empty())
    }

    /// None where the machine can take the material. A figure that is not known rules nothing out.
    pub fn misfit(&self, machine: MachineId, material: Option<MaterialId>) -> Option<Misfit> {
        let machine = &self[machine];
        if machine.form != self.form_of(material) {
            return Some(Misfit::OtherForm);
        }
        let id = material?;
        let width = self[id].size.map(|size| size.width);
        let thickness = self[id].thickness;
        if exceeds(width, machine.widest) {
            Some(Misfit::TooWide)
        } else if exceeds(machine.thinnest, thickness) {
            Some(Misfit::TooThin)
        } else if exceeds(thickness, machine.thickest) {
            Some(Misfit::TooThick)
        } else if self[id].is_coil() && !machine.can_lift(self.lightest_coil_of(id)) {
            Some(Misfit::TooHeavy)
        } else {
            None
        }
    }

    /// The machines that can take a material, in the workbook's order.
    pub fn machines_for(&self, material: Option<MaterialId>) -> impl Iterator<Item = MachineId> {
        self.machine_ids().filter(move |&machine| self.misfit(machine, material).is_none())
    }

    /// In a pattern that cutplan designs. The material's figure overrides the setting, and the machine's holds too.
    pub fn most_strips(&self, material: MaterialId, machine: MachineId) -> Option<u32> {
        let of_material = self[material].most_strips.or(self.settings.shop.most_strips);
        [of_material, self[machine].most_strips].into_iter().flatten().min()
    }

    pub fn set_up_cost_on(&self, machine: MachineId) -> f64 {
        self[machine].set_up_cost.unwrap_or(self.settings.shop.set_up_cost)
    }

    pub fn set_up_cost(&self, pattern: &Pattern) -> f64 {
        pattern.stated_set_up_cost.unwrap_or(self.set_up_cost_on(pattern.machine))
    }

    /// Whether a run costs anything beyond its metal: a set-up, or winding a coil back.
    pub fn has_set_up_costs(&self) -> bool {
        self.machine_ids().any(|machine| self.set_up_cost_on(machine) > 0.0)
            || self.patterns.iter().any(|pattern| self.set_up_cost(pattern) > 0.0)
            || self.may_stop_coils()
    }

    pub fn set_up_minutes(&self, machine: MachineId) -> f64 {
        self[machine].set_up_minutes.unwrap_or(self.settings.shop.set_up_minutes)
    }

    /// For one sheet or one coil, whatever its strips and its length.
    pub fn minutes_each(&self, machine: MachineId) -> f64 {
        let shop = &self.settings.shop;
        let usual = if self[machine].form == MaterialForm::Coil { shop.coil_minutes } else { shop.sheet_minutes };
        self[machine].minutes_each.unwrap_or(usual)
    }

    /// A shear makes a stroke for each strip, and a slitter cuts them all at once.
    pub fn minutes_per_strip(&self, machine: MachineId) -> f64 {
        if self[machine].form == MaterialForm::Coil { 0.0 } else { self.settings.shop.strip_minutes }
    }

    /// None for a shear, and for a slitter whose speed is not given.
    pub fn metres_per_minute(&self, machine: MachineId) -> Option<f64> {
        if self[machine].form != MaterialForm::Coil {
            return None;
        }
        self[machine].metres_per_minute.or(self.settings.shop.metres_per_minute)
    }

    /// For running so many mm of coil through.
    pub fn running_minutes(&self, machine: MachineId, length: f64) -> f64 {
        self.metres_per_minute(machine).map_or(0.0, |speed| length / MM_PER_METRE / speed)
    }

    /// On its machine, for one sheet or coil.
    pub fn minutes(&self, pattern: &Pattern) -> f64 {
        let machine = pattern.machine;
        let each = pattern.stated_minutes.unwrap_or(self.minutes_each(machine));
        let for_strips = f64::from(pattern.strips) * self.minutes_per_strip(machine);
        each + for_strips + self.running_minutes(machine, self.length_slit(pattern).unwrap_or(0.0))
    }

    /// Gives each listed pattern on sheets a twin for every further shear that can take it, so that a plan can choose.
    pub fn add_twins_on_other_shears(&mut self) {
        for id in self.pattern_ids() {
            let pattern = self[id].clone();
            if pattern.kind == Kind::Generated || pattern.is_on_coil() {
                continue;
            }
            let others: Vec<MachineId> =
                self.machines_for_pattern(&pattern).filter(|&machine| machine != pattern.machine).collect();
            for machine in others {
                self.add_pattern(Pattern {
                    code: format!("{} / {}", pattern.code, self[machine].name),
                    shared_code: Some(pattern.code.clone()),
                    machine,
                    ..pattern.clone()
                });
            }
        }
    }

    /// The machines that can take a listed pattern's material, and its strips where those are known.
    pub fn machines_for_pattern(&self, pattern: &Pattern) -> impl Iterator<Item = MachineId> {
        let strips = self.layout(pattern).map_or(0, |layout| layout.strip_count());
        self.machines_for(pattern.material)
            .filter(move |&machine| self[machine].most_strips.is_none_or(|most| strips <= most))
    }
}

/// Whether both figures are known, and the first is above the second.
fn exceeds(figure: Option<f64>, most: Option<f64>) -> bool {
    figure.zip(most).is_some_and(|(figure, most)| figure > most + 1e-9)
}
