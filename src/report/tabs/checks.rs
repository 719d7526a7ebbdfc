//! Checks: live reconciliations between the tabs, the input's identity, and every warning.

use super::Context;
use super::carryover::{CarryoverTab, Held};
use super::closing::ClosingCells;
use super::cutting::CuttingTab;
use super::economics::EconomicsTab;
use super::metal::MetalLine;
use super::parts::PartsTab;
use super::stock::StockTab;
use super::today::TodayCells;
use super::usage::UsageTotals;
use crate::files;
use crate::report::page::{BAD, Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Style, Tab, range};
use crate::text::{Text, names, report, shop};
use rust_xlsxwriter::{ConditionalFormatCell, ConditionalFormatCellRule, Format};

const LAST_COLUMN: u16 = 4;
const LEAST_OVERRUN: f64 = 0.004;

/// The cells of the other tabs.
pub(super) struct TabCells<'a> {
    pub parts: &'a PartsTab,
    pub usage: &'a UsageTotals,
    pub cutting: &'a CuttingTab,
    pub carryover: &'a CarryoverTab,
    pub stock: &'a StockTab,
    pub closing: &'a ClosingCells,
    /// As the Metal tab arrives at it.
    pub waste_avoided: Cell,
    pub today: &'a TodayCells,
    pub metal: &'a MetalLine,
    pub economics: &'a EconomicsTab,
    /// By limit: what it has to spare in each month that has one.
    pub spares: &'a [Vec<Cell>],
}

/// Returns the cell that counts the checks which fail.
pub(super) fn write<'a>(context: &'a Context, figures: &TabCells) -> (Page<'a>, Cell) {
    let language = context.theme.language;
    let mut page = context.page(Tab::Checks, report::CHECKS_NOTE);
    let mut table = page.table(HEADING_ROW);
    let mut results = Vec::new();
    let largest_sum = figures
        .economics
        .stocks_today
        .iter()
        .fold(figures.metal.waste_cost.today.value, |sum, stock| sum.max(stock.value));
    for (name, found, expected, number_format) in overall(context, figures) {
        results.push(check(
            &mut table.line(Role::Body),
            context.say(name),
            [found, expected],
            number_format,
            if number_format == NumberFormat::Money { largest_sum } else { 0.0 },
        ));
    }
    for (month, name) in context.months.iter().enumerate() {
        let number = figures.economics.month_numbers[month];
        let moved = |held| figures.carryover.sum(|lot| lot.blanks, held);
        let available = figures.cutting.months[month].blanks + moved(Held::UsedIn(number)) - moved(Held::CutIn(number));
        let needed = Formula::sum(&figures.today.net_needs[month]);
        results.push(check(
            &mut table.line(Role::Body),
            &report::CHECK_MONTH.fill(language, &[name]),
            [available, needed],
            NumberFormat::Count,
            0.0,
        ));
    }
    let mut line = table.line(Role::Total);
    line.say(report::CHECK, report::CHECKS_FAILING);
    let failing = format!("ROWS({0})-COUNTIF({0},\"{1}\")", range(&results), context.say(report::HOLDS));
    let failing = line.figure(
        report::CHECK_RESULT,
        Formula::call(failing, results.iter().map(|result| result.value).sum()),
        NumberFormat::General,
    );
    drop(line);
    mark_unless(&mut page, results[0], results[results.len() - 1], context.say(report::HOLDS));

    let mut row = failing.row + 2;
    page.caption(row, context.say(report::ORIGIN), Role::Section);
    let version = concat!("cutplan ", env!("CARGO_PKG_VERSION"));
    let facts = [(report::INPUT_FILE, context.input.name), (report::INPUT_HASH, context.input.sha256)];
    let others = &context.input.account.files;
    let names: Vec<String> = others.iter().map(|file| files::name_of(&file.path)).collect();
    let others = others.iter().zip(&names);
    let others =
        others.flat_map(|(file, name)| [(report::OTHER_FILE, name.as_str()), (report::INPUT_HASH, &file.sha256)]);
    let program = [(report::PROGRAM, version), (report::MODEL, context.say(report::MODEL_SOURCE))];
    for (name, fact) in facts.into_iter().chain(others).chain(program) {
        row += 1;
        page.text(row, 0, context.say(name), Style::text(Role::Body));
        page.merge(row, 1..=LAST_COLUMN, fact, Style::wrapped(Role::Body));
    }
    if !context.input.warnings.is_empty() {
        row += 2;
        page.caption(row, context.say(report::WARNINGS), Role::Section);
    }
    for (warning, row) in context.input.warnings.iter().zip(row + 1..) {
        page.merge(
            row,
            0..=LAST_COLUMN,
            &warning.located(language),
            Style { is_ruled: true, ..Style::wrapped(Role::Body) },
        );
    }
    let below = row + context.input.warnings.len() as u32 + 2;
    super::reading::write(&mut page, context.input.account, below, LAST_COLUMN);
    page.freeze(HEADING_ROW, 0);
    (page, failing)
}

