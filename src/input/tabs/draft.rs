//! The tables as they were read, before they are checked against each other.

use crate::ledger::Rounds;
use crate::plant::{Coil, DatedOrder, Kind, MaterialId, Plant, Product, Yield};
use crate::problem::Place;

pub(in crate::input) struct Draft {
    /// With no patterns yet. A figure that could not be read is NaN.
    pub plant: Plant,
    pub patterns: Vec<ListedPattern>,
    /// Until these are met, the parts' needs are only their own orders.
    pub products: Vec<Product>,
    /// Those in store, which are as yet in no lots.
    pub coils: Vec<Coil>,
    pub surplus: GivenSurplus,
    /// By part: those of its own orders for the first planned month that have a day.
    pub dated_orders: Vec<Vec<DatedOrder>>,
    /// By part.
    pub part_places: Vec<PartPlaces>,
    /// By material.
    pub material_places: Vec<MaterialPlaces>,
    /// The setting `Generate patterns`, where it is given.
    pub generate: Option<(bool, Place)>,
    /// By part: an error already reported may be why it lacks a factory pattern.
    pub unsure: Vec<bool>,
    pub rounds: Rounds,
    /// The name and the changes of each row of Scenarios.
    pub scenarios: Vec<(String, String)>,
}

/// What the workbook says of allowed surpluses, beyond the parts' own figures in blanks.
pub(in crate::input) struct GivenSurplus {
    /// By part: in months of its need.
    pub months: Vec<Option<f64>>,
    /// The setting gives a share, even if that is 0.
    pub has_share: bool,
}

pub(in crate::input) struct PartPlaces {
    pub code: Place,
    pub cost: Place,
    pub weight: Place,
    pub width: Place,
    pub length: Place,
    /// The part names a material that is not defined.
    pub material_unknown: bool,
}

#[derive(Default)]
pub(in crate::input) struct MaterialPlaces {
    pub code: Place,
    /// Of its weight and its price, or of the headings where there is no such column. None for a mere label.
    pub figures: Option<[Place; 2]>,
    /// As the planner typed it, or else the material's code.
    pub typed_grade: String,
    /// Its grade before sheets of different weight were told apart.
    pub stated_grade: String,
}

#[derive(Default)]
pub(in crate::input) struct ListedPattern {
    pub code: String,
    pub place: Place,
    pub waste_place: Place,
    pub kind: Option<Kind>,
    pub material: Option<MaterialId>,
    pub waste_cost: Option<f64>,
    pub extra_cost: Option<f64>,
    pub set_up_cost: Option<f64>,
    pub minutes: Option<f64>,
    /// Known only for a pattern that is derived.
    pub strips: u32,
    pub yields: Vec<Yield>,
    /// A part, kind or material of it could not be read.
    pub damaged: bool,
}
