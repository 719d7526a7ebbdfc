//! Limits: what the plan and today's way take of each limit, month by month.

use super::carryover::{CarryoverTab, Held};
use super::cutting::CuttingTab;
use super::metal::SheetsIssued;
use super::parts::PartsTab;
use super::stock::StockTab;
use super::today::TodayCells;
use super::{Context, charts};
use crate::fields::Field;
use crate::plan::{self, Fit};
use crate::plant::{Limit, LimitKind};
use crate::report::page::{ACCENT, BAD, Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, RULE, Role, Tab};
use crate::text::{Text, report, shop};
use rust_xlsxwriter::{
    Chart, ChartLegendPosition, ChartLine, ChartMarker, ChartMarkerType, ChartSolidFill, ChartType,
    ConditionalFormatCell, ConditionalFormatCellRule, Format,
};

const CHART_ROWS: u32 = 12;
const MOST_CHARTS: usize = 6;

/// The cells of the other tabs.
pub(super) struct Loads<'a> {
    pub parts: &'a PartsTab,
    pub cutting: &'a CuttingTab,
    pub carryover: &'a CarryoverTab,
    pub today: &'a TodayCells,
    pub stock: &'a StockTab,
    pub issues: &'a SheetsIssued,
}

/// Also returns what each limit has to spare.
pub(super) fn write<'a>(context: &'a Context, loads: &Loads) -> Option<(Page<'a>, Vec<Vec<Cell>>)> {
    if context.plant.limits.is_empty() {
        return None;
    }
    let earnings = if context.study.ideal.fit == Fit::Kept { shop::LIMITS_EARNINGS } else { report::BLANK };
    let note = [shop::LIMITS_NOTE, earnings].map(|text| context.say(text)).join(" ");
    let mut page = Page::titled(Tab::Limits, &context.theme, note.trim_end());
    let (mut top, mut spares) = (HEADING_ROW, Vec::new());
    for (at, limit) in context.plant.limits.iter().enumerate() {
        let (title, number_format) = title(context, limit.kind);
        page.caption(top, &title, Role::Section);
        let mut table = page.table(top + 1);
        let mut before = None;
        for month in 0..context.months.len() {
            before = Some(loads.line(context, &mut table.line(Role::Body), (at, limit, number_format), month, before));
        }
        let [plan, today, spare] =
            [report::THIS_PLAN, report::TODAY, shop::TO_SPARE].map(|name| table.cells(name).to_vec());
        top = table.row + 1;
        mark_overruns(&mut page, &spare);
        spares.push(spare);
        if at < MOST_CHARTS && context.months.len() > 1 {
            let chart = chart(&mut page, &plan, &today);
            page.insert_chart(top - 1, CHART_ROWS, chart);
            top += CHART_ROWS;
            if at + 1 < context.plant.limits.len() && (at % 2 == 1 || context.months.len() > 6) {
                page.break_before(top);
            }
        }
    }
    (0..7).for_each(|column| page.widen(column, 92.0));
    Some((page, spares))
}

/// By the audited loads, in the units of the tab.
pub(super) fn months_over(context: &Context, least: f64) -> f64 {
    let plant = context.plant;
    let over = plant.limits.iter().zip(plan::loads(plant, &context.study.plan)).map(|(limit, used)| {
        used.iter().zip(&limit.most).filter(|(used, most)| (*used - *most) * unit(context, limit.kind) > least).count()
    });
    over.sum::<usize>() as f64
}

fn unit(context: &Context, kind: LimitKind) -> f64 {
    if kind == LimitKind::Store { context.theme.units.weight(1.0) } else { 1.0 }
}

fn title(context: &Context, kind: LimitKind) -> (String, NumberFormat) {
    match kind {
        LimitKind::Shear => (context.say(Field::ShearHours.name()).to_owned(), NumberFormat::TwoDecimals),
        LimitKind::Store => (context.theme.heading(Field::Store.name(), NumberFormat::Whole), NumberFormat::Whole),
        LimitKind::Sheets(material) => {
            (shop::SHEETS_SO_FAR.fill(context.theme.language, &[&context.plant[material].code]), NumberFormat::Count)
        }
    }
}

