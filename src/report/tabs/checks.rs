//! Checks: reconciliations between the tabs, the input's identity, and every warning.
//!
//! Each check compares two formulas that arrive at one figure by different ways. They are live, so they also tell a
//! reader who has changed a figure that the workbook is no longer the audited one.

use super::carryover::Lots;
use super::closing::ClosingCells;
use super::limits::{self, LEAST_OVERRUN};
use super::stock::StockTab;
use super::tab_cells::TabCells;
use super::{Context, reading};
use crate::files;
use crate::report::page::{BAD, Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Style, Tab, range};
use crate::text::{Text, names, report, shop};
use rust_xlsxwriter::{ConditionalFormatCell, ConditionalFormatCellRule, Format};

const LAST_COLUMN: u16 = 4;

/// Two figures that must be equal.
struct Check {
    name: String,
    found: Formula,
    expected: Formula,
    number_format: NumberFormat,
}

/// The checks, in the order of the tab.
struct CheckList<'a> {
    context: &'a Context<'a>,
    checks: Vec<Check>,
}

impl CheckList<'_> {
    fn expect_equal(
        &mut self,
        name: Text,
        found: impl Into<Formula>,
        expected: impl Into<Formula>,
        number_format: NumberFormat,
    ) {
        let name = self.context.say(name).to_owned();
        self.checks.push(Check { name, found: found.into(), expected: expected.into(), number_format });
    }

    /// For a count of faults.
    fn expect_none(&mut self, name: Text, count: Formula) {
        self.expect_equal(name, count, 0.0, NumberFormat::General);
    }
}

/// `spares` are the Limits tab's cells of what the plan has to spare. Returns the cell that counts the checks which
/// fail.
pub(super) fn write<'a>(context: &'a Context, cells: &TabCells, spares: &[Cell]) -> (Page<'a>, Cell) {
    let mut page = context.page(Tab::Checks, report::CHECKS_NOTE);
    let mut table = page.table(HEADING_ROW);
    let stocks_today = cells.economics.stocks_today.iter().map(|stock| stock.value);
    let largest_money = stocks_today.fold(cells.metal.total.waste_cost.today.value, f64::max);

    let mut checks = checks_of_the_period(context, cells, spares);
    checks.extend((0..context.months.len()).map(|month| check_of_month(context, cells, month)));
    let mut results = Vec::new();
    for check in checks {
        results.push(write_check(&mut table.line(Role::Body), check, largest_money));
    }

    let holds = context.say(report::HOLDS);
    let mut line = table.line(Role::Total);
    line.say(report::CHECK, report::CHECKS_FAILING);
    let not_holding = format!("ROWS({0})-COUNTIF({0},\"{holds}\")", range(&results));
    let count = results.iter().map(|result| result.value).sum();
    let failing = line.figure(report::CHECK_RESULT, Formula::call(not_holding, count), NumberFormat::General);
    drop(line);
    mark_unless(&mut page, results[0], results[results.len() - 1], holds);

    write_origin(&mut page, context);
    write_warnings(&mut page, context);
    let top = page.next_row() + 1;
    reading::write(&mut page, context.input.account, top, LAST_COLUMN);
    page.freeze(HEADING_ROW, 0);
    (page, failing)
}

/// Says which files and which program the result was made from.
fn write_origin(page: &mut Page, context: &Context) {
    page.caption(page.next_row() + 1, context.say(report::ORIGIN), Role::Section);
    write_fact(page, report::INPUT_FILE, context.input.name);
    write_fact(page, report::INPUT_HASH, context.input.sha256);
    for file in &context.input.account.files {
        write_fact(page, report::OTHER_FILE, &files::name_of(&file.path));
        write_fact(page, report::INPUT_HASH, &file.sha256);
    }
    write_fact(page, report::PROGRAM, concat!("cutplan ", env!("CARGO_PKG_VERSION")));
    write_fact(page, report::MODEL, context.say(report::MODEL_SOURCE));
}

fn write_fact(page: &mut Page, name: Text, fact: &str) {
    let row = page.next_row();
    page.text(row, 0, page.say(name), Style::text(Role::Body));
    page.merge(row, 1..=LAST_COLUMN, fact, Style::wrapped(Role::Body));
}

fn write_warnings(page: &mut Page, context: &Context) {
    if context.input.warnings.is_empty() {
        return;
    }
    page.caption(page.next_row() + 1, context.say(report::WARNINGS), Role::Section);
    for warning in context.input.warnings {
        let text = warning.located(context.theme.language);
        page.merge(page.next_row(), 0..=LAST_COLUMN, &text, Style::ruled(Role::Body, NumberFormat::WrappedText));
    }
}

