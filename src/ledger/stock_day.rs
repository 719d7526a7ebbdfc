//! Which day the workbook's stock is of.
//!
//! A stock figure that has changed is as a rule a count on the first planned day. But an export carries no date, and
//! may have been pasted in the middle of the month, before the month was closed, or from an old file. Taken as a count
//! it would book a false gain or loss, and have runs planned again that were already cut.
//!
//! So where there is a sign of that, the figures are set aside, the books stand, and the planner is asked. The answer
//! is a cell of the open report. It holds for the figures that it was given for, and not for the next export.

use super::doubts::Count;
use super::period::Period;
use super::stock_figures::{Line, StockFigure, StockFigures};
use crate::journal::Journal;
use crate::plant::Calendar;
use crate::plant::books::{Books, StockDay};
use crate::problem::Place;
use crate::text::{books, faults};

/// An export is an old one if this share of its figures are those of an earlier month.
const SHARE_ALIKE: f64 = 0.9;
/// It is that of the month's end if it lies so many times nearer to the closing stock than to the opening.
const TIMES_NEARER: f64 = 3.0;
/// Fewer figures than this say nothing of an export as a whole.
const SEVERAL: usize = 3;

pub(super) struct Verdict {
    pub day: StockDay,
    /// The planner's answer, where it holds for these figures.
    pub answer: Option<StockDay>,
    /// For another day than the first: the counts that the open month had taken before still hold.
    pub keeps_earlier_counts: bool,
    unchanged: Unchanged,
}

/// What to make of a figure that is the same as when the last closed month was planned.
#[derive(Clone, Copy, Default)]
struct Unchanged {
    /// It was set aside then, and has turned out to be of this month's first day.
    is_count: bool,
    /// The figures around it are fresh, so it is the same by chance, unless it is far from the books.
    are_blanks_fresh: bool,
    are_sheets_fresh: bool,
}

enum Doubt {
    /// The figures are those with which this earlier month began.
    OfEarlierMonth(usize),
    /// They changed after the month had begun.
    ChangedInMonth,
    /// They were set aside in the last closed month, or most are far from the books.
    AtOddsWithBooks,
}

impl Verdict {
    /// The workbook's count of a part or a material on the first planned day, where it has one.
    pub fn count(&self, stock: &StockFigure) -> Option<f64> {
        if self.day != StockDay::First {
            return None;
        }
        if let Some(changed) = stock.changed_since_closed() {
            return Some(changed);
        }
        // A `Counted stock` that has stayed is last month's.
        let figure = if self.unchanged.is_count { stock.figure()? } else { stock.now.stock? };
        let is_fresh = if stock.is_steel { self.unchanged.are_sheets_fresh } else { self.unchanged.are_blanks_fresh };
        let is_count = self.unchanged.is_count || (is_fresh && !stock.is_far_from_books(figure));
        is_count.then_some(figure)
    }
}

pub(super) fn judge(stock: &StockFigures, period: Period, journal: &mut Journal) -> Verdict {
    let open = period.open_report();
    let last = period.last_closed().map(|report| &report.books);
    let is_new = open.is_none() || stock.all().any(|figure| figure.changed_since_open().is_some());
    let answer = open.and_then(|open| standing_answer(&open.books, is_new));
    let mut verdict =
        Verdict { day: StockDay::First, answer, keeps_earlier_counts: true, unchanged: Unchanged::default() };

    // A month that is opened again starts as it did, whatever has been pasted in since.
    if open.is_some_and(|open| open.is_reopened) {
        verdict.day = StockDay::Last;
        return verdict;
    }

    if let Some(answer) = answer {
        verdict.day = answer;
    } else if let Some(doubt) = doubt(stock, period, is_new) {
        verdict.day = if matches!(doubt, Doubt::ChangedInMonth) { StockDay::Within } else { StockDay::Earlier };
        ask(&doubt, stock, period, journal);
    } else if last.is_none() && is_new {
        warn_of_new_opening(stock, period, journal);
    }

    // Counts that were taken from these very figures go with them.
    let were_taken = !is_new && open.is_some_and(|open| !was_set_aside(&open.books));
    verdict.keeps_earlier_counts = !were_taken;
    if let Some(last) = last {
        let is_said_of_first_day = last.exports.answer == Some(StockDay::Last) || answer == Some(StockDay::First);
        let is_export = is_fresh_as_a_whole(stock);
        verdict.unchanged = Unchanged {
            is_count: was_set_aside(last) && is_said_of_first_day,
            are_blanks_fresh: is_export && has_changed(&stock.blanks),
            are_sheets_fresh: is_export && has_changed(&stock.sheets),
        };
    }
    verdict
}

