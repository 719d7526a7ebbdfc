//! Checks that the closed months' figures add up, and that the next report opens with what the plan starts from.

use super::case::{Finding, TOLERANCE, ensure};
use crate::plant::Plant;
use crate::plant::books::{Books, Figures, Movement};

pub(super) fn check(plant: &Plant) -> Finding {
    let closed = &plant.history.books;
    for books in closed {
        let figures = books.figures(closed);
        let month = plant.calendar.of_count(books.month).label(0);
        ensure(causes_add_up(&figures), || format!("the causes of {month} do not add up"))?;
        ensure(rolls_forward(&figures.blanks), || format!("the blanks of {month} do not roll forward"))?;
        ensure(rolls_forward(&figures.steel), || format!("the steel of {month} does not roll forward"))?;
    }
    match &plant.history.next {
        Some(next) => check_opening(plant, &next.books),
        None => Ok(()),
    }
}

fn causes_add_up(own: &Figures) -> bool {
    let Figures { volume, prices, sheets, lost, timing, patterns, set_ups, carrying, .. } = *own;
    is_zero(&[own.first_planned, volume, prices, sheets, lost, timing, patterns, set_ups, carrying, -own.realised])
}

fn rolls_forward(value: &Movement) -> bool {
    is_zero(&[value.opening, value.received, -value.used, value.found, -value.closing])
}

fn check_opening(plant: &Plant, books: &Books) -> Finding {
    for (part, line) in plant.parts.iter().zip(&books.blanks) {
        ensure(line.start.stock == part.opening_stock, || format!("{} opens with another stock", part.code))?;
    }
    for (material, line) in plant.materials.iter().zip(&books.steel) {
        let Some(supply) = &material.supply else { continue };
        let is_same = line.opening.map(|opening| opening - line.now_listed) == Some(supply.in_store)
            && line.deliveries <= supply.deliveries[0];
        ensure(is_same, || format!("{} opens with another supply", material.code))?;
    }
    Ok(())
}

/// Whether the terms cancel, but for rounding.
fn is_zero(terms: &[f64]) -> bool {
    let size: f64 = terms.iter().map(|term| term.abs()).sum();
    terms.iter().sum::<f64>().abs() <= TOLERANCE * size + 1e-4
}
