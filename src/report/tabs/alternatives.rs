//! Alternatives: five ways of cutting side by side, to show what each saves and how much stock it takes.
//!
//! Today's and this plan's figures are formulas. The other three plans are not in the workbook, so theirs are numbers.

use super::economics::EconomicsTab;
use super::metal::MetalLine;
use super::{Context, better_sheets, charts};
use crate::fields::Field;
use crate::plan::{self, Fit, Plan, Study};
use crate::report::page::{ACCENT, Cell, Formula, HEADING_ROW, INK, NumberFormat, Page, Role, Style, Tab, Table};
use crate::text::{Text, names, report, shop};
use rust_xlsxwriter::{
    ChartAxisLabelPosition, ChartDataLabel, ChartFormat, ChartLegendPosition, ChartLine, ChartMarker, ChartMarkerType,
    ChartSolidFill, ChartType, Color,
};
use std::array::from_fn;

/// The columns, from left to right.
const PLANS: [Text; 5] = [report::TODAY, report::MONTH_BY_MONTH, report::ALL_AT_ONCE, report::IDEAL, report::THIS_PLAN];
const MONTH_BY_MONTH: usize = 1;
const IDEAL: usize = 3;
/// More would make one page too small to read.
const MOST_ROWS_BELOW: u32 = 20;
const CHART_WIDTH: u32 = 660;
const CHART_HEIGHT: u32 = 300;
const CHART_ROWS: u32 = 16;

/// A figure for each of [`PLANS`]. A simple way that cannot keep the limits has none.
type ByPlan<T> = [Option<T>; 5];

/// The cells that Summary refers to.
#[derive(Clone, Copy)]
pub(super) struct AlternativesTab {
    /// The ideal plan's result.
    pub ideal: Cell,
    /// None where the gain cannot be split into steps.
    pub steps: Option<StepCells>,
}

/// The results of the two plans that lie between today's way and the ideal plan.
#[derive(Clone, Copy)]
pub(super) struct StepCells {
    /// With one part to a sheet.
    pub unmixed: Cell,
    pub month_by_month: Cell,
}

/// The lines that the charts draw.
struct ChartedLines {
    saving: ByPlan<Cell>,
    result: ByPlan<Cell>,
    average_stock: ByPlan<Cell>,
}

/// The economics of the three plans that are not in the workbook.
struct OtherPlans {
    month_by_month: Option<plan::Economics>,
    all_at_once: Option<plan::Economics>,
    ideal: plan::Economics,
}

impl OtherPlans {
    fn of(study: &Study) -> OtherPlans {
        OtherPlans {
            month_by_month: economics_if_within_limits(study, &study.month_by_month),
            all_at_once: economics_if_within_limits(study, &study.all_at_once),
            ideal: plan::Economics::of(&study.plant, &study.ideal),
        }
    }

    /// One `figure` of each of these plans, between today's and this plan's.
    fn between(
        &self,
        today: impl Into<Formula>,
        this_plan: impl Into<Formula>,
        figure: impl Fn(&plan::Economics) -> f64,
    ) -> ByPlan<Formula> {
        [
            Some(today.into()),
            self.month_by_month.as_ref().map(|other| figure(other).into()),
            self.all_at_once.as_ref().map(|other| figure(other).into()),
            Some(figure(&self.ideal).into()),
            Some(this_plan.into()),
        ]
    }
}

fn economics_if_within_limits(study: &Study, plan: &Plan) -> Option<plan::Economics> {
    (plan.fit == Fit::Kept).then(|| plan::Economics::of(&study.plant, plan))
}

pub(super) fn write<'a>(
    context: &'a Context,
    metal: &MetalLine,
    economics: &EconomicsTab,
) -> (Page<'a>, AlternativesTab) {
    let mut page = context.page(Tab::Alternatives, report::ALTERNATIVES_NOTE);
    let mut table = page.table(HEADING_ROW);
    let lines = write_figures(context, &mut table, metal, economics);
    if !context.plant.limits.is_empty() {
        write_limits(context, &mut table);
    }
    let below_table = table.row;
    let charts_top = write_legend(&mut page, context, below_table) + 1;
    chart_saving_against_stock(&mut page, charts_top, &lines.saving, &lines.average_stock);
    chart_results(&mut page, charts_top + CHART_ROWS, &present(&lines.result));

    let foot = charts_top + 2 * CHART_ROWS + 2;
    let mut steps = None;
    if let (Some(gain), Some(month_by_month)) = (context.study.unmixed_gain(), lines.result[MONTH_BY_MONTH]) {
        let unmixed = better_sheets::write(&mut page, context, foot, gain);
        steps = Some(StepCells { unmixed, month_by_month });
    }
    page.freeze(HEADING_ROW, 1);
    page.print.is_one_page = page.next_row() < foot + MOST_ROWS_BELOW;
    let ideal = lines.result[IDEAL].expect("the ideal plan always has figures");
    (page, AlternativesTab { ideal, steps })
}

