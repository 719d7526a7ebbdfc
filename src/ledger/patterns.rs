//! Gives a listed run its pattern.
//!
//! A run ahead must still be possible, so its pattern is the workbook's, or is laid out again from its strips. A past
//! run has been cut whatever has changed since, so it keeps its own blanks, and a change is only a warning.

use super::rounds::{CutRow, RowSlit};
use crate::journal::Journal;
use crate::plant::books::key;
use crate::plant::{FIT_TOLERANCE, Kind, Layout, MachineId, MaterialId, PastRun, Pattern, PatternId, Piece, Plant};
use crate::text::faults;
use std::collections::HashMap;

/// The plant's patterns, by their codes as typed and in lower case.
pub(super) struct PatternCodes(HashMap<String, PatternId>);

impl PatternCodes {
    pub fn of(plant: &Plant) -> PatternCodes {
        let mut codes = HashMap::new();
        for id in plant.pattern_ids() {
            codes.insert(plant[id].code.to_lowercase(), id);
        }
        // These come second, so that a code as typed wins over another's lower case.
        for id in plant.pattern_ids() {
            codes.insert(plant[id].code.clone(), id);
        }
        PatternCodes(codes)
    }

    fn find(&self, code: &str) -> Option<PatternId> {
        self.0.get(code).or_else(|| self.0.get(&code.to_lowercase())).copied()
    }

    /// The pattern of a run ahead. A generated one joins the plant's.
    pub fn pattern_ahead(&mut self, plant: &mut Plant, row: &CutRow, journal: &mut Journal) -> Option<PatternId> {
        let known = self.find(&row.code);
        let is_listed = known.is_some_and(|id| plant[id].kind != Kind::Generated);
        if is_listed || row.strips.is_empty() {
            if known.is_none() {
                journal.error(row.place.clone(), faults::CUT_PATTERN_UNKNOWN, &[&row.code]);
            }
            return known;
        }

        let Some(pattern) = laid_out_again(plant, row) else {
            let may_not_cross = row.is_across && row.strips.iter().any(|&(part, _)| !plant[part].may_cross);
            let fault = if may_not_cross { faults::CUT_MAY_NOT_CROSS } else { faults::CUT_NO_LONGER_FITS };
            journal.error(row.place.clone(), fault, &[&row.code]);
            return None;
        };
        if !row.blanks.is_empty() && row.yields() != pattern.yields {
            journal.warning(row.place.clone(), faults::CUT_YIELDS_ANEW, &[&row.code]);
        }

        // An earlier row may have brought the same code in.
        if let Some(id) = known {
            if plant[id].yields != pattern.yields || plant[id].material != pattern.material {
                journal.error(row.place.clone(), faults::CUT_TWO_LAYOUTS, &[&row.code]);
            }
            return Some(id);
        }
        let id = plant.add_pattern(pattern);
        self.0.insert(row.code.clone(), id);
        Some(id)
    }

    /// What was cut stands, so the row's own blanks come before those of the pattern as it now is.
    pub fn past_run(&self, plant: &Plant, row: &CutRow, journal: &mut Journal) -> Option<PastRun> {
        let listed = self.find(&row.code).map(|id| &plant[id]);
        let as_it_now_is = listed.cloned().or_else(|| laid_out_again(plant, row));
        let is_gone = as_it_now_is.is_none() && row.slit.coil.is_empty();
        let mut pattern = as_it_now_is.unwrap_or_else(|| gone_pattern(plant, row));

        if !row.blanks.is_empty() {
            pattern.yields = row.yields();
            if is_gone || has_lost_its_saving(plant, row, &pattern) {
                journal.warning(row.place.clone(), faults::PAST_SAVING_MOVED, &[&row.code]);
            }
            if listed.is_some_and(|listed| listed.yields != pattern.yields) {
                journal.warning(row.place.clone(), faults::CUT_AS_IT_WAS, &[&row.code]);
            }
        } else if pattern.yields.is_empty() {
            if row.material.is_none() {
                journal.error(row.place.clone(), faults::CUT_PATTERN_UNKNOWN, &[&row.code]);
                return None;
            }
            journal.warning(row.place.clone(), faults::CUT_YIELDS_NOTHING, &[&row.code]);
        }
        let sheets = row.sheets.unwrap_or(0.0);
        Some(PastRun { month: row.month, pattern, strips: row.whole_strips(), planned: row.planned, sheets })
    }
}

