//! One group's plan: its new sheets, the factory sheets that top them up, and the use of every blank.

use super::allocation::{DUST, Lot, allocate};
use super::group::Group;
use super::ideal::{self, Column};
use super::recipe::Recipe;
use std::collections::BTreeSet;
use std::sync::Arc;

/// What a pattern in a month is taken to cost: too little to matter except in a tie.
pub(super) const SET_UP: f64 = 1e-9;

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
