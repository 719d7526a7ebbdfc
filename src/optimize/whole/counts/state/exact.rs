//! Scores a part as the plan will be reported, and mends a plan that breaks a rule.

use super::{Change, State};
use crate::optimize::allocation::{AllocationRules, Lot};
use crate::optimize::whole::counts::score::Score;
use std::cmp::Reverse;

/// For breaking a rule on leftovers, and again for each sheet's worth too many. It outweighs any gain.
const EXACT_PENALTY: f64 = 1e7;

impl State<'_> {
    /// Gives each of the part's blanks its own use and cost. `pending` are changes whose slots are not listed yet.
    pub(super) fn exact_score(&mut self, at: usize, pending: &[Change], top_up_cost: f64, lenient: Score) -> Score {
        let group = self.pool.group;
        let part = &group.parts[at];
        self.gather_lots(at, pending);

        // The slots' profits count a credit for every blank, and so does the allocation for those that are used.
        let saving = self.allocation.lots.iter().map(|lot| lot.blanks * lot.saving).sum();
        let counted_credit = group.costs.credit_on(part, saving);

        let rules = AllocationRules { part, costs: group.costs, is_whole: true };
        self.allocation.top_up(rules);
        let placed = self.allocation.place(rules, |_, _, _| {});
        let is_broken = placed.excess > 0.0;
        let value = if is_broken {
            -EXACT_PENALTY * (1.0 + placed.excess / part.factory_yield)
        } else {
            placed.value - counted_credit - top_up_cost
        };

        // The two scorings part ways over a broken rule, so no move on such a part is screened out.
        let lenient_value = if is_broken || lenient.is_broken { f64::NEG_INFINITY } else { lenient.value };
        Score { value, lenient_value, is_broken }
    }

    /// Fills the allocation with a lot for each slot that is cut for the part.
    fn gather_lots(&mut self, part: usize, pending: &[Change]) {
        let listed = &self.cut_slots[part];
        let unlisted = pending.iter().map(|change| &change.slot).filter(|slot| !listed.contains(slot));
        self.allocation.lots.clear();
        for &slot in listed.iter().chain(unlisted) {
            let pattern = self.pool.pattern(slot);
            let sheets = self.sheets[self.pool.index(slot)] as f64;
            if sheets > 0.0
                && let Some(output) = pattern.output_of(part)
            {
                self.allocation.lots.push(Lot {
                    // Nothing is recorded, so the run needs no number.
                    run: None,
                    is_factory: pattern.is_factory(),
                    month: slot.month as usize,
                    blanks: sheets * output.blanks,
                    saving: output.saving,
                });
            }
        }
    }

    /// Takes sheets away until no blank is left over against the rules, or nothing more helps.
    pub fn repair(&mut self) {
        for part in 0..self.scores.len() {
            while self.scores[part].is_broken {
                if !self.take_sheets_away(part) {
                    break;
                }
            }
        }
        // Penalties this large have cost the running value its last digits.
        self.recount();
    }

    /// Takes the latest single sheet of the part whose going gains, or else the latest such run. Returns
    /// whether any did.
    fn take_sheets_away(&mut self, part: usize) -> bool {
        let mut slots = self.cut_slots[part].clone();
        slots.sort_by_key(|slot| Reverse(slot.month));
        for &slot in &slots {
            if self.attempt(&[Change { slot, sheets: -1 }], 0.0) {
                return true;
            }
        }
        for &slot in &slots {
            if self.attempt(&[Change { slot, sheets: -self.sheets(slot) }], 0.0) {
                return true;
            }
        }
        false
    }
}
