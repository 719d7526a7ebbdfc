//! Totals of what was read, for a planner to compare with their own.

use crate::plant::{Kind, Plant};
use crate::text::{Phrase, reading};

pub(super) fn of(plant: &Plant) -> Vec<(Phrase, f64)> {
    let needed = |month: usize| plant.parts.iter().map(|part| part.needs[month]).sum::<f64>();
    let months = 0..plant.months();
    let (first, last) = (plant.calendar.said(0), plant.calendar.said(plant.months().saturating_sub(1)));
    let new_patterns = plant.patterns.iter().filter(|pattern| pattern.kind == Kind::New).count();
    let mut totals = vec![
        (reading::PARTS.with(&[]), plant.parts.len() as f64),
        (reading::MATERIALS.with(&[]), plant.materials.len() as f64),
        (reading::NEW_PATTERNS.with(&[]), new_patterns as f64),
        (reading::OPENING_STOCK.with(&[]), plant.parts.iter().map(|part| part.opening_stock).sum()),
        (reading::MONTHS.with(&[&first, &last]), plant.months() as f64),
        (reading::NEEDED.with(&[]), months.clone().map(needed).sum()),
    ];
    let products = plant.demand.as_ref().map_or(0, |demand| demand.products.len());
    totals.splice(1..1, (products > 0).then(|| (reading::PRODUCTS.with(&[]), products as f64)));
    totals.extend(months.map(|month| (reading::NEEDED_IN.with(&[&plant.calendar.said(month)]), needed(month))));
    totals
}
