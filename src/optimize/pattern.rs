//! A pattern and a run as the solver sees them.

use super::limits::Usage;
use super::part::Part;
use crate::plant::{MachineId, PatternId, Piece};
use std::collections::BTreeMap;
use std::sync::Arc;

/// One way to cut a sheet. Money is in the group's unit, and parts go by their index in the group.
#[derive(Clone, Debug)]
pub(super) struct Pattern {
    pub key: PatternKey,
    pub machine: MachineId,
    /// Of one sheet, against cutting the same blanks the factory way.
    pub saving: f64,
    /// Of one run.
    pub set_up_cost: f64,
    /// Of each of its coils, where they are stopped.
    pub stop_cost: f64,
    /// It has a factory pattern's strips and material, though perhaps on another machine or on a piece of a coil.
    pub is_as_today: bool,
    /// Only in a plan to follow on coils, where runs with the same knives share a set-up.
    pub knives: Vec<Knife>,
    /// What one sheet takes of the limited resources.
    pub usage: Vec<Usage>,
    /// In the order of the parts.
    pub outputs: Vec<Output>,
}

/// What tells one pattern of a group from another, and puts them in order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum PatternKey {
    /// Its rank in the group comes first, so that the order does not depend on the input's.
    Listed {
        rank: usize,
        id: PatternId,
    },
    Generated(Layout),
    Factory {
        part: usize,
    },
    /// A layout on one coil, or on a piece of one.
    Slit {
        layout: Layout,
        piece: Piece,
    },
}

/// So many strips of one part in a slitter's setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Knife {
    pub part: usize,
    pub count: u32,
}

/// The strips that a generated pattern shears from a sheet.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Layout {
    /// Its index among the group's formats.
    pub format: usize,
    /// In the order of the format's strips, each once.
    pub strips: Vec<StripCount>,
}

/// So many of one strip on a sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct StripCount {
    /// Its index among the format's strips.
    pub strip: usize,
    pub count: u32,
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
    /// As yet it saves, costs and takes nothing.
    pub fn new(key: PatternKey, machine: MachineId, outputs: Vec<Output>) -> Pattern {
        let is_as_today = matches!(key, PatternKey::Factory { .. });
        Pattern {
            key,
            machine,
            saving: 0.0,
            set_up_cost: 0.0,
            stop_cost: 0.0,
            is_as_today,
            knives: Vec::new(),
            usage: Vec::new(),
            outputs,
        }
    }

    /// Sets the sheet's saving, and shares it among the blanks by their weight.
    pub fn set_saving(&mut self, saving: f64, parts: &[Part]) {
        let weight: f64 = self.outputs.iter().map(|output| output.blanks * parts[output.part].weight).sum();
        self.saving = saving;
        for output in &mut self.outputs {
            output.saving = saving * parts[output.part].weight / weight;
        }
    }

    /// Whether it is the very pattern that tops its part's runs up.
    pub fn is_factory(&self) -> bool {
        matches!(self.key, PatternKey::Factory { .. })
    }

    /// None for a part that it does not yield.
    #[inline]
    pub fn output_of(&self, part: usize) -> Option<&Output> {
        self.outputs.iter().find(|output| output.part == part)
    }

    /// The same pattern where nothing costs or earns.
    pub fn without_money(&self) -> Pattern {
        let outputs = self.outputs.iter().map(|output| Output { saving: 0.0, ..*output }).collect();
        Pattern { saving: 0.0, set_up_cost: 0.0, outputs, ..self.clone() }
    }
}

impl Layout {
    pub fn strip_count(&self) -> u32 {
        self.strips.iter().map(|laid| laid.count).sum()
    }

    /// With one fewer of the strips at this place in its list. None where no strip would be left.
    pub fn with_one_fewer(&self, at: usize) -> Option<Layout> {
        let mut thinner = self.clone();
        thinner.strips[at].count -= 1;
        thinner.strips.retain(|laid| laid.count > 0);
        if thinner.strips.is_empty() { None } else { Some(thinner) }
    }
}

/// Each of these patterns once, in the order of their keys.
pub(super) fn sorted_by_key<'p>(patterns: impl IntoIterator<Item = &'p Arc<Pattern>>) -> Vec<Arc<Pattern>> {
    let by_key: BTreeMap<_, _> = patterns.into_iter().map(|pattern| (&pattern.key, pattern)).collect();
    by_key.into_values().cloned().collect()
}
