//! The validated job and the model's derived figures. Knows no Excel and no solver.

pub(crate) mod books;
mod calendar;
mod codes;
mod coils;
mod days;
mod demand;
mod extras;
mod figures;
mod geometry;
mod history;
mod machines;
mod rests;
mod shop;
mod supply;
mod year;

pub(crate) use calendar::{Calendar, Start};
pub(crate) use codes::{TakenCodes, WoundCoil};
pub(crate) use coils::{Coil, PartCoils, Piece};
pub(crate) use days::{DatedOrder, DatedSteel, Days, MODEL_YEAR, ReportedCut};
pub(crate) use demand::{
    COUNT_PLACES, Component, DAYS_PER_MONTH, Demand, Item, Product, Validity, rounded_up, shares_ahead,
};
pub(crate) use extras::Extras;
pub(crate) use figures::steady_sum;
pub(crate) use geometry::{FIT_TOLERANCE, Layout, SheetSize, Strip};
pub(crate) use history::{History, NextBooks, PastRun, PastStock};
pub(crate) use machines::{Machine, Misfit};
pub(crate) use rests::Rests;
pub(crate) use shop::{Limit, LimitKind, Shop};
pub(crate) use supply::Supply;
pub(crate) use year::FinancialYear;

use crate::problem::Place;
use std::ops::{Index, IndexMut};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plant {
    pub settings: Settings,
    pub calendar: Calendar,
    pub materials: Vec<Material>,
    /// The coils in store.
    pub coils: Vec<Coil>,
    /// There is one at least.
    pub machines: Vec<Machine>,
    pub parts: Vec<Part>,
    pub patterns: Vec<Pattern>,
    pub limits: Vec<Limit>,
    /// Runs that are cut as written. One of no sheets is not cut at all.
    pub firm: Vec<Cut>,
    /// By firm run: its row.
    pub firm_places: Vec<Place>,
    /// The earlier plan's runs in the planned months, firm or not.
    pub earlier: Vec<Cut>,
    /// For a scenario: the runs of the plant's own plan.
    pub to_beat: Vec<Cut>,
    /// None where the input gives the needs themselves.
    pub demand: Option<Demand>,
    pub history: History,
    pub days: Days,
    pub scenarios: Vec<Scenario>,
}

/// The same plant with some changes, to be planned beside it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scenario {
    pub name: String,
    /// As the planner typed them.
    pub changes: String,
    pub plant: Plant,
}

/// One pattern cut in one month. On sheets that is a run, and on coils a part of one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cut {
    pub month: usize,
    pub pattern: PatternId,
    pub sheets: f64,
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
    pub shop: Shop,
    pub units: Units,
    /// The first month of the financial year, in months after January.
    pub year_starts: usize,
}

/// What the workbook's own figures are in. The plant's are in mm and kg all the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Units {
    pub inches: bool,
    pub pounds: bool,
}

impl Units {
    pub fn length(self, millimetres: f64) -> f64 {
        if self.inches { (millimetres / 25.4 * 1e6).round() / 1e6 } else { millimetres }
    }

    pub fn weight(self, kilograms: f64) -> f64 {
        if self.pounds { kilograms / 0.453_592_37 } else { kilograms }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Leftovers {
    Keep,
    WriteOff,
}

/// The shape in which a material is bought, which decides how its strips may run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum MaterialForm {
    #[default]
    Sheet,
    Coil,
}

/// One size of sheet or of coil.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Material {
    pub code: String,
    pub grade: String,
    /// Empty where none is named.
    pub supplier: String,
    pub form: MaterialForm,
    pub weight: Option<f64>,
    pub price: Option<f64>,
    /// For one kg.
    pub scrap_price: f64,
    pub size: Option<SheetSize>,
    /// In mm.
    pub thickness: Option<f64>,
    /// As the input gives it; see [`Plant::most_strips`].
    pub most_strips: Option<u32>,
    /// For a lot of coils in store: their row of the Materials tab.
    pub bought_as: Option<MaterialId>,
    /// Only for a material that is bought as the plan needs it. Any other has a limit, or none.
    pub supply: Option<Supply>,
    pub extras: Extras,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Part {
    pub code: String,
    pub name: String,
    /// For cards and tags, such as "Press: P2".
    pub labels: Vec<String>,
    /// Of one blank in kg, the paper's V.
    pub weight: f64,
    /// As the input gives it; see [`Plant::blank_cost`].
    pub stated_cost: Option<f64>,
    /// The paper's τ.
    pub months_in_process: f64,
    /// On the first planned day. Below zero, it is a backlog.
    pub opening_stock: f64,
    pub leftovers: Leftovers,
    /// That of its factory pattern, where it has one.
    pub material: Option<MaterialId>,
    pub strip: Option<Strip>,
    /// Whether its strips may run across the sheet.
    pub may_cross: bool,
    /// As the input gives it; see [`Plant::allowed_surplus`].
    pub stated_surplus: Option<f64>,
    /// What the earlier plan may leave over and still stand.
    pub earlier_surplus: f64,
    /// By month, before opening stock; see [`Part::net_needs`].
    pub needs: Vec<f64>,
    /// By month, or empty for none; see [`Part::reserve`].
    pub reserves: Vec<f64>,
    /// By month, or empty for none: what the reserve is left short of.
    pub dips: Vec<f64>,
    pub extras: Extras,
    /// Absent only for a part that is not needed and is in no pattern.
    pub factory: Option<PatternId>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    #[default]
    New,
    Generated,
    Factory,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Pattern {
    /// No other pattern has it.
    pub code: String,
    /// That of the knife setting or the listed pattern of which it is one form; see [`Pattern::run_code`].
    pub shared_code: Option<String>,
    pub kind: Kind,
    pub material: Option<MaterialId>,
    pub machine: MachineId,
    /// In the order of the parts, each part once.
    pub yields: Vec<Yield>,
    /// As the input gives it; see [`Plant::waste_cost`].
    pub stated_waste_cost: Option<f64>,
    pub extra_cost: f64,
    /// As the input gives them; see [`Plant::set_up_cost`] and [`Plant::minutes`].
    pub stated_set_up_cost: Option<f64>,
    pub stated_minutes: Option<f64>,
    /// Known for a pattern that is generated or derived, and else 0.
    pub strips: u32,
    /// Its strips run across the sheet.
    pub is_across: bool,
    /// On a coil: each part's strips, in the order of the parts. Empty on sheets.
    pub knives: Vec<(PartId, u32)>,
    /// None for a whole sheet or coil of the material's own size.
    pub piece: Option<Piece>,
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
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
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

index!(CoilId, Coil, coils, coil_ids);
index!(MachineId, Machine, machines, machine_ids);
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

    /// Whether cutplan has made it, so that no tab of the input has it.
    pub fn is_designed(&self) -> bool {
        self.kind == Kind::Generated || self.piece.is_some()
    }

    /// The code by which people know its run.
    pub fn run_code(&self) -> &str {
        self.shared_code.as_ref().unwrap_or(&self.code)
    }
}
