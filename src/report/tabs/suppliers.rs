//! A page of Purchases for each supplier. It leaves the plant, so it has no price, and nothing of stock or of today.

use super::Context;
use super::parts::PartsTab;
use super::supply::SheetsBought;
use crate::fields::Field;
use crate::plan::Purchase;
use crate::report::page::{Line, NumberFormat, Page, Role};
use crate::text::{coils, days, report, supply};
use std::collections::BTreeMap;

/// Starts at the row `top`, and returns the row at which the next page starts.
pub(super) fn write(
    context: &Context,
    parts: &PartsTab,
    bought: &SheetsBought,
    purchases: &[Purchase],
    page: &mut Page,
    mut top: u32,
) -> u32 {
    let plant = context.plant;
    let mut by_supplier: BTreeMap<String, Vec<&Purchase>> = BTreeMap::new();
    for purchase in purchases.iter().filter(|purchase| !plant[purchase.material].supplier.is_empty()) {
        by_supplier.entry(plant[purchase.material].supplier.to_lowercase()).or_default().push(purchase);
    }

    for mut own in by_supplier.into_values() {
        own.sort_by_key(|purchase| purchase.month);
        page.caption(top, &context.fill(days::ORDER_FROM, &[&plant[own[0].material].supplier]), Role::Title);
        let mut table = page.table(top + 1);
        for purchase in own {
            write_purchase(context, parts, bought, purchase, &mut table.line(Role::Body));
        }
        let mut line = table.line(Role::Total);
        line.say(supply::NEEDED_IN, Field::Total.name());
        line.total_all();
        drop(line);
        top = table.row + 1;
        page.break_before(top);
    }
    top
}

fn write_purchase(context: &Context, parts: &PartsTab, bought: &SheetsBought, purchase: &Purchase, line: &mut Line) {
    let id = purchase.material;
    let material = &context.plant[id];
    line.text(supply::NEEDED_IN, &context.months[purchase.month]);
    line.text(Field::Material, &material.code);
    line.text(Field::Grade, &material.grade);

    // A coil is ordered by its width and its weight.
    let mut sizes = Vec::from_iter(material.thickness);
    if let Some(size) = material.size {
        sizes.push(size.width);
        if !material.is_coil() {
            sizes.push(size.length);
        }
    }
    let sizes: Vec<String> = sizes.into_iter().map(|size| context.length(size)).collect();
    let unit = if sizes.is_empty() { "" } else { context.theme.length_unit() };
    line.text(coils::SIZE, format!("{} {unit}", sizes.join(" × ")).trim());

    let name = if material.is_coil() { days::COILS } else { report::SHEETS };
    let count = line.strong(name, bought[&id][purchase.month].plan, NumberFormat::Whole);
    if let Some(weight) = parts.materials[id.0].weight {
        line.figure(supply::WEIGHT, count * weight, NumberFormat::Kilograms);
    }
}
