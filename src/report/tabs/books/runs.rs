//! A closed month's runs: what they saved, the blanks that they gave and the steel that they took.

use super::month::ClosedMonth;
use super::sums::MovementOf;
use crate::fields::Field;
use crate::plant::books::{Index, Patterns, YieldLine, key};
use crate::report::page::{Cell, Formula, Line, NumberFormat, Table};
use crate::text::books;

pub(super) struct RunCells<'m> {
    /// The report's lines on its pattern, one for each part. Each repeats the pattern's material and money.
    pub yields: Vec<&'m YieldLine>,
    planned: Cell,
    pub sheets: Cell,
    saving_per_sheet: Cell,
    /// What it saved, less its set-up.
    pub saved: Cell,
    pub as_planned: PlannedRun,
}

/// The money of a run, in the month's own plan or in the first.
pub(super) struct PlannedRun {
    pub saving: Cell,
    pub set_up: Cell,
}

/// One run's blanks of one part.
pub(super) struct YieldCells {
    pub all: Cell,
    pub as_planned: Cell,
    /// The same for a new pattern, and zero for a factory one.
    pub new: Cell,
    /// Their share of the run's saving.
    pub saving: Cell,
}

pub(super) struct SteelCells {
    /// The price paid for a sheet, less that in the month's plan.
    pub rise_over_plan: Formula,
    /// The same against the first plan that covered the month.
    pub rise_over_first: Formula,
    pub paid_beyond_plan: Cell,
    pub paid_beyond_first: Cell,
    pub value: MovementOf<Cell>,
}

/// One run's blanks of one part, before they are written.
struct RunYield<'r> {
    /// The part's index in the month's books.
    part: usize,
    run: &'r RunCells<'r>,
    line: &'r YieldLine,
    /// Of the run's saving, which is shared by weight.
    share: f64,
}

/// The runs are sorted by material, so that [`write_steel`] can sum each material's as one range.
pub(super) fn write_runs<'m>(table: &mut Table, month: &ClosedMonth<'m>) -> Vec<RunCells<'m>> {
    let patterns = Patterns::of(month.books);
    let mut runs = Vec::new();
    for run in &month.books.runs {
        let yields = patterns.lines(&run.pattern);
        if !yields.is_empty() {
            runs.push((run, yields.to_vec()));
        }
    }
    runs.sort_by_key(|(_, yields)| key(&yields[0].material));

    let mut cells: Vec<RunCells> = Vec::new();
    for (run, yields) in runs {
        let sharing: Vec<&RunCells> = cells.iter().filter(|run| run.yields[0].shares_set_up_with(yields[0])).collect();
        let cut_before: Vec<Cell> = sharing.iter().map(|run| run.sheets).collect();
        let planned_before: Vec<Cell> = sharing.iter().map(|run| run.planned).collect();
        let mut line = month.line(table, Field::Pattern, &run.pattern);
        line.text(Field::Material, &yields[0].material);
        let planned = line.given(Field::Planned, run.planned.unwrap_or(0.0), NumberFormat::Whole);
        // A run for which nothing is typed was cut as planned.
        let sheets = line.given_or(books::SHEETS_CUT, run.sheets, Some(planned.into()), NumberFormat::Whole);
        let saving_per_sheet = line.given(books::SAVING, yields[0].saving, NumberFormat::Money);
        let set_up_cost = line.given(Field::SetUpCost, yields[0].set_up_cost, NumberFormat::Money);
        let saved = line.money(books::SAVED, sheets * saving_per_sheet - set_up(sheets, &cut_before, set_up_cost));
        let as_planned =
            write_planned(&mut line, planned, saving_per_sheet, set_up(planned, &planned_before, set_up_cost));
        cells.push(RunCells { yields, planned, sheets, saving_per_sheet, saved, as_planned });
    }
    cells
}

/// The month's runs in the first plan that held it.
pub(super) fn write_first_runs(table: &mut Table, month: &ClosedMonth) -> Vec<PlannedRun> {
    let mut cells = Vec::new();
    let mut earlier: Vec<(&YieldLine, Cell)> = Vec::new();
    for run in &month.first.runs {
        let sharing = earlier.iter().filter(|(pattern, _)| pattern.shares_set_up_with(&run.pattern));
        let planned_before: Vec<Cell> = sharing.map(|(_, planned)| *planned).collect();
        let mut line = month.line(table, Field::Pattern, &run.pattern.pattern);
        let planned = line.given(Field::Planned, run.sheets, NumberFormat::Whole);
        let saving_per_sheet = line.given(books::SAVING, run.pattern.saving, NumberFormat::Money);
        let set_up_cost = line.given(Field::SetUpCost, run.pattern.set_up_cost, NumberFormat::Money);
        cells.push(write_planned(&mut line, planned, saving_per_sheet, set_up(planned, &planned_before, set_up_cost)));
        earlier.push((&run.pattern, planned));
    }
    cells
}

fn write_planned(line: &mut Line, planned: Cell, saving_per_sheet: Cell, set_up: Formula) -> PlannedRun {
    PlannedRun {
        saving: line.money(books::RUN_SAVING, planned * saving_per_sheet),
        set_up: line.money(books::RUN_SET_UP, set_up),
    }
}

/// A run pays for its set-up, unless any of the coils `before` it were slit with the same knives.
fn set_up(sheets: Cell, before: &[Cell], cost: Cell) -> Formula {
    let own = Formula::from(sheets).if_positive(cost);
    if before.is_empty() { own } else { Formula::add_up(before.iter().copied()).choose(Formula::zero(), own) }
}

