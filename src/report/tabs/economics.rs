//! Economics: the gain month by month, and the stock and work in progress that it is charged on.

use super::Context;
use super::carryover::{CarryoverTab, Held};
use super::cutting::CuttingTab;
use super::metal::PlanAndToday;
use super::parts::PartsTab;
use super::today::TodayCells;
use crate::fields::Field;
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Style, Tab};
use crate::text::{Text, report, shop};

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
    /// The most that all blanks in stock are worth at a month's end, with what is left of the opening stock.
    pub peak_stock: [Formula; 2],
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
const TOTALLED: [Text; 7] = [
    Field::ExtraCost.name(),
    report::CUTTING_SAVING,
    report::PROCESS_CREDIT,
    report::CARRY_CHARGE,
    report::PROFIT,
    report::LEFTOVER_COST,
    report::LEFTOVER_COST_TODAY,
];

pub(super) fn write<'a>(
    context: &'a Context,
    parts: &PartsTab,
    cutting: &CuttingTab,
    carryover: &CarryoverTab,
    today: &TodayCells,
) -> (Page<'a>, EconomicsTab) {
    let set_ups = if context.has_set_up_costs { shop::AND_SET_UPS } else { report::BLANK };
    let mut page =
        Page::titled(Tab::Economics, &context.theme, &report::ECONOMICS_NOTE.fill(context.theme.language, &[&set_ups]));
    let top = HEADING_ROW + context.months.len() as u32 + 3;
    page.caption(top, context.say(report::BASIS_TITLE), Role::Section);
    page.merge(top + 1, 0..=9, context.say(report::BASIS_NOTE), Style::wrapped(Role::Note));
    let mut table = page.table(top + 2);
    let bases: Vec<Basis> = (0..context.months.len())
        .map(|month| basis(context, month, &mut table.line(Role::Body), parts, cutting, carryover, today))
        .collect();
    let [month_numbers, stocks, stocks_today] =
        [report::MONTH_NUMBER, report::ALL_STOCK, report::STOCK_TODAY].map(|name| table.cells(name).to_vec());
    let peak = |stocks: &[Cell]| match table.cells(report::OPENING_VALUE) {
        [] => Formula::highest(stocks),
        openings => Formula::highest_sum(stocks, openings),
    };
    let peak_stock = [peak(&stocks_today), peak(&stocks)];
    let mut line = table.line(Role::Total);
    line.say(Field::Month, Field::Total.name());
    let [_, _, work_in_progress, ..] = [
        report::NEW_STOCK,
        report::SAVING_IN_PROCESS,
        report::WORK_IN_PROGRESS,
        report::FACTORY_STOCK,
        report::ALL_STOCK,
        report::WRITTEN_OFF,
        report::STOCK_TODAY,
        report::WRITTEN_OFF_TODAY,
    ]
    .map(|name| line.total(name));
    let runs = PlanAndToday { plan: line.total(shop::RUNS), today: line.total(shop::RUNS_TODAY) };
    drop(line);

    let mut table = page.table(HEADING_ROW);
    let factory_set_ups: Vec<Cell> = parts.rows.iter().filter_map(|part| part.shearing.set_up_cost).collect();
    for (((name, cut), basis), sheets_today) in
        context.months.iter().zip(&cutting.months).zip(&bases).zip(&today.sheets)
    {
        let mut line = table.line(Role::Body);
        line.text(Field::Month, name);
        let mut money =
            |name, role, formula: Formula| line.with_role(role, |line| line.figure(name, formula, NumberFormat::Money));
        let waste_avoided = money(report::WASTE_AVOIDED, Role::Body, cut.waste_avoided.into());
        let cheaper_metal = cut.cheaper_metal.map(|cell| money(report::CHEAPER_METAL, Role::Body, cell.into()));
        let extra_cost = money(Field::ExtraCost.name(), Role::Body, cut.extra_cost.into());
        let cutting_saving =
            money(report::CUTTING_SAVING, Role::Strong, waste_avoided.plus(cheaper_metal) - extra_cost);
        let process_credit = money(report::PROCESS_CREDIT, Role::Body, parts.rate * basis.in_process);
        let carry_charge = money(report::CARRY_CHARGE, Role::Body, parts.rate * basis.new_stock);
        let profit = money(report::PROFIT, Role::Strong, cutting_saving + process_credit - carry_charge);
        let leftover_cost =
            money(report::LEFTOVER_COST, Role::Body, parts.rate * basis.factory_stock + basis.written_off);
        let leftover_cost_today =
            money(report::LEFTOVER_COST_TODAY, Role::Body, parts.rate * basis.stock_today + basis.written_off_today);
        let mut gain = profit - leftover_cost + leftover_cost_today;
        if let Some(cost) = cut.set_up_cost {
            gain = gain - money(Field::SetUpCost.name(), Role::Body, cost.into());
            gain = gain
                + money(
                    shop::SET_UP_COST_TODAY,
                    Role::Body,
                    Formula::sum_where_above_zero(sheets_today, &factory_set_ups),
                );
        }
        money(report::GAIN, Role::Strong, gain);
    }
    let gains = table.cells(report::GAIN).to_vec();
    let mut line = table.line(Role::Total);
    line.say(Field::Month, Field::Total.name());
    let waste_avoided = line.total(report::WASTE_AVOIDED);
    let cheaper_metal = context.has_cheaper_metal.then(|| line.total(report::CHEAPER_METAL));
    let [extra_cost, cutting_saving, process_credit, carry_charge, profit, leftover_cost, leftover_cost_today] =
        TOTALLED.map(|name| line.total(name));
    let set_up_cost = context
        .has_set_up_costs
        .then(|| PlanAndToday { plan: line.total(Field::SetUpCost), today: line.total(shop::SET_UP_COST_TODAY) });
    let gain = line.total(report::GAIN);
    drop(line);
    page.freeze(HEADING_ROW, 1);
    page.print.is_one_page = context.months.len() <= MONTHS_ON_ONE_PAGE;
    let economics = EconomicsTab {
        waste_avoided,
        cheaper_metal,
        extra_cost,
        cutting_saving,
        process_credit,
        carry_charge,
        profit,
        leftover_cost,
        leftover_cost_today,
        set_up_cost,
        runs,
        peak_stock,
        gain,
        work_in_progress,
        month_numbers,
        gains,
        stocks,
        stocks_today,
    };
    (page, economics)
}

