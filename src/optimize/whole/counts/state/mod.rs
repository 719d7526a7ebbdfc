//! A whole-sheet plan under search: a count of sheets for each slot, which is a pattern in a month.
//!
//! ```text
//! value = Σ over slots (sheets × profit − set-up) + Σ over parts score − penalties on limits
//! ```
//!
//! Given the counts, a part's factory top-ups and the use of its blanks follow by themselves, so
//! a change costs only one pass over the months for each part that it touches.

mod exact;
mod sifting;

pub(super) use sifting::Scratch;

use super::loads::Loads;
use super::pool::{Pool, Slot};
use super::score::{Score, Supply, Trace, Walk};
use crate::optimize::allocation::Allocation;
use crate::optimize::pattern::Run;

/// What a penalty is multiplied by when its rule is found broken, and when not.
const STRICTER: f64 = 1.25;
const MILDER: f64 = 0.92;
const MOST_STRICTNESS: f64 = 1e4;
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

/// So many sheets more in a slot.
pub(super) type Change = (Slot, i64);

#[derive(Clone)]
pub(super) struct State<'a> {
    pool: &'a Pool<'a>,
    months: usize,
    scoring: Scoring,
    /// By slot.
    counts: Vec<i64>,
    /// By part and month.
    supplies: Vec<Supply>,
    /// By part: the slots that are cut.
    active: Vec<Vec<Slot>>,
    scores: Vec<Score>,
    /// By part: what its penalties are multiplied by.
    strictness: Vec<f64>,
    loads: Option<Loads<'a>>,
    pub value: f64,
    broken_parts: usize,
    /// Of the change being tried: its parts with their new scores, and their traces one after another.
    touched: Vec<(usize, Score)>,
    traces: Vec<Trace>,
    allocation: Allocation,
}

impl<'a> State<'a> {
    pub fn new(pool: &'a Pool<'a>, runs: &[Run], scoring: Scoring) -> Self {
        let group = pool.group;
        let penalty = |&price: &f64| if scoring == Scoring::Exact { EXACT_OVERRUN_PENALTY } else { price };
        let needs = group.parts.iter().flat_map(|part| &part.needs);
        let mut state = State {
            pool,
            months: group.months,
            scoring,
            counts: vec![0; pool.patterns.len() * group.months],
            supplies: needs.map(|need| Supply { balance: -need, factory: 0.0 }).collect(),
            active: vec![Vec::new(); group.parts.len()],
            scores: vec![Score::default(); group.parts.len()],
            strictness: vec![1.0; group.parts.len()],
            loads: group
                .limits
                .are_set()
                .then(|| Loads::new(group, pool.limit_penalties.iter().map(penalty).collect())),
            value: 0.0,
            broken_parts: 0,
            touched: Vec::new(),
            traces: Vec::new(),
            allocation: Allocation::default(),
        };
        for run in runs {
            if let Some(slot) = pool.slot_of(run).filter(|&slot| pool.allows(slot, run.sheets as i64)) {
                state.shift((slot, run.sheets as i64));
                state.list(slot);
            }
        }
        state.rescore();
        state
    }

    pub fn count(&self, slot: Slot) -> i64 {
        self.counts[self.pool.index(slot)]
    }

    pub fn cut_for(&self, part: usize) -> &[Slot] {
        &self.active[part]
    }

    pub fn is_valid(&self) -> bool {
        self.broken_parts == 0 && self.loads.as_ref().is_none_or(|loads| loads.penalty == 0.0)
    }

    fn slots(&self) -> Vec<Slot> {
        let is_first = |part: usize, slot: Slot| self.pool.pattern(slot).outputs[0].part == part;
        let of_part = |part: usize| self.active[part].iter().copied().filter(move |&slot| is_first(part, slot));
        (0..self.active.len()).flat_map(of_part).collect()
    }

    pub fn runs(&self) -> Vec<Run> {
        let run = |slot| Run {
            pattern: self.pool.pattern(slot).clone(),
            month: slot.month as usize,
            sheets: self.count(slot) as f64,
        };
        self.slots().into_iter().map(run).collect()
    }

    /// Works every figure out afresh from the counts.
    fn rescore(&mut self) {
        let (pool, slots) = (self.pool, self.slots());
        self.traces.clear();
        self.scores = (0..self.scores.len()).map(|part| self.score(part, &[])).collect();
        self.broken_parts = self.scores.iter().filter(|score| score.is_broken).count();
        self.value = self.scores.iter().map(|score| score.value).sum();
        self.value += slots.iter().map(|&slot| pool.profit(slot, self.count(slot)) - pool.profit(slot, 0)).sum::<f64>();
        let Some(loads) = &mut self.loads else { return };
        loads.clear();
        loads.start_change();
        for slot in slots {
            loads.try_run(&pool.pattern(slot).usage, slot.month as usize, self.counts[pool.index(slot)] as f64, 1.0);
        }
        for (part, traces) in self.traces.chunks(self.months).enumerate() {
            loads.try_traces(part, traces);
            loads.keep_traces(part, traces);
        }
        loads.keep_change(loads.tried_penalty());
        self.value -= loads.penalty;
    }

