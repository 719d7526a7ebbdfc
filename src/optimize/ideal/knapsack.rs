//! The best layouts of one sheet: a bounded knapsack over strip widths.
//!
//! ```text
//! maximise   Σ value(strip, count)
//! such that  Σ width × count ≤ room,   Σ count ≤ most strips,   different strips ≤ most parts
//! ```
//!
//! Dynamic programming fills a table of the best value for every remaining width. Column generation
//! wants many good layouts rather than one best, and the values only bound the true ones. So the table is
//! not traced back: it guides a greedy descent from each strip, and bounds a branch and bound.
//!
//! The table may round widths down to a coarser grid, and knows at most one of the two limits on counts.
//! Both keep it an upper bound. What fits is always decided on the true widths.

use crate::optimize::format::SheetFormat;
use crate::optimize::group::Group;
use crate::optimize::order::compare;
use crate::optimize::pattern::StripCount;
use crate::plant::FIT_TOLERANCE;

/// Table entries. Enough for a millimetre grid with hundreds of parts.
const TABLE_SIZE: usize = 1_500_000;
const FEWEST_CELLS: usize = 200;
/// Working out a layout's true value takes about so many steps of the search.
const STEPS_OF_A_VALUATION: u64 = 20;

/// A strip that may be laid on the sheet.
pub(in crate::optimize) struct Choice {
    /// Its index among the format's strips.
    pub strip: usize,
    pub width: f64,
    /// Of one strip, of two, and so on.
    pub values: Vec<f64>,
}

/// The most that a layout may have, or may still take.
#[derive(Clone, Copy)]
pub(in crate::optimize) struct LayoutLimits {
    /// Different strips.
    parts: usize,
    strips: usize,
}

/// The limit that the table has a dimension for.
#[derive(Clone, Copy)]
enum TableLimit {
    Neither,
    Parts,
    Strips,
}

pub(in crate::optimize) struct Knapsack {
    /// Those whose first strip is worth most for its width come first.
    choices: Vec<Choice>,
    room: f64,
    limits: LayoutLimits,
    table_limit: TableLimit,
    /// The table has a layer for each amount that may be left of its limit, from 1 up.
    layers: usize,
    /// The grid of widths.
    cell_width: f64,
    cells: usize,
    /// The best value that can be added: by the first choice allowed, then by layer, then by cells of room.
    table: Vec<f64>,
}

/// A layout in the making.
#[derive(Clone, Copy)]
struct Partial {
    value: f64,
    room: f64,
    left: LayoutLimits,
}

/// So many strips of one choice added to a layout.
#[derive(Clone, Copy)]
struct Extension {
    count: u32,
    layout: Partial,
}

impl Choice {
    /// The most that any count of it is worth for each mm.
    pub(super) fn best_density(&self) -> f64 {
        let by_count = self.values.iter().zip(1u32..);
        by_count.map(|(value, count)| value / (f64::from(count) * self.width)).fold(0.0, f64::max)
    }
}

impl LayoutLimits {
    pub fn of(group: &Group, format: &SheetFormat) -> Self {
        LayoutLimits { parts: group.most_parts, strips: format.most_strips as usize }
    }
}

impl TableLimit {
    /// The tighter of the limits that can bind at all. `widths` are in rising order.
    fn choose(widths: &[f64], room: f64, limits: LayoutLimits) -> TableLimit {
        let room = room + FIT_TOLERANCE;
        let parts_can_bind = widths.len() > limits.parts && widths[..=limits.parts].iter().sum::<f64>() <= room;
        let strips_can_bind = widths.first().is_some_and(|narrowest| (limits.strips as f64 + 1.0) * narrowest <= room);
        if parts_can_bind && limits.parts < limits.strips {
            TableLimit::Parts
        } else if strips_can_bind {
            TableLimit::Strips
        } else {
            TableLimit::Neither
        }
    }

    /// The layers that it takes to count up to these limits.
    fn layers(self, limits: LayoutLimits) -> usize {
        match self {
            TableLimit::Neither => 1,
            TableLimit::Parts => limits.parts,
            TableLimit::Strips => limits.strips,
        }
    }

    /// What so many strips of one choice take of it.
    fn taken_by(self, count: u32) -> usize {
        match self {
            TableLimit::Neither => 0,
            TableLimit::Parts => 1,
            TableLimit::Strips => count as usize,
        }
    }
}

