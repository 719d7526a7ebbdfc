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
    let (mut downwards, mut upwards) = (start(), start());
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
        for (&(item, _), place) in self.products[product].components.iter().zip(&self.places[product]) {
            let Item::Product(held) = item else { continue };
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
        Some(*self.heights[product].insert(height))
    }
}

/// In that `order`, without those that no order leads to.
pub(super) fn in_use(products: Vec<Product>, order: &[usize]) -> Vec<Product> {
    let mut is_used: Vec<bool> = products.iter().map(|product| !product.orders.is_empty()).collect();
    let (mut numbers, mut count) = (vec![0; products.len()], 0);
    for &at in order {
        if is_used[at] {
            (numbers[at], count) = (count, count + 1);
            for (item, _) in &products[at].components {
                if let Item::Product(held) = item {
                    is_used[*held] = true;
                }
            }
        }
    }
    let mut used: Vec<(usize, Product)> =
        products.into_iter().enumerate().filter(|(at, _)| is_used[*at] && !order.is_empty()).collect();
    used.sort_by_key(|(at, _)| numbers[*at]);
    for (item, _) in used.iter_mut().flat_map(|(_, product)| &mut product.components) {
        if let Item::Product(held) = item {
            *held = numbers[*held];
        }
    }
    used.into_iter().map(|(_, product)| product).collect()
}
