//! Given one item's new blanks, its factory sheets and the use of every blank.

use super::group::Item;

/// In fractional plans, a share of a need this small is the solver's dust.
pub(super) const DUST: f64 = 1e-9;

/// Blanks of one item from one batch, or from the factory sheets of one month.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lot {
    pub batch: Option<usize>,
    pub month: usize,
    pub blanks: f64,
    /// Of one blank.
    pub saving: f64,
}

/// Adds the factory lots to an item's new ones, gives every blank its use, and returns the credit less the costs.
///
/// Blanks that cost most to hold take the earliest needs. `open` is memory to reuse.
pub(super) fn allocate(
    item: &Item,
    rate: f64,
    whole: bool,
    lots: &mut Vec<Lot>,
    open: &mut Vec<f64>,
    mut record: impl FnMut(&Lot, Option<usize>, f64),
) -> f64 {
    let months = item.needs.len();
    open.clear();
    open.resize(months, 0.0);
    lots.iter().for_each(|lot| open[lot.month] += lot.blanks);
    let mut stock = 0.0;
    for (month, (supply, need)) in open.iter().zip(&item.needs).enumerate() {
        stock += supply - need;
        if stock < -(if whole { 0.0 } else { DUST * need }) && *need > 0.0 {
            let blanks = if whole { (-stock / item.factory_yield).ceil() * item.factory_yield } else { -stock };
            lots.push(Lot { batch: None, month, blanks, saving: 0.0 });
            stock += blanks;
        }
    }

    let mut placing = Placing { item, rate, whole, open };
    // Only factory blanks may be kept, so the last factory sheet gives up the leftovers first.
    let mut value = 0.0;
    if let Some(last) =
        lots.last_mut().filter(|lot| whole && lot.batch.is_none() && item.write_off.is_none() && stock > 0.0)
    {
        let kept = stock.min(last.blanks);
        value += placing.worth(last, None, kept);
        record(last, None, kept);
        last.blanks -= kept;
    }
    lots.sort_by(|one, other| one.saving.total_cmp(&other.saving).then(one.month.cmp(&other.month)));
    // A blank that is written off loses its credit. With a long time in process, that outweighs the charge.
    if whole && stock > 0.0 && item.write_off.is_some() && rate > 0.0 && item.months_in_process > 1.0 && lots.len() > 1
    {
        let (rest, spare) = set_aside(item, lots);
        let spare_value: f64 = spare.iter().map(|lot| placing.worth(lot, None, lot.blanks)).sum();
        if spare_value + placing.place(&rest, |_, _, _| {}) > placing.place(lots, |_, _, _| {}) {
            spare.iter().for_each(|lot| record(lot, None, lot.blanks));
            return spare_value + placing.place(&rest, record);
        }
    }
    value + placing.place(lots, record)
}

/// Takes the leftovers from the first lots that can spare them. Returns what remains, and what was taken.
fn set_aside(item: &Item, lots: &[Lot]) -> (Vec<Lot>, Vec<Lot>) {
    let supplied = |month: usize| lots.iter().filter(|lot| lot.month <= month).map(|lot| lot.blanks).sum::<f64>();
    let mut stocks: Vec<f64> =
        (0..item.needs.len()).map(|month| supplied(month) - item.needs[..=month].iter().sum::<f64>()).collect();
    let (mut rest, mut spare, mut factory_room) = (lots.to_vec(), Vec::new(), item.factory_yield - 1.0);
    for lot in &mut rest {
        let most = if lot.batch.is_none() { lot.blanks.min(factory_room) } else { lot.blanks };
        let blanks = stocks[lot.month..].iter().copied().fold(most, f64::min);
        stocks[lot.month..].iter_mut().for_each(|stock| *stock -= blanks);
        factory_room -= if lot.batch.is_none() { blanks } else { 0.0 };
        lot.blanks -= blanks;
        spare.extend((blanks > 0.0).then_some(Lot { blanks, ..*lot }));
    }
    (rest, spare)
}

struct Placing<'a> {
    item: &'a Item,
    rate: f64,
    whole: bool,
    open: &'a mut [f64],
}

impl Placing<'_> {
    /// The credit less the costs of some of a lot's blanks.
    fn worth(&self, lot: &Lot, used: Option<usize>, blanks: f64) -> f64 {
        let (item, rate) = (self.item, self.rate);
        let fate = if used.is_some() { item.credit(rate, lot.saving) } else { -item.write_off.unwrap_or(0.0) };
        blanks * (fate - rate * (item.cost - lot.saving) * (used.unwrap_or(item.needs.len()) - lot.month) as f64)
    }

    /// Each lot in turn takes the earliest needs that are still open to it.
    fn place(&mut self, lots: &[Lot], mut record: impl FnMut(&Lot, Option<usize>, f64)) -> f64 {
        self.open.copy_from_slice(&self.item.needs);
        let mut value = 0.0;
        for lot in lots {
            let mut left = lot.blanks;
            for month in lot.month..self.open.len() {
                if left <= DUST {
                    break;
                }
                let blanks = left.min(self.open[month]);
                if blanks > DUST {
                    value += self.worth(lot, Some(month), blanks);
                    record(lot, Some(month), blanks);
                    (left, self.open[month]) = (left - blanks, self.open[month] - blanks);
                }
            }
            if self.whole && left > 0.0 {
                value += self.worth(lot, None, left);
                record(lot, None, left);
            }
        }
        value
    }
}
