//! The steel that a plant has, has on order, and can buy.

use super::Material;
use crate::fields::Field;

/// In sheets, with fractions where they were given by weight.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Supply {
    /// On the first planned day.
    pub in_store: f64,
    /// By planned month.
    pub deliveries: Vec<f64>,
}

impl Supply {
    /// The whole sheets from the first month through this one.
    pub fn through(&self, month: usize) -> f64 {
        let sheets = self.in_store + self.deliveries[..=month].iter().sum::<f64>();
        0.0 - super::rounded_up(-sheets)
    }
}

impl Material {
    /// The whole months from an order to its delivery. None where it cannot be bought.
    pub fn lead_months(&self) -> Option<usize> {
        self.extras.given(Field::OrderLeadTime).map(|months| super::rounded_up(months) as usize)
    }

    /// Whether the workbook says how it is bought: in bundles, or no less than so much.
    pub fn has_order_sizes(&self) -> bool {
        [Field::Bundle, Field::MinimumOrder].iter().any(|&field| self.extras.given(field).is_some())
    }
}
