//! Opens the first planned month's books. The plan adds its runs and its advice, and they become the next report.

use super::doubts::{self, Count};
use super::past_months;
use super::rounds::Rounds;
use crate::journal::Journal;
use crate::plant::books::{BlankLine, Books, Carried, Index, SteelLine};
use crate::plant::{NextBooks, Plant};
use crate::problem::Place;
use crate::text::faults;

/// For a plant that starts with its first planned month. None where the workbook has no month reports.
pub(super) fn open(
    plant: &Plant,
    rounds: &Rounds,
    part_places: &[Place],
    period_needs: &[f64],
    journal: &mut Journal,
) -> Option<NextBooks> {
    let carried_over = rounds.next.as_ref()?;
    let closed = &plant.history.books;
    let mut books = Books {
        follows_report: rounds.closed.last().is_some_and(|last| last.month + 1 == plant.calendar.count(0)),
        exports: carried_over.exports.clone(),
        orders: carried_over.orders.clone(),
        coils: carried_over.coils.clone(),
        earlier: closed[rounds.closed.len()..].iter().map(|books| books.figures(closed)).collect(),
        on_record: carried_over.on_record.clone(),
        ..plant.open_books(plant.calendar.count(0))
    };

    let starts = past_months::carried_from(closed.last(), plant);
    for (at, (line, start)) in books.blanks.iter_mut().zip(starts).enumerate() {
        let stock = plant.parts[at].opening_stock;
        let BlankLine { as_read, first_day_count, month_orders, .. } = carried_over.blanks[at].clone();
        line.start = start.map_or(Carried::fresh(stock), |carried| carried.corrected_to(stock));
        line.first_day_count = first_day_count;
        line.as_read = as_read;
        line.month_orders = month_orders;
        line.period_need = period_needs[at];
    }
    // A scenario may have changed the prices since the steel was carried over.
    for (line, carried) in books.steel.iter_mut().zip(&carried_over.steel) {
        *line =
            SteelLine { material: line.material.clone(), price: line.price, weight: line.weight, ..carried.clone() };
    }
    if let Some(last) = closed.last() {
        warn_of_far_counts(&books, last, plant, part_places, journal);
    }
    Some(NextBooks { books, other_deliveries: rounds.other_deliveries.clone() })
}

fn warn_of_far_counts(books: &Books, last: &Books, plant: &Plant, part_places: &[Place], journal: &mut Journal) {
    let parts_before = Index::of(&last.blanks, |line| &line.part);
    for (at, line) in books.blanks.iter().enumerate() {
        let Some(before) = parts_before.find(&line.part).map(|at| &last.blanks[at]) else { continue };
        let by_the_books = line.start.stock - line.start.found;
        let passed_through = by_the_books.max(0.0) + plant.parts[at].needs[0];
        let count = Count { counted: line.start.stock, by_the_books, passed_through };
        let share = if before.has_typed_figures() { doubts::FAR_SHARE_OF_KNOWN } else { doubts::FAR_SHARE };
        if count.is_far_in_blanks(share) {
            journal.warning(
                part_places[at].clone(),
                faults::COUNT_FAR_OFF,
                &[&line.part, &count.counted, &by_the_books],
            );
        }
    }
}
