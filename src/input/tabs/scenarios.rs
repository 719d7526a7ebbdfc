//! The Scenarios tab: a row for each what-if, with changes in percent and other values for settings.
//!
//! The whole workbook is read again for each row. Its settings replace those of the Settings tab during that reading,
//! and its changes are applied to the draft afterwards.

use super::draft::Draft;
use super::settings::Entry;
use crate::fields::{Field, Topic};
use crate::input::grid::{CellRef, Row};
use crate::input::marks::ShownAs;
use crate::input::table::{Column, Role, Table, filled, heading_of};
use crate::input::value::Value;
use crate::journal::Journal;
use crate::text::faults;

const MOST_SCENARIOS: usize = 20;
/// A thousand percent.
const GREATEST_CHANGE: f64 = 10.0;

#[derive(Default)]
pub(super) struct WhatIf<'a> {
    pub name: String,
    /// As they were typed.
    pub changes: Vec<String>,
    /// These three are shares: 0.1 is a tenth more.
    needs_change: f64,
    sheet_prices_change: f64,
    scrap_prices_change: f64,
    pub settings: Vec<(Field, Entry<'a>)>,
}

pub(super) fn read<'a>(table: &Table<'a>, journal: &mut Journal) -> Vec<WhatIf<'a>> {
    let mut records = table.records(&|_| false, journal);
    records.retain(|row| table.keeps(row, Topic::Scenarios, journal));
    let first_too_many = || table.key(records[MOST_SCENARIOS]).place();
    if super::exceeds(records.len(), MOST_SCENARIOS, Topic::Scenarios, first_too_many, journal) {
        return Vec::new();
    }
    // A scenario that silently lacked one of its changes would mislead.
    for column in table.with_role(Role::Unknown).filter(|column| table.is_numeric(column, &records)) {
        journal.error(column.heading.place(), faults::NOT_A_CHANGE, &[&column.heading.quoted()]);
    }
    let what_ifs = records.iter().map(|row| what_if(table, row, journal)).collect();
    table.account(Topic::Scenarios, &records, journal);
    what_ifs
}

fn what_if<'a>(table: &Table<'a>, row: &'a Row, journal: &mut Journal) -> WhatIf<'a> {
    let name = table.key(row).required(Field::Scenario, journal).map(Value::quoted).unwrap_or_default();
    let mut what_if = WhatIf { name, ..WhatIf::default() };
    for column in &table.columns {
        let Some(field) = column.field() else { continue };
        let cell = table.grid.cell(row, column.index);
        if !cell.value().is_some_and(filled) {
            continue;
        }
        if let Some(change) = what_if.change_of(field) {
            *change = share(table, row, column, field, journal);
            let percent = (*change * 1e6).round() / 1e4;
            what_if.changes.push(format!("{} {percent:+}", column.heading.quoted()));
        } else if field.is_on(Topic::Settings) {
            // The column is headed with a setting's name.
            what_if.set(column.heading, cell, journal);
        } else if field == Field::Setting {
            // The cell names a setting, whose value is in another column.
            if let Some(value) = table.cell(row, Field::Value)
                && value.required(Field::Value, journal).is_some()
            {
                what_if.set(cell, value, journal);
            }
            table.require(Field::Value, journal);
        }
    }
    what_if
}

/// A change as a share. A bare figure is in percent.
fn share<'a>(table: &Table<'a>, row: &'a Row, column: &Column, field: Field, journal: &mut Journal) -> f64 {
    let cell = table.grid.cell(row, column.index);
    let Some((figure, unit)) = table.read(row, column, field, journal) else { return 0.0 };
    let has_percent_format = cell.format().is_some_and(|format| format.shown_as == ShownAs::Percent);
    let is_bare = !has_percent_format && !cell.quoted().contains('%');
    let share = if is_bare && !unit.is_stated() { figure / 100.0 } else { figure };
    if share <= -1.0 || share > GREATEST_CHANGE {
        journal.error(cell.place(), faults::CHANGE_UNLIKELY, &[]);
    } else if is_bare && share != 0.0 && share.abs() < 0.01 {
        // A bare 0.1 is a tenth of a percent, but ten percent may have been meant.
        let percent = share * 100.0;
        let percent_if_share = share * 1e4;
        journal.warning(cell.place(), faults::CHANGE_SMALL, &[&percent, &percent_if_share]);
    }
    share
}

impl<'a> WhatIf<'a> {
    /// Where the share of this field is kept, if it is one of the changes in percent.
    fn change_of(&mut self, field: Field) -> Option<&mut f64> {
        match field {
            Field::NeedsChange => Some(&mut self.needs_change),
            Field::SheetPricesChange => Some(&mut self.sheet_prices_change),
            Field::ScrapPricesChange => Some(&mut self.scrap_prices_change),
            _ => None,
        }
    }

    /// Gives the setting that one cell names the value in another.
    fn set(&mut self, name: CellRef<'a>, value: CellRef<'a>, journal: &mut Journal) {
        match heading_of(name, Topic::Settings.fields()) {
            // As a setting, the scrap price would miss every material that has its own.
            Some(heading) if heading.field != Field::ScrapPrice => {
                self.changes.push(format!("{} = {}", name.quoted(), value.quoted()));
                self.settings.push((heading.field, Entry { name, value, unit: heading.unit }));
            }
            _ => journal.error(name.place(), faults::NOT_A_CHANGE, &[&name.quoted()]),
        }
    }

    /// Applies the changes in percent.
    pub fn apply(&self, draft: &mut Draft) {
        draft.rounds.is_what_if = true;
        self.change_needs(draft);
        self.change_prices(draft);
    }

    /// Months that are past stay as they were. Like all orders, these are rounded later, on their running total.
    fn change_needs(&self, draft: &mut Draft) {
        let of_products = draft.products.iter_mut().map(|product| &mut product.orders);
        let of_parts = draft.plant.parts.iter_mut().map(|part| &mut part.needs);
        for by_month in of_products.chain(of_parts) {
            for need in by_month.iter_mut().skip(draft.rounds.first) {
                *need *= 1.0 + self.needs_change;
            }
        }
    }

    fn change_prices(&self, draft: &mut Draft) {
        let sheet_factor = 1.0 + self.sheet_prices_change;
        let scrap_factor = 1.0 + self.scrap_prices_change;
        for material in &mut draft.plant.materials {
            material.price = material.price.map(|price| price * sheet_factor);
            // Scrap never fetches more than its metal costs.
            let metal_per_kg = material.price_per_kg().unwrap_or(f64::INFINITY);
            material.scrap_price = (material.scrap_price * scrap_factor).min(metal_per_kg);
        }
        for coil in &mut draft.coils {
            let scrap_price = draft.plant.materials[coil.material.0].scrap_price;
            coil.price_per_kg = coil.price_per_kg.map(|price| (price * sheet_factor).max(scrap_price));
        }
        // Costs that were typed in follow the sheets' prices, as they are mostly metal.
        for part in &mut draft.plant.parts {
            part.stated_cost = part.stated_cost.map(|cost| cost * sheet_factor);
        }
        for pattern in &mut draft.patterns {
            pattern.waste_cost = pattern.waste_cost.map(|cost| cost * sheet_factor);
        }
    }
}
