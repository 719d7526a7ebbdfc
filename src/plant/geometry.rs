//! Strips on a sheet: what fits, and the pattern that a layout makes.

use super::{Cut, Kind, Material, MaterialForm, MaterialId, PartId, Pattern, PatternId, Plant, Yield};
use std::collections::HashMap;

/// In mm. Lets an exact fit such as 3 × 33.3 in 99.9 fit in spite of binary fractions.
pub(crate) const FIT_TOLERANCE: f64 = 1e-9;

/// In mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SheetSize {
    pub width: f64,
    pub length: f64,
    pub edge_trim: f64,
    pub kerf: f64,
}

/// A part's strip width and blank length, in mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Strip {
    pub width: f64,
    pub length: f64,
}

/// How many strips of each part are sheared from one sheet.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Layout {
    pub material: MaterialId,
    /// The strips run across the sheet, so its width and length change places.
    pub is_across: bool,
    pub strips: Vec<(PartId, u32)>,
}

impl SheetSize {
    /// With the side that the strips share as its width.
    pub fn facing(self, is_across: bool) -> SheetSize {
        if is_across { SheetSize { width: self.length, length: self.width, ..self } } else { self }
    }

    /// The width for strips that each count one kerf. The last strip needs none, so one is added.
    pub fn room(&self) -> f64 {
        self.width - 2.0 * self.edge_trim + self.kerf
    }

    pub fn most_strips(&self, strip: Strip) -> f64 {
        ((self.room() + FIT_TOLERANCE) / (strip.width + self.kerf)).floor().max(0.0)
    }

    pub fn blanks_per_strip(&self, strip: Strip) -> f64 {
        (self.length / strip.length + FIT_TOLERANCE).floor()
    }

    pub fn most_blanks(&self, strip: Strip) -> f64 {
        self.most_strips(strip) * self.blanks_per_strip(strip)
    }
}

impl Material {
    /// Whether strips across it make other layouts than strips along it.
    pub fn has_two_directions(&self) -> bool {
        match self.form {
            MaterialForm::Sheet => self.size.is_some_and(|size| size.width != size.length),
        }
    }
}

impl Plant {
    /// Whether generated patterns may cut `part` from `material`, in this direction.
    pub fn may_lay_out(&self, part: PartId, material: MaterialId, is_across: bool) -> bool {
        let (part, sheet) = (&self[part], &self[material]);
        let fits =
            sheet.size.zip(part.strip).is_some_and(|(size, strip)| size.facing(is_across).most_blanks(strip) > 0.0);
        let same_grade = |own: MaterialId| self[own].grade == sheet.grade && self[own].price_per_kg().is_some();
        let is_allowed = part.factory.is_some() && (part.may_cross || !is_across);
        fits && is_allowed && sheet.price_per_kg().is_some() && part.material.is_some_and(same_grade)
    }

    pub fn blanks_per_strip(&self, part: PartId, material: MaterialId, is_across: bool) -> f64 {
        let sizes = self[material].size.zip(self[part].strip);
        sizes.map_or(0.0, |(size, strip)| size.facing(is_across).blanks_per_strip(strip))
    }

    /// The pattern, as yet without a code, that shears a sheet this way.
    pub fn generated_pattern(&self, layout: &Layout) -> Pattern {
        let blanks = |part, strips| f64::from(strips) * self.blanks_per_strip(part, layout.material, layout.is_across);
        let mut yields: Vec<_> =
            layout.strips.iter().map(|&(part, strips)| Yield { part, blanks: blanks(part, strips) }).collect();
        yields.sort_by_key(|share| share.part);
        Pattern {
            code: String::new(),
            kind: Kind::Generated,
            material: Some(layout.material),
            extra_cost: self.settings.added_part_cost * (yields.len() - 1) as f64,
            stated_waste_cost: None,
            stated_set_up_cost: None,
            stated_minutes: None,
            strips: layout.strips.iter().map(|(_, strips)| strips).sum(),
            is_across: layout.is_across,
            yields,
        }
    }

    /// A pattern's strips, where its sizes are known and its blanks come from whole strips that fit.
    pub fn layout(&self, pattern: &Pattern) -> Option<Layout> {
        let (material, is_across) = (pattern.material?, pattern.is_across);
        let whole_strips = |share: &Yield| {
            let strips = share.blanks / self.blanks_per_strip(share.part, material, is_across);
            (strips.fract() == 0.0 && strips > 0.0).then_some((share.part, strips as u32))
        };
        let strips = pattern.yields.iter().map(whole_strips).collect::<Option<_>>()?;
        let layout = Layout { material, is_across, strips };
        (self.width_left(&layout)? >= -FIT_TOLERANCE).then_some(layout)
    }

    pub fn size_of(&self, layout: &Layout) -> Option<SheetSize> {
        Some(self[layout.material].size?.facing(layout.is_across))
    }

    /// What remains of the sheet's width after strips, kerfs and edge trims.
    pub fn width_left(&self, layout: &Layout) -> Option<f64> {
        let size = self.size_of(layout)?;
        let taken = |&(part, strips): &(PartId, u32)| Some(f64::from(strips) * (self[part].strip?.width + size.kerf));
        Some(size.room() - layout.strips.iter().map(taken).sum::<Option<f64>>()?)
    }

    /// The width and length of the remaining strip, where that is wide enough to keep.
    pub fn offcut(&self, pattern: &Pattern) -> Option<(f64, f64)> {
        let (narrowest, layout) = (self.settings.shop.narrowest_offcut?, self.layout(pattern)?);
        let size = self.size_of(&layout)?;
        let width = ((self.width_left(&layout)? - size.kerf) * 1e6).round() / 1e6;
        (width >= narrowest - FIT_TOLERANCE && width > 0.0).then_some((width, size.length))
    }
}

impl Plant {
    /// Takes on the runs of `base`, which is the same workbook with other figures, as a plan to beat.
    pub fn start_from(&mut self, base: &Plant, cuts: &[Cut]) {
        let mut known = HashMap::new();
        for cut in cuts.iter().filter(|cut| cut.month < self.months()).collect::<Vec<_>>() {
            let pattern = *known.entry(cut.pattern).or_insert_with(|| self.counterpart(base, cut.pattern));
            self.to_beat.extend(pattern.map(|pattern| Cut { pattern, ..*cut }));
        }
    }

    fn counterpart(&mut self, base: &Plant, id: PatternId) -> Option<PatternId> {
        let is_same = |own: &Pattern| (&own.code, &own.yields) == (&base[id].code, &base[id].yields);
        if self.patterns.get(id.0).is_some_and(is_same) {
            return Some(id);
        }
        let layout = base
            .layout(&base[id])
            .filter(|layout| self.width_left(layout).is_some_and(|left| left > -FIT_TOLERANCE))?;
        Some(self.add_pattern(self.generated_pattern(&layout)))
    }
}