/// Turns cells red when they show anything but `good`.
pub(super) fn mark_unless(page: &mut Page, first: Cell, last: Cell, good: &str) {
    let rule = ConditionalFormatCell::new()
        .set_rule(ConditionalFormatCellRule::NotEqualTo(good))
        .set_format(Format::new().set_font_color(BAD));
    page.with(move |sheet| sheet.add_conditional_format(first.row, first.column, last.row, last.column, &rule));
}

fn checks_of_the_period(context: &Context, cells: &TabCells, spares: &[Cell]) -> Vec<Check> {
    let TabCells { parts, usage, cutting, carryover, stock, closing, metal, economics, .. } = cells;
    let mut list = CheckList { context, checks: Vec::new() };

    // The blanks.
    list.expect_none(report::CHECK_NEEDS, count_shortages(context, stock));
    list.expect_none(report::CHECK_CLOSINGS, count_unexplained_closings(closing));
    let runs: Vec<Cell> = cutting.months.iter().flat_map(|month| &month.cuts).map(|cut| cut.sheets).collect();
    if !context.study.fractional && !runs.is_empty() {
        list.expect_none(report::CHECK_WHOLE, count_fractions(&runs));
    }
    let next_openings = Formula::sum(&closing.next_openings);
    list.expect_equal(report::CHECK_NEXT_OPENING, next_openings, stock_kept(context, cells), NumberFormat::Count);

    // The sheets.
    let sheets = Formula::add_up(cutting.months.iter().map(|month| month.sheets));
    list.expect_equal(report::CHECK_METAL_SHEETS, metal.total.sheets.plan, sheets.clone(), NumberFormat::Count);
    list.expect_equal(report::CHECK_PATTERN_SHEETS, usage.sheets, sheets, NumberFormat::Count);

    // The money. The last check is against the audited gain.
    list.expect_equal(report::CHECK_WASTE, economics.waste_avoided, cells.waste_avoided, NumberFormat::Money);
    list.expect_equal(report::CHECK_SAVING, economics.cutting_saving, usage.saving, NumberFormat::Money);
    let charges_by_month = economics.carry_charge + economics.leftover_cost;
    let charges_by_lot = carryover.charges.clone() + carryover.written_off.clone();
    list.expect_equal(report::CHECK_CHARGES, charges_by_month, charges_by_lot, NumberFormat::Money);
    let profit = economics.cutting_saving - parts.rate * economics.work_in_progress;
    list.expect_equal(report::CHECK_PROFIT, economics.profit, profit, NumberFormat::Money);
    list.expect_equal(report::CHECK_GAIN, economics.gain, context.verdict.gain, NumberFormat::Money);

    if context.plant.limits.iter().any(|limit| context.plant.is_stated(limit)) {
        list.expect_equal(
            shop::CHECK_LIMITS,
            count_overruns(spares),
            limits::months_over(context) as f64,
            NumberFormat::General,
        );
    }
    list.checks
}

/// The blanks that a month cuts, with those carried in and less those carried out, must be what it needs.
fn check_of_month(context: &Context, cells: &TabCells, month: usize) -> Check {
    let number = cells.economics.month_numbers[month];
    let carried_in = cells.carryover.sum(|lot| lot.blanks, Lots::UsedIn(number));
    let carried_out = cells.carryover.sum(|lot| lot.blanks, Lots::CutIn(number));
    Check {
        name: context.fill(report::CHECK_MONTH, &[&context.months[month]]),
        found: cells.cutting.months[month].blanks + carried_in - carried_out,
        expected: Formula::sum(&cells.today.net_needs[month]),
        number_format: NumberFormat::Count,
    }
}

/// Counts the parts whose last closing stock is not their unused opening stock plus their leftovers.
fn count_unexplained_closings(closing: &ClosingCells) -> Formula {
    let ClosingCells { stocks, unused_openings, leftovers, .. } = closing;
    let differences =
        (0..stocks.len()).map(|part| stocks[part].value - unused_openings[part].value - leftovers[part].value);
    let count = differences.filter(|difference| difference.abs() > 0.001).count();
    let text = format!("SUMPRODUCT(--(ABS({}-{}-{})>0.001))", range(stocks), range(unused_openings), range(leftovers));
    Formula::call(text, count as f64)
}

