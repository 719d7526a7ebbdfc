//! A whole-sheet plan under search: a count of sheets for each slot, which is a pattern in a month.
//!
//! ```text
//! value = Σ over slots (sheets × profit − set-up) + Σ over parts score − penalties on limits
//! ```
//!
//! Given the counts, a part's factory top-ups and the use of its blanks follow by themselves. So the value is
//! kept up incrementally: a move costs one pass over the months for each part that it touches.

mod exact;
mod screening;

pub(super) use screening::Scratch;

use super::loads::Loads;
use super::pool::{Pool, Slot};
use super::score::{PartLoad, Score, Supply, Totals};
use crate::optimize::allocation::Allocation;
use crate::optimize::pattern::Run;
use crate::optimize::recount;

/// What a penalty is multiplied by when its rule is found broken, and when not.
const STRICTER: f64 = 1.25;
const MILDER: f64 = 0.92;
const HIGHEST_PENALTY: f64 = 1e4;
/// With exact scoring, for a unit of overrun.
const EXACT_OVERRUN_PENALTY: f64 = 1e4;

/// How a part's blanks are valued.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scoring {
    /// New blanks all cost the same to hold, and rules may be broken at a penalty.
    Lenient,
    /// As the plan will be reported, with no rule broken.
    Exact,
}

/// So many sheets more in a slot, or below zero fewer.
#[derive(Clone, Copy, Debug)]
pub(super) struct Change {
    pub slot: Slot,
    pub sheets: i64,
}

/// A part that the move being tried touches, and its score after that move.
#[derive(Clone, Copy)]
struct TouchedPart {
    part: usize,
    score: Score,
}

#[derive(Clone)]
pub(super) struct State<'a> {
    pool: &'a Pool<'a>,
    months: usize,
    scoring: Scoring,
    /// By slot. This is the plan, and all that follows is worked out from it.
    sheets: Vec<i64>,
    /// By part and month.
    supplies: Vec<Supply>,
    /// By part: the slots that are cut for it.
    cut_slots: Vec<Vec<Slot>>,
    /// By part.
    scores: Vec<Score>,
    /// By part: what its penalties are multiplied by.
    strictness: Vec<f64>,
    /// None without limits.
    loads: Option<Loads<'a>>,
    pub value: f64,
    broken_parts: usize,
    touched: Vec<TouchedPart>,
    /// With limits: the loads of the parts last scored, by month, one part after another.
    part_loads: Vec<PartLoad>,
    /// Scratch space for exact scoring.
    allocation: Allocation,
}

impl<'a> State<'a> {
    /// Runs that the pool does not have or allow are left out.
    pub fn new(pool: &'a Pool<'a>, runs: &[Run], scoring: Scoring) -> Self {
        let group = pool.group;
        let penalties = match scoring {
            Scoring::Lenient => pool.limit_penalties.clone(),
            Scoring::Exact => vec![EXACT_OVERRUN_PENALTY; pool.limit_penalties.len()],
        };
        let needs = group.parts.iter().flat_map(|part| &part.needs);
        let mut state = State {
            pool,
            months: group.months,
            scoring,
            sheets: vec![0; pool.slots()],
            supplies: needs.map(|need| Supply { net_new: -need, factory: 0.0 }).collect(),
            cut_slots: vec![Vec::new(); group.parts.len()],
            scores: vec![Score::default(); group.parts.len()],
            strictness: vec![1.0; group.parts.len()],
            loads: if group.limits.are_set() { Some(Loads::new(group, penalties)) } else { None },
            value: 0.0,
            broken_parts: 0,
            touched: Vec::new(),
            part_loads: Vec::new(),
            allocation: Allocation::default(),
        };
        for run in runs {
            let sheets = run.sheets as i64;
            if let Some(slot) = pool.slot_of(run)
                && pool.allows(slot, sheets)
            {
                state.apply(Change { slot, sheets });
                state.relist(slot);
            }
        }
        state.recount();
        state
    }

    pub fn sheets(&self, slot: Slot) -> i64 {
        self.sheets[self.pool.index(slot)]
    }

    pub fn cut_slots(&self, part: usize) -> &[Slot] {
        &self.cut_slots[part]
    }

    /// Whether it breaks no rule and keeps the limits.
    pub fn is_valid(&self) -> bool {
        self.broken_parts == 0 && self.overrun_penalty() == 0.0
    }

