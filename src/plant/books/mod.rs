//! One month's books, as its report holds them: all that its money needs, by code and as plain values.
//!
//! Nothing here refers to the plant, so a closed month does not move when the workbook does. The books are opened
//! from the plant (`opening`), take in what the planner typed (`typed`), and are closed in blanks and sheets
//! (`closing`) and then in money (`figures`), against the first plan that held the month (`budget`).

mod budget;
mod cards;
mod closing;
mod coils;
mod figures;
pub(crate) mod format;
mod index;
mod lines;
mod opening;
pub(crate) mod seal;
mod typed;

pub(crate) use budget::Budget;
pub(crate) use cards::{CardLine, RunCards};
pub(crate) use closing::Closing;
pub(crate) use coils::{CoilLine, CoilWeight, Slit};
pub(crate) use figures::{Figures, Movement};
pub(crate) use index::{Index, Patterns, key};
pub(crate) use lines::{Ahead, AsRead, BlankLine, Carried, OrderLine, RunLine, SteelLine, YieldLine};

use crate::text::{Text, books};
use jiff::civil::Date;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Books {
    /// As [`super::Calendar::count`] numbers it.
    pub month: usize,
    pub is_closed: bool,
    /// They were opened from the closed report of the month before.
    pub follows_report: bool,
    /// Release 1.2.0 wrote the report, which so has no seal and lacks the later columns.
    pub is_unsealed: bool,
    /// The monthly capital charge.
    pub rate: f64,
    pub exports: Exports,
    /// Nothing more is scheduled before this day.
    pub as_of: Option<Date>,
    /// A run that is split has a line for each portion.
    pub runs: Vec<RunLine>,
    pub cards: Vec<CardLine>,
    pub blanks: Vec<BlankLine>,
    pub steel: Vec<SteelLine>,
    pub coils: Vec<CoilLine>,
    /// The steel that this plan advises to order now. Without an order list, also what is on order from earlier months.
    pub orders: Vec<OrderLine>,
    /// Of every pattern that may be cut, a line for each part.
    pub yields: Vec<YieldLine>,
    /// The month's plan as a whole: sheets by pattern, blanks by part, and the gain.
    pub runs_ahead: Vec<Ahead>,
    pub needs_ahead: Vec<Ahead>,
    pub gains_ahead: Vec<Ahead>,
    /// The months before it that have no report of their own.
    pub earlier: Vec<Figures>,
    /// The closed reports' figures as they stood when this one was written, by which a correction is noticed.
    pub on_record: Vec<Figures>,
}

/// What was made of the workbook's stock and order list when the month was last planned.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Exports {
    /// Which day the planner says that the stock is of.
    pub answer: Option<StockDay>,
    /// That answer has been acted on, so it does not hold for figures that are pasted in later.
    pub is_answer_used: bool,
    /// Which day the stock was taken to be of.
    pub stock_day: Option<StockDay>,
    /// The job has a list of purchase orders, which alone says what is on order.
    pub has_order_list: bool,
    /// That list had changed since the month before was planned.
    pub is_list_renewed: bool,
}

/// The day that the workbook's stock is of, seen from a report's month. Only that of the first day is a count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StockDay {
    First,
    Within,
    Last,
    Earlier,
}

impl StockDay {
    pub const ALL: [StockDay; 4] = [StockDay::First, StockDay::Within, StockDay::Last, StockDay::Earlier];

    pub fn name(self) -> Text {
        match self {
            StockDay::First => books::FIRST_DAY,
            StockDay::Within => books::DAY_WITHIN,
            StockDay::Last => books::LAST_DAY,
            StockDay::Earlier => books::EARLIER_DAY,
        }
    }

    /// Whether the month had begun by then, so that some of its runs may have been cut.
    pub fn is_under_way(self) -> bool {
        matches!(self, StockDay::Within | StockDay::Last)
    }
}
