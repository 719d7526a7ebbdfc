//! How late the blanks are, kept up to date as runs move from day to day.
//!
//! A blank that is three days late is missing on each of three days. So the lateness, in blanks times days, is the sum
//! of what each part is short of on each day, and moving a run touches only the days between its old and new finish.
//! All figures are whole numbers, so the sum does not drift.

use crate::plant::{PartId, Plant};
use std::ops::Range;

/// Calendar days, from the first of the month. It is also the day of blanks that are not cut at all.
pub(super) const HORIZON: usize = 92;

/// So many blanks of one part.
#[derive(Clone, Copy, Debug)]
pub(super) struct Blanks {
    pub part: PartId,
    pub count: f64,
}

#[derive(Clone)]
pub(super) struct Shortage {
    /// By part and day. It is below zero where blanks are in hand, and empty for a part that never runs out.
    short: Vec<Vec<f64>>,
    /// In blanks times days.
    pub lateness: f64,
}

impl Shortage {
    /// Before anything is cut.
    pub fn of(plant: &Plant) -> Shortage {
        let mut shortage = Shortage { short: Vec::new(), lateness: 0.0 };
        for mut short in plant.blanks_short() {
            let at_the_end = short.last().copied().unwrap_or(0.0);
            short.resize(if at_the_end > 0.0 { HORIZON } else { 0 }, at_the_end);
            shortage.lateness += short.iter().map(|short| short.max(0.0)).sum::<f64>();
            shortage.short.push(short);
        }
        shortage
    }

    /// Makes blanks ready on the day `to` in place of the day `from`. Returns the work that this took.
    pub fn move_ready(&mut self, blanks: &[Blanks], from: usize, to: usize) -> usize {
        let days = from.min(to).min(HORIZON)..from.max(to).min(HORIZON);
        for &Blanks { part, count } in blanks {
            let change = if to < from { -count } else { count };
            for short in self.short[part.0].get_mut(days.clone()).unwrap_or_default() {
                self.lateness += (*short + change).max(0.0) - short.max(0.0);
                *short += change;
            }
        }
        // A day takes far less than a step of the timeline.
        blanks.len() * (1 + days.len() / 8)
    }

    /// What a part is short of on each of these days.
    pub fn on(&self, part: PartId, days: Range<usize>) -> &[f64] {
        self.short[part.0].get(days.start.min(days.end).min(HORIZON)..days.end.min(HORIZON)).unwrap_or_default()
    }

    /// The first day on which one of these parts is short.
    pub fn first_short_day(&self, blanks: &[Blanks]) -> Option<usize> {
        blanks.iter().filter_map(|own| self.short[own.part.0].iter().position(|&short| short > 0.0)).min()
    }
}
