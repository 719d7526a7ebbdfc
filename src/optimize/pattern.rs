//! A pattern and a run as the solver sees them.

use crate::plant::PatternId;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(super) struct Pattern {
    pub key: PatternKey,
    /// Of one sheet.
    pub saving: f64,
    pub shearing: Shearing,
    /// In the order of the parts.
    pub outputs: Vec<Output>,
}

/// What tells one pattern of a group from another.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum PatternKey {
    /// Its rank in the group comes first, so that the order does not depend on the input's.
    Listed(usize, PatternId),
    /// One of the group's sheets, and how many of which of its strips.
    Generated(usize, Vec<(usize, u32)>),
    /// Of this part.
    Factory(usize),
}

/// What cutting a pattern takes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shearing {
    /// The cost of a run.
    pub set_up: f64,
    /// For a sheet.
    pub minutes: f64,
    /// Which of the group's scarce materials it is cut from, if any.
    pub supply: Option<usize>,
}

/// One part's blanks from one sheet.
#[derive(Clone, Copy, Debug)]
pub(super) struct Output {
    pub part: usize,
    pub blanks: f64,
    /// Of one blank.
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
    pub fn new(
        key: PatternKey,
        saving: f64,
        shearing: Shearing,
        yields: impl Iterator<Item = (usize, f64)>,
        weight: impl Fn(usize) -> f64,
    ) -> Self {
        let mut outputs: Vec<Output> = yields.map(|(part, blanks)| Output { part, blanks, saving: 0.0 }).collect();
        outputs.sort_by_key(|share| share.part);
        let mut pattern = Pattern { key, saving, shearing, outputs };
        pattern.set_saving(saving, weight);
        pattern
    }

    /// Shares the saving among the blanks by their `weight`, which is by part.
    pub fn set_saving(&mut self, saving: f64, weight: impl Fn(usize) -> f64) {
        let all: f64 = self.outputs.iter().map(|share| share.blanks * weight(share.part)).sum();
        self.saving = saving;
        self.outputs.iter_mut().for_each(|share| share.saving = saving * weight(share.part) / all);
    }

    pub fn is_factory(&self) -> bool {
        matches!(self.key, PatternKey::Factory(_))
    }

    pub fn without_money(&self) -> Pattern {
        let mut pattern = Pattern { shearing: Shearing { set_up: 0.0, ..self.shearing }, ..self.clone() };
        pattern.set_saving(0.0, |_| 1.0);
        pattern
    }
}
