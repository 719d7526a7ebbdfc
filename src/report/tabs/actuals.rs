//! Actuals: plan against actual for the months of history, and the stock that they left.

use super::Context;
use super::parts::PartsTab;
use crate::fields::Field;
use crate::plant::{MaterialId, PastRun, Pattern};
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, MOST_ADDRESSES, NumberFormat, Page, Role, Style, Tab};
use crate::text::{Text, report, rounds};

/// One past run.
struct RunCells {
    /// Planned and cut.
    sheets: [Cell; 2],
    savings: [Cell; 2],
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
        cells.extend(runs.iter().map(|run| past_run(context, parts, run, &mut table.line(Role::Body))));
        by_month(&mut page, context, parts, &batches, &cells);
    }
    stocks(&mut page, context, parts, stocks_top, &runs, &cells);
    Some(page)
}

fn batch(run: &PastRun) -> (usize, Option<MaterialId>) {
    (run.month, run.pattern.material)
}

fn month(context: &Context, run: &PastRun) -> String {
    context.plant.history.calendar.name(run.month, context.theme.language)
}

fn past_run(context: &Context, parts: &PartsTab, run: &PastRun, line: &mut Line) -> RunCells {
    line.text(Field::Month, &month(context, run));
    line.text(Field::Pattern, &run.pattern.code);
    let sheets = [(rounds::SHEETS_PLANNED, run.planned.unwrap_or(0.0)), (rounds::SHEETS_ACTUAL, run.sheets)];
    let sheets = sheets.map(|(name, sheets)| line.given(name, sheets, NumberFormat::Whole));
    line.figure(report::DIFFERENCE, sheets[1] - sheets[0], NumberFormat::Whole);
    let each = line.figure(report::SAVING_PER_SHEET, saving(context, parts, &run.pattern), NumberFormat::Money);
    let savings = [(rounds::SAVING_PLANNED, sheets[0]), (rounds::SAVING_REALISED, sheets[1])];
    RunCells { sheets, savings: savings.map(|(name, sheets)| line.figure(name, sheets * each, NumberFormat::Money)) }
}

/// As the Patterns tab works it out, but with the blanks that the run had.
fn saving(context: &Context, parts: &PartsTab, pattern: &Pattern) -> Formula {
    let plant = context.plant;
    if pattern.is_factory() || pattern.yields.is_empty() || 5 * pattern.yields.len() > MOST_ADDRESSES {
        return if pattern.yields.is_empty() { 0.0 } else { plant.saving(pattern) }.into();
    }
    let price = |material| parts.material(material)?.price_per_kg;
    let avoided = pattern.yields.iter().map(|share| {
        let part = parts.of(share.part);
        let prices = price(plant[share.part].material)
            .zip(price(pattern.material))
            .filter(|(usual, own)| usual.value != own.value);
        prices.map_or(part.waste_per_blank.into(), |(usual, own)| part.waste_per_blank + part.weight * (usual - own))
            * share.blanks
    });
    let weight = Formula::add_up(pattern.yields.iter().map(|share| parts.of(share.part).weight * share.blanks));
    let own =
        pattern.stated_waste_cost.map(Formula::from).or_else(|| parts.material(pattern.material)?.waste_cost(weight));
    Formula::add_up(avoided) - own.unwrap_or_else(|| 0.0.into()) - pattern.extra_cost
}

