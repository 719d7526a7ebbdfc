//! Prices of metal and scrap: their units where none is stated, and whether they make sense together.

use crate::fields::{Field, Measure};
use crate::input::grid::Row;
use crate::input::table::{Conventions, Table, UnitSource};
use crate::input::words::currencies;
use crate::input::words::heading::Rank;
use crate::input::words::units::{CWT, KG, LB, SHORT_TON, TONNE, Unit};
use crate::journal::Journal;
use crate::plant::Material;
use crate::text::faults;
use std::ops::RangeInclusive;

/// Scrap fetches this share of its metal's price. Outside it, one of the two is in another unit.
const LIKELY_SCRAP_SHARE: RangeInclusive<f64> = 0.025..=1.0;
/// Sheets whose weights differ by this factor should not cost nearly the same.
const UNLIKE_WEIGHTS: f64 = 1.8;
const LIKE_PRICES: f64 = 1.3;

/// What one kg of the table's usual sheet costs.
pub(super) fn usual_per_kg(table: &Table) -> Option<f64> {
    let usual = |field| table.column(field).and_then(|column| Some(table.usual_figure(column)? * column.unit.factor()));
    let is_per_weight = table.column(Field::SheetPrice)?.unit.is_per_weight;
    let price = usual(Field::SheetPrice)? / usual(Field::PriceBase).unwrap_or(1.0);
    Some(price / if is_per_weight { 1.0 } else { usual(Field::SheetWeight)? })
}

/// The unit of a bare scrap price: the first of the workbook's usual ones that suits the price of metal.
pub(super) fn scrap_unit(scrap: f64, metal_per_kg: Option<f64>, conventions: Conventions) -> Unit {
    let bases: &[_] = if conventions.is_imperial(Measure::Weight) { &[LB, CWT, SHORT_TON] } else { &[KG, TONNE] };
    let suits =
        |unit: &Unit| metal_per_kg.is_some_and(|metal| LIKELY_SCRAP_SHARE.contains(&(scrap * unit.factor() / metal)));
    bases.iter().copied().map(Unit::per).find(suits).unwrap_or(Unit::per(bases[0]))
}

pub(super) fn settle_scrap_unit(table: &mut Table, journal: &mut Journal) {
    let is_bare = |at: &usize| table.columns[*at].unit_source == UnitSource::Nowhere;
    let Some(at) = table.column(Field::ScrapPrice).and_then(|column| table.position(column.index)).filter(is_bare)
    else {
        return;
    };
    let Some(scrap) = table.usual_figure(&table.columns[at]) else { return };
    let unit = scrap_unit(scrap, usual_per_kg(table), table.conventions);
    if unit != Unit::per(KG) {
        table.warn_of_unit(&table.columns[at], unit, journal);
        (table.columns[at].unit, table.columns[at].unit_source) = (unit, UnitSource::Convention);
    }
}

/// Makes an impossible scrap price NaN.
pub(super) fn check_scrap<'a>(table: &Table<'a>, row: &'a Row, material: &mut Material, journal: &mut Journal) {
    let (Some(price), scrap) = (material.price_per_kg(), material.scrap_price) else { return };
    if scrap > price {
        journal.error(table.cell_or_key(row, Field::ScrapPrice).place(), faults::SCRAP_TOO_DEAR, &[&scrap, &price]);
        material.scrap_price = f64::NAN;
    } else if scrap > 0.0 && scrap / price < *LIKELY_SCRAP_SHARE.start() {
        journal.warning(table.cell_or_key(row, Field::SheetPrice).place(), faults::PRICE_UNLIKELY, &[&price, &scrap]);
    }
}

/// Says so where only some materials have a scrap price.
pub(super) fn warn_of_empty_scrap<'a>(table: &Table<'a>, rows: &[&'a Row], journal: &mut Journal) {
    let cells = || rows.iter().filter_map(|row| table.cell(row, Field::ScrapPrice));
    if cells().any(|cell| cell.has_value()) {
        cells()
            .filter(|cell| cell.is_empty())
            .for_each(|cell| journal.warning(cell.place(), faults::SCRAP_PRICE_EMPTY, &[]));
    }
}

/// A bare "Price" counts for a sheet. Says so where the figures look like prices by weight.
pub(super) fn warn_of_bare_price(table: &Table, materials: &[Material], currency: Option<&str>, journal: &mut Journal) {
    let Some(column) = table.column(Field::SheetPrice) else { return };
    let priced: Vec<(f64, f64)> = materials.iter().filter_map(|material| material.price.zip(material.weight)).collect();
    let spread = |of: fn(&(f64, f64)) -> f64| {
        priced.iter().map(of).fold(0.0, f64::max) / priced.iter().map(of).fold(f64::INFINITY, f64::min)
    };
    let is_level = spread(|sheet| sheet.1) > UNLIKE_WEIGHTS && spread(|sheet| sheet.0) < LIKE_PRICES;
    let likely = match currency.and_then(currencies::named) {
        Some("EUR" | "USD" | "GBP") => 0.2..=10.0,
        Some("RUB") => 10.0..=900.0,
        _ => 0.0..=f64::INFINITY,
    };
    let is_unlikely = usual_per_kg(table).is_some_and(|price| !likely.contains(&price));
    let has_scrap = materials.iter().any(|material| material.scrap_price != 0.0);
    let is_bare = column.unit_source == UnitSource::Nowhere && column.rank() < Some(Rank::OwnName);
    // Beside a scrap price, such a slip has its own message.
    if is_bare && !has_scrap && (is_level || is_unlikely) {
        table.warn_of_unit(column, column.unit, journal);
    }
}
