//! Splits a plant into groups of parts that share no pattern, each a problem of its own.
//!
//! A group lists everything in the order of its codes and counts money in a unit of its own, so
//! that neither the order of the input's rows nor its currency changes the search.

use super::recipe::{Recipe, Source};
use crate::plant::{Kind, MaterialId, PartId, PatternId, Plant};
use std::collections::BTreeMap;
use std::sync::Arc;

pub(super) struct Group {
    pub months: usize,
    pub rate: f64,
    /// The plant's money in one unit of the group's, in which a good sheet saves about 1.
    pub money: f64,
    pub items: Vec<Item>,
    pub listed: Vec<Arc<Recipe>>,
    /// What patterns may be generated on.
    pub sheets: Vec<Sheet>,
    pub most_parts: usize,
    pub added_part_cost: f64,
}

/// A part within its group.
pub(super) struct Item {
    pub part: PartId,
    pub weight: f64,
    pub cost: f64,
    pub months_in_process: f64,
    /// The loss on a leftover blank, where new patterns may leave any.
    pub write_off: Option<f64>,
    pub factory_yield: f64,
    /// Net of opening stock.
    pub needs: Vec<f64>,
}

/// A material, and the strips that may be sheared from it.
pub(super) struct Sheet {
    pub material: MaterialId,
    /// The width for strips that each count one kerf.
    pub room: f64,
    /// Its price less its worth as scrap.
    pub cost: f64,
    pub strips: Vec<Strip>,
}

pub(super) struct Strip {
    pub item: usize,
    /// With one kerf.
    pub width: f64,
    pub blanks: f64,
    pub most: u32,
    /// A layout saves the worth of its strips less the sheet's cost and its extra cost.
    pub worth: f64,
}

pub(super) fn split(plant: &Plant) -> Vec<Group> {
    // A blank that is neither needed nor written off may not be cut at all.
    let can_be_cut =
        |part: PartId| plant[part].factory.is_some() && (plant[part].is_needed() || plant[part].is_written_off());
    let mut parts: Vec<PartId> = plant.part_ids().filter(|&part| can_be_cut(part)).collect();
    parts.sort_by_key(|&part| &plant[part].code);
    let is_usable =
        |&id: &PatternId| plant[id].kind == Kind::New && plant[id].yields.iter().all(|share| can_be_cut(share.part));
    let mut patterns: Vec<PatternId> = plant.pattern_ids().filter(is_usable).collect();
    patterns.sort_by_key(|&pattern| &plant[pattern].code);
    let mut materials: Vec<MaterialId> = plant.material_ids().filter(|_| plant.settings.generate).collect();
    materials.sort_by_key(|&material| &plant[material].code);
    let laid_out =
        |material| parts.iter().copied().filter(|&part| plant.may_lay_out(part, material)).collect::<Vec<_>>();
    let layouts: Vec<_> = materials
        .into_iter()
        .map(|material| (material, laid_out(material)))
        .filter(|(_, parts)| !parts.is_empty())
        .collect();

    let mut links = Links((0..plant.parts.len()).collect());
    patterns.iter().for_each(|&pattern| links.join(plant[pattern].yields.iter().map(|share| share.part)));
    layouts.iter().for_each(|(_, parts)| links.join(parts.iter().copied()));

    let mut members: Vec<Members> = Vec::new();
    let mut by_leader = BTreeMap::new();
    for part in parts {
        let at = *by_leader.entry(links.leader(part)).or_insert(members.len());
        members.resize_with(members.len().max(at + 1), Members::default);
        members[at].parts.push(part);
    }
    for pattern in patterns {
        members[by_leader[&links.leader(plant[pattern].yields[0].part)]].patterns.push(pattern);
    }
    for layout in layouts {
        members[by_leader[&links.leader(layout.1[0])]].layouts.push(layout);
    }
    members.iter().map(|members| members.group(plant)).collect()
}

/// Disjoint sets of parts.
struct Links(Vec<usize>);

impl Links {
    fn leader(&mut self, PartId(mut part): PartId) -> usize {
        while self.0[part] != part {
            self.0[part] = self.0[self.0[part]];
            part = self.0[part];
        }
        part
    }

    fn join(&mut self, parts: impl Iterator<Item = PartId>) {
        let mut first = None;
        for part in parts {
            let leader = self.leader(part);
            self.0[leader] = *first.get_or_insert(leader);
        }
    }
}

