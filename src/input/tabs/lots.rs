//! The steel in store, lot by lot.

use super::materials::Materials;
use crate::fields::{Field, Topic};
use crate::input::classify::LOT_AMOUNTS;
use crate::input::grid::Row;
use crate::input::rules::{Combine, TabOption};
use crate::input::table::{Column, Table, UnitSource};
use crate::journal::Journal;
use crate::plant::MaterialId;
use crate::question::Question;
use crate::text::{faults, questions, reading};

/// The first of `fields` that the table has, unless an answer names another. Says so where it has a rival.
pub(super) fn amounts<'t, 'a>(table: &'t Table<'a>, fields: &[Field], journal: &mut Journal) -> Option<&'t Column<'a>> {
    let Some(column) = table.first_of(fields, journal) else {
        table.require(Field::Quantity, journal);
        return None;
    };
    if column.field() == Some(Field::LotWeight) && column.unit_source == UnitSource::Nowhere && !table.has(Field::Unit)
    {
        journal.insist(table.about_unit(column), faults::WEIGHT_WITHOUT_UNIT, &[&column.heading.quoted()]);
    }
    Some(column)
}

/// The material of a row. A list of all that a plant stores or buys has other things too.
pub(super) fn material_of<'a>(
    table: &Table<'a>,
    row: &'a Row,
    materials: &Materials,
    journal: &mut Journal,
) -> Option<MaterialId> {
    let key = table.key(row);
    key.required(Field::Material, journal)?;
    let found = key.value().and_then(|code| materials.codes.identify(code)).map(MaterialId);
    if found.is_none() {
        journal.pass_over(key.place(), reading::ROWS_OF_OTHER_PARTS);
        if !table.grid.has_option(TabOption::OnlyParts) {
            let question = Question::of_tab(table.grid, questions::WHICH_ROWS)
                .at(key.place())
                .offering([TabOption::OnlyParts.name()]);
            journal.ask(question, faults::MATERIAL_UNKNOWN, &[&key.quoted()]);
        }
    }
    found
}

/// A material's lots add up, and take the place of its count on the Materials tab.
pub(super) fn read(table: &Table, materials: &mut Materials, journal: &mut Journal) {
    let Some(column) = amounts(table, &LOT_AMOUNTS, journal) else { return };
    let mut sums = vec![None; materials.list.len()];
    let mut used = Vec::new();
    for row in table.records(&|code| materials.codes.find(code).is_some(), journal) {
        let is_kept = table.keeps(row, Topic::Lots, journal);
        let material = if is_kept {
            material_of(table, row, materials, journal)
        } else {
            table.key(row).value().and_then(|code| materials.codes.identify(code)).map(MaterialId)
        };
        let Some(MaterialId(at)) = material else { continue };
        let (sum, _) = sums[at].get_or_insert((0.0, table.grid.cell(row, column.index).place()));
        if is_kept {
            let (field, weight) = (column.field().unwrap_or(Field::Quantity), materials.list[at].weight);
            *sum += table.total(row, column, field, weight, journal).map_or(0.0, |(sheets, _)| sheets);
            used.push(row);
        }
    }
    let is_added = table.grid.tab_rules().any(|rule| rule.combine == Some(Combine::Add));
    for (at, sum) in sums.into_iter().enumerate() {
        let own = &mut materials.in_store[at];
        match (sum, own.as_mut()) {
            (Some((sheets, _)), Some((count, _))) if is_added => *count += sheets,
            (Some(sum), Some((_, place))) => {
                if table.grid.tab_rules().next().is_none() {
                    let question =
                        Question::of_tab(table.grid, questions::WHAT_TAB).offering_topics(&[Topic::Lots], true);
                    journal.ask(question.at(place.clone()), faults::COUNT_REPLACED, &[&table.grid.name]);
                }
                *own = Some(sum);
            }
            (Some(sum), None) => *own = Some(sum),
            (None, None) if !used.is_empty() => {
                journal.warning(materials.places[at].code.clone(), faults::NO_LOTS, &[&table.grid.name])
            }
            (None, _) => {}
        }
    }
    table.account(Topic::Lots, &used, journal);
}
