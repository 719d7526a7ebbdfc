//! Limits: a table and a chart for each limit, of what the plan and today's way take of it month by month.
//!
//! The loads are formulas over the other tabs. A new kind of limit needs its [`title`] and its arm in [`loads`].

use super::carryover::Lots;
use super::comparison::PlanAndToday;
use super::tab_cells::TabCells;
use super::{Context, charts};
use crate::fields::Field;
use crate::plan::{self, Fit};
use crate::plant::{LimitKind, MachineId, MaterialId};
use crate::report::page::{ACCENT, BAD, Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Tab, range};
use crate::text::{Text, coils, report, shop};
use rust_xlsxwriter::{
    Chart, ChartLegendPosition, ChartLine, ChartMarker, ChartMarkerType, ChartSolidFill, ChartType,
    ConditionalFormatCell, ConditionalFormatCellRule, Format,
};

const CHART_ROWS: u32 = 12;
const MOST_CHARTS: usize = 6;
/// A smaller overrun would not show in two decimal places, and is not counted as one.
pub(super) const LEAST_OVERRUN: f64 = 0.004;

/// Also returns the cells of what the plan has to spare, in every month of every limit that has a figure.
pub(super) fn write<'a>(context: &'a Context, cells: &TabCells) -> Option<(Page<'a>, Vec<Cell>)> {
    let limits: Vec<_> =
        context.plant.limits.iter().enumerate().filter(|(_, limit)| context.plant.is_stated(limit)).collect();
    if limits.is_empty() {
        return None;
    }
    let earnings = if context.study.ideal.fit == Fit::Kept { shop::LIMITS_EARNINGS } else { report::BLANK };
    let note = format!("{} {}", context.say(shop::LIMITS_NOTE), context.say(earnings));
    let mut page = Page::titled(Tab::Limits, &context.theme, note.trim_end());

    let mut top = HEADING_ROW;
    let mut all_spares = Vec::new();
    for (number, &(index, limit)) in limits.iter().enumerate() {
        page.caption(top, &title(context, limit.kind), Role::Section);
        let mut table = page.table(top + 1);
        let mut before = None;
        for month in 0..context.months.len() {
            let loads = loads(context, cells, limit.kind, month, before);
            before = Some(write_month(context, &mut table.line(Role::Body), index, month, loads));
        }
        let plan = table.cells(report::THIS_PLAN).to_vec();
        let spares = table.cells(shop::TO_SPARE).to_vec();
        top = table.row + 1;
        mark_overruns(&mut page, &spares);
        all_spares.extend(spares);

        // A month without a limit would be drawn with a limit of zero, and look like an overrun.
        let is_limited = |month: &usize| limit.most[*month].is_finite();
        let months = (0..plan.len()).skip_while(|month| !is_limited(month)).take_while(is_limited);
        let charted: Vec<Cell> = months.map(|month| plan[month]).collect();
        if number < MOST_CHARTS && charted.len() > 1 {
            let chart = chart(&mut page, &charted);
            page.insert_chart(top - 1, CHART_ROWS, chart);
            top += CHART_ROWS;
            // A printed page holds two limits of up to six months, or one of more.
            let is_page_full = number % 2 == 1 || context.months.len() > 6;
            if is_page_full && number + 1 < limits.len() {
                page.break_before(top);
            }
        }
    }
    for column in 0..7 {
        page.widen(column, 92.0);
    }
    Some((page, all_spares))
}

/// In how many months, over all limits, the audited loads are over. The Checks tab compares this tab with it.
pub(super) fn months_over(context: &Context) -> usize {
    let plant = context.plant;
    let mut count = 0;
    for (limit, loads) in
        plant.limits.iter().zip(plan::loads(plant, &context.study.plan)).filter(|(limit, _)| plant.is_stated(limit))
    {
        for (load, most) in loads.iter().zip(&limit.most) {
            if (load - most) * unit_factor(context, limit.kind) > LEAST_OVERRUN {
                count += 1;
            }
        }
    }
    count
}

/// What turns a limit's figures into the workbook's unit, as from kg to pounds.
fn unit_factor(context: &Context, kind: LimitKind) -> f64 {
    if kind == LimitKind::Store { context.theme.units.weight(1.0) } else { 1.0 }
}

