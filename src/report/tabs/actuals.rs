//! Actuals: plan against actual for the months of history, and the stock that they left.
//!
//! From the top, the tab has the sums by month and material, each part's stock, and the runs. The first two refer to
//! the runs, so those are written first.

use super::Context;
use super::parts::PartsTab;
use crate::fields::Field;
use crate::plant::{MaterialId, PastRun, Pattern};
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, MOST_ADDRESSES, NumberFormat, Page, Role, Style, Tab};
use crate::text::{report, rounds};

/// One past run.
struct RunCells {
    sheets_planned: Cell,
    sheets_cut: Cell,
    saving_planned: Cell,
    saving_realised: Cell,
}

pub(super) fn write<'a>(context: &'a Context, parts: &PartsTab) -> Option<Page<'a>> {
    if !context.has_past {
        return None;
    }
    let mut runs: Vec<&PastRun> = context.plant.history.runs.iter().collect();
    runs.sort_by_key(|run| batch(run));
    let batches: Vec<&[&PastRun]> = runs.chunk_by(|one, other| batch(one) == batch(other)).collect();
    let mut page = context.page(Tab::Actuals, rounds::ACTUALS_NOTE);
    let stocks_top = HEADING_ROW + if runs.is_empty() { 0 } else { batches.len() as u32 + 3 };
    let runs_top = stocks_top + parts.rows.len() as u32 + 5;

    let mut cells = Vec::new();
    if !runs.is_empty() {
        page.caption(runs_top, context.say(rounds::PAST_RUNS), Role::Section);
        let mut table = page.table(runs_top + 1);
        cells.extend(runs.iter().map(|run| write_run(context, parts, run, &mut table.line(Role::Body))));
        write_batches(&mut page, context, parts, &batches, &cells);
    }
    write_stocks(&mut page, context, parts, stocks_top, &runs, &cells);
    Some(page)
}

/// The runs of one month and material are a batch.
fn batch(run: &PastRun) -> (usize, Option<MaterialId>) {
    (run.month, run.pattern.material)
}

fn month(context: &Context, run: &PastRun) -> String {
    context.plant.history.calendar.name(run.month, context.theme.language)
}

fn write_run(context: &Context, parts: &PartsTab, run: &PastRun, line: &mut Line) -> RunCells {
    line.text(Field::Month, &month(context, run));
    line.text(Field::Pattern, &run.pattern.code);
    let sheets_planned = line.given(rounds::SHEETS_PLANNED, run.planned.unwrap_or(0.0), NumberFormat::Whole);
    let sheets_cut = line.given(rounds::SHEETS_ACTUAL, run.sheets, NumberFormat::Whole);
    line.figure(report::DIFFERENCE, sheets_cut - sheets_planned, NumberFormat::Whole);
    let per_sheet = line.money(report::SAVING_PER_SHEET, saving(context, parts, &run.pattern));
    let saving_planned = line.money(rounds::SAVING_PLANNED, sheets_planned * per_sheet);
    let saving_realised = line.money(rounds::SAVING_REALISED, sheets_cut * per_sheet);
    RunCells { sheets_planned, sheets_cut, saving_planned, saving_realised }
}

/// A sheet's saving as the Patterns tab works it out, but in one formula, and with the blanks that the run had.
fn saving(context: &Context, parts: &PartsTab, pattern: &Pattern) -> Formula {
    if pattern.yields.is_empty() {
        return Formula::zero();
    }
    // Each part takes up to five addresses.
    let is_too_long = 5 * pattern.yields.len() > MOST_ADDRESSES;
    if pattern.is_factory() || is_too_long {
        return context.plant.saving(pattern).into();
    }

    // A blank avoids its factory waste, and may be of cheaper metal than usual.
    let mut avoided = Vec::new();
    for share in &pattern.yields {
        let part = parts.of(share.part);
        let mut per_blank = Formula::from(part.waste_per_blank);
        if let Some(usual) = parts.price_per_kg(context.plant[share.part].material)
            && let Some(own) = parts.price_per_kg(pattern.material)
            && usual.value != own.value
        {
            per_blank = per_blank + part.weight * (usual - own);
        }
        avoided.push(per_blank * share.blanks);
    }

    let weight = Formula::add_up(pattern.yields.iter().map(|share| parts.of(share.part).weight * share.blanks));
    let own_waste = match pattern.stated_waste_cost {
        Some(stated) => stated.into(),
        // The Parts tab has no cells for a piece of a coil, nor for an offcut.
        None if pattern.piece.is_some() || context.has_offcut_values => context.plant.waste_cost(pattern).into(),
        None => parts
            .material(pattern.material)
            .and_then(|sheet| sheet.waste_cost(None, weight, None))
            .unwrap_or_else(Formula::zero),
    };
    Formula::add_up(avoided) - own_waste - pattern.extra_cost
}

