//! The opening stock of blanks and products in a table of its own, as a store's report gives it.

use super::balances::{self, Entry};
use super::needs::Items;
use super::parts::whole_stock;
use crate::fields::{Field, Topic};
use crate::input::grid::CellRef;
use crate::input::rules::TabOption;
use crate::input::table::{Column, Table};
use crate::input::value::Value;
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{Fault, faults, questions, reading};

/// `has_steel_too` tells that the same tab is read for its steel.
pub(super) fn read<'a>(table: &Table<'a>, items: Items<'_, 'a>, has_steel_too: bool, journal: &mut Journal) {
    let Some(column) = column_of_stock(table, journal) else { return };
    let mut entries = Vec::new();
    for row in table.records(&|code| find(code, &items).is_some(), journal) {
        let key = table.key(row);
        match key.value().and_then(|code| find(code, &items)) {
            Some(item) if table.keeps(row, Topic::Stock, journal) => entries.push(Entry { row, item }),
            Some(_) => {}
            None if has_steel_too && key.value().is_some_and(|code| items.materials.identify(code).is_some()) => {}
            None => pass_over_unknown(table, key, faults::STOCK_OF_UNKNOWN, journal),
        }
    }
    if entries.is_empty() {
        table.ask_of_answers(journal);
    }

    if !table.grid.is_said_to_add() {
        for part in items.parts.iter_mut() {
            part.opening_stock = 0.0;
        }
    }
    let entries = balances::current(table, column, entries, journal);
    let part_count = items.parts.len();
    for &Entry { row, item } in &entries {
        match items.parts.get_mut(item) {
            Some(part) => part.opening_stock += whole_stock(table, row, column, part.weight, journal).unwrap_or(0.0),
            None => {
                let stock = table.total(row, column, Field::OpeningStock, None, journal);
                items.products.add_stock(item - part_count, stock.map_or(0.0, |stock| stock.pieces));
            }
        }
    }
    let used: Vec<_> = entries.iter().map(|entry| entry.row).collect();
    table.account(Topic::Stock, &used, journal);
}

/// The stock of a part that is also a product is that of its blanks.
fn find(code: &Value, items: &Items) -> Option<usize> {
    let product = || Some(items.parts.len() + items.products.identify(code)?);
    items.codes.find(code).map(|part| part.0).or_else(product)
}

fn column_of_stock<'t, 'a>(table: &'t Table<'a>, journal: &mut Journal) -> Option<&'t Column<'a>> {
    match (table.column(Field::OpeningStock), table.column(Field::Quantity)) {
        (Some(stock), Some(quantity)) => {
            // In a ledger the quantity is that of the movement.
            if !table.has(Field::Date) {
                table.prefer(stock, quantity, journal);
            }
            Some(stock)
        }
        (None, None) => {
            table.require(Field::OpeningStock, journal);
            None
        }
        (stock, quantity) => stock.or(quantity),
    }
}

/// A list of all that a plant stores or buys has other things too, but a code may also be mistyped.
pub(super) fn pass_over_unknown(table: &Table, key: CellRef, fault: Fault, journal: &mut Journal) {
    journal.pass_over(key.place(), reading::ROWS_OF_OTHER_PARTS);
    if !table.grid.has_option(TabOption::OnlyParts) {
        let question = Question::of_tab(table.grid, questions::WHICH_ROWS).at(key.place()).showing([key].into_iter());
        journal.ask(question.offering([TabOption::OnlyParts.name()]), fault, &[&key.quoted()]);
    }
}
