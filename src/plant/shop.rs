//! The shop's rules: set-ups, what a layout may be, and limits on hours, store and sheets.

use super::{MachineId, MaterialId, PartCoils, PartId, Plant};
use crate::problem::Place;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Shop {
    /// Of each run.
    pub set_up_cost: f64,
    /// In sheets, for any pattern but a factory one.
    pub shortest_run: f64,
    /// As a share of a part's net need.
    pub allowed_surplus: f64,
    pub most_strips: Option<u32>,
    pub strips_across: bool,
    /// In mm.
    pub narrowest_offcut: Option<f64>,
    /// As a share of the metal's price. None where an offcut is worth no more than scrap.
    pub offcut_value: Option<f64>,
    /// None where every coil is slit to its end.
    pub part_coils: Option<PartCoils>,
    pub set_up_minutes: f64,
    pub sheet_minutes: f64,
    pub strip_minutes: f64,
    pub coil_minutes: f64,
    pub metres_per_minute: Option<f64>,
}

impl Default for Shop {
    fn default() -> Self {
        Shop {
            set_up_cost: 0.0,
            shortest_run: 1.0,
            allowed_surplus: 0.0,
            most_strips: None,
            strips_across: false,
            narrowest_offcut: None,
            offcut_value: None,
            part_coils: None,
            set_up_minutes: 0.0,
            sheet_minutes: 0.0,
            strip_minutes: 0.0,
            coil_minutes: 0.0,
            metres_per_minute: None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Limit {
    pub kind: LimitKind,
    /// By month, and infinite where there is no limit.
    pub most: Vec<f64>,
    /// By month: the cell to change.
    pub places: Vec<Place>,
}

/// The steps for adding one stand at the top of `optimize/resources.rs`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LimitKind {
    /// In hours, for one machine's runs in the month.
    Hours(MachineId),
    /// In kg of blanks at the month's end.
    Store,
    /// In sheets or coils, from the first month through this one.
    Sheets(MaterialId),
}

impl Plant {
    /// The blanks of a kept part that new patterns may leave after the last month.
    pub fn allowed_surplus(&self, part: PartId) -> f64 {
        let by_share =
            || (self.settings.shop.allowed_surplus * self[part].net_needs().iter().sum::<f64>() + 1e-9).floor();
        self[part].stated_surplus.unwrap_or_else(by_share).max(self[part].earlier_surplus)
    }
}
