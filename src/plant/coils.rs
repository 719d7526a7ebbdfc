//! Coils: those in store, and the pieces of them that are slit.
//!
//! To the model a coil is a long sheet, and each size of it is a material. The Materials tab gives the sizes that are
//! bought. The coils in store make further materials, one for each width and price, which are called *lots*. A lot's
//! size is that of its longest coil, and it is limited to the metres that its coils have.
//!
//! The ideal plan needs no more than that. The plan to follow slits single coils, so each of its patterns says which
//! [`Piece`] of which coil it takes.

use super::{CoilId, Limit, LimitKind, Material, MaterialForm, MaterialId, PartId, Pattern, Plant, SheetSize};
use crate::problem::Place;
use jiff::civil::Date;
use std::collections::{HashMap, HashSet};

/// The shop's rules on stopping a coil before its end.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct PartCoils {
    /// In kg, of the piece that is slit and of the rest.
    pub lightest: f64,
    pub rewind_cost: f64,
}

/// A row of the Coils tab: one coil in store, or several that are alike.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Coil {
    pub code: String,
    /// Its row of the Materials tab until [`Plant::enter_coils`], and from then on its lot.
    pub material: MaterialId,
    /// In mm.
    pub width: f64,
    pub length: u64,
    pub count: u32,
    /// None where it is the material's.
    pub price_per_kg: Option<f64>,
    pub heat: String,
    pub available_from: Option<Date>,
    /// The first planned month in which it is there.
    pub first_month: usize,
    pub place: Place,
}

/// What one slit takes off a coil. Lengths are in mm, and include the end crop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Piece {
    /// None for a coil that is bought.
    pub coil: Option<CoilId>,
    /// What is on the coil when it is threaded.
    pub before: u64,
    pub length: u64,
}

impl Piece {
    pub fn whole(coil: Option<CoilId>, length: u64) -> Piece {
        Piece { coil, before: length, length }
    }

    /// What is wound back.
    pub fn rest(self) -> u64 {
        self.before - self.length
    }

    pub fn is_stopped(self) -> bool {
        self.rest() > 0
    }
}

impl Material {
    pub fn is_coil(&self) -> bool {
        self.form == MaterialForm::Coil
    }

    /// Whether a part of the one may be cut from the other. Strips from sheets and from coils go to different presses.
    pub fn is_like(&self, other: &Material) -> bool {
        self.grade == other.grade && self.form == other.form
    }

    /// Whether it stands for coils in store, and is no row of the Materials tab.
    pub fn is_lot(&self) -> bool {
        self.bought_as.is_some()
    }

    /// In mm, or 0 where its size is not known.
    pub fn length(&self) -> f64 {
        self.size.map_or(0.0, |size| size.length)
    }

    /// In kg, of a coil of it that has this width and length.
    pub fn weight_of(&self, width: f64, length: f64) -> f64 {
        match (self.weight, self.size) {
            (Some(weight), Some(size)) => weight * (width / size.width) * (length / size.length),
            _ => 0.0,
        }
    }

    /// In kg, of so many mm of it.
    pub fn weight_of_length(&self, length: f64) -> f64 {
        self.weight.unwrap_or(0.0) * length / self.length()
    }

    /// The fewest whole metres that weigh so many kg, in mm.
    pub fn metres_that_weigh(&self, weight: f64) -> u64 {
        let metres = weight / self.weight_of_length(1000.0);
        1000 * (metres - 1e-9).ceil().max(0.0) as u64
    }
}

impl Pattern {
    pub fn is_on_coil(&self) -> bool {
        !self.knives.is_empty()
    }

    /// Whether the rest of its coil is wound back.
    pub fn is_stopped(&self) -> bool {
        self.piece.is_some_and(Piece::is_stopped)
    }
}

impl Plant {
    pub fn has_coils(&self) -> bool {
        self.materials.iter().any(Material::is_coil)
    }

