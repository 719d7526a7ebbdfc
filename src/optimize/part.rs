//! A part as the solver sees it: its needs, its cost, and the rules on its leftovers.

use crate::plant::{MaterialId, PartId, PatternId};
use std::ops::RangeInclusive;

/// Money is in the group's unit.
#[derive(Clone)]
pub(super) struct Part {
    pub id: PartId,
    /// The pattern that cuts it today.
    pub factory: PatternId,
    /// That of its factory pattern.
    pub material: Option<MaterialId>,
    /// Of one blank, in kg.
    pub weight: f64,
    /// Of one blank that is cut the factory way.
    pub cost: f64,
    pub months_in_process: f64,
    /// The loss on a leftover blank, where leftovers are written off. New patterns may then leave any number.
    pub write_off: Option<f64>,
    /// The blanks that new patterns may leave after the last month, where leftovers are kept.
    pub surplus: f64,
    /// The blanks from one sheet of its factory pattern.
    pub factory_yield: f64,
    /// In blanks by month, net of opening stock and of firm runs.
    pub needs: Vec<f64>,
}

impl Part {
    /// The most blanks that new patterns may leave after the last month.
    pub fn most_left(&self) -> f64 {
        if self.write_off.is_some() { f64::INFINITY } else { self.surplus }
    }

    /// The same for either kind of pattern. A factory one leaves less than a sheet's yield.
    pub fn most_left_by(&self, is_factory: bool) -> f64 {
        if is_factory { self.factory_yield - 1.0 } else { self.most_left() }
    }

    /// Whether leftovers are kept, and new patterns may leave some.
    pub fn has_allowed_surplus(&self) -> bool {
        self.write_off.is_none() && self.surplus > 0.0
    }

    pub fn total_need(&self) -> f64 {
        self.needs.iter().sum()
    }

    pub fn need_in(&self, months: RangeInclusive<usize>) -> f64 {
        self.needs[months].iter().sum()
    }

    /// The needs of this month and all later ones.
    pub fn need_from(&self, month: usize) -> f64 {
        self.needs[month..].iter().sum()
    }
}
