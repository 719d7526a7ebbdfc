//! The best layouts of one sheet: a knapsack over strip widths with limits on strips and on different parts.
//!
//! A table of the best value for every remaining width guides a greedy descent and bounds an
//! exhaustive search. The table may round widths down to a coarser grid, which keeps it a bound;
//! what fits is always decided on the true widths.

use crate::optimize::order::compare;
use crate::optimize::pattern::StripCount;
use crate::plant::FIT_TOLERANCE;

/// Table entries. Enough for a millimetre grid with hundreds of parts.
const TABLE_SIZE: usize = 1_500_000;
const FEWEST_CELLS: usize = 200;

/// A strip that may be laid on the sheet.
pub(in crate::optimize) struct Choice {
    pub strip: usize,
    pub width: f64,
    /// Of one strip, of two, and so on.
    pub values: Vec<f64>,
}

/// Strips and their counts.
pub(in crate::optimize) type Counts = Vec<StripCount>;

pub(in crate::optimize) struct Knapsack {
    choices: Vec<Choice>,
    room: f64,
    cell: f64,
    cells: usize,
    most: Most,
    /// Of the two limits, the table knows at most one. Leaving the other out keeps it a bound.
    layered_by: Option<Counted>,
    /// By first choice allowed, what is left of that limit, and cells of room.
    best: Vec<f64>,
}

#[derive(Clone, Copy)]
pub(in crate::optimize) struct Most {
    /// Different strips.
    pub kinds: usize,
    pub strips: usize,
}

#[derive(Clone, Copy)]
enum Counted {
    Kinds,
    Strips,
}

impl Most {
    fn of(self, counted: Counted) -> usize {
        match counted {
            Counted::Kinds => self.kinds,
            Counted::Strips => self.strips,
        }
    }
}

/// A layout in the making.
#[derive(Clone, Copy)]
struct Partial {
    value: f64,
    room: f64,
    /// What it may still take.
    left: Most,
}

impl Knapsack {
    /// `table` is memory to reuse; [`Knapsack::into_table`] gives it back.
    pub fn new(mut choices: Vec<Choice>, room: f64, most: Most, table: Vec<f64>) -> Self {
        let mut widths: Vec<f64> = choices.iter().map(|choice| choice.width).collect();
        widths.sort_by(f64::total_cmp);
        let kinds_bind = widths.len() > most.kinds && widths[..=most.kinds].iter().sum::<f64>() <= room + FIT_TOLERANCE;
        let strips_bind =
            widths.first().is_some_and(|narrowest| (most.strips as f64 + 1.0) * narrowest <= room + FIT_TOLERANCE);
        let layered_by = match (kinds_bind && most.kinds < most.strips, strips_bind) {
            (true, _) => Some(Counted::Kinds),
            (_, true) => Some(Counted::Strips),
            _ => None,
        };
        choices.sort_by(|one, other| compare(other.values[0] / other.width, one.values[0] / one.width));

        let most_cells =
            (TABLE_SIZE / (choices.len() + 1) / layered_by.map_or(1, |counted| most.of(counted))).max(FEWEST_CELLS);
        let cell =
            common_measure(&widths).filter(|cell| room / cell <= most_cells as f64).unwrap_or(room / most_cells as f64);
        let mut knapsack = Knapsack { choices, room, cell, cells: 0, most, layered_by, best: table };
        knapsack.cells = knapsack.cells_in(room) + 1;
        knapsack.fill();
        knapsack
    }

    pub fn into_table(self) -> Vec<f64> {
        self.best
    }

    /// The steps that filling the table took.
    pub fn work(&self) -> u64 {
        (self.choices.iter().map(|choice| choice.values.len() + 1).sum::<usize>() * self.layers() * self.cells) as u64
    }

    fn layers(&self) -> usize {
        self.layered_by.map_or(1, |counted| self.most.of(counted))
    }

    fn cells_in(&self, room: f64) -> usize {
        (room / self.cell + 1e-4) as usize
    }

    fn fill(&mut self) {
        let (cells, layers) = (self.cells, self.layers());
        let (size, nothing) = (cells * layers, vec![0.0; cells]);
        self.best.resize(self.best.len().max(size * (self.choices.len() + 1)), 0.0);
        self.best[size * self.choices.len()..][..size].fill(0.0);
        for (at, choice) in self.choices.iter().enumerate().rev() {
            let (own, later) = self.best[at * size..].split_at_mut(size);
            own.copy_from_slice(&later[..size]);
            for (layer, own) in own.chunks_mut(cells).enumerate() {
                for (value, count) in choice.values.iter().zip(1u32..) {
                    // A layer's number is one less than what is left of the limit.
                    let rest =
                        match self.layered_by.map(|counted| Most { kinds: 1, strips: count as usize }.of(counted)) {
                            None => &later[..cells],
                            Some(used) if used <= layer => &later[(layer - used) * cells..][..cells],
                            Some(used) if used == layer + 1 => &nothing[..],
                            Some(_) => break,
                        };
                    let taken = ((f64::from(count) * choice.width / self.cell + 1e-7) as usize).min(cells);
                    for (own, rest) in own[taken..].iter_mut().zip(rest) {
                        let with = rest + value;
                        *own = if with > *own { with } else { *own };
                    }
                }
            }
        }
    }

