//! Gives each past month of the Cuts tab books like a report's, so that the year is one row of books.
//!
//! They are worked out from the workbook as it now is, until a report after them is closed and keeps their figures.

use super::doubts;
use super::rounds::Rounds;
use crate::journal::Journal;
use crate::plant::books::{Ahead, Books, Carried, Index, key};
use crate::plant::{PastRun, Plant};
use crate::problem::Place;
use crate::text::{books, faults};
use std::collections::HashSet;

/// A past run, with its row on the Cuts tab.
pub(super) struct ListedRun {
    pub run: PastRun,
    pub place: Place,
}

/// The books of the closed reports, and then of the Cuts tab. The plant still has its months of history.
pub(super) fn all_books(
    plant: &Plant,
    rounds: &Rounds,
    runs: &[ListedRun],
    part_places: &[Place],
    journal: &mut Journal,
) -> Vec<Books> {
    let mut all = rounds.closed.clone();
    for month in 0..rounds.first {
        let own: Vec<&ListedRun> = runs.iter().filter(|listed| listed.run.month == month).collect();
        let mut books = as_planned(plant, month, all.last(), &own);
        let planned_gain = books.figures(&[]).realised;

        for (line, listed) in books.runs.iter_mut().zip(&own) {
            line.sheets = Some(listed.run.sheets);
        }
        if month + 1 == rounds.first {
            enter_counts(&mut books, &rounds.counted, part_places, journal);
        }
        let place_of = |tab, at: usize, _| match tab {
            books::RUNS => own[at].place.clone(),
            _ => part_places[at].clone(),
        };
        doubts::warn(&books, &place_of, plant.calendar.of_count(books.month), journal);
        record_plan(&mut books, planned_gain);
        all.push(books);
    }
    all
}

/// By part: what the `last` books hand on, or none for a part that they do not have.
pub(super) fn carried_from(last: Option<&Books>, plant: &Plant) -> Vec<Option<Carried>> {
    let Some(last) = last else { return vec![None; plant.parts.len()] };
    let closing = last.closing();
    let lines = Index::of(&last.blanks, |line| &line.part);
    plant.parts.iter().map(|part| lines.find(&part.code).map(|at| closing.blanks[at].next.clone())).collect()
}

/// The month's books, had every run been cut as planned.
fn as_planned(plant: &Plant, month: usize, before: Option<&Books>, runs: &[&ListedRun]) -> Books {
    let mut books = plant.open_books(plant.calendar.count(month));
    books.is_closed = true;
    for ((line, part), carried) in books.blanks.iter_mut().zip(&plant.parts).zip(carried_from(before, plant)) {
        line.start = carried.unwrap_or(Carried::fresh(part.opening_stock));
        line.need = part.needs[month];
        line.reserve = part.reserve(0);
    }
    let mut described = HashSet::new();
    for ListedRun { run, .. } in runs {
        books.runs.push(plant.run_line(&run.pattern, run.planned));
        if described.insert(key(&run.pattern.code)) {
            books.yields.extend(plant.yield_lines(&run.pattern, &run.strips));
        }
    }
    books
}

/// No first plan is on record, so the month is set against its own needs and planned sheets.
fn record_plan(books: &mut Books, gain: f64) {
    let month = books.month;
    for line in &books.blanks {
        books.needs_ahead.push(Ahead { month, code: line.part.clone(), figure: line.need });
    }
    for run in &books.runs {
        books.runs_ahead.push(Ahead { month, code: run.pattern.clone(), figure: run.planned.unwrap_or(0.0) });
    }
    books.gains_ahead.push(Ahead { month, code: String::new(), figure: gain });
}

/// On the Parts tab, a count takes the place of a shortfall too.
fn enter_counts(books: &mut Books, counts: &[Option<f64>], part_places: &[Place], journal: &mut Journal) {
    let closing = books.closing();
    for (at, line) in books.blanks.iter_mut().enumerate() {
        let Some(count) = counts[at] else { continue };
        line.counted = Some(count.max(0.0));
        line.owed = Some((-count).max(0.0));
        let owed = closing.blanks[at].owed;
        if owed > 0.0 && count >= 0.0 && !books.runs.is_empty() {
            journal.warning(part_places[at].clone(), faults::COUNT_HIDES_BACKLOG, &[&line.part, &owed]);
        }
    }
}
