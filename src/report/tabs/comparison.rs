//! A figure of the plan's beside the same figure of today's way.

use crate::report::page::Cell;

#[derive(Clone, Copy)]
pub(super) struct PlanAndToday<T = Cell> {
    pub plan: T,
    pub today: T,
}

impl<T> PlanAndToday<T> {
    /// Does the same to both figures, the plan's first.
    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> PlanAndToday<U> {
        PlanAndToday { plan: change(self.plan), today: change(self.today) }
    }
}
