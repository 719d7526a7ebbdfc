//! Hands what was read to the ledger, which knows no cells and no tables.

use super::calendar::{self, Mention, When};
use super::draft::PartPlaces;
use super::materials::Materials;
use super::needs::OpenOrders;
use super::parts::Parts;
use super::products::Products;
use super::settings;
use crate::input::grid::CellRef;
use crate::input::value::Value;
use crate::journal::Journal;
use crate::ledger::{self, Period, Reports, Rounds, Supplies, Workbook};
use crate::plant::{Calendar, Coil, Limit, MaterialId, Part, PartId};
use crate::problem::Place;
use crate::text::faults;

/// The reports, where the workbook asks for them.
pub(super) fn reports_in_use<'r>(
    reports: &'r Reports,
    settings: &settings::Read,
    journal: &mut Journal,
) -> Option<&'r Reports> {
    let is_wanted = settings.month_reports.as_ref().map(|(is_wanted, _)| *is_wanted);
    reports.in_use(is_wanted, journal)
}

/// Settles which months are planned, and takes the closed ones off the orders of `parts` and `products`.
pub(super) fn period<'r>(
    calendar: Calendar,
    reports: Option<&'r Reports>,
    settings: &settings::Read,
    parts: &mut [Part],
    products: &mut Products,
    journal: &mut Journal,
) -> Option<Period<'r>> {
    let setting = settings.month_reports.as_ref().map(|(_, place)| place);
    let mut period = Period::after_reports(calendar, reports, setting, journal);
    let first = match settings.plan_from {
        Some(cell) => first_month(period, cell, journal)?,
        None => 0,
    };
    period.plan_from(first, journal);
    for part in parts {
        period.drop_closed_months(&mut part.needs);
    }
    for orders in products.orders() {
        period.drop_closed_months(orders);
    }
    Some(period)
}

/// Whether a cell names a month that a report has closed, and so is of no account.
pub(super) fn is_closed(period: Period, cell: CellRef) -> bool {
    period.last_closed().is_some() && calendar::is_before(period.calendar, cell)
}

/// The month that `Plan from` names. It may follow the last one, to close that.
fn first_month(period: Period, cell: CellRef, journal: &mut Journal) -> Option<usize> {
    let value = cell.valid_value(journal)?;
    if is_closed(period, cell) {
        return Some(0);
    }
    if let Some(month) = calendar::named_by(period.calendar, &[cell])[0] {
        return Some(month);
    }
    let after_last = period.calendar.months;
    let longer = Calendar { months: after_last + 1, ..period.calendar };
    if let Some(month) = calendar::parse(value, false)
        && calendar::whens(longer, &[Mention { cell, month }])[0] == Some(When::In(after_last))
    {
        return Some(after_last);
    }
    journal.error(cell.place(), faults::MONTH_UNKNOWN, &[&cell.quoted()]);
    None
}

/// What the tabs say of stock and orders.
pub(super) struct Read<'r, 'a> {
    pub parts: &'r Parts<'a>,
    pub products: &'r Products,
    pub open_orders: &'r OpenOrders,
    /// The workbook gives opening stock at all.
    pub has_stock: bool,
    pub supplies: Supplies,
    pub part_places: &'r [PartPlaces],
}

/// Has the ledger put the books' stock in place of the workbook's. Returns the limits on sheets.
pub(super) fn carry(
    read: Read,
    period: Period,
    list: &mut [Part],
    materials: &mut Materials,
    coils: &mut Vec<Coil>,
    rounds: &mut Rounds,
    journal: &mut Journal,
) -> Vec<Limit> {
    let part_count = list.len();
    let part_places: Vec<Place> = read.part_places.iter().map(|places| places.code.clone()).collect();
    let workbook = Workbook {
        part: &|code| read.parts.codes.find(&Value::text(code)?).map(PartId),
        material: &|code| materials.codes.find(&Value::text(code)?).map(MaterialId),
        part_places: &part_places,
        has_stock: read.has_stock,
        due_by: &|month| due_by(month, read.open_orders, read.products, part_count),
        says_what_is_open: read.open_orders.are_said_open,
        in_store: &materials.in_store,
        supplies: read.supplies,
    };
    ledger::carry(&workbook, period, list, &mut materials.list, coils, rounds, journal)
}

/// By part: the listed orders that are due by the end of a month, those for products included.
fn due_by(month: usize, orders: &OpenOrders, products: &Products, part_count: usize) -> Vec<f64> {
    let due = orders.list.iter().filter(|order| order.month.is_none_or(|due| due <= month));
    products.in_parts(part_count, month, due.map(|order| (order.item, order.quantity)))
}