    pub fn has_only_coils(&self) -> bool {
        self.has_coils() && self.materials.iter().all(Material::is_coil)
    }

    pub fn form_of(&self, material: Option<MaterialId>) -> MaterialForm {
        material.map_or(MaterialForm::Sheet, |material| self[material].form)
    }

    pub fn is_cut_from_coil(&self, part: PartId) -> bool {
        self.form_of(self[part].material) == MaterialForm::Coil
    }

    pub fn may_stop_coils(&self) -> bool {
        self.settings.shop.part_coils.is_some() && self.has_coils()
    }

    /// The rows of the Materials tab. They come before the lots.
    pub fn listed_materials(&self) -> impl Iterator<Item = MaterialId> {
        self.material_ids().filter(|&id| !self[id].is_lot())
    }

    /// The limits that people set and see. Those of the lots only stand for their coils in the ideal plan.
    pub fn is_stated(&self, limit: &Limit) -> bool {
        !matches!(limit.kind, LimitKind::Sheets(material) if self[material].is_lot())
    }

    /// The row of the Materials tab that a material is, or that its coils belong to.
    pub fn listed_as(&self, material: MaterialId) -> MaterialId {
        self[material].bought_as.unwrap_or(material)
    }

    pub fn coils_of(&self, lot: MaterialId) -> impl Iterator<Item = CoilId> {
        self.coil_ids().filter(move |&coil| self[coil].material == lot)
    }

    /// In kg.
    pub fn lightest_coil_of(&self, material: MaterialId) -> f64 {
        let shortest = self.coils_of(material).map(|coil| self[coil].length).min();
        self[material].weight_of_length(shortest.map_or(self[material].length(), |length| length as f64))
    }

    /// The shortest piece of a material that may be slit or wound back, in mm. None where coils are never stopped.
    pub fn shortest_piece(&self, material: MaterialId) -> Option<u64> {
        let rules = self.settings.shop.part_coils?;
        let end_crop = self[material].size?.end_crop;
        let beyond_the_crop = 1000 * ((end_crop / 1000.0).floor() as u64 + 1);
        Some(self[material].metres_that_weigh(rules.lightest).max(beyond_the_crop))
    }

    /// Where today's way stops a coil from which so many of a part's blanks are wanted, in mm. None where it does not.
    pub fn stop_for(&self, part: PartId, blanks: f64) -> Option<u64> {
        let factory = &self[self[part].factory?];
        let material = factory.material.filter(|_| factory.is_on_coil() && blanks > 0.0)?;
        let shortest = self.shortest_piece(material)?;
        let size = self[material].size?;
        let needed = (blanks / f64::from(factory.strips)).ceil() * self[part].strip?.length + size.end_crop;
        let length = (1000 * super::rounded_up(needed / 1000.0) as u64).max(shortest);
        (length + shortest <= size.length as u64).then_some(length)
    }

    /// In mm, of one of a pattern's coils. None for a pattern on sheets.
    pub fn length_slit(&self, pattern: &Pattern) -> Option<f64> {
        if !pattern.is_on_coil() {
            return None;
        }
        Some(pattern.piece.map_or(self[pattern.material?].length(), |piece| piece.length as f64))
    }

    /// The share of its material's weight and price that a pattern bears. It is 1 but for a piece of a coil.
    ///
    /// A factory pattern saves nothing, even on a piece. So it bears the share of its blanks, and the further end crop
    /// that the piece loses is part of its [`Plant::stop_cost`].
    pub fn share(&self, pattern: &Pattern) -> f64 {
        let (Some(piece), Some(material)) = (pattern.piece, pattern.material) else { return 1.0 };
        if pattern.is_factory() {
            return pattern.yields[0].blanks / self.factory_yield(pattern.yields[0].part);
        }
        piece.length as f64 / self[material].length()
    }

