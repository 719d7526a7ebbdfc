//! A closed month's runs: what they saved, the blanks that they gave and the steel that they took.

use super::{Month, sum};
use crate::fields::Field;
use crate::plant::books::{Index, YieldLine, key};
use crate::report::page::{Cell, Formula, NumberFormat, Table};
use crate::text::books;

pub(super) struct RunCells<'m> {
    yields: Vec<&'m YieldLine>,
    sheets: Cell,
    saving: Cell,
    /// Less its set-up: as cut, and as planned.
    pub saved: [Cell; 2],
}

/// One run's blanks of one part.
pub(super) struct CutCells {
    pub all: Cell,
    pub new: Cell,
    pub saving: Cell,
}

pub(super) struct SteelCells {
    /// Both against the month's plan, and against the first.
    pub rises: [Formula; 2],
    pub paid_beyond: [Cell; 2],
    pub value: Cell,
}

/// By material.
pub(super) fn runs<'m>(table: &mut Table, month: &Month<'m>) -> Vec<RunCells<'m>> {
    let patterns = month.books.patterns();
    let mut runs: Vec<_> =
        month.books.runs.iter().filter_map(|run| Some((run, patterns.get(&key(&run.pattern))?.clone()))).collect();
    runs.sort_by_key(|(_, yields)| key(&yields[0].material));
    let mut cells = Vec::new();
    for (run, yields) in runs {
        let mut line = month.line(table, Field::Pattern, &run.pattern);
        line.text(Field::Material, &yields[0].material);
        let planned = line.given(Field::Planned, run.planned.unwrap_or(0.0), NumberFormat::Whole);
        let sheets = line.given_or(books::SHEETS_CUT, run.sheets, Some(planned.into()), NumberFormat::Whole);
        let saving = line.given(books::SAVING, yields[0].saving, NumberFormat::Money);
        let set_up_cost = line.given(Field::SetUpCost, yields[0].set_up_cost, NumberFormat::Money);
        let saved = [(books::SAVED, sheets), (books::SAVED_AS_PLANNED, planned)];
        let saved = saved.map(|(name, sheets)| {
            line.figure(name, sheets * saving - Formula::from(sheets).if_positive(set_up_cost), NumberFormat::Money)
        });
        cells.push(RunCells { yields, sheets, saving, saved });
    }
    cells
}

/// By part.
pub(super) fn blanks(table: &mut Table, month: &Month, runs: &[RunCells]) -> Vec<Vec<CutCells>> {
    let (lines, parts) = (&month.books.blanks, Index::of(&month.books.blanks, |line| &line.part));
    let mut shares = Vec::new();
    for run in runs {
        let own = || run.yields.iter().filter_map(|line| Some((parts.find(&line.part)?, *line)));
        let weight: f64 = own().map(|(at, line)| line.blanks * lines[at].weight).sum();
        shares.extend(own().map(|(at, line)| {
            (at, run, line, if weight > 0.0 { line.blanks * lines[at].weight / weight } else { 0.0 })
        }));
    }
    shares.sort_by_key(|(at, ..)| *at);
    let mut cuts: Vec<Vec<CutCells>> = lines.iter().map(|_| Vec::new()).collect();
    for (at, run, own, share) in shares {
        let mut line = month.line(table, Field::Part, &own.part);
        line.text(Field::Pattern, &own.pattern);
        let each = line.given(Field::BlanksOfSheet, own.blanks, NumberFormat::Whole);
        let share = line.given(books::SHARE_OF_SAVING, share, NumberFormat::Percent);
        let all = line.figure(books::CUT, run.sheets * each, NumberFormat::Whole);
        let new = line.given_or(books::CUT_NEW, None, (!own.is_factory).then(|| all.into()), NumberFormat::Whole);
        let saving = line.given_or(
            books::SAVING_CUT,
            None,
            (!own.is_factory).then(|| run.sheets * run.saving * share),
            NumberFormat::Money,
        );
        cuts[at].push(CutCells { all, new, saving });
    }
    cuts
}

pub(super) fn steel(table: &mut Table, month: &Month, runs: &[RunCells]) -> Vec<SteelCells> {
    let mut cells = Vec::new();
    for (own, first_price) in month.books.steel.iter().zip(&month.first.prices) {
        let start = runs.partition_point(|run| key(&run.yields[0].material) < key(&own.material));
        let count = runs[start..].partition_point(|run| key(&run.yields[0].material) == key(&own.material));
        let mut line = month.line(table, Field::Material, &own.material);
        line.table.declare(books::OPENING, NumberFormat::Whole);
        let opening = own.opening.map(|opening| line.given(books::OPENING, opening, NumberFormat::Whole));
        let deliveries = line.given(Field::Deliveries, own.deliveries, NumberFormat::Whole);
        let cut =
            line.figure(books::SHEETS_CUT, sum(&runs[start..start + count], |run| run.sheets), NumberFormat::Whole);
        let left = opening.map(|opening| (opening + deliveries - cut).at_least_zero());
        let in_store = line.given_or(Field::SheetsInStore.name(), own.in_store, left, NumberFormat::Whole);
        let planned = line.given(books::PLANNED_PRICE, own.price.or(own.paid).unwrap_or(0.0), NumberFormat::Money);
        let first = line.given_or(
            books::FIRST_PRICE,
            first_price.filter(|_| own.price_paid().is_some()),
            Some(planned.into()),
            NumberFormat::Money,
        );
        let paid = line.given_or(books::PRICE_PAID, own.paid, Some(planned.into()), NumberFormat::Money);
        let value = line.figure(books::VALUE, in_store * paid, NumberFormat::Money);
        let rises = [paid - planned, paid - first];
        let paid_beyond = [(books::PAID_BEYOND_PLAN, 0), (books::PAID_BEYOND_FIRST, 1)];
        let paid_beyond =
            paid_beyond.map(|(name, against)| line.figure(name, cut * rises[against].clone(), NumberFormat::Money));
        cells.push(SteelCells { rises, paid_beyond, value });
    }
    cells
}
