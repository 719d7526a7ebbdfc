//! Figures of a month that are hard to believe, whether a report or the Cuts tab gives them.
//!
//! Each is a warning and no more, as the figure may well be true.

use super::report::Report;
use crate::fields::Field;
use crate::journal::Journal;
use crate::plant::Calendar;
use crate::plant::books::{Books, Closing, Index};
use crate::problem::Place;
use crate::text::{Text, books, faults};

/// A figure is far from another beyond this factor, if they differ by more than a few.
const FAR: f64 = 2.0;
const FEW_SHEETS: f64 = 5.0;
const FEW_BLANKS: f64 = 20.0;
/// A count is far from the books beyond this share of all that passed through the store in the month.
pub(super) const FAR_SHARE: f64 = 0.25;
/// The same where the books know what was used, and do not go by a forecast.
pub(super) const FAR_SHARE_OF_KNOWN: f64 = 0.1;

/// The cell of a line, by its tab and its column.
pub(super) type PlaceOf<'p> = &'p dyn Fn(Text, usize, Text) -> Place;

/// A count, beside the books.
#[derive(Clone, Copy)]
pub(super) struct Count {
    pub counted: f64,
    pub by_the_books: f64,
    pub passed_through: f64,
}

impl Count {
    pub fn is_far_in_blanks(self, share: f64) -> bool {
        (self.counted - self.by_the_books).abs() > FEW_BLANKS.max(share * self.passed_through)
    }

    pub fn is_far_in_sheets(self) -> bool {
        (self.counted - self.by_the_books).abs() > FEW_SHEETS.max(FAR_SHARE_OF_KNOWN * self.passed_through)
    }
}

fn is_far(figure: f64, expected: f64, few: f64) -> bool {
    let smaller = figure.min(expected);
    let larger = figure.max(expected);
    smaller > 0.0 && larger - smaller > few && larger > FAR * smaller
}

pub(super) fn warn_of_report(report: &Report, journal: &mut Journal) {
    let place_of = |tab, line, column| report.place(tab, line, column);
    warn(&report.books, &place_of, Calendar::dated(report.books.month), journal);
    if report.books.is_unsealed {
        warn_of_overtyping(report, journal);
    }
    if report.books.is_unsealed && report.books.is_closed {
        warn_of_late_counts(report, journal);
    }
}

/// `calendar` is of the books' one month.
pub(super) fn warn(books: &Books, place_of: PlaceOf, calendar: Calendar, journal: &mut Journal) {
    let closing = books.closing();
    warn_of_runs(books, place_of, journal);
    warn_of_blanks(books, &closing, place_of, journal);
    warn_of_steel(books, &closing, place_of, journal);

    // A month may be planned to cut ahead and use nothing.
    let was_planned_so = !books.gains_ahead.is_empty() && books.blanks.iter().all(|line| line.used.is_none());
    let is_none_used = books.blanks.iter().all(|line| line.used.unwrap_or(line.need) == 0.0);
    if is_none_used && !was_planned_so && closing.blanks.iter().any(|own| own.cut > 0.0) {
        journal.warning(place_of(books::RUNS, 0, Field::Pattern.name()), faults::NONE_USED, &[&calendar.said(0)]);
    }
}

fn warn_of_runs(books: &Books, place_of: PlaceOf, journal: &mut Journal) {
    for (at, run) in books.runs.iter().enumerate() {
        if let (Some(sheets), Some(planned)) = (run.sheets, run.planned)
            && is_far(sheets, planned, FEW_SHEETS)
        {
            let place = place_of(books::RUNS, at, Field::Sheets.name());
            journal.warning(place, faults::SHEETS_FAR_OFF, &[&sheets, &run.pattern, &planned]);
        }
    }
}