/// Turns cells red when they show anything but `good`.
pub(super) fn mark_unless(page: &mut Page, first: Cell, last: Cell, good: &str) {
    let rule = ConditionalFormatCell::new()
        .set_rule(ConditionalFormatCellRule::NotEqualTo(good))
        .set_format(Format::new().set_font_color(BAD));
    page.with(move |sheet| sheet.add_conditional_format(first.row, first.column, last.row, last.column, &rule));
}

fn overall(context: &Context, figures: &TabCells) -> Vec<(Text, Formula, Formula, NumberFormat)> {
    let TabCells { parts, usage, cutting, carryover, stock, closing, waste_avoided, metal, economics, .. } = figures;
    let zero = || Formula::from(0.0);
    let columns = [&closing.stocks, &closing.unused_openings, &closing.leftovers];
    let is_astray =
        |&part: &usize| (columns[0][part].value - columns[1][part].value - columns[2][part].value).abs() > 0.001;
    let astray = format!("SUMPRODUCT(--(ABS({})>0.001))", columns.map(range).join("-"));
    let astray = Formula::call(astray, (0..parts.rows.len()).filter(is_astray).count() as f64);
    let is_kept =
        format!("--({}=\"{}\")", range(parts.rows.iter().map(|part| &part.leftovers)), context.say(names::KEEP));
    let kept = context
        .plant
        .parts
        .iter()
        .zip(&closing.stocks)
        .filter(|(part, _)| !part.is_written_off())
        .map(|(_, stock)| stock.value)
        .sum();
    let reserves = (!closing.reserves.is_empty()).then(|| Formula::sum(&closing.reserves));
    let kept = Formula::call(format!("SUMPRODUCT({is_kept},{})", range(&closing.stocks)), kept);
    let sheets = || Formula::add_up(cutting.months.iter().map(|month| month.sheets));
    let charged = economics.carry_charge + economics.leftover_cost;
    let mut checks = vec![
        (report::CHECK_NEEDS, shortages(context, stock), zero(), NumberFormat::General),
        (report::CHECK_CLOSINGS, astray, zero(), NumberFormat::General),
        (
            report::CHECK_NEXT_OPENING,
            Formula::sum(&closing.next_openings),
            Formula::add_up([kept].into_iter().chain(reserves)),
            NumberFormat::Count,
        ),
        (report::CHECK_METAL_SHEETS, metal.sheets.plan.into(), sheets(), NumberFormat::Count),
        (report::CHECK_PATTERN_SHEETS, usage.sheets.into(), sheets(), NumberFormat::Count),
        (report::CHECK_WASTE, economics.waste_avoided.into(), (*waste_avoided).into(), NumberFormat::Money),
        (report::CHECK_SAVING, economics.cutting_saving.into(), usage.saving.into(), NumberFormat::Money),
        (
            report::CHECK_CHARGES,
            charged,
            carryover.charges.clone() + carryover.written_off.clone(),
            NumberFormat::Money,
        ),
        (
            report::CHECK_PROFIT,
            economics.profit.into(),
            economics.cutting_saving - parts.rate * economics.work_in_progress,
            NumberFormat::Money,
        ),
        (report::CHECK_GAIN, economics.gain.into(), context.verdict.gain.into(), NumberFormat::Money),
    ];
    if !figures.spares.is_empty() {
        let is_over = |spare: &&Cell| spare.value < -LEAST_OVERRUN;
        // Each limit's figures stand in the same column, with only words between them.
        let spares = || figures.spares.iter().flatten();
        let over = Formula::call(
            format!("COUNTIF({},\"<\"&(-{LEAST_OVERRUN}))", range(spares())),
            spares().filter(is_over).count() as f64,
        );
        let audited = super::limits::months_over(context, LEAST_OVERRUN);
        checks.push((shop::CHECK_LIMITS, over, audited.into(), NumberFormat::General));
    }
    let counts = || cutting.months.iter().flat_map(|month| &month.cuts).map(|cut| &cut.sheets);
    if !context.study.fractional && counts().next().is_some() {
        let fractions = counts().filter(|cell| cell.value.fract() != 0.0).count() as f64;
        checks.insert(
            2,
            (
                report::CHECK_WHOLE,
                Formula::call(format!("SUMPRODUCT(--(MOD({},1)<>0))", range(counts())), fractions),
                zero(),
                NumberFormat::General,
            ),
        );
    }
    checks
}