    /// The most that choices from `first` on can add.
    fn bound(&self, first: usize, partial: Partial) -> f64 {
        if partial.left.kinds == 0 || partial.left.strips == 0 {
            return 0.0;
        }
        let layer = self.layered_by.map_or(0, |counted| partial.left.of(counted) - 1);
        self.best[(first * self.layers() + layer) * self.cells + self.cells_in(partial.room).min(self.cells - 1)]
    }

    fn empty(&self) -> Partial {
        Partial { value: 0.0, room: self.room, left: self.most }
    }

    /// No layout is worth more.
    pub fn upper_bound(&self) -> f64 {
        self.bound(0, self.empty())
    }

    /// Each count of a choice that fits, with the layout that it makes.
    fn extensions(&self, at: usize, partial: Partial) -> impl Iterator<Item = (u32, Partial)> {
        let choice = &self.choices[at];
        let extended = move |(value, count): (&f64, u32)| {
            let room = partial.room - f64::from(count) * choice.width;
            let left = Most {
                kinds: partial.left.kinds.checked_sub(1)?,
                strips: partial.left.strips.checked_sub(count as usize)?,
            };
            (room >= -FIT_TOLERANCE).then_some((count, Partial { value: partial.value + value, room, left }))
        };
        choice.values.iter().zip(1..).map_while(extended)
    }

    /// The count of a choice that promises most when choices from `first` on fill the rest.
    fn best_extension(&self, at: usize, first: usize, partial: Partial) -> Option<(f64, u32, Partial)> {
        let promising =
            self.extensions(at, partial).map(|(count, next)| (next.value + self.bound(first, next), count, next));
        promising.max_by(|one, other| compare(one.0, other.0))
    }

    /// For each strip, a very good layout that holds it, if that is worth more than `least`.
    pub fn good_layouts(&self, least: f64) -> Vec<Counts> {
        let layout = |start: usize| {
            let (_, count, mut partial) = self.best_extension(start, 0, self.empty()).filter(|best| best.0 > least)?;
            let mut counts = vec![StripCount { strip: self.choices[start].strip, count }];
            for at in (0..self.choices.len()).filter(|&at| at != start) {
                let (with, without) = (self.bound(at, partial), self.bound(at + 1, partial));
                if with <= 0.0 {
                    break;
                }
                if with > without
                    && let Some((_, count, next)) =
                        self.best_extension(at, at + 1, partial).filter(|best| best.0 > partial.value + without)
                {
                    counts.push(StripCount { strip: self.choices[at].strip, count });
                    partial = next;
                }
            }
            counts.sort_unstable();
            (partial.value > least).then_some(counts)
        };
        let mut layouts: Vec<Counts> = (0..self.choices.len()).filter_map(layout).collect();
        layouts.sort_unstable();
        layouts.dedup();
        layouts
    }

    /// Of all layouts that start with each strip, the one whose `true_value` is highest above `least`.
    ///
    /// A true value must not exceed the sum of the choices' values. Each step costs one of `steps`;
    /// the search was exhaustive if any are left.
    pub fn best_layouts(&self, least: f64, steps: &mut u64, true_value: &dyn Fn(&Counts) -> f64) -> Vec<Counts> {
        let mut best_from = |first: usize| {
            let mut search = Search { knapsack: self, true_value, least, best: None, counts: Vec::new(), steps };
            search.take(first, self.empty());
            search.best
        };
        (0..self.choices.len()).filter_map(&mut best_from).collect()
    }
}

struct Search<'a> {
    knapsack: &'a Knapsack,
    true_value: &'a dyn Fn(&Counts) -> f64,
    least: f64,
    best: Option<Counts>,
    counts: Counts,
    steps: &'a mut u64,
}

impl Search<'_> {
    /// Tries every layout that goes on with the choice `at`.
    fn take(&mut self, at: usize, partial: Partial) {
        let knapsack = self.knapsack;
        for (count, next) in knapsack.extensions(at, partial) {
            *self.steps = self.steps.saturating_sub(1);
            self.counts.push(StripCount { strip: knapsack.choices[at].strip, count });
            if next.value > self.least {
                *self.steps = self.steps.saturating_sub(20);
                let value = (self.true_value)(&self.counts);
                if value > self.least {
                    (self.least, self.best) = (value, Some(self.counts.clone()));
                }
            }
            for later in at + 1..knapsack.choices.len() {
                if *self.steps == 0 || next.left.kinds == 0 || next.value + knapsack.bound(later, next) <= self.least {
                    break;
                }
                self.take(later, next);
            }
            self.counts.pop();
        }
    }
}

/// The greatest length that divides every width, where they have three decimals at most.
fn common_measure(widths: &[f64]) -> Option<f64> {
    let mut common = 0u64;
    for width in widths {
        let thousandths = (width * 1e3).round();
        if (width * 1e3 - thousandths).abs() >= 1e-7 {
            return None;
        }
        let mut other = thousandths as u64;
        while other > 0 {
            (common, other) = (other, common % other);
        }
    }
    (common > 0).then(|| common as f64 / 1e3)
}
