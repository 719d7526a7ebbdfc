//! The wording of the schedule that several tabs share.

use super::context::Context;
use crate::plan::{Schedule, ScheduledRun};
use crate::plant::{MachineId, MaterialForm};
use crate::text::{Text, days, report};

impl<'a> Context<'a> {
    /// None where the result shows no days.
    pub fn shown_schedule(&self) -> Option<&'a Schedule> {
        self.study.schedule.as_ref().filter(|schedule| schedule.is_shown(self.plant))
    }

    /// Such as "7", or "7 (1/2)" for the first portion of a run that is split.
    pub fn run_number(&self, scheduled: &ScheduledRun) -> String {
        let number = scheduled.number.to_string();
        if scheduled.portions == 1 {
            return number;
        }
        self.fill(days::PORTION_OF_RUN, &[&number, &scheduled.portion, &scheduled.portions])
    }

    /// None for the one machine of a workbook that names none.
    pub fn machine_title(&self, id: MachineId) -> Option<&'a str> {
        let machine = &self.plant[id];
        if !machine.name.is_empty() {
            return Some(&machine.name);
        }
        if self.plant.machines.len() == 1 {
            return None;
        }
        Some(self.say(if machine.form == MaterialForm::Coil { days::SLITTER } else { days::SHEAR }))
    }

    /// The heading of what a machine's runs are counted in.
    pub fn count_name(&self, machine: MachineId) -> Text {
        if self.plant[machine].form == MaterialForm::Coil { days::COILS } else { report::SHEETS }
    }
}
