//! Economics: the gain month by month, and below it the stock and work in progress that it is charged on.
//!
//! The lower table is called the basis. It is written first, as the upper one refers to it.

use super::Context;
use super::carryover::{CarryoverTab, Lots};
use super::comparison::PlanAndToday;
use super::cutting::{CuttingTab, MonthCells};
use super::parts::PartsTab;
use super::today::TodayCells;
use crate::fields::Field;
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Style, Tab};
use crate::text::{report, shop};

/// The totals, and the columns that other tabs need month by month.
pub(super) struct EconomicsTab {
    pub waste_avoided: Cell,
    pub cheaper_metal: Option<Cell>,
    pub extra_cost: Cell,
    pub cutting_saving: Cell,
    pub process_credit: Cell,
    pub carry_charge: Cell,
    pub profit: Cell,
    pub leftover_cost: Cell,
    pub leftover_cost_today: Cell,
    pub set_up_cost: Option<PlanAndToday>,
    pub runs: PlanAndToday,
    pub gain: Cell,
    pub work_in_progress: Cell,
    pub month_numbers: Vec<Cell>,
    pub gains: Vec<Cell>,
    pub stocks: Vec<Cell>,
    pub stocks_today: Vec<Cell>,
    /// What is left of the opening stock. Empty where there is none.
    pub openings: Vec<Cell>,
    /// The most that all blanks in stock are worth at a month's end, with what is left of the opening stock.
    pub peak_stock: PlanAndToday<Formula>,
}

/// What one month's charges are worked out on.
struct Basis {
    new_stock: Cell,
    in_process: Cell,
    factory_stock: Cell,
    written_off: Cell,
    stock_today: Cell,
    written_off_today: Cell,
}

const MONTHS_ON_ONE_PAGE: usize = 18;

pub(super) fn write<'a>(
    context: &'a Context,
    parts: &PartsTab,
    cutting: &CuttingTab,
    carryover: &CarryoverTab,
    today: &TodayCells,
) -> (Page<'a>, EconomicsTab) {
    let months = context.months.len();
    let set_ups = if context.has_set_up_costs { shop::AND_SET_UPS } else { report::BLANK };
    let mut page = Page::titled(Tab::Economics, &context.theme, &context.fill(report::ECONOMICS_NOTE, &[&set_ups]));
    page.freeze(HEADING_ROW, 1);
    page.print.is_one_page = months <= MONTHS_ON_ONE_PAGE;

    // The basis, below the room that the gains will take.
    let top = HEADING_ROW + months as u32 + 3;
    page.caption(top, context.say(report::BASIS_TITLE), Role::Section);
    page.merge(top + 1, 0..=9, context.say(report::BASIS_NOTE), Style::wrapped(Role::Note));
    let mut table = page.table(top + 2);
    let mut bases = Vec::new();
    for month in 0..months {
        bases.push(write_basis(context, month, &mut table.line(Role::Body), parts, cutting, carryover, today));
    }
    let month_numbers = table.cells(report::MONTH_NUMBER).to_vec();
    let stocks = table.cells(report::ALL_STOCK).to_vec();
    let stocks_today = table.cells(report::STOCK_TODAY).to_vec();
    let openings = table.cells(report::OPENING_VALUE).to_vec();
    let peak_stock = PlanAndToday { plan: peak(&stocks, &openings), today: peak(&stocks_today, &openings) };

    let mut line = table.line(Role::Total);
    line.say(Field::Month, Field::Total.name());
    line.total(report::NEW_STOCK);
    line.total(report::SAVING_IN_PROCESS);
    let work_in_progress = line.total(report::WORK_IN_PROGRESS);
    for name in
        [report::FACTORY_STOCK, report::ALL_STOCK, report::WRITTEN_OFF, report::STOCK_TODAY, report::WRITTEN_OFF_TODAY]
    {
        line.total(name);
    }
    let runs = PlanAndToday { plan: line.total(shop::RUNS), today: line.total(shop::RUNS_TODAY) };
    drop(line);

    // The gains, and their totals from left to right.
    let mut table = page.table(HEADING_ROW);
    for (month, basis) in bases.iter().enumerate() {
        let mut line = table.line(Role::Body);
        line.text(Field::Month, &context.months[month]);
        write_gain(&mut line, parts, &cutting.months[month], basis, today, month);
    }
    let gains = table.cells(report::GAIN).to_vec();
    let mut line = table.line(Role::Total);
    line.say(Field::Month, Field::Total.name());
    let economics = EconomicsTab {
        waste_avoided: line.total(report::WASTE_AVOIDED),
        cheaper_metal: context.has_cheaper_metal.then(|| line.total(report::CHEAPER_METAL)),
        extra_cost: line.total(Field::ExtraCost),
        cutting_saving: line.total(report::CUTTING_SAVING),
        process_credit: line.total(report::PROCESS_CREDIT),
        carry_charge: line.total(report::CARRY_CHARGE),
        profit: line.total(report::PROFIT),
        leftover_cost: line.total(report::LEFTOVER_COST),
        leftover_cost_today: line.total(report::LEFTOVER_COST_TODAY),
        set_up_cost: context
            .has_set_up_costs
            .then(|| PlanAndToday { plan: line.total(Field::SetUpCost), today: line.total(shop::SET_UP_COST_TODAY) }),
        gain: line.total(report::GAIN),
        runs,
        peak_stock,
        work_in_progress,
        month_numbers,
        gains,
        stocks,
        stocks_today,
        openings,
    };
    drop(line);
    (page, economics)
}

