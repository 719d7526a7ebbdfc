//! Needs as the rows give them, before their months are put in order.

use crate::input::grid::Spot;
use crate::input::problems::Problems;
use crate::input::tabs::calendar::Mention;
use crate::plant::PartId;
use crate::text::{faults, reading};

#[derive(Default)]
pub(super) struct Needs<'a> {
    pub mentions: Vec<Mention<'a>>,
    pub list: Vec<Need<'a>>,
}

pub(super) struct Need<'a> {
    pub part: PartId,
    /// Which of the mentions is its month. None for what is past due, which the first month must meet.
    pub mention: Option<usize>,
    pub quantity: f64,
    pub spot: Spot<'a>,
}

impl<'a> Needs<'a> {
    /// A figure that is struck through is left out.
    pub fn add(&mut self, need: Need<'a>, problems: &mut Problems) {
        if need.spot.is_struck() && need.quantity > 0.0 {
            problems.account.pass_over(need.spot.place(), reading::FIGURES_STRUCK);
            problems.warning(need.spot.place(), faults::NEED_STRUCK, &[]);
        } else {
            self.list.push(need);
        }
    }
}