fn title(context: &Context, kind: LimitKind) -> String {
    match kind {
        LimitKind::Hours(machine) if context.has_machines || context.has_coils => {
            context.fill(coils::HOURS_OF, &[&context.machine(machine)])
        }
        LimitKind::Hours(_) => context.say(Field::ShearHours.name()).to_owned(),
        LimitKind::Store => context.theme.heading(Field::Store.name(), NumberFormat::Whole),
        LimitKind::Sheets(material) if context.plant[material].is_coil() => {
            context.fill(coils::COILS_SO_FAR, &[&context.plant[material].code])
        }
        LimitKind::Sheets(material) => context.fill(shop::SHEETS_SO_FAR, &[&context.plant[material].code]),
    }
}

fn number_format_of(kind: LimitKind) -> NumberFormat {
    match kind {
        LimitKind::Hours(_) => NumberFormat::TwoDecimals,
        LimitKind::Store => NumberFormat::Whole,
        LimitKind::Sheets(_) => NumberFormat::Count,
    }
}

/// Writes one month of the limit with this `index`, and returns the cells of its loads.
fn write_month(
    context: &Context,
    line: &mut Line,
    index: usize,
    month: usize,
    loads: PlanAndToday<Formula>,
) -> PlanAndToday {
    let limit = &context.plant.limits[index];
    let number_format = number_format_of(limit.kind);
    let unit_factor = unit_factor(context, limit.kind);
    line.text(Field::Month, &context.months[month]);

    line.table.declare(Field::Limit, number_format);
    let mut most = None;
    if limit.most[month].is_finite() {
        // A zero would show as a dash, and pass for no limit.
        let shown_as = if limit.most[month] == 0.0 { NumberFormat::General } else { number_format };
        most = Some(line.given(Field::Limit, limit.most[month] * unit_factor, shown_as));
    }

    let plan = line.strong(report::THIS_PLAN, loads.plan, number_format);
    write_spare(line, shop::TO_SPARE, most, plan, number_format);
    let today = line.figure(report::TODAY, loads.today, number_format);
    write_spare(line, shop::TO_SPARE_TODAY, most, today, number_format);
    if context.study.ideal.fit == Fit::Kept {
        line.figure(shop::ONE_MORE, context.study.limit_prices[index][month] / unit_factor, NumberFormat::UnitMoney);
    }
    PlanAndToday { plan, today }
}

/// The cell stays empty in a month without a limit.
fn write_spare(line: &mut Line, name: Text, most: Option<Cell>, load: Cell, number_format: NumberFormat) {
    line.table.declare(name, number_format);
    if let Some(most) = most {
        line.figure(name, most - load, number_format);
    }
}

/// One month's loads. `before` has the cells of the month before.
fn loads(
    context: &Context,
    cells: &TabCells,
    kind: LimitKind,
    month: usize,
    before: Option<PlanAndToday>,
) -> PlanAndToday<Formula> {
    match kind {
        LimitKind::Hours(machine) if context.has_machines => machine_hours(context, cells, machine, month),
        LimitKind::Hours(machine) => all_hours(cells, machine, month),
        LimitKind::Store => stored_weight(cells, month),
        LimitKind::Sheets(material) => sheets_so_far(cells, material, month, before),
    }
}

/// For a plant that has only this machine.
fn all_hours(cells: &TabCells, machine: MachineId, month: usize) -> PlanAndToday<Formula> {
    let sheets_today = &cells.today.sheets[month];
    let minutes_per_sheet: Vec<Cell> = cells.parts.rows.iter().filter_map(|part| part.shearing.minutes).collect();
    let set_ups =
        cells.parts.shop.of(machine).set_up_minutes.map(|minutes| Formula::count_above_zero(sheets_today) * minutes);
    let minutes = PlanAndToday {
        plan: Formula::add_up(cells.cutting.months[month].minutes),
        today: Formula::sum_product(&[sheets_today, &minutes_per_sheet]).plus(set_ups),
    };
    minutes.map(|minutes| minutes / 60.0)
}

