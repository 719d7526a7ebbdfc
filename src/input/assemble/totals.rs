//! Totals of what was read, for a planner to compare with their own.

use crate::plant::{Kind, Plant};
use crate::text::{Phrase, coils, reading};

/// Each total after its label, in the order in which they are shown.
pub(super) fn of(plant: &Plant) -> Vec<(Phrase, f64)> {
    let products = plant.demand.as_ref().map_or(0, |demand| demand.products.len());
    let new_patterns = plant.patterns.iter().filter(|pattern| pattern.kind == Kind::New).count();
    let opening_stock = plant.parts.iter().map(|part| part.opening_stock).sum();
    let first_month = plant.calendar.said(0);
    let last_month = plant.calendar.said(plant.months().saturating_sub(1));
    let needed_by_month: Vec<f64> = (0..plant.months()).map(|month| needed_in(plant, month)).collect();

    let mut totals = vec![(reading::PARTS.with(&[]), plant.parts.len() as f64)];
    if products > 0 {
        totals.push((reading::PRODUCTS.with(&[]), products as f64));
    }
    totals.push((reading::MATERIALS.with(&[]), plant.listed_materials().count() as f64));
    if !plant.coils.is_empty() {
        let count: u32 = plant.coils.iter().map(|coil| coil.count).sum();
        totals.push((coils::COILS.with(&[]), count.into()));
    }
    totals.push((reading::NEW_PATTERNS.with(&[]), new_patterns as f64));
    totals.push((reading::OPENING_STOCK.with(&[]), opening_stock));
    totals.push((reading::MONTHS.with(&[&first_month, &last_month]), plant.months() as f64));
    totals.push((reading::NEEDED.with(&[]), needed_by_month.iter().sum()));
    for (month, needed) in needed_by_month.into_iter().enumerate() {
        totals.push((reading::NEEDED_IN.with(&[&plant.calendar.said(month)]), needed));
    }
    totals
}

/// The blanks of all parts together.
fn needed_in(plant: &Plant, month: usize) -> f64 {
    plant.parts.iter().map(|part| part.needs[month]).sum()
}