fn warn_of_blanks(books: &Books, closing: &Closing, place_of: PlaceOf, journal: &mut Journal) {
    for (at, (line, own)) in books.blanks.iter().zip(&closing.blanks).enumerate() {
        if let Some(counted) = line.counted {
            let by_the_books = own.by_the_books.max(0.0);
            let count = Count { counted, by_the_books, passed_through: line.start.stock.max(0.0) + own.cut };
            if count.is_far_in_blanks(FAR_SHARE) {
                let place = place_of(books::BLANKS, at, Field::CountedStock.name());
                journal.warning(place, faults::COUNT_FAR_OFF, &[&line.part, &counted, &by_the_books]);
            }
        }
        if let Some(used) = line.used
            && is_far(used, line.need, FEW_BLANKS)
        {
            let place = place_of(books::BLANKS, at, books::USED);
            journal.warning(place, faults::USE_FAR_OFF, &[&used, &line.part, &line.need]);
        }
    }
}

/// A count of sheets waits until the month is closed, as only then is it known what came.
fn warn_of_steel(books: &Books, closing: &Closing, place_of: PlaceOf, journal: &mut Journal) {
    for (at, (line, own)) in books.steel.iter().zip(&closing.steel).enumerate() {
        if let (Some(paid), Some(price)) = (line.paid, line.price)
            && (paid == 0.0 || is_far(paid, price, 0.0))
        {
            let place = place_of(books::STEEL, at, books::PRICE_PAID);
            journal.warning(place, faults::PRICE_FAR_OFF, &[&paid, &line.material, &price]);
        }
        if let Some(received) = line.received
            && received > own.due
            && is_far(received, own.due, FEW_SHEETS)
        {
            let place = place_of(books::STEEL, at, Field::Received.name());
            journal.warning(place, faults::STEEL_FAR_OFF, &[&received, &line.material, &own.due]);
        }
    }
    for (at, order) in books.orders.iter().enumerate() {
        if let (Some(ordered), Some(advised)) = (order.ordered, order.advised)
            && ordered > advised
            && is_far(ordered, advised, FEW_SHEETS)
        {
            let place = place_of(books::ORDERS_AHEAD, at, books::ORDERED);
            journal.warning(place, faults::STEEL_FAR_OFF, &[&ordered, &order.material, &advised]);
        }
    }
}

/// A report without a seal still has its month's plan twice: in sight, and on the hidden tabs of the months ahead.
fn warn_of_overtyping(report: &Report, journal: &mut Journal) {
    let own = &report.books;
    let runs: Vec<_> = own.runs_ahead.iter().filter(|run| run.month == own.month).collect();
    let patterns = Index::of(&runs, |run| &run.code);
    for (at, run) in own.runs.iter().enumerate() {
        // Beside typed sheets stands the plan from before they were typed.
        if let (Some(planned), None) = (run.planned, run.sheets)
            && let Some(ahead) = patterns.find(&run.pattern).map(|at| runs[at].figure)
            && planned != ahead
        {
            journal.warning(
                report.place(books::RUNS, at, Field::Planned.name()),
                faults::OVERTYPED,
                &[&planned, &ahead],
            );
        }
    }
    let needs: Vec<_> = own.needs_ahead.iter().filter(|need| need.month == own.month).collect();
    let parts = Index::of(&needs, |need| &need.code);
    for (at, line) in own.blanks.iter().enumerate() {
        if let Some(ahead) = parts.find(&line.part).map(|at| needs[at].figure)
            && line.need != ahead
        {
            journal.warning(report.place(books::BLANKS, at, books::NEED), faults::OVERTYPED, &[&line.need, &ahead]);
        }
    }
}

/// Release 1.2.0 took any changed stock for that of the first day, even one that was pasted in weeks later.
fn warn_of_late_counts(report: &Report, journal: &mut Journal) {
    let month = Calendar::dated(report.books.month).said(0);
    for (at, line) in report.books.blanks.iter().enumerate() {
        let by_the_books = line.start.stock - line.start.found;
        let count =
            Count { counted: line.start.stock, by_the_books, passed_through: by_the_books.max(0.0) + line.need };
        if count.is_far_in_blanks(FAR_SHARE_OF_KNOWN) {
            let place = report.place(books::BLANKS, at, books::OPENING);
            journal.warning(place, faults::COUNT_MOVED_IN_MONTH, &[&month, &line.part, &count.counted, &by_the_books]);
        }
    }
}
