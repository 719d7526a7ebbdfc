//! Judges a move without making it, so that many cores may do so at once.

use super::{Change, Scoring, State};
use crate::optimize::whole::counts::score::{Supply, Walk};

/// About the most that lenient scoring misjudges a sheet by, in months of charge on a good sheet's saving.
const LENIENT_ERROR: f64 = 1.0;

/// The parts that a move touches, and their supplies after it.
#[derive(Default)]
pub(in crate::optimize::whole::counts) struct Scratch {
    parts: Vec<usize>,
    supplies: Vec<Supply>,
}

impl State<'_> {
    /// Whether the changes are worth an [`State::attempt`]. Goes by the lenient scores, and changes nothing.
    #[inline]
    pub fn might_gain(&self, changes: &[Change], least: f64, scratch: &mut Scratch) -> bool {
        if !self.allows(changes) {
            return false;
        }
        let (pool, months) = (self.pool, self.months);
        let mut gain = self.loads.as_ref().map_or(0.0, |loads| loads.penalty);
        scratch.parts.clear();
        scratch.supplies.clear();
        for &(slot, by) in changes {
            let (pattern, count) = (pool.pattern(slot), self.count(slot));
            gain += pool.profit(slot, count + by) - pool.profit(slot, count);
            if self.scoring == Scoring::Exact {
                gain += pool.group.costs.monthly_charge_on(LENIENT_ERROR) * by.abs() as f64;
            }
            for share in &pattern.outputs {
                let at = scratch.parts.iter().position(|&part| part == share.part).unwrap_or_else(|| {
                    scratch.supplies.extend_from_slice(&self.supplies[share.part * months..][..months]);
                    scratch.parts.push(share.part);
                    scratch.parts.len() - 1
                });
                scratch.supplies[at * months + slot.month as usize].add(by as f64 * share.blanks, pattern.is_factory());
            }
        }
        for (&part, supplies) in scratch.parts.iter().zip(scratch.supplies.chunks_exact(months)) {
            let walk = Walk::through(&pool.group.parts[part], supplies, &pool.top_up_costs[part * months..], |_| {});
            gain += walk.lenient_score(pool, part, self.strictness[part]).value - self.scores[part].rough;
        }
        gain > least
    }
}