impl Loads<'_> {
    /// Returns the month's loads, the plan's and today's.
    fn line(
        &self,
        context: &Context,
        line: &mut Line,
        (at, limit, number_format): (usize, &Limit, NumberFormat),
        month: usize,
        before: Option<[Cell; 2]>,
    ) -> [Cell; 2] {
        let unit = unit(context, limit.kind);
        line.text(Field::Month, &context.months[month]);
        line.table.declare(Field::Limit, number_format);
        // A zero would show as a dash, and pass for no limit.
        let shown = if limit.most[month] == 0.0 { NumberFormat::General } else { number_format };
        let most = limit.most[month].is_finite().then(|| line.given(Field::Limit, limit.most[month] * unit, shown));
        let [plan, today] = match limit.kind {
            LimitKind::Shear => self.hours(month),
            LimitKind::Store => self.weights(month),
            LimitKind::Sheets(material) => {
                let issue = self.issues.get(&(month, Some(material))).map(|issue| [issue.plan, issue.today]);
                [0, 1].map(|side| Formula::add_up([before, issue].into_iter().flatten().map(|cells| cells[side])))
            }
        };
        let plan = line.with_role(Role::Strong, |line| line.figure(report::THIS_PLAN, plan, number_format));
        let spare = |line: &mut Line, name: Text, used: Cell| {
            line.table.declare(name, number_format);
            most.map(|most| line.figure(name, most - used, number_format))
        };
        spare(line, shop::TO_SPARE, plan);
        let today = line.figure(report::TODAY, today, number_format);
        spare(line, shop::TO_SPARE_TODAY, today);
        if context.study.ideal.fit == Fit::Kept {
            line.figure(shop::ONE_MORE, context.study.limit_prices[at][month] / unit, NumberFormat::UnitMoney);
        }
        [plan, today]
    }

    fn hours(&self, month: usize) -> [Formula; 2] {
        let sheets = &self.today.sheets[month];
        let each: Vec<Cell> = self.parts.rows.iter().filter_map(|part| part.shearing.minutes).collect();
        let set_ups = self.parts.shop.set_up_minutes.map(|minutes| Formula::count_above_zero(sheets) * minutes);
        let today = Formula::add_up([Formula::sum_product(&[sheets, &each])].into_iter().chain(set_ups));
        [Formula::add_up(self.cutting.months[month].minutes) / 60.0, today / 60.0]
    }

    fn weights(&self, month: usize) -> [Formula; 2] {
        let of = |blanks: &Vec<Cell>| Formula::sum_product(&[blanks, &self.parts.column(|part| part.weight)]);
        let opening = self.today.unused_openings.get(month).map(of);
        let reserves = self.stock.reserve_weights.get(month).map(|&weight| Formula::from(weight));
        let held = self.carryover.sum(|lot| lot.weight, Held::AtEndOf(month + 1));
        [held, of(&self.today.surpluses[month])]
            .map(|own| Formula::add_up([own].into_iter().chain(opening.clone()).chain(reserves.clone())))
    }
}

fn mark_overruns(page: &mut Page, spares: &[Cell]) {
    let (Some(&first), Some(&last)) = (spares.first(), spares.last()) else { return };
    for column in [first.column, first.column + 2] {
        let red = Format::new().set_font_color(BAD).set_bold();
        let rule = ConditionalFormatCell::new().set_rule(ConditionalFormatCellRule::LessThan(-0.004)).set_format(red);
        page.with(move |sheet| sheet.add_conditional_format(first.row, column, last.row, column, &rule));
    }
}

/// Columns for the loads, and a mark for each month's limit.
fn chart(page: &mut Page, plan: &[Cell], today: &[Cell]) -> Chart {
    let column = |column: u16| charts::cells(page, Cell { column, ..plan[0] }, Cell { column, ..plan[plan.len() - 1] });
    let (months, limits) = (column(0), column(1));
    let mut chart = charts::chart(ChartType::Column, page.say(shop::LOAD_BY_MONTH), (640, 20 * CHART_ROWS - 12));
    for (cells, name, color) in [(today, report::TODAY, RULE), (plan, report::THIS_PLAN, ACCENT)] {
        let series = chart
            .add_series()
            .set_name(page.say(name))
            .set_categories(&months)
            .set_values(&charts::values(page, cells));
        series.set_gap(70).set_format(ChartSolidFill::new().set_color(color));
    }
    let mut limit = Chart::new(ChartType::Line);
    let series = limit.add_series().set_name(page.say(Field::Limit.name())).set_categories(&months).set_values(&limits);
    series.set_format(ChartLine::new().set_color(BAD).set_width(1.5));
    series.set_marker(
        ChartMarker::new()
            .set_type(ChartMarkerType::Circle)
            .set_size(4)
            .set_format(ChartSolidFill::new().set_color(BAD)),
    );
    chart.combine(&limit).legend().set_position(ChartLegendPosition::Right);
    chart.y_axis().set_num_format(charts::axis_format(plan));
    chart
}
