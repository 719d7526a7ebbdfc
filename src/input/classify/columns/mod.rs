//! What a table's columns are, where their values say more than their headings.

mod labels;

use crate::fields::{Field, Topic};
use crate::input::table::{Role, Table, is_figure};
use crate::input::value::Value;
use crate::input::words::heading::{Heading, Rank};

/// For a table whose kind is settled.
pub(super) fn refine(table: &mut Table) {
    match table.topic {
        Topic::Parts | Topic::Materials => find_price_base(table),
        Topic::Needs => {
            labels::find_row_labels(table);
            find_cancelled_quantity(table);
        }
        _ => {}
    }
}

/// A "Price unit" is a unit where it holds words, and in SAP the quantity that a price is for.
fn find_price_base(table: &mut Table) {
    for at in [Field::Unit, Field::PriceBase].map(|field| table.positions_of(field)).concat() {
        let column = &table.columns[at];
        let mut cells = table.cells_of(column).peekable();
        let is_numeric = cells.peek().is_some() && cells.all(|cell| matches!(cell.value(), Some(Value::Number(_))));
        let field = if is_numeric { Field::PriceBase } else { Field::Unit };
        table.columns[at].role = Role::Field(Heading::bare(field, column.rank().unwrap_or(Rank::Guess)));
    }
}

/// A column headed "Cancelled" is a flag, unless it counts.
fn find_cancelled_quantity(table: &mut Table) {
    let Some(&at) = table.positions_of(Field::Cancelled).first() else { return };
    let column = &table.columns[at];
    if !column.is_mapped() && table.cells_of(column).filter_map(|cell| cell.value()).any(is_count) {
        table.columns[at].role = Role::Field(Heading::bare(Field::CancelledQuantity, Rank::Guess));
    }
}

fn is_count(value: &Value) -> bool {
    is_figure(value) && !matches!(value, Value::Date(_)) && !matches!(value.quoted().as_str(), "0" | "1")
}