/// None where the strips do not fit the sheet as both now are.
fn laid_out_again(plant: &Plant, row: &CutRow) -> Option<Pattern> {
    let mut material = row.material?;
    let mut piece = None;
    if plant[material].is_coil() {
        let own = piece_of(plant, material, &row.slit)?;
        material = own.coil.map_or(material, |coil| plant[coil].material);
        piece = Some(own);
    }
    let is_named = |machine: &MachineId| row.machine.is_empty() || key(&plant[*machine].name) == key(&row.machine);
    let machine = plant.machines_for(Some(material)).find(is_named)?;
    let layout = Layout { material, is_across: row.is_across, strips: row.whole_strips(), machine, piece };
    let may_lay_out = layout.strips.iter().all(|&(part, _)| plant.may_lay_out(part, layout.material, layout.is_across));
    let fits = may_lay_out && !layout.strips.is_empty() && plant.width_left(&layout)? >= -FIT_TOLERANCE;
    if !fits {
        return None;
    }
    let pattern = Pattern { code: row.code.clone(), ..plant.generated_pattern(&layout) };
    pattern.yields.iter().all(|share| share.blanks > 0.0).then_some(pattern)
}

/// Of a coil in store, or else of a bought one of this material. None where its coil is gone.
fn piece_of(plant: &Plant, material: MaterialId, slit: &RowSlit) -> Option<Piece> {
    let find = |code: &str| plant.coil_ids().find(|&coil| plant[coil].code.eq_ignore_ascii_case(code));
    let coil = find(&slit.rest).or_else(|| find(&slit.coil));
    if coil.is_none() && !slit.coil.is_empty() {
        return None;
    }
    let whole = coil.map_or(plant[material].length() as u64, |coil| plant[coil].length);
    let before = slit.before.map_or(whole, |before| whole.min(before.round() as u64));
    let length = slit.length.map_or(before, |length| before.min(length.round() as u64));
    Some(Piece { coil, before, length })
}

/// A coil that is history counts as so much of a bought one as it weighed.
fn past_piece(plant: &Plant, row: &CutRow) -> Option<Piece> {
    let material = &plant[row.material?];
    let by_weight = row.slit.weight.map(|weight| weight / material.weight_of_length(1.0));
    let length = by_weight.or(row.slit.length).filter(|_| material.is_coil())?;
    Some(Piece::whole(None, length.round() as u64))
}

/// A layout may give up its saving to spare set-ups. One that gives up more was made for another sheet.
fn has_lost_its_saving(plant: &Plant, row: &CutRow, as_cut: &Pattern) -> bool {
    let sheets = row.sheets.unwrap_or(0.0);
    if row.strips.is_empty() || sheets <= 0.0 || as_cut.is_on_coil() {
        return false;
    }
    let earned = sheets * plant.saving(as_cut) + plant.set_up_cost(as_cut) * row.strips.len() as f64;
    // A layout of one part may merely equal the factory pattern.
    let least = if row.strips.len() > 1 { 1e-9 } else { -1e-9 };
    earned < least
}

/// A pattern that only history knows, as yet without its blanks.
fn gone_pattern(plant: &Plant, row: &CutRow) -> Pattern {
    let added_parts = row.strips.len().saturating_sub(1);
    let mut pattern = Pattern {
        code: row.code.clone(),
        kind: if row.strips.is_empty() { Kind::New } else { Kind::Generated },
        material: row.material,
        extra_cost: plant.settings.added_part_cost * added_parts as f64,
        is_across: row.is_across,
        piece: past_piece(plant, row),
        ..Pattern::default()
    };
    if pattern.piece.is_some() {
        pattern.knives = row.whole_strips();
        pattern.machine = plant.machines_for(row.material).next().unwrap_or_default();
        pattern.shared_code = row.code.split(" / ").next().map(str::to_owned);
    }
    pattern
}
