//! The plan that a new one keeps to, and the runs that are firm.
//!
//! Both come from a report or from the Cuts tab. `Planned` sheets are the earlier plan, which the solver leaves only
//! for a reason. Typed `Sheets` are firm, and are cut as written.

use super::patterns::PatternCodes;
use super::period::Period;
use super::rounds::{CutRow, Rounds, RowSlit};
use super::workbook::Workbook;
use crate::fields::Field;
use crate::journal::Journal;
use crate::plant::books::{Patterns, Slit, YieldLine, key};
use crate::plant::{Cut, PartId, PatternId, Plant, ReportedCut};
use crate::problem::Place;
use crate::text::books;
use std::collections::{BTreeMap, BTreeSet};

/// The reports' runs in the planned months. Those of a month that `is_under_way` may have been cut, and so are firm.
pub(super) fn reported(period: Period, workbook: &Workbook, is_under_way: bool) -> Vec<CutRow> {
    let Some(report) = period.open_report().or(period.last_closed()) else { return Vec::new() };
    let patterns = Patterns::of(&report.books);
    let mut rows = Vec::new();
    if let Some(month) = period.planned_month(report.books.month) {
        // Where one portion of a split run is settled, the others stand too.
        let settled = report.books.runs.iter().filter(|run| run.is_settled());
        let settled: BTreeSet<String> = settled.map(|run| key(&run.pattern)).collect();
        for (at, run) in report.books.runs.iter().enumerate() {
            if run.pattern.is_empty() {
                continue;
            }
            let is_firm = (is_under_way && !report.is_reopened) || settled.contains(&key(&run.pattern));
            rows.push(CutRow {
                place: report.place(books::RUNS, at, Field::Pattern.name()),
                planned: run.planned,
                sheets: if is_firm { run.sheets.or(run.planned) } else { None },
                cut_on: run.cut_on,
                may_lapse: !run.is_settled() || run.cut() == 0.0,
                ..row_of(month, &run.pattern, &patterns, workbook)
            });
        }
    }
    for run in report.books.runs_ahead.iter().filter(|run| run.month > report.books.month) {
        if let Some(month) = period.planned_month(run.month) {
            rows.push(CutRow { planned: Some(run.figure), ..row_of(month, &run.code, &patterns, workbook) });
        }
    }
    rows
}

/// A run of one of a report's patterns, as yet with no sheets.
fn row_of(month: usize, code: &str, patterns: &Patterns, workbook: &Workbook) -> CutRow {
    let lines = patterns.lines(code);
    CutRow {
        month,
        code: code.to_owned(),
        place: Place::default(),
        planned: None,
        sheets: None,
        cut_on: None,
        material: lines.first().and_then(|line| (workbook.material)(&line.material)),
        blanks: Vec::new(),
        strips: strips_of(lines, workbook),
        is_across: lines.first().is_some_and(|line| line.is_across),
        machine: lines.first().map(|line| line.machine.clone()).unwrap_or_default(),
        slit: lines.first().map(|line| slit_of(&line.slit)).unwrap_or_default(),
        may_lapse: true,
    }
}

fn slit_of(slit: &Slit) -> RowSlit {
    let Slit { before, length, .. } = *slit;
    RowSlit { coil: slit.coil.clone(), rest: slit.taken.code.clone(), before, length, weight: None }
}

/// Empty for a pattern that was not generated, or that has a part which is gone.
fn strips_of(lines: &[&YieldLine], workbook: &Workbook) -> Vec<(PartId, f64)> {
    let mut strips = Vec::new();
    for line in lines {
        let Some(count) = line.strips else { continue };
        let Some(part) = (workbook.part)(&line.part) else { return Vec::new() };
        strips.push((part, count));
    }
    strips.sort_by_key(|(part, _)| *part);
    strips
}

/// Gives the plant its firm runs and its earlier plan.
pub(super) fn enter(plant: &mut Plant, rounds: &Rounds, codes: &mut PatternCodes, journal: &mut Journal) {
    let mut firm: BTreeMap<Run, f64> = BTreeMap::new();
    let mut firm_places: BTreeMap<Run, Place> = BTreeMap::new();
    let mut earlier: BTreeMap<Run, f64> = BTreeMap::new();
    for row in rows_ahead(rounds) {
        let may_lapse = row.may_lapse || (rounds.is_what_if && row.sheets.is_none());
        let pattern = if may_lapse {
            codes.pattern_ahead(plant, &row, &mut Journal::default())
        } else {
            codes.pattern_ahead(plant, &row, journal)
        };
        let Some(pattern) = pattern else { continue };
        let run = Run { month: row.month - rounds.first, pattern };
        if let Some(sheets) = row.sheets {
            *firm.entry(run).or_default() += sheets;
            firm_places.insert(run, row.place);
            if let Some(date) = row.cut_on {
                plant.days.cut.entry(pattern).or_default().push(ReportedCut { date, sheets });
            }
        }
        if let Some(planned) = row.planned
            && planned > 0.0
        {
            *earlier.entry(run).or_default() += planned;
        }
    }
    plant.firm = cuts_of(firm);
    plant.firm_places = firm_places.into_values().collect();
    plant.earlier = cuts_of(earlier);
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Run {
    /// Counted from the first planned one.
    month: usize,
    pattern: PatternId,
}

fn cuts_of(runs: BTreeMap<Run, f64>) -> Vec<Cut> {
    runs.into_iter().map(|(Run { month, pattern }, sheets)| Cut { month, pattern, sheets }).collect()
}

/// A report's plan is newer than the Cuts tab's, of which only the firm runs then count.
fn rows_ahead(rounds: &Rounds) -> Vec<CutRow> {
    let mut rows = Vec::new();
    for row in rounds.rows.iter().flatten() {
        if row.month < rounds.first || is_firm_in_report(row, rounds) {
            continue;
        }
        let mut row = row.clone();
        if !rounds.reported.is_empty() && row.planned.is_some() {
            row.planned = None;
            row.may_lapse |= row.sheets.is_none();
        }
        rows.push(row);
    }
    rows.extend(rounds.reported.iter().cloned());
    rows
}

fn is_firm_in_report(row: &CutRow, rounds: &Rounds) -> bool {
    rounds.reported.iter().any(|own| own.sheets.is_some() && own.month == row.month && own.code == row.code)
}