    /// Raises the penalties of the rules that are broken, and eases the others.
    pub fn adjust_penalties(&mut self) {
        let adjusted = |penalty: f64, least: f64, is_broken| {
            (penalty * if is_broken { STRICTER } else { MILDER }).clamp(least, MOST_STRICTNESS.max(least))
        };
        for (strictness, score) in self.strictness.iter_mut().zip(&self.scores) {
            *strictness = adjusted(*strictness, 1.0, score.is_broken);
        }
        if let Some(loads) = &mut self.loads {
            for (row, &least) in self.pool.limit_penalties.iter().enumerate() {
                // Where some overrun cannot be helped, a unit of each must count the same.
                loads.penalties[row] =
                    adjusted(loads.penalties[row], least, loads.is_overrun(row) && !self.pool.must_overrun);
            }
        }
        self.rescore();
    }

    /// Moves the counts and supplies only, and returns the change in the slot's own worth.
    #[inline]
    fn shift(&mut self, (slot, by): Change) -> f64 {
        let (pattern, count) = (self.pool.pattern(slot), &mut self.counts[self.pool.index(slot)]);
        let gain = self.pool.profit(slot, *count + by) - self.pool.profit(slot, *count);
        *count += by;
        for share in &pattern.outputs {
            let supply = &mut self.supplies[share.part * self.months + slot.month as usize];
            supply.add(by as f64 * share.blanks, pattern.is_factory());
        }
        gain
    }

    /// Brings the parts' lists of cut slots up to date with a slot's count.
    fn list(&mut self, slot: Slot) {
        let is_cut = self.count(slot) > 0;
        for share in &self.pool.pattern(slot).outputs {
            let active = &mut self.active[share.part];
            match (active.iter().position(|&other| other == slot), is_cut) {
                (Some(at), false) => _ = active.swap_remove(at),
                (None, true) => active.push(slot),
                _ => return,
            }
        }
    }

    fn allows(&self, changes: &[Change]) -> bool {
        !changes.is_empty() && changes.iter().all(|&(slot, by)| self.pool.allows(slot, self.count(slot) + by))
    }

    /// Makes the changes, each to another slot, if together they add more than `least` to the value.
    pub fn attempt(&mut self, changes: &[Change], least: f64) -> bool {
        if !self.allows(changes) {
            return false;
        }
        let mut gain: f64 = changes.iter().map(|&change| self.shift(change)).sum();
        gain += self.rescore_touched(changes);
        let old_penalty = self.loads.as_ref().map_or(0.0, |loads| loads.penalty);
        let penalty = if gain + old_penalty > least { self.tried_penalty(changes) } else { 0.0 };
        gain += old_penalty - penalty;
        if gain > least {
            self.keep(changes, penalty);
            self.value += gain;
        } else {
            changes.iter().for_each(|&(slot, by)| _ = self.shift((slot, -by)));
        }
        gain > least
    }

    /// Returns the change in the parts' scores.
    #[inline]
    fn rescore_touched(&mut self, changes: &[Change]) -> f64 {
        let (pool, mut gain) = (self.pool, 0.0);
        self.touched.clear();
        self.traces.clear();
        for share in changes.iter().flat_map(|&(slot, _)| &pool.pattern(slot).outputs) {
            if !self.touched.iter().any(|(part, _)| *part == share.part) {
                let score = self.score(share.part, changes);
                gain += score.value - self.scores[share.part].value;
                self.touched.push((share.part, score));
            }
        }
        gain
    }

    fn tried_penalty(&mut self, changes: &[Change]) -> f64 {
        let Some(loads) = &mut self.loads else { return 0.0 };
        loads.start_change();
        for &(slot, by) in changes {
            let count = self.counts[self.pool.index(slot)];
            let runs = f64::from(i8::from(count > 0) - i8::from(count - by > 0));
            loads.try_run(&self.pool.pattern(slot).usage, slot.month as usize, by as f64, runs);
        }
        for ((part, _), traces) in self.touched.iter().zip(self.traces.chunks(self.months)) {
            loads.try_traces(*part, traces);
        }
        loads.tried_penalty()
    }

    fn keep(&mut self, changes: &[Change], penalty: f64) {
        for &(part, score) in &self.touched {
            self.broken_parts =
                self.broken_parts + usize::from(score.is_broken) - usize::from(self.scores[part].is_broken);
            self.scores[part] = score;
        }
        changes.iter().for_each(|(slot, _)| self.list(*slot));
        if let Some(loads) = &mut self.loads {
            for ((part, _), traces) in self.touched.iter().zip(self.traces.chunks(self.months)) {
                loads.keep_traces(*part, traces);
            }
            loads.keep_change(penalty);
        }
    }

    /// Adds the part's traces, where there are limits. `pending` are changes whose slots are not listed yet.
    #[inline]
    fn score(&mut self, at: usize, pending: &[Change]) -> Score {
        let (pool, months) = (self.pool, at * self.months..(at + 1) * self.months);
        let (part, supplies, costs) =
            (&pool.group.parts[at], &self.supplies[months.clone()], &pool.top_up_costs[months]);
        let walk = match self.loads {
            Some(_) => Walk::through(part, supplies, costs, |trace| self.traces.push(trace)),
            None => Walk::through(part, supplies, costs, |_| {}),
        };
        let lenient = walk.lenient_score(pool, at, self.strictness[at]);
        match self.scoring {
            Scoring::Lenient => lenient,
            Scoring::Exact => self.exact_score(at, pending, walk.top_up_cost, lenient),
        }
    }
}
