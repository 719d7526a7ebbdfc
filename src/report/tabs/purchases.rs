//! Purchases: the steel to order, as a list that a buyer can send on, then by supplier, and then beside today's.

use super::comparison::PlanAndToday;
use super::parts::PartsTab;
use super::supply::SheetsBought;
use super::{Context, suppliers};
use crate::fields::Field;
use crate::plan::{self, Purchase};
use crate::plant::Material;
use crate::report::page::{Cell, HEADING_ROW, Line, NumberFormat, Page, Role, Tab, Table};
use crate::text::{Text, coils, report, supply};

pub(super) fn write<'a>(context: &'a Context, parts: &PartsTab, bought: &SheetsBought) -> Option<Page<'a>> {
    if bought.is_empty() {
        return None;
    }
    let mut page = context.page(Tab::Purchases, supply::PURCHASES_NOTE);
    let purchases = plan::purchases(context.plant, &context.study.plan);
    let mut top = HEADING_ROW + 2;
    if purchases.is_empty() {
        page.caption(HEADING_ROW, context.say(supply::NOTHING_TO_ORDER), Role::Strong);
    } else {
        let mut table = page.table(HEADING_ROW);
        write_list(context, parts, bought, &purchases, &mut table);
        top = table.row + 1;
        // The list is sent on, and the comparison stays in the plant.
        page.break_before(top);
        top = suppliers::write(context, parts, bought, &purchases, &mut page, top);
    }
    if bought.values().flatten().any(either_buys) {
        page.caption(top, context.say(supply::BESIDE_TODAY), Role::Section);
        write_beside_today(context, parts, bought, &mut page.table(top + 1));
    }
    Some(page)
}

fn size_name(context: &Context) -> Text {
    if context.has_coils { coils::SIZE } else { Field::SheetSize.name() }
}

fn either_buys(sheets: &PlanAndToday) -> bool {
    sheets.plan.value + sheets.today.value > 0.0
}

fn write_list(context: &Context, parts: &PartsTab, bought: &SheetsBought, purchases: &[Purchase], table: &mut Table) {
    // A column is there where any of the materials has something for it.
    let materials: Vec<&Material> = purchases.iter().map(|purchase| &context.plant[purchase.material]).collect();
    let has_grades = materials.iter().any(|material| material.grade != material.code);
    table.declare(supply::ORDER_BY, NumberFormat::Text);
    table.declare(supply::NEEDED_IN, NumberFormat::Text);
    table.declare(Field::Material, NumberFormat::Text);
    if has_grades {
        table.declare(Field::Grade, NumberFormat::Text);
    }
    if materials.iter().any(|material| material.size.is_some()) {
        table.declare(size_name(context), NumberFormat::Text);
    }
    table.declare(report::SHEETS, NumberFormat::Whole);
    if materials.iter().any(|material| material.extras.given(Field::Bundle).is_some()) {
        table.declare(supply::BUNDLES, NumberFormat::Whole);
    }
    if materials.iter().any(|material| material.weight.is_some()) {
        table.declare(supply::WEIGHT, if context.has_coils { NumberFormat::Tonnes } else { NumberFormat::Kilograms });
    }
    if materials.iter().any(|material| material.price.is_some()) {
        table.declare(supply::COST, NumberFormat::Money);
    }

    for purchase in purchases {
        let sheets = bought[&purchase.material][purchase.month].plan;
        write_purchase(context, parts, purchase, sheets, has_grades, &mut table.line(Role::Body));
    }
    let mut line = table.line(Role::Total);
    line.say(supply::ORDER_BY, Field::Total.name());
    line.total_all();
}

fn write_purchase(
    context: &Context,
    parts: &PartsTab,
    purchase: &Purchase,
    sheets: Cell,
    has_grades: bool,
    line: &mut Line,
) {
    let id = purchase.material;
    let material = &context.plant[id];
    let is_late = material.lead_months().is_some_and(|lead| lead > purchase.month);
    if is_late {
        line.with_role(Role::Bad, |line| line.say(supply::ORDER_BY, supply::AT_ONCE));
    } else {
        line.text(supply::ORDER_BY, &context.months[purchase.order_by]);
    }
    line.text(supply::NEEDED_IN, &context.months[purchase.month]);
    line.text(Field::Material, &material.code);
    if has_grades {
        line.text(Field::Grade, &material.grade);
    }
    if let Some(size) = material.size {
        let unit = context.theme.length_unit();
        let mut sizes = format!("{} × {} {unit}", context.length(size.width), context.length(size.length));
        if let Some(thickness) = material.thickness.filter(|_| material.is_coil()) {
            let weight = format!("{} {}", context.weight(material.weight.unwrap_or(0.0)), context.theme.weight_unit());
            sizes = format!("{} × {} {unit}, {weight}", context.length(thickness), context.length(size.width));
        }
        line.text(size_name(context), &sizes);
    }

    let sheets = line.strong(report::SHEETS, sheets, NumberFormat::Whole);
    if let Some(&bundle) = parts.material_extras[id.0].get(&Field::Bundle) {
        line.figure(supply::BUNDLES, sheets / bundle, NumberFormat::Whole);
    }
    if let Some(weight) = parts.materials[id.0].weight {
        if context.has_coils {
            line.figure(supply::WEIGHT, sheets * weight / context.theme.ton(), NumberFormat::Tonnes);
        } else {
            line.figure(supply::WEIGHT, sheets * weight, NumberFormat::Kilograms);
        }
    }
    if let Some(price) = parts.materials[id.0].price {
        line.money(supply::COST, sheets * price);
    }
}

fn write_beside_today(context: &Context, parts: &PartsTab, bought: &SheetsBought, table: &mut Table) {
    let has_prices = bought.keys().any(|&id| context.plant[id].price.is_some());
    table.declare(supply::NEEDED_IN, NumberFormat::Text);
    table.declare(Field::Material, NumberFormat::Text);
    table.declare(report::SHEETS, NumberFormat::Whole);
    table.declare(report::SHEETS_TODAY, NumberFormat::Whole);
    if has_prices {
        table.declare(supply::COST, NumberFormat::Money);
        table.declare(supply::COST_TODAY, NumberFormat::Money);
    }
    for (month, name) in context.months.iter().enumerate() {
        for (&id, by_month) in bought {
            let sheets = by_month[month];
            if !either_buys(&sheets) {
                continue;
            }
            let mut line = table.line(Role::Body);
            line.text(supply::NEEDED_IN, name);
            line.text(Field::Material, &context.plant[id].code);
            let plan = line.figure(report::SHEETS, sheets.plan, NumberFormat::Whole);
            let today = line.figure(report::SHEETS_TODAY, sheets.today, NumberFormat::Whole);
            if let Some(price) = parts.materials[id.0].price {
                line.money(supply::COST, plan * price);
                line.money(supply::COST_TODAY, today * price);
            }
        }
    }
    let mut line = table.line(Role::Total);
    line.say(supply::NEEDED_IN, Field::Total.name());
    line.total_all();
}
