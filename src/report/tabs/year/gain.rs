//! Year's upper half: each month's gain beside its budget, and why they differ.

use super::writer::{Total, YearWriter};
use crate::plant::Plant;
use crate::report::page::{Cell, Formula, Role};
use crate::text::books;

/// `gains` are this plan's, by month.
pub(super) fn write(writer: &mut YearWriter, plant: &Plant, gains: &[Cell]) {
    let mut first: Vec<Formula> = writer.closed.iter().map(|sums| sums.first_planned.into()).collect();
    for (month, &gain) in gains.iter().enumerate() {
        first.push(first_planned_gain(plant, month, gain));
    }
    let first = writer.line(books::FIRST_PLANNED, Role::Body, first, Total::Sum);
    let realised = writer.line(books::REALISED, Role::Strong, writer.of_closed(|sums| &sums.realised), Total::Sum);
    let outlook = realised.iter().chain(gains).map(|&gain| gain.into()).collect();
    writer.line(books::OUTLOOK, Role::Total, outlook, Total::Sum);
    write_causes(writer, &first, &realised);
}

/// The gain that the earliest report expected of a planned month. Where none reached so far, this plan is the first.
fn first_planned_gain(plant: &Plant, month: usize, own_gain: Cell) -> Formula {
    let month = plant.calendar.count(month);
    match plant.history.books.iter().find_map(|books| books.planned_gain(month)) {
        Some(gain) => gain.into(),
        None => own_gain.into(),
    }
}

fn write_causes(writer: &mut YearWriter, first: &[Cell], realised: &[Cell]) {
    writer.section(books::WHY);
    let named = [
        (books::VOLUME, writer.of_closed(|sums| &sums.volume)),
        (books::PRICES, writer.of_closed(|sums| &sums.prices)),
        (books::SHEETS_OFF_PLAN, writer.of_closed(|sums| &sums.sheets)),
        (books::LOST, writer.of_closed(|sums| &sums.lost)),
        (books::TIMING, writer.of_closed(|sums| &sums.timing)),
        (books::OTHER_PATTERNS, writer.of_closed(|sums| &sums.patterns)),
        (books::OTHER_SET_UPS, writer.of_closed(|sums| &sums.set_ups)),
        (books::CARRYING, writer.of_closed(|sums| &sums.carrying)),
    ];
    let mut causes = Vec::new();
    for (name, figures) in named {
        causes.push(writer.line(name, Role::Body, figures, Total::Sum));
    }

    // Only a month that has no books leaves a rest.
    let mut rest = Vec::new();
    for month in 0..realised.len() {
        rest.push(realised[month] - first[month] - Formula::sum_of(&causes, |line| line[month]));
    }
    causes.push(writer.line(books::ANEW, Role::Body, rest, Total::Sum));
    let differences = (0..realised.len()).map(|month| Formula::sum_of(&causes, |line| line[month])).collect();
    writer.line(books::DIFFERENCE, Role::Total, differences, Total::Sum);
}
