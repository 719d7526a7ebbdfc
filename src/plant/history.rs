//! The months before the first planned one: what was cut, and the stock that this left.

use super::{Calendar, PartId, Pattern};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct History {
    /// Of the months of history alone, which may be none.
    pub calendar: Calendar,
    /// By month.
    pub runs: Vec<PastRun>,
    /// By part.
    pub stocks: Vec<PastStock>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PastRun {
    pub month: usize,
    /// As it was cut, whatever has changed since.
    pub pattern: Pattern,
    pub strips: Vec<(PartId, u32)>,
    pub planned: Option<f64>,
    pub sheets: f64,
}

/// In blanks.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct PastStock {
    pub opening: f64,
    pub cut: f64,
    pub used: f64,
    pub counted: Option<f64>,
}

impl History {
    pub fn none(calendar: Calendar) -> History {
        History { calendar: Calendar { months: 0, ..calendar }, runs: Vec::new(), stocks: Vec::new() }
    }

    pub fn has_counts(&self) -> bool {
        self.stocks.iter().any(|stock| stock.counted.is_some())
    }
}

impl PastStock {
    /// What the plan starts from. Below zero, it is a backlog.
    pub fn starting(&self) -> f64 {
        self.counted.unwrap_or(self.opening + self.cut - self.used)
    }
}
