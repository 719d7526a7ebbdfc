//! What the workbook says of stock and orders, as the reader hands it to the ledger.

use crate::plant::{MaterialId, PartId};
use crate::problem::Place;
use jiff::civil::Date;

pub(crate) struct Workbook<'w> {
    /// The part that a report's code stands for, if the workbook still has it.
    pub part: &'w dyn Fn(&str) -> Option<PartId>,
    pub material: &'w dyn Fn(&str) -> Option<MaterialId>,
    /// By part: the cell of its code.
    pub part_places: &'w [Place],
    /// It gives the opening stock of parts at all.
    pub has_stock: bool,
    /// By part: the customers' orders that are listed as due by the end of the month with this number.
    pub due_by: &'w dyn Fn(usize) -> Vec<f64>,
    /// A column tells which of those orders are still open.
    pub says_what_is_open: bool,
    /// By material: its count, and the cell that gives it.
    pub in_store: &'w [Option<(f64, Place)>],
    pub supplies: Supplies,
}

/// The steel that is to come.
#[derive(Default)]
pub(crate) struct Supplies {
    /// The table of purchase orders, where there is one.
    pub list: Option<OrderList>,
    /// The `Deliveries` of the Limits tab.
    pub deliveries: Vec<Delivery>,
}

#[derive(Default)]
pub(crate) struct OrderList {
    /// It names a material at all. The template's does not.
    pub has_rows: bool,
    pub open: Vec<OpenOrder>,
    pub receipts: Vec<Receipt>,
}

#[derive(Clone)]
pub(crate) struct Delivery {
    pub material: MaterialId,
    /// Of the calendar with its history.
    pub month: usize,
    /// None where only the month is known.
    pub date: Option<Date>,
    pub sheets: f64,
    pub place: Place,
}

/// What is still to come of a purchase order.
pub(crate) struct OpenOrder {
    /// In the first planned month, if it is overdue.
    pub delivery: Delivery,
    pub is_overdue: bool,
    /// The cell of its date.
    pub date: Place,
}

/// What the list shows as received of a purchase order.
pub(crate) struct Receipt {
    pub material: MaterialId,
    pub sheets: f64,
    /// The number of the month in which it was due, where that is plain.
    pub due: Option<usize>,
    /// Nothing of the order is left open.
    pub is_complete: bool,
}
