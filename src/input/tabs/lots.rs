//! The steel in store, lot by lot.

use super::balances::{self, Entry};
use super::materials::Materials;
use super::stock::pass_over_unknown;
use crate::fields::{Field, Topic};
use crate::input::classify::LOT_AMOUNTS;
use crate::input::codes::Codes;
use crate::input::grid::Row;
use crate::input::table::{Column, Table, UnitSource};
use crate::journal::Journal;
use crate::plant::MaterialId;
use crate::problem::Place;
use crate::question::Question;
use crate::text::{faults, questions};

/// The sheets of one material, and the cell of its first lot.
#[derive(Clone)]
struct Sum {
    sheets: f64,
    place: Place,
}

/// The first of `fields` that the table has, unless an answer names another. Says so where it has a rival.
pub(super) fn amounts<'t, 'a>(table: &'t Table<'a>, fields: &[Field], journal: &mut Journal) -> Option<&'t Column<'a>> {
    let Some(column) = table.first_of(fields, journal) else {
        table.require(Field::Quantity, journal);
        return None;
    };
    let has_unit = column.unit_source != UnitSource::Nowhere || table.has(Field::Unit);
    if column.field() == Some(Field::LotWeight) && !has_unit {
        journal.insist(table.about_unit(column), faults::WEIGHT_WITHOUT_UNIT, &[&column.heading.quoted()]);
    }
    Some(column)
}

/// The material of a row.
pub(super) fn material_of<'a>(
    table: &Table<'a>,
    row: &'a Row,
    materials: &Materials,
    journal: &mut Journal,
) -> Option<MaterialId> {
    let key = table.key(row);
    let code = key.required(Field::Material, journal)?;
    let found = materials.codes.identify(code).map(MaterialId);
    if found.is_none() {
        pass_over_unknown(table, key, faults::MATERIAL_UNKNOWN, journal);
    }
    found
}

/// A material's lots add up, and take the place of its count on the Materials tab.
///
/// `items` are the parts and products, where the same tab is read for their stock.
pub(super) fn read(table: &Table, materials: &mut Materials, items: Option<&Codes>, journal: &mut Journal) {
    let Some(column) = amounts(table, &LOT_AMOUNTS, journal) else { return };
    let mut sums: Vec<Option<Sum>> = vec![None; materials.list.len()];
    let mut entries = Vec::new();
    for row in table.records(&|code| materials.codes.identify(code).is_some(), journal) {
        if items.zip(table.key(row).value()).is_some_and(|(items, code)| items.identify(code).is_some()) {
            continue;
        }
        if table.keeps(row, Topic::Lots, journal)
            && let Some(material) = material_of(table, row, materials, journal)
        {
            entries.push(Entry { row, item: material.0 });
        }
        // A material whose lots are all blocked has none in store, which is not the same as no count.
        if let Some(at) = table.key(row).value().and_then(|code| materials.codes.identify(code)) {
            sums[at].get_or_insert_with(|| Sum { sheets: 0.0, place: table.grid.cell(row, column.index).place() });
        }
    }
    if entries.is_empty() {
        table.ask_of_answers(journal);
    }

    let entries = balances::current(table, column, entries, journal);
    let field = column.field().unwrap_or(Field::Quantity);
    for &Entry { row, item } in &entries {
        if let Some(sum) = &mut sums[item]
            && let Some(lot) = table.total(row, column, field, materials.list[item].weight, journal)
        {
            sum.sheets += lot.pieces;
        }
    }
    for (at, sum) in sums.into_iter().enumerate() {
        match sum {
            Some(sum) => enter(table, sum, MaterialId(at), materials, journal),
            None if materials.in_store[at].is_none() && !entries.is_empty() => {
                journal.warning(materials.places[at].code.clone(), faults::NO_LOTS, &[&table.grid.name]);
            }
            None => {}
        }
    }
    let used: Vec<&Row> = entries.iter().map(|entry| entry.row).collect();
    table.account(Topic::Lots, &used, journal);
}

fn enter(table: &Table, sum: Sum, material: MaterialId, materials: &mut Materials, journal: &mut Journal) {
    let in_store = &mut materials.in_store[material.0];
    if let Some((count, place)) = in_store {
        if table.grid.is_said_to_add() {
            *count += sum.sheets;
            return;
        }
        if table.grid.tab_rules().all(|rule| rule.is_inferred) {
            let question = Question::of_tab(table.grid, questions::WHAT_TAB).offering_topics(&[Topic::Lots], true);
            journal.ask(question.at(place.clone()), faults::COUNT_REPLACED, &[&table.grid.name]);
        }
    }
    *in_store = Some((sum.sheets, sum.place));
}
