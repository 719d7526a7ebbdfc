//! The codes of the patterns that cutplan designs.
//!
//! A code such as `G-7KQ2` is a hash of the layout, so it is the same in every plan that cuts that. On coils it names
//! the knife setting, and the coil that is slit follows it: `G-7KQ2 / C0012`.

use super::{Layout, PartId, Pattern, Plant};
use sha2::{Digest, Sha256};
use std::collections::HashSet;

/// Without I, O, 0 and 1, which are misread on the shop floor.
const LETTERS: &[u8; 32] = b"23456789ABCDEFGHJKLMNPQRSTUVWXYZ";
const FEWEST_LETTERS: usize = 4;

/// The codes that a plant's patterns have, in capitals.
pub(crate) struct TakenCodes(HashSet<String>);

impl TakenCodes {
    pub fn of(plant: &Plant) -> TakenCodes {
        TakenCodes(plant.patterns.iter().map(|pattern| pattern.code.to_uppercase()).collect())
    }

    /// Takes a code for the pattern of this layout.
    pub fn take(&mut self, plant: &Plant, pattern: &Pattern, layout: &Layout) -> String {
        if let Some(setting) = &pattern.shared_code {
            let mut code = slit_code(plant, setting, layout);
            while !self.0.insert(code.to_uppercase()) {
                code.push('\'');
            }
            return code;
        }

        let mut hash = hash_of(plant, &plant[layout.material].code, &layout.strips);
        if layout.is_across {
            hash.update("\nacross");
        }
        if plant.machines_for(Some(layout.material)).next() != Some(layout.machine) {
            hash.update(format!("\n{}", plant[layout.machine].name));
        }

        // A code that is taken gets more letters.
        let mut code = "G-".to_owned();
        for (letter, count) in letters_of(hash).zip(1..) {
            code.push(letter);
            if count >= FEWEST_LETTERS && self.0.insert(code.clone()) {
                break;
            }
        }
        code
    }
}

/// What a run leaves in store beside its strips.
#[derive(Clone, Copy)]
pub(crate) enum WoundCoil {
    Rest,
    Offcut,
}

impl Plant {
    /// Such as `R2701-7KQ2X` for the rest that a pattern leaves in the first planned month, if that is January 2027.
    pub fn code_of_wound_coil(&self, pattern: &Pattern, kind: WoundCoil) -> String {
        let month = self.calendar.count(0);
        let letters: String = letters_of(Sha256::new_with_prefix(&pattern.code)).take(FEWEST_LETTERS + 1).collect();
        let first = match kind {
            WoundCoil::Rest => 'R',
            WoundCoil::Offcut => 'O',
        };
        format!("{first}{:02}{:02}-{letters}", month / 12 % 100, month % 12 + 1)
    }

    /// Of a knife setting, whatever its coil and its slitter. One that is set as today has the factory pattern's.
    pub(super) fn setting_code(&self, layout: &Layout) -> String {
        if let Some(factory) = self.factory_with_knives(&layout.strips) {
            return self[factory].code.clone();
        }
        let hash = hash_of(self, &self[layout.material].grade, &layout.strips);
        "G-".chars().chain(letters_of(hash).take(FEWEST_LETTERS)).collect()
    }
}

/// The setting's code, and then what tells this slit from the setting's others.
fn slit_code(plant: &Plant, setting: &str, layout: &Layout) -> String {
    let coil = layout.piece.and_then(|piece| piece.coil);
    let source = coil.map_or(&plant[layout.material].code, |coil| &plant[coil].code);
    let mut code = format!("{setting} / {source}");
    if let Some(piece) = layout.piece.filter(|piece| piece.is_stopped()) {
        code += &format!(" / {} m", piece.length / 1000);
    }
    if plant.machines_for(Some(layout.material)).next() != Some(layout.machine) {
        code += &format!(" / {}", plant[layout.machine].name);
    }
    code
}

fn hash_of(plant: &Plant, steel: &str, strips: &[(PartId, u32)]) -> Sha256 {
    let mut strips: Vec<_> = strips.iter().map(|&(part, count)| (&plant[part].code, count)).collect();
    strips.sort_unstable();
    let mut hash = Sha256::new_with_prefix(steel);
    for (code, count) in strips {
        hash.update(format!("\n{count} {code}"));
    }
    hash
}

/// They go on without end.
fn letters_of(hash: Sha256) -> impl Iterator<Item = char> {
    hash.finalize().into_iter().cycle().map(|byte| char::from(LETTERS[usize::from(byte) % LETTERS.len()]))
}