    /// What a pattern takes of its material's limit and purchases. A bought coil counts whole when it is first threaded.
    pub fn taken(&self, pattern: &Pattern) -> f64 {
        let (Some(piece), Some(material)) = (pattern.piece, pattern.material) else { return 1.0 };
        let length = self[material].length();
        if piece.coil.is_some() {
            piece.length as f64 / length
        } else if piece.before as f64 == length {
            1.0
        } else {
            0.0
        }
    }

    /// Of stopping one of a pattern's coils: winding it back, and what [`Plant::share`] leaves out.
    pub fn stop_cost(&self, pattern: &Pattern) -> f64 {
        let (Some(piece), Some(material)) = (pattern.piece, pattern.material) else { return 0.0 };
        let material = &self[material];
        let rewind_cost = self.settings.shop.part_coils.map_or(0.0, |rules| rules.rewind_cost);
        let unborne = piece.length as f64 / material.length() - self.share(pattern);
        let cropped = unborne * material.loss_as_scrap().unwrap_or(0.0);
        if piece.is_stopped() { rewind_cost + cropped } else { cropped }
    }

    /// How many lots these coils would make.
    pub fn count_lots(&self, coils: &[Coil]) -> usize {
        coils.iter().map(|coil| LotKey::of(coil, self)).collect::<HashSet<_>>().len()
    }

    /// Puts the coils in store into lots, each with its limit.
    pub fn enter_coils(&mut self, mut coils: Vec<Coil>, months: usize) {
        // The longest come first, as each lot takes its size from its first coil.
        let mut by_length: Vec<usize> = (0..coils.len()).collect();
        by_length.sort_by_key(|&at| (std::cmp::Reverse(coils[at].length), coils[at].code.clone()));
        let mut lots = HashMap::new();
        for at in by_length {
            let key = LotKey::of(&coils[at], self);
            coils[at].material = *lots.entry(key).or_insert_with(|| self.add_lot(&coils[at], months));
        }
        for coil in &coils {
            let share = f64::from(coil.count) * coil.length as f64 / self[coil.material].length();
            let kind = LimitKind::Sheets(coil.material);
            if let Some(limit) = self.limits.iter_mut().rfind(|limit| limit.kind == kind) {
                limit.most.iter_mut().skip(coil.first_month).for_each(|most| *most += share);
            }
        }
        self.coils = coils;
    }

    /// With a limit that as yet allows nothing.
    fn add_lot(&mut self, longest: &Coil, months: usize) -> MaterialId {
        let bought = &self[longest.material];
        let length = longest.length as f64;
        let weight = bought.weight_of(longest.width, length);
        let mut code = format!("{} [{}]", bought.code, self.settings.units.length(longest.width));
        while self.materials.iter().any(|material| material.code == code) {
            code.push('\'');
        }
        self.materials.push(Material {
            code,
            weight: Some(weight),
            price: Some(weight * longest.price_per_kg.or(bought.price_per_kg()).unwrap_or(0.0)),
            size: bought.size.map(|size| SheetSize { width: longest.width, length, ..size }),
            bought_as: Some(longest.material),
            supply: None,
            extras: Default::default(),
            ..bought.clone()
        });
        let lot = MaterialId(self.materials.len() - 1);
        let places = vec![longest.place.clone(); months];
        self.limits.push(Limit { kind: LimitKind::Sheets(lot), most: vec![0.0; months], places });
        lot
    }
}

/// What the coils of one lot have in common, as whole numbers so that they can be compared.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct LotKey {
    bought_as: MaterialId,
    width_bits: u64,
    price_per_million_kg: u64,
}

impl LotKey {
    fn of(coil: &Coil, plant: &Plant) -> LotKey {
        let price_per_kg = coil.price_per_kg.or(plant[coil.material].price_per_kg()).unwrap_or(0.0);
        LotKey {
            bought_as: coil.material,
            width_bits: coil.width.to_bits(),
            price_per_million_kg: (1e6 * price_per_kg).round() as u64,
        }
    }
}
