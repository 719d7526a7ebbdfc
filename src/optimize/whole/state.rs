//! A whole-sheet plan under search: sheet counts, and what each item makes of them.
//!
//! Given the counts, an item's factory sheets and the use of its blanks follow by themselves, so
//! a change costs only one pass over the months for each item that it touches.

use super::menu::Menu;
use crate::optimize::allocation::{Lot, allocate};
use crate::optimize::recipe::Recipe;
use crate::optimize::schedule::{Batch, SET_UP};

/// For breaking a rule at all, and for each sheet's worth of blanks, in the group's money.
const FLAT_FINE: f64 = 0.25;
const FINE_PER_SHEET: f64 = 3.0;
/// What an item's fines are multiplied by when it is found breaking a rule, and when not.
const STRICTER: f64 = 1.25;
const MILDER: f64 = 0.92;

/// A recipe of the menu in one month.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Slot {
    pub recipe: u32,
    pub month: u32,
}

/// How an item's blanks are valued.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scoring {
    /// New blanks all cost the same to hold, and rules may be broken at a fine.
    Lenient,
    /// As the plan will be reported, with no rule broken.
    Exact,
}

#[derive(Clone)]
pub(super) struct State<'a> {
    menu: &'a Menu<'a>,
    months: usize,
    scoring: Scoring,
    /// By recipe and month.
    counts: Vec<i64>,
    /// By item and month: new blanks less the need.
    balances: Vec<f64>,
    /// By item: the slots that are cut.
    active: Vec<Vec<Slot>>,
    scores: Vec<Score>,
    /// By recipe: a sheet's saving and process credit.
    worths: Vec<f64>,
    /// By item: what its fines are multiplied by.
    strictness: Vec<f64>,
    pub value: f64,
    /// How many items break a rule.
    pub broken: usize,
    touched: Vec<(usize, Score)>,
    lots: Vec<Lot>,
    open: Vec<f64>,
}

#[derive(Clone, Copy, Default)]
struct Score {
    value: f64,
    is_broken: bool,
}

pub(super) type Change = (Slot, i64);

impl<'a> State<'a> {
    pub fn new(menu: &'a Menu<'a>, batches: &[Batch], scoring: Scoring) -> Self {
        let group = menu.group;
        let credit = |recipe: &Recipe| -> f64 {
            recipe
                .shares
                .iter()
                .map(|share| share.blanks * group.items[share.item].credit(group.rate, share.saving))
                .sum()
        };
        let mut state = State {
            menu,
            months: group.months,
            scoring,
            counts: vec![0; menu.recipes.len() * group.months],
            balances: group.items.iter().flat_map(|item| &item.needs).map(|need| -need).collect(),
            active: vec![Vec::new(); group.items.len()],
            scores: vec![Score::default(); group.items.len()],
            worths: menu.recipes.iter().map(|recipe| recipe.saving + credit(recipe)).collect(),
            strictness: vec![1.0; group.items.len()],
            value: 0.0,
            broken: 0,
            touched: Vec::new(),
            lots: Vec::new(),
            open: Vec::new(),
        };
        for batch in batches {
            if let Ok(recipe) = menu.recipes.binary_search_by(|recipe| recipe.source.cmp(&batch.recipe.source)) {
                let change = (Slot { recipe: recipe as u32, month: batch.month as u32 }, batch.sheets as i64);
                state.shift(change);
                state.list(change.0);
            }
        }
        state.rescore();
        state
    }

    fn slots(&self) -> impl Iterator<Item = Slot> {
        let is_first = move |item: usize, slot: &Slot| self.menu.recipes[slot.recipe as usize].shares[0].item == item;
        self.active
            .iter()
            .enumerate()
            .flat_map(move |(item, slots)| slots.iter().copied().filter(move |slot| is_first(item, slot)))
    }

    pub fn batches(&self) -> Vec<Batch> {
        let batch = |slot: Slot| Batch {
            recipe: self.menu.recipes[slot.recipe as usize].clone(),
            month: slot.month as usize,
            sheets: self.count(slot) as f64,
        };
        self.slots().map(batch).collect()
    }

    fn rescore(&mut self) {
        self.scores = (0..self.scores.len()).map(|item| self.score(item, &[])).collect();
        let sheets: f64 =
            self.slots().map(|slot| self.count(slot) as f64 * self.worths[slot.recipe as usize] - SET_UP).sum();
        self.value = sheets + self.scores.iter().map(|score| score.value).sum::<f64>();
        self.broken = self.scores.iter().filter(|score| score.is_broken).count();
    }

    /// Raises the fines of the items that break a rule, and eases the others'.
    pub fn adjust_fines(&mut self) {
        for (strictness, score) in self.strictness.iter_mut().zip(&self.scores) {
            *strictness =
                if score.is_broken { (*strictness * STRICTER).min(1e4) } else { (*strictness * MILDER).max(1.0) };
        }
        self.rescore();
    }

    pub fn count(&self, slot: Slot) -> i64 {
        self.counts[slot.recipe as usize * self.months + slot.month as usize]
    }

    pub fn cut_for(&self, item: usize) -> &[Slot] {
        &self.active[item]
    }

    /// Moves the counts and balances only, and returns the change in the sheets' own worth.
    #[inline]
    fn shift(&mut self, (slot, by): Change) -> f64 {
        let count = &mut self.counts[slot.recipe as usize * self.months + slot.month as usize];
        let set_ups = f64::from(i8::from(*count + by > 0) - i8::from(*count > 0));
        *count += by;
        for share in &self.menu.recipes[slot.recipe as usize].shares {
            self.balances[share.item * self.months + slot.month as usize] += by as f64 * share.blanks;
        }
        by as f64 * self.worths[slot.recipe as usize] - SET_UP * set_ups
    }

