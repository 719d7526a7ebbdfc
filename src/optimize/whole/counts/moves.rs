//! Random moves on a whole-sheet plan. A move is a few changes, each to another slot.
//!
//! A sheet touches several parts, so one change rarely pays alone. Most moves are ejection chains: add
//! a sheet, take away one that shares a part with it, add one that shares a part with that. The others
//! shift sheets to another month.

use super::pool::{Pool, Slot};
use super::state::{Change, State};
use crate::optimize::whole::random::Random;

/// The shares of moves that shift sheets to another month, and that make a single change.
const SHIFTS: f32 = 0.25;
const SINGLES: f32 = 0.15;
/// The chance that a chain of two or more changes goes on.
const GOING_ON: f32 = 0.35;
const LONGEST_CHAIN: usize = 8;

/// Something happens once in so many times.
struct Odds {
    without_set_ups: usize,
    with_set_ups: usize,
}

/// That a shift takes a whole run, rather than one sheet.
const WHOLE_RUN_SHIFTED: Odds = Odds { without_set_ups: 16, with_set_ups: 4 };
/// That a chain which starts by taking sheets away takes a whole run.
const WHOLE_RUN_EJECTED: Odds = Odds { without_set_ups: 32, with_set_ups: 6 };
/// That sheets are added to any slot, rather than to one that is cut already.
const ANY_SLOT: Odds = Odds { without_set_ups: 1, with_set_ups: 5 };

pub(super) struct Moves<'a> {
    pool: &'a Pool<'a>,
    months: u32,
    pub random: Random,
    /// Of the move that is being drawn.
    changes: Vec<Change>,
}

/// What the next change of a chain should do.
struct Link {
    /// Its slot must yield this part, in about this month.
    part: usize,
    month: u32,
    /// To add, or below zero to take away.
    sheets: i64,
    /// With set-ups, whole runs change hands, and it should make up for about so many of the part's blanks.
    blanks: Option<f64>,
}

impl<'a> Moves<'a> {
    pub fn new(pool: &'a Pool<'a>, seed: u64) -> Self {
        Moves { pool, months: pool.group.months as u32, random: Random::new(seed), changes: Vec::new() }
    }

    /// May be empty. A move that cannot go on ends where it is.
    pub fn propose(&mut self, state: &State) -> &[Change] {
        self.changes.clear();
        let part = self.random.below(self.pool.group.parts.len());
        let kind = self.random.fraction();
        if kind < SHIFTS && self.months > 1 {
            self.shift(state, part);
        } else {
            self.chain(state, part, kind > 1.0 - SINGLES);
        }
        &self.changes
    }

    fn happens(&mut self, odds: Odds) -> bool {
        self.random.one_in(if self.pool.set_ups_matter { odds.with_set_ups } else { odds.without_set_ups })
    }

    fn any_month(&mut self) -> u32 {
        self.random.below(self.months as usize) as u32
    }

    /// Mostly the same month.
    fn month_near(&mut self, month: u32) -> u32 {
        match self.random.below(8) {
            0 => month.saturating_sub(1),
            1 => (month + 1).min(self.months - 1),
            2 => self.any_month(),
            _ => month,
        }
    }

    /// Of a few random slots that are cut for the part, the nearest to `month`.
    fn cut_slot_near(&mut self, state: &State, part: usize, month: u32) -> Option<Slot> {
        let draws = self.months.div_ceil(2).min(6);
        let drawn = (0..draws).filter_map(|_| self.random.pick(state.cut_slots(part)));
        drawn.min_by_key(|slot| slot.month.abs_diff(month))
    }

