//! Prices of metal and scrap: their units where none is stated, and whether they make sense together.
//!
//! A price in the wrong unit is out by a factor of 20 or more. Scrap fetches a fairly steady share of its metal's
//! price, so the two prices tell on each other.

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
    let quantity_priced = usual_figure(table, Field::PriceBase).unwrap_or(1.0);
    let price = usual_figure(table, Field::SheetPrice)? / quantity_priced;
    if table.column(Field::SheetPrice)?.unit.is_per_weight {
        return Some(price);
    }
    Some(price / usual_figure(table, Field::SheetWeight).or_else(|| usual_figure(table, Field::CoilWeight))?)
}

/// The middle one of a field's figures, in the model's unit.
fn usual_figure(table: &Table, field: Field) -> Option<f64> {
    let column = table.column(field)?;
    Some(table.usual_figure(column)? * column.unit.factor())
}

/// The unit of a bare scrap price: the first of the workbook's usual ones that suits the price of metal.
pub(super) fn scrap_unit(scrap: f64, metal_per_kg: Option<f64>, conventions: Conventions) -> Unit {
    let bases: &[_] = if conventions.is_imperial(Measure::Weight) { &[LB, CWT, SHORT_TON] } else { &[KG, TONNE] };
    if let Some(metal_per_kg) = metal_per_kg {
        for &base in bases {
            let scrap_per_kg = scrap * Unit::per(base).factor();
            if LIKELY_SCRAP_SHARE.contains(&(scrap_per_kg / metal_per_kg)) {
                return Unit::per(base);
            }
        }
    }
    Unit::per(bases[0])
}

/// Gives a column of scrap prices that states no unit its likeliest one, with a question unless that is the kg.
pub(super) fn settle_scrap_unit(table: &mut Table, journal: &mut Journal) {
    let Some(column) = table.column(Field::ScrapPrice) else { return };
    if column.unit_source != UnitSource::Nowhere {
        return;
    }
    let Some(scrap) = table.usual_figure(column) else { return };
    let unit = scrap_unit(scrap, usual_per_kg(table), table.conventions);
    if unit == Unit::per(KG) {
        return;
    }
    let Some(position) = table.position(column.index) else { return };
    table.warn_of_unit(column, unit, journal);
    table.columns[position].unit = unit;
    table.columns[position].unit_source = UnitSource::Convention;
}

/// Compares a material's scrap price with the price of its metal. An impossible one becomes NaN, as if unreadable.
pub(super) fn check_scrap<'a>(table: &Table<'a>, row: &'a Row, material: &mut Material, journal: &mut Journal) {
    let Some(price) = material.price_per_kg() else { return };
    let scrap = material.scrap_price;
    if scrap > price {
        journal.error(table.cell_or_key(row, Field::ScrapPrice).place(), faults::SCRAP_TOO_DEAR, &[&scrap, &price]);
        material.scrap_price = f64::NAN;
    } else if scrap > 0.0 && scrap / price < *LIKELY_SCRAP_SHARE.start() {
        journal.warning(table.cell_or_key(row, Field::SheetPrice).place(), faults::PRICE_UNLIKELY, &[&price, &scrap]);
    }
}

/// Says so where only some materials have a scrap price.
pub(super) fn warn_of_empty_scrap<'a>(table: &Table<'a>, rows: &[&'a Row], journal: &mut Journal) {
    let cells: Vec<_> = rows.iter().filter_map(|row| table.cell(row, Field::ScrapPrice)).collect();
    if cells.iter().all(|cell| cell.is_empty()) {
        return;
    }
    for cell in cells.iter().filter(|cell| cell.is_empty()) {
        journal.warning(cell.place(), faults::SCRAP_PRICE_EMPTY, &[]);
    }
}

/// A bare "Price" counts for a sheet. Says so where the figures look like prices by weight.
pub(super) fn warn_of_bare_price(table: &Table, materials: &[Material], currency: Option<&str>, journal: &mut Journal) {
    let Some(column) = table.column(Field::SheetPrice) else { return };
    let is_bare = column.unit_source == UnitSource::Nowhere && column.rank() < Some(Rank::OwnName);
    // Beside a scrap price, such a slip has its own message.
    let has_scrap_price = materials.iter().any(|material| material.scrap_price != 0.0);
    if !is_bare || has_scrap_price {
        return;
    }
    let is_unlikely = usual_per_kg(table).is_some_and(|price| !likely_per_kg(currency).contains(&price));
    if is_unlikely || do_prices_ignore_weight(materials) {
        table.warn_of_unit(column, column.unit, journal);
    }
}

/// What a kg of steel may cost in a currency.
fn likely_per_kg(currency: Option<&str>) -> RangeInclusive<f64> {
    match currency.and_then(currencies::named) {
        Some("EUR" | "USD" | "GBP") => 0.2..=10.0,
        Some("RUB") => 10.0..=900.0,
        _ => 0.0..=f64::INFINITY,
    }
}

/// Whether light and heavy sheets cost nearly the same.
fn do_prices_ignore_weight(materials: &[Material]) -> bool {
    let mut prices = Vec::new();
    let mut weights = Vec::new();
    for material in materials {
        if let (Some(price), Some(weight)) = (material.price, material.weight) {
            prices.push(price);
            weights.push(weight);
        }
    }
    spread(&weights) > UNLIKE_WEIGHTS && spread(&prices) < LIKE_PRICES
}

/// The greatest figure over the least.
fn spread(figures: &[f64]) -> f64 {
    let greatest = figures.iter().copied().fold(0.0, f64::max);
    let least = figures.iter().copied().fold(f64::INFINITY, f64::min);
    greatest / least
}