impl Knapsack {
    /// `table` is memory to reuse; [`Knapsack::into_table`] gives it back.
    pub fn new(mut choices: Vec<Choice>, room: f64, limits: LayoutLimits, table: Vec<f64>) -> Self {
        let mut widths: Vec<f64> = choices.iter().map(|choice| choice.width).collect();
        widths.sort_by(f64::total_cmp);
        let table_limit = TableLimit::choose(&widths, room, limits);
        let layers = table_limit.layers(limits);
        choices.sort_by(|one, other| compare(other.values[0] / other.width, one.values[0] / one.width));

        // A grid that divides every width loses nothing. If that is too fine, take the finest that fits in the table.
        let most_cells = (TABLE_SIZE / (choices.len() + 1) / layers).max(FEWEST_CELLS) as f64;
        let cell_width = match common_measure(&widths) {
            Some(measure) if room / measure <= most_cells => measure,
            _ => room / most_cells,
        };

        let mut knapsack = Knapsack { choices, room, limits, table_limit, layers, cell_width, cells: 0, table };
        knapsack.cells = knapsack.cells_in(room) + 1;
        knapsack.fill_table();
        knapsack
    }

    pub fn into_table(self) -> Vec<f64> {
        self.table
    }

    /// The steps that filling the table took.
    pub fn work(&self) -> u64 {
        let passes: usize = self.choices.iter().map(|choice| choice.values.len() + 1).sum();
        (passes * self.layers * self.cells) as u64
    }

    fn cells_in(&self, room: f64) -> usize {
        (room / self.cell_width + 1e-4) as usize
    }

    fn fill_table(&mut self) {
        let cells = self.cells;
        let block = cells * self.layers;
        let zeros = vec![0.0; cells];

        // With no choice left, nothing can be added.
        self.table.resize(self.table.len().max(block * (self.choices.len() + 1)), 0.0);
        self.table[block * self.choices.len()..][..block].fill(0.0);

        // Each choice's block is the next one's, improved by each count of the choice itself.
        for (at, choice) in self.choices.iter().enumerate().rev() {
            let (own, later) = self.table[at * block..].split_at_mut(block);
            own.copy_from_slice(&later[..block]);
            for (layer, own) in own.chunks_mut(cells).enumerate() {
                for (value, count) in choice.values.iter().zip(1u32..) {
                    // A layer's number is one less than what is left of the limit.
                    let rest = match (layer + 1).checked_sub(self.table_limit.taken_by(count)) {
                        None => break,
                        Some(0) => &zeros[..],
                        Some(left) => &later[(left - 1) * cells..][..cells],
                    };
                    let cells_taken = ((f64::from(count) * choice.width / self.cell_width + 1e-7) as usize).min(cells);
                    for (best, rest) in own[cells_taken..].iter_mut().zip(rest) {
                        // Unlike `max`, this form compiles to one vector instruction.
                        let with_choice = rest + value;
                        *best = if with_choice > *best { with_choice } else { *best };
                    }
                }
            }
        }
    }

    /// The most that choices from `first` on can add to a layout.
    fn bound(&self, first: usize, layout: Partial) -> f64 {
        if layout.left.parts == 0 || layout.left.strips == 0 {
            return 0.0;
        }
        let layer = self.table_limit.layers(layout.left) - 1;
        let cell = self.cells_in(layout.room).min(self.cells - 1);
        self.table[(first * self.layers + layer) * self.cells + cell]
    }

    fn empty(&self) -> Partial {
        Partial { value: 0.0, room: self.room, left: self.limits }
    }

    /// No layout is worth more.
    pub fn upper_bound(&self) -> f64 {
        self.bound(0, self.empty())
    }

    /// Each count of a choice that fits in a layout.
    fn extensions(&self, at: usize, layout: Partial) -> impl Iterator<Item = Extension> {
        let choice = &self.choices[at];
        choice.values.iter().zip(1..).map_while(move |(&value, count)| layout.extended(choice.width, count, value))
    }

    /// The count of a choice that promises most when choices from `first` on fill the rest, if that is above `least`.
    fn best_extension(&self, at: usize, first: usize, layout: Partial, least: f64) -> Option<Extension> {
        let mut best = None;
        let mut best_promise = least;
        for extension in self.extensions(at, layout) {
            // Of counts that promise the same, the larger wins.
            let promise = extension.layout.value + self.bound(first, extension.layout);
            if promise > least && promise >= best_promise {
                best = Some(extension);
                best_promise = promise;
            }
        }
        best
    }