fn standing_answer(open: &Books, is_new: bool) -> Option<StockDay> {
    if is_new && open.exports.is_answer_used { None } else { open.exports.answer }
}

fn was_set_aside(books: &Books) -> bool {
    books.exports.stock_day.is_some_and(|day| day != StockDay::First)
}

fn has_changed(column: &[StockFigure]) -> bool {
    column.iter().any(|figure| figure.changed_since_closed().is_some())
}

/// `is_new` tells whether the figures have changed since the first planned month's report was written.
fn doubt(stock: &StockFigures, period: Period, is_new: bool) -> Option<Doubt> {
    if let Some(month) = earlier_month_alike(stock) {
        return Some(Doubt::OfEarlierMonth(month));
    }
    if let Some(open) = period.open_report().map(|report| &report.books) {
        let was_under_way = open.exports.stock_day.is_some_and(StockDay::is_under_way);
        let is_in_month = if is_new { has_moved_in_month(stock, open, was_under_way) } else { was_under_way };
        if is_in_month {
            return Some(Doubt::ChangedInMonth);
        }
    }
    // After a gap in the books, any stock may be right.
    let last = period.last_closed().filter(|last| last.books.month + 1 == period.first_month())?;
    let is_still_unknown = was_set_aside(&last.books) && last.books.exports.answer.is_none();
    let is_unchanged = !has_changed(&stock.blanks) && !has_changed(&stock.sheets);
    if (is_still_unknown && is_unchanged && stock.all().any(differs_from_books)) || are_most_far_from_books(stock) {
        return Some(Doubt::AtOddsWithBooks);
    }
    None
}

fn differs_from_books(stock: &StockFigure) -> bool {
    stock.figure().is_some_and(|figure| stock.differs_from_books(figure))
}

/// The closed month whose opening stock has been pasted in again, for the blanks or for the sheets.
fn earlier_month_alike(stock: &StockFigures) -> Option<usize> {
    let mut months = stock.earlier.iter().rev();
    let alike = months.find(|then| is_alike(&stock.blanks, &then.blanks) || is_alike(&stock.sheets, &then.sheets))?;
    Some(alike.month)
}

fn is_alike(column: &[StockFigure], then: &[Option<Line>]) -> bool {
    let mut compared = 0;
    let mut alike = 0;
    // A figure that the books bear out tells nothing, and nor do empty shelves alone.
    let mut telling = 0;
    let mut has_stock = false;
    for (stock, line) in column.iter().zip(then) {
        let (Some(figure), Some(line)) = (stock.figure(), line) else { continue };
        compared += 1;
        if Some(figure) != line.opening && Some(figure) != line.as_read.stock {
            continue;
        }
        alike += 1;
        if stock.changed_since_closed().is_some() && stock.differs_from_books(figure) {
            telling += 1;
            has_stock |= figure > 0.0;
        }
    }
    telling >= 2 && has_stock && f64::from(alike) >= SHARE_ALIKE * f64::from(compared)
}

