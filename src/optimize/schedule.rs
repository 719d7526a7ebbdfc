//! One group's plan: its new sheets, the factory sheets that top them up, and the use of every blank.

use super::group::{Group, Item};
use super::ideal::{self, Column};
use super::recipe::Recipe;
use std::collections::BTreeSet;
use std::sync::Arc;

/// What a pattern in a month is taken to cost: too little to matter except in a tie.
pub(super) const SET_UP: f64 = 1e-9;
/// In fractional plans, a share of a need this small is the solver's dust.
const DUST: f64 = 1e-9;

/// Sheets of one new pattern cut in one month.
#[derive(Clone, Debug)]
pub(super) struct Batch {
    pub recipe: Arc<Recipe>,
    pub month: usize,
    pub sheets: f64,
}

/// Blanks that are cut in one month and used in another, or left over.
#[derive(Clone, Copy, Debug)]
pub(super) struct Use {
    /// None for the item's factory pattern.
    pub batch: Option<usize>,
    pub item: usize,
    pub cut: usize,
    pub used: Option<usize>,
    pub blanks: f64,
}

pub(super) struct Schedule {
    pub batches: Vec<Batch>,
    /// Factory sheets follow from the uses that have no batch.
    pub uses: Vec<Use>,
    /// The profit less the leftover cost.
    pub value: f64,
}

/// Blanks of one item from one batch, or from the factory sheets of one month.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lot {
    pub batch: Option<usize>,
    pub month: usize,
    pub blanks: f64,
    /// Of one blank.
    pub saving: f64,
}

impl Schedule {
    /// Fractions of factory sheets supply what the columns leave of each need.
    pub fn from_columns(group: &Group, columns: &[(Column, f64)]) -> Self {
        let mut schedule = Schedule { batches: Vec::new(), uses: Vec::new(), value: ideal::value(columns) };
        let mut open: Vec<Vec<f64>> = group.items.iter().map(|item| item.needs.clone()).collect();
        for (at, (column, sheets)) in columns.iter().enumerate() {
            schedule.batches.push(Batch { recipe: column.recipe.clone(), month: column.month, sheets: *sheets });
            for (share, &used) in column.recipe.shares.iter().zip(&column.uses) {
                let blanks = share.blanks * sheets;
                schedule.uses.push(Use { batch: Some(at), item: share.item, cut: column.month, used, blanks });
                used.into_iter().for_each(|month| open[share.item][month] -= blanks);
            }
        }
        for (item, open) in open.into_iter().enumerate() {
            let unmet =
                open.into_iter().enumerate().filter(|&(month, blanks)| blanks > DUST * group.items[item].needs[month]);
            schedule.uses.extend(unmet.map(|(cut, blanks)| Use { batch: None, item, cut, used: Some(cut), blanks }));
        }
        schedule
    }

    /// Factory sheets, `whole` or not, top the batches up as late as possible.
    pub fn from_counts(group: &Group, batches: &[Batch], whole: bool) -> Self {
        let mut lots = vec![Vec::new(); group.items.len()];
        for (at, batch) in batches.iter().enumerate() {
            for share in &batch.recipe.shares {
                lots[share.item].push(Lot {
                    batch: Some(at),
                    month: batch.month,
                    blanks: share.blanks * batch.sheets,
                    saving: share.saving,
                });
            }
        }
        let mut value = batches.iter().map(|batch| batch.sheets * batch.recipe.saving).sum();
        let (mut uses, mut open) = (Vec::new(), Vec::new());
        for (item, mut lots) in lots.into_iter().enumerate() {
            let record =
                |lot: &Lot, used, blanks| uses.push(Use { batch: lot.batch, item, cut: lot.month, used, blanks });
            value += allocate(&group.items[item], group.rate, whole, &mut lots, &mut open, record);
        }
        Schedule { batches: batches.to_vec(), uses, value }
    }

    /// Whether new blanks are left over only where they may be written off.
    pub fn is_valid(&self, group: &Group) -> bool {
        self.uses
            .iter()
            .all(|used| used.used.is_some() || used.batch.is_none() || group.items[used.item].write_off.is_some())
    }

    /// The value, with ties broken in favour of fewer different patterns in each month.
    pub fn rank(&self) -> f64 {
        let factory: BTreeSet<_> =
            self.uses.iter().filter(|used| used.batch.is_none()).map(|used| (used.item, used.cut)).collect();
        self.value - SET_UP * (self.batches.len() + factory.len()) as f64
    }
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
    let dust = if whole { 0.0 } else { DUST };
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

    let mut value = 0.0;
    let mut place = |lot: &Lot, used: Option<usize>, blanks: f64| {
        let fate =
            if used.is_some() { rate * lot.saving * item.months_in_process } else { -item.write_off.unwrap_or(0.0) };
        value += blanks * (fate - rate * (item.cost - lot.saving) * (used.unwrap_or(months) - lot.month) as f64);
        record(lot, used, blanks);
    };
    // Only factory blanks may be kept, so the last factory sheet gives up the leftovers first.
    if let Some(last) =
        lots.last_mut().filter(|lot| whole && lot.batch.is_none() && item.write_off.is_none() && stock > 0.0)
    {
        let kept = stock.min(last.blanks);
        place(last, None, kept);
        last.blanks -= kept;
    }
    lots.sort_by(|one, other| one.saving.total_cmp(&other.saving).then(one.month.cmp(&other.month)));
    open.copy_from_slice(&item.needs);
    for lot in lots.iter() {
        let mut left = lot.blanks;
        for (month, open) in open.iter_mut().enumerate().skip(lot.month) {
            let blanks = left.min(*open);
            if blanks > dust {
                place(lot, Some(month), blanks);
                (left, *open) = (left - blanks, *open - blanks);
            }
        }
        if whole && left > 0.0 {
            place(lot, None, left);
        }
    }
    value
}
