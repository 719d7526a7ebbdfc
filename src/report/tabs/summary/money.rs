//! Two sections of Summary: the way from the cash saved to the gain, and the plan beside today.

use super::writer::{SummaryWriter, style};
use crate::fields::Field;
use crate::plant::Plant;
use crate::report::page::{Formula, NumberFormat, Role, Style};
use crate::report::tabs::comparison::PlanAndToday;
use crate::report::tabs::economics::EconomicsTab;
use crate::report::tabs::metal::MetalLine;
use crate::report::tabs::tab_cells::TabCells;
use crate::text::{Text, report, shop};

pub(super) fn write_composition(writer: &mut SummaryWriter, cells: &TabCells) {
    let TabCells { parts, closing, today, metal, economics, .. } = cells;
    writer.section(report::COMPOSITION);
    // What is saved on the blanks is partly cash, and partly more blanks left at the end.
    let saved_on_blanks = economics.waste_avoided.plus(economics.cheaper_metal);
    let more_blanks = parts.at_cost(&closing.leftovers) - parts.at_cost(today.leftovers());

    // The cash. The metal is counted at the sheets' prices where they are known, and else from the waste costs.
    let mut cash = Vec::new();
    let mut saved_at_prices = None;
    if let (Some(cost), Some(scrap)) = (metal.total.cost, metal.total.scrap_value) {
        let on_metal = writer.money(report::METAL_SAVED, cost.today - cost.plan, report::METAL_SAVED_IS);
        let on_scrap = writer.money(report::SCRAP_FORGONE, scrap.plan - scrap.today, report::SCRAP_FORGONE_IS);
        cash.extend([on_metal, on_scrap]);
        saved_at_prices = Some(on_metal + on_scrap);
    } else {
        let net = saved_on_blanks.clone() - more_blanks.clone();
        cash.push(writer.money(report::NET_METAL_SAVED, net, report::NET_METAL_SAVED_IS));
    }
    cash.push(writer.money(Field::ExtraCost.name(), -economics.extra_cost, report::EXTRA_COST_IS));
    if let Some(cost) = economics.set_up_cost {
        cash.push(writer.money(shop::SET_UPS_SAVED, cost.today - cost.plan, shop::SET_UPS_SAVED_IS));
    }
    let cash = writer.total(report::CASH_SAVED, &cash, report::CASH_SAVED_IS);

    writer.page.names.push(("Cash_saved", cash));

    // From the cash to the gain. Costs that were typed in need not agree with the prices, so a line holds the
    // difference.
    let more_blanks = writer.money(report::MORE_BLANKS, more_blanks, report::MORE_BLANKS_IS);
    let mut terms = vec![cash, more_blanks];
    if let Some(saved_at_prices) = saved_at_prices
        && has_typed_costs(writer.context.plant)
    {
        let difference = saved_on_blanks - saved_at_prices - more_blanks;
        terms.push(writer.money(report::TYPED_COSTS, difference, report::TYPED_COSTS_IS));
    }
    terms.extend([
        writer.money(report::PROCESS_CREDIT, economics.process_credit, report::PROCESS_CREDIT_IS),
        writer.money(report::CARRY_CHARGE, -economics.carry_charge, report::CARRY_CHARGE_IS),
        writer.money(report::LEFTOVER_COST, -economics.leftover_cost, report::LEFTOVER_COST_IS),
        writer.money(report::LEFTOVER_COST_TODAY, economics.leftover_cost_today, report::LEFTOVER_COST_TODAY_IS),
    ]);
    writer.total(report::GAIN, &terms, report::BLANK);
}

fn has_typed_costs(plant: &Plant) -> bool {
    plant.patterns.iter().any(|pattern| pattern.stated_waste_cost.is_some())
        || plant.parts.iter().any(|part| part.stated_cost.is_some())
}

pub(super) fn write_against_today(writer: &mut SummaryWriter, metal: &MetalLine, economics: &EconomicsTab) {
    let context = writer.context;
    writer.section(report::AGAINST_TODAY);
    let row = writer.take_row();
    let headings = [report::BLANK, report::TODAY, report::THIS_PLAN, report::CHANGE, report::CHANGE_SHARE];
    for (heading, column) in headings.into_iter().zip(0..) {
        writer.page.text(row, column, context.say(heading), Style::of(Role::Heading, NumberFormat::General));
    }

    // Pieces of coils cannot be counted against each other. The metal's weight compares them.
    if !context.plant.may_stop_coils() {
        compare(writer, report::SHEETS, NumberFormat::Count, metal.sheets);
    }
    if !context.study.fractional {
        compare(writer, shop::RUNS, NumberFormat::Whole, economics.runs);
    }
    if let Some(cost) = economics.set_up_cost {
        compare(writer, Field::SetUpCost.name(), NumberFormat::Money, cost);
    }
    if let Some(weight) = metal.weight {
        let ton = context.theme.ton();
        compare(writer, report::METAL_WEIGHT, NumberFormat::Tonnes, weight.map(|weight| weight / ton));
    }
    if let Some(cost) = metal.cost {
        compare(writer, report::METAL_COST, NumberFormat::Money, cost);
    }
    if let Some(value) = metal.scrap_value {
        compare(writer, report::SCRAP_VALUE, NumberFormat::Money, value);
    }
    if let Some(weight) = metal.weight {
        let plan = Formula::from(metal.blanks_weight.plan).share_of(weight.plan);
        let today = Formula::from(metal.blanks_weight.today).share_of(weight.today);
        compare(writer, report::UTILISATION, NumberFormat::Percent, PlanAndToday { plan, today });
    }
    compare(writer, Field::WasteCost.name(), NumberFormat::Money, metal.waste_cost);
    compare(writer, report::PEAK_STOCK, NumberFormat::Money, economics.peak_stock.clone());
    if metal.weight.is_none() {
        writer.paragraph(context.say(report::NO_SHEET_WEIGHTS), Role::Note);
    }
}

/// Writes a line with today's figure, the plan's, and the change.
fn compare(
    writer: &mut SummaryWriter,
    name: Text,
    number_format: NumberFormat,
    figures: PlanAndToday<impl Into<Formula>>,
) {
    let row = writer.take_row();
    let page = &mut writer.page;
    let body = style(Role::Body, number_format);
    page.text(row, 0, page.say(name), style(Role::Body, NumberFormat::Text));
    let today = page.figure(row, 1, figures.today, body);
    let plan = page.figure(row, 2, figures.plan, body);
    let change = page.figure(row, 3, plan - today, style(Role::Strong, number_format));

    // A change in percent says nothing of a percentage, nor of the stock, of which today's way has next to none.
    if number_format == NumberFormat::Percent || name == report::PEAK_STOCK || today.value == 0.0 {
        page.text(row, 4, "", body);
    } else {
        page.figure(row, 4, Formula::from(change).share_of(today), style(Role::Body, NumberFormat::Percent));
    }
}