    /// Brings the items' lists of cut slots up to date with a slot's count.
    fn list(&mut self, slot: Slot) {
        let is_cut = self.count(slot) > 0;
        for share in &self.menu.recipes[slot.recipe as usize].shares {
            let active = &mut self.active[share.item];
            match (active.iter().position(|&other| other == slot), is_cut) {
                (Some(at), false) => _ = active.swap_remove(at),
                (None, true) => active.push(slot),
                _ => return,
            }
        }
    }

    /// Makes the changes if together they add more than `least` to the value.
    pub fn attempt(&mut self, changes: &[Change], least: f64) -> bool {
        let mut gain: f64 = changes.iter().map(|&change| self.shift(change)).sum();
        self.touched.clear();
        if !changes.is_empty() && changes.iter().all(|(slot, _)| self.count(*slot) >= 0) {
            let menu = self.menu;
            for share in changes.iter().flat_map(|(slot, _)| &menu.recipes[slot.recipe as usize].shares) {
                if !self.touched.iter().any(|(item, _)| *item == share.item) {
                    let score = self.score(share.item, changes);
                    gain += score.value - self.scores[share.item].value;
                    self.touched.push((share.item, score));
                }
            }
            if gain > least {
                for &(item, score) in &self.touched {
                    self.broken = self.broken + usize::from(score.is_broken) - usize::from(self.scores[item].is_broken);
                    self.scores[item] = score;
                }
                changes.iter().for_each(|(slot, _)| self.list(*slot));
                self.value += gain;
                return true;
            }
        }
        changes.iter().for_each(|&(slot, by)| _ = self.shift((slot, -by)));
        false
    }

    /// An item's carry charges and leftover costs. `pending` are changes whose slots are not listed yet.
    #[inline]
    fn score(&mut self, at: usize, pending: &[Change]) -> Score {
        let (menu, item) = (self.menu, &self.menu.group.items[at]);
        // `short` is the most that new blanks have fallen behind, which the factory pattern must cover.
        let (mut balance, mut short, mut factory, mut balances, mut shorts, mut factories) =
            (0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
        for change in &self.balances[at * self.months..][..self.months] {
            balance += change;
            short = if -balance > short { -balance } else { short };
            if short > factory {
                factory =
                    (((short + item.factory_yield - 0.5) / item.factory_yield) as i64) as f64 * item.factory_yield;
            }
            (balances, shorts, factories) = (balances + balance, shorts + short, factories + factory);
        }
        let (unused, leftover) = (balance + short, balance + factory);
        let is_broken = item.write_off.is_none() && unused > 0.0;
        if self.scoring == Scoring::Exact {
            return Score {
                value: if is_broken {
                    -1e6 * (1.0 + unused / item.factory_yield)
                } else {
                    self.exact_value(at, pending)
                },
                is_broken,
            };
        };
        let value =
            menu.group.rate * (menu.usual_savings[at] * (balances + shorts) - item.cost * (balances + factories));
        let (fine, flat) = (FINE_PER_SHEET * self.strictness[at], FLAT_FINE * self.strictness[at]);
        match item.write_off {
            None if is_broken => {
                Score { value: value - flat - (menu.top_prices[at] + fine) * unused / item.factory_yield, is_broken }
            }
            None => Score { value, is_broken },
            Some(loss) => {
                // The last factory sheet may be left uncut, which smooths the step that it makes.
                let uncut = flat + fine * (item.factory_yield - leftover) / item.factory_yield;
                let is_broken = factory > 0.0 && leftover < item.factory_yield && uncut < loss * leftover;
                Score { value: value - if is_broken { uncut } else { loss * leftover }, is_broken }
            }
        }
    }

    /// Less the process credit, which the sheets' worths already hold.
    fn exact_value(&mut self, at: usize, pending: &[Change]) -> f64 {
        let (group, item) = (self.menu.group, &self.menu.group.items[at]);
        self.lots.clear();
        let is_new = |(index, (slot, _)): &(usize, &Change)| {
            !self.active[at].contains(slot) && !pending[..*index].iter().any(|(other, _)| other == slot)
        };
        for slot in self.active[at].iter().chain(pending.iter().enumerate().filter(is_new).map(|(_, (slot, _))| slot)) {
            let count = self.counts[slot.recipe as usize * self.months + slot.month as usize] as f64;
            if let Some(share) = self.menu.recipes[slot.recipe as usize].shares.iter().find(|share| share.item == at) {
                self.lots.push(Lot {
                    batch: Some(0),
                    month: slot.month as usize,
                    blanks: count * share.blanks,
                    saving: share.saving,
                });
            }
        }
        let (new_lots, saving) = (self.lots.len(), self.lots.iter().map(|lot| lot.blanks * lot.saving).sum::<f64>());
        let value = allocate(item, group.rate, true, &mut self.lots, &mut self.open, |_, _, _| {});
        value - item.credit(group.rate, saving) - SET_UP * (self.lots.len() - new_lots) as f64
    }

    /// Takes sheets away until no new blank is left without a need.
    pub fn repair(&mut self) {
        for item in 0..self.scores.len() {
            while self.scores[item].is_broken {
                let mut slots = self.active[item].clone();
                slots.sort_by_key(|slot| std::cmp::Reverse(slot.month));
                if !slots.into_iter().any(|slot| self.attempt(&[(slot, -1)], 0.0)) {
                    break;
                }
            }
        }
        self.rescore();
    }
}
