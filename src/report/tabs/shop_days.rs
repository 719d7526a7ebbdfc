//! The wording of the schedule that several tabs share.

use super::context::Context;
use crate::plan::ScheduledRun;
use crate::plant::{MachineId, MaterialForm};
use crate::text::{Text, days, report};

impl Context<'_> {
    /// Such as "7", or "7 (1/2)" for the first portion of a run that is split.
    pub fn run_number(&self, scheduled: &ScheduledRun) -> String {
        let number = scheduled.number.to_string();
        if scheduled.portions == 1 {
            return number;
        }
        self.fill(days::PORTION_OF_RUN, &[&number, &scheduled.portion, &scheduled.portions])
    }

    /// The heading of what a machine's runs are counted in.
    pub fn count_name(&self, machine: MachineId) -> Text {
        if self.plant[machine].form == MaterialForm::Coil { days::COILS } else { report::SHEETS }
    }
}
