//! What the earlier rounds of planning have left, between reading the workbook and settling the plant.

use crate::plant::books::{AsRead, Books, SteelLine};
use crate::plant::{MaterialId, PartId};
use crate::problem::Place;

/// What the earlier rounds of planning have left.
#[derive(Default)]
pub(crate) struct Rounds {
    /// The first month to plan, and the cell that names it.
    pub first: usize,
    pub place: Place,
    /// By part.
    pub counted: Vec<Option<f64>>,
    /// None without a Cuts tab.
    pub rows: Option<Vec<CutRow>>,
    /// A scenario may rule runs of the earlier plan out, which is no mistake of the planner's.
    pub is_what_if: bool,
    pub is_over: bool,
    /// From the month reports: the closed months, and the plan to keep to.
    pub closed: Vec<Books>,
    pub reported: Vec<CutRow>,
    /// For the next report, where there is one: by part, and by material.
    pub as_read: Option<Vec<AsRead>>,
    pub steel: Vec<SteelLine>,
}

#[derive(Clone)]
pub(crate) struct CutRow {
    pub month: usize,
    pub code: String,
    pub place: Place,
    pub planned: Option<f64>,
    pub sheets: Option<f64>,
    pub material: Option<MaterialId>,
    /// Of one sheet, in the order of the parts.
    pub blanks: Vec<(PartId, f64)>,
    pub strips: Vec<(PartId, f64)>,
    pub is_across: bool,
    /// It is dropped without a word where it no longer fits.
    pub may_lapse: bool,
}