fn basis(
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
    let mut money = |name, formula: Formula| line.figure(name, formula, NumberFormat::Money);
    let in_stock = |factory| carryover.sum(|lot| lot.value, Held::After { month: number, factory });
    let new_stock = money(report::NEW_STOCK, in_stock(false));
    // Blanks enter the process when they are used, not when they are cut.
    let moved = |held| carryover.sum(|lot| lot.in_process, held);
    let in_process = money(
        report::SAVING_IN_PROCESS,
        cutting.months[month].in_process - moved(Held::CutIn(number)) + moved(Held::UsedIn(number)),
    );
    money(report::WORK_IN_PROGRESS, new_stock - in_process);
    let factory_stock = money(report::FACTORY_STOCK, in_stock(true));
    money(report::ALL_STOCK, new_stock + factory_stock);
    let at_the_end = |formula: Formula| if month + 1 == context.months.len() { formula } else { 0.0.into() };
    let written_off = money(report::WRITTEN_OFF, at_the_end(carryover.written_off.clone()));
    let valued_at = |price: Vec<Cell>| Formula::sum_product(&[&today.surpluses[month], &price]);
    let stock_today = money(report::STOCK_TODAY, valued_at(parts.column(|part| part.cost)));
    let written_off_today =
        money(report::WRITTEN_OFF_TODAY, at_the_end(valued_at(parts.column(|part| part.write_off))));
    if let Some(unused) = today.unused_openings.get(month) {
        money(report::OPENING_VALUE, Formula::sum_product(&[unused, &parts.column(|part| part.cost)]));
    }
    line.figure(shop::RUNS, cutting.months[month].runs(), NumberFormat::Whole);
    line.figure(shop::RUNS_TODAY, Formula::count_above_zero(&today.sheets[month]), NumberFormat::Whole);
    Basis { new_stock, in_process, factory_stock, written_off, stock_today, written_off_today }
}