fn by_month(page: &mut Page, context: &Context, parts: &PartsTab, batches: &[&[&PastRun]], mut cells: &[RunCells]) {
    let sheets: Vec<_> = batches.iter().map(|runs| parts.material(runs[0].pattern.material)).collect();
    let has_weights =
        sheets.iter().all(|sheet| sheet.is_some_and(|sheet| sheet.weight.is_some() && sheet.price.is_some()));
    let mut totalled: Vec<Text> = Vec::new();
    let mut table = page.table(HEADING_ROW);
    for (runs, sheet) in batches.iter().zip(sheets) {
        let own;
        (own, cells) = cells.split_at(runs.len());
        let sum = |cell: &dyn Fn(&RunCells) -> Cell| Formula::sum(&own.iter().map(cell).collect::<Vec<_>>());
        let mut line = table.line(Role::Body);
        line.text(Field::Month, &month(context, runs[0]));
        line.text(Field::Material, context.material(runs[0].pattern.material));
        totalled.clear();
        let mut figure = |name: Text, figure: Formula, number_format| {
            totalled.push(name);
            line.figure(name, figure, number_format)
        };
        let planned = figure(rounds::SHEETS_PLANNED, sum(&|run| run.sheets[0]), NumberFormat::Whole);
        let cut = figure(rounds::SHEETS_ACTUAL, sum(&|run| run.sheets[1]), NumberFormat::Whole);
        figure(report::DIFFERENCE, cut - planned, NumberFormat::Whole);
        if let Some((weight, price)) = sheet.and_then(|sheet| sheet.weight.zip(sheet.price)).filter(|_| has_weights) {
            figure(rounds::METAL_PLANNED, planned * weight, NumberFormat::Kilograms);
            figure(rounds::METAL_ACTUAL, cut * weight, NumberFormat::Kilograms);
            figure(rounds::COST_PLANNED, planned * price, NumberFormat::Money);
            figure(rounds::COST_ACTUAL, cut * price, NumberFormat::Money);
        }
        let planned = figure(rounds::SAVING_PLANNED, sum(&|run| run.savings[0]), NumberFormat::Money);
        let realised = figure(rounds::SAVING_REALISED, sum(&|run| run.savings[1]), NumberFormat::Money);
        figure(rounds::SAVING_DIFFERENCE, realised - planned, NumberFormat::Money);
    }
    let mut line = table.line(Role::Total);
    line.say(Field::Month, Field::Total.name());
    totalled.into_iter().for_each(|name| _ = line.total(name));
}

fn stocks(page: &mut Page, context: &Context, parts: &PartsTab, top: u32, runs: &[&PastRun], cells: &[RunCells]) {
    let (plant, has_counts) = (context.plant, context.plant.history.has_counts());
    let mut cut = vec![Vec::new(); plant.parts.len()];
    for (run, cells) in runs.iter().zip(cells) {
        run.pattern.yields.iter().for_each(|share| cut[share.part.0].push(cells.sheets[1] * share.blanks));
    }
    page.caption(top, &rounds::STOCK_AT_START.fill(context.theme.language, &[&context.months[0]]), Role::Section);
    page.merge(
        top + 1,
        0..=8,
        context.say(if has_counts { rounds::COUNTS_NOTE } else { rounds::BOOKS_NOTE }),
        Style::wrapped(Role::Note),
    );
    let mut table = page.table(top + 2);
    for ((part, stock), cut) in plant.part_ids().zip(&plant.history.stocks).zip(cut) {
        let mut line = table.line(Role::Body);
        line.text(Field::Part, &plant[part].code);
        line.text(Field::Name, &plant[part].name);
        let opening = line.given(Field::OpeningStock, stock.opening, NumberFormat::Whole);
        let cut = if cut.len() > MOST_ADDRESSES { stock.cut.into() } else { Formula::add_up(cut) };
        let (cut, used) = (
            line.figure(rounds::BLANKS_CUT, cut, NumberFormat::Whole),
            line.given(rounds::BLANKS_USED, stock.used, NumberFormat::Whole),
        );
        let mut starting = line.figure(rounds::BY_THE_BOOKS, opening + cut - used, NumberFormat::Whole);
        line.table.declare_shown(&[
            (has_counts, Field::CountedStock.name(), NumberFormat::Whole),
            (has_counts, rounds::COUNT_DIFFERENCE, NumberFormat::Whole),
            (has_counts, rounds::DIFFERENCE_AT_COST, NumberFormat::Money),
            (has_counts, rounds::CORRECTED_OPENING, NumberFormat::Whole),
        ]);
        let mut difference = None;
        if let Some(counted) = stock.counted {
            let counted = line.given(Field::CountedStock, counted, NumberFormat::General);
            let found = line.figure(rounds::COUNT_DIFFERENCE, counted - starting, NumberFormat::Whole);
            line.figure(rounds::DIFFERENCE_AT_COST, found * parts.of(part).cost, NumberFormat::Money);
            (starting, difference) = (counted, Some(found));
        }
        if has_counts {
            line.figure(rounds::CORRECTED_OPENING, opening.plus(difference), NumberFormat::Whole);
        }
        line.with_role(Role::Strong, |line| {
            line.figure(rounds::BACKLOG, (-starting).at_least_zero(), NumberFormat::Whole)
        });
    }
    if has_counts {
        let mut line = table.line(Role::Total);
        line.say(Field::Part, Field::Total.name());
        line.total(rounds::DIFFERENCE_AT_COST);
    }
}