/// Sums the runs, and today's parts, that have the machine's name beside them.
fn machine_hours(context: &Context, cells: &TabCells, id: MachineId, month: usize) -> PlanAndToday<Formula> {
    let plant = context.plant;
    let machine = cells.parts.shop.of(id);
    let Some(name) = machine.name else { return all_hours(cells, id, month) };

    let cuts = &cells.cutting.months[month].cuts;
    let names: Vec<Cell> = cuts.iter().filter_map(|cut| cut.machine_name).collect();
    let minutes: Vec<Cell> = cuts.iter().filter_map(|cut| cut.minutes).collect();
    let own = cuts.iter().filter(|cut| cut.machine == id).filter_map(|cut| cut.minutes);
    let plan = Formula::sum_where_equal(&names, name, &[&minutes], own.map(|minutes| minutes.value).sum());

    let names: Vec<Cell> = cells.parts.rows.iter().filter_map(|part| part.machine).collect();
    let minutes: Vec<Cell> = cells.parts.rows.iter().filter_map(|part| part.shearing.minutes).collect();
    let sheets = &cells.today.sheets[month];
    let is_own = |&part: &usize| plant.parts[part].factory.is_some_and(|factory| plant[factory].machine == id);
    let own: Vec<usize> = (0..sheets.len()).filter(is_own).collect();
    let cutting = own.iter().map(|&part| sheets[part].value * minutes[part].value).sum();
    let runs = own.iter().filter(|&&part| sheets[part].value > 0.0).count();
    let runs = Formula::call(
        format!("SUMPRODUCT(--({}={}),--({}>0))", range(&names), name.address(), range(sheets)),
        runs as f64,
    );
    let today = Formula::sum_where_equal(&names, name, &[sheets, &minutes], cutting);
    let today = today.plus(machine.set_up_minutes.map(|minutes| runs * minutes));
    PlanAndToday { plan, today }.map(|minutes| minutes / 60.0)
}

fn stored_weight(cells: &TabCells, month: usize) -> PlanAndToday<Formula> {
    let weights = cells.parts.column(|part| part.weight);
    let waiting = PlanAndToday {
        plan: cells.carryover.sum(|lot| lot.weight, Lots::InStockAfter(month + 1)),
        today: Formula::sum_product(&[&cells.today.surpluses[month], &weights]),
    };
    // Both ways also hold the reserves and what is left of the opening stock.
    let opening = cells.today.unused_openings.get(month).map(|blanks| Formula::sum_product(&[blanks, &weights]));
    let reserves = cells.stock.reserve_weights.get(month).copied();
    waiting.map(|weight| weight.plus(opening.clone()).plus(reserves))
}

fn sheets_so_far(
    cells: &TabCells,
    material: MaterialId,
    month: usize,
    before: Option<PlanAndToday>,
) -> PlanAndToday<Formula> {
    let issued = cells.metal.issued.get(&(month, Some(material)));
    let terms: Vec<&PlanAndToday> = before.iter().chain(issued).collect();
    PlanAndToday {
        plan: Formula::add_up(terms.iter().map(|term| term.plan)),
        today: Formula::add_up(terms.iter().map(|term| term.today)),
    }
}

/// Turns what is to spare red where it is below zero. Today's stands two columns to the right of the plan's.
fn mark_overruns(page: &mut Page, spares: &[Cell]) {
    let (Some(&first), Some(&last)) = (spares.first(), spares.last()) else { return };
    for column in [first.column, first.column + 2] {
        let red = Format::new().set_font_color(BAD).set_bold();
        let rule =
            ConditionalFormatCell::new().set_rule(ConditionalFormatCellRule::LessThan(-LEAST_OVERRUN)).set_format(red);
        page.with(move |sheet| sheet.add_conditional_format(first.row, column, last.row, column, &rule));
    }
}

/// A chart with columns for the loads, and a line for the limit.
/// Only this plan is drawn. A bar of current practice above the limit would pass for the plan's.
fn chart(page: &mut Page, plan: &[Cell]) -> Chart {
    let months = charts::beside(page, plan, 0);
    let limits = charts::beside(page, plan, 1);
    let mut chart = charts::chart(ChartType::Column, page.say(shop::LOAD_BY_MONTH), 640, 20 * CHART_ROWS - 12);
    let series = chart.add_series().set_name(page.say(report::THIS_PLAN)).set_categories(&months);
    series.set_values(&charts::values(page, plan));
    series.set_gap(70).set_format(ChartSolidFill::new().set_color(ACCENT));

    let mut marker = ChartMarker::new();
    marker.set_type(ChartMarkerType::Circle).set_size(4).set_format(ChartSolidFill::new().set_color(BAD));
    let mut limit = Chart::new(ChartType::Line);
    let series = limit.add_series().set_name(page.say(Field::Limit.name())).set_categories(&months).set_values(&limits);
    series.set_format(ChartLine::new().set_color(BAD).set_width(1.5)).set_marker(&marker);

    chart.combine(&limit).legend().set_position(ChartLegendPosition::Right);
    chart.y_axis().set_min(0).set_num_format(charts::axis_format(plan));
    chart
}
