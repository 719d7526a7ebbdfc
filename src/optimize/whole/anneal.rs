//! Simulated annealing over the sheet counts.

use super::menu::Menu;
use super::state::{Change, Scoring, Slot, State};
use crate::optimize::Clock;
use crate::optimize::schedule::Batch;
use crate::optimize::tune;
use fastrand::Rng;
use rayon::prelude::*;

const LEVELS: usize = 100;

/// The plans that several independent runs end with.
pub(super) fn search(menu: &Menu, start: &[Batch], size: usize, share: f64, clock: &Clock) -> Vec<Vec<Batch>> {
    let slots = (menu.recipes.len() * menu.group.months) as f64;
    let moves = if share == 0.0 {
        0.0
    } else {
        (size as f64 * tune("PERNEED", 10000.0)).max((tune("SMALL", 3e7) * share).min(3000.0 * slots * slots))
    };
    let runs = ((moves / (size as f64 * tune("RUNLEN", 50000.0))) as u64)
        .clamp(1, 64)
        .next_multiple_of(tune("MINRUNS", 2.0) as u64);
    let run = |seed| {
        let batches = anneal(menu, start, size, (moves / runs as f64) as usize, seed + tune("SEED", 0.0) as u64, clock);
        clock.progress.advance(share / runs as f64);
        batches
    };
    (0..runs).into_par_iter().map(run).collect()
}

fn anneal(menu: &Menu, start: &[Batch], size: usize, moves: usize, seed: u64, clock: &Clock) -> Vec<Batch> {
    let mut walk = Walk {
        menu,
        state: State::new(menu, start, Scoring::Exact),
        random: Rng::with_seed(seed),
        changes: Vec::new(),
        more: tune("MORE", 0.4) as f32,
        shift: tune("SHIFT", 0.25) as f32,
        single: tune("SINGLE", 0.1) as f32,
        late: tune("LATE", 0.3) as f32,
    };
    let (hot, cold) = (tune("HOT", 0.2), tune("COLD", 0.01));
    let (fine0, fine1, flat0, flat1) =
        (tune("FINE0", 1.0), tune("FINE1", 10.0), tune("FLAT0", 0.01), tune("FLAT1", 1.0));
    let mut best: Option<(f64, Vec<Batch>)> = None;
    let keeps_best = size < 200;
    for level in 0..LEVELS {
        if clock.is_up() || moves == 0 {
            break;
        }
        let progress = level as f64 / (LEVELS - 1) as f64;
        let between = |from: f64, to: f64| from * (to / from).powf(progress);
        walk.state.set_scoring(Scoring::Lenient { fine: between(fine0, fine1), flat: between(flat0, flat1) });
        let temperature = between(hot, cold);
        let mut accepted = 0;
        for _ in 0..moves / LEVELS {
            if walk.step(temperature) {
                accepted += 1;
                if keeps_best
                    && walk.state.broken == 0
                    && best.as_ref().is_none_or(|(value, _)| walk.state.value > value + 1e-10)
                {
                    best = Some((walk.state.value, walk.state.batches()));
                }
            }
        }
        if seed == 0 && level % 5 == 0 && tune("TRACE", 0.0) == 0.5 {
            eprintln!(
                "T {temperature:.3} acc {:.3} value {:.2} broken {} best {:?}",
                accepted as f64 / (moves / LEVELS) as f64,
                walk.state.value * menu.group.money,
                walk.state.broken,
                best.as_ref().map(|best| best.0 * menu.group.money)
            );
        }
    }
    if let Some((_, batches)) = best {
        walk.state = State::new(menu, &batches, Scoring::Exact);
    }
    walk.state.repair(&mut walk.random);
    for _ in 0..tune("POLISH", 300.0) as usize {
        if clock.is_up() {
            break;
        }
        (0..size).for_each(|_| _ = walk.step(0.0));
    }
    if tune("TRACE", 0.0) == 0.5 {
        eprintln!("final {:.3}", walk.state.value * menu.group.money);
    }
    walk.state.batches()
}

