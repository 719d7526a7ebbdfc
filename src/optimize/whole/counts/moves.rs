//! Random changes to a whole-sheet plan.
//!
//! A sheet touches several parts, so a change rarely pays alone. Most changes are chains: add a
//! sheet, take away one that shares a part with it, add one that shares a part with that.

use super::pool::{Pool, Slot};
use super::state::{Change, State};
use crate::optimize::whole::random::Random;

/// The shares of changes that move sheets to another month, and that add or take a single sheet.
const SHIFTS: f32 = 0.25;
const SINGLES: f32 = 0.15;
/// The chance that a chain of two or more goes on.
const GOING_ON: f32 = 0.35;
const LONGEST_CHAIN: usize = 8;

/// One in so many, without set-ups and with them.
struct Odds([usize; 2]);
/// That a shift or a chain takes a whole run away.
const WHOLE_SHIFT: Odds = Odds([16, 4]);
const WHOLE_CHAIN: Odds = Odds([32, 6]);
/// That sheets are added to any slot, rather than to one that is cut.
const ANY_SLOT: Odds = Odds([1, 5]);

pub(super) struct Moves<'a> {
    pool: &'a Pool<'a>,
    months: u32,
    pub random: Random,
    changes: Vec<Change>,
}

impl<'a> Moves<'a> {
    pub fn new(pool: &'a Pool<'a>, seed: u64) -> Self {
        Moves { pool, months: pool.group.months as u32, random: Random::new(seed), changes: Vec::new() }
    }

    /// May be empty. A chain that cannot go on ends where it is.
    pub fn propose(&mut self, state: &State) -> &[Change] {
        self.changes.clear();
        let part = self.random.below(self.pool.group.parts.len());
        let kind = self.random.fraction();
        if kind < SHIFTS && self.months > 1 {
            self.shift(state, part)
        } else {
            self.chain(state, part, kind > 1.0 - SINGLES)
        };
        &self.changes
    }

    fn happens(&mut self, odds: Odds) -> bool {
        self.random.one_in(odds.0[usize::from(self.pool.has_set_ups)])
    }

    fn any_month(&mut self) -> u32 {
        self.random.below(self.months as usize) as u32
    }

    fn month_near(&mut self, month: u32) -> u32 {
        match self.random.below(8) {
            0 => month.saturating_sub(1),
            1 => (month + 1).min(self.months - 1),
            2 => self.any_month(),
            _ => month,
        }
    }

    /// Of a few slots that are cut for the part, the nearest to `month`.
    fn cut_near(&mut self, state: &State, part: usize, month: u32) -> Option<Slot> {
        let tries = self.months.div_ceil(2).min(6);
        (0..tries).filter_map(|_| self.random.pick(state.cut_for(part))).min_by_key(|slot| slot.month.abs_diff(month))
    }

    /// None where the slot has its change already.
    fn push(&mut self, slot: Slot, sheets: i64) -> Option<()> {
        self.changes.iter().all(|(other, _)| *other != slot).then(|| self.changes.push((slot, sheets)))
    }

    /// Moves a sheet, or all of a slot's, to another month, and perhaps another pattern's the other way.
    fn shift(&mut self, state: &State, part: usize) -> Option<()> {
        let from = self.random.pick(state.cut_for(part))?;
        let month = match self.random.below(12) {
            0 | 1 => self.any_month(),
            2..=6 => from.month.checked_sub(1)?,
            _ => from.month + 1,
        };
        if month >= self.months || month == from.month {
            return None;
        }
        let sheets = if self.happens(WHOLE_SHIFT) { state.count(from) } else { 1 };
        self.changes.extend([(from, -sheets), (Slot { month, ..from }, sheets)]);
        if !self.random.one_in(2) {
            return None;
        }
        let part = self.random.pick(&self.pool.pattern(from).outputs)?.part;
        let back =
            self.cut_near(state, part, month).filter(|back| back.month == month && back.pattern != from.pattern)?;
        self.changes.extend([(back, -1), (Slot { month: from.month, ..back }, 1)]);
        Some(())
    }

    fn chain(&mut self, state: &State, mut part: usize, is_single: bool) -> Option<()> {
        // The last month decides what is left over, so it gets more than its share.
        let mut month = if self.random.one_in(6) { self.months - 1 } else { self.any_month() };
        let mut sheets: i64 = if self.random.one_in(2) { 1 } else { -1 };
        // With set-ups, the blanks of `part` that the next link should make up for.
        let mut blanks = None;
        loop {
            let is_any = sheets > 0 && (self.happens(ANY_SLOT) || (sheets > 1 && self.random.one_in(2)));
            let slot = match is_any {
                true => Slot {
                    pattern: self.random.pick(&self.pool.draws[part * self.months as usize + month as usize])?,
                    month,
                },
                false => self.cut_near(state, part, month)?,
            };
            let shares = &self.pool.pattern(slot).outputs;
            if let Some((blanks, share)) = blanks.zip(shares.iter().find(|share| share.part == part)) {
                let like: f64 = blanks / share.blanks + f64::from(self.random.fraction());
                sheets = sheets.signum() * (like as i64).max(1);
            }
            if self.changes.is_empty() && sheets < 0 && self.happens(WHOLE_CHAIN) {
                sheets = -state.count(slot);
            }
            if self.pool.has_set_ups {
                sheets = self.within_rules(state, slot, sheets);
            }
            self.push(slot, sheets)?;
            let goes_on = !is_single && (self.changes.len() == 1 || self.random.fraction() < GOING_ON);
            if !goes_on || self.changes.len() >= LONGEST_CHAIN {
                return None;
            }
            let share = self.random.pick(shares)?;
            blanks = self.pool.has_set_ups.then_some(sheets.abs() as f64 * share.blanks);
            (part, month, sheets) = (share.part, self.month_near(slot.month), -sheets);
        }
    }

    /// A run that would be too short is made the shortest there may be, or taken away.
    fn within_rules(&self, state: &State, slot: Slot, sheets: i64) -> i64 {
        let (count, shortest) = (state.count(slot), self.pool.group.shortest_run(self.pool.pattern(slot)) as i64);
        match count + sheets {
            after if after >= shortest => sheets,
            _ if sheets > 0 => shortest - count,
            _ => -count,
        }
    }
}
