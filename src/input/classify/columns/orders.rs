//! The quantities of a list of orders: what is ordered, what has come or gone, and what is still open.

use super::arithmetic::{self, always, is_near};
use crate::fields::{Field, Topic};
use crate::input::grid::Row;
use crate::input::table::{Table, is_figure, number};
use crate::input::value::Value;
use crate::input::words::has_word;
use crate::input::words::heading::Rank;

pub(super) fn refine(table: &mut Table) {
    let done = if table.topic == Topic::Needs { Field::Shipped } else { Field::Received };
    if table.topic == Topic::Needs {
        find_cancelled_quantity(table);
        find_movements(table);
    }
    explain_open_money(table);
    explain_invoiced(table, done);
    explain_copies(table);

    let Some(ordered) = table.position_of(Field::Quantity) else { return };
    let others = arithmetic::numeric(table, &[Field::PastDue]);
    if let Some(open) = table.position_of(Field::OpenQuantity) {
        // The open figure is read, so what it was worked out from adds nothing.
        let is_a_rest = arithmetic::rows(table, [ordered, open]).all(|[ordered, open]| open <= ordered.max(0.0));
        table.columns[ordered].is_explained = is_a_rest;
        for other in others {
            if always(table, [ordered, other, open], leaves_open) {
                table.columns[other].explain();
            }
        }
    } else if let Some(done) = table.position_of(done) {
        let is_a_share = arithmetic::rows(table, [ordered, done]).all(|[ordered, done]| done <= 1.2 * ordered.abs());
        table.columns[done].is_explained = is_a_share;
        for other in others {
            if always(table, [ordered, done, other], leaves_open) {
                table.columns[other].explain();
            }
        }
    }
}

/// More may have been delivered than was ordered.
fn leaves_open([ordered, done, open]: [f64; 3]) -> bool {
    is_near(ordered - done, open) || (done > ordered && open == 0.0)
}

/// A column headed "Cancelled" is a flag, unless it counts.
fn find_cancelled_quantity(table: &mut Table) {
    let Some(at) = table.position_of(Field::Cancelled) else { return };
    let column = &table.columns[at];
    if !column.is_mapped() && table.cells_of(column).filter_map(|cell| cell.value()).any(is_count) {
        table.columns[at].take_as(Field::CancelledQuantity, Rank::Standard);
    }
}

fn is_count(value: &Value) -> bool {
    is_figure(value) && !matches!(value, Value::Date(_)) && !matches!(value.quoted().as_str(), "0" | "1")
}

/// An "Open balance" that is mostly more than what was ordered is money.
fn explain_open_money(table: &mut Table) {
    let (Some(ordered), Some(open)) = (table.position_of(Field::Quantity), table.position_of(Field::OpenQuantity))
    else {
        return;
    };
    let says_balance = has_word(&table.columns[open].heading.quoted(), "balance");
    let exceeds = arithmetic::rows(table, [ordered, open]).any(|[ordered, open]| ordered > 0.0 && open > ordered);
    let has_cents =
        arithmetic::rows(table, [ordered, open]).any(|[ordered, open]| ordered.fract() == 0.0 && open.fract() != 0.0);
    if says_balance && (exceeds || has_cents) && !table.columns[open].is_mapped() {
        table.columns[open].explain();
    }
}

/// What is invoiced stands for what is shipped only where no column gives that.
fn explain_invoiced(table: &mut Table, done: Field) {
    let all = table.positions_of(done);
    for &at in &all {
        let column = &mut table.columns[at];
        if all.len() > 1 && !column.is_mapped() && has_word(&column.heading.quoted(), "invoiced|billed") {
            column.explain();
        }
    }
}

/// A column that only repeats the quantity, as the quantity in the base unit mostly does.
fn explain_copies(table: &mut Table) {
    for field in [Field::OpenQuantity, Field::Quantity] {
        let Some(read) = table.position_of(field) else { continue };
        for other in arithmetic::numeric(table, &[field]) {
            let is_copy = always(table, [read, other], |[read, other]| read == other);
            let is_in_pieces = table.position_of(Field::Factor).is_some_and(|factor| {
                factor != other
                    && always(table, [read, factor, other], |[packs, size, pieces]| is_near(packs * size, pieces))
            });
            if !table.columns[other].is_mapped() && (is_copy || is_in_pieces) {
                table.columns[other].explain();
            }
        }
    }
}

/// An MRP list has receipts and requirements in one column, with their signs, and a running balance beside it.
fn find_movements(table: &mut Table) {
    let Some(signed) = table.position_of(Field::Movement).or(table.position_of(Field::Quantity)) else { return };
    let has_requirements = arithmetic::rows(table, [signed]).any(|[figure]| figure < 0.0);
    let others = arithmetic::numeric(table, &[Field::RunningBalance, Field::OpenQuantity]);
    if has_requirements
        && !table.columns[signed].is_mapped()
        && let Some(balance) = others.into_iter().find(|&other| is_running_balance(table, signed, other))
    {
        table.columns[signed].take_as(Field::Movement, Rank::Standard);
        table.columns[balance].take_as(Field::RunningBalance, Rank::Standard);
    }
    // Beside plain orders, what is available is only for the eye.
    if !table.has(Field::Movement) {
        for at in table.positions_of(Field::RunningBalance) {
            table.columns[at].explain();
        }
    }
}

/// Whether, within each item, every balance is the one above it plus the row's figure.
fn is_running_balance(table: &Table, signed: usize, balance: usize) -> bool {
    let figure = |row: &Row, at: usize| number(&row.cell(table.columns[at].index)?.value);
    let mut steps = 0;
    for pair in table.rows_below().windows(2) {
        let [above, row] = pair else { continue };
        if table.key(above).value() == table.key(row).value()
            && let (Some(before), Some(change), Some(after)) =
                (figure(above, balance), figure(row, signed), figure(row, balance))
        {
            if !is_near(before + change, after) {
                return false;
            }
            steps += 1;
        }
    }
    steps > 0
}
