//! What the workbook says of stock and orders, as the reader hands it to the ledger.

use crate::plant::{MaterialId, PartId};
use crate::problem::Place;

pub(crate) struct Workbook<'w> {
    /// The part that a report's code stands for, if the workbook still has it.
    pub part: &'w dyn Fn(&str) -> Option<PartId>,
    pub material: &'w dyn Fn(&str) -> Option<MaterialId>,
    /// It gives the opening stock of parts at all.
    pub has_stock: bool,
    /// By part: the customers' orders that are listed as due by the end of the month with this number.
    pub due_by: &'w dyn Fn(usize) -> Vec<f64>,
    /// A column tells which of those orders are still open.
    pub says_what_is_open: bool,
    /// By material: its count, and the cell that gives it.
    pub in_store: &'w [Option<(f64, Place)>],
    pub deliveries: Vec<Delivery>,
}

pub(crate) struct Delivery {
    pub material: MaterialId,
    /// Of the calendar with its history.
    pub month: usize,
    pub sheets: f64,
    pub place: Place,
    /// Of a purchase order: the cell of its date, and whether that has passed.
    pub order: Option<(Place, bool)>,
}