/// For figures that have changed since the open month was planned.
fn has_moved_in_month(stock: &StockFigures, books: &Books, was_under_way: bool) -> bool {
    let mut moved = 0;
    let mut has_moved_far = false;
    let mut is_second_change = false;
    let mut from_opening = 0.0;
    let mut from_closing = 0.0;
    for own in stock.all() {
        let (Some(figure), Some(open)) = (own.changed_since_open(), &own.open) else { continue };
        let (Some(opening), Some(closing)) = (open.opening, open.closing) else { continue };
        // A figure that is put right, to what the month opened with, raises no doubt.
        let agrees_with_books = own.closed.is_some() && !own.differs_from_books(figure);
        if (figure.max(0.0) - opening).abs() < 1.0 || agrees_with_books {
            continue;
        }
        moved += 1;
        is_second_change |= own.was_renewed_before();
        has_moved_far |=
            own.is_far(Count { counted: figure, by_the_books: opening, passed_through: open.passed_through });
        let scale = open.passed_through.max(1.0);
        from_opening += (figure - opening).abs() / scale;
        from_closing += (figure - closing).abs() / scale;
    }

    // An old export that was set aside is meant to be replaced.
    let has_counts = books.blanks.iter().any(|line| line.first_day_count.is_some());
    let replaces_old_export = books.exports.stock_day == Some(StockDay::Earlier) && !has_counts;
    let is_second_export = is_second_change && !replaces_old_export;
    let looks_like_months_end = moved >= 2 && has_moved_far && TIMES_NEARER * from_closing < from_opening;
    moved > 0 && (was_under_way || books.tells_of_work_done() || is_second_export || looks_like_months_end)
}

fn are_most_far_from_books(stock: &StockFigures) -> bool {
    let is_far = |own: &&StockFigure| own.changed_since_closed().is_some_and(|figure| own.is_far_from_books(figure));
    let far = stock.blanks.iter().filter(is_far).count();
    far >= SEVERAL && 2 * far > stock.blanks.len()
}

/// Whether nearly every figure that should have changed has done so, as in an export and unlike in a correction.
fn is_fresh_as_a_whole(stock: &StockFigures) -> bool {
    let changed = stock.all().filter(|own| own.changed_since_closed().is_some()).count();
    let stayed = stock.all().filter(|own| own.changed_since_closed().is_none() && differs_from_books(own)).count();
    changed >= SEVERAL && changed >= 2 * stayed
}

fn ask(doubt: &Doubt, stock: &StockFigures, period: Period, journal: &mut Journal) {
    let place = match period.open_report() {
        Some(open) => open.place(books::MONTH_TAB, 0, books::STOCK_DAY),
        None => stock.all().find(|own| differs_from_books(own)).map(|own| own.place.clone()).unwrap_or_default(),
    };
    let month = period.calendar.said(period.first);
    match *doubt {
        Doubt::OfEarlierMonth(then) => {
            journal.doubt(place, faults::STOCK_OF_EARLIER_MONTH, &[&month, &Calendar::dated(then).said(0)]);
        }
        Doubt::ChangedInMonth => journal.doubt(place, faults::STOCK_CHANGED_IN_MONTH, &[&month]),
        Doubt::AtOddsWithBooks => journal.doubt(place, faults::STOCK_AT_ODDS, &[&month]),
    }
}

/// Before any month is closed, there are no books to hold a new stock against. It is taken, but not in silence.
fn warn_of_new_opening(stock: &StockFigures, period: Period, journal: &mut Journal) {
    let Some(open) = period.open_report() else { return };
    let had_stock = |own: &&StockFigure| own.open.as_ref().is_some_and(|line| line.as_read.stock > Some(0.0));
    let replaced = stock.blanks.iter().filter(had_stock).filter(|own| own.changed_since_open().is_some()).count();
    if replaced >= SEVERAL {
        journal.warning(Place::tab(&open.name()), faults::OPENING_REPLACED, &[&period.calendar.said(period.first)]);
    }
}
