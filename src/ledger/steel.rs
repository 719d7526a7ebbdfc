//! Each material's sheets: in store by the workbook or by the books, due, and to be bought.

use super::period::Period;
use super::workbook::{Delivery, Workbook};
use crate::fields::Field;
use crate::journal::Journal;
use crate::plant::books::{AsRead, Index, SteelLine};
use crate::plant::{Limit, LimitKind, Material, MaterialId, Supply};
use crate::problem::Place;
use crate::text::{books, faults};
use std::ops::Range;

/// The limits on sheets, and each material's line in the books of the first planned month.
pub(super) fn supplies(
    materials: &mut [Material],
    workbook: &Workbook,
    period: Period,
    journal: &mut Journal,
) -> (Vec<Limit>, Vec<SteelLine>) {
    // After months of the Cuts tab, the workbook's count is the newer.
    let last = period
        .last_closed()
        .filter(|_| period.first == 0)
        .map(|report| (report, report.books.closing(), Index::of(&report.books.steel, |line| &line.material)));
    let (mut limits, mut lines) = (Vec::new(), Vec::new());
    for (at, (material, typed)) in materials.iter_mut().zip(workbook.in_store).enumerate() {
        let mut due: Vec<&Delivery> = workbook.deliveries.iter().filter(|delivery| delivery.material.0 == at).collect();
        let is_overdue = |delivery: &&Delivery| delivery.order.as_ref().is_some_and(|(_, is_overdue)| *is_overdue);
        let sum = |own: &dyn Fn(&&Delivery) -> bool| {
            due.iter().copied().filter(own).fold(0.0, |sum, delivery| sum + delivery.sheets)
        };
        let (overdue, open_orders) =
            (sum(&is_overdue), sum(&|delivery| delivery.order.is_some() && delivery.month == period.first));
        let all_orders = Some(sum(&|delivery| delivery.order.is_some()));
        let as_read = AsRead { stock: typed.as_ref().map(|(sheets, _)| *sheets), count: None, open_orders, all_orders };
        let advised = advised(MaterialId(at), &material.code, &as_read, period, journal);
        due.extend(&advised);
        // What is left of purchases is in store, but limits nothing that the workbook does not.
        let (mut in_store, is_counted) = (typed.clone(), typed.is_some() || !due.is_empty());
        if let Some((report, closing, at)) =
            last.as_ref().and_then(|(report, closing, lines)| Some((report, closing, lines.find(&material.code)?)))
        {
            let line = &report.books.steel[at];
            let is_counted_anew =
                as_read.stock.is_some_and(|now| line.as_read.stock.is_none_or(|then| (now - then).abs() > 1e-6));
            if is_counted_anew {
                journal.take_in(&books::COUNTED_ANEW.with(&[&period.calendar.said(0)]));
            } else if is_counted || material.lead_months().is_some() || material.has_order_sizes() {
                let place = report.place(books::STEEL, at, Field::Material.name());
                in_store = closing.steel[at].in_store.map(|sheets| (sheets, place));
            }
            // The books took the month's orders for delivered. Only a count and a fresh list say otherwise.
            let is_list_fresh = (overdue - line.as_read.open_orders).abs() > 1e-6;
            due.retain(|delivery| {
                !is_overdue(delivery) || (is_list_fresh && (is_counted_anew || line.in_store.is_some()))
            });
        }
        for (place, _) in due.iter().copied().filter(is_overdue).filter_map(|delivery| delivery.order.clone()) {
            journal.warning(place, faults::ORDER_OVERDUE, &[&period.calendar.said(period.first)]);
        }
        let opening = in_store.as_ref().map(|(sheets, _)| *sheets).or((!due.is_empty()).then_some(0.0));
        let deliveries = due
            .iter()
            .filter(|delivery| delivery.month == period.first)
            .fold(0.0, |sum, delivery| sum + delivery.sheets);
        limits.extend(sheets(
            MaterialId(at),
            material,
            (in_store.as_ref(), is_counted),
            &due,
            period.first..period.calendar.months,
        ));
        let opening = opening.or(material.supply.as_ref().map(|_| 0.0));
        lines.push(SteelLine { opening, deliveries, as_read, ..SteelLine::default() });
    }
    (limits, lines)
}

/// What a closed month's plan had ordered, and is still to come.
fn advised(material: MaterialId, code: &str, as_read: &AsRead, period: Period, journal: &mut Journal) -> Vec<Delivery> {
    let Some(report) = period.last_closed() else { return Vec::new() };
    let mut deliveries = Vec::new();
    for order in report.books.on_order(code, as_read) {
        let month = order.month.checked_sub(period.calendar.count(0));
        if let Some(month) = month.filter(|month| (period.first..period.calendar.months).contains(month)) {
            deliveries.push(Delivery {
                material,
                month,
                sheets: order.figure,
                place: Place::tab(&report.name()),
                order: None,
            });
            journal.take_in(&books::ADVISED_ORDERS);
        }
    }
    deliveries
}

/// A count binds until an order could arrive. A material that can be bought gets its supply.
fn sheets(
    id: MaterialId,
    material: &mut Material,
    (in_store, is_counted): (Option<&(f64, Place)>, bool),
    deliveries: &[&Delivery],
    months: Range<usize>,
) -> Option<Limit> {
    let due = |month: usize| deliveries.iter().filter(move |delivery| delivery.month == month);
    let supply = Supply {
        in_store: in_store.map_or(0.0, |(sheets, _)| *sheets),
        deliveries: months.clone().map(|month| due(month).fold(0.0, |sum, delivery| sum + delivery.sheets)).collect(),
    };
    let (is_counted, lead) = (is_counted || !deliveries.is_empty(), material.lead_months());
    let most = |month: usize| if lead.is_none_or(|lead| month < lead) { supply.through(month) } else { f64::INFINITY };
    let place = |month: usize| {
        let listed = due(month).next().map(|delivery| &delivery.place).or(in_store.map(|(_, place)| place));
        listed.or(deliveries.first().map(|delivery| &delivery.place)).cloned().unwrap_or_default()
    };
    let limit = Limit {
        kind: LimitKind::Sheets(id),
        most: (0..months.len()).map(most).collect(),
        places: months.map(place).collect(),
    };
    let is_bought = lead.is_some() || (!is_counted && material.has_order_sizes());
    material.supply = is_bought.then_some(supply);
    (is_counted && lead != Some(0)).then_some(limit)
}
