//! What a month leaves, and what it gained over a shop that met the same use today's way.

use super::{BlankLine, Books, Carried, Index, SteelLine, key};
use crate::plant::rounded_up;

/// A closed month's column of the Year tab.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Figures {
    pub month: usize,
    pub first_planned: f64,
    pub realised: f64,
    pub volume: f64,
    pub prices: f64,
    pub sheets: f64,
    pub lost: f64,
    pub blanks_value: f64,
    pub sheets_value: f64,
}

pub(crate) struct Closing {
    /// As the books' lines.
    pub blanks: Vec<BlankClosing>,
    pub steel: Vec<SteelClosing>,
    /// The cutting saving less the set-ups, as cut and as planned.
    saved: [f64; 2],
}

#[derive(Clone, Default)]
pub(crate) struct BlankClosing {
    pub cut: f64,
    cut_new: f64,
    saving_cut: f64,
    /// Below zero, the shortfall.
    pub by_the_books: f64,
    pub stock: f64,
    pub owed: f64,
    /// What was used, and what the planner added to the shortfall or took off it.
    called_for: f64,
    found: f64,
    sheets_today: f64,
    pub next: Carried,
}

#[derive(Clone, Default)]
pub(crate) struct SteelClosing {
    pub cut: f64,
    pub in_store: Option<f64>,
}

/// The first plan that had a month, by the lines of that month's books.
pub(crate) struct Baseline {
    pub gain: f64,
    /// Each with its planned saving per blank.
    pub needs: Vec<(f64, f64)>,
    pub prices: Vec<Option<f64>>,
}

impl BlankLine {
    fn close(&self, closing: &mut BlankClosing) {
        let (start, used) = (&self.start, self.used.unwrap_or(self.need));
        closing.by_the_books = start.stock + closing.cut - used;
        let (left, short) = (closing.by_the_books.max(0.0), (-closing.by_the_books).max(0.0));
        (closing.stock, closing.owed) = (self.counted.unwrap_or(left), self.owed.unwrap_or(short));
        closing.called_for = used + closing.owed - short;
        closing.found = start.found + closing.stock - left;
        let all_new = start.new_blanks + closing.cut_new;
        let new_blanks = all_new.min(closing.stock);
        let saving = if all_new > 0.0 { (start.saving + closing.saving_cut) * new_blanks / all_new } else { 0.0 };
        let lacking = (closing.called_for + self.reserve - start.stock_today).max(0.0);
        closing.sheets_today = if self.factory_yield > 0.0 { rounded_up(lacking / self.factory_yield) } else { 0.0 };
        let stock_today = start.stock_today + closing.sheets_today * self.factory_yield - closing.called_for;
        closing.next = Carried { stock: closing.stock - closing.owed, found: 0.0, new_blanks, saving, stock_today };
    }

    /// The process credit, less what its stock and its set-ups cost beyond today's.
    fn charges(&self, closing: &BlankClosing, rate: f64) -> f64 {
        let credit = rate * self.months_in_process * (self.start.saving + closing.saving_cut - closing.next.saving);
        let more_stock = closing.stock - closing.next.stock_today.max(0.0);
        let set_up_today = if closing.sheets_today > 0.0 { self.set_up_cost } else { 0.0 };
        credit - rate * (more_stock * self.cost - closing.next.saving) - more_stock * self.write_off + set_up_today
    }
}

impl SteelLine {
    pub fn price_paid(&self) -> Option<f64> {
        self.paid.or(self.price)
    }
}

impl Books {
    pub fn closing(&self) -> Closing {
        let (parts, materials) =
            (Index::of(&self.blanks, |line| &line.part), Index::of(&self.steel, |line| &line.material));
        let mut blanks = vec![BlankClosing::default(); self.blanks.len()];
        let (mut steel, mut saved, patterns) =
            (vec![SteelClosing::default(); self.steel.len()], [0.0; 2], self.patterns());
        for (run, lines) in self.runs.iter().filter_map(|run| Some((run, patterns.get(&key(&run.pattern))?))) {
            let (pattern, sheets) = (lines[0], run.cut());
            for (saved, sheets) in saved.iter_mut().zip([sheets, run.planned.unwrap_or(0.0)]) {
                *saved += sheets * pattern.saving - if sheets > 0.0 { pattern.set_up_cost } else { 0.0 };
            }
            materials.find(&pattern.material).into_iter().for_each(|at| steel[at].cut += sheets);
            let shares = || lines.iter().filter_map(|line| Some((parts.find(&line.part)?, line.blanks)));
            let weight: f64 = shares().map(|(at, count)| count * self.blanks[at].weight).sum();
            for (at, count) in shares() {
                blanks[at].cut += sheets * count;
                if !pattern.is_factory && weight > 0.0 {
                    blanks[at].cut_new += sheets * count;
                    blanks[at].saving_cut += sheets * pattern.saving * count * self.blanks[at].weight / weight;
                }
            }
        }
        self.blanks.iter().zip(&mut blanks).for_each(|(line, closing)| line.close(closing));
        for (line, closing) in self.steel.iter().zip(&mut steel) {
            closing.in_store =
                line.in_store.or(line.opening.map(|opening| (opening + line.deliveries - closing.cut).max(0.0)));
        }
        Closing { blanks, steel, saved }
    }

