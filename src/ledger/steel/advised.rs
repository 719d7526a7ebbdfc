//! What is on order for a job that has no list of purchase orders.
//!
//! Each report shows the orders that are to come, and the planner types only where what was ordered differed. Closing
//! the month hands them on to the next report, until they are due. What `Received` then falls short by is overdue.

use super::position::{self, Closed, OnOrder, Position, TOLERANCE};
use crate::fields::Field;
use crate::journal::Journal;
use crate::ledger::workbook::Delivery;
use crate::plant::books::{OrderLine, key};
use crate::problem::Place;
use crate::text::{books, faults};

pub(super) fn on_order(position: &Position, journal: &mut Journal) -> OnOrder {
    let mut on_order = OnOrder::default();
    let period = position.period;
    let (Some(last), Some(line)) = (period.last_closed(), &position.figure.closed) else { return on_order };
    let material = key(&last.books.steel[line.at].material);
    let own = last.books.orders.iter().filter(|order| key(&order.material) == material);
    let mut orders: Vec<OrderLine> =
        own.filter(|order| order.due >= Some(period.first_month())).map(handed_on).collect();
    if let Some(closed) = &position.closed
        && let Some(overdue) = overdue(closed, position, journal)
    {
        orders.insert(0, overdue);
    }
    take_off_other_deliveries(&mut orders, position);
    orders.retain(|order| order.sheets() > TOLERANCE);

    for order in &orders {
        if let Some(month) = order.due.and_then(|due| period.planned_month(due)) {
            let place = Place::tab(&last.name());
            on_order.deliveries.push(Delivery {
                material: position.id,
                month,
                date: None,
                sheets: order.sheets(),
                place,
            });
            journal.take_in(&books::ADVISED_ORDERS);
        }
    }
    on_order.orders = orders;
    on_order
}

/// In the next report, what was ordered stands as cutplan's own figure.
fn handed_on(order: &OrderLine) -> OrderLine {
    OrderLine { advised: Some(order.sheets()), ordered: None, note: String::new(), ..order.clone() }
}

/// What did not come of the orders that were due in the closed month.
fn overdue(closed: &Closed, position: &Position, journal: &mut Journal) -> Option<OrderLine> {
    let month = closed.report.books.month;
    let ordered = position::total(closed.orders().filter(|order| order.is_due_by(month)).map(OrderLine::sheets));
    let sheets = ordered.min(closed.due - closed.line.received?);
    if sheets <= TOLERANCE {
        return None;
    }
    let period = position.period;
    let first = period.calendar.said(period.first);
    journal.warning(closed.place(Field::Received), faults::REST_OVERDUE, &[&sheets, &closed.line.material, &first]);
    Some(OrderLine {
        material: closed.line.material.clone(),
        due: Some(period.first_month()),
        advised: Some(sheets),
        advised_in: closed.orders().find(|order| order.is_due_by(month)).and_then(|order| order.advised_in),
        ..OrderLine::default()
    })
}

/// A planner may enter an advised order as `Deliveries` on the Limits tab. It is then counted there alone.
fn take_off_other_deliveries(orders: &mut [OrderLine], position: &Position) {
    let mut taken_off = vec![0.0; position.period.calendar.months];
    for order in orders {
        let Some(month) = order.due.and_then(|due| position.period.planned_month(due)) else { continue };
        let now = position::due_in(position.other_deliveries.iter().copied(), month);
        let growth = now - order.other_deliveries.unwrap_or(now);
        let entered = (growth - taken_off[month]).min(order.sheets()).max(0.0);
        taken_off[month] += entered;
        order.advised = Some(order.sheets() - entered);
        order.other_deliveries = Some(now);
    }
}
