//! A new pattern as the solver sees it, listed or generated.

use super::group::Item;
use crate::plant::PatternId;

#[derive(Clone, Debug)]
pub(super) struct Recipe {
    pub source: Source,
    /// Of one sheet.
    pub saving: f64,
    /// In the order of the items.
    pub shares: Vec<Share>,
}

/// What tells one recipe of a group from another.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Source {
    /// Its rank in the group comes first, so that the order does not depend on the input's.
    Listed(usize, PatternId),
    /// One of the group's sheets, and how many of which of its strips.
    Generated(usize, Vec<(usize, u32)>),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Share {
    pub item: usize,
    pub blanks: f64,
    /// Of one blank.
    pub saving: f64,
}

impl Recipe {
    pub fn new(source: Source, saving: f64, yields: impl Iterator<Item = (usize, f64)>, items: &[Item]) -> Self {
        let mut shares: Vec<Share> = yields.map(|(item, blanks)| Share { item, blanks, saving: 0.0 }).collect();
        shares.sort_by_key(|share| share.item);
        let mut recipe = Recipe { source, saving, shares };
        recipe.set_saving(saving, items);
        recipe
    }

    /// Shares the saving among the blanks by weight.
    pub fn set_saving(&mut self, saving: f64, items: &[Item]) {
        let weight: f64 = self.shares.iter().map(|share| share.blanks * items[share.item].weight).sum();
        self.saving = saving;
        self.shares.iter_mut().for_each(|share| share.saving = saving * items[share.item].weight / weight);
    }
}