    /// `all` are the closed months' books, in order. A month with no plan on record is its own baseline.
    pub fn baseline(&self, all: &[Books]) -> Baseline {
        let gain_in =
            |books: &Books| books.gains_ahead.iter().find(|gain| gain.month == self.month).map(|gain| gain.figure);
        let (first, gain) = all.iter().find_map(|books| Some((books, gain_in(books)?))).unwrap_or((self, 0.0));
        let ahead: Vec<_> = first.needs_ahead.iter().filter(|need| need.month == self.month).cloned().collect();
        let (needs, parts) = (Index::of(&ahead, |need| &need.code), Index::of(&first.blanks, |line| &line.part));
        let need = |line: &BlankLine| {
            let saving = parts.find(&line.part).map_or(line.mean_saving, |at| first.blanks[at].mean_saving);
            (needs.find(&line.part).map_or(0.0, |at| ahead[at].figure), saving)
        };
        let materials = Index::of(&first.steel, |line| &line.material);
        // A sheet that has grown is no dearer for that.
        let price = |line: &SteelLine| {
            let then = materials.find(&line.material).map_or(line, |at| &first.steel[at]);
            let growth =
                line.weight.zip(then.weight).filter(|(_, then)| *then > 0.0).map_or(1.0, |(now, then)| now / then);
            then.price.map(|price| price * growth).or(line.price)
        };
        Baseline { gain, needs: self.blanks.iter().map(need).collect(), prices: self.steel.iter().map(price).collect() }
    }

    /// What the prices paid add to the gain, against those given. Today's way would have paid them too.
    fn price_effect(&self, closing: &Closing, prices: &[Option<f64>]) -> f64 {
        let rise = |at: usize| self.steel[at].price_paid().zip(prices[at]).map_or(0.0, |(paid, price)| paid - price);
        let materials = Index::of(&self.steel, |line| &line.material);
        let today = self.blanks.iter().zip(&closing.blanks).filter(|(line, _)| line.factory_yield > 0.0);
        let today =
            today.map(|(line, own)| own.cut / line.factory_yield * materials.find(&line.material).map_or(0.0, rise));
        today.sum::<f64>() - closing.steel.iter().enumerate().map(|(at, own)| own.cut * rise(at)).sum::<f64>()
    }

    pub fn figures(&self, all: &[Books]) -> Figures {
        let (closing, first) = (self.closing(), self.baseline(all));
        let lines = || self.blanks.iter().zip(&closing.blanks);
        let lost: f64 = lines().map(|(line, own)| own.found * line.cost).sum();
        let charges: f64 = lines().map(|(line, own)| line.charges(own, self.rate)).sum();
        let planned_prices: Vec<_> = self.steel.iter().map(|line| line.price).collect();
        let sheets =
            self.steel.iter().zip(&closing.steel).filter_map(|(line, own)| Some(own.in_store? * line.price_paid()?));
        Figures {
            month: self.month,
            first_planned: first.gain,
            realised: closing.saved[0] + self.price_effect(&closing, &planned_prices) + charges + lost,
            volume: closing
                .blanks
                .iter()
                .zip(&first.needs)
                .map(|(own, (need, saving))| (own.called_for - need) * saving)
                .sum(),
            prices: self.price_effect(&closing, &first.prices),
            sheets: closing.saved[0] - closing.saved[1],
            lost,
            blanks_value: lines().map(|(line, own)| own.stock * line.cost).sum(),
            sheets_value: sheets.sum(),
        }
    }
}
