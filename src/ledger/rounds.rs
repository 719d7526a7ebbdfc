//! What the earlier rounds of planning have left, held between reading the workbook and settling the plant.

use crate::plant::books::{Books, CardLine};
use crate::plant::{DatedSteel, MaterialId, PartId, Yield};
use crate::problem::Place;
use jiff::civil::Date;
use std::collections::BTreeMap;

#[derive(Default)]
pub(crate) struct Rounds {
    /// The first month to plan. Those before it are history on the Cuts tab.
    pub first: usize,
    /// The cell that names that month.
    pub place: Place,
    /// By part: its count on the first planned day.
    pub counted: Vec<Option<f64>>,
    /// The rows of the Cuts tab, where there is one.
    pub rows: Option<Vec<CutRow>>,
    /// A scenario may rule runs of the earlier plan out, which is no mistake of the planner's.
    pub is_what_if: bool,
    /// The needs have no month left, so an empty one is planned.
    pub is_over: bool,
    /// The books of the closed reports, in order.
    pub(super) closed: Vec<Books>,
    /// The reports' plan, which the new one keeps to.
    pub(super) reported: Vec<CutRow>,
    /// Where there is to be a next report: what its books keep of the workbook, and its steel.
    pub(super) next: Option<Books>,
    /// These two are the open report's.
    pub(super) as_of: Option<Date>,
    pub(super) cards: Vec<CardLine>,
    /// The materials of which some comes after the first planned month has begun.
    pub(super) dated_steel: BTreeMap<MaterialId, DatedSteel>,
    /// By material and planned month: the `Deliveries` of the Limits tab.
    pub(super) other_deliveries: Vec<Vec<f64>>,
}

impl Rounds {
    /// `place` is the cell of `Plan from`, and `counted` is the Parts tab's `Counted stock`.
    pub fn new(place: Place, counted: Vec<Option<f64>>) -> Rounds {
        Rounds { place, counted, ..Rounds::default() }
    }
}

/// A run, as the Cuts tab or a report lists it.
#[derive(Clone)]
pub(crate) struct CutRow {
    pub month: usize,
    /// Of its pattern.
    pub code: String,
    pub place: Place,
    pub planned: Option<f64>,
    /// What was cut, or for a month ahead what is firm.
    pub sheets: Option<f64>,
    /// The day on which a report says that it was cut.
    pub cut_on: Option<Date>,
    pub material: Option<MaterialId>,
    /// The blanks of one sheet, in the order of the parts.
    pub blanks: Vec<(PartId, f64)>,
    /// The strips of one sheet, for a generated pattern.
    pub strips: Vec<(PartId, f64)>,
    pub is_across: bool,
    /// Its name. Empty means the first that can cut it.
    pub machine: String,
    pub slit: RowSlit,
    /// It is dropped without a word where it no longer fits.
    pub may_lapse: bool,
}

/// Which piece of which coil a listed run slits. Lengths are in mm.
#[derive(Clone, Default)]
pub(crate) struct RowSlit {
    /// Empty for a coil that is bought.
    pub coil: String,
    /// Where it slits the rest of a coil: the code that the rest gets once it is in store.
    pub rest: String,
    /// What is on the coil when it is threaded, and what is slit of it. None means all of the coil.
    pub before: Option<f64>,
    pub length: Option<f64>,
    /// In kg. It stands for the length where the coil is history.
    pub weight: Option<f64>,
}

impl CutRow {
    pub(super) fn yields(&self) -> Vec<Yield> {
        self.blanks.iter().map(|&(part, blanks)| Yield { part, blanks }).collect()
    }

    pub(super) fn whole_strips(&self) -> Vec<(PartId, u32)> {
        // Far more than fit on any sheet, and few enough to add up.
        const MOST_STRIPS: f64 = 100_000.0;
        self.strips.iter().map(|&(part, count)| (part, count.min(MOST_STRIPS) as u32)).collect()
    }
}