/// Counts the closing stocks below zero.
fn shortages(context: &Context, stock: &StockTab) -> Formula {
    // A criterion in quotes is read by the locale's rules, so its number is joined on.
    const BELOW_ZERO: &str = "\"<\"&(-0.001)";
    let count = |cells: &[Cell]| cells.iter().filter(|cell| cell.value < -0.001).count() as f64;
    let first: Vec<Cell> = stock.parts.iter().map(|balance| balance.closings[0]).collect();
    let later: Vec<Cell> = stock.parts.iter().flat_map(|balance| &balance.closings[1..]).copied().collect();
    // The first month's column also has opening stocks, where a backlog is no shortage.
    let labels: Vec<Cell> = first.iter().map(|&cell| Cell { column: cell.column - 1, ..cell }).collect();
    let in_first =
        format!("COUNTIFS({},{BELOW_ZERO},{},\"{}\")", range(&first), range(&labels), context.say(report::CLOSING));
    let in_later =
        (!later.is_empty()).then(|| Formula::call(format!("COUNTIF({},{BELOW_ZERO})", range(&later)), count(&later)));
    Formula::add_up([Formula::call(in_first, count(&first))].into_iter().chain(in_later))
}

/// Returns the cell of the result, valued 1 where the check fails.
fn check(
    line: &mut Line,
    name: &str,
    [found, expected]: [Formula; 2],
    number_format: NumberFormat,
    largest_term: f64,
) -> Cell {
    line.words(report::CHECK, name, NumberFormat::WrappedText);
    [report::FOUND, report::EXPECTED, report::DIFFERENCE]
        .into_iter()
        .for_each(|name| _ = line.table.declare(name, NumberFormat::General));
    let (found, expected) =
        (line.figure(report::FOUND, found, number_format), line.figure(report::EXPECTED, expected, number_format));
    // To the places that are shown, or to eleven digits where the sums are so large that floats lose those.
    let shown = line.table.page.theme.decimals(number_format).max(2) as i32;
    let places = shown.min(10 - found.value.abs().max(largest_term).max(1.0).log10() as i32);
    let difference = found - expected;
    let rounded = (difference.value * 10f64.powi(places)).round() / 10f64.powi(places);
    let difference = line.figure(
        report::DIFFERENCE,
        Formula::call(format!("ROUND({},{places})", difference.text), rounded),
        number_format,
    );

    line.role = Role::Good;
    let (row, column, style) = line.place(report::CHECK_RESULT);
    let page = &mut *line.table.page;
    let (holds, fails) = (page.say(report::HOLDS), page.say(report::FAILS));
    let result = if difference.value == 0.0 { holds } else { fails };
    page.text_formula(row, column, &format!("IF({}=0,\"{holds}\",\"{fails}\")", difference.address()), result, style);
    page.widen(column, 110.0);
    Cell { column, value: f64::from(difference.value != 0.0), ..difference }
}
