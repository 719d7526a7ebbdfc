//! Offcuts: the strips that are wide enough to keep, as rows for the Materials tab.

use super::Context;
use crate::fields::Field;
use crate::plant::{MaterialId, SheetSize};
use crate::report::page::{HEADING_ROW, Line, NumberFormat, Page, Role, Tab};
use crate::text::shop;
use std::collections::BTreeMap;

/// Offcuts that are alike, and so share a row. The rows are in the order of these fields.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Offcut {
    material: MaterialId,
    /// Floats cannot be keys, but sizes above zero sort as their bits do.
    width_bits: u64,
    length_bits: u64,
    month: usize,
}

pub(super) fn write<'a>(context: &'a Context) -> Option<Page<'a>> {
    if context.study.fractional {
        return None;
    }
    let mut counts: BTreeMap<Offcut, f64> = BTreeMap::new();
    // The offcuts of coils go into the store as coils, when their month is closed.
    for run in context.cuts().filter(|cut| !context.plant[cut.pattern].is_on_coil()) {
        let pattern = &context.plant[run.pattern];
        if let (Some((width, length)), Some(material)) = (context.plant.offcut(pattern), pattern.material) {
            let offcut =
                Offcut { material, width_bits: width.to_bits(), length_bits: length.to_bits(), month: run.month };
            *counts.entry(offcut).or_default() += run.sheets;
        }
    }
    if counts.is_empty() {
        return None;
    }

    let mut page = context.page(Tab::Offcuts, shop::OFFCUTS_NOTE);
    let mut table = page.table(HEADING_ROW);
    for (offcut, count) in counts {
        let sheet = context.plant[offcut.material].size?;
        write_offcut(context, &offcut, sheet, count, &mut table.line(Role::Body));
    }
    table.add_filter();
    page.freeze(HEADING_ROW, 1);
    Some(page)
}

/// `sheet` is the size of the sheet that it is left of.
fn write_offcut(context: &Context, offcut: &Offcut, sheet: SheetSize, count: f64, line: &mut Line) {
    let units = context.theme.units;
    let material = &context.plant[offcut.material];
    let width = f64::from_bits(offcut.width_bits);
    let length = f64::from_bits(offcut.length_bits);
    let number = offcut.material.0 + 1;
    let month = context.plant.calendar.label(offcut.month);
    let name = context.fill(shop::OFFCUT_NAME, &[&context.length(width), &context.length(length), &number, &month]);
    line.text(Field::Material, &name);
    line.text(Field::Grade, &material.grade);

    // Its weight is its share of the sheet's, rounded up to four places.
    let weight = material.weight.unwrap_or(0.0) * width * length / (sheet.width * sheet.length);
    let weight = (units.weight(weight) * 1e4).ceil() / 1e4;
    line.figure(Field::SheetWeight, weight, NumberFormat::General);

    // What this plan has counted it as is what it costs the next one, taken up to the next cent.
    let scrap_price = material.scrap_price / units.weight(1.0);
    let premium = context.plant.offcut_premium(offcut.material) / units.weight(1.0);
    let price = ((weight * (scrap_price + premium) * 100.0).floor() + 1.0) / 100.0;
    line.figure(Field::SheetPrice, price, NumberFormat::General);
    line.figure(Field::ScrapPrice, scrap_price, NumberFormat::General);

    line.figure(Field::SheetWidth, units.length(width), NumberFormat::General);
    line.figure(Field::SheetLength, units.length(length), NumberFormat::General);
    line.figure(Field::EdgeTrim, 0.0, NumberFormat::General);
    line.figure(Field::Kerf, units.length(sheet.kerf), NumberFormat::General);
    line.strong(Field::SheetsInStore, count, NumberFormat::General);
    line.text(shop::CUT_FROM, &material.code);
    line.text(Field::Month, &context.months[offcut.month]);
}