/// Returns the cells by part. Each part's lines are adjacent, so that they can be summed as one range.
pub(super) fn write_blanks(table: &mut Table, month: &ClosedMonth, runs: &[RunCells]) -> Vec<Vec<YieldCells>> {
    let mut by_part: Vec<Vec<YieldCells>> = month.books.blanks.iter().map(|_| Vec::new()).collect();
    for RunYield { part, run, line: reported, share } in yields_by_part(month, runs) {
        let mut line = month.line(table, Field::Part, &reported.part);
        line.text(Field::Pattern, &reported.pattern);
        let each = line.given(Field::BlanksOfSheet, reported.blanks, NumberFormat::Whole);
        let share = line.given(books::SHARE_OF_SAVING, share, NumberFormat::Percent);
        let all = line.figure(books::CUT, run.sheets * each, NumberFormat::Whole);
        let new = if reported.is_factory { Formula::zero() } else { all.into() };
        let new = line.figure(books::CUT_NEW, new, NumberFormat::Whole);
        let saving = if reported.is_factory { Formula::zero() } else { run.sheets * run.saving_per_sheet * share };
        let saving = line.money(books::SAVING_CUT, saving);
        let as_planned = line.figure(books::CUT_AS_PLANNED, run.planned * each, NumberFormat::Whole);
        by_part[part].push(YieldCells { all, as_planned, new, saving });
    }
    by_part
}

fn yields_by_part<'r>(month: &ClosedMonth, runs: &'r [RunCells]) -> Vec<RunYield<'r>> {
    let parts = &month.books.blanks;
    let index = Index::of(parts, |line| &line.part);
    let mut yields = Vec::new();
    for run in runs {
        let known: Vec<_> = run.yields.iter().filter_map(|&line| Some((index.find(&line.part)?, line))).collect();
        let weight: f64 = known.iter().map(|&(part, line)| line.blanks * parts[part].weight).sum();
        for (part, line) in known {
            let share = if weight > 0.0 { line.blanks * parts[part].weight / weight } else { 0.0 };
            yields.push(RunYield { part, run, line, share });
        }
    }
    yields.sort_by_key(|run_yield| run_yield.part);
    yields
}

/// Of coils, only those count that are bought and opened.
fn sheets_taken(runs: &[RunCells]) -> Formula {
    if runs.iter().all(|run| run.yields[0].taken() == 1.0) {
        return Formula::sum_of(runs, |run| run.sheets);
    }
    Formula::add_up(runs.iter().filter(|run| run.yields[0].taken() > 0.0).map(|run| run.sheets))
}

pub(super) fn write_steel(table: &mut Table, month: &ClosedMonth, runs: &[RunCells]) -> Vec<SteelCells> {
    let mut cells = Vec::new();
    let closing = month.books.closing();
    for (at, steel) in month.books.steel.iter().enumerate() {
        let material = key(&steel.material);
        let start = runs.partition_point(|run| key(&run.yields[0].material) < material);
        let end = runs.partition_point(|run| key(&run.yields[0].material) <= material);

        // The sheets. A count of the store overrules the balance.
        let mut line = month.line(table, Field::Material, &steel.material);
        let opening = line.given_if_known(books::OPENING, steel.opening, NumberFormat::Whole);
        line.given(Field::Deliveries, closing.steel[at].due, NumberFormat::Whole);
        let received = line.given(Field::Received, closing.steel[at].received, NumberFormat::Whole);
        let cut = line.figure(books::SHEETS_CUT, sheets_taken(&runs[start..end]), NumberFormat::Whole);
        let left = opening.map(|opening| (opening + received - cut).at_least_zero());
        let in_store =
            line.given_or(Field::SheetsInStore, steel.in_store_by_next.or(steel.in_store), left, NumberFormat::Whole);
        let found = opening.map(|opening| in_store - (opening + received - cut));
        let found = line.figure_or_zero(books::FOUND, found, NumberFormat::Whole);

        // The prices. One that is not known is taken to be the planned one, and so makes no difference.
        let planned = line.given(books::PLANNED_PRICE, steel.price.or(steel.paid).unwrap_or(0.0), NumberFormat::Money);
        let first_price = if steel.price_paid().is_some() { month.first.prices[at] } else { None };
        let first = line.given_or(books::FIRST_PRICE, first_price, Some(planned.into()), NumberFormat::Money);
        let paid = line.given_or(books::PRICE_PAID, steel.paid, Some(planned.into()), NumberFormat::Money);
        let paid_beyond_plan = line.money(books::PAID_BEYOND_PLAN, cut * (paid - planned));
        let paid_beyond_first = line.money(books::PAID_BEYOND_FIRST, cut * (paid - first));

        // The values. A material that is counted for the first time comes into the books as it was found.
        let if_counted = |sheets: Cell| opening.map(|_| sheets * paid);
        let value = MovementOf {
            opening: line.money(books::SHEETS_OPENING, opening.unwrap_or(in_store) * paid),
            received: line.figure_or_zero(books::SHEETS_RECEIVED, if_counted(received), NumberFormat::Money),
            used: line.figure_or_zero(books::SHEETS_ISSUED, if_counted(cut), NumberFormat::Money),
            found: line.money(books::SHEETS_FOUND, found * paid),
            closing: line.money(books::SHEETS_CLOSING, in_store * paid),
        };
        cells.push(SteelCells {
            rise_over_plan: paid - planned,
            rise_over_first: paid - first,
            paid_beyond_plan,
            paid_beyond_first,
            value,
        });
    }
    cells
}