    /// Moves a sheet, or a whole run, to another month, and perhaps a sheet of another pattern the other way.
    fn shift(&mut self, state: &State, part: usize) {
        let Some(from) = self.random.pick(state.cut_slots(part)) else { return };
        let month = match self.random.below(12) {
            0 | 1 => self.any_month(),
            2..=6 => from.month.saturating_sub(1),
            _ => from.month + 1,
        };
        if month >= self.months || month == from.month {
            return;
        }
        let sheets = if self.happens(WHOLE_RUN_SHIFTED) { state.sheets(from) } else { 1 };
        self.push_shift(from, month, sheets);

        if self.random.one_in(2)
            && let Some(output) = self.random.pick(&self.pool.pattern(from).outputs)
            && let Some(back) = self.cut_slot_near(state, output.part, month)
            && back.month == month
            && back.pattern != from.pattern
        {
            self.push_shift(back, from.month, 1);
        }
    }

    #[inline]
    fn push_shift(&mut self, from: Slot, month: u32, sheets: i64) {
        self.changes.extend([Change { slot: from, sheets: -sheets }, Change { slot: Slot { month, ..from }, sheets }]);
    }

    /// Adds and takes away by turns. Each change is to a slot that shares a part with the one before.
    fn chain(&mut self, state: &State, part: usize, is_single: bool) {
        // The last month decides what is left over, so it gets more than its share.
        let month = if self.random.one_in(6) { self.months - 1 } else { self.any_month() };
        let sheets = if self.random.one_in(2) { 1 } else { -1 };
        let mut link = Link { part, month, sheets, blanks: None };
        loop {
            let Some(slot) = self.slot_for(state, &link) else { return };
            let sheets = self.sheets_for(state, &link, slot);
            if self.changes.iter().any(|change| change.slot == slot) {
                return;
            }
            self.changes.push(Change { slot, sheets });

            let goes_on = !is_single && (self.changes.len() == 1 || self.random.fraction() < GOING_ON);
            if !goes_on || self.changes.len() >= LONGEST_CHAIN {
                return;
            }
            let Some(output) = self.random.pick(&self.pool.pattern(slot).outputs) else { return };
            link = Link {
                part: output.part,
                month: self.month_near(slot.month),
                sheets: -sheets,
                blanks: if self.pool.set_ups_matter { Some(sheets.abs() as f64 * output.blanks) } else { None },
            };
        }
    }

    /// Sheets can be taken only from a slot that is cut. Several that are added may well be worth a new run.
    #[inline]
    fn slot_for(&mut self, state: &State, link: &Link) -> Option<Slot> {
        if link.sheets > 0 && (self.happens(ANY_SLOT) || (link.sheets > 1 && self.random.one_in(2))) {
            let pattern = self.random.pick(self.pool.draws(link.part, link.month))?;
            Some(Slot { pattern, month: link.month })
        } else {
            self.cut_slot_near(state, link.part, link.month)
        }
    }

    #[inline]
    fn sheets_for(&mut self, state: &State, link: &Link, slot: Slot) -> i64 {
        let mut sheets = link.sheets;
        if let Some(blanks) = link.blanks
            && let Some(output) = self.pool.pattern(slot).output_of(link.part)
        {
            // The sheets that yield as many blanks, rounded up or down at random.
            let matching = (blanks / output.blanks + f64::from(self.random.fraction())) as i64;
            sheets = sheets.signum() * matching.max(1);
        }
        if self.changes.is_empty() && sheets < 0 && self.happens(WHOLE_RUN_EJECTED) {
            sheets = -state.sheets(slot);
        }
        if self.pool.set_ups_matter { self.keeping_shortest_run(state, slot, sheets) } else { sheets }
    }

    /// A change that would leave a run too short makes it the shortest there may be, or takes it all away.
    fn keeping_shortest_run(&self, state: &State, slot: Slot, sheets: i64) -> i64 {
        let present = state.sheets(slot);
        let shortest = self.pool.group.shortest_run(self.pool.pattern(slot)) as i64;
        if present + sheets >= shortest {
            sheets
        } else if sheets > 0 {
            shortest - present
        } else {
            -present
        }
    }
}