    #[inline]
    fn overrun_penalty(&self) -> f64 {
        self.loads.as_ref().map_or(0.0, |loads| loads.penalty)
    }

    /// Each once, from the list of its first part.
    fn all_cut_slots(&self) -> Vec<Slot> {
        let mut all = Vec::new();
        for (part, slots) in self.cut_slots.iter().enumerate() {
            all.extend(slots.iter().filter(|&&slot| self.pool.pattern(slot).outputs[0].part == part));
        }
        all
    }

    /// Without the top-ups.
    pub fn runs(&self) -> Vec<Run> {
        let runs = self.all_cut_slots().into_iter().map(|slot| Run {
            pattern: self.pool.pattern(slot).clone(),
            month: slot.month as usize,
            sheets: self.sheets(slot) as f64,
        });
        runs.collect()
    }

    /// Works the scores, the loads and the value out afresh.
    fn recount(&mut self) {
        let pool = self.pool;
        self.part_loads.clear();
        for part in 0..self.scores.len() {
            self.scores[part] = self.score(part, &[]);
        }
        self.broken_parts = self.scores.iter().filter(|score| score.is_broken).count();

        // An empty slot may have a cost, for leaving the earlier plan. The value counts from a plan of empty slots.
        let slots = self.all_cut_slots();
        let of_parts: f64 = self.scores.iter().map(|score| score.value).sum();
        let of_slots: f64 = slots.iter().map(|&slot| pool.profit(slot, self.sheets(slot)) - pool.profit(slot, 0)).sum();
        self.value = of_parts + of_slots;

        // The whole plan is one change to no loads at all.
        let Some(loads) = &mut self.loads else { return };
        loads.clear();
        loads.start_change();
        for slot in slots {
            loads.try_run(pool.pattern(slot), slot.month as usize, self.sheets[pool.index(slot)] as f64, 1.0);
        }
        for (part, by_month) in self.part_loads.chunks(self.months).enumerate() {
            loads.try_part(part, by_month);
            loads.keep_part(part, by_month);
        }
        loads.keep_change(loads.tried_penalty());
        self.value -= loads.penalty;
    }

    /// Whether the running totals are those of a new state with the same runs and penalties. For debug assertions.
    pub fn agrees_with_recount(&self) -> bool {
        let mut fresh = State::new(self.pool, &self.runs(), self.scoring);
        fresh.strictness.clone_from(&self.strictness);
        if let (Some(fresh), Some(own)) = (&mut fresh.loads, &self.loads) {
            fresh.penalties.clone_from(&own.penalties);
        }
        fresh.recount();

        let loads_agree = match (&self.loads, &fresh.loads) {
            (Some(own), Some(fresh)) => recount::all_agree(own.used(), fresh.used()),
            _ => true,
        };
        loads_agree && self.broken_parts == fresh.broken_parts && recount::agrees(self.value, fresh.value)
    }

    /// Raises the penalties of the rules that are broken, and eases the others.
    pub fn adjust_penalties(&mut self) {
        for (strictness, score) in self.strictness.iter_mut().zip(&self.scores) {
            *strictness = adjusted(*strictness, 1.0, score.is_broken);
        }
        if let Some(loads) = &mut self.loads {
            for (row, &least) in self.pool.limit_penalties.iter().enumerate() {
                // Where some overrun cannot be helped, a unit of each must count the same.
                let is_broken = loads.is_overrun(row) && !self.pool.must_overrun;
                loads.penalties[row] = adjusted(loads.penalties[row], least, is_broken);
            }
        }
        self.recount();
    }

    fn allows(&self, changes: &[Change]) -> bool {
        !changes.is_empty()
            && changes.iter().all(|change| self.pool.allows(change.slot, self.sheets(change.slot) + change.sheets))
    }

    /// Makes the changes, each to another slot, if together they gain more than `threshold`. Returns whether it did.
    pub fn attempt(&mut self, changes: &[Change], threshold: f64) -> bool {
        if !self.allows(changes) {
            return false;
        }
        let mut gain = 0.0;
        for &change in changes {
            gain += self.apply(change);
        }
        gain += self.score_touched_parts(changes);

        // The loads are dear to work out, and need not be if the move would fail even with no overrun left.
        let old_penalty = self.overrun_penalty();
        let new_penalty = if gain + old_penalty > threshold { self.try_loads(changes) } else { 0.0 };
        gain += old_penalty - new_penalty;

        if gain > threshold {
            self.keep(changes, new_penalty);
            self.value += gain;
            return true;
        }
        for &Change { slot, sheets } in changes {
            self.apply(Change { slot, sheets: -sheets });
        }
        false
    }

