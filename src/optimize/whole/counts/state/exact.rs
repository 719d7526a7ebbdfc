//! Scores a part as the plan will be reported, and mends a plan that breaks a rule.

use super::{Change, State};
use crate::optimize::allocation::{Lot, Terms};
use crate::optimize::whole::counts::pool::Slot;
use crate::optimize::whole::counts::score::Score;

/// For breaking a rule on leftovers.
const EXACT_PENALTY: f64 = 1e7;

impl State<'_> {
    pub(super) fn exact_score(&mut self, at: usize, pending: &[Change], top_up_cost: f64, lenient: Score) -> Score {
        let (pool, part) = (self.pool, &self.pool.group.parts[at]);
        let unlisted = pending.iter().map(|(slot, _)| slot).filter(|slot| !self.active[at].contains(slot));
        let lot = |&slot: &Slot| {
            let (pattern, sheets) = (pool.pattern(slot), self.counts[pool.index(slot)] as f64);
            let share = pattern.outputs.iter().find(|share| share.part == at && sheets > 0.0)?;
            let run = (!pattern.is_factory()).then_some(0);
            Some(Lot { run, month: slot.month as usize, blanks: sheets * share.blanks, saving: share.saving })
        };
        self.allocation.lots.clear();
        self.allocation.lots.extend(self.active[at].iter().chain(unlisted).filter_map(lot));
        // The sheets' profits hold the process credit already.
        let credit =
            pool.group.costs.credit_on(part, self.allocation.lots.iter().map(|lot| lot.blanks * lot.saving).sum());
        let terms = Terms { part, costs: pool.group.costs, is_whole: true };
        self.allocation.top_up(terms);
        let placed = self.allocation.place(terms, |_, _, _| {});
        let is_broken = placed.excess > 0.0;
        let value = if is_broken {
            -EXACT_PENALTY * (1.0 + placed.excess / part.factory_yield)
        } else {
            placed.value - credit - top_up_cost
        };
        // The two scorings part ways over a broken rule, so no move on such a part is sifted out.
        let rough = if is_broken || lenient.is_broken { f64::NEG_INFINITY } else { lenient.value };
        Score { value, rough, is_broken }
    }

    /// Takes sheets away until no blank is left over against the rules.
    pub fn repair(&mut self) {
        for part in 0..self.scores.len() {
            while self.scores[part].is_broken {
                let mut slots = self.active[part].clone();
                slots.sort_by_key(|slot| std::cmp::Reverse(slot.month));
                let singly = slots.iter().map(|&slot| (slot, -1));
                let wholly: Vec<Change> = slots.iter().map(|&slot| (slot, -self.count(slot))).collect();
                if !singly.chain(wholly).any(|change| self.attempt(&[change], 0.0)) {
                    break;
                }
            }
        }
        self.rescore();
    }
}
