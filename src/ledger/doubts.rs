//! Figures of a closed month that are hard to believe, whether a report or the Cuts tab gives them.

use crate::fields::Field;
use crate::journal::Journal;
use crate::plant::Calendar;
use crate::plant::books::Books;
use crate::problem::Place;
use crate::text::{Text, books, faults};

/// A figure is far from another beyond this factor, if they differ by more than a few.
const FAR: f64 = 2.0;
const FEW_SHEETS: f64 = 5.0;
const FEW_BLANKS: f64 = 20.0;
/// Of the blanks that passed through the store in the month.
const FAR_SHARE: f64 = 0.25;

/// The cell of a line, by its tab and its column.
pub(super) type PlaceOf<'p> = &'p dyn Fn(Text, usize, Text) -> Place;

fn is_far(figure: f64, expected: f64, few: f64) -> bool {
    figure.min(expected) > 0.0 && (figure - expected).abs() > few && figure.max(expected) > FAR * figure.min(expected)
}

pub(super) fn is_far_from_books(counted: f64, by_the_books: f64, passed_through: f64) -> bool {
    (counted - by_the_books).abs() > FEW_BLANKS.max(FAR_SHARE * passed_through)
}

/// `calendar` is of the books' one month.
pub(super) fn warn(books: &Books, place: PlaceOf, calendar: Calendar, journal: &mut Journal) {
    for (at, run) in books.runs.iter().enumerate() {
        if let Some((sheets, planned)) =
            run.sheets.zip(run.planned).filter(|&(sheets, planned)| is_far(sheets, planned, FEW_SHEETS))
        {
            journal.warning(
                place(books::RUNS, at, Field::Sheets.name()),
                faults::SHEETS_FAR_OFF,
                &[&sheets, &run.pattern, &planned],
            );
        }
    }
    let closing = books.closing();
    for (at, (line, own)) in books.blanks.iter().zip(&closing.blanks).enumerate() {
        let left = own.by_the_books.max(0.0);
        if let Some(counted) =
            line.counted.filter(|&counted| is_far_from_books(counted, left, line.start.stock.max(0.0) + own.cut))
        {
            journal.warning(
                place(books::BLANKS, at, Field::CountedStock.name()),
                faults::COUNT_FAR_OFF,
                &[&line.part, &counted, &left],
            );
        }
        if let Some(used) = line.used.filter(|&used| is_far(used, line.need, FEW_BLANKS)) {
            journal.warning(
                place(books::BLANKS, at, books::USED),
                faults::USE_FAR_OFF,
                &[&used, &line.part, &line.need],
            );
        }
    }
    for (at, (line, own)) in books.steel.iter().zip(&closing.steel).enumerate() {
        if let Some((paid, price)) =
            line.paid.zip(line.price).filter(|&(paid, price)| paid == 0.0 || is_far(paid, price, 0.0))
        {
            journal.warning(
                place(books::STEEL, at, books::PRICE_PAID),
                faults::PRICE_FAR_OFF,
                &[&paid, &line.material, &price],
            );
        }
        let Some((counted, all)) = line.in_store.zip(line.opening.map(|opening| opening + line.deliveries)) else {
            continue;
        };
        let left = (all - own.cut).max(0.0).floor();
        if is_far_from_books(counted, left, all) {
            journal.warning(
                place(books::STEEL, at, Field::SheetsInStore.name()),
                faults::COUNT_FAR_OFF,
                &[&line.material, &counted, &left],
            );
        }
    }
    // A month may be planned to cut ahead and use nothing.
    let was_planned_so = !books.gains_ahead.is_empty() && books.blanks.iter().all(|line| line.used.is_none());
    let is_none_used = books.blanks.iter().all(|line| line.used.unwrap_or(line.need) == 0.0);
    if is_none_used && !was_planned_so && closing.blanks.iter().any(|own| own.cut > 0.0) {
        journal.warning(place(books::RUNS, 0, Field::Pattern.name()), faults::NONE_USED, &[&calendar.said(0)]);
    }
}
