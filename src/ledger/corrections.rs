//! Says which figures of closed months have moved, and by how much.
//!
//! Each report keeps the closed months' figures on record as they stood when it was written. The next plan sets them
//! against the figures as they now are, and its report then has the new ones. So a correction is told once.

use super::report::Report;
use crate::journal::Journal;
use crate::plant::Calendar;
use crate::plant::books::{Books, Figures};
use crate::problem::Place;
use crate::text::{Language, Say, Text, books, faults, fixed};

/// Less than this does not show in a sum of money.
const HALF_A_CENT: f64 = 0.005;

/// The figures of each closed month by its own report, as those of its steel are not final until the next one closes.
pub(super) fn figures<'r>(closed: impl Iterator<Item = &'r Report>) -> Vec<Figures> {
    let mut all: Vec<Books> = closed.map(|report| report.books.clone()).collect();
    for line in all.iter_mut().flat_map(|books| &mut books.steel) {
        line.received_by_next = None;
        line.in_store_by_next = None;
    }
    all.iter().map(|books| books.figures(&all)).collect()
}

pub(super) fn warn(reports: &[Report], now: &[Figures], journal: &mut Journal) {
    let Some(latest) = reports.iter().rfind(|report| !report.books.on_record.is_empty()) else { return };
    // A gap among the closed months has its own warning, but the first of them leaves none when it goes.
    if let Some(first) = now.first()
        && let Some(gone) = latest.books.on_record.iter().find(|own| own.month < first.month)
    {
        journal.warning(Place::tab(&latest.name()), faults::REPORT_MISSING, &[&Calendar::dated(gone.month).said(0)]);
    }
    for figures in now {
        let Some(before) = latest.books.on_record.iter().find(|own| own.month == figures.month) else { continue };
        let Some(report) = reports.iter().find(|report| report.books.month == figures.month) else { continue };
        let moves = Moves::between(before, figures);
        if !moves.0.is_empty() {
            let month = Calendar::dated(figures.month).said(0);
            journal.warning(Place::tab(&report.name()), faults::CLOSED_FIGURES_MOVED, &[&month, &moves]);
        }
    }
}

struct Move {
    name: Text,
    from: f64,
    to: f64,
}

struct Moves(Vec<Move>);

impl Moves {
    fn between(before: &Figures, now: &Figures) -> Moves {
        let mut moves = vec![
            Move { name: books::REALISED, from: before.realised, to: now.realised },
            Move { name: books::FIRST_PLANNED, from: before.first_planned, to: now.first_planned },
            Move { name: books::VOLUME, from: before.volume, to: now.volume },
            Move { name: books::PRICES, from: before.prices, to: now.prices },
            Move { name: books::SHEETS_OFF_PLAN, from: before.sheets, to: now.sheets },
            Move { name: books::LOST, from: before.lost, to: now.lost },
            Move { name: books::BLANKS_VALUE, from: before.blanks.closing, to: now.blanks.closing },
            Move { name: books::SHEETS_RECEIVED, from: before.steel.received, to: now.steel.received },
            Move { name: books::SHEETS_VALUE, from: before.steel.closing, to: now.steel.closing },
        ];
        // A spreadsheet that saves the report keeps only 15 digits of a large sum.
        moves.retain(|own| (own.to - own.from).abs() > HALF_A_CENT.max(1e-12 * own.from.abs()));
        Moves(moves)
    }
}

impl Say for Moves {
    fn say(&self, language: Language) -> String {
        let mut said = Vec::new();
        for Move { name, from, to } in &self.0 {
            let sign = if to > from { "+" } else { "" };
            let by = format!("{sign}{}", fixed(to - from, 2, language));
            said.push(books::MOVED.fill(language, &[name, &by, &fixed(*from, 2, language), &fixed(*to, 2, language)]));
        }
        said.join("; ")
    }
}