struct Walk<'a> {
    menu: &'a Menu<'a>,
    state: State<'a>,
    random: Rng,
    changes: Vec<Change>,
    more: f32,
    shift: f32,
    single: f32,
    late: f32,
}

impl Walk<'_> {
    fn step(&mut self, temperature: f64) -> bool {
        self.changes.clear();
        if self.propose().is_none() && self.changes.is_empty() {
            return false;
        }
        let least = if temperature > 0.0 { temperature * f64::from(self.random.f32().ln()) } else { 1e-12 };
        self.state.attempt(&self.changes, least)
    }

    fn pick<T: Copy>(random: &mut Rng, list: &[T]) -> Option<T> {
        list.get(((u64::from(random.u32(..)) * list.len() as u64) >> 32) as usize).copied()
    }

    fn item_of(&mut self, slot: Slot) -> Option<usize> {
        Self::pick(&mut self.random, &self.menu.recipes[slot.recipe as usize].shares).map(|share| share.item)
    }

    fn near(&mut self, month: u32) -> u32 {
        let months = self.menu.group.months as u32;
        match self.random.u8(..) % 16 {
            0..=9 => month,
            10 | 11 => month.saturating_sub(1),
            12 | 13 => (month + 1).min(months - 1),
            _ => self.random.u32(..months),
        }
    }

    fn to_add(&mut self, item: usize, month: u32) -> Option<Slot> {
        let recipe = Self::pick(&mut self.random, &self.menu.draws[item * self.menu.group.months + month as usize])?;
        Some(Slot { recipe, month })
    }

    /// A slot that is cut, the nearer to `month` of a few.
    fn to_remove(&mut self, item: usize, month: u32) -> Option<Slot> {
        let cut = self.state.cut_for(item);
        let tries = self.menu.group.months.div_ceil(2).min(6);
        (0..tries).filter_map(|_| Self::pick(&mut self.random, cut)).min_by_key(|slot| slot.month.abs_diff(month))
    }

    fn propose(&mut self) -> Option<()> {
        let months = self.menu.group.months as u32;
        let mut item = self.random.u32(..self.menu.group.items.len() as u32) as usize;
        let mut month = if self.random.f32() < self.late { months - 1 } else { self.random.u32(..months) };
        let kind = self.random.f32();
        if kind < self.shift && months > 1 {
            let from = Self::pick(&mut self.random, self.state.cut_for(item))?;
            let to = if self.random.u8(..) < 40 {
                self.random.u32(..months)
            } else if self.random.bool() {
                from.month.checked_sub(1)?
            } else {
                from.month + 1
            };
            (to < months && to != from.month).then_some(())?;
            let sheets = if self.random.u8(..) < 16 { self.state.count(from) } else { 1 };
            self.changes.extend([(from, -sheets), (Slot { month: to, ..from }, sheets)]);
            if self.random.bool() {
                let item = self.item_of(from)?;
                let back = self.to_remove(item, to).filter(|back| back.month == to && back.recipe != from.recipe)?;
                self.changes.extend([(back, -1), (Slot { month: from.month, ..back }, 1)]);
            }
            return Some(());
        }
        let mut adding = self.random.bool();
        let is_single = kind > 1.0 - self.single;
        loop {
            let slot = if adding { self.to_add(item, month) } else { self.to_remove(item, month) }?;
            if self.changes.iter().any(|&(other, by)| other == slot && (by > 0) != adding) {
                return None;
            }
            self.changes.push((slot, if adding { 1 } else { -1 }));
            if is_single || (self.changes.len() > 1 && self.random.f32() > self.more) || self.changes.len() > 7 {
                return Some(());
            }
            (item, month, adding) = (self.item_of(slot)?, self.near(slot.month), !adding);
        }
    }
}
