//! Judges a move without making it, so that many cores may do so at once.
//!
//! The judgement is hopeful: it takes every overrun to be ended by the move, and goes by the lenient scores.

use super::{Change, Scoring, State};
use crate::optimize::whole::counts::score::{Supply, Totals};

/// Lenient scoring misjudges a sheet by at most about a month's charge on this much: a good sheet's saving.
const LENIENT_ERROR: f64 = 1.0;

/// The parts that a move touches, and their supplies after it. It keeps its memory from one move to the next.
#[derive(Default)]
pub(in crate::optimize::whole::counts) struct Scratch {
    parts: Vec<usize>,
    /// By those parts, and by month.
    supplies: Vec<Supply>,
}

impl State<'_> {
    /// Whether the changes may gain more than `threshold`, and so are worth an [`State::attempt`].
    #[inline]
    pub fn might_gain(&self, changes: &[Change], threshold: f64, scratch: &mut Scratch) -> bool {
        if !self.allows(changes) {
            return false;
        }
        let pool = self.pool;
        let mut gain = self.overrun_penalty();

        // Add up the slots' own gains, and make the changes on a copy of each part's supplies.
        scratch.parts.clear();
        scratch.supplies.clear();
        for &Change { slot, sheets } in changes {
            let present = self.sheets(slot);
            gain += pool.profit(slot, present + sheets) - pool.profit(slot, present);
            if self.scoring == Scoring::Exact {
                gain += pool.group.costs.monthly_charge_on(LENIENT_ERROR) * sheets.abs() as f64;
            }
            let pattern = pool.pattern(slot);
            for output in &pattern.outputs {
                let copy = self.copy_of_part(output.part, scratch);
                let supply = &mut scratch.supplies[copy * self.months + slot.month as usize];
                supply.add(sheets as f64 * output.blanks, pattern.is_factory());
            }
        }

        for (&part, supplies) in scratch.parts.iter().zip(scratch.supplies.chunks_exact(self.months)) {
            let totals = Totals::of(&pool.group.parts[part], supplies, pool.top_up_costs(part), |_| {});
            gain += totals.lenient_score(pool, part, self.strictness[part]).value - self.scores[part].lenient_value;
        }
        gain > threshold
    }

    /// The part's place in the scratch. Its supplies are copied there when a move first touches it.
    #[inline]
    fn copy_of_part(&self, part: usize, scratch: &mut Scratch) -> usize {
        if let Some(place) = scratch.parts.iter().position(|&copied| copied == part) {
            return place;
        }
        scratch.supplies.extend_from_slice(&self.supplies[part * self.months..][..self.months]);
        scratch.parts.push(part);
        scratch.parts.len() - 1
    }
}
