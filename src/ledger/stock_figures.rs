//! Each stock figure of the workbook, beside what the reports know of the same part or material.
//!
//! A report keeps the workbook's figures as they were when its month was planned. That is how a fresh export is told
//! from one that has merely stayed in the workbook.

use super::doubts::{self, Count};
use super::period::Period;
use super::workbook::Workbook;
use crate::plant::books::{AsRead, Books};
use crate::plant::{Material, Part};
use crate::problem::Place;

pub(super) struct StockFigures {
    /// By part.
    pub blanks: Vec<StockFigure>,
    /// By material.
    pub sheets: Vec<StockFigure>,
    /// For each closed month, the stock that it began with.
    pub earlier: Vec<EarlierStock>,
}

#[derive(Default)]
pub(super) struct StockFigure {
    pub code: String,
    pub place: Place,
    pub is_steel: bool,
    /// Only the stock and the count are filled in.
    pub now: AsRead,
    /// Its line in the last closed report, and in that of the first planned month.
    pub closed: Option<Line>,
    pub open: Option<Line>,
}

pub(super) struct Line {
    /// Among the report's lines.
    pub at: usize,
    pub as_read: AsRead,
    /// In store on the month's first and last day, by its books.
    pub opening: Option<f64>,
    pub closing: Option<f64>,
    /// The opening, and all that was cut or came in the month.
    pub passed_through: f64,
}

pub(super) struct EarlierStock {
    pub month: usize,
    /// By part and by material: the line in that month's report.
    pub blanks: Vec<Option<Line>>,
    pub sheets: Vec<Option<Line>>,
}

impl StockFigures {
    /// `counted` is the Parts tab's `Counted stock`.
    pub fn of(
        workbook: &Workbook,
        period: Period,
        parts: &[Part],
        materials: &[Material],
        counted: &[Option<f64>],
    ) -> StockFigures {
        let mut stock = StockFigures { blanks: Vec::new(), sheets: Vec::new(), earlier: Vec::new() };
        for (at, part) in parts.iter().enumerate() {
            stock.blanks.push(StockFigure {
                code: part.code.clone(),
                place: workbook.part_places[at].clone(),
                now: AsRead {
                    stock: workbook.has_stock.then_some(part.opening_stock),
                    count: counted[at],
                    ..AsRead::default()
                },
                ..StockFigure::default()
            });
        }
        for (material, in_store) in materials.iter().zip(workbook.in_store) {
            stock.sheets.push(StockFigure {
                code: material.code.clone(),
                place: in_store.as_ref().map(|(_, place)| place.clone()).unwrap_or_default(),
                is_steel: true,
                now: AsRead { stock: in_store.as_ref().map(|(sheets, _)| *sheets), ..AsRead::default() },
                ..StockFigure::default()
            });
        }
        if let Some(last) = period.last_closed() {
            let lines = stock.lines_in(&last.books, workbook);
            for (figure, line) in stock.all_mut().zip(lines.blanks.into_iter().chain(lines.sheets)) {
                figure.closed = line;
            }
        }
        if let Some(open) = period.open_report() {
            let lines = stock.lines_in(&open.books, workbook);
            for (figure, line) in stock.all_mut().zip(lines.blanks.into_iter().chain(lines.sheets)) {
                figure.open = line;
            }
        }
        if let Some(reports) = period.reports {
            stock.earlier = reports.closed().map(|report| stock.lines_in(&report.books, workbook)).collect();
        }
        stock
    }

    pub fn all(&self) -> impl Iterator<Item = &StockFigure> {
        self.blanks.iter().chain(&self.sheets)
    }

    fn all_mut(&mut self) -> impl Iterator<Item = &mut StockFigure> {
        self.blanks.iter_mut().chain(&mut self.sheets)
    }

    fn lines_in(&self, books: &Books, workbook: &Workbook) -> EarlierStock {
        let closing = books.closing();
        let mut blanks: Vec<Option<Line>> = self.blanks.iter().map(|_| None).collect();
        for (at, (line, own)) in books.blanks.iter().zip(&closing.blanks).enumerate() {
            let Some(part) = (workbook.part)(&line.part) else { continue };
            let opening = (line.start.stock + line.start.owed).max(0.0);
            blanks[part.0] = Some(Line {
                at,
                as_read: line.as_read.clone(),
                opening: Some(opening),
                closing: Some(own.stock),
                passed_through: opening + own.cut,
            });
        }
        let mut sheets: Vec<Option<Line>> = self.sheets.iter().map(|_| None).collect();
        for (at, (line, own)) in books.steel.iter().zip(&closing.steel).enumerate() {
            let Some(material) = (workbook.material)(&line.material) else { continue };
            sheets[material.0] = Some(Line {
                at,
                as_read: line.as_read.clone(),
                opening: line.opening,
                closing: own.in_store,
                passed_through: line.opening.unwrap_or(0.0) + own.due,
            });
        }
        EarlierStock { month: books.month, blanks, sheets }
    }
}

impl StockFigure {
    /// What the workbook says is in store.
    pub fn figure(&self) -> Option<f64> {
        self.now.count.or(self.now.stock)
    }

    /// The figure, if it has changed since the last closed month was planned.
    pub fn changed_since_closed(&self) -> Option<f64> {
        self.changed(&self.now, &self.closed.as_ref()?.as_read)
    }

    /// The figure, if it has changed since the open month was last planned.
    pub fn changed_since_open(&self) -> Option<f64> {
        self.changed(&self.now, &self.open.as_ref()?.as_read)
    }

    /// Whether the open month had been planned with a fresh figure already.
    pub fn was_renewed_before(&self) -> bool {
        match (&self.open, &self.closed) {
            (Some(open), Some(closed)) => self.changed(&open.as_read, &closed.as_read).is_some(),
            _ => false,
        }
    }

    /// What the last closed month left in store.
    pub fn by_the_books(&self) -> Option<f64> {
        self.closed.as_ref()?.closing
    }

    /// Whether `counted` is another figure than the last closed month left.
    pub fn differs_from_books(&self, counted: f64) -> bool {
        self.by_the_books().is_some_and(|by_the_books| (counted.max(0.0) - by_the_books).abs() >= 1.0)
    }

    pub fn is_far_from_books(&self, counted: f64) -> bool {
        let (Some(line), Some(by_the_books)) = (&self.closed, self.by_the_books()) else { return false };
        self.is_far(Count { counted: counted.max(0.0), by_the_books, passed_through: line.passed_through })
    }

    pub fn is_far(&self, count: Count) -> bool {
        if self.is_steel { count.is_far_in_sheets() } else { count.is_far_in_blanks(doubts::FAR_SHARE) }
    }

    fn changed(&self, now: &AsRead, then: &AsRead) -> Option<f64> {
        if self.is_steel { now.sheets_changed_since(then) } else { now.blanks_changed_since(then) }
    }
}
