//! What a table's columns are, where their values say more than their headings.
//!
//! | Seen in the values | So | In |
//! |---|---|---|
//! | a × b = c on every row | c is money, and no quantity | `money` |
//! | Ordered − shipped = open | The open figure is the need | `orders` |
//! | Each balance is the one before, plus the row's figure | Figures below zero are the needs | `orders` |
//! | Of two dates, one is never the earlier | That one is the due date | `dates` |
//! | Opening + in − out = closing | The closing figure is the stock | `stock` |
//! | A few words that are all statuses | The column is a status | `labels` |
//! | Of two quantities in a bill, one is the same for all of a product | That one is its batch | `bills` |
//! | A product's components come again under another name | That column names its bills | `bills` |
//!
//! A column that is so found to add nothing is *explained*, and the planner is not asked about it.

mod arithmetic;
mod bills;
mod dates;
mod labels;
mod money;
mod orders;
mod stock;

use crate::fields::{Field, Topic};
use crate::input::table::{Column, Role, Table};
use crate::input::value::Value;
use crate::input::words::heading::Rank;
use crate::input::words::months::Month;
use crate::input::words::{erp, has_word, units};

/// For a table whose kind is settled.
pub(super) fn refine(table: &mut Table) {
    demote_lone_numeral(table);
    find_units(table);
    explain_standard_columns(table);
    if matches!(table.topic, Topic::Needs | Topic::Purchases | Topic::Stock | Topic::Lots) {
        labels::explain_descriptions(table);
    }
    match table.topic {
        Topic::Parts | Topic::Materials => {
            find_price_base(table);
            stock::find_latest_column(table);
        }
        Topic::Needs | Topic::Purchases => {
            money::explain(table);
            labels::find_statuses(table);
            if table.topic == Topic::Needs {
                labels::find_row_labels(table);
            }
            if table.is_list() {
                orders::refine(table);
                dates::find_due_date(table);
            }
        }
        Topic::Stock | Topic::Lots => {
            money::explain(table);
            stock::refine(table);
        }
        Topic::Products => {
            money::explain(table);
            labels::find_statuses(table);
            bills::find_batch(table);
            bills::find_revision(table);
        }
        _ => {}
    }
}

/// "Inventory unit" is no stock, where it holds "kg" and "ea".
fn find_units(table: &mut Table) {
    if !table.topic.fields().contains(&Field::Unit) {
        return;
    }
    for at in 0..table.columns.len() {
        let column = &table.columns[at];
        let is_open =
            column.role == Role::Unknown || (column.field().is_some() && column.holds_figures() && !column.is_mapped());
        let mut cells = table.cells_of(column).peekable();
        if is_open
            && has_word(&column.heading.quoted(), "unit|uom|ед*")
            && cells.peek().is_some()
            && cells.all(|cell| cell.text().is_some_and(units::is_any_unit))
        {
            table.columns[at].take_as(Field::Unit, Rank::Standard);
        }
    }
}

/// Beside months that have their years, "V" is SAP's version and not May.
fn demote_lone_numeral(table: &mut Table) {
    let is_letter = |column: &Column| column.heading.text().is_some_and(|text| matches!(text, "I" | "V" | "X"));
    let has_year = |column: &Column| {
        column.heading.value().and_then(Month::parse).is_some_and(|month| matches!(month, Month::Dated(_)))
    };
    let is_among_years = table.with_role(Role::Matrix).all(|column| is_letter(column) || has_year(column))
        && table.with_role(Role::Matrix).any(has_year);
    if table.topic == Topic::Needs && is_among_years {
        for column in table.columns.iter_mut().filter(|column| column.role == Role::Matrix && is_letter(column)) {
            column.role = Role::Unknown;
        }
    }
}

/// Those that a standard report is known to have, and that cannot change the plan.
fn explain_standard_columns(table: &mut Table) {
    for at in 0..table.columns.len() {
        let column = &table.columns[at];
        let is_guess_with_rival = column.rank() == Some(Rank::Guess)
            && column.field().is_some_and(|field| !is_sole_amount(table, field) && field != table.topic.fields()[0]);
        if (column.role == Role::Unknown || is_guess_with_rival)
            && erp::is_of_no_account(&column.heading.quoted(), table.topic)
            && !labels::tells_kinds_of_needs(table, column)
        {
            table.columns[at].explain();
        }
    }
}

/// "Planned qty" is of no account beside the stock, but may be all that a planner's own list has.
fn is_sole_amount(table: &Table, field: Field) -> bool {
    const AMOUNTS: [Field; 4] = [Field::Quantity, Field::OpenQuantity, Field::OpeningStock, Field::SheetsInStore];
    AMOUNTS.contains(&field) && AMOUNTS.iter().flat_map(|&amount| table.columns_of(amount)).count() == 1
}

/// A "Price unit" is a unit where it holds words, and in SAP the quantity that a price is for.
fn find_price_base(table: &mut Table) {
    for at in [Field::Unit, Field::PriceBase].map(|field| table.positions_of(field)).concat() {
        let column = &table.columns[at];
        let mut cells = table.cells_of(column).peekable();
        let is_numeric = cells.peek().is_some() && cells.all(|cell| matches!(cell.value(), Some(Value::Number(_))));
        let rank = column.rank().unwrap_or(Rank::Guess);
        table.columns[at].take_as(if is_numeric { Field::PriceBase } else { Field::Unit }, rank);
    }
}
