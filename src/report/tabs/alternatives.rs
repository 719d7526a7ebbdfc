//! Alternatives: saving against stock, the paper's own question.

use super::economics::EconomicsTab;
use super::metal::MetalLine;
use super::{Context, better_sheets, charts};
use crate::fields::Field;
use crate::plan::{self, Fit};
use crate::report::page::{ACCENT, Cell, Formula, HEADING_ROW, INK, NumberFormat, Page, Role, Style, Tab, Table};
use crate::text::{Text, names, report, shop};
use rust_xlsxwriter::{
    ChartAxisLabelPosition, ChartDataLabel, ChartFormat, ChartLegendPosition, ChartLine, ChartMarker, ChartMarkerType,
    ChartSolidFill, ChartType, Color,
};
use std::array::from_fn;

const PLANS: [Text; 5] = [report::TODAY, report::MONTH_BY_MONTH, report::ALL_AT_ONCE, report::IDEAL, report::THIS_PLAN];
const MONTH_BY_MONTH: usize = 1;
const IDEAL: usize = 3;
/// More would make one page too small to read.
const MOST_ROWS_BELOW: u32 = 20;
const CHART_SIZE: (u32, u32) = (660, 300);
const CHART_ROWS: u32 = 16;

/// By plan. A simple way that cannot keep the limits has no figures.
type Figures<T> = [Option<T>; 5];

/// The cells that Summary refers to.
#[derive(Clone, Copy)]
pub(super) struct AlternativesTab {
    pub ideal: Cell,
    /// With one part to a sheet, and month by month, where the gain can be split.
    pub steps: Option<(Cell, Cell)>,
}

pub(super) fn write<'a>(
    context: &'a Context,
    metal: &MetalLine,
    economics: &EconomicsTab,
) -> (Page<'a>, AlternativesTab) {
    let study = context.study;
    let mut page = context.page(Tab::Alternatives, report::ALTERNATIVES_NOTE);
    let mut table = page.table(HEADING_ROW);
    let [saving, result, stock] = figures(context, &mut table, metal, economics);
    if !context.plant.limits.is_empty() {
        limits(context, &mut table);
    }

    let mut next = table.row + 1;
    if study.ending != plan::Ending::Finished {
        page.merge(next - 1, 0..=5, context.say(report::ALTERNATIVES_UNPROVEN), Style::wrapped(Role::Bad));
    }
    (1..=5).for_each(|column| page.widen(column, 96.0));
    let meanings =
        [report::TODAY_IS, report::MONTH_BY_MONTH_IS, report::ALL_AT_ONCE_IS, report::IDEAL_IS, report::THIS_PLAN_IS];
    for (name, meaning) in PLANS.into_iter().zip(meanings) {
        page.text(next, 0, context.say(name), Style::text(Role::Strong));
        page.merge(next, 1..=5, context.say(meaning), Style::wrapped(Role::Note));
        next += 1;
    }
    if [&study.month_by_month, &study.all_at_once, &study.ideal].iter().any(|plan| plan.fit != Fit::Kept) {
        page.merge(next, 0..=5, context.say(shop::IMPOSSIBLE_IS), Style::wrapped(Role::Note));
        next += 1;
    }
    saving_against_stock(&mut page, next + 1, &saving, &stock);
    results(&mut page, next + 1 + CHART_ROWS, &present(&result));
    let top = next + 3 + 2 * CHART_ROWS;
    let steps = study.unmixed_gain().zip(result[MONTH_BY_MONTH]);
    let steps = steps.map(|(unmixed, by_month)| (better_sheets::write(&mut page, context, top, unmixed), by_month));
    page.freeze(HEADING_ROW, 1);
    page.print.is_one_page = page.next_row() < top + MOST_ROWS_BELOW;
    (page, AlternativesTab { ideal: result[IDEAL].expect("the ideal plan always has figures"), steps })
}

/// Returns the rows of the saving, the result and the average stock.
fn figures(context: &Context, table: &mut Table, metal: &MetalLine, economics: &EconomicsTab) -> [Figures<Cell>; 3] {
    let study = context.study;
    let of = |plan| plan::Economics::of(context.plant, plan);
    let simple = [&study.month_by_month, &study.all_at_once].map(|plan| (plan.fit == Fit::Kept).then(|| of(plan)));
    let ideal = of(&study.ideal);
    // Today's and this plan's figures are live; the other three plans are not in the workbook.
    let across = |today: Formula, figure: &dyn Fn(&plan::Economics) -> f64, own: Formula| {
        let [by_month, at_once] = simple.each_ref().map(|other| Some(figure(other.as_ref()?).into()));
        [Some(today), by_month, at_once, Some(figure(&ideal).into()), Some(own)]
    };
    let money = |table: &mut Table, name, role, figures| row(table, name, role, NumberFormat::Money, figures);
    let none = || Formula::from(0.0);

    let sheets = across(metal.sheets.today.into(), &|other| other.sheets, metal.sheets.plan.into());
    row(table, report::SHEETS, Role::Body, NumberFormat::Count, sheets);
    let saving = across(none(), &|other| other.cutting_saving, economics.cutting_saving.into());
    let saving = money(table, report::CUTTING_SAVING, Role::Body, saving);
    let credit = across(none(), &|other| other.process_credit, economics.process_credit.into());
    let credit = money(table, report::PROCESS_CREDIT, Role::Body, credit);
    let charge = across(none(), &|other| other.carry_charge, economics.carry_charge.into());
    let charge = money(table, report::CARRY_CHARGE, Role::Body, charge);
    let profit = from_fn(|at| Some(saving[at]? + credit[at]? - charge[at]?));
    let profit = money(table, report::PROFIT, Role::Strong, profit);
    let leftovers =
        across(economics.leftover_cost_today.into(), &|other| other.leftover_cost, economics.leftover_cost.into());
    let leftovers = money(table, report::LEFTOVER_COST, Role::Body, leftovers);
    let result = money(table, report::RESULT, Role::Total, from_fn(|at| Some(profit[at]? - leftovers[at]?)));
    if let Some(cost) = economics.set_up_cost {
        let mut line = table.line(Role::Body);
        line.text(report::FIGURE, &context.theme.heading(Field::SetUpCost.name(), NumberFormat::Money));
        line.figure(report::TODAY, cost.today, NumberFormat::Money);
        for at in (1..=IDEAL).filter(|&at| result[at].is_some()) {
            line.words(PLANS[at], context.say(shop::NOT_COUNTED), NumberFormat::Money);
        }
        line.figure(report::THIS_PLAN, cost.plan, NumberFormat::Money);
    }

    let months = context.months.len() as f64;
    let [today, own] = [&economics.stocks_today, &economics.stocks];
    let average = |other: &plan::Economics| other.stock_values.iter().sum::<f64>() / months;
    let stock = across(Formula::sum(today) / months, &average, Formula::sum(own) / months);
    let stock = money(table, report::AVERAGE_STOCK, Role::Body, stock);
    let peak = across(Formula::highest(today), &plan::Economics::peak_stock, Formula::highest(own));
    money(table, report::PEAK_STOCK_CUT, Role::Body, peak);
    [saving, result, stock]
}

