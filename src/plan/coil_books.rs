//! What each pattern of a plan does to the coils in store, as the month's books keep it.
//!
//! A single coil keeps its code when it is wound back. The rest of a bought coil, or of one of several that are alike,
//! has no code, so it gets one. So does each offcut.

use super::Cut;
use crate::plant::books::{CoilLine, CoilWeight, Slit};
use crate::plant::{CoilId, MaterialId, Pattern, PatternId, Piece, Plant, WoundCoil};
use std::cmp::Reverse;
use std::collections::BTreeMap;

pub(super) struct CoilBooks<'p> {
    plant: &'p Plant,
    slits: BTreeMap<PatternId, Slit>,
    rests: Vec<Rest>,
    /// For the rests and offcuts of the first month.
    pub new_lines: Vec<CoilLine>,
}

/// A rest that has got a code, with the mm that are on it so far.
struct Rest {
    code: String,
    material: MaterialId,
    coil: Option<CoilId>,
    length: u64,
}

impl<'p> CoilBooks<'p> {
    pub fn of(plant: &'p Plant, cuts: &[Cut]) -> CoilBooks<'p> {
        let mut books = CoilBooks { plant, slits: BTreeMap::new(), rests: Vec::new(), new_lines: Vec::new() };

        // A coil is threaded before its own rest is.
        let mut cuts: Vec<&Cut> = cuts.iter().filter(|cut| plant[cut.pattern].is_on_coil()).collect();
        cuts.sort_by_key(|cut| (cut.month, Reverse(plant[cut.pattern].piece.map(|piece| piece.before))));
        for cut in cuts {
            let slit = books.follow(&plant[cut.pattern], cut.month == 0);
            books.slits.entry(cut.pattern).or_insert(slit);
        }
        books
    }

    /// A pattern that the plan does not cut leaves nothing that has a code.
    pub fn slit(&self, pattern: PatternId) -> Slit {
        self.slits.get(&pattern).cloned().unwrap_or_else(|| self.plant.slit_of(&self.plant[pattern]))
    }

    fn follow(&mut self, pattern: &Pattern, is_in_first_month: bool) -> Slit {
        let plant = self.plant;
        let mut slit = plant.slit_of(pattern);
        let Some(material) = pattern.material else { return slit };
        let piece = pattern.piece.unwrap_or(Piece::whole(None, plant[material].length() as u64));
        let weight_of = |length: u64| plant[material].weight_of_length(length as f64);

        let is_its_rest =
            |rest: &&mut Rest| rest.material == material && rest.coil == piece.coil && rest.length == piece.before;
        if let Some(rest) = self.rests.iter_mut().find(is_its_rest) {
            rest.length = piece.rest();
            slit.taken = CoilWeight { code: rest.code.clone(), weight: weight_of(piece.length) };
        } else if is_in_first_month && piece.is_stopped() && piece.coil.is_none_or(|coil| plant[coil].count > 1) {
            let width = plant[material].size.map_or(0.0, |size| size.width);
            slit.taken.weight = weight_of(piece.before);
            slit.rest = self.add_line(pattern, WoundCoil::Rest, width, weight_of(piece.rest()));
            self.rests.push(Rest { code: slit.rest.code.clone(), material, coil: piece.coil, length: piece.rest() });
        }
        if is_in_first_month && let Some((width, length)) = plant.offcut(pattern) {
            slit.offcut = self.add_line(pattern, WoundCoil::Offcut, width, plant[material].weight_of(width, length));
        }
        slit
    }

    /// An offcut comes into store at what its run was credited for it.
    fn add_line(&mut self, pattern: &Pattern, kind: WoundCoil, width: f64, weight: f64) -> CoilWeight {
        let plant = self.plant;
        let Some(material) = pattern.material else { return CoilWeight::default() };
        let price_per_kg = match kind {
            WoundCoil::Rest => plant[material].price_per_kg().unwrap_or(0.0),
            WoundCoil::Offcut => plant[material].scrap_price + plant.offcut_premium(material),
        };
        let code = plant.code_of_wound_coil(pattern, kind);
        self.new_lines.push(CoilLine {
            code: code.clone(),
            material: plant[plant.listed_as(material)].code.clone(),
            width,
            each: weight,
            price_per_kg,
            heat: pattern.piece.and_then(|piece| piece.coil).map(|coil| plant[coil].heat.clone()).unwrap_or_default(),
            ..CoilLine::default()
        });
        CoilWeight { code, weight }
    }
}
