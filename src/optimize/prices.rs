//! The ideal plan's dual prices, in the plant's own terms: what one more blank, hour or kg would earn, and
//! how far each listed pattern is from paying.

use super::group::Group;
use super::ideal::{Policy, Relaxation, Solution};
use super::pattern::PatternKey;
use crate::plan::Fit;
use crate::plant::Plant;

/// A smaller price, in the group's money, is a rounding error.
const LEAST_PRICE: f64 = 1e-10;

pub(super) struct PlantPrices {
    /// By part and month, for one blank. None where there is no need, or no plan keeps the limits.
    pub needs: Vec<Vec<Option<f64>>>,
    /// By limit and month: for one more hour or kg in that month, or one more sheet from that month on.
    pub limits: Vec<Vec<f64>>,
    /// By pattern: how much more a sheet must save to be worth cutting. Only listed new patterns have one.
    pub shortfalls: Vec<Option<f64>>,
}

impl PlantPrices {
    /// `ideals` are by group.
    pub fn new<'s>(plant: &Plant, groups: &[Group], ideals: impl Iterator<Item = &'s Solution>) -> PlantPrices {
        let mut prices = PlantPrices {
            needs: vec![vec![None; plant.months()]; plant.parts.len()],
            limits: vec![vec![0.0; plant.months()]; plant.limits.len()],
            shortfalls: vec![None; plant.patterns.len()],
        };
        for (group, ideal) in groups.iter().zip(ideals) {
            prices.add_group(group, ideal);
        }
        prices
    }

    fn add_group(&mut self, group: &Group, ideal: &Solution) {
        let relaxation = Relaxation::new(group, Policy::Ideal);
        let blank_prices = relaxation.blank_prices(&ideal.prices);
        for pattern in &group.listed {
            if let PatternKey::Listed { id, .. } = pattern.key {
                let shortfall = relaxation.shortfall(pattern, &blank_prices);
                self.shortfalls[id.0] = shortfall.map(|shortfall| shortfall * group.money_unit);
            }
        }

        // Over the limits, a price is only the penalty that the solver set.
        if ideal.fit != Fit::Kept {
            return;
        }
        for (part, by_month) in group.parts.iter().zip(blank_prices.needs.chunks(group.months)) {
            for (month, price) in by_month.iter().enumerate() {
                if part.needs[month] > 0.0 {
                    let is_zero = (price * part.factory_yield).abs() < LEAST_PRICE;
                    self.needs[part.id.0][month] = Some(if is_zero { 0.0 } else { price * group.money_unit });
                }
            }
        }
        for own in group.limits.plant_prices(ideal.limit_prices(group)) {
            for (month, price) in own.by_month.into_iter().enumerate() {
                self.limits[own.limit][month] = if price < LEAST_PRICE { 0.0 } else { price * group.money_unit };
            }
        }
    }
}
