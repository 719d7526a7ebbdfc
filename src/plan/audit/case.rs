//! One plan under audit, and the form in which every check gives its finding.

use crate::plan::{Cut, Plan, Rules};
use crate::plant::{PatternId, Plant};
use std::collections::{BTreeMap, BTreeSet};

/// The relative tolerance for money and for fractions of sheets. Whole counts must be exact.
pub(super) const TOLERANCE: f64 = 1e-7;

/// What a check finds: nothing, or a fault in words.
pub(super) type Finding = Result<(), String>;

/// A fault unless the condition holds. Write the condition as what must be true, so that a NaN fails it.
pub(super) fn ensure(holds: bool, fault: impl FnOnce() -> String) -> Finding {
    if holds { Ok(()) } else { Err(fault()) }
}

/// A plan, with all that it must keep to.
pub(super) struct Case<'a> {
    pub plant: &'a Plant,
    pub plan: &'a Plan,
    pub rules: Rules,
    /// The sheets of the firm runs, by pattern and month. Firm runs are free of the rules on runs and leftovers.
    pub firm: BTreeMap<(PatternId, usize), f64>,
}

impl<'a> Case<'a> {
    pub fn new(plant: &'a Plant, plan: &'a Plan, rules: Rules, firm_runs: &[Cut]) -> Self {
        let firm = firm_runs.iter().map(|run| ((run.pattern, run.month), run.sheets)).collect();
        Case { plant, plan, rules, firm }
    }

    pub fn is_whole_sheets(&self) -> bool {
        self.rules == Rules::WholeSheets
    }

    pub fn is_firm(&self, pattern: PatternId, month: usize) -> bool {
        self.firm.get(&(pattern, month)).is_some_and(|&sheets| sheets > 0.0)
    }

    /// One cut for each set-up that the plan pays. The coils that go through one knife setting in a month share one.
    pub fn set_ups(&self) -> impl Iterator<Item = &Cut> {
        let mut settings = BTreeSet::new();
        let cuts = if self.is_whole_sheets() { &self.plan.cuts[..] } else { &[] };
        cuts.iter().filter(move |cut| {
            let pattern = &self.plant[cut.pattern];
            pattern.knives.is_empty() || settings.insert((cut.month, pattern.machine, &pattern.knives))
        })
    }

    /// Whether a number of sheets or blanks is above zero, and whole where it must be.
    pub fn is_valid_count(&self, count: f64) -> bool {
        count > 0.0 && (!self.is_whole_sheets() || count.fract() == 0.0)
    }

    /// Whether two counts are equal: exactly in whole sheets, and else within the solver's tolerance.
    pub fn counts_agree(&self, one: f64, other: f64) -> bool {
        if self.is_whole_sheets() { one == other } else { (one - other).abs() <= TOLERANCE * one.max(other) + 1e-5 }
    }
}
