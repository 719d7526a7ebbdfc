//! Purchases: the steel to order, as a list that a buyer can send on, and beside today's.

use super::Context;
use super::parts::Parts;
use super::supply::Bought;
use crate::fields::Field;
use crate::plan::{self, Purchase};
use crate::report::page::{Digits, HEADING_ROW, Line, Look, Page, Tab, Table};
use crate::text::{Text, report, supply};

pub(super) fn write<'a>(context: &'a Context, parts: &Parts, bought: &Bought) -> Page<'a> {
    let mut page = context.page(Tab::Purchases, supply::PURCHASES_NOTE);
    let purchases = plan::purchases(context.plant, &context.study.plan);
    let mut top = HEADING_ROW + 2;
    if purchases.is_empty() {
        page.caption(HEADING_ROW, context.say(supply::NOTHING_TO_ORDER), Look::Strong);
    } else {
        let mut table = page.table(HEADING_ROW);
        list(context, parts, bought, &purchases, &mut table);
        top = table.row + 1;
        // The list is sent on, and the comparison stays in the plant.
        page.break_before(top);
    }
    if bought.values().flatten().any(|sheets| sheets.plan.value + sheets.today.value > 0.0) {
        page.caption(top, context.say(supply::BESIDE_TODAY), Look::Section);
        beside_today(context, parts, bought, &mut page.table(top + 1));
    }
    page
}

fn list(context: &Context, parts: &Parts, bought: &Bought, purchases: &[Purchase], table: &mut Table) {
    let materials = || purchases.iter().map(|purchase| &context.plant[purchase.material]);
    let has_grades = materials().any(|material| material.grade != material.code);
    let sums = [
        (true, report::SHEETS, Digits::Whole),
        (materials().any(|material| material.extras.given(Field::Bundle).is_some()), supply::BUNDLES, Digits::Whole),
        (materials().any(|material| material.weight.is_some()), supply::WEIGHT, Digits::Kilograms),
        (materials().any(|material| material.price.is_some()), supply::COST, Digits::Money),
    ];
    table.declare_shown(&[
        (true, supply::ORDER_BY, Digits::Text),
        (true, supply::NEEDED_IN, Digits::Text),
        (true, Field::Material.name(), Digits::Text),
        (has_grades, Field::Grade.name(), Digits::Text),
        (materials().any(|material| material.size.is_some()), Field::SheetSize.name(), Digits::Text),
    ]);
    table.declare_shown(&sums);
    for &Purchase { material: id, month, order_by, .. } in purchases {
        let (material, cells, mut line) = (&context.plant[id], parts.materials[id.0], table.line(Look::Body));
        match material.lead_months().is_some_and(|lead| lead > month) {
            true => line.as_look(Look::Bad, |line| line.say(supply::ORDER_BY, supply::AT_ONCE)),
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
        let sheets =
            line.as_look(Look::Strong, |line| line.figure(report::SHEETS, bought[&id][month].plan, Digits::Whole));
        if let Some(&bundle) = parts.material_extras[id.0].get(&Field::Bundle) {
            line.figure(supply::BUNDLES, sheets / bundle, Digits::Whole);
        }
        for (name, each, digits) in
            [(supply::WEIGHT, cells.weight, Digits::Kilograms), (supply::COST, cells.price, Digits::Money)]
        {
            each.into_iter().for_each(|each| _ = line.figure(name, sheets * each, digits));
        }
    }
    totals(&mut table.line(Look::Total), supply::ORDER_BY, &sums);
}

fn totals(line: &mut Line, first: Text, sums: &[(bool, Text, Digits)]) {
    line.say(first, Field::Total.name());
    sums.iter().filter(|(is_shown, ..)| *is_shown).for_each(|&(_, name, _)| _ = line.total(name));
}

fn beside_today(context: &Context, parts: &Parts, bought: &Bought, table: &mut Table) {
    let has_prices = bought.keys().any(|&id| context.plant[id].price.is_some());
    let sums = [
        (true, report::SHEETS, Digits::Whole),
        (true, report::SHEETS_TODAY, Digits::Whole),
        (has_prices, supply::COST, Digits::Money),
        (has_prices, supply::COST_TODAY, Digits::Money),
    ];
    table.declare_shown(&[(true, supply::NEEDED_IN, Digits::Text), (true, Field::Material.name(), Digits::Text)]);
    table.declare_shown(&sums);
    for (month, name) in context.months.iter().enumerate() {
        let of_month = bought.iter().map(|(&id, sheets)| (id, sheets[month]));
        for (id, sheets) in of_month.filter(|(_, sheets)| sheets.plan.value + sheets.today.value > 0.0) {
            let mut line = table.line(Look::Body);
            line.text(supply::NEEDED_IN, name);
            line.text(Field::Material, &context.plant[id].code);
            let plan = line.figure(report::SHEETS, sheets.plan, Digits::Whole);
            let today = line.figure(report::SHEETS_TODAY, sheets.today, Digits::Whole);
            if let Some(price) = parts.materials[id.0].price {
                line.figure(supply::COST, plan * price, Digits::Money);
                line.figure(supply::COST_TODAY, today * price, Digits::Money);
            }
        }
    }
    totals(&mut table.line(Look::Total), supply::NEEDED_IN, &sums);
}
