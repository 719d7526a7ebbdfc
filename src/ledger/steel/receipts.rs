//! How many sheets of a material came in the closed month, going by the order list.
//!
//! A list may be a month old, may drop the orders that have come, or may close an order short. So there are up to three
//! readings of it. A count picks the one that it is nearest to. Without a count, the first holds under which there were
//! sheets enough for what was cut.

use super::position::{self, Closed, Position, TOLERANCE};

#[derive(Clone, Copy)]
pub(super) struct Receipts {
    pub received: f64,
    /// Overdue sheets that have come all the same, in that month or before, and so are not on order.
    pub taken_as_come: f64,
}

pub(super) fn of_closed_month(position: &Position, closed: &Closed, is_list_renewed: bool) -> Receipts {
    let line = closed.line;
    let overdue = position.overdue();

    // What was taken to have come earlier stays so while it is open. The closed month's own orders are the later ones.
    let is_earlier_doubt_sound = !closed.report.books.is_unsealed || !is_list_renewed;
    let come_earlier =
        if is_earlier_doubt_sound { line.taken_as_come.min(overdue - line.listed_due).max(0.0) } else { 0.0 };
    let not_come = (overdue - come_earlier).min(line.listed_due);
    let as_listed = Receipts { received: closed.due - not_come, taken_as_come: come_earlier };
    let all_come = Receipts { received: closed.due, taken_as_come: come_earlier + not_come };

    // The planner's own figure comes first. An unchanged list may not have heard of it yet. But beside a fresh count,
    // or where more came than was due, the steel may as well be an order that was never on the list. Then the list holds.
    if let Some(received) = line.received {
        let is_list_stale = !is_list_renewed
            && position.count.is_none()
            && received <= closed.due + TOLERANCE
            && !was_pasted_at_months_end(position, closed, received);
        let come = if is_list_stale { (received - as_listed.received).min(not_come).max(0.0) } else { 0.0 };
        return Receipts { received, taken_as_come: come_earlier + come };
    }

    let mut readings = Vec::new();
    if let Some(received) = by_receipts(position, closed, as_listed) {
        readings.push(Receipts { received, ..as_listed });
    }
    readings.push(as_listed);
    let count = line.in_store.or(position.count);
    if count.is_some() && closed.report.books.is_unsealed {
        // Release 1.2.0 counted advice beside the list.
        readings.push(Receipts { received: line.listed_due - not_come, ..as_listed });
    }
    let is_enough = |reading: &Receipts| closed.left_with(reading.received).is_none_or(|left| left > -TOLERANCE);
    if !is_list_renewed || !readings.iter().any(is_enough) {
        readings.push(all_come);
    }

    let chosen = match count {
        Some(count) => nearest(&readings, closed, count),
        None => readings.into_iter().find(is_enough),
    };
    chosen.unwrap_or(all_come)
}

/// Whether the list had moved on before the month was closed, beside a stock that is just what the month left.
fn was_pasted_at_months_end(position: &Position, closed: &Closed, received: f64) -> bool {
    let has_moved = closed.line.as_read.open_orders < closed.line.listed_due - TOLERANCE;
    let stocks = position.figure.now.stock.zip(closed.left_with(received));
    has_moved && stocks.is_some_and(|(pasted, left)| (pasted - left).abs() < TOLERANCE)
}

/// What the list's `Received` has grown by, and the deliveries that the list knows nothing of.
fn by_receipts(position: &Position, closed: &Closed, as_listed: Receipts) -> Option<f64> {
    if !position.are_receipts_kept {
        return None;
    }
    let month = closed.report.books.month;
    let growth = position.all_received() + as_listed.taken_as_come - closed.line.receipts_before?;
    if growth < 0.0 {
        return None;
    }
    // A longer history may have been pasted in, which is no delivery.
    let most = closed.line.listed_due + position.received_of_orders_due_from(month);
    // Steel that was advised for the same month is on the list by now, if it was bought.
    let advised = position::total(closed.orders().filter(|order| order.is_due_by(month)).map(|order| order.sheets()));
    let unlisted = (closed.due - closed.line.listed_due - advised).max(0.0);
    Some(growth.min(most) + unlisted)
}

/// Of equally near readings, the first.
fn nearest(readings: &[Receipts], closed: &Closed, count: f64) -> Option<Receipts> {
    let distance = |reading: &Receipts| closed.left_with(reading.received).map_or(0.0, |left| (left - count).abs());
    readings.iter().copied().min_by(|one, other| distance(one).total_cmp(&distance(other)))
}
