//! The months before the first planned one: what was cut, and the stock that this left.

use super::books::{Books, Figures};
use super::{Calendar, PartId, Pattern};
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct History {
    /// Of the months of history alone, which may be none.
    pub calendar: Calendar,
    /// By month.
    pub runs: Vec<PastRun>,
    /// By part.
    pub stocks: Vec<PastStock>,
    /// Of every closed month, in order: by its report, or else by the Cuts tab.
    pub books: Vec<Books>,
    /// Where the plan comes with a month's report.
    pub next: Option<NextBooks>,
    /// The needs have no month left, so an empty one is planned.
    pub is_over: bool,
}

/// The first planned month's books, before there is a plan.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct NextBooks {
    /// With a line for each part and material, in their order.
    pub books: Books,
    /// By material and planned month: the `Deliveries` of the Limits tab, which an advised order is told from.
    pub other_deliveries: Vec<Vec<f64>>,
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
        History {
            calendar: Calendar { months: 0, ..calendar },
            runs: Vec::new(),
            stocks: Vec::new(),
            books: Vec::new(),
            next: None,
            is_over: false,
        }
    }

    /// Every closed month, in order. One of the Cuts tab may have left only its figures, in the report after it.
    pub fn closed(&self) -> Vec<Figures> {
        let mut by_month = BTreeMap::new();
        for figures in self.books.iter().flat_map(|books| &books.earlier) {
            by_month.insert(figures.month, figures.clone());
        }
        for books in &self.books {
            by_month.insert(books.month, books.figures(&self.books));
        }
        by_month.into_values().collect()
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
