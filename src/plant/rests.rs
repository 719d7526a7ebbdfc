//! The rests of bought coils, which are slit before another coil is opened.

use super::{MaterialId, Piece, Plant};

/// Each with its length in mm.
#[derive(Default)]
pub(crate) struct Rests(Vec<(MaterialId, u64)>);

impl Rests {
    /// A piece of this length from the shortest rest that can be stopped after it, or else from a new coil.
    pub fn take(&mut self, plant: &Plant, material: MaterialId, length: u64) -> Piece {
        let least = length + plant.shortest_piece(material).unwrap_or(0);
        let long_enough = self.0.iter_mut().filter(|(own, rest)| *own == material && *rest >= least);
        if let Some((_, rest)) = long_enough.min_by_key(|(_, rest)| *rest) {
            *rest -= length;
            return Piece { coil: None, before: *rest + length, length };
        }
        let piece = Piece { coil: None, before: plant[material].length() as u64, length };
        self.0.push((material, piece.rest()));
        piece
    }
}
