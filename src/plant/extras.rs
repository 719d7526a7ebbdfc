//! The optional figures of a part or a material, by their declared fields.

use crate::fields::Field;
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Extras(BTreeMap<Field, f64>);

impl Extras {
    /// A figure that only repeats the default is not kept.
    pub fn set(&mut self, field: Field, figure: f64) {
        match field.declared().by_default == Some(figure) {
            true => self.0.remove(&field),
            false => self.0.insert(field, figure),
        };
    }

    pub fn given(&self, field: Field) -> Option<f64> {
        self.0.get(&field).copied()
    }

    pub fn get(&self, field: Field) -> f64 {
        self.given(field).or(field.declared().by_default).unwrap_or(0.0)
    }
}
