//! Telling money from quantities, on tables where money is of no account: orders, stock and bills.

use super::arithmetic::{self, always, is_near};
use crate::fields::Field;
use crate::input::table::{Column, Role, Table};
use crate::input::words::heading::Rank;
use crate::input::words::{currencies, folded, has_word, is_among};

const MONEY: &str = "price*|amount*|amt|value*|val|valuation|cost*|revenue|discount*|tax*|vat|subtotal|margin|\
    currency|crcy|curr|цена|цены|сумма|стоимость|себестоимость|выручка|скидк*|ндс|валюта";
/// These mean a price only as a whole heading: a "loss rate" is none.
const RATES: &str = "rate|incomingrate|outgoingrate|basicrate|unitrate|avgrate";
const QUANTITIES: [Field; 5] =
    [Field::Quantity, Field::OpenQuantity, Field::OpeningStock, Field::SheetsInStore, Field::Sheets];

pub(super) fn explain(table: &mut Table) {
    find_quantity_behind_amount(table);
    let has_quantity = table.columns.iter().any(|column| is_quantity(column) && !says_money(column));
    for column in &mut table.columns {
        // "Amount" is the quantity only where nothing else is.
        let gives_way = has_quantity && is_quantity(column) && !column.is_mapped();
        if (column.role == Role::Unknown || gives_way) && says_money(column) {
            column.explain();
        }
    }
    explain_products(table);
}

fn is_quantity(column: &Column) -> bool {
    column.field().is_some_and(|field| QUANTITIES.contains(&field))
}

pub(super) fn says_money(column: &Column) -> bool {
    let heading = column.heading.quoted();
    has_word(&heading, MONEY) || is_among(&folded(&heading), RATES) || currencies::is_currency(&folded(&heading))
}

/// Where the only quantity is an "Amount", and that is a price times a column with a strange heading, that column is it.
fn find_quantity_behind_amount(table: &mut Table) {
    let [amount] = table.positions_of(Field::Quantity)[..] else { return };
    if table.columns[amount].is_mapped() || !says_money(&table.columns[amount]) {
        return;
    }
    let (prices, others): (Vec<usize>, Vec<usize>) =
        arithmetic::numeric(table, &[]).into_iter().partition(|&at| says_money(&table.columns[at]));
    let found = others
        .into_iter()
        .find(|&quantity| prices.iter().any(|&price| always(table, [quantity, price, amount], is_product)));
    if let Some(quantity) = found {
        table.columns[quantity].take_as(Field::Quantity, Rank::Standard);
    }
}

/// Explains a price and a sum under strange headings. A whole factor may be the pieces in a box, and is asked about.
fn explain_products(table: &mut Table) {
    let unknown = arithmetic::numeric(table, &[]);
    for quantity in QUANTITIES.map(|field| table.positions_of(field)).concat() {
        for &price in &unknown {
            for &sum in &unknown {
                if always(table, [quantity, price, sum], is_product)
                    && arithmetic::rows(table, [price]).any(|[price]| price.fract() != 0.0)
                {
                    table.columns[price].explain();
                    table.columns[sum].explain();
                }
            }
        }
    }
}

/// A row of totals has no price.
fn is_product([quantity, price, sum]: [f64; 3]) -> bool {
    price == 0.0 || is_near(quantity * price, sum)
}
