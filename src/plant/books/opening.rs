//! Opening a month's books from the plant as it now is.

use super::{BlankLine, Books, CoilWeight, RunLine, Slit, SteelLine, YieldLine};
use crate::plant::{MaterialId, PartId, Pattern, Plant};

/// A run's line names at most this many of its parts.
const MOST_PARTS_NAMED: usize = 12;

impl Plant {
    /// With a line for each part and material, and as yet no runs, stock or needs.
    ///
    /// `calendar_count` is the month as `Calendar::count` numbers it, and not its place in the plan.
    pub fn open_books(&self, calendar_count: usize) -> Books {
        Books {
            month: calendar_count,
            rate: self.settings.rate,
            blanks: self.part_ids().map(|id| self.blank_line(id)).collect(),
            steel: self.listed_materials().map(|id| self.steel_line(id)).collect(),
            ..Books::default()
        }
    }

    fn blank_line(&self, id: PartId) -> BlankLine {
        let part = &self[id];
        let mut line = BlankLine {
            part: part.code.clone(),
            name: part.name.clone(),
            weight: part.weight,
            cost: self.blank_cost(id),
            months_in_process: part.months_in_process,
            material: self.material_code(part.material),
            ..BlankLine::default()
        };
        if let Some(factory) = part.factory {
            line.factory_yield = self.factory_yield(id);
            line.set_up_cost = self.set_up_cost(&self[factory]);
        }
        if let Some(id) = part.material.filter(|&id| self[id].is_coil())
            && let (Some(rules), Some(shortest), Some(size)) =
                (self.settings.shop.part_coils, self.shortest_piece(id), self[id].size)
        {
            line.least_piece = Some(shortest as f64 / size.length);
            line.rewind_cost = rules.rewind_cost;
            line.crop_cost = size.end_crop / size.length * self[id].loss_as_scrap().unwrap_or(0.0);
        }
        line
    }

    fn steel_line(&self, id: MaterialId) -> SteelLine {
        let material = &self[id];
        SteelLine {
            material: material.code.clone(),
            price: material.price,
            weight: material.weight,
            ..SteelLine::default()
        }
    }

    pub fn run_line(&self, pattern: &Pattern, planned: Option<f64>) -> RunLine {
        let named = pattern.yields.iter().take(MOST_PARTS_NAMED);
        let blanks: Vec<String> = named.map(|share| format!("{} x {}", share.blanks, self[share.part].code)).collect();
        RunLine {
            pattern: pattern.code.clone(),
            planned,
            material: self.material_code(pattern.material),
            blanks: blanks.join("; "),
            ..RunLine::default()
        }
    }

    /// A line for each of the pattern's parts. Only a generated pattern has `strips`.
    pub fn yield_lines(&self, pattern: &Pattern, strips: &[(PartId, u32)]) -> Vec<YieldLine> {
        let is_in_store = pattern.piece.is_some_and(|piece| piece.coil.is_some());
        let mut lines = Vec::new();
        for share in &pattern.yields {
            let own_strips = strips.iter().find(|(part, _)| *part == share.part);
            lines.push(YieldLine {
                pattern: pattern.code.clone(),
                part: self[share.part].code.clone(),
                blanks: share.blanks,
                strips: own_strips.map(|&(_, count)| count.into()),
                material: self.material_code(pattern.material),
                is_factory: pattern.is_factory(),
                is_across: pattern.is_across,
                saving: self.saving(pattern) - self.stop_cost(pattern),
                set_up_cost: self.set_up_cost(pattern),
                machine: self[pattern.machine].name.clone(),
                setting: if pattern.is_on_coil() { pattern.run_code().to_owned() } else { String::new() },
                opened: pattern.is_on_coil().then(|| if is_in_store { 0.0 } else { self.taken(pattern) }),
                slit: self.slit_of(pattern),
            });
        }
        lines
    }

    /// What a pattern takes from its coil. Only a plan knows what becomes of the rest and the offcut.
    pub fn slit_of(&self, pattern: &Pattern) -> Slit {
        let (Some(piece), Some(material)) = (pattern.piece, pattern.material) else { return Slit::default() };
        let coil = piece.coil.map(|coil| self[coil].code.clone()).unwrap_or_default();
        Slit {
            taken: CoilWeight { code: coil.clone(), weight: self[material].weight_of_length(piece.length as f64) },
            coil,
            before: Some(piece.before as f64),
            length: Some(piece.length as f64),
            ..Slit::default()
        }
    }

    fn material_code(&self, material: Option<MaterialId>) -> String {
        material.map(|material| self[self.listed_as(material)].code.clone()).unwrap_or_default()
    }
}
