//! What a group on coils has beyond its formats: the single coils in store, and the patterns that slit a piece of one.
//!
//! The ideal plan takes each format's coil for a long sheet. In the plan to follow, a run's coils have their own
//! lengths, and so their own yields and savings. Lengths are in mm, and money is in the group's unit.

use super::pattern::Knife;
use crate::plant::{CoilId, FIT_TOLERANCE, MachineId, MaterialId};

#[derive(Clone, Default)]
pub(super) struct Slitters {
    /// The group's materials, in the order of its formats.
    pub sizes: Vec<CoilSize>,
    /// What the firm runs leave of the coils in store, the oldest first.
    pub in_store: Vec<StoredCoil>,
    /// By part.
    pub blank_lengths: Vec<f64>,
    /// None where every coil is slit to its end.
    pub rewind_cost: Option<f64>,
    /// The knife settings of the firm runs.
    pub firm_settings: Vec<FirmSetting>,
}

/// A coil that is bought, or a lot of those in store.
#[derive(Clone)]
pub(super) struct CoilSize {
    pub material: MaterialId,
    /// Sizes of one grade have the same number, counted from 0.
    pub grade: usize,
    pub is_bought: bool,
    /// Of the coil that its formats describe.
    pub length: u64,
    pub end_crop: f64,
    /// The least that may be slit or wound back, where coils may be stopped.
    pub shortest_piece: Option<u64>,
    pub slitters: Vec<OnSlitter>,
}

/// A size on one of the slitters that can take it.
#[derive(Clone, Copy)]
pub(super) struct OnSlitter {
    pub machine: MachineId,
    /// Its index among the group's formats.
    pub format: usize,
    /// Of a coil that the slitter can lift.
    pub longest: u64,
    pub threading_minutes: f64,
    pub minutes_per_mm: f64,
}

#[derive(Clone, Copy)]
pub(super) struct StoredCoil {
    /// Several may have the same, as a row of the Coils tab may count several.
    pub coil: CoilId,
    pub size: usize,
    pub length: u64,
    pub first_month: usize,
}

#[derive(Clone)]
pub(super) struct FirmSetting {
    pub month: usize,
    pub machine: MachineId,
    pub knives: Vec<Knife>,
    /// False for a run that is firmly not cut.
    pub is_cut: bool,
}

impl Slitters {
    pub fn size_of(&self, material: MaterialId) -> Option<&CoilSize> {
        self.sizes.iter().find(|size| size.material == material)
    }
}

impl CoilSize {
    #[inline]
    pub fn on(&self, machine: MachineId) -> Option<&OnSlitter> {
        self.slitters.iter().find(|slitter| slitter.machine == machine)
    }

    /// From one strip of a piece of this length.
    #[inline]
    pub fn blanks_per_strip(&self, length: u64, blank_length: f64) -> f64 {
        // The cast rounds down, and is far quicker than `floor` on a plain x86 processor.
        ((length as f64 - self.end_crop).max(0.0) / blank_length + FIT_TOLERANCE) as i64 as f64
    }

    /// The strips of a piece of this length, as a share of those of the format's coil.
    #[inline]
    pub fn strip_share(&self, length: u64) -> f64 {
        (length as f64 - self.end_crop) / (self.length as f64 - self.end_crop)
    }
}

impl OnSlitter {
    pub fn minutes(&self, length: u64) -> f64 {
        self.threading_minutes + self.minutes_per_mm * length as f64
    }
}
