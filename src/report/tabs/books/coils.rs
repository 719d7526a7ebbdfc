//! A closed month's coils: the weight of each from the first day to the last, and what it is worth.

use super::month::ClosedMonth;
use super::runs::RunCells;
use super::sums::MovementOf;
use crate::fields::Field;
use crate::plant::books::{CoilWeight, Index, Slit};
use crate::report::page::{Cell, Formula, NumberFormat, Table};
use crate::text::{books, coils};

pub(super) fn write(table: &mut Table, month: &ClosedMonth, runs: &[RunCells]) -> Vec<MovementOf<Cell>> {
    let slit = weights_by_line(month, runs, |slit| vec![&slit.taken]);
    let wound = weights_by_line(month, runs, |slit| vec![&slit.rest, &slit.offcut]);
    let mut values = Vec::new();
    for ((coil, slit), wound) in month.books.coils.iter().zip(slit).zip(wound) {
        let mut line = month.line(table, Field::Coil, &coil.code);
        let carried = line.given(coils::CARRIED, coil.carried, NumberFormat::Whole);
        let come = line.given(coils::COME, coil.come(), NumberFormat::Whole);
        let opening = line.given(coils::OPENING_WEIGHT, coil.weight, NumberFormat::Whole);
        let wound = line.figure(coils::WOUND_WEIGHT, Formula::add_up(wound), NumberFormat::Whole);
        let slit = line.figure(coils::SLIT_WEIGHT, Formula::add_up(slit), NumberFormat::Whole);
        let by_the_books = (opening + wound - slit).at_least_zero();
        let left = line.given_or(coils::LEFT_WEIGHT, coil.left, Some(by_the_books), NumberFormat::Whole);
        let found = line.figure(books::FOUND, left - (carried + come + wound - slit), NumberFormat::Whole);
        let price = line.given(coils::PRICE_PER_KG, coil.price_per_kg, NumberFormat::UnitMoney);
        values.push(MovementOf {
            opening: line.money(books::SHEETS_OPENING, carried * price),
            received: line.money(books::SHEETS_RECEIVED, (come + wound) * price),
            used: line.money(books::SHEETS_ISSUED, slit * price),
            found: line.money(books::SHEETS_FOUND, found * price),
            closing: line.money(books::SHEETS_CLOSING, left * price),
        });
    }
    values
}

/// By the books' line: each run's coils times the weight that one of them moves.
fn weights_by_line(month: &ClosedMonth, runs: &[RunCells], moved: fn(&Slit) -> Vec<&CoilWeight>) -> Vec<Vec<Formula>> {
    let index = Index::of(&month.books.coils, |line| &line.code);
    let mut weights = vec![Vec::new(); month.books.coils.len()];
    for run in runs {
        for own in moved(&run.yields[0].slit) {
            if let Some(at) = index.find(&own.code) {
                weights[at].push(run.sheets * Formula::from(own.weight));
            }
        }
    }
    weights
}
