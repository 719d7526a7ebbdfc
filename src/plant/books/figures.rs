//! A closed month in money: its gain, why that differs from the budget, and how its stock's value moved.
//!
//! The gain is set against a shop that met the same use today's way:
//!
//! ```text
//! realised = saving of the runs − their set-ups + prices paid + carrying + blanks found
//! ```
//!
//! The difference from the budget is taken in two steps. From the budget to the month's own plan, the blanks to cut
//! changed (volume, and timing), and so did the patterns and the set-ups. From that plan to the facts, the sheets cut
//! and the counts differed. Prices and carrying span both steps. The causes add up to the whole difference.
//!
//! Lost sheets are no part of the gain, as today's way would have lost them too.

use super::closing::BlankClosing;
use super::{BlankLine, Books, Budget, Closing, Index};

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
    /// Blanks that are cut for other months, or were cut in them, beyond what the budget had.
    pub timing: f64,
    pub patterns: f64,
    pub set_ups: f64,
    pub carrying: f64,
    pub blanks: Movement,
    pub steel: Movement,
}

/// A stock's value through one month, all at that month's costs: opening + received − used + found = closing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Movement {
    pub opening: f64,
    pub received: f64,
    pub used: f64,
    pub found: f64,
    pub closing: f64,
}

impl Books {
    /// `all` are the closed months' books, in order.
    pub fn figures(&self, all: &[Books]) -> Figures {
        let closing = self.closing();
        let budget = self.budget(all);
        let blanks = self.blanks_movement(&closing);
        let own_prices: Vec<Option<f64>> = self.steel.iter().map(|line| line.price).collect();
        let against_own_prices = self.price_effect(&closing, &own_prices);
        let prices = self.price_effect(&closing, &budget.prices);
        let carrying: f64 = self.blanks.iter().zip(&closing.blanks).map(|(line, own)| self.carrying(line, own)).sum();
        let Quantities { volume, timing } = quantities(&closing, &budget);

        // The month's own plan has its savings at its own prices, which the line for prices has explained already.
        let repriced = prices - against_own_prices;
        let more_saving_planned = closing.as_planned.saving - budget.totals.saving;
        Figures {
            month: self.month,
            first_planned: budget.gain,
            realised: closing.as_cut.net() + against_own_prices + carrying + blanks.found,
            volume,
            prices,
            sheets: closing.as_cut.net() - closing.as_planned.net(),
            lost: blanks.found,
            timing,
            patterns: more_saving_planned - volume - timing - repriced,
            set_ups: budget.totals.set_up_cost - closing.as_planned.set_up_cost,
            carrying: carrying - (budget.gain - budget.totals.net()),
            blanks,
            steel: self.steel_movement(&closing),
        }
    }

    /// A part's process credit, less what its stock costs beyond today's, and with the set-up that today's way pays.
    fn carrying(&self, line: &BlankLine, own: &BlankClosing) -> f64 {
        let saving_used = line.start.saving + own.saving_cut - own.next.saving;
        let credit = self.rate * line.months_in_process * saving_used;
        let more_stock = own.stock - own.next.stock_today.max(0.0);
        let charge = self.rate * (more_stock * line.cost - own.next.saving);
        let set_up_today = if own.sheets_today > 0.0 { line.set_up_cost } else { 0.0 };
        let wound_back = own.sheets_today.ceil() - own.sheets_today;
        let stop_today = if wound_back > 0.0 { line.rewind_cost + wound_back * line.crop_cost } else { 0.0 };
        credit - charge - more_stock * line.write_off + set_up_today + stop_today
    }

    /// What the prices paid add to the gain, against those given. Today's way would have paid them too.
    fn price_effect(&self, closing: &Closing, prices: &[Option<f64>]) -> f64 {
        let mut rises = Vec::new();
        for (line, price) in self.steel.iter().zip(prices) {
            rises.push(line.price_paid().zip(*price).map_or(0.0, |(paid, price)| paid - price));
        }
        let materials = Index::of(&self.steel, |line| &line.material);
        let mut today_pays = 0.0;
        for (line, own) in self.blanks.iter().zip(&closing.blanks) {
            if line.factory_yield > 0.0
                && let Some(at) = materials.find(&line.material)
            {
                today_pays += own.cut / line.factory_yield * rises[at];
            }
        }
        let we_pay: f64 = closing.steel.iter().zip(rises).map(|(own, rise)| own.cut * rise).sum();
        today_pays - we_pay
    }

    /// At the blanks' factory cost.
    fn blanks_movement(&self, closing: &Closing) -> Movement {
        let mut value = Movement::default();
        for (line, own) in self.blanks.iter().zip(&closing.blanks) {
            value.opening += line.start.in_store() * line.cost;
            value.received += own.cut * line.cost;
            value.used += own.issued * line.cost;
            value.found += own.found * line.cost;
            value.closing += own.stock * line.cost;
        }
        value
    }

    /// At the prices paid, for the materials whose sheets are counted.
    fn steel_movement(&self, closing: &Closing) -> Movement {
        let mut value = Movement::default();
        for (line, own) in self.steel.iter().zip(&closing.steel) {
            let (Some(in_store), Some(price)) = (own.in_store, line.price_paid()) else { continue };
            value.closing += in_store * price;
            // A material that is counted for the first time comes into the books as it was found.
            let Some(opening) = line.opening else {
                value.opening += in_store * price;
                continue;
            };
            value.opening += opening * price;
            value.received += own.received * price;
            value.used += own.cut * price;
            value.found += (in_store - (opening + own.received - own.cut)) * price;
        }
        self.add_coils_to(&mut value);
        value
    }
}

/// What the change in the blanks to cut is worth, at the budget's saving on each.
struct Quantities {
    /// Of the blanks that were called for.
    volume: f64,
    /// Of those that were planned to go into stock, or to come out of it.
    timing: f64,
}

fn quantities(closing: &Closing, budget: &Budget) -> Quantities {
    let mut sums = Quantities { volume: 0.0, timing: 0.0 };
    for (own, first) in closing.blanks.iter().zip(&budget.parts) {
        let into_stock = own.cut_as_planned - own.called_for;
        let into_stock_first = first.cut - first.need;
        sums.volume += (own.called_for - first.need) * first.mean_saving;
        sums.timing += (into_stock - into_stock_first) * first.mean_saving;
    }
    sums
}
