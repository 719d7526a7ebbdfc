//! One row of books from the closed reports and the months of the Cuts tab, and the start of the next.

use super::doubts;
use super::rounds::Rounds;
use crate::journal::Journal;
use crate::plant::books::{Ahead, BlankLine, Books, Carried, Index, key};
use crate::plant::{NextBooks, Part, PastRun, Plant};
use crate::problem::Place;
use crate::text::{Text, books, faults};
use std::collections::HashSet;

/// By part, or none for one that the books do not have.
fn carried_from(books: Option<&Books>, plant: &Plant) -> Vec<Option<Carried>> {
    let Some(books) = books else { return vec![None; plant.parts.len()] };
    let (closing, lines) = (books.closing(), Index::of(&books.blanks, |line| &line.part));
    plant.parts.iter().map(|part| Some(closing.blanks[lines.find(&part.code)?].next.clone())).collect()
}

/// For a plant that still has its months of history. Each run comes with its cell.
pub(super) fn of_history(
    plant: &Plant,
    rounds: &Rounds,
    part_places: &[Place],
    runs: &[(PastRun, Place)],
    journal: &mut Journal,
) -> Vec<Books> {
    let mut all = rounds.closed.clone();
    for month in 0..rounds.first {
        let own: Vec<&(PastRun, Place)> = runs.iter().filter(|(run, _)| run.month == month).collect();
        let starts = carried_from(all.last(), plant).into_iter().zip(&plant.parts);
        let starts =
            starts.map(|(start, part)| (start.unwrap_or(Carried::fresh(part.opening_stock)), part.needs[month]));
        let mut books = Books { is_closed: true, ..plant.open_books(plant.calendar.count(month), starts) };
        let mut described = HashSet::new();
        for (run, _) in &own {
            books.runs.push(plant.run_line(&run.pattern, run.planned, None));
            if described.insert(key(&run.pattern.code)) {
                books.yields.extend(plant.yield_lines(&run.pattern, &run.strips));
            }
        }
        for (line, part) in books.blanks.iter_mut().zip(&plant.parts) {
            line.reserve = part.reserve(0);
        }
        // No plan is on record, so the month is set against its own planned sheets.
        let as_planned = books.figures(&[]).realised;
        books.runs.iter_mut().zip(&own).for_each(|(line, (run, _))| line.sheets = Some(run.sheets));
        if month + 1 == rounds.first {
            enter_counts(rounds, part_places, &mut books, journal);
        }
        let place = |tab: Text, at: usize, _| {
            if tab == books::RUNS { own[at].1.clone() } else { part_places[at].clone() }
        };
        doubts::warn(&books, &place, plant.calendar.of_count(books.month), journal);
        let need = |line: &BlankLine| Ahead { month: books.month, code: line.part.clone(), figure: line.need };
        books.needs_ahead = books.blanks.iter().map(need).collect();
        books.gains_ahead = vec![Ahead { month: books.month, code: String::new(), figure: as_planned }];
        all.push(books);
    }
    all
}

/// On the Parts tab, a count takes the place of a shortfall too.
fn enter_counts(rounds: &Rounds, part_places: &[Place], books: &mut Books, journal: &mut Journal) {
    let closing = books.closing();
    for (at, line) in books.blanks.iter_mut().enumerate() {
        let (Some(count), owed) = (rounds.counted[at], closing.blanks[at].owed) else { continue };
        (line.counted, line.owed) = (Some(count.max(0.0)), Some((-count).max(0.0)));
        if owed > 0.0 && count >= 0.0 && !books.runs.is_empty() {
            journal.warning(part_places[at].clone(), faults::COUNT_HIDES_BACKLOG, &[&line.part, &owed]);
        }
    }
}

/// By part: the net need of the longest period that it has been planned for.
pub(super) fn period_needs(plant: &Plant, rounds: &Rounds) -> Vec<f64> {
    let earlier = rounds.closed.last().map_or(&[][..], |books| &books.blanks);
    let lines = Index::of(earlier, |line| &line.part);
    let of = |part: &Part| {
        part.net_needs().iter().sum::<f64>().max(lines.find(&part.code).map_or(0.0, |at| earlier[at].period_need))
    };
    plant.parts.iter().map(of).collect()
}

/// For a plant that starts with its first planned month.
pub(super) fn next(
    plant: &Plant,
    rounds: &Rounds,
    part_places: &[Place],
    period_needs: &[f64],
    journal: &mut Journal,
) -> Option<NextBooks> {
    let (all, as_read) = (&plant.history.books, rounds.as_read.as_ref()?);
    let mut parts = Vec::new();
    for (at, carried) in carried_from(all.last(), plant).into_iter().enumerate() {
        let part = &plant.parts[at];
        if let Some(carried) = carried.as_ref().filter(|_| rounds.counted[at].is_some()) {
            let passed_through = carried.stock.max(0.0) + part.needs[0];
            if doubts::is_far_from_books(part.opening_stock, carried.stock, passed_through) {
                journal.warning(
                    part_places[at].clone(),
                    faults::COUNT_FAR_OFF,
                    &[&part.code, &part.opening_stock, &carried.stock],
                );
            }
        }
        let start = carried.map_or(Carried::fresh(part.opening_stock), |carried| carried.counted(part.opening_stock));
        parts.push((start, as_read[at].clone(), period_needs[at]));
    }
    Some(NextBooks {
        parts,
        steel: rounds.steel.clone(),
        follows_report: rounds.closed.last().is_some_and(|last| last.month + 1 == plant.calendar.count(0)),
        earlier: all[rounds.closed.len()..].iter().map(|books| books.figures(all)).collect(),
    })
}
