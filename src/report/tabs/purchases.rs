//! Purchases: the steel to order, as a list that a buyer can send on, and beside today's.

use super::Context;
use super::parts::PartsTab;
use super::supply::SheetsBought;
use crate::fields::Field;
use crate::plan::{self, Purchase};
use crate::report::page::{HEADING_ROW, Line, NumberFormat, Page, Role, Tab, Table};
use crate::text::{Text, report, supply};

pub(super) fn write<'a>(context: &'a Context, parts: &PartsTab, bought: &SheetsBought) -> Page<'a> {
    let mut page = context.page(Tab::Purchases, supply::PURCHASES_NOTE);
    let purchases = plan::purchases(context.plant, &context.study.plan);
    let mut top = HEADING_ROW + 2;
    if purchases.is_empty() {
        page.caption(HEADING_ROW, context.say(supply::NOTHING_TO_ORDER), Role::Strong);
    } else {
        let mut table = page.table(HEADING_ROW);
        list(context, parts, bought, &purchases, &mut table);
        top = table.row + 1;
        // The list is sent on, and the comparison stays in the plant.
        page.break_before(top);
    }
    if bought.values().flatten().any(|sheets| sheets.plan.value + sheets.today.value > 0.0) {
        page.caption(top, context.say(supply::BESIDE_TODAY), Role::Section);
        beside_today(context, parts, bought, &mut page.table(top + 1));
    }
    page
}

fn list(context: &Context, parts: &PartsTab, bought: &SheetsBought, purchases: &[Purchase], table: &mut Table) {
    let materials = || purchases.iter().map(|purchase| &context.plant[purchase.material]);
    let has_grades = materials().any(|material| material.grade != material.code);
    let sums = [
        (true, report::SHEETS, NumberFormat::Whole),
        (
            materials().any(|material| material.extras.given(Field::Bundle).is_some()),
            supply::BUNDLES,
            NumberFormat::Whole,
        ),
        (materials().any(|material| material.weight.is_some()), supply::WEIGHT, NumberFormat::Kilograms),
        (materials().any(|material| material.price.is_some()), supply::COST, NumberFormat::Money),
    ];
    table.declare_shown(&[
        (true, supply::ORDER_BY, NumberFormat::Text),
        (true, supply::NEEDED_IN, NumberFormat::Text),
        (true, Field::Material.name(), NumberFormat::Text),
        (has_grades, Field::Grade.name(), NumberFormat::Text),
        (materials().any(|material| material.size.is_some()), Field::SheetSize.name(), NumberFormat::Text),
    ]);
    table.declare_shown(&sums);
    for &Purchase { material: id, month, order_by, .. } in purchases {
        let (material, cells, mut line) = (&context.plant[id], parts.materials[id.0], table.line(Role::Body));
        match material.lead_months().is_some_and(|lead| lead > month) {
            true => line.with_role(Role::Bad, |line| line.say(supply::ORDER_BY, supply::AT_ONCE)),
            false => line.text(supply::ORDER_BY, &context.months[order_by]),
        };
        line.text(supply::NEEDED_IN, &context.months[month]);
        line.text(Field::Material, &material.code);
        if has_grades {
            line.text(Field::Grade, &material.grade);
        }
        if let Some(size) = material.size {
            let [width, length] = [size.width, size.length].map(|side| context.length(side));
            line.text(Field::SheetSize, &format!("{width} × {length} {}", context.theme.length_unit()));
        }
        let sheets = line
            .with_role(Role::Strong, |line| line.figure(report::SHEETS, bought[&id][month].plan, NumberFormat::Whole));
        if let Some(&bundle) = parts.material_extras[id.0].get(&Field::Bundle) {
            line.figure(supply::BUNDLES, sheets / bundle, NumberFormat::Whole);
        }
        for (name, each, number_format) in
            [(supply::WEIGHT, cells.weight, NumberFormat::Kilograms), (supply::COST, cells.price, NumberFormat::Money)]
        {
            each.into_iter().for_each(|each| _ = line.figure(name, sheets * each, number_format));
        }
    }
    totals(&mut table.line(Role::Total), supply::ORDER_BY, &sums);
}

fn totals(line: &mut Line, first: Text, sums: &[(bool, Text, NumberFormat)]) {
    line.say(first, Field::Total.name());
    sums.iter().filter(|(is_shown, ..)| *is_shown).for_each(|&(_, name, _)| _ = line.total(name));
}

fn beside_today(context: &Context, parts: &PartsTab, bought: &SheetsBought, table: &mut Table) {
    let has_prices = bought.keys().any(|&id| context.plant[id].price.is_some());
    let sums = [
        (true, report::SHEETS, NumberFormat::Whole),
        (true, report::SHEETS_TODAY, NumberFormat::Whole),
        (has_prices, supply::COST, NumberFormat::Money),
        (has_prices, supply::COST_TODAY, NumberFormat::Money),
    ];
    table.declare_shown(&[
        (true, supply::NEEDED_IN, NumberFormat::Text),
        (true, Field::Material.name(), NumberFormat::Text),
    ]);
    table.declare_shown(&sums);
    for (month, name) in context.months.iter().enumerate() {
        let of_month = bought.iter().map(|(&id, sheets)| (id, sheets[month]));
        for (id, sheets) in of_month.filter(|(_, sheets)| sheets.plan.value + sheets.today.value > 0.0) {
            let mut line = table.line(Role::Body);
            line.text(supply::NEEDED_IN, name);
            line.text(Field::Material, &context.plant[id].code);
            let plan = line.figure(report::SHEETS, sheets.plan, NumberFormat::Whole);
            let today = line.figure(report::SHEETS_TODAY, sheets.today, NumberFormat::Whole);
            if let Some(price) = parts.materials[id.0].price {
                line.figure(supply::COST, plan * price, NumberFormat::Money);
                line.figure(supply::COST_TODAY, today * price, NumberFormat::Money);
            }
        }
    }
    totals(&mut table.line(Role::Total), supply::NEEDED_IN, &sums);
}
