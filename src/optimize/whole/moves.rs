//! Random changes to a whole-sheet plan.
//!
//! A sheet touches several parts, so a change rarely pays alone. Most changes are chains: add a
//! sheet, take away one that shares a part with it, add one that shares a part with that.

use super::menu::Menu;
use super::state::{Change, Slot, State};
use fastrand::Rng;

/// The shares of changes that move sheets to another month, and that add or take a single sheet.
const SHIFTS: f32 = 0.25;
const SINGLES: f32 = 0.15;
/// The chance that a chain of two or more goes on.
const GOING_ON: f32 = 0.35;
const LONGEST_CHAIN: usize = 8;

pub(super) struct Moves<'a> {
    menu: &'a Menu<'a>,
    months: u32,
    pub random: Rng,
    changes: Vec<Change>,
}

impl<'a> Moves<'a> {
    pub fn new(menu: &'a Menu<'a>, seed: u64) -> Self {
        Moves { menu, months: menu.group.months as u32, random: Rng::with_seed(seed), changes: Vec::new() }
    }

    /// May be empty. A chain that cannot go on ends where it is.
    pub fn propose(&mut self, state: &State) -> &[Change] {
        self.changes.clear();
        let item = self.below(self.menu.group.items.len());
        let kind = self.random.f32();
        if kind < SHIFTS && self.months > 1 {
            self.shift(state, item)
        } else {
            self.chain(state, item, kind > 1.0 - SINGLES)
        };
        &self.changes
    }

    /// The same on every platform, whatever the size of `usize`.
    fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.random.u32(..)) * count as u64) >> 32) as usize
    }

    fn pick<T: Copy>(&mut self, list: &[T]) -> Option<T> {
        list.get(self.below(list.len())).copied()
    }

    fn item_of(&mut self, slot: Slot) -> Option<usize> {
        self.pick(&self.menu.recipes[slot.recipe as usize].shares).map(|share| share.item)
    }

    fn any_month(&mut self) -> u32 {
        self.below(self.months as usize) as u32
    }

    fn month_near(&mut self, month: u32) -> u32 {
        match self.below(8) {
            0 => month.saturating_sub(1),
            1 => (month + 1).min(self.months - 1),
            2 => self.any_month(),
            _ => month,
        }
    }

    /// Of a few slots that are cut for the item, the nearest to `month`.
    fn cut_near(&mut self, state: &State, item: usize, month: u32) -> Option<Slot> {
        let tries = self.months.div_ceil(2).min(6);
        (0..tries).filter_map(|_| self.pick(state.cut_for(item))).min_by_key(|slot| slot.month.abs_diff(month))
    }

    /// Moves a sheet, or all of a slot's, to another month, and perhaps another pattern's the other way.
    fn shift(&mut self, state: &State, item: usize) -> Option<()> {
        let from = self.pick(state.cut_for(item))?;
        let month = match self.below(12) {
            0 | 1 => self.any_month(),
            2..=6 => from.month.checked_sub(1)?,
            _ => from.month + 1,
        };
        (month < self.months && month != from.month).then_some(())?;
        let sheets = if self.below(16) == 0 { state.count(from) } else { 1 };
        self.changes.extend([(from, -sheets), (Slot { month, ..from }, sheets)]);
        self.random.bool().then_some(())?;
        let item = self.item_of(from)?;
        let back =
            self.cut_near(state, item, month).filter(|back| back.month == month && back.recipe != from.recipe)?;
        self.changes.extend([(back, -1), (Slot { month: from.month, ..back }, 1)]);
        Some(())
    }

    fn chain(&mut self, state: &State, mut item: usize, is_single: bool) -> Option<()> {
        // The last month decides what is left over, so it gets more than its share.
        let mut month = if self.below(6) == 0 { self.months - 1 } else { self.any_month() };
        let mut sheets = if self.random.bool() { 1 } else { -1 };
        loop {
            let slot = if sheets > 0 {
                Slot { recipe: self.pick(&self.menu.draws[item * self.months as usize + month as usize])?, month }
            } else {
                self.cut_near(state, item, month)?
            };
            // Now and then a whole slot gives way to another, which saves setting up its pattern.
            if self.changes.is_empty() && sheets < 0 && self.below(32) == 0 {
                sheets = -state.count(slot);
            }
            (!self.changes.contains(&(slot, -sheets))).then_some(())?;
            self.changes.push((slot, sheets));
            let goes_on = !is_single && (self.changes.len() == 1 || self.random.f32() < GOING_ON);
            (goes_on && self.changes.len() < LONGEST_CHAIN).then_some(())?;
            (item, month, sheets) = (self.item_of(slot)?, self.month_near(slot.month), -sheets);
        }
    }
}
