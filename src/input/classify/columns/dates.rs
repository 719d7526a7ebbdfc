//! Which of a list's dates is the one that an order is due on.

use crate::fields::{Field, Topic};
use crate::input::classify::kinds::ORDER_DATES;
use crate::input::contents::{Content, content_of};
use crate::input::layout::promised_dates::{ASKED_FOR, PROMISED};
use crate::input::table::{Column, Role, Table};
use crate::input::words::days::{Day, is_day_first};
use crate::input::words::has_word;
use crate::input::words::heading::Rank;
use std::cmp::Ordering;

/// A date under such a heading may well be the latest, and is no date of delivery.
const NOT_DUE: &str =
    "valid*|expir*|modified|changed|updated|invoice*|billing|payment|printed|оплаты|изменения|действия";

pub(super) fn find_due_date(table: &mut Table) {
    let dates: Vec<usize> = (0..table.columns.len()).filter(|&at| holds_dates(table, &table.columns[at])).collect();
    if dates.len() < 2 {
        return;
    }
    if table.topic == Topic::Needs {
        // Goods must be ready when they leave the plant, and not only when the customer receives them.
        prefer(table, "ship*|despatch*|dispatch*|отгруз*", "receipt|arrival|поступлен*|получен*");
    } else {
        // Steel comes when the supplier says.
        prefer(table, PROMISED, ASKED_FOR);
    }
    let dates: Vec<usize> = dates
        .into_iter()
        .filter(|&at| table.columns[at].role != Role::Unknown || !table.columns[at].is_explained)
        .collect();
    let days: Vec<Vec<Option<Day>>> = dates.iter().map(|&at| days_of(table, &table.columns[at])).collect();

    // An order is placed before it is due, so where no heading says which date that is, it is the latest.
    let is_named = table.has_any(&[Field::Month, Field::DueDate, Field::Week, Field::From]);
    if !is_named && !table.columns_of(Field::Date).any(Column::is_mapped) {
        let is_latest = |own: usize| (0..dates.len()).all(|other| other == own || is_later(&days[own], &days[other]));
        if let Some(latest) = (0..dates.len()).find(|&own| is_latest(own)) {
            let column = &mut table.columns[dates[latest]];
            if column.role == Role::Unknown && !has_word(&column.heading.quoted(), NOT_DUE) {
                column.take_as(Field::DueDate, Rank::Standard);
            }
        }
    }

    let Some(due) = ORDER_DATES.iter().find_map(|&field| table.position_of(field)) else { return };
    let Some(due_days) = dates.iter().position(|&at| at == due).map(|own| &days[own]) else { return };
    let is_due_by_name = table.columns[due].field() != Some(Field::Month);
    for (&at, own_days) in dates.iter().zip(&days).filter(|&(&at, _)| at != due) {
        let column = &mut table.columns[at];
        // Of two due dates, such as the one asked for and the one promised, only the planner knows which holds.
        let is_only_earlier = is_due_by_name && column.field() != Some(Field::DueDate) && is_later(due_days, own_days);
        column.is_explained |=
            is_only_earlier || column.field() == Some(Field::OrderDate) || have_same_months(due_days, own_days);
    }
}

/// Of due dates with `better` and `worse` words in their headings, passes over the latter.
fn prefer(table: &mut Table, better: &str, worse: &str) {
    let says = |column: &Column, words| has_word(&column.heading.quoted(), words);
    if table.columns_of(Field::DueDate).any(|column| says(column, better)) {
        for at in table.positions_of(Field::DueDate) {
            let column = &mut table.columns[at];
            if !column.is_mapped() && says(column, worse) && !says(column, better) {
                column.explain();
            }
        }
    }
}

fn holds_dates(table: &Table, column: &Column) -> bool {
    let may_be_date = column
        .field()
        .map_or(column.role == Role::Unknown && !column.is_explained, |field| ORDER_DATES.contains(&field));
    may_be_date && content_of(table.cells_of(column)) == Content::Dates
}

/// By row.
fn days_of(table: &Table, column: &Column) -> Vec<Option<Day>> {
    let is_day_first = is_day_first(table.cells_of(column).filter_map(|cell| cell.value()));
    table.rows_below().iter().map(|row| Day::parse(&row.cell(column.index)?.value, is_day_first)).collect()
}

/// Whether `one` is never the earlier, and sometimes the later.
fn is_later(one: &[Option<Day>], other: &[Option<Day>]) -> bool {
    let mut orders = one.iter().zip(other).filter_map(|(one, other)| Some((*one)?.cmp(&(*other)?)));
    orders.clone().all(Ordering::is_ge) && orders.any(Ordering::is_gt)
}

fn have_same_months(one: &[Option<Day>], other: &[Option<Day>]) -> bool {
    one.iter().zip(other).all(|(one, other)| other.is_none_or(|other| one.is_some_and(|one| one.month == other.month)))
}
