//! All that is known of one material: from the workbook, the last closed report and the open one.

use crate::fields::Field;
use crate::ledger::period::Period;
use crate::ledger::report::Report;
use crate::ledger::stock_day::Verdict;
use crate::ledger::stock_figures::StockFigure;
use crate::ledger::workbook::{Delivery, OpenOrder, Receipt, Workbook};
use crate::plant::MaterialId;
use crate::plant::books::{AsRead, Closing, OrderLine, SteelLine, StockDay, key};
use crate::problem::Place;
use crate::text::books;

/// Sheets that were given by weight come with fractions, which are equal to within this.
pub(super) const TOLERANCE: f64 = 1e-6;

pub(super) struct Position<'p> {
    pub id: MaterialId,
    pub period: Period<'p>,
    pub figure: &'p StockFigure,
    /// Its sheets on the first planned day, where they were counted.
    pub count: Option<f64>,
    /// The workbook's figures are of a later day of the first planned month.
    pub is_under_way: bool,
    pub open_orders: Vec<&'p OpenOrder>,
    pub receipts: Vec<&'p Receipt>,
    /// Whether the order list keeps the orders that have come, so that its receipts add up.
    pub are_receipts_kept: bool,
    /// From the Limits tab.
    pub other_deliveries: Vec<&'p Delivery>,
    /// None after months of the Cuts tab too, as the workbook's count is then the newer.
    pub closed: Option<Closed<'p>>,
    pub open: Option<&'p SteelLine>,
}

/// The material in the last closed month.
pub(super) struct Closed<'p> {
    pub report: &'p Report,
    pub line: &'p SteelLine,
    at: usize,
    pub cut: f64,
    /// What was to come in that month.
    pub due: f64,
}

/// What is on order of a material.
#[derive(Default)]
pub(super) struct OnOrder {
    pub deliveries: Vec<Delivery>,
    /// Those that the next report is to keep.
    pub orders: Vec<OrderLine>,
    /// What its line in that report keeps of the order list.
    pub line: SteelLine,
}

impl<'p> Position<'p> {
    /// `closing` is that of the last closed month.
    pub fn of(
        id: MaterialId,
        figure: &'p StockFigure,
        workbook: &'p Workbook,
        period: Period<'p>,
        closing: Option<&Closing>,
        verdict: &Verdict,
    ) -> Position<'p> {
        let mut closed = None;
        if period.first == 0
            && let (Some(report), Some(closing), Some(line)) = (period.last_closed(), closing, &figure.closed)
        {
            let (at, own) = (line.at, &closing.steel[line.at]);
            closed = Some(Closed { report, line: &report.books.steel[at], at, cut: own.cut, due: own.due });
        }
        let open = period.open_report().zip(figure.open.as_ref()).map(|(report, line)| &report.books.steel[line.at]);
        let (open_orders, receipts) = match &workbook.supplies.list {
            Some(list) => (&list.open[..], &list.receipts[..]),
            None => (&[][..], &[][..]),
        };
        Position {
            id,
            period,
            figure,
            count: first_day_count(figure, closed.is_some(), open, verdict),
            is_under_way: verdict.day.is_under_way(),
            open_orders: open_orders.iter().filter(|order| order.delivery.material == id).collect(),
            receipts: receipts.iter().filter(|receipt| receipt.material == id).collect(),
            are_receipts_kept: receipts.iter().any(|receipt| receipt.is_complete),
            other_deliveries: workbook.supplies.deliveries.iter().filter(|own| own.material == id).collect(),
            closed,
            open,
        }
    }

    /// The sheets of the list's open orders that meet a condition.
    pub fn open_sheets(&self, is_wanted: impl Fn(&OpenOrder) -> bool) -> f64 {
        total(self.open_orders.iter().filter(|order| is_wanted(order)).map(|order| order.delivery.sheets))
    }

    pub fn overdue(&self) -> f64 {
        self.open_sheets(|order| order.is_overdue)
    }

    pub fn all_received(&self) -> f64 {
        total(self.receipts.iter().map(|receipt| receipt.sheets))
    }

    /// What has come of the orders that were due in the month with this number, or later.
    pub fn received_of_orders_due_from(&self, month: usize) -> f64 {
        let recent = self.receipts.iter().filter(|receipt| receipt.due.is_none_or(|due| due >= month));
        total(recent.map(|receipt| receipt.sheets))
    }

    pub fn as_read(&self) -> AsRead {
        AsRead {
            stock: self.figure.now.stock,
            count: None,
            open_orders: self.open_sheets(|order| order.delivery.month == self.period.first),
            all_orders: Some(self.open_sheets(|_| true)),
        }
    }

    /// Sheets that have come in the first planned month.
    pub fn delivery_now(&self, sheets: f64) -> Delivery {
        Delivery { material: self.id, month: self.period.first, date: None, sheets, place: self.figure.place.clone() }
    }
}

fn first_day_count(figure: &StockFigure, has_books: bool, open: Option<&SteelLine>, verdict: &Verdict) -> Option<f64> {
    let is_set_aside = verdict.day != StockDay::First;
    match open {
        Some(open) if is_set_aside && !has_books => open.opening,
        Some(open) if is_set_aside && verdict.keeps_earlier_counts && open.is_opening_counted => open.opening,
        _ if has_books => verdict.count(figure),
        _ => figure.now.stock,
    }
}

impl Closed<'_> {
    /// What the books leave in store if so many sheets came. Below zero, more were cut than there were.
    pub fn left_with(&self, received: f64) -> Option<f64> {
        Some(self.line.opening? + received - self.line.now_listed - self.cut)
    }

    /// The material's lines among that month's orders.
    pub fn orders(&self) -> impl Iterator<Item = &OrderLine> {
        let material = key(&self.line.material);
        self.report.books.orders.iter().filter(move |order| key(&order.material) == material)
    }

    pub fn place(&self, column: Field) -> Place {
        self.report.place(books::STEEL, self.at, column.name())
    }
}

pub(super) fn due_in<'d>(deliveries: impl IntoIterator<Item = &'d Delivery>, month: usize) -> f64 {
    total(deliveries.into_iter().filter(|delivery| delivery.month == month).map(|delivery| delivery.sheets))
}

/// Unlike `sum`, this gives 0 and not -0 for no sheets.
pub(super) fn total(sheets: impl Iterator<Item = f64>) -> f64 {
    sheets.fold(0.0, |sum, sheets| sum + sheets)
}
