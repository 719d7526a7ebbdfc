//! What the first planned month's books start from. The plan adds its runs, and they become the next report.

use super::rounds::Rounds;
use super::{doubts, past_months};
use crate::journal::Journal;
use crate::plant::books::Carried;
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
    let as_read = rounds.as_read.as_ref()?;
    let closed = &plant.history.books;
    let mut parts = Vec::new();
    for (at, carried) in past_months::carried_from(closed.last(), plant).into_iter().enumerate() {
        let part = &plant.parts[at];
        let start = match carried {
            Some(carried) => {
                let passed_through = carried.stock.max(0.0) + part.needs[0];
                let is_far = doubts::is_far_from_books(part.opening_stock, carried.stock, passed_through);
                if is_far && rounds.counted[at].is_some() {
                    let place = part_places[at].clone();
                    journal.warning(place, faults::COUNT_FAR_OFF, &[&part.code, &part.opening_stock, &carried.stock]);
                }
                carried.counted(part.opening_stock)
            }
            None => Carried::fresh(part.opening_stock),
        };
        parts.push((start, as_read[at].clone(), period_needs[at]));
    }
    Some(NextBooks {
        parts,
        steel: rounds.steel.clone(),
        follows_report: rounds.closed.last().is_some_and(|last| last.month + 1 == plant.calendar.count(0)),
        earlier: closed[rounds.closed.len()..].iter().map(|books| books.figures(closed)).collect(),
    })
}