/// The plans without figures get their columns here, after the others.
fn limits(context: &Context, table: &mut Table) {
    let study = context.study;
    let plans = [&study.today, &study.month_by_month, &study.all_at_once, &study.ideal, &study.plan];
    let mut line = table.line(Role::Body);
    line.say(report::FIGURE, names::LIMITS);
    for (name, plan) in PLANS.into_iter().zip(plans) {
        let (role, word) = match plan.fit {
            Fit::Kept => (Role::Good, shop::KEPT),
            Fit::Impossible if name != report::TODAY => (Role::Bad, shop::IMPOSSIBLE),
            _ => (Role::Bad, shop::EXCEEDED),
        };
        line.table.declare(name, NumberFormat::General);
        line.with_role(role, |line| line.words(name, context.say(word), NumberFormat::Money));
    }
}

fn row(
    table: &mut Table,
    name: Text,
    role: Role,
    number_format: NumberFormat,
    mut figures: Figures<Formula>,
) -> Figures<Cell> {
    let label = table.page.theme.heading(name, number_format);
    let mut line = table.line(role);
    line.text(report::FIGURE, &label);
    from_fn(|at| {
        let figure = figures[at].take()?;
        line.table.declare(PLANS[at], NumberFormat::General);
        Some(line.figure(PLANS[at], figure, number_format))
    })
}

fn present(figures: &Figures<Cell>) -> Vec<Cell> {
    figures.iter().flatten().copied().collect()
}

fn heading(cell: Cell) -> Cell {
    Cell { row: HEADING_ROW, ..cell }
}

/// Markers differ in shape and size, as several plans often lie on one spot.
fn saving_against_stock(page: &mut Page, row: u32, saving: &Figures<Cell>, stock: &Figures<Cell>) {
    let markers = [
        (ChartMarkerType::Square, 9, Color::RGB(0x98A2AB)),
        (ChartMarkerType::Triangle, 11, Color::RGB(0xC98A1B)),
        (ChartMarkerType::Diamond, 11, Color::RGB(0xB3261E)),
        (ChartMarkerType::PlusSign, 16, ACCENT),
        (ChartMarkerType::Circle, 9, INK),
    ];
    let mut chart = charts::chart(ChartType::Scatter, page.say(report::SAVING_AGAINST_STOCK), CHART_SIZE);
    for ((&saving, &stock), (shape, size, color)) in saving.iter().zip(stock).zip(markers) {
        let Some((saving, stock)) = saving.zip(stock) else { continue };
        let mut format = ChartFormat::new();
        format.set_border(ChartLine::new().set_color(color));
        // A plus sign is all border, and a fill would make it a square.
        if shape == ChartMarkerType::PlusSign {
            format.set_no_fill()
        } else {
            format.set_solid_fill(ChartSolidFill::new().set_color(color))
        };
        let series = chart.add_series().set_name(&charts::cells(page, heading(saving), heading(saving)));
        series.set_categories(&charts::values(page, &[stock])).set_values(&charts::values(page, &[saving]));
        series.set_marker(ChartMarker::new().set_type(shape).set_size(size).set_format(&mut format));
    }
    chart.x_axis().set_name(page.say(report::AVERAGE_STOCK)).set_num_format(charts::axis_format(&present(stock)));
    chart.y_axis().set_name(page.say(report::CUTTING_SAVING)).set_num_format(charts::axis_format(&present(saving)));
    chart.legend().set_position(ChartLegendPosition::Right);
    page.insert_chart(row, CHART_ROWS, chart);
}

fn results(page: &mut Page, row: u32, result: &[Cell]) {
    let mut chart = charts::chart(ChartType::Column, page.say(report::RESULT), CHART_SIZE);
    let series = chart.add_series().set_values(&charts::values(page, result)).set_gap(70);
    series.set_categories(&charts::cells(page, heading(result[0]), heading(result[result.len() - 1])));
    series.set_format(ChartSolidFill::new().set_color(ACCENT));
    series.set_data_label(ChartDataLabel::new().show_value().set_num_format("#,##0.00"));
    chart.x_axis().set_label_position(ChartAxisLabelPosition::Low);
    chart.y_axis().set_num_format(charts::axis_format(result));
    chart.legend().set_hidden();
    page.insert_chart(row, CHART_ROWS, chart);
}