    /// For each strip, a very good layout that holds it, if that is worth more than `least`.
    pub fn good_layouts(&self, least: f64) -> Vec<Vec<StripCount>> {
        let mut layouts: Vec<_> =
            (0..self.choices.len()).filter_map(|start| self.greedy_layout(start, least)).collect();
        layouts.sort_unstable();
        layouts.dedup();
        layouts
    }

    /// Lays the choice `start`, and then each other choice that the table says is better taken than left.
    fn greedy_layout(&self, start: usize, least: f64) -> Option<Vec<StripCount>> {
        let Extension { count, mut layout } = self.best_extension(start, 0, self.empty(), least)?;
        let mut strips = vec![StripCount { strip: self.choices[start].strip, count }];
        for at in (0..self.choices.len()).filter(|&at| at != start) {
            let with = self.bound(at, layout);
            if with <= 0.0 {
                break;
            }
            let without = self.bound(at + 1, layout);
            if with > without
                && let Some(extension) = self.best_extension(at, at + 1, layout, layout.value + without)
            {
                strips.push(StripCount { strip: self.choices[at].strip, count: extension.count });
                layout = extension.layout;
            }
        }
        strips.sort_unstable();
        if layout.value > least { Some(strips) } else { None }
    }

    /// Of all layouts that start with each strip, the one whose `true_value` is highest above `least`.
    ///
    /// A true value must not exceed the sum of the choices' values. Each step costs one of `steps`;
    /// the search was exhaustive if any are left.
    pub fn best_layouts(
        &self,
        least: f64,
        steps: &mut u64,
        true_value: &dyn Fn(&[StripCount]) -> f64,
    ) -> Vec<Vec<StripCount>> {
        let mut layouts = Vec::new();
        for first in 0..self.choices.len() {
            let mut search =
                BranchAndBound { knapsack: self, true_value, best_value: least, best: None, strips: Vec::new(), steps };
            search.branch(first, self.empty());
            if let Some(layout) = search.best {
                layouts.push(layout);
            }
        }
        layouts
    }
}

impl Partial {
    /// With so many more strips, which are worth `value` together. None where they do not fit.
    #[inline]
    fn extended(self, width: f64, count: u32, value: f64) -> Option<Extension> {
        let room = self.room - f64::from(count) * width;
        if room < -FIT_TOLERANCE {
            return None;
        }
        let parts = self.left.parts.checked_sub(1)?;
        let strips = self.left.strips.checked_sub(count as usize)?;
        Some(Extension {
            count,
            layout: Partial { value: self.value + value, room, left: LayoutLimits { parts, strips } },
        })
    }
}

struct BranchAndBound<'a> {
    knapsack: &'a Knapsack,
    true_value: &'a dyn Fn(&[StripCount]) -> f64,
    best: Option<Vec<StripCount>>,
    best_value: f64,
    /// Of the layout that the search has come to.
    strips: Vec<StripCount>,
    steps: &'a mut u64,
}

impl BranchAndBound<'_> {
    /// Tries every layout that goes on from this one with the choice `at`.
    fn branch(&mut self, at: usize, from: Partial) {
        let knapsack = self.knapsack;
        for Extension { count, layout } in knapsack.extensions(at, from) {
            *self.steps = self.steps.saturating_sub(1);
            self.strips.push(StripCount { strip: knapsack.choices[at].strip, count });

            // The true value is dear to work out, so it is asked for only where its bound beats the best.
            if layout.value > self.best_value {
                *self.steps = self.steps.saturating_sub(STEPS_OF_A_VALUATION);
                let value = (self.true_value)(&self.strips);
                if value > self.best_value {
                    self.best_value = value;
                    self.best = Some(self.strips.clone());
                }
            }

            // The bound only falls from one choice to the next, so the first that is pruned ends the loop.
            for later in at + 1..knapsack.choices.len() {
                let is_pruned =
                    layout.left.parts == 0 || layout.value + knapsack.bound(later, layout) <= self.best_value;
                if *self.steps == 0 || is_pruned {
                    break;
                }
                self.branch(later, layout);
            }
            self.strips.pop();
        }
    }
}

/// The greatest length that divides every width, by Euclid's algorithm. None where one has more than three decimals.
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
    if common > 0 { Some(common as f64 / 1e3) } else { None }
}
