//! The validated job and the model's derived figures. Knows no Excel and no solver.

mod calendar;
mod figures;
mod geometry;

pub(crate) use calendar::{Calendar, Start};
pub(crate) use geometry::{FIT_TOLERANCE, Layout, SheetSize, Strip};

use std::ops::{Index, IndexMut};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plant {
    pub settings: Settings,
    pub calendar: Calendar,
    pub materials: Vec<Material>,
    pub parts: Vec<Part>,
    pub patterns: Vec<Pattern>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings {
    /// The monthly charge on working capital, the paper's e.
    pub rate: f64,
    pub currency: Option<String>,
    pub leftovers: Leftovers,
    pub generate: bool,
    pub most_parts: usize,
    pub added_part_cost: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Leftovers {
    Keep,
    WriteOff,
}

/// One size of sheet.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Material {
    pub code: String,
    pub grade: String,
    pub weight: Option<f64>,
    pub price: Option<f64>,
    /// For one kg.
    pub scrap_price: f64,
    pub size: Option<SheetSize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Part {
    pub code: String,
    pub name: String,
    /// Of one blank in kg, the paper's V.
    pub weight: f64,
    /// As the input gives it; see [`Plant::blank_cost`].
    pub stated_cost: Option<f64>,
    /// The paper's τ.
    pub months_in_process: f64,
    pub opening_stock: f64,
    pub leftovers: Leftovers,
    /// That of its factory pattern, where it has one.
    pub material: Option<MaterialId>,
    pub strip: Option<Strip>,
    /// By month, before opening stock; see [`Part::net_needs`].
    pub needs: Vec<f64>,
    /// Absent only for a part that is not needed and is in no pattern.
    pub factory: Option<PatternId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    New,
    Generated,
    Factory,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pattern {
    pub code: String,
    pub kind: Kind,
    pub material: Option<MaterialId>,
    /// In the order of the parts, each part once.
    pub yields: Vec<Yield>,
    /// As the input gives it; see [`Plant::waste_cost`].
    pub stated_waste_cost: Option<f64>,
    pub extra_cost: f64,
}

/// The blanks of one part from one sheet, the paper's a.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Yield {
    pub part: PartId,
    pub blanks: f64,
}

/// Gives each list of the plant an index type of its own.
macro_rules! index {
    ($id:ident, $item:ty, $list:ident, $all:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $id(pub usize);

        impl Index<$id> for Plant {
            type Output = $item;
            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0]
            }
        }

        impl IndexMut<$id> for Plant {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$list[id.0]
            }
        }

        impl Plant {
            pub fn $all(&self) -> impl Iterator<Item = $id> + use<> {
                (0..self.$list.len()).map($id)
            }
        }
    };
}

index!(MaterialId, Material, materials, material_ids);
index!(PartId, Part, parts, part_ids);
index!(PatternId, Pattern, patterns, pattern_ids);

impl Plant {
    pub fn months(&self) -> usize {
        self.calendar.months
    }

    pub fn add_pattern(&mut self, pattern: Pattern) -> PatternId {
        self.patterns.push(pattern);
        PatternId(self.patterns.len() - 1)
    }
}

impl Pattern {
    pub fn is_factory(&self) -> bool {
        self.kind == Kind::Factory
    }
}