/// Says what each plan is, from the row `top` on. Returns the next free row.
fn write_legend(page: &mut Page, context: &Context, top: u32) -> u32 {
    let study = context.study;
    if study.ending != plan::Ending::Finished {
        page.merge(top, 0..=5, context.say(report::ALTERNATIVES_UNPROVEN), Style::wrapped(Role::Bad));
    }
    for column in 1..=5 {
        page.widen(column, 96.0);
    }
    let mut row = top + 1;
    let meanings =
        [report::TODAY_IS, report::MONTH_BY_MONTH_IS, report::ALL_AT_ONCE_IS, report::IDEAL_IS, report::THIS_PLAN_IS];
    for (name, meaning) in PLANS.into_iter().zip(meanings) {
        page.text(row, 0, context.say(name), Style::text(Role::Strong));
        page.merge(row, 1..=5, context.say(meaning), Style::wrapped(Role::Note));
        row += 1;
    }
    if [&study.month_by_month, &study.all_at_once, &study.ideal].iter().any(|plan| plan.fit != Fit::Kept) {
        page.merge(row, 0..=5, context.say(shop::IMPOSSIBLE_IS), Style::wrapped(Role::Note));
        row += 1;
    }
    row
}

fn write_figures(context: &Context, table: &mut Table, metal: &MetalLine, economics: &EconomicsTab) -> ChartedLines {
    let others = OtherPlans::of(context.study);
    let sheets = others.between(metal.sheets.today, metal.sheets.plan, |other| other.sheets);
    write_line(table, report::SHEETS, Role::Body, NumberFormat::Count, sheets);

    // From the saving to the result. Savings are measured against today, whose own are therefore zero.
    let saving = others.between(0.0, economics.cutting_saving, |other| other.cutting_saving);
    let saving = write_line(table, report::CUTTING_SAVING, Role::Body, NumberFormat::Money, saving);
    let credit = others.between(0.0, economics.process_credit, |other| other.process_credit);
    let credit = write_line(table, report::PROCESS_CREDIT, Role::Body, NumberFormat::Money, credit);
    let charge = others.between(0.0, economics.carry_charge, |other| other.carry_charge);
    let charge = write_line(table, report::CARRY_CHARGE, Role::Body, NumberFormat::Money, charge);
    let profit = from_fn(|plan| Some(saving[plan]? + credit[plan]? - charge[plan]?));
    let profit = write_line(table, report::PROFIT, Role::Strong, NumberFormat::Money, profit);
    let leftovers = others.between(economics.leftover_cost_today, economics.leftover_cost, |other| other.leftover_cost);
    let leftovers = write_line(table, report::LEFTOVER_COST, Role::Body, NumberFormat::Money, leftovers);
    let result = from_fn(|plan| Some(profit[plan]? - leftovers[plan]?));
    let result = write_line(table, report::RESULT, Role::Total, NumberFormat::Money, result);

    // The three plans in fractions of sheets have no set-ups.
    if let Some(cost) = economics.set_up_cost {
        let mut line = table.line(Role::Body);
        line.text(report::FIGURE, &context.theme.heading(Field::SetUpCost.name(), NumberFormat::Money));
        line.money(report::TODAY, cost.today);
        for plan in (MONTH_BY_MONTH..=IDEAL).filter(|&plan| result[plan].is_some()) {
            line.words(PLANS[plan], context.say(shop::NOT_COUNTED), NumberFormat::Money);
        }
        line.money(report::THIS_PLAN, cost.plan);
    }

    // The stock.
    let months = context.months.len() as f64;
    let EconomicsTab { stocks, stocks_today, .. } = economics;
    let average = others.between(Formula::sum(stocks_today) / months, Formula::sum(stocks) / months, |other| {
        other.stock_values.iter().sum::<f64>() / months
    });
    let average_stock = write_line(table, report::AVERAGE_STOCK, Role::Body, NumberFormat::Money, average);
    let peak = others.between(Formula::highest(stocks_today), Formula::highest(stocks), plan::Economics::peak_stock);
    write_line(table, report::PEAK_STOCK_CUT, Role::Body, NumberFormat::Money, peak);
    ChartedLines { saving, result, average_stock }
}

