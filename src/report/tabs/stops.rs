//! Today's way where coils may be stopped: the formulas for a run's last coil. They follow `Plant::stop_for`.

use super::parts::{MaterialCells, PartCells, StripCells};
use crate::report::page::{Cell, Formula};

/// The cells that say how one part's coils are stopped.
pub(super) struct Stopping {
    strips: StripCells,
    factory_yield: Cell,
    material: MaterialCells,
    length: Cell,
    end_crop: Cell,
    shortest: Cell,
}

impl Stopping {
    /// None for a part whose coils are never stopped, or that is cut from sheets.
    pub fn of(part: &PartCells, material: Option<MaterialCells>) -> Option<Stopping> {
        let material = material?;
        let coil = material.coil?;
        Some(Stopping {
            strips: part.strips.clone()?,
            factory_yield: part.factory_yield,
            material,
            length: coil.length,
            end_crop: coil.end_crop,
            shortest: coil.shortest_piece?,
        })
    }

    fn whole_coils(&self, short: Formula) -> Formula {
        let coils = short / self.factory_yield;
        Formula::call(format!("INT({})", coils.text), coils.value.floor())
    }

    /// Where the last coil is stopped when so many blanks are short, or 0 if it is not.
    pub fn metres(&self, short: Formula) -> Formula {
        let of_last = short.clone() - self.whole_coils(short) * self.factory_yield;
        let per_strip = (of_last.clone() / self.strips.count).rounded_up();
        let metres = (per_strip * self.strips.metres_per_blank.clone() + self.end_crop)
            .rounded_up_whole()
            .at_least(self.shortest);
        let too_long_by = metres.clone() + self.shortest - self.length;
        of_last.if_positive(too_long_by.choose(Formula::zero(), metres))
    }

    /// Of a whole coil's blanks, those that so many metres give.
    fn share(&self, metres: Cell) -> Formula {
        let per_strip = ((metres - self.end_crop) / self.strips.metres_per_blank.clone()).rounded_down_whole();
        per_strip * self.strips.count / self.factory_yield
    }

    /// The coils that are slit, of which a stopped one counts by its blanks.
    pub fn coils(&self, short: Formula, metres: Cell) -> Formula {
        let if_stopped = self.whole_coils(short.clone()) + self.share(metres);
        Formula::from(metres).choose(if_stopped, (short / self.factory_yield).rounded_up())
    }

    pub fn cost(&self, metres: Cell, rewind_cost: Option<Cell>) -> Formula {
        let cropped = self.material.cost_of_further_crop(metres, self.share(metres));
        Formula::from(metres).if_positive(Formula::add_up(rewind_cost).plus(cropped))
    }
}
