//! A format: a material in one direction on one machine, and the strips that may be cut from it.
//!
//! Money is in the group's unit, and sizes are in mm.

use super::pattern::StripCount;
use super::resources::SheetCut;
use crate::plant::{self, FIT_TOLERANCE, MachineId, MaterialId};

/// The plant rounds an offcut's width to a millionth of a mm before it compares that with the narrowest.
const OFFCUT_TOLERANCE: f64 = 1e-7;

#[derive(Clone)]
pub(super) struct SheetFormat {
    pub material: MaterialId,
    pub is_across: bool,
    pub machine: MachineId,
    /// The width that strips may fill, where each strip counts one kerf.
    pub room: f64,
    pub most_strips: u32,
    /// A sheet's price less its worth as scrap.
    pub cost: f64,
    pub set_up_cost: f64,
    /// For one sheet, without the minutes of its strips.
    pub minutes: f64,
    pub strip_minutes: f64,
    /// None where an offcut is worth no more than scrap.
    pub offcuts: Option<OffcutTerms>,
    /// In the order of the parts.
    pub strips: Vec<Strip>,
}

/// One part's strip on one format.
#[derive(Clone)]
pub(super) struct Strip {
    pub part: usize,
    /// With one kerf.
    pub width: f64,
    pub blanks: f64,
    /// On one sheet.
    pub most: u32,
    /// A layout saves the profit of its strips and the value of its offcut, less the sheet's cost and its extra cost.
    pub profit: f64,
}

/// When the width that a layout leaves is kept, and what it is then worth beyond scrap.
#[derive(Clone, Copy)]
pub(super) struct OffcutTerms {
    pub narrowest: f64,
    pub kerf: f64,
    pub value_per_mm: f64,
    /// It counts among the most strips, as it does on a slitter.
    pub is_a_strip: bool,
}

impl SheetFormat {
    pub fn is_of(&self, layout: &plant::Layout) -> bool {
        self.material == layout.material && self.is_across == layout.is_across && self.machine == layout.machine
    }

    /// One sheet of it that is cut into so many strips.
    pub fn cut_into(&self, strips: u32) -> SheetCut {
        let minutes = self.minutes + f64::from(strips) * self.strip_minutes;
        SheetCut { machine: self.machine, minutes, material: Some(self.material), taken: 1.0 }
    }

    /// Of the offcut that these strips leave of one sheet.
    pub fn offcut_value(&self, strips: &[StripCount]) -> f64 {
        if self.offcuts.is_none() {
            return 0.0;
        }
        let width = strips.iter().map(|laid| f64::from(laid.count) * self.strips[laid.strip].width).sum();
        self.value_left_by(width, strips.iter().map(|laid| laid.count).sum())
    }

    /// The same, for so many strips that take this width together.
    #[inline]
    pub fn value_left_by(&self, width: f64, strips: u32) -> f64 {
        let Some(terms) = self.offcuts else { return 0.0 };
        let left = self.room - width - terms.kerf;
        let is_kept = left >= terms.narrowest - OFFCUT_TOLERANCE && !(terms.is_a_strip && strips >= self.most_strips);
        if is_kept { left * terms.value_per_mm } else { 0.0 }
    }

    /// The format as it is to the layouts that leave an offcut, with the same strips. None where there are none such.
    ///
    /// An offcut's value starts with a step at the narrowest width, and a knapsack knows no steps. But among the
    /// layouts that leave one it is a plain sum: the whole width is credited, and each strip gives its own back.
    pub fn leaving_offcut(&self) -> Option<SheetFormat> {
        let terms = self.offcuts?;
        let mut format = SheetFormat { offcuts: None, ..self.clone() };
        format.room -= terms.narrowest + terms.kerf - OFFCUT_TOLERANCE;
        format.most_strips -= u32::from(terms.is_a_strip);
        format.cost -= (self.room - terms.kerf) * terms.value_per_mm;
        for strip in &mut format.strips {
            let fitting = ((format.room + FIT_TOLERANCE) / strip.width).max(0.0) as u32;
            strip.most = strip.most.min(fitting).min(format.most_strips);
            strip.profit -= strip.width * terms.value_per_mm;
        }
        format.strips.iter().any(|strip| strip.most > 0).then_some(format)
    }
}