/// Says whether each plan keeps the limits. The plans without figures get their columns only here, after the others.
fn write_limits(context: &Context, table: &mut Table) {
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

fn write_line(
    table: &mut Table,
    name: Text,
    role: Role,
    number_format: NumberFormat,
    figures: ByPlan<Formula>,
) -> ByPlan<Cell> {
    let label = table.page.theme.heading(name, number_format);
    let mut line = table.line(role);
    line.text(report::FIGURE, &label);
    let mut cells = [None; PLANS.len()];
    for (plan, figure) in figures.into_iter().enumerate() {
        if let Some(figure) = figure {
            // The unit stands in the line's label, so the heading gets none.
            line.table.declare(PLANS[plan], NumberFormat::General);
            cells[plan] = Some(line.figure(PLANS[plan], figure, number_format));
        }
    }
    cells
}

fn present(figures: &ByPlan<Cell>) -> Vec<Cell> {
    figures.iter().flatten().copied().collect()
}

/// The heading above a cell, which names its plan.
fn heading(cell: Cell) -> Cell {
    Cell { row: HEADING_ROW, ..cell }
}

/// Markers differ in shape and size, as several plans often lie on one spot.
fn chart_saving_against_stock(page: &mut Page, row: u32, saving: &ByPlan<Cell>, stock: &ByPlan<Cell>) {
    let markers = [
        (ChartMarkerType::Square, 9, Color::RGB(0x98A2AB)),
        (ChartMarkerType::Triangle, 11, Color::RGB(0xC98A1B)),
        (ChartMarkerType::Diamond, 11, Color::RGB(0xB3261E)),
        (ChartMarkerType::PlusSign, 16, ACCENT),
        (ChartMarkerType::Circle, 9, INK),
    ];
    let mut chart =
        charts::chart(ChartType::Scatter, page.say(report::SAVING_AGAINST_STOCK), CHART_WIDTH, CHART_HEIGHT);
    for ((&saving, &stock), (shape, size, color)) in saving.iter().zip(stock).zip(markers) {
        let Some((saving, stock)) = saving.zip(stock) else { continue };
        let mut format = ChartFormat::new();
        format.set_border(ChartLine::new().set_color(color));
        // A plus sign is all border, and a fill would make it a square.
        if shape == ChartMarkerType::PlusSign {
            format.set_no_fill();
        } else {
            format.set_solid_fill(ChartSolidFill::new().set_color(color));
        }
        let series = chart.add_series().set_name(&charts::cells(page, heading(saving), heading(saving)));
        series.set_categories(&charts::values(page, &[stock])).set_values(&charts::values(page, &[saving]));
        series.set_marker(ChartMarker::new().set_type(shape).set_size(size).set_format(&mut format));
    }
    chart.x_axis().set_name(page.say(report::AVERAGE_STOCK)).set_num_format(charts::axis_format(&present(stock)));
    chart.y_axis().set_name(page.say(report::CUTTING_SAVING)).set_num_format(charts::axis_format(&present(saving)));
    chart.legend().set_position(ChartLegendPosition::Right);
    page.insert_chart(row, CHART_ROWS, chart);
}

fn chart_results(page: &mut Page, row: u32, result: &[Cell]) {
    let mut chart = charts::chart(ChartType::Column, page.say(report::RESULT), CHART_WIDTH, CHART_HEIGHT);
    let series = chart.add_series().set_values(&charts::values(page, result)).set_gap(70);
    series.set_categories(&charts::cells(page, heading(result[0]), heading(result[result.len() - 1])));
    series.set_format(ChartSolidFill::new().set_color(ACCENT));
    series.set_data_label(ChartDataLabel::new().show_value().set_num_format("#,##0.00"));
    chart.x_axis().set_label_position(ChartAxisLabelPosition::Low);
    chart.y_axis().set_num_format(charts::axis_format(result));
    chart.legend().set_hidden();
    page.insert_chart(row, CHART_ROWS, chart);
}
