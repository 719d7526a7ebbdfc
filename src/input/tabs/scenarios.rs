//! The Scenarios tab: a row for each what-if, with changes in percent and other values for settings.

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
const CHANGES: [Field; 3] = [Field::NeedsChange, Field::SheetPricesChange, Field::ScrapPricesChange];
/// A thousand percent.
const GREATEST_CHANGE: f64 = 10.0;

#[derive(Default)]
pub(super) struct WhatIf<'a> {
    pub name: String,
    /// As they were typed.
    pub changes: Vec<String>,
    /// Of needs, sheet prices and scrap prices.
    shares: [f64; 3],
    pub settings: Vec<(Field, Entry<'a>)>,
}

pub(super) fn read<'a>(table: &Table<'a>, journal: &mut Journal) -> Vec<WhatIf<'a>> {
    let mut records = table.records(&|_| false, journal);
    records.retain(|row| table.keeps(row, Topic::Scenarios, journal));
    if super::exceeds(
        records.len(),
        MOST_SCENARIOS,
        Topic::Scenarios,
        || table.key(records[MOST_SCENARIOS]).place(),
        journal,
    ) {
        return Vec::new();
    }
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
        let (Role::Field(heading), value) = (&column.role, table.grid.cell(row, column.index)) else { continue };
        if !value.value().is_some_and(filled) {
            continue;
        }
        if let Some(at) = CHANGES.iter().position(|&field| field == heading.field) {
            what_if.shares[at] = share(table, row, column, heading.field, journal);
            what_if.changes.push(format!("{} {:+}", column.heading.quoted(), (what_if.shares[at] * 1e6).round() / 1e4));
        } else if heading.field.is_on(Topic::Settings) {
            what_if.set(column.heading, value, journal);
        } else if heading.field == Field::Setting {
            let beside = table.cell(row, Field::Value).filter(|cell| cell.required(Field::Value, journal).is_some());
            beside.into_iter().for_each(|beside| what_if.set(value, beside, journal));
            table.require(Field::Value, journal);
        }
    }
    what_if
}

/// A bare figure is in percent.
fn share<'a>(table: &Table<'a>, row: &'a Row, column: &Column, field: Field, journal: &mut Journal) -> f64 {
    let cell = table.grid.cell(row, column.index);
    let Some((figure, unit)) = table.read(row, column, field, journal) else { return 0.0 };
    let is_bare =
        cell.format().is_none_or(|format| format.shown_as != ShownAs::Percent) && !cell.quoted().contains('%');
    let share = if is_bare && !unit.is_stated() { figure / 100.0 } else { figure };
    if share <= -1.0 || share > GREATEST_CHANGE {
        journal.error(cell.place(), faults::CHANGE_UNLIKELY, &[]);
    } else if is_bare && share != 0.0 && share.abs() < 0.01 {
        journal.warning(cell.place(), faults::CHANGE_SMALL, &[&(share * 100.0), &(share * 1e4)]);
    }
    share
}

impl<'a> WhatIf<'a> {
    fn set(&mut self, name: CellRef<'a>, value: CellRef<'a>, journal: &mut Journal) {
        let Some(heading) =
            heading_of(name, Topic::Settings.fields()).filter(|heading| heading.field != Field::ScrapPrice)
        else {
            return journal.error(name.place(), faults::NOT_A_CHANGE, &[&name.quoted()]);
        };
        self.changes.push(format!("{} = {}", name.quoted(), value.quoted()));
        self.settings.push((heading.field, Entry { name, value, unit: heading.unit }));
    }

    /// Costs that were typed in follow the sheets' prices, as they are mostly metal.
    pub fn apply(&self, draft: &mut Draft) {
        draft.rounds.is_what_if = true;
        let [needs, sheets, scrap] = self.shares.map(|share| 1.0 + share);
        let first = draft.rounds.first;
        let scaled = |order: f64| if order.fract() == 0.0 { (order * needs).round() } else { order * needs };
        let scale = |orders: &mut [f64]| orders.iter_mut().skip(first).for_each(|order| *order = scaled(*order));
        draft.products.iter_mut().for_each(|product| scale(&mut product.orders));
        for part in &mut draft.plant.parts {
            scale(&mut part.needs);
            part.stated_cost = part.stated_cost.map(|cost| cost * sheets);
        }
        for material in &mut draft.plant.materials {
            material.price = material.price.map(|price| price * sheets);
            material.scrap_price = (material.scrap_price * scrap).min(material.price_per_kg().unwrap_or(f64::INFINITY));
        }
        for pattern in &mut draft.patterns {
            pattern.waste_cost = pattern.waste_cost.map(|cost| cost * sheets);
        }
    }
}
