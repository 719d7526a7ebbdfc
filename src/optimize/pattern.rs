//! A pattern and a run as the solver sees them.

use super::limits::Usage;
use super::part::Part;
use crate::plant::PatternId;
use std::sync::Arc;

/// One way to cut a sheet. Money is in the group's unit, and parts go by their index in the group.
#[derive(Clone, Debug)]
pub(super) struct Pattern {
    pub key: PatternKey,
    /// Of one sheet, against cutting the same blanks the factory way.
    pub saving: f64,
    /// Of one run.
    pub set_up_cost: f64,
    /// What one sheet takes of the limited resources.
    pub usage: Vec<Usage>,
    /// In the order of the parts.
    pub outputs: Vec<Output>,
}

/// What tells one pattern of a group from another, and puts them in order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum PatternKey {
    /// Its rank in the group comes first, so that the order does not depend on the input's.
    Listed(usize, PatternId),
    /// One of the group's sheets, and how many of which of its strips.
    Generated(usize, Vec<(usize, u32)>),
    /// Of this part.
    Factory(usize),
}

/// One part's blanks from one sheet.
#[derive(Clone, Copy, Debug)]
pub(super) struct Output {
    pub part: usize,
    pub blanks: f64,
    /// Of one blank: its share of the sheet's saving.
    pub saving: f64,
}

/// Sheets of one pattern cut in one month.
#[derive(Clone, Debug)]
pub(super) struct Run {
    pub pattern: Arc<Pattern>,
    pub month: usize,
    pub sheets: f64,
}

impl Pattern {
    /// Sets the sheet's saving, and shares it among the blanks by their weight.
    pub fn set_saving(&mut self, saving: f64, parts: &[Part]) {
        let weight: f64 = self.outputs.iter().map(|output| output.blanks * parts[output.part].weight).sum();
        self.saving = saving;
        for output in &mut self.outputs {
            output.saving = saving * parts[output.part].weight / weight;
        }
    }

    pub fn is_factory(&self) -> bool {
        matches!(self.key, PatternKey::Factory { .. })
    }

    /// The same pattern where nothing costs or earns.
    pub fn without_money(&self) -> Pattern {
        let outputs = self.outputs.iter().map(|output| Output { saving: 0.0, ..*output }).collect();
        Pattern { saving: 0.0, set_up_cost: 0.0, outputs, ..self.clone() }
    }
}
