//! The days of the first planned month on which a material comes.

use super::position::{Position, TOLERANCE, due_in};
use crate::ledger::workbook::Delivery;
use crate::plant::DatedSteel;
use std::collections::BTreeMap;

/// None where all of the month's steel is there from its first day.
pub(super) fn of_first_month(position: &Position, in_store: f64, deliveries: &[Delivery]) -> Option<DatedSteel> {
    let period = position.period;
    let first_day = period.calendar.first_day(period.first);
    let mut later = BTreeMap::new();
    for delivery in deliveries.iter().filter(|delivery| delivery.month == period.first) {
        if let Some(date) = delivery.date
            && date > first_day
        {
            *later.entry(date).or_insert(0.0) += delivery.sheets;
        }
    }

    // What the open report says has come is no longer awaited, whatever the list says.
    let due = due_in(deliveries, period.first);
    let received = position.open.and_then(|open| open.received).unwrap_or(0.0);
    let mut come_early = received - (due - later.values().sum::<f64>());
    for sheets in later.values_mut() {
        let come = sheets.min(come_early).max(0.0);
        *sheets -= come;
        come_early -= come;
    }
    later.retain(|_, sheets| *sheets > TOLERANCE);

    if later.is_empty() {
        return None;
    }
    Some(DatedSteel { on_first_day: in_store + due - later.values().sum::<f64>(), deliveries: later })
}
