//! Totals of what was read, for a planner to compare with their own.

use crate::plant::{Kind, Plant};
use crate::text::{Language, Phrase, Say, reading};

/// A month's name, in whichever language is asked for.
struct MonthName<'a>(&'a Plant, usize);

impl Say for MonthName<'_> {
    fn say(&self, language: Language) -> String {
        self.0.calendar.name(self.1, language)
    }
}

pub(super) fn of(plant: &Plant) -> Vec<(Phrase, f64)> {
    let needed = |month: usize| plant.parts.iter().map(|part| part.needs[month]).sum::<f64>();
    let months = 0..plant.months();
    let (first, last) = (MonthName(plant, 0), MonthName(plant, plant.months().saturating_sub(1)));
    let new_patterns = plant.patterns.iter().filter(|pattern| pattern.kind == Kind::New).count();
    let mut totals = vec![
        (reading::PARTS.with(&[]), plant.parts.len() as f64),
        (reading::MATERIALS.with(&[]), plant.materials.len() as f64),
        (reading::NEW_PATTERNS.with(&[]), new_patterns as f64),
        (reading::OPENING_STOCK.with(&[]), plant.parts.iter().map(|part| part.opening_stock).sum()),
        (reading::MONTHS.with(&[&first, &last]), plant.months() as f64),
        (reading::NEEDED.with(&[]), months.clone().map(needed).sum()),
    ];
    totals.extend(months.map(|month| (reading::NEEDED_IN.with(&[&MonthName(plant, month)]), needed(month))));
    totals
}
