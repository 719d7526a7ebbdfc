//! A plan's runs. A run is all that one machine cuts in one month with one set-up.
//!
//! On sheets that is one pattern. On coils it is one knife setting over any coils that it fits, and each coil or size
//! of coil among them has a pattern of its own.

use super::Cut;
use crate::plant::{MachineId, PartId, Pattern, PatternId, Plant};
use std::collections::{BTreeMap, HashSet};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Run {
    pub month: usize,
    pub machine: MachineId,
    /// There is at least one. A coil that is stopped comes last.
    pub cuts: Vec<Cut>,
}

/// What the cuts of one run have in common.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
enum RunKey<'p> {
    OnSheets { month: usize, pattern: PatternId },
    OnCoils { month: usize, machine: MachineId, knives: &'p [(PartId, u32)] },
}

impl<'p> RunKey<'p> {
    fn of(plant: &'p Plant, cut: &Cut) -> RunKey<'p> {
        let pattern = &plant[cut.pattern];
        if pattern.is_on_coil() {
            RunKey::OnCoils { month: cut.month, machine: pattern.machine, knives: &pattern.knives }
        } else {
            RunKey::OnSheets { month: cut.month, pattern: cut.pattern }
        }
    }
}

impl Run {
    /// That of its first cut, which stands for all of them in the parts, the strips and the set-up.
    pub fn pattern<'p>(&self, plant: &'p Plant) -> &'p Pattern {
        &plant[self.cuts[0].pattern]
    }

    /// The code by which people know it: that of its pattern, or of its knife setting.
    pub fn setting<'p>(&self, plant: &'p Plant) -> &'p str {
        self.pattern(plant).run_code()
    }

    /// The pattern of its narrowest coil, which its knives must fit.
    pub fn narrowest(&self, plant: &Plant) -> PatternId {
        let width = |id: &PatternId| {
            plant[*id].material.and_then(|material| plant[material].size).map_or(0.0, |size| size.width)
        };
        let patterns = self.cuts.iter().map(|cut| cut.pattern);
        patterns.min_by(|one, other| width(one).total_cmp(&width(other))).unwrap_or_default()
    }

    /// Or its coils.
    pub fn sheets(&self) -> f64 {
        self.cuts.iter().map(|cut| cut.sheets).sum()
    }
}

/// Gathers cuts into runs, which come in the order of their first cuts.
pub(crate) fn gather(plant: &Plant, cuts: &[Cut]) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut index_by_key = BTreeMap::new();
    for &cut in cuts {
        let index = *index_by_key.entry(RunKey::of(plant, &cut)).or_insert(runs.len());
        if index == runs.len() {
            runs.push(Run { month: cut.month, machine: plant[cut.pattern].machine, cuts: Vec::new() });
        }
        runs[index].cuts.push(cut);
    }
    for run in &mut runs {
        run.cuts.sort_by_key(|cut| (plant[cut.pattern].is_stopped(), &plant[cut.pattern].code));
    }
    runs
}

/// By cut: whether it is the first of its run, and so bears the set-up.
pub(super) fn starts(plant: &Plant, cuts: &[Cut]) -> Vec<bool> {
    let mut seen = HashSet::new();
    cuts.iter().map(|cut| !plant[cut.pattern].is_on_coil() || seen.insert(RunKey::of(plant, cut))).collect()
}
