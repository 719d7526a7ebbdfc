//! Finding the column of needs that tells a part's rows apart: the rows of an MRP grid, or forecasts and orders.

use crate::fields::Field;
use crate::input::ask::labels_of;
use crate::input::table::{Column, Role, Table};
use crate::input::words::guesses::is_harmless;
use crate::input::words::heading::{Heading, Rank};
use crate::input::words::labels::Label;
use std::collections::HashMap;

pub(super) fn find_row_labels(table: &mut Table) {
    if table.has(Field::RowLabel) {
        return;
    }
    let answered = table.columns.iter().position(|column| has_answered_labels(table, column));
    if let Some(at) = answered.or_else(|| table.columns.iter().position(|column| tells_rows_apart(table, column))) {
        table.columns[at].role = Role::Field(Heading::bare(Field::RowLabel, Rank::Synonym));
    }
}

/// Whether an answer says how the rows with one of its values go with the others.
fn has_answered_labels(table: &Table, column: &Column) -> bool {
    if !matches!(column.role, Role::Unknown | Role::Unread) {
        return false;
    }
    let labels = labels_of(table.cells_of(column));
    let mut rules = labels.iter().filter_map(|label| table.grid.rule_for_value(column.heading, label.value()?));
    rules.any(|rule| rule.combine.is_some())
}

fn tells_rows_apart(table: &Table, column: &Column) -> bool {
    let is_note_of_labels = column.field() == Some(Field::Note)
        && table.cells_of(column).all(|cell| Label::of(&cell.quoted()) != Label::Unknown);
    if column.role != Role::Unknown && !is_note_of_labels {
        return false;
    }
    let labels: Vec<Label> =
        labels_of(table.cells_of(column)).iter().filter_map(|cell| cell.text()).map(Label::of).collect();
    if labels.len() < 2 {
        return false;
    }
    if table.is_list() {
        // Any list has several rows for a part, so only the labels' own words can tell.
        return labels
            .iter()
            .any(|label| matches!(label, Label::Forecast | Label::Release(_) | Label::Net | Label::Receipts));
    }
    let names_customers = labels.contains(&Label::Unknown) && is_harmless(&column.heading.quoted());
    !names_customers && differs_within_a_part(table, column)
}

fn differs_within_a_part(table: &Table, column: &Column) -> bool {
    let mut first_labels = HashMap::new();
    let mut part = String::new();
    for label in table.cells_of(column) {
        // A part's code may stand once beside its several rows.
        let key = table.grid.at(label.row, table.key_heading().column);
        if key.has_value() {
            part = key.quoted();
        }
        if *first_labels.entry(part.clone()).or_insert(label.value()) != label.value() {
            return true;
        }
    }
    false
}
