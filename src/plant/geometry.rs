//! Strips on a sheet or a coil: what fits, and the pattern that a layout makes.

use super::{
    Cut, Kind, MachineId, Material, MaterialForm, MaterialId, PartId, Pattern, PatternId, Piece, Plant, Yield,
};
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
    /// Of a coil: its head and tail together, lost each time that it is threaded.
    pub end_crop: f64,
}

/// A part's strip width and blank length, in mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Strip {
    pub width: f64,
    pub length: f64,
}

/// How many strips of each part are cut from one sheet or coil, and on which machine.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Layout {
    pub material: MaterialId,
    /// The strips run across the sheet, so its width and length change places.
    pub is_across: bool,
    pub strips: Vec<(PartId, u32)>,
    pub machine: MachineId,
    pub piece: Option<Piece>,
}

impl Layout {
    pub fn strip_count(&self) -> u32 {
        self.strips.iter().map(|(_, count)| count).sum()
    }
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

    pub fn strip_length(&self) -> f64 {
        (self.length - self.end_crop).max(0.0)
    }

    pub fn blanks_per_strip(&self, strip: Strip) -> f64 {
        (self.strip_length() / strip.length + FIT_TOLERANCE).floor()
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
            MaterialForm::Coil => false,
        }
    }
}

impl Plant {
    /// Coils are always laid out from the strips' widths, as a listed pattern could not follow their lengths.
    pub fn generates_on(&self, material: MaterialId) -> bool {
        self.settings.generate || self[material].is_coil()
    }

    /// Whether generated patterns may cut `part` from `material`, in this direction.
    pub fn may_lay_out(&self, part: PartId, material: MaterialId, is_across: bool) -> bool {
        let (part, sheet) = (&self[part], &self[material]);
        let fits =
            sheet.size.zip(part.strip).is_some_and(|(size, strip)| size.facing(is_across).most_blanks(strip) > 0.0);
        let same_grade = |own: MaterialId| self[own].is_like(sheet) && self[own].price_per_kg().is_some();
        let may_cross = part.may_cross && !sheet.is_coil();
        let is_allowed = part.factory.is_some() && (may_cross || !is_across);
        fits && is_allowed && sheet.price_per_kg().is_some() && part.material.is_some_and(same_grade)
    }

    pub fn blanks_per_strip(&self, part: PartId, material: MaterialId, is_across: bool) -> f64 {
        let sizes = self[material].size.zip(self[part].strip);
        sizes.map_or(0.0, |(size, strip)| size.facing(is_across).blanks_per_strip(strip))
    }

    /// From one of a layout's strips.
    pub fn blanks_of_strip(&self, part: PartId, layout: &Layout) -> f64 {
        self.size_of(layout).zip(self[part].strip).map_or(0.0, |(size, strip)| size.blanks_per_strip(strip))
    }

    /// The factory pattern on coils that has just these strips.
    pub fn factory_with_knives(&self, strips: &[(PartId, u32)]) -> Option<PatternId> {
        let &[(part, _)] = strips else { return None };
        self[part].factory.filter(|&factory| self[factory].knives == strips)
    }

    /// The pattern, as yet without a code, that cuts a sheet or a coil this way.
    pub fn generated_pattern(&self, layout: &Layout) -> Pattern {
        let blanks = |part, strips| f64::from(strips) * self.blanks_of_strip(part, layout);
        let mut yields: Vec<_> =
            layout.strips.iter().map(|&(part, strips)| Yield { part, blanks: blanks(part, strips) }).collect();
        yields.sort_by_key(|share| share.part);
        let mut pattern = Pattern {
            kind: Kind::Generated,
            machine: layout.machine,
            piece: layout.piece,
            material: Some(layout.material),
            extra_cost: self.settings.added_part_cost * (yields.len() - 1) as f64,
            strips: layout.strip_count(),
            is_across: layout.is_across,
            yields,
            ..Pattern::default()
        };
        if self[layout.material].is_coil() {
            pattern.knives.clone_from(&layout.strips);
        }
        if layout.piece.is_some() {
            pattern.shared_code = Some(self.setting_code(layout));
            // Today's knives on today's coil are today's way, wherever the coil is stopped.
            let factory = self.factory_with_knives(&layout.strips);
            if factory.is_some_and(|factory| self[factory].material == pattern.material) {
                pattern.kind = Kind::Factory;
            }
        }
        pattern
    }

    /// A pattern's strips, where its sizes are known and its blanks come from whole strips that fit.
    pub fn layout(&self, pattern: &Pattern) -> Option<Layout> {
        let (material, is_across) = (pattern.material?, pattern.is_across);
        let Pattern { machine, piece, .. } = *pattern;
        if pattern.is_on_coil() {
            return Some(Layout { material, is_across, strips: pattern.knives.clone(), machine, piece });
        }
        let whole_strips = |share: &Yield| {
            let strips = share.blanks / self.blanks_per_strip(share.part, material, is_across);
            (strips.fract() == 0.0 && strips > 0.0).then_some((share.part, strips as u32))
        };
        let strips = pattern.yields.iter().map(whole_strips).collect::<Option<_>>()?;
        let layout = Layout { material, is_across, strips, machine, piece };
        (self.width_left(&layout)? >= -FIT_TOLERANCE).then_some(layout)
    }

    /// Of its sheet, or of the piece of coil that it takes.
    pub fn size_of(&self, layout: &Layout) -> Option<SheetSize> {
        let size = self[layout.material].size?.facing(layout.is_across);
        Some(layout.piece.map_or(size, |piece| SheetSize { length: piece.length as f64, ..size }))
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

        // On a coil it is wound up as one more strip, which the slitter must have room for.
        let most_strips = self.most_strips(layout.material, layout.machine);
        if pattern.is_on_coil() && most_strips.is_some_and(|most| layout.strip_count() >= most) {
            return None;
        }
        (width >= narrowest - FIT_TOLERANCE && width > 0.0).then_some((width, size.strip_length()))
    }

    /// In kg, from one sheet or coil. It is 0 where there is no offcut.
    pub fn offcut_weight(&self, pattern: &Pattern) -> f64 {
        let (Some((width, length)), Some(material)) = (self.offcut(pattern), pattern.material) else { return 0.0 };
        let material = &self[material];
        if pattern.is_factory() && pattern.piece.is_some() {
            // It bears its share of the whole coil's figures, as in all else.
            let whole = material.size.map_or(0.0, |size| size.strip_length());
            return self.share(pattern) * material.weight_of(width, whole);
        }
        material.weight_of(width, length)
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
        let mut layout = base.layout(&base[id])?;
        // Other prices may have put the coils in store into other lots.
        if let Some(coil) = layout.piece.and_then(|piece| piece.coil) {
            layout.material = self.coils.get(coil.0)?.material;
        }
        let fits = self.width_left(&layout).is_some_and(|left| left > -FIT_TOLERANCE);
        fits.then(|| self.add_pattern(self.generated_pattern(&layout)))
    }
}
