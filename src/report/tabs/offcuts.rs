//! Offcuts: the strips that are wide enough to keep, as rows for the Materials tab.

use super::Context;
use crate::fields::Field;
use crate::plant::MaterialId;
use crate::report::page::{HEADING_ROW, NumberFormat, Page, Role, Tab};
use crate::text::shop;
use std::collections::BTreeMap;

pub(super) fn write<'a>(context: &'a Context) -> Option<Page<'a>> {
    let (plant, units) = (context.plant, context.theme.units);
    // Sizes above zero sort as their bits do.
    let mut pieces: BTreeMap<(MaterialId, u64, u64, usize), f64> = BTreeMap::new();
    for run in context.runs.iter().filter(|_| !context.study.fractional) {
        if let Some(((width, length), material)) = plant.offcut(&plant[run.pattern]).zip(plant[run.pattern].material) {
            *pieces.entry((material, width.to_bits(), length.to_bits(), run.month)).or_default() += run.sheets;
        }
    }
    if pieces.is_empty() {
        return None;
    }
    let mut page = context.page(Tab::Offcuts, shop::OFFCUTS_NOTE);
    let mut table = page.table(HEADING_ROW);
    for ((id, width, length, month), count) in pieces {
        let (material, width, length) = (&plant[id], f64::from_bits(width), f64::from_bits(length));
        let size = material.size?;
        let weight = material.weight.unwrap_or(0.0) * width * length / (size.width * size.length);
        let weight = (units.weight(weight) * 1e4).ceil() / 1e4;
        let scrap_price = material.scrap_price / units.weight(1.0);
        let (number, label) = (id.0 + 1, plant.calendar.label(month));
        let mut line = table.line(Role::Body);
        let name = shop::OFFCUT_NAME
            .fill(context.theme.language, &[&context.length(width), &context.length(length), &number, &label]);
        line.text(Field::Material, &name);
        line.text(Field::Grade, &material.grade);
        line.figure(Field::SheetWeight, weight, NumberFormat::General);
        // This plan has counted it as scrap, so that is what it costs the next one.
        line.figure(Field::SheetPrice, ((weight * scrap_price * 100.0).floor() + 1.0) / 100.0, NumberFormat::General);
        line.figure(Field::ScrapPrice, scrap_price, NumberFormat::General);
        for (name, figure) in [
            (Field::SheetWidth.name(), width),
            (Field::SheetLength.name(), length),
            (Field::EdgeTrim.name(), 0.0),
            (Field::Kerf.name(), size.kerf),
        ] {
            line.figure(name, units.length(figure), NumberFormat::General);
        }
        line.with_role(Role::Strong, |line| line.figure(Field::SheetsInStore, count, NumberFormat::General));
        line.text(shop::CUT_FROM, &material.code);
        line.text(Field::Month, &context.months[month]);
    }
    table.add_filter();
    page.freeze(HEADING_ROW, 1);
    Some(page)
}
