//! Columns of a few words that repeat: statuses, and the labels that tell forecasts from orders or an MRP grid's rows.

use crate::fields::{Field, Topic};
use crate::input::contents::different_words;
use crate::input::contents::labels_of;
use crate::input::contents::{Content, ROWS_SEEN, content_of};
use crate::input::grid::CellRef;
use crate::input::table::{Column, Role, Table};
use crate::input::words::guesses::is_harmless;
use crate::input::words::heading::Rank;
use crate::input::words::labels::Label;
use crate::input::words::statuses::Status;
use crate::input::words::statuses::casts_doubt;
use crate::input::words::{folded, has_word, is_among};
use std::collections::HashMap;

/// Fewer items may each have a status or a unit of their own by chance.
const FEWEST_DESCRIBED: usize = 5;

/// A column whose words are all known statuses is one, whatever its heading. That of an invoice is not the order's.
pub(super) fn find_statuses(table: &mut Table) {
    for at in 0..table.columns.len() {
        let column = &table.columns[at];
        let heading = column.heading.quoted();
        if column.role != Role::Unknown || column.is_explained || is_harmless(&heading) {
            continue;
        }
        let labels: Vec<String> = different_words(table.cells_of(column)).iter().map(CellRef::quoted).collect();
        let statuses: Vec<Status> = labels.iter().map(|label| Status::of(label)).collect();
        let are_plain_words = labels.iter().all(|label| matches!(Label::of(label), Label::Need | Label::Unknown));
        if has_word(&heading, "invoic*|billing|billed|payment|оплат*") {
            table.columns[at].explain();
        } else if is_among(&folded(&heading), "a|ac|act") && labels == ["X"] {
            // SAP ticks the version of a plan that is in force.
            table.columns[at].take_as(Field::Active, Rank::Standard);
        } else if table.is_list() && are_plain_words && labels.len() > 1 && !statuses.contains(&Status::Unclear) {
            table.columns[at].take_as(Field::Status, Rank::Standard);
        }
    }
}

pub(super) fn find_row_labels(table: &mut Table) {
    if table.has(Field::RowLabel) {
        return;
    }
    let answered = table.columns.iter().position(|column| has_answered_labels(table, column));
    if let Some(at) = answered.or_else(|| table.columns.iter().position(|column| tells_rows_apart(table, column))) {
        table.columns[at].take_as(Field::RowLabel, Rank::Synonym);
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
    if (column.role != Role::Unknown || column.is_explained) && !is_note_of_labels {
        return false;
    }
    let labels: Vec<Label> =
        labels_of(table.cells_of(column)).iter().filter_map(|cell| cell.text()).map(Label::of).collect();
    if labels.len() < 2 {
        return false;
    }
    if table.is_list() {
        // Any list has several rows for a part, so only the labels' own words can tell.
        return tells_kinds_of_needs(table, column);
    }
    let names_customers = labels.contains(&Label::Unknown) && is_harmless(&column.heading.quoted());
    !names_customers && differs_within_a_part(table, column)
}

/// Whether its words set a forecast, a release or receipts apart from the other rows, whatever its heading.
pub(super) fn tells_kinds_of_needs(table: &Table, column: &Column) -> bool {
    let labels: Vec<Label> =
        labels_of(table.cells_of(column)).iter().filter_map(|cell| cell.text()).map(Label::of).collect();
    let is_telling =
        |label: &Label| matches!(label, Label::Forecast | Label::Release(_) | Label::Net | Label::Receipts);
    table.topic == Topic::Needs && labels.len() > 1 && labels.iter().any(is_telling)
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

/// Words that are another for each item, and always the same for one, only describe it.
pub(super) fn explain_descriptions(table: &mut Table) {
    for at in 0..table.columns.len() {
        let column = &table.columns[at];
        if column.role == Role::Unknown
            && content_of(table.cells_of(column)) == Content::Words
            && describes_items(table, column)
        {
            table.columns[at].explain();
        }
    }
}

fn describes_items(table: &Table, column: &Column) -> bool {
    let mut by_item = HashMap::new();
    let mut by_words = HashMap::new();
    for cell in table.cells_of(column).take(ROWS_SEEN) {
        let item = table.grid.at(cell.row, table.column_of_codes().index).quoted();
        let words = cell.quoted();
        if casts_doubt(&words)
            || *by_item.entry(item.clone()).or_insert(words.clone()) != words
            || *by_words.entry(words).or_insert(item.clone()) != item
        {
            return false;
        }
    }
    by_item.len() >= FEWEST_DESCRIBED
}