#[derive(Default)]
struct Members {
    parts: Vec<PartId>,
    patterns: Vec<PatternId>,
    layouts: Vec<(MaterialId, Vec<PartId>)>,
}

impl Members {
    fn money(&self, plant: &Plant) -> f64 {
        let savings: Vec<f64> =
            self.patterns.iter().map(|&pattern| plant.saving(&plant[pattern])).filter(|&saving| saving > 0.0).collect();
        let mean_saving = savings.iter().sum::<f64>() / savings.len().max(1) as f64;
        let sheet_costs = self.parts.iter().map(|&part| plant.blank_cost(part) * plant.factory_yield(part));
        let sheet_cost = sheet_costs.sum::<f64>() / self.parts.len() as f64;
        let prices = self.layouts.iter().filter_map(|(material, _)| plant[*material].price);
        let likely_saving = prices.fold(0.0, f64::max) / 16.0;
        let money = if savings.is_empty() && self.layouts.is_empty() {
            sheet_cost / 16.0
        } else {
            mean_saving.max(likely_saving).max(1e-6 * sheet_cost)
        };
        if money.is_normal() { money } else { 1.0 }
    }

    fn group(&self, plant: &Plant) -> Group {
        let money = self.money(plant);
        let index: BTreeMap<PartId, usize> = self.parts.iter().copied().zip(0..).collect();
        let item = |&part: &PartId| Item {
            part,
            weight: plant[part].weight,
            cost: plant.blank_cost(part) / money,
            months_in_process: plant[part].months_in_process,
            write_off: plant[part].is_written_off().then(|| plant.write_off_cost(part) / money),
            factory_yield: plant.factory_yield(part),
            needs: plant[part].net_needs(),
        };
        let items: Vec<Item> = self.parts.iter().map(item).collect();
        let recipe = |(at, &id): (usize, &PatternId)| {
            let yields = plant[id].yields.iter().map(|share| (index[&share.part], share.blanks));
            Arc::new(Recipe::new(Source::Listed(at, id), plant.saving(&plant[id]) / money, yields, &items))
        };
        let sheet = |(material, parts): &(MaterialId, Vec<PartId>)| {
            let (size, weight) = plant[*material].size.zip(plant[*material].weight)?;
            let loss_per_kg = plant[*material].price_per_kg()? - plant[*material].scrap_price;
            let strip = |&part: &PartId| {
                let (strip, blanks) = (plant[part].strip?, plant.blanks_per_strip(part, *material));
                let worth = plant.waste_per_blank(part)
                    + plant.cheaper_metal(part, Some(*material))
                    + plant[part].weight * loss_per_kg;
                let most = size.most_strips(strip) as u32;
                Some(Strip {
                    item: index[&part],
                    width: strip.width + size.kerf,
                    blanks,
                    most,
                    worth: blanks * worth / money,
                })
            };
            let strips = parts.iter().filter_map(strip).collect();
            Some(Sheet { material: *material, room: size.room(), cost: weight * loss_per_kg / money, strips })
        };
        Group {
            months: plant.months(),
            rate: plant.settings.rate,
            money,
            listed: self.patterns.iter().enumerate().map(recipe).collect(),
            sheets: self.layouts.iter().filter_map(sheet).collect(),
            items,
            most_parts: plant.settings.most_parts,
            added_part_cost: plant.settings.added_part_cost / money,
        }
    }
}

impl Item {
    /// The process credit on one blank that saves this much, once it is used.
    pub fn credit(&self, rate: f64, saving: f64) -> f64 {
        rate * saving * self.months_in_process
    }
}

impl Group {
    pub fn has_choices(&self) -> bool {
        !self.listed.is_empty() || !self.sheets.is_empty()
    }

    /// The recipe for these counts of a sheet's strips.
    pub fn generated(&self, sheet_index: usize, mut counts: Vec<(usize, u32)>) -> Recipe {
        counts.sort_unstable();
        let sheet = &self.sheets[sheet_index];
        let worth: f64 = counts.iter().map(|&(strip, count)| f64::from(count) * sheet.strips[strip].worth).sum();
        let saving = worth - sheet.cost - self.added_part_cost * (counts.len() - 1) as f64;
        let yields = counts
            .iter()
            .map(|&(strip, count)| (sheet.strips[strip].item, f64::from(count) * sheet.strips[strip].blanks));
        Recipe::new(Source::Generated(sheet_index, counts.clone()), saving, yields, &self.items)
    }
}
