//! Opening stock in a table of its own, as a store's report gives it.

use super::parts::{Parts, whole_stock};
use super::products::Products;
use crate::fields::{Field, Topic};
use crate::input::rules::{Combine, TabOption};
use crate::input::table::Table;
use crate::journal::Journal;
use crate::plant::Part;
use crate::question::Question;
use crate::text::{faults, questions, reading};

/// A part's rows add up, as it may lie in several places.
pub(super) fn read(table: &Table, parts: &Parts, products: &Products, list: &mut [Part], journal: &mut Journal) {
    let Some(column) = table.column(Field::OpeningStock).or(table.column(Field::Quantity)) else {
        table.require(Field::OpeningStock, journal);
        return;
    };
    if let Some(other) = table.column(Field::Quantity).filter(|other| other.index != column.index) {
        table.prefer(column, other, journal);
    }
    if !table.grid.tab_rules().any(|rule| rule.combine == Some(Combine::Add)) {
        list.iter_mut().for_each(|part| part.opening_stock = 0.0);
    }
    let mut used = Vec::new();
    for row in table.records(&|value| parts.find(value).is_some(), journal) {
        let key = table.key(row);
        let Some(part) = key.value().and_then(|value| parts.find(value)) else {
            journal.pass_over(key.place(), reading::ROWS_OF_OTHER_PARTS);
            let is_product = key.value().and_then(|code| products.find(code)).is_some();
            let question = Question::of_tab(table.grid, questions::WHICH_ROWS)
                .at(key.place())
                .offering([TabOption::OnlyParts.name()]);
            if !table.grid.has_option(TabOption::OnlyParts) {
                journal.ask(
                    question,
                    if is_product { faults::STOCK_OF_PRODUCT } else { faults::STOCK_OF_UNKNOWN },
                    &[&key.quoted()],
                );
            }
            continue;
        };
        if table.keeps(row, Topic::Stock, journal) {
            let part = &mut list[part.0];
            part.opening_stock += whole_stock(table, row, column, part.weight, journal).unwrap_or(0.0);
            used.push(row);
        }
    }
    table.account(Topic::Stock, &used, journal);
}
