//! The lines of a month's books. A figure that the planner may type is none until it is typed.

use super::Slit;
use jiff::civil::Date;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct RunLine {
    pub pattern: String,
    /// None for a run that the planner has added.
    pub planned: Option<f64>,
    pub sheets: Option<f64>,
    pub cut_on: Option<Date>,
    /// These three are only for the eye.
    pub number: Option<f64>,
    pub material: String,
    pub blanks: String,
    pub note: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct BlankLine {
    pub part: String,
    pub name: String,
    pub start: Carried,
    /// The workbook's figure that was taken as a count on the first day.
    pub first_day_count: Option<f64>,
    pub need: f64,
    /// The stock at the month's end, if all goes to plan.
    pub expected: f64,
    pub used: Option<f64>,
    pub counted: Option<f64>,
    pub owed: Option<f64>,
    pub note: String,
    pub reserve: f64,
    pub weight: f64,
    pub cost: f64,
    pub months_in_process: f64,
    /// These three are of its factory pattern.
    pub material: String,
    pub factory_yield: f64,
    pub set_up_cost: f64,
    /// Where today's way may stop a coil: the least share of one that is slit or wound back.
    pub least_piece: Option<f64>,
    /// Of such a stop: winding the rest back, and the end crop of a whole coil, which a piece loses too.
    pub rewind_cost: f64,
    pub crop_cost: f64,
    /// For each blank left, in the last month of the period alone.
    pub write_off: f64,
    /// For each blank needed, over the whole plan.
    pub mean_saving: f64,
    pub as_read: AsRead,
    /// The customers' listed orders for this month alone, those shipped since its first day included.
    pub month_orders: f64,
    /// What its allowed surplus is a share of.
    pub period_need: f64,
}

/// What a part takes from one month into the next.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Carried {
    /// The blanks in store, less those that are owed.
    pub stock: f64,
    /// The backlog that has been taken off the stock.
    pub owed: f64,
    /// What a count on the first day has added to the stock.
    pub found: f64,
    /// Of the stock: the blanks cut by new patterns, and the saving on them.
    pub new_blanks: f64,
    pub saving: f64,
    /// The stock of a shop that cuts today's way.
    pub stock_today: f64,
}

/// The workbook's own figures for a part or a material, by which the next plan tells a fresh export from an old one.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct AsRead {
    pub stock: Option<f64>,
    /// A part's `Counted stock`.
    pub count: Option<f64>,
    /// Those due by the month's end: customers' orders of a part, or purchase orders of a material.
    pub open_orders: f64,
    /// A material's open orders, whenever they are due.
    pub all_orders: Option<f64>,
}

/// In sheets.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct SteelLine {
    pub material: String,
    /// None where its sheets are not counted.
    pub opening: Option<f64>,
    /// The opening is the workbook's count, and not what the month before left by its books.
    pub is_opening_counted: bool,
    /// All that is to come in the month, if all goes to plan.
    pub deliveries: f64,
    pub received: Option<f64>,
    pub in_store: Option<f64>,
    pub price: Option<f64>,
    pub paid: Option<f64>,
    pub note: String,
    pub weight: Option<f64>,
    pub as_read: AsRead,
    /// Bought coils that the Coils tab now lists by their codes, and that so leave this count.
    pub now_listed: f64,
    /// Of the deliveries, those that the order list gives.
    pub listed_due: f64,
    /// Orders that are open on the list, but have evidently come in an earlier month.
    pub taken_as_come: f64,
    /// All that the list had shown as received by the first day, where it keeps its old orders.
    pub receipts_before: Option<f64>,
    /// What the order list shows to have come in the month before.
    pub received_last_month: Option<f64>,
    /// What came and what was left, as the month after has found. No report holds these of its own month.
    pub received_by_next: Option<f64>,
    pub in_store_by_next: Option<f64>,
}

/// An order of steel, in sheets.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct OrderLine {
    pub material: String,
    pub due: Option<usize>,
    /// None for an order that the planner has added.
    pub advised: Option<f64>,
    pub advised_in: Option<usize>,
    pub ordered: Option<f64>,
    pub note: String,
    /// The workbook's own `Deliveries` of that material and month. What they grow by is this same order.
    pub other_deliveries: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct YieldLine {
    pub pattern: String,
    pub part: String,
    pub blanks: f64,
    /// Only for a generated pattern.
    pub strips: Option<f64>,
    /// The rest is the same on each line of a pattern.
    pub material: String,
    pub is_factory: bool,
    pub is_across: bool,
    /// Less what it costs to stop a coil.
    pub saving: f64,
    pub set_up_cost: f64,
    /// Empty where the plant names no machines.
    pub machine: String,
    /// On coils: the code of its knife setting, which it shares with other patterns.
    pub setting: String,
    /// On coils: how many that are bought it opens.
    pub opened: Option<f64>,
    pub slit: Slit,
}

/// One figure of a plan, for a month and perhaps a pattern or a part.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Ahead {
    pub month: usize,
    pub code: String,
    pub figure: f64,
}

impl RunLine {
    /// Whether the planner has said how many sheets, or that it has been cut.
    pub fn is_settled(&self) -> bool {
        self.sheets.is_some() || self.cut_on.is_some()
    }

    /// In sheets.
    pub fn cut(&self) -> f64 {
        self.sheets.or(self.planned).unwrap_or(0.0)
    }
}

impl YieldLine {
    /// Whether one set-up serves both patterns.
    pub fn shares_set_up_with(&self, other: &YieldLine) -> bool {
        !self.setting.is_empty() && self.setting == other.setting && self.machine == other.machine
    }

    /// Of its material's count, for each sheet or coil that is cut.
    pub fn taken(&self) -> f64 {
        self.opened.unwrap_or(1.0)
    }
}

impl SteelLine {
    pub fn price_paid(&self) -> Option<f64> {
        self.paid.or(self.price)
    }
}

impl OrderLine {
    pub fn sheets(&self) -> f64 {
        self.ordered.or(self.advised).unwrap_or(0.0)
    }

    pub fn is_due_by(&self, month: usize) -> bool {
        self.due.is_some_and(|due| due <= month)
    }
}

impl Carried {
    /// For a part that no earlier books have.
    pub fn fresh(stock: f64) -> Carried {
        Carried { stock, owed: (-stock).max(0.0), stock_today: stock, ..Carried::default() }
    }

    /// With `stock` in place of the books' figure, and the difference as found.
    pub fn corrected_to(&self, stock: f64) -> Carried {
        Carried { stock, found: self.found + stock - self.stock, ..self.clone() }
    }

    /// The stock that a count gives. It does not wipe out what is owed, and a count below zero is that same backlog.
    pub fn stock_by_count(&self, count: f64) -> f64 {
        count.max(0.0) - self.owed.max(-count)
    }

    /// The blanks that lay in store when the month before ended.
    pub fn in_store(&self) -> f64 {
        self.stock - self.found + self.owed
    }
}

impl AsRead {
    /// A part's stock figure, if it has changed since `then`. A new `Counted stock` comes first.
    pub fn blanks_changed_since(&self, then: &AsRead) -> Option<f64> {
        if self.count.is_some() && self.count != then.count {
            return self.count;
        }
        self.stock.filter(|&stock| stock != then.stock.unwrap_or(0.0))
    }

    /// A material's count, if it has changed since `then`.
    pub fn sheets_changed_since(&self, then: &AsRead) -> Option<f64> {
        self.stock.filter(|now| then.stock.is_none_or(|then| (now - then).abs() > 1e-6))
    }
}