/// The highest month's stock, with what is left of the opening stock where there is any.
fn peak(stocks: &[Cell], openings: &[Cell]) -> Formula {
    if openings.is_empty() { Formula::highest(stocks) } else { Formula::highest_sum(stocks, openings) }
}

/// Writes one month's way from the waste avoided to the gain.
fn write_gain(line: &mut Line, parts: &PartsTab, cut: &MonthCells, basis: &Basis, today: &TodayCells, month: usize) {
    let waste_avoided = line.money(report::WASTE_AVOIDED, cut.waste_avoided);
    let cheaper_metal = cut.cheaper_metal.map(|cell| line.money(report::CHEAPER_METAL, cell));
    let extra_cost = line.money(Field::ExtraCost, cut.extra_cost);
    let cutting_saving =
        line.strong(report::CUTTING_SAVING, waste_avoided.plus(cheaper_metal) - extra_cost, NumberFormat::Money);

    let process_credit = line.money(report::PROCESS_CREDIT, parts.rate * basis.in_process);
    let carry_charge = line.money(report::CARRY_CHARGE, parts.rate * basis.new_stock);
    let profit = line.strong(report::PROFIT, cutting_saving + process_credit - carry_charge, NumberFormat::Money);

    // Today's way has leftovers and set-ups too, so only the difference counts.
    let leftover_cost = line.money(report::LEFTOVER_COST, parts.rate * basis.factory_stock + basis.written_off);
    let leftover_cost_today =
        line.money(report::LEFTOVER_COST_TODAY, parts.rate * basis.stock_today + basis.written_off_today);
    let mut gain = profit - leftover_cost + leftover_cost_today;
    if let Some(cost) = cut.set_up_cost {
        let factory_set_ups: Vec<Cell> = parts.rows.iter().filter_map(|part| part.shearing.set_up_cost).collect();
        let set_up_cost = line.money(Field::SetUpCost, cost);
        let of_runs_today = Formula::sum_where_above_zero(&today.sheets[month], &factory_set_ups);
        let of_stops_today = today.stop_costs.get(month).map(|costs| Formula::sum(costs));
        let set_up_cost_today = line.money(shop::SET_UP_COST_TODAY, of_runs_today.plus(of_stops_today));
        gain = gain - set_up_cost + set_up_cost_today;
    }
    line.strong(report::GAIN, gain, NumberFormat::Money);
}

fn write_basis(
    context: &Context,
    month: usize,
    line: &mut Line,
    parts: &PartsTab,
    cutting: &CuttingTab,
    carryover: &CarryoverTab,
    today: &TodayCells,
) -> Basis {
    line.text(Field::Month, &context.months[month]);
    let number = line.figure(report::MONTH_NUMBER, (month + 1) as f64, NumberFormat::Whole);
    let new_lots = Lots::OfKindInStockAfter { month: number, is_factory: false };
    let new_stock = line.money(report::NEW_STOCK, carryover.sum(|lot| lot.value, new_lots));

    // Blanks enter the process when they are used, not when they are cut.
    let carried_out = carryover.sum(|lot| lot.in_process, Lots::CutIn(number));
    let carried_in = carryover.sum(|lot| lot.in_process, Lots::UsedIn(number));
    let in_process = line.money(report::SAVING_IN_PROCESS, cutting.months[month].in_process - carried_out + carried_in);
    line.money(report::WORK_IN_PROGRESS, new_stock - in_process);

    let factory_lots = Lots::OfKindInStockAfter { month: number, is_factory: true };
    let factory_stock = line.money(report::FACTORY_STOCK, carryover.sum(|lot| lot.value, factory_lots));
    line.money(report::ALL_STOCK, new_stock + factory_stock);

    // Leftovers are written off when the period ends.
    let is_last = month + 1 == context.months.len();
    let loss = if is_last { carryover.written_off.clone() } else { Formula::zero() };
    let written_off = line.money(report::WRITTEN_OFF, loss);

    let surpluses = &today.surpluses[month];
    let stock_today = line.money(report::STOCK_TODAY, parts.at_cost(surpluses));
    let loss = if is_last {
        Formula::sum_product(&[surpluses, &parts.column(|part| part.write_off)])
    } else {
        Formula::zero()
    };
    let written_off_today = line.money(report::WRITTEN_OFF_TODAY, loss);
    if let Some(unused) = today.unused_openings.get(month) {
        line.money(report::OPENING_VALUE, parts.at_cost(unused));
    }

    line.figure(shop::RUNS, cutting.months[month].runs(), NumberFormat::Whole);
    line.figure(shop::RUNS_TODAY, Formula::count_above_zero(&today.sheets[month]), NumberFormat::Whole);
    Basis { new_stock, in_process, factory_stock, written_off, stock_today, written_off_today }
}
