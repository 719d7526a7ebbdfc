//! The month's record of its cards, by which a run keeps its number and a new plan knows what to print again.
//!
//! Each run has a line for each of its cards as they now stand, and as they stood before they last changed.
//! A run that is dropped has a line of no sheets, so its number is never given to another.

use jiff::civil::Date;
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct CardLine {
    pub number: f64,
    /// The plan that issued it. Zero for a run that was cut with no card.
    pub revision: f64,
    /// The run's pattern or knife setting.
    pub setting: String,
    pub machine: String,
    pub sheets: f64,
    /// A digest of its coils and blanks.
    pub content: String,
    /// None where the cards have no dates.
    pub start: Option<Date>,
    pub finish: Option<Date>,
    /// In the working order of the last plan that had it.
    pub place: f64,
}

/// One run's lines.
#[derive(Default)]
pub(crate) struct RunCards<'c> {
    /// There is at least one.
    pub now: Vec<&'c CardLine>,
    pub before: Vec<&'c CardLine>,
}

impl<'c> RunCards<'c> {
    pub fn by_number(lines: &'c [CardLine]) -> BTreeMap<usize, RunCards<'c>> {
        let mut runs: BTreeMap<usize, RunCards> = BTreeMap::new();
        let mut lines: Vec<&CardLine> = lines.iter().collect();
        lines.sort_by_key(|line| (line.revision as usize, line.place as usize));
        for line in lines {
            let run = runs.entry(line.number as usize).or_default();
            if run.now.first().is_some_and(|older| older.revision < line.revision) {
                run.before = std::mem::take(&mut run.now);
            }
            run.now.push(line);
        }
        runs
    }

    pub fn revision(&self) -> usize {
        self.now[0].revision as usize
    }

    pub fn is_dropped(&self) -> bool {
        self.now[0].sheets == 0.0
    }
}

impl CardLine {
    /// Whether the shop would see no difference.
    pub fn is_same_card(&self, other: &CardLine) -> bool {
        self.is_same_work(other) && self.start == other.start && self.finish == other.finish
    }

    pub fn is_same_work(&self, other: &CardLine) -> bool {
        self.sheets == other.sheets && self.content == other.content
    }
}
