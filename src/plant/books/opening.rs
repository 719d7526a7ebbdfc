//! Opening a month's books from the plant as it now is.

use super::{BlankLine, Books, RunLine, SteelLine, YieldLine};
use crate::plant::{MaterialId, PartId, Pattern, Plant, Yield};

/// What a part takes from one month into the next.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Carried {
    /// Below zero, it is owed.
    pub stock: f64,
    /// What a count on the first day has added to that.
    pub found: f64,
    /// Of the stock: those cut by new patterns, and the saving on them.
    pub new_blanks: f64,
    pub saving: f64,
    /// Of a shop that cuts today's way.
    pub stock_today: f64,
}

/// The workbook's own figures for a part or a material, by which the next plan tells a fresh export from an old one.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct AsRead {
    pub stock: Option<f64>,
    pub count: Option<f64>,
    /// Due by the month's end.
    pub open_orders: f64,
    /// Of a material, whenever they are due.
    pub all_orders: Option<f64>,
}

impl Carried {
    pub fn fresh(stock: f64) -> Carried {
        Carried { stock, stock_today: stock, ..Carried::default() }
    }

    /// With a count in place of the books' figure.
    pub fn counted(&self, stock: f64) -> Carried {
        Carried { stock, found: self.found + stock - self.stock, ..self.clone() }
    }
}

impl Plant {
    fn material_code(&self, material: Option<MaterialId>) -> String {
        material.map(|material| self[material].code.clone()).unwrap_or_default()
    }

    /// With no runs yet. Each part has its start and its need.
    pub fn open_books(&self, month: usize, parts: impl Iterator<Item = (Carried, f64)>) -> Books {
        let blanks = |(id, (start, need)): (PartId, (Carried, f64))| {
            let (part, factory) = (&self[id], self[id].factory.map(|factory| &self[factory]));
            BlankLine {
                part: part.code.clone(),
                name: part.name.clone(),
                start,
                need,
                weight: part.weight,
                cost: self.blank_cost(id),
                months_in_process: part.months_in_process,
                material: self.material_code(part.material),
                factory_yield: factory.map_or(0.0, |_| self.factory_yield(id)),
                set_up_cost: factory.map_or(0.0, |factory| self.set_up_cost(factory)),
                ..BlankLine::default()
            }
        };
        let steel = |id: MaterialId| SteelLine {
            material: self[id].code.clone(),
            price: self[id].price,
            weight: self[id].weight,
            ..SteelLine::default()
        };
        Books {
            month,
            rate: self.settings.rate,
            blanks: self.part_ids().zip(parts).map(blanks).collect(),
            steel: self.material_ids().map(steel).collect(),
            ..Books::default()
        }
    }

    pub fn run_line(&self, pattern: &Pattern, planned: Option<f64>, sheets: Option<f64>) -> RunLine {
        const MOST_NAMED: usize = 12;
        let blanks =
            pattern.yields.iter().take(MOST_NAMED).map(|share| format!("{} x {}", share.blanks, self[share.part].code));
        let blanks = blanks.collect::<Vec<_>>().join("; ");
        RunLine {
            pattern: pattern.code.clone(),
            planned,
            sheets,
            material: self.material_code(pattern.material),
            blanks,
            note: String::new(),
        }
    }

    pub fn yield_lines(&self, pattern: &Pattern, strips: &[(PartId, u32)]) -> Vec<YieldLine> {
        let line = |share: &Yield| YieldLine {
            pattern: pattern.code.clone(),
            part: self[share.part].code.clone(),
            blanks: share.blanks,
            strips: strips.iter().find(|(part, _)| *part == share.part).map(|&(_, count)| count.into()),
            material: self.material_code(pattern.material),
            is_factory: pattern.is_factory(),
            is_across: pattern.is_across,
            saving: self.saving(pattern),
            set_up_cost: self.set_up_cost(pattern),
        };
        pattern.yields.iter().map(line).collect()
    }
}