/// Counts the runs that are not of whole sheets.
fn count_fractions(runs: &[Cell]) -> Formula {
    let count = runs.iter().filter(|sheets| sheets.value.fract() != 0.0).count();
    Formula::call(format!("SUMPRODUCT(--(MOD({},1)<>0))", range(runs)), count as f64)
}

/// The last closing stock of the parts whose leftovers are kept, with their reserves.
fn stock_kept(context: &Context, cells: &TabCells) -> Formula {
    let ClosingCells { stocks, reserves, .. } = &cells.closing;
    let fates = range(cells.parts.rows.iter().map(|part| &part.leftovers));
    let text = format!("SUMPRODUCT(--({fates}=\"{}\"),{})", context.say(names::KEEP), range(stocks));
    let kept = context.plant.parts.iter().zip(stocks).filter(|(part, _)| !part.is_written_off());
    let kept = Formula::call(text, kept.map(|(_, stock)| stock.value).sum());
    if reserves.is_empty() { kept } else { kept + Formula::sum(reserves) }
}

/// Counts the months that are over a limit. All limits' figures stand in one column, with only words between them.
fn count_overruns(spares: &[Cell]) -> Formula {
    let count = spares.iter().filter(|spare| spare.value < -LEAST_OVERRUN).count();
    Formula::call(format!("COUNTIF({},\"<\"&(-{LEAST_OVERRUN}))", range(spares)), count as f64)
}

/// Counts the closing stocks below zero.
fn count_shortages(context: &Context, stock: &StockTab) -> Formula {
    // A criterion in quotes is read by the locale's rules, so its number is joined on.
    const BELOW_ZERO: &str = "\"<\"&(-0.001)";

    // The first month's column also has opening stocks, where a backlog is no shortage. So its lines' labels are
    // tested.
    let first: Vec<Cell> = stock.parts.iter().map(|balance| balance.closings[0]).collect();
    let labels: Vec<Cell> = first.iter().map(|&cell| Cell { column: cell.column - 1, ..cell }).collect();
    let text =
        format!("COUNTIFS({},{BELOW_ZERO},{},\"{}\")", range(&first), range(&labels), context.say(report::CLOSING));
    let in_first_month = Formula::call(text, count_below_zero(&first));

    let later: Vec<Cell> = stock.parts.iter().flat_map(|balance| &balance.closings[1..]).copied().collect();
    if later.is_empty() {
        return in_first_month;
    }
    in_first_month + Formula::call(format!("COUNTIF({},{BELOW_ZERO})", range(&later)), count_below_zero(&later))
}

fn count_below_zero(cells: &[Cell]) -> f64 {
    cells.iter().filter(|cell| cell.value < -0.001).count() as f64
}

/// Returns the cell of the result, valued 1 where the check fails and 0 where it holds.
fn write_check(line: &mut Line, check: Check, largest_money: f64) -> Cell {
    let Check { name, found, expected, number_format } = check;
    line.words(report::CHECK, &name, NumberFormat::WrappedText);
    // These columns hold counts and money alike, so their headings get no unit.
    for heading in [report::FOUND, report::EXPECTED, report::DIFFERENCE] {
        line.table.declare(heading, NumberFormat::General);
    }
    let found = line.figure(report::FOUND, found, number_format);
    let expected = line.figure(report::EXPECTED, expected, number_format);

    // The difference is rounded to the places that are shown, or to eleven digits where floats would lose those.
    let largest_term = if number_format == NumberFormat::Money { largest_money } else { 0.0 };
    let shown = line.table.page.theme.decimals(number_format).max(2) as i32;
    let places = shown.min(10 - found.value.abs().max(largest_term).max(1.0).log10() as i32);
    let exact = found - expected;
    let rounded = (exact.value * 10f64.powi(places)).round() / 10f64.powi(places);
    let difference = line.figure(
        report::DIFFERENCE,
        Formula::call(format!("ROUND({},{places})", exact.text), rounded),
        number_format,
    );

    line.role = Role::Good;
    let cell = line.reserve(report::CHECK_RESULT);
    let page = &mut *line.table.page;
    let holds = page.say(report::HOLDS);
    let fails = page.say(report::FAILS);
    let formula = format!("IF({}=0,\"{holds}\",\"{fails}\")", difference.address());
    let result = if difference.value == 0.0 { holds } else { fails };
    page.text_formula(cell.row, cell.column, &formula, result, cell.style);
    page.widen(cell.column, 110.0);
    Cell { column: cell.column, value: f64::from(difference.value != 0.0), ..difference }
}
