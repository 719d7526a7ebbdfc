//! Puts products in an order in which each comes before those that it holds, which only a sound bill has.

use crate::journal::Journal;
use crate::plant::{Item, Product};
use crate::problem::Place;
use crate::text::faults;

pub(super) const MOST_LEVELS: usize = 50;

struct Walk<'w> {
    products: &'w [Product],
    /// By product and component.
    places: &'w [Vec<Place>],
    /// By product, once it is done: the levels from it down.
    heights: Vec<Option<usize>>,
    path: Vec<usize>,
    done: Vec<usize>,
}

/// Empty where a product holds itself, or the bill is too deep.
pub(super) fn holders_first(products: &[Product], places: &[Vec<Place>], journal: &mut Journal) -> Vec<usize> {
    let start = || Walk { products, places, heights: vec![None; products.len()], path: Vec::new(), done: Vec::new() };
    // A fault is told from the top of the tab. The order comes out as the tab has it when walked from the bottom.
    let mut downwards = start();
    let mut upwards = start();
    let is_sound = (0..products.len()).all(|product| downwards.height(product, journal).is_some())
        && (0..products.len()).rev().all(|product| upwards.height(product, journal).is_some());
    if is_sound { upwards.done.into_iter().rev().collect() } else { Vec::new() }
}

impl Walk<'_> {
    fn height(&mut self, product: usize, journal: &mut Journal) -> Option<usize> {
        if let Some(height) = self.heights[product] {
            return Some(height);
        }
        self.path.push(product);
        let mut height = 1;
        for (component, place) in self.products[product].components.iter().zip(&self.places[product]) {
            let Item::Product(held) = component.item else { continue };
            if let Some(start) = self.path.iter().position(|&above| above == held) {
                let chain = self.path[start..].iter().chain([&held]).map(|&at| self.products[at].code.as_str());
                journal.error(place.clone(), faults::HOLDS_ITSELF, &[&chain.collect::<Vec<_>>().join(" → ")]);
                return None;
            }
            let below = if self.path.len() < MOST_LEVELS { self.height(held, journal)? } else { MOST_LEVELS };
            height = height.max(below + 1);
            if height > MOST_LEVELS {
                journal.error(place.clone(), faults::BILL_TOO_DEEP, &[&MOST_LEVELS]);
                return None;
            }
        }
        self.path.pop();
        self.done.push(product);
        self.heights[product] = Some(height);
        Some(height)
    }
}

/// By product: whether it is ordered, or held by one that is.
pub(super) fn used(products: &[Product], order: &[usize]) -> Vec<bool> {
    let mut is_used: Vec<bool> = products.iter().map(|product| !product.orders.is_empty()).collect();
    for &at in order {
        for component in &products[at].components {
            if let Item::Product(held) = component.item {
                is_used[held] |= is_used[at];
            }
        }
    }
    is_used
}

/// In that `order`, without those that no order leads to.
pub(super) fn in_use(products: Vec<Product>, order: &[usize]) -> Vec<Product> {
    let is_used = used(&products, order);
    let mut new_places = vec![0; products.len()];
    let mut waiting: Vec<Option<Product>> = products.into_iter().map(Some).collect();
    let mut sorted = Vec::new();
    for &at in order.iter().filter(|&&at| is_used[at]) {
        new_places[at] = sorted.len();
        sorted.extend(waiting[at].take());
    }
    for product in &mut sorted {
        // A stock below zero is an error of the books, and orders nothing.
        product.stock = product.stock.max(0.0);
        for component in &mut product.components {
            if let Item::Product(held) = &mut component.item {
                *held = new_places[*held];
            }
        }
    }
    sorted
}
