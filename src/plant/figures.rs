//! The figures that the model derives from the input.

use super::{Leftovers, Material, MaterialId, Part, PartId, Pattern, Plant};

impl Material {
    pub fn price_per_kg(&self) -> Option<f64> {
        Some(self.price? / self.weight?)
    }

    /// What one sheet or coil would lose if all of it were scrapped.
    pub fn loss_as_scrap(&self) -> Option<f64> {
        Some(self.weight? * (self.price_per_kg()? - self.scrap_price))
    }
}

impl Part {
    /// The needs that remain after opening stock has covered the earliest ones, the paper's b.
    pub fn net_needs(&self) -> Vec<f64> {
        let mut stock = self.opening_stock;
        let net = |&need: &f64| {
            let covered = need.min(stock);
            stock -= covered;
            need - covered
        };
        self.needs.iter().map(net).collect()
    }

    pub fn is_needed(&self) -> bool {
        self.needs.iter().sum::<f64>() > self.opening_stock
    }

    pub fn is_written_off(&self) -> bool {
        self.leftovers == Leftovers::WriteOff
    }
}

impl Plant {
    /// A period whose months are all closed has none left either, but that is no surprise.
    pub fn is_without_needs(&self) -> bool {
        !self.history.is_over && self.parts.iter().all(|part| part.needs.iter().all(|&need| need == 0.0))
    }

    pub fn has_backlog(&self) -> bool {
        self.parts.iter().any(|part| part.opening_stock < 0.0)
    }

    pub fn price_per_kg(&self, material: Option<MaterialId>) -> Option<f64> {
        self[material?].price_per_kg()
    }

    pub fn scrap_price(&self, material: Option<MaterialId>) -> f64 {
        material.map_or(0.0, |material| self[material].scrap_price)
    }

    pub fn sheet_weight(&self, pattern: &Pattern) -> Option<f64> {
        Some(self[pattern.material?].weight? * self.share(pattern))
    }

    /// Of all the blanks from one sheet.
    pub fn blanks_weight(&self, pattern: &Pattern) -> f64 {
        steady_sum(pattern.yields.iter().map(|share| share.blanks * self[share.part].weight))
    }

    /// Of one sheet, net of what its scrap and its offcut are worth: the paper's c.
    pub fn waste_cost(&self, pattern: &Pattern) -> f64 {
        let from_material = || {
            let waste = self.sheet_weight(pattern)? - self.blanks_weight(pattern);
            let as_scrap = waste * (self.price_per_kg(pattern.material)? - self.scrap_price(pattern.material));
            Some(as_scrap - self.offcut_credit(pattern))
        };
        pattern.stated_waste_cost.or_else(from_material).unwrap_or(0.0)
    }

    /// For one kg of a material's offcuts: what it is worth beyond scrap.
    pub fn offcut_premium(&self, material: MaterialId) -> f64 {
        match (self.settings.shop.offcut_value, self[material].price_per_kg()) {
            (Some(share), Some(price)) => (share * price - self[material].scrap_price).max(0.0),
            _ => 0.0,
        }
    }

    /// What the offcut of one sheet is worth beyond scrap.
    pub fn offcut_credit(&self, pattern: &Pattern) -> f64 {
        match pattern.material {
            Some(material) if self.settings.shop.offcut_value.is_some() => {
                self.offcut_weight(pattern) * self.offcut_premium(material)
            }
            _ => 0.0,
        }
    }

    /// Blanks from one sheet of the part's factory pattern; 1 where there is none to cut.
    pub fn factory_yield(&self, part: PartId) -> f64 {
        self[part].factory.map_or(1.0, |factory| self[factory].yields[0].blanks)
    }

    /// The waste cost that one blank bears when cut the factory way.
    pub fn waste_per_blank(&self, part: PartId) -> f64 {
        self[part].factory.map_or(0.0, |factory| self.waste_cost(&self[factory]) / self.factory_yield(part))
    }

    /// When cut the factory way, the paper's d.
    pub fn blank_cost(&self, part: PartId) -> f64 {
        let metal = self[part].weight * self.price_per_kg(self[part].material).unwrap_or(0.0);
        self[part].stated_cost.unwrap_or_else(|| metal + self.waste_per_blank(part))
    }

    pub fn scrap_value(&self, part: PartId) -> f64 {
        self[part].weight * self.scrap_price(self[part].material)
    }

    /// What a blank loses by being left over.
    pub fn write_off_cost(&self, part: PartId) -> f64 {
        if self[part].is_written_off() { self.blank_cost(part) - self.scrap_value(part) } else { 0.0 }
    }

    /// What one blank saves by coming from `material` in place of its factory pattern's.
    pub fn cheaper_metal(&self, part: PartId, material: Option<MaterialId>) -> f64 {
        match (self.price_per_kg(self[part].material), self.price_per_kg(material)) {
            (Some(usual), Some(price)) => self[part].weight * (usual - price),
            _ => 0.0,
        }
    }

    /// Of one sheet against the factory way, the paper's ∂.
    pub fn saving(&self, pattern: &Pattern) -> f64 {
        if pattern.is_factory() {
            return 0.0;
        }
        let per_blank = |part| self.waste_per_blank(part) + self.cheaper_metal(part, pattern.material);
        let avoided = steady_sum(pattern.yields.iter().map(|share| share.blanks * per_blank(share.part)));
        avoided - self.waste_cost(pattern) - pattern.extra_cost
    }

    /// The saving is shared among a sheet's blanks by weight.
    pub fn saving_per_kg(&self, pattern: &Pattern) -> f64 {
        self.saving(pattern) / self.blanks_weight(pattern)
    }
}

/// The same to the last bit in whatever order the terms come, so that the order of a workbook's rows moves no plan.
pub(crate) fn steady_sum(terms: impl Iterator<Item = f64>) -> f64 {
    let mut terms: Vec<f64> = terms.collect();
    terms.sort_unstable_by(f64::total_cmp);
    terms.into_iter().fold(0.0, |sum, term| sum + term)
}