    /// Changes the slot's sheets and its parts' supplies, and nothing else. Returns the gain in the slot's own profit.
    #[inline]
    fn apply(&mut self, Change { slot, sheets }: Change) -> f64 {
        let present = &mut self.sheets[self.pool.index(slot)];
        let gain = self.pool.profit(slot, *present + sheets) - self.pool.profit(slot, *present);
        *present += sheets;
        let pattern = self.pool.pattern(slot);
        for output in &pattern.outputs {
            let supply = &mut self.supplies[output.part * self.months + slot.month as usize];
            supply.add(sheets as f64 * output.blanks, pattern.is_factory());
        }
        gain
    }

    /// Scores each part of the applied changes once, into `touched`. Returns the gain in their scores.
    #[inline]
    fn score_touched_parts(&mut self, changes: &[Change]) -> f64 {
        let pool = self.pool;
        self.touched.clear();
        self.part_loads.clear();
        let mut gain = 0.0;
        for change in changes {
            for output in &pool.pattern(change.slot).outputs {
                let part = output.part;
                if !self.touched.iter().any(|touched| touched.part == part) {
                    let score = self.score(part, changes);
                    gain += score.value - self.scores[part].value;
                    self.touched.push(TouchedPart { part, score });
                }
            }
        }
        gain
    }

    /// Returns the penalty on the limits after the applied changes.
    fn try_loads(&mut self, changes: &[Change]) -> f64 {
        let Some(loads) = &mut self.loads else { return 0.0 };
        loads.start_change();
        for &Change { slot, sheets } in changes {
            let after = self.sheets[self.pool.index(slot)];
            let before = after - sheets;
            let runs = f64::from(i8::from(after > 0) - i8::from(before > 0));
            loads.try_run(self.pool.pattern(slot), slot.month as usize, sheets as f64, runs);
        }
        for (touched, by_month) in self.touched.iter().zip(self.part_loads.chunks(self.months)) {
            loads.try_part(touched.part, by_month);
        }
        loads.tried_penalty()
    }

    /// Makes the scores and loads that were tried the present ones.
    fn keep(&mut self, changes: &[Change], penalty: f64) {
        for &TouchedPart { part, score } in &self.touched {
            self.broken_parts += usize::from(score.is_broken);
            self.broken_parts -= usize::from(self.scores[part].is_broken);
            self.scores[part] = score;
        }
        for change in changes {
            self.relist(change.slot);
        }
        if let Some(loads) = &mut self.loads {
            for (touched, by_month) in self.touched.iter().zip(self.part_loads.chunks(self.months)) {
                loads.keep_part(touched.part, by_month);
            }
            loads.keep_change(penalty);
        }
    }

    /// Brings the parts' lists of cut slots up to date with a slot's sheets.
    fn relist(&mut self, slot: Slot) {
        let is_cut = self.sheets(slot) > 0;
        for output in &self.pool.pattern(slot).outputs {
            let listed = &mut self.cut_slots[output.part];
            match listed.iter().position(|&other| other == slot) {
                Some(at) if !is_cut => {
                    listed.swap_remove(at);
                }
                None if is_cut => listed.push(slot),
                // If one part's list is right, so are the others'.
                _ => return,
            }
        }
    }

    /// With limits, also adds the part's loads to `part_loads`. `pending` are changes whose slots are not listed yet.
    #[inline]
    fn score(&mut self, at: usize, pending: &[Change]) -> Score {
        let pool = self.pool;
        let part = &pool.group.parts[at];
        let supplies = &self.supplies[at * self.months..][..self.months];
        let totals = if self.loads.is_some() {
            Totals::of(part, supplies, pool.top_up_costs(at), |load| self.part_loads.push(load))
        } else {
            Totals::of(part, supplies, pool.top_up_costs(at), |_| {})
        };
        let lenient = totals.lenient_score(pool, at, self.strictness[at]);
        match self.scoring {
            Scoring::Lenient => lenient,
            Scoring::Exact => self.exact_score(at, pending, totals.top_up_cost, lenient),
        }
    }
}

/// A penalty's next value, which is never below `least`.
fn adjusted(penalty: f64, least: f64, is_broken: bool) -> f64 {
    let factor = if is_broken { STRICTER } else { MILDER };
    (penalty * factor).clamp(least, HIGHEST_PENALTY.max(least))
}
