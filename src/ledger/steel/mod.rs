//! The steel that the first planned month starts with, and what is on order. Each sheet counts once.
//!
//! What is on order has one source. Where the job has a list of purchase orders, that list alone says (`listed`), and
//! advice that is not on it is advised again. Where it has none, the reports keep the orders (`advised`): each is as it
//! was advised, unless the planner has typed another figure.
//!
//! The store is the workbook's count of the first day, or else what the last closed month left by its books. Those
//! take in only what has come, so an overdue order is on order and not also in store.

mod advised;
mod dates;
mod listed;
mod position;
mod receipts;
mod supply;

use super::doubts::Count;
use super::period::Period;
use super::stock_day::Verdict;
use super::stock_figures::StockFigures;
use super::workbook::Workbook;
use crate::fields::Field;
use crate::journal::Journal;
use crate::plant::books::{CoilLine, OrderLine, SteelLine};
use crate::plant::{DatedSteel, Limit, Material, MaterialId};
use crate::problem::Place;
use crate::text::{books, faults};
use position::{Closed, OnOrder, Position};
use std::collections::BTreeMap;

#[derive(Default)]
pub(super) struct Steel {
    pub limits: Vec<Limit>,
    /// By material: its line in the next report.
    pub lines: Vec<SteelLine>,
    /// The orders that the next report keeps.
    pub orders: Vec<OrderLine>,
    /// By material and planned month: the `Deliveries` of the Limits tab.
    pub other_deliveries: Vec<Vec<f64>>,
    /// The materials of which some comes after the first planned month has begun.
    pub dated: BTreeMap<MaterialId, DatedSteel>,
    pub has_order_list: bool,
    pub is_list_renewed: bool,
}

/// Gives each material that can be bought its supply.
pub(super) fn carry(
    workbook: &Workbook,
    period: Period,
    stock: &StockFigures,
    verdict: &Verdict,
    coils: &[CoilLine],
    materials: &mut [Material],
    journal: &mut Journal,
) -> Steel {
    let closing = period.last_closed().map(|last| last.books.closing());
    let mut positions = Vec::new();
    for (at, figure) in stock.sheets.iter().enumerate() {
        positions.push(Position::of(MaterialId(at), figure, workbook, period, closing.as_ref(), verdict));
    }
    let mut steel = Steel {
        has_order_list: listed::is_kept(workbook, period),
        is_list_renewed: listed::is_renewed(&positions, period),
        ..Steel::default()
    };
    for (position, material) in positions.iter().zip(materials) {
        let mut on_order = if steel.has_order_list {
            listed::on_order(position, material, steel.is_list_renewed, journal)
        } else {
            advised::on_order(position, journal)
        };
        let new_coils = coils.iter().filter(|coil| coil.is_new && coil.material == material.code);
        on_order.line.now_listed = new_coils.fold(0.0, |count, coil| count + (coil.weight / coil.each).round());
        enter(position, material, on_order, &mut steel, journal);
    }
    steel
}

fn enter(position: &Position, material: &mut Material, on_order: OnOrder, steel: &mut Steel, journal: &mut Journal) {
    let period = position.period;
    let OnOrder { mut deliveries, orders, mut line } = on_order;
    deliveries.extend(position.other_deliveries.iter().copied().cloned());
    line.material = material.code.clone();
    line.as_read = position.as_read();
    line.deliveries = position::due_in(&deliveries, period.first);

    // What is left of purchases is in store, but limits nothing that the workbook does not.
    let is_limited = position.figure.now.stock.is_some() || !deliveries.is_empty();
    let is_bought = material.lead_months().is_some() || material.has_order_sizes();
    let mut in_store = position.count.map(|sheets| InStore { sheets, place: position.figure.place.clone() });
    line.is_opening_counted = in_store.is_some();
    if let Some(closed) = &position.closed {
        let received = closed.line.received.or(line.received_last_month).unwrap_or(closed.due);
        warn_of_counts(position, closed, received, journal);
        if in_store.is_some() {
            journal.take_in(&books::COUNTED_ANEW.with(&[&period.calendar.said(0)]));
        } else if is_limited || is_bought {
            let left = closed.line.in_store.or(closed.left_with(received).map(|left| left.max(0.0)));
            in_store = left.map(|sheets| InStore { sheets, place: closed.place(Field::Material) });
        }
    }

    // Bought coils that the books have counted may be listed by their codes once they have come.
    line.opening = in_store.as_ref().map(|in_store| in_store.sheets);
    line.now_listed = if line.is_opening_counted { 0.0 } else { line.now_listed.min(line.opening.unwrap_or(0.0)) };
    if let Some(in_store) = &mut in_store {
        in_store.sheets -= line.now_listed;
    }

    // Steel that the open report says has come is there to be cut, whatever the orders say.
    if let Some(received) = position.open.and_then(|open| open.received)
        && received > line.deliveries
    {
        deliveries.push(position.delivery_now(received - line.deliveries));
    }
    if let Some(limit) = supply::enter(position.id, material, in_store.as_ref(), is_limited, &deliveries, period) {
        steel.limits.push(limit);
    }
    let on_first_day = in_store.as_ref().map_or(0.0, |in_store| in_store.sheets);
    if let Some(dated) = dates::of_first_month(position, on_first_day, &deliveries) {
        steel.dated.insert(position.id, dated);
    }
    if is_limited || material.supply.is_some() {
        line.opening.get_or_insert(0.0);
    }
    let months = period.first..period.calendar.months;
    let others = months.map(|month| position::due_in(position.other_deliveries.iter().copied(), month));
    steel.other_deliveries.push(others.collect());
    steel.orders.extend(orders);
    steel.lines.push(line);
}

/// The sheets on the first planned day, with the cell to change.
struct InStore {
    sheets: f64,
    place: Place,
}

/// Queries the last month's closing count and this month's opening count, now that it is known what came.
fn warn_of_counts(position: &Position, closed: &Closed, received: f64, journal: &mut Journal) {
    let Some(left) = closed.left_with(received) else { return };
    let code = &position.figure.code;
    let passed_through = left + closed.cut;
    let mut by_the_books = left.max(0.0).floor();
    if let Some(counted) = closed.line.in_store {
        // The column for the price stands close by.
        let is_price = closed.line.price.is_some_and(|price| (price - counted).abs() <= 0.03 * price);
        let is_misplaced = is_price && closed.line.paid.is_none() && (counted - by_the_books).abs() > 2.0;
        if is_misplaced || (Count { counted, by_the_books, passed_through }).is_far_in_sheets() {
            let place = closed.place(Field::SheetsInStore);
            journal.warning(place, faults::SHEETS_COUNT_FAR_OFF, &[code, &counted, &by_the_books]);
        }
        by_the_books = counted;
    } else if position.count.is_none() && left <= -1.0 {
        journal.warning(closed.place(Field::Material), faults::CUT_BEYOND_STORE, &[code, &(-left).floor()]);
    }
    if let Some(counted) = position.count
        && closed.report.books.month + 1 == position.period.first_month()
        && (Count { counted, by_the_books, passed_through }).is_far_in_sheets()
    {
        let place = position.figure.place.clone();
        journal.warning(place, faults::SHEETS_COUNT_FAR_OFF, &[code, &counted.floor(), &by_the_books]);
    }
}