/// `cells` has the runs of all batches, one batch after another.
fn write_batches(page: &mut Page, context: &Context, parts: &PartsTab, batches: &[&[&PastRun]], cells: &[RunCells]) {
    // Weights and costs are shown only where every batch has them, as their totals would otherwise mislead.
    let sheets: Vec<_> = batches.iter().map(|runs| parts.material(runs[0].pattern.material)).collect();
    let are_all_known =
        sheets.iter().all(|sheet| sheet.is_some_and(|sheet| sheet.weight.is_some() && sheet.price.is_some()));

    let mut table = page.table(HEADING_ROW);
    let mut first = 0;
    for (runs, sheet) in batches.iter().zip(sheets) {
        let cells = &cells[first..first + runs.len()];
        first += runs.len();
        let mut line = table.line(Role::Body);
        line.text(Field::Month, &month(context, runs[0]));
        line.text(Field::Material, context.material(runs[0].pattern.material));
        let planned =
            line.figure(rounds::SHEETS_PLANNED, Formula::sum_of(cells, |run| run.sheets_planned), NumberFormat::Whole);
        let cut = line.figure(rounds::SHEETS_ACTUAL, Formula::sum_of(cells, |run| run.sheets_cut), NumberFormat::Whole);
        line.figure(report::DIFFERENCE, cut - planned, NumberFormat::Whole);
        if are_all_known
            && let Some(sheet) = sheet
            && let (Some(weight), Some(price)) = (sheet.weight, sheet.price)
        {
            line.figure(rounds::METAL_PLANNED, planned * weight, NumberFormat::Kilograms);
            line.figure(rounds::METAL_ACTUAL, cut * weight, NumberFormat::Kilograms);
            line.money(rounds::COST_PLANNED, planned * price);
            line.money(rounds::COST_ACTUAL, cut * price);
        }
        let planned = line.money(rounds::SAVING_PLANNED, Formula::sum_of(cells, |run| run.saving_planned));
        let realised = line.money(rounds::SAVING_REALISED, Formula::sum_of(cells, |run| run.saving_realised));
        line.money(rounds::SAVING_DIFFERENCE, realised - planned);
    }
    let mut line = table.line(Role::Total);
    line.say(Field::Month, Field::Total.name());
    line.total_all();
}

/// Writes each part's way from its opening stock to the stock that this plan starts from.
fn write_stocks(page: &mut Page, context: &Context, parts: &PartsTab, top: u32, runs: &[&PastRun], cells: &[RunCells]) {
    let plant = context.plant;
    let has_counts = plant.history.has_counts();
    let mut blanks_cut = vec![Vec::new(); plant.parts.len()];
    for (run, cells) in runs.iter().zip(cells) {
        for share in &run.pattern.yields {
            blanks_cut[share.part.0].push(cells.sheets_cut * share.blanks);
        }
    }

    page.caption(top, &context.fill(rounds::STOCK_AT_START, &[&context.months[0]]), Role::Section);
    let note = if has_counts { rounds::COUNTS_NOTE } else { rounds::BOOKS_NOTE };
    page.merge(top + 1, 0..=8, context.say(note), Style::wrapped(Role::Note));
    let mut table = page.table(top + 2);
    for ((part, stock), terms) in plant.part_ids().zip(&plant.history.stocks).zip(blanks_cut) {
        let mut line = table.line(Role::Body);
        line.text(Field::Part, &plant[part].code);
        line.text(Field::Name, &plant[part].name);
        let opening = line.given(Field::OpeningStock, stock.opening, NumberFormat::Whole);
        let cut = if terms.len() > MOST_ADDRESSES { stock.cut.into() } else { Formula::add_up(terms) };
        let cut = line.figure(rounds::BLANKS_CUT, cut, NumberFormat::Whole);
        let used = line.given(rounds::BLANKS_USED, stock.used, NumberFormat::Whole);
        let mut starting = line.figure(rounds::BY_THE_BOOKS, opening + cut - used, NumberFormat::Whole);

        // A count overrules the books.
        if has_counts {
            line.table.declare(Field::CountedStock, NumberFormat::Whole);
            line.table.declare(rounds::COUNT_DIFFERENCE, NumberFormat::Whole);
            line.table.declare(rounds::DIFFERENCE_AT_COST, NumberFormat::Money);
            line.table.declare(rounds::CORRECTED_OPENING, NumberFormat::Whole);
            let mut corrected_opening = Formula::from(opening);
            if let Some(counted) = stock.counted {
                let counted = line.given(Field::CountedStock, counted, NumberFormat::General);
                let difference = line.figure(rounds::COUNT_DIFFERENCE, counted - starting, NumberFormat::Whole);
                line.money(rounds::DIFFERENCE_AT_COST, difference * parts.of(part).cost);
                corrected_opening = opening + difference;
                starting = counted;
            }
            line.figure(rounds::CORRECTED_OPENING, corrected_opening, NumberFormat::Whole);
        }
        line.strong(rounds::BACKLOG, (-starting).at_least_zero(), NumberFormat::Whole);
    }
    if has_counts {
        let mut line = table.line(Role::Total);
        line.say(Field::Part, Field::Total.name());
        line.total(rounds::DIFFERENCE_AT_COST);
    }
}
